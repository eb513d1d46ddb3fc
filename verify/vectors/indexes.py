"""Cases for an LP price index, and for the dead band and the cap on the move of any adjustment."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from tariffs.index_model import MoveLimit, PriceIndex
from tariffs.io.cells import months_later
from tariffs.model import Adjustment
from tariffs.request import IndexPrices, PriceSeries
from verify.vectors.edges import edge_cases
from verify.vectors.market import indexes_at, priced_at
from verify.vectors.setting import Case, Setting, say

_MOVES = {"cp": "61.5", "mb": "83.27", "fx": "11.37", "costs": "47.5", "freight": "3170"}
_SHARES = ("0.49", "0.5", "0.99")  # of the unit that an input is rounded to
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
    for name, (cut, _) in index.roundings.items():
        for share in map(Decimal, _SHARES):
            by = cut.apply(start[name]) - start[name] + cut.unit * share
            request = setting.request(setting.large_usage, pricing=moved(name, by))
            yield Case("index", say("index-rounded", name=name, value=start[name] + by), request)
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
    if not (size := _in_yen_a_tonne(setting, rule, rule.dead_band)):
        return
    fine = setting.average_rounding.unit
    step = rule.change_rounding.unit if rule.change_rounding else fine
    moves = {"within": size // 2, "short": size - fine, "at": size, "past": size + step, "far": 2 * size}
    for key, move in moves.items():
        for signed in (move, -move):
            pricing = priced_at(rule, setting.base_price + signed)
            request = setting.request(setting.large_usage, pricing=pricing)
            yield Case("dead-band", say(f"dead-band-{key}", move=signed), request)


def move_cap_cases(setting: Setting, rule: Adjustment) -> Iterator[Case]:
    """Both ways, so that a cap on one side is not taken for one on both."""
    if not (size := _in_yen_a_tonne(setting, rule, rule.move_cap)):
        return
    size += rule.dead_band.size if rule.dead_band and rule.dead_band.excess_only else 0
    for key, move in (("within", size * 3 // 4), ("past", size * 3 // 2)):
        for signed in (each for each in (move, -move) if setting.base_price + each > 0):
            pricing = priced_at(rule, setting.base_price + signed)
            request = setting.request(setting.large_usage, pricing=pricing)
            yield Case("cap", say(f"move-cap-{key}", move=signed), request)


def _in_yen_a_tonne(setting: Setting, rule: Adjustment, limit: MoveLimit | None) -> Decimal | None:
    branch = rule.above
    if not (limit and branch and branch.coefficient):
        return None
    if limit.of == "change":
        return limit.size
    tax = branch.tax_multiplier or 1 + setting.bill(setting.large_usage).tax_rate
    slope = branch.coefficient * (tax if branch.tax == "factor" else 1)
    return round(limit.size * branch.per * (branch.divisor or 1) / slope) + Decimal(0)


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
