"""The cover, the 附則 and the transition clause (切替措置) agree on the day that the tariff takes effect."""

import re
from collections.abc import Iterator
from datetime import date, timedelta

from extract.reading import Reading
from extract.structure.outline import Outline
from tariffs.dates import parse_date, western_year
from tariffs.model import Transition
from verify.checks.passages import passages
from verify.checks.reporter import Reporter
from verify.result import Result

# A transition covers the first bill after the change, and bills may be two-monthly.
LONGEST_TRANSITION = timedelta(days=62)

_DAY = timedelta(days=1)
_YEAR = r"(?:(昭和|平成|令和)(元|\d\d?)|(\d{4}))"
# 令和6年4月1日, 2024年(令和6年)4月1日, 令和6(2024)年4月1日
_DATE = re.compile(rf"(?<!\d){_YEAR}年?(?:\({_YEAR}年?\)年?)?(?<=[年)])(?P<rest>\d\d?月\d\d?日)")


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    tariff = reading.tariff
    misprints = list(_misprints(report, reading.outline)) if reading.outline else []
    yield from misprints
    effective, cover, places = tariff.effective, tariff.cover_date, tariff.provenance.fields
    if effective is None:
        yield report.undecided("undated")
        return
    is_from_cover = "effective" in places and places["effective"] == places.get("cover_date")
    if cover and cover != effective:
        days = abs((cover - effective).days)
        yield report.error(
            "cover-differs", "cover_date", "effective", cover=cover, effective=effective, days=days
        )
    elif cover and not is_from_cover:
        yield report.passed("cover-agrees", "cover_date", "effective", effective=effective)
    elif not tariff.transition:
        yield report.inapplicable("once", "effective", effective=effective)
    if tariff.transition:
        clauses = reading.outline.root.children if reading.outline else []
        has_history = sum(clause.style == "supplement" for clause in clauses) > 1
        yield _transition(report, tariff.transition, effective, has_history)


def _transition(report: Reporter, rule: Transition, effective: date, has_history: bool) -> Result:
    supplied_by, start, end = rule.supplied_by, rule.start or effective, rule.end
    # Supply that is continuing began before the change: "up to the day before", or loosely "up to the day".
    follows_supply = supplied_by is None or timedelta(0) <= start - supplied_by <= _DAY
    if end and end < effective and follows_supply and (rule.start is None or start <= end):
        judge, key, field = report.note if has_history else report.warning, "earlier-edition", "end"
    elif start != effective:
        judge, key, field = report.error, "start", "start"
    elif not follows_supply:
        judge, key, field = report.error, "supplied-by", "supplied_by"
    elif end and end < start:
        judge, key, field = report.error, "backwards", "end"
    elif end and (end - start > LONGEST_TRANSITION or (start.day == 1 and (end + _DAY).day != 1)):
        judge, key, field = report.warning, "odd-end", "end"
    else:
        judge, key, field = report.passed, "transition-agrees", "end"
    days = {"effective": effective, "supplied_by": supplied_by, "start": rule.start, "end": end}
    return judge(key, f"transition.{field}", "effective", **days)


def _misprints(report: Reporter, outline: Outline) -> Iterator[Result]:
    """Dates that no calendar has, and years given in two ways that differ."""
    for _, passage in passages(outline.root):
        for found in _DATE.finditer(passage.text) if "日" in passage.text else ():
            era, era_year, year, other_era, other_era_year, other_year = found.groups()[:6]
            first, other = western_year(era, era_year or year), other_era_year or other_year
            if other and western_year(other_era, other) != first:
                key = "two-years"
            elif parse_date(f"{first}年{found['rest']}") is None:
                key = "impossible"
            else:
                continue
            yield report.error(key, at=[passage.locate(*found.span(), quote=True)], printed=found[0])
