"""A page's characters from PDFium, gathered into runs and turned upright."""

import ctypes
import math
import re
from array import array
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise, repeat
from operator import sub
from typing import Any, NamedTuple

import pypdfium2 as pdfium
from pypdfium2 import raw

from extract.readers.document import UNKNOWN, Box
from extract.readers.pdf.opening import within
from extract.readers.pdf.shapes import AUTOSPACE, PRICE, SCRIPT_CHANGE
from extract.readers.pdf.sheet import DESCENT, Matrix, Run, Sheet, body_size, overlap, union

# In font sizes.
NEAR = 0.15  # between the characters of a run, in any direction

SCALES = (0.04, 3)  # a character's box against its font size
HEIGHT_STEP = 1.5  # points; characters on one baseline with boxes this alike share a style
SLANT = 8  # degrees off the page's axes from which text is a stamp or a watermark
WATERMARK_SIZE = 2.5  # times the body size
PALE = 140  # of 255, the darkest channel as it shows on white
DIRECTION_SAMPLE = 16  # characters on a page
MAP_SAMPLE = 16  # one character in this many

_UNMAPPED = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\uf8ff\ufffe\uffff\U000f0000-\U0010ffff]")
_WORD = re.compile(r"[^\s\u200b-\u200d\ufeff]+")
_LOW_CODE = re.compile("[!-\u03ff]")
_HYPHEN_AT_LINE_END = {2: "-", 0xFFFE: "-"}  # as PDFium reports it


class Style(NamedTuple):
    size: float
    angle: float  # degrees on the sheet; 0 is upright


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
    turns = Counter(round(_style(text_page.raw, index, 0).angle / 90) % 4 for index in sample)
    view_turn = page.get_rotation() // 90
    turn = turns.most_common(1)[0][0] if turns else view_turn
    to_sheet, width, height = _frame(page, turn)
    to_view = Matrix() if turn == view_turn else to_sheet.inverse().then(_frame(page, view_turn)[0])
    sheet = Sheet(number, width, height, to_view)
    characters = _characters(text_page.raw, count) if count else ""
    found = _runs(text_page.raw, characters, to_sheet, turn) if count else []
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


@cache
def _by_address(name: str, outputs: int) -> Callable[..., int]:
    """A PDFium function that takes plain addresses, which is three times faster than ctypes objects."""
    function = ctypes.PYFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int, *[ctypes.c_void_p] * outputs)
    return function(_address(getattr(raw, name)))


def _for_each(name: str, handle: Any, count: int, *outputs: "ctypes.Array[Any]") -> list[int]:
    """Call a function for every character; each output array takes an equal share for each."""
    slots = [
        range(
            start := ctypes.addressof(output), start + ctypes.sizeof(output), ctypes.sizeof(output) // count
        )
        for output in outputs
    ]
    return list(map(_by_address(name, len(outputs)), repeat(_address(handle)), range(count), *slots))


def _address(pointer: Any) -> int:
    return ctypes.cast(pointer, ctypes.c_void_p).value or 0


def _characters(handle: Any, count: int) -> str:
    """One character for each index, with UNKNOWN where the font does not say which it is."""
    buffer = (ctypes.c_ushort * (2 * count + 1))()
    written = raw.FPDFText_GetText(handle, 0, count, buffer) - 1
    text = bytes(buffer)[: 2 * count].decode("utf-16-le", "surrogatepass")
    if written != count or len(text) != count:
        codes = _for_each("FPDFText_GetUnicode", handle, count)
        text = "".join(chr(code) if 0 <= code <= 0x10FFFF else UNKNOWN for code in codes)
    # PDFium passes an unmapped character's code off as text, mostly as one below the Japanese ones.
    has_error, address = _by_address("FPDFText_HasUnicodeMapError", 0), _address(handle)
    suspects = [*range(0, count, MAP_SAMPLE), *(match.start() for match in _LOW_CODE.finditer(text))]
    if any(map(has_error, repeat(address), suspects)):
        errors = _for_each("FPDFText_HasUnicodeMapError", handle, count)
        text = "".join(UNKNOWN if error else character for character, error in zip(text, errors, strict=True))
    return _UNMAPPED.sub(UNKNOWN, text.translate(_HYPHEN_AT_LINE_END)) if _UNMAPPED.search(text) else text


