"""Word files (.docx), read as they would print with all tracked changes accepted."""

import io
import zipfile
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any

import docx
from docx.oxml.ns import qn
from docx.oxml.parser import parse_xml

from extract.readers import MAX_BYTES, say
from extract.readers.document import Cell, Content, Line, Table
from extract.readers.word_numbering import Numbering, value_of
from tariffs.errors import InputError
from tariffs.files import MEGABYTE

MAX_XML_BYTES = 30 * MEGABYTE

Element = Any  # lxml's

_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
_MATH_TEXT = qn("m:t")
_NOT_PRINTED = {*map(qn, ("w:del", "w:moveFrom", "w:rt", "w:pPr", "w:txbxContent")), _FALLBACK}
_CHARACTERS = {qn("w:tab"): "\t", qn("w:br"): "\n", qn("w:cr"): "\n", qn("w:noBreakHyphen"): "-"}
_SUPERSCRIPTS = str.maketrans("0123456789０１２３４５６７８９", "⁰¹²³⁴⁵⁶⁷⁸⁹" * 2)


def read_word(data: bytes, path: Path) -> Content:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            for suffix, limit in (("", MAX_BYTES), (".xml", MAX_XML_BYTES)):
                if (
                    sum(each.file_size for each in archive.infolist() if each.filename.endswith(suffix))
                    > limit
                ):
                    raise InputError(say("unpacks-too-large", file=path, limit=limit // MEGABYTE))
        document = docx.Document(io.BytesIO(data))
        reader = _Reader(Numbering(document))
        blocks = list(reader.blocks(document.element.body))
        for part in document.part.package.iter_parts():
            if part.partname.endswith(("/footnotes.xml", "/endnotes.xml")):
                blocks += reader.blocks(parse_xml(part.blob))
    except InputError:
        raise
    except Exception as error:  # python-docx, zipfile and lxml each have their own, and several
        raise InputError(say("bad-word", file=path)) from error
    return Content(blocks)


class _Reader:
    def __init__(self, numbering: Numbering) -> None:
        self.numbering = numbering
        self.places = count(1)

    def blocks(self, parent: Element, place: int | None = None) -> Iterator[Line | Table]:
        for child in parent:
            if child.tag == qn("w:p"):
                yield from self._paragraph(child, place or next(self.places))
            elif child.tag == qn("w:tbl"):
                yield self._table(child)
            elif child.tag not in _NOT_PRINTED:
                yield from self.blocks(child, place)

    def _paragraph(self, paragraph: Element, place: int) -> Iterator[Line | Table]:
        text = _text(paragraph)
        marker = self.numbering.next_marker(paragraph)
        if text.strip():
            yield from (Line(each, number=place) for each in (marker + text).split("\n") if each.strip())
        for box in paragraph.iter(qn("w:txbxContent")):
            if not any(ancestor.tag == _FALLBACK for ancestor in box.iterancestors()):
                yield from self.blocks(box, place)

    def _table(self, table: Element) -> Table:
        cells: list[Cell] = []
        above: dict[int, Cell] = {}
        rows = [
            row for row in _own(table, "w:tr", "w:tbl") if row.find(f"{qn('w:trPr')}/{qn('w:del')}") is None
        ]
        for r, row in enumerate(rows):
            place, column = next(self.places), int(value_of(row, "w:trPr", "w:gridBefore") or 0)
            for source in _own(row, "w:tc", "w:tr"):
                span = int(value_of(source, "w:tcPr", "w:gridSpan") or 1)
                if value_of(source, "w:tcPr", "w:vMerge") in ("", "continue") and column in above:
                    above[column].row_span += 1
                else:
                    above[column] = Cell(r, column, _lines(self.blocks(source, place)), column_span=span)
                    cells.append(above[column])
                column += span
        return Table(cells)


def _own(parent: Element, tag: str, within: str) -> list[Element]:
    """Rows or cells, through any content controls, but not those of a nested table."""
    return [each for each in parent.iter(qn(tag)) if next(each.iterancestors(qn(within))) is parent]


def _lines(blocks: Iterator[Line | Table]) -> list[Line]:
    nested = (
        [b] if isinstance(b, Line) else [line for cell in b.cells for line in cell.lines] for b in blocks
    )
    return [line for lines in nested for line in lines]


def _text(element: Element) -> str:
    if element.tag in _NOT_PRINTED:
        return ""
    if element.tag in (qn("w:t"), _MATH_TEXT):
        return str(element.text or "")
    text = _CHARACTERS.get(element.tag) or "".join(map(_text, element))
    if element.tag == qn("m:den"):
        return f"/{text}"
    if element.tag == qn("w:r"):
        marks = (value_of(element, "w:rPr", mark) for mark in ("w:strike", "w:dstrike", "w:vanish"))
        if any(mark in ("", "1", "true", "on") for mark in marks):
            return ""
        if value_of(element, "w:rPr", "w:vertAlign") == "superscript":
            return text.translate(_SUPERSCRIPTS)
    return text
