"""A tariff's printed rates as CSV, one row for each table or marginal block."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from tariffs.base import plain
from tariffs.component_model import Limit
from tariffs.components import Line, Priced, components_of
from tariffs.files import as_cell_text
from tariffs.model import CHARGES, SIDES, Schedule, Tariff

COLUMNS = ("plan", "months", "table", "over", "up_to", *(f"{c}_{s}" for c in CHARGES for s in SIDES))

_ENDS = {"over": ">", "at_least": "≥", "up_to": "≤", "below": "<"}


def rows(tariff: Tariff) -> list[list[str]]:
    """The columns that every tariff has."""
    return [[row.get(name, "") for name in COLUMNS] for row in _records(tariff)]


def table(tariffs: Sequence[Tariff], sources: Sequence[str] = ()) -> str:
    """`COLUMNS`, then `source` if there are any, then the columns that only some tariffs need."""
    records = [
        row | ({"source": as_cell_text(sources[index])} if sources else {})
        for index, tariff in enumerate(tariffs)
        for row in _records(tariff)
    ]
    header = dict.fromkeys(
        [*COLUMNS, *["source"] * bool(sources), *(name for row in records for name in row)]
    )
    return to_csv(map(as_cell_text, header), ([row.get(name, "") for name in header] for row in records))


def _records(tariff: Tariff) -> Iterator[dict[str, str]]:
    for schedule in tariff.schedules():
        for index in range(len(schedule.season.bands)):
            yield _record(tariff, schedule, index)


def _record(tariff: Tariff, schedule: Schedule, index: int) -> dict[str, str]:
    band = schedule.season.bands[index]
    row = {
        "plan": as_cell_text(schedule.plan.name or ""),
        "months": " ".join(map(str, schedule.season.months or [])),
        "table": as_cell_text(band.name or ""),
        "over": _figure(band.over),
        "up_to": _figure(band.up_to),
    }
    if schedule.season.marginal:
        row["marginal"] = "1"
    for limit in band.limits:
        row |= {f"{limit.quantity}_{end}": value for end, value in _ends(limit).items()}
    for line in components_of(tariff, schedule, index):
        if line.is_block and line.path != f"{schedule.band_path(index)}.unit":
            continue
        for priced in line.prices:
            for side in SIDES:
                if priced.price and (yen := priced.price.on(side)) is not None:
                    row[f"{_heading(line, priced)}_{side}"] = plain(0 - yen if line.deducted else yen)
    return row


def _heading(line: Line, priced: Priced) -> str:
    """A component's name, with whatever tells this price of it from its others."""
    if line.charge:
        return line.charge
    limits = [bound.limit for bound in priced.limits]
    limits.append(Limit(quantity=line.quantity, over=line.over, up_to=line.up_to))
    marks = [f"{each.quantity}{_ENDS[end]}{value}" for each in limits for end, value in _ends(each).items()]
    months = [f"({' '.join(map(str, line.months))})"] if line.months else []
    return " ".join([line.name, *marks, *months])


def _ends(limit: Limit) -> dict[str, str]:
    return {end: plain(value) for end in _ENDS if (value := getattr(limit, end)) is not None}


def _figure(value: Decimal | None) -> str:
    return "" if value is None else plain(value)


def to_csv(header: Iterable[str], body: Iterable[Iterable[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header, *body])
    return text.getvalue()
