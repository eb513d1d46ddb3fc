"""What the script shows and the tokens do not: a noun's letters, a step's number and a motive's ending."""

import re

from extract.language.words import Unit, Words

_NOUN = re.compile(r"[一-龥ァ-ヶーA-Za-z]+")
_STEP = re.compile(r"\(?(?:手順|ステップ|STEP)(\d)(?![のでにをと]|から)")
_MOTIVE = re.compile(r"[^。]*?(?:ために?|ので|ことから|ように?)、")


def is_written_as_a_noun(unit: Unit) -> bool:
    return bool(_NOUN.fullmatch(unit.text)) and not unit.is_("AND OR TIMES")


def own_step(text: str) -> str | None:
    """The 2 of a sentence that opens with 手順2."""
    return found[1] if (found := _STEP.match(text)) else None


def cited_step(citation: Unit) -> str:
    """Its number or marker. A step's own number may stand right before the one that it cites."""
    numbers: list[str] = _STEP.findall(citation.text)
    return numbers[-1] if numbers else citation.text.strip("()")


def motive_of(words: Words, text: str) -> Words:
    """The limb that a sentence opens with to say why: …のため、"""
    found = _MOTIVE.match(text)
    return Words(unit for unit in words if found and unit.end <= found.end())
