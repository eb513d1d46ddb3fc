"""One plan in one season, as cases are made for it: its days, usages and fuel prices."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from itertools import product
from typing import Any, Literal, NamedTuple

from tariffs import custom
from tariffs.bill import Bill
from tariffs.calculator import calculate
from tariffs.charging import part_roundings
from tariffs.component_model import FLOW
from tariffs.discounting import exclude_each_other
from tariffs.messages import Catalogue, Message
from tariffs.model import ALL_MONTHS, Adjustment, Band, Discount, Schedule, Tariff
from tariffs.request import BaseRates, FixedAdjustment, Pricing, Request
from tariffs.rounding import Rounding
from tariffs.selection import basis_of
from tariffs.versions import is_beyond_bands
from verify.customers import Customer, Values, customers
from verify.vectors.calendar import Calendar
from verify.vectors.market import has_formula, priced_at

say = Catalogue("verify/vectors")

# What a billing program may leave to another system.
Feature = Literal[
    "formula", "prices", "discounts", "payment", "proration", "subsidy", "tax-rise", "definitions"
]

# At this usage 0.01 yen of unit rate is a whole yen of the bill.
TELLING_USAGE = Decimal(100)

# Without a formula, a level is this many yen a m³ of adjustment. Its multiples run through every sen.
_YEN_A_LEVEL = Decimal("0.07")
_LEVELS_WITHOUT_FORMULA = 600
_CHEAPEST, _DEAREST = Decimal("0.4"), Decimal(2)  # as shares of the base price
_SAMPLED_LEVELS = 60
_LEVEL_STRIDE = 37
_CALCULATED_USAGES, _CALCULATED_LEVELS = 100, 2


class Case(NamedTuple):
    topic: str  # stable, such as "limit"
    purpose: Message
    request: Request


class Sample(NamedTuple):
    """A charge worked out in passing, while looking for one that lies on a rounding edge."""

    usage: Decimal
    level: int
    basic: Decimal
    base_rate: Decimal
    rate: Decimal
    volume_rounding: Rounding | None
    calculated: Decimal | None = None  # the volume charge, where it is more than the rate × the usage

    @property
    def volume(self) -> Decimal:
        if self.calculated is not None:
            return self.calculated
        exact = self.rate * self.usage
        return self.volume_rounding.apply(exact) if self.volume_rounding else exact

    @property
    def exact(self) -> Decimal:
        return self.basic + self.volume


@dataclass(frozen=True)
class Setting:
    """A fuel price is given as a level: the number of steps (usually 100 yen) above the base price."""

    tariff: Tariff
    schedule: Schedule
    calendar: Calendar
    without: Collection[Feature]
    customer: Customer

    @cached_property
    def months(self) -> list[int]:
        return sorted(filter(self.schedule.season.covers, ALL_MONTHS), key=self.calendar.day)

    @property
    def plan(self) -> str | None:
        """Named only where there is a choice."""
        return (self.schedule.plan.name or self.tariff.title) if len(self.tariff.plans) > 1 else None

    @property
    def bands(self) -> list[Band]:
        """Those among which the usage chooses, for this setting's other quantities."""
        return self.customer.bands

    @property
    def all_bands(self) -> list[Band]:
        return self.schedule.season.bands

    @cached_property
    def is_beyond_bands(self) -> bool:
        return is_beyond_bands(self.tariff.model_copy(update={"fixed_rates": False}))

    @cached_property
    def riders(self) -> tuple[str, ...]:
        names = (line.name for line in self.customer.lines if line.optional and ".bands." not in line.path)
        return () if "discounts" in self.without else tuple(dict.fromkeys(names))

    @cached_property
    def adjusted_rates(self) -> list[Decimal]:
        prices = (each.price for line in self.customer.lines if line.adjusted for each in line.prices)
        return [(price and price.on(basis_of(self.tariff))) or Decimal(0) for price in prices]

    @cached_property
    def discounts(self) -> list[Discount]:
        """Those that a case may ask for. An exclusive one cannot join a discount that every bill gets."""
        every = [] if "discounts" in self.without else self.tariff.discounts
        automatic = [each for each in every if each.automatic]
        return [each for each in every if each.automatic or not exclude_each_other([each, *automatic])]

    @cached_property
    def combinable(self) -> list[Discount]:
        """Those that a case may ask for together."""
        return [each for each in self.discounts if not each.exclusive]

    @cached_property
    def rule(self) -> Adjustment | None:
        """The adjustment, if the program is to work it out from fuel prices."""
        rule = self.tariff.adjustment_for(self.schedule)[0]
        return rule if has_formula(rule) and "formula" not in self.without else None

    @cached_property
    def is_fixed(self) -> bool:
        """No fuel price moves its rates."""
        return self.tariff.fixed_rates and not self.tariff.adjustment_for(self.schedule)[0]

    @property
    def base_price(self) -> Decimal:
        return (self.rule and self.rule.base_price) or Decimal(0)

    @property
    def change_rounding(self) -> Rounding:
        return (self.rule and self.rule.change_rounding) or custom.PRICE_CHANGE

    @property
    def average_rounding(self) -> Rounding:
        return (self.rule and self.rule.average_rounding) or custom.FUEL_PRICE

    @property
    def charge_rounding(self) -> Rounding:
        return self.tariff.charge_rounding or custom.YEN

    @cached_property
    def levels(self) -> range:
        """From cheap fuel to dear, but under the cap, and never so cheap that a rate would be negative."""
        if self.is_fixed:
            return range(1)
        room = min(self.adjusted_rates, default=Decimal(0)) / 2
        if not (self.rule and self.rule.below):
            return range(-min(int(room / _YEN_A_LEVEL), _LEVELS_WITHOUT_FORMULA), _LEVELS_WITHOUT_FORMULA)
        step, below = self.change_rounding.unit, self.rule.below
        lowest = min(
            self.base_price * (1 - _CHEAPEST),
            room * below.per * (below.divisor or 1) / (below.coefficient or 1),
        )
        highest = min(self.base_price * _DEAREST, self.rule.cap or Decimal("Infinity")) - self.base_price
        return range(-int(lowest / step), max(int(highest / step), 1))

    @cached_property
    def nearest_levels(self) -> list[int]:
        return sorted(self.levels, key=abs)

    @cached_property
    def sampled_levels(self) -> list[int]:
        """Levels far apart on both sides of the base price, the nearest first."""
        wanted = (n * _LEVEL_STRIDE * (-1) ** (n + 1) // 4 for n in range(1, 4 * _SAMPLED_LEVELS))
        found = [level for level in wanted if level in self.levels][:_SAMPLED_LEVELS] or [0]
        return found[len(found) // 4 :] if self.rule and self.rule.dead_band else found

    def average(self, level: int) -> Decimal:
        """An average price well inside a level, on no rounding edge."""
        inside = Decimal("-0.4") if self.change_rounding.mode == "up" else Decimal("0.4")
        steps = level + inside * ((level > 0) - (level < 0))
        return self.average_rounding.apply(self.base_price + steps * self.change_rounding.unit)

    def pricing(self, level: int) -> Pricing:
        if self.is_fixed:
            return BaseRates()
        return (
            priced_at(self.rule, self.average(level)) if self.rule else FixedAdjustment(level * _YEN_A_LEVEL)
        )

    def request(
        self, usage: Decimal, level: int | None = None, *, values: Values | None = None, **changes: Any
    ) -> Request:
        plain = Request(
            usage=usage,
            period_end=self.calendar.day(self.months[0]),
            pricing=self.pricing(self.sampled_levels[0] if level is None else level),
            plan=self.plan,
        )
        flow = changes.pop("contract_flow", None)
        return self.customer.fill(replace(plain, **changes), values if flow is None else {FLOW: flow})

    def bill(self, usage: Decimal, level: int | None = None, **changes: Any) -> Bill:
        return calculate(self.tariff, self.request(usage, level, **changes))

    def on_step(self, usage: Decimal) -> Decimal:
        """The highest usage that a meter can show, up to `usage`."""
        return usage // self.tariff.step * self.tariff.step

    def usages(self, band: Band) -> list[Decimal]:
        """A band's usages above zero, as far as it takes for the sen of a charge to repeat."""
        step, first = self.tariff.step, self.on_step(band.over or Decimal(0))
        width = TELLING_USAGE if band.up_to is None else min(band.up_to - first, TELLING_USAGE)
        return [first + n * step for n in range(1, int(width / step) + 1)]

    @cached_property
    def large_usage(self) -> Decimal:
        """In the last band, and large enough to show a wrong sen in the unit rate."""
        lower = max((band.over or Decimal(0) for band in self.bands), default=Decimal(0))
        upper = max((band.up_to or Decimal("Infinity") for band in self.bands), default=TELLING_USAGE)
        return self.on_step(min(max(lower + 23, TELLING_USAGE + 23), upper))

    def samples(self, band: Band) -> Iterator[Sample]:
        usages = self.usages(band)
        if self.is_beyond_bands:
            yield from self._calculated(usages[-_CALCULATED_USAGES:])
        elif usages:
            base = self.bill(usages[0], pricing=BaseRates())
            rates = {level: self.bill(usages[0], level).unit_rate for level in self.sampled_levels}
            cut = part_roundings(self.tariff).volume
            for usage in usages:
                for level, rate in rates.items():
                    yield Sample(usage, level, base.basic_charge, base.unit_rate, rate, cut)

    def _calculated(self, usages: list[Decimal]) -> Iterator[Sample]:
        base_rate = self.bill(usages[0], pricing=BaseRates()).unit_rate if usages else Decimal(0)
        for usage, level in product(usages, self.sampled_levels[:_CALCULATED_LEVELS]):
            if (usage, level) not in self._bills:
                self._bills[usage, level] = self.bill(usage, level)
            bill = self._bills[usage, level]
            if all(step.name != "minimum" for step in bill.steps):
                yield Sample(
                    usage, level, bill.basic_charge, base_rate, bill.unit_rate, None, bill.volume_charge
                )

    @cached_property
    def _bills(self) -> dict[tuple[Decimal, int], Bill]:
        return {}

    @cached_property
    def charges(self) -> dict[Decimal, Sample]:
        """Many rounded charges, each with a way to get it."""
        every = (sample for band in self.bands for sample in self.samples(band))
        return {self.charge_rounding.apply(sample.exact): sample for sample in every}

    def name(self, band: Band | None = None) -> Message:
        table = band and band.name and say("table", name=band.name)
        parts = [part for part in (self.schedule.label, table) if part]
        return say("list", items=parts or [say("only-table")])


def settings(tariff: Tariff, calendar: Calendar, without: Collection[Feature]) -> list[Setting]:
    every = (
        Setting(tariff, schedule, calendar, without, customer)
        for schedule in tariff.schedules()
        for customer in customers(tariff, schedule, derives="definitions" not in without)
    )
    return [setting for setting in every if setting.months]
