"""Ready reckoners (早見表): usages against amounts, in rows or columns, or tens against units."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from extract.examples.labels import kind_of
from extract.examples.model import Amount, Case, Example
from extract.structure.grid import Grid, distinct
from extract.text.figures import NUMBER, number
from extract.text.passage import Passage

Rows = Sequence[Sequence[Passage | None]]
Cell = tuple[tuple[str, ...], Decimal, Passage]  # its headers, its usage and itself

_USAGE = re.compile(rf"\+?({NUMBER}|\.\d)(?:㎥)?(?:台|/月|の場合|のとき)?")
_USAGE_HEADER = re.compile(r"使用量|^\(?㎥\)?$|^(?:ガス|数)量")
_AMOUNT = re.compile(rf"(約)?[¥△▲]?{NUMBER}(?:円(?:\d\d銭)?)?(?:\(.*\))?")


def reckoner(grid: Grid, words: tuple[str, ...]) -> list[Example]:
    """One example for each series of amounts under the same headers. Empty if the grid is no reckoner."""
    ways = (grid.rows, list(zip(*grid.rows, strict=True)))
    readings = [list(read(rows)) for read in (_tens_by_units, _pairs) for rows in ways]
    cells = max(readings[:2], key=len) or max(readings[2:], key=len)
    series: dict[tuple[str, ...], Example] = {}
    for headers, usage, cell in cells:
        example = series.setdefault(headers, Example(cell.locate(), (*words, *headers)))
        if not any(map(kind_of, headers[-1:])):
            example.unlabelled = "".join(headers[-1:])
        example.cases.append(Case(usage, _amounts(cell, headers)))
    firsts = [each.cases[0].amounts[0] for each in series.values()]
    if len({usage for _, usage, _ in cells}) == 1 and len({each.kind for each in firsts}) > 1:
        return []  # the lines of one bill
    for example in series.values():
        example.given = [each for each in firsts if each.kind in ("adjustment", "average", "rate")]
    return list(series.values())


def _amounts(cell: Passage, headers: tuple[str, ...]) -> list[Amount]:
    kinds = [kind for each in headers if (kind := kind_of(each))]
    kind = "earlier" if "earlier" in kinds else kinds[-1] if kinds else "charge"
    found = _AMOUNT.fullmatch(cell.text)
    values = [(each.figure.value, each.figure.locate()) for each in cell.mentions]
    if not found or not values:
        return [Amount("unknown", Decimal(0), cell.locate(quote=True))]
    return [
        Amount(
            "unknown" if value is None else "aside" if index else kind,
            value or Decimal(0),
            at,
            bool(found[1]),
        )
        for index, (value, at) in enumerate(values)
    ]


def _usage(cell: Passage | None) -> Decimal | None:
    found = cell and _USAGE.fullmatch(cell.text)
    return number("0" * found[1].startswith(".") + found[1]) if found else None


def _has_figure(cell: Passage | None) -> bool:
    return bool(cell and re.search(r"\d", cell.text))


def _tens_by_units(rows: Rows) -> Iterator[Cell]:
    units: dict[int, Decimal] = {}
    above: tuple[str, ...] = ()
    for row in rows:
        numbers = {column: value for column, cell in enumerate(row) if (value := _usage(cell)) is not None}
        values = list(numbers.values())
        if len(values) >= 5 and values[1] in (1, Decimal("0.1")) and values == _steps(values[1], len(values)):
            units = numbers
        elif units and (tens := numbers.get(min(units) - 1)) is not None:
            if tens % (len(units) * sorted(units.values())[1]):
                return  # amounts under a row of usages
            labels = tuple(each.text for each in distinct(list(row[: min(units) - 1])))
            for column, unit in units.items():
                if (cell := row[column]) and _has_figure(cell):
                    yield (*above, *labels), tens + unit, cell
        elif not numbers:
            above = tuple(each.text for each in distinct(list(row)))


def _steps(step: Decimal, count: int) -> list[Decimal]:
    return [step * index for index in range(count)]


def _pairs(rows: Rows) -> Iterator[Cell]:
    width = len(rows[0]) if rows else 0
    starts = [column for column in range(width) if _is_usage_column([row[column] for row in rows])]
    for start, end in zip(starts, [*starts[1:], width], strict=False):
        headers: dict[int, tuple[str, ...]] = dict.fromkeys(range(start + 1, end), ())
        for row in rows:
            usage = _usage(row[start])
            labels = tuple(
                x.text for x in distinct(list(row[: starts[0]])) if not _USAGE_HEADER.search(x.text)
            )
            for column in headers:
                cell = row[column]
                if usage is None:
                    cell = cell or (row[start] if len(distinct(list(row))) == 1 else None)
                    if cell and _usage(cell) is None:
                        kept = (each for each in headers[column] if each != cell.text)
                        headers[column] = (*kept, cell.text)
                elif cell and _has_figure(cell):
                    yield (*headers[column], *labels), usage, cell


def _is_usage_column(cells: list[Passage | None]) -> bool:
    usages = [index for index, cell in enumerate(cells) if _usage(cell) is not None]
    above = [cell.text for cell in cells[: usages[0]] if cell] if usages else []
    in_m3 = [cell for cell in cells if cell and _usage(cell) is not None and "㎥" in cell.text]
    if (
        any("円" in cell.text and _has_figure(cell) for cell in cells[usages[0] :] if cell)
        if usages
        else True
    ):
        return False
    return len(in_m3) == len(usages) > 1 or any(_USAGE_HEADER.search(each) for each in above[-2:])
