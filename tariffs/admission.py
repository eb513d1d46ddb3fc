"""What must hold before a bill is calculated: a valid request, and nothing unread that it may rest on."""

from datetime import date
from decimal import Decimal

from tariffs.bill import Trace, say
from tariffs.components import rider_names
from tariffs.discounting import chosen_discounts, chosen_riders
from tariffs.errors import InputError, TariffFaultError, UnreadError
from tariffs.gaps import Use, discount_names
from tariffs.model import FUELS, Tariff
from tariffs.naming import field_name, in_words
from tariffs.paying import parts_owed
from tariffs.provenance import Scope, Unreviewed
from tariffs.request import (
    HIGHEST_PRICE,
    LOWEST_PRICE,
    AveragePrice,
    BaseRates,
    FixedAdjustment,
    FuelPrices,
    IndexPrices,
    Request,
    is_likely,
)
from tariffs.selection import fold
from tariffs.selection import say as refuse
from tariffs.taxation import in_transition

LARGEST = Decimal(10) ** 12
FINEST = Decimal(10) ** -8
YEARS = range(1950, 2200)
LONGEST_PERIOD = 366  # days


def admit(tariff: Tariff, request: Request, trace: Trace) -> list[Unreviewed]:
    """Raises a YakkanError, or returns the sentences to review that may bear on the bill."""
    _require_figures(tariff, request, trace)
    _require_dates(tariff, request, trace)
    to_review: list[Unreviewed] = []
    if tariff.provenance.unread or tariff.provenance.unreviewed:
        use = use_of(tariff, request)
        require_read(tariff, use)
        to_review = use.reached_by(tariff, tariff.provenance.unreviewed)
    _require_fractions(tariff, _scopes(tariff, request))
    for correction in tariff.provenance.corrections:
        if correction.stale:
            raise UnreadError(in_words(tariff, correction.describe()))
        trace.note(in_words(tariff, correction.describe()))
    if request.subsidy is None and (at := tariff.provenance.subsidy):
        trace.note(say("subsidy-not-applied", place=at.describe()))
    if any(at.ocr for at in tariff.provenance.fields.values()):
        trace.note(say("read-by-ocr"))
    return to_review


def is_usual_usage(tariff: Tariff, usage: Decimal) -> bool:
    """Whether `admit` has nothing to say of it."""
    return _is_in_range(usage) and not usage % tariff.step


def _is_in_range(value: Decimal) -> bool:
    return value.is_finite() and 0 <= value < LARGEST and value % FINEST == 0


def require_read(tariff: Tariff, use: Use) -> None:
    """A discount that only an unread item names has no size, whatever else limits that item."""
    sized = {fold(each.name) for each in tariff.discounts}
    sized |= set(map(fold, rider_names(tariff))) if use.discounts else set()
    unsized = set(map(fold, use.discounts)) - sized
    every = tariff.provenance.unread
    naming = [item for item in every if item.only and not unsized.isdisjoint(map(fold, item.only.discounts))]
    if unread := naming + [item for item in use.reached_by(tariff, every) if item not in naming]:
        raise UnreadError(refuse("unread", first=in_words(tariff, unread[0].describe()), count=len(unread)))


def require_year(day: date | None) -> None:
    if day and day.year not in YEARS:
        raise InputError(refuse("odd-year", day=day, first=YEARS[0], last=YEARS[-1]))


def use_of(tariff: Tariff, request: Request) -> Use:
    """What the bill for a request draws on."""
    try:
        chosen = chosen_discounts(tariff, request.discounts)
        riders = chosen_riders(tariff, request.discounts)
    except InputError:  # the name may be that of something unread, which is told first
        chosen, riders = chosen_discounts(tariff, ()), []
    names, end = discount_names(tariff), request.period_end
    asked = [names[i] for i in chosen] + riders
    return Use(_scopes(tariff, request), parts_owed(tariff, request), asked, (end.month,), end)


