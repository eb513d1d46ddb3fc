"""Cases for what the government does to a bill: its subsidy, and a rise in the consumption tax."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal

from tariffs import law
from tariffs.calculator import calculate
from tariffs.errors import InputError
from tariffs.io.cells import months_later
from tariffs.request import PeriodKind, Request
from verify.vectors.market import priced_at
from verify.vectors.setting import Case, Setting, say

_SUBSIDIES = tuple(map(Decimal, ("7.5", "17.5", "30")))
_YEAR = timedelta(days=365)


def subsidy_cases(setting: Setting) -> Iterator[Case]:
    """The subsidy is for city gas, and comes off rates that the fuel price moves."""
    rule, usage, yen = setting.tariff.adjustment_for(setting.schedule)[0], setting.large_usage, _SUBSIDIES[0]
    if setting.tariff.fixed_rates or (rule and rule.is_for_lp) or not setting.adjusted_rates:
        return
    cases = [(say("subsidy", yen=each), setting.request(usage, subsidy=each)) for each in _SUBSIDIES]
    cases += [
        (say("subsidy-table", where=setting.name(band)), setting.request(each, subsidy=yen))
        for band in setting.bands
        for each in setting.usages(band)[-1:]
    ]
    if setting.rule and setting.rule.cap:
        dear = priced_at(setting.rule, setting.rule.cap + setting.base_price // 1000 * 100)
        cases.append((say("subsidy-cap"), setting.request(usage, pricing=dear, subsidy=yen)))
    for each in setting.discounts[:1]:
        request = setting.request(setting.on_step(usage / 4), subsidy=yen, discounts=(each.name,))
        cases.append((say("subsidy-discount", name=each.name), request))
    yield from (
        Case("subsidy", purpose, request) for purpose, request in cases if _is_billed(setting, request)
    )


def rises_after(start: date) -> list[date]:
    return [day for day, _ in law.RISES if day >= start]


def tax_rise_cases(plan: Sequence[Setting]) -> Iterator[Case]:
    """Around a rise within the year. In its month, only supply that began with it bears the new rate."""
    start = plan[0].calendar.start
    for rise in (day for day in rises_after(start) if day < start + _YEAR):
        after = date(*months_later((rise.year, rise.month), 1), 1)
        last = after - timedelta(days=1)
        days: list[tuple[str, date, date | None, PeriodKind]] = [
            ("before", rise - timedelta(days=1), None, "regular"),
            ("month", rise, None, "regular"),
            ("month", last, None, "regular"),
            ("after", after, None, "regular"),
        ]
        days += [("new-supply", last, rise, "first")] if "proration" not in plan[0].without else []
        for key, end, first, kind in days:
            for setting in [each for each in plan if end.month in each.months][:1]:
                request = setting.request(
                    setting.large_usage, period_end=end, period_start=first, period_kind=kind
                )
                if _is_billed(setting, request):
                    yield Case("tax-rise", say(f"rise-{key}", rise=rise), request)


def _is_billed(setting: Setting, request: Request) -> bool:
    """Not where the subsidy is more than the rate, or the day is before the tariff."""
    try:
        calculate(setting.tariff, request)
    except InputError:
        return False
    return True
