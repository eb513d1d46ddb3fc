"""A worked example: one bill on made-up input, from the same calculator as every other."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal

from reports.labels import in_words
from reports.samples import CONTRACT_FLOW, sample_values
from tariffs.bill import Bill
from tariffs.calculator import calculate
from tariffs.component_model import DAYS, FLOW
from tariffs.components import components_of, key_of, quantity_of, rider_names
from tariffs.custom import FUEL_PRICE
from tariffs.errors import YakkanError
from tariffs.index_model import IndexName
from tariffs.messages import Message
from tariffs.model import Schedule, Tariff
from tariffs.quantities import printed_name
from tariffs.request import AveragePrice, BaseRates, FuelPrices, IndexPrices, Pricing, Request
from tariffs.versions import is_beyond_bands
from verify.checks.wording import valued

USAGE = Decimal(30)
BUSINESS_USAGE = Decimal(1000)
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
PERIOD_DAYS = 30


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
        values = tuple(valued(tariff, *each) for each in request.quantities)
        return Example(request, bill, shown, _assumptions(tariff, request), values)
    return Example(refusal=refusal)


def _requests(tariff: Tariff) -> Iterator[Request]:
    """The fullest example first."""
    if schedule := next(tariff.schedules(), None):
        flow = CONTRACT_FLOW if any(band.flow for band in schedule.season.bands) else None
        plain = Request(USAGE, reading_day(tariff, schedule), BaseRates(), schedule.plan.name)
        is_business = is_beyond_bands(tariff) and schedule.season.bands
        request = (
            _with_quantities(tariff, schedule, plain) if is_business else replace(plain, contract_flow=flow)
        )
        yield from (replace(request, pricing=pricing) for pricing in _pricings(tariff, schedule))


def _with_quantities(tariff: Tariff, schedule: Schedule, request: Request) -> Request:
    """On the first table's conditions. What the tariff fixes or can work out is left to it."""
    bands = schedule.season.bands
    same = [i for i, band in enumerate(bands) if band.limits == bands[0].limits]
    lines = [line for i in same for line in components_of(tariff, schedule, i) if not line.optional]
    values: dict[str, Decimal] = {}
    for index in reversed(range(len(bands))):  # a quantity may pick only among the later tables
        values |= sample_values(tariff, schedule, index, lines)
    for key in list(values):
        listed = quantity_of(tariff, key)
        sources = listed.definition.sources if listed and listed.definition else []
        if (listed and listed.value is not None) or (
            sources and all(_is_known(tariff, x, values) for x in sources)
        ):
            del values[key]
    is_large = FLOW in values or any(key.endswith("量") for key in values)
    is_daily = any(line.quantity == DAYS for line in lines)
    return replace(
        request,
        usage=BUSINESS_USAGE if is_large else USAGE,
        quantities=tuple((printed_name(tariff, key), value) for key, value in values.items()),
        period_start=request.period_end - timedelta(PERIOD_DAYS - 1) if is_daily else None,
    )


def _is_known(tariff: Tariff, name: str, values: dict[str, Decimal]) -> bool:
    listed = quantity_of(tariff, name)
    return key_of(tariff, name) in (*values, "usage") or bool(listed and listed.value is not None)


def _pricings(tariff: Tariff, schedule: Schedule) -> Iterator[Pricing]:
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
