"""Headers, numbers, days and months as people and spreadsheets write them in a cell."""

import re
import unicodedata
from datetime import date, timedelta
from decimal import Decimal

from tariffs.dates import ERAS, parse_date, western_year
from tariffs.request import YearMonth

PLACES = 8
_LARGEST = 10**12 - 1

_UNIT = r"(?:円|yen|jpy|¥)(?:/(?:t|トン|m3|立方メートル))?|m3|立方メートル"
# What a header may end in without changing its meaning: 請求額(税込・円), usage_m3.
_HEADER_TAIL = re.compile(rf"(?:[(\[【](?:単位:?|税込み?|[・、,]|{_UNIT})+[)\]】]|{_UNIT})+$")
# 1,234円, ¥1,234, △5.2, 30 m³, 3.0E+01. CP932 shows a backslash as the yen sign.
_NUMBER = re.compile(
    r"(?P<sign>[-+−△▲]?)[¥\\]?(?P<digits>(?:[1-9]\d{0,2}(?:,\d{3}){1,3}|\d{1,12})(?:\.\d{1,20})?)"
    r"(?:e(?P<exponent>[-+]?0?\d))?"
    rf"(?:{_UNIT})?",
    re.ASCII,
)
_SPACED_THOUSANDS = re.compile(r"(?<=\d) (?=\d{3}(?!\d))")
_DOTTED_THOUSANDS = re.compile(r"\D*[1-9]\d{0,2}\.\d{3}\D*")
_MONTH_NAMES = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
# 2024-01, 202401, 令和6年1月検針分, R6.1. Not 2024.1, which is also what a spreadsheet makes of 2024.10.
_MONTH = re.compile(
    rf"(?!\d{{4}}\.1$)(?:(?P<era>{'|'.join(ERAS)})(?P<era_year>元|\d\d?)|(?P<year>(?:19|2[01])\d\d))"
    r"(?:[-/.年]|(?=\d\d$))(?P<month>0?[1-9]|1[0-2])月?(?:検針)?[分度]?"
)
# Jan-24 is how Excel saves 2024-01 again.
_NAMED_MONTH = re.compile(rf"(?P<name>{'|'.join(_MONTH_NAMES)})[a-z]*-?(?P<year>(?:20)?\d\d)")
_SERIAL = re.compile(r"([3-6]\d{4})(?:\.\d+)?")  # days from 1982 to 2091, and perhaps a time
_SERIAL_ZERO = date(1899, 12, 30)
_INVISIBLE = dict.fromkeys(map(ord, "\0\ufeff\u200b\u200e\u200f\x1a"))
_BLANKS = {"", "-", "−", "–", "—", "―", "ー", "n/a", "na", "null", "none", "nan", "なし", "無し"}
# A row that sums up others: 合計, 総 計, Grand total.
TOTAL_LABEL = r"(?i)^\W*(?:(?:総?合|[総小累])?\s*計|平均|(?:grand |sub)?total|sum|average)\W*$"


def tidy(cell: str) -> str:
    """Half-width and trimmed, without the apostrophe or ="..." that marks a cell as text."""
    text = unicodedata.normalize("NFKC", cell).translate(_INVISIBLE).strip()
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")


def squeeze(cell: str) -> str:
    """The form in which two spellings of a name compare equal."""
    return "".join(tidy(cell).casefold().split())


def heading(cell: str) -> str:
    """A header without its spaces, case and unit: "Period End" and "period_end" are both "periodend"."""
    return _HEADER_TAIL.sub("", re.sub(r"[-_*]", "", squeeze(cell)[:200]))


def is_blank(cell: str) -> bool:
    return squeeze(cell) in _BLANKS


def number(cell: str) -> Decimal | None:
    """Digits past `PLACES` are what binary floating point left behind: 30.099999999999909 is 30.1."""
    text = _SPACED_THOUSANDS.sub(",", tidy(cell).casefold())
    found = None if re.search(r"\d\s+\d", text) else _NUMBER.fullmatch("".join(text.split()))
    if not found:
        return None
    value = Decimal(found["digits"].replace(",", "") + f"e{found['exponent'] or 0}")
    if value >= _LARGEST:
        return None
    if found["exponent"] or len(found["digits"].partition(".")[2]) > PLACES:
        value = Decimal(f"{round(value, PLACES).normalize():f}")
    return value.copy_negate() if value and found["sign"] not in ("", "+") else value


def whole_yen(cell: str) -> Decimal | None:
    """An amount that is normally whole, so that 1.234 may as well mean 1,234 and is not read."""
    return None if _DOTTED_THOUSANDS.fullmatch(squeeze(cell)) else number(cell)


def day(cell: str) -> date | None:
    """A year-first date, or the serial number that a spreadsheet keeps for one."""
    text = tidy(cell)
    serial = _SERIAL.fullmatch(text)
    return _SERIAL_ZERO + timedelta(days=int(serial[1])) if serial else parse_date(text)


def month(cell: str) -> YearMonth | None:
    """A month, or the month of a day."""
    text = squeeze(cell)
    if found := _MONTH.fullmatch(text.upper()):
        return western_year(found["era"], found["era_year"] or found["year"]), int(found["month"])
    if found := _NAMED_MONTH.fullmatch(text):
        return 2000 + int(found["year"][-2:]), _MONTH_NAMES.index(found["name"]) + 1
    within = day(cell)
    return (within.year, within.month) if within else None


def month_span(cell: str) -> tuple[YearMonth, YearMonth] | None:
    """The ends of 2023-11..2024-01 or 2023年11月～1月. One month is both ends."""
    start, *rest = re.split(r"\.\.|[~〜]|から", tidy(cell).removesuffix("まで"), maxsplit=1)
    if not (first := month(start)):
        return None
    last = month(rest[0]) if rest else first
    if not last and (bare := re.fullmatch(r"(0?[1-9]|1[0-2])月", squeeze(rest[0]))):
        last = first[0] + (int(bare[1]) < first[1]), int(bare[1])
    return (first, last) if last and first <= last else None


def months_later(start: YearMonth, months: int) -> YearMonth:
    year, index = divmod(start[0] * 12 + start[1] - 1 + months, 12)
    return year, index + 1


def months_between(first: YearMonth, last: YearMonth) -> list[YearMonth]:
    """Both ends included."""
    count = (last[0] - first[0]) * 12 + last[1] - first[1] + 1
    return [months_later(first, months) for months in range(count)]
