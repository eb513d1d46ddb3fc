"""A story, in Word's sense: the body, a header, a footnote or a text box, as lines and tables."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import count

from extract.readers.appearance import bears_on_bills, gives_figure
from extract.readers.document import Content, LeftOut, Line, Mark, Table, lines_in
from extract.readers.word.drawings import Drawing, drawings
from extract.readers.word.embedded import Embedded, Setting
from extract.readers.word.inline import DELETIONS, Inline, Shown, alternative, lines_of, within_control
from extract.readers.word.margins import ends_cover
from extract.readers.word.numbering import Numbering
from extract.readers.word.overlays import Overlay, Strip, depth_of
from extract.readers.word.parts import Element, Part, all_text, attribute, child, integer, tag, target
from extract.readers.word.rows import cell_ground, cells_of, row_ground, rows_of, span_of
from extract.readers.word.styles import Ground, Styles
from extract.readers.word.tables import Block, Holder, arranged

_LONGEST_COVER = 12  # lines
_LOWEST_LINE = 30  # twentieths of a point


@dataclass
class File:
    """What the stories of a file share."""

    styles: Styles
    numbering: Numbering
    embedded: Embedded
    insert: Callable[[Part], Content]  # reads a file that is imported whole (altChunk)
    notes: dict[tuple[str, str], tuple[Part, Element]]  # those that nothing has referred to yet
    comments: dict[str, str]  # likewise
    ledger: Content = field(default_factory=lambda: Content([]))
    places: Iterator[int] = field(default_factory=lambda: count(1))


@dataclass(slots=True)
class _Cell:
    lines: list[Line]
    among_sen: bool


class Story:
    def __init__(self, file: File, part: Part, *, is_body: bool = False, is_margin: bool = False) -> None:
        self._file, self._part, self._is_margin = file, part, is_margin
        self._inline = Inline(file.styles, file.ledger)
        self._strips: list[Strip] = []
        self._overlays: list[Overlay] = []
        self._notes: list[Block] = []
        self._cell: _Cell | None = None
        self._backdrop: tuple[Drawing, int] | None = None  # a shape behind the text, and its strip
        self._on_cover = is_body

    def read(self, root: Element, ground: Ground, place: int | None = None) -> list[Block]:
        blocks = self._blocks(root, ground, place)
        self._inline.finish(self._strips[-1].place if self._strips else place or 1)
        covering = [each for each in self._overlays if not each.settle(self._strips, self._file.ledger)]
        if gone := {id(line) for each in covering for line in lines_in(each.blocks)}:
            for cell in (cell for block in blocks if isinstance(block, Table) for cell in block.cells):
                cell.lines = [line for line in cell.lines if id(line) not in gone]
            blocks = [block for block in blocks if id(block) not in gone and any(lines_in([block]))]
        return blocks

    def _blocks(self, parent: Element, ground: Ground, place: int | None) -> list[Block]:
        blocks: list[Block] = []
        shown: Shown | None = None
        marker = ""
        for element, own in _block_elements(parent, ground):
            if element.tag == tag("w:p"):
                shown, marker, runs_on = self._paragraph(element, own, place, shown, marker)
                if runs_on:
                    continue
            if shown:
                blocks += self._closed(shown, marker, ground)
                shown, marker = None, ""
            if element.tag == tag("w:tbl"):
                blocks += self._table(element, own, place)
            elif element.tag == tag("w:altChunk") and not own.lost:
                found = self._file.insert(target(self._part, attribute(element, "r:id")))
                blocks += self._placed(found, place or next(self._file.places))
            if not self._cell:
                blocks, self._notes = blocks + self._notes if self._notes else blocks, []
        if shown:
            blocks += self._closed(shown, marker, ground)
        if not self._cell:
            blocks, self._notes = blocks + self._notes, []
        return blocks

    def _paragraph(
        self, paragraph: Element, ground: Ground, place: int | None, before: Shown | None, marker: str
    ) -> tuple[Shown, str, bool]:
        """What shows, its number, and whether it runs on, its end being deleted or hidden."""
        styles, properties = self._file.styles, child(paragraph, "w:pPr")
        style = styles.name_of(properties)
        shown = Shown(place or next(self._file.places), style)
        if before and (before.pieces or before.drawn or before.notes):
            shown = replace(before, style=style)
        spacing = styles.of_paragraph(properties, style, "w:spacing")
        if (
            attribute(spacing, "w:lineRule") == "exact"
            and 0 < integer(attribute(spacing, "w:line")) < _LOWEST_LINE
        ):
            ground = ground._replace(lost=ground.lost or "clipped")
        ground = self._on_backdrop(paragraph, ground)
        ground = styles.shaded(ground, styles.of_paragraph(properties, style, "w:shd"))
        had = len(shown.pieces)
        self._inline.read(paragraph, shown, ground)
        end = child(properties, "w:rPr")
        if ground.lost == "struck" or (end is not None and any(each.tag in DELETIONS for each in end)):
            return shown, marker, True
        # A hidden paragraph is counted: Word itself skips numbers by inserting such paragraphs.
        own, lost = self._file.numbering.next_marker(properties, style), styles.look(end, style, ground).lost
        if len(shown.pieces) > had or not lost:
            marker = marker or own
        return shown, marker, lost == "hidden"

    def _on_backdrop(self, paragraph: Element, ground: Ground) -> Ground:
        """White words may stand on a dark shape that lies behind the text."""
        for element in paragraph.iter(tag("w:drawing"), tag("w:pict")):
            for each in drawings(element, self._file.styles.palette):
                if each.layer == "behind" and each.fill and min(each.fill) < 200:
                    self._backdrop = (each, len(self._strips))
        if not self._backdrop:
            return ground
        drawing, start = self._backdrop
        if sum(strip.height for strip in self._strips[start:]) > (drawing.top or 0) + drawing.height:
            self._backdrop = None
            return ground
        return ground._replace(colour=drawing.fill or ground.colour)

    def _closed(self, shown: Shown, marker: str, ground: Ground) -> list[Block]:
        cell = self._cell
        lines = lines_of(shown, marker, self._file.ledger, among_sen=bool(cell and cell.among_sen))
        if cell:
            cell.lines += lines
            self._strips[-1].lines += lines
            self._strips[-1].depth = max(self._strips[-1].depth, len(cell.lines))
        else:
            self._strips.append(Strip(shown.place, list(lines), depth_of(lines)))
        if self._on_cover and lines:
            is_early = sum(len(strip.lines) for strip in self._strips) <= _LONGEST_COVER
            self._on_cover = is_early and not any(ends_cover(line.text) for line in lines)
        blocks: list[Block] = [*lines]
        for element in shown.drawn:
            for drawing in drawings(element, self._file.styles.palette):
                blocks += self._drawn(drawing, lines, shown.place, ground)
        for reference in shown.notes:
            self._note(reference, shown.place)
        for name in shown.comments:
            self._comment(name, lines, shown.place)
        return blocks

    def _note(self, reference: Element, place: int) -> None:
        """A footnote belongs to the clause that refers to it, so it follows its paragraph or table."""
        key = (reference.tag.removesuffix("Reference"), attribute(reference, "w:id"))
        if found := self._file.notes.pop(key, None):
            blocks = Story(self._file, found[0]).read(found[1], Ground(), place)
            if blocks and isinstance(blocks[0], Line):
                blocks[0].text = f"※ {blocks[0].text.lstrip().removeprefix('※')}"
            self._notes += blocks

    def _comment(self, name: str, lines: list[Line], place: int) -> None:
        if text := self._file.comments.pop(name, ""):
            if gives_figure(text) and any(gives_figure(line.text) for line in lines):
                self._file.ledger.marks.append(Mark("note", text, number=place))
            else:
                self._file.ledger.left_out.append(LeftOut("comment", text, number=place))

    def _drawn(self, drawing: Drawing, lines: list[Line], place: int, ground: Ground) -> list[Block]:
        blocks: list[Block] = []
        if drawing.kind == "hidden":
            self._file.ledger.left_out.append(LeftOut("hidden", drawing.name, number=place))
            return []
        is_backdrop = self._is_margin and drawing.layer == "behind"
        if drawing.kind in ("lettering", "picture") and is_backdrop:
            self._file.ledger.left_out.append(LeftOut("watermark", drawing.name, number=place))
            return []
        if drawing.kind == "text":
            beneath = Ground(drawing.fill or ground.colour)
            blocks = Story(self._file, self._part, is_margin=self._is_margin).read(
                drawing.story, beneath, place
            )
            if not blocks:
                drawing = replace(drawing, kind="patch" if drawing.fill else "frame")
        elif drawing.kind == "lettering":
            blocks = [Line(drawing.name, number=place)]
        elif drawing.kind in ("picture", "object", "diagram"):
            found = self._file.embedded.content(drawing, self._part, self._setting(drawing, lines))
            blocks = self._placed(found, place)
            if not blocks and (found.left_out or found.marks):
                return []
        is_overlaid = drawing.layer == "over" or (
            drawing.layer == "behind" and (blocks or drawing.kind == "stroke")
        )
        if self._cell and drawing.layer == "beside" and blocks:
            is_overlaid = True
        if is_overlaid and drawing.kind != "frame" and not self._is_margin:
            anchor = self._cell.lines if self._cell else lines
            self._overlays.append(Overlay(drawing, len(self._strips) - 1, anchor, bool(self._cell), blocks))
        elif not blocks:
            self._file.ledger.left_out.append(LeftOut("decoration", drawing.name, number=place))
        elif drawing.layer == "inline" and not self._cell:
            self._strips[-1].lines += lines_in(blocks)
            self._strips[-1].depth += depth_of(list(lines_in(blocks)))
        return blocks

    def _setting(self, drawing: Drawing, lines: list[Line]) -> Setting:
        if self._is_margin or (self._on_cover and not self._cell):
            return "cover"
        near = self._strips[-1].lines if self._cell else lines
        is_among = drawing.layer == "over" or any(bears_on_bills(line.text) for line in near)
        return "words" if is_among or (self._cell and near and not self._on_cover) else "alone"

    def _placed(self, found: Content, place: int) -> list[Block]:
        """What was read in another file stands where that file is shown."""
        for line in lines_in(found.blocks):
            line.number, line.page, line.box, line.edges, line.cell = place, None, None, None, None
        self._file.ledger.left_out += [
            LeftOut(each.reason, each.text, number=place) for each in found.left_out
        ]
        self._file.ledger.marks += [Mark(each.kind, each.text, number=place) for each in found.marks]
        return found.blocks

    def _table(self, table: Element, ground: Ground, place: int | None) -> list[Block]:
        styles, outer = self._file.styles, self._cell
        among_sen = "銭" in all_text(table) or bool(
            self._strips and any("銭" in x.text for x in self._strips[-1].lines)
        )
        holders: list[Holder] = []
        above: dict[int, Holder] = {}
        rows, kept = rows_of(table), 0
        for index, row in enumerate(rows):
            own = row_ground(row, ground)
            number = (self._strips[-1].place if self._strips else 1) if own.lost else next(self._file.places)
            self._strips.append(Strip(place if place and not outer else number))
            for source, column, regions in cells_of(table, row, index, len(rows)):
                self._cell = _Cell([], among_sen)
                beneath = cell_ground(styles, table, source, regions, own)
                width, continues = span_of(source)
                if continues and column in above:
                    beneath = beneath._replace(lost=beneath.lost or "covered")
                blocks = self._blocks(source, beneath, self._strips[-1].place)
                if own.lost:
                    continue
                if continues and column in above:
                    above[column].row_span += 1
                else:
                    above[column] = Holder(kept, column, blocks, column_span=width)
                    holders.append(above[column])
            kept += not own.lost
        self._cell = outer
        return arranged(holders)


def _block_elements(parent: Element, ground: Ground) -> Iterator[tuple[Element, Ground]]:
    for each in parent:
        if each.tag in (tag("w:p"), tag("w:tbl"), tag("w:altChunk")):
            yield each, ground
        elif each.tag in DELETIONS:
            yield from _block_elements(each, ground._replace(lost="struck"))
        elif each.tag == tag("mc:AlternateContent") and len(each):
            yield from _block_elements(alternative(each), ground)
        else:
            yield from _block_elements(each, within_control(each, ground))
