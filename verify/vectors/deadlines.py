"""Cases for the day of payment: both sides of each deadline, holidays, and late interest."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

import jpholiday

from tariffs import custom, law
from tariffs.messages import Message
from tariffs.model import Interest, Tariff
from tariffs.request import Request
from verify.vectors.edges import edge_cases
from verify.vectors.setting import Case, Setting, say

_SATURDAY, _SUNDAY = 5, 6
# Within so many days, each date of the year falls on a working day of the week.
_DAYS_SEARCHED = 4 * 366
_BILLED_AFTER = timedelta(days=9)
# A daily rate has six decimals, so that only round numbers of days can make it a whole yen.
_ROUND_DAYS = (50, 100, 125, 250)


def takes_paid_on(tariff: Tariff) -> bool:
    rule = tariff.payment
    if rule.early_days is not None:
        return rule.late_rate is not None
    return rule.due_days is not None and rule.interest is not None


def deadline_cases(plan: Sequence[Setting]) -> Iterator[Case]:
    tariff = plan[0].tariff
    rule = tariff.payment
    for name, days in (("early", rule.early_days), ("due", rule.due_days)):
        for falls_on, setting, end in _period_ends(plan, days) if days is not None else ():
            yield from _around_deadline(setting, name, falls_on, period_end=end)
        if days is not None:
            end = plan[0].request(Decimal(0)).period_end
            yield from _around_deadline(plan[0], name, say("billed-later"), billed_on=end + _BILLED_AFTER)
    if rule.interest and rule.due_days is not None and takes_paid_on(tariff):
        yield from _interest_cases(plan[0], rule.interest)


def _period_ends(plan: Sequence[Setting], days: int) -> Iterator[tuple[Message, Setting, date]]:
    """A reading day for each kind of day that the count can end on."""
    listed = (plan[0].tariff.payment.holidays or custom.BANK_HOLIDAYS).dates
    seen: set[str] = set()
    for end in (plan[0].calendar.start + timedelta(days=n) for n in range(_DAYS_SEARCHED)):
        day = end + timedelta(days=days)
        weekend = {_SATURDAY: "saturday", _SUNDAY: "sunday"}.get(day.weekday())
        kind = weekend or (f"{day:%m-%d}" if f"{day:%m-%d}" in listed else None)
        if kind is None and not {"national", "working"} <= seen:
            kind = "national" if jpholiday.is_holiday(day) else "working"
        setting = next((each for each in plan if end.month in each.months), None)
        is_same_tax = law.rate_on(end) == law.rate_on(plan[0].calendar.start)
        if kind and kind not in seen and setting and is_same_tax:
            seen.add(kind)
            yield say(f"on-{kind}" if kind.isalpha() else "on-date", day=kind), setting, end


def _around_deadline(setting: Setting, name: str, falls_on: Message, **dates: Any) -> Iterator[Case]:
    """Paid on the last day that costs nothing more, and on the next."""
    usage, rule = setting.large_usage, setting.tariff.payment
    bill = setting.bill(usage, None, **dates)
    deadline = bill.early_until if name == "early" else bill.due_date
    assert deadline
    what = say(f"deadline-{name}", falls_on=falls_on)
    if not takes_paid_on(setting.tariff) or (name == "due" and not rule.interest):
        yield Case("deadline", what, setting.request(usage, None, **dates))
        return
    grace = (rule.interest.grace_days or 0) if name == "due" and rule.interest else 0
    for days in sorted({0, 1, grace, grace + 1}):
        request = setting.request(usage, None, paid_on=deadline + timedelta(days=days), **dates)
        yield Case("deadline", say("paid-after" if days else "paid-on", what=what, days=days), request)


def _interest_cases(setting: Setting, rule: Interest) -> Iterator[Case]:
    tax, bill = setting.tariff.tax, setting.bill(setting.large_usage)
    due, share = bill.due_date, bill.tax_rate
    assert due

    def base(charge: Decimal) -> Decimal:
        cut = tax.rounding or custom.YEN
        if tax.basis == "excl":
            return charge + cut.apply(charge * share) if rule.base == "incl" else charge
        return charge if rule.base == "incl" else charge - cut.apply(charge * share / (1 + share))

    def request(item: tuple[Decimal, int]) -> Request:
        sample = setting.charges[item[0]]
        return setting.request(sample.usage, sample.level, paid_on=due + timedelta(days=item[1]))

    def in_floats(item: tuple[Decimal, int]) -> tuple[float, ...]:
        yen, days, rate, per = float(base(item[0])), item[1], float(rule.rate), rule.per_days
        return (
            yen * days * rate / per,
            yen * rate * days / per,
            yen * days * float(rule.rate * 100) / 100 / per,
        )

    bases = {charge: base(charge) for charge in setting.charges}
    lateness = [days for days in (*_ROUND_DAYS, rule.per_days) if days > max(rule.grace_days or 0, 1)]
    candidates = (
        (yen * days * rule.rate / rule.per_days, (charge, days))
        for days in lateness
        for charge, yen in bases.items()
    )
    return edge_cases(say("what-interest"), rule.rounding or custom.YEN, candidates, request, in_floats)
