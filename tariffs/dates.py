"""Dates as Japanese users and documents write them."""

import re
import unicodedata
from datetime import date

# The western year before each era's first.
ERAS = {"昭和": 1925, "平成": 1988, "令和": 2018, "S": 1925, "H": 1988, "R": 2018}

# 2024-01-05, 2024/1/5, 20240105, 2024年1月5日, 令和6年1月5日, R6.1.5; a time may follow.
_DATE = re.compile(
    rf"(?:(?P<era>{'|'.join(ERAS)})(?P<era_year>元|\d\d?)|(?P<year>\d{{4}}))"
    r"(?:[-/.年](?P<month>\d\d?)[-/.月](?P<day>\d\d?)日?|(?P<mm>\d\d)(?P<dd>\d\d))"
    r"(?:\([月火水木金土日]\))?(?:[T ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?)?"
)


def western_year(era: str | None, year: str) -> int:
    """("令和", "元") is 2019; with no era the year is western already."""
    return (ERAS[era] if era else 0) + (1 if year == "元" else int(year))


def parse_date(text: str) -> date | None:
    """A year-first date, or None. 01/02/2024 is ambiguous, so it is None too."""
    tidy = re.sub(r"\s(?!\d\d?:)", "", unicodedata.normalize("NFKC", text).strip().upper())
    if not (found := _DATE.fullmatch(tidy)):
        return None
    year = western_year(found["era"], found["era_year"] or found["year"])
    try:
        return date(year, int(found["month"] or found["mm"]), int(found["day"] or found["dd"]))
    except ValueError:
        return None
