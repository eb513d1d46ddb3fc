"""Whether a page's text layer says what the page shows."""

import re

from extract.readers.document import UNKNOWN
from extract.readers.pdf.shapes import JAPANESE, LETTERS
from extract.readers.pdf.sheet import Run

ENOUGH = 30  # characters from which shares mean something
GARBLED = 0.15  # the share of characters that no Japanese document would use
FULL_WIDTH = 0.92  # of the font size

# What the digits of a font with a wrong map come out as: ™—年 or #$%円
_NOT_A_DIGIT = f"[{UNKNOWN}¡-¦¨-¬À-ÖØ-öø-˿†-•‹›™]"
_LOST_FIGURE = re.compile(
    rf"(?:{_NOT_A_DIGIT}|[!\"#$%&'*+<=>?@]{{2}})\s?[円銭年月日%％]|{UNKNOWN}[,.]?\d|\d[,.]?{UNKNOWN}|{UNKNOWN}[,.]?{UNKNOWN}"
)
_EXPECTED = re.compile(f"[{JAPANESE} -~\u2010-\u27bf\u3000-\u33ff\uff00-\uffef°±²³·×÷¥§α-ω]+")
_SYMBOLS = re.compile("[!\"#$%&'*+;<=>?@^`{|}~]")
_NARROW = re.compile("[!-$&-?A-LN-VX-ln-vx-~]")


def is_garbled(text: str) -> bool:
    """Whether most of the wording is lost."""
    length = len(text) - text.count(" ")
    strange = len(_EXPECTED.sub("", text))
    if not LETTERS.search(text):
        strange += len(_SYMBOLS.findall(text))
    return strange > GARBLED * max(length, ENOUGH)


def has_lost_figures(text: str) -> bool:
    return _LOST_FIGURE.search(text) is not None


def may_be_misnamed(runs: list[Run]) -> bool:
    """Whether PDFium may have given up on a font's map, and passed codes off as characters."""
    if is_strange("".join([run.text for run in runs])):
        return True
    return any(
        run.rights[index] - run.lefts[index] > FULL_WIDTH * run.size
        for run in runs
        for index in (letter.start() for letter in _NARROW.finditer(run.text))
    )


def is_strange(text: str) -> bool:
    """Whether it has a character that no Japanese document would use."""
    return bool(text) and _EXPECTED.fullmatch(text) is None
