"""The reference calculator: pure, exact, and the only place where a bill is put together."""

from decimal import Context, Decimal, localcontext

from tariffs import charging, choosing, paying
from tariffs.adjusting import Adjuster
from tariffs.admission import admit
from tariffs.bill import Bill, Formula, Trace, Unsettled, say, shown
from tariffs.component_model import USAGE
from tariffs.discounting import Discounter, chosen_riders
from tariffs.model import DiscountBase, Tariff
from tariffs.prorating import prorated
from tariffs.quantities import Quantities
from tariffs.rating import rated
from tariffs.request import Request
from tariffs.selection import basis_of, schedule_for
from tariffs.taxation import tax_and_total, tax_rate

# Wide enough that no product of admitted figures is rounded, whatever context the caller has set.
_EXACT = Context(prec=100)


def calculate(tariff: Tariff, request: Request) -> Bill:
    """One bill with its steps. Raises a YakkanError where the tariff gives no single answer."""
    with localcontext(_EXACT):
        return _calculate(tariff, request, Trace(tariff, request.period_end))


def _calculate(tariff: Tariff, request: Request, trace: Trace) -> Bill:
    to_review = admit(tariff, request, trace)
    basis_of(tariff)
    month = request.period_end.month
    schedule = schedule_for(tariff, request.plan, month)
    quantities, riders = Quantities(tariff, request, trace), chosen_riders(tariff, request.discounts)
    quantities.require([USAGE, *choosing.needed(tariff, schedule, riders, month)])
    usage, period = quantities[USAGE], prorated(tariff, request, trace)
    if period and schedule.season.marginal:
        trace.note(say("assume-blocks-not-prorated"))
    monthly = period.monthly_usage(usage, trace) if period and not schedule.season.marginal else usage
    index = choosing.table_for(tariff, schedule, monthly, quantities, trace)
    band, rate = schedule.season.bands[index], tax_rate(tariff, request, trace)

    lines = choosing.lines_for(tariff, schedule, index, riders, month, trace)
    adjuster = Adjuster(tariff, schedule, request.period_end, rate, trace)
    items, movement = rated(lines, band.name, quantities, adjuster, request)
    basic = charging.basic_charge(tariff, items, trace)
    if period:
        basic = period.basic_charge(basic, trace)
    volume, charge = charging.volume_and_charge(tariff, basic, items, period, trace)

    bases: dict[DiscountBase, Decimal] = {"adjusted": charge, "basic": basic, "volume": volume}
    if any(each.base == "unadjusted" for each in tariff.discounts):
        at_base_rates = [item._replace(rate=item.base_rate) for item in items]
        _, bases["unadjusted"] = charging.volume_and_charge(tariff, basic, at_base_rates, period, Trace())
    discount = Discounter(tariff, usage, month, bases, rate, trace).total(request.discounts)
    early = charge - discount
    if discount:
        trace.step("after-discount", early, Formula("{} − {}", charge, discount))

    early_until, due = paying.deadlines(tariff, request.billed_on or request.period_end, trace)
    paid = request.paid_on
    is_late = request.late or bool(paid and early_until and paid > early_until)
    payable = paying.late_charge(tariff, early, trace) if is_late else early
    tax, total = tax_and_total(tariff, charging.with_extras(tariff, payable, items, trace), rate, trace)
    if paid:
        paying.require_rules(tariff, paid, early_until, due, trace)
    interest = paying.interest(tariff, total, tax, (paid - due).days, trace) if paid and due else Decimal(0)
    if early_until and not due:
        trace.note(trace.unstated(say("due-is-early-deadline"), "payment.due_days"))

    return Bill(
        plan=schedule.plan.name,
        season=schedule.season.name,
        table=band.name,
        average_price=movement.average_price,
        price_change=movement.price_change,
        unit_rate=_unit_rate(items),
        basic_charge=shown(basic),
        volume_charge=shown(volume),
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


def _unit_rate(items: list[charging.Item]) -> Decimal:
    """That of the table or of the last block; failing that, of the first adjusted component."""
    own = [item for item in items if item.line.charge == "unit"]
    return next((item.rate for item in (*own[-1:], *items) if item.line.adjusted), Decimal(0))
