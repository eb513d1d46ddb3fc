"""Tables drawn with rules. A cell is whatever no rule divides, which gives the spans."""

import math
import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from itertools import groupby, pairwise
from typing import NamedTuple

from extract.readers.document import Box, Cell, Line
from extract.readers.pdf.grid import Grid
from extract.readers.pdf.nested import only_divide, stretched, with_items_apart
from extract.readers.pdf.opening import within
from extract.readers.pdf.rows import build_rows
from extract.readers.pdf.rules import networks
from extract.readers.pdf.shapes import DIGIT, RANGE_START, is_amount
from extract.readers.pdf.sheet import Rule, Run, Sheet, holds, union
from extract.readers.pdf.wrapping import mark_wrapped_in_cells

SMALLEST_CELL = 6.0  # points; a rule that overshoots by less does not open a row or column

_GOES_ON = re.compile("(?!その)[ぁ-ゖ]")

Place = tuple[int, int]
Network = tuple[list[Rule], list[Rule]]  # horizontal and vertical rules that touch


class _Reading(NamedTuple):
    """The cells that a network of rules makes, with their text."""

    xs: list[float]
    ys: list[float]
    cells: list[Cell]
    inside: list[Run]
    outside: list[Run]

    @property
    def box(self) -> Box:
        return self.xs[0], self.ys[0], self.xs[-1], self.ys[-1]

    def room_of(self, box: Box) -> tuple[Cell, Box]:
        """The cell that the centre of a box is in, with its own box."""
        xs, ys = self.xs, self.ys
        rooms = (
            (x, (xs[x.column], ys[x.row], xs[x.column + x.column_span], ys[x.row + x.row_span]))
            for x in self.cells
        )
        return next((cell, room) for cell, room in rooms if holds(room, box))


def take_ruled_tables(sheet: Sheet) -> list[Grid]:
    """The sheet's ruled tables. Their text and rules are taken off it."""
    within("rules", len(sheet.verticals))
    grids: list[Grid] = []
    taken: dict[int, tuple[Network, list[Run]]] = {}  # the rules and text of each grid
    # The smallest first, so that a table inside a frame keeps its text.
    for network in sorted(networks(sheet.horizontals, sheet.verticals), key=_area):
        if not (found := _read(network, sheet.runs, sheet)):
            continue
        used = set(network[0])
        if inner := [grid for grid in grids if union((grid.box, found.box)) == found.box]:
            rooms = [found.room_of(grid.box) for grid in inner]
            if not only_divide(inner, rooms, found.cells):
                # The outer rules only arrange tables and their captions, which read as they would without.
                sheet.horizontals = [rule for rule in sheet.horizontals if rule not in used]
                continue
            for grid, (_, room) in zip(inner, rooms, strict=True):
                rules, runs = taken[id(grid)]
                level, upright = stretched(*rules, grid.box, room)
                network = sorted(network[0] + level), sorted(network[1] + upright)
                sheet.runs = sheet.runs + runs
            grids = [grid for grid in grids if all(grid is not each for each in inner)]
            found = _read(network, sheet.runs, sheet) or found
        cells = with_items_apart(found.cells)
        if inner or _is_table(cells):
            grid = Grid(cells, found.xs, found.box, (sheet.number, sheet.number), ruled=True)
            _drop_unused_tracks(grid)
            mark_wrapped_in_cells(grid)
            grids.append(grid)
            taken[id(grid)] = network, found.inside
            sheet.runs = found.outside
            sheet.horizontals = [rule for rule in sheet.horizontals if rule not in used]
    return grids


def _read(network: Network, runs: list[Run], sheet: Sheet) -> _Reading | None:
    horizontals, verticals = network
    xs, ys = _borders(verticals, horizontals), _borders(horizontals, verticals)
    if len(xs) < 3 or len(ys) < 2:
        return None
    within("cells", len(xs) * len(ys))
    owners = _cells(xs, ys, horizontals, verticals)
    inside, outside = _share_out(runs, xs, ys, owners)
    cells = [cell for place, cell in owners.items() if place == (cell.row, cell.column)]
    for cell in cells:
        cell.lines = [
            row.line() for row in build_rows(inside[cell.row, cell.column], sheet, spread_gap=math.inf)
        ]
    return _Reading(xs, ys, cells, [run for held in inside.values() for run in held], outside)


def _area(network: Network) -> float:
    width, height = (max(r.end for r in rules) - min(r.start for r in rules) for rules in network)
    return width * height


def _borders(rules: list[Rule], crossing: list[Rule]) -> list[float]:
    """Where rules lie, and where the crossing rules end if no rule closes that side."""
    borders = sorted({rule.at for rule in rules})
    start, end = min(rule.start for rule in crossing), max(rule.end for rule in crossing)
    return (
        [start] * (borders[0] - start > SMALLEST_CELL) + borders + [end] * (end - borders[-1] > SMALLEST_CELL)
    )


