"""The price of LP gas, in yen a tonne, from CP, MB and the exchange rate."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from tariffs.bill import Formula, Trace, say, shown
from tariffs.errors import InputError, TariffFaultError
from tariffs.index_model import IndexName, PriceIndex
from tariffs.model import Adjustment
from tariffs.request import FuelPrices, IndexPrices, PriceSeries, month_text
from tariffs.selection import say as refuse


def index_price(
    rule: Adjustment,
    index: PriceIndex,
    path: str,
    given: FuelPrices | IndexPrices | PriceSeries,
    period_end: date,
    trace: Trace,
) -> Decimal:
    """Rounded only if the document says so: there is no custom."""
    if not (index.cp or index.mb):
        raise TariffFaultError(refuse("index-without-price"))
    if isinstance(given, PriceSeries):
        values = _looked_up(rule, index, path, given, period_end, trace)
    else:
        values = given.values if isinstance(given, IndexPrices) else {}
        if absent := [name for name in index.inputs if name not in values]:
            raise InputError(refuse("index-needed", asks=[refuse(f"index-{name}") for name in absent]))
        if unused := [name for name in values if name not in index.inputs]:
            raise InputError(refuse("index-unused", names=unused, used=list(index.inputs)))
    values = dict(values)
    for name, (cut, field) in index.roundings.items():
        before, values[name] = shown(values[name]), cut.apply(values[name])
        text = say("index-rounded", value=before, rounding=cut.describe(of_yen=False), rounded=values[name])
        trace.step("index", values[name], text, f"{path}.index.{field}", label=name.upper())
    exact, formula = _price(index, values)
    if rule.average_rounding:
        return trace.rounded("average-price", exact, rule.average_rounding, formula, f"{path}.index")
    trace.step("average-price", shown(exact), formula, f"{path}.index")
    return exact


def _price(index: PriceIndex, values: Mapping[IndexName, Decimal]) -> tuple[Decimal, Formula]:
    dollars, terms, figures = Decimal(0), list[str](), list[Decimal]()
    for term, price, varies in ((index.cp, values.get("cp"), False), (index.mb, values.get("mb"), True)):
        if term is None or price is None:
            continue
        costs = values["costs"] + (term.costs or 0) if varies and index.mb_costs_vary else term.costs
        dollars += (price + (costs or 0)) * (1 if term.weight is None else term.weight)
        terms.append(("{}" if costs is None else "({} + {})") + " × {}" * (term.weight is not None))
        figures += [each for each in (price, costs, term.weight) if each is not None]
    if index.costs is not None:
        dollars += index.costs
        terms.append("{}")
        figures.append(index.costs)
    freight = values["freight"] + (index.freight or 0) if index.freight_varies else index.freight
    template = f"({' + '.join(terms)}) × {{}}" + " + {}" * (freight is not None)
    formula = Formula(template, *map(shown, (*figures, values["fx"])), freight)
    return round(dollars * values["fx"] + (freight or 0), 60).normalize() + 0, formula


def _looked_up(
    rule: Adjustment, index: PriceIndex, path: str, series: PriceSeries, end: date, trace: Trace
) -> Mapping[IndexName, Decimal]:
    """An index with no lags of its own has the months of the adjustment's window."""
    windows = [window.lags for window in rule.windows if window.month == end.month]
    usual = list(range(windows[0][1], windows[0][0] + 1)) if len(windows) == 1 else []
    values = {}
    for name, lags in index.inputs.items():
        if not (lags := sorted(lags or usual, reverse=True)):
            raise InputError(refuse("index-months-unknown", name=name))
        months = [(y, m + 1) for y, m in (divmod(end.year * 12 + end.month - 1 - lag, 12) for lag in lags)]
        if absent := [month_text(each) for each in months if name not in series.indexes.get(each, {})]:
            raise InputError(refuse("index-gap", file=series.name, name=name, months=absent, day=end))
        found = [series.indexes[month][name] for month in months]
        values[name] = sum(found, Decimal(0)) / len(found)
        text = say(
            "index-of-months", months=list(map(month_text, months)), values=found, mean=shown(values[name])
        )
        trace.step("index", shown(values[name]), text, f"{path}.index.lags", label=name.upper())
    return values
