"""Arguments and flags that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, Option


class TextOrJson(StrEnum):
    text = "text"
    json = "json"


class Level(StrEnum):
    error = "error"
    warning = "warning"


Source = Annotated[
    str,
    Argument(
        metavar="SOURCE", help="A tariff document, a rate sheet, a data file or a bundled tariff's name."
    ),
]
Paths = Annotated[
    list[str], Argument(metavar="PATH...", help="Documents, data files, bundled names or folders.")
]
With = Annotated[
    str | None, Option("--with", metavar="SOURCE", help="The general terms that the tariff defers to.")
]
Format = Annotated[TextOrJson, Option("--format", help="The form of the output.")]
FailOn = Annotated[Level, Option(help="The mildest finding that gives exit status 1.")]
Plan = Annotated[str | None, Option(metavar="TEXT", help="Any unambiguous part of the plan's printed name.")]

_FUEL = "Fuel prices (give one kind)"
Lng = Annotated[str | None, Option(metavar="YEN", help="LNG, a tonne.", rich_help_panel=_FUEL)]
Lpg = Annotated[str | None, Option(metavar="YEN", help="LPG, a tonne.", rich_help_panel=_FUEL)]
Propane = Annotated[str | None, Option(metavar="YEN", help="Propane, a tonne.", rich_help_panel=_FUEL)]
Butane = Annotated[str | None, Option(metavar="YEN", help="Butane, a tonne.", rich_help_panel=_FUEL)]
Average = Annotated[
    str | None,
    Option("--average-price", metavar="YEN", help="The average fuel price, a tonne.", rich_help_panel=_FUEL),
]
Prices = Annotated[
    Path | None,
    Option(metavar="FILE", help="Three-month prices: from, to, lng, lpg...", rich_help_panel=_FUEL),
]
Adjustment = Annotated[
    str | None, Option(metavar="YEN", help="The adjustment, a cubic metre.", rich_help_panel=_FUEL)
]
BaseRates = Annotated[bool, Option("--base-rates", help="No adjustment.", rich_help_panel=_FUEL)]
Index = Annotated[
    list[str] | None,
    Option(
        metavar="NAME=VALUE",
        help="An input of an LP price index: cp, mb or fx. May be repeated.",
        rich_help_panel=_FUEL,
    ),
]
Quantity = Annotated[
    list[str] | None,
    Option(
        metavar="NAME=VALUE",
        help="Another quantity that the tariff needs, by its printed name. May be repeated.",
    ),
]
Subsidy = Annotated[
    str | None,
    Option(
        metavar="YEN|national",
        help="Government subsidy a cubic metre, with tax; or national, for the bundled rate.",
    ),
]
