"""Cases for the way from fuel prices to the price change: weights, roundings, the cap and the windows."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from tariffs import custom
from tariffs.io.cells import months_later
from tariffs.model import Adjustment, Window
from tariffs.request import FuelPrices, PriceSeries, Pricing, Request
from tariffs.rounding import REACH
from verify.vectors.edges import edge_cases
from verify.vectors.indexes import dead_band_cases, index_cases, index_series, knows_months, move_cap_cases
from verify.vectors.market import PRICE_UNIT, fuels_exactly, fuels_near, priced_at, weighted
from verify.vectors.setting import Case, Setting, say

_LEVELS_TRIED = 30
_NEAR_MISSES = 12
_MONTHS_EITHER_SIDE = 2
# Two primes, so that no two windows within eight years have one price.
_SERIES_LEVELS, _SERIES_STRIDE = 97, 41
_FAR_PAST_CAP = Decimal("1.3")
_VERY_DEAR = Decimal("2.5")


def fuel_cases(setting: Setting) -> Iterator[Case]:
    rule, base = setting.rule, setting.base_price
    if setting.is_fixed:
        return
    for key, level in (("upward", setting.levels[-1] // 3), ("downward", setting.levels[0] // 3)):
        yield Case("adjustment", say(key), setting.request(setting.large_usage, level))
    yield Case("adjustment", say("no-change"), setting.request(setting.large_usage, 0))
    if rule is None:
        return

    def at(average: Decimal) -> Request:
        return _request(setting, priced_at(rule, setting.average_rounding.apply(average)))

    step, fine = setting.change_rounding.unit, setting.average_rounding.unit
    if rule.cap is None:
        yield Case("cap", say("no-cap"), at(base * _VERY_DEAR))
    else:
        averages = {
            "under": -step,
            "at": Decimal(0),
            "over": step,
            "far-over": rule.cap * (_FAR_PAST_CAP - 1),
        }
        for key, excess in averages.items():
            yield Case("cap", say(f"cap-{key}", cap=rule.cap), at(rule.cap + excess))
    for key, sign in (("what-change-up", 1), ("what-change-down", -1)):
        if rule.is_for_lp and not rule.change_rounding:
            break
        start = base + sign * (rule.dead_band.size if rule.dead_band and rule.dead_band.of == "change" else 0)
        near = (setting.average_rounding.apply(start + sign * n * fine) for n in range(1, _LEVELS_TRIED))
        yield from edge_cases(say(key), setting.change_rounding, ((each - base, each) for each in near), at)
    yield from dead_band_cases(setting, rule)
    yield from move_cap_cases(setting, rule)
    if rule.index:
        yield from index_cases(setting, rule, rule.index)
    elif rule.weights:
        yield from _average_cases(setting, rule)
        yield from _each_fuel_cases(setting, rule)


def _request(setting: Setting, pricing: Pricing) -> Request:
    return setting.request(setting.large_usage, pricing=pricing)


def _deciding_averages(setting: Setting) -> Iterator[Decimal]:
    """Rounded averages whose price change is not that of the next one down, so that a slip shows."""
    fine, base, cut = setting.average_rounding.unit, setting.base_price, setting.change_rounding
    levels = [level for level in setting.nearest_levels if level + 1 in setting.levels]
    for level in levels[: 2 * _LEVELS_TRIED]:
        first = setting.average_rounding.apply(base + level * cut.unit)
        averages = (first + n * fine for n in range(min(int(cut.unit / fine), _LEVELS_TRIED) or 1))
        yield from (each for each in averages if cut.apply(each - base) != cut.apply(each - fine - base))


def _average_cases(setting: Setting, rule: Adjustment) -> Iterator[Case]:
    cut = setting.average_rounding
    short = cut.unit * REACH[cut.mode]
    edges = [average - short for average in _deciding_averages(setting)]
    ties = [prices for edge in edges if (prices := fuels_exactly(rule, edge))]
    near = [fuels_near(rule, edge, shift) for edge in edges for shift in range(_NEAR_MISSES)]
    return edge_cases(
        say("what-average"),
        cut,
        ((weighted(rule, prices), prices) for prices in (*ties, *near)),
        lambda prices: _request(setting, prices),
        lambda prices: [sum(float(prices.yen[each.fuel]) * float(each.weight) for each in rule.weights)],
    )


def _each_fuel_cases(setting: Setting, rule: Adjustment) -> Iterator[Case]:
    """Prices that are no multiple of 10 yen, where a fuel's own rounding decides the price change."""
    main = max(rule.weights, key=lambda each: each.weight)
    cut = rule.fuel_rounding or (
        setting.average_rounding if [main.weight] == [1] * len(rule.weights) else None
    )
    if cut is None:
        return

    def priced(near: FuelPrices, yen: Decimal) -> FuelPrices:
        return FuelPrices({**near.yen, main.fuel: yen})

    def change(prices: FuelPrices) -> Decimal:
        average = setting.average_rounding.apply(weighted(rule, prices))
        return setting.change_rounding.apply(average - setting.base_price)

    candidates = [
        (low + n, priced(near, low + n))
        for near in (fuels_near(rule, average) for average in _deciding_averages(setting))
        for low in (near.yen[main.fuel] - PRICE_UNIT, near.yen[main.fuel])
        if change(priced(near, low)) != change(priced(near, low + PRICE_UNIT))
        for n in range(1, int(PRICE_UNIT))
    ]
    yield from edge_cases(say("what-fuel"), cut, candidates, lambda prices: _request(setting, prices))


def window_cases(setting: Setting) -> Iterator[Case]:
    """The program is handed several windows' prices, and must pick the month's own."""
    for month in setting.months if takes_series(setting) else ():
        for day in (setting.calendar.day(month, 1), setting.calendar.day(month, 31)):
            request = setting.request(setting.large_usage, period_end=day, pricing=series(setting, day))
            yield Case("window", say("window", month=month), request)


def takes_series(setting: Setting) -> bool:
    return (
        bool(setting.rule and (setting.rule.weights or knows_months(setting.rule)))
        and "prices" not in setting.without
    )


def series(setting: Setting, day: date) -> PriceSeries:
    """The day's window and its neighbours. One window has one price in all cases, unlike the next ones."""
    assert setting.rule
    if setting.rule.index:
        return index_series(setting, setting.rule, setting.rule.index, day)
    stated = (window for window in setting.rule.windows if window.month == day.month)
    first, last = next(stated, Window.lagging(day.month, *custom.WINDOW_LAGS)).lags
    levels = setting.nearest_levels[:_SERIES_LEVELS]
    month, windows = (day.year, day.month), {}
    for offset in range(-_MONTHS_EITHER_SIDE, _MONTHS_EITHER_SIDE + 1):
        count = day.year * 12 + day.month - 1 + offset
        prices = setting.pricing(levels[count * _SERIES_STRIDE % len(levels)])
        assert isinstance(prices, FuelPrices)
        windows[months_later(month, offset - first), months_later(month, offset - last)] = prices
    return PriceSeries("prices", windows)
