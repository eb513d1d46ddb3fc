"""The windows on a scan that each hold one piece of one line. Lengths are in pixels."""

from itertools import pairwise
from statistics import median

import cv2
import numpy as np
from numpy.typing import ArrayLike

from extract.readers.pdf.ocr.image import INK, Image, Window, blots
from extract.readers.pdf.sheet import Rule

# In line heights.
WIDE_GAP = 1.3
SMALLEST_LETTER = 0.5
TALLEST_LINE = 2.0
FIGURE_REACH = 0.2
HOLE = 0.7
SPACE = 0.62
SPECK = 0.008  # squared

UNEVEN = 2.5  # times the usual gap between digits


def text_windows(image: Image, detected: list[Window], verticals: list[Rule]) -> list[Window]:
    """The detector's windows cut at rules and wide gaps and fitted to the ink, and any ink that it missed."""
    if not detected:
        return []
    ink = image < INK
    patches = np.array(blots(ink)).reshape(-1, 4)
    xs, ys = (patches[:, 0] + patches[:, 2]) / 2, (patches[:, 1] + patches[:, 3]) / 2
    # Each patch of ink goes to one window, the one whose middle is nearest, so nothing is read twice.
    owners, distances = np.full(len(patches), -1), np.full(len(patches), np.inf)
    for index, (left, top, right, bottom) in enumerate(detected):
        distance = np.abs(ys - (top + bottom) / 2)
        nearer = (xs >= left) & (xs <= right) & (ys >= top) & (ys <= bottom) & (distance < distances)
        owners[nearer], distances[nearer] = index, distance[nearer]
    groups = [patches[owners == index] for index in range(len(detected))]
    found = [_around(group) for group in groups if len(group)]
    if not found:
        return []
    height = median(bottom - top for _, top, _, bottom in found)
    found = [part for window in found for part in _unstacked(ink, window, height)]
    found += _missed(patches[owners < 0], ink, height)
    return [part for line in _joined(found, height) for part in _cut(ink, line, verticals, height)]


def crop(image: Image, window: Window, margin: float, stretch: float) -> Image:
    """A window on a white margin of `margin` times its height, widened by `stretch`."""
    left, top, right, bottom = window
    side = round(margin * (bottom - top))
    padded = np.pad(image[top:bottom, left:right], ((side * 2 // 3,) * 2, (side,) * 2), constant_values=255)
    return cv2.resize(padded, None, fx=stretch, fy=1, interpolation=cv2.INTER_CUBIC)


def leaves_ink_unread(
    image: Image, window: Window, first: float | None, last: float | None, count: int
) -> bool:
    """Whether a figure of `count` characters has a mark or a hole that they do not account for.

    The model skips a blotted digit or a faint point without losing confidence. `first` and `last` are the
    centres of the figure's end characters, or None where the window ends with the figure.
    """
    left, top, right, bottom = window
    reach = FIGURE_REACH * (bottom - top)
    low, high = left if first is None else first - reach, right if last is None else last + reach
    ink = image[top:bottom, left:right] < INK
    marks = [
        (start, end)
        for start, end in _stretches(ink.any(axis=0), 1)
        if low <= left + (start + end) / 2 <= high and ink[:, start:end].sum() > SPECK * (bottom - top) ** 2
    ]
    gaps = [after[0] - before[1] for before, after in pairwise(marks)] or [0]
    return len(marks) > count or max(gaps) > max(HOLE * (bottom - top), UNEVEN * median(gaps))


def spaces(image: Image, window: Window) -> list[tuple[int, int]]:
    """The white gaps in a window that are as wide as a space, which the model often leaves out."""
    left, top, right, bottom = window
    words = _stretches((image[top:bottom, left:right] < INK).any(axis=0), SPACE * (bottom - top))
    return [(left + before[1], left + after[0]) for before, after in pairwise(words)]


def _around(boxes: Image) -> Window:
    return int(boxes[:, 0].min()), int(boxes[:, 1].min()), int(boxes[:, 2].max()), int(boxes[:, 3].max())


def _stretches(inked: ArrayLike, gap: float) -> list[tuple[int, int]]:
    """The start and end of each stretch of ink, where stretches are at least `gap` apart."""
    places = np.flatnonzero(inked)
    parts = np.split(places, np.flatnonzero(np.diff(places) > gap) + 1)
    return [(int(part[0]), int(part[-1]) + 1) for part in parts if len(part)]


def _unstacked(ink: Image, window: Window, height: float) -> list[Window]:
    """The detector takes a column of single letters, such as A B C, for one vertical line."""
    left, top, right, bottom = window
    if bottom - top < TALLEST_LINE * height:
        return [window]
    lines: list[tuple[int, int]] = []
    for start, end in _stretches(ink[top:bottom, left:right].any(axis=1), 1):
        if lines and end - lines[-1][0] < 1.1 * min(right - left, TALLEST_LINE * height):
            lines[-1] = (lines[-1][0], end)
        else:
            lines.append((start, end))
    return [(left, top + start, right, top + end) for start, end in lines]


def _missed(patches: Image, ink: Image, height: float) -> list[Window]:
    rest = np.zeros(ink.shape, np.uint8)
    for left, top, right, bottom in patches:
        rest[top:bottom, left:right] = max(right - left, bottom - top) > 2
    gathered = cv2.morphologyEx(
        rest, cv2.MORPH_CLOSE, np.ones((int(height / 4) | 1, int(height) | 1), np.uint8)
    )
    return [
        (left, top, right, bottom)
        for left, top, right, bottom in blots(gathered)
        if SMALLEST_LETTER * height < bottom - top < TALLEST_LINE * height and right - left > 2
    ]


def _joined(windows: list[Window], height: float) -> list[Window]:
    """Windows side by side as one, since the detector sometimes breaks a line inside a figure."""
    lines: list[Window] = []
    for left, top, right, bottom in sorted(windows):
        for index, line in enumerate(lines):
            shared = min(bottom, line[3]) - max(top, line[1])
            both = (line[0], min(top, line[1]), max(right, line[2]), max(bottom, line[3]))
            level = shared > 0.7 * min(bottom - top, line[3] - line[1]) and both[3] - both[1] < 1.25 * max(
                bottom - top, line[3] - line[1]
            )
            if level and left - line[2] < WIDE_GAP * height:
                lines[index] = both
                break
        else:
            lines.append((left, top, right, bottom))
    return lines


def _cut(ink: Image, window: Window, verticals: list[Rule], height: float) -> list[Window]:
    left, top, right, bottom = window
    walls = sorted(
        int(at) for at, start, end in verticals if left < at < right and start < (top + bottom) / 2 < end
    )
    parts = []
    for first, last in pairwise([left, *walls, right]):
        for start, end in _stretches(
            ink[top:bottom, first:last].any(axis=0), WIDE_GAP * max(height, bottom - top)
        ):
            rows = np.flatnonzero(ink[top:bottom, first + start : first + end].any(axis=1))
            low, high = top + int(rows[0]), top + int(rows[-1]) + 1
            if max(end - start, high - low) > SMALLEST_LETTER * height / 2:
                # A dash or a dot keeps the height of its line, or it would be read enlarged.
                flat = high - low < SMALLEST_LETTER * height
                parts.append(
                    (
                        max(0, first + start - 1),
                        max(0, (top if flat else low) - 1),
                        first + end + 1,
                        (bottom if flat else high) + 1,
                    )
                )
    return parts
