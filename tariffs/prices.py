"""Reading a file of three-month fuel prices. A price that is not there is never averaged or guessed."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from pathlib import Path

from tariffs import cells
from tariffs.errors import InputError
from tariffs.model import FUELS, Fuel
from tariffs.request import HIGHEST_PRICE, LOWEST_PRICE, FuelPrices, PriceSeries, YearMonth
from tariffs.sheets import read_table, say

Span = tuple[YearMonth, YearMonth]

_PERIOD = "(?:算定|対象)?(?:期間)?"
_PRICE = r"(?:平均)?(?:輸入)?(?:原料)?(?:価格|単価|price)?"
_HEADERS = {
    "from": rf"from|start|(?:from|start|first)month|{_PERIOD}\(?(?:開始年?[月日]?|始期|自|から)\)?",
    "to": rf"to|end|(?:to|end|last)month|{_PERIOD}\(?(?:終了年?[月日]?|終期|至|まで)\)?",
    "period": "period|window|(?:平均原料価格)?(?:算定|対象)?期間",
    "lng": f"(?:lng|液化天然ガス){_PRICE}",
    "lpg": f"(?:lpg|lpガス|液化石油ガス){_PRICE}",
    "propane": f"(?:propane|プロパン){_PRICE}",
    "butane": f"(?:butane|ブタン){_PRICE}",
}


def read_prices(path: Path) -> PriceSeries:
    """Rows for one span of months may repeat or complete each other, but not disagree."""
    table = read_table(path, _is_header)
    if table is None:
        raise InputError(say("no-price-header", file=path))
    columns: dict[str, int] = {}
    for name, index in _columns(table.header):
        if columns.setdefault(name, index) != index:
            raise InputError(say("column-twice", file=path, name=name))
    windows: dict[Span, dict[Fuel, Decimal]] = {}
    for number, row in table.rows.items():
        named = {name: row[index] for name, index in columns.items()}
        if _is_remark(named):
            continue
        known = windows.setdefault(_span(named, path, number), {})
        for fuel, yen in _prices(named, path, number):
            if known.setdefault(fuel, yen) != yen:
                raise InputError(say("prices-differ", file=path, row=number, fuel=fuel, a=known[fuel], b=yen))
    if not any(windows.values()):
        raise InputError(say("no-prices", file=path))
    return PriceSeries(str(path), {span: FuelPrices(yen) for span, yen in sorted(windows.items())})


def _columns(header: Sequence[str]) -> Iterator[tuple[str, int]]:
    for index, text in enumerate(map(cells.heading, header)):
        yield from ((name, index) for name, pattern in _HEADERS.items() if re.fullmatch(pattern, text))


def _is_header(row: Sequence[str]) -> bool:
    names = {name for name, _ in _columns(row)}
    return bool(names & set(FUELS)) and ({"from", "to"} <= names or "period" in names)


def _is_remark(row: dict[str, str]) -> bool:
    """A note, a row of units or a total: a row that gives no price for any span of months."""
    dates = [text for name, text in row.items() if name not in FUELS]
    if any(map(cells.month_span, dates)):
        return False
    priced = any(cells.number(row.get(fuel, "")) for fuel in FUELS)
    return not priced or any(re.search(cells.TOTAL_LABEL, text) for text in dates)


def _span(row: dict[str, str], path: Path, number: int) -> Span:
    text = f"{row['from']}..{row['to']}" if {"from", "to"} <= row.keys() else row["period"]
    ends = "..".join(map(cells.tidy, text.split("..")))
    if not (span := cells.month_span(ends)):
        raise InputError(say("bad-span", file=path, row=number, value=text.replace("..", " ～ ")))
    return span


def _prices(row: dict[str, str], path: Path, number: int) -> Iterator[tuple[Fuel, Decimal]]:
    for fuel in FUELS:
        if not cells.is_blank(text := row.get(fuel, "")):
            yen = cells.number(text)
            if yen is None or not LOWEST_PRICE <= yen < HIGHEST_PRICE:
                raise InputError(say("bad-price", file=path, row=number, fuel=fuel, value=text))
            yield fuel, yen
