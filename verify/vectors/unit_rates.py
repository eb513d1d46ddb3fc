"""Cases for the rounding of the adjusted unit rate (調整単位料金), upward and downward."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from tariffs import custom
from tariffs.bill import Bill
from tariffs.model import Band, Branch
from tariffs.request import BaseRates, Request
from verify.vectors.edges import edge_cases
from verify.vectors.setting import Case, Setting, say

_LEVELS_CALCULATED = 150


def unit_rate_cases(setting: Setting) -> Iterator[Case]:
    rule = setting.rule
    if not (rule and rule.above and rule.below):
        return
    for band in filter(setting.usages, setting.bands):
        for direction, branch, levels in (
            ("up", rule.above, range(1, setting.levels.stop)),
            ("down", rule.below, range(-1, setting.levels.start, -1)),
        ):
            rate = _Rate(setting, band, branch)
            rounded = "adjustment" if branch.amount_rounding else "rate"
            what = say(f"what-{rounded}-{direction}", where=setting.name(band))
            cut = branch.amount_rounding or rule.rate_rounding or custom.SEN
            if rule.is_for_lp or rule.dead_band:
                yield from edge_cases(what, cut, rate.calculated(levels[:_LEVELS_CALCULATED]), rate.request)
            elif setting.adjusted_rates:
                exact = ((rate.exact(level), level) for level in levels)
                yield from edge_cases(what, cut, exact, rate.request, rate.in_floats)


@dataclass(frozen=True)
class _Rate:
    """What is rounded in one band and direction: the rate, or the adjustment before it is added."""

    setting: Setting
    band: Band
    branch: Branch

    @cached_property
    def _base(self) -> Bill:
        return self.setting.bill(self.setting.usages(self.band)[0], pricing=BaseRates())

    def _terms(self, level: int) -> tuple[Decimal, ...]:
        branch = self.branch
        start = Decimal(0) if branch.amount_rounding else self._base.unit_rate
        factor = (branch.tax_multiplier or 1 + self._base.tax_rate) if branch.tax == "factor" else Decimal(1)
        return start, branch.coefficient, level * self.setting.change_rounding.unit, branch.per, factor

    def exact(self, level: int) -> Decimal:
        start, coefficient, change, per, factor = self._terms(level)
        return start + coefficient * change * factor / per

    def calculated(self, levels: range) -> Iterator[tuple[Decimal, int]]:
        """As `exact`, where a divisor or a dead band comes between the price and the rate."""
        name = "adjustment" if self.branch.amount_rounding else "unit-rate"
        usage = self.setting.usages(self.band)[0]
        for level in levels:
            steps = [step for step in self.setting.bill(usage, level).steps if step.name == name]
            if steps and steps[-1].exact:
                yield steps[-1].exact, level

    def in_floats(self, level: int) -> tuple[float, ...]:
        start, coefficient, change, per, factor = map(float, self._terms(level))
        return (
            start + coefficient * change / per * factor,
            start + coefficient * (change / per) * factor,
            start + coefficient * factor * change / per,
            start + coefficient * factor * (change / per),
        )

    def request(self, level: int) -> Request:
        """At a usage where a sen less, and if possible a sen more, changes the charge."""
        usages, cut = self.setting.usages(self.band), self.setting.charge_rounding
        bill = self.setting.bill(usages[0], level)

        def shows(usage: Decimal) -> tuple[bool, bool]:
            rates = (bill.unit_rate + n * custom.SEN.unit for n in (-1, 0, 1))
            less, right, more = (cut.apply(bill.basic_charge + rate * usage) for rate in rates)
            return less != right, more != right

        return self.setting.request(max(usages[-100:], key=shows), level)
