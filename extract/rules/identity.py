"""Who issued the document, what it is called, when it takes effect and how it takes over from the last."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date

from extract.language.documents import is_ordinance
from extract.language.phrases import words_of
from extract.language.phrases.times import spans_in
from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.structure.cover import cover_of, names_on
from extract.structure.outline import Clause
from extract.structure.sentence import Sentence
from tariffs.provenance import Location

_TAKES_EFFECT = "CLOSE? [FROM ONWARD PLAIN DE]{0,2} COMMA? (THAT WO)? [TAKE_EFFECT APPLY AMEND]"
_OF_A_CHANGEOVER = (
    "DATE MONTHS CONTINUE FORMER EARLIER ONWARD OBLIGATION FIRST TAKE_EFFECT AMEND CHANGEOVER SAME_DAY"
    " LIKEWISE"
)


def dates_in(words: Words) -> Iterator[tuple[date, Unit, Words]]:
    """Each with the words after it. A date with no year has that of the one before it."""
    year = None
    for unit in words.all("DATE MONTHS"):
        if unit.concept == "DATE":
            year = unit.value.year
            yield unit.value, unit, words.after(unit)
            continue
        for span in spans_in(Words([unit])):
            points = Words(span.parts)
            for point in points.all("POINT"):
                with suppress(ValueError):
                    yield (
                        date(year or 0, point.value.month, point.value.day or 0),
                        point,
                        points.after(point) + words.after(unit),
                    )


def read_identity(root: Clause, sentences: list[Sentence], record: Record) -> None:
    cover = cover_of(root)
    for field, name, at in names_on(cover, sentences):
        record.put(field, name, at)
    is_dated_when_passed = is_ordinance(record.values.get("title", ""))
    on_cover = [
        (
            bool(rest.starts(_TAKES_EFFECT) or words.has("TAKE_EFFECT")),
            day,
            line.locate(unit.start, unit.end, quote=True),
        )
        for line in cover
        for words in [words_of(line.text)]
        for day, unit, rest in dates_in(words)
        if rest.starts(_TAKES_EFFECT)
        or not (is_dated_when_passed or words.find("[ENACT NOTIFY LAW] | TERMS [NUMBERED REF]"))
    ]
    enacted = []
    for sentence in sentences:
        for day, unit, rest in dates_in(sentence.words) if sentence.words.has("DATE") else ():
            topic = sentence.words.find(
                "THAT [^COMMA]{0,8} [TERMS CONTRACT TABLE AMEND] (OPEN [^OPEN CLOSE]* CLOSE)?"
                " (NO TAKE_EFFECT)? HA | ^ TAKE_EFFECT | ^ TERMS HA"
            )
            if (
                topic
                and (rest.starts(_TAKES_EFFECT) or topic.units.has("TAKE_EFFECT"))
                and not sentence.words.starts("BUT")
                and not rest.starts("[UNTIL EARLIER]")
                and not sentence.words.has("CONTINUE")
            ):
                enacted.append((True, day, sentence.locate(unit, quote=True)))
                sentence.claim(
                    each for each in sentence.words.all("DATE MONTHS") if each.is_("DATE") or not each.value
                )
                _question_qualifiers(sentence)
                sentence.explain("TAKE_EFFECT AMEND ENACT ONWARD")
    # A cover may list every revision, and an ordinance has one 附則 for each: the latest is in force.
    for field, found in (("cover_date", on_cover), ("effective", enacted or on_cover)):
        if found:
            _, day, at = max(found, key=lambda each: each[:2])
            record.put(field, day, at)
    _read_transition(sentences, record)


def _question_qualifiers(sentence: Sentence) -> None:
    """The date may hold for some customers or months only."""
    words = sentence.words
    times = [found["time"] for found in words.matches("time:[TIME MONTHS MONTH] HA")]
    if qualifiers := [*words.all("NOT ONLY EXCEPT IF SEASON"), *times]:
        sentence.role = "monthly"
        sentence.fields.append("effective")
        sentence.question(*qualifiers)


def _read_transition(sentences: list[Sentence], record: Record) -> None:
    """切替措置: supply that began by one day, and is first billed between two others, keeps the old terms."""
    latest: dict[str, tuple[date, Location]] = {}
    for sentence in sentences:
        if sentence.words.has("CONTINUE") and sentence.words.has("FORMER"):
            read = {
                name: (day, sentence.locate(unit, quote=True))
                for day, unit, rest in dates_in(sentence.words)
                for name, follows in (
                    ("supplied_by", "EARLIER"),
                    ("start", "[FROM ONWARD]"),
                    ("end", "UNTIL"),
                )
                if rest.starts(follows)
            }
            if "end" in read:
                sentence.explain(f"{_OF_A_CHANGEOVER} READING_DAY LAST_DAY")
                latest = read if not latest or read["end"][0] > latest["end"][0] else latest
    for name, (day, at) in latest.items():
        record.put(f"transition.{name}", day, at)
