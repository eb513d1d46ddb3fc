"""Pages into one stream of lines and tables, with boxes as a viewer shows them."""

from collections.abc import Iterator
from itertools import groupby

from extract.readers.document import Line, Table
from extract.readers.pdf.aligned import with_aligned_tables
from extract.readers.pdf.continuation import continue_table
from extract.readers.pdf.furniture import remove_furniture
from extract.readers.pdf.grid import Grid, middle
from extract.readers.pdf.page import Page
from extract.readers.pdf.rows import Row
from extract.readers.pdf.sheet import Edges, Matrix, box_of
from extract.readers.pdf.wrapping import Margins

BREAK_PITCH = 2.5  # font sizes that a page or column break counts as
NEARLY_UPRIGHT = 0.2  # the slope up to which characters keep their own edges


def assemble(pages: list[Page]) -> list[Line | Table]:
    remove_furniture(pages)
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
    turned = {page.number: page.to_view for page in pages if page.to_view != Matrix()}
    for block in blocks if turned else ():
        for line in [block] if isinstance(block, Line) else [x for cell in block.cells for x in cell.lines]:
            if line.page in turned:
                _move(line, turned[line.page])
    return blocks


def _with_tables(pages: list[Page]) -> Iterator[Row | Grid]:
    last: Row | Grid | None = None
    for _, group in groupby((item for page in pages for item in page.items), key=type):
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
        if (row.page, row.column) != (before.page, before.column):
            offset = before.y + BREAK_PITCH * before.size - y
        row.y, before = y + offset, row


def _move(line: Line, to_view: Matrix) -> None:
    if line.edges and abs(to_view.b) < NEARLY_UPRIGHT * to_view.a:
        y = middle(line)
        sides = zip(*line.edges, strict=True)
        line.edges = Edges(*([to_view.point(x, y)[0] for x in side] for side in sides))
    else:
        line.edges = None
    line.box = to_view.box(box_of(line))
