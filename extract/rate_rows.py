"""Reading back the table that `extract --format csv` writes, after a spreadsheet may have saved it."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby, product
from pathlib import Path

from extract.rate_columns import PriceColumn, limit_column, price_column
from extract.rate_sheets import say
from extract.readers.document import Cell, Document, Line, Table
from tariffs.component_model import Choice, Component, Limit
from tariffs.errors import InputError
from tariffs.io import cells
from tariffs.model import CHARGES, SIDES, Band, Plan, Price, Season, Tariff, Tax
from tariffs.provenance import Location, Provenance, SourceFile, Unread
from tariffs.rate_table import COLUMNS, FLAGS

_FIXED = (*COLUMNS, *FLAGS, "below", "source")

Row = dict[str, Cell]  # the filled cells, by their column's name


def read_rate_rows(document: Document, path: Path) -> Tariff | None:
    """None if the sheet is in another form. A cell that is not a figure of the table is unread."""
    tables = [block for block in document.blocks if isinstance(block, Table)]
    header = {cell.column: _header(cell) for table in tables[:1] for cell in table.cells if not cell.row}
    if not {"basic_incl", "basic_excl", "unit_incl", "unit_excl"} & set(header.values()):
        return None
    if twice := next(
        (name for name in header.values() if _is_known(name) and list(header.values()).count(name) > 1), None
    ):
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
    strays = [cell.lines[0] for row in rows for name, cell in row.items() if not _is_known(name)]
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


def _header(cell: Cell) -> str:
    return text.lower() if (text := _text(cell)).lower() in _FIXED else text


def _is_known(name: str) -> bool:
    return name in _FIXED or bool(limit_column(name) or price_column(name))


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
        flags = [self._flag(row.get("marginal"), f"{path}.marginal") for row in rows]
        if len(set(flags)) > 1:
            self._note(
                next(row["marginal"] for row in rows if "marginal" in row), f"{path}.marginal", is_sound=False
            )
        return Season(months=months, bands=bands, marginal=any(flags))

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
        limits = self._limits(row, path)
        return Band(
            name=_text(row.get("table")) or None,
            over=self._figure(row.get("over"), f"{path}.over"),
            up_to=self._figure(row.get("up_to"), f"{path}.up_to"),
            limits_missing=not (is_alone or limits or "over" in row or "up_to" in row),
            basic=basic,
            unit=unit,
            flow=flow,
            below=self._figure(row.get("below"), f"{path}.below"),
            limits=limits,
            no_basic=self._flag(row.get("no_basic"), f"{path}.no_basic"),
            no_unit=self._flag(row.get("no_unit"), f"{path}.no_unit"),
            components=self._components(row, path),
        )

    def _limits(self, row: Row, path: str) -> list[Limit]:
        ends: dict[str, dict[str, Decimal | None]] = {}
        for name, cell in row.items():
            if name not in _FIXED and (found := limit_column(name)):
                own = ends.setdefault(found[0], {})
                own[found[1]] = self._figure(cell, f"{path}.limits.{list(ends).index(found[0])}.{found[1]}")
        return [Limit(quantity=quantity, **own) for quantity, own in ends.items()]

    def _components(self, row: Row, path: str) -> list[Component]:
        """Columns that differ only in their limits and their tax side hold one component's prices."""
        groups: dict[str, list[tuple[PriceColumn, Cell]]] = {}
        for name, cell in row.items():
            if name not in _FIXED and (column := price_column(name)):
                groups.setdefault(repr(column.terms), []).append((column, cell))
        return [self._component(own, f"{path}.components.{c}") for c, own in enumerate(groups.values())]

    def _component(self, columns: list[tuple[PriceColumn, Cell]], path: str) -> Component:
        prices: dict[tuple[Limit, ...], dict[str, Decimal]] = {}
        has_choices, signs = any(column.limits for column, _ in columns), set()
        for column, cell in columns:
            own = prices.setdefault(limits := tuple(column.limits), {})
            at = f"{path}.choices.{list(prices).index(limits)}" if has_choices else path
            if (yen := self._figure(cell, f"{at}.price.{column.side}")) is not None:
                own[column.side] = abs(yen)
                signs |= {yen < 0} if yen else set()
        if len(signs) > 1:
            self._note(columns[0][1], f"{path}.deducted", is_sound=False)
        choices = [Choice(limits=list(limits), price=Price(**own)) for limits, own in prices.items()]
        priced = {"choices": choices} if has_choices else {"price": choices[0].price}
        return Component.model_validate({**columns[0][0].terms, **priced, "deducted": True in signs})

    def _flag(self, cell: Cell | None, field: str) -> bool:
        if cell:
            self._note(cell, field, is_sound=_text(cell) in ("0", "1"))
        return _text(cell) == "1"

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
