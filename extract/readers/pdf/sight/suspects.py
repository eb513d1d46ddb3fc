"""Which text objects a person may not see, told from the objects alone, so that a clean page is not drawn."""

from collections.abc import Iterator
from itertools import repeat
from typing import NamedTuple

from pypdfium2 import raw

from extract.readers.document import Box
from extract.readers.pdf.calls import FLOAT, for_objects, pointer_to, pointers, results
from extract.readers.pdf.drawing import areas_of, grown
from extract.readers.pdf.objects import PAPER, THICKEST_RULE, Colour, Objects, Point
from extract.readers.pdf.sheet import Matrix, around
from extract.readers.pdf.sight.scene import Scene
from extract.readers.pdf.sight.strikes import is_closed
from tariffs.page_kinds import LeftOutReason

FAINT = 60  # contrast, of 255
GRAZE = 1.5  # points by which an edge may cut into a line's ink
RECTANGLE = 5  # points of a path

_NO_INK = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)
_OUTLINED = (raw.FPDF_TEXTRENDERMODE_STROKE, raw.FPDF_TEXTRENDERMODE_STROKE_CLIP)


class Paint(NamedTuple):
    """An area that is filled in."""

    order: int
    box: Box
    colour: Colour | None  # None for a picture


class Suspicion(NamedTuple):
    reason: LeftOutReason
    boxes: tuple[Box, ...] = ()  # what may cover it, or what it is clipped to


def without_ink(objects: Objects) -> list[int]:
    """The handles of text that is not drawn at all."""
    texts = objects.texts
    return [handle for handle, mode in zip(texts.handles, texts.modes, strict=True) if mode in _NO_INK]


def suspects(scene: Scene, *, has_layers: bool) -> dict[int, list[Suspicion]]:
    """By the number of the text object, the likeliest first."""
    found: dict[int, list[Suspicion]] = {}
    paints = list(_paints(scene.objects))
    kinds = (_clipped(scene), _covered(scene, paints), _faint(scene, paints), _veiled(scene.objects))
    for kind in (*kinds, _on_layers(scene.objects) if has_layers else ()):
        for number, suspicion in kind:
            found.setdefault(number, []).append(suspicion)
    return found


def _paints(objects: Objects) -> Iterator[Paint]:
    for shape in objects.shapes:
        yield from (Paint(shape.order, box, shape.fill) for box in areas_of(shape))
        if shape.stroke and shape.width > THICKEST_RULE:
            is_ring = shape.is_curved and all(map(is_closed, shape.lines()))  # a seal's, which hides little
            for box in [] if is_ring else shape.boxes if shape.is_slanted else shape.sides:
                yield Paint(shape.order, grown(box, shape.width / 2), shape.stroke)
    yield from (Paint(picture.order, picture.box, None) for picture in objects.pictures)


def _covered(scene: Scene, paints: list[Paint]) -> Iterator[tuple[int, Suspicion]]:
    orders = scene.objects.texts.orders
    covers: dict[int, list[Box]] = {}
    for paint in paints:
        if (
            orders
            and paint.order > orders[0]
            and min(paint.box[2] - paint.box[0], paint.box[3] - paint.box[1]) > 2 * GRAZE
        ):
            for number in scene.texts.meeting(grown(paint.box, -GRAZE / 2)):
                if orders[number] < paint.order:
                    covers.setdefault(number, []).append(paint.box)
    return ((number, Suspicion("covered", tuple(boxes))) for number, boxes in covers.items())


def _faint(scene: Scene, paints: list[Paint]) -> Iterator[tuple[int, Suspicion]]:
    """Text in nearly the colour of the paper, or of a fill behind it."""
    texts = scene.objects.texts
    colours = set(texts.colours)
    pale = {colour for colour in colours if colour.against(PAPER) < FAINT}
    faint = {number for number, colour in enumerate(texts.colours) if colour in pale} if pale else set()
    for order, box, behind in sorted(paints, key=lambda paint: paint.order):
        alike = {colour for colour in colours if behind and colour.against(behind) < FAINT}
        for number in scene.texts.meeting(box) if behind and (alike or pale) else ():
            if texts.orders[number] < order:
                continue
            if texts.colours[number] in alike:
                faint.add(number)
            elif behind and behind.alpha == PAPER.alpha and _contains(box, texts.boxes[number]):
                faint.discard(number)
    for number in sorted(faint):
        yield number, Suspicion("white" if texts.colours[number].alpha else "invisible")


