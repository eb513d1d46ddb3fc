"""Months as notices write them, and the year of a month that is written without one."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from tariffs.dates import ERAS, western_year
from tariffs.io import cells
from tariffs.request import YearMonth

_ERA = "|".join(ERAS)
_YEAR = rf"(?:(?:{_ERA}) ?(?:元|\d\d?)|(?<![\d,.])(?:20\d\d|\d\d?(?=年)))"
_MONTH = r"(?:1[0-2]|0?[1-9])"
_IN_WORDS = (
    rf"(?:(?P<year>{_YEAR})(?:\({_YEAR}\))?年(?P<fiscal>度)?(?:\({_YEAR}年度?\))?の?|(?P<short>{_YEAR})[./])?"
    rf"(?<![\d,])(?P<month>{_MONTH})(?:月(?!につき|あたり|当た?り)|(?=[~\-・、,]{_MONTH}月))(?P<day>\d\d?日)?"
)
_IN_DIGITS = rf"(?P<digits>{_YEAR})[./\-](?P<number>{_MONTH})(?P<date>[./\-]\d\d?)?(?![\d円%])"
_TIME = re.compile(rf"{_IN_WORDS}|{_IN_DIGITS}|(?P<alone>{_YEAR})年(?P<alone_fiscal>度)?")
_UNTIL = re.compile(r"(?:検針)?分?(?:~|-|から|\.\.)")
_AND = re.compile(r"(?:検針)?分?(?:[・、,]|及び|および)")
_FIRST_OF_FISCAL_YEAR = 4


class Written(NamedTuple):
    """A month, a year or both."""

    year: int | None
    month: int | None
    is_fiscal: bool = False  # 年度, with no month yet

    def with_month(self, month: int) -> "Written":
        return Written(self.year and self.year + (self.is_fiscal and month < _FIRST_OF_FISCAL_YEAR), month)

    def fits(self, month: YearMonth) -> bool:
        return self.year in (None, month[0]) and self.month == month[1]


@dataclass(frozen=True, slots=True)
class Time:
    start: int
    end: int
    kind: Literal["year", "month", "day", "span", "list"]
    first: Written
    last: Written


def times_in(text: str) -> list[Time]:
    """`text` is normalised."""
    if (
        not re.search("[年日]", text)
        and not re.fullmatch(r"\d{5}(?:\.\d+)?", text)
        and (whole := cells.month(text))
    ):
        written = Written(*whole)
        return [Time(0, len(text), "day" if cells.day(text) else "month", written, written)]
    found: list[Time] = []
    for match in _TIME.finditer(text):
        time = _time(match)
        before = found[-1] if found and found[-1].kind != "year" and time.kind != "year" else None
        between = text[before.end : time.start] if before else ""
        if before and (_UNTIL.fullmatch(between) or _AND.fullmatch(between)):
            found[-1] = _joined(before, time, is_list=not _UNTIL.fullmatch(between))
        else:
            found.append(time)
    return found


def _time(match: re.Match[str]) -> Time:
    year = year_of(match["year"] or match["short"] or match["digits"] or match["alone"] or "")
    written = Written(year, None, bool(match["fiscal"] or match["alone_fiscal"]))
    if month := match["month"] or match["number"]:
        written = written.with_month(int(month))
    kind: Literal["year", "month", "day"] = (
        "day" if match["day"] or match["date"] else "month" if month else "year"
    )
    return Time(*match.span(), kind, written, written)


def _joined(first: Time, second: Time, *, is_list: bool) -> Time:
    start, end = first.first, second.last
    wraps = (end.month or 0) < (start.month or 0)
    end = end._replace(year=end.year or (start.year and start.year + wraps))
    if first.kind == "day":  # the days of one reading month, or a billing period
        return Time(first.start, second.end, "day", end, end)
    return Time(first.start, second.end, "list" if is_list else "span", start, end)


def year_of(text: str) -> int | None:
    """2024, 令和6, R6; and of two digits alone, 6 is of 令和 and 24 western."""
    if not (found := re.fullmatch(rf"({_ERA})? ?(元|\d\d?|20\d\d)", text)):
        return None
    year = western_year(found[1], found[2])
    return year if year > 100 else year + (2000 if year > 18 else ERAS["令和"])


def nearest(month: int, anchor: YearMonth) -> YearMonth:
    return cells.months_later(anchor, (month - anchor[1] + 5) % 12 - 5)


@dataclass(slots=True)
class Calendar:
    """What a notice has said so far about its date."""

    served: Sequence[YearMonth]  # the months that can be checked, for a notice that gives no year at all
    anchor: Written | None = None
    has_guessed: bool = False

    def settle(self, run: Sequence[Written]) -> list[YearMonth | None]:
        """Months that follow one another, in either direction. A year holds until the months wrap round."""
        pin = next((index for index, each in enumerate(run) if each.year), 0)
        if not run:
            return []
        months = _unrolled(run[pin::-1])[:0:-1] + _unrolled(run[pin:])
        if run[pin].year:
            return [*months]
        shift = self._years_to(min(months), max(months))
        return [None if shift is None else (year + shift, month) for year, month in months]

    def _years_to(self, first: YearMonth, last: YearMonth) -> int | None:
        anchor = self.anchor
        if anchor and anchor.year and anchor.month:
            offset = (anchor.year - first[0]) * 12 + anchor.month - first[1]
            length = len(cells.months_between(first, last)) - 1
            shifts = (offset // 12, offset // 12 + 1)
            return min(shifts, key=lambda years: max(12 * years - offset, offset - 12 * years - length))
        if anchor and anchor.year:
            return (anchor.with_month(first[1]).year or 0) - first[0]
        years = [year for year, month in self.served if month == last[1]]
        self.has_guessed |= len(years) == 1
        return years[0] - last[0] if len(years) == 1 else None


def _unrolled(run: Sequence[Written]) -> list[YearMonth]:
    months: list[YearMonth] = []
    for each in run:
        number = each.month or 1
        if each.year or not months:
            months.append((each.year or 0, number))
        else:  # headers may repeat their months for each charge
            again = [month for month in months[-11:] if month[1] == number and len(set(months)) < 12]
            months.append(again[-1] if again else nearest(number, months[-1]))
    return months
