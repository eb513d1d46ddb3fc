"""Whether the glyph that a font calls a digit has that digit's shape. Every parser repeats a wrong map."""

import ctypes
import re
from collections import defaultdict
from collections.abc import Callable
from itertools import pairwise, repeat
from math import ceil
from typing import Any

from pypdfium2 import raw

from extract.readers.pdf.calls import DOUBLE, FLOAT, address, for_characters, for_objects, pointers, results

ROWS = 24
OTHER_GLYPH = 1.3  # between the proportions of two glyphs that are called one digit
NARROWER = 0.75  # of the ink of a 1, which no other digit of its font is below

_DIGIT = re.compile("[0-9０-９]")
_Span = tuple[float, float]


class Outline:
    """A glyph as the ink along each of some rows, from the bottom, with its box as the unit square."""

    def __init__(self, contours: list[list[tuple[float, float]]]) -> None:
        xs, ys = zip(*(point for contour in contours for point in contour), strict=True)
        left, bottom, width, height = min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys)
        self.aspect = width / height
        crossings: list[list[tuple[float, int]]] = [[] for _ in range(ROWS)]
        for contour in contours:
            points = [
                ((x - left) / width, at := (y - bottom) / height * ROWS - 0.5, ceil(at)) for x, y in contour
            ]
            for (x1, y1, first), (x2, y2, last) in pairwise([*points, points[0]]):
                for row in () if first == last else range(first, last) or range(last, first):
                    crossings[row].append((x1 + (x2 - x1) * (row - y1) / (y2 - y1), 1 if y2 > y1 else -1))
        self.rows = [_inked(sorted(each)) for each in crossings]

    def between(self, low: float, high: float) -> list[list[_Span]]:
        return [row for row in self.rows[round(low * ROWS) : round(high * ROWS)] if row]

    def opens_left(self, low: float, high: float) -> bool:
        """Whether one can come in from the left at some height, as into a 3."""
        return any(row[0][0] > 0.36 for row in self.between(low, high))

    def opens_right(self, low: float, high: float) -> bool:
        return any(row[-1][1] < 0.64 for row in self.between(low, high))

    def has_bar(self, low: float, high: float) -> bool:
        return any(end - start > 0.75 for row in self.between(low, high) for start, end in row)

    def has_bowl(self, low: float, high: float) -> bool:
        """Whether it has ink on both sides and none between, at some height."""
        return any(len(row) > 1 and row[0][0] < 0.3 and row[-1][1] > 0.6 for row in self.between(low, high))

    @property
    def is_pinched(self) -> bool:
        """Whether its left side goes in at the waist."""
        lefts = [[row[0][0] for row in self.between(*band)] or [0] for band in ((0.42, 0.64), (0.64, 0.8))]
        return max(lefts[0]) > min(lefts[1]) + 0.04

    @property
    def has_stem(self) -> bool:
        """Whether one upright stroke runs through it."""
        rights = [row[-1][1] for row in self.between(0.2, 0.9)]
        return max(rights, default=1) - min(rights, default=0) < 0.3 and not self.has_bowl(0.2, 0.5)


_UPPER, _LOWER = (0.52, 0.84), (0.16, 0.48)
_SHAPES: dict[int, Callable[[Outline], bool]] = {
    0: lambda x: (
        x.has_bowl(0.42, 0.58) and not (x.is_pinched or x.opens_left(0.2, 0.8) or x.opens_right(0.2, 0.8))
    ),
    1: lambda x: x.has_stem or x.aspect < 0.3,
    2: lambda x: x.has_bar(0, 0.2) and x.opens_left(0.45, 0.8) and x.opens_right(0.12, 0.45),
    3: lambda x: (
        x.opens_left(0.55, 0.88)
        and x.opens_left(*_LOWER)
        and not (x.opens_right(0.16, 0.45) or x.has_bar(0.25, 0.4) or x.aspect < 0.4)
    ),
    4: lambda x: (
        x.has_bar(0.12, 0.45) and not x.has_bar(0, 0.08) and not x.has_bar(0.9, 1) and x.has_bowl(0.3, 0.7)
    ),
    5: lambda x: x.opens_right(0.55, 0.92) and x.opens_left(0.16, 0.55) and not x.opens_left(0.6, 0.8),
    6: lambda x: x.opens_right(0.55, 0.92) and x.has_bowl(*_LOWER) and not x.opens_left(0.16, 0.55),
    7: lambda x: x.has_bar(0.8, 1) and x.opens_left(0.5, 0.8) and not x.has_bar(0, 0.3) and not x.has_stem,
    8: lambda x: (
        x.is_pinched
        and x.has_bowl(*_UPPER)
        and x.has_bowl(*_LOWER)
        and not (x.opens_right(0.62, 0.88) or x.opens_left(0.12, 0.4))
    ),
    9: lambda x: (
        x.opens_left(0.08, 0.45)
        and x.has_bowl(*_UPPER)
        and not (x.opens_right(0.45, 0.84) or x.opens_left(0.55, 0.84))
    ),
}


