"""The adjustment of LP gas: the change in yen a tonne, ÷ 1,000 ÷ the cubic metres in a kilogram (産気率)."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.rules.adjustment_formula import tax_factor_elsewhere
from extract.rules.directions import BRANCHES, Direction, conditions, sign_in_words
from extract.rules.lp_sums import Sum, outermost
from extract.rules.lp_terms import Factor, Product, decimal, value_of
from extract.rules.move_limits import BAND
from extract.rules.moves import Moves
from extract.rules.price_index import pass_over
from extract.structure.sentence import Sentence

KILOGRAMS = 1000  # in a tonne

_YIELDS = (Fraction(3, 10), Fraction(7, 10))  # butane gives 0.355 m³, and propane about 0.5
_TAX_FACTORS = (1, Fraction(6, 5))


class Slope(NamedTuple):
    """A formula that comes to the change × `coefficient` ÷ `divisor`, with its tax factor."""

    found: Sum
    sign: int
    divisor: Factor | None
    coefficient: Factor | None
    tax: list[Factor]
    scale: int  # 1,000 if the change is in yen a kilogram
    origin: Factor | None  # the figure that the move is measured from, where the base price is not named
    offset: tuple[int, Factor] | None = (
        None  # a dead band's size, with the sign that it has beside the change
    )


def _is_yield(value: Fraction | Decimal | None) -> bool:
    return any(_YIELDS[0] < Fraction(value or 0) / scale < _YIELDS[1] for scale in (1, KILOGRAMS))


def yields_in(sentence: Sentence) -> list[Unit]:
    """Figures that can only be one, and the word itself."""
    divisors = sentence.words.matches(
        "SLASH (OPEN (NUM TIMES)?)? by:[NUM QUANTITY] | on:[NUM QUANTITY] (SLASH KILOGRAM)? CLOSE? DE DIVIDE"
    )
    figures = (found.get("by") or found["on"] for found in divisors)
    is_of_heat = sentence.words.has("DAYS DAY_COUNT INTEREST")
    return [unit for unit in figures if _is_yield(unit.value) and not is_of_heat] + sentence.words.all(
        "YIELD"
    )


def slopes_of(sums: list[Sum]) -> list[Slope]:
    slopes = list(filter(None, map(_slope_of, sums)))
    kept = outermost([each.found for each in slopes])
    return [slope for slope in slopes if any(slope.found is each for each in kept)]


def moves_of(slopes: list[Slope], sums: list[Sum], about: list[Sentence]) -> Moves:
    """変動額 is the difference of the prices, unless its unit or its formula says otherwise."""
    scale = slopes[0].scale if slopes else 1
    worked = [
        each
        for each in sums
        if each.formula.defines
        and getattr(each.formula.defines.value, "kind", None) == "change"
        and Words(each.formula.operators).has("SLASH TIMES")
    ]
    is_by_volume = any(each.words.find("PER_M3 NO? CHANGE | CHANGE OPEN EN? PER_M3") for each in about)
    if is_by_volume or any(map(_slope_of, worked)):
        return Moves(scale, "amount")
    return Moves(scale, None if worked else "change")


def _slope_of(found: Sum) -> Slope | None:
    moves = [each for each in found.products if not each.of("rate")]
    rates = [each for each in found.products if each.of("rate")]
    if not found.is_whole or len(rates) > 1 or any(each.sign < 0 or len(each.factors) > 1 for each in rates):
        return None
    offset = None
    if not (move := _move(moves)) and len(moves) > 1:
        move = _move(moves[:-1])
        offset = _offset(move, moves[-1]) if move else None
        move = move if offset else None
    if not move:
        return None
    rest = [each for each in move.factors if each not in move.of("change", "price")]
    if any(each.operand.kind != "figure" and (each.operand.kind, each.power) != ("tax", 1) for each in rest):
        return None

    def pick(fits: Callable[[Fraction, int], bool]) -> Factor | None:
        figures = (each for each in rest if each.operand.kind == "figure")
        if picked := next(
            (each for each in figures if fits(each.operand.number or Fraction(0), each.power)), None
        ):
            rest.remove(picked)
        return picked

    divisor = pick(lambda number, power: power < 0 and _is_yield(number))
    tonne = pick(lambda number, power: number**power * KILOGRAMS == 1)
    coefficient = pick(
        lambda number, power: power > 0 and (_is_yield(1 / number) if not divisor else number < 1)
    )
    is_a_tonnes = bool(divisor and (divisor.operand.number or 0) > 1)
    worded = [each for each in rest if each.operand.kind == "tax"]
    is_taxed = len(rest) == 1 if worded else _TAX_FACTORS[0] < value_of(rest) < _TAX_FACTORS[1]
    if not (divisor or (coefficient and tonne)) or (tonne and is_a_tonnes) or (rest and not is_taxed):
        return None
    scale = 1 if tonne or is_a_tonnes else KILOGRAMS
    shared = {id(each.operand) for each in move.factors}
    own = [
        x
        for each in moves[: -1 if offset else None]
        for x in each.of("figure")
        if id(x.operand) not in shared
    ]
    return Slope(found, move.sign, divisor, coefficient, rest, scale, own[0] if own else None, offset)


def _offset(move: Product, last: Product) -> tuple[int, Factor] | None:
    """A figure that is multiplied by all that the change is."""
    operands = {id(each.operand) for each in move.factors}
    own = [each for each in last.factors if id(each.operand) not in operands]
    is_like_it = len(own) == 1 and len(last.factors) == len(move.factors)
    return (
        (last.sign * move.sign, own[0])
        if is_like_it and last.of("figure")[:1] == own and own[0].power == 1
        else None
    )


def read_offsets(slopes: list[Slope], record: Record) -> None:
    """A formula may take the dead band off the move. It can take off nothing else."""
    for slope in slopes:
        if slope.origin:
            _read_origin(slope, slope.origin, record)
        if slope.offset:
            (sign, factor), found = slope.offset, slope.found
            size = record.values.get(f"{BAND}.size")
            is_a_fall = not found.has("change") and _direction(found) == "below" and slope.sign > 0
            is_the_band = (
                size and value_of([factor]) * slope.scale == size and record.values[f"{BAND}.of"] == "change"
            )
            is_for_each = found.has("change") or _direction(found)
            if is_the_band and is_for_each and sign == (1 if is_a_fall else -1):
                record.state(f"{BAND}.excess_only", True, found.sentence, *factor.operand.words)
            else:
                found.sentence.doubt(*found.formula.operators)


def _read_origin(slope: Slope, origin: Factor, record: Record) -> None:
    """A move is measured from the base price, or from the dead band's end on its own side."""
    found, values = slope.found, record.values
    base = values.get("adjustment.base_price")
    beyond = value_of([origin]) * slope.scale - Fraction(base) if base else None
    side = {"above": 1, "below": -1, None: 0}[_direction(found)]
    is_the_end = values.get(f"{BAND}.of") == "change" and beyond == side * values[f"{BAND}.size"]
    if beyond and is_the_end:
        record.state(f"{BAND}.excess_only", True, found.sentence, *origin.operand.words)
    elif beyond != 0:
        found.sentence.doubt(*origin.operand.words)


