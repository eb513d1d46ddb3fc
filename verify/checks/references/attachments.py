"""What is bound with a tariff: a comparison table (新旧対照表) must agree with it, and the rest is named."""

import re
from collections.abc import Iterator

from extract.parts import notes
from extract.reading import Reading
from extract.structure.disagreements import Disagreement
from extract.text.passage import Passage
from verify.checks.reporter import Reporter
from verify.result import Result

_FIGURE = re.compile(r"\d+(?:[,.]\d+)*(?:円|%|㎥|日|か月)?")
_QUOTED = 160


def attachments(reading: Reading, report: Reporter) -> Iterator[Result]:
    for text in notes(reading):
        yield report.result("warning" if text.key == "unplaced" else "note", "bound", text=text)
    if compared := reading.outline and reading.outline.compared:
        yield from (_finding(each, reading, report) for each in compared.disagreements)
        if not compared.disagreements:
            key, status = (
                ("table-agrees", report.passed) if compared.count else ("table-empty", report.undecided)
            )
            yield status(key, count=compared.count)


def _finding(each: Disagreement, reading: Reading, report: Reporter) -> Result:
    """A figure, or a rule that should be gone, contradicts the body; other words may mean the same."""
    table = each.stated.locate()
    places = [each.body.locate(), table] if each.body else [table]
    printed = {mention.figure.locate() for mention in each.body.mentions} if each.body else set()
    stated, body = (_FIGURE.findall(x.text if x else "") for x in (each.stated, each.body))
    new = _only(stated, body)
    fields = [
        field
        for field, at in reading.tariff.provenance.fields.items()
        if at in printed and (each.kind == "stands" or not set(_FIGURE.findall(at.text or "")) & set(stated))
    ]
    return report.result(
        "error" if each.kind in ("figure", "stands") else "warning",
        f"table-{each.kind}",
        *fields,
        at=places,
        stated=_quoted(each.stated),
        body=_quoted(each.body),
        new=new,
        old=_only(_in_units_of(body, new), stated),
        table=table.describe(),
        places=places[0].describe(),
    )


def _only(these: list[str], those: list[str]) -> list[str] | None:
    bare = {re.sub(r"[^\d.]", "", each) for each in those}
    return [each for each in these if re.sub(r"[^\d.]", "", each) not in bare] or these or None


def _in_units_of(figures: list[str], others: list[str] | None) -> list[str]:
    """A row of the body also has limits, which a price is not to be compared with."""
    units = {each.lstrip("0123456789,.") for each in others or ()}
    return [each for each in figures if each.lstrip("0123456789,.") in units] or figures


def _quoted(passage: Passage | None) -> str:
    text = passage.text if passage else ""
    return text if len(text) <= _QUOTED else f"{text[:_QUOTED]}…"
