"""The tax rate of one bill, and the tax in or on it (消費税等相当額)."""

from datetime import timedelta
from decimal import Decimal

from tariffs import law
from tariffs.bill import Formula, Trace, say
from tariffs.model import Band, Tariff
from tariffs.request import Request
from tariffs.selection import basis_of


def percent(rate: Decimal) -> Decimal:
    return (rate * 100).normalize()


def tax_rate_of(tariff: Tariff) -> Decimal | None:
    """The stated rate, or else the law's on the effective date."""
    if tariff.tax.rate is not None:
        return tariff.tax.rate
    return law.rate_on(tariff.effective) if tariff.effective else None


def tax_rate(tariff: Tariff, request: Request, trace: Trace) -> Decimal:
    """The stated rate for as long as it can hold, and otherwise the law's.

    Prices printed with tax hold their stated rate whatever the law does later; prices without tax do not.
    """
    day = request.billed_on or request.period_end
    rise = law.rise_in_month_of(day)
    predates_rise = rise is not None and (tariff.effective is None or tariff.effective < rise)
    if rise and predates_rise and request.period_kind != "first":
        day = rise - timedelta(days=1)
        trace.note(say("assume-old-rate", rise=rise, rate=percent(law.rate_on(day))))
    elif rise and request.period_end < rise:
        day = request.period_end
    legal, stated = law.rate_on(day), tariff.tax.rate
    first = law.rate_on(tariff.effective) if tariff.effective else legal
    if stated is not None and (stated == legal or first == legal or tariff.tax.basis == "incl"):
        if stated != legal:
            trace.note(say("stated-rate-differs", stated=percent(stated), legal=percent(legal)))
        trace.step("tax-rate", stated, say("rate", rate=percent(stated)), "tax.rate")
        return stated
    key = "assume-legal-rate" if stated is None else "assume-risen-rate"
    trace.assume(say(key, rate=percent(legal), day=day))
    if tariff.tax.basis == "incl" and first != legal:
        trace.note(say("prices-predate-rise", first=percent(first), legal=percent(legal)))
    trace.step("tax-rate", legal, say("rate", rate=percent(legal)))
    return legal


def note_broken_pairs(tariff: Tariff, band: Band, trace: Trace) -> None:
    """Says so where no rounding to the yen makes a price agree with its twin on the other tax side."""
    printed_for = tax_rate_of(tariff)
    for price in (band.basic, band.unit, band.flow):
        if not price or price.incl is None or price.excl is None:
            continue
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
