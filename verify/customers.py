"""Sample customers: quantities of a likely size that pick a wanted table, or stand right at a limit."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal
from functools import cached_property
from itertools import permutations
from typing import NamedTuple

from tariffs import custom
from tariffs.bill import Trace
from tariffs.choosing import needed_by
from tariffs.component_model import BUILT_IN, DAYS, FLOW, MONTH, USAGE, Limit
from tariffs.components import Line, components_of, key_of, quantity_of, stored_components
from tariffs.errors import InputError
from tariffs.model import Band, Schedule, Tariff
from tariffs.quantities import Quantities, definition_of
from tariffs.request import BaseRates, Request

Values = Mapping[str, Decimal]

CONTRACT_FLOW = Decimal(10)
ENDS = ("over", "at_least", "up_to", "below")

# By a quantity's name and unit. The first that fits gives its size.
_SIZES = (("台|基$|個|灯数|口数", 3), ("年間|年換算", 12_000), ("時間$", 11), ("量|平均", 1_500), ("", 20))
_PART_OF_USAGE = 3  # a third of it
_GRAINS = tuple(map(Decimal, ("1", "0.1", "0.01")))
_LARGEST = 10**9
_PROBE = Request(Decimal(100), date(2024, 4, 15), BaseRates())


class Goal(NamedTuple):
    """A quantity is to be as near to `value` as it can be, on the side that `end` allows."""

    key: str
    end: str  # one of ENDS
    value: Decimal

    def is_met(self, found: Decimal) -> bool:
        return Limit.model_construct(quantity=self.key).model_copy(update={self.end: self.value}).holds(found)


def edges(key: str, limit: Limit) -> list[Goal]:
    return [Goal(key, end, value) for end in ENDS if (value := getattr(limit, end)) is not None]


def inside(key: str, limit: Limit) -> Goal:
    """Well within a limit, if it has room."""
    ends = edges(key, limit) or [Goal(key, "at_least", Decimal(1))]
    share = Decimal("0.5" if len(ends) > 1 else "1.2" if ends[0].end in ENDS[:2] else "0.8")
    middle = Decimal(round(sum(each.value for each in ends) * share))
    return Goal(key, "at_least", middle) if middle and limit.holds(middle) else ends[0]


@dataclass(frozen=True)
class Customer:
    """One who is billed on `bands`: the tables of a schedule that have the same limits besides usage."""

    tariff: Tariff
    schedule: Schedule
    bands: list[Band]
    derives: bool = True  # gives what a defined quantity is worked out from, and not the quantity itself
    given: frozenset[str] = frozenset()  # defined quantities that are given all the same

    @cached_property
    def lines(self) -> list[Line]:
        """Every component of the schedule, so that all its customers give the same quantities."""
        tables = range(len(self.schedule.season.bands))
        every = (line for index in tables for line in components_of(self.tariff, self.schedule, index))
        return list({line.path: line for line in every}.values())

    @cached_property
    def limits(self) -> dict[str, Limit]:
        return {key_of(self.tariff, each.quantity): each for band in self.bands[:1] for each in band.limits}

    @cached_property
    def used(self) -> list[str]:
        selecting = (each.quantity for band in self.schedule.season.bands for each in band.limits)
        keys = [*(key_of(self.tariff, name) for name in selecting), *needed_by(self.lines)]
        return [key for key in dict.fromkeys(keys) if key not in (MONTH, USAGE)]

    @cached_property
    def inputs(self) -> list[str]:
        return list(dict.fromkeys(each for key in self.used for each in self.levers(key)))

    def levers(self, key: str, within: tuple[str, ...] = ()) -> list[str]:
        """The quantities to give, for this one to be known."""
        listed, rule = quantity_of(self.tariff, key), definition_of(self.tariff, key)
        if (listed and listed.value is not None) or (within and key == USAGE):
            return []
        own = [key] if key == FLOW or key not in BUILT_IN else []
        if not rule or key in within or key in self.given:
            return own
        sources = (self.levers(key_of(self.tariff, name), (*within, key)) for name in rule.sources)
        found = list(dict.fromkeys(each for keys in sources for each in keys))
        if key in found:  # defined in a circle
            return own
        return found if self.derives or not own or set(found) <= set(self.used) else own

    @cached_property
    def parts_of_usage(self) -> list[str]:
        listed = self.tariff.quantities
        return [each.name for each in listed if each.role == "part-of-usage" and each.name in self.inputs]

    def parts(self, key: str) -> int:
        """A part of the usage is one in this many."""
        return _PART_OF_USAGE * (1 << self.parts_of_usage.index(key))

    @cached_property
    def is_always_deemed(self) -> bool:
        """What its bills need anyway settles the usage, so that no other usage can be given."""
        return bool(definition_of(self.tariff, USAGE)) and set(self.levers(USAGE)) <= set(self.inputs)

    @cached_property
    def goals(self) -> dict[str, Goal]:
        """Within the limits of its tables, and of the first price of each component that has several."""
        chosen = {each.limit.quantity: each.limit for line in self.lines for each in line.prices[0].limits}
        goals = {FLOW: Goal(FLOW, "at_least", CONTRACT_FLOW)} if FLOW in self.used else {}
        goals |= {key: inside(key, limit) for key, limit in (chosen | self.limits).items()}
        return {key: goal for key, goal in goals.items() if key != USAGE and self.levers(key)}

    @cached_property
    def values(self) -> Values:
        sizes = self.sizes(key for key in self.inputs if key not in self.parts_of_usage)
        bounded = [goal for key, goal in self.goals.items() if key != FLOW or key in self.limits]
        return self.meeting(list(self.goals.values()), sizes) or self.meeting(bounded, sizes) or sizes

    def sizes(self, keys: Iterable[str]) -> dict[str, Decimal]:
        """No two alike, so that a program that swaps two is found out. What is taken off is the smaller."""
        rules = [each.definition for each in self.tariff.quantities if each.definition]
        taken_off, found = {name for rule in rules for name in rule.less}, dict[str, Decimal]()
        for key in keys:
            listed = quantity_of(self.tariff, key)
            words = key, (listed and listed.unit) or ""
            size = next(size for pattern, size in _SIZES if any(re.search(pattern, each) for each in words))
            value = CONTRACT_FLOW if key == FLOW else Decimal(size // 5 + 1 if key in taken_off else size)
            while value in found.values():
                value += value // 5 + 1
            found[key] = value
        return found

    def fill(self, request: Request, values: Values | None = None) -> Request:
        """The request with this customer's quantities, or with `values`."""
        if not self.used and not values:
            return request
        given = dict(self.values if values is None else values)
        if self.is_always_deemed and not request.deem_usage:
            given = self.meeting([Goal(USAGE, "at_least", request.usage)], given) or given
            request = replace(request, deem_usage=True)
        for key in self.parts_of_usage:
            given.setdefault(key, request.usage / self.parts(key) // self.tariff.step * self.tariff.step)
        if self._counts_days and not request.period_start:
            request = replace(request, period_start=request.period_end - timedelta(custom.MONTH_DAYS - 1))
        return replace(request, contract_flow=given.pop(FLOW, None), quantities=tuple(given.items()))

    @cached_property
    def _counts_days(self) -> bool:
        return counts_days(self.tariff)

    def value_of(self, key: str, values: Values) -> Decimal:
        """Less than zero where the definitions give none."""
        if key in values:
            return values[key]
        request = replace(_PROBE, deem_usage=key == USAGE, period_start=_PROBE.period_end - timedelta(29))
        quantities = Quantities(self.tariff, request, Trace())
        quantities.given |= values
        try:
            return quantities[key]
        except InputError:
            return Decimal(-1)

    def at(self, *goals: Goal) -> Values | None:
        """Its quantities with these goals met too, on the same tables if that can be."""
        wanted = {goal.key: goal for goal in goals}
        kept = {key: goal for key, goal in self.goals.items() if key != FLOW or key in self.limits}
        return self.meeting(list((kept | wanted).values()), self.values)

    def usage_at(self, goal: Goal) -> Decimal | None:
        """For a goal on the usage, or on a quantity that follows from the usage alone."""
        if goal.key != USAGE and self.levers(goal.key):
            return None
        return next(iter(self._crossing(goal, USAGE, {}, self.tariff.step)), None)

    def meeting(self, goals: Sequence[Goal], start: Values) -> dict[str, Decimal] | None:
        """Each goal is met by moving one quantity that no earlier goal depends on."""
        for order in permutations(goals):
            values, held = dict(start), set[str]()
            for goal in order:
                levers = self.levers(goal.key)
                moves = ((key, self._moved(goal, key, values)) for key in levers if key not in held)
                if not (move := next(((key, to) for key, to in moves if to is not None), None)):
                    break
                values[move[0]] = move[1]
                held.update(levers)
            else:
                return values
        return None

    def _moved(self, goal: Goal, lever: str, values: Values) -> Decimal | None:
        """In the coarsest steps that put the quantity exactly on the limit, or else in whole ones."""
        pairs = []
        for grain in _GRAINS:
            if not (pair := self._crossing(goal, lever, values, grain)):
                continue
            if any(self.value_of(goal.key, {**values, lever: each}) == goal.value for each in pair):
                return pair[0]
            pairs.append(pair)
        if pairs:
            return pairs[0][0]
        return values.get(lever) if goal.is_met(self.value_of(goal.key, values)) else None

    def _crossing(self, goal: Goal, lever: str, values: Values, grain: Decimal) -> list[Decimal]:
        """Two neighbouring values of the lever, of which only the first meets the goal."""

        def is_met(n: int) -> bool:
            return goal.is_met(self.value_of(goal.key, {**values, lever: n * grain}))

        first = int(lever != goal.key)  # it may be a divisor
        if (at_first := is_met(first)) == is_met(_LARGEST):
            return []
        n = bisect_left(range(_LARGEST), True, lo=first, key=lambda n: is_met(n) != at_first)
        return [(n - 1) * grain, n * grain][:: 1 if at_first else -1]


def component_rounding_reach(tariff: Tariff) -> Decimal:
    """The most yen by which rounding its components and groups can move a bill."""
    cuts = [
        *(each.rounding for each in tariff.groups),
        *(line.rounding for line in stored_components(tariff)),
    ]
    return sum((cut.unit for cut in cuts if cut), Decimal(0))


def counts_days(tariff: Tariff) -> bool:
    """Whether some bill needs the days of its period."""
    sources = [name for each in tariff.quantities if each.definition for name in each.definition.sources]
    return DAYS in sources or any(line.quantity == DAYS for line in stored_components(tariff))


def customers(tariff: Tariff, schedule: Schedule, *, derives: bool = True) -> Iterator[Customer]:
    """One for each set of limits on other quantities than the usage. A household tariff has just one."""
    groups: dict[tuple[Limit, ...], list[Band]] = {}
    for band in schedule.season.bands:
        groups.setdefault(tuple(band.limits), []).append(band)
    return (Customer(tariff, schedule, bands, derives) for bands in list(groups.values()) or [[]])
