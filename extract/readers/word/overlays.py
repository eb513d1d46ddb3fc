"""What a floating shape lies over. Only Word can lay the page out, so heights are estimated."""

import re
from dataclasses import dataclass, field

from extract.readers.appearance import bears_on_bills, gives_figure, named
from extract.readers.document import Content, LeftOut, Line, Mark, lines_in
from extract.readers.word.drawings import Drawing
from extract.readers.word.tables import Block
from tariffs.page_kinds import MarkKind

_LINE_HEIGHT = 18  # points
_LINE_LENGTH = 42  # characters
_SLACK = 4  # points by which a shape may stray onto its neighbour
_DRIFT = 0.3  # of the distance from the anchor, by which the estimate may be out
_PAGE = 700  # points of text on a page

_BARE_FIGURE = re.compile(r"[\s\d.,．，円銭%％→⇒¥￥]+")
_FOLIO = re.compile(r"\d\d?")  # placed on the page, it may be the page's number
# A table's unit or tax basis, which is customarily set in a box beside its caption.
_UNITS = re.compile(r"[(（【]?(?:(?:税[込抜別]み?|単位|円)[\s:：、・/／]*(?:㎥|m[3³]|月)?){1,5}[)）】]?")


@dataclass(slots=True)
class Strip:
    """A paragraph or a table's row."""

    place: int
    lines: list[Line] = field(default_factory=list)
    depth: int = 1  # lines, at the least

    @property
    def height(self) -> int:
        return _LINE_HEIGHT * self.depth


def depth_of(lines: list[Line]) -> int:
    return max(1, sum(len(line.text) // _LINE_LENGTH + 1 for line in lines))


@dataclass(slots=True)
class Overlay:
    drawing: Drawing
    strip: int  # the index of its anchor's
    anchor: list[Line]  # the lines of its paragraph, or of its cell
    in_cell: bool
    blocks: list[Block]  # what it says

    def settle(self, strips: list[Strip], ledger: Content) -> bool:
        """Enter it in the ledger. True if it covers nothing, so that its text is the document's."""
        drawing, place = self.drawing, strips[self.strip].place
        text = " ".join(line.text.strip() for line in lines_in(self.blocks))
        under = self._under(strips, drawing.top or 0)
        is_folio = drawing.top is None and not self.in_cell and _FOLIO.fullmatch(text)
        is_bare = bool(_BARE_FIGURE.fullmatch(text)) and gives_figure(text) and not is_folio
        if _UNITS.fullmatch(text) and not self.in_cell and not _says_otherwise(text, under):
            return True
        if text and not under and not is_folio and (self.in_cell or not is_bare):
            return True
        if drawing.top is None or is_bare:
            under = under if under and drawing.top is not None else _within(strips, self.strip, -_PAGE, _PAGE)
        if not text and not under:
            ledger.left_out.append(LeftOut("decoration", drawing.name, number=place))
            return False
        figures = [line for line in under if gives_figure(line.text) and bears_on_bills(line.text)]
        figures = figures or [line for line in under if self.in_cell and gives_figure(line.text)]
        reach = drawing.height + (0 if drawing.kind == "patch" else abs(drawing.top or 0))
        is_near = drawing.top is not None and reach <= 3 * _LINE_HEIGHT
        if is_bare or (gives_figure(text) and bears_on_bills(text)) or (is_near and not text):
            for line in figures:
                line.doubtful = True
        at = next((line.number for line in figures or under), place)
        kind: MarkKind = (
            "drawing" if not text else "typed" if drawing.kind in ("text", "lettering") else "picture"
        )
        where = f"{drawing.top} {drawing.width} {drawing.height} {' '.join(line.text for line in under)}"
        ledger.marks.append(
            Mark(kind, text or named(drawing.name or drawing.kind, where.encode()), number=at)
        )
        return False

    def _under(self, strips: list[Strip], top: float) -> list[Line]:
        bottom = top + self.drawing.height
        if self.in_cell and top >= -_LINE_HEIGHT / 2 and bottom <= strips[self.strip].height + _LINE_HEIGHT:
            # An empty cell may anchor a patch for its neighbour, but a line there only cancels the cell.
            is_own = self.anchor or self.drawing.kind != "patch"
            return self.anchor if is_own else strips[self.strip].lines
        if self.blocks and self.drawing.height > 3 * _LINE_HEIGHT:  # empty paragraphs make room for it
            return _within(strips, self.strip, top + _LINE_HEIGHT, top + (1 - _DRIFT) * self.drawing.height)
        drift = _DRIFT * max(abs(top) - _LINE_HEIGHT, 0)
        slack = min(_SLACK, self.drawing.height / 2)
        return _within(strips, self.strip, top + slack - drift, bottom - slack + drift)


def _says_otherwise(units: str, under: list[Line]) -> bool:
    return "税" in units and any("税" in line.text for line in under)


def _within(strips: list[Strip], anchor: int, top: float, bottom: float) -> list[Line]:
    first, edge = anchor, 0
    while first and edge > top:
        first -= 1
        edge -= strips[first].height
    lines: list[Line] = []
    for index in range(first, len(strips)):
        if edge > bottom:
            break
        edge += strips[index].height
        lines += strips[index].lines if edge > top else []
    return lines
