"""The operands of an LP formula: the markets, the prices, figures, names and earlier steps."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import prod
from typing import Literal, NamedTuple

from extract.language.phrases.grammar import Grammar, Rule
from extract.language.script import cited_step
from extract.language.words import Match, Unit, Words
from extract.ledger.record import Record
from extract.structure.sentence import Sentence

Kind = Literal["cp", "mb", "fx", "price", "base", "change", "rate", "tax", "figure", "name", "step"]

MARKETS = "PRICE_INDEX EXCHANGE_RATE"
MONTHS_BACK = "OTHER_MONTH MONTHS_AGO THIS_MONTH LAG"
BEFORE = "^"  # the name of the step before

_FIGURES = "NUMBER FIGURE FRACTION STEP QUANTITY TAX_PERCENT"
_FIGURE = f"[{_FIGURES}] [DOLLAR KILOGRAM]?"
_ITS_FIGURE = f"(OPEN {_FIGURE} CLOSE | BE? {_FIGURE})"
_NOUNS = "UNKNOWN YIELD WEIGHT"
_OF_A_COST = "UNKNOWN NAMED_FEE IMPORT_COST STATISTICS PRICE_INDEX PLAIN"
_OF_A_PURPOSE = "UNKNOWN NAMED_FEE IMPORT_COST COST STATISTICS PLAIN PORTION NO TO AND FROM UNTIL DE"
_WHEN = f"(READING NO)? [{MONTHS_BACK}] ([TO AND COMMA FROM] [{MONTHS_BACK}])* UNTIL?"
_PRICE = "[FUEL_PRICE AVERAGE PRICE]"
_ADDS_TAX = "TAX (TAX_PERCENT | PERCENT | OPEN [TAX_PERCENT PERCENT] CLOSE)? WO ADD"
# Words beside a formula that are no part of it, though they look like arithmetic.
_A_LIMIT = "PLUS_MINUS (?=YEN NO? [RELATION CAP] | PLACE)"
_APPLIES = "([RATE BASE_RATE COEFFICIENT] [NI FROM])? [ADD SUBTRACT] (?![AMOUNT])"
_BASE = "BASE_PRICE (YEN | OPEN YEN CLOSE)?"
# A calculation told in steps.
_STEP = "(REF | FORMULA NUMBER)"
_ITS_RESULT = "(DE? [COMPUTE PLAIN])? NO? (COMPUTE? [AMOUNT SUM PRICE]{1,2})?"
_IS_WORKED_ON = "(?=[NI WO FROM TO AND PLUS TIMES MINUS SLASH])"
_NEXT_STEP = (
    "^([LAST FIRST] NI | BELOW_REF (?=COMMA | REF | THAT) | CONTINUE"
    " | (FORMULA NUMBER | REF) (?![NO DE NI WO TO FROM AND OPERATION]) COLON?)? COMMA?+ (?<!^)"
)
_THEN = "(AFTER DE? | THEN | COMMA? EN NI [CONVERT PLAIN] | COMMA (LAST NI | BELOW_REF (?=COMMA | THAT)))"


class Operand(NamedTuple):
    kind: Kind
    words: Words
    name: str = ""
    figure: Unit | None = None

    @property
    def number(self) -> Fraction | None:
        return Fraction(self.figure.value) if self.figure and self.figure.value is not None else None


@dataclass(frozen=True, eq=False)
class Factor:
    operand: Operand
    sentence: Sentence
    power: int = 1

    def take(self, path: str, record: Record, value: Fraction) -> None:
        if figure := self.operand.figure:
            record.take(path, self.sentence, figure, None if is_as_printed(figure, value) else decimal(value))


class Product(NamedTuple):
    sign: int
    factors: tuple[Factor, ...]

    def of(self, *kinds: Kind) -> list[Factor]:
        return [each for each in self.factors if each.operand.kind in kinds]


def decimal(value: Fraction) -> Decimal:
    return (Decimal(value.numerator) / value.denominator).normalize() + 0


def is_as_printed(figure: Unit, value: Fraction) -> bool:
    return isinstance(figure.value, Decimal) and figure.value == value


def value_of(factors: list[Factor]) -> Fraction:
    return prod(((each.operand.number or Fraction(0)) ** each.power for each in factors), start=Fraction(1))


def series_of(unit: Unit) -> Literal["cp", "mb", "fx"]:
    if unit.is_("EXCHANGE_RATE"):
        return "fx"
    return "mb" if (unit.value or unit.text) in ("mb", "MB", "モントベルビュー") else "cp"


def _operand(kind: Kind | None) -> Callable[[Match], Operand]:
    def made(found: Match) -> Operand:
        words, market = found.units, found.units.last(MARKETS)
        named = words.without(f"{_FIGURES} {MONTHS_BACK} GLUE DOLLAR KILOGRAM")
        own = kind or (series_of(market) if market else "figure")
        if own == "figure" and not words.has(_FIGURES):
            own = "name"
        figure = None if own == "change" else words.last(_FIGURES)
        return Operand(own, words, "".join(each.text for each in named), figure)

    return made


def _step(found: Match) -> Operand:
    """One that is cited by its number, or as the one before."""
    cited = found.units.first("REF NUMBER")
    is_before = not cited or cited.text in ("前項", "前号", "上記", "前記")
    return Operand("step", found.units, cited_step(cited) if cited and not is_before else BEFORE)


# EXPR stands for an operand until the last rule, so that no rule takes one for a printed symbol.
OPERANDS = Grammar(
    Rule("DROPPED", "OPEN [EN DOLLAR PER_TON PER_M3 M3 SLASH KILOGRAM]+ CLOSE | SLASH KILOGRAM"),
    Rule("DROPPED", "(ONE? [KILOGRAM DOLLAR] PER | PER_TON | PER_M3) NO?"),
    Rule("DROPPED", "TO (?=WO SUM) | (?<=SUBTRACT) PART | OPEN ILLUSTRATION [^OPEN CLOSE]* CLOSE"),
    Rule("DROPPED", f"{_NEXT_STEP} | (?<=[MULTIPLY ADD DIVIDE SUBTRACT SUM]) {_THEN}"),
    Rule("TIMES", f"NO (?=[PERCENT FRACTION]) | NI COMMA? (?={_ADDS_TAX})"),
    Rule("EXPR", f"((?<=TIMES) | ^) {_ADDS_TAX}", _operand("tax")),
    Rule("DROPPED", f"{_A_LIMIT} | (?<=[IF MONTH]) HA COMMA? {_APPLIES}"),
    Rule(
        "EXPR",
        "([DIFFERENCE CHANGE] NO AMONG? COMMA?)? (YEN WO)? OVER [PART PORTION AMOUNT]",
        _operand("change"),
    ),
    Rule("EXPR", "TAX_FACTOR | ONE PLUS TAX? [PERCENT TAX_PERCENT NUM] (?=CLOSE)", _operand("tax")),
    Rule("EXPR", f"({_PRICE} TO {_BASE} | {_BASE} TO {_PRICE}) TO? NO DIFFERENCE", _operand("change")),
    Rule("DROPPED", "NO PLAIN (?=[WO NI]) | (?<=[ADD SUM MULTIPLY]) (DOLLAR NO?)? PRICE (?=[WO NI TO])"),
    Rule("EXPR", f"(?<=[TO AND]) {_STEP} (NO AMOUNT)? (?=TO? NO SUM)", _step),
    Rule(
        "EXPR", f"{_STEP} {_ITS_RESULT} {_IS_WORKED_ON} | (?<=[PLUS TIMES MINUS]) {_STEP} (?![NO DE])", _step
    ),
    Rule("EXPR", f"^(THAT | COMPUTE) {_ITS_RESULT} (?=[NI WO FROM])", _step),
    Rule("EXPR", "CHANGE | DIFFERENCE", _operand("change")),
    Rule("EXPR", _BASE, _operand("base")),
    Rule("EXPR", "PRICE_INDEX NO? [WEIGHT SHARE]", _operand("name")),
    Rule("EXPR", f"PRICE_INDEX UNKNOWN (?![COLON EQUALS PRICE]) {_ITS_FIGURE}?", _operand("figure")),
    Rule("EXPR", f"(^ | (?<=COMMA)) [{_OF_A_PURPOSE}]+ BE COMMA? {_FIGURE} (?=WO ADD)", _operand("figure")),
    Rule("EXPR", f"[{_OF_A_COST}]* [NAMED_FEE IMPORT_COST COST] PLAIN? {_ITS_FIGURE}?", _operand("figure")),
    Rule(
        "PRICE_INDEX",
        "[UNKNOWN FUEL PRICE_INDEX CONTRACT PRICE] [UNKNOWN FUEL PRICE_INDEX CONTRACT PRICE NO]*"
        " OPEN short:PRICE_INDEX CLOSE",
        lambda found: series_of(found["short"]),
    ),
    Rule(
        "EXPR",
        f"({_WHEN} NO?)? [UNKNOWN FUEL]? (PRICE_INDEX (NO? PRICE_INDEX)? | EXCHANGE_RATE+) (NO? PRICE)?"
        f" (OPEN {_WHEN} (NO? [MEAN AMOUNT PORTION])? CLOSE)?",
        _operand(None),
    ),
    Rule("EXPR", "UNKNOWN PRICE", _operand("name")),
    Rule("EXPR", f"(THIS_MONTH NO?)? {_PRICE}", _operand("price")),
    Rule("EXPR", "[RATE BASE_RATE COEFFICIENT]", _operand("rate")),
    Rule("EXPR", f"[{_NOUNS}]+ PLAIN? {_ITS_FIGURE}? | {_FIGURE} | SYMBOL", _operand(None)),
    Rule("SUM", "(?<=EXPR TO EXPR WO) ADD"),
    Rule("SYMBOL", "operand:EXPR", lambda found: found["operand"].value),
)
