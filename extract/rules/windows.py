"""Which months' fuel prices apply to each reading month: twelve sentences, a table or an offset."""

import re
from collections.abc import Iterator
from contextlib import suppress

from pydantic import ValidationError

from extract.ledger.record import Record
from extract.months import SEASON, season_name
from extract.statements import Statement, grids
from extract.structure.grid import distinct
from extract.text.passage import Passage
from tariffs.model import ALL_MONTHS, Window

_YEAR = r"前々年|前年|当年|同年|本年|その年|翌年|毎年"
_YEARS = {"前々年": -2, "前年": -1, "翌年": 1}
_DAY = r"(?:の?(?:\d\d?日|[初末]日|初め|末))?(?:\([^()]{0,30}\))?"
# 前年11月から当年1月, 8~10月, 1月1日から1月31日, 6月
_MONTHS = re.compile(
    rf"(?:(?P<from_year>{_YEAR})の?)?(?<![\d元]年)(?<![\d,.])(?P<first>\d\d?)"
    rf"(?:(?:月{_DAY})?(?:から|~|-)(?:(?P<to_year>{_YEAR})の?)?(?P<last>\d\d?))?月(?!につき|当た|あた|間|前(?![年々])){_DAY}"
)
# Each figure of "5か月前から3か月前まで", "3~5か月前" or "3、4及び5か月前"; 前々月 is two months back.
_LAG = re.compile(
    r"(?<!\d)(\d\d?)(?=か?月前|(?:(?:から|[~\-、・]|及び|および)\d\d?){1,2}か?月前)|(前々+)月(?!の前)"
)
_LENGTH = re.compile(r"(?<!\d)(\d)か月(?!前)")
_END_NAMED = re.compile(
    r"[^、。]{0,8}?(?:(?P<first>初月|最初|起点|始ま|から)|(?P<last>最終|最後|末月|終わ|まで|以前))"
)
_AND_SO_ON = re.compile(r"(?:以[後降下]|他の月|ほかの月).{0,12}(?:同様|順|ずつ|同じ)|順次")
_WORDED = re.compile(r"\dか?月前|前々+月")
_ABOUT = re.compile(r"原料|平均価格|算定期間|計算期間")

_MOST_ILLUSTRATED = 3  # more windows than this are a schedule

_Found = tuple[dict[str, object], Passage, tuple[int, int]]


def read_windows(about: list[Statement], record: Record) -> None:
    in_prose = (
        each.passage for each in about if not each.in_table and "月" in each.text and not each.in_supplement
    )
    found = [
        window
        for passage in in_prose
        for window in _windows(passage)
        if "原料" in passage.text or len(passage.text) < 400
    ]
    root = list(about[0].clause.lineage())[-1] if about else None
    for clause, grid in grids(root) if root else ():
        context = clause.text.text[:400] + "".join(each.heading for each in clause.lineage())
        if _ABOUT.search(context) and not any(cell.mentions and "円" in cell.text for cell in grid.cells()):
            across = [w for row in grid.rows for w in _windows(Passage.joining(distinct(row)))]
            down = [w for c in range(grid.width) for w in _windows(Passage.joining(distinct(grid.column(c))))]
            found += across or down
    if len(found) <= _MOST_ILLUSTRATED:
        found = _from_offset(about) or _carried_on(found, about) or found * (len(found) > 1)
    if not found and (unread := next((each for each in about if _WORDED.search(each.text)), None)):
        record.flag("rule", "adjustment", [unread.passage.locate()], kind="adjustment")
    for index, (window, passage, span) in enumerate(
        sorted(found, key=lambda each: str(each[0]["month"]).zfill(2))
    ):
        record.put(f"adjustment.windows.{index}", window, passage.locate(*span, quote=span[1] - span[0] < 24))


def _from_offset(about: list[Statement]) -> list[_Found]:
    for statement in about:
        named = list(_LAG.finditer(statement.text))
        if named and (lags := _lags(named)):
            return _every_month(lags, statement.passage, (named[0].start(), named[-1].end()))
    return []


def _lags(named: list[re.Match[str]]) -> tuple[int, int] | None:
    """From both ends, or from one end and the length."""
    lags = sorted({int(each[1]) for each in named if each[1]} or {len(each[2]) for each in named})
    if len(lags) > 1:
        is_unbroken = len(lags) == 2 or len(lags) == lags[-1] - lags[0] + 1
        return (lags[-1], lags[0]) if is_unbroken else None
    text = named[0].string
    length, end = _LENGTH.search(text), _END_NAMED.match(text, named[0].end())
    if not (length and end):
        return None
    more = int(length[1]) - 1
    return (lags[0], lags[0] - more) if end["first"] else (lags[0] + more, lags[0])


def _carried_on(found: list[_Found], about: list[Statement]) -> list[_Found]:
    """A month or two, and then "以後も同様に"."""
    with suppress(ValidationError):
        lags = {Window.model_validate(window).lags for window, _, _ in found}
        if len(lags) == 1 and any(_AND_SO_ON.search(each.text) for each in about):
            return _every_month(lags.pop(), *found[0][1:])
    return []


def _every_month(lags: tuple[int, int], passage: Passage, span: tuple[int, int]) -> list[_Found]:
    return [(Window.lagging(month, *lags).model_dump(), passage, span) for month in ALL_MONTHS]


def _windows(passage: Passage) -> Iterator[_Found]:
    """Reading months and fuel months come in pairs, in either order."""
    found = list(_MONTHS.finditer(passage.text))
    if len(found) % 2:
        return
    for pair in zip(found[::2], found[1::2], strict=True):
        single = [each for each in pair if each["last"] in (None, each["first"])]
        if not single or (len(single) == 2 and pair[1]["last"] is None):
            return
        reading = single[0]
        fuel = pair[1] if reading is pair[0] else pair[0]
        window = _window(reading, fuel)
        if len(found) == 2 and (season := SEASON.search(passage.text)):
            window["season"] = season_name(season)
        yield window, passage, fuel.span()


def _window(reading: re.Match[str], fuel: re.Match[str]) -> dict[str, object]:
    month, first, last = int(reading["first"]), int(fuel["first"]), int(fuel["last"])
    shift = _YEARS.get(reading["from_year"], 0)
    if fuel["from_year"] and (fuel["from_year"] != "毎年" or reading["from_year"]):
        from_year = _YEARS.get(fuel["from_year"], 0) - shift
    else:  # with no year printed, the latest such months before the reading
        from_year = -(first >= month)
    to_year = from_year + (last < first)
    if fuel["to_year"] == "翌年":
        to_year = from_year + 1
    elif fuel["to_year"] not in (None, "同年"):  # 同年 is the first month's year, or the reading's
        to_year = _YEARS.get(fuel["to_year"], 0) - shift
    return {"month": month, "from_year": from_year, "from_month": first, "to_year": to_year, "to_month": last}
