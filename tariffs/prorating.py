"""Proration (日割計算) of a short or long period."""

from dataclasses import dataclass
from decimal import Decimal

from tariffs import custom
from tariffs.bill import Formula, Trace, say
from tariffs.model import Proration, Tariff
from tariffs.request import Request


@dataclass(frozen=True, slots=True)
class Prorated:
    rule: Proration
    days: int
    month_days: int

    def monthly_usage(self, usage: Decimal, trace: Trace) -> Decimal:
        """1か月換算使用量, which picks the table."""
        monthly = usage * self.month_days / self.days
        formula = Formula("{} × {} ÷ {}", usage, self.month_days, self.days)
        trace.step("monthly-usage", round(monthly, 4).normalize() + 0, formula, "proration")
        return monthly

    def basic_charge(self, monthly: Decimal, trace: Trace) -> Decimal:
        exact = monthly * self.days / self.month_days
        formula = Formula("{} × {} ÷ {}", monthly, self.days, self.month_days)
        return trace.rounded("prorated-basic", exact, self.rule.rounding, formula, "proration")


def prorated(tariff: Tariff, request: Request, trace: Trace) -> Prorated | None:
    """None for a period that is billed as one month."""
    if request.period_start is None:
        return None
    days = (request.period_end - request.period_start).days + 1
    rule = tariff.proration or Proration()
    names = ("short", "long") if request.period_kind == "regular" else ("end_short", "end_long")
    stated = any(getattr(rule, name) is not None for name in names)
    short, long = (getattr(rule if stated else custom.PRORATION, name) for name in names)
    if (short is None or days > short) and (long is None or days < long):
        return None
    if not stated:
        trace.assume(trace.unstated(say("assume-proration", short=short, long=long), f"proration.{names[0]}"))
    return Prorated(rule, days, rule.month_days or custom.MONTH_DAYS)
