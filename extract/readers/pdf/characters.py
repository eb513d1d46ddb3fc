"""The characters of a page as PDFium gives them, fetched in bulk."""

import ctypes
import re
from collections.abc import Callable
from functools import cache
from itertools import repeat
from typing import Any

from pypdfium2 import raw

from extract.readers.document import UNKNOWN

MAP_SAMPLE = 16  # one character in this many

_UNMAPPED = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\uf8ff\ufffe\uffff\U000f0000-\U0010ffff]")
_LOW_CODE = re.compile("[!-\u03ff]")
_HYPHEN_AT_LINE_END = {2: "-", 0xFFFE: "-"}  # as PDFium reports it


@cache
def by_address(name: str, outputs: int) -> Callable[..., int]:
    """A PDFium function that takes plain addresses, which is three times faster than ctypes objects."""
    function = ctypes.PYFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int, *[ctypes.c_void_p] * outputs)
    return function(address(getattr(raw, name)))


def for_each(name: str, handle: Any, count: int, *outputs: "ctypes.Array[Any]") -> list[int]:
    """Call a function for every character; each output array takes an equal share for each."""
    slots = [
        range(
            start := ctypes.addressof(output), start + ctypes.sizeof(output), ctypes.sizeof(output) // count
        )
        for output in outputs
    ]
    return list(map(by_address(name, len(outputs)), repeat(address(handle)), range(count), *slots))


def address(pointer: Any) -> int:
    return ctypes.cast(pointer, ctypes.c_void_p).value or 0


def characters_of(handle: Any, count: int) -> str:
    """One character for each index, with UNKNOWN where the font does not say which it is."""
    buffer = (ctypes.c_ushort * (2 * count + 1))()
    written = raw.FPDFText_GetText(handle, 0, count, buffer) - 1
    text = bytes(buffer)[: 2 * count].decode("utf-16-le", "surrogatepass")
    if written != count or len(text) != count:
        codes = for_each("FPDFText_GetUnicode", handle, count)
        text = "".join(chr(code) if 0 <= code <= 0x10FFFF else UNKNOWN for code in codes)
    # PDFium passes an unmapped character's code off as text, mostly as one below the Japanese ones.
    has_error = by_address("FPDFText_HasUnicodeMapError", 0)
    suspects = [*range(0, count, MAP_SAMPLE), *(match.start() for match in _LOW_CODE.finditer(text))]
    if any(map(has_error, repeat(address(handle)), suspects)):
        errors = for_each("FPDFText_HasUnicodeMapError", handle, count)
        text = "".join(UNKNOWN if error else character for character, error in zip(text, errors, strict=True))
    return _UNMAPPED.sub(UNKNOWN, text.translate(_HYPHEN_AT_LINE_END)) if _UNMAPPED.search(text) else text
