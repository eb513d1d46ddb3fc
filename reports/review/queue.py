"""What is open in a document, worst first."""

from collections.abc import Sequence
from dataclasses import dataclass

from extract.ledger import quotation
from extract.reading import Reading
from reports.marked import key_of
from tariffs.provenance import Provenance, Unread
from verify.checks.unread_rule import id_of
from verify.result import Result
from verify.verdicts import Verdict, gravity, verdict_of


@dataclass(frozen=True, slots=True)
class Item:
    """A finding, with the line of a ledger that it reports, if it does."""

    result: Result
    open: quotation.Item | None
    twins: tuple[str, ...] = ()  # the keys of findings that the same answer settles

    @property
    def key(self) -> str:
        return key_of(self.result)

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.result)

    @property
    def field(self) -> str | None:
        return self.open.field if isinstance(self.open, Unread) else None

    @property
    def is_stale(self) -> bool:
        """It says that the document has changed under its corrections."""
        return self.result.check == "unread-figure" and self.open is None

    @property
    def is_inherited(self) -> bool:
        return bool(self.result.locations) and all(at.document for at in self.result.locations)


def queue_of(reading: Reading, results: Sequence[Result]) -> list[Item]:
    """A blot may break one price in two, and those are one item. So are all stale corrections."""
    alike: dict[object, list[Item]] = {}
    for result in sorted((each for each in results if each.fails("warning")), key=gravity):
        item = Item(result, _reported(result, reading.tariff.provenance))
        alike.setdefault("stale" if item.is_stale else item.field or item.key, []).append(item)
    return [Item(first.result, first.open, tuple(x.key for x in rest)) for first, *rest in alike.values()]


def _reported(result: Result, provenance: Provenance) -> quotation.Item | None:
    if result.check not in ("unread-figure", "unread-rule"):
        return None
    for each in provenance.unreviewed:
        if result.locations == (each.location,) and result.id == id_of(each):
            return each
    for item in provenance.unread:
        is_there = not item.locations or set(item.locations) == set(result.locations)
        if (
            is_there
            and item.sentence == result.sentence
            and result.fields == (item.field,) * bool(item.field)
        ):
            return item
    return None
