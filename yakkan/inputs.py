"""Figures, dates and fuel prices as callers give them, on the command line or in Python."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from datetime import date, datetime
from decimal import Decimal
from os import PathLike

from tariffs.adjusting import has_no_adjustment
from tariffs.dates import parse_date
from tariffs.errors import InputError
from tariffs.index_model import INDEXES, IndexName
from tariffs.messages import Catalogue
from tariffs.model import FUELS, Tariff
from tariffs.request import AveragePrice, BaseRates, FixedAdjustment, FuelPrices, IndexPrices, Pricing
from tariffs.subsidies import Subsidies
from yakkan.arguments import path_of, several
from yakkan.arguments import say as say_of_api

say = Catalogue("yakkan/cli")

Figure = Decimal | int | str
Day = date | str
# Yen, "national", entries as the commands take them, or yen by month.
Subsidy = Figure | Iterable[str] | Mapping[str, Figure]
# Figures by name, or entries as the commands take them: NAME=VALUE.
Named = Mapping[str, Figure] | str | Iterable[str]

_INDEX_NAMES: dict[str, IndexName] = {**{name: name for name in INDEXES}, "tts": "fx", "為替": "fx"}
_FIGURE = re.compile(r"[-+]?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?")


def figure(name: str, value: Figure) -> Decimal:
    """A float is read by its shortest digits, so 0.1 is 0.1."""
    text = f"{value:f}" if isinstance(value, Decimal) else unicodedata.normalize("NFKC", str(value)).strip()
    text = re.sub("^[△▲−]", "-", text)
    if not _FIGURE.fullmatch(text):
        raise InputError(say("not-a-number", name=name, value=str(value)))
    return Decimal(text.replace(",", ""))


def day(name: str, value: Day) -> date:
    parsed = (
        value.date()
        if isinstance(value, datetime)
        else value
        if isinstance(value, date)
        else parse_date(str(value))
    )
    if parsed is None:
        raise InputError(say("not-a-date", name=name, value=value))
    return parsed


def optional_figure(name: str, value: Figure | None) -> Decimal | None:
    return None if value is None else figure(name, value)


def optional_day(name: str, value: Day | None) -> date | None:
    return None if value is None else day(name, value)


def subsidies(given: Subsidy | None) -> Subsidies:
    if isinstance(given, Mapping):
        return Subsidies.parse([f"{months}={yen}" for months, yen in given.items()])
    return Subsidies.parse([] if given is None else list(map(str, several(given))))


def named(flag: str, given: Named | None) -> tuple[tuple[str, Decimal], ...]:
    entries = (
        [f"{k}={v:f}" if isinstance(v, Decimal) else f"{k}={v}" for k, v in given.items()]
        if isinstance(given, Mapping)
        else several(given or ())
    )
    pairs = []
    for entry in entries:
        name, _, value = str(entry).replace("＝", "=").rpartition("=")
        if not name.strip():
            raise InputError(say_of_api("not-named", flag=flag, value=entry))
        pairs.append((name.strip(), figure(name.strip(), value.strip().rstrip("%％"))))
    return tuple(pairs)


def _index_prices(given: Named) -> IndexPrices:
    values: dict[IndexName, Decimal] = {}
    for text, value in named("index", given):
        if not (name := _INDEX_NAMES.get(unicodedata.normalize("NFKC", text).casefold())):
            raise InputError(say_of_api("bad-choice", name="index", value=text, choices=INDEXES))
        if values.setdefault(name, value) != value:
            raise InputError(say_of_api("index-twice", name=name, one=values[name], other=value))
    return IndexPrices(values)


def pricing(
    *,
    lng: Figure | None = None,
    lpg: Figure | None = None,
    propane: Figure | None = None,
    butane: Figure | None = None,
    average_price: Figure | None = None,
    prices: str | PathLike[str] | None = None,
    adjustment: Figure | None = None,
    base_rates: bool = False,
    index: Named | None = None,
    tariff: Tariff | None = None,
) -> Pricing:
    """Exactly one way of pricing the fuel. Only a `tariff` that has no adjustment at all needs none."""
    ways: list[Pricing] = [BaseRates()] * base_rates
    given = zip(FUELS, (lng, lpg, propane, butane), strict=True)
    if fuels := {fuel: figure(fuel, yen) for fuel, yen in given if yen is not None}:
        ways.append(FuelPrices(fuels))
    if average_price is not None:
        ways.append(AveragePrice(figure("average-price", average_price)))
    if adjustment is not None:
        ways.append(FixedAdjustment(figure("adjustment", adjustment)))
    if prices is not None:
        from tariffs.prices import read_prices

        ways.append(read_prices(path_of("prices", prices)))
    if index:
        ways.append(_index_prices(index))
    if tariff and not ways:
        if has_no_adjustment(tariff):
            return BaseRates()
        if tariff.adjustment and tariff.adjustment.index:
            return IndexPrices({})  # the calculator asks for each by name
    if len(ways) != 1:
        raise InputError(say("pricing-twice" if ways else "pricing-needed"))
    return ways[0]
