"""The names and forms in which a case goes to a program: `bill`'s flags in, `bill`'s JSON fields out."""

from datetime import date
from decimal import Decimal

from tariffs.adjusting import month_text
from tariffs.base import plain
from tariffs.bill import Bill
from tariffs.model import FUELS
from tariffs.request import (
    AveragePrice,
    BaseRates,
    FixedAdjustment,
    FuelPrices,
    IndexPrices,
    PriceSeries,
    Pricing,
    Request,
)

INPUTS = (
    "plan", "usage", "period_end", "period_start", "period_kind", "contract_flow", "discount", "late",
    "billed_on", "paid_on", *FUELS, "average_price", "adjustment", "prices",
)  # fmt: skip
# A file has these columns only if some case needs them.
LATER_INPUTS = ("subsidy", "quantity", "index")
EXPECTED = (
    "table", "average_price", "price_change", "unit_rate", "discount", "tax", "total", "interest", "due_date",
)  # fmt: skip


def input_of(request: Request) -> dict[str, object]:
    """Only the inputs that apply. Numbers are decimal strings, so that no reader makes floats of them."""
    given = {
        "plan": request.plan,
        "usage": None if request.deem_usage else request.usage,
        "period_end": request.period_end,
        "period_start": request.period_start,
        "period_kind": request.period_kind if request.period_start else None,
        "contract_flow": request.contract_flow,
        "discount": ";".join(request.discounts) or None,
        "late": request.late or None,
        "billed_on": request.billed_on,
        "paid_on": request.paid_on,
        "subsidy": request.subsidy,
        "quantity": {name: plain(value) for name, value in request.quantities} or None,
    }
    return {name: _text(value) for name, value in given.items() if value is not None} | _fuel(request.pricing)


def _fuel(pricing: Pricing) -> dict[str, object]:
    match pricing:
        case FixedAdjustment():
            return {"adjustment": plain(pricing.yen)}
        case AveragePrice():
            return {"average_price": plain(pricing.yen)}
        case FuelPrices():
            return {fuel: plain(pricing.yen[fuel]) for fuel in FUELS if fuel in pricing.yen}
        case IndexPrices():
            return {"index": {name: plain(value) for name, value in pricing.values.items()}}
        case PriceSeries():
            rows = [
                {"from": month_text(first), "to": month_text(last), **_fuel(prices)}
                for (first, last), prices in pricing.windows.items()
            ]
            rows += [
                {"month": month_text(month), **{name: plain(value) for name, value in values.items()}}
                for month, values in pricing.indexes.items()
            ]
            return {"prices": rows}
        case BaseRates():
            return {"adjustment": "0"}


def expected_of(bill: Bill) -> dict[str, object]:
    return {name: _text(getattr(bill, name)) for name in EXPECTED}


def _text(value: object) -> object:
    return plain(value) if isinstance(value, Decimal) else str(value) if isinstance(value, date) else value
