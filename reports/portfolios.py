"""Each issuer's common terms, side by side."""

from collections.abc import Sequence
from dataclasses import dataclass

from reports.audited import Audited, Finding
from tariffs.messages import Message
from verify.checks.sisters import TERMS, Value, by_issuer, say


@dataclass(frozen=True, slots=True)
class Cell:
    values: list[Message]
    is_inherited: bool
    finding: Finding | None


@dataclass(frozen=True, slots=True)
class Portfolio:
    issuer: str | None
    headings: list[Message]
    rows: list[tuple[Audited, list[Cell]]]


def portfolios(documents: Sequence[Audited]) -> list[Portfolio]:
    """One for each issuer with several documents, with the terms that any of them has."""
    audited = {id(each.reading): each for each in documents}
    found = []
    for family in by_issuer([each.reading for each in documents]):
        terms = [term for term in TERMS if any(term in each.values for each in family)]
        if family[1:] and terms:
            own = [(audited[id(each.reading)], each.values) for each in family]
            rows = [(doc, [_cell(doc, values.get(term, [])) for term in terms]) for doc, values in own]
            found.append(Portfolio(family[0].tariff.issuer, [say(f"term-{term}") for term in terms], rows))
    return found


def _cell(document: Audited, values: list[Value]) -> Cell:
    fields = {each.field for each in values}
    findings = (x for x in document.findings if x.result.check == "portfolio" and fields & {*x.result.fields})
    origins = {document.tariff.provenance.origin(field) for field in fields}
    return Cell([each.shown for each in values], origins == {"inherited"}, next(findings, None))
