"""Whether a page's text layer says what the page shows."""

import ctypes
import re
from collections import defaultdict

import pypdfium2 as pdfium
from pypdfium2 import raw

from extract.readers.document import UNKNOWN
from extract.readers.pdf.shapes import JAPANESE, LETTERS

ENOUGH = 30  # characters from which shares mean something
GARBLED = 0.15  # the share of characters that no Japanese document would use
NARROWER = 0.75  # of the ink of a 1, which no other digit of its font is below

# What the digits of a font with a wrong map come out as: ™—年 or #$%円
_NOT_A_DIGIT = f"[{UNKNOWN}¡-¦¨-¬À-ÖØ-öø-˿†-•‹›™]"
_LOST_FIGURE = re.compile(
    rf"(?:{_NOT_A_DIGIT}|[!\"#$%&'*+<=>?@]{{2}})\s?[円銭年月日%％]|{UNKNOWN}[,.]?\d|\d[,.]?{UNKNOWN}|{UNKNOWN}[,.]?{UNKNOWN}"
)
_EXPECTED = re.compile(f"[{JAPANESE} -~\u2010-\u27bf\u3000-\u33ff\uff00-\uffef°±²³·×÷¥§α-ω]+")
_SYMBOLS = re.compile("[!\"#$%&'*+;<=>?@^`{|}~]")
_DIGIT = re.compile("[0-9０-９]")


def is_garbled(text: str) -> bool:
    """Whether most of the wording is lost."""
    length = len(text) - text.count(" ")
    strange = len(_EXPECTED.sub("", text))
    if not LETTERS.search(text):
        strange += len(_SYMBOLS.findall(text))
    return strange > GARBLED * max(length, ENOUGH)


def has_lost_figures(text: str) -> bool:
    return _LOST_FIGURE.search(text) is not None


def has_swapped_digits(text_page: pdfium.PdfTextPage, characters: str) -> bool:
    """Whether a font's map gives one digit for another, which every reader of the map would repeat.

    The shapes give it away: in every font a 1 has the narrowest ink.
    """
    inks: dict[tuple[int | None, str], set[float]] = defaultdict(set)
    left, right, bottom, top = sides = [ctypes.c_double() for _ in range(4)]
    for digit in _DIGIT.finditer(characters):
        raw.FPDFText_GetCharBox(text_page.raw, digit.start(), *sides)
        font = raw.FPDFTextObj_GetFont(raw.FPDFText_GetTextObject(text_page.raw, digit.start()))
        if font and raw.FPDFFont_GetIsEmbedded(font) == 1:
            narrow, tall = sorted((right.value - left.value, top.value - bottom.value))
            inks[ctypes.cast(font, ctypes.c_void_p).value, digit[0]].add(narrow / (tall or 1))
    return any(
        max(ink) < NARROWER * min(inks.get((font, "1" if digit.isascii() else "１"), {0}))
        for (font, digit), ink in inks.items()
    )
