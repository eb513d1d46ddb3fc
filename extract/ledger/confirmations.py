"""Confirmations: a person's word that a sentence has no bearing on the bill, or on what it means.

An entry is keyed by the sentence's normalised text, and not by the file's hash. So it survives a revision
that leaves the sentence alone, lapses when a word changes, and serves every document that has the sentence.
"""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from pydantic import Field

from extract.ledger import companions, correction_file, corrections
from extract.ledger.companions import NO_DRAFTS, Drafts
from extract.ledger.quotation import Item, Original, open_items, place_of
from extract.ledger.settling import settled
from extract.reading import Reading
from extract.structure.markers import decoration_end, marker_of
from extract.text.normalise import mend, normalise, plain_characters
from tariffs.base import Model
from tariffs.errors import InputError
from tariffs.messages import Catalogue
from tariffs.model import Tariff
from tariffs.provenance import Confirmation, SetAside, Unread, Wording
from tariffs.reasons import is_placeholder

say = Catalogue("extract/confirmations")

_MARKS = re.compile(r"[\s【】]")  # a message puts leftover words in 【 】
_BARE_NUMBER = re.compile(r"\d\d?(?=[「ぁ-んァ-ヶ一-龥])")
_DEEPEST_NUMBERING = 4


class Answer(Model):
    field: str = Field(pattern=correction_file.FIELD_PATH)
    value: Any


class Entry(Model):
    """With `corrections` it answers the sentence. Without, it says that the sentence has no bearing."""

    sentence: str | None
    reason: str | None
    who: str | None = None
    when: date | None = None
    corrections: list[Answer] | None = None

    @cached_property
    def keys(self) -> list[str]:
        """As it was pasted, then without each item number in front. The first that a document has counts."""
        texts = _unnumbered(self.sentence or "")
        return [key for text in texts for each in (text, normalise(text)) if (key := _key(each))]


class Confirmations(Model):
    format_version: Literal[1] = 1
    confirmations: list[Entry] = []


def ready_file(sentence: Wording) -> str:
    """A whole file on one line, with the entry for a sentence. Only its reason is left to fill in."""
    quoted = json.dumps(sentence.text, ensure_ascii=False)
    plain = "".join(char if char.isprintable() else f"\\U{ord(char):08x}" for char in quoted)
    return f'{{format_version: 1, confirmations: [{{sentence: {plain}, reason: "..."}}]}}'


def confirmed(reading: Reading, files: Iterable[Path], drafts: Drafts = NO_DRAFTS) -> Reading:
    """With the files applied in order. The first to speak of a sentence settles it."""
    tariff, original = reading.tariff, Original(reading.outline.document if reading.outline else None)
    for path in files:
        entries = _load(path, drafts)
        still_open = _open_sentences(tariff)
        known = {_key(each.sentence.text) for each in tariff.provenance.confirmations}
        for entry in entries:
            if key := next((key for key in entry.keys if key in still_open), None):
                tariff = _applied(tariff, entry, still_open.pop(key), original, path)
                known.add(key)
            elif not companions.is_folder_file(path) and known.isdisjoint(entry.keys):
                lapsed = Wording(text=normalise(entry.sentence or ""))
                fields = [answer.field for answer in entry.corrections or ()]
                tariff = _recorded(tariff, [_record(entry, lapsed, None, path, fields)])
                known.add(_key(lapsed.text))
    return replace(reading, tariff=tariff)


def _load(path: Path, drafts: Drafts) -> list[Entry]:
    entries = companions.load(path, Confirmations, drafts).confirmations
    seen: dict[str, tuple[int, Entry]] = {}
    for number, entry in enumerate(entries, 1):
        if not entry.keys:
            raise InputError(say("no-sentence", file=path, number=number))
        if is_placeholder(entry.reason or ""):
            raise InputError(say("no-reason", file=path, number=number, reason=entry.reason or ""))
        if "corrections" in entry.model_fields_set and not entry.corrections:
            raise InputError(say("no-answer", file=path, number=number))
        first, earlier = seen.setdefault(entry.keys[-1], (number, entry))
        if earlier.corrections != entry.corrections:
            raise InputError(say("two-answers", file=path, first=first, number=number))
    return entries


def _key(text: str) -> str:
    """The same for a sentence as printed and as the ledger holds it."""
    return _MARKS.sub("", mend(normalise(normalise(_MARKS.sub("", text))))).removesuffix("。")


def _unnumbered(text: str) -> Iterator[str]:
    text = plain_characters(text).strip()
    for _ in range(_DEEPEST_NUMBERING):
        yield text
        marker, bare = marker_of(text), _BARE_NUMBER.match(text)
        if marker and marker.style not in ("schedule", "supplement"):
            text = text[marker.end :].strip()
        elif end := bare.end() if bare else decoration_end(text):
            text = text[end:].strip()
        else:
            return


def _open_sentences(tariff: Tariff) -> dict[str, list[Item]]:
    found: dict[str, list[Item]] = {}
    for item in open_items(tariff.provenance):
        if item.sentence:
            found.setdefault(_key(item.sentence.text), []).append(item)
    return found


def _applied(tariff: Tariff, entry: Entry, items: list[Item], original: Original, path: Path) -> Tariff:
    earlier = len(tariff.provenance.corrections)
    for answer in entry.corrections or ():
        correction = correction_file.Entry(field=answer.field, value=answer.value, reason=entry.reason or "")
        about_field = [each for each in tariff.provenance.unread if correction.settles(each)]
        tariff = corrections.applied(tariff, correction, [*items, *about_field], original, path)
    if not entry.corrections:
        provenance = settled(tariff.provenance, items, original, is_answered=False)
        figures = [at for x in items if isinstance(x, Unread) and x.reason != "rule" for at in x.locations]
        aside = [*provenance.set_aside, *(SetAside(reason="dismissed", location=at) for at in figures)]
        tariff = tariff.model_copy(update={"provenance": provenance.model_copy(update={"set_aside": aside})})
    fields = [each.field for each in tariff.provenance.corrections[earlier:] if each.field]
    records = {place_of(x): _record(entry, x.sentence, x, path, fields) for x in items if x.sentence}
    return _recorded(tariff, records.values())


def _record(
    entry: Entry, sentence: Wording, item: Item | None, path: Path, fields: list[str]
) -> Confirmation:
    return Confirmation(
        sentence=sentence,
        location=place_of(item) if item else None,
        reason=(entry.reason or "").strip(),
        who=entry.who,
        when=entry.when,
        fields=fields,
        file=path.name,
    )


def _recorded(tariff: Tariff, records: Iterable[Confirmation]) -> Tariff:
    confirmations = [*tariff.provenance.confirmations, *records]
    provenance = tariff.provenance.model_copy(update={"confirmations": confirmations})
    return tariff.model_copy(update={"provenance": provenance})
