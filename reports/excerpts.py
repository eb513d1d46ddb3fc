"""A document's own lines around a place, for where there is no picture of the page."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby

from extract.readers.document import Box, Document, Line, Table
from tariffs.provenance import Location

CONTEXT = 2  # rows above and below
LONGEST_ROW = 600  # characters; of a longer row, only what is near a mark is shown
NEAR = 120


@dataclass(frozen=True, slots=True)
class Piece:
    text: str
    places: tuple[Location, ...] = ()  # those that it is the text of


@dataclass(frozen=True, slots=True)
class Row:
    number: int | None
    pieces: list[Piece]


def rows_by_page(document: Document) -> dict[int | None, list[list[Line]]]:
    """Each printed line, or the lines of one table row. Text and Word have the one page None."""
    pages: dict[int | None, list[list[Line]]] = {}
    for block in document.blocks:
        for row in _table_rows(block) if isinstance(block, Table) else [[block]]:
            if any(line.text.strip() for line in row):
                pages.setdefault(row[0].page, []).append(row)
    return pages


def _table_rows(table: Table) -> Iterable[list[Line]]:
    cells = sorted(table.cells, key=lambda cell: (cell.row, cell.column))
    for _, row in groupby(cells, lambda cell: cell.row):
        lines = sorted((line for cell in row for line in cell.lines), key=lambda x: x.number or x.page or 0)
        yield from (list(part) for _, part in groupby(lines, lambda line: (line.page, line.number)))


def excerpt(rows: list[list[Line]], places: list[Location]) -> list[Row]:
    hit = [i for i, row in enumerate(rows) if any(_holds(line, at) for line in row for at in places)]
    shown = rows[max(0, hit[0] - CONTEXT) : hit[-1] + CONTEXT + 1] if hit else []
    return [Row(row[0].number, _shortened(_pieces(row, places))) for row in shown]


def _holds(line: Line, at: Location) -> bool:
    if at.box and line.box:
        return _contains(line.box, (at.box[0] + at.box[2]) / 2, (at.box[1] + at.box[3]) / 2)
    return at.line is not None and line.number == at.line


def _contains(box: Box, x: float, y: float) -> bool:
    return box[0] <= x <= box[2] and box[1] <= y <= box[3]


def _pieces(row: list[Line], places: list[Location]) -> list[Piece]:
    """A token is marked wherever it stands on its line; a rule, or a token that wraps, marks the line."""
    owners: list[list[tuple[Location, ...]]] = [[() for _ in line.text] for line in row]
    for at in places:
        held = [i for i, line in enumerate(row) if _holds(line, at)]
        spans = [(i, span) for i in held for span in token_spans(row[i], at)]
        for i, span in spans or [(i, range(len(row[i].text))) for i in held]:
            for index in span:
                owners[i][index] += (at,)
    pieces: list[Piece] = []
    for line, marks in zip(row, owners, strict=True):
        pieces += [Piece(" │ ")] * bool(pieces)
        for marked, run in groupby(zip(line.text, marks, strict=True), lambda pair: pair[1]):
            pieces.append(Piece("".join(char for char, _ in run), marked))
    return pieces


def token_spans(line: Line, at: Location) -> list[range]:
    if not at.text:
        return []
    whole_token = rf"(?<![\d.．])(?<!\d[,，]){re.escape(at.text)}(?![.,．，]?\d)"
    return [range(*found.span()) for found in re.finditer(whole_token, line.text)]


def _shortened(pieces: list[Piece]) -> list[Piece]:
    if sum(len(piece.text) for piece in pieces) <= LONGEST_ROW:
        return pieces
    return [
        Piece(f"{each.text[:NEAR]} … {each.text[-NEAR:]}", each.places) if len(each.text) > 3 * NEAR else each
        for each in pieces
    ]
