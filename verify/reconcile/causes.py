"""The mistakes that would give a billed amount.

Each is confirmed by the calculator, to the yen. A rough estimate first rules out those that are far off,
since trying them all on every differing row would take many times longer than the reconciliation.
"""

from collections.abc import Iterator
from decimal import Decimal

from tariffs import custom
from tariffs.calculator import calculate
from tariffs.model import Band, Price, Schedule, Side, Tariff
from tariffs.selection import basis_of
from tariffs.taxation import percent
from verify.notices.mistakes import (
    UNROUNDED,
    Mistake,
    changed,
    narrowed,
    other_modes,
    other_tax_rates,
    rate_mistakes,
    say,
)
from verify.reconcile.cases import Case

ROUNDING_REACH = 4  # yen by which the roundings of one bill can move it
ZERO = Decimal(0)


class Gap:
    """What was billed over the right total, and the changes in the charge that could account for it."""

    def __init__(self, case: Case, billed: Decimal) -> None:
        bill = case.bill
        self.yen = billed - bill.total
        added = 1 + bill.tax_rate if basis_of(case.tariff) == "excl" else Decimal(1)
        if case.request.late:
            added *= 1 + (case.tariff.payment.late_rate or 0)
        # A discount takes none of a change once it is capped, and otherwise its share.
        shares = (each.rate or 0 for each in case.tariff.discounts) if case.request.discounts else ()
        ends = (self.yen / added, self.yen / added / max(1 - sum(shares, ZERO), custom.SEN.unit))
        self._low, self._high = min(ends) - ROUNDING_REACH, max(ends) + ROUNDING_REACH

    def fits(self, change: Decimal) -> bool:
        return self._low <= change <= self._high

    def is_near(self, yen: Decimal) -> bool:
        return abs(self.yen - yen) <= ROUNDING_REACH


class Detective:
    def __init__(self, tariff: Tariff) -> None:
        self._tariff = tariff
        self._schedules = list(tariff.schedules())
        self._rate_shifts: dict[object, list[tuple[Mistake, Decimal]]] = {}

    def causes(self, case: Case, billed: Decimal) -> list[Mistake]:
        """One mistake for each cause that fits, the most telling first."""
        found: dict[str, Mistake] = {}
        for mistake in self._suspects(case, Gap(case, billed)):
            if mistake.cause not in found and (bill := mistake.bill(case.request)) and bill.total == billed:
                found[mistake.cause] = mistake
        return list(found.values())

    def _suspects(self, case: Case, gap: Gap) -> Iterator[Mistake]:
        yield from _tax_mistakes(case, gap)
        yield from _late_mistakes(case, gap)
        yield from _discount_mistakes(case, gap)
        yield from _floating_point(case, gap)
        usage = case.request.usage
        yield from (mistake for mistake, shift in self._shifts(case) if usage and gap.fits(shift * usage))
        if gap.is_near(ZERO):
            yield from _rounding_mistakes(case, gap)
        yield from self._table_mistakes(case, gap)
        if case.request.period_start:
            yield Mistake("proration", say("proration"), case.tariff, {"period_start": None})

    def _shifts(self, case: Case) -> list[tuple[Mistake, Decimal]]:
        """What each mistake does to the unit rate, which is the same for all of a month's tables."""
        end = case.request.period_end
        key = case.schedule.path, end.year, end.month, case.request.subsidy
        if key not in self._rate_shifts:
            right = calculate(case.tariff, case.request)
            shifts: dict[tuple[str, Decimal], Mistake] = {}
            for mistake in rate_mistakes(case.tariff, case.request, right):
                if (bill := mistake.bill(case.request)) and bill.unit_rate != right.unit_rate:
                    shifts.setdefault((mistake.cause, bill.unit_rate - right.unit_rate), mistake)
            self._rate_shifts[key] = [(mistake, shift) for (_, shift), mistake in shifts.items()]
        return self._rate_shifts[key]

    def _table_mistakes(self, case: Case, gap: Gap) -> Iterator[Mistake]:
        own, usage, side = case.schedule, case.request.usage, basis_of(case.tariff)
        right = next((band for band in own.season.bands if band.holds(usage)), None)
        if right is None:
            return
        charge = _rough_charge(right, side, usage)

        def fits(band: Band) -> bool:
            """Proration and flow charges are beyond the estimate."""
            unsure = case.request.period_start or band.flow
            return bool(unsure) or gap.fits(_rough_charge(band, side, usage) - charge)

        for band in filter(fits, own.season.bands):
            if band is not right or case.request.period_start:
                at_limit = usage in (band.over, band.up_to, band.below)
                cause, key = ("band-limit", "band-limit") if at_limit else ("table", "other-table")
                yield Mistake(cause, say(key, name=band.name), narrowed(self._tariff, own, band))
        if right.over is not None and fits(blocks := _as_blocks(own, right, side)):
            yield Mistake("marginal-blocks", say("marginal-blocks"), narrowed(self._tariff, own, blocks))
        for other in self._schedules:
            same_plan = other.plan is own.plan
            if other.path != own.path and (same_plan or other.season.covers(case.request.period_end.month)):
                band = next((band for band in other.season.bands if band.holds(usage)), None)
                if band and fits(band):
                    detail = say("other-table", name=other.label)
                    yield Mistake("season" if same_plan else "plan", detail, narrowed(self._tariff, other))


