"""What a revision does to bills, with both editions at the same fuel price on the same day."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import pairwise

from tariffs.bill import Bill
from tariffs.calculator import calculate
from tariffs.errors import YakkanError
from tariffs.messages import Message
from tariffs.model import ALL_MONTHS, Plan, Schedule, Tariff
from tariffs.request import Pricing, Request
from verify.diff.model import BillPair, Effect, say
from verify.diff.pairing import paired
from verify.diff.scenarios import describe, scenarios
from verify.vectors.calendar import Calendar
from verify.vectors.setting import CONTRACT_FLOW

TYPICAL_USAGES = (0, 10, 20, 30, 50, 100)
# A tariff with a flow charge is for businesses.
TYPICAL_BUSINESS_USAGES = (0, 100, 500, 1000, 5000)

# Between limits the difference is a straight line but for rounding: of the charge, the discount and the tax.
_ROUNDING_NOISE = 6
# The least slope, 0.01 yen a m³, outgrows that noise within this many m³.
_FARTHEST_FROM_LIMIT = Decimal(600)
_FAR = 1_000_000


def bill_effects(old: Tariff, new: Tariff, pricing: Pricing | None) -> tuple[list[Effect], list[Message]]:
    """The effects, and notes on what could not be compared."""
    effects: list[Effect] = []
    notes: list[Message] = []
    calendar = Calendar.of(old, new)
    for before, after, months in _common_schedules(old, new, notes):
        rules = old.adjustment_for(before)[0], new.adjustment_for(after)[0]
        for index, priced in enumerate([pricing] if pricing else scenarios(*rules, notes)):
            for old_discount, new_discount in _discounts(old, new):
                request = Request(Decimal(0), calendar.day(months[0]), priced, contract_flow=CONTRACT_FLOW)
                bills = _Bills(
                    _Edition(old, before, replace(request, plan=before.plan.name, discounts=old_discount)),
                    _Edition(new, after, replace(request, plan=after.plan.name, discounts=new_discount)),
                )
                try:
                    effects.append(bills.effect(months, dear_fuel=index > 0))
                except YakkanError as error:
                    notes.append(say("no-bills", cause=error.message))
    return effects, [note for i, note in enumerate(notes) if note not in notes[:i]]


def _common_schedules(
    old: Tariff, new: Tariff, notes: list[Message]
) -> Iterator[tuple[Schedule, Schedule, tuple[int, ...]]]:
    """Each old and new season of one plan that share reading months, with those months."""
    for i, j in paired(old.plans, new.plans):
        if i is None or j is None:
            notes.append(say("unpaired-plans"))
            continue
        one_sided = _months(old.plans[i]) ^ _months(new.plans[j])
        if one_sided:
            notes.append(say("unpaired-months", months=sorted(one_sided)))
        for before in (each for each in old.schedules() if each.plan is old.plans[i]):
            for after in (each for each in new.schedules() if each.plan is new.plans[j]):
                if months := [m for m in ALL_MONTHS if before.season.covers(m) and after.season.covers(m)]:
                    yield before, after, tuple(months)


def _months(plan: Plan) -> set[int]:
    return {month for month in ALL_MONTHS if any(season.covers(month) for season in plan.seasons)}


def _discounts(old: Tariff, new: Tariff) -> Iterator[tuple[tuple[str, ...], tuple[str, ...]]]:
    """No discount, and then each one that changed, came or went."""
    yield (), ()
    for i, j in paired(old.discounts, new.discounts):
        before, after = ([] if n is None else [t.discounts[n]] for n, t in ((i, old), (j, new)))
        if before != after:
            yield tuple(each.name for each in before), tuple(each.name for each in after)


@dataclass(slots=True)
class _Edition:
    tariff: Tariff
    schedule: Schedule
    request: Request
    known: dict[Decimal, Bill] = field(default_factory=dict)

    def bill(self, usage: Decimal) -> Bill:
        if usage not in self.known:
            self.known[usage] = calculate(self.tariff, replace(self.request, usage=usage))
        return self.known[usage]

    def bends(self, step: Decimal) -> set[Decimal]:
        """Usages after which the bill follows another line: limits, and where a discount meets its cap."""
        limits = {limit for band in self.schedule.season.bands for limit in (band.over, band.up_to) if limit}
        if self.request.discounts:

            def is_capped(steps: int) -> bool:
                return any(each.name == "discount-cap" for each in self.bill(steps * step).steps)

            first = bisect_left(range(_FAR), True, key=is_capped)
            limits |= {Decimal(0), max(first - 1, 0) * step if first < _FAR else Decimal(0)}
        return {limit // step * step for limit in limits}


@dataclass(frozen=True, slots=True)
class _Bills:
    old: _Edition
    new: _Edition

    def at(self, usage: Decimal) -> BillPair:
        return BillPair(usage, self.old.bill(usage).total, self.new.bill(usage).total)

    def effect(self, months: tuple[int, ...], dear_fuel: bool) -> Effect:
        step = max(self.old.tariff.step, self.new.tariff.step)
        has_flow = any(band.flow for each in (self.old, self.new) for band in each.schedule.season.bands)
        typical = [Decimal(usage) for usage in (TYPICAL_BUSINESS_USAGES if has_flow else TYPICAL_USAGES)]
        bends = sorted(self.old.bends(step) | self.new.bends(step))
        up_to = max([*typical, *(2 * bend for bend in bends)])
        candidates = [
            pair
            for after, last in pairwise([-step, *bends, up_to])
            for pair in self._near_ends(after + step, last, step)
        ]
        candidates.sort(key=lambda pair: pair.usage)
        rise = max(candidates, key=lambda pair: pair.difference)
        fall = min(candidates, key=lambda pair: pair.difference)
        plan = self.new.schedule.plan.name
        discount = next(iter(self.new.request.discounts or self.old.request.discounts), None)
        subject = [
            self.new.schedule.label,
            say("all-year") if months == ALL_MONTHS else say("month-list", items=months),
            discount and say("with-discount", name=discount),
        ]
        basis = [
            dear_fuel and say("dear-fuel"),
            describe(self.new.request.pricing),
            has_flow and say("contract-flow", flow=CONTRACT_FLOW),
        ]
        return Effect(
            plan=plan,
            months=months,
            discount=discount,
            subject=say("list", items=[part for part in subject if part]),
            basis=say("list", items=[part for part in basis if part]),
            dear_fuel=dear_fuel,
            typical=tuple(map(self.at, typical)),
            rise=rise if rise.difference > 0 else None,
            fall=fall if fall.difference < 0 else None,
            up_to=up_to,
            per_m3_beyond=round((self.at(up_to + _FAR).difference - self.at(up_to).difference) / _FAR, 2) + 0,
        )

    def _near_ends(self, first: Decimal, last: Decimal, step: Decimal) -> Iterator[BillPair]:
        """The ends of a straight stretch, and the usages so near them that rounding could outdo them."""
        is_unchanged = self.old.tariff.charge_rounding == self.new.tariff.charge_rounding and all(
            _parts(self.old.bill(end)) == _parts(self.new.bill(end)) for end in (first, last)
        )
        is_unchanged &= self.old.tariff.tax == self.new.tariff.tax and not self.new.request.discounts
        reach = 0 if is_unchanged else int(min(last - first, _FARTHEST_FROM_LIMIT) / step)
        for end, direction in ((first, step), (last, -step)):
            for n in range(reach + 1):
                yield (pair := self.at(end + n * direction))
                if abs(pair.difference - self.at(end).difference) > _ROUNDING_NOISE:
                    break


def _parts(bill: Bill) -> tuple[Decimal, ...]:
    return bill.basic_charge, bill.unit_rate, bill.discount, bill.tax_rate
