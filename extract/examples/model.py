"""What an example prints: the words that set it up, and its amounts, each with what it is said to be."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from tariffs.provenance import Location

Kind = Literal[
    "charge",  # the bill at some stage: before or after a discount or tax
    "total",
    "net",  # before tax
    "cap",
    "tax",
    "discount",
    "basic",
    "volume",
    "rate",
    "base-rate",
    "adjustment",
    "subsidy",
    "average",
    "base-price",
    "change",
    "lng",
    "lpg",
    "propane",
    "butane",
    "cp",
    "mb",
    "fx",
    "aside",  # in brackets after a charge, with no label: its tax, or its other tax side
    "earlier",  # under the former tariff, or the difference from it
    "unknown",
]


@dataclass(frozen=True, slots=True)
class Amount:
    kind: Kind
    value: Decimal
    at: Location
    is_rough: bool = False  # 約8,400円


@dataclass(frozen=True, slots=True)
class Sum:
    """An equation in figures, with the exact value of its left side."""

    text: str
    exact: Decimal
    result: Amount


@dataclass(slots=True)
class Case:
    """One bill: a worked example, or one cell of a reckoner."""

    usage: Decimal | None = None
    amounts: list[Amount] = field(default_factory=list)
    sums: list[Sum] = field(default_factory=list)

    def first(self, kind: Kind) -> Decimal | None:
        return next((each.value for each in self.amounts if each.kind == kind), None)

    @property
    def has_bill(self) -> bool:
        return any(each.kind in ("charge", "total", "net") for each in self.amounts)


@dataclass(slots=True)
class Example:
    """Bills under the same conditions. With no case, it is an example that could not be taken apart."""

    at: Location
    words: tuple[str, ...]  # captions, headers and its own text, outermost first
    cases: list[Case] = field(default_factory=list)
    given: list[Amount] = field(default_factory=list)  # the amounts in its captions and notes
    unlabelled: str = ""  # the header of a series, where it does not say what the amounts are
