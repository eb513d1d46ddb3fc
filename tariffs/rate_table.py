"""A tariff's printed rates as CSV, one row for each band."""

import csv
import io
from collections.abc import Iterable
from decimal import Decimal

from tariffs.base import plain
from tariffs.files import as_cell_text
from tariffs.model import CHARGES, SIDES, Tariff

COLUMNS = ("plan", "months", "table", "over", "up_to", *(f"{c}_{s}" for c in CHARGES for s in SIDES))


def rows(tariff: Tariff) -> list[list[str]]:
    return [
        [
            as_cell_text(schedule.plan.name or ""),
            " ".join(map(str, schedule.season.months or [])),
            as_cell_text(band.name or ""),
            *map(_figure, (band.over, band.up_to, *(band.price(c, s) for c in CHARGES for s in SIDES))),
        ]
        for schedule in tariff.schedules()
        for band in schedule.season.bands
    ]


def _figure(value: Decimal | None) -> str:
    return "" if value is None else plain(value)


def to_csv(header: Iterable[str], body: Iterable[Iterable[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header, *body])
    return text.getvalue()