def _walls(rules: list[Rule], borders: list[float], across: list[float]) -> set[Place]:
    """Each (border, track) along which a rule runs."""
    middles = [(start + end) / 2 for start, end in pairwise(across)]
    return {
        (bisect_left(borders, rule.at), track)
        for rule in rules
        for track in range(bisect_left(middles, rule.start), bisect_right(middles, rule.end))
    }


def _cells(
    xs: list[float], ys: list[float], horizontals: list[Rule], verticals: list[Rule]
) -> dict[Place, Cell]:
    """The cell that covers each (row, column)."""
    above, beside = _walls(horizontals, ys, xs), _walls(verticals, xs, ys)
    rows, columns = len(ys) - 1, len(xs) - 1
    owners: dict[Place, Cell] = {}
    for row in range(rows):
        for column in range(columns):
            if (row, column) in owners:
                continue
            right, bottom = column + 1, row + 1
            while right < columns and (right, row) not in beside and (row, right) not in owners:
                right += 1
            while bottom < rows and not any(
                (bottom, x) in above or (x > column and (x, bottom) in beside) for x in range(column, right)
            ):
                bottom += 1
            cell = Cell(row, column, [], bottom - row, right - column)
            owners.update({(y, x): cell for y in range(row, bottom) for x in range(column, right)})
    return owners


def _share_out(
    runs: list[Run], xs: list[float], ys: list[float], owners: dict[Place, Cell]
) -> tuple[dict[Place, list[Run]], list[Run]]:
    """Runs by the cell they lie in, cut where they cross a rule, and the runs outside the table."""
    inside: dict[Place, list[Run]] = defaultdict(list)
    outside = []
    for run in runs:
        if not (ys[0] <= run.middle < ys[-1] and run.right > xs[0] and run.left < xs[-1]):
            outside.append(run)
            continue
        row, start = bisect_right(ys, run.middle) - 1, 0
        centres = ((left + right) / 2 for left, right in zip(run.lefts, run.rights, strict=True))
        cells = (owners[row, bisect_right(xs, centre, 1, len(xs) - 1) - 1] for centre in centres)
        parts = [
            (place, len(list(same))) for place, same in groupby((cell.row, cell.column) for cell in cells)
        ]
        for place, length in parts:
            part = run.cut(start, start + length)
            # Digits on both sides of a rule may be one figure that overflowed its cell.
            part.doubtful |= any(
                cut and run.text[cut - 1 : cut + 1].isdecimal() and cut < len(run.text)
                for cut in (start, start + length)
            )
            inside[place].append(part)
            start += length
    return inside, outside


def _is_table(cells: list[Cell]) -> bool:
    """False for a frame, and where the rules leave rows or columns undivided, so alignment must tell them."""
    filled = [cell for cell in cells if cell.lines]
    undivided = sum(sum(map(is_amount, line.text.split("\t"))) > 1 for cell in filled for line in cell.lines)
    lone = len(filled) == 1 and len(filled[0].lines) > 3
    return (
        bool(filled)
        and not lone
        and len({cell.column for cell in cells}) > 1
        and undivided < 2
        and not _stacks_rows(cells)
    )


def _drop_unused_tracks(grid: Grid) -> None:
    """Remove rows and columns in which no cell starts, or that are too narrow to hold any text."""
    wide = {index for index, (a, b) in enumerate(pairwise(grid.borders)) if b - a > SMALLEST_CELL}
    rows = sorted({cell.row for cell in grid.cells if cell.lines})
    columns = sorted({cell.column for cell in grid.cells if cell.lines or cell.column in wide})
    for cell in grid.cells:
        bottom, right = (
            bisect_left(rows, cell.row + cell.row_span),
            bisect_left(columns, cell.column + cell.column_span),
        )
        cell.row, cell.column = bisect_left(rows, cell.row), bisect_left(columns, cell.column)
        cell.row_span, cell.column_span = bottom - cell.row, right - cell.column
    grid.cells = [cell for cell in grid.cells if cell.row_span and cell.column_span]
    grid.borders = [grid.borders[column] for column in columns] + grid.borders[-1:]


def _entries(lines: list[Line]) -> int:
    """How many labels the lines can be, counting none that plainly goes on from the one above."""
    return 1 + sum(
        not (_GOES_ON.match(line.text) or RANGE_START.search(above.text)) for above, line in pairwise(lines)
    )


def _stacks_rows(cells: list[Cell]) -> bool:
    """Whether one ruled row holds several rows of the table: figures one below another, each with a label."""
    for _, same in groupby(cells, key=lambda cell: cell.row):
        row = [cell.lines for cell in same if cell.lines and cell.row_span == 1]
        depth = max((sum(is_amount(line.text) for line in lines) for lines in row), default=0)
        labels = [
            _entries(lines) >= depth for lines in row if not any(is_amount(line.text) for line in lines)
        ]
        if depth > 1 and any(labels) and (depth > 2 or all(labels)):
            return True
        listed = len(row) > 1 and len({_entries(lines) for lines in row}) == 1 and _entries(row[0]) > 2
        if listed and all(DIGIT.search(line.text) for line in row[-1]):
            return True
    return False
