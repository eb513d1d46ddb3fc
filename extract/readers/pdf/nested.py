"""Cells that hold more than one thing: a table of their own, or a list of items with an amount for each."""

import re
from bisect import bisect_right
from collections import Counter
from itertools import accumulate, groupby

from extract.readers.document import Box, Cell, Line
from extract.readers.pdf.grid import Grid, middle
from extract.readers.pdf.rules import REACH
from extract.readers.pdf.shapes import MARKER, is_amount
from extract.readers.pdf.sheet import Rule, box_of

_KINDS = [re.compile(words) for words in ("^[^(（].{0,3}[期季]", "^第.種", "^.{1,6}地[区域]$")]


def only_divide(inner: list[Grid], rooms: list[tuple[Cell, Box]], outer: list[Cell]) -> bool:
    """Whether tables in cells only divide those cells, and so take their meaning from the outer headers."""
    if any(cell.lines for cell, _ in rooms) or max(Counter(id(cell) for cell, _ in rooms).values()) > 1:
        return False
    has_amounts = any(is_amount(line.text) for cell in outer for line in cell.lines)
    is_headless = all(
        any(is_amount(line.text) for cell in grid.cells if not cell.row for line in cell.lines)
        for grid in inner
    )
    return has_amounts or is_headless


def stretched(level: list[Rule], upright: list[Rule], box: Box, room: Box) -> tuple[list[Rule], list[Rule]]:
    """The inner rules of the table in `box`, drawn out to the walls of the cell around it."""

    def inner(rules: list[Rule], along: int) -> list[Rule]:
        across = 1 - along
        return [
            Rule(
                at,
                room[along] if start < box[along] + REACH else start,
                room[along + 2] if end > box[along + 2] - REACH else end,
            )
            for at, start, end in rules
            if box[across] + REACH < at < box[across + 2] - REACH
        ]

    return inner(level, 0), inner(upright, 1)


def with_items_apart(cells: list[Cell]) -> list[Cell]:
    """The cells, with a row for each item where a ruled row lists several, each with its amount."""
    divided = {
        row: parts
        for row, same in groupby(cells, key=lambda cell: cell.row)
        if (parts := _items([cell for cell in same if cell.row_span == 1]))
    }
    if not divided:
        return cells
    depths = {row: max(map(len, parts.values())) for row, parts in divided.items()}
    height = max(cell.row + cell.row_span for cell in cells)
    starts = list(accumulate((depths.get(row, 1) for row in range(height)), initial=0))
    result = []
    for cell in cells:
        first, span = starts[cell.row], starts[cell.row + cell.row_span] - starts[cell.row]
        if items := divided.get(cell.row, {}).get(cell.column):
            result += [Cell(first + at, cell.column, x, 1, cell.column_span) for at, x in enumerate(items)]
        else:
            result.append(Cell(first, cell.column, cell.lines, span, cell.column_span))
    return sorted(result, key=lambda cell: (cell.row, cell.column))


def _items(row: list[Cell]) -> dict[int, list[list[Line]]]:
    """By column, the lines of each item. Empty unless every amount plainly belongs to one item."""
    priced = [cell for cell in row if sum(is_amount(line.text) for line in cell.lines) > 1]
    listed = next((x for x in row if x not in priced and sum(map(_opens_item, x.lines)) > 1), None)
    if not priced or listed is None:
        return _paired(row, priced)
    firsts = [at for at, line in enumerate(listed.lines) if not at or _opens_item(line)]
    items = [listed.lines[start:end] for start, end in zip(firsts, [*firsts[1:], None], strict=True)]
    tops = [box_of(item[0])[1] for item in items[1:]]
    parts = {listed.column: items}
    for cell in row:
        if cell is listed or len(cell.lines) < 2:
            continue
        dealt: list[list[Line]] = [[] for _ in items]
        for line in cell.lines:
            dealt[bisect_right(tops, middle(line))].append(line)
        if len(cell.lines) == len(items):
            parts[cell.column] = [[line] for line in cell.lines]
        elif cell in priced:
            if len({sum(is_amount(line.text) for line in lines) for lines in dealt} - {0}) > 1:
                return {}
            parts[cell.column] = dealt
        elif cell.column > listed.column:
            parts[cell.column] = dealt
    return parts


def _paired(row: list[Cell], priced: list[Cell]) -> dict[int, list[list[Line]]]:
    """Where the items have no numbers: like names, such as seasons, one for each amount."""
    depth = len(priced[0].lines) if priced else 0
    alike = [cell for cell in row if depth and len(cell.lines) == depth]
    named = any(all(kind.search(line.text) for line in x.lines) for x in alike for kind in _KINDS)
    spanning = any(len(cell.lines) == 1 for cell in row)  # without one, alignment tells the rows
    if not (named and spanning) or any(cell not in alike for cell in priced):
        return {}
    listed = [x for x in alike if x in priced or any(kind.search(x.lines[-1].text) for kind in _KINDS)]
    return {cell.column: [[line] for line in cell.lines] for cell in listed}


def _opens_item(line: Line) -> bool:
    marker = MARKER.match(line.text)
    return marker is not None and line.text[marker.end() :][:1] not in ("", *"のにをはでと、")
