"""A corrections file for a document's open items, with only the values and the reasons left to fill in."""

import json
from collections.abc import Iterator, Sequence

from extract.ledger.correction_file import BLANK, VERSION
from extract.ledger.quotation import Item, Original, open_items, place_of
from extract.reading import Reading
from tariffs.io import yaml_lists
from tariffs.messages import Catalogue, Lang, Message
from tariffs.naming import in_words
from tariffs.provenance import Unread

say = Catalogue("extract/blanks")

_SHOWN = 200  # characters of a sentence


def pointer_to(item: Item, reading: Reading) -> dict[str, object]:
    """The keys that settle an item, and as few others as they can."""
    at = place_of(item)
    keys: dict[str, object] = {"part": reading.part.number} if reading.part else {}
    if item.sentence:
        return keys | {"printed": item.sentence.text}
    pointers = {"printed": at.text, "clause": at.clause, "page": at.page}
    return keys | {name: value for name, value in pointers.items() if value}


def blank_entry(item: Item, reading: Reading) -> dict[str, object]:
    if isinstance(item, Unread) and item.field:
        part: dict[str, object] = {"part": reading.part.number} if reading.part else {}
        return part | {"field": item.field, "value": BLANK, "reason": BLANK}
    return pointer_to(item, reading) | {"reason": BLANK}


def on_one_line(entry: dict[str, object], sha256: str) -> str:
    """A whole file, for a message."""
    members = ", ".join(f"{name}: {json.dumps(value, ensure_ascii=False)}" for name, value in entry.items())
    return f'{{format_version: {VERSION}, document_sha256: "{sha256}", corrections: [{{{members}}}]}}'


def heading(sha256: str) -> str:
    return f'format_version: {VERSION}\ndocument_sha256: "{sha256}"\ncorrections: []\n'


def blank_file(readings: Sequence[Reading], lang: Lang) -> tuple[str, int]:
    """For the tariffs of one file, with the number of its entries."""
    sha256 = readings[0].tariff.provenance.documents[0].sha256
    entries = [lines for each in readings for lines in _entries(each, lang)]
    lines = [*_comment(say("top", file=readings[0].tariff.provenance.documents[0].name), lang), ""]
    lines += heading(sha256).replace(" []", "" if entries else " []").splitlines()
    return "".join(f"{line}\n" for line in (*lines, *(x for each in entries for x in ("", *each)))), len(
        entries
    )


def _entries(reading: Reading, lang: Lang) -> Iterator[list[str]]:
    tariff, seen = reading.own or reading.tariff, list[dict[str, object]]()
    original = Original(reading.outline.document if reading.outline else None)
    for item in open_items(tariff.provenance):
        entry = blank_entry(item, reading)
        is_unsupported = isinstance(item, Unread) and item.reason == "unsupported"
        if entry in seen or is_unsupported or set(entry) <= {"part", "reason"}:
            continue
        seen.append(entry)
        notes = [in_words(tariff, item.describe())]
        if place_of(item).text and not item.sentence:
            notes.append(say("context", sentence=original.quote(item).text[:_SHOWN]))
        notes.append(
            say("give-value" if "field" in entry else "drops-sentence" if item.sentence else "drops")
        )
        yield [*(line for note in notes for line in _comment(note, lang)), *yaml_lists.block(entry)]


def _comment(message: Message, lang: Lang) -> list[str]:
    """No character of a document can end the comment."""
    lines = message.render(lang).split("\n")
    return ["# " + "".join(char if char.isprintable() else " " for char in line) for line in lines]
