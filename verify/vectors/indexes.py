"""Cases for an LP price index, and for the dead band of any adjustment."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from tariffs.index_model import PriceIndex
from tariffs.io.cells import months_later
from tariffs.model import Adjustment
from tariffs.request import IndexPrices, PriceSeries
from verify.vectors.edges import edge_cases
from verify.vectors.market import indexes_at, priced_at
from verify.vectors.setting import Case, Setting, say

_MOVES = {"cp": "61.5", "mb": "83.27", "fx": "11.37", "costs": "47.5", "freight": "3170"}
_TRIALS = 200
_SERIES_PRICES, _SERIES_STRIDE = 29, 12


def index_cases(setting: Setting, rule: Adjustment, index: PriceIndex) -> Iterator[Case]:
    """Each input moved alone, from a price outside any dead band."""
    start = indexes_at(index, setting.average(setting.levels[-1] // 4)).values

    def moved(name: str, by: Decimal) -> IndexPrices:
        return IndexPrices({key: value + by * (key == name) for key, value in start.items()})

    for name in start:
        request = setting.request(setting.large_usage, pricing=moved(name, Decimal(_MOVES[name])))
        yield Case("index", say("index-moved", name=name), request)
    if rule.average_rounding:
        trials = [moved(next(iter(start)), Decimal(n) / 25) for n in range(_TRIALS)]
        steps = (
            (step, each) for each in trials for step in setting.bill(setting.large_usage, pricing=each).steps
        )
        yield from edge_cases(
            say("what-average"),
            rule.average_rounding,
            ((step.exact, each) for step, each in steps if step.name == "average-price" and step.exact),
            lambda prices: setting.request(setting.large_usage, pricing=prices),
        )


def dead_band_cases(setting: Setting, rule: Adjustment) -> Iterator[Case]:
    band, branch = rule.dead_band, rule.above
    if not (band and branch and branch.coefficient):
        return
    size, fine = band.size, setting.average_rounding.unit
    if band.of == "amount":
        tax = branch.tax_multiplier or 1 + setting.bill(setting.large_usage).tax_rate
        size *= (
            branch.per * (branch.divisor or 1) / branch.coefficient / (tax if branch.tax == "factor" else 1)
        )
        size = round(size) + Decimal(0)
    step = rule.change_rounding.unit if rule.change_rounding else fine
    moves = {"within": size // 2, "short": size - fine, "at": size, "past": size + step, "far": 2 * size}
    for key, move in moves.items():
        for signed in (move, -move):
            pricing = priced_at(rule, setting.base_price + signed)
            request = setting.request(setting.large_usage, pricing=pricing)
            yield Case("dead-band", say(f"dead-band-{key}", move=signed), request)


def knows_months(rule: Adjustment) -> bool:
    return bool(rule.index and (rule.windows or all(rule.index.inputs.values())))


def index_series(setting: Setting, rule: Adjustment, index: PriceIndex, day: date) -> PriceSeries:
    """From a month before the earliest that counts. A month has one row in all cases, unlike the next."""
    lags = [*(lag for each in index.inputs.values() for lag in each), *(w.lags[0] for w in rule.windows)]
    start = indexes_at(index, setting.average(setting.levels[-1] // 4)).values
    rows = {}
    for lag in range(max(lags) + 1, -1, -1):
        year, month = months_later((day.year, day.month), -lag)
        share = Decimal((year * 12 + month) * _SERIES_STRIDE % _SERIES_PRICES) / 20
        rows[year, month] = {
            key: round(value + share * Decimal(_MOVES[key]), 2) for key, value in start.items()
        }
    return PriceSeries("prices", {}, rows)
