"""A normalised text as tokens: figures, numbers, the lexicon's concepts, and the words that it lacks."""

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from extract.language.lexicon import Lexicon
from extract.language.words import Unit
from extract.text import numerals
from extract.text.figures import Token

_FIGURES = {"yen": "YEN", "percent": "PERCENT", "bare": "NUM"}
_FORMED = re.compile(
    r"(?P<NUM>\d{1,12}(?:,\d{3}(?!\d)){0,3}(?:\.\d{1,8})?)"
    rf"|(?P<kanji>[{numerals.KANJI}]{{1,8}}(?=[条項号位桁章節年日種段以]|[にと]消費|で[除割]|を乗)|(?<=第)[{numerals.KANJI}]{{1,4}})"
    r"|(?P<first>元(?=年))|(?P<REF>[①-⑳⑴-⒇]|(?<![ァ-ー])[ア-コイロハニホヘト](?![ァ-ー]))"
    r"|(?P<SYMBOL>[α-ω]|(?<![A-Za-z]{2})[A-Za-wyz](?![A-Za-wyz]{2}))"
    r"|(?P<UNKNOWN>[一-龥々ァ-ヺーA-Za-zⅠ-Ⅻ])"
)
_FEE_ENDING = re.compile(r".{2}(?:料金?|費|金|加算額)$")


def tokens(text: str, lexicon: Lexicon, figures: Iterable[Token], breaks: Iterable[int] = ()) -> list[Unit]:
    """No word runs over a figure, or over one of `breaks`, the offsets at which a new line begins."""
    at_figure = {figure.start: figure for figure in figures}
    lines = set(breaks)
    units: list[Unit] = []
    position = 0
    for limit in sorted({*at_figure, *lines, len(text)}):
        if position < limit:
            scanned = _scanned(text, position, limit, lexicon)
            if scanned and position in lines:
                scanned[0].opens_line = True
            _extend(units, scanned)
            position = limit
        if figure := at_figure.get(limit):
            position = figure.end
            concept, opens_line = _FIGURES[figure.kind], limit in lines
            units.append(Unit(concept, limit, position, text[limit:position], figure.value, (), opens_line))
    for unit in units:
        if unit.concept == "UNKNOWN" and _FEE_ENDING.search(unit.text):
            unit.concept = "NAMED_FEE"
    return units


def _scanned(text: str, start: int, limit: int, lexicon: Lexicon) -> list[Unit]:
    units: list[Unit] = []
    position, longest, entries = start, lexicon.longest, lexicon.entries
    while position < limit:
        first = text[position]
        is_counter = first in "年月日" and position > start and text[position - 1].isdecimal()
        spelling = first if is_counter else longest(text, position, limit) or ""
        end = position + len(spelling)
        is_settled = end - position > 1 or "ぁ" <= first <= "ん" or first in "、。"
        formed = None if is_settled else _FORMED.match(text, position, limit + 2)
        if formed and (not spelling or formed.lastgroup == "kanji"):
            end = min(formed.end(), limit)
            units.append(_formed(formed.lastgroup or "", text[position:end], position))
        elif not spelling:
            end += 1
        else:
            concept, value = entries[spelling]
            if concept == "FRACTION":
                units.append(Unit(concept, position, end, spelling, Fraction(value or 0)))
            elif concept != "DROPPED":
                units.append(Unit(concept, position, end, spelling, value))
        position = end
    return units


def _formed(form: str, text: str, start: int) -> Unit:
    if form == "first":
        return Unit("ONE", start, start + 1, text, Decimal(1))
    if form not in ("NUM", "kanji"):
        return Unit(form, start, start + len(text), text)
    value = Decimal(text.rstrip(",.").replace(",", "") if form == "NUM" else numerals.integer(text) or 0)
    return Unit("ONE" if value == 1 else "NUM", start, start + len(text), text, value)


def _extend(units: list[Unit], more: list[Unit]) -> None:
    """An unknown word takes in what only seems to be a word: the 差 of 差異, the 料金 of 設備料金."""
    for unit in more:
        if (
            units
            and ((last := units[-1]).concept in ("UNKNOWN", "EQUIPMENT") or unit.concept == "UNKNOWN")
            and last.end == unit.start
            and not unit.opens_line
            and _is_one_word(last, unit, len(units) > 1 and units[-2].concept in ("NUM", "ONE"))
        ):
            text = last.text + unit.text
            units[-1] = Unit("UNKNOWN", last.start, unit.end, text, None, (), last.opens_line)
        else:
            units.append(unit)


def _is_one_word(first: Unit, second: Unit, is_counter: bool) -> bool:
    if first.concept == "UNKNOWN":
        is_head = len(first.text) > 1 and second.text in ("料金", "単価", "加算額")
        return second.concept == "UNKNOWN" or is_head or _is_one_kanji(second)
    if first.concept == "EQUIPMENT":
        return second.text in ("料金", "料", "費")
    return second.concept == "UNKNOWN" and _is_one_kanji(first) and not is_counter


def _is_one_kanji(unit: Unit) -> bool:
    return len(unit.text) == 1 and "一" <= unit.text <= "龥"
