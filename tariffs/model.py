"""A tariff as its document prints it, right or wrong.

A field that is None was not stated. The calculator then follows custom (`tariffs.custom`) and says so,
or refuses. A field is named by its path, such as `plans.0.seasons.1.bands.2.unit.incl`.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import Field

from tariffs.base import SPARSE, Model, Month, Number
from tariffs.component_model import Component, Group, Limit, Quantity
from tariffs.component_model import Price as Price
from tariffs.component_model import Side as Side
from tariffs.index_model import DeadBand, MoveCap, PriceIndex
from tariffs.provenance import Provenance
from tariffs.rounding import Rounding

FORMAT_VERSION = 2
ALL_MONTHS = tuple(range(1, 13))

Charge = Literal["basic", "unit", "flow"]
Fuel = Literal["lng", "lpg", "propane", "butane"]
Topic = Literal["adjustment", "proration", "payment", "off-season", "rates", "other"]
DiscountBase = Literal["adjusted", "unadjusted", "basic", "volume"]
Days = Annotated[int, Field(ge=0, le=999)]
Components = Annotated[list[Component], SPARSE]
Flag = Annotated[bool, SPARSE]

SIDES: tuple[Side, ...] = ("incl", "excl")
CHARGES: tuple[Charge, ...] = ("basic", "unit", "flow")
FUELS: tuple[Fuel, ...] = ("lng", "lpg", "propane", "butane")


def other_side(side: Side) -> Side:
    return "excl" if side == "incl" else "incl"


class Band(Model):
    """One rate table (料金表) and what picks it: the monthly usage in m³, and any other `limits`."""

    name: str | None = None
    over: Number | None = Field(None, description="Exclusive lower limit. Absent: from zero, inclusive.")
    up_to: Number | None = Field(None, description="Inclusive upper limit. Absent: none.")
    below: Number | None = Field(
        None, description="The upper limit as printed, where it is exclusive (未満)."
    )
    limits_missing: bool = Field(False, description="One of several tables, and no usage is given for it.")
    basic: Price | None = Field(None, description="基本料金 a month.")
    unit: Price | None = Field(None, description="基準単位料金 a cubic metre.")
    flow: Price | None = Field(None, description="流量基本料金 a cubic metre of contract flow.")
    limits: Annotated[list[Limit], SPARSE] = Field([], description="On other quantities. All must hold.")
    no_basic: Flag = Field(False, description="It has no `basic` by design, so none is missing.")
    no_unit: Flag = Field(False, description="It has no `unit` by design, so none is missing.")
    components: Components = []

    def price(self, charge: Charge, side: Side) -> Decimal | None:
        price: Price | None = getattr(self, charge)
        return price.on(side) if price else None

    def holds(self, usage: Decimal) -> bool:
        above = self.over is None or usage > self.over
        return not self.limits_missing and above and (self.up_to is None or usage <= self.up_to)


class Weight(Model):
    fuel: Fuel
    weight: Number


class Branch(Model):
    """One direction of the formula: rate `sign` `coefficient` × change ÷ `per` ÷ `divisor` × tax factor."""

    sign: Literal["+", "-"]
    coefficient: Number
    per: Number = Field(Decimal(100), gt=0)
    tax: Literal["factor", "included", "none"] = Field(
        description="factor: times (1 + tax rate). included: the coefficient is printed with tax."
    )
    tax_multiplier: Number | None = Field(None, description="The factor, where it is printed as a figure.")
    subtraction: Literal["average-base", "base-average"] | None = Field(
        None, description="How the price change is taken, where the order is printed."
    )
    amount_rounding: Rounding | None = Field(None, description="Of the adjustment, before it is added.")
    divisor: Annotated[Number | None, SPARSE] = Field(
        None, gt=0, description="産気率: m³ from a kg of LP gas."
    )


class Window(Model):
    """The months whose fuel prices apply to one reading month. Year 0 is 当年 and -1 is 前年."""

    month: Month
    from_year: int = Field(ge=-9, le=9)
    from_month: Month
    to_year: int = Field(ge=-9, le=9)
    to_month: Month
    season: str | None = Field(None, description="The season that the clause names, if it names one.")

    @classmethod
    def lagging(cls, month: int, first: int, last: int) -> "Window":
        """The window from `first` to `last` months before the reading month."""
        from_year, start = divmod(month - 1 - first, 12)
        to_year, end = divmod(month - 1 - last, 12)
        return cls(month=month, from_year=from_year, from_month=start + 1, to_year=to_year, to_month=end + 1)

    @property
    def lags(self) -> tuple[int, int]:
        """How many months before the reading month it starts and ends: (5, 3) by custom."""
        return (
            self.month - self.from_month - 12 * self.from_year,
            self.month - self.to_month - 12 * self.to_year,
        )


class Adjustment(Model):
    """The fuel cost adjustment (原料費調整). Prices are in yen a tonne."""

    base_price: Number | None = None
    cap: Number | None = None
    weights: list[Weight] = []
    above: Branch | None = Field(None, description="When the average is at or above the base price.")
    below: Branch | None = None
    fuel_rounding: Rounding | None = None
    average_rounding: Rounding | None = None
    change_rounding: Rounding | None = None
    rate_rounding: Rounding | None = None
    windows: list[Window] = []
    index: Annotated[PriceIndex | None, SPARSE] = Field(None, description="For LP gas, instead of `weights`.")
    dead_band: Annotated[DeadBand | None, SPARSE] = None
    move_cap: Annotated[MoveCap | None, SPARSE] = None

    @property
    def is_for_lp(self) -> bool:
        """The customs of city gas, on roundings and the tax factor, do not hold for it."""
        return bool(self.index or (self.above and self.above.divisor))


class Season(Model):
    name: str | None = None
    months: list[Month] | None = Field(
        None, description="Reading months. Absent: all year. Empty: the season is named but not defined."
    )
    bands: list[Band] = []
    adjustment: Adjustment | None = Field(None, description="Only where it differs from the tariff's.")
    marginal: Flag = Field(False, description="The bands are blocks: each rate is for the usage within it.")
    components: Components = []

    def covers(self, month: int) -> bool:
        return self.months is None or month in self.months


class Plan(Model):
    """A contract type, district or heat value with its own tables."""

    name: str | None = None
    equipment: list[str] = []
    deferred_months: list[Month] = Field([], description="Months billed on the general terms' tables.")
    seasons: list[Season] = []
    components: Components = []


class Tax(Model):
    """Consumption tax (消費税等相当額)."""

    basis: Side | None = Field(None, description="The tax side that the tariff calculates with.")
    rate: Number | None = Field(None, ge=0, description="As a fraction, where the document states it.")
    rounding: Rounding | None = None
    added: bool = Field(False, description="A clause adds tax to the charge.")
    contained: bool = Field(False, description="A clause works out the tax that the charge contains.")


class DiscountSeason(Model):
    """A discount's size in some reading months. What is absent here is the discount's own."""

    name: str | None = None
    months: list[Month]
    rate: Number | None = None
    amount: Number | None = None
    per_m3: Number | None = None
    cap: Number | None = None


class Discount(Model):
    """割引: a share of the charge, yen a month, or yen a cubic metre."""

    name: str
    rate: Number | None = None
    amount: Number | None = None
    per_m3: Number | None = None
    cap: Number | None = None
    side: Side | None = Field(None, description="The tax side of the yen figures, where it is printed.")
    rounding: Rounding | None = None
    base: DiscountBase = Field(
        "adjusted",
        description="What `rate` is of: the charge, the charge at the base unit rate, or one of its parts.",
    )
    at_zero_usage: bool = True
    exclusive: bool = Field(False, description="It cannot be combined with another.")
    automatic: bool = Field(False, description="Every bill gets it, unasked.")
    seasons: list[DiscountSeason] = Field(
        [], description="In a month that none covers, the discount has its own size, or else is not given."
    )


class Combination(Model):
    """How several discounts on one bill go together."""

    method: Literal["amounts", "rates", "in-turn", "largest"] | None = Field(
        None,
        description="amounts: each is worked out and rounded on the same charge. rates: the rates are added, "
        "then applied and rounded once. in-turn: each is of what those before it leave. largest: only one.",
    )
    cap: Number | None = Field(None, description="Yen a month, for all of them together.")
    rate_cap: Number | None = Field(None, description="The highest sum of their rates, as a fraction.")


class PartRoundings(Model):
    """Parts of the charge that are rounded before they are added."""

    flow: Rounding | None = Field(None, description="流量基本料金.")
    basic: Rounding | None = Field(None, description="基本料金, with the flow charge in it.")
    volume: Rounding | None = Field(None, description="従量料金.")
    block: Annotated[Rounding | None, SPARSE] = Field(None, description="Each marginal block's amount.")


class Holidays(Model):
    """The days (休日) on which a deadline does not fall."""

    saturdays: bool = False
    sundays: bool = False
    national: bool = False
    dates: list[Annotated[str, Field(pattern=r"^\d\d-\d\d$")]] = Field([], description="As MM-DD.")


class Interest(Model):
    """延滞利息: the charge × `rate` × days late ÷ `per_days`."""

    rate: Number
    per_days: Days = Field(1, ge=1, description="1 for a daily rate, 365 for a yearly one.")
    grace_days: Days | None = None
    base: Side | None = None
    rounding: Rounding | None = None


class Payment(Model):
    """Days count from the day after 支払義務発生日."""

    early_days: Days | None = Field(None, description="早収期間.")
    late_rate: Number | None = Field(None, description="遅収料金, as a fraction added to the early charge.")
    late_rounding: Rounding | None = None
    due_days: Days | None = Field(None, description="支払期限日.")
    holidays: Holidays | None = None
    interest: Interest | None = None


class Proration(Model):
    """日割: a period of up to `short` days, or from `long` days, is prorated."""

    short: Days | None = None
    long: Days | None = None
    end_short: Days | None = Field(None, description="For the first or last period of a contract.")
    end_long: Days | None = None
    month_days: Days | None = Field(None, ge=1)
    rounding: Rounding | None = Field(None, description="Of the prorated basic charge.")


class Transition(Model):
    """切替措置: continuing supply first billed from `start` to `end` stays on the previous tariff."""

    supplied_by: date | None = None
    start: date | None = None
    end: date | None = None


class Deferral(Model):
    """A subject that the document leaves to another, by that document's printed name."""

    topic: Topic
    to: str


