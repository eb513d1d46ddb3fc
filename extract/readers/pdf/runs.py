"""Characters gathered into runs: those of one size on one baseline."""

import ctypes
import math
import re
from array import array
from bisect import bisect_left, bisect_right
from itertools import pairwise
from operator import sub
from typing import Any, NamedTuple

from pypdfium2 import raw

from extract.readers.document import Box
from extract.readers.pdf.calls import DOUBLE, FLOAT, columns_for_characters, for_characters
from extract.readers.pdf.sheet import DESCENT, Matrix, Run, Turned

# In font sizes.
NEAR = 0.15  # between the characters of a run, in any direction
TURNED_DESCENT = 0.15  # a little more than DESCENT, so that the origin is well inside the box

SCALES = (0.04, 3)  # a character's box against its font size
HEIGHT_STEP = 1.5  # points; characters on one baseline with boxes this alike share a style
INSET = 0.3  # points
SAME_POINT = 0.01
SLANT = 8  # degrees off the page's axes from which text is a stamp or a watermark

_WORD = re.compile(r"[^\s\u200b-\u200d\ufeff]+")


class Style(NamedTuple):
    size: float
    angle: float  # degrees on the sheet; 0 is upright


def style_at(handle: Any, index: int, turn: int) -> Style:
    matrix = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(handle, index, matrix)
    size = raw.FPDFText_GetFontSize(handle, index)
    a, b = matrix.a * size, matrix.b * size
    height = abs((a * matrix.d - b * matrix.c) * size) / (math.hypot(a, b) or 1)
    return Style(height, (math.degrees(math.atan2(b, a)) - 90 * turn + 180) % 360 - 180)


def lost_form(handle: Any, index: int) -> Matrix | None:
    """The map onto the page, for a character that PDFium leaves in the coordinates of its form object.

    It does so where /ActualText replaces a glyph, as in a browser's PDF that is imposed two to a sheet.
    """
    x, y = ctypes.c_double(), ctypes.c_double()
    matrices = raw.FS_MATRIX(), raw.FS_MATRIX()
    if not raw.FPDFPageObj_GetMatrix(raw.FPDFText_GetTextObject(handle, index), matrices[0]):
        return None
    raw.FPDFText_GetMatrix(handle, index, matrices[1])
    raw.FPDFText_GetCharOrigin(handle, index, x, y)
    own, whole = (Matrix(m.a, m.b, m.c, m.d, m.e, m.f) for m in matrices)
    is_lost = math.dist((x.value, y.value), own[4:]) < SAME_POINT < math.dist(own[4:], whole[4:])
    return own.inverse().then(whole) if is_lost and own.a * own.d != own.b * own.c else None


def _boxes(handle: Any, count: int, to_sheet: Matrix, forms: dict[int, Matrix]) -> tuple[list[float], ...]:
    """Each character's left and right on the sheet, and the foot and the height of its box."""
    left, top, right, bottom = columns_for_characters(
        "FPDFText_GetLooseCharBox", handle, range(count), FLOAT, 4, whole=True
    )
    for at, form in forms.items():
        box = form.box((left[at], bottom[at], right[at], top[at]))
        left[at], bottom[at], right[at], top[at] = array(FLOAT, box)
    across, up = ((bottom, top), (left, right)) if to_sheet.b else ((left, right), (bottom, top))
    sign, shift = to_sheet.a + to_sheet.c, to_sheet.e
    lefts, rights = across if sign > 0 else across[::-1]
    if (sign, shift) != (1, 0):
        lefts, rights = [sign * x + shift for x in lefts], [sign * x + shift for x in rights]
    return lefts, rights, up[0], list(map(sub, up[1], up[0]))


def runs_of(handle: Any, text: str, to_sheet: Matrix, turn: int) -> list[tuple[int, Run]]:
    """Runs in the order they were drawn, each with the index of its first character.

    A character that is not upright is a `Turned` run of its own.
    """
    return _runs(handle, text, to_sheet, turn, {})


