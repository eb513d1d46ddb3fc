"""Results for programs: JSON and JUnit XML."""

import re
from collections.abc import Iterable, Sequence
from typing import Any
from xml.etree import ElementTree

from extract.reading import Failure, Part
from tariffs.messages import Catalogue, Lang, Message
from tariffs.provenance import Confirmation, OccasionalRule, Provenance, Unreviewed
from verify.checks import Entry
from verify.result import STATUSES, Result, Status
from verify.verdicts import verdict_of, verdict_of_document

say = Catalogue("verify/formats")

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def counts(results: Iterable[Result]) -> dict[str, int]:
    """By status. A waived finding counts as waived only."""
    kinds = ["waived" if result.waived else result.status for result in results]
    return {kind: kinds.count(kind) for kind in (*STATUSES, "waived")}


def details(result: Result) -> dict[str, Message | None]:
    return {name: getattr(result, name) for name in ("expected", "found", "arithmetic", "advice")}


def results_json(entries: Sequence[Entry], lang: Lang) -> dict[str, Any]:
    return {"format_version": 1, "documents": [_document(entry, lang) for entry in entries]}


def _document(entry: Entry, lang: Lang) -> dict[str, Any]:
    if isinstance(entry, Failure):
        return {
            "source": entry.given,
            **_part(entry.part),
            "error": entry.message.render(lang),
            "results": [],
        }
    reading, results = entry
    return {
        "source": reading.given,
        **_part(reading.part),
        "issuer": reading.tariff.issuer,
        "title": reading.tariff.title,
        "files": [file.model_dump() for file in reading.tariff.provenance.documents],
        "verdict": verdict_of_document(results),
        "counts": counts(results),
        "results": [_result(result, lang) for result in results],
        "sentences": _sentences(reading.tariff.provenance),
    }


def _part(part: Part | None) -> dict[str, Any]:
    """Only a file of several documents has the field."""
    names = ("number", "count", "title", "page", "line", "source")
    return {"part": {name: getattr(part, name) for name in names}} if part else {}


def _sentences(provenance: Provenance) -> dict[str, Any]:
    """The sentence ledger. Its counts are null for data that has none."""
    return {
        "counts": provenance.sentence_counts,
        "no_bearing": dict(provenance.sentences.by_reason) if provenance.sentences else None,
        "unreviewed": [_entry(each) for each in provenance.unreviewed],
        "confirmations": [_entry(each) for each in provenance.confirmations],
        "occasional": [_entry(each) for each in provenance.occasional],
    }


def _entry(entry: Unreviewed | Confirmation | OccasionalRule) -> dict[str, Any]:
    """With every field, and its place in the form that a result's has."""
    at = entry.location
    return entry.model_dump(mode="json") | {
        "location": at and at.model_dump(mode="json", exclude_defaults=True)
    }


def _result(result: Result, lang: Lang) -> dict[str, Any]:
    return {
        "check": result.check,
        "status": result.status,
        "verdict": verdict_of(result),
        "message": result.message.render(lang),
        "locations": [at.model_dump(mode="json", exclude_defaults=True) for at in result.locations],
        "fields": list(result.fields),
        **{name: text.render(lang) if text else None for name, text in details(result).items()},
        "id": result.id,
        "waived": result.waived,
        "sentence": result.sentence and result.sentence.model_dump(mode="json"),
    }


def results_junit(entries: Sequence[Entry], lang: Lang, fail_on: Status = "error") -> str:
    """A suite for each document and a case for each result. What fails the run is a failure."""
    root = ElementTree.Element("testsuites", name="yakkan verify")
    for entry in entries:
        source = entry.source if isinstance(entry, Failure) else entry[0].source
        suite = ElementTree.SubElement(root, "testsuite", name=source)
        if isinstance(entry, Failure):
            case = ElementTree.SubElement(suite, "testcase", classname=source, name="read")
            ElementTree.SubElement(case, "error", message=entry.message.render(lang))
        else:
            numbers: dict[str, int] = {}
            for result in entry[1]:
                number = numbers[result.check] = numbers.get(result.check, 0) + 1
                name = result.check if number == 1 else f"{result.check} {number}"
                case = ElementTree.SubElement(suite, "testcase", classname=source, name=name)
                _fill(case, result, lang, fail_on)
    totals = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
    for element in (root, *root):
        element.attrib |= {name: str(len(list(element.iter(tag)))) for name, tag in totals.items()}
    del root.attrib["skipped"]  # the common schema has it only on a suite
    ElementTree.indent(root)
    xml = _NOT_XML.sub("\ufffd", ElementTree.tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{xml}\n'


def _fill(case: ElementTree.Element, result: Result, lang: Lang, fail_on: Status) -> None:
    message = result.message.render(lang)
    lines = [say(name, text=text).render(lang) for name, text in details(result).items() if text]
    body = "\n".join([f"{result.status}: {message}", *lines, *([f"id: {result.id}"] if result.id else [])])
    if result.fails(fail_on):
        ElementTree.SubElement(case, "failure", type=result.status, message=message).text = body
    elif result.waived:
        ElementTree.SubElement(
            case, "skipped", message=say("waiver", text=result.waived).render(lang)
        ).text = body
    elif result.status == "skipped":
        ElementTree.SubElement(case, "skipped", message=message)
    else:
        ElementTree.SubElement(case, "system-out").text = body