def _style(handle: Any, index: int, turn: int) -> Style:
    matrix = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(handle, index, matrix)
    size = raw.FPDFText_GetFontSize(handle, index)
    a, b = matrix.a * size, matrix.b * size
    height = abs((a * matrix.d - b * matrix.c) * size) / (math.hypot(a, b) or 1)
    return Style(height, (math.degrees(math.atan2(b, a)) - 90 * turn + 180) % 360 - 180)


def _boxes(handle: Any, count: int, to_sheet: Matrix) -> tuple[list[float], ...]:
    """Each character's left and right on the sheet, and the foot and the height of its box."""
    boxes = (ctypes.c_float * (4 * count))()
    _for_each("FPDFText_GetLooseCharBox", handle, count, boxes)
    values = array("f", bytes(boxes))
    left, top, right, bottom = (values[side::4].tolist() for side in range(4))
    across, up = ((bottom, top), (left, right)) if to_sheet.b else ((left, right), (bottom, top))
    sign, shift = to_sheet.a + to_sheet.c, to_sheet.e
    lefts, rights = across if sign > 0 else across[::-1]
    if (sign, shift) != (1, 0):
        lefts, rights = [sign * x + shift for x in lefts], [sign * x + shift for x in rights]
    return lefts, rights, up[0], list(map(sub, up[1], up[0]))


def _runs(handle: Any, text: str, to_sheet: Matrix, turn: int) -> list[tuple[int, Run]]:
    """Runs in the order they were drawn, each with the index of its first character."""
    lefts, rights, feet, heights = _boxes(handle, len(text), to_sheet)
    runs: list[tuple[int, Run]] = []
    turned: list[tuple[int, Box]] = []
    styles: dict[tuple[float, float], Style] = {}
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
    for word in _WORD.finditer(text):
        first, last = word.span()
        breaks = jumps[bisect_right(jumps, first) : bisect_left(jumps, last)]
        for start, end in pairwise([first, *breaks, last]):
            raw.FPDFText_GetCharOrigin(handle, start, x, y)
            origin, baseline = to_sheet.point(x.value, y.value)
            if (key := (baseline, heights[start] // HEIGHT_STEP)) not in styles:
                styles[key] = _style(handle, start, turn)
            size, angle = styles[key]
            extent = max(heights[start], rights[start] - lefts[start])
            if SLANT < angle % 90 < 90 - SLANT or not extent or not size:
                continue
            if abs(angle) > SLANT and rights[start] > lefts[start]:
                turned += [
                    (index, (lefts[index], baseline, rights[index], baseline)) for index in range(start, end)
                ]
                continue
            if not SCALES[0] < extent / size < SCALES[1]:  # a Type 3 font may have its own scale
                size = extent
            bottom = baseline + DESCENT * size
            spaced = start == first > 0 and rights[start - 1] > lefts[start - 1]
            run = Run(text[start:end], lefts[start:end], rights[start:end], bottom - size, bottom, spaced)
            if 0 < (bearing := lefts[start] - origin) < size:  # the box is only the ink
                run.lefts[0] = origin
                run.rights[0] = rights[start] + bearing if text[start].isascii() else origin + size
            runs.append((start, run))
    return runs + list(_turned_runs(text, turned))


def _turned_runs(text: str, characters: list[tuple[int, Box]]) -> Iterator[tuple[int, Run]]:
    """A label on its side, as in a narrow cell, becomes one short run at its centre, in the order drawn."""
    labels: list[list[tuple[int, Box]]] = []
    for index, box in characters:
        size = box[2] - box[0]
        if labels and math.dist(labels[-1][-1][1][:2], box[:2]) < 2 * size:
            labels[-1].append((index, box))
        else:
            labels.append([(index, box)])
    for label in labels:
        left, top, right, bottom = union(box for _, box in label)
        size, middle = label[0][1][2] - label[0][1][0], (top + bottom) / 2
        cuts = [left + (right - left) * step / len(label) for step in range(len(label) + 1)]
        word = "".join(text[index] for index, _ in label)
        unplaced = PRICE.search(word) is not None  # a price on its side may belong to a table on its side
        yield (
            label[0][0],
            Run(word, cuts[:-1], cuts[1:], middle - size / 2, middle + size / 2, doubtful=unplaced),
        )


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
