"""Equations in figures, such as 1,430円+197.00円×30㎥=7,340円."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from extract.text.figures import number

_NUMBER = r"\d(?:[\d,.]*\d)?(?:円\d\d銭)?"
_UNIT = r"(?:円(?:/(?:㎥|月|t|トン))?|㎥|%|日)?"
_NAME = r"(?:[一-龥]{2,8})?"  # 基本料金1,430円+単位料金197円×30㎥
_REMARK = r"(?:\([^\d()]{1,12}\))?"
_TERM = rf"\(*{_NAME}[△▲]?{_NUMBER}{_UNIT}{_REMARK}\)*"
_SIDE = rf"{_TERM}(?: ?[+\-×x*÷/] ?{_TERM})+"
_RESULT = rf"{_NAME}[\-△▲+]?{_NUMBER}…*(?:円(?:/(?:㎥|t|トン))?)?"
# Slow to compile, and seldom needed.
_EQUATION = rf"(?<![\d,.])(?P<left>{_SIDE})(?:={_SIDE})*(?P<results>(?:[=≒→⇒]{_RESULT})+)"
_PIECE = re.compile(rf"\([^\d()]+\)|(?P<number>[△▲]?{_NUMBER})(?P<unit>{_UNIT})|(?P<sign>[+\-×x*÷/()])")
_SIGNS = {"x": "×", "*": "×", "/": "÷"}


@dataclass(frozen=True, slots=True)
class Operand:
    value: Decimal
    unit: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Equation:
    start: int  # of its first figure
    end: int
    left: str
    shape: str  # n for each operand, with the signs: n+n×n
    operands: list[Operand]
    exact: Decimal | None  # None if the left side is only the tail of something longer
    results: list[Operand]  # before and after rounding


def equations(text: str) -> Iterator[Equation]:
    for found in re.finditer(_EQUATION, text) if re.search("[=≒]", text) else ():
        left, right = _pieces(text, *found.span("left")), _pieces(text, *found.span("results"))
        if left is None or right is None:
            continue
        while left[0] == "(" and left.count("(") > left.count(")"):
            del left[0]
        operands = [each for each in left if isinstance(each, Operand)]
        results = [each for each in right if isinstance(each, Operand)]
        if "-" in right:
            results = [Operand(-each.value, each.unit, each.start, each.end) for each in results]
        is_tail = re.search(r"[+\-×x*÷/][^\d=、。]{0,10}$", text[: found.start()])
        exact = None if is_tail else _value(left)
        shape = "".join(each if isinstance(each, str) else "n" for each in left)
        start = operands[0].start
        written = "(" * (len(shape) - len(shape.lstrip("("))) + text[start : found.end("left")]
        yield Equation(start, found.end(), written, shape, operands, exact, results)


def _pieces(text: str, start: int, end: int) -> list[Operand | str] | None:
    pieces: list[Operand | str] = []
    for found in _PIECE.finditer(text, start, end):
        if found["sign"]:
            pieces.append(_SIGNS.get(found["sign"], found["sign"]))
        elif digits := found["number"]:
            value = number(digits.lstrip("△▲").replace("円", ".").removesuffix("銭"))
            if value is None:
                return None
            value = value.scaleb(-2) if found["unit"] == "%" else value
            unit = "円" if digits.endswith("銭") else found["unit"]
            pieces.append(Operand(-value if digits[0] in "△▲" else value, unit, *found.span()))
    return pieces


def _value(pieces: list[Operand | str]) -> Decimal | None:
    rest = pieces[::-1]

    def factor() -> Decimal:
        piece = rest.pop()
        if isinstance(piece, Operand):
            return piece.value
        inner = total()
        rest.pop()
        return inner

    def product() -> Decimal:
        value = factor()
        while rest and rest[-1] in ("×", "÷"):
            value = value * factor() if rest.pop() == "×" else value / factor()
        return value

    def total() -> Decimal:
        value = product()
        while rest and rest[-1] in ("+", "-"):
            value = value + product() if rest.pop() == "+" else value - product()
        return value

    try:
        value = total()
    except (IndexError, ArithmeticError):
        return None
    return None if rest else value