def _scopes(tariff: Tariff, request: Request) -> set[Scope]:
    used: dict[Scope, bool] = {
        "rates": True,
        "adjustment": not isinstance(request.pricing, BaseRates | FixedAdjustment),
        "discount": bool(request.discounts) or any(each.automatic for each in tariff.discounts),
        "payment": request.late or request.paid_on is not None,
        "proration": request.period_start is not None,
    }
    return {scope for scope, is_used in used.items() if is_used}


def _require_fractions(tariff: Tariff, scopes: set[Scope]) -> None:
    """In edited data, 3 may have been typed for 3%."""
    rates = {"tax.rate": tariff.tax.rate}
    if "discount" in scopes:
        for index, each in enumerate(tariff.discounts):
            rates[f"discounts.{index}.rate"] = each.rate
            rates |= {f"discounts.{index}.seasons.{s}.rate": one.rate for s, one in enumerate(each.seasons)}
        rates["combination.rate_cap"] = tariff.combination.rate_cap if tariff.combination else None
    if "payment" in scopes:
        rates["payment.late_rate"] = tariff.payment.late_rate
        if (interest := tariff.payment.interest) and interest.rate * 365 > interest.per_days:
            raise TariffFaultError(refuse("odd-interest", rate=interest.rate, days=interest.per_days))
    for field, rate in rates.items():
        if rate and rate >= 1:
            raise TariffFaultError(refuse("not-a-fraction", field=field_name(tariff, field), rate=rate))


def _require_figures(tariff: Tariff, request: Request, trace: Trace) -> None:
    pricing = request.pricing
    figures = {"usage": request.usage, "contract-flow": request.contract_flow, "subsidy": request.subsidy}
    if isinstance(pricing, FuelPrices):
        figures |= {str(fuel): yen for fuel, yen in pricing.yen.items()}
    elif isinstance(pricing, AveragePrice):
        figures["average-price"] = pricing.yen
    elif isinstance(pricing, FixedAdjustment):
        figures["adjustment"] = pricing.yen.copy_abs()
    elif isinstance(pricing, IndexPrices):
        figures |= {str(name): value for name, value in pricing.values.items()}
    for name, value in (*figures.items(), *request.quantities):
        if value is not None and not _is_in_range(value):
            raise InputError(refuse("out-of-range", name=name, value=str(value)))
        if (
            value is not None
            and name in (*FUELS, "average-price")
            and not LOWEST_PRICE <= value < HIGHEST_PRICE
        ):
            trace.note(say("odd-fuel-price", name=name, value=value))
    if isinstance(pricing, IndexPrices):
        for index, value in pricing.values.items():
            if not is_likely(index, value):
                trace.note(say("odd-index", name=index, value=value))
    if request.usage % tariff.step:
        if tariff.usage_step:
            raise InputError(refuse("off-step", usage=request.usage, step=tariff.step))
        trace.note(trace.unstated(say("assume-fraction", usage=request.usage), "usage_step"))


def _require_dates(tariff: Tariff, request: Request, trace: Trace) -> None:
    start, end = request.period_start, request.period_end
    billed = request.billed_on or end
    for day in (start, end, billed, request.paid_on):
        require_year(day)
    if tariff.effective and end < tariff.effective:
        raise InputError(refuse("before-effective", day=end, effective=tariff.effective))
    for earlier, later, key in (
        (start, end, "start"),
        (end, billed, "billed"),
        (billed, request.paid_on, "paid"),
    ):
        if earlier and later and later < earlier:
            raise InputError(refuse(f"order-{key}", earlier=earlier, later=later))
    if start and (end - start).days >= LONGEST_PERIOD:
        raise InputError(refuse("long-period", start=start, end=end))
    if (rule := tariff.transition) and in_transition(tariff, request):
        if start and rule.supplied_by and start <= rule.supplied_by:
            raise InputError(refuse("previous-tariff", supplied_by=rule.supplied_by, end=rule.end))
        trace.note(say("assume-new-supply", end=rule.end))
    elif start and tariff.effective and start < tariff.effective:
        trace.note(say("assume-whole-period", effective=tariff.effective))
