"""Industry custom: what the calculator assumes, and says it assumes, where a tariff is silent."""

from tariffs.model import Holidays, Proration
from tariffs.rounding import rounding

YEN = rounding(1)
SEN = rounding("0.01")
FUEL_PRICE = rounding(10, "half-up")
PRICE_CHANGE = rounding(100)

# By the name of the bill's step.
ROUNDINGS = {
    "average-price": FUEL_PRICE,
    "price-change": PRICE_CHANGE,
    **dict.fromkeys(("unit-rate", "prorated-basic"), SEN),
    **dict.fromkeys(("charge", "discount", "discounts-rate-cap", "late-charge", "tax", "interest"), YEN),
    "with-extras": YEN,
}

# Month M uses the fuel prices of M-5 to M-3.
WINDOW_LAGS = (5, 3)

# Made without validation, which would build these models' schemas at every start.
BANK_HOLIDAYS = Holidays.model_construct(
    saturdays=True, sundays=True, national=True, dates=["01-01", "01-02", "01-03", "12-31"]
)

# What documents call the quantity of the flow charge, the most usual first.
FLOW_NAMES = (
    "契約使用可能量",
    "契約最大使用量",
    "契約最大時間流量",
    "契約最大流量",
    "契約流量",
    "契約最大払出ガス量",
)

YEAR_DAYS = 365
MONTH_DAYS = 30
PRORATION = Proration.model_construct(short=24, long=36, end_short=29, end_long=36)
