"""Rows that line up, into a grid. Amounts fix the rows and columns; the other text is placed around them."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from extract.readers.document import Cell, Line
from extract.readers.pdf.grid import Grid, deal, widest_step
from extract.readers.pdf.opening import within
from extract.readers.pdf.rows import Row, joined
from extract.readers.pdf.shapes import OPENING_BRACKETS, RANGE_END, RANGE_START, is_amount
from extract.readers.pdf.sheet import box_of, union
from extract.readers.pdf.wrapping import mark_wrapped_in_cells

LEVEL = 0.3  # font sizes within which two things are at one height, or start at one edge
CENTRED = 0.3  # of the pitch of rows or columns: how far off its middle a label may stand
ROW_PITCH = 2.4  # font sizes, where one row alone does not show it
TIGHTER = 0.92  # of the pitch between rows, for the lines of one cell

Extent = tuple[float, float]


class Piece(NamedTuple):
    line: Line
    row: Row
    first: int  # column
    last: int


Stacks = list[tuple[range, list[Piece]]]  # the rows that each cell of a column covers, and its lines


def build_grid(rows: list[Row]) -> Grid:
    stub = min(box_of(row.pieces[0])[2] for row in rows)
    priced = [
        index
        for index, row in enumerate(rows)
        if any(is_amount(x.text) and (box_of(x)[0] > stub or x is not row.pieces[0]) for x in row.pieces)
    ]
    body_start = priced[0] if priced else 0
    columns = _with_group_labels(_columns(rows[body_start:], rows[:body_start]), rows[body_start:])
    within("cells", len(columns) * len(rows))
    pieces = [piece for row in rows for piece in _place(row, columns)]
    anchors = _anchors(rows, pieces, bool(priced))
    start = _body_start(rows, anchors[0], pieces)
    header = _header([piece for piece in pieces if piece.row.y < start], columns, anchors)
    depth = max((cell.row + cell.row_span for cell in header), default=0)
    cells = header + _body([piece for piece in pieces if piece.row.y >= start], anchors, columns, depth)
    cells = _filled_out(cells, len(columns))
    borders = [left for left, _ in columns] + [columns[-1][1]]
    box = union(row.box for row in rows)
    grid = Grid(cells, borders, box, (rows[0].page, rows[-1].page), False, False, rows[0].column)
    grid.beside = rows[0].beside
    mark_wrapped_in_cells(grid, [right for _, right in columns])
    return grid


def _extent(line: Line) -> Extent:
    return box_of(line)[0], box_of(line)[2]


def _overlapped(extent: Extent, columns: list[Extent]) -> list[int]:
    return [index for index, (left, right) in enumerate(columns) if left < extent[1] and extent[0] < right]


def _columns(body: list[Row], header: list[Row]) -> list[Extent]:
    """The strips that the text fills. The fullest rows come first, so a spanning cell joins no columns."""
    columns: list[Extent] = []
    widest = max(len(row.pieces) for row in body + header)
    for row in sorted(body, key=lambda row: -len(row.pieces)):
        extents = [_extent(piece) for piece in row.pieces]
        complete = len(extents) == len(columns) == widest and all(
            _overlapped(extent, columns) in ([], [index]) for index, extent in enumerate(extents)
        )
        for index, extent in enumerate(extents):
            hit = [index] if complete else _overlapped(extent, columns)
            if not hit:
                columns = sorted([*columns, extent])
            elif len(hit) == 1:
                columns[hit[0]] = min(extent[0], columns[hit[0]][0]), max(extent[1], columns[hit[0]][1])
    # A header may name a column that is empty below it.
    fullest = max(header, key=lambda row: len(row.pieces), default=None)
    if fullest and len(fullest.pieces) > len(columns):
        columns += [extent for extent in map(_extent, fullest.pieces) if not _overlapped(extent, columns)]
    for extent in (_extent(row.pieces[0]) for row in header):
        if extent[1] < min(columns)[0] and any(_extent(row.pieces[0])[0] > extent[1] for row in header):
            columns.append(extent)
    return sorted(columns)


def _with_group_labels(columns: list[Extent], body: list[Row]) -> list[Extent]:
    """Split the first column where a label stands between two rows, to the left of their own labels."""
    left, right = columns[0]
    for above, row, below in zip(body, body[1:], body[2:], strict=False):
        inner = min(box_of(each.pieces[0])[0] for each in (above, below))
        if len(row.pieces) == 1 and row.box[2] < inner < right:
            return [(left, row.box[2]), (inner, right), *columns[1:]]
    return columns


def _place(row: Row, columns: list[Extent]) -> list[Piece]:
    hits = [_overlapped(_extent(line), columns) for line in row.pieces]
    if len(hits) == len(columns) and all(not hit or index in hit for index, hit in enumerate(hits)):
        return [Piece(line, row, index, index) for index, line in enumerate(row.pieces)]
    pieces: list[Piece] = []
    for line, hit in zip(row.pieces, hits, strict=True):
        centre = sum(_extent(line))
        hit = hit or [min(range(len(columns)), key=lambda index: abs(sum(columns[index]) - centre))]
        if pieces and hit[-1] <= pieces[-1].last:
            pieces[-1] = pieces[-1]._replace(line=joined([pieces[-1].line, line]))
        else:
            pieces.append(Piece(line, row, max(hit[0], pieces[-1].last + 1 if pieces else 0), hit[-1]))
    return pieces


def _anchors(rows: list[Row], pieces: list[Piece], priced: bool) -> list[Row]:
    """One printed row for each row of the body: those with an amount in the column that has most."""
    by_column: dict[int, list[Row]] = defaultdict(list)
    for piece in pieces:
        if piece.first and is_amount(piece.line.text):
            by_column[piece.first].append(piece.row)
    anchors = max(by_column.values(), key=len, default=[]) if priced else []
    if not anchors:  # a table of words: the column with the fewest lines has one for each row
        for piece in pieces:
            by_column[piece.first].append(piece.row)
        full = [row for row in rows if len(row.pieces) > 1]
        enough = [found for _, found in sorted(by_column.items()) if len(found) >= len(full)]
        anchors = min(enough, key=len, default=full)
    anchors = anchors or rows  # cells that stand half a line apart leave no row with two of them
    # A row that stands as far from its neighbours as rows do is one: a group's label, or a dash for a price.
    pitch = _pitch(anchors)
    chosen = {id(row) for row in anchors}
    labelled = {id(piece.row) for piece in pieces if piece.first == 0}
    for above, row, below in zip(rows, rows[1:], [*rows[2:], None], strict=False):
        distance = min(row.y - above.y, below.y - row.y if below else pitch)
        opens = id(row) in labelled or len(row.pieces) > 2
        # One amount shows no pitch, so there every further label with its value is a row.
        # So is a term beside a formula or a sentence, in a list of terms of which only some are amounts.
        is_term = len(row.pieces) == 2 and id(row) in labelled and _is_wordy(row, anchors)
        is_pair = (is_term or len(anchors) == 1 < len(row.pieces)) and not _runs_on(above, row)
        if (
            row.y > anchors[0].y
            and (distance >= TIGHTER * pitch or is_pair)
            and opens
            and not row.text.startswith(OPENING_BRACKETS)
        ):
            chosen.add(id(row))
    # Rows at one height, as text printed over text makes them, are one row of the table.
    return [next(level) for _, level in groupby((x for x in rows if id(x) in chosen), key=lambda x: x.y)]


def _is_wordy(row: Row, anchors: list[Row]) -> bool:
    """In a table of two columns, its value is longer than any amount."""
    length = len(row.pieces[-1].text)
    are_terms = all(len(each.pieces) == 2 and not is_amount(each.pieces[0].text) for each in anchors)
    return are_terms and all(length > len(each.pieces[-1].text) + 4 for each in anchors)


def _runs_on(above: Row, row: Row) -> bool:
    """A row's last cell is a bracketed note on the one above, or closes a bracket opened there."""
    opened = sum(map(above.text.count, "(（")) > sum(map(above.text.count, ")）"))
    return opened or row.pieces[-1].text.startswith(OPENING_BRACKETS)