def _move(products: list[Product]) -> Product | None:
    """The term of the change; or that of the price, where the base price has the same term negated."""
    moving = [each for each in products if each.of("change", "price")]
    if len(moving) != 1 or [each.power for each in moving[0].of("change", "price")] != [1]:
        return None
    move, others = moving[0], [each for each in products if each is not moving[0]]
    if move.of("change"):
        return None if others else move
    if len(others) != 1 or others[0].sign == move.sign:
        return None
    operands = {id(each.operand) for each in move.factors}
    own = [each for each in others[0].factors if id(each.operand) not in operands]
    is_base = len(own) == 1 and own[0].operand.kind in ("base", "figure") and own[0].power == 1
    return move if is_base and len(others[0].factors) == len(move.factors) else None


def read_slopes(slopes: list[Slope], about: list[Sentence], record: Record) -> None:
    for slope in slopes:
        found = slope.found
        found.claim()
        direction = _direction(found) if len(slopes) > 1 else None
        has_rate = found.has("rate") and not Words(found.formula.operators).has("PLUS_MINUS")
        if slope.sign < 0 and not (direction and found.has("change") == has_rate):
            found.sentence.doubt(*found.formula.operators)
        for name in [direction] if direction else BRANCHES:
            path = f"adjustment.{name}"
            is_signed = direction and has_rate and found.has("change")
            sign = ("+" if slope.sign > 0 else "-") if is_signed else sign_in_words(about, name)
            record.state(f"{path}.sign", sign, found.sentence, *found.formula.operators)
            record.put(f"{path}.per", Decimal(KILOGRAMS))
            if slope.coefficient:
                slope.coefficient.take(f"{path}.coefficient", record, value_of([slope.coefficient]))
            else:
                record.state(f"{path}.coefficient", Decimal(1), found.sentence, *found.formula.operators)
            if slope.divisor:
                size = 1 / value_of([slope.divisor])
                slope.divisor.take(f"{path}.divisor", record, size / KILOGRAMS if size > 1 else size)
            _read_tax(slope, path, about, record)
    for slope in slopes:
        pass_over(slope.found, record)


def _direction(found: Sum) -> Direction | None:
    sentence, before = found.sentence, found.sentence.before_in_clause
    own = Words(unit for unit in sentence.words if unit.end <= found.formula.start)
    for words in (own, before.words if before else Words(), sentence.headings):
        if named := conditions(words):
            return named[-1][1]
    return None


def _read_tax(slope: Slope, path: str, about: list[Sentence], record: Record) -> None:
    sentence = slope.found.sentence
    multiplier: Decimal | None = None
    if slope.tax:
        first = slope.tax[0]
        place, words = first.sentence, first.operand.words
        if first.operand.figure:
            multiplier = decimal(value_of(slope.tax) + (first.operand.kind == "tax"))
    elif elsewhere := tax_factor_elsewhere([each for each in about if not each.words.has("CHARGE")]):
        place, words, multiplier = elsewhere
        for each in words:
            record.dismiss(place, each, "repeated")
    else:
        record.put(f"{path}.tax", "none", sentence.locate())
        return
    record.state(f"{path}.tax", "factor", place, *words)
    if multiplier:
        record.put(f"{path}.tax_multiplier", multiplier, place.locate(words[0], words[-1], quote=True))
