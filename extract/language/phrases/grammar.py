"""A phrase rule is a pattern of concepts and what to make of a match. Rules build on earlier ones."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

from extract.language.words import Match, Unit, Words, compiled

# What a rule's `value` returns for a near miss, such as a thirteenth month.
REJECT: Any = object()


class Rule(NamedTuple):
    concept: str  # DROPPED removes the words
    pattern: str
    value: Callable[[Match], Any] = lambda _: None


def phrase(concept: str, parts: Words, value: object) -> Unit:
    text = "".join(part.text for part in parts)
    return Unit(concept, parts[0].start, parts[-1].end, text, value, tuple(parts), parts[0].opens_line)


class Grammar:
    """Rules in the order in which they take their words."""

    def __init__(self, *rules: Rule) -> None:
        self._rules = rules

    @cached_property
    def _searches(self) -> list[tuple[Callable[[str], object], Rule]]:
        return [(compiled(rule.pattern).search, rule) for rule in self._rules]

    def reduced(self, words: Words) -> Words:
        code = words.code
        for search, rule in self._searches:
            if search(code):  # few do, so the test is kept short
                words = _applied(rule, words)
                code = words.code
        return words


def _applied(rule: Rule, words: Words) -> Words:
    for found in reversed(words.matches(rule.pattern)):
        if (meaning := rule.value(found)) is not REJECT:
            start, end = found.span
            made = Words([] if rule.concept == "DROPPED" else [phrase(rule.concept, found.units, meaning)])
            words = words[:start] + made + words[end:]
    return words


def whole(unit: Unit, least: int, most: int) -> int | None:
    """A number's value, if it is a whole one within the limits."""
    is_whole = unit.value is not None and unit.text.isalnum() and least <= unit.value <= most
    return int(unit.value) if is_whole else None
