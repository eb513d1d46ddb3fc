"""What a bill is calculated from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Literal

from tariffs.index_model import IndexName
from tariffs.model import Fuel

YearMonth = tuple[int, int]
PeriodKind = Literal["regular", "first", "last"]

# Yen a tonne. A figure outside is in another unit, or is a part of 48,170 that was split at its comma.
LOWEST_PRICE, HIGHEST_PRICE = Decimal(1_000), Decimal(10_000_000)


def is_likely(index: IndexName, value: Decimal) -> bool:
    """Whether a figure can be in the index's unit."""
    low, high = {"cp": (50, 5_000), "mb": (50, 5_000), "fx": (50, 500), "costs": (0, 5_000)}.get(
        index, (0, 10**6)
    )
    return low <= value < high


def month_text(month: YearMonth) -> str:
    return f"{month[0]}-{month[1]:02}"


@dataclass(frozen=True, slots=True)
class BaseRates:
    """No adjustment."""


@dataclass(frozen=True, slots=True)
class FixedAdjustment:
    """Yen a cubic metre, on the tax side that the tariff calculates with."""

    yen: Decimal


@dataclass(frozen=True, slots=True)
class AveragePrice:
    """平均原料価格 in yen a tonne, before the cap."""

    yen: Decimal


@dataclass(frozen=True, slots=True)
class FuelPrices:
    """Each fuel's three-month price in yen a tonne."""

    yen: Mapping[Fuel, Decimal]


@dataclass(frozen=True, slots=True)
class IndexPrices:
    """The inputs of an LP price index: dollars a tonne, yen a dollar for `fx`, yen a tonne for `freight`."""

    values: Mapping[IndexName, Decimal]


@dataclass(frozen=True, slots=True)
class PriceSeries:
    """Three-month prices by their first and last month, and indexes by month, from the file `name`."""

    name: str
    windows: Mapping[tuple[YearMonth, YearMonth], FuelPrices]
    indexes: Mapping[YearMonth, Mapping[IndexName, Decimal]] = field(default_factory=dict)


Pricing = BaseRates | FixedAdjustment | AveragePrice | FuelPrices | IndexPrices | PriceSeries


@dataclass(frozen=True, slots=True)
class Request:
    usage: Decimal
    period_end: date
    pricing: Pricing
    plan: str | None = None  # any unambiguous part of the printed name
    discounts: tuple[str, ...] = ()  # and optional components
    late: bool = False
    period_start: date | None = None  # the period's first day: the day after the previous reading
    period_kind: PeriodKind = "regular"
    contract_flow: Decimal | None = None
    subsidy: Decimal | None = None  # yen a cubic metre, with tax
    billed_on: date | None = None  # 支払義務発生日; by default the period's end
    paid_on: date | None = None
    quantities: tuple[tuple[str, Decimal], ...] = ()  # each by any unambiguous part of its printed name
    deem_usage: bool = False  # the tariff's definition gives the usage, and `usage` is not read
