"""A document's words, cut at its clause markers, in a form that no wrapping or typesetting changes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, groupby
from typing import NamedTuple

from extract.structure.grid import Grid
from extract.structure.markers import CIRCLED, PARENTHESISED
from extract.structure.outline import Clause
from extract.text import normalise, numerals
from extract.text.passage import Passage
from tariffs.provenance import Location

_NUMBER = rf"\d{{1,3}}|[{numerals.KANJI}]{{1,5}}"
_GLYPHS = (CIRCLED, PARENTHESISED)
# 別表第2, 第8条, 第2項, (3), ①
_PART = rf"別表(?:第?(?:{_NUMBER})(?![\d,.]))?|第(?:{_NUMBER})[条項号]|\(\d\d?\)|[{''.join(_GLYPHS)}]"
# The 9 of 9の規定 and of 9(2)
_BARE = rf"(?<![\d,.])\d\d?(?=[のにをで、]|及び|および|又は|または|から|{_PART})"
_CITATION = rf"(?:{_PART}|{_BARE})(?:の?(?:{_PART}|{_BARE}))*"
_WORD = re.compile(
    rf"(?P<citation>{_CITATION})|\d+(?:[,.]\d+)*|(?:(?!{_PART})[一-龥々])+|[ァ-ー]+|[ぁ-ん]+|[A-Za-z]+|."
)
_CITED_NUMBER = re.compile(rf"別表|{_NUMBER}|[{''.join(_GLYPHS)}]")
# The end of "ガス小売供給約款22(1)" before its number, but not of "この約款9".
_OTHER_DOCUMENT = re.compile(r"(?P<own>(?:この|本)[一-龥]{0,4})?(?:約款|条例|規程|規則|法|令)の?$")
_DECORATION = " ・•|#*"
_BULLETS = " -*#"

# A clause's numbers from the top, with 別表 as a step of its own: 別表2(1) is (SCHEDULE, 2, 1).
Path = tuple[int, ...]
SCHEDULE, SUPPLEMENT = -1, -2


class Word(NamedTuple):
    text: str
    start: int  # in `Stretch.text`
    end: int
    cites: Path | None


@dataclass(eq=False)
class Stretch:
    """Paragraphs and cells of one clause that follow each other with no sub-clause between them."""

    clause: Clause
    marker: str  # empty where the clause resumes after a sub-clause
    pieces: list[str]
    first: Passage

    @cached_property
    def _raw(self) -> str:
        return "".join(self.pieces)

    @cached_property
    def text(self) -> str:
        return normalise.normalise(self._raw)

    @cached_property
    def words(self) -> list[Word]:
        kept = [i for i, character in enumerate(self.text) if character not in _DECORATION]
        bare = "".join(self.text[i] for i in kept)
        return [
            Word(found[0], kept[found.start()], kept[found.end() - 1] + 1, _cited(found))
            for found in _WORD.finditer(bare)
        ]

    @cached_property
    def key(self) -> str:
        """Its words but for citations, which renumbering changes."""
        return "".join("§" if word.cites else word.text for word in self.words)

    def breaks(self) -> set[int]:
        """The offsets in `text` at which a paragraph or a cell begins."""
        starts = set(accumulate(map(len, self.pieces)))
        return {i for i, (start, _) in enumerate(normalise.origins(self._raw)) if start in starts}

    def locate(self) -> Location:
        return self.first.locate()

    def followed_by(self, other: "Stretch") -> "Stretch":
        """The two as one, for a marker that was only the first word of a wrapped line."""
        paragraph = other.first.spans[0].paragraph
        printed = paragraph.raw[: paragraph.skip].lstrip(_BULLETS) or other.marker
        return Stretch(self.clause, self.marker, [*self.pieces, printed, *other.pieces], self.first)


def stretches(clause: Clause) -> Iterator[Stretch]:
    marker = clause.marker
    for _, group in groupby(clause.parts, lambda part: isinstance(part, Clause)):
        parts = list(group)
        if own := [piece for part in parts for piece in _pieces(part)]:
            yield Stretch(clause, marker, [text for text, _ in own], own[0][1])
        for child in parts:
            if isinstance(child, Clause):
                yield from stretches(child)
        marker = ""


def _pieces(part: Passage | Grid | Clause) -> list[tuple[str, Passage]]:
    if isinstance(part, Grid):
        return [(f"{_printed(cell)}\n", cell) for cell in part.cells()]
    return [(_printed(part), part)] if isinstance(part, Passage) else []


def _printed(passage: Passage) -> str:
    """Without its marker or bullet, and with nothing between its lines."""
    paragraph = passage.spans[0].paragraph
    return paragraph.raw[paragraph.skip :].replace("\n", normalise.JOINT).strip()


def path_of(clause: Clause) -> Path:
    heads = {"schedule": (SCHEDULE,), "supplement": (SUPPLEMENT,)}
    steps = [(*heads.get(each.style, ()), *each.numbers[:1]) for each in clause.lineage()]
    return tuple(number for step in reversed(steps) for number in step)


def _cited(found: re.Match[str]) -> Path | None:
    if not found["citation"]:
        return None
    other = _OTHER_DOCUMENT.search(found.string[max(0, found.start() - 10) : found.start()])
    return None if other and not other["own"] else tuple(map(_number, _CITED_NUMBER.findall(found[0])))


def _number(text: str) -> int:
    glyphs = next((glyphs for glyphs in _GLYPHS if text in glyphs), None)
    return SCHEDULE if text == "別表" else glyphs.index(text) + 1 if glyphs else numerals.integer(text) or 0
