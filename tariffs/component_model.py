"""The stored form of prices, quantities, limits and components, as the document prints them.

A quantity is referred to by its printed name, or by one of the built-in names below.
"""

from decimal import Decimal
from typing import Annotated, Literal

from pydantic import Field

from tariffs.base import Model, Month, Number
from tariffs.rounding import Rounding

MONTH = "month"  # always 1
USAGE = "usage"
FLOW = "flow"  # the quantity of the flow charge, whatever the document calls it
DAYS = "days"  # of the period
MONTH_DAYS = "month-days"  # of the reading month
BUILT_IN = (MONTH, USAGE, FLOW, DAYS, MONTH_DAYS)

Side = Literal["incl", "excl"]
BillPart = Literal["basic", "volume", "minimum", "extra"]


class Price(Model):
    """Yen, on each tax side that is printed: with tax (税込), without (税抜)."""

    incl: Number | None = None
    excl: Number | None = None

    def on(self, side: Side) -> Decimal | None:
        return self.incl if side == "incl" else self.excl


class Definition(Model):
    """(Σ `of` − Σ `less`) × `by` × `times` ÷ `per` ÷ `divisor`, rounded, and no less than `minimum`."""

    of: list[str] = Field(min_length=1, description="Quantities that are added.")
    less: list[str] = Field([], description="Quantities that are taken from their sum.")
    by: list[str] = Field([], description="Quantities that it is multiplied by.")
    per: list[str] = Field([], description="Quantities that it is divided by.")
    times: Number | None = Field(None, description="100 for a result in percent.")
    divisor: Annotated[Number, Field(gt=0)] | None = None
    rounding: Rounding | None = None
    minimum: Number | None = None

    @property
    def sources(self) -> list[str]:
        return [*self.of, *self.less, *self.by, *self.per]


class Quantity(Model):
    """What the document says of a quantity. One that is used and not listed is simply asked for."""

    name: str
    unit: str | None = Field(None, description="As printed. Values and limits are in it: 70 for 70%.")
    role: Literal["flow", "usage", "part-of-usage"] | None = Field(
        None,
        description="flow: that of the flow charge. usage: the month's, which a definition deems. "
        "part-of-usage: some of the month's usage, such as that at one pressure.",
    )
    value: Number | None = Field(None, description="Where the document fixes it, as it may a heat value.")
    definition: Definition | None = None


class Limit(Model):
    """The values of one quantity that a table or a price is for. An absent end is open."""

    quantity: str
    over: Number | None = Field(None, description="Exclusive lower limit (を超え).")
    at_least: Number | None = Field(None, description="Inclusive lower limit (以上).")
    up_to: Number | None = Field(None, description="Inclusive upper limit (以下, まで).")
    below: Number | None = Field(None, description="Exclusive upper limit (未満).")

    def holds(self, value: Decimal) -> bool:
        return (
            (self.over is None or value > self.over)
            and (self.at_least is None or value >= self.at_least)
            and (self.up_to is None or value <= self.up_to)
            and (self.below is None or value < self.below)
        )


class Choice(Model):
    """One of a component's prices, such as the basic charge for one size of meter."""

    name: str | None = None
    limits: list[Limit] = []
    price: Price | None = None


class Component(Model):
    """A part of the bill besides a table's `basic`, `flow` and `unit`: a price × a quantity."""

    name: str
    quantity: str = Field(MONTH, description="A printed name, or month, usage or flow.")
    price: Price | None = None
    choices: list[Choice] = Field([], description="Instead of `price`. Exactly one must hold.")
    over: Number | None = Field(None, description="Only the part of the quantity above this is charged.")
    up_to: Number | None = Field(None, description="Only the part of the quantity up to this is charged.")
    rounding: Rounding | None = None
    adjusted: bool = Field(False, description="The fuel cost adjustment and the subsidy move its price.")
    deducted: bool = Field(False, description="It is taken off. Its price is held without a sign.")
    optional: bool = Field(False, description="Only a bill that asks for it by name has it.")
    months: list[Month] | None = Field(None, description="Reading months. Absent: all year.")
    part: BillPart | None = Field(
        None,
        description="basic: prorated. volume: not prorated. minimum: the least that the charge can be. "
        "extra: added after discounts and the late charge. Absent: volume for one that is adjusted or on "
        "usage, extra for an optional one by the month, and otherwise basic.",
    )


class Group(Model):
    """Components that are added and rounded together, such as 基本料金(甲)."""

    name: str
    members: list[str] = Field([], description="Components' names, or basic, flow and unit.")
    rounding: Rounding | None = None
