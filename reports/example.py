"""A worked example: one bill on made-up input, from the same calculator as every other."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal

from tariffs.bill import Bill
from tariffs.calculator import calculate
from tariffs.custom import FUEL_PRICE
from tariffs.errors import YakkanError
from tariffs.messages import Message
from tariffs.model import Schedule, Tariff
from tariffs.request import AveragePrice, BaseRates, FuelPrices, Pricing, Request

USAGE = Decimal(30)
CONTRACT_FLOW = Decimal(10)
FUEL_RISE = Decimal("1.1")  # against the base price
UNDATED = date(2024, 1, 1)  # stands in for a missing effective date
READING_DAY = 15
DAYS_LATE = 90


@dataclass(frozen=True, slots=True)
class Example:
    request: Request | None = None
    bill: Bill | None = None
    refusal: Message | None = None  # why there is no bill, or none with an adjustment
    assumptions: tuple[Message, ...] = ()  # also those of paying late and of each discount


def reading_day(tariff: Tariff, schedule: Schedule) -> date:
    """The first reading in the schedule's season that is clear of the change-over."""
    start = max(tariff.effective or UNDATED, (tariff.transition and tariff.transition.end) or date.min)
    months = (divmod(start.year * 12 + start.month + ahead, 12) for ahead in range(12))
    days = [date(min(year, date.max.year - 1), month + 1, READING_DAY) for year, month in months]
    return next((day for day in days if schedule.season.covers(day.month)), days[0])


def worked_example(tariff: Tariff) -> Example:
    refusal = None
    for request in _requests(tariff):
        try:
            bill = calculate(tariff, request)
        except YakkanError as error:
            refusal = refusal or error.message
            continue
        shown = refusal if isinstance(request.pricing, BaseRates) else None
        return Example(request, bill, shown, _assumptions(tariff, request))
    return Example(refusal=refusal)


def _requests(tariff: Tariff) -> Iterator[Request]:
    """The fullest example first."""
    if schedule := next(tariff.schedules(), None):
        flow = CONTRACT_FLOW if any(band.flow for band in schedule.season.bands) else None
        for pricing in _pricings(tariff, schedule):
            yield Request(
                USAGE, reading_day(tariff, schedule), pricing, schedule.plan.name, contract_flow=flow
            )


def _pricings(tariff: Tariff, schedule: Schedule) -> Iterator[Pricing]:
    rule = tariff.adjustment_for(schedule)[0]
    if rule and rule.base_price:
        average = rule.base_price * FUEL_RISE
        if weight := sum(each.weight for each in rule.weights):
            yield FuelPrices({each.fuel: FUEL_PRICE.apply(average / weight) for each in rule.weights})
        yield AveragePrice(FUEL_PRICE.apply(average))
    yield BaseRates()


def _assumptions(tariff: Tariff, request: Request) -> tuple[Message, ...]:
    variants = [replace(request, discounts=(each.name,)) for each in tariff.discounts]
    late = replace(request, paid_on=request.period_end + timedelta(DAYS_LATE))
    found: dict[str, Message] = {}
    for variant in (request, late, *variants):
        try:
            assumptions = calculate(tariff, variant).assumptions
        except YakkanError:
            continue
        found |= {str(each): each for each in assumptions if each.catalogue == "tariffs/bill"}
    return tuple(each for each in found.values() if each.key not in ("no-discount-chosen", "read-by-ocr"))
