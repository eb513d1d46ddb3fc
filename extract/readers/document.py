"""What every reader returns: lines and tables in reading order, each with its place in the file.

Text is as printed. Nothing here is normalised or interpreted.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, fields
from typing import Literal

from tariffs.page_kinds import LeftOutReason, MarkKind

# Left, top, right, bottom in points, from the top left corner of the page as a viewer shows it.
Box = tuple[float, float, float, float]


@dataclass(frozen=True, slots=True)
class BrokenOcr:
    """The OCR libraries are installed, and do not start."""

    cause: str  # in their own words


# Why a page could not be read: it needs OCR, or its columns or its crossing lines have no clear order.
Obstacle = Literal["no-text", "vertical", "crossing"] | BrokenOcr

# Stands in for a character that is on the page but could not be identified.
UNKNOWN = "\ufffd"


@dataclass(slots=True)
class Line:
    """One printed line, or the part of it that lies in one cell. A wide gap in it is a tab."""

    text: str
    page: int | None = None  # PDF only, from 1
    number: int | None = None  # the line of a text file, or the paragraph or row of a Word file, from 1
    box: Box | None = None
    edges: Sequence[tuple[float, float]] | None = None  # left and right of each character, where known
    wrapped: bool = False  # the line before it ran into the margin, so this one may begin inside a word
    ocr: bool = False
    doubtful: bool = False  # a figure in it is struck out, or its reading is unsure or disputed
    cell: str | None = None  # a spreadsheet's address, as 料金!B4

    def box_of(self, start: int, end: int) -> Box | None:
        """The box around `text[start:end]`; the whole line's where the characters' edges are unknown."""
        if self.box is None or not self.edges:
            return self.box
        return (self.edges[start][0], self.box[1], self.edges[end - 1][1], self.box[3])


@dataclass(slots=True)
class Cell:
    """A cell at its top left position, counted from 0. A merged cell appears once, with its spans."""

    row: int
    column: int
    lines: list[Line]
    row_span: int = 1
    column_span: int = 1


@dataclass(slots=True)
class Table:
    """A grid. One that continues over pages is one table, without its repeated header."""

    cells: list[Cell]
    # False where the source cannot show merging (Markdown, no rules), so an empty cell may mean "as above".
    exact_spans: bool = True


@dataclass(slots=True)
class LeftOut:
    """Something in the file that is no part of the document, such as hidden or struck-out text."""

    reason: LeftOutReason
    text: str = ""
    page: int | None = None  # these three as in Line
    number: int | None = None
    box: Box | None = None


@dataclass(slots=True)
class Mark:
    """Something that a person sees, and that is not among the lines.

    A reader does not judge whether it matters. It makes doubtful the figures that the mark touches.
    """

    kind: MarkKind
    text: str  # what it says; failing that, what tells it from others, such as a digest of its bytes
    page: int | None = None  # these three as in Line
    number: int | None = None
    box: Box | None = None


@dataclass(slots=True)
class Content:
    """All that is in a file: what a person reads, and the page ledger of the rest."""

    blocks: list[Line | Table]
    unread_pages: dict[int, Obstacle] = field(default_factory=dict)
    left_out: list[LeftOut] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)


@dataclass(slots=True, kw_only=True)
class Document(Content):
    name: str  # the file's name, with no folder
    sha256: str

    @classmethod
    def of(cls, content: Content, name: str, sha256: str = "") -> "Document":
        parts = {each.name: getattr(content, each.name) for each in fields(Content)}
        return cls(**parts, name=name, sha256=sha256)


def lines_in(blocks: Iterable[Line | Table]) -> Iterator[Line]:
    for block in blocks:
        if isinstance(block, Line):
            yield block
        else:
            yield from (line for cell in block.cells for line in cell.lines)
