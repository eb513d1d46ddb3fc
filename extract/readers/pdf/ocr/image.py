"""Preparing a scan: white paper, level lines, and the rules lifted off it. Lengths are in pixels."""

from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from extract.readers.pdf.sheet import Matrix, Rule

Image = NDArray[Any]  # grey, 0 to 255
Window = tuple[int, int, int, int]  # left, top, right, bottom

INK = 165  # shades below this
FAINT_INK = 205  # a hairline is paler than a letter
PAPER_PATCH = 15  # wider than any stroke
MOST_SKEW = 6.0  # degrees
SKEW_SAMPLE = 60_000  # dots of ink

# In points.
SHORTEST_LEVEL_RULE = 26  # longer than the stroke of any character
SHORTEST_UPRIGHT_RULE = 9
FREE_UPRIGHT_RULE = 30
THICKEST_RULE = 4
LONGEST_DASH = 6
THICKEST_DASH = 2
DASH_GAP = 9  # where two dashed rules cross, a dash is lost
SHORTEST_DASHED_RULE = 36

CROWDED = 0.15  # the share of ink beside a stroke
EVEN = 70  # shades by which a rule may vary


def cleaned(image: Image) -> Image:
    """The image with its paper, and any shading, made white."""
    paper = cv2.morphologyEx(image, cv2.MORPH_CLOSE, np.ones((PAPER_PATCH, PAPER_PATCH), np.uint8))
    return cv2.divide(image, np.maximum(cv2.blur(paper, (5, 5)), INK), scale=255)


def skew(image: Image) -> float:
    """The angle at which the ink falls most sharply into lines, level or upright."""
    ys, xs = np.nonzero(image < INK)
    if not len(xs):
        return 0
    pick = np.random.default_rng(0).permutation(len(xs))[:SKEW_SAMPLE]
    jitter = np.random.default_rng(1).random((2, len(pick)))  # or the pixel grid itself would favour 0
    ys, xs = ys[pick] + jitter[0], xs[pick] + jitter[1]

    def sharpness(degrees: float) -> float:
        slope = np.tan(np.radians(degrees))
        profiles = (
            np.bincount((line - line.min()).astype(int)) for line in (ys - slope * xs, xs + slope * ys)
        )
        return float(sum(np.square(profile, dtype=float).sum() for profile in profiles))

    rough = max(np.arange(-MOST_SKEW, MOST_SKEW + 0.1, 0.25), key=sharpness)
    best = float(max(rough + np.arange(-0.25, 0.26, 0.025), key=sharpness))
    return best if abs(best) > 0.04 else 0


def turned(image: Image, degrees: float) -> tuple[Image, Matrix]:
    """The image turned anticlockwise with nothing cut off, and the map back to the original."""
    cos, sin = float(np.cos(np.radians(degrees))), float(np.sin(np.radians(degrees)))
    turn = Matrix(cos, -sin, sin, cos)
    left, top, right, bottom = turn.box((0, 0, image.shape[1] - 1, image.shape[0] - 1))
    turn = turn._replace(e=-left, f=-top)
    size = round(right - left) + 1, round(bottom - top) + 1
    result = cv2.warpAffine(
        image, np.reshape(turn, (3, 2)).T.copy(), size, flags=cv2.INTER_CUBIC, borderValue=(255,)
    )
    return result, turn.inverse()


def blots(ink: Image) -> list[Window]:
    """The box of each connected patch of ink."""
    stats = cv2.connectedComponentsWithStats(ink.astype(np.uint8))[2]
    return [(x, y, x + width, y + height) for x, y, width, height, _ in stats[1:].tolist()]


def take_rules(image: Image, scale: float) -> tuple[list[Rule], list[Rule]]:
    """The level and the upright rules, which are painted out so that they are not read as text."""
    ink = _with_dashes_joined((image < FAINT_INK).astype(np.uint8), scale)
    level = [box for box in _strokes(ink, SHORTEST_LEVEL_RULE, scale, 1) if _is_rule(image, box, scale)]
    reach = THICKEST_RULE * scale / 2

    def meets(x: float, y: float) -> bool:
        return any(
            left - reach <= x <= right + reach and top - reach <= y <= bottom + reach
            for left, top, right, bottom in level
        )

    # A short upright stroke is a rule only if it runs from one level rule to another.
    upright = [
        (left, top, right, bottom)
        for left, top, right, bottom in _strokes(ink, SHORTEST_UPRIGHT_RULE, scale, 0)
        if right - left <= THICKEST_RULE * scale
        and (
            bottom - top > FREE_UPRIGHT_RULE * scale
            or (
                meets(left, top + reach / 2)
                and meets(left, bottom - reach / 2)
                and _stands_clear(image, (left, top, right, bottom))
            )
        )
    ]
    for left, top, right, bottom in level + upright:
        image[max(0, top - 1) : bottom + 1, max(0, left - 1) : right + 1] = 255
    return (
        [Rule((top + bottom) / 2, left, right) for left, top, right, bottom in level],
        [Rule((left + right) / 2, top, bottom) for left, top, right, bottom in upright],
    )


def _with_dashes_joined(ink: Image, scale: float) -> Image:
    """Ink with every long straight line of small marks made solid."""
    _, labels, stats, _ = cv2.connectedComponentsWithStats(ink)
    gap = round(DASH_GAP * scale) | 1
    for axis in (0, 1):
        length, thickness = stats[:, 3 - axis], stats[:, 2 + axis]
        dashes = ((length <= LONGEST_DASH * scale) & (thickness <= THICKEST_DASH * scale))[
            labels.astype(int)
        ].astype(np.uint8)
        joined = cv2.morphologyEx(dashes, cv2.MORPH_CLOSE, np.ones((1, gap) if axis else (gap, 1), np.uint8))
        for left, top, right, bottom in _strokes(joined, SHORTEST_DASHED_RULE, scale, axis):
            ink[top:bottom, left:right] = 1
    return ink


def _strokes(ink: Image, points: float, scale: float, axis: int) -> list[Window]:
    """Unbroken straight strokes of at least this length along an axis."""
    length = round(points * scale) | 1
    kernel = np.ones((1, length) if axis else (length, 1), np.uint8)
    return blots(cv2.morphologyEx(ink, cv2.MORPH_OPEN, kernel, borderValue=(0,)))


def _is_rule(image: Image, box: Window, scale: float) -> bool:
    """False for the strokes of bold characters that run together: they have ink all along both sides."""
    left, top, right, bottom = box
    beside = [image[min(max(0, y), len(image) - 1), left:right] < INK for y in (top - 3, bottom + 2)]
    crowded = min(side.mean() for side in beside) > CROWDED and right - left < 3 * SHORTEST_LEVEL_RULE * scale
    return bottom - top <= THICKEST_RULE * scale and not crowded


def _stands_clear(image: Image, box: Window) -> bool:
    """Whether a stroke is evenly dark, unlike a letter that nearly touches two rules."""
    left, top, right, bottom = box
    shades = image[top:bottom, left:right].min(axis=1)[1:-1]
    return bool(shades.max() < np.median(shades) + EVEN)
