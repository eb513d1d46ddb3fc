"""What a page draws, in the order that it draws it: text objects, shapes and pictures."""

import ctypes
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise, repeat
from typing import Any, NamedTuple

import pypdfium2 as pdfium
from pypdfium2 import raw

from extract.readers.document import Box
from extract.readers.pdf.calls import FLOAT, UINT, address, for_objects, pointer_to, pointers, results
from extract.readers.pdf.opening import within
from extract.readers.pdf.sheet import Matrix, around

THICKEST_RULE = 3.2  # points
LEVEL = 1.0  # points by which the two ends of a rule may differ
WHITE = 250  # of 255, in every channel

Point = tuple[float, float]

_CURVE_STEPS = (0.25, 0.5, 0.75, 1.0)


class Colour(NamedTuple):
    red: int
    green: int
    blue: int
    alpha: int = 255

    def against(self, behind: "Colour") -> float:
        """The contrast, of 255, in the channel that has most."""
        return max(abs(a - b) for a, b in zip(self[:3], behind[:3], strict=True)) * self.alpha / 255

    @property
    def is_white(self) -> bool:
        return self.against(PAPER) <= 255 - WHITE


PAPER = Colour(255, 255, 255)


@dataclass(frozen=True, slots=True, eq=False)
class Form:
    """The page, or a group of objects drawn on it as one."""

    to_sheet: Matrix
    enclosing: tuple[tuple[int, Matrix], ...] = ()  # each form object around it, with its own `to_sheet`


@dataclass(slots=True, eq=False)
class Shape:
    order: int
    figures: list[list[tuple[Point, bool]]]  # each point, with whether it belongs to a curve
    fill: Colour | None
    stroke: Colour | None
    width: float  # of its stroke
    boxes: list[Box]  # of each figure
    sides: list[Box]  # its level and upright straight lines
    is_curved: bool
    is_slanted: bool  # it has a curve, or a line that is no side

    def lines(self) -> Iterator[list[Point]]:
        """Each figure as straight lines."""
        for figure in self.figures:
            points, index = [figure[0][0]], 1
            while index < len(figure):
                if figure[index][1] and index + 2 < len(figure):
                    controls = [points[-1], *(point for point, _ in figure[index : index + 3])]
                    points += [_on_curve(controls, step) for step in _CURVE_STEPS]
                    index += 3
                else:
                    points.append(figure[index][0])
                    index += 1
            yield points


class Picture(NamedTuple):
    order: int
    handle: int
    box: Box
    is_shading: bool = False  # a gradient


@dataclass
class Texts:
    """The text objects, as columns: a page may have one for every character."""

    handles: list[int] = field(default_factory=list)
    orders: list[int] = field(default_factory=list)
    forms: list[Form] = field(default_factory=list)

    @cached_property
    def colours(self) -> list[Colour]:
        found = for_objects("FPDFPageObj_GetFillColor", self.handles, UINT, 4)
        known = {each: Colour(*each) for each in set(found)}
        return [known[each] for each in found]

    @cached_property
    def modes(self) -> list[int]:
        """Whether each is filled, outlined, both or neither."""
        return results("FPDFTextObj_GetTextRenderMode", self.handles)

    @cached_property
    def boxes(self) -> list[Box]:
        """Around the ink."""
        found = for_objects("FPDFPageObj_GetBounds", self.handles, FLOAT, 4)
        return [_moved(box, form.to_sheet) for box, form in zip(found, self.forms, strict=True)]