def _pitch(anchors: list[Row]) -> float:
    return min((below.y - above.y for above, below in pairwise(anchors)), default=ROW_PITCH * anchors[0].size)


def _body_start(rows: list[Row], anchor: Row, pieces: list[Piece]) -> float:
    """The height of the body's first line, which is above the first amount if a cell has several lines."""
    priced = {piece.first for piece in pieces if piece.row is anchor and is_amount(piece.line.text)}
    heads = [piece.row.y for piece in pieces if piece.row.y < anchor.y and piece.last in priced]
    between = [row for row in rows if max(heads, default=rows[0].y) <= row.y <= anchor.y]
    if not heads:
        return between[0].y if anchor.y - between[0].y < 2 * anchor.size else anchor.y
    ruled = [row.y for row in between[1:] if row.rules_above]
    return ruled[0] if ruled else between[widest_step([row.y for row in between])].y


def _centred_spans(centres: list[float], slots: Sequence[Extent], pitch: float) -> list[range] | None:
    """Neighbouring ranges of slots, from the first slot on, such that each label is centred on its range."""
    spans, start = [], 0
    for centre in centres:
        ends = range(start, len(slots))
        error, end = min(
            ((abs((slots[start][0] + slots[x][1]) / 2 - centre), x) for x in ends), default=(pitch, 0)
        )
        if error > CENTRED * pitch:
            return None
        spans.append(range(start, end + 1))
        start = end + 1
    return spans


