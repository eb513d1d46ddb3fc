"""Pictures and embedded objects: read in their place, set aside as decoration, or named."""

import io
import re
import zipfile
from pathlib import Path
from typing import Literal

from extract.readers import Progress
from extract.readers.appearance import bears_on_bills, is_called_a_logo, named
from extract.readers.document import Content, LeftOut, Mark, lines_in
from extract.readers.word.drawings import Drawing
from extract.readers.word.metafiles import read_metafile
from extract.readers.word.parts import Part, root_of, tag, target
from tariffs.errors import InputError
from tariffs.page_kinds import MarkKind

# In points.
_WIDEST_LOGO, _HIGHEST_LOGO = 260, 130
_LARGEST_SEAL = 100
_THICKEST_RULE = 3
_HIGHEST_GLYPH = 30

_MOST_READ = 60  # pictures in a file that go through OCR

# Where a picture stands: on the cover or in a margin, among words or figures, or on its own in the text.
Setting = Literal["cover", "words", "alone"]


class Embedded:
    def __init__(self, progress: Progress | None) -> None:
        self._progress = progress
        self._read = 0

    def content(self, drawing: Drawing, part: Part, setting: Setting) -> Content:
        if drawing.kind == "picture":
            return self._picture(drawing, _bytes(part, drawing.image), setting)
        source = target(part, drawing.source)
        data = _bytes(part, drawing.source) or _bytes(part, drawing.image)
        if drawing.kind == "diagram" and source:
            text = " ".join(each.text or "" for each in root_of(source).iter(tag("a:t")))
            if not bears_on_bills(text):
                return Content([], left_out=[LeftOut("remark", text)])
            return _unread("object", f"{drawing.name}: {text}", data)
        if source and not drawing.is_icon and (book := _workbook(data)):
            return book
        if drawing.image and not drawing.is_icon:
            preview = self._picture(drawing, _bytes(part, drawing.image), "words")
            if preview.blocks:
                return preview
        return _unread("object", drawing.name, data)

    def _picture(self, drawing: Drawing, data: bytes, setting: Setting) -> Content:
        """Empty for one that is only a line or a patch of colour, which is then a shape like any other."""
        decoration = Content([], left_out=[LeftOut("decoration", drawing.name)])
        is_small = 0 < drawing.width <= _WIDEST_LOGO and drawing.height <= _HIGHEST_LOGO
        holds_no_table = drawing.height <= _HIGHEST_LOGO / 2 or drawing.width <= _WIDEST_LOGO / 2
        is_logo = is_called_a_logo(drawing.name) or (setting == "cover" and holds_no_table)
        if is_small and is_logo and setting != "words":
            return decoration
        if 0 < min(drawing.width, drawing.height) <= _THICKEST_RULE:
            return Content([])
        from extract.readers.word import pictures  # Pillow and PDFium are slow to import

        unread, drawn = _unread("picture", drawing.name, data), read_metafile(data)
        if drawn and drawn.texts:
            return _unread("picture", f"{drawing.name}: {' '.join(drawn.texts)}", data)
        image = pictures.opened(drawn.bitmaps[0] if drawn and len(drawn.bitmaps) == 1 else data, drawing)
        if image is None or self._read >= _MOST_READ:
            return unread
        if image.getcolors(1):
            return Content([])
        is_vivid = is_small and pictures.is_in_colour(image)
        is_seal = is_vivid and drawing.width <= _LARGEST_SEAL and 0.8 < drawing.height / drawing.width < 1.25
        seal = Content([], left_out=[LeftOut("watermark", drawing.name)])
        if is_seal and setting != "words":
            return seal
        found = pictures.read_picture(image, drawing, self._progress)
        self._read += bool(found.blocks or found.unread_pages)
        text = " ".join(line.text for line in lines_in(found.blocks))
        if is_seal and not bears_on_bills(text):
            return seal
        if found.unread_pages or found.marks:
            return decoration if is_vivid and setting != "words" else unread
        if not text:
            # A digit has too few strokes to pass for writing, and a table in dark colours too much ink.
            is_glyph = setting == "words" and drawing.height <= _HIGHEST_GLYPH
            return unread if is_glyph or (not is_small and pictures.is_dark_table(image)) else decoration
        if setting == "words" or bears_on_bills(text) or "。" in text:
            return Content(found.blocks)
        return Content([], left_out=[LeftOut("remark", text)])


def _bytes(part: Part, link: str) -> bytes:
    found = target(part, link)
    return bytes(found.blob) if found else b""


def _unread(kind: MarkKind, name: str, data: bytes) -> Content:
    return Content([], marks=[Mark(kind, named(name, data))])


def _workbook(data: bytes) -> Content | None:
    """An embedded workbook shows one range of the sheet that was open."""
    from extract.readers.sheet_blocks import blocks_of
    from extract.readers.workbook import is_workbook, open_workbook

    if not is_workbook(data):
        return None
    try:
        book = open_workbook(data, Path())
    except InputError:
        return None
    filled = [each for each in book.sheets if each.cells]
    active, area = _view(data)
    sheet = next((each for each in filled if each.name == active), None)
    if sheet is None and (active or len(filled) != 1):
        return None
    sheet = sheet or filled[0]
    left, top, right, bottom = area
    shown = [cell for cell in sheet.cells if top <= cell.row < bottom and left <= cell.column < right]
    kept = set(map(id, shown))
    rest = " ".join(
        line.text for each in filled for cell in each.cells if id(cell) not in kept for line in cell.lines
    )
    left_out = [*book.left_out, *([LeftOut("clipped", rest)] if rest else [])]
    blocks = list(blocks_of(shown, exact_spans=sheet.exact_spans))
    return Content(blocks, left_out=left_out, marks=book.marks) if blocks else None


def _view(data: bytes) -> tuple[str | None, tuple[float, float, float, float]]:
    """The open sheet's name, and the columns and rows in view, counted from 0."""
    from docx.oxml.parser import parse_xml
    from openpyxl.utils.cell import range_boundaries

    whole = (0, 0, float("inf"), float("inf"))
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            root = parse_xml(archive.read("xl/workbook.xml"))
    except (zipfile.BadZipFile, KeyError):
        return None, whole
    names = [each.get("name") for each in root.iter("{*}sheet")]
    tab = next((each.get("activeTab", "0") for each in root.iter("{*}workbookView")), "0")
    name = dict(enumerate(names)).get(int(tab))
    area = next((each.get("ref", "") for each in root.iter("{*}oleSize")), "")
    if not re.fullmatch(r"[A-Z]{1,3}\d+(?::[A-Z]{1,3}\d+)?", area):
        return name, whole
    left, top, right, bottom = (side or 0 for side in range_boundaries(area))
    return name, (left - 1, top - 1, right, bottom)
