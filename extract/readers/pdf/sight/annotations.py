"""What was added to a finished page in a viewer: notes, stamps, typing, drawing and striking out."""

import ctypes
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import pypdfium2 as pdfium
from pypdfium2 import raw

from extract.readers.document import Box
from extract.readers.pdf.drawing import grown
from extract.readers.pdf.objects import Point
from extract.readers.pdf.opening import within
from extract.readers.pdf.sheet import around, holds
from extract.readers.pdf.sight.overlays import says_something
from extract.readers.pdf.sight.pasted import judge
from extract.readers.pdf.sight.scene import Scene
from extract.readers.pdf.sight.strikes import question, strike_area, strike_by_strokes

BESIDE = 30  # points along its line within which a note is about a figure

_NO_CONTENT = (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP, raw.FPDF_ANNOT_WIDGET)
_NOT_SHOWN = raw.FPDF_ANNOT_FLAG_HIDDEN | raw.FPDF_ANNOT_FLAG_NOVIEW
_PENS = (raw.FPDF_ANNOT_LINE, raw.FPDF_ANNOT_INK, raw.FPDF_ANNOT_POLYLINE)
_SHAPES = (raw.FPDF_ANNOT_SQUARE, raw.FPDF_ANNOT_CIRCLE, raw.FPDF_ANNOT_POLYGON, raw.FPDF_ANNOT_HIGHLIGHT)
_STAMPS = (raw.FPDF_ANNOT_STAMP, raw.FPDF_ANNOT_WATERMARK)


@dataclass(slots=True)
class Annotation:
    """In the PDF's own coordinates."""

    kind: int
    box: Box
    text: str
    is_shown: bool
    areas: list[Box]  # of the text that it marks
    lines: list[list[Point]]
    is_drawn: bool = True  # a picture of the page shows it


def load_page(document: pdfium.PdfDocument, index: int) -> tuple[pdfium.PdfPage, list[Annotation]]:
    """A page on which form fields are content, as they are to a reader, and its other annotations."""
    page = document[index]
    within("page-size", max(page.get_size()))
    kinds = [raw.FPDFAnnot_GetSubtype(each) for each in _handles(page)]
    found = [_read(each) for each in _handles(page) if raw.FPDFAnnot_GetSubtype(each) not in _NO_CONTENT]
    if raw.FPDF_ANNOT_WIDGET not in kinds:
        return page, found
    for each in _handles(page):
        if raw.FPDFAnnot_GetSubtype(each) != raw.FPDF_ANNOT_WIDGET:
            raw.FPDFAnnot_SetFlags(each, raw.FPDF_ANNOT_FLAG_HIDDEN)
    for annotation in found:
        annotation.is_drawn = False
    raw.FPDFPage_Flatten(page.raw, raw.FLAT_NORMALDISPLAY)
    page.close()
    return document[index], found


def apply_annotations(scene: Scene, annotations: list[Annotation]) -> None:
    to_sheet = scene.layer.to_sheet
    shown = [each for each in annotations if each.is_shown]
    for each in annotations:
        if each.text and not each.is_shown:
            scene.leave_out("comment", to_sheet.box(each.box), each.text)
    for each in shown:
        if each.kind == raw.FPDF_ANNOT_STRIKEOUT:
            for area in each.areas or [each.box]:
                strike_area(scene, to_sheet.box(area))
    strike_by_strokes(scene, ([to_sheet.point(*at) for at in line] for each in shown for line in each.lines))
    for each in shown:
        _apply(scene, each, to_sheet.box(each.box))


def _apply(scene: Scene, annotation: Annotation, box: Box) -> None:
    kind, text = annotation.kind, annotation.text
    under = [glyph for glyph in scene.seen_at(box) if holds(box, glyph.box)]
    if kind == raw.FPDF_ANNOT_FILEATTACHMENT:
        scene.mark("object", box, text)
    elif kind in _STAMPS and annotation.is_drawn and not says_something(text):
        change = scene.camera.change_by_annotations(box)
        if change.is_nothing:  # viewers draw it from its name
            scene.mark("stamp", box, text or "?")
        else:
            judge(scene, box, change, text)
    elif kind in (*_STAMPS, raw.FPDF_ANNOT_FREETEXT):
        scene.mark("typed" if kind == raw.FPDF_ANNOT_FREETEXT else "stamp", box, text or "?")
        scene.doubt(under)
        _doubt_beside(scene, box, text)
    elif kind == raw.FPDF_ANNOT_REDACT or (kind in _SHAPES and under and _blots(scene, annotation, box)):
        question(scene, under)
    elif kind == raw.FPDF_ANNOT_INK and not text:
        _mark_handwriting(scene, annotation, box)
    elif text:
        scene.mark("note", box, text)
        _doubt_beside(scene, box, text)


