"""Roundings of the charge's parts, made before the parts are added up."""

from collections.abc import Iterator

from extract.language.script import clauses_above
from extract.language.words import Unit, Words
from extract.rules.results import ROUNDED
from extract.structure.sentence import Sentence

_PARTS = "BASIC FLOW VOLUME"
_OF_OTHER_FIGURES = "TAX DISCOUNT INTEREST ADJUSTMENT AVERAGE FUEL PRORATE DAY_COUNT LATE_CHARGE COMPONENT"
_BEFORE_THE_SUM = "SUM [NO DO WO]{0,2} EARLIER NI?"
_ONE_BY_ONE = "EACH [^TERM SUM]{0,4} $"
_LISTED = f"([{_PARTS}] [AND TO COMMA]{{1,2}})* [{_PARTS}]"
_TOPIC = f"term:[{_PARTS} COMPONENT CHARGE EARLY_CHARGE] (NO AMOUNT)? ([HA EQUALS COLON] | (?<=^.))"
_MOST_SENTENCES_BACK = 12


def parts_rounded(sentence: Sentence, since: Words) -> list[str]:
    """Values of `ROUNDED`, or "each" for parts that the model cannot round. `since` leads to the rounding."""
    if sentence.named.has(_OF_OTHER_FIGURES) or sentence.subjects - {"tax", "payment"} or since.opening():
        return []
    ahead = since.find(_BEFORE_THE_SUM)
    lead = (ahead.before + ahead.after if ahead else since).outside_brackets()
    if sentence.words.has("TERM"):
        parts = _named(lead, is_ahead=bool(ahead)) if len(lead.all("CHARGE EARLY_CHARGE")) < 2 else []
    elif lead.has("SUM"):
        parts = []
    elif lead.has("REF"):
        parts = _cited(sentence, lead)
    else:
        parts = _recalled(sentence, is_pointed_to=bool(ahead or lead.starts("THAT")))
    if not parts or any(each.is_("CHARGE EARLY_CHARGE") for each in parts):
        return []
    sentence.claim(ahead, sentence.words.all("THEN"))
    return list(dict.fromkeys(ROUNDED.get(each.concept, "each") for each in parts))


def _named(lead: Words, is_ahead: bool) -> list[Unit]:
    """AとBは、それぞれ…; or Aは…、Bは…とし、いずれも…."""
    topics = [found["term"] for found in lead.matches(f"term:[{_PARTS}] HA")]
    lists = lead.matches(_LISTED)
    is_each = lead.find(_ONE_BY_ONE)
    if is_each and len(topics) > 1:
        return topics
    if len(lists) != 1 or (lists[0].after.has("SUM") and not lists[0].after.find("SUM BE COMMA? EACH")):
        return []
    parts = lists[0].units.all(_PARTS)
    return parts if is_ahead or (is_each and len(parts) > 1) else []


def _cited(sentence: Sentence, lead: Words) -> list[Unit]:
    """(2)および(3)の額, or 前二項の額: what each of those clauses works out."""
    above = {each.clause: each for each in _before(sentence) if each.clause is not sentence.clause}
    siblings = [each for clause, each in above.items() if clause.parent is sentence.clause.parent]
    cited: list[Sentence] = []
    if lead.has("FROM"):
        return []
    for ref in lead.all("REF"):
        if count := clauses_above(ref, len(siblings)):
            own = siblings[:count]
        else:
            own = [each for each in siblings if each.clause.marker and each.clause.marker in ref.text]
        if not own:
            return []
        cited += own
    topics = [_topic(each) for each in cited]
    is_each = len(topics) == 1 or lead.has("EACH")
    return [each for each in topics if each] if all(topics) and is_each else []


def _recalled(sentence: Sentence, is_pointed_to: bool) -> list[Unit]:
    """この額, after a sentence that works out one part. A bare one may be the charge's."""
    before = sentence.before_in_clause
    topic = _topic(before) if before and not before.named.has("BASIC COMPONENT ROUNDING") else None
    return [topic] if topic and (topic.is_("FLOW") or is_pointed_to) else []


def _before(sentence: Sentence) -> Iterator[Sentence]:
    each = sentence.previous
    for _ in range(_MOST_SENTENCES_BACK):
        if each:
            yield each
            each = each.previous


def _topic(sentence: Sentence) -> Unit | None:
    """The one charge that a sentence works out."""
    words = sentence.named.outside_brackets()
    topics = {found["term"].text: found["term"] for found in words.matches(_TOPIC)}
    return next(iter(topics.values())) if len(topics) == 1 and not words.has("CHARGE EARLY_CHARGE") else None
