"""What the script shows and the tokens do not: a noun's letters, a citation's count, a plan's name."""

import re
from collections.abc import Iterable

from extract.language.words import Unit, Words

_NOUN = re.compile(r"[一-龥ァ-ヶーA-Za-z]+")
_STEP = re.compile(r"\(?(?:手順|ステップ|STEP)(\d)(?![のでにをと]|から)")
_THOSE_ABOVE = re.compile(r"前(?P<count>[\d二三]|各)?[項号]")
_KIND_OF_PLAN = r"第?[\d一二三四五]種|[23二三]部料金"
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


def clauses_above(citation: Unit, every: int) -> int:
    """How many 前項, 前二号 or 前各号 points at, where there are `every` in all. 0 for another citation."""
    if not (found := _THOSE_ABOVE.fullmatch(citation.text)):
        return 0
    return (
        every if found["count"] == "各" else int({"二": 2, "三": 3}.get(found["count"], found["count"] or 1))
    )


def plans_named(text: str, names: Iterable[str]) -> list[tuple[int, int]]:
    """Where it names a plan, in full or by its class."""
    pattern = "|".join((*map(re.escape, sorted(names, key=len, reverse=True)), _KIND_OF_PLAN))
    return [found.span() for found in re.finditer(pattern, text)]
