"""The characters of a page as PDFium gives them."""

import ctypes
import re
from typing import Any

from pypdfium2 import raw

from extract.readers.document import UNKNOWN
from extract.readers.pdf.calls import results_at

MAP_SAMPLE = 16  # one character in this many

_UNMAPPED = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\uf8ff\ufffe\uffff\U000f0000-\U0010ffff]")
_LOW_CODE = re.compile("[!-\u03ff]")
_GAP_AT_A_FIGURE = re.compile(
    r"(?<=[\d,.])[ \xa0\u200b-\u200d\u3000\ufeff]+|[ \xa0\u200b-\u200d\u3000\ufeff]+(?=[\d,.])"
)
_LEAST_INK = 1  # points of height


def characters_of(handle: Any, count: int) -> str:
    """One character for each index, with UNKNOWN where the font does not say which it is."""
    buffer = (ctypes.c_ushort * (2 * count + 1))()
    written = raw.FPDFText_GetText(handle, 0, count, buffer) - 1
    text = bytes(buffer)[: 2 * count].decode("utf-16-le", "surrogatepass")
    if written != count or len(text) != count:
        codes = results_at("FPDFText_GetUnicode", handle, range(count))
        text = "".join(chr(code) if 0 <= code <= 0x10FFFF else UNKNOWN for code in codes)
    # PDFium passes an unmapped character's code off as text, mostly as one below the Japanese ones.
    suspects = [*range(0, count, MAP_SAMPLE), *(match.start() for match in _LOW_CODE.finditer(text))]
    if any(results_at("FPDFText_HasUnicodeMapError", handle, suspects)):
        errors = results_at("FPDFText_HasUnicodeMapError", handle, range(count))
        text = "".join(UNKNOWN if error else character for character, error in zip(text, errors, strict=True))
    text = _UNMAPPED.sub(lambda at: "-" if raw.FPDFText_IsHyphen(handle, at.start()) == 1 else UNKNOWN, text)
    return _GAP_AT_A_FIGURE.sub(lambda gap: _unless_inked(handle, gap), text)


def _unless_inked(handle: Any, gap: re.Match[str]) -> str:
    """A font may call a digit a space."""
    left, right, bottom, top = sides = [ctypes.c_double() for _ in range(4)]
    kept = ""
    for index, space in enumerate(gap[0], gap.start()):
        raw.FPDFText_GetCharBox(handle, index, *sides)
        kept += UNKNOWN if top.value - bottom.value > _LEAST_INK and right.value > left.value else space
    return kept
