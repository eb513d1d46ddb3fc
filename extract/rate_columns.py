"""Reading the headers that `extract --format csv` adds for business tariffs."""

import re
from decimal import Decimal
from typing import Any, NamedTuple

from tariffs.component_model import Limit, Side
from tariffs.rate_table import ENDS

_END = rf"[{''.join(ENDS.values())}]\d+(?:\.\d+)?"
_LIMIT_COLUMN = re.compile(rf"(?P<quantity>.+?)_(?P<end>{'|'.join(ENDS)})")
_PRICE_COLUMN = re.compile(
    rf"(?P<name>.+?)(?: ×(?P<quantity>.+?)(?P<span>(?:{_END})*))?"
    rf"(?P<limits>(?: \S+?(?:{_END})+)*)"
    r"(?: \((?P<months>(?:(?:1[0-2]|[1-9]) ?)*)\))?"
    r"(?P<marks>(?: \[(?:optional|adjusted|basic|volume|minimum|extra)\])*)_(?P<side>incl|excl)"
)


class PriceColumn(NamedTuple):
    terms: dict[str, Any]  # the component's fields but for its prices
    limits: list[Limit]  # that choose this price
    side: Side


def limit_column(header: str) -> tuple[str, str] | None:
    """The quantity, and which end of its limit."""
    found = _LIMIT_COLUMN.fullmatch(header)
    return (found["quantity"], found["end"]) if found else None


def price_column(header: str) -> PriceColumn | None:
    if not (found := _PRICE_COLUMN.fullmatch(header)):
        return None
    terms: dict[str, Any] = {"name": found["name"], **_ends(found["span"] or "")}
    if found["quantity"]:
        terms["quantity"] = found["quantity"]
    if found["months"] is not None:
        terms["months"] = [int(month) for month in found["months"].split()]
    for mark in re.findall(r"\w+", found["marks"]):
        terms |= {mark: True} if mark in ("optional", "adjusted") else {"part": mark}
    limits = [Limit(quantity=re.sub(_END, "", each), **_ends(each)) for each in found["limits"].split()]
    return PriceColumn(terms, limits, "incl" if found["side"] == "incl" else "excl")


def _ends(text: str) -> dict[str, Decimal]:
    names = {sign: name for name, sign in ENDS.items()}
    return {names[each[0]]: Decimal(each[1:]) for each in re.findall(_END, text)}