class Tariff(Model):
    """One gas tariff document (約款)."""

    format_version: Literal[1, 2] = Field(2, description="Data that was saved in version 1 still says so.")
    issuer: str | None = None
    title: str | None = None
    effective: date | None = Field(None, description="From the 附則, or else from the cover.")
    cover_date: date | None = None
    transition: Transition | None = None
    defers: list[Deferral] = []
    usage_step: Number | None = Field(None, gt=0, description="The metering unit in m³. Absent: 1.")
    tax: Tax = Tax.model_construct()
    charge_rounding: Rounding | None = None
    part_roundings: PartRoundings | None = None
    quantities: Annotated[list[Quantity], SPARSE] = []
    plans: list[Plan] = []
    components: Components = Field([], description="Those of every plan, such as riders and fees.")
    groups: Annotated[list[Group], SPARSE] = []
    fixed_rates: Flag = Field(False, description="No fuel cost adjustment applies, as in wheeling (託送).")
    adjustment: Adjustment | None = None
    discounts: list[Discount] = []
    combination: Combination | None = None
    payment: Payment = Payment.model_construct()
    proration: Proration | None = None
    provenance: Provenance = Provenance.model_construct()

    @property
    def step(self) -> Decimal:
        return self.usage_step or Decimal(1)

    def schedules(self) -> Iterator["Schedule"]:
        for p, plan in enumerate(self.plans):
            for s, season in enumerate(plan.seasons):
                yield Schedule(plan, season, f"plans.{p}.seasons.{s}")

    def deferred_to(self, topic: Topic) -> str | None:
        """The document that a subject is left to, by name or as one of "all other matters"."""
        targets = {deferral.topic: deferral.to for deferral in self.defers}
        return targets.get(topic) or targets.get("other")

    def adjustment_for(self, schedule: "Schedule") -> tuple[Adjustment | None, str]:
        """The adjustment that applies to a schedule, and its field path."""
        if own := schedule.season.adjustment:
            return own, f"{schedule.path}.adjustment"
        return self.adjustment, "adjustment"


@dataclass(frozen=True, slots=True)
class Schedule:
    """The bands of one plan in one season, with the season's field path."""

    plan: Plan
    season: Season
    path: str

    @property
    def label(self) -> str:
        return " ".join(name for name in (self.plan.name, self.season.name) if name)

    def band_path(self, index: int) -> str:
        return f"{self.path}.bands.{index}"
