"""The geometry of limits on any quantities: which values fall under no option, and which under two.

Each quantity's limits cut its values into cells. No limit lies inside a cell, so one value speaks for it.
"""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import combinations, pairwise, product
from math import prod
from typing import NamedTuple

from tariffs.component_model import Limit
from verify.checks.figures import last_place

Option = Sequence[Limit]  # all must hold
Cell = tuple[int, ...]  # an index on each axis


class Axis(NamedTuple):
    quantity: str
    values: list[Decimal]  # one for each cell, rising
    lower_ends: set[Decimal]
    upper_ends: set[Decimal]


class Grid:
    """`steps` has the quantities that come only in multiples of a unit."""

    def __init__(self, options: Sequence[Option], steps: Mapping[str, Decimal]) -> None:
        limits = [limit for option in options for limit in option]
        self.options = options
        self.axes = [
            _axis(name, [each for each in limits if each.quantity == name], steps.get(name))
            for name in dict.fromkeys(limit.quantity for limit in limits)
        ]
        # For each option, the cells of each axis that it allows.
        self.spans = [[_allowed(option, axis) for axis in self.axes] for option in options]

    @property
    def size(self) -> int:
        return prod(len(axis.values) for axis in self.axes)

    def values(self, cell: Cell) -> dict[str, Decimal]:
        return {axis.quantity: axis.values[i] for axis, i in zip(self.axes, cell, strict=True)}

    def holders(self, cell: Cell) -> list[int]:
        return [n for n, spans in enumerate(self.spans) if all(map(list.__contains__, spans, cell))]

    def empty(self) -> list[int]:
        return [n for n, spans in enumerate(self.spans) if not all(spans)]

    def overlaps(self) -> Iterator[tuple[int, int, Cell]]:
        """Each two options that share a cell, with one."""
        for a, b in combinations(range(len(self.options)), 2):
            pairs = zip(self.spans[a], self.spans[b], strict=True)
            shared = [[i for i in one if i in other] for one, other in pairs]
            if all(shared):
                yield a, b, self.example(set(product(*shared)))

    def uncovered(self) -> set[Cell]:
        cells = set(product(*(range(len(axis.values)) for axis in self.axes)))
        return cells.difference(*(product(*spans) for spans in self.spans))

    def beside(self, cell: Cell) -> Iterator[tuple[int, Cell]]:
        """Its neighbours, each with the axis along which it lies."""
        for n, axis in enumerate(self.axes):
            for i in (cell[n] - 1, cell[n] + 1):
                if 0 <= i < len(axis.values):
                    yield n, moved(cell, n, i)

    def patches(self, cells: set[Cell]) -> Iterator[set[Cell]]:
        """The cells, in sets that hang together."""
        left = set(cells)
        while left:
            patch = [min(left)]
            left.remove(patch[0])
            for cell in patch:  # grows as it is walked
                found = [each for _, each in self.beside(cell) if each in left]
                left.difference_update(found)
                patch += found
            yield set(patch)

    def example(self, cells: set[Cell]) -> Cell:
        """The lowest with no zero and no fraction in it, if there is one."""

        def oddity(cell: Cell) -> tuple[int, Cell]:
            return sum(not value or bool(value % 1) for value in self.values(cell).values()), cell

        return min(cells, key=oddity)


def moved(cell: Cell, axis: int, index: int) -> Cell:
    return (*cell[:axis], index, *cell[axis + 1 :])


def _allowed(option: Option, axis: Axis) -> list[int]:
    own = [limit for limit in option if limit.quantity == axis.quantity]
    return [i for i, value in enumerate(axis.values) if all(limit.holds(value) for limit in own)]


def _axis(name: str, limits: Sequence[Limit], step: Decimal | None) -> Axis:
    lower = {end for each in limits for end in (each.over, each.at_least) if end is not None}
    upper = {end for each in limits for end in (each.up_to, each.below) if end is not None}
    ends = sorted({end for end in lower | upper if end > 0} | {Decimal(0)})
    values = []
    for end, following in pairwise([*ends, Decimal("Infinity")]):
        unit = step or last_place(end)
        inside = end - end % unit + unit
        values += [] if step and end % step else [end]
        if inside < following:
            values.append(inside)
        elif not step:
            values.append((end + following) / 2)
    return Axis(name, values, lower, upper)
