"""Reading a notice of rates: a figure in each row, a column for each table, or a column for each month."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from tariffs import cells
from tariffs.adjusting import month_text
from tariffs.errors import InputError
from tariffs.model import Side, Tariff
from tariffs.request import YearMonth
from tariffs.sheets import read_table
from verify.notices.subsidies import say
from verify.notices.summary import Quantity

# The columns that say which figure a row holds.
_LABELS = {
    "month": "(?:reading)?month|(?:検針|適用|対象)?年?月分?",
    "plan": "plan|契約種別|契約|(?:料金)?プラン名?|料金メニュー|料金種別",
    "season": "season|季節|期別",
    "table": "table|band|(?:適用)?料金表(?:区分)?|(?:料金)?区分",
    "up_to": "upto",
    "subsidy": "subsidy|(?:政府)?(?:補助|支援|値引き?)(?:金|額|単価)?",
}
_FIGURES: dict[Quantity, str] = {
    "unit_rate": "(?:adjusted|published)?(?:unit)?rate|unitprice"
    "|(?:調整後?)?(?:単位料金|従量料金(?:単価)?|(?:従量)?単価)",
    "adjustment": "adjustment|(?:原料費|単位料金|単価)?調整(?:額|単価)",
    "average_price": "averageprice|平均原料価格",
    "price_change": "pricechange|(?:原料価格)?変動額",
}
# Columns of `rates --format csv` that repeat the tariff or the price file.
_REPEATED = ("over", "pricesfrom", "pricesto", "taxbasis", "baserate")
_SIDES: dict[Side, str] = {
    "incl": "税込み?|incl(?:uding)?(?:tax)?",
    "excl": "税抜き?|税別|excl(?:uding)?(?:tax)?",
}
_SUBSIDY = "(?:補助|支援|値引き?)(?:適用)?"
_BEFORE_SUBSIDY = f"{_SUBSIDY}前|beforesubsidy"
_QUALIFIER = re.compile("|".join([*_SIDES.values(), _BEFORE_SUBSIDY, f"{_SUBSIDY}後|aftersubsidy"]))
_TABLE_WORDS = re.compile(r"^(?:料金表|table)|(?:表|群|料金)$")


@dataclass(frozen=True, slots=True)
class Column:
    """A column of figures, with the labels that its header gives them."""

    quantity: Quantity
    side: Side | None
    before_subsidy: bool
    labels: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Figure:
    row: int
    text: str
    column: Column
    labels: dict[str, str]  # as written, and only those that are filled in


@dataclass(frozen=True, slots=True)
class Notice:
    figures: list[Figure]
    unread_columns: list[str]


def table_key(name: str | None) -> str:
    """料金表Ａ, A表 and a are one name."""
    return _TABLE_WORDS.sub("", cells.heading(name or ""))


def read_notice(path: Path, tariff: Tariff, month: YearMonth | None = None) -> Notice:
    """`month` is for a notice that names none."""
    tables = {table_key(band.name) for each in tariff.schedules() for band in each.season.bands if band.name}
    table = read_table(path, partial(_is_header, tables=tables))
    if table is None:
        raise InputError(say("no-notice-header", file=path))
    labels = {index: name for index, text in enumerate(table.header) if (name := _label(text))}
    columns = {index: found for index, text in enumerate(table.header) if (found := _column(text, tables))}
    if len(set(labels.values())) < len(labels):
        raise InputError(say("label-twice", file=path, names=[table.header[index] for index in labels]))
    if "month" not in labels.values() and not any("month" in each.labels for each in columns.values()):
        if month is None:
            raise InputError(say("no-month-column", file=path))
        above = {"month": month_text(month)}
    else:
        above = {}
    figures = list(_figures(table.rows, labels, columns, above))
    if not figures:
        raise InputError(say("no-figures", file=path))
    others = (text for index, text in enumerate(table.header) if index not in labels | columns)
    return Notice(figures, [text for text in others if cells.heading(text) not in ("", *_REPEATED)])


def _figures(
    rows: dict[int, list[str]], labels: dict[int, str], columns: dict[int, Column], above: dict[str, str]
) -> Iterator[Figure]:
    for number, row in rows.items():
        own = {
            name: cells.tidy(row[index]) for index, name in labels.items() if not cells.is_blank(row[index])
        }
        # A month or a plan is often written once, in a cell merged over its tables.
        above |= {name: own[name] for name in ("month", "plan") if name in own}
        for index, column in columns.items():
            if not cells.is_blank(row[index]):
                yield Figure(number, row[index], column, above | own | column.labels)


def _label(header: str) -> str | None:
    text = cells.heading(header)
    return next((name for name, pattern in _LABELS.items() if re.fullmatch(pattern, text)), None)


def _column(header: str, tables: set[str]) -> Column | None:
    whole = re.sub(r"[-_.]", "", cells.squeeze(header))
    side = next((side for side, pattern in _SIDES.items() if re.search(pattern, whole)), None)
    column = partial(Column, side=side, before_subsidy=bool(re.search(_BEFORE_SUBSIDY, whole)))
    text = cells.heading(re.sub(r"\([・、,]*\)", "", _QUALIFIER.sub("", whole)))
    for quantity, pattern in _FIGURES.items():
        if re.fullmatch(pattern, text):
            return column(quantity)
    if table_key(text) in tables or re.fullmatch("[a-z]", table_key(text)):
        return column("unit_rate", labels={"table": table_key(text).upper()})
    month = cells.month(header) or cells.month(text)
    return column("unit_rate", labels={"month": month_text(month)}) if month else None


def _is_header(row: Sequence[str], tables: set[str]) -> bool:
    return any(map(_label, row)) and any(_column(text, tables) for text in row if not _is_stamp(text, row))


def _is_stamp(text: str, row: Sequence[str]) -> bool:
    """The month in a title such as "検針月, 2024年1月", which heads no column."""
    return bool(cells.month(text)) and "month" in map(_label, row)
