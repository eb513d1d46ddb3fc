"""A tariff's printed rates as CSV, one row for each table or marginal block."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from tariffs.base import plain
from tariffs.component_model import MONTH, USAGE, Limit
from tariffs.components import Line, Priced, components_of
from tariffs.io.files import as_cell_text
from tariffs.model import CHARGES, SIDES, Schedule, Tariff

COLUMNS = ("plan", "months", "table", "over", "up_to", *(f"{c}_{s}" for c in CHARGES for s in SIDES))

FLAGS = ("marginal", "no_basic", "no_unit")
ENDS = {"over": ">", "at_least": "≥", "up_to": "≤", "below": "<"}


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
        row |= {"marginal": "1"} | ({"below": plain(band.below)} if band.below else {})
    row |= {name: "1" for name in ("no_basic", "no_unit") if getattr(band, name)}
    for limit in band.limits:
        row |= {f"{limit.quantity}_{end}": value for end, value in _ends(limit).items()}
    for line, priced in row_prices(tariff, schedule, index):
        for side in SIDES:
            if priced.price and (yen := priced.price.on(side)) is not None:
                row[f"{_heading(line, priced)}_{side}"] = plain(0 - yen if line.deducted else yen)
    return row


def row_prices(tariff: Tariff, schedule: Schedule, index: int) -> Iterator[tuple[Line, Priced]]:
    """The prices in one row. Of the marginal blocks, that is its own."""
    for line in components_of(tariff, schedule, index):
        if not line.is_block or line.path == f"{schedule.band_path(index)}.unit":
            yield from ((line, priced) for priced in line.prices)


def _heading(line: Line, priced: Priced) -> str:
    """A component's name and terms, as in "加算 ×台数>1 号数≤6 (12 1 2) [optional]"."""
    if line.charge:
        return line.charge
    span = limit_text(Limit(quantity=line.quantity, over=line.over, up_to=line.up_to))
    words = [line.name, *[f"×{span}"] * (span != MONTH), *(limit_text(each.limit) for each in priced.limits)]
    words += [] if line.months is None else [f"({' '.join(map(str, line.months))})"]
    is_usual = line.part == ("volume" if line.quantity == USAGE else "basic") and not (
        line.optional or line.adjusted
    )
    marks = {"optional": line.optional, "adjusted": line.adjusted, line.part: not is_usual}
    return " ".join([*words, *(f"[{mark}]" for mark, is_set in marks.items() if is_set)])


def limit_text(limit: Limit) -> str:
    """As in 負荷率≥65<75."""
    return limit.quantity + "".join(f"{ENDS[end]}{value}" for end, value in _ends(limit).items())


def _ends(limit: Limit) -> dict[str, str]:
    return {end: plain(value) for end in ENDS if (value := getattr(limit, end)) is not None}


def _figure(value: Decimal | None) -> str:
    return "" if value is None else plain(value)


def to_csv(header: Iterable[str], body: Iterable[Iterable[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header, *body])
    return text.getvalue()
