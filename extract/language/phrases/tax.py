"""Tax in words: a SIDE (消費税等相当額を含みません), the factor (1+消費税率), and a named rate."""

from decimal import Decimal
from typing import Any

from extract.language.phrases.grammar import REJECT, Rule
from extract.language.words import Match, Unit

_LOWEST_RATE, _HIGHEST_RATE = Decimal("0.01"), Decimal("0.3")


def is_local_tax(word: Unit) -> bool:
    return word.text.startswith("地方")


def is_tax_rate(value: Decimal | None) -> bool:
    """Whether it can be one. A damaged figure can."""
    return value is None or _LOWEST_RATE <= value < _HIGHEST_RATE


def _rate(found: Match) -> Any:
    return found["rate"].value if is_tax_rate(found["rate"].value) else REJECT


_NAMED = (
    "TAX (NO AMOUNT | NI [PLAIN ARISE] AMOUNT)? (OPEN [^OPEN CLOSE ROUNDING]{1,6} CLOSE"
    " | TAX_PERCENT)? [WO HA GA MO]? COMMA?"
)

RULES = (
    Rule(
        "TAX_PERCENT",
        "((?<=[TAX TAX_RATE SIDE]) | (?<=[TAX TAX_RATE SIDE] [OPEN HA COLON EQUALS NO WO])) rate:PERCENT",
        _rate,
    ),
    Rule(
        "TAX_PERCENT",
        "rate:PERCENT (?=CLOSE? (NO | NI [PLAIN ARISE] | PLAIN NO)? [TAX TAX_RATE SIDE])",
        _rate,
    ),
    Rule(
        "TAX_FACTOR",
        "whole:PERCENT PLUS TAX_RATE",
        lambda found: None if found["whole"].value == 1 else REJECT,
    ),
    Rule(
        "TAX_FACTOR",
        "ONE (PLUS REF? TAX_RATE | NI TAX_RATE WO ADD COMPUTE? [AMOUNT SHARE] | TO TAX_RATE TO? NO? SUM)"
        " | TAX_RATE NI ONE WO ADD COMPUTE? [AMOUNT SHARE]",
    ),
    Rule(
        "SIDE",
        f"{_NAMED} (INCLUDE HA? NOT | EXCEPT (?!NOT) | SEPARATELY (?![ADD BILL COMMA])"
        f" | [ADD INCLUDE] EARLIER)",
        lambda _: "excl",
    ),
    Rule("SIDE", f"{_NAMED} (INCLUDE | EXCEPT NOT)", lambda _: "incl"),
)
