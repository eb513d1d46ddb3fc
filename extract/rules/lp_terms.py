"""The formulas of LP gas as sums of products, so that each figure is known by what it multiplies."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from math import prod
from typing import Literal, NamedTuple

from extract.language.formulas import Expr, Formula, formulas_in
from extract.language.phrases.grammar import Grammar, Rule
from extract.language.words import Match, Unit, Words
from extract.ledger.record import Record
from extract.structure.sentence import Sentence

Kind = Literal["cp", "mb", "fx", "price", "base", "change", "rate", "tax", "figure", "name"]

MARKETS = "PRICE_INDEX EXCHANGE_RATE"
MONTHS_BACK = "OTHER_MONTH MONTHS_AGO THIS_MONTH LAG"
ARITHMETIC = "PLUS MINUS PLUS_MINUS TIMES SLASH ADD SUBTRACT MULTIPLY DIVIDE"

_MOST_PRODUCTS = 64
_DEEPEST = 4
_FIGURES = "NUMBER FIGURE FRACTION STEP QUANTITY TAX_PERCENT"
_FIGURE = f"[{_FIGURES}] [DOLLAR KILOGRAM]?"
_ITS_FIGURE = f"(OPEN {_FIGURE} CLOSE | BE? {_FIGURE})"
_NOUNS = "UNKNOWN YIELD WEIGHT"
_OF_A_COST = "UNKNOWN NAMED_FEE IMPORT_COST STATISTICS PRICE_INDEX PLAIN"
_WHEN = f"(READING NO)? [{MONTHS_BACK}] ([TO AND COMMA FROM] [{MONTHS_BACK}])* UNTIL?"
_PRICE = "[FUEL_PRICE AVERAGE PRICE]"
_ADDS_TAX = "TAX (TAX_PERCENT | PERCENT | OPEN [TAX_PERCENT PERCENT] CLOSE)? WO ADD"
# Words beside a formula that are no part of it, though they look like arithmetic.
_A_LIMIT = "PLUS_MINUS (?=YEN NO? [RELATION CAP] | PLACE)"
_APPLIES = "([RATE BASE_RATE COEFFICIENT] [NI FROM])? [ADD SUBTRACT] (?![AMOUNT])"
_BASE = "BASE_PRICE (YEN | OPEN YEN CLOSE)?"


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


# EXPR stands for an operand until the last rule, so that no rule takes one for a printed symbol.
_OPERANDS = Grammar(
    Rule("DROPPED", "OPEN [EN DOLLAR PER_TON PER_M3 M3 SLASH KILOGRAM]+ CLOSE | SLASH KILOGRAM"),
    Rule("DROPPED", "(ONE? KILOGRAM PER | PER_TON | PER_M3) NO?"),
    Rule("DROPPED", "TO (?=WO SUM) | (?<=SUBTRACT) PART | OPEN ILLUSTRATION [^OPEN CLOSE]* CLOSE"),
    Rule("TIMES", f"NO (?=[PERCENT FRACTION]) | NI COMMA? (?={_ADDS_TAX})"),
    Rule("EXPR", f"(?<=TIMES) {_ADDS_TAX}", _operand("tax")),
    Rule("DROPPED", f"{_A_LIMIT} | (?<=[IF MONTH]) HA COMMA? {_APPLIES}"),
    Rule(
        "EXPR",
        "([DIFFERENCE CHANGE] NO AMONG? COMMA?)? (YEN WO)? OVER [PART PORTION AMOUNT]",
        _operand("change"),
    ),
    Rule("EXPR", "TAX_FACTOR | ONE PLUS TAX? [PERCENT TAX_PERCENT NUM] (?=CLOSE)", _operand("tax")),
    Rule("EXPR", f"({_PRICE} TO {_BASE} | {_BASE} TO {_PRICE}) TO? NO DIFFERENCE", _operand("change")),
    Rule(
        "EXPR",
        "REF (?=[TO AND] REF | [PLUS TIMES]) | (?<=REF [TO AND]) REF | (?<=[PLUS TIMES]) REF (?![NO DE])",
        lambda found: Operand("name", found.units, found.units[0].text.strip("()")),
    ),
    Rule("EXPR", "CHANGE | DIFFERENCE", _operand("change")),
    Rule("EXPR", _BASE, _operand("base")),
    Rule("EXPR", "PRICE_INDEX NO? [WEIGHT SHARE]", _operand("name")),
    Rule("EXPR", f"PRICE_INDEX UNKNOWN (?![COLON EQUALS PRICE]) {_ITS_FIGURE}?", _operand("figure")),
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
    Rule("SYMBOL", "operand:EXPR", lambda found: found["operand"].value),
)


def _kinds(formula: Formula) -> set[Kind]:
    return {leaf.value.kind for leaf in formula.expr.leaves() if isinstance(leaf.value, Operand)}


@dataclass
class Sum:
    """A formula multiplied out, with what the document says its names stand for."""

    sentence: Sentence
    formula: Formula
    products: list[Product] = field(default_factory=list)
    used: list[tuple[Sentence, Unit]] = field(default_factory=list)
    parts: list[Formula] = field(default_factory=list)  # its own, and those of its names
    is_whole: bool = True

    def has(self, *kinds: Kind) -> bool:
        return any(each.of(*kinds) for each in self.products)

    def claim(self) -> None:
        for sentence, unit in self.used:
            sentence.claim(unit.within())
            sentence.subjects |= {"adjustment"}


class Formulas:
    """Those of some sentences, which may define each other's names."""

    def __init__(self, sentences: list[Sentence]) -> None:
        self._words = {each: _OPERANDS.reduced(each.words) for each in sentences}
        self._formulas = {each: formulas_in(words) for each, words in self._words.items()}

    def sums(self) -> Iterator[Sum]:
        for sentence, formulas in self._formulas.items():
            for formula in formulas:
                found = Sum(sentence, formula)
                found.products = self._of_formula(sentence, formula, found, 0)
                yield found

    def _of_formula(self, sentence: Sentence, formula: Formula, into: Sum, depth: int) -> list[Product]:
        """It is whole unless an operator beside it was left out of it."""
        words = self._words[sentence]
        inside = {unit for each in self._formulas[sentence] for unit in each.operators}
        stray = [unit for unit in words.all(ARITHMETIC) if unit not in inside]
        is_applied = words.find("SYMBOL [NI FROM] [ADD SUBTRACT]")
        into.is_whole &= not [unit for unit in stray if not (is_applied and unit.is_("ADD SUBTRACT"))]
        runs_on = Words(unit for unit in words if unit.start >= formula.end).starts("CLOSE* cost:SYMBOL $")
        into.is_whole &= not (runs_on and runs_on["cost"].value.kind in ("name", "figure"))
        into.is_whole &= not (sentence.following and sentence.following.words.starts("[PLUS TIMES SLASH]"))
        into.parts.append(formula)
        into.used += [(sentence, unit) for unit in (*formula.operators, formula.defines) if unit]
        return self._expanded(formula.expr, sentence, into, depth)

    def _expanded(self, expr: Expr, sentence: Sentence, into: Sum, depth: int) -> list[Product]:
        if expr.unit:
            return self._of_leaf(expr.unit, sentence, into, depth)
        left, right = (self._expanded(each, sentence, into, depth) for each in expr.operands)
        if expr.operator in "+-±":
            sign = -1 if expr.operator == "-" else 1
            return left + [Product(sign * each.sign, each.factors) for each in right]
        if len(left) * len(right) > _MOST_PRODUCTS or (expr.operator == "/" and len(right) != 1):
            into.is_whole = False
            return left
        if expr.operator == "/":
            inverse = tuple(replace(each, power=-each.power) for each in right[0].factors)
            right = [Product(right[0].sign, inverse)]
        return [Product(a.sign * b.sign, a.factors + b.factors) for a in left for b in right]

    def _of_leaf(self, unit: Unit, sentence: Sentence, into: Sum, depth: int) -> list[Product]:
        operand = unit.value
        if not isinstance(operand, Operand):
            into.is_whole = False
            return []
        into.used.append((sentence, unit))
        into.is_whole &= operand.kind != "figure" or bool(operand.number)
        if depth < _DEEPEST and operand.kind in ("name", "cp", "mb", "change"):
            for source, formulas in self._formulas.items():
                for formula in formulas:
                    named = formula.defines.value if formula.defines else None
                    is_other = formula is not into.formula and not (depth and source is sentence)
                    is_other &= operand.kind != "change" or Words(formula.operators).has("SLASH TIMES")
                    if isinstance(named, Operand) and named.name == operand.name and is_other:
                        if "base" in _kinds(into.formula) and "fx" in _kinds(formula):
                            return [Product(1, (Factor(operand._replace(kind="price"), sentence),))]
                        return self._of_formula(source, formula, into, depth + 1)
        if depth < _DEEPEST and operand.words.has("REF") and (item := self._item(sentence, operand.name)):
            formulas, operands = self._formulas[item], self._words[item].all("SYMBOL")
            if len(formulas) == 1:
                return self._of_formula(item, formulas[0], into, depth + 1)
            into.is_whole &= len(operands) == 1
            return self._of_leaf(operands[0], item, into, depth + 1) if operands else []
        into.is_whole &= not operand.words.has("REF")
        if operand.kind == "name" and (meanings := list(self._meanings(operand.name))):
            source, entry = meanings[0]
            into.is_whole &= len({(each[-1].value.kind, each[-1].value.number) for _, each in meanings}) == 1
            into.used += [(source, each) for each in entry]
            if entry[-1].value.kind != "name":
                return self._of_leaf(entry[-1], source, into, _DEEPEST)
        return [Product(1, (Factor(operand, sentence),))]

    def _item(self, sentence: Sentence, marker: str) -> Sentence | None:
        """The one of the list below that a formula cites."""
        sentences = list(self._words)
        below = sentences[sentences.index(sentence) + 1 :]
        return next((each for each in below if (each.clause.marker or "").strip("()") == marker), None)

    def _meanings(self, name: str) -> Iterator[tuple[Sentence, list[Unit]]]:
        """From a legend, a table of constants or a sentence: the entry's operands, its meaning last."""
        for sentence, words in self._words.items():
            in_formulas = {leaf for each in self._formulas[sentence] for leaf in each.expr.leaves()}
            for unit in words.all("SYMBOL"):
                if unit.value.name != name or unit in in_formulas:
                    continue
                rest = words.after(unit)
                following = rest.find("SYMBOL [COLON EQUALS HA] | STOP_MARK")
                entry = [unit, *(following.before if following else rest).all("SYMBOL")]
                figures = [each for each in entry if each.value.kind == "figure"]
                others = [each for each in entry if each.value.kind not in ("figure", "name")]
                is_a_symbol, is_a_row = len(name) == 1, bool(sentence.headers) and unit is words[0]
                if unit.value.kind == "figure":
                    yield sentence, [unit]
                elif (len(figures) == 1 or (figures and is_a_row)) and not rest.has("IF RELATION"):
                    yield sentence, entry[: entry.index(figures[-1]) + 1]
                elif is_a_symbol and len(entry) > 1 and not figures:
                    yield sentence, entry + others[:1]
