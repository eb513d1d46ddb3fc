"""Pages into one stream of lines and tables, with boxes as a viewer shows them."""

from collections.abc import Iterator
from itertools import groupby

from extract.readers.document import LeftOut, Line, Table
from extract.readers.edges import Edges
from extract.readers.pdf.aligned import with_aligned_tables
from extract.readers.pdf.continuation import continue_table, in_table_order
from extract.readers.pdf.furniture import remove_furniture
from extract.readers.pdf.grid import Grid, middle
from extract.readers.pdf.page import Page
from extract.readers.pdf.rows import Row
from extract.readers.pdf.sheet import Frame, Matrix, box_of
from extract.readers.pdf.wrapping import Margins

BREAK_PITCH = 2.5  # font sizes that a page or column break counts as
NEARLY_UPRIGHT = 0.2  # the slope up to which characters keep their own edges

Place = tuple[int, Matrix]  # a page of the file, and the map onto it as a viewer shows it


def assemble(pages: list[Page]) -> tuple[list[Line | Table], list[LeftOut]]:
    """The blocks, and the page numbers and running heads that are not among them."""
    places = _renumber(pages)
    furniture = _remove_furniture_by_frame(pages)
    items = list(_with_tables(pages))
    margins = Margins(item for item in items if isinstance(item, Row))
    blocks: list[Line | Table] = []
    before: Row | Grid | None = None
    for item in items:
        if isinstance(item, Row):
            line = item.line()
            line.wrapped = (
                isinstance(before, Row) and item.page - before.page <= 1 and margins.continues(before, item)
            )
            blocks.append(line)
        else:
            blocks.append(
                Table(sorted(item.cells, key=lambda cell: (cell.row, cell.column)), item.exact_spans)
            )
        before = item
    for block in blocks if places else ():
        for line in [block] if isinstance(block, Line) else [x for cell in block.cells for x in cell.lines]:
            if line.page in places:
                line.page, to_view = places[line.page]
                _move(line, to_view)
    return blocks, furniture


def _renumber(pages: list[Page]) -> dict[int, Place]:
    """Number rows and tables by the pages that a reader counts, of which a sheet may hold several.

    Until the end, a line's page is then the key to its place, since a table may join lines of several frames.
    """
    if not any(item.frame for page in pages for item in page.items):
        return {page.number: (page.number, page.to_view) for page in pages if page.to_view != Matrix()}
    keys: dict[Place, int] = {}
    is_imposed = any(item.frame and item.frame.leaf for page in pages for item in page.items)
    first = 1
    for page in pages:
        for item in page.items:
            number = first + (item.frame.leaf if item.frame else 0)
            place = page.number, item.frame.to_view if item.frame else page.to_view
            for line in item.pieces if isinstance(item, Row) else item.lines:
                line.page = keys.setdefault(place, len(keys))
            if isinstance(item, Row):
                item.page = number
            else:
                item.pages = number, number
        first += page.leaves if is_imposed else 1
    return {key: place for place, key in keys.items()}


def _remove_furniture_by_frame(pages: list[Page]) -> list[LeftOut]:
    """Each frame has margins of its own. Turned text is compared only with turned text."""
    parts: dict[bool, list[Page]] = {False: [], True: []}
    for page in pages:
        framed: dict[Frame | None, list[Row | Grid]] = {} if page.items else {None: []}
        for item in page.items:
            framed.setdefault(item.frame, []).append(item)
        for own, items in framed.items():
            frame = own or Frame(0, 0, page.height, page.to_view)
            is_turned = bool(frame.turn) and frame.to_view.a < NEARLY_UPRIGHT
            parts[is_turned].append(Page(page.number, frame.height, frame.to_view, items))
    furniture = [each for alike in parts.values() for each in remove_furniture(alike)]
    kept = {id(item) for alike in parts.values() for part in alike for item in part.items}
    for page in pages:
        page.items = [item for item in page.items if id(item) in kept]
    return furniture


def _with_tables(pages: list[Page]) -> Iterator[Row | Grid]:
    last: Row | Grid | None = None
    for _, group in groupby(in_table_order([item for page in pages for item in page.items]), key=type):
        items: list[Row | Grid] = list(group)
        if rows := [item for item in items if isinstance(item, Row)]:
            _set_heights(rows)
            items = list(with_aligned_tables(rows))
        for item in items:
            if not (isinstance(last, Grid) and isinstance(item, Grid) and continue_table(last, item)):
                yield (last := item)


def _set_heights(rows: list[Row]) -> None:
    offset, before = 0.0, rows[0]
    for row in rows:
        y = (row.box[1] + row.box[3]) / 2
        moved = (row.page, row.column, row.frame) != (before.page, before.column, before.frame)
        if moved or y + offset < before.y:  # heights never fall, as they would from one block to the next
            offset = before.y + BREAK_PITCH * before.size - y
        row.y, before = y + offset, row


def _move(line: Line, to_view: Matrix) -> None:
    if to_view == Matrix():
        return
    if line.edges and abs(to_view.b) < NEARLY_UPRIGHT * to_view.a:
        y = middle(line)
        sides = zip(*line.edges, strict=True)
        line.edges = Edges(*([to_view.point(x, y)[0] for x in side] for side in sides))
    else:
        line.edges = None
    line.box = to_view.box(box_of(line))
