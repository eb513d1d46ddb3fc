"""Dates, months and counts of days: 令和元年10月1日, 12月検針分から3月検針分まで, 5か月前, 30日目."""

from datetime import date, timedelta
from typing import Any, NamedTuple

from extract.language.phrases.grammar import REJECT, Rule, whole
from extract.language.words import Match, Unit, Words
from tariffs.dates import western_year

_SHORTEST_MONTH = 28
_COMMON_YEAR = 2001


class Point(NamedTuple):
    """A month as printed, which may be a thirteenth."""

    month: int
    day: int | None = None
    year: int | str | None = None  # from the reading's year; or SAME_YEAR or EVERY_YEAR
    at_reading: bool = False  # its reading day, which ends that month's period


class Span(NamedTuple):
    first: Point
    last: Point

    @property
    def months(self) -> list[int]:
        """Reading months; none if it is not a run of whole months."""
        first, last = self
        splits_month = first != last and (first.day not in (None, 1) or (last.day or 31) < _SHORTEST_MONTH)
        is_a_day = first == last and first.day is not None
        if splits_month or is_a_day or not (1 <= first.month <= 12 and 1 <= last.month <= 12):
            return []
        start = first.month + (
            first.at_reading and first != last
        )  # gas used after November's reading is read in December
        return [(start - 1 + n) % 12 + 1 for n in range((last.month - start) % 12 + 1)]


def others(months: set[int]) -> tuple[int, ...]:
    """The rest of the year, starting where `months` ends."""
    start = next((m for m in range(1, 13) if m not in months and (m - 2) % 12 + 1 in months), 1)
    return tuple(m for n in range(12) if (m := (start - 1 + n) % 12 + 1) not in months)


def may_be_one_month(months: Unit) -> bool:
    """1月 is January, and in legal drafting also a month."""
    return months.text == "1月"


def spans_in(words: Words) -> list[Unit]:
    return [part for months in words.all("MONTHS") for part in months.parts if part.concept == "SPAN"]


def _year(found: Match) -> int | None:
    era, year = found.get("era"), found["year"]
    if era:
        return western_year(era.text, str(whole(year, 1, 99) or 1))
    return whole(year, 1900, 2199)


def _date(found: Match, year: int | None) -> Any:
    try:
        return date(year or 0, whole(found["month"], 1, 12) or 0, whole(found["day"], 1, 31) or 0)
    except ValueError:
        return REJECT


def _point(found: Match) -> Any:
    month, day, year = whole(found["month"], 0, 99), found.get("day"), found.get("year")
    if month is None:
        return REJECT
    named = None if not year else int(year.value) if year.is_("RELATIVE_YEAR") else year.concept
    return Point(month, whole(day, 0, 99) if day else None, named, found.units.has("READING_DAY"))


def _span(found: Match) -> Any:
    first, last = found["first"], found.get("last") or found["first"]
    if first.is_("NUMBER"):
        year = found.get("year")
        month = whole(first, 0, 99)
        return Span(Point(month, year=int(year.value) if year else None), last.value) if month else REJECT
    if last.is_("NUMBER"):  # 1月1日から3日
        day = whole(last, 0, 99)
        if first.value.day and day and found.units.has("SPAN_WORD"):
            return _lasting(first.value, day)
        is_later = first.value.day and first.value.day <= (day or 0)
        return Span(first.value, first.value._replace(day=day)) if is_later else REJECT
    return Span(first.value, last.value)


def _lasting(first: Point, days: int) -> Any:
    """12月31日から4日間"""
    try:
        last = date(_COMMON_YEAR, first.month, first.day or 0) + timedelta(days - 1)
    except ValueError:
        return REJECT
    return Span(first, Point(last.month, last.day))


def _glossed(found: Match) -> Any:
    point, *inner = found.units.all("POINT")
    return point.value if found.units.has("LEAP") or inner[-1].value.month == point.value.month else REJECT


def _named_day(found: Match) -> Point:
    month, day = found["day"].value.split()[0].split("-")
    return Point(int(month), int(day))


def _listed_month(found: Match) -> Any:
    month = whole(found["month"], 1, 12)
    return Point(month) if month else REJECT


def _months(found: Match) -> tuple[int, ...]:
    spans = [unit.value.months for unit in found.units.all("SPAN")]
    return tuple(dict.fromkeys(month for span in spans for month in span)) if all(spans) else ()


def _count(found: Match) -> Any:
    """A blotted count is still one, so that a rule can say which field it is for. No field takes its 0."""
    count = 0 if found["n"].value is None else whole(found["n"], 0, 999)
    return REJECT if count is None else count


