"""The PDF reader."""

from collections.abc import Callable
from pathlib import Path

import pdfplumber

from extract.document import Cell, Line, Table


def read_pdf(
    data: bytes, path: Path, progress: Callable[[int, int], None] | None = None
) -> tuple[list[Line | Table], list[int]]:
    """A PDF's lines and tables in reading order, and the pages that could not be read."""
    import io, logging, re

    logging.getLogger("pdfminer").setLevel(logging.ERROR)
    blocks: list[Line | Table] = []
    unread = []
    full = False
    with pdfplumber.open(io.BytesIO(data)) as pdf:
        for raw in pdf.pages:
            page, number = raw.dedupe_chars(), raw.page_number
            if not page.chars:
                unread.append(number)

            def lines(part):
                return [
                    Line(x["text"], number, box=(x["x0"], x["top"], x["x1"], x["bottom"]))
                    for x in part.extract_text_lines(y_tolerance=6, x_tolerance=4)
                ]

            found = []
            rest = page
            for table in page.find_tables():
                xs = sorted({c[i] for c in table.cells for i in (0, 2)})
                ys = sorted({c[i] for c in table.cells for i in (1, 3)})
                cells = []
                for c in sorted(table.cells, key=lambda c: (c[1], c[0])):
                    inside = lambda o, c=c: (
                        c[0] <= (o["x0"] + o["x1"]) / 2 < c[2] and c[1] <= (o["top"] + o["bottom"]) / 2 < c[3]
                    )
                    held = lines(page.filter(inside))
                    for before, line in zip(held, held[1:]):
                        line.wrapped = before.box[2] > c[2] - 25
                    rest = rest.filter(lambda o, inside=inside: not inside(o))
                    row, column = ys.index(c[1]), xs.index(c[0])
                    cells.append(Cell(row, column, held, ys.index(c[3]) - row, xs.index(c[2]) - column))
                found.append((table.bbox[1], Table(cells)))
            body = [x for x in lines(rest) if 40 < x.box[1] and not re.fullmatch(r"[- ]*\d+[- ]*", x.text)]
            margin = max([x.box[2] for x in body] + [page.width * 0.8])
            for line in body:
                line.wrapped, full = full, line.box[2] > margin - 22
                found.append((line.box[1], line))
            blocks += [block for _, block in sorted(found, key=lambda pair: pair[0])]
            raw.close()
    return blocks, unread
