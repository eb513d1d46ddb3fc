"""A program's answer, held against the reference bill."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation

from tariffs.bill import Bill
from tariffs.messages import Catalogue
from tariffs.request import Request
from verify.vectors.protocol import EXPECTED, expected_of

say = Catalogue("verify/conform")

Answer = Mapping[str, object]

_NOT_FIGURES = ("table", "due_date")
_LONGEST_QUOTE = 200


@dataclass(frozen=True, slots=True)
class Mismatch:
    field: str
    expected: str
    found: str | None


@dataclass(frozen=True, slots=True)
class Disagreement:
    request: Request
    bill: Bill
    mismatches: tuple[Mismatch, ...]
    error: str | None = None  # what the program gave in place of a bill


def quoted(value: object) -> str:
    """A program's output on one short line."""
    text = " ".join(str(value).split())
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}…"


def given_fields(answer: Answer) -> set[str]:
    return {name for name in EXPECTED if answer.get(name) is not None}


def disagreement(request: Request, bill: Bill, answer: Answer) -> Disagreement | None:
    """The total is always compared, and interest whenever any is due. Other fields are if they are given."""
    if answer.get("error"):
        return Disagreement(request, bill, (), quoted(answer["error"]))
    compared = given_fields(answer) | {"total"} | ({"interest"} if bill.interest else set())
    mismatches = tuple(
        Mismatch(name, str(expected), None if answer.get(name) is None else quoted(answer[name]))
        for name, expected in expected_of(bill).items()
        if name in compared and expected is not None and not _same(name, str(expected), answer.get(name))
    )
    return Disagreement(request, bill, mismatches) if mismatches else None


def _same(name: str, expected: str, found: object) -> bool:
    if name in _NOT_FIGURES:
        return expected == str(found)
    try:
        return Decimal(expected) == Decimal(str(found))
    except InvalidOperation:
        return False
