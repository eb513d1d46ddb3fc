"""Picking, from many candidates, the inputs that try one rounding hardest."""

from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from typing import TypeVar

from tariffs.messages import Message
from tariffs.request import Request
from tariffs.rounding import REACH, Rounding
from verify.vectors.setting import Case, say

T = TypeVar("T")

_HALF = Decimal("0.5")
_CASES_FOR_EACH_FLOAT_FORMULA = 2


def edge_cases(
    what: Message,
    rounding: Rounding,
    candidates: Iterable[tuple[Decimal, T]],
    request: Callable[[T], Request],
    in_floats: Callable[[T], Iterable[float]] = lambda _: (),
) -> Iterator[Case]:
    """Cases exactly on the edge, nearest below and above it, and where floats fall on its wrong side.

    A candidate comes with its amount before rounding. `in_floats` gives that amount again by each of the
    ways in which a program might work it out in binary floating point.
    """
    edge = REACH[rounding.mode] % 1
    on: dict[bool, tuple[Decimal, T]] = {}
    near: dict[str, tuple[Decimal, Decimal, T]] = {}
    misses: dict[int, list[tuple[Decimal, T]]] = {}
    for exact, item in candidates:
        whole, past = divmod(abs(exact) / rounding.unit + edge, 1)
        if past:
            side, distance = ("above", past) if past < _HALF else ("below", 1 - past)
            if past != _HALF and (side not in near or distance < near[side][0]):
                near[side] = distance, exact, item
        elif exact:
            # Rounding a half to the even neighbour is wrong only at every other edge.
            on.setdefault(bool(edge and whole % 2), (exact, item))
            for formula, value in enumerate(in_floats(item)):
                if _rounded_float(value, rounding) != rounding.apply(exact):
                    misses.setdefault(formula, []).append((exact, item))
    picks = [
        *(("rounding", "on", *pick) for pick in on.values()),
        *(("rounding", side, exact, item) for side, (_, exact, item) in sorted(near.items())),
        *(
            ("float", "float", *pick)
            for found in misses.values()
            for pick in found[:_CASES_FOR_EACH_FLOAT_FORMULA]
        ),
    ]
    for topic, key, exact, item in picks:
        shown = round(exact, 6).normalize() + 0
        yield Case(
            topic, say(f"edge-{key}", what=what, exact=shown, rounding=rounding.describe()), request(item)
        )


def _rounded_float(value: float, rounding: Rounding) -> Decimal:
    """As `floor(value * 100) / 100` and its like would have it."""
    units = value * float(1 / rounding.unit) if rounding.unit < 1 else value / float(rounding.unit)
    return rounding.apply(Decimal(units) * rounding.unit)
