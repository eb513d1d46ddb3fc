"""What a result means to a reader: whose fault it is, if anyone's.

A status says what fails a run. An unread figure fails it as a wrong price does, but says nothing against
the tariff, and a check may be skipped for want of a subject or for want of knowledge.
"""

from collections.abc import Iterable
from typing import Literal

from tariffs.messages import Catalogue
from verify.result import STATUSES, Result, Status

say = Catalogue("verify/verdicts")

Verdict = Literal["wrong", "look", "undecided", "inapplicable", "note", "holds"]

VERDICTS: tuple[Verdict, ...] = ("wrong", "look", "undecided", "inapplicable", "note", "holds")
OPEN: tuple[Verdict, ...] = VERDICTS[:3]  # what keeps a document from holding

_OF_STATUS: dict[Status, Verdict] = {
    "error": "wrong",
    "warning": "look",
    "note": "note",
    "skipped": "undecided",
    "pass": "holds",
}


def verdict_of(result: Result) -> Verdict:
    """A waiver does not change it: an accepted error is still an error."""
    return result.gap or _OF_STATUS[result.status]


def gravity(result: Result) -> tuple[bool, int, int]:
    """Sorts the worst first: wrong, unread, to look at, then the rest, and last what is waived."""
    return result.waived is not None, STATUSES.index(result.status), VERDICTS.index(verdict_of(result))


def verdict_of_document(results: Iterable[Result]) -> Verdict:
    """That of its gravest open result. It is "note" if it holds but for findings that are waived."""
    results = list(results)
    if open_ := [each for each in results if each.waived is None and verdict_of(each) in OPEN]:
        return verdict_of(min(open_, key=gravity))
    if any(each.waived is not None for each in results):
        return "note"
    return "holds" if any(each.status == "pass" for each in results) else "undecided"