def _runs(
    handle: Any, text: str, to_sheet: Matrix, turn: int, forms: dict[int, Matrix]
) -> list[tuple[int, Run]]:
    lefts, rights, feet, heights = _boxes(handle, len(text), to_sheet, forms)
    moved = {index: form.then(to_sheet) for index, form in forms.items()}
    runs: list[tuple[int, Run]] = []
    styles: dict[tuple[float, float, float], Style] = {}
    x, y = ctypes.c_double(), ctypes.c_double()
    steps = zip(
        range(1, len(text)), lefts, lefts[1:], rights, feet, feet[1:], heights, heights[1:], strict=False
    )
    jumps = [
        index
        for index, left, next_left, right, foot, next_foot, height, next_height in steps
        if not (
            next_left - right < (near := NEAR * next_height) < next_left - left
            and -near < next_foot - foot < near
            and -near < next_height - height < near
        )
    ]
    spans = [
        (start, end, start == first)
        for first, last in map(re.Match.span, _WORD.finditer(text))
        for start, end in pairwise(
            [first, *jumps[bisect_right(jumps, first) : bisect_left(jumps, last)], last]
        )
    ]
    origins = for_characters("FPDFText_GetCharOrigin", handle, [span[0] for span in spans], DOUBLE, 2)
    for (start, end, opens_word), point in zip(spans, origins, strict=True):
        origin, baseline = moved.get(start, to_sheet).point(*point)
        inset = origin - lefts[start]  # a turned character has its origin inside its box
        if (key := (baseline, heights[start] // HEIGHT_STEP, inset > INSET and -(-inset // 2))) not in styles:
            styles[key] = style_at(handle, start, turn)
            if abs(inset) > SAME_POINT and not forms and lost_form(handle, start):  # its box is its ink
                lost = {at: form for at in range(len(text)) if (form := lost_form(handle, at))}
                return _runs(handle, text, to_sheet, turn, lost)
        size, angle = styles[key]
        extent = max(heights[start], rights[start] - lefts[start])
        if SLANT < angle % 90 < 90 - SLANT or not extent or not size:
            continue
        if not SCALES[0] < extent / size < SCALES[1]:  # a Type 3 font may have its own scale
            size = extent
        spaced = opens_word and start > 0 and rights[start - 1] > lefts[start - 1]
        if abs(angle) > SLANT:
            for index in range(start, end):
                raw.FPDFText_GetCharOrigin(handle, index, x, y)
                ends = [to_sheet.point(at, at)[1] for at in (feet[index], feet[index] + heights[index])]
                box = lefts[index], min(ends), rights[index], max(ends)
                place, quarters = (
                    moved.get(index, to_sheet).point(x.value, y.value),
                    round(angle / 90) % 4,
                )
                runs.append((index, _turned(text[index], box, place, size, quarters, spaced)))
                spaced = False
            continue
        bottom = baseline + DESCENT * size
        run = Run(text[start:end], lefts[start:end], rights[start:end], bottom - size, bottom, spaced)
        if 0 < (bearing := lefts[start] - origin) < size:  # the box is only the ink
            run.lefts[0] = origin
            run.rights[0] = rights[start] + bearing if text[start].isascii() else origin + size
        runs.append((start, run))
    return runs


def _turned(
    character: str, box: Box, origin: tuple[float, float], size: float, turn: int, spaced: bool
) -> Run:
    """A character's square, from its origin as far along its line as its box goes."""
    along, up = ((0, -1), (-1, 0), (0, 1))[turn - 1], ((-1, 0), (0, 1), (1, 0))[turn - 1]
    to_sheet = Matrix(*along, *up, *origin)
    bearing, _, advance, _ = to_sheet.inverse().box(box)
    if 0 < bearing < size:  # the box is only the ink
        advance = advance + bearing if character.isascii() else size
    left, top, right, bottom = to_sheet.box((0, -TURNED_DESCENT * size, advance, (1 - TURNED_DESCENT) * size))
    return Turned(character, [left], [right], top, bottom, spaced, turn=turn)
