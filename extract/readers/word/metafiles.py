"""What a Windows metafile (EMF, WMF) draws. Only Windows can render one, but its text is there to quote."""

import struct
from collections.abc import Iterator
from typing import NamedTuple

_PLACEABLE = b"\xd7\xcd\xc6\x9a"
_EMF_TEXT, _EMF_BITMAP = 84, 81  # EMR_EXTTEXTOUTW, EMR_STRETCHDIBITS
_GLYPH_INDEXES = 0x10
_WMF_TEXT, _WMF_EXTENDED_TEXT = 0x0521, 0x0A32


class Metafile(NamedTuple):
    texts: list[str]  # an empty one for text that is given by glyphs
    bitmaps: list[bytes]  # each as a .bmp file


def read_metafile(data: bytes) -> Metafile | None:
    """None if it is no metafile, or a damaged one."""
    try:
        if data[40:44] == b" EMF":
            return _enhanced(data)
        if data.startswith((_PLACEABLE, b"\x01\x00\x09\x00")):
            return Metafile(list(_old_texts(data[22 * data.startswith(_PLACEABLE) + 18 :])), [])
    except struct.error:
        pass
    return None


def _enhanced(data: bytes) -> Metafile:
    found, at = Metafile([], []), 0
    while at + 8 <= len(data):
        kind, size = struct.unpack_from("<II", data, at)
        record, at = data[at : at + size], at + max(size, 8)
        if kind == _EMF_TEXT:
            length, start, options = struct.unpack_from("<III", record, 44)
            text = record[start : start + 2 * length].decode("utf-16-le", "replace")
            found.texts.append("" if options & _GLYPH_INDEXES else text)
        elif kind == _EMF_BITMAP:
            head, head_size, bits, bits_size = struct.unpack_from("<IIII", record, 48)
            opening = b"BM" + struct.pack("<III", 14 + head_size + bits_size, 0, 14 + head_size)
            found.bitmaps.append(opening + record[head : head + head_size] + record[bits : bits + bits_size])
    return found


def _old_texts(data: bytes) -> Iterator[str]:
    at = 0
    while at + 6 <= len(data):
        words, kind = struct.unpack_from("<IH", data, at)
        record, at = data[at + 6 : at + 2 * words], at + 2 * max(words, 3)
        if kind == _WMF_TEXT:
            yield record[2 : 2 + struct.unpack_from("<H", record)[0]].decode("cp932", "replace")
        elif kind == _WMF_EXTENDED_TEXT:
            length, options = struct.unpack_from("<HH", record, 4)
            start = 16 if options & 6 else 8  # an opaque or clipped text has a rectangle first
            yield record[start : start + length].decode("cp932", "replace")