def _rough_charge(band: Band, side: Side, usage: Decimal) -> Decimal:
    return (band.price("basic", side) or ZERO) + (band.price("unit", side) or ZERO) * usage


def _as_blocks(schedule: Schedule, band: Band, side: Side) -> Band:
    """The table that charges what marginal blocks would: the first basic charge, and each block's rate."""
    bands, rate = schedule.season.bands, band.price("unit", side) or ZERO
    basic = bands[0].price("basic", side) or ZERO
    for lower in bands[: bands.index(band)]:
        basic += ((lower.price("unit", side) or ZERO) - rate) * ((lower.up_to or ZERO) - (lower.over or ZERO))
    return changed(band, basic=Price.model_construct(**{side: basic}))


def _with_bands(tariff: Tariff, bands: list[Band]) -> Tariff:
    """For a narrowed tariff."""
    plan = tariff.plans[0]
    return changed(tariff, plans=[changed(plan, seasons=[changed(plan.seasons[0], bands=bands)])])


def _on_other_side(tariff: Tariff) -> Tariff:
    """The same figures, taken to be on the other tax side."""

    def swapped(price: Price | None) -> Price | None:
        return price and changed(price, incl=price.excl, excl=price.incl)

    bands = [
        changed(band, basic=swapped(band.basic), unit=swapped(band.unit), flow=swapped(band.flow))
        for band in tariff.plans[0].seasons[0].bands
    ]
    tax = changed(tariff.tax, basis="excl" if basis_of(tariff) == "incl" else "incl")
    discounts = [
        changed(each, side=None) if each.side == basis_of(tariff) else each for each in tariff.discounts
    ]
    return changed(_with_bands(tariff, bands), tax=tax, discounts=discounts)


def _tax_mistakes(case: Case, gap: Gap) -> Iterator[Mistake]:
    tariff, bill = case.tariff, case.bill
    included = basis_of(tariff) == "incl"
    if gap.is_near(bill.total * bill.tax_rate if included else -bill.tax):
        cause = "tax-twice" if included else "tax-missing"
        other = _on_other_side(tariff)
        other = changed(other, tax=changed(other.tax, rate=bill.tax_rate), effective=None)
        # The subsidy is converted by tax side, so it goes in as the yen that it took off.
        subsidy = case.request.subsidy
        if subsidy:
            factor = 1 + bill.tax_rate
            subsidy = subsidy * factor if included else changed(custom.SEN, mode="up").apply(subsidy / factor)
        yield Mistake(cause, say(cause), other, {"subsidy": subsidy})
    for rate in () if included else other_tax_rates(bill.tax_rate):
        if gap.is_near((bill.total - bill.tax) * (rate - bill.tax_rate)):
            wrong = changed(tariff, tax=changed(tariff.tax, rate=rate), effective=None)
            yield Mistake("tax-rate", say("tax-rate", rate=percent(rate)), wrong)


