"""Where the marks lie: as outlines over a PDF's pages, or as stretches of a text."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import NamedTuple

from extract.readers.document import Box, Cell, Document, Line, Table, lines_in
from extract.reading import Reading
from reports.excerpts import token_spans
from reports.marked.marks import KINDS, Mark, Stretch, marks_in, say
from tariffs.messages import Message
from tariffs.provenance import Location
from verify.result import Result

_HEADING = re.compile(r"^#{1,6} ")  # in Markdown
_MARGIN = 1  # points around a box


class Picture(NamedTuple):
    address: str
    width: float  # points
    height: float


class Shape(NamedTuple):
    mark: Mark
    path: str  # SVG, in points. Empty for the whole page


class Run(NamedTuple):
    text: str
    marks: tuple[Mark, ...]  # from the bottom up


class Printed(NamedTuple):
    """A line or a table of a text."""

    number: int | None
    runs: list[Run] = []
    rows: list[list[tuple[Cell, list[list[Run]]]]] = []
    is_heading: bool = False


@dataclass(slots=True)
class Marked:
    """A PDF has `pages`, any other document `blocks`, and tariff data neither."""

    marks: list[Mark] = field(default_factory=list)
    pages: dict[int, list[Shape]] = field(default_factory=dict)
    blocks: list[Printed] = field(default_factory=list)
    notes: list[list[Message]] = field(default_factory=list)  # each once, for most sentences share theirs
    note_of: dict[Mark, int] = field(default_factory=dict)

    kinds = KINDS
    say = say


def marks_of(reading: Reading, results: Sequence[Result]) -> Marked:
    if reading.outline is None:
        return Marked()
    document = reading.outline.document
    marked = Marked(marks_in(reading.outline, reading.tariff, results))
    known: dict[str, int] = {}
    for mark in marked.marks:
        marked.note_of[mark] = known.setdefault(repr((mark.kind, mark.notes)), len(known))
        marked.notes += [mark.notes] * (len(known) > len(marked.notes))
    if numbers := pages_of(reading):
        marked.pages = {number: [] for number in numbers}
        for page, shape in (each for mark in marked.marks for each in _shapes(mark)):
            marked.pages.setdefault(page, []).append(shape)
    else:
        marked.blocks = list(_printed(document, marked.marks))
    return marked


def pages_of(reading: Reading) -> range:
    numbers = _page_numbers(reading.outline.document) if reading.outline else None
    return range(min(numbers) if reading.part else 1, max(numbers) + 1) if numbers else range(0)


def _page_numbers(document: Document) -> set[int]:
    placed = (each.page for each in lines_in(document.blocks))
    others = (*(each.page for each in document.marks), *(each.page for each in document.left_out))
    return {page for page in (*placed, *others, *document.unread_pages) if page}


def _shapes(mark: Mark) -> Iterator[tuple[int, Shape]]:
    boxes: dict[int, list[Box | None]] = {}
    for line, start, end in mark.stretches:
        if line.page and (box := line.box_of(start, end)):
            boxes.setdefault(line.page, []).append(box)
    for at in mark.places:
        if at.page and (at.box or mark.kind == "unread"):
            boxes.setdefault(at.page, []).append(at.box)
    for page, own in boxes.items():
        yield page, Shape(mark, "".join(_outline(box) for box in own if box))


def _outline(box: Box) -> str:
    left, top = (round(side - _MARGIN) for side in box[:2])
    right, bottom = (round(side + _MARGIN) for side in box[2:])
    return f"M{left} {top}H{right}V{bottom}H{left}z"


def _printed(document: Document, marks: list[Mark]) -> Iterator[Printed]:
    numbered: dict[int | None, list[Line]] = {}
    for line in lines_in(document.blocks):
        numbered.setdefault(line.number, []).append(line)
    laid: dict[int, list[tuple[int, int, Mark]]] = {}
    for mark in marks:
        found = [_as_printed(each, numbered.get(each[0].number, [])) for each in mark.stretches]
        found += [x for at in mark.places for x in _stretches_at(at, numbered.get(at.line, []))]
        for line, start, end in found:
            laid.setdefault(id(line), []).append((start, end, mark))

    def runs(line: Line) -> list[Run]:
        own = laid.get(id(line), [])
        cuts = sorted({0, len(line.text), *(edge for start, end, _ in own for edge in (start, end))})
        return [
            Run(line.text[left:right], tuple(mark for start, end, mark in own if start <= left < end))
            for left, right in pairwise(cuts)
        ]

    for block in document.blocks:
        if isinstance(block, Table):
            cells = sorted(block.cells, key=lambda cell: (cell.row, cell.column))
            rows = [list(row) for _, row in groupby(cells, lambda cell: cell.row)]
            number = next((line.number for line in lines_in([block])), None)
            yield Printed(
                number, rows=[[(x, list(map(runs, x.lines))) for x in _filled(row, cells)] for row in rows]
            )
        elif block.text.strip():
            first, *rest = runs(block)
            text = first.text if first.marks else _HEADING.sub("", first.text)
            yield Printed(block.number, [Run(text, first.marks), *rest], is_heading=text != first.text)


def _filled(row: list[Cell], cells: list[Cell]) -> list[Cell]:
    """With an empty cell wherever the reader gave none, so that the others keep their columns."""
    number, width = row[0].row, row[-1].column
    missing = set(range(width)) - {x.column + n for x in row for n in range(x.column_span)}
    for cell in cells if missing else ():
        if cell.row < number < cell.row + cell.row_span:
            missing -= set(range(cell.column, cell.column + cell.column_span))
    return sorted([*row, *(Cell(number, column, []) for column in missing)], key=lambda cell: cell.column)


def _as_printed(stretch: Stretch, lines: list[Line]) -> Stretch:
    """A sentence may have been read from a mended copy of its line, as where 円 and 銭 have a column each."""
    line, start, end = stretch
    if not lines or any(each is line for each in lines):
        return stretch
    words = line.text[start:end]
    nearest = max(lines, key=lambda each: (words in each.text, len(set(each.text) & set(words))))
    at = nearest.text.find(words)
    return (nearest, at, at + len(words)) if at >= 0 else (nearest, 0, len(nearest.text))


def _stretches_at(at: Location, lines: list[Line]) -> list[Stretch]:
    """A token wherever it stands on its line; anything else, or a token that wraps, takes the whole line."""
    lines = [each for each in lines if at.line is not None and (not at.cell or each.cell == at.cell)]
    found = [(line, span.start, span.stop) for line in lines for span in token_spans(line, at)]
    return found or [(each, 0, len(each.text)) for each in lines]
