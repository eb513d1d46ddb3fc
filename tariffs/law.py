"""The consumption tax rate by law (消費税法, 地方税法)."""

from datetime import date
from decimal import Decimal

RISES = (
    (date(1989, 4, 1), Decimal("0.03")),
    (date(1997, 4, 1), Decimal("0.05")),
    (date(2014, 4, 1), Decimal("0.08")),
    (date(2019, 10, 1), Decimal("0.10")),
)


def rate_on(day: date) -> Decimal:
    return next((rate for start, rate in reversed(RISES) if start <= day), Decimal(0))


def rise_in_month_of(day: date) -> date | None:
    """The day of the rise, if the rate rose in this month. Continuing supply keeps the old rate in it."""
    return next((start for start, _ in RISES if (start.year, start.month) == (day.year, day.month)), None)
