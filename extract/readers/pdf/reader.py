"""Choosing how each page is read: from its text layer, by OCR, or not at all."""

import hashlib
import re
import textwrap
from collections.abc import Callable
from contextlib import closing
from copy import deepcopy
from importlib.util import find_spec
from typing import TYPE_CHECKING, NamedTuple

import pypdfium2 as pdfium

from extract.readers.document import Box, BrokenOcr, LeftOut, Mark, Obstacle
from extract.readers.pdf.fonts import trust
from extract.readers.pdf.fonts.digits import DigitCheck
from extract.readers.pdf.fonts.second_reading import SecondReader
from extract.readers.pdf.objects import Objects
from extract.readers.pdf.opening import has_layers
from extract.readers.pdf.page import Page, lay_out
from extract.readers.pdf.rules import mark_struck, merged
from extract.readers.pdf.shapes import LETTERS, PRICE
from extract.readers.pdf.sheet import Sheet
from extract.readers.pdf.sight import look_at
from extract.readers.pdf.sight.annotations import load_page
from extract.readers.pdf.sight.scene import Scene
from extract.readers.pdf.text_layer import read_text_layer

if TYPE_CHECKING:
    from extract.readers.pdf.ocr.models import Models

OTHER_SUBJECT = 500  # Japanese characters without a word of gas, after which OCR is not worth its minutes

_SUBJECT = re.compile("ガス|約款|料[金⾦]")
_LONGEST_CAUSE = 200


class Scan(NamedTuple):
    """Areas of a page that need OCR."""

    sheet: Sheet  # with the text that is kept beside them
    areas: list[Box]
    has_ocr_layer: bool = False  # another program has read it


class Reader:
    def __init__(self, document: pdfium.PdfDocument, data: bytes) -> None:
        self.unread: dict[int, Obstacle] = {}
        self.left_out: list[LeftOut] = []
        self.marks: list[Mark] = []
        self._document = document
        self._has_layers = has_layers(data)
        self._second = SecondReader(data)
        self._digits = DigitCheck()
        self._scans: dict[int, Scan] = {}
        self._on_subject = False
        self._japanese = 0

    def read(self, progress: Callable[[int, int], None] | None) -> list[Page]:
        pages = [lay_out(self._from_text_layer(number)) for number in range(1, len(self._document) + 1)]
        left = dict(self._scans)
        scans = [
            scan for number, scan in left.items() if not pages[number - 1].is_vertical
        ]  # OCR reads across
        worthwhile = self._on_subject or self._japanese < OTHER_SUBJECT or len(left) > len(pages) / 2
        models = load_ocr() if scans and worthwhile else None
        if models and not isinstance(models, BrokenOcr):
            report = progress or (lambda done, total: None)
            report(0, len(scans))
            for done, scan in enumerate(scans, 1):
                if sheet := self._from_image(scan, models):
                    pages[sheet.number - 1] = lay_out(sheet)
                    del left[sheet.number]
                report(done, len(scans))
        for number, scan in left.items():
            if scan.has_ocr_layer:  # nothing has compared that reading with the picture
                box = scan.sheet.to_view.box(scan.sheet.box)
                self.marks.append(Mark("scan", self._digest(number), number, box=box))
            else:
                self.unread[number] = models if isinstance(models, BrokenOcr) else "no-text"
        for page in pages:
            if page.is_vertical and (not page.is_read or page.number in self.unread):
                self.unread[page.number] = "vertical"
            elif not page.is_read:
                self.unread[page.number] = "crossing"
        return pages

    def _from_text_layer(self, number: int) -> Sheet:
        page, annotations = load_page(self._document, number - 1)
        with closing(page), closing(page.get_textpage()) as text_page:
            layer = read_text_layer(page, text_page, number)
            if trust.may_be_misnamed(layer.sheet.runs):
                self._second.mend(layer)
            scene = Scene(page, layer, Objects.of(page, layer.to_sheet))
            sight = look_at(scene, annotations, has_layers=self._has_layers)
            self.left_out += scene.left_out()
            self.marks += scene.marks
            sheet = layer.sheet
            text = " ".join([run.text for run in sheet.runs])
            if trust.is_garbled(text):
                sheet.runs = []
                self._scans[number] = Scan(sheet, [sheet.box])
                return sheet
            self._note_subject(text)
            if sight.is_ocr_layer:
                self._scans[number] = Scan(sheet, [sheet.box], has_ocr_layer=True)
                for run in sheet.runs:
                    run.ocr = True
            elif trust.has_lost_figures(text) or self._digits.finds_a_lie(text_page.raw, scene.characters):
                self._scans[number] = Scan(sheet, [sheet.box])
                for run in sheet.runs:
                    run.doubtful = True
            else:
                if PRICE.search(text):
                    self._second.mark_disagreements(number, sheet.runs, layer.to_sheet, list(scene.removed))
                if sight.written:
                    self._scans[number] = Scan(deepcopy(sheet), sight.written)
        return sheet

    def _note_subject(self, text: str) -> None:
        if not self._on_subject:
            letters = "".join(LETTERS.findall(text))
            self._japanese += len(letters)
            self._on_subject = _SUBJECT.search(letters) is not None

    def _from_image(self, scan: Scan, models: "Models") -> Sheet | None:
        from extract.readers.pdf.ocr import read_areas

        with closing(self._document[scan.sheet.number - 1]) as page:
            sheet = read_areas(page, scan.sheet, scan.areas, models)
        if sheet:
            sheet.horizontals = mark_struck(sheet.runs, merged(sheet.horizontals))
        return sheet

    def _digest(self, number: int) -> str:
        with closing(self._document[number - 1]) as page, closing(page.get_textpage()) as text_page:
            text = text_page.get_text_range().encode(errors="replace")
        return f"#{hashlib.sha256(text).hexdigest()[:8]}"


def load_ocr() -> "Models | BrokenOcr | None":
    """The OCR models, or None without the `ocr` extra."""
    if find_spec("rapidocr") is None:
        return None
    try:
        from extract.readers.pdf.ocr.models import load_models

        return load_models()
    except Exception as error:  # a native library fails in many ways
        return BrokenOcr(textwrap.shorten(f"{type(error).__name__}: {error}", _LONGEST_CAUSE))
