"""Figures, dates and fuel prices as callers give them, on the command line or in Python."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from datetime import date, datetime
from decimal import Decimal
from os import PathLike

from tariffs.dates import parse_date
from tariffs.errors import InputError
from tariffs.messages import Catalogue
from tariffs.model import FUELS
from tariffs.request import AveragePrice, BaseRates, FixedAdjustment, FuelPrices, Pricing
from tariffs.subsidies import Subsidies
from yakkan.arguments import path_of, several

say = Catalogue("yakkan/cli")

Figure = Decimal | int | str
Day = date | str
# Yen, "national", entries as the commands take them, or yen by month.
Subsidy = Figure | Iterable[str] | Mapping[str, Figure]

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
) -> Pricing:
    """Exactly one way of pricing the fuel. Base rates are never used unasked."""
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
    if len(ways) != 1:
        raise InputError(say("pricing-twice" if ways else "pricing-needed"))
    return ways[0]