def _veiled(objects: Objects) -> Iterator[tuple[int, Suspicion]]:
    """Text that is blended, masked or only outlined, so that its fill colour does not tell."""
    texts = objects.texts
    blended = results("FPDFPageObj_HasTransparency", texts.handles)
    veiled = {form for form in set(texts.forms) if any(_is_veiled(each) for each, _ in form.enclosing)}
    for number, (mode, is_blended) in enumerate(zip(texts.modes, blended, strict=True)):
        if is_blended or mode in _OUTLINED or (veiled and texts.forms[number] in veiled):
            yield number, Suspicion("invisible")


def _is_veiled(form: int) -> bool:
    return bool(raw.FPDFPageObj_HasTransparency(pointer_to(form)))


def _on_layers(objects: Objects) -> Iterator[tuple[int, Suspicion]]:
    """PDFium does not say which layer a form is on, so any may be."""
    texts = objects.texts
    for number, marks in enumerate(results("FPDFPageObj_CountMarks", texts.handles)):
        if marks or texts.forms[number].enclosing:
            yield number, Suspicion("layer-off")


def _clipped(scene: Scene) -> Iterator[tuple[int, Suspicion]]:
    """PDFium drops a plain clip that cuts nothing, so few objects have one."""
    texts, clips = scene.objects.texts, _Clips()
    around_forms = {
        form: [clip for each, matrix in form.enclosing for clip in clips.of([each], [matrix]).get(0, ())]
        for form in set(texts.forms)
    }
    own = clips.of(texts.handles, [form.to_sheet for form in texts.forms])
    for number in range(len(texts.handles)) if any(around_forms.values()) else own:
        found = [*own.get(number, ()), *around_forms[texts.forms[number]]]
        if not all(is_plain and _contains(box, texts.boxes[number]) for box, is_plain in found):
            yield number, Suspicion("clipped", tuple(box for box, _ in found))


class _Clips:
    """Many objects share one path."""

    def __init__(self) -> None:
        self._known: dict[tuple[int, Matrix], tuple[Box, bool]] = {}

    def of(self, handles: list[int], matrices: list[Matrix]) -> dict[int, list[tuple[Box, bool]]]:
        """For each object that has any, the box of each path, and whether the path is just that box."""
        clips = pointers("FPDFPageObj_GetClipPath", handles)
        return {
            number: [self._path(clips[number], path, matrices[number]) for path in range(count)]
            for number, count in enumerate(results("FPDFClipPath_CountPaths", clips))
            if count > 0
        }

    def _path(self, clip: int, path: int, matrix: Matrix) -> tuple[Box, bool]:
        [first] = pointers("FPDFClipPath_GetPathSegment", [clip], [path], [0])
        if (first, matrix) not in self._known:
            [count] = pointers("FPDFClipPath_CountPathSegments", [clip], [path])
            steps = range(count & 0xFFFFFFFF if first else 0)
            segments = pointers("FPDFClipPath_GetPathSegment", repeat(clip), repeat(path), steps)
            points = [matrix.point(*at) for at in for_objects("FPDFPathSegment_GetPoint", segments, FLOAT, 2)]
            box = around(points or [(0, 0)])
            self._known[first, matrix] = box, _is_rectangle(points, box)
        return self._known[first, matrix]


def _is_rectangle(points: list[Point], box: Box) -> bool:
    corners = {(round(x), round(y)) for x in box[::2] for y in box[1::2]}
    return len(points) <= RECTANGLE and {(round(x), round(y)) for x, y in points} == corners


def _contains(outer: Box, inner: Box) -> bool:
    left, top, right, bottom = grown(outer, GRAZE)
    return left <= inner[0] and top <= inner[1] and inner[2] <= right and inner[3] <= bottom