def _body(pieces: list[Piece], anchors: list[Row], columns: list[Extent], depth: int) -> list[Cell]:
    ruled = list({piece.row.y: piece.row for piece in pieces if piece.row.rules_above}.values())
    heights = [row.y for row in anchors]
    # Each rule, under the index of the body row that it opens.
    rules = {bisect_left(heights, row.y): row for row in ruled if heights[0] < row.y <= heights[-1]}
    cells = []
    for column, group in groupby(
        sorted(pieces, key=lambda piece: piece.first), key=lambda piece: piece.first
    ):
        members = list(group)
        if rules and len(rules) >= len(anchors) - 1 - (anchors[-1].page - anchors[0].page):
            stacks = _between_rules(members, anchors, rules, sum(columns[column]) / 2)
        else:
            stacks = _around_anchors(members, anchors)
        for span, stack in stacks:
            width = min(piece.last for piece in stack) - column + 1
            cells.append(Cell(depth + span.start, column, [piece.line for piece in stack], len(span), width))
    return cells


def _between_rules(members: list[Piece], anchors: list[Row], rules: dict[int, Row], x: float) -> Stacks:
    """A column's cells where every row is ruled off. A rule that skips the column shows a merged cell."""
    starts = [
        index
        for index in range(1, len(anchors))
        if index not in rules or any(start < x < end for start, end in rules[index].rules_above)
    ]
    tops = [rules.get(index, anchors[index]).y for index in starts]
    spans = [range(start, end) for start, end in pairwise([0, *starts, len(anchors)])]
    return [
        (spans[at], list(same)) for at, same in groupby(members, key=lambda x: bisect_right(tops, x.row.y))
    ]


def _around_anchors(members: list[Piece], anchors: list[Row]) -> Stacks:
    """A column's cells: its lines go to the nearest rows, unless they are labels centred over several."""
    heights, pitch = [row.y for row in anchors], _pitch(anchors)
    stacks: Stacks = []
    for row, piece in zip(deal([piece.row.y for piece in members], heights), members, strict=True):
        if stacks and (stacks[-1][0].stop > row or _is_one_range(stacks[-1][1][-1], piece)):
            stacks[-1] = range(stacks[-1][0].start, row + 1), [*stacks[-1][1], piece]
        else:
            stacks.append((range(row, row + 1), [piece]))
    if len(stacks) == len(anchors):
        return stacks
    labels = _stacked(members, pitch)
    centres = [(label[0].row.y + label[-1].row.y) / 2 for label in labels]
    # Row by row if heights fail, as they do when a page break lies among the rows.
    places = [_row_number(y, heights) for y in centres]
    firsts, lasts = (_level_rows([label[end] for label in labels], anchors) for end in (0, -1))
    if firsts and firsts[0] == 0:  # set at the top
        return stacks
    # Set at the foot. Labels on consecutive rows are each their own row's.
    if lasts and lasts[-1] == len(anchors) - 1 and not any(b - a == 1 for a, b in pairwise(lasts)):
        return [(range(a + 1, b + 1), x) for (a, b), x in zip(pairwise([-1, *lasts]), labels, strict=True)]
    for spans in (
        _centred_spans(centres, [(y, y) for y in heights], pitch),
        _centred_spans(places, [(row, row) for row in range(len(heights))], 1),
    ):
        if spans and spans[-1].stop == len(anchors):
            return list(zip(spans, labels, strict=True))
    return stacks


def _level_rows(pieces: list[Piece], anchors: list[Row]) -> list[int] | None:
    """The body row that each piece is printed in, if each is in one."""
    rows = {id(row): index for index, row in enumerate(anchors)}
    found = [rows[id(piece.row)] for piece in pieces if id(piece.row) in rows]
    return found if len(found) == len(pieces) else None


def _row_number(y: float, heights: list[float]) -> float:
    if len(heights) == 1:
        return 0
    below = bisect_left(heights, y, 1, len(heights) - 1)
    return below - (heights[below] - y) / (heights[below] - heights[below - 1])


def _is_one_range(above: Piece, below: Piece) -> bool:
    return bool(RANGE_START.search(above.line.text) and RANGE_END.match(below.line.text)) and (
        below.row.y - above.row.y < ROW_PITCH * above.row.size
    )


def _stacked(pieces: list[Piece], pitch: float) -> list[list[Piece]]:
    stacks = [[pieces[0]]]
    for above, piece in pairwise(pieces):
        if piece.row.y - above.row.y < TIGHTER * pitch or _is_one_range(above, piece):
            stacks[-1].append(piece)
        else:
            stacks.append([piece])
    return stacks


