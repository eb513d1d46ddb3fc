"""Made-up values for the quantities of a contract, so that a bill can be worked out or drawn."""

from collections.abc import Sequence
from decimal import Decimal

from tariffs.component_model import BUILT_IN, FLOW, Limit
from tariffs.components import Line, limits_of, quantity_of
from tariffs.model import Schedule, Tariff
from verify.checks.regions import Grid

CONTRACT_FLOW = Decimal(10)
VOLUME = Decimal(500)  # m³, for a contract's share of a month
COUNT = Decimal(2)


def sample_values(
    tariff: Tariff, schedule: Schedule, index: int, lines: Sequence[Line]
) -> dict[str, Decimal]:
    """For each quantity that picks the table or that `lines` need. They pick each line's first price."""
    bounds = limits_of(tariff, schedule.season.bands[index], "")
    bounds += [bound for line in lines for bound in line.prices[0].limits]
    keys = dict.fromkeys([*(bound.limit.quantity for bound in bounds), *(line.quantity for line in lines)])
    return {
        key: _within([bound.limit for bound in bounds if bound.limit.quantity == key], _usual(tariff, key))
        for key in keys
        if key == FLOW or key not in BUILT_IN
    }


def _usual(tariff: Tariff, key: str) -> Decimal:
    listed = quantity_of(tariff, key)
    if listed and listed.value is not None:
        return listed.value
    if key == FLOW:
        return CONTRACT_FLOW
    return VOLUME if key.endswith("量") or (listed and listed.role == "part-of-usage") else COUNT


def _within(limits: Sequence[Limit], usual: Decimal) -> Decimal:
    if all(limit.holds(usual) for limit in limits):
        return usual
    grid = Grid([limits], {})
    cells: set[tuple[int, ...]] = {(i,) for i in grid.spans[0][0]}
    return grid.axes[0].values[grid.example(cells)[0]] if cells else usual
