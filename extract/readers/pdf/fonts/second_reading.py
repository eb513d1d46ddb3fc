"""Comparing PDFium's figures with those of a second parser, which shares no code with it."""

import unicodedata
from bisect import bisect_left, bisect_right
from collections import defaultdict
from functools import lru_cache
from operator import itemgetter
from typing import TYPE_CHECKING

from pypdfium2 import raw

from extract.readers.pdf.calls import DOUBLE, for_characters
from extract.readers.pdf.fonts.trust import is_strange
from extract.readers.pdf.sheet import Matrix, Run
from extract.readers.pdf.sight.scene import Glyph
from extract.readers.pdf.text_layer import TextLayer

if TYPE_CHECKING:
    from extract.readers.pdf.fonts.miner import Parser

NEAR = 0.25  # font sizes between two readings of one character
BESIDE = 0.7
BAND = 8  # points of height by which characters are looked up

_PLACE = itemgetter(1)
_FIRST_JAPANESE = "\u2e80"
_FIGURE = frozenset("0123456789.０１２３４５６７８９．")


class SecondReader:
    def __init__(self, data: bytes) -> None:
        self._data = data
        self._parser: Parser | None = None
        self._last: tuple[int, list[tuple[str, float, float]]] = 0, []

    def mend(self, layer: TextLayer) -> None:
        """Take the other parser's character where PDFium has none, or only the character's code."""
        others = {(round(x), round(y)): text for text, x, y in self._characters(layer.sheet.number) if text}
        handle, indexes = layer.text_page.raw, range(len(layer.characters))
        mended = list(layer.characters)
        origins = for_characters("FPDFText_GetCharOrigin", handle, indexes, DOUBLE, 2)
        for index, (x, y) in enumerate(origins if others else ()):
            around = ((round(x + dx), round(y + dy)) for dx in (0, -0.1, 0.1) for dy in (0, -0.1, 0.1))
            other = next((others[at] for at in around if at in others), "")
            if _is_better(other, mended[index]) and not raw.FPDFText_IsGenerated(handle, index):
                mended[index] = other
        if (characters := "".join(mended)) != layer.characters:
            layer.characters = characters
            layer.gather(characters)

    def mark_disagreements(
        self, number: int, runs: list[Run], to_sheet: Matrix, removed: list[Glyph]
    ) -> None:
        """Mark a run as doubtful where the two readings have different digits in the same place."""
        bands: dict[int, list[tuple[str, float, float]]] = defaultdict(list)
        for text, across, up in self._characters(number):
            x, y = to_sheet.point(across, up)
            bands[int(y // BAND)].append((text, x, y))
        for glyph in removed:
            for band in range(int(glyph.box[1] // BAND), int(glyph.box[3] // BAND) + 1):
                bands[band] = [each for each in bands[band] if not _is(glyph, *each)]
        for run in runs:
            if _FIGURE.isdisjoint(run.text):
                continue
            near, baseline = NEAR * run.size, run.baseline
            start, end = run.left - BESIDE * run.size, run.right + near
            others = [
                (text, x)
                for band in range(int((baseline - near) // BAND), int((baseline + near) // BAND) + 1)
                for text, x, y in bands[band]
                if abs(y - baseline) < near and start < x < end and text.strip()
            ]
            run.doubtful |= (
                _disagree(run, others) or _spells_otherwise(run, others) or _lacks_digit(run, others, runs)
            )

    def _characters(self, number: int) -> list[tuple[str, float, float]]:
        if self._last[0] == number:
            return self._last[1]
        if self._parser is None:
            from extract.readers.pdf.fonts.miner import Parser  # slow to import

            self._parser = Parser(self._data)
        self._last = number, self._parser.characters(number)
        return self._last[1]


def _is_better(other: str, own: str) -> bool:
    """A code is never a Japanese letter. Between two digits, neither is better."""
    if len(other) != 1 or is_strange(other) or other.isspace() or _plain(other) == _plain(own):
        return False
    is_code = own < _FIRST_JAPANESE and other >= _FIRST_JAPANESE
    return is_strange(own) or is_code


def _is(glyph: Glyph, text: str, x: float, y: float) -> bool:
    left, top, right, bottom = glyph.box
    return text == glyph.text and left - NEAR * glyph.size < x < (left + right) / 2 and top < y <= bottom


def _disagree(run: Run, others: list[tuple[str, float]]) -> bool:
    """Whether one reading has a digit where the other has something else. Having nothing is no evidence."""
    others = sorted(others, key=_PLACE)
    near = NEAR * run.size
    for character, left, right in zip(run.text, run.lefts, run.rights, strict=True):
        around = others[
            bisect_left(others, left - near, key=_PLACE) : bisect_right(others, left + near, key=_PLACE)
        ]
        here = {_plain(text) for text, x in around if abs(x - left) < min(near, (right - left) / 2)}
        if here and _plain(character) not in here and (character in _FIGURE or here & _FIGURE):
            return True
    return False


def _spells_otherwise(run: Run, others: list[tuple[str, float]]) -> bool:
    """PDFium puts a replacement text (/ActualText) where the glyphs are, but not each on its own glyph."""
    reach = NEAR * run.size / 2
    within = {round(x): _plain(text) for text, x in others if run.left - reach < x < run.right - 2 * reach}
    theirs, ours = (set(filter(str.isdecimal, text)) for text in ("".join(within.values()), _plain(run.text)))
    return len(within) == len(run.text) and theirs != ours


def _lacks_digit(run: Run, others: list[tuple[str, float]], runs: list[Run]) -> bool:
    """Whether the other reading has a digit just before or after the run, where PDFium has nothing."""
    near = NEAR * run.size

    def covers(other: Run, x: float) -> bool:
        return other.left - near < x < other.right - near / 2 and abs(other.middle - run.middle) < run.size

    return any(
        text in _FIGURE and not covers(run, x) and not any(covers(other, x) for other in runs)
        for text, x in others
    )


@lru_cache(4096)
def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text)