def _lags(found: Match) -> Any:
    lags = [whole(unit, 0, 24) for unit in found.units.all("NUMBER")]
    return REJECT if None in lags or found.units[-1].text == "以前" else tuple(lags)


_YEAR = "era:ERA? year:NUMBER (OPEN [^OPEN CLOSE]{1,4} CLOSE)? YEAR (OPEN [^OPEN CLOSE]{1,4} CLOSE)?"
_OF_YEAR = "((year:[RELATIVE_YEAR SAME_YEAR EVERY_YEAR] | NEXT) NO?)?"
_READING = (
    "NO? (day:NUMBER DAY | LAST_DAY DAY? | FIRST_DAY | REGULAR? READING_DAY (NO [NEXT_DAY DAY_BEFORE])?"
    " | PORTION? NO? REGULAR? READING (NO (MONTH PORTION | [PORTION CHARGE AMOUNT]))? | PORTION"
    " | BILLING_MONTH)"
)
_OF_THE_MONTH = "(NO? [PERIOD CHARGE USAGE WHILE PORTION])"
# Brackets that say the same in other words: (うるう年は2月29日), (11月定例検針日の翌日から12月定例検針日まで)
_GLOSS = "OPEN (?=[^OPEN CLOSE]* LEAP | POINT FROM POINT UNTIL? CLOSE) [^OPEN CLOSE]{1,24} CLOSE"
# 12月分(12月の検針で算定する料金をいいます。以下同じ。)
_DEFINED = (
    "OPEN POINT [DE NI NO COMPUTE FOLLOW]* CHARGE? BE"
    " [COMMA PLAIN NO MONTH MO UP_TO LIKEWISE BE STOP_MARK]* CLOSE"
)

RULES = (
    Rule("POINT", "day:NAMED_DAYS (?=FROM)", _named_day),
    Rule("DATE", f"{_YEAR} month:NUMBER MONTH day:NUMBER DAY", lambda found: _date(found, _year(found))),
    Rule(
        "DATE",
        "year:NUM [SLASH MINUS] month:NUMBER [SLASH MINUS] day:NUMBER",
        lambda found: _date(found, _year(found)),
    ),
    Rule(
        "DATED_MONTH",
        f"{_YEAR} month:NUMBER MONTH",
        lambda found: (year, int(found["month"].value or 0)) if (year := _year(found)) else REJECT,
    ),
    Rule(
        "DATED_MONTH",
        "first:DATED_MONTH FROM SAME_YEAR? NUMBER MONTH UNTIL?",
        lambda found: found["first"].value,
    ),
    Rule("LAG", "NUMBER ([FROM MINUS COMMA AND] NUMBER){0,2} [MONTHS_LONG MONTH] EARLIER", _lags),
    Rule(
        "LAG",
        "(?<=SYMBOL) MINUS NUMBER CLOSE? MONTH"
        " | EARLIER NUMBER (MONTHS_LONG ORDINAL | MONTH (?=[FROM UNTIL]))",
        _lags,
    ),
    Rule("DURATION", "n:NUMBER (MONTHS_LONG | MONTH SPAN_WORD) PORTION?", _count),
    Rule(
        "POINT",
        f"{_OF_YEAR} month:NUMBER (MONTH | (?=PORTION)) ({_READING})?",
        lambda found: _point(found) if "月" in "".join(unit.text for unit in found.units) else REJECT,
    ),
    Rule("POINT", "month:NUMBER (?=([COMMA AND] NUMBER){0,10} [COMMA AND] POINT)", _listed_month),
    Rule("POINT", f"point:POINT {_GLOSS}", _glossed),
    Rule("POINT", f"point:POINT {_DEFINED}", _glossed),
    Rule("SPAN", "(year:RELATIVE_YEAR NO?)? first:NUMBER [FROM MINUS] last:POINT UNTIL?", _span),
    Rule("SPAN", f"first:POINT {_OF_THE_MONTH} FROM COMMA? last:POINT {_OF_THE_MONTH} UNTIL", _span),
    Rule(
        "SPAN",
        f"first:POINT ([FROM MINUS ONWARD] COMMA? (FESTIVAL NO?"
        f" | THIS_MONTH)? (last:(POINT | NUMBER) (DAY SPAN_WORD?)?) [UNTIL EARLIER]? ({_GLOSS})?)",
        _span,
    ),
    Rule("SPAN", "first:POINT", _span),
    Rule("MONTHS", "SPAN ((NO [PLAIN PER_MONTH])? [TO COMMA AND OR]{1,2} SPAN)*", _months),
    Rule("DAYS", "NUMBERED? n:NUMBER DAY [ORDINAL SPAN_WORD]?", _count),
)
