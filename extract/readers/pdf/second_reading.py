"""Comparing PDFium's figures with those of a second parser, which shares no code with it."""

import unicodedata
from collections import defaultdict
from typing import TYPE_CHECKING

from extract.readers.pdf.sheet import Matrix, Run

if TYPE_CHECKING:
    from extract.readers.pdf.plumber import Parser

NEAR = 0.25  # font sizes between two readings of one character
BESIDE = 0.7
BAND = 8  # points of height by which characters are looked up

_FIGURE = frozenset("0123456789.０１２３４５６７８９．")


class SecondReader:
    def __init__(self, data: bytes) -> None:
        self._data = data
        self._parser: Parser | None = None

    def mark_disagreements(self, number: int, runs: list[Run], to_sheet: Matrix) -> None:
        """Mark a run as doubtful where the two readings have different digits in the same place."""
        bands: dict[int, list[tuple[str, float, float]]] = defaultdict(list)
        for text, *origin in self._characters(number):
            x, y = to_sheet.point(*origin)
            bands[int(y // BAND)].append((text, x, y))
        for run in runs:
            if _FIGURE.isdisjoint(run.text):
                continue
            near, baseline = NEAR * run.size, run.baseline
            others = [
                (text, x)
                for band in range(int((baseline - near) // BAND), int((baseline + near) // BAND) + 1)
                for text, x, y in bands[band]
                if abs(y - baseline) < near
                and run.left - BESIDE * run.size < x < run.right + near
                and text.strip()
            ]
            run.doubtful |= _disagree(run, others) or _lacks_digit(run, others, runs)

    def _characters(self, number: int) -> list[tuple[str, float, float]]:
        if self._parser is None:
            from extract.readers.pdf.plumber import Parser  # slow to import, and not every file has prices

            self._parser = Parser(self._data)
        return self._parser.characters(number)


def _disagree(run: Run, others: list[tuple[str, float]]) -> bool:
    """Whether one reading has a digit where the other has something else. Having nothing is no evidence."""
    for character, left, right in zip(run.text, run.lefts, run.rights, strict=True):
        here = {
            _plain(text) for text, x in others if abs(x - left) < min(NEAR * run.size, (right - left) / 2)
        }
        if here and _plain(character) not in here and (character in _FIGURE or here & _FIGURE):
            return True
    return False


def _lacks_digit(run: Run, others: list[tuple[str, float]], runs: list[Run]) -> bool:
    """Whether the other reading has a digit just before or after the run, where PDFium has nothing."""
    near = NEAR * run.size

    def covers(other: Run, x: float) -> bool:
        return other.left - near < x < other.right - near / 2 and abs(other.middle - run.middle) < run.size

    return any(
        text in _FIGURE and not covers(run, x) and not any(covers(other, x) for other in runs)
        for text, x in others
    )


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text)
