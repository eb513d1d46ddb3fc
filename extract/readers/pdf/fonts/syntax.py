"""PDF syntax by regular expression. pdfminer takes a byte at a time, which is most of its time.

Only plain syntax is read here. Anything else is left to pdfminer.
"""

import io
import re
from functools import lru_cache
from typing import Any

from pdfminer.ascii85 import asciihexdecode
from pdfminer.pdfparser import PDFParser
from pdfminer.pdftypes import PDFObjRef
from pdfminer.psparser import LIT, PSLiteral

_NUMERIC = frozenset(b"0123456789+-.")

_TOKEN = re.compile(
    rb"""/?[^\s\0()<>\[\]/%]+     # a number, an operator or a name
    | << | >> | <[0-9A-Fa-f\s]*>  # the ends of a dictionary, or a string in hexadecimal
    | \((?:[^\\()]|\\.)*+\) | \(  # a plain string, or the start of one with another inside
    | [\[\]] | %[^\r\n]*          # the ends of an array, or a comment
    """,
    re.VERBOSE | re.DOTALL,
)
# Not a stream's, and with no escape in a name.
_DICTIONARY = re.compile(rb"\s*(<<(?:[^#es]++|e(?!ndobj)|s(?!tream))*+)endobj")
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


def tokens_of(source: bytes) -> list[bytes] | None:
    """None if it has a string inside a string, or an inline image."""
    tokens = _TOKEN.findall(source)
    return None if b"(" in tokens or b"BI" in tokens else tokens


@lru_cache(4096)
def constant(token: bytes) -> int | float | bytes | PSLiteral | None:
    """The number, string or name that a token is, if it is one."""
    if token[0] in _NUMERIC:
        return int(token) if token.lstrip(b"+-").isdigit() else float(token)
    if token.startswith(b"/"):
        return LIT(token[1:].decode("latin-1"))
    if token.startswith(b"("):
        return _ESCAPE.sub(_unescaped, token[1:-1])
    return asciihexdecode(token[1:]) if token.startswith(b"<") and token != b"<<" else None


def _unescaped(escape: re.Match[bytes]) -> bytes:
    octal, other = escape.groups()
    return bytes([int(octal, 8) % 256]) if octal else _ESCAPED.get(other, other)


class ObjectParser(PDFParser):
    """A browser writes a hundred fonts, each a dictionary of hundreds of widths and names."""

    def __init__(self, data: bytes) -> None:
        super().__init__(io.BytesIO(data))
        self._data = data

    def nextobject(self) -> Any:
        found = _DICTIONARY.match(self._data, self.bufpos + self.charpos)
        if found and found[1].isascii() and (dictionary := self._dictionary(found[1])):
            self.seek(found.end())
            return found.start(1), dictionary
        return super().nextobject()

    def _dictionary(self, source: bytes) -> dict[str, Any] | None:
        items: list[Any] = []
        outer: list[list[Any]] = []
        try:
            for token in tokens_of(source) or ():
                if (value := constant(token)) is not None:
                    items.append(value)
                elif token == b"R":
                    items[-2:] = [PDFObjRef(self.doc, items[-2])]
                elif token in (b"[", b"<<"):
                    outer.append(items)
                    items = []
                elif token == b"]":
                    outer[-1].append(items)
                    items = outer.pop()
                elif token == b">>":
                    outer[-1].append(dict(zip([key.name for key in items[::2]], items[1::2], strict=True)))
                    items = outer.pop()
                elif token in (b"true", b"false"):
                    items.append(token == b"true")
                else:
                    return None
        except (ValueError, IndexError, AttributeError):
            return None
        return items[0] if len(items) == 1 and not outer and isinstance(items[0], dict) else None
