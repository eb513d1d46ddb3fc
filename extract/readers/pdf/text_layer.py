"""A page's characters from PDFium, gathered into runs and turned upright."""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

import pypdfium2 as pdfium
from pypdfium2 import raw

from extract.readers.pdf.characters import characters_of
from extract.readers.pdf.opening import within
from extract.readers.pdf.runs import NEAR, SLANT, runs_of, style_at
from extract.readers.pdf.shapes import AUTOSPACE, SCRIPT_CHANGE
from extract.readers.pdf.sheet import Matrix, Run, Sheet

DIRECTION_SAMPLE = 16  # characters on a page


@dataclass(slots=True)
class TextLayer:
    text_page: pdfium.PdfTextPage
    sheet: Sheet
    to_sheet: Matrix  # from the PDF's own coordinates
    turn: int  # quarters by which the sheet is turned from the page
    characters: str  # as PDFium counts them
    is_edited: bool = False  # the runs are of other characters than those

    def gather(self, characters: str) -> None:
        """Give the sheet the runs of these characters, which stand in for the page's one for one."""
        found = runs_of(self.text_page.raw, characters, self.to_sheet, self.turn) if characters else []
        self.sheet.runs = [run for _, run in found]
        self.sheet.autospaced = _is_autospaced(self.sheet.runs)
        self.is_edited = characters != self.characters


def read_text_layer(page: pdfium.PdfPage, text_page: pdfium.PdfTextPage, number: int) -> TextLayer:
    count = text_page.count_chars()
    within("characters", count)
    sample = [
        index
        for index in range(0, count, count // DIRECTION_SAMPLE + 1)
        if not raw.FPDFText_IsGenerated(text_page.raw, index)
    ]
    angles = [style_at(text_page.raw, index, 0).angle for index in sample]
    turns = Counter(round(angle / 90) % 4 for angle in angles if not SLANT < angle % 90 < 90 - SLANT)
    view_turn = page.get_rotation() // 90
    turn = turns.most_common(1)[0][0] if turns else view_turn
    to_sheet, width, height = _frame(page, turn)
    to_view = Matrix() if turn == view_turn else to_sheet.inverse().then(_frame(page, view_turn)[0])
    characters = characters_of(text_page.raw, count) if count else ""
    layer = TextLayer(text_page, Sheet(number, width, height, to_view), to_sheet, turn, characters)
    layer.gather(characters)
    return layer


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
