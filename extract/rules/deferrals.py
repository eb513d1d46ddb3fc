"""What the document leaves to another document."""

from extract.language.documents import Named, general_terms_in
from extract.ledger.record import Record
from extract.structure.sentence import Sentence
from tariffs.model import Topic

_RELIES = "FOLLOW APPLY DEFINED_IN DE LIKEWISE REF"
_TOPICS: dict[Topic, str] = {
    "adjustment": "[ADJUST ADJUSTED_RATE ADJUSTMENT AVERAGE FUEL_PRICE BASE_PRICE]",
    "proration": "PRORATE",
    "payment": (
        "[DUE_DATE METHOD LATE_CHARGE INTEREST PAY] .{0,8} HA COMMA? [^COMMA NUMBER DAYS]{0,8} TERMS"
        " [^COMMA DAYS]{0,5} [FOLLOW APPLY LIKEWISE]"
    ),
    "rates": "^TABLE HA COMMA? [^COMMA NUMBER]{0,8} TERMS",
    "other": "UNSTATED",
}


def read_deferrals(sentences: list[Sentence], record: Record) -> None:
    found: dict[Topic, tuple[Named, Sentence]] = {}
    for sentence in sentences:
        other = general_terms_in(sentence.text, sentence.words) or _for_other_months(
            sentence, sentences, record
        )
        if not other or not sentence.words.after(other.unit).has(_RELIES):
            continue
        topics = [topic for topic, pattern in _TOPICS.items() if sentence.words.find(pattern)]
        if "deferred_months" in sentence.fields and any(
            field.endswith("deferred_months") for field in record.values
        ):
            topics.append("off-season")
        for topic in topics:
            found.setdefault(topic, (other, sentence))
            sentence.claim(
                sentence.words.all("UNSTATED"),
                *sentence.words.matches("[DEFINED_IN PLAIN] [NO GA]? NOT"),
            )
    for index, (topic, (other, sentence)) in enumerate(found.items()):
        at = sentence.passage.locate(other.start, other.unit.end)
        record.put(f"defers.{index}", {"topic": topic, "to": other.name}, at)


def _for_other_months(sentence: Sentence, sentences: list[Sentence], record: Record) -> Named | None:
    """A plan for one season leaves the rest to the general terms, which may go by a short name (条例)."""
    found = sentence.words.find("UNSTATED .* short:TERMS")
    if (
        not found
        or "plans.0.seasons.0.months" not in record.values
        or "plans.0.seasons.1.months" in record.values
    ):
        return None
    for each in sentences:
        other = general_terms_in(each.text, each.words)
        called = other and each.words.after(other.unit).starts("OPEN [^CLOSE]* short:TERMS BE")
        if other and called and called["short"].text == found["short"].text:
            return Named(other.name, found["short"].start, found["short"])
    return None
