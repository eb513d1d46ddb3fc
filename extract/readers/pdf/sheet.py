"""A page as positioned text and rules, turned so that it reads upright. Text layers and OCR both make one."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from extract.readers.document import Box, Line

DESCENT = 0.12  # the share of a Japanese character's square that lies below the baseline


class Matrix(NamedTuple):
    """An affine map, written as PDF writes it."""

    a: float = 1
    b: float = 0
    c: float = 0
    d: float = 1
    e: float = 0
    f: float = 0

    def point(self, x: float, y: float) -> tuple[float, float]:
        return self.a * x + self.c * y + self.e, self.b * x + self.d * y + self.f

    def box(self, box: Box) -> Box:
        return around(self.point(x, y) for x in box[::2] for y in box[1::2])

    def then(self, other: "Matrix") -> "Matrix":
        turn = other._replace(e=0, f=0)
        return Matrix(*turn.point(self.a, self.b), *turn.point(self.c, self.d), *other.point(self.e, self.f))

    def inverse(self) -> "Matrix":
        scale = self.a * self.d - self.b * self.c
        turn = Matrix(self.d / scale, -self.b / scale, -self.c / scale, self.a / scale)
        return Matrix(e=-self.e, f=-self.f).then(turn)


@dataclass(slots=True)
class Run:
    """Characters of one size on one baseline, with no gap between them. Its height is the font size."""

    text: str
    lefts: list[float]
    rights: list[float]
    top: float
    bottom: float
    spaced: bool = False  # a space character is printed before it
    ocr: bool = False
    doubtful: bool = False
    turn: int = 0  # quarters anticlockwise; only a `Turned` has any

    @property
    def left(self) -> float:
        return self.lefts[0]

    @property
    def right(self) -> float:
        return self.rights[-1]

    @property
    def size(self) -> float:
        return self.bottom - self.top

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def baseline(self) -> float:
        return self.bottom - DESCENT * self.size

    @property
    def box(self) -> Box:
        return (self.lefts[0], self.top, self.rights[-1], self.bottom)

    def cut(self, start: int, end: int | None = None) -> "Run":
        part = slice(start, end)
        return replace(self, text=self.text[part], lefts=self.lefts[part], rights=self.rights[part])


class Turned(Run):
    """One character that lies on its side or upside down, with its box on the sheet."""

    __slots__ = ()

    @property
    def size(self) -> float:
        return self.right - self.left if self.turn % 2 else self.bottom - self.top

    @property
    def baseline(self) -> float:
        """The height of its origin."""
        return (self.bottom, self.top + DESCENT * self.size, self.top)[self.turn - 1]


class Frame(NamedTuple):
    """A part of a sheet that has coordinates of its own, in which it reads from left to right."""

    leaf: int  # which of the pages that are printed on the sheet it is in, from 0
    turn: int  # the way that its lines run on the sheet, in quarters anticlockwise
    height: float
    to_view: Matrix


class Rule(NamedTuple):
    """A straight line. A horizontal one lies at y = `at` and runs from x = `start` to `end`."""

    at: float
    start: float
    end: float


@dataclass(slots=True)
class Sheet:
    """What is on one page, in points from the top left corner."""

    number: int
    width: float
    height: float
    to_view: Matrix  # from here to the page as a viewer shows it
    runs: list[Run] = field(default_factory=list)
    horizontals: list[Rule] = field(default_factory=list)
    verticals: list[Rule] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    outlines: list[Box] = field(
        default_factory=list
    )  # curved shapes, which may be letters turned into drawings
    autospaced: bool = False  # the word processor leaves a quarter space between Japanese and Latin

    @property
    def box(self) -> Box:
        return (0, 0, self.width, self.height)


def box_of(line: Line) -> Box:
    """A line's box, which a PDF always gives."""
    assert line.box is not None
    return line.box


def around(points: Iterable[tuple[float, float]]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def union(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def overlap(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def holds(outer: Box, inner: Box) -> bool:
    """Whether the centre of `inner` lies in `outer`."""
    x, y = (inner[0] + inner[2]) / 2, (inner[1] + inner[3]) / 2
    return outer[0] <= x <= outer[2] and outer[1] <= y <= outer[3]


def body_size(runs: Sequence[Run]) -> float:
    """The font size of the median character."""
    remaining = sum(len(run.text) for run in runs) / 2
    for size, count in sorted([(run.bottom - run.top, len(run.text)) for run in runs]):
        remaining -= count
        if remaining <= 0:
            return size
    return 0
