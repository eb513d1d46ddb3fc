"""What a comparison of two editions returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from tariffs.messages import Catalogue, Message
from tariffs.provenance import Location

say = Catalogue("verify/diff")

Verdict = Literal["same", "changed", "uncertain"]
Kind = Literal["changed", "added", "removed"]
Topic = Literal[
    "document", "plans", "seasons", "limits", "rates", "tax", "adjustment", "discounts", "payment",
    "proration",
]  # fmt: skip

# `tariffs.messages.show` puts any of these into words.
Value = Decimal | Message | str | None


@dataclass(frozen=True, slots=True)
class Change:
    """One value that differs, or one plan, season, band or discount that only one edition has."""

    topic: Topic
    kind: Kind
    subject: Message
    old: Value
    new: Value
    field: str  # the path in the new tariff; in the old one for what was removed
    old_at: Location | None = None
    new_at: Location | None = None

    @property
    def difference(self) -> Decimal | None:
        if isinstance(self.old, Decimal) and isinstance(self.new, Decimal):
            return self.new - self.old
        return None


@dataclass(frozen=True, slots=True)
class ClauseText:
    """One side of a changed clause."""

    label: str  # as it is cited; empty for the cover
    text: str
    spans: tuple[tuple[int, int], ...]  # the changed words, as slices of `text`
    location: Location

    def pieces(self) -> list[tuple[str, bool]]:
        """The text in order, each stretch with whether it changed."""
        cuts = [0, *(cut for span in self.spans for cut in span), len(self.text)]
        stretches = [(self.text[cuts[i] : cuts[i + 1]], i % 2 == 1) for i in range(len(cuts) - 1)]
        return [(text, changed) for text, changed in stretches if text]


@dataclass(frozen=True, slots=True)
class ClausePair:
    """A row of the 新旧対照表. One side is None for a clause that was added or removed."""

    old: ClauseText | None
    new: ClauseText | None

    @property
    def kind(self) -> Kind:
        return "changed" if self.old and self.new else "added" if self.new else "removed"


@dataclass(frozen=True, slots=True)
class BillPair:
    """The total under each edition at one usage."""

    usage: Decimal
    old: Decimal
    new: Decimal

    @property
    def difference(self) -> Decimal:
        return self.new - self.old

    @property
    def percent(self) -> Decimal | None:
        return round(100 * self.difference / self.old, 1) + 0 if self.old else None


@dataclass(frozen=True, slots=True)
class Effect:
    """What the revision does to the bills of one plan in some months, at one fuel price."""

    plan: str | None
    months: tuple[int, ...]
    discount: str | None
    subject: Message  # the three above, in words
    basis: Message  # the fuel price and the quantities that both editions were given
    dear_fuel: bool  # a second look, at a price so high that a changed cap or formula tells
    typical: tuple[BillPair, ...]
    rise: BillPair | None  # the largest from 0 m³ to `up_to`, at the lowest usage that has it
    fall: BillPair | None
    up_to: Decimal  # inside the open last band of both editions
    per_m3_beyond: Decimal  # what each m³ past `up_to` adds to the difference, without end
    quantities: Mapping[str, Decimal] = field(default_factory=dict)  # the sample customer's, by printed name

    @property
    def moves_bills(self) -> bool:
        return bool(self.rise or self.fall or self.per_m3_beyond)

    def findings(self) -> list[Message]:
        """The largest rise, the largest fall and the open last band, in words."""
        found = [
            say(key, yen=abs(pair.difference), usage=pair.usage, old=pair.old, new=pair.new, up_to=self.up_to)
            for key, pair in (("largest-rise", self.rise), ("largest-fall", self.fall))
            if pair
        ]
        if slope := self.per_m3_beyond:
            found.append(say("beyond-up" if slope > 0 else "beyond-down", up_to=self.up_to, yen=abs(slope)))
        return found or [say("sample-unchanged" if self.quantities else "bills-unchanged")]


@dataclass(frozen=True, slots=True)
class Diff:
    old_source: str
    new_source: str
    changes: tuple[Change, ...]
    clauses: tuple[ClausePair, ...] | None  # None where a side is tariff data, which holds no sentences
    effects: tuple[Effect, ...]  # empty where no value that bears on a bill changed
    doubts: tuple[Message, ...]  # what was not read, and so may hide a change
    notes: tuple[Message, ...]
    prices_only: bool = False  # a side is a rate sheet, which holds only prices and limits

    @property
    def verdict(self) -> Verdict:
        return "changed" if self.changes or self.clauses else "uncertain" if self.doubts else "same"

    @property
    def summary(self) -> Message:
        key = f"verdict-{self.verdict}" + (
            "-prices" if self.prices_only else "-values" if self.clauses is None else ""
        )
        return say(key, values=len(self.changes), clauses=len(self.clauses or ()))
