"""The reference calculator: pure, exact, and the only place where a bill is put together."""

from dataclasses import replace
from decimal import Context, Decimal, localcontext
from typing import NamedTuple

from tariffs import charging, choosing, paying
from tariffs.adjusting import Adjuster, Movement
from tariffs.admission import admit, is_usual_usage
from tariffs.bill import Bill, Formula, Trace, Unsettled, say, shown
from tariffs.component_model import USAGE
from tariffs.components import Line
from tariffs.discounting import Discounter, chosen_discounts, chosen_riders
from tariffs.model import DiscountBase, Schedule, Tariff
from tariffs.prorating import Prorated, prorated
from tariffs.quantities import Quantities
from tariffs.rating import rated
from tariffs.request import Request
from tariffs.selection import basis_of, schedule_for
from tariffs.taxation import tax_and_total, tax_rate

# Wide enough that no product of admitted figures is rounded, whatever context the caller has set.
_EXACT = Context(prec=100)


class _Rates(NamedTuple):
    """What a bill has once its table is chosen."""

    tax_rate: Decimal
    items: list[charging.Item]
    movement: Movement
    basic: Decimal
    unit_rate: Decimal


def calculate(tariff: Tariff, request: Request) -> Bill:
    """One bill with its steps. Raises a YakkanError where the tariff gives no single answer."""
    return Calculator(tariff, request).bill(request.usage)


class Calculator:
    """The bills of one request at any usage. A stage that the usage has no part in is worked out once."""

    def __init__(self, tariff: Tariff, request: Request) -> None:
        self.tariff, self.request = tariff, request
        self._admitted: tuple[tuple[Unsettled, ...], Schedule, Trace] | None = None
        self._rated: dict[tuple[int, bool], tuple[_Rates, Trace]] = {}  # by table, with steps or not
        self._riders: list[str] | None = None
        self._discounts: list[int] | None = None

    def bill(self, usage: Decimal) -> Bill:
        with localcontext(_EXACT):
            return self._bill(usage, Trace(self.tariff, self.request.period_end))

    def total(self, usage: Decimal) -> Decimal:
        """That of the same bill, which is quicker to have without its steps."""
        with localcontext(_EXACT):
            return self._bill(usage, Trace(self.tariff, self.request.period_end, keeps_steps=False)).total

    def _admit(self, usage: Decimal, trace: Trace) -> tuple[tuple[Unsettled, ...], Schedule]:
        tariff, request = self.tariff, self.request
        is_usual = is_usual_usage(tariff, usage)
        if is_usual and self._admitted:
            trace.replay(self._admitted[2])
            return self._admitted[:2]
        to_review = admit(tariff, request if usage is request.usage else replace(request, usage=usage), trace)
        basis_of(tariff)
        schedule = schedule_for(tariff, request.plan, request.period_end.month)
        unsettled = tuple(map(Unsettled.of, to_review))
        if is_usual:
            self._admitted = unsettled, schedule, trace.since(0, 0)
        return unsettled, schedule

    def _rates(
        self, schedule: Schedule, index: int, quantities: Quantities, period: Prorated | None, trace: Trace
    ) -> _Rates:
        if (key := (index, trace.keeps_steps)) in self._rated:
            rates, stage = self._rated[key]
            trace.replay(stage)
            return rates
        tariff, request, start = self.tariff, self.request, (len(trace.steps), len(trace.assumptions))
        rate = tax_rate(tariff, request, trace)
        lines = choosing.lines_for(
            tariff, schedule, index, self._riders or (), request.period_end.month, trace
        )
        adjuster = Adjuster(tariff, schedule, request.period_end, rate, trace)
        items, movement = rated(lines, schedule.season.bands[index].name, quantities, adjuster, request)
        basic = charging.basic_charge(tariff, items, trace)
        if period:
            basic = period.basic_charge(basic, trace)
        rates = _Rates(rate, items, movement, basic, _unit_rate(items))
        if not (tariff.quantities or any(map(_may_follow_usage, lines))):
            self._rated[key] = rates, trace.since(*start)
        return rates

    def _bill(self, given: Decimal, trace: Trace) -> Bill:
        tariff, request, month = self.tariff, self.request, self.request.period_end.month
        unsettled, schedule = self._admit(given, trace)
        quantities = Quantities(tariff, request, trace, given)
        if self._riders is None:
            self._riders = chosen_riders(tariff, request.discounts)
        quantities.require([USAGE, *choosing.needed(tariff, schedule, self._riders, month)])
        usage, period = quantities[USAGE], prorated(tariff, request, trace)
        if period and schedule.season.marginal:
            trace.note(say("assume-blocks-not-prorated"))
        monthly = period.monthly_usage(usage, trace) if period and not schedule.season.marginal else usage
        index = choosing.table_for(tariff, schedule, monthly, quantities, trace)

        rate, items, movement, basic, unit_rate = self._rates(schedule, index, quantities, period, trace)
        items = [item.at(usage) if item.line.quantity == USAGE else item for item in items]
        volume, charge = charging.volume_and_charge(tariff, basic, items, period, trace)

        bases: dict[DiscountBase, Decimal] = {"adjusted": charge, "basic": basic, "volume": volume}
        if any(each.base == "unadjusted" for each in tariff.discounts):
            at_base_rates = [item._replace(rate=item.base_rate) for item in items]
            _, bases["unadjusted"] = charging.volume_and_charge(tariff, basic, at_base_rates, period, Trace())
        if self._discounts is None:
            self._discounts = chosen_discounts(tariff, request.discounts)
        discount = Discounter(tariff, usage, month, bases, rate, trace).total(self._discounts)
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
        interest = (
            paying.interest(tariff, total, tax, (paid - due).days, trace) if paid and due else Decimal(0)
        )
        if early_until and not due:
            trace.note(trace.unstated(say("due-is-early-deadline"), "payment.due_days"))

        return Bill(
            plan=schedule.plan.name,
            season=schedule.season.name,
            table=schedule.season.bands[index].name,
            average_price=movement.average_price,
            price_change=movement.price_change,
            unit_rate=unit_rate,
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
            unreviewed=unsettled,
        )


def _may_follow_usage(line: Line) -> bool:
    """Whether the usage may pick its price, or size the basic charge."""
    is_chosen = len(line.prices) != 1 or line.prices[0].limits
    return bool(is_chosen) or (line.part == "basic" and line.quantity == USAGE)


def _unit_rate(items: list[charging.Item]) -> Decimal:
    """That of the table or of the last block; failing that, of the first adjusted component."""
    own = [item for item in items if item.line.charge == "unit"]
    return next((item.rate for item in (*own[-1:], *items) if item.line.adjusted), Decimal(0))
