"""The parts of the adjustment's formula: its shape, its coefficient and its tax factor."""

from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from extract.language.formulas import Expr
from extract.language.words import Unit, Words
from extract.structure.sentence import Sentence
from tariffs import law

_LARGEST_COEFFICIENT = 10
LARGEST_PER_YEN = Decimal("0.003")  # 変動額×0.00083 is 0.083円 for 100円
NEAR = 8  # units
_OF_THE_RATE = "[ADJUSTMENT COEFFICIENT RATE BASE_RATE ADJUSTED_RATE CHANGE FORMULA] | ^[REF THAT]"
_ADDS_TAX = "TAX (OPEN TAX_PERCENT CLOSE)? (PLAIN|AMOUNT)? WO [ADD MULTIPLY] | TAX_FACTOR | TAX_RATE"


class Shape(NamedTuple):
    """A formula reduced to base rate + `sign` × coefficient × change ÷ `per` × `multiplier` × tax factor."""

    sign: int
    per: Decimal
    multiplier: Decimal
    has_tax_factor: bool
    has_base_rate: bool


def shape_of(expr: Expr) -> Shape | None:
    """None unless the formula has that shape, however it is spelt. Its coefficient counts as 1."""

    def at(base_rate: int, change: int, tax: Fraction) -> Fraction | None:
        values: dict[str, int | Fraction] = {
            "BASE_RATE": base_rate,
            "RATE": base_rate,
            "CHANGE": change,
            "AVERAGE": change,
            "BASE_PRICE": 0,
            "COEFFICIENT": 1,
            "TAX_RATE": tax,
            "TAX_FACTOR": 1 + tax,
        }
        return expr.value(lambda unit: Fraction(values[unit.concept]) if unit.concept in values else None)

    slope, weight, taxed = at(0, 1, Fraction(0)), at(1, 0, Fraction(0)), at(0, 1, Fraction(1))
    if not slope or weight not in (0, 1) or taxed not in (slope, 2 * slope):
        return None
    if at(7, 13, Fraction(1)) != 7 * weight + 13 * taxed:
        return None
    size = Decimal(abs(slope.numerator)) / slope.denominator
    per = Decimal(1).scaleb(-size.adjusted())
    return Shape(1 if slope > 0 else -1, per + 0, size * per, taxed != slope, bool(weight))


def tax_factor_in(words: Words, sentence: Sentence) -> tuple[Sentence, Words, Decimal | None] | None:
    """(1+消費税率) in any words, with its value where that is printed: ×1.10, (1+10%), ×110/100."""
    for found in words.matches(
        "ONE PLUS part:[PERCENT TAX_PERCENT NUM]"
        " | ((?<=[TIMES NI]) | (?=NUM WO MULTIPLY)) (whole:[NUM PERCENT FRACTION] (SLASH of:NUM)?)"
    ):
        part, whole, of = found.get("part"), found.get("whole"), found.get("of")
        value = part.value and 1 + part.value if part else whole.value if whole else None
        if isinstance(value, Fraction):
            value = Decimal(value.numerator) / value.denominator
        value = value / of.value if value and of and of.value else value
        if value and 1 < value < Decimal("1.2"):
            return sentence, found.units, value
    return (sentence, worded.units, None) if (worded := words.find(_ADDS_TAX)) else None


def is_coefficient(sentence: Sentence, unit: Unit) -> bool:
    before, after = sentence.words.before(unit), sentence.words.after(unit)
    if unit.value is not None and not 0 < abs(unit.value) < _LARGEST_COEFFICIENT:
        return False
    is_small = unit.value is not None and unit.value < 1
    if unit.concept == "PERCENT":
        return unit.text.startswith("1000分の") and bool(before.ends("CHANGE WO NUM DE DIVIDE COMMA?"))
    if unit.value is not None and unit.value < 0:
        return before.has("COEFFICIENT") and bool(before.ends("RELATION NO? IF HA? COMMA?"))
    is_named = (before[-NEAR:] + after[:NEAR]).has("CHANGE COEFFICIENT STEP")
    if unit.concept == "YEN":
        return is_named or is_small
    is_weight = (
        before[-4:].has("FUEL")
        or after[:2].has("FUEL")
        or any("α" <= each.text <= "ω" for each in before[-3:])
    )
    is_named = is_named or bool(before.find("[MINUS] [AVERAGE BASE_PRICE YEN] CLOSE TIMES $"))
    return is_small and is_named and not is_weight and not before.ends("ONE PLUS")


def is_twin(words: Words, first: Unit, second: Unit) -> bool:
    """The same coefficient on the other tax side, marked so or worked out."""
    between = words.after(first).before(second)
    is_taxed = any((first.value or 0) * (1 + rate) == second.value for _, rate in law.RISES)
    is_marked = (between + words.after(second)[:2]).has("SIDE TAX")
    return (len(between) < 6 and is_marked) or (len(between) < 12 and is_taxed)


def holds_tax(unit: Unit) -> bool:
    """0.0891 is 0.081 with 10% tax, though nothing beside it may say so."""
    value = unit.value or Decimal(0)
    value *= 100 if value < LARGEST_PER_YEN else 1
    return value != round(value, 3) and any(
        value / (1 + r) == round(value / (1 + r), 3) for _, r in law.RISES
    )


def is_said_to_hold_tax(about: list[Sentence]) -> bool:
    """基準単価は、消費税等相当額を含みます."""
    found = (each.words.find("COEFFICIENT HA [^HA NOT OPERATION]* side:SIDE BE? STOP_MARK") for each in about)
    return any(each["side"].value == "incl" for each in found if each)


def tax_factor_elsewhere(about: list[Sentence]) -> tuple[Sentence, Words, Decimal | None] | None:
    """Prose may give it in a sentence of its own."""
    of_the_rate = (
        each
        for each in about
        if each.words.find(_OF_THE_RATE) and not each.words.has("EARLY_CHARGE INCLUDE BASIC VOLUME")
        if not each.words.has("SIDE") or each.words.has("OPERATION TAX_FACTOR")  # else it only gives a side
    )
    return next(filter(None, (tax_factor_in(each.words, each) for each in of_the_rate)), None)
