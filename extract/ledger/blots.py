"""Reporting the blots that no rule has: whatever a sentence was taken to say, a part of it was not seen."""

import re

from extract.ledger.bearing import bearing_of
from extract.ledger.record import Record
from extract.readers.document import UNKNOWN
from extract.structure.kind import CHARGES
from extract.structure.sentence import Sentence
from extract.text.passage import Figure, Mention
from tariffs.provenance import Location, Unread

# An unknown character, unless it opens a sentence as a bullet or an item's number does.
_UNIDENTIFIED = re.compile(rf"(?!^{UNKNOWN}[ぁ-んァ-ー一-龥A-Z]{{2}}){UNKNOWN}")


def close_blots(sentences: list[Sentence], record: Record) -> None:
    record.unread[:] = [_without_a_guess(item, record) for item in record.unread]
    for sentence in sentences:
        unknown = _UNIDENTIFIED.search(sentence.text)
        if unknown and CHARGES.search(sentence.text + sentence.clause.headings):
            record.flag("damaged", "rates", [sentence.passage.locate(unknown.start())])
            continue
        for blot in sentence.passage.blots:
            if _is_an_unread_amount(blot, sentence, record) or _is_an_unread_limit(blot.figure, record):
                continue
            if field := _date_of(blot, sentence):
                record.reject(blot.figure, field=field)
            elif sentence.role == "monthly" or sentence.is_read:
                affects, only = bearing_of(sentence, record)
                record.reject(blot.figure, affects, only=only)


def _without_a_guess(item: Unread, record: Record) -> Unread:
    """Rules tell figures apart by their size. One with no digit fits any field, even one that was read."""
    read_at = record.places.get(item.field or "")
    is_sizeless = item.reason == "damaged" and all(_shows_no_digit(at) for at in item.locations)
    is_a_guess = is_sizeless and read_at and read_at not in item.locations
    return item.model_copy(update={"field": None}) if is_a_guess else item


def _shows_no_digit(at: Location) -> bool:
    return at.text is not None and not any(map(str.isnumeric, at.text))


def _date_of(blot: Mention, sentence: Sentence) -> str | None:
    """The field, if it is in the day on which the document takes effect."""
    words = sentence.words
    if not blot.after.startswith(("年", "月", "日")) or not words.has("TAKE_EFFECT"):
        return None
    if not sentence.is_full:
        return "effective" if sentence.in_supplement else "cover_date"
    return "effective" if words.find("TERMS [^COMMA]* HA") and not words.has("TERM CONTINUE") else None


def _is_an_unread_amount(blot: Mention, sentence: Sentence, record: Record) -> bool:
    touched = (each.figure for each in sentence.mentions if each.start < blot.end and blot.start < each.end)
    return not record.rejected.isdisjoint(touched)


def _is_an_unread_limit(blot: Figure, record: Record) -> bool:
    """A limit is quoted from after its blot, and with its unit."""
    paragraph = blot.paragraph
    ends = (blot.end, min(blot.end + 1, len(paragraph.text)))
    quotes = {
        paragraph.locate(start, end, quote=True) for start in range(blot.start, blot.end) for end in ends
    }
    return any(item.reason == "damaged" and not quotes.isdisjoint(item.locations) for item in record.unread)
