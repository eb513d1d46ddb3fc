"""Whatever quantities pick a table or a price, each of their values picks exactly one.

Not every value needs one. A plan is open only to some customers, so its tables may stop short at either end
of a contract's quantity, or leave out the lowest corner of a matrix. Meters come in a few sizes.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import product

from tariffs import wording
from tariffs.component_model import USAGE
from tariffs.components import Bound, key_of, quantity_of
from tariffs.messages import Message
from tariffs.model import Tariff
from tariffs.quantities import definition_of
from tariffs.wording import limit_text, quantity_label, valued
from verify.checks.figures import last_place
from verify.checks.regions import Cell, Grid, moved
from verify.checks.reporter import Reporter
from verify.result import Result, Status

_MOST_CELLS = 50_000
_METER = re.compile("メー[タト](?!ル)|計量器|号")
_MONTHLY = re.compile("前月|当月|前回")


@dataclass(frozen=True)
class Selection:
    """The options for one table or price, each with its limits and its name."""

    report: Reporter
    options: Sequence[Sequence[Bound]]
    names: Sequence[Message | str]
    path: str
    within: Message | str
    what: Message

    @cached_property
    def grid(self) -> Grid:
        tariff = self.report.tariff
        rules = ((key_of(tariff, each.name), each.definition) for each in tariff.quantities)
        steps = {key: rule.rounding.unit for key, rule in rules if rule and rule.rounding}
        return Grid(
            [[each.limit for each in option] for option in self.options], {USAGE: tariff.step} | steps
        )

    def results(self) -> list[Result]:
        labels = [quantity_label(self.report.tariff, axis.quantity) for axis in self.grid.axes]
        about = {"within": self.within, "what": self.what, "quantities": labels, "count": len(self.options)}
        if self.grid.size > _MOST_CELLS:
            return [self.report.undecided("too-many-limits", self.path, **about)]
        if empty := self.grid.empty():
            return [self._result("error", "never-chosen", [each]) for each in empty]
        found = [self._result("error", "two-chosen", [a, b], cell) for a, b, cell in self.grid.overlaps()]
        found += self._gaps()
        if any(each.id for each in found):
            return found
        key = "chosen-within-limits" if found else "chosen"
        return [self.report.passed(key, self.path, **about), *found]

    def _gaps(self) -> Iterator[Result]:
        grid = self.grid
        status: Status
        left = grid.uncovered()
        uncovered = frozenset(left)
        for n, axis in enumerate(grid.axes):
            if axis.quantity == USAGE:
                continue
            allowed = {i for spans in grid.spans for i in spans[n]}
            is_monthly = _is_monthly(self.report.tariff, axis.quantity)
            outside = {cell for cell in left if not min(allowed) <= cell[n] <= max(allowed)}
            left -= outside
            # A quantity of the month is no condition of the contract: any customer may come to have it.
            status, key = ("warning", "none-chosen") if is_monthly else ("note", "open-end")
            yield from (self._gap(status, key, patch) for patch in grid.patches(outside))
            steps = {cell for cell in left if self._is_between_steps(cell, n)}
            left -= steps
            if steps:
                rule = definition_of(self.report.tariff, axis.quantity)
                is_quotient = rule and (rule.per or rule.divisor)
                status, key = ("warning", "fraction") if is_quotient else ("note", "in-steps")
                yield self._gap(status, key, next(grid.patches(steps)))
        corner = {cell for cell in left if self._is_in_corner(cell, uncovered)}
        for patch in grid.patches(left):
            if not patch <= corner:
                yield self._gap("error", "none-chosen", patch, patch - corner)
            elif self._follows_the_matrix(patch):
                yield self._gap("note", "open-corner", patch)
            else:
                yield self._gap("warning", "none-chosen", patch)

    def _is_between_steps(self, cell: Cell, n: int) -> bool:
        """As between "up to 399" and "from 400", or "up to size 6" and "from size 10"."""
        grid, axis = self.grid, self.grid.axes[n]
        held = [i for i in range(len(axis.values)) if grid.holders(moved(cell, n, i))]
        below, above = [i for i in held if i < cell[n]], [i for i in held if i > cell[n]]
        if not (below and above):
            return False
        low, high = axis.values[below[-1]], axis.values[above[0]]
        limits = [each for option in grid.options for each in option if each.quantity == axis.quantity]
        ends = [each.up_to for each in limits if each.up_to == low]
        starts = [each.at_least for each in limits if each.at_least == high]
        if not (ends and starts):
            return False
        listed = quantity_of(self.report.tariff, axis.quantity)
        is_meter = _METER.search(f"{axis.quantity} {listed.unit if listed else ''}")
        return bool(is_meter) or high - low == min(last_place(low), last_place(high))

    def _is_in_corner(self, cell: Cell, uncovered: frozenset[Cell]) -> bool:
        """Nothing is chosen at or below it, on two or more quantities of the contract."""
        tariff = self.report.tariff
        are_fixed = [not _is_monthly(tariff, axis.quantity) for axis in self.grid.axes]
        lower = [range(i + 1) if is_fixed else [i] for i, is_fixed in zip(cell, are_fixed, strict=True)]
        return sum(are_fixed) > 1 and uncovered.issuperset(product(*lower))

    def _follows_the_matrix(self, patch: set[Cell]) -> bool:
        """Its edges are lines on which other options meet. Any other edge may be a slip in one limit."""
        for n, holder in self._edges(patch):
            axis = self.grid.axes[n]
            own = [each for each in self.grid.options[holder] if each.quantity == axis.quantity]
            starts = [end for each in own for end in (each.over, each.at_least) if end is not None]
            meets = (0 <= start - end <= last_place(end) for start in starts for end in axis.upper_ends)
            if len(axis.lower_ends) > 1 and not any(meets):
                return False
        return True

    def _edges(self, patch: set[Cell]) -> list[tuple[int, int]]:
        """Each option that borders on the cells, after the axis along which it does."""
        grid = self.grid
        beside = {pair for cell in patch for pair in grid.beside(cell) if pair[1] not in patch}
        return sorted({(n, holder) for n, cell in beside for holder in grid.holders(cell)})

    def _gap(self, status: Status, key: str, patch: set[Cell], among: set[Cell] | None = None) -> Result:
        cell, edges = self.grid.example(among or patch), self._edges(patch)
        # A limit that no other option shares is the likeliest slip, so its option comes first.
        edges.sort(key=lambda edge: self._sharers(*edge))
        bounds = [
            bound
            for n, holder in edges
            for bound in self.options[holder]
            if bound.limit.quantity == self.grid.axes[n].quantity
        ]
        return self._result(status, key, list(dict.fromkeys(holder for _, holder in edges)), cell, bounds)

    def _sharers(self, n: int, holder: int) -> int:
        return sum(spans[n] == self.grid.spans[holder][n] for spans in self.grid.spans)

    def _result(
        self, status: Status, key: str, options: Sequence[int], cell: Cell = (), bounds: Sequence[Bound] = ()
    ) -> Result:
        """It is placed at `bounds`, or else at all the limits of `options`."""
        tariff = self.report.tariff
        values = self.grid.values(cell) if cell else {}
        names = [self.names[each] for each in options]
        bounds = bounds or [bound for each in options for bound in self.options[each]]
        fields = [field for bound in bounds for field in _fields(bound)]
        return self.report.result(
            status,
            key,
            *fields or [self.path],
            within=self.within,
            what=self.what,
            values=[valued(tariff, name, value) for name, value in values.items()],
            names=names if key == "two-chosen" else list({str(name): name for name in names}.values()),
            limits=[
                self.report.say(
                    "option",
                    name=self.names[each],
                    limits=[limit_text(tariff, bound) for bound in self.options[each]]
                    or wording.say("unlimited"),
                )
                for each in options
            ],
        )


def _fields(bound: Bound) -> list[str]:
    return [f"{bound.path}.{end}" for end, value in bound.limit if isinstance(value, Decimal)]


def _is_monthly(tariff: Tariff, key: str) -> bool:
    """Whether it is, or is worked out from, this month's or the last month's usage."""
    keys = [key]
    for each in keys:  # grows as it is walked
        rule = definition_of(tariff, each)
        keys += {key_of(tariff, name) for name in (rule.sources if rule else ())}.difference(keys)
    return any(each == USAGE or _MONTHLY.search(each) for each in keys)
