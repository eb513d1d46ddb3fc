"""Cases for proration (日割計算), where the tariff states it."""

from collections.abc import Iterator
from datetime import timedelta
from decimal import Decimal

from tariffs import custom
from tariffs.calculator import calculate
from tariffs.model import Proration
from tariffs.request import BaseRates, PeriodKind, Request
from verify.vectors.edges import edge_cases
from verify.vectors.setting import Case, Setting, say

_MOST_DAYS = 62
_LEVELS_TRIED = 150


def stated_kinds(rule: Proration | None) -> dict[PeriodKind, tuple[int | None, int | None]]:
    """The kinds of period for which the tariff gives thresholds, with the short and the long one."""
    rule = rule or Proration()
    ends = (rule.end_short, rule.end_long)
    kinds: dict[PeriodKind, tuple[int | None, int | None]] = {
        "regular": (rule.short, rule.long),
        "first": ends,
        "last": ends,
    }
    return {kind: thresholds for kind, thresholds in kinds.items() if any(thresholds)}


def proration_cases(setting: Setting) -> Iterator[Case]:
    rule = setting.tariff.proration
    kinds = stated_kinds(rule)
    for kind, (short, long) in kinds.items():
        lengths = [*((short, short + 1) if short else ()), *((long - 1, long) if long else ())]
        for days in filter(None, lengths):
            request = _request(setting, setting.large_usage, days, kind)
            yield Case("proration", say(f"period-{kind}", days=days), request)
    if rule and kinds:
        kind, (short, long) = next(iter(kinds.items()))
        prorated = [*range(short or 0, 0, -1), *range(long or _MOST_DAYS, _MOST_DAYS)]
        yield from _limit_cases(setting, rule.month_days or custom.MONTH_DAYS, prorated, kind)
        yield from _basic_charge_cases(setting, rule, prorated, kind)


def _request(
    setting: Setting, usage: Decimal, days: int, kind: PeriodKind, level: int | None = None
) -> Request:
    """In the season's last month, so that a long period does not begin before the tariff took effect."""
    end = setting.calendar.day(setting.months[-1])
    start = end - timedelta(days=days - 1)
    return setting.request(usage, level, period_end=end, period_start=start, period_kind=kind)


def _limit_cases(setting: Setting, month: int, lengths: list[int], kind: PeriodKind) -> Iterator[Case]:
    """A month's worth of usage (1か月換算使用量) exactly on each limit, and as little as can be past it."""
    step = setting.tariff.step
    for limit in (band.up_to for band in setting.bands if band.up_to):
        scaled = {days: limit * days / month for days in lengths}
        at = sorted(lengths, key=lambda days: scaled[days] % step)[:2]
        past = sorted(lengths, key=lambda days: ((setting.on_step(scaled[days]) + step) / days, days))[:1]
        for key, chosen, more in (("prorated-at-limit", at, 0), ("prorated-past-limit", past, step)):
            for days in chosen:
                request = _request(setting, setting.on_step(scaled[days]) + more, days, kind)
                yield Case("proration", say(key, limit=limit, days=days), request)
        # Far enough past the limit for the tables to differ, yet under it without proration.
        for days in lengths[len(lengths) // 4 :][:1]:
            request = _request(setting, setting.on_step(limit), days, kind)
            yield Case("proration", say("prorated-table", limit=limit, days=days), request)


def _basic_charge_cases(
    setting: Setting, rule: Proration, lengths: list[int], kind: PeriodKind
) -> Iterator[Case]:
    month, cut = rule.month_days or custom.MONTH_DAYS, setting.charge_rounding
    basics = {
        usage: setting.bill(usage, pricing=BaseRates()).basic_charge
        for band in setting.bands
        for usage in setting.usages(band)[-1:]
    }

    def request(item: tuple[Decimal, int]) -> Request:
        """At a fuel price where the charge is a whole yen, if there is one, so that a lost sen shows."""
        usage, days = setting.on_step(item[0] * item[1] / month), item[1]

        def spare_sen(level: int) -> Decimal:
            bill = calculate(setting.tariff, _request(setting, usage, days, kind, level))
            return (bill.basic_charge + bill.volume_charge) % cut.unit

        return _request(
            setting, usage, days, kind, min(setting.nearest_levels[:_LEVELS_TRIED], key=spare_sen)
        )

    def in_floats(item: tuple[Decimal, int]) -> tuple[float, ...]:
        basic, days = float(basics[item[0]]), item[1]
        return basic * days / month, basic * (days / month), basic / month * days

    candidates = (
        (basic * days / month, (usage, days)) for days in lengths for usage, basic in basics.items()
    )
    return edge_cases(say("what-prorated"), rule.rounding or custom.SEN, candidates, request, in_floats)
