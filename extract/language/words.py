"""A run of tokens and phrases, and patterns over their concepts.

A pattern is a regular expression whose letters are concepts: `BASE_PRICE HA COMMA? price:YEN`. A class of the
lexicon stands for any of its concepts, and `name:` before a concept or a bracket names what it matches.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from typing import Any, overload

from extract.language import lexicon

# Concepts that no spelling has: tokens that are told by their form, and phrases.
FORMED = {
    "NUMBER": ["NUM", "ONE"],
    "FIGURE": ["YEN", "PERCENT"],
    "UNLISTED": ["UNKNOWN", "NAMED_FEE", "SYMBOL", "NAME"],
    "BASIS": ["PER_MONTH", "PER_M3", "PER_TON", "PER_METER"],
    "PHRASE": [
        "DATE",
        "DATED_MONTH",
        "POINT",
        "SPAN",
        "MONTHS",
        "LAG",
        "DAYS",
        "PER_DAY",
        "DURATION",
        "QUANTITY",
        "STEP",
        "PLACE",
        "ROUNDING",
        "TAX_FACTOR",
        "TAX_PERCENT",
        "BAND",
        "OTHER_TERMS",
        "NO_USAGE",
        "CHOICE",
        "EXPR",
        "COMPONENT",
        "MEASURED",
    ],
}

_PIECE = re.compile(r"(?P<name>[a-z_]+):(?=[A-Z(\[])|(?P<concept>[A-Z][A-Z_\d]+)|\s+|.")
_FIRST_CODE = 0x10000  # below this, `re` is slow to compile a set, as it makes a table of the whole plane


@dataclass(eq=False, slots=True)
class Unit:
    """A token, or a phrase with the units that it is made of. `start` and `end` are offsets in its text."""

    concept: str
    start: int
    end: int
    text: str
    value: Any = None
    parts: tuple["Unit", ...] = ()
    opens_line: bool = False

    def __repr__(self) -> str:
        return f"{self.concept}({self.text})"

    def is_(self, concepts: str) -> bool:
        return self.concept in concepts_of(concepts)

    def copy(self) -> "Unit":
        parts = self.parts and tuple([part.copy() for part in self.parts])
        return Unit(self.concept, self.start, self.end, self.text, self.value, parts, self.opens_line)

    def within(self) -> Iterator["Unit"]:
        """Itself and all that it is made of."""
        yield self
        for part in self.parts:
            yield from part.within()


@cache
def _classes() -> dict[str, list[str]]:
    classes = lexicon.classes()
    return {**classes, **FORMED, "TERM": [*classes["TERM"], "BAND"], "PLAIN": ["PLAIN", "WHILE", "WHOLE"]}


@cache
def _codes() -> dict[str, str]:
    concepts = dict.fromkeys(concept for members in _classes().values() for concept in members)
    return {concept: chr(_FIRST_CODE + index) for index, concept in enumerate(concepts)}


@cache
def concepts_of(names: str) -> frozenset[str]:
    """The concepts in a list of concepts and classes. Raises KeyError for a name that is neither."""
    found = frozenset(each for name in names.split() for each in _classes().get(name, [name]))
    if unknown := found - _codes().keys():
        raise KeyError(min(unknown))
    return found


@cache
def _ranges(name: str) -> str:
    """The letters of a concept or a class, as they stand in a set."""
    numbers = sorted(ord(_codes()[each]) for each in concepts_of(name))
    runs = ([chr(n) for _, n in run] for _, run in groupby(enumerate(numbers), lambda x: x[1] - x[0]))
    return "".join(f"{run[0]}-{run[-1]}" if run[1:] else run[0] for run in runs)


@cache
def compiled(pattern: str) -> re.Pattern[str]:
    regex, name, in_set = "", "", False
    for piece in _PIECE.finditer(pattern):
        text = piece[0].strip()
        if piece["name"]:
            name = piece["name"]
            continue
        if piece["concept"]:
            codes = _ranges(text)
            text = codes if in_set or len(codes) == 1 else f"[{codes}]"
        in_set = text == "[" or (in_set and text != "]")
        if name and text in ("(", "["):
            text, name = f"(?P<{name}>" + "[" * in_set, name * in_set
        elif name and not in_set:
            text, name = f"{text})" if text == "]" else f"(?P<{name}>{text})", ""
        regex += text
    return re.compile(regex)


class Words(Sequence[Unit]):
    __slots__ = ("_main", "_units", "code")  # `code` has a letter for each unit, which patterns match

    def __init__(self, units: Iterable[Unit] = (), code: str | None = None) -> None:
        self._units = list(units)
        self._main: Words | None = None
        if code is None:
            codes = _codes()
            code = "".join([codes[unit.concept] for unit in self._units])
        self.code = code

    def __len__(self) -> int:
        return len(self._units)

    def __iter__(self) -> Iterator[Unit]:
        return iter(self._units)

    def __repr__(self) -> str:
        return " ".join(map(repr, self._units))

    def __add__(self, other: "Words") -> "Words":
        return Words([*self._units, *other._units], self.code + other.code)

    @overload
    def __getitem__(self, index: int) -> Unit: ...
    @overload
    def __getitem__(self, index: slice) -> "Words": ...
    def __getitem__(self, index: int | slice) -> "Unit | Words":
        return Words(self._units[index], self.code[index]) if isinstance(index, slice) else self._units[index]

    def copy(self) -> "Words":
        """With units of its own, since a unit is claimed and found by identity."""
        return Words(map(Unit.copy, self._units), self.code)

    def has(self, concepts: str) -> bool:
        return _any_of(concepts).search(self.code) is not None

    def all(self, concepts: str) -> list[Unit]:
        return [self._units[found.start()] for found in _any_of(concepts).finditer(self.code)]

    def first(self, concepts: str) -> Unit | None:
        found = _any_of(concepts).search(self.code)
        return self._units[found.start()] if found else None

    def last(self, concepts: str) -> Unit | None:
        return next(reversed(self.all(concepts)), None)

    def without(self, concepts: str) -> "Words":
        unwanted = concepts_of(concepts)
        return Words(unit for unit in self._units if unit.concept not in unwanted)

    def before(self, unit: Unit) -> "Words":
        return self[: self._units.index(unit)]

    def after(self, unit: Unit) -> "Words":
        return self[self._units.index(unit) + 1 :]

    def since(self, concepts: str) -> "Words":
        """What follows the last of the concepts, or all if there is none."""
        last = self.last(concepts)
        return self.after(last) if last else self

    def until(self, concepts: str) -> "Words":
        first = self.first(concepts)
        return self.before(first) if first else self

    def find(self, pattern: str) -> "Match | None":
        found = compiled(pattern).search(self.code)
        return Match(self, found) if found else None

    def starts(self, pattern: str) -> "Match | None":
        found = compiled(pattern).match(self.code)
        return Match(self, found) if found else None

    def ends(self, pattern: str) -> "Match | None":
        return self.find(f"({pattern})$")

    def matches(self, pattern: str) -> list["Match"]:
        regex = compiled(pattern)
        return [Match(self, found) for found in regex.finditer(self.code)] if regex.search(self.code) else []

    def outside_brackets(self) -> "Words":
        if self._main is not None:
            return self._main
        if not self.has("OPEN"):
            return self
        kept, code, depth, start = [], "", 0, 0
        for found in _any_of("OPEN CLOSE").finditer(self.code):
            at = found.start()
            if self._units[at].concept == "OPEN":
                if not depth:
                    kept += self._units[start:at]
                    code += self.code[start:at]
                depth += 1
            elif depth:
                depth, start = depth - 1, at + 1
        start = len(self._units) if depth else start
        self._main = Words(kept + self._units[start:], code + self.code[start:])
        return self._main

    def opening(self) -> Unit | None:
        """The bracket that is still open at its end."""
        opened: list[Unit] = []
        for unit in self.all("OPEN CLOSE"):
            opened = [*opened, unit] if unit.concept == "OPEN" else opened[:-1]
        return opened[-1] if opened else None


@cache
def _any_of(concepts: str) -> re.Pattern[str]:
    return compiled(f"[{concepts}]")


@dataclass(slots=True)
class Match:
    words: Words
    _found: re.Match[str]

    @property
    def span(self) -> tuple[int, int]:
        return self._found.span()

    @property
    def units(self) -> Words:
        return self.group(0)

    @property
    def before(self) -> Words:
        return self.words[: self._found.start()]

    @property
    def after(self) -> Words:
        return self.words[self._found.end() :]

    def group(self, name: str | int) -> Words:
        return self.words[slice(*self._found.span(name))]

    def get(self, name: str) -> Unit | None:
        """The first unit of a named part, if that part matched any."""
        start, end = self._found.span(name) if name in self._found.re.groupindex else (0, 0)
        return self.words[start] if start < end else None

    def __getitem__(self, name: str) -> Unit:
        return self.words[self._found.start(name)]
