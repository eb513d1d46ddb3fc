"""What is marked: sentences at the bottom, then figures, and findings on top."""

import hashlib
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from extract.ledger.sentences import Judged
from extract.readers.document import Line
from extract.structure.outline import Outline
from extract.text.passage import Passage, Span
from reports import labels
from tariffs.messages import Catalogue, Message
from tariffs.model import Tariff
from tariffs.naming import field_name, in_words, value_at
from tariffs.provenance import Location, Wording
from tariffs.provenance import say as say_provenance
from verify.result import FINDINGS, Result
from verify.verdicts import gravity, verdict_of
from verify.verdicts import say as say_verdict

say = Catalogue("reports/marked")

Kind = Literal["read", "aside", "review", "unread", "finding", "settled"]
Stretch = tuple[Line, int, int]

KINDS: tuple[Kind, ...] = ("read", "aside", "review", "unread", "finding", "settled")

_OF_CHECK: dict[str, Kind] = {"unread-figure": "unread", "unread-rule": "review"}
_KEY_DIGITS = 8


@dataclass(eq=False, slots=True)
class Mark:
    key: str  # stays the same while the document does
    kind: Kind
    notes: list[Message]  # what was taken from it, or why nothing was
    stretches: list[Stretch] = field(default_factory=list)  # of a whole sentence
    places: list[Location] = field(default_factory=list)  # of anything else
    fields: list[str] = field(default_factory=list)


def key_of(result: Result) -> str:
    """Two findings share an id if they differ in their place alone."""
    places = [(at.document, at.page, at.box, at.line, at.cell) for at in result.locations]
    return f"{result.id}-{_digest(places)}"


def kind_of(result: Result) -> Kind:
    if result.waived is not None:
        return "settled"
    return _OF_CHECK.get(result.check, "finding")


def marks_in(outline: Outline, tariff: Tariff, results: Sequence[Result]) -> list[Mark]:
    if outline.judged is None:  # the outline came from a cache
        from extract.interpret import interpret

        interpret(outline, Path(outline.document.name))
    judged = outline.judged or []
    uses = Counter(span for each in judged for span in each.spans)
    sentences = [_sentence(number, each, uses) for number, each in enumerate(judged)]
    _note_rules(sentences, judged, tariff)
    unsettled: dict[str, list[Mark]] = {}
    for each, mark in zip(judged, sentences, strict=True):
        if each.state in ("review", "unread"):
            unsettled.setdefault(Passage(each.spans).text, []).append(mark)
    _note_answers(unsettled, tariff)
    figures, findings = _figures(tariff), list(_findings(tariff, results, unsettled))
    for finding in (each for each in findings if each.kind != "settled"):  # two colours would mix
        finding.notes += [x for at in finding.places if at in figures for x in figures[at].notes]
    disputed = {at for each in findings if each.kind != "settled" for at in each.places}
    undisputed = (mark for at, mark in figures.items() if at not in disputed)
    return [*_headers(judged, uses), *sentences, *undisputed, *findings]


def _digest(facts: object) -> str:
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:_KEY_DIGITS]


def _headers(judged: list[Judged], uses: Counter[Span]) -> Iterator[Mark]:
    """A table's header is part of the sentence of each value under it, and is marked only once."""
    bearing = {span for each in judged if each.state in ("read", "review", "unread") for span in each.spans}
    for number, span in enumerate(span for span, count in uses.items() if count > 1):
        yield Mark(f"h{number}", "read" if span in bearing else "aside", [say("header")], _stretches([span]))


def _stretches(spans: list[Span]) -> list[Stretch]:
    return [each for paragraph, start, end in spans for each in paragraph.stretches(start, end)]


def _sentence(number: int, judged: Judged, uses: Counter[Span]) -> Mark:
    own = [span for span in judged.spans if uses[span] == 1]
    mark = Mark(f"s{number}", "read", [], _stretches(own or judged.spans[-1:]))
    if judged.state in ("review", "unread"):
        mark.kind = "settled"  # until an open item is found in it
    elif judged.state != "read":
        mark.kind = "aside"
        mark.notes = [say("no-bearing", reason=say_provenance(f"no-bearing-{judged.state}"))]
    return mark


