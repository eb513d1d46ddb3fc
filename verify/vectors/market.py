"""Fuel prices that bring about a wanted average price."""

from decimal import Decimal

from tariffs import custom
from tariffs.index_model import IndexName, PriceIndex
from tariffs.model import Adjustment
from tariffs.request import AveragePrice, FuelPrices, IndexPrices

# Three-month prices are published in multiples of 10 yen.
PRICE_UNIT = Decimal(10)

# Keeps the fuels' prices apart, so that a program that swaps two of them is found out.
_PREMIUM = Decimal("0.15")
_TRIES = 40
_FARTHEST_SHIFT = 3000
# Any price in yen is a price in dollars that ends, at this rate.
_FX = Decimal(160)
_VARYING: dict[IndexName, Decimal] = {"costs": Decimal(100), "freight": Decimal(9000)}
_CENT = Decimal("0.01")


def has_formula(rule: Adjustment | None) -> bool:
    return bool(rule and rule.base_price and rule.above and rule.below)


def weighted(rule: Adjustment, prices: FuelPrices) -> Decimal:
    """The average before it is rounded."""
    return sum((prices.yen[each.fuel] * each.weight for each in rule.weights), Decimal(0))


def fuels_near(rule: Adjustment, average: Decimal, shift: int = 0) -> FuelPrices:
    """Prices whose weighted sum is near `average`. `shift` moves the lesser fuels, to get another answer."""
    main, *others = sorted(rule.weights, key=lambda each: -each.weight)
    yen = {
        each.fuel: _in_units(average * (1 + n * _PREMIUM) / (sum(w.weight for w in rule.weights) or 1))
        + shift * PRICE_UNIT
        for n, each in enumerate(others, 1)
    }
    rest = average - sum(yen[each.fuel] * each.weight for each in others)
    return FuelPrices({main.fuel: max(_in_units(rest / (main.weight or 1)), Decimal(0)), **yen})


def priced_at(rule: Adjustment, average: Decimal) -> FuelPrices | AveragePrice | IndexPrices:
    """Prices that round to `average`, or as near as can be. Where no weights are stated, the average."""
    if rule.index and (rule.index.cp or rule.index.mb):
        return indexes_at(rule.index, average)
    if not rule.weights:
        return AveragePrice(average)
    cut = rule.average_rounding or custom.FUEL_PRICE
    tries = (fuels_near(rule, average, shift * shift) for shift in range(_TRIES))
    return next((p for p in tries if cut.apply(weighted(rule, p)) == average), fuels_near(rule, average))


def indexes_at(index: PriceIndex, price: Decimal) -> IndexPrices:
    """Inputs that give `price` exactly, if the weights allow it. MB is the cheaper, as in the market."""
    values = {name: value for name, value in _VARYING.items() if name in index.inputs} | {"fx": _FX}
    dollars = (price - values.get("freight", 0) - (index.freight or 0)) / _FX - (index.costs or 0)
    weights = {name: term.weight or Decimal(1) for name, term in (("cp", index.cp), ("mb", index.mb)) if term}
    dollars -= weights.get("cp", 0) * ((index.cp and index.cp.costs) or 0)
    dollars -= weights.get("mb", 0) * (values.get("costs", 0) + ((index.mb and index.mb.costs) or 0))
    main: IndexName = "cp" if index.cp else "mb"
    if index.cp and index.mb:
        near = round(dollars / sum(weights.values()) * (1 - _PREMIUM))
        tries = [near + n * _CENT for n in range(100)]
        exact = (mb for mb in tries if (dollars - mb * weights["mb"]) % (weights["cp"] * _CENT**3) == 0)
        values["mb"] = max(next(exact, tries[0]), Decimal(0))
        dollars -= values["mb"] * weights["mb"]
    values[main] = max(round(dollars / weights[main], 6).normalize() + 0, Decimal(0))
    return IndexPrices({name: values[name] for name in index.inputs})


def _in_units(yen: Decimal) -> Decimal:
    return round(yen / PRICE_UNIT) * PRICE_UNIT


def fuels_exactly(rule: Adjustment, average: Decimal) -> FuelPrices | None:
    """Prices whose weighted sum is `average` to the last digit, if there are any within reach."""
    near = fuels_near(rule, average)
    main, *others = sorted(rule.weights, key=lambda each: -each.weight)
    lacking, stride = average - weighted(rule, near), sum(each.weight for each in others) * PRICE_UNIT
    shifts = range(_FARTHEST_SHIFT if others and main.weight else 0)
    shift = next((n for n in shifts if (lacking - n * stride) % (main.weight * PRICE_UNIT) == 0), 0)
    found = fuels_near(rule, average, shift)
    return found if weighted(rule, found) == average else None
