"""What a revision changed: values, clauses (新旧対照) and bills."""

from collections.abc import Sequence
from decimal import Decimal

from extract.rate_sheets import is_from_sheet
from extract.reading import Reading
from tariffs.bill import Unsettled
from tariffs.messages import Message
from tariffs.naming import in_words
from tariffs.provenance import Unread
from tariffs.quantities import quantity_key
from tariffs.request import Pricing
from verify.diff.clauses import changed_clauses
from verify.diff.effects import bill_effects
from verify.diff.model import BillPair, Change, ClausePair, ClauseText, Diff, Effect, say
from verify.diff.prices import compare_prices
from verify.diff.rereading import as_read_alike
from verify.diff.values import changed_values
from verify.diff.versions import completed

__all__ = ["BillPair", "Change", "ClausePair", "ClauseText", "Diff", "Effect", "compare"]

# With these, the words themselves are in doubt, and not only their meaning.
_ILLEGIBLE = ("page", "damaged", "doubtful")


def compare(
    old: Reading, new: Reading, pricing: Pricing | None = None, quantities: Sequence[tuple[str, Decimal]] = ()
) -> Diff:
    """Bills are compared at `pricing`, by default at the new edition's base fuel price.

    `quantities`, by printed name, replace those of the sample customers.
    """
    if is_from_sheet(old.tariff) or is_from_sheet(new.tariff):
        return compare_prices(old, new)
    before, after = completed(old.tariff, new.tariff), completed(new.tariff, old.tariff)
    first_version = [r.source for r, t in ((old, before), (new, after)) if r.tariff != t]
    as_read = changed_values(before, after)
    before, after = as_read_alike(before, after)
    changes = changed_values(before, after)
    clauses = changed_clauses(old.outline, new.outline) if old.outline and new.outline else None
    bears_on_bills = any(change.topic != "document" for change in changes)
    given = {quantity_key(after, name): value for name, value in quantities}
    effects, notes = bill_effects(before, after, pricing, given) if bears_on_bills else ([], [])
    notes += [say("first-version", source=source) for source in first_version]
    standing = {each.field for each in changes}
    if reread := [each.subject for each in as_read if each.field not in standing]:
        notes.append(say("read-anew", items=reread))
    notes += [*_lone_sentences(old, new), *_lone_sentences(new, old)]
    notes += [
        say("read-by-ocr", source=reading.source)
        for reading in (old, new)
        if any(at.ocr for at in reading.tariff.provenance.fields.values())
    ]
    return Diff(
        old_source=old.source,
        new_source=new.source,
        changes=tuple(changes),
        clauses=None if clauses is None else tuple(clauses),
        effects=tuple(effects),
        doubts=tuple(_doubts(old, new, same_words=clauses == [])),
        notes=tuple(notes),
    )


def _lone_sentences(reading: Reading, other: Reading) -> list[Message]:
    """Sentences to review that only one edition has, where no comparison of clauses shows them."""
    if other.tariff.format_version == 1:
        return []
    theirs = {item.sentence.text for item in other.tariff.provenance.unreviewed}
    return [
        say("lone-sentence", source=reading.source, item=Unsettled.of(item).describe())
        for item in reading.tariff.provenance.unreviewed
        if item.sentence.text not in theirs
        and (item.location.document or not (reading.outline and other.outline))
    ]


def _doubts(old: Reading, new: Reading, same_words: bool) -> list[Message]:
    """An unread item may hide a change, unless both editions have it from one file or in the same words."""
    old_files, new_files = ([file.sha256 for file in r.tariff.provenance.documents] for r in (old, new))

    def is_shared(item: Unread, other: Reading) -> bool:
        index = max((at.document for at in item.locations), default=0)
        same_file = old_files[index : index + 1] == new_files[index : index + 1] != []
        # A file may hold several tariffs, so it must be the same place in it, or the same tariff.
        parts = {each.part.number for r in (old, new) if (each := r.general if index else r) and each.part}
        is_theirs_too = any(item.locations == each.locations != [] for each in other.tariff.provenance.unread)
        is_one_tariff = len(parts) < 2 and (index > 0 or old.tariff.title == new.tariff.title)
        return (same_file and (is_theirs_too or is_one_tariff)) or (
            same_words and index == 0 and item.reason not in _ILLEGIBLE
        )

    return [
        say("doubt", source=reading.source, item=in_words(reading.tariff, item.describe()))
        for reading, other in ((old, new), (new, old))
        for item in reading.tariff.provenance.unread
        if not is_shared(item, other)
    ]
