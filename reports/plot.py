"""The geometry of a line chart. Floats are safe here: they place marks, and no figure is made from them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import accumulate
from unicodedata import east_asian_width

from tariffs.messages import Message, show

Point = tuple[Decimal, Decimal]

# The plotting area in the picture, which is 480 wide.
LEFT, RIGHT, TOP, BOTTOM = 76, 458, 56, 246
TICKS = 6
CHARACTER = 7  # the width of one in a label


@dataclass(frozen=True, slots=True)
class Series:
    """Strokes of one style. Styles differ in their dashes, so that they can be told apart in grey."""

    label: Message | str | None
    strokes: list[list[Point]]


@dataclass(frozen=True, slots=True)
class Axis:
    low: float
    high: float
    ticks: list[Decimal]

    @classmethod
    def over(cls, values: Sequence[Decimal], *, widen: bool) -> "Axis":
        """Ticks at round numbers. `widen` moves the ends out to the nearest ticks."""
        low, high = min(values), max(values)
        if low == high:
            low, high = low - 1, high + 1
        rough = (high - low) / TICKS
        step = next(s for m in (1, 2, 5, 10) if (s := m * Decimal(1).scaleb(rough.adjusted())) >= rough)
        if widen:
            low, high = math.floor(low / step) * step, math.ceil(high / step) * step
        ticks = [n * step for n in range(math.ceil(low / step), math.floor(high / step) + 1)]
        return cls(float(low), float(high), [tick.normalize() + 0 for tick in ticks])

    def share(self, value: Decimal) -> float:
        return (float(value) - self.low) / (self.high - self.low or 1)


@dataclass(frozen=True)
class Plot:
    title: Message | str
    x_label: Message
    y_label: Message
    series: list[Series]
    rules: Sequence[tuple[Decimal, Message | Decimal]] = ()  # labelled vertical lines
    step: tuple[Point, Point, Message] | None = None  # a jump from one point to the next, with its size
    frame = (LEFT, RIGHT, TOP, BOTTOM)

    @cached_property
    def axes(self) -> tuple[Axis, Axis]:
        points = [point for each in self.series for stroke in each.strokes for point in stroke]
        return Axis.over([x for x, _ in points], widen=False), Axis.over([y for _, y in points], widen=True)

    def x(self, value: Decimal) -> float:
        return round(LEFT + self.axes[0].share(value) * (RIGHT - LEFT), 1)

    def y(self, value: Decimal) -> float:
        return round(BOTTOM - self.axes[1].share(value) * (BOTTOM - TOP), 1)

    def path(self, series: Series) -> str:
        return " ".join(
            "M" + " L".join(f"{self.x(x)},{self.y(y)}" for x, y in stroke) for stroke in series.strokes
        )

    def rule_labels(self) -> Iterator[tuple[Decimal, Message | Decimal, int]]:
        """Each rule with the row of its label: 0, 1 where that is taken, or 2 where there is no room."""
        taken_to = [-math.inf, -math.inf]
        for value, label in self.rules:
            half = CHARACTER * (len(show(label, "en")) + 1) / 2
            row = next((row for row, end in enumerate(taken_to) if end < self.x(value) - half), 2)
            if row < 2:
                taken_to[row] = self.x(value) + half
            yield value, label, row


def fitted(text: str, columns: int) -> str:
    """Cut to a width in which a Japanese character counts as two."""
    widths = accumulate(2 if east_asian_width(char) in "WFA" else 1 for char in text)
    kept = sum(width <= columns for width in widths)
    return text if kept == len(text) else f"{text[: kept - 1]}…"