def _note_rules(marks: list[Mark], judged: list[Judged], tariff: Tariff) -> None:
    """A rule given in words has no token of its own to mark, so its sentence tells of it."""
    read = [(mark, each) for mark, each in zip(marks, judged, strict=True) if mark.kind == "read"]
    for mark, each in read:
        mark.fields = list(dict.fromkeys(each.fields))
    claimed = {path for mark, _ in read for path in mark.fields}
    for path, at in tariff.provenance.fields.items():
        if not (at.text or at.document or path in claimed):
            for mark in (mark for mark, _ in read if _holds(mark, at)):
                mark.fields.append(path)
    figures = [(path, at) for path, at in tariff.provenance.fields.items() if at.text and not at.document]
    for mark, _ in read:
        held = (path for path, at in figures if _holds(mark, at))
        mark.fields = [x for x in dict.fromkeys((*mark.fields, *held)) if value_at(tariff, x) is not None]
        mark.notes = [_taken(tariff, path) for path in mark.fields] or [say("no-value")]


def _holds(mark: Mark, at: Location) -> bool:
    for line, start, end in mark.stretches:
        if line.page != at.page:
            continue
        if at.box and (box := line.box_of(start, end)):
            x, y = (at.box[0] + at.box[2]) / 2, (at.box[1] + at.box[3]) / 2
            if box[0] <= x <= box[2] and box[1] <= y <= box[3]:
                return True
        elif at.line is not None and line.number == at.line and (at.text or "") in line.text[start:end]:
            return True
    return False


def _note_answers(unsettled: dict[str, list[Mark]], tariff: Tariff) -> None:
    provenance = tariff.provenance
    for entry in provenance.confirmations:
        for mark in unsettled.get(entry.sentence.text, ()) if entry.location else ():
            mark.notes.append(in_words(tariff, entry.describe()))
    places = [at for item in provenance.unread for at in item.locations if not at.document]
    for mark in (mark for marks in unsettled.values() for mark in marks if not mark.notes):
        is_open = any(_holds(mark, at) for at in places)
        mark.kind = "unread" if is_open else "settled"
        mark.notes = [say("holds-unread" if is_open else "was-unread")]


def _taken(tariff: Tariff, path: str) -> Message:
    return say("taken", name=field_name(tariff, path), value=labels.value(tariff, path))


def _figures(tariff: Tariff) -> dict[Location, Mark]:
    provenance, marks = tariff.provenance, dict[Location, Mark]()

    def mark_at(at: Location, kind: Kind) -> Mark:
        return marks.setdefault(at, Mark(f"v{_digest(at)}", kind, [], places=[at]))

    for path, at in provenance.fields.items():
        if at.text and not at.document and value_at(tariff, path) is not None:
            mark = mark_at(at, "read")
            mark.fields.append(path)
            mark.notes.append(_taken(tariff, path))
            for correction in (each for each in provenance.corrections if each.field == path):
                mark.kind = "settled"
                mark.notes.append(in_words(tariff, correction.describe()))
    for aside in (each for each in provenance.set_aside if not each.location.document):
        mark = mark_at(aside.location, "settled" if aside.reason == "dismissed" else "aside")
        if not mark.fields:
            mark.kind = "read" if aside.reason == "repeated" else mark.kind
            mark.notes = [say("set-aside", reason=say_provenance(f"aside-{aside.reason}"))]
    for omission in provenance.unseen:
        if not omission.location.document:
            mark_at(omission.location, "aside").notes.append(omission.describe())
    return marks


def _findings(tariff: Tariff, results: Sequence[Result], unsettled: dict[str, list[Mark]]) -> Iterator[Mark]:
    """The gravest come last, and so lie on top."""
    for result in sorted((each for each in results if each.status in FINDINGS), key=gravity, reverse=True):
        places = [at for at in result.locations if not at.document]
        message = in_words(tariff, result.message)
        notes = [say("finding", verdict=say_verdict(verdict_of(result)), message=message)]
        notes += [say("waived", reason=result.waived)] if result.waived is not None else []
        mark = Mark(key_of(result), kind_of(result), notes, places=places, fields=list(result.fields))
        if sentence := _sentence_of(result.sentence, places, unsettled):
            mark.stretches, mark.places, sentence.stretches = sentence.stretches, [], []
        yield mark


def _sentence_of(
    wording: Wording | None, places: list[Location], unsettled: dict[str, list[Mark]]
) -> Mark | None:
    marks = unsettled.get(wording.text, []) if wording else []
    placed = (mark for mark in marks if any(_holds(mark, at) for at in places))
    return next(placed, marks[0] if len(marks) == 1 else None)
