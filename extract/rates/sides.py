"""Which tax side each price is on, from notes, definitions and its twin."""

from dataclasses import replace
from decimal import Decimal
from typing import TypeVar

from extract.language.captions import side_words
from extract.ledger.record import Record
from extract.rates.context import Sighting
from extract.rates.cues import Cue, charges_paired_in, legend_in
from extract.structure.outline import Clause
from extract.structure.sentence import Sentence
from extract.structure.splitting import nearness
from tariffs import law
from tariffs.model import Side, other_side

T = TypeVar("T")


def apply_legends(sightings: list[Sighting], sentences: list[Sentence]) -> None:
    """Give each pair the meaning that its header, or the nearest note, gives to such pairs."""
    notes = [
        (each.clause, legend)
        for each in sentences
        if (legend := legend_in(each.text) or charges_paired_in(each.text))
    ]
    for second in sightings:
        if (first := second.first) is None:
            continue
        nearest = _nearest(notes, second.clause)
        legend = second.meaning.legend or (nearest[0] if len(set(nearest)) == 1 else None)
        is_told_apart = replace(first.meaning, per=None) != replace(second.meaning, per=None)
        if legend and not is_told_apart and not _has_own_side(first, second):
            first.meaning = first.meaning.refined(legend.first)
            second.meaning = second.meaning.refined(legend.second)
        elif first.meaning.side is None and second.meaning.side and not second.meaning.status:
            first.meaning = first.meaning.refined([Cue("side", other_side(second.meaning.side))])
        elif (
            not is_told_apart
            and not _has_own_side(first, second)
            and (side := _side_by_ratio(first.figure.value, second.figure.value))
        ):
            first.meaning = first.meaning.refined([Cue("side", side)])
            second.meaning = second.meaning.refined([Cue("side", other_side(side))])
        if second.meaning.status == "tax-share" and (second.figure.value or 0) * 5 > (
            first.figure.value or 0
        ):
            second.is_foreign = True  # too large to be the tax, whatever the note seemed to say


def _has_own_side(first: Sighting, second: Sighting) -> bool:
    """Both are marked in their own words, rightly or wrongly, and no legend overrules that."""
    trailers = (each.figure.paragraph.text[each.figure.end :].lstrip("(") for each in (first, second))
    return all(any(unit.start == 0 for unit in side_words(trailer)) for trailer in trailers)


def _side_by_ratio(first: Decimal | None, second: Decimal | None) -> Side | None:
    """With no legend, two figures are a tax pair only if a legal rate leads from one to the other."""
    if not first or not second:
        return None
    with_tax, without = max(first, second), min(first, second)
    last_digit = Decimal(1).scaleb(int(with_tax.as_tuple().exponent))
    if any(abs(without * (1 + rate) - with_tax) < last_digit for _, rate in law.RISES):
        return "incl" if first > second else "excl"
    return None


def apply_notes(prices: list[Sighting], said: list[tuple[Sentence, Side]], record: Record) -> bool:
    """Give a side to each price that has none. False if nothing in the document says which."""
    notes = [(each.clause, (side, each)) for each, side in said]
    marked = {price.meaning.side for price in prices if price.meaning.side}
    is_known = True
    for price in prices:
        if price.meaning.side:
            continue
        nearest = dict(_nearest(notes, price.clause))
        if len(nearest) > 1:
            record.flag(
                "conflict", "rates", [each.passage.locate() for each in nearest.values()], field="tax.basis"
            )
        side = next(iter(nearest), None) or (min(marked) if len(marked) == 1 else None) or by_wording(record)
        if nearest and side:
            record.places.setdefault("tax.basis", nearest[side].passage.locate())
        is_known &= side is not None
        price.meaning = replace(price.meaning, side=side or "incl")
    return is_known


def by_wording(record: Record) -> Side | None:
    added, contained = (field in record.values for field in ("tax.added", "tax.contained"))
    return None if added == contained else "excl" if added else "incl"


def _nearest(notes: list[tuple[Clause, T]], clause: Clause) -> list[T]:
    ranked = [(nearness(at, clause), note) for at, note in notes]
    best = max((rank for rank, _ in ranked), default=0)
    return [note for rank, note in ranked if rank == best]
