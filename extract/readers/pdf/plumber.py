"""Characters and their positions from pdfplumber's parser, without its costly layout objects."""

import io
import logging
from functools import cached_property
from typing import Any

import pdfplumber
from pdfminer.pdfdevice import PDFTextDevice
from pdfminer.pdffont import PDFFont, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFPageInterpreter

for _name in ("pdfminer", "pdfplumber"):  # they warn of every odd font on every page
    logging.getLogger(_name).addHandler(logging.NullHandler())
    logging.getLogger(_name).propagate = False


class _Characters(PDFTextDevice):
    """Collects each character with its origin."""

    found: list[tuple[str, float, float]]

    def render_char(
        self,
        matrix: Any,
        font: PDFFont,
        fontsize: float,
        scaling: float,
        rise: float,
        cid: int,
        *_: Any,
        **__: Any,
    ) -> float:
        try:
            text = font.to_unichr(cid)
        except PDFUnicodeNotDefined:
            text = ""
        self.found.append((text, matrix[4] + rise * matrix[2], matrix[5] + rise * matrix[3]))
        return font.char_width(cid) * fontsize * scaling


class Parser:
    def __init__(self, data: bytes) -> None:
        self._data = data

    @cached_property
    def _pdf(self) -> pdfplumber.pdf.PDF:
        return pdfplumber.open(io.BytesIO(self._data))

    def characters(self, number: int) -> list[tuple[str, float, float]]:
        try:
            page = self._pdf.pages[number - 1].page_obj
            device = _Characters(self._pdf.rsrcmgr)
            device.found = []
            PDFPageInterpreter(self._pdf.rsrcmgr, device).render_contents(page.resources, page.contents)
        except Exception:  # it fails in many ways on files that PDFium reads; then there is one reading
            return []
        return device.found
