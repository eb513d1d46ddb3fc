"""Usage limits (適用区分): as printed, and then as one exclusive lower and one inclusive upper limit."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Literal, NamedTuple

from extract.text.blots import MARK
from extract.text.figures import number
from extract.text.passage import Passage
from tariffs.provenance import Location

Relation = Literal["over", "at-least", "from", "up-to", "below"]

_BLOTTED = rf"(?:[\d,.]{{0,9}}{MARK}){{1,9}}+(?:[,.]\d+)*+(?!\d)"  # 6■, ■.5; for ■5 see _BLOT
_QUANTITY = re.compile(rf"(?<![\d.,])(?P<digits>{_BLOTTED}|\d(?:[\d,.]*\d)?)(?P<unit>㎥(?:/月)?)?")
_AFTER: dict[Relation, re.Pattern[str]] = {
    "over": re.compile(r"を?(?:超|こえ|越え|上回)|より(?:多|大き)|<"),
    "at-least": re.compile(r"以上|≤"),
    "below": re.compile(r"未満|に満たない|より少な"),
    "up-to": re.compile(r"まで|迄|以下|以内"),
    "from": re.compile(r"から|より|~|-(?=\d|$)"),
}
_LIMIT_WORDS = re.compile(
    r"(?:を?(?:超|こ|越)え?(?:る|ない)?|以[上下内]|未満|まで|迄|から|~)(?:の?(?:場合|とき|もの))?"
)
_DOES_NOT_EXCEED = re.compile(r"を?(?:超|こ|越)えない")
_BEFORE: dict[str, Relation] = {
    "~": "up-to",
    "-": "up-to",
    "≤": "up-to",
    "<": "below",
    ">": "over",
    "≥": "at-least",
}
_NOT_MONTHLY_USAGE = re.compile(r"毎時|/h|/時|年間|能力|号|負荷|契約(?:最大|使用可能|流量)|時間(?:当|あ)た")
_ROUNDED = re.compile(r"(?:未満|に満たない)(?:の?端数|[はを]?、?(?:切|四捨))")  # 1㎥未満の端数
_THE_REST = re.compile(r"上記以外|上記を超|それ以[上降]|[そこ]れを超")
_WIDTH = re.compile(
    r"(?:(?P<first>最初|初め|はじめ)の|(?:その)?次の|続く)(?P<digits>\d[\d,.]*)㎥(?!を?[超こ]|以上|から|~)(?:まで|分)?(?:の(?:部分|分))?"
    r"|(?:^|(?<=、))[そこ]れを超える(?:部分|分|量|使用量)(?!.*。)|^残りの?(?:使用量|量|部分|分)?$"
)
_BLOT = re.compile(rf"(?:{MARK}|[□●_])$|\d ?[A-Za-z]$|(?<![A-Za-z表])[lO]$|(?<![表第])\d $")


class Edge(NamedTuple):
    relation: Relation
    value: Decimal


@dataclass(frozen=True)
class Limits:
    lower: Edge | None = None
    upper: Edge | None = None
    is_damaged: bool = False
    lower_at: Location | None = field(default=None, compare=False)
    upper_at: Location | None = field(default=None, compare=False)
    quantity: str | None = None  # by default the month's usage
    others: tuple["Limits", ...] = ()  # those on other quantities
    # The place of a block that begins where the one before it ends. Until settled, `upper` is its width.
    follows: Hashable = None
    width: Decimal | None = field(default=None, compare=False)
    besides: tuple["Limits", ...] = ()  # other cells of a matrix that name the same table
    is_lower_blotted: bool = False  # and nothing else is damaged

    @property
    def quantities(self) -> set[str | None]:
        return {each.quantity for each in (self, *self.others) if each.lower or each.upper}

    def crosses(self, other: "Limits") -> bool:
        """They limit different quantities, as the row and the column of a matrix do."""
        return bool(self.others or other.others) and not self.quantities & other.quantities

    def joined(self, other: "Limits") -> "Limits":
        others = sorted((*self.others, *other.others), key=lambda each: each.quantity or "")
        usage = other if other.lower or other.upper else self
        return replace(usage, is_damaged=self.is_damaged or other.is_damaged, others=tuple(others))


def find_limits(passage: Passage, *, in_usage_cell: bool = False) -> tuple[Limits, int, int] | None:
    """The limits in a passage, and their span. Under a usage header, the figures need no unit."""
    text = passage.text
    if block := _by_width(passage):
        return block
    in_usage_cell |= "これを超えるもの" in text and "㎥" not in text
    if not (in_usage_cell or "㎥" in text) or _NOT_MONTHLY_USAGE.search(text):
        return None
    edges: dict[str, tuple[Edge, Location]] = {}
    spans: list[tuple[int, int]] = []
    has_unit = is_damaged = is_lower_blotted = False
    for found in _QUANTITY.finditer(text):
        if _ROUNDED.match(text, found.end()):
            continue
        relation = _relation(found)
        if relation is None:
            counts_something = re.match(r"[^()。、のと]", text[found.end() : found.end() + 1])
            is_damaged |= bool(found["unit"]) and found["digits"] != "1" and not counts_something
            continue
        value, end = number(found["digits"]), "upper" if relation in ("up-to", "below") else "lower"
        is_lower_blotted |= (is_blot := end == "lower" and bool(re.search(MARK, found["digits"])))
        is_damaged |= (
            (value is None and not is_blot)
            or end in edges
            or bool(_BLOT.search(text[max(0, found.start() - 3) : found.start()]))
        )
        edges[end] = Edge(relation, value or Decimal(0)), passage.locate(*found.span(), quote=True)
        has_unit |= bool(found["unit"])
        words = _LIMIT_WORDS.match(text, found.end())
        spans.append((found.start(), words.end() if words else found.end()))
    if not edges and in_usage_cell and (rest := _THE_REST.search(text)):
        return Limits(), *rest.span()
    if not edges or not (has_unit or in_usage_cell):
        return None
    (lower, lower_at), (upper, upper_at) = (edges.get(end, (None, None)) for end in ("lower", "upper"))
    limits = Limits(lower, upper, is_damaged or is_lower_blotted, lower_at, upper_at)
    return replace(limits, is_lower_blotted=is_lower_blotted and not is_damaged), spans[0][0], spans[-1][1]


def _by_width(passage: Passage) -> tuple[Limits, int, int] | None:
    found = _WIDTH.search(passage.text)
    if not found:
        return None
    place = passage.spans[0].paragraph, passage.locate(), found.start()
    if not found["digits"]:
        return Limits(follows=place), *found.span()
    size, at = number(found["digits"]), passage.locate(*found.span("digits"), quote=True)
    limits = Limits(None, Edge("up-to", size or Decimal(0)), not size, None, at)
    return limits if found["first"] else replace(limits, follows=place), *found.span()


def edge_at(found: re.Match[str]) -> tuple[Relation | None, int]:
    """Which limit a figure is, and where the words that say so end."""
    words = _LIMIT_WORDS.match(found.string, found.end())
    relation = None if _ROUNDED.match(found.string, found.end()) else _relation(found)
    return relation, words.end() if words else found.end()


def _relation(found: re.Match[str]) -> Relation | None:
    text, end = found.string, found.end()
    if _DOES_NOT_EXCEED.match(text, end):
        return "up-to"
    for relation, pattern in _AFTER.items():
        is_month_range = relation == "from" and re.compile(r"(?:から|~|-)\d+[月日]").match(text, end)
        if pattern.match(text, end) and not is_month_range:
            return relation
    if not found["unit"] and text[end : end + 1] not in ("", "(", ")", "の"):
        return None
    before = text[: found.start()]
    return "up-to" if before.endswith(("から", "超え", "こえ")) else _BEFORE.get(before[-1:])


class Range(NamedTuple):
    over: Decimal | None
    up_to: Decimal | None
    below: Decimal | None


def metering_step(limits: Sequence[Limits]) -> Decimal | None:
    """0.1 where the limits are printed with a decimal."""
    places = [edge.value.as_tuple().exponent for each in limits for edge in (each.lower, each.upper) if edge]
    finest = min((place for place in places if isinstance(place, int)), default=0)
    return Decimal(1).scaleb(finest) if finest < 0 else None


def ranges(table: Sequence[Limits], step: Decimal) -> list[Range]:
    """The ranges of one table's bands, in order. A limit that is not printed is the neighbour's."""
    uppers = [_up_to(each.upper, step) for each in table]
    # 0~20, 20~80 shares its limits; 0~20, 21~80 steps. A shared limit among stepped ones is an overlap.
    starts = [(each.lower.value, above) for each, above in zip(table[1:], uppers, strict=False) if each.lower]
    is_stepped = any(above is not None and start == above + step for start, above in starts)
    overs = [
        _over(each.lower, above, step, is_stepped)
        for each, above in zip(table, [None, *uppers], strict=False)
    ]
    if not any(each.upper for each in table):
        uppers = [*overs[1:], None]
    belows = [each.upper.value if each.upper and each.upper.relation == "below" else None for each in table]
    return list(map(Range, overs, uppers, belows))


def _up_to(edge: Edge | None, step: Decimal) -> Decimal | None:
    return None if edge is None else edge.value - step if edge.relation == "below" else edge.value


def _over(edge: Edge | None, above: Decimal | None, step: Decimal, is_stepped: bool) -> Decimal | None:
    if edge is None:
        return above
    if edge.relation == "over" or (edge.relation == "from" and edge.value == above and not is_stepped):
        return edge.value
    return edge.value - step if edge.value else None
