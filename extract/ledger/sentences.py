"""The sentence ledger: each sentence is read, has no bearing for a named reason, or is to review."""

from itertools import groupby
from typing import Literal, NamedTuple, cast

from extract.language.words import Unit, Words
from extract.ledger.bearing import bearing_of
from extract.ledger.leftovers import leftovers
from extract.ledger.no_bearing import no_bearing
from extract.ledger.record import Record
from extract.ledger.severity import plainly_works_on_a_charge
from extract.structure.clause_roles import is_occasional
from extract.structure.outline import Clause
from extract.structure.sentence import Sentence
from extract.text.passage import Span
from tariffs.provenance import (
    Location,
    NoBearing,
    NoBearingReason,
    Occasion,
    OccasionalRule,
    Provenance,
    Sentences,
    SourceFile,
    Unreviewed,
    Wording,
)

State = Literal["read", "unread", "review"] | NoBearingReason

_MONEY = "FIGURE OPERATION ROUNDING BILL EQUALS PRORATE"


class Judged(NamedTuple):
    """A sentence's line in the ledger. Tariff data only counts these."""

    spans: list[Span]
    state: State
    fields: list[str]  # those that it gave a value


def close_sentences(
    sentences: list[Sentence], record: Record, source: SourceFile
) -> tuple[Provenance, list[Judged]]:
    names = " ".join(
        str(value)
        for field, value in record.values.items()
        if field.endswith(("name", "title", "issuer", "equipment"))
    )
    states: list[State] = []
    unreviewed = []
    for sentence in sentences:
        state, left = _state(sentence, record, names)
        states.append(state)
        if left:
            affects, only = bearing_of(sentence, record)
            wording = Wording(text=sentence.text, leftovers=_merged(left))
            if state == "unread":
                record.flag(
                    "rule",
                    affects,
                    [sentence.locate(left[0], left[-1])],
                    kind=_kind(sentence, left),
                    only=only,
                    sentence=wording,
                )
            else:
                unreviewed.append(
                    Unreviewed(sentence=wording, location=sentence.locate(), affects=affects, only=only)
                )
    runs = groupby(zip(states, sentences, strict=True), key=lambda each: (each[0], _article(each[1].clause)))
    aside = [
        NoBearing(reason=state, count=len(run), location=_start(run[0][1]))
        for (state, _), group in runs
        if state not in ("read", "unread", "review") and (run := list(group))
    ]
    ledger = Sentences(read=states.count("read"), unread=states.count("unread"), no_bearing=aside)
    provenance = Provenance(
        documents=[source], sentences=ledger, unreviewed=unreviewed, occasional=_occasional(sentences)
    )
    return provenance, [Judged(x.passage.spans, y, x.fields) for x, y in zip(sentences, states, strict=True)]


def _state(sentence: Sentence, record: Record, names: str) -> tuple[State, list[Unit]]:
    if any(mention.figure in record.rejected for mention in sentence.mentions + sentence.passage.blots):
        return "unread", []
    if sentence.role != "monthly":
        reason = "occasional" if is_occasional(sentence.role) else cast(NoBearingReason, sentence.role)
        return "read" if sentence.fields or sentence.claimed else reason, []
    left = leftovers(sentence, names)
    if not left:
        is_title = (
            sentence.text == sentence.clause.heading and not sentence.fields and not sentence.words.has("IF")
        )
        return "heading" if is_title or not (
            sentence.is_read or sentence.is_full
        ) else "read" if sentence.is_read else "procedure", []
    if reason_ := no_bearing(sentence, Words(left)):
        return reason_, []
    return "unread" if plainly_works_on_a_charge(sentence, Words(left)) else "review", left


def _merged(units: list[Unit]) -> list[tuple[int, int]]:
    spans: list[tuple[int, int]] = []
    for unit in units:
        spans[-1:] = (
            [(spans[-1][0], unit.end)]
            if spans and spans[-1][1] == unit.start
            else [*spans[-1:], (unit.start, unit.end)]
        )
    return spans


def _kind(sentence: Sentence, left: list[Unit]) -> str:
    if any(unit.is_("ROUNDING WAY PLACE") for unit in left):
        return "rounding"
    if "months" in sentence.fields or (
        sentence.words.has("SEASON MONTHS") and not sentence.subjects and not sentence.words.has("OPERATION")
    ):
        return "season"
    kinds = {"discount": "discount", "interest": "payment", "payment": "payment", "adjustment": "adjustment"}
    return next(
        (kind for subject, kind in kinds.items() if subject in sentence.subjects),
        "limits" if sentence.words.has("TABLE") else "charge",
    )


def _article(clause: Clause) -> Clause:
    """The clause that a reader would look up: an article, a numbered clause or a schedule."""
    lineage = [each for each in clause.lineage() if each.style not in ("root", "section")]
    return lineage[-1] if lineage else clause


def _start(sentence: Sentence) -> Location:
    """Without a box, which costs more to find than the rest of a sentence that has no bearing."""
    paragraph = sentence.passage.spans[0].paragraph
    line = paragraph.lines[0]
    return Location(clause=paragraph.clause or None, page=line.page, line=line.number)


def _occasional(sentences: list[Sentence]) -> list[OccasionalRule]:
    """One for each kind in each article that moves money."""
    rules: dict[tuple[Clause, str], OccasionalRule] = {}
    for sentence in sentences:
        key = _article(sentence.clause), sentence.role
        if (
            is_occasional(sentence.role)
            and key not in rules
            and (sentence.words.has(_MONEY) or sentence.role == "settlement")
            and (sentence.is_full or sentence.words.has("FIGURE EQUALS"))
        ):
            rules[key] = OccasionalRule(
                kind=cast(Occasion, sentence.role),
                heading=key[0].heading.strip("()") or None,
                location=sentence.locate(),
            )
    return list(rules.values())
