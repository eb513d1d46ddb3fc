"""Which months' fuel prices apply to each reading month: twelve sentences, a table or an offset."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from pydantic import ValidationError

from extract.language.phrases.times import Point, Span, spans_in
from extract.language.seasons import season_name
from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.structure.grid import distinct
from extract.structure.sentence import Sentence, words_in
from extract.structure.splitting import grids
from extract.text.passage import Passage
from tariffs.model import ALL_MONTHS, Window
from tariffs.provenance import Location

_MOST_ILLUSTRATED = 3  # more windows than this are a schedule
_LONGEST_QUOTE = 24
_LENGTH = 3  # months, where only the last is named
_OF_WINDOWS = (
    "AVERAGE FUEL FUEL_PRICE ADJUSTED_RATE ADJUSTMENT RATE ADJUST STATISTICS READING_DAY LAST_DAY LEAP"
    " RELATIVE_YEAR DAY_BEFORE MEAN REGULAR END ILLUSTRATION"
)


class _Found(NamedTuple):
    window: dict[str, object]
    at: Location


def read_windows(about: list[Sentence], record: Record) -> None:
    in_prose = {
        each: list(_windows(each.passage, each.words))
        for each in about
        if not each.in_table and not each.in_supplement and each.words.has("MONTHS")
    }
    found = [window for windows in in_prose.values() for window in windows]
    tabled = list(_in_tables(about))
    is_schedule = len(found + tabled) > _MOST_ILLUSTRATED
    schedule = (
        found + tabled
        if is_schedule
        else _from_offset(about)
        or _carried_on(found + tabled, about)
        or (found + tabled) * (len(found + tabled) > 1)
    )
    for index, (window, at) in enumerate(
        sorted(schedule, key=lambda each: str(each.window["month"]).zfill(2))
    ):
        record.put(f"adjustment.windows.{index}", window, at)
    for sentence in about:
        if schedule and (
            in_prose.get(sentence)
            or sentence.words.find("LAST_DAY .* MONTH .* [BELOW_REF REF]")
            or (sentence.in_table and tabled and not sentence.mentions)
        ):
            sentence.claim(sentence.words.all("MONTHS DURATION" + " SEASON" * is_schedule))
            sentence.explain(_OF_WINDOWS)
            sentence.fields.append("adjustment.windows")
        elif not schedule and (lag := sentence.words.first("LAG MONTHS_AGO")):
            is_notice = sentence.words.after(lag).starts("UNTIL? [^STOP_MARK TERM]* NOTIFY")
            if not (is_notice and sentence.words.has("MAY")):
                sentence.doubt(lag)


def _in_tables(about: list[Sentence]) -> Iterator[_Found]:
    clauses = {each.clause: each.lexicon for each in about}
    for clause, lexicon in clauses.items():
        for owner, grid in grids(clause):
            if owner is clause and not any(
                m.figure.kind == "yen" for cell in grid.cells() for m in cell.mentions
            ):
                columns = [grid.column(c) for c in range(grid.width)]
                for lines in (grid.rows, columns):
                    joined = [Passage.joining(distinct(line)) for line in lines]
                    if found := [w for each in joined for w in _windows(each, words_in(each, lexicon))]:
                        yield from found
                        break


def _from_offset(about: list[Sentence]) -> list[_Found]:
    for sentence in about:
        named = sentence.words.all("LAG") or sentence.words.all("MONTHS_AGO")
        if later := sentence.words.find("[LAST LAST_DAY] NO? MONTH? NO (by:DURATION | month:MONTHS) AFTER"):
            months = later["by"].value if later.get("by") else later["month"].value[0]
            sentence.claim(later.units)
            sentence.explain(f"{_OF_WINDOWS} DURATION")
            return _every_month(
                (months + _LENGTH - 1, months), _place(sentence.passage, later.units[0], later.units[-1])
            )
        if named and (lags := _lags(sentence.words, named)):
            sentence.claim(
                named,
                *sentence.words.matches("LAG (NO MONTH)? NO? [FIRST_DAY LAST_DAY] | [FIRST LAST] BE"),
            )
            sentence.claim(*sentence.words.matches("ILLUSTRATION .* MONTHS"))
            sentence.claim(
                unit for unit in sentence.words.all("DURATION") if unit.value == lags[0] - lags[1] + 1
            )
            sentence.explain(_OF_WINDOWS)
            sentence.fields.append("adjustment.windows")
            return _every_month(lags, _place(sentence.passage, named[0], named[-1]))
    return []


def _lags(words: Words, named: list[Unit]) -> tuple[int, int] | None:
    """From both ends, or from one end and the length."""
    lags = sorted({int(lag) for unit in named for lag in (unit.value if unit.is_("LAG") else [unit.value])})
    if len(lags) > 1:
        is_unbroken = len(lags) == 2 or len(lags) == lags[-1] - lags[0] + 1
        return (lags[-1], lags[0]) if is_unbroken else None
    length, end = (
        words.first("DURATION"),
        words.after(named[0])[:5].first("FIRST FROM LAST LAST_DAY UNTIL EARLIER"),
    )
    if not (length and end):
        return None
    more = length.value - 1
    return (lags[0], lags[0] - more) if end.is_("FIRST FROM") else (lags[0] + more, lags[0])


def _carried_on(found: list[_Found], about: list[Sentence]) -> list[_Found]:
    """A month or two, and then 以後も同様に."""
    with suppress(ValidationError):
        lags = {Window.model_validate(each.window).lags for each in found}
        for sentence in about if len(lags) == 1 else ():
            if sentence.words.has("SHIFT") or sentence.words.find("[ONWARD MONTH UP_TO] .{0,6} LIKEWISE"):
                sentence.explain("SHIFT ONWARD LIKEWISE EXTEND DURATION MONTHS")
                return _every_month(lags.pop(), found[0].at)
    return []


def _every_month(lags: tuple[int, int], at: Location) -> list[_Found]:
    return [_Found(Window.lagging(month, *lags).model_dump(), at) for month in ALL_MONTHS]


def _place(passage: Passage, first: Unit, last: Unit) -> Location:
    return passage.locate(first.start, last.end, quote=last.end - first.start < _LONGEST_QUOTE)


def _windows(passage: Passage, words: Words) -> Iterator[_Found]:
    """Reading months and fuel months come in pairs, in either order."""
    found = spans_in(
        words.before(shift)[:-1]
        if (shift := words.first("SHIFT")) and words.before(shift).ends("MONTHS")
        else words
    )
    if len(found) % 2:
        return
    for pair in zip(found[::2], found[1::2], strict=True):
        single = [
            each
            for each in pair
            if each.value.first.month == each.value.last.month or len(each.value.months) == 1
        ]
        if not single or (len(single) == 2 and pair[1].value.first == pair[1].value.last):
            return
        fuel = pair[1] if single[0] is pair[0] else pair[0]
        window = _window(single[0].value.last, fuel.value)
        if len(found) == 2 and (season := words.first("SEASON")):
            window["season"] = season_name(season)
        yield _Found(window, _place(passage, fuel, fuel))


def _window(reading: Point, fuel: Span) -> dict[str, object]:
    first, last = fuel
    shift = reading.year if isinstance(reading.year, int) else 0
    if isinstance(first.year, int):
        from_year = first.year - shift
    elif first.year == "SAME_YEAR" or (first.year and reading.year is not None):
        from_year = -shift
    else:  # with no year printed, the latest such months before the reading
        from_year = -(first.month >= reading.month)
    to_year = from_year + (last.month < first.month)
    if last.year == 1:
        to_year = from_year + 1
    elif isinstance(last.year, int):
        to_year = last.year - shift
    return {
        "month": reading.month,
        "from_year": from_year,
        "from_month": first.month,
        "to_year": to_year,
        "to_month": last.month,
    }
