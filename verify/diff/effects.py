"""What a revision does to bills, with both editions at the same fuel price on the same day."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import pairwise, product

from tariffs.bill import Bill
from tariffs.calculator import calculate
from tariffs.component_model import USAGE
from tariffs.components import Line, stored_components
from tariffs.errors import YakkanError
from tariffs.messages import Message
from tariffs.model import ALL_MONTHS, Combination, Plan, Schedule, Tariff
from tariffs.quantities import definition_of, printed_name
from tariffs.request import IndexPrices, Pricing, Request
from verify.customers import Customer, Values, component_rounding_reach, customers, edges
from verify.diff.model import BillPair, Effect, say
from verify.diff.pairing import paired
from verify.diff.samples import Sample, samples
from verify.diff.scenarios import describe, scenarios
from verify.vectors.calendar import Calendar

TYPICAL_USAGES = (0, 10, 20, 30, 50, 100)
# A tariff with a flow charge or other quantities is for businesses.
TYPICAL_BUSINESS_USAGES = (0, 100, 500, 1000, 5000)

# Between limits the difference is a straight line but for rounding: of the charge, the discount and the tax.
_ROUNDING_NOISE = 6
# The least slope, 0.01 yen a m³, outgrows that noise within this many m³.
_FARTHEST_FROM_LIMIT = Decimal(600)
_FAR = 1_000_000
_BENDING = ("discount-cap", "discounts-cap", "largest-discount", "minimum")


def bill_effects(
    old: Tariff, new: Tariff, pricing: Pricing | None, given: Values
) -> tuple[list[Effect], list[Message]]:
    """The effects, and notes on what could not be compared."""
    effects: list[Effect] = []
    notes: list[Message] = []
    calendar = Calendar.of(old, new)
    for before, after, months in _common_schedules(old, new, notes):
        rules = old.adjustment_for(before)[0], new.adjustment_for(after)[0]
        prices = [pricing] if pricing else scenarios(*rules, notes)
        every = samples(customers(old, before), customers(new, after), given)
        for (index, priced), sample in product(enumerate(prices), every):
            for old_discount, new_discount in (
                *_discounts(old, new),
                *(() if sample.is_extra else _riders(sample)),
            ):
                for run in _alike(months, (old, old_discount), (new, new_discount)):
                    request = Request(Decimal(0), calendar.day(run[0]), priced)
                    bills = _Bills(
                        _Edition(
                            old,
                            before,
                            replace(request, plan=before.plan.name, discounts=old_discount),
                            sample.old,
                            sample.of(sample.old),
                        ),
                        _Edition(
                            new,
                            after,
                            replace(request, plan=after.plan.name, discounts=new_discount),
                            sample.new,
                            sample.of(sample.new),
                        ),
                        sample,
                    )
                    try:
                        effect = bills.effect(run, dear_fuel=index > 0)
                    except YakkanError as error:
                        notes.append(say("no-bills", cause=error.message))
                    else:
                        effects += [effect] * (effect.moves_bills or not sample.is_extra)
    if definition_of(old, USAGE) != definition_of(new, USAGE) or (
        definition_of(new, USAGE) and old.quantities != new.quantities
    ):
        notes.append(say("deemed-usage"))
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
    """No discount; each one that changed, came or went; and all together, if how they combine has changed."""
    yield (), ()
    kept = []
    rules = old.combination or Combination(), new.combination or Combination()
    has_other_limits = len({(each.cap, each.rate_cap) for each in rules}) > 1  # they hold for a lone one too
    for i, j in paired(old.discounts, new.discounts):
        before, after = ([] if n is None else [t.discounts[n]] for n, t in ((i, old), (j, new)))
        if before != after or has_other_limits:
            yield tuple(each.name for each in before), tuple(each.name for each in after)
        if before and after and not (before[0].exclusive or after[0].exclusive):
            kept.append((before[0].name, after[0].name))
    if old.combination != new.combination and len(kept) > 1:
        yield tuple(name for name, _ in kept), tuple(name for _, name in kept)


def _riders(sample: Sample) -> Iterator[tuple[tuple[str, ...], tuple[str, ...]]]:
    """Each optional component that changed, came or went."""
    old, new = ([line for line in each.lines if line.optional] for each in (sample.old, sample.new))
    for name in dict.fromkeys(line.name for line in (*new, *old)):
        before, after = ([_terms(line) for line in own if line.name == name] for own in (old, new))
        if before != after:
            yield (name,) * bool(before), (name,) * bool(after)


def _terms(line: Line) -> object:
    prices = [(each.price, [bound.limit for bound in each.limits]) for each in line.prices]
    return line._replace(path="", rounding_path="", prices=()), prices


def _alike(months: tuple[int, ...], *editions: tuple[Tariff, tuple[str, ...]]) -> list[tuple[int, ...]]:
    """The months in groups, so that in each the discounts have one size and the same items are unread."""
    spans = [
        season.months
        for tariff, names in editions
        for discount in tariff.discounts
        if discount.automatic or discount.name in names
        for season in discount.seasons
    ]
    spans += [item.only.months for tariff, _ in editions for item in tariff.provenance.unread if item.only]
    spans += [line.months for tariff, _ in editions for line in stored_components(tariff) if line.months]
    groups: dict[tuple[bool, ...], list[int]] = {}
    for month in months:
        groups.setdefault(tuple(month in span for span in spans), []).append(month)
    return [tuple(group) for group in groups.values()]


@dataclass(slots=True)
class _Edition:
    tariff: Tariff
    schedule: Schedule
    request: Request
    customer: Customer
    values: Values
    known: dict[Decimal, Bill] = field(default_factory=dict)

    def __post_init__(self) -> None:
        """The editions' indexes may differ in their inputs."""
        rule, prices = self.tariff.adjustment_for(self.schedule)[0], self.request.pricing
        if rule and rule.index and isinstance(prices, IndexPrices):
            own = {name: value for name, value in prices.values.items() if name in rule.index.inputs}
            self.request = replace(self.request, pricing=IndexPrices(own))

    def bill(self, usage: Decimal) -> Bill:
        if usage not in self.known:
            self.known[usage] = calculate(
                self.tariff, self.customer.fill(replace(self.request, usage=usage), self.values)
            )
        return self.known[usage]

    @property
    def has_discount(self) -> bool:
        return bool(self.request.discounts) or any(each.automatic for each in self.tariff.discounts)

    def bends(self, step: Decimal) -> set[Decimal]:
        """Usages after which the bill follows another line: limits, and where a discount does."""
        limits = {limit for band in self.schedule.season.bands for limit in (band.over, band.up_to) if limit}
        lines = self.customer.lines
        limits |= {end for line in lines if line.quantity == USAGE for end in (line.over, line.up_to) if end}
        bounds = [b.limit for line in lines for each in line.prices for b in each.limits]
        bounds += [limit for band in self.schedule.season.bands for limit in band.limits]
        # The last usage on the lower side of each limit.
        for goal in {goal for limit in bounds for goal in edges(limit.quantity, limit)}:
            if usage := self.customer.usage_at(goal):
                limits.add(usage - step * (goal.end in ("over", "at_least")))
        if self.has_discount or any(line.part == "minimum" for line in lines):
            limits |= {Decimal(0), *self._discount_bends(0, _FAR, step)}
        return {limit // step * step for limit in limits}

    def _discount_bends(self, low: int, high: int, step: Decimal) -> list[Decimal]:
        """Between two numbers of steps, where a cap is met or another discount becomes the largest."""
        at_low, at_high = (
            [(each.name, each.fields) for each in self.bill(steps * step).steps if each.name in _BENDING]
            for steps in (low, high)
        )
        if at_low == at_high:
            return []
        if high - low == 1:
            return [low * step]
        middle = (low + high) // 2
        return self._discount_bends(low, middle, step) + self._discount_bends(middle, high, step)


@dataclass(frozen=True, slots=True)
class _Bills:
    old: _Edition
    new: _Edition
    sample: Sample

    def at(self, usage: Decimal) -> BillPair:
        return BillPair(usage, self.old.bill(usage).total, self.new.bill(usage).total)

    def effect(self, months: tuple[int, ...], dear_fuel: bool) -> Effect:
        step = max(self.old.tariff.step, self.new.tariff.step)
        is_large = any(each.customer.used for each in (self.old, self.new))
        typical = [Decimal(usage) for usage in (TYPICAL_BUSINESS_USAGES if is_large else TYPICAL_USAGES)]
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
        discount = " + ".join(self.new.request.discounts or self.old.request.discounts) or None
        subject = [
            self.new.schedule.label,
            say("all-year") if months == ALL_MONTHS else say("month-list", items=months),
            discount and say("with-discount", name=discount),
        ]
        basis = [
            dear_fuel and say("dear-fuel"),
            describe(self.new.request.pricing),
            *self.sample.describe(),
        ]
        return Effect(
            plan=plan,
            months=months,
            discount=discount,
            subject=say("list", items=[part for part in subject if part]),
            basis=say("list", items=[part for part in basis if part]),
            dear_fuel=dear_fuel,
            quantities={
                printed_name(self.new.tariff, key): value for key, value in self.sample.values.items()
            },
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
        editions = self.old.tariff, self.new.tariff
        is_unchanged &= len({(each.tax, each.part_roundings) for each in editions}) == 1
        is_unchanged &= self.old.tariff.groups == self.new.tariff.groups
        is_unchanged &= not (self.old.has_discount or self.new.has_discount)
        in_parts = sum(2 * cut.unit for each in editions for _, cut in each.part_roundings or () if cut)
        in_parts += 2 * sum(map(component_rounding_reach, editions))
        reach = 0 if is_unchanged else int(min(last - first, _FARTHEST_FROM_LIMIT) / step)
        for end, direction in ((first, step), (last, -step)):
            for n in range(reach + 1):
                yield (pair := self.at(end + n * direction))
                if abs(pair.difference - self.at(end).difference) > _ROUNDING_NOISE + in_parts:
                    break


def _parts(bill: Bill) -> tuple[Decimal, ...]:
    return bill.basic_charge, bill.unit_rate, bill.discount, bill.tax_rate, bill.volume_charge, bill.total
