"""The tax rate of one bill, and the tax in or on it (消費税等相当額)."""

from datetime import date, timedelta
from decimal import Decimal

from tariffs import law
from tariffs.bill import Formula, Trace, say
from tariffs.model import Price, Tariff
from tariffs.request import Request
from tariffs.selection import basis_of


def percent(rate: Decimal) -> Decimal:
    return (rate * 100).normalize()


def tax_rate_of(tariff: Tariff) -> Decimal | None:
    """The stated rate, or else the law's on the effective date."""
    if tariff.tax.rate is not None:
        return tariff.tax.rate
    return law.rate_on(tariff.effective) if tariff.effective else None


def in_transition(tariff: Tariff, request: Request) -> bool:
    """Whether the bill is dated when continuing supply is still on the previous tariff (切替措置)."""
    rule, billed = tariff.transition, request.billed_on or request.period_end
    is_in_span = rule and rule.end and (rule.start or date.min) <= billed <= rule.end
    return bool(is_in_span) and request.period_kind != "first"


def rise_not_yet_borne(tariff: Tariff, request: Request) -> date | None:
    """The day of a rise in the reading month, if supply began before it and so keeps the old rate."""
    rise = law.rise_in_month_of(request.period_end)
    if rise is None or (request.period_start and request.period_start < rise):
        return rise
    # A tariff that begins with the rise, and leaves continuing supply to the previous one, bills new supply.
    is_left = in_transition(tariff, request) and (tariff.effective or date.min) >= rise
    return None if request.period_kind == "first" or is_left else rise


def tax_rate(tariff: Tariff, request: Request, trace: Trace) -> Decimal:
    """The stated rate for as long as it can hold, and otherwise the law's on the reading day.

    Prices printed with tax hold their stated rate whatever the law does later; prices without tax do not.
    """
    rise, start = rise_not_yet_borne(tariff, request), request.period_start
    day = rise - timedelta(days=1) if rise else request.period_end
    legal, stated = law.rate_on(day), tariff.tax.rate
    first = law.rate_on(tariff.effective) if tariff.effective else legal
    if rise:
        key = "old-rate" if start and start < rise else "assume-old-rate"
        trace.note(say(key, rise=rise, rate=percent(legal)))
    is_ahead = first > legal  # the tariff was written for a rise that this bill does not bear yet
    if is_ahead and tariff.tax.basis == "incl" and stated != legal:
        trace.note(say("prices-follow-rise", first=percent(stated or first), legal=percent(legal)))
    if stated is not None and (stated == legal or first == legal or tariff.tax.basis == "incl"):
        if stated != legal and not is_ahead:
            trace.note(say("stated-rate-differs", stated=percent(stated), legal=percent(legal)))
        trace.step("tax-rate", stated, say("rate", rate=percent(stated)), "tax.rate")
        return stated
    if stated is None:
        trace.assume(trace.unstated(say("assume-legal-rate", rate=percent(legal), day=day), "tax.rate"))
    else:
        key = "assume-rate-before-rise" if is_ahead else "assume-risen-rate"
        trace.assume(say(key, rate=percent(legal), stated=percent(stated), day=day))
    if tariff.tax.basis == "incl" and first < legal:
        trace.note(say("prices-predate-rise", first=percent(first), legal=percent(legal)))
    trace.step("tax-rate", legal, say("rate", rate=percent(legal)))
    return legal


def note_broken_pair(tariff: Tariff, price: Price | None, trace: Trace) -> None:
    """Says so where no rounding to the yen makes a price agree with its twin on the other tax side."""
    if not price or price.incl is None or price.excl is None:
        return
    printed_for = tax_rate_of(tariff)
    rates = [rate for _, rate in law.RISES] if printed_for is None else [printed_for]
    if all(abs(price.excl * (1 + rate) - price.incl) >= 1 + rate for rate in rates):
        trace.note(say("broken-pair", incl=price.incl, excl=price.excl, used=price.on(basis_of(tariff))))


def tax_and_total(tariff: Tariff, charge: Decimal, rate: Decimal, trace: Trace) -> tuple[Decimal, Decimal]:
    rounding = tariff.tax.rounding
    if basis_of(tariff) == "excl":
        tax = trace.rounded("tax", charge * rate, rounding, Formula("{} × {}", charge, rate), "tax.rounding")
        return tax, trace.step("total", charge + tax, Formula("{} + {}", charge, tax), "tax.basis")
    if tariff.tax.added:
        at = tariff.provenance.locate("tax.added")
        trace.note(say("tax-not-added-again", place=at.describe() if at else None))
    formula = Formula("{0} × {1} ÷ (1 + {1})", charge, rate)
    tax = trace.rounded("tax", charge * rate / (1 + rate), rounding, formula, "tax.rounding")
    return tax, trace.step("total", charge, say("total-with-tax", total=charge), "tax.basis")
