"""What a page draws besides text: rules, however they are made, and pictures."""

import ctypes
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any

import pypdfium2 as pdfium
from pypdfium2 import raw

from extract.readers.document import Box
from extract.readers.pdf.opening import within
from extract.readers.pdf.sheet import Matrix, Rule, Sheet, around, overlap

# In points.
THICKEST_RULE = 3.2
LEVEL = 1.0  # how far the two ends of a rule may differ

WHITE = 250  # of 255, in every channel

Point = tuple[float, float]
_WRITTEN_ON = (raw.FPDF_ANNOT_FREETEXT, raw.FPDF_ANNOT_WIDGET, raw.FPDF_ANNOT_LINE)


def load_page(document: pdfium.PdfDocument, index: int) -> pdfium.PdfPage:
    """A page in which typed notes, form fields and drawn lines are content, as they are to a reader."""
    page = document[index]
    within("page-size", max(page.get_size()))
    if any(raw.FPDFAnnot_GetSubtype(note) in _WRITTEN_ON for note in _annotations(page)):
        raw.FPDFPage_Flatten(page.raw, raw.FLAT_NORMALDISPLAY)
        page.close()
        return document[index]
    return page


def add_drawing(page: pdfium.PdfPage, sheet: Sheet, to_sheet: Matrix) -> None:
    drawing = _Drawing(sheet)
    drawing.walk(page.raw, raw.FPDFPage_CountObjects(page.raw), raw.FPDFPage_GetObject, to_sheet)
    # A white line is a rule only where it shows.
    within("drawing", len(drawing.white_lines) * len(drawing.shading) / 100)
    for box in drawing.white_lines:
        if any(overlap(_grown(box), shade) for shade in drawing.shading):
            drawing.add_rule(box)
    for note in _annotations(page):
        if raw.FPDFAnnot_GetSubtype(note) == raw.FPDF_ANNOT_STRIKEOUT:
            for left, top, right, bottom in map(to_sheet.box, _marked_areas(note)):
                sheet.horizontals.append(Rule((top + bottom) / 2, left, right))


class _Drawing:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.white_lines: list[Box] = []
        self.shading: list[Box] = []
        self.work = 0

    def walk(self, parent: Any, count: int, child: Callable[[Any, int], Any], outer: Matrix) -> None:
        self._spend(count)
        for index in range(count):
            item = child(parent, index)
            kind = raw.FPDFPageObj_GetType(item)
            if kind == raw.FPDF_PAGEOBJ_TEXT:
                continue
            own = raw.FS_MATRIX()
            raw.FPDFPageObj_GetMatrix(item, own)
            matrix = Matrix(own.a, own.b, own.c, own.d, own.e, own.f).then(outer)
            if kind == raw.FPDF_PAGEOBJ_FORM:
                self.walk(item, raw.FPDFFormObj_CountObjects(item), raw.FPDFFormObj_GetObject, matrix)
            elif kind == raw.FPDF_PAGEOBJ_PATH:
                self._add_path(item, matrix)
            elif kind == raw.FPDF_PAGEOBJ_IMAGE:
                box = matrix.box((0, 0, 1, 1))
                if _is_thin(box):  # Word draws dotted rules as images
                    self.add_rule(box)
                self.sheet.pictures.append(box)

    def add_rule(self, box: Box) -> None:
        left, top, right, bottom = box
        # A dot may belong to a dotted rule in either direction.
        if right - left >= (bottom - top) / 2:
            self.sheet.horizontals.append(Rule((top + bottom) / 2, left, right))
        if bottom - top >= (right - left) / 2:
            self.sheet.verticals.append(Rule((left + right) / 2, top, bottom))

    def _spend(self, work: int) -> None:
        self.work += work
        within("drawing", self.work)

    def _add_path(self, path: Any, matrix: Matrix) -> None:
        filled, stroked = ctypes.c_int(), ctypes.c_int()
        raw.FPDFPath_GetDrawMode(path, filled, stroked)
        self._spend(count := raw.FPDFPath_CountSegments(path))
        figures, sides, curved = _trace(path, count, matrix)
        if stroked:
            self._add_lines(sides, _is_white(raw.FPDFPageObj_GetStrokeColor, path))
        if filled:
            white = _is_white(raw.FPDFPageObj_GetFillColor, path)
            areas = [box for box in figures if not _is_thin(box)]
            if curved and areas:
                self.sheet.outlines += areas
            elif len(areas) == 2 and all(abs(a - b) <= THICKEST_RULE for a, b in zip(*areas, strict=True)):
                self._add_lines(sides, white)  # a border drawn as the space between two rectangles
            else:
                self._add_lines([box for box in figures if _is_thin(box)], white)
                self.shading += [] if white else areas

    def _add_lines(self, boxes: list[Box], white: bool) -> None:
        if white:
            self.white_lines += boxes
        else:
            for box in boxes:
                self.add_rule(box)


def _trace(path: Any, count: int, matrix: Matrix) -> tuple[list[Box], list[Box], bool]:
    """The box of each figure in a path, its level and upright sides, and whether it has a curve."""
    figures: list[list[tuple[Point, bool]]] = []
    x, y = ctypes.c_float(), ctypes.c_float()
    for index in range(count):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        kind = raw.FPDFPathSegment_GetType(segment)
        if kind == raw.FPDF_SEGMENT_MOVETO or not figures:
            figures.append([])
        figures[-1].append((matrix.point(x.value, y.value), kind == raw.FPDF_SEGMENT_BEZIERTO))
    lines = [
        around((a, b))
        for figure in figures
        for (a, _), (b, curve) in pairwise(figure)
        if not curve and a != b
    ]
    return (
        [around(point for point, _ in figure) for figure in figures if len(figure) > 1],
        [box for box in lines if _is_thin(box, LEVEL)],
        any(curve for figure in figures for _, curve in figure),
    )


def _is_thin(box: Box, limit: float = THICKEST_RULE) -> bool:
    return min(box[2] - box[0], box[3] - box[1]) <= limit


def _grown(box: Box) -> Box:
    return box[0] - LEVEL, box[1] - LEVEL, box[2] + LEVEL, box[3] + LEVEL


def _is_white(colour_of: Callable[..., int], path: Any) -> bool:
    *colour, alpha = channels = [ctypes.c_uint() for _ in "rgba"]
    known = colour_of(path, *channels)
    return bool(known) and (alpha.value == 0 or min(channel.value for channel in colour) >= WHITE)


def _annotations(page: pdfium.PdfPage) -> Iterator[Any]:
    for index in range(raw.FPDFPage_GetAnnotCount(page.raw)):
        note = raw.FPDFPage_GetAnnot(page.raw, index)
        try:
            yield note
        finally:
            raw.FPDFPage_CloseAnnot(note)


def _marked_areas(note: Any) -> Iterator[Box]:
    quad = raw.FS_QUADPOINTSF()
    for index in range(raw.FPDFAnnot_CountAttachmentPoints(note)):
        raw.FPDFAnnot_GetAttachmentPoints(note, index, quad)
        yield around([(quad.x1, quad.y1), (quad.x2, quad.y2), (quad.x3, quad.y3), (quad.x4, quad.y4)])