@dataclass
class Objects:
    texts: Texts = field(default_factory=Texts)
    shapes: list[Shape] = field(default_factory=list)
    pictures: list[Picture] = field(default_factory=list)
    _count: int = 0
    _work: int = 0

    @classmethod
    def of(cls, page: pdfium.PdfPage, to_sheet: Matrix) -> "Objects":
        objects = cls()
        objects._walk("FPDFPage_GetObject", page.raw, raw.FPDFPage_CountObjects(page.raw), Form(to_sheet))
        return objects

    def _walk(self, child: str, parent: Any, count: int, form: Form) -> None:
        self._spend(count)
        handles = pointers(child, repeat(address(parent)), range(count))
        texts = self.texts
        for handle, kind in zip(handles, results("FPDFPageObj_GetType", handles), strict=True):
            self._count += 1
            if kind == raw.FPDF_PAGEOBJ_TEXT:
                texts.handles.append(handle)
                texts.orders.append(self._count)
                texts.forms.append(form)
            else:
                self._add(kind, handle, form)

    def _add(self, kind: int, handle: int, form: Form) -> None:
        item, own = pointer_to(handle), raw.FS_MATRIX()
        if kind == raw.FPDF_PAGEOBJ_SHADING:
            [box] = for_objects("FPDFPageObj_GetBounds", [handle], FLOAT, 4)
            self.pictures.append(Picture(self._count, handle, _moved(box, form.to_sheet), is_shading=True))
            return
        raw.FPDFPageObj_GetMatrix(item, own)
        matrix = Matrix(own.a, own.b, own.c, own.d, own.e, own.f).then(form.to_sheet)
        if kind == raw.FPDF_PAGEOBJ_FORM:
            inner = Form(matrix, (*form.enclosing, (handle, form.to_sheet)))
            self._walk("FPDFFormObj_GetObject", item, raw.FPDFFormObj_CountObjects(item), inner)
        elif kind == raw.FPDF_PAGEOBJ_PATH:
            self._spend(count := raw.FPDFPath_CountSegments(item))
            self.shapes.append(_shape(item, count, matrix, self._count))
        elif kind == raw.FPDF_PAGEOBJ_IMAGE:
            self.pictures.append(Picture(self._count, handle, matrix.box((0, 0, 1, 1))))

    def _spend(self, work: int) -> None:
        self._work += work
        within("drawing", self._work)


def is_thin(box: Box, limit: float = THICKEST_RULE) -> bool:
    return min(box[2] - box[0], box[3] - box[1]) <= limit


def _moved(box: tuple[float, ...], matrix: Matrix) -> Box:
    a, b, c, d, e, f = matrix
    if b or c:
        return matrix.box((box[0], box[1], box[2], box[3]))
    left, right, top, bottom = a * box[0] + e, a * box[2] + e, d * box[3] + f, d * box[1] + f
    if left <= right and top <= bottom:
        return left, top, right, bottom
    return min(left, right), min(top, bottom), max(left, right), max(top, bottom)


def _shape(path: Any, count: int, matrix: Matrix, order: int) -> Shape:
    filled, stroked, width = ctypes.c_int(), ctypes.c_int(), ctypes.c_float()
    raw.FPDFPath_GetDrawMode(path, filled, stroked)
    if stroked:
        raw.FPDFPageObj_GetStrokeWidth(path, width)
    figures = _figures(path, count, matrix)
    lines = [
        around((a, b))
        for figure in figures
        for (a, _), (b, curve) in pairwise(figure)
        if not curve and a != b
    ]
    sides = [box for box in lines if is_thin(box, LEVEL)]
    is_curved = any(curve for figure in figures for _, curve in figure)
    return Shape(
        order,
        figures,
        _colour(raw.FPDFPageObj_GetFillColor, path) if filled else None,
        _colour(raw.FPDFPageObj_GetStrokeColor, path) if stroked else None,
        width.value * abs(matrix.a * matrix.d - matrix.b * matrix.c) ** 0.5,
        [around(point for point, _ in figure) for figure in figures],
        sides,
        is_curved,
        is_curved or len(sides) < len(lines),
    )


def _figures(path: Any, count: int, matrix: Matrix) -> list[list[tuple[Point, bool]]]:
    segments = pointers("FPDFPath_GetPathSegment", repeat(address(path)), range(count))
    points = for_objects("FPDFPathSegment_GetPoint", segments, FLOAT, 2)
    figures: list[list[tuple[Point, bool]]] = []
    for kind, (x, y) in zip(results("FPDFPathSegment_GetType", segments), points, strict=True):
        if kind == raw.FPDF_SEGMENT_MOVETO or not figures:
            figures.append([])
        figures[-1].append((matrix.point(x, y), kind == raw.FPDF_SEGMENT_BEZIERTO))
    return [figure for figure in figures if len(figure) > 1]


def _colour(colour_of: Any, path: Any) -> Colour:
    """Black where it has no one colour, as a pattern has not."""
    channels = [ctypes.c_uint() for _ in "rgba"]
    return Colour(*(each.value for each in channels)) if colour_of(path, *channels) else Colour(0, 0, 0)


def _on_curve(controls: list[Point], t: float) -> Point:
    weights = ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3)
    x, y = (sum(w * point[axis] for w, point in zip(weights, controls, strict=True)) for axis in (0, 1))
    return x, y
