"""A page's characters from PDFium, gathered into runs and turned upright."""

import ctypes
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import pypdfium2 as pdfium
from pypdfium2 import raw

from extract.readers.pdf.characters import characters_of
from extract.readers.pdf.opening import within
from extract.readers.pdf.runs import NEAR, runs_of, style_at
from extract.readers.pdf.shapes import AUTOSPACE, SCRIPT_CHANGE
from extract.readers.pdf.sheet import Matrix, Run, Sheet, body_size, overlap

WATERMARK_SIZE = 2.5  # times the body size
PALE = 140  # of 255, the darkest channel as it shows on white
DIRECTION_SAMPLE = 16  # characters on a page


@dataclass(slots=True)
class TextLayer:
    sheet: Sheet
    to_sheet: Matrix  # from the PDF's own coordinates
    characters: str  # as PDFium counts them
    invisible: bool  # most of the text is not drawn, as when it lies over a scan


def read_text_layer(page: pdfium.PdfPage, text_page: pdfium.PdfTextPage, number: int) -> TextLayer:
    count = text_page.count_chars()
    within("characters", count)
    sample = [
        index
        for index in range(0, count, count // DIRECTION_SAMPLE + 1)
        if not raw.FPDFText_IsGenerated(text_page.raw, index)
    ]
    turns = Counter(round(style_at(text_page.raw, index, 0).angle / 90) % 4 for index in sample)
    view_turn = page.get_rotation() // 90
    turn = turns.most_common(1)[0][0] if turns else view_turn
    to_sheet, width, height = _frame(page, turn)
    to_view = Matrix() if turn == view_turn else to_sheet.inverse().then(_frame(page, view_turn)[0])
    sheet = Sheet(number, width, height, to_view)
    characters = characters_of(text_page.raw, count) if count else ""
    found = runs_of(text_page.raw, characters, to_sheet, turn) if count else []
    sheet.runs = _without_watermarks(text_page.raw, found, sheet)
    sheet.autospaced = _is_autospaced(sheet.runs)
    modes = [raw.FPDFTextObj_GetTextRenderMode(raw.FPDFText_GetTextObject(text_page.raw, i)) for i in sample]
    return TextLayer(
        sheet, to_sheet, characters, modes.count(raw.FPDF_TEXTRENDERMODE_INVISIBLE) > len(modes) / 2
    )


def _frame(page: pdfium.PdfPage, turn: int) -> tuple[Matrix, float, float]:
    """The map onto the page turned clockwise by `turn` quarters, with its width and height."""
    left, bottom, right, top = page.get_bbox()
    matrix = (
        Matrix(1, 0, 0, -1, -left, top),
        Matrix(0, 1, 1, 0, -bottom, -left),
        Matrix(-1, 0, 0, 1, right, -bottom),
        Matrix(0, -1, -1, 0, top, right),
    )[turn]
    return (matrix, top - bottom, right - left) if turn % 2 else (matrix, right - left, top - bottom)


def _without_watermarks(handle: Any, found: list[tuple[int, Run]], sheet: Sheet) -> list[Run]:
    """Leave out what is cropped away, and large pale lettering."""
    large = WATERMARK_SIZE * body_size([run for _, run in found])
    page = sheet.box
    return [
        run
        for index, run in found
        if overlap(page, run.box) and not (run.size > large and _is_pale(handle, index))
    ]


def _is_pale(handle: Any, index: int) -> bool:
    *colour, alpha = channels = [ctypes.c_uint() for _ in "rgba"]
    raw.FPDFText_GetFillColor(handle, index, *channels)
    return 255 - (255 - min(channel.value for channel in colour)) * alpha.value / 255 > PALE


def _is_autospaced(runs: list[Run]) -> bool:
    """Whether Japanese and Latin characters are more often a little apart than side by side."""
    apart = sum(
        1
        for before, run in pairwise(runs)
        if not run.spaced
        and NEAR < (run.lefts[0] - before.rights[-1]) / run.size < AUTOSPACE
        and SCRIPT_CHANGE.match(before.text[-1] + run.text[0])
    )
    return apart > 0 and apart > 2 * len(SCRIPT_CHANGE.findall(" ".join([run.text for run in runs])))
