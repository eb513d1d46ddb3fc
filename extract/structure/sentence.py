"""A sentence as the rules see it: its words, its place in the document, and what has been claimed of it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from extract.language.compounds import with_names
from extract.language.formulas import Formula, formulas_in
from extract.language.lexicon import Lexicon
from extract.language.phrases import parsed
from extract.language.words import Match, Unit, Words, concepts_of
from extract.structure.outline import Clause
from extract.text.figures import Token
from extract.text.passage import Figure, Mention, Passage
from tariffs.provenance import Location, NoBearingReason, Occasion

Role = Literal["monthly"] | Occasion | NoBearingReason
Subject = Literal["adjustment", "discount", "interest", "payment", "proration", "tax"]


def words_in(passage: Passage, lexicon: Lexicon) -> Words:
    amounts = passage.mentions
    counts = [x for x in passage.blots if not any(y.start < x.end and x.start < y.end for y in amounts)]
    figures = (Token(each.start, each.end, each.figure.kind, each.figure.value) for each in amounts + counts)
    return parsed(passage.text, lexicon, figures, passage.starts)


@dataclass(eq=False)
class Sentence:
    """Also a formula, a caption, or a table's value with its headers in front."""

    passage: Passage
    clause: Clause
    lexicon: Lexicon
    headers: tuple[Passage, ...] = ()  # for a table's value: its row's labels, then its column's
    in_table: bool = False
    caption: Passage | None = None  # the unnumbered heading in force, such as ◆原料費調整

    # Given with its role.
    role: Role = "monthly"
    subjects: frozenset[Subject] = frozenset()
    headings: Words = field(default_factory=Words)  # those above it, outermost first
    previous: "Sentence | None" = field(default=None, repr=False)
    following: "Sentence | None" = field(default=None, repr=False)
    lead: "Sentence | None" = field(default=None, repr=False)  # the one that announces its list

    # Given by the rules.
    is_read: bool = False
    claimed: set[Unit] = field(default_factory=set)
    explained: set[str] = field(default_factory=set)
    doubted: list[Unit] = field(default_factory=list)
    questioned: list[Unit] = field(default_factory=list)
    fields: list[str] = field(default_factory=list)  # those that it gave a value

    @property
    def text(self) -> str:
        return self.passage.text

    @property
    def mentions(self) -> list[Mention]:
        return self.passage.mentions

    @cached_property
    def words(self) -> Words:
        return words_in(self.passage, self.lexicon)

    @cached_property
    def named(self) -> Words:
        """Its words, with the name of each charge and each quantity of a business tariff as one."""
        return with_names(self.words, self.text, self.passage.coined)

    @cached_property
    def formulas(self) -> list[Formula]:
        return formulas_in(self.words)

    @cached_property
    def in_supplement(self) -> bool:
        return any(clause.style == "supplement" for clause in self.clause.lineage())

    @cached_property
    def is_full(self) -> bool:
        """It is no caption, list item or cell, but says something."""
        return self.words.outside_brackets().has("STOP_MARK")

    @property
    def announces(self) -> bool:
        """It points to a list, a formula or a table below it."""
        return self.is_full and self.words.has("BELOW_REF")

    @property
    def before_in_clause(self) -> "Sentence | None":
        return self.previous if self.previous and self.previous.clause is self.clause else None

    def speaks_of(self, concepts: str) -> bool:
        return self.words.has(concepts) or self.headings.has(concepts)

    def figure(self, unit: Unit) -> Figure | None:
        """The amount or percentage in a unit."""
        return next((each.figure for each in self.mentions if unit.start <= each.start < unit.end), None)

    def blot(self, unit: Unit) -> Figure | None:
        """The blotted number in a unit."""
        return next((each.figure for each in self.passage.blots if unit.start <= each.start < unit.end), None)

    def locate(self, first: Unit | None = None, last: Unit | None = None, *, quote: bool = False) -> Location:
        return (
            self.passage.locate(first.start, (last or first).end, quote=quote)
            if first
            else self.passage.locate()
        )

    def claim(self, *units: Unit | Match | Iterable[Unit] | None) -> None:
        """A rule has used these words."""
        self.is_read = True
        for each in filter(None, units):
            self.claimed.update(
                [each] if isinstance(each, Unit) else each.units if isinstance(each, Match) else each
            )

    def explain(self, concepts: str) -> None:
        """A rule has read the sentence, and these concepts say no more than the rule holds."""
        self.is_read = True
        self.explained |= concepts_of(concepts)

    def settle(self, units: Iterable[Unit]) -> None:
        """These words have proved true of the tariff, whichever rule could not hold them."""
        settled = set(units)
        self.claim(settled)
        self.doubted = [unit for unit in self.doubted if unit not in settled]
        self.questioned = [unit for unit in self.questioned if unit not in settled]

    def question(self, *units: Unit) -> None:
        """These words are left over, whatever else explains them."""
        self.questioned += units

    def doubt(self, *units: Unit) -> None:
        """A rule knows these words to be its business, and cannot hold what they say."""
        self.doubted += units
