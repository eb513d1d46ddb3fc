"""A phrase rule is a pattern of concepts and what to make of a match. Rules build on earlier ones."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from extract.language.words import Match, Unit, Words

# What a rule's `value` returns for a near miss, such as a thirteenth month.
REJECT: Any = object()


class Rule(NamedTuple):
    concept: str  # DROPPED removes the words
    pattern: str
    value: Callable[[Match], Any] = lambda _: None


def phrase(concept: str, parts: Words, value: object) -> Unit:
    text = "".join(part.text for part in parts)
    return Unit(concept, parts[0].start, parts[-1].end, text, value, tuple(parts), parts[0].opens_line)


def reduced(words: Words, rules: Iterable[Rule]) -> Words:
    for concept, pattern, value in rules:
        for found in reversed(words.matches(pattern)):
            if (meaning := value(found)) is not REJECT:
                start, end = found.span
                made = Words([] if concept == "DROPPED" else [phrase(concept, found.units, meaning)])
                words = words[:start] + made + words[end:]
    return words


def whole(unit: Unit, least: int, most: int) -> int | None:
    """A number's value, if it is a whole one within the limits."""
    is_whole = unit.value is not None and unit.text.isalnum() and least <= unit.value <= most
    return int(unit.value) if is_whole else None
