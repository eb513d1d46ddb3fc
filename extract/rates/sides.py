"""Which tax side each price is on, from notes, definitions and its twin."""

import re
from dataclasses import replace
from decimal import Decimal
from typing import TypeVar

from extract.ledger.record import Record
from extract.rates.context import Sighting
from extract.rates.cues import Cue, legend_in
from extract.statements import Statement, holds_value, nearness
from extract.structure.outline import Clause
from extract.vocabulary import SIDE, other_side, sides_in
from tariffs import law
from tariffs.model import Side

T = TypeVar("T")

_ABOUT_PRICES = re.compile(
    r"料金|(?<!相当)額[はにの]|金額|表示|価格|単価|数値|表|上記|^[※注(備*]|すべて|いずれも|どちらも|^(?:消費)?税"
)
_OF_THE_TABLE = re.compile(r"(?:[上下]表|料金表)(?:\(|の)税[込抜別]|(?:この|本)\w{2,4}(?:の|に定める)金額は")
_ABOUT_OTHERS = re.compile(r"割引|利息|工事|手数料|原料|調整額|保証金|値引|本体料金(?:と?は|×)|違約")

# すべて税込で、原料費調整はありません: what follows is another matter.
_LATER_LIMB = re.compile(
    rf"(?P<limb>(?:{SIDE.pattern})(?:\([^()]{{0,12}}\))?(?:価格|表示)?(?:で|であり|とし))、.*"
)


def apply_legends(sightings: list[Sighting], statements: list[Statement]) -> None:
    """Give each pair the meaning that its header, or the nearest note, gives to such pairs."""
    notes = [(each.clause, legend) for each in statements if (legend := legend_in(each.text))]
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
    return all(
        SIDE.match(each.figure.paragraph.text[each.figure.end :].lstrip("(")) for each in (first, second)
    )


def _side_by_ratio(first: Decimal | None, second: Decimal | None) -> Side | None:
    """With no legend, two figures are a tax pair only if a legal rate leads from one to the other."""
    if not first or not second:
        return None
    with_tax, without = max(first, second), min(first, second)
    last_digit = Decimal(1).scaleb(int(with_tax.as_tuple().exponent))
    if any(abs(without * (1 + rate) - with_tax) < last_digit for _, rate in law.RISES):
        return "incl" if first > second else "excl"
    return None


def apply_notes(prices: list[Sighting], statements: list[Statement], record: Record) -> bool:
    """Give a side to each price that has none. False if nothing in the document says which."""
    notes = [(each.clause, (side, each)) for each in statements if (side := _side_of_the_prices(each))]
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


def _side_of_the_prices(statement: Statement) -> Side | None:
    text = statement.text
    if len(sides := sides_in(text)) != 1 or legend_in(text):
        return None
    text = _LATER_LIMB.sub(r"\g<limb>", text)
    is_of_others = _ABOUT_OTHERS.search(text + statement.clause.heading) or holds_value(statement.passage)
    return (
        sides[0] if _OF_THE_TABLE.search(text) or (_ABOUT_PRICES.search(text) and not is_of_others) else None
    )


def by_wording(record: Record) -> Side | None:
    added, contained = (field in record.values for field in ("tax.added", "tax.contained"))
    return None if added == contained else "excl" if added else "incl"


def _nearest(notes: list[tuple[Clause, T]], clause: Clause) -> list[T]:
    ranked = [(nearness(at, clause), note) for at, note in notes]
    best = max((rank for rank, _ in ranked), default=0)
    return [note for rank, note in ranked if rank == best]
