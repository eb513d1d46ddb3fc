"""Reading a file of three-month fuel prices, or of LP indexes by month. A missing price is never guessed."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from pathlib import Path

from tariffs.errors import InputError
from tariffs.index_model import INDEXES, IndexName
from tariffs.io import cells
from tariffs.io.sheets import read_table, say
from tariffs.model import FUELS, Fuel
from tariffs.request import HIGHEST_PRICE, LOWEST_PRICE, FuelPrices, PriceSeries, YearMonth, is_likely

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
    "month": "month|年月|月|対象年?月",
    "cp": f"(?:サウジ)?(?:プロパン)?cp{_PRICE}",
    "mb": f"(?:mb|モントベルビュー){_PRICE}",
    "fx": "fx|tts|exchangerate|為替(?:レート|相場)?",
    "costs": "costs|(?:mb|米国)?(?:物流|調達)?経費",
    "freight": "freight|フレート|(?:海上|タンカー)?運賃",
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
    indexes: dict[YearMonth, dict[IndexName, Decimal]] = {}
    for number, row in table.rows.items():
        named = {name: row[index] for name, index in columns.items()}
        if _is_remark(named):
            continue
        span = _span(named, path, number)
        for name, value in _indexes(named, span, path, number):
            if (earlier := indexes.setdefault(span[0], {}).setdefault(name, value)) != value:
                raise InputError(say("prices-differ", file=path, row=number, fuel=name, a=earlier, b=value))
        if named.keys().isdisjoint(FUELS):
            continue
        known = windows.setdefault(span, {})
        for fuel, yen in _prices(named, path, number):
            if known.setdefault(fuel, yen) != yen:
                raise InputError(say("prices-differ", file=path, row=number, fuel=fuel, a=known[fuel], b=yen))
    if not (indexes or any(windows.values())):
        raise InputError(say("no-prices", file=path))
    return PriceSeries(str(path), {span: FuelPrices(yen) for span, yen in sorted(windows.items())}, indexes)


def _columns(header: Sequence[str]) -> list[tuple[str, int]]:
    """Beside three-month fuel prices, a month or an exchange rate is only a remark."""
    found = [
        (name, index)
        for index, text in enumerate(map(cells.heading, header))
        for name, pattern in _HEADERS.items()
        if re.fullmatch(pattern, text)
    ]
    names = {name for name, _ in found}
    if names.isdisjoint(("cp", "mb")):
        return [each for each in found if each[0] not in ("month", *INDEXES)]
    has_span = {"from", "to"} <= names or "period" in names
    return [each for each in found if each[0] not in (("month",) if has_span else FUELS)]


def _is_header(row: Sequence[str]) -> bool:
    names = {name for name, _ in _columns(row)}
    return bool(names & {*FUELS, *INDEXES}) and ({"from", "to"} <= names or bool(names & {"period", "month"}))


def _is_remark(row: dict[str, str]) -> bool:
    """A note, a row of units or a total: a row that gives no price for any span of months."""
    dates = [text for name, text in row.items() if name not in (*FUELS, *INDEXES)]
    if any(map(cells.month_span, dates)):
        return False
    priced = any(cells.number(row.get(name, "")) for name in (*FUELS, *INDEXES))
    return not priced or any(re.search(cells.TOTAL_LABEL, text) for text in dates)


def _indexes(row: dict[str, str], span: Span, path: Path, number: int) -> Iterator[tuple[IndexName, Decimal]]:
    for name in INDEXES:
        if not cells.is_blank(text := row.get(name, "")):
            value = cells.number(text)
            if value is None or not is_likely(name, value):
                raise InputError(say("bad-index", file=path, row=number, name=name, value=text))
            if span[0] != span[1]:
                raise InputError(say("index-span", file=path, row=number, name=name))
            yield name, value


def _span(row: dict[str, str], path: Path, number: int) -> Span:
    text = (
        f"{row['from']}..{row['to']}"
        if {"from", "to"} <= row.keys()
        else row.get("period", row.get("month", ""))
    )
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
