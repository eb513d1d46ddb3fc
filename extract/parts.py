"""Choosing among the tariffs of one file: FILE#2, or FILE#part of a title."""

import os
import unicodedata
from collections.abc import Sequence
from dataclasses import replace

from extract.reading import Failure, Part, Reading
from tariffs.errors import InputError
from tariffs.messages import Catalogue, Message

say = Catalogue("extract/bound")


def file_and_choice(source: str) -> tuple[str, str | None]:
    """A file of that very name wins."""
    marks = [] if os.path.lexists(source) else [at for at, char in enumerate(source) if char in "#＃"]
    at = next((at for at in reversed(marks) if os.path.isfile(source[:at])), None)  # noqa: PTH113 - never raises
    return (source, None) if at is None else (source[:at], source[at + 1 :])


def chosen(entries: Sequence[Reading | Failure], source: str) -> list[Reading | Failure]:
    """Those of a file's entries that a source means: all of them, or the one that it names."""
    file, choice = file_and_choice(source)
    if choice is None or (isinstance(entries[0], Failure) and not entries[0].part):
        return list(entries)
    wanted = _folded(choice)
    if wanted.isdecimal():
        found = [each for each in entries if str(each.part.number if each.part else 1) == wanted]
    else:
        found = [each for each in entries if wanted in _titles(each)]
        found = found or [each for each in entries if wanted and any(wanted in x for x in _titles(each))]
    if len(found) != 1:
        key = "several-parts" if found else "no-such-part"
        return [Failure(source, say(key, file=file, choice=choice, parts=_listing(found or entries)))]
    return [replace(each, part=replace(each.part, given=source)) if each.part else each for each in found]


def only(entries: Sequence[Reading | Failure], *, as_general: bool = False) -> Reading:
    """For a command that needs one tariff: the one with prices, or the general terms."""
    readings = [each for each in entries if isinstance(each, Reading)]
    if len(entries) > 1 and len(readings) == len(entries):
        general = [
            each for each in readings if any(x.general and x.general.part == each.part for x in readings)
        ]
        general = general or [each for each in readings if not each.tariff.defers]
        fitting = general if as_general else list(filter(_may_have_prices, readings))
        entries = fitting if len(fitting) == 1 else entries
    if len(entries) > 1:
        raise InputError(say("choose", file=entries[0].file, count=len(entries), parts=_listing(entries)))
    if isinstance(entry := entries[0], Failure):
        raise InputError(entry.message)
    return entry


def describe(part: Part) -> Message:
    place = say("page", page=part.page) if part.page else say("line", line=part.line)
    return say("part", number=part.number, title=part.title or say("untitled"), place=place)


def notes(reading: Reading) -> list[Message]:
    """What became of the rest of its file."""
    part = reading.part
    if part is None:
        return []
    aside = [say("set-aside", file=part.file, part=describe(each)) for each in part.set_aside]
    return aside + [say("unplaced", file=part.file, field=field) for field in part.unplaced]


def _may_have_prices(reading: Reading) -> bool:
    """Prices that could not be read count too."""
    provenance = reading.tariff.provenance
    is_unread = any(
        each.reason not in ("missing", "rule") and not any(at.document for at in each.locations)
        for each in provenance.unread
    )
    is_pictured = any(each.may_hold_prices and not each.location.document for each in provenance.unreviewed)
    return bool(reading.tariff.plans) or is_unread or is_pictured


def _listing(entries: Sequence[Reading | Failure]) -> list[Message]:
    return [
        describe(each.part or Part(each.file, 1, 1, next(iter(_titles(each)), ""), 1)) for each in entries
    ]


def _titles(entry: Reading | Failure) -> list[str]:
    titles = (entry.part and entry.part.title, isinstance(entry, Reading) and entry.tariff.title)
    return [_folded(title) for title in titles if title]


def _folded(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).split()).casefold()
