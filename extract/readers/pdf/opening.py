"""Opening a PDF, and refusing one that is locked, damaged or too large.

PDFium repairs what it can and skips the rest in silence, so damage is looked for before it reads.
"""

import re
import zlib
from pathlib import Path

import pypdfium2 as pdfium
from pypdfium2 import raw

from tariffs.errors import InputError
from tariffs.io.files import MEGABYTE
from tariffs.messages import Catalogue

say = Catalogue("extract/pdf")

LIMITS = {
    "pages": 3_000,
    "page-size": 5_000,  # points on a side; A0 is 3,370
    "characters": 50_000,  # on a page
    "drawing": 200_000,  # objects and path segments on a page
    "cells": 20_000,  # in a table
    "rules": 2_000,  # upright ones on a page
    "stream": 64,  # megabytes that one stream, other than an image, unpacks to
}

_PACKED_STREAM = re.compile(rb">>\s{0,8}stream\r?\n(?=x)")
_OBJECT_STREAM = re.compile(rb"/ObjStm.{0,200}?stream\r?\n", re.DOTALL)
_DICTIONARY_REACH = 1_000
_CHUNK = 16_384


class LimitError(Exception):
    """Raised where the file's name is not known; `read_pdf` words it."""

    def __init__(self, limit: str) -> None:
        self.limit = limit


def within(limit: str, amount: float) -> None:
    if amount > LIMITS[limit]:
        raise LimitError(limit)


def open_pdf(data: bytes, path: Path) -> pdfium.PdfDocument:
    _, end_mark, tail = data.rpartition(b"%%EOF")
    if b"%PDF-" not in data[:1024]:
        raise InputError(say("not-pdf", file=path))
    if not end_mark or b" obj" in tail:
        raise InputError(say("truncated", file=path))
    if b"/Encrypt" not in data and not _streams_unpack(data):
        raise InputError(say("damaged", file=path))
    try:
        return pdfium.PdfDocument(data)
    except pdfium.PdfiumError as error:
        locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        raise InputError(say("locked" if locked else "damaged", file=path)) from None


def has_layers(data: bytes) -> bool:
    """Whether it may have optional content, which PDFium has no way of asking."""
    if b"/OCProperties" in data or (b"/ObjStm" in data and b"/Encrypt" in data):
        return True
    for match in _OBJECT_STREAM.finditer(data):
        packed = data[match.end() : data.find(b"endstream", match.end())]
        try:
            if b"/OCProperties" in zlib.decompressobj().decompress(packed, LIMITS["stream"] * MEGABYTE):
                return True
        except zlib.error:
            return True
    return False


def _streams_unpack(data: bytes) -> bool:
    """Whether every compressed stream passes its checksum."""
    position = 0
    while match := _PACKED_STREAM.search(data, position):
        position = match.end()
        dictionary = data[max(0, position - _DICTIONARY_REACH) : position].rpartition(b"obj")[2]
        if b"/FlateDecode" not in dictionary or re.search(rb"/Subtype\s*/Image", dictionary):
            continue
        end = data.find(b"endstream", position)
        if end < 0:
            return False
        unpacker, size = zlib.decompressobj(), 0
        # Some writers leave the checksum out, so the line end is not offered in its place.
        packed = data[position:end].rstrip(b"\r\n")
        try:
            for start in range(0, len(packed), _CHUNK):
                size += len(unpacker.decompress(packed[start : start + _CHUNK]))
                within("stream", size / MEGABYTE)
        except zlib.error:
            return False
        position = end
    return True
