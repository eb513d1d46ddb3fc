"""One sheet into rows and ruled tables in reading order: page by page, block by block, column by column."""

from bisect import bisect_left
from dataclasses import dataclass

from extract.readers.document import Box
from extract.readers.pdf.beside import Band, bands_of
from extract.readers.pdf.directions import blocks_of, doubt_struck, sheet_of, upright
from extract.readers.pdf.fractions import join_fractions
from extract.readers.pdf.grid import Grid
from extract.readers.pdf.leaves import leaves_of
from extract.readers.pdf.raised import with_small_sen
from extract.readers.pdf.rows import Row, build_rows
from extract.readers.pdf.ruled import take_ruled_tables
from extract.readers.pdf.rules import merged
from extract.readers.pdf.shapes import SENTENCE
from extract.readers.pdf.sheet import Frame, Matrix, Rule, Run, Sheet, box_of, union
from extract.readers.pdf.strands import runs_one_way
from extract.readers.pdf.turning import onto

PROSE_LENGTH = 12  # characters in a piece
PROSE_LINES = 4  # needed on each side of a gutter
CROSSING = 0.2  # the share of those lines that may cross it, as titles do
GUTTER_STEP = 12  # points; gutters are rounded so that pages share their margins

Item = Row | Grid


@dataclass(slots=True)
class Page:
    number: int
    height: float
    to_view: Matrix
    items: list[Item]
    is_read: bool = True  # False if its layout is not understood
    is_vertical: bool = False  # it holds vertical writing
    leaves: int = 1  # how many pages are printed on it


def lay_out(sheet: Sheet) -> Page:
    if not (one_way := runs_one_way(sheet.runs)):
        doubt_struck(sheet)
    sheet.horizontals = merged(sheet.horizontals)
    sheet.verticals = merged(sheet.verticals)
    sheet = sheet if one_way else upright(sheet)
    leaves = leaves_of(sheet)
    page = Page(sheet.number, sheet.height, sheet.to_view, [], leaves=len(leaves))
    if one_way and len(leaves) == 1:
        page.items = _items(sheet)
        return page
    for index, leaf in enumerate(leaves):
        if leaf.runs:
            _add_leaf(page, leaf, index)
    return page


def _add_leaf(page: Page, leaf: Sheet, index: int) -> None:
    blocks, is_placed = blocks_of(leaf)
    main = blocks[0]
    laid_out = []
    for block in blocks:
        part = sheet_of(block, leaf)
        left, _, right, _ = onto(leaf, block.turn).box(block.box)
        items = _items(part, None if block is main else (left, right))
        for item in items:
            item.frame = Frame(index, block.turn, part.height, part.to_view)
        laid_out.append(items)
    body, matrix = laid_out[0], onto(leaf, main.turn)
    seen = [leaf.to_view.box(strand.box) for strand in main.strands]
    places = [_place(matrix.box(x.box), leaf.to_view.box(x.box), body, seen) for x in blocks[1:]]
    for place, items in sorted(zip(places, laid_out[1:], strict=True), key=lambda x: x[0])[::-1]:
        body[place[0] : place[0]] = items
    page.items += body
    page.is_read &= is_placed
    page.is_vertical |= any(block.is_vertical for block in blocks) or any(
        strand.is_vertical for label in main.labels for strand in label if not is_placed
    )


def _place(box: Box, as_seen: Box, body: list[Item], body_as_seen: list[Box]) -> tuple[int, float]:
    """Where a block goes in the main text: before or after it all, or after the sentence beside it."""
    _, top, _, bottom = union(body_as_seen or [as_seen])
    if as_seen[3] <= top or as_seen[1] >= bottom:
        return (0 if as_seen[3] <= top else len(body)), as_seen[1]
    at = next((index for index, item in enumerate(body) if item.box[1] >= box[3] - 1), len(body))
    if at and body[at - 1].box[3] > box[1]:
        ends = (
            x for x in range(at, len(body)) if isinstance(row := body[x - 1], Grid) or row.text[-1] == "。"
        )
        at = next(ends, len(body))
    return at, box[1]


def _items(sheet: Sheet, column: tuple[float, float] | None = None) -> list[Item]:
    """The content of a sheet whose text all runs from left to right."""
    sheet.runs = with_small_sen(sheet.runs)
    join_fractions(sheet)
    grids = take_ruled_tables(sheet)
    return _in_order(sheet.runs, grids, sheet, column or (0, round(sheet.width)))


def _in_order(runs: list[Run], grids: list[Grid], sheet: Sheet, column: tuple[float, float]) -> list[Item]:
    rows = build_rows(runs, sheet)
    gutter = _gutter(rows)
    if gutter is None:
        _note_rules(rows, sheet.horizontals)
        items = _downward(rows, grids, column)
        for band in bands_of(rows, grids):
            inside = [index for index, item in enumerate(items) if band.holds(item.box)]
            rest = [item for item in items if not band.holds(item.box)]
            sides = _side_by_side(band, [items[index] for index in inside], runs, sheet)
            items = [*rest[: inside[0]], *sides, *rest[inside[0] :]] if inside else items
        return items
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


def _downward(rows: list[Row], grids: list[Grid], column: tuple[float, float]) -> list[Item]:
    items: list[Item] = [*rows, *grids]
    for item in items:
        item.column = column
    return sorted(items, key=lambda item: item.box[1]) if grids else items


def _side_by_side(band: Band, items: list[Item], runs: list[Run], sheet: Sheet) -> list[Item]:
    """The items of a band, one side after the other. Each side's rows are built afresh."""
    pieces = [box_of(piece) for item in items if isinstance(item, Row) for piece in item.pieces]
    sides: list[list[Run]] = [[] for _ in band.sides]
    for run in runs:
        x, y = (run.left + run.right) / 2, run.middle
        if piece := next(
            (box for box in pieces if box[0] <= x <= box[2] and box[1] - 1 <= y <= box[3]), None
        ):
            sides[band.side_of(piece)].append(run)
    ordered = []
    for side, (left, right) in enumerate(band.sides):
        rows = build_rows(sides[side], sheet)
        _note_rules(
            rows, [x for x in sheet.horizontals if x.start < right and left < x.end and x.at > band.top - 8]
        )
        grids = [item for item in items if isinstance(item, Grid) and band.side_of(item.box) == side]
        ordered += _downward(rows, grids, (left, right))
    for item in ordered:
        item.beside = True
    return ordered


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
        if all(any(SENTENCE.search(piece.text) for piece in side) for side in (left, right)):
            return (max(box_of(piece)[2] for piece in left) + start) / 2
    return None


def _note_rules(rows: list[Row], horizontals: list[Rule]) -> None:
    """Give each rule that is in no ruled table to the row below it."""
    middles = [(row.box[1] + row.box[3]) / 2 for row in rows]
    for rule in horizontals:
        if (below := bisect_left(middles, rule.at)) < len(rows):
            rows[below].rules_above.append((rule.start, rule.end))