def _mark_handwriting(scene: Scene, annotation: Annotation, box: Box) -> None:
    """Unless it only strikes out. Beside a struck digit, it is the digit that should be there."""

    def strikes(area: Box) -> bool:
        return any(scene.removed.get(glyph) == "struck" for glyph in scene.all_at(area))

    if not all(strikes(grown(scene.layer.to_sheet.box(around(line)), 1)) for line in annotation.lines):
        scene.mark("note", box, "✎")
        if strikes(reach := grown(box, BESIDE / 3)):
            scene.doubt(scene.seen_at(reach))


def _doubt_beside(scene: Scene, box: Box, text: str) -> None:
    """Beside a figure, another figure or a word such as 訂正 says that it is wrong."""
    if says_something(text):
        left, top, right, bottom = grown(box, -1)
        scene.doubt(scene.seen_at((left - BESIDE, top, right + BESIDE / 3, bottom)))


def _blots(scene: Scene, annotation: Annotation, box: Box) -> bool:
    """Whether a shape is filled so that the text under it cannot be made out."""
    if not annotation.is_drawn:
        return bool(annotation.kind != raw.FPDF_ANNOT_HIGHLIGHT)
    change = scene.camera.change_by_annotations(box)
    cores = (glyph.core for glyph in scene.seen_at(box) if holds(box, glyph.box))
    return any(change.before.has_ink(core) and not change.after.has_ink(core) for core in cores)


def _handles(page: pdfium.PdfPage) -> Iterator[Any]:
    for index in range(raw.FPDFPage_GetAnnotCount(page.raw)):
        handle = raw.FPDFPage_GetAnnot(page.raw, index)
        try:
            yield handle
        finally:
            raw.FPDFPage_CloseAnnot(handle)


def _read(handle: Any) -> Annotation:
    kind, rect = raw.FPDFAnnot_GetSubtype(handle), raw.FS_RECTF()
    raw.FPDFAnnot_GetRect(handle, rect)
    return Annotation(
        kind,
        around([(rect.left, rect.bottom), (rect.right, rect.top)]),
        " ".join(_string(handle, b"Contents").split()),
        not raw.FPDFAnnot_GetFlags(handle) & _NOT_SHOWN,
        list(_marked_areas(handle)),
        [line for line in _lines(handle, kind) if len(line) > 1] if kind in _PENS else [],
    )


def _string(handle: Any, key: bytes) -> str:
    length = raw.FPDFAnnot_GetStringValue(handle, key, None, 0)
    buffer = ctypes.create_string_buffer(length)
    raw.FPDFAnnot_GetStringValue(handle, key, ctypes.cast(buffer, ctypes.POINTER(ctypes.c_ushort)), length)
    return buffer.raw.decode("utf-16-le", "replace").rstrip("\0")


def _marked_areas(handle: Any) -> Iterator[Box]:
    quad = raw.FS_QUADPOINTSF()
    for index in range(raw.FPDFAnnot_CountAttachmentPoints(handle)):
        raw.FPDFAnnot_GetAttachmentPoints(handle, index, quad)
        yield around([(quad.x1, quad.y1), (quad.x2, quad.y2), (quad.x3, quad.y3), (quad.x4, quad.y4)])


def _lines(handle: Any, kind: int) -> Iterator[list[Point]]:
    if kind == raw.FPDF_ANNOT_LINE:
        start, end = raw.FS_POINTF(), raw.FS_POINTF()
        raw.FPDFAnnot_GetLine(handle, start, end)
        yield [(start.x, start.y), (end.x, end.y)]
    elif kind == raw.FPDF_ANNOT_POLYLINE:
        yield _points(raw.FPDFAnnot_GetVertices, handle)
    else:
        for path in range(raw.FPDFAnnot_GetInkListCount(handle)):
            yield _points(raw.FPDFAnnot_GetInkListPath, handle, path)


def _points(fetch: Any, *arguments: Any) -> list[Point]:
    within("drawing", count := fetch(*arguments, None, 0))
    fetch(*arguments, points := (raw.FS_POINTF * count)(), count)
    return [(point.x, point.y) for point in points]