def _header(pieces: list[Piece], columns: list[Extent], anchors: list[Row]) -> list[Cell]:
    """Header lines stack into one cell, except that a spanning label or a new row label starts a level."""
    cells: dict[tuple[int, int], Cell] = {}
    level, spanned, labelled = 0, False, None
    for _, group in groupby(pieces, key=lambda piece: piece.row.y):
        members = list(group)
        row = members[0].row
        spread = _spread(members, pieces, columns)
        spans = any(piece.last > piece.first for piece in spread)
        relabelled = (
            spread[0].first == 0
            and labelled is not None
            and (len(spread) == len(columns) or row.y - labelled >= TIGHTER * _pitch(anchors))
        )
        if cells and (
            spanned or (relabelled and len(spread) > 1 and not row.text.startswith(OPENING_BRACKETS))
        ):
            level += 1
        spanned = spans
        labelled = row.y if spread[0].first == 0 else labelled
        for piece in spread:
            cell = cells.setdefault(
                (level, piece.first), Cell(level, piece.first, [], 1, piece.last - piece.first + 1)
            )
            cell.lines.append(piece.line)
    return list(cells.values())


def _spread(members: list[Piece], header: list[Piece], columns: list[Extent]) -> list[Piece]:
    """One header row's pieces, each widened over the columns whose own headers stand below it."""
    row = members[0].row
    lower = [
        piece
        for piece in header
        if piece.row.y - row.y > row.size and piece.first and not _is_unit(piece.line.text)
    ]
    beside = {x.first for x in header if x.row is not row and abs(x.row.y - row.y) <= row.size}
    free = sorted({x for piece in lower for x in range(piece.first, piece.last + 1)} - beside)
    labels = [piece for piece in members if piece.first in free]
    if not labels or len(labels) >= len(free) or free != list(range(free[0], free[-1] + 1)):
        return members
    slots = [columns[x] for x in free]
    for piece in lower:
        if piece.first == piece.last and piece.first in free:
            left, right = slots[index := piece.first - free[0]]
            slots[index] = min(left, _extent(piece.line)[0]), max(right, _extent(piece.line)[1])
    spans = _label_spans([_extent(piece.line) for piece in labels], slots, row.size)
    if spans is None:
        return members
    widened = {
        id(x): x._replace(first=free[span[0]], last=free[span[-1]])
        for x, span in zip(labels, spans, strict=True)
    }
    return [widened.get(id(piece), piece) for piece in members]


def _is_unit(text: str) -> bool:
    """Whether a header line such as (円/月) belongs to the line above it. (税込) may head a column."""
    return text.startswith(OPENING_BRACKETS) and ("税" not in text or "円" in text)


def _label_spans(labels: list[Extent], slots: list[Extent], size: float) -> list[range] | None:
    """The slots under each label: labels start at their first slot, end at their last, or are centred."""
    starts = [x for left, _ in labels for x, slot in enumerate(slots) if abs(slot[0] - left) < LEVEL * size]
    if len(starts) == len(labels):
        return [range(start, end) for start, end in pairwise([*starts, len(slots)])]
    ends = [
        x + 1 for _, right in labels for x, slot in enumerate(slots) if abs(slot[1] - right) < LEVEL * size
    ]
    if len(ends) == len(labels):
        first = max(0, 2 * ends[0] - ends[1]) if len(ends) > 1 else 0
        return [range(start, end) for start, end in pairwise([first, *ends])]
    pitch = (slots[-1][1] - slots[0][0]) / len(slots)
    for skipped in range(len(slots)):
        if spans := _centred_spans([sum(label) / 2 for label in labels], slots[skipped:], pitch):
            return [range(span.start + skipped, span.stop + skipped) for span in spans]
    return None


def _filled_out(cells: list[Cell], width: int) -> list[Cell]:
    """Cells in order, cut back where they would cover another, with an empty cell in every other place."""
    starts = {(cell.row + step, cell.column) for cell in cells for step in range(cell.row_span)}
    covered = set()
    for cell in cells:
        rows = range(cell.row, cell.row + cell.row_span)
        for column in range(cell.column + 1, cell.column + cell.column_span):
            if any((row, column) in starts for row in rows):
                cell.column_span = column - cell.column
                break
        covered |= {(row, cell.column + step) for row in rows for step in range(cell.column_span)}
    height = max(row for row, _ in covered) + 1
    empty = [
        Cell(row, column, [])
        for row in range(height)
        for column in range(width)
        if (row, column) not in covered
    ]
    return sorted(cells + empty, key=lambda cell: (cell.row, cell.column))
