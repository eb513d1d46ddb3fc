"""The reference calculator: pure, exact, and the only place where a bill is put together."""

from decimal import Context, Decimal, localcontext

from tariffs import charging, paying
from tariffs.adjusting import Adjuster
from tariffs.admission import admit
from tariffs.bill import Bill, Formula, Trace, Unsettled, say
from tariffs.discounting import Discounter
from tariffs.errors import InputError
from tariffs.model import Band, DiscountBase, Schedule, Tariff
from tariffs.prorating import prorated
from tariffs.request import Request
from tariffs.rounding import rounding
from tariffs.selection import band_index, basis_of, schedule_for
from tariffs.selection import say as refuse
from tariffs.taxation import note_broken_pairs, tax_and_total, tax_rate

# Wide enough that no product of admitted figures is rounded, whatever context the caller has set.
_EXACT = Context(prec=100)


def calculate(tariff: Tariff, request: Request) -> Bill:
    """One bill with its steps. Raises a YakkanError where the tariff gives no single answer."""
    with localcontext(_EXACT):
        return _calculate(tariff, request, Trace(tariff, request.period_end))


def _calculate(tariff: Tariff, request: Request, trace: Trace) -> Bill:
    to_review = admit(tariff, request, trace)
    usage, side = request.usage, basis_of(tariff)
    schedule = schedule_for(tariff, request.plan, request.period_end.month)
    period = prorated(tariff, request, trace)
    band, path = _table(schedule, period.monthly_usage(usage, trace) if period else usage, trace)
    rate = tax_rate(tariff, request, trace)

    note_broken_pairs(tariff, band, trace)
    base_rate = charging.price_of(band, "unit", side)
    adjuster = Adjuster(tariff, schedule, request.period_end, rate, trace)
    adjusted = adjuster.adjust(base_rate, f"{path}.unit.{side}", request.pricing)
    unit_rate = _subsidised(adjusted.rate, request.subsidy, rate if side == "excl" else None, trace)
    if unit_rate < 0:
        raise InputError(refuse("negative-rate", rate=unit_rate))

    basic = charging.basic_charge(tariff, band, path, request.contract_flow, trace)
    if period:
        basic = period.basic_charge(basic, trace)
    volume, charge = charging.volume_and_charge(tariff, basic, unit_rate, usage, trace)

    unadjusted = charging.charge_at(tariff, basic, base_rate, usage)
    bases: dict[DiscountBase, Decimal] = {
        "adjusted": charge,
        "unadjusted": unadjusted,
        "basic": basic,
        "volume": volume,
    }
    discount = Discounter(tariff, usage, request.period_end.month, bases, rate, trace).total(
        request.discounts
    )
    early = charge - discount
    if discount:
        trace.step("after-discount", early, Formula("{} − {}", charge, discount))

    early_until, due = paying.deadlines(tariff, request.billed_on or request.period_end, trace)
    paid = request.paid_on
    is_late = request.late or bool(paid and early_until and paid > early_until)
    payable = paying.late_charge(tariff, early, trace) if is_late else early
    tax, total = tax_and_total(tariff, payable, rate, trace)
    if paid:
        paying.require_rules(tariff, paid, early_until, due, trace)
    interest = paying.interest(tariff, total, tax, (paid - due).days, trace) if paid and due else Decimal(0)
    if early_until and not due:
        trace.note(trace.unstated(say("due-is-early-deadline"), "payment.due_days"))

    return Bill(
        plan=schedule.plan.name,
        season=schedule.season.name,
        table=band.name,
        average_price=adjusted.average_price,
        price_change=adjusted.price_change,
        unit_rate=unit_rate,
        basic_charge=basic,
        volume_charge=volume,
        charge=charge,
        discount=discount,
        surcharge=payable - early,
        tax_rate=rate,
        tax=tax,
        total=total,
        interest=interest,
        early_until=early_until,
        due_date=due or early_until,
        steps=tuple(trace.steps),
        assumptions=tuple(trace.assumptions),
        provenance=tariff.provenance,
        unreviewed=tuple(map(Unsettled.of, to_review)),
    )


def _table(schedule: Schedule, usage: Decimal, trace: Trace) -> tuple[Band, str]:
    """The month's whole usage picks one table; the bands are not marginal blocks."""
    index = band_index(schedule.season.bands, usage)
    band, path = schedule.season.bands[index], schedule.band_path(index)
    template = "0 ≤ {1} m³" if band.over is None else "{0} < {1} m³"
    template += " < {2}" if band.below else "" if band.up_to is None else " ≤ {2}"
    limits = Formula(template, band.over, round(usage, 4).normalize() + 0, band.below or band.up_to)
    name = " ".join(filter(None, (schedule.label, band.name))) or say("only-table")
    trace.step("table", band.name, say("table", limits=limits, name=name), path)
    return band, path


def _subsidised(
    rate: Decimal, subsidy: Decimal | None, tax_to_remove: Decimal | None, trace: Trace
) -> Decimal:
    """The government's subsidy is set with tax, and comes off after the cap."""
    if not subsidy:
        return rate
    if tax_to_remove is not None:
        with_tax, subsidy = subsidy, rounding("0.01", "up").apply(subsidy / (1 + tax_to_remove))
        trace.assume(say("assume-subsidy-side", with_tax=with_tax, without=subsidy))
    return trace.step("subsidy", rate - subsidy, Formula("{} − {}", rate, subsidy))
