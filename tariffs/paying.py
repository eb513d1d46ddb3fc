"""Deadlines, the late charge (遅収料金) and late interest (延滞利息)."""

from datetime import date, timedelta
from decimal import Decimal
from functools import cache

from tariffs import custom
from tariffs.bill import Formula, Trace, say
from tariffs.errors import InputError, TariffFaultError
from tariffs.gaps import PARTS, Part, may_state
from tariffs.model import Holidays, Tariff
from tariffs.request import Request
from tariffs.selection import say as refuse
from tariffs.taxation import percent

_SATURDAY, _SUNDAY = 5, 6
_LONGEST_HOLIDAY = 60
_YEAR = "payment.interest.per_days"


def deadlines(tariff: Tariff, billed_on: date, trace: Trace) -> tuple[date | None, date | None]:
    """The last day for the early charge (早収期間), and the due date (支払期限日)."""
    rule = tariff.payment

    def deadline(name: str, days: int | None, field: str) -> date | None:
        if days is None:
            return None
        if rule.holidays is None:
            trace.assume(trace.unstated(say("assume-holidays"), "payment.holidays"))
        counted = billed_on + timedelta(days=days)
        moved = _next_working_day(counted, rule.holidays or custom.BANK_HOLIDAYS)
        key = "deadline" if moved == counted else "deadline-moved"
        trace.step(name, moved, say(key, start=billed_on, days=days, counted=counted, moved=moved), field)
        return moved

    return (
        deadline("early-until", rule.early_days, "payment.early_days"),
        deadline("due-date", rule.due_days, "payment.due_days"),
    )


def _next_working_day(first: date, holidays: Holidays) -> date:
    for day in (first + timedelta(days=n) for n in range(_LONGEST_HOLIDAY)):
        if not (
            (holidays.saturdays and day.weekday() == _SATURDAY)
            or (holidays.sundays and day.weekday() == _SUNDAY)
            or f"{day:%m-%d}" in holidays.dates
            or (holidays.national and _is_national_holiday(day))
        ):
            return day
    raise TariffFaultError(refuse("endless-holiday", day=first))


@cache
def _is_national_holiday(day: date) -> bool:
    import jpholiday

    return bool(jpholiday.is_holiday(day))


def parts_owed(tariff: Tariff, request: Request) -> list[Part]:
    """What paying late may add to a bill. Only a payment by a known deadline rules a part out."""
    rule, paid = tariff.payment, request.paid_on
    if request.late and rule.late_rate is None:
        return list(PARTS)
    if paid is None:
        return ["late-charge"] if request.late else []
    early_until, due = deadlines(tariff, request.billed_on or request.period_end, Trace())
    # No interest runs in the early period.
    last_free_days = {"late-charge": early_until, "interest": due or early_until}
    owed = [part for part in PARTS if (last := last_free_days[part]) is None or paid > last]
    return ["late-charge", *owed] if request.late else owed


def require_rules(
    tariff: Tariff, paid: date, early_until: date | None, due: date | None, trace: Trace
) -> None:
    """The tariff must tell what a payment on this day costs. By the due date, no rule on interest matters."""
    interest = tariff.payment.interest
    if not (early_until or (due and (interest or (paid <= due and may_state(tariff, "payment.interest"))))):
        raise InputError(trace.unstated(refuse("no-payment-rules"), "payment"))
    if interest and not due:
        trace.note(trace.unstated(say("interest-not-worked-out"), "payment.due_days"))


def late_charge(tariff: Tariff, early: Decimal, trace: Trace) -> Decimal:
    rate = tariff.payment.late_rate
    if rate is None:
        if tariff.payment.interest:
            raise InputError(refuse("interest-not-late"))
        to = tariff.deferred_to("payment")
        raise InputError(
            refuse("no-late-deferred", to=to)
            if to
            else trace.unstated(refuse("no-late"), "payment.late_rate")
        )
    rounding = tariff.payment.late_rounding or tariff.charge_rounding
    formula = Formula("{} × (1 + {}%)", early, percent(rate))
    return trace.rounded("late-charge", early * (1 + rate), rounding, formula, "payment.late_rate")


def interest(tariff: Tariff, total: Decimal, tax: Decimal, days_late: int, trace: Trace) -> Decimal:
    """Nothing within the days of grace; past them, every day since the due date counts."""
    rule = tariff.payment.interest
    if rule is None or days_late <= 0:
        return Decimal(0)
    if rule.grace_days is not None and days_late <= rule.grace_days:
        text = say("within-grace", days=days_late, grace=rule.grace_days)
        trace.step("interest", Decimal(0), text, "payment.interest.grace_days")
        return Decimal(0)
    if rule.base is None:
        trace.assume(trace.unstated(say("assume-interest-base"), "payment.interest.base"))
    if rule.per_days == custom.YEAR_DAYS and not _states_year(tariff):
        trace.assume(trace.unstated(say("assume-year", days=rule.per_days), _YEAR))
    base = total if rule.base == "incl" else total - tax
    exact = base * days_late * rule.rate / rule.per_days
    template = "{} × {} × {}%" + " ÷ {}" * (rule.per_days > 1)
    formula = Formula(template, base, days_late, percent(rule.rate), rule.per_days)
    return trace.rounded("interest", exact, rule.rounding, formula, "payment.interest.rate")


def _states_year(tariff: Tariff) -> bool:
    """The length of the year has a place of its own only where the document gives it."""
    return _YEAR in tariff.provenance.fields or any(
        each.field in (_YEAR, "payment.interest") for each in tariff.provenance.corrections
    )
