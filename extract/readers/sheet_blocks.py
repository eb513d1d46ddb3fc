"""Cutting a sheet into titles, tables and notes, at its empty rows and columns."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import groupby

from extract.readers.document import Cell, Line, Table

_FIGURE = re.compile(r"[-△▲¥￥(（]?\d[\d,.，．]*円?(?:\d+銭)?[)）]?")


def blocks_of(cells: list[Cell], *, exact_spans: bool) -> Iterator[Line | Table]:
    """`cells` are the filled ones, in reading order."""
    for run in _runs(cells):
        for part in _side_by_side(run):
            yield from _blocks(part, exact_spans)


def _parted(cells: list[Cell], extent: Callable[[Cell], tuple[int, int]]) -> list[list[Cell]]:
    """Groups with an empty row, or an empty column, between them."""
    parts: list[list[Cell]] = []
    end = -1
    for cell in sorted(cells, key=extent):
        start, span = extent(cell)
        if start > end:
            parts.append([])
        parts[-1].append(cell)
        end = max(end, start + span)
    return [sorted(part, key=lambda cell: (cell.row, cell.column)) for part in parts]


def _runs(cells: list[Cell]) -> list[list[Cell]]:
    """Rows of figures after an empty row go on with the table above them."""
    runs: list[list[Cell]] = []
    for run in _parted(cells, lambda cell: (cell.row, cell.row_span)):
        first = [cell for cell in run if cell.row == run[0].row]
        last = [cell for cell in runs[-1] if cell.row == runs[-1][-1].row] if runs else []
        if len(last) > 1 and _is_figure(first[-1]) and first[-1].column in {cell.column for cell in last}:
            runs[-1] += run
        else:
            runs.append(run)
    return runs


def _side_by_side(run: list[Cell]) -> list[list[Cell]]:
    """An empty column parts two tables if each has labels and figures; otherwise it is only a gap."""
    parts: list[list[Cell]] = []
    for part in _parted(run, lambda cell: (cell.column, cell.column_span)):
        left = min(cell.column for cell in part)
        has_labels = not any(_is_figure(cell) for cell in part if cell.column == left)
        if not parts or (has_labels and any(map(_is_figure, part)) and any(map(_is_figure, parts[-1]))):
            parts.append([])
        parts[-1] += part
    return [sorted(part, key=lambda cell: (cell.row, cell.column)) for part in parts]


def _blocks(cells: list[Cell], exact_spans: bool) -> Iterator[Line | Table]:
    rows = [list(row) for _, row in groupby(cells, lambda cell: cell.row)]
    wide = [index for index, row in enumerate(rows) if len(row) > 1]
    if not wide:
        yield from (line for cell in cells for line in cell.lines)
        return
    first, last = wide[0], wide[-1]
    left = min(row[0].column for row in rows[first : last + 1])
    if first and rows[first - 1][0].column > left and rows[first - 1][0].column_span > 1:
        first -= 1  # a header over some of the columns
    bottom = max(cell.row + cell.row_span for row in rows[first : last + 1] for cell in row)
    while rows[last + 1 :] and (rows[last + 1][0].row < bottom or _is_figure(rows[last + 1][0])):
        last += 1
    inside = [cell for row in rows[first : last + 1] for cell in row]
    columns = {column: index for index, column in enumerate(sorted({cell.column for cell in inside}))}
    yield from (line for row in rows[:first] for line in row[0].lines)
    yield Table(
        [
            replace(
                cell,
                row=cell.row - inside[0].row,
                column=columns[cell.column],
                column_span=sum(cell.column <= each < cell.column + cell.column_span for each in columns),
            )
            for cell in inside
        ],
        # People leave a cell empty for "as above" as often as they merge it.
        exact_spans and any(cell.row_span > 1 for cell in inside),
    )
    yield from (line for row in rows[last + 1 :] for line in row[0].lines)


def _is_figure(cell: Cell) -> bool:
    return bool(_FIGURE.fullmatch(cell.lines[0].text.strip()))