class DigitCheck:
    """For the pages of one document, which share their fonts."""

    def __init__(self) -> None:
        self._known: dict[tuple[bytes, str], bool] = {}

    def finds_a_lie(self, text_page: Any, characters: str) -> bool:
        indexes = [digit.start() for digit in _DIGIT.finditer(characters)]
        fonts = pointers(
            "FPDFTextObj_GetFont", pointers("FPDFText_GetTextObject", repeat(address(text_page)), indexes)
        )
        inks: dict[tuple[int, str], set[float]] = defaultdict(set)
        boxes = for_characters("FPDFText_GetCharBox", text_page, indexes, DOUBLE, 4)
        for font, index, (left, right, bottom, top) in zip(fonts, indexes, boxes, strict=True):
            narrow, tall = sorted((right - left, top - bottom))
            inks[font, characters[index]].add(narrow / (tall or 1))
        for (font, digit), ink in inks.items():
            handle = ctypes.cast(font, raw.FPDF_FONT)
            if not font or raw.FPDFFont_GetIsEmbedded(handle) != 1:
                continue
            one = min(inks.get((font, "1" if digit.isascii() else "１"), {0}))
            is_two_glyphs = max(ink) > OTHER_GLYPH * min(ink) and _is_upright(text_page, indexes)
            if is_two_glyphs or max(ink) < NARROWER * one or not self._has_its_shape(handle, digit):
                return True
        return False

    def _has_its_shape(self, font: Any, digit: str) -> bool:
        name = ctypes.create_string_buffer(128)
        raw.FPDFFont_GetBaseFontName(font, name, len(name))
        if (key := (name.value, digit)) not in self._known:
            outline = outline_of(font, digit)
            self._known[key] = outline is None or _SHAPES[int(digit)](outline)
        return self._known[key]


def outline_of(font: Any, character: str) -> Outline | None:
    """With its curves' control points as corners, which is near enough. None where the font gives none."""
    path = raw.FPDFFont_GetGlyphPath(font, ord(character), 1000)
    count = raw.FPDFGlyphPath_CountGlyphSegments(path) if path else 0
    segments = pointers("FPDFGlyphPath_GetGlyphPathSegment", repeat(address(path)), range(count))
    contours: list[list[tuple[float, float]]] = []
    points = for_objects("FPDFPathSegment_GetPoint", segments, FLOAT, 2)
    for kind, (x, y) in zip(results("FPDFPathSegment_GetType", segments), points, strict=True):
        if kind == raw.FPDF_SEGMENT_MOVETO or not contours:
            contours.append([])
        contours[-1].append((x, y))
    has_area = points and all(len({point[axis] for point in points}) > 1 for axis in (0, 1))
    return Outline(contours) if has_area else None


def _is_upright(text_page: Any, indexes: list[int]) -> bool:
    """A slanted digit has a box of other proportions."""
    matrices = for_characters("FPDFText_GetMatrix", text_page, indexes, FLOAT, 6, whole=True)
    return not any((a and b) or (c and d) for a, b, c, d, _, _ in matrices)


def _inked(crossings: list[tuple[float, int]]) -> list[_Span]:
    spans: list[_Span] = []
    depth, start = 0, 0.0
    for x, step in crossings:
        start = start if depth else x
        depth += step
        if not depth:
            spans.append((start, x))
    return spans
