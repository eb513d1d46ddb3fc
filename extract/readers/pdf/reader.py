"""Choosing how each page is read: from its text layer, by OCR, or not at all."""

import re
from collections.abc import Callable
from contextlib import closing
from typing import TYPE_CHECKING, NamedTuple

import pypdfium2 as pdfium

from extract.readers.document import Box
from extract.readers.pdf import trust
from extract.readers.pdf.drawing import add_drawing, load_page
from extract.readers.pdf.page import Page, lay_out
from extract.readers.pdf.rules import mark_struck, merged
from extract.readers.pdf.second_reading import SecondReader
from extract.readers.pdf.shapes import LETTERS, PRICE
from extract.readers.pdf.sheet import Sheet
from extract.readers.pdf.text_layer import read_text_layer

if TYPE_CHECKING:
    from extract.readers.pdf.ocr.models import Models

OTHER_SUBJECT = 500  # Japanese characters without a word of gas, after which OCR is not worth its minutes

_SUBJECT = re.compile("ガス|約款|料[金⾦]")


class Scan(NamedTuple):
    """Areas of a page that need OCR."""

    areas: list[Box]
    readable: bool  # the page has someone else's OCR text, which will do


class Reader:
    def __init__(self, document: pdfium.PdfDocument, data: bytes) -> None:
        self.unread: set[int] = set()
        self._document = document
        self._second = SecondReader(data)
        self._scans: dict[int, Scan] = {}
        self._on_subject = False
        self._japanese = 0

    def read(self, progress: Callable[[int, int], None] | None) -> list[Page]:
        pages = [self._from_text_layer(number) for number in range(1, len(self._document) + 1)]
        self.unread |= {number for number, scan in self._scans.items() if not scan.readable}
        worthwhile = self._on_subject or self._japanese < OTHER_SUBJECT or len(self._scans) > len(pages) / 2
        if self._scans and worthwhile and (models := load_ocr()):
            report = progress or (lambda done, total: None)
            report(0, len(self._scans))
            for done, (number, scan) in enumerate(self._scans.items(), 1):
                if sheet := self._from_image(number, scan.areas, models):
                    pages[number - 1] = _laid_out(sheet)
                    self.unread.discard(number)
                report(done, len(self._scans))
        self.unread |= {page.number for page in pages if not page.is_read}
        return pages

    def _from_text_layer(self, number: int) -> Page:
        with (
            closing(load_page(self._document, number - 1)) as page,
            closing(page.get_textpage()) as text_page,
        ):
            layer = read_text_layer(page, text_page, number)
            sheet = layer.sheet
            add_drawing(page, sheet, layer.to_sheet)
            text = " ".join([run.text for run in sheet.runs])
            if trust.is_garbled(text):
                sheet.runs = []
                self._scans[number] = Scan([sheet.box], readable=False)
                return _laid_out(sheet)
            self._note_subject(text)
            priced = PRICE.search(text) is not None
            if layer.invisible:
                self._scans[number] = Scan([sheet.box], readable=True)
                for run in sheet.runs:
                    run.ocr = True
            elif trust.has_lost_figures(text) or (
                priced and trust.has_swapped_digits(text_page, layer.characters)
            ):
                self._scans[number] = Scan([sheet.box], readable=False)
                for run in sheet.runs:
                    run.doubtful = True
            else:
                if areas := _written_areas(page, sheet):
                    self._scans[number] = Scan(areas, readable=False)
                if priced:
                    self._second.mark_disagreements(number, sheet.runs, layer.to_sheet)
        return _laid_out(sheet)

    def _note_subject(self, text: str) -> None:
        if not self._on_subject:
            letters = "".join(LETTERS.findall(text))
            self._japanese += len(letters)
            self._on_subject = _SUBJECT.search(letters) is not None

    def _from_image(self, number: int, areas: list[Box], models: "Models") -> Sheet | None:
        from extract.readers.pdf.ocr import read_areas

        with (
            closing(load_page(self._document, number - 1)) as page,
            closing(page.get_textpage()) as text_page,
        ):
            layer = read_text_layer(page, text_page, number)
            add_drawing(page, layer.sheet, layer.to_sheet)
            if areas != [layer.sheet.box]:
                self._second.mark_disagreements(number, layer.sheet.runs, layer.to_sheet)
            return read_areas(page, layer.sheet, areas, models)


def _laid_out(sheet: Sheet) -> Page:
    sheet.horizontals = mark_struck(sheet.runs, merged(sheet.horizontals))
    return lay_out(sheet)


def _written_areas(page: pdfium.PdfPage, sheet: Sheet) -> list[Box]:
    if not (sheet.pictures or sheet.outlines):
        return []
    from extract.readers.pdf.pictures import written_areas  # Pillow is slow to import

    return written_areas(page, sheet)


def load_ocr() -> "Models | None":
    """The OCR models, or None without the `ocr` extra."""
    try:
        from extract.readers.pdf.ocr.models import load_models

        return load_models()
    except ImportError:
        return None
