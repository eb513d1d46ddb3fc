"""The lexicon: which concept each spelling stands for, and which class each concept is of."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

_ALTERNATIVES = re.compile(r"\{([^{}]*)\}")


class Entry(NamedTuple):
    concept: str
    value: str | None = None


class Lexicon:
    def __init__(self, entries: Mapping[str, Entry], base: "Lexicon | None" = None) -> None:
        self.entries: dict[str, Entry] = {**base.entries, **entries} if base else {**entries}
        # By a spelling's first two characters, longest first.
        self._lengths: dict[str, list[int]] = {**base._lengths} if base else {}
        for spelling in entries:
            if len(spelling) not in (known := self._lengths.get(spelling[:2], [])):
                self._lengths[spelling[:2]] = sorted([len(spelling), *known], reverse=True)

    def longest(self, text: str, start: int, limit: int) -> str | None:
        """The longest spelling at `start` that ends by `limit`."""
        for length in self._lengths.get(text[start : start + 2], ()):
            if start + length <= limit and (spelling := text[start : start + length]) in self.entries:
                return spelling
        return text[start] if text[start] in self.entries else None

    def extended(self, terms: Mapping[str, Entry]) -> "Lexicon":
        """With a document's own terms."""
        return _extended(self, tuple(terms.items())) if terms else self


@lru_cache(32)
def _extended(base: Lexicon, terms: tuple[tuple[str, Entry], ...]) -> Lexicon:
    """Documents with the same terms have one lexicon, and so share what has been parsed with it."""
    return Lexicon(dict(terms), base)


@cache
def _data() -> list[tuple[str, str, str | dict[str, str]]]:
    """Each class, concept and its words. A concept may have words in several files."""
    files = sorted(Path(__file__).with_name("spellings").glob("*.toml"))
    tables = (table for file in files for table in tomllib.loads(file.read_text("utf-8")).items())
    return [(name, concept, words) for name, concepts in tables for concept, words in concepts.items()]


def classes() -> dict[str, list[str]]:
    found: dict[str, dict[str, None]] = {}
    for name, concept, _ in _data():
        found.setdefault(name, {})[concept] = None
    return {name: list(concepts) for name, concepts in found.items()}


def listed() -> Iterator[tuple[str, Entry]]:
    for _, concept, given in _data():
        values: Mapping[str | None, str] = {None: given} if isinstance(given, str) else {**given}  # type: ignore[dict-item]
        for value, words in values.items():
            entry = Entry(concept, value)
            yield from ((spelling, entry) for word in words.split() for spelling in _expanded(word))


def _expanded(word: str) -> list[str]:
    if "{" not in word:
        return [word]
    spellings = [""]
    for index, piece in enumerate(_ALTERNATIVES.split(word)):
        spellings = [
            start + end for start in spellings for end in (piece.split(",") if index % 2 else [piece])
        ]
    return spellings


@cache
def standard() -> Lexicon:
    return Lexicon(dict(listed()))


def spellings(*concepts: str, starting: str = "") -> str:
    """A regular expression for any spelling of the concepts, for readers of cells and captions."""
    found = [
        spelling
        for spelling, entry in standard().entries.items()
        if entry.concept in concepts and spelling.startswith(starting)
    ]
    return "|".join(map(re.escape, sorted(found, key=len, reverse=True)))
