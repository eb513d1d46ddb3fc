"""Reading back the table that `extract --format csv` writes, after a spreadsheet may have saved it."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby, product
from pathlib import Path

from extract.rate_sheets import say
from extract.readers.document import Cell, Document, Line, Table
from tariffs import cells
from tariffs.errors import InputError
from tariffs.model import CHARGES, SIDES, Band, Plan, Price, Season, Tariff, Tax
from tariffs.provenance import Location, Provenance, SourceFile, Unread
from tariffs.rate_table import COLUMNS

Row = dict[str, Cell]  # the filled cells, by their column's name


def read_rate_rows(document: Document, path: Path) -> Tariff | None:
    """None if the sheet is in another form. A cell that is not a figure of the table is unread."""
    tables = [block for block in document.blocks if isinstance(block, Table)]
    header = {
        cell.column: _text(cell).lower() for table in tables[:1] for cell in table.cells if not cell.row
    }
    if not {"basic_incl", "basic_excl", "unit_incl", "unit_excl"} & set(header.values()):
        return None
    if twice := next((name for name in COLUMNS if list(header.values()).count(name) > 1), None):
        raise InputError(say("column-twice", file=path, name=twice))
    rows = [
        {header.get(cell.column, str(cell.column)): cell for cell in row}
        for number, row in groupby(tables[0].cells, lambda cell: cell.row)
        if number
    ]
    if len(sources := {_text(row.get("source")) for row in rows}) > 1:
        raise InputError(say("several-tariffs", file=path, names=sorted(sources)))
    if not rows:
        raise InputError(say("no-rates", file=path))
    reader = _Reader()
    plans = [reader.plan(own, f"plans.{p}") for p, own in enumerate(_grouped(rows, "plan"))]
    strays = [cell.lines[0] for row in rows for name, cell in row.items() if name not in (*COLUMNS, "source")]
    strays += [line for table in tables[1:] for cell in table.cells for line in cell.lines]
    strays += [block for block in document.blocks if isinstance(block, Line) and block.number]
    reader.unread += [
        Unread(reason="unbound", locations=[_place(line)])
        for line in strays
        if cells.number(line.text) is not None or re.search(r"\d(?:円|\.\d|,\d{3})", cells.tidy(line.text))
    ]
    sides = {side for side in SIDES for field in reader.fields if field.endswith(side)}
    limits = [band.up_to for plan in plans for season in plan.seasons for band in season.bands if band.up_to]
    return Tariff(
        plans=plans,
        usage_step=Decimal("0.1") if any(limit % 1 for limit in limits) else None,
        tax=Tax(basis=sides.pop() if len(sides) == 1 else None),
        provenance=Provenance(
            documents=[SourceFile(name=document.name, sha256=document.sha256)],
            fields=reader.fields,
            unread=reader.unread,
        ),
    )


class _Reader:
    def __init__(self) -> None:
        self.fields: dict[str, Location] = {}
        self.unread: list[Unread] = []

    def plan(self, rows: list[Row], path: str) -> Plan:
        seasons = [self._season(own, f"{path}.seasons.{s}") for s, own in enumerate(_grouped(rows, "months"))]
        return Plan(name=_text(rows[0].get("plan")) or None, seasons=seasons)

    def _season(self, rows: list[Row], path: str) -> Season:
        months = None
        if cell := rows[0].get("months"):
            words = _text(cell).split()
            is_sound = all(re.fullmatch("0?[1-9]|1[0-2]", word) for word in words)
            months = list(map(int, words)) if is_sound else []
            self._note(cell, f"{path}.months", is_sound=is_sound)
        bands = [self._band(row, f"{path}.bands.{b}", is_alone=len(rows) == 1) for b, row in enumerate(rows)]
        return Season(months=months, bands=bands)

    def _band(self, row: Row, path: str, *, is_alone: bool) -> Band:
        figures = {
            (charge, side): self._figure(row.get(f"{charge}_{side}"), f"{path}.{charge}.{side}")
            for charge, side in product(CHARGES, SIDES)
        }
        basic, unit, flow = (
            price
            if (price := Price(incl=figures[each, "incl"], excl=figures[each, "excl"])) != Price()
            else None
            for each in CHARGES
        )
        return Band(
            name=_text(row.get("table")) or None,
            over=self._figure(row.get("over"), f"{path}.over"),
            up_to=self._figure(row.get("up_to"), f"{path}.up_to"),
            limits_missing=not (is_alone or "over" in row or "up_to" in row),
            basic=basic,
            unit=unit,
            flow=flow,
        )

    def _figure(self, cell: Cell | None, field: str) -> Decimal | None:
        if cell is None:
            return None
        value = cells.number(_text(cell))
        self._note(cell, field, is_sound=value is not None)
        return value

    def _note(self, cell: Cell, field: str, *, is_sound: bool) -> None:
        if is_sound:
            self.fields[field] = _place(cell.lines[0])
        else:
            self.unread.append(Unread(reason="damaged", field=field, locations=[_place(cell.lines[0])]))


def _grouped(rows: list[Row], name: str) -> Iterator[list[Row]]:
    for key in dict.fromkeys(_text(row.get(name)) for row in rows):
        yield [row for row in rows if _text(row.get(name)) == key]


def _text(cell: Cell | None) -> str:
    return " ".join(line.text.strip() for line in cell.lines).removeprefix("'") if cell else ""


def _place(line: Line) -> Location:
    return Location(text=line.text, line=line.number, cell=line.cell)