def _late_mistakes(case: Case, gap: Gap) -> Iterator[Mistake]:
    rate, late, total = case.tariff.payment.late_rate, case.request.late, case.bill.total
    if rate and gap.is_near(total / (1 + rate) - total if late else total * rate):
        yield Mistake("late", say("late-missed" if late else "late-applied"), case.tariff, {"late": not late})


def _discount_mistakes(case: Case, gap: Gap) -> Iterator[Mistake]:
    tariff, bill, given = case.tariff, case.bill, case.request.discounts

    def discounts(**fields: object) -> Tariff:
        return changed(tariff, discounts=[changed(each, **fields) for each in tariff.discounts])

    if bill.discount and gap.fits(bill.discount):
        yield Mistake("discount", say("discount-missed"), tariff, {"discounts": ()})
    if given and gap.yen < 0:
        if not case.request.usage:
            yield Mistake("discount-at-zero", say("discount-at-zero"), discounts(at_zero_usage=True))
        if any(each.cap and each.cap / (1 + bill.tax_rate) - 1 <= bill.discount for each in tariff.discounts):
            yield Mistake("discount-cap", say("discount-cap"), discounts(cap=None))
    for each in tariff.discounts:
        share = min(bill.charge * each.rate, each.cap or bill.charge) if each.rate else None
        unsure = (
            share is None
            or each.base != "adjusted"
            or share == each.cap
            or (given and len(tariff.discounts) > 1)
        )
        if (gap.yen < 0 or len(tariff.discounts) > 1) and (unsure or gap.fits(-(share or ZERO))):
            yield Mistake(
                "discount", say("discount-applied", name=each.name), tariff, {"discounts": (each.name,)}
            )
    if bill.discount and gap.is_near(ZERO):
        for cut in other_modes(tariff.discounts[0].rounding or custom.YEN):
            detail = say("discount-rounding", rounding=cut.describe())
            yield Mistake("discount-rounding", detail, discounts(rounding=cut))


def _floating_point(case: Case, gap: Gap) -> Iterator[Mistake]:
    """A charge that is a whole yen exactly comes out a hair below it."""
    bill, side = case.bill, basis_of(case.tariff)
    if gap.yen < 0 and gap.is_near(ZERO) and bill.basic_charge + bill.volume_charge == bill.charge:
        bands = [
            changed(
                band,
                basic=Price.model_construct(**{side: (band.price("basic", side) or ZERO) - UNROUNDED.unit}),
            )
            for band in case.schedule.season.bands
        ]
        yield Mistake("floating-point", say("floating-point"), _with_bands(case.tariff, bands))


def _rounding_mistakes(case: Case, gap: Gap) -> Iterator[Mistake]:
    tariff = case.tariff
    for cut in [*other_modes(tariff.charge_rounding or custom.YEN), *([UNROUNDED] if gap.yen % 1 else [])]:
        detail = say("charge-rounding", rounding=say("unrounded") if cut is UNROUNDED else cut.describe())
        yield Mistake("rounding", detail, changed(tariff, charge_rounding=cut))
    for cut in other_modes(tariff.tax.rounding or custom.YEN) if basis_of(tariff) == "excl" else ():
        wrong = changed(tariff, tax=changed(tariff.tax, rounding=cut))
        yield Mistake("rounding", say("tax-rounding", rounding=cut.describe()), wrong)
    usual = tariff.payment.late_rounding or tariff.charge_rounding or custom.YEN
    for cut in other_modes(usual) if case.request.late else ():
        wrong = changed(tariff, payment=changed(tariff.payment, late_rounding=cut))
        yield Mistake("rounding", say("late-rounding", rounding=cut.describe()), wrong)
