"""Characters and their positions from pdfplumber's parser, without its costly layout objects."""

import io
import logging
import re
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import pdfplumber
from pdfminer.ascii85 import asciihexdecode
from pdfminer.pdfdevice import PDFTextDevice
from pdfminer.pdffont import PDFFont, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFPageInterpreter
from pdfminer.pdftypes import stream_value
from pdfminer.psparser import LIT

_TOKEN = re.compile(
    rb"""/?[^\s\0()<>\[\]/%]+     # a number, an operator or a name
    | << | <[0-9A-Fa-f\s]*>       # the start of a dictionary, or a string in hexadecimal
    | \((?:[^\\()]|\\.)*+\) | \(  # a plain string, or the start of one with another inside
    | [\[\]] | %[^\r\n]*          # the ends of an array, or a comment
    """,
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(rb"\\(?:([0-7]{1,3})|(\r\n|.))", re.DOTALL)
_ESCAPED = {
    b"n": b"\n",
    b"r": b"\r",
    b"t": b"\t",
    b"b": b"\b",
    b"f": b"\f",
    b"\n": b"",
    b"\r": b"",
    b"\r\n": b"",
}
_TEXT_OPERATORS = {
    **{name.encode(): f"do_{name}" for name in ("q", "Q", "cm", "Do", "BT")},
    **{f"T{name}".encode(): f"do_T{name}" for name in "cwzLfsdDmjJ"},
    b"T*": "do_T_a",
    b"'": "do__q",
    b'"': "do__w",
}

for _name in ("pdfminer", "pdfplumber"):  # they warn of every odd font on every page
    logging.getLogger(_name).addHandler(logging.NullHandler())
    logging.getLogger(_name).propagate = False


class _Characters(PDFTextDevice):
    """Collects each character with its origin."""

    found: list[tuple[str, float, float]]

    def render_char(
        self,
        matrix: Any,
        font: PDFFont,
        fontsize: float,
        scaling: float,
        rise: float,
        cid: int,
        *_: Any,
        **__: Any,
    ) -> float:
        try:
            text = font.to_unichr(cid)
        except PDFUnicodeNotDefined:
            text = ""
        self.found.append((text, matrix[4] + rise * matrix[2], matrix[5] + rise * matrix[3]))
        return font.char_width(cid) * fontsize * scaling


class _TextInterpreter(PDFPageInterpreter):
    """Runs only the operators that place text. Splitting a page into tokens is most of pdfminer's time."""

    def execute(self, streams: Sequence[object]) -> None:
        content = b"\n".join(stream_value(stream).get_data() for stream in streams)
        tokens = _TOKEN.findall(content)
        if b"(" in tokens or b"BI" in tokens:  # nested strings and inline images need the full parser
            super().execute(streams)
            return
        operands: list[Any] = []
        outer = operands
        for token in tokens:
            first = token[:1]
            if first in b"0123456789+-.":
                operands.append(float(token))
            elif first == b"<" and token != b"<<":
                operands.append(asciihexdecode(token[1:]))
            elif first == b"(":
                operands.append(_ESCAPE.sub(_unescaped, token[1:-1]))
            elif first == b"/":
                operands.append(LIT(token[1:].decode("latin-1")))
            elif first == b"[":
                outer, operands = operands, []
            elif first == b"]":
                operands = [*outer, operands]
            elif first != b"%":
                if token in _TEXT_OPERATORS:
                    getattr(self, _TEXT_OPERATORS[token])(*operands)
                operands = []


def _unescaped(escape: re.Match[bytes]) -> bytes:
    octal, other = escape.groups()
    return bytes([int(octal, 8) % 256]) if octal else _ESCAPED.get(other, other)


class Parser:
    def __init__(self, data: bytes) -> None:
        self._data = data

    @cached_property
    def _pdf(self) -> pdfplumber.pdf.PDF:
        return pdfplumber.open(io.BytesIO(self._data))

    def characters(self, number: int) -> list[tuple[str, float, float]]:
        try:
            page = self._pdf.pages[number - 1].page_obj
            device = _Characters(self._pdf.rsrcmgr)
            device.found = []
            _TextInterpreter(self._pdf.rsrcmgr, device).render_contents(page.resources, page.contents)
        except Exception:  # it fails in many ways on files that PDFium reads; then there is one reading
            return []
        return device.found
