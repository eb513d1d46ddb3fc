"""One sheet into rows and ruled tables in reading order, column by column."""

import re
from bisect import bisect_left
from dataclasses import dataclass
from itertools import pairwise

from extract.readers.document import Line
from extract.readers.pdf.grid import Grid
from extract.readers.pdf.rows import Row, build_rows
from extract.readers.pdf.ruled import take_ruled_tables
from extract.readers.pdf.rules import merged
from extract.readers.pdf.sheet import Matrix, Rule, Run, Sheet, box_of, union

PROSE_LENGTH = 12  # characters in a piece
PROSE_LINES = 4  # needed on each side of a gutter
CROSSING = 0.2  # the share of those lines that may cross it, as titles do
ENOUGH = 30  # characters from which shares mean something
GUTTER_STEP = 12  # points; gutters are rounded so that pages share their margins

_SENTENCE = re.compile(r"[。、]|(?<!\d)[，．]")  # but not the comma or point of a full-width price


@dataclass(slots=True)
class Page:
    number: int
    height: float
    to_view: Matrix
    items: list[Row | Grid]
    is_read: bool = True  # False if its layout is not understood


def lay_out(sheet: Sheet) -> Page:
    if _is_vertical(sheet.runs):
        return _lay_out_vertical(sheet)
    sheet.horizontals = merged(sheet.horizontals)
    sheet.verticals = merged(sheet.verticals)
    grids = take_ruled_tables(sheet)
    return Page(
        sheet.number,
        sheet.height,
        sheet.to_view,
        _in_order(sheet.runs, grids, sheet, (0, round(sheet.width))),
    )


def _is_vertical(runs: list[Run]) -> bool:
    """Whether most characters are drawn each below the one before."""
    stacked = sum(
        len(before.text)
        for before, run in pairwise(runs)
        if len(before.text) <= 2
        and abs(run.left - before.left) < run.size / 2
        and run.size / 2 < run.top - before.top < 1.4 * run.size
    )
    return stacked > max(ENOUGH, sum(len(run.text) for run in runs) / 2)


def _lay_out_vertical(sheet: Sheet) -> Page:
    """Vertical writing in the order it was drawn: enough to tell its subject, and all of it doubtful."""
    columns = [[sheet.runs[0]]]
    for before, run in pairwise(sheet.runs):
        if abs(run.left - before.left) < run.size:
            columns[-1].append(run)
        else:
            columns.append([run])
    rows: list[Row | Grid] = []
    for runs in columns:
        box = union(run.box for run in runs)
        line = Line("".join(run.text for run in runs), sheet.number, box=box, doubtful=True)
        rows.append(Row([line], box, runs[0].size, sheet.number, (0, sheet.width)))
    return Page(sheet.number, sheet.height, sheet.to_view, rows, is_read=False)


def _in_order(
    runs: list[Run], grids: list[Grid], sheet: Sheet, column: tuple[float, float]
) -> list[Row | Grid]:
    rows = build_rows(runs, sheet)
    gutter = _gutter(rows)
    if gutter is None:
        _note_rules(rows, sheet.horizontals)
        items: list[Row | Grid] = [*rows, *grids]
        for item in items:
            item.column = column
        return sorted(items, key=lambda item: item.box[1]) if grids else items
    # What crosses the gutter, such as a title, divides the page into bands that are each read left first.
    boxes = [box_of(piece) for row in rows for piece in row.pieces] + [grid.box for grid in grids]
    borders = sorted(y for left, top, right, bottom in boxes if left < gutter < right for y in (top, bottom))
    shared = round(gutter / GUTTER_STEP) * GUTTER_STEP
    parts: dict[tuple[int, tuple[float, float]], tuple[list[Run], list[Grid]]] = {}
    things: list[Run | Grid] = [*runs, *grids]
    for thing in things:
        left, top, _, bottom = thing.box
        y = (top + bottom) / 2
        across = any(box[0] < gutter < box[2] and box[1] <= y <= box[3] for box in boxes)
        side = column if across else (column[0], shared) if left < gutter else (shared, column[1])
        part_runs, part_grids = parts.setdefault((bisect_left(borders, y), side), ([], []))
        if isinstance(thing, Run):
            part_runs.append(thing)
        else:
            part_grids.append(thing)
    return [item for key in sorted(parts) for item in _in_order(*parts[key], sheet, key[1])]


def _gutter(rows: list[Row]) -> float | None:
    """The middle of the first empty strip that has sentences on both sides."""
    prose = [piece for row in rows for piece in row.pieces if len(piece.text) >= PROSE_LENGTH]
    boxes = [box_of(piece) for piece in prose]
    if len(prose) < 2 * PROSE_LINES:
        return None
    earliest = sorted(box[2] for box in boxes)[PROSE_LINES - 1]
    for start in sorted({box[0] for box in boxes if box[0] > earliest}):
        left = [piece for piece in prose if box_of(piece)[2] < start]
        right = [piece for piece in prose if box_of(piece)[0] >= start]
        if len(right) < PROSE_LINES or len(left) + len(right) < (1 - CROSSING) * len(prose):
            continue
        if all(any(_SENTENCE.search(piece.text) for piece in side) for side in (left, right)):
            return (max(box_of(piece)[2] for piece in left) + start) / 2
    return None


def _note_rules(rows: list[Row], horizontals: list[Rule]) -> None:
    """Give each rule that is in no ruled table to the row below it."""
    middles = [(row.box[1] + row.box[3]) / 2 for row in rows]
    for rule in horizontals:
        if (below := bisect_left(middles, rule.at)) < len(rows):
            rows[below].rules_above.append((rule.start, rule.end))
