"""Which months' fuel prices apply to each reading month: twelve sentences, a table or an offset."""

import re
from collections.abc import Iterator

from extract.grid import distinct
from extract.months import SEASON, season_name
from extract.record import Record
from extract.statements import Statement, grids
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
# 5か月前から3か月前まで, 3~5か月前
_OFFSET = re.compile(r"(\d\d?)(?:か?月前(?:の月)?)?(?:から|~|-)(\d\d?)か?月前")
_WORDED = re.compile(r"\dか?月前|前々+月")
_ABOUT = re.compile(r"原料|算定期間|計算期間")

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
    if len(found) < 3:  # an illustration of an offset, not a schedule
        found = _from_offset(about) or found * (len(found) > 1)
    if not found and (unread := next((each for each in about if _WORDED.search(each.text)), None)):
        record.flag("rule", "adjustment", [unread.passage.locate()], kind="adjustment")
    for index, (window, passage, span) in enumerate(
        sorted(found, key=lambda each: str(each[0]["month"]).zfill(2))
    ):
        record.put(f"adjustment.windows.{index}", window, passage.locate(*span, quote=span[1] - span[0] < 24))


def _from_offset(about: list[Statement]) -> list[_Found]:
    for statement in about:
        if offset := _OFFSET.search(statement.text):
            last, first = sorted(map(int, offset.groups()))
            return [
                (Window.lagging(m, first, last).model_dump(), statement.passage, offset.span())
                for m in ALL_MONTHS
            ]
    return []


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
