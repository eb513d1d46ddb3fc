"""The tariffs bound in one file share its waivers, so a waiver has lapsed only if none of them uses it."""

from collections import defaultdict
from collections.abc import Sequence

from extract.reading import Failure
from verify.checks import Entry
from verify.result import Result


def lapsed_once(entries: Sequence[Entry]) -> list[Entry]:
    """A file's first tariff keeps the note. One that was chosen alone cannot tell, and keeps none."""
    lapses: dict[str, list[set[object]]] = defaultdict(list)
    for reading, results in (each for each in entries if not isinstance(each, Failure)):
        lapses[reading.file].append(set(map(_lapsed_id, results)))
    kept: list[Entry] = []
    for entry in entries:
        if isinstance(entry, Failure) or entry[0].source == entry[0].file:
            kept.append(entry)
            continue
        reading, results = entry
        own = lapses.pop(reading.file, [])
        everywhere = set.intersection(*own) if len(own) > 1 and reading.given == reading.file else set()
        kept.append((reading, [each for each in results if _lapsed_id(each) in (None, *everywhere)]))
    return kept


def _lapsed_id(result: Result) -> object:
    return result.message.arguments["id"] if result.message.key == "lapsed" else None
