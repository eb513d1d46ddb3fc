"""Cases for the rate tables: limits, seasons, the flow charge and the rounding of the charge."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from tariffs.charging import part_roundings, price_of
from tariffs.errors import InputError
from tariffs.model import ALL_MONTHS, Band
from tariffs.request import BaseRates
from tariffs.selection import basis_of, schedule_for
from verify.vectors.edges import edge_cases
from verify.vectors.setting import TELLING_USAGE, Case, Sample, Setting, say

_CONTRACT_FLOWS = (1, 37, 250)
_FLOWS_TRIED = 100
_HUGE_USAGE = Decimal(99_999)
_LAST_DAY = 31
_REPEATS = (1, 2, 3, 5, 8, 13, 21, 34, 55, 89)
_LEVELS_TRIED = 400


def table_cases(setting: Setting) -> Iterator[Case]:
    yield Case("limit", say("zero-usage", where=setting.name()), setting.request(Decimal(0)))
    yield from _limit_cases(setting)
    if any(band.up_to is None for band in setting.bands):
        huge = setting.large_usage + _HUGE_USAGE
        yield Case("limit", say("huge-usage", where=setting.name()), setting.request(huge))
    for band in setting.bands:
        yield from _charge_cases(setting, band)
        yield from _part_cases(setting, band)
        for flow in _CONTRACT_FLOWS if band.flow and not setting.is_beyond_bands else ():
            for usage in setting.usages(band)[-1:]:
                request = setting.request(usage, contract_flow=Decimal(flow))
                yield Case("flow", say("flow", where=setting.name(band), flow=flow), request)


def _limit_cases(setting: Setting) -> Iterator[Case]:
    limits = {limit for band in setting.bands for limit in (band.over, band.up_to) if limit is not None}
    for limit in sorted(limits):
        at = setting.on_step(limit)
        past = at + setting.tariff.step
        for key, usage, neighbour in (("at-limit", at, past), ("past-limit", past, at)):
            level = _telling_level(setting, usage, neighbour)
            yield Case("limit", say(key, where=setting.name(), limit=limit), setting.request(usage, level))


def _telling_level(setting: Setting, usage: Decimal, neighbour: Decimal) -> int | None:
    """Tables all but meet at their limit. This is a fuel price at which the wrong one costs another yen."""
    own, other = (setting.bill(each, pricing=BaseRates()) for each in (usage, neighbour))
    gap = other.basic_charge - own.basic_charge + (other.unit_rate - own.unit_rate) * usage
    cut = setting.charge_rounding
    for level in setting.nearest_levels[1:_LEVELS_TRIED] if gap else ():
        bill = setting.bill(usage, level)
        if cut.apply(bill.basic_charge + bill.volume_charge + gap) != bill.charge:
            return level
    return None


def _charge_cases(setting: Setting, band: Band) -> Iterator[Case]:
    """A whole yen shows a price that is a sen too low, and 0.99 one that is a sen too high."""
    return edge_cases(
        say("what-charge", where=setting.name(band)),
        setting.charge_rounding,
        ((sample.exact, sample) for sample in _charge_samples(setting, band)),
        lambda sample: setting.request(sample.usage, sample.level),
        _charge_in_floats,
    )


def _part_cases(setting: Setting, band: Band) -> Iterator[Case]:
    """The edges of each part of the charge that is rounded before it is added."""
    parts, where, side = part_roundings(setting.tariff), setting.name(band), basis_of(setting.tariff)
    samples = list(_charge_samples(setting, band)) if setting.tariff.part_roundings else []
    if parts.volume:
        yield from edge_cases(
            say("what-volume", where=where),
            parts.volume,
            ((sample.rate * sample.usage, sample) for sample in samples if _is_one_rate(setting)),
            lambda sample: setting.request(sample.usage, sample.level),
            lambda sample: (float(sample.rate) * float(sample.usage),),
        )
    if setting.is_beyond_bands or not (band.flow and samples):
        return
    # Where the volume charge is just short of a yen, a fraction that is wrongly kept tips it over.
    telling = max(samples, key=lambda sample: sample.volume % 1)
    fixed, rate = price_of(band, "basic", side), price_of(band, "flow", side)
    flows = {flow: rate * flow for flow in map(Decimal, range(1, _FLOWS_TRIED + 1))}
    basics = {flow: fixed + (parts.flow.apply(yen) if parts.flow else yen) for flow, yen in flows.items()}
    for key, cut, amounts in (("what-flow", parts.flow, flows), ("what-basic", parts.basic, basics)):
        if cut:
            yield from edge_cases(
                say(key, where=where),
                cut,
                ((yen, flow) for flow, yen in amounts.items()),
                lambda flow: setting.request(telling.usage, telling.level, contract_flow=flow),
            )


def _is_one_rate(setting: Setting) -> bool:
    return all(line.charge and not line.is_block for line in setting.customer.lines if line.part == "volume")


def _charge_samples(setting: Setting, band: Band) -> Iterator[Sample]:
    """Whether a float goes wrong depends on its size, so each whole yen is tried again at larger usages."""
    whole = []
    for sample in setting.samples(band):
        whole += [sample] * (sample.exact % 1 == 0 and sample.calculated is None)
        yield sample
    for times in _REPEATS:
        larger = (sample._replace(usage=sample.usage + times * TELLING_USAGE) for sample in whole)
        yield from (sample for sample in larger if band.holds(sample.usage))


def _charge_in_floats(sample: Sample) -> tuple[float, ...]:
    usage, basic, rate, base = map(float, (sample.usage, sample.basic, sample.rate, sample.base_rate))
    adjustment = float(sample.rate - sample.base_rate)
    if sample.volume_rounding or sample.volume != sample.rate * sample.usage:
        return (basic + float(sample.volume),)
    return (
        basic + rate * usage,
        basic + (base + adjustment) * usage,
        basic + base * usage + adjustment * usage,
        (basic * 100 + rate * 100 * usage) / 100,
    )


def season_cases(plan: Sequence[Setting]) -> Iterator[Case]:
    """Every month of one plan that has seasons: its first and last day where the season changes."""
    tariff, name = plan[0].tariff, plan[0].plan
    by_month: dict[int, Setting] = {}
    for month in ALL_MONTHS:
        try:
            path = schedule_for(tariff, name, month).path
        except InputError:  # left to the general terms
            continue
        by_month[month] = next(setting for setting in plan if setting.schedule.path == path)
    for month, setting in by_month.items() if len(plan[0].months) < len(ALL_MONTHS) else ():
        neighbours = {"season-first": (1, (month - 2) % 12 + 1), "season-last": (_LAST_DAY, month % 12 + 1)}
        days = {key: day for key, (day, other) in neighbours.items() if by_month.get(other) is not setting}
        usage = max(each.large_usage for each in plan)
        for key, day in (days or {"season-month": 15}).items():
            request = setting.request(usage, period_end=setting.calendar.day(month, day))
            yield Case("season", say(key, where=setting.name(), month=month), request)
