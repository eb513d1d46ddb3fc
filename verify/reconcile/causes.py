"""The mistakes that would give a billed amount.

Each is confirmed by the calculator, to the yen. An estimate first rules out those that are too far off,
since trying them all on every differing row would take many times longer than the reconciliation.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache, lru_cache, partial
from operator import itemgetter

from tariffs.bill import Trace
from tariffs.calculator import Calculator, calculate
from tariffs.components import stored_components
from tariffs.errors import YakkanError
from tariffs.model import ALL_MONTHS, Band, Price, Schedule, Side, Tariff
from tariffs.request import Pricing
from tariffs.selection import basis_of
from tariffs.versions import is_beyond_bands
from verify.notices.mistakes import Mistake, changed, narrowed, rate_mistakes, say
from verify.reconcile.bill_mistakes import rounding_mistakes, term_mistakes
from verify.reconcile.cases import SETTINGS_KEPT, Case, Setting
from verify.reconcile.component_mistakes import component_mistakes
from verify.reconcile.estimates import ZERO, Gap, Reach

USAGES_KEPT = 20_000
CALCULATORS_KEPT = 6_000

Shift = tuple[Decimal, int, Mistake]  # what a mistake adds to the unit rate, and its rank
_SIZE, _RANK = itemgetter(0), itemgetter(1)


@dataclass(frozen=True, slots=True)
class Rival:
    """A table that could be taken for the right one."""

    mistake: Mistake
    serves: Callable[[Decimal], bool]  # whether the mistake can be made at a usage
    basic: Decimal
    rate: Decimal
    is_plain: bool  # those two charges are enough for an estimate


class Detective:
    def __init__(self, tariff: Tariff, pricing: Pricing) -> None:
        self._tariff, self._pricing = tariff, pricing
        self._is_rough = is_beyond_bands(changed(tariff, quantities=[], fixed_rates=False)) or any(
            each.definition for each in tariff.quantities
        )
        # A shift of the unit rate then moves the charge by more or less than the usage times it.
        self._has_other_rates = any(
            each.adjusted or each.part == "minimum" for each in stored_components(tariff)
        )
        self._shifts: dict[object, list[Shift]] = {}
        self._schedules = {each.path: each for each in tariff.schedules()}
        in_force = {month: [each.season.covers(month) for each in tariff.schedules()] for month in ALL_MONTHS}
        # Months with the same seasons have the same rivals, so the first stands for them all.
        self._like = {
            month: next(m for m in ALL_MONTHS if in_force[m] == in_force[month]) for month in ALL_MONTHS
        }
        self._rivals = cache(lambda path, month: list(self._find_rivals(self._schedules[path], month)))
        self._rivals_at = lru_cache(USAGES_KEPT)(self._estimate_rivals)
        self._calculator = lru_cache(CALCULATORS_KEPT)(_calculator)
        self._in_setting = lru_cache(CALCULATORS_KEPT)(_in_setting)
        self._reach = lru_cache(SETTINGS_KEPT)(partial(Reach, is_rough=self._is_rough))

    def causes(self, case: Case, billed: Decimal) -> list[Mistake]:
        """One mistake for each cause that fits, the most telling first."""
        found: dict[str, Mistake] = {}
        for mistake in self._suspects(case, Gap(case, billed, self._reach(case.setting, case.tax_rate))):
            if mistake.cause not in found and self._total(mistake, case) == billed:
                found[mistake.cause] = mistake
        return list(found.values())

    def _total(self, mistake: Mistake, case: Case) -> Decimal | None:
        try:
            return self._calculator(mistake, case.setting).total(case.metered)
        except YakkanError:
            return None

    def _suspects(self, case: Case, gap: Gap) -> Iterator[Mistake]:
        yield from term_mistakes(case, gap)
        if gap.is_near(ZERO):
            yield from rounding_mistakes(case, gap)
        if self._is_rough:
            yield from component_mistakes(case.setting.tariff, case.request)
        yield from self._rate_mistakes(case, gap)
        yield from self._table_mistakes(case, gap)

    def _rate_mistakes(self, case: Case, gap: Gap) -> Iterator[Mistake]:
        """What a mistake does to the unit rate is worked out once for all tables that share a formula."""
        request, own_formula = (
            case.setting.request,
            case.setting.schedule.season.adjustment and case.setting.schedule.path,
        )
        if not case.usage:
            return
        key = own_formula, request.period_end, case.tax_rate, request.subsidy, case.base_rate * 100 % 1
        if (shifts := self._shifts.get(key)) is None:
            shifts = self._shifts[key] = self._work_out_shifts(case)
        first = bisect_left(shifts, gap.low / case.usage, key=_SIZE)
        last = bisect_right(shifts, gap.high / case.usage, first, key=_SIZE)
        near = shifts if self._has_other_rates else shifts[first:last]
        for _, _, mistake in sorted(near, key=_RANK):
            yield self._in_setting(mistake, case.setting)

    def _work_out_shifts(self, case: Case) -> list[Shift]:
        request = replace(case.request, pricing=self._pricing)
        shifts: dict[tuple[str, Decimal], Shift] = {}
        for mistake in rate_mistakes(case.setting.tariff, request, calculate(case.setting.tariff, request)):
            if (bill := mistake.bill(request)) and (shift := bill.unit_rate - case.unit_rate):
                if mistake.tariff is not case.setting.tariff:  # a changed formula needs the fuel prices again
                    mistake = replace(mistake, request={"pricing": self._pricing})
                shifts.setdefault((mistake.cause, shift), (shift, len(shifts), mistake))
        return sorted(shifts.values(), key=itemgetter(0, 1))

    def _table_mistakes(self, case: Case, gap: Gap) -> Iterator[Mistake]:
        usage, month = case.usage, self._like[case.setting.request.period_end.month]
        charge = case.basic_charge + case.base_rate * usage
        if period := gap.reach.period:
            usage = period.monthly_usage(usage, Trace())
        low, high = charge + gap.low, charge + gap.high
        is_open = period or gap.reach.is_by_parts
        for estimate, mistake in self._rivals_at(case.setting.schedule.path, month, usage):
            if is_open or estimate is None or low <= estimate <= high:
                yield mistake

    def _estimate_rivals(self, path: str, month: int, usage: Decimal) -> list[tuple[Decimal | None, Mistake]]:
        return [
            (rival.basic + rival.rate * usage if rival.is_plain else None, rival.mistake)
            for rival in self._rivals(path, month)
            if rival.serves(usage)
        ]

    def _find_rivals(self, own: Schedule, month: int) -> Iterator[Rival]:
        side = basis_of(self._tariff)

        def rival(cause: str, key: str, of: Schedule, band: Band, serves: Callable[[Decimal], bool]) -> Rival:
            name = band.name if of is own else " ".join(filter(None, (of.label, band.name)))
            same_formula = of.season.adjustment == own.season.adjustment
            request = {} if same_formula else {"pricing": self._pricing}
            wrong = narrowed(self._tariff, of, None if of.season.marginal else band)
            mistake = Mistake(cause, say(key, name=name), wrong, request)
            basic, rate = band.price("basic", side) or ZERO, band.price("unit", side) or ZERO
            is_plain = same_formula and band.flow is None and not self._is_rough
            return Rival(mistake, serves, basic, rate, is_plain)

        tables = [] if own.season.marginal else own.season.bands
        for band in tables:
            limits = {band.over, band.up_to, band.below}
            yield rival("band-limit", "band-limit", own, band, limits.__contains__)
            yield rival("table", "other-table", own, band, partial(_is_off, limits))
        for band in () if any(each.limits for each in tables) else tables[1:]:
            yield rival("marginal-blocks", "marginal-blocks", own, _as_blocks(own, band, side), band.holds)
        for other in self._schedules.values():
            same_plan = other.plan is own.plan
            if other.path != own.path and (same_plan or other.season.covers(month)):
                for band in other.season.bands:
                    yield rival("season" if same_plan else "plan", "other-table", other, band, band.holds)


def _calculator(mistake: Mistake, setting: Setting) -> Calculator:
    return mistake.calculator(setting.request)


def _in_setting(mistake: Mistake, setting: Setting) -> Mistake:
    """A mistake in the rate, which may have been found on another plan's tables."""
    return replace(mistake, tariff=changed(setting.tariff, adjustment=mistake.tariff.adjustment))


def _is_off(limits: set[Decimal | None], usage: Decimal) -> bool:
    return usage not in limits


def _as_blocks(schedule: Schedule, band: Band, side: Side) -> Band:
    """The table that charges what marginal blocks would: the first basic charge, and each block's rate."""
    bands, rate = schedule.season.bands, band.price("unit", side) or ZERO
    basic = bands[0].price("basic", side) or ZERO
    for lower in bands[: bands.index(band)]:
        basic += ((lower.price("unit", side) or ZERO) - rate) * ((lower.up_to or ZERO) - (lower.over or ZERO))
    return changed(band, basic=changed(Price(), **{side: basic}), no_basic=False)
