"""Proration (日割計算) of a short or long period."""

from dataclasses import dataclass
from decimal import Decimal

from tariffs import custom
from tariffs.bill import Trace, say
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
        shown = round(monthly, 4).normalize() + 0
        text = say("exact", formula=f"{usage:,f} × {self.month_days} ÷ {self.days}", result=shown)
        trace.step("monthly-usage", shown, text, "proration")
        return monthly

    def basic_charge(self, monthly: Decimal, trace: Trace) -> Decimal:
        cut = trace.rounding(self.rule.rounding, custom.SEN, "prorated-basic")
        exact = monthly * self.days / self.month_days
        basic = cut.apply(exact)
        formula = f"{monthly:,f} × {self.days} ÷ {self.month_days}"
        text = say("rounded", formula=formula, exact=round(exact, 4), result=basic, rounding=cut.describe())
        trace.step("prorated-basic", basic, text, "proration")
        return basic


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
        trace.assume(say("assume-proration", short=short, long=long))
    return Prorated(rule, days, rule.month_days or custom.MONTH_DAYS)
