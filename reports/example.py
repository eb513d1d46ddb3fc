"""A worked example: one bill on made-up input, from the same calculator as every other."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal

from tariffs.bill import Bill
from tariffs.calculator import calculate
from tariffs.component_model import FLOW
from tariffs.components import rider_names
from tariffs.custom import FUEL_PRICE
from tariffs.errors import YakkanError
from tariffs.index_model import IndexName
from tariffs.messages import Message
from tariffs.model import Schedule, Tariff
from tariffs.naming import in_words
from tariffs.quantities import printed_name
from tariffs.request import AveragePrice, BaseRates, FuelPrices, IndexPrices, Pricing, Request
from tariffs.versions import is_beyond_bands
from tariffs.wording import valued
from verify.customers import Customer, customers

USAGE = Decimal(30)
BUSINESS_USAGE = Decimal(1500)
INDEXES: dict[IndexName, Decimal] = {
    "cp": Decimal(620),
    "mb": Decimal(430),
    "fx": Decimal(150),
    "costs": Decimal(100),
    "freight": Decimal(8000),
}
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
    values: tuple[Message, ...] = ()  # the quantities that were made up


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
            refusal = refusal or in_words(tariff, error.message)
            continue
        shown = refusal if isinstance(request.pricing, BaseRates) else None
        flow = [(FLOW, request.contract_flow)] if request.contract_flow and is_beyond_bands(tariff) else []
        values = tuple(valued(tariff, *each) for each in (*flow, *request.quantities))
        if request.deem_usage:  # the tariff works it out from the other quantities
            steps = (each for each in bill.steps if each.label == printed_name(tariff, "usage"))
            request = replace(request, usage=Decimal(str([*steps][-1].value)))
        return Example(request, bill, shown, _assumptions(tariff, request), values)
    return Example(refusal=refusal)


def _requests(tariff: Tariff) -> Iterator[Request]:
    """The fullest example first."""
    if schedule := next(tariff.schedules(), None):
        customer = next(customers(tariff, schedule))
        usage = BUSINESS_USAGE if is_beyond_bands(tariff) and is_large(customer) else USAGE
        for pricing in pricings(tariff, schedule):
            yield customer.fill(Request(usage, reading_day(tariff, schedule), pricing, schedule.plan.name))


def is_large(customer: Customer) -> bool:
    """Whether its contract has volumes of its own."""
    return any(key == FLOW or key.endswith("量") for key in customer.inputs)


def pricings(tariff: Tariff, schedule: Schedule) -> Iterator[Pricing]:
    rule = tariff.adjustment_for(schedule)[0]
    if rule and rule.base_price:
        average = rule.base_price * FUEL_RISE
        if rule.index:
            yield IndexPrices({name: INDEXES[name] for name in rule.index.inputs})
        if weight := sum(each.weight for each in rule.weights):
            yield FuelPrices({each.fuel: FUEL_PRICE.apply(average / weight) for each in rule.weights})
        yield AveragePrice(FUEL_PRICE.apply(average))
    yield BaseRates()


def _assumptions(tariff: Tariff, request: Request) -> tuple[Message, ...]:
    names = [*(each.name for each in tariff.discounts), *rider_names(tariff)]
    variants = [replace(request, discounts=(name,)) for name in names]
    late = replace(request, paid_on=request.period_end + timedelta(DAYS_LATE))
    found: dict[str, Message] = {}
    for variant in (request, late, *variants):
        try:
            assumptions = calculate(tariff, variant).assumptions
        except YakkanError:
            continue
        found |= {
            str(each): in_words(tariff, each) for each in assumptions if each.catalogue == "tariffs/bill"
        }
    return tuple(
        each
        for each in found.values()
        if each.key not in ("no-discount-chosen", "no-rider-chosen", "read-by-ocr")
    )
