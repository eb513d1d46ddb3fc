"""Phrases: one module for each kind, with examples and near misses in tests/extract/language/phrases.yaml."""

from collections.abc import Iterable
from functools import lru_cache

from extract.language.lexicon import Lexicon, standard
from extract.language.phrases import quantities, references, roundings, tax, terms, times
from extract.language.phrases.grammar import Grammar
from extract.language.tokens import tokens
from extract.language.words import Words
from extract.text import figures

_GRAMMAR = Grammar(
    *references.RULES, *quantities.RULES, *times.RULES, *roundings.RULES, *tax.RULES, *terms.RULES
)


def parsed(text: str, lexicon: Lexicon, found: Iterable[figures.Token], breaks: Iterable[int] = ()) -> Words:
    return _parsed(text, lexicon, tuple(found), tuple(breaks)).copy()


@lru_cache(4096)
def _parsed(text: str, lexicon: Lexicon, found: tuple[figures.Token, ...], breaks: tuple[int, ...]) -> Words:
    """Headings and cells are asked for again and again, and an issuer's documents share most sentences."""
    return _GRAMMAR.reduced(Words(tokens(text, lexicon, found, breaks)))


@lru_cache(4096)
def words_of(text: str) -> Words:
    """For a caption or a cell, which needs none of its document's own terms."""
    return parsed(text, standard(), figures.tokens(text, in_cell=False))
