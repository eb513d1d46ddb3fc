"""Characters and their positions from pdfminer, without its costly layout objects."""

import logging
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any

from pdfminer.encodingdb import name2unicode
from pdfminer.pdfdevice import PDFTextDevice
from pdfminer.pdfdocument import PDFDocument
from pdfminer.pdffont import PDFFont, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import PDFStream, list_value, resolve1, stream_value
from pdfminer.psparser import PSLiteral

from extract.readers.pdf.fonts.syntax import ObjectParser, constant, tokens_of

# What a map of characters has between its preamble and its end.
_MAPPINGS = re.compile(rb"(?<=endcodespacerange).*?(?=endcmap)", re.DOTALL)
_OTHER_MAPPINGS = re.compile(rb"usecmap|begin(?:bf|cid)")
_TEXT_OPERATORS = {
    **{name.encode(): f"do_{name}" for name in ("q", "Q", "cm", "Do", "BT")},
    **{f"T{name}".encode(): f"do_T{name}" for name in "cwzLfsdDmjJ"},
    b"T*": "do_T_a",
    b"'": "do__q",
    b'"': "do__w",
}

logging.getLogger("pdfminer").addHandler(logging.NullHandler())  # it warns of every odd font on every page
logging.getLogger("pdfminer").propagate = False


class _Characters(PDFTextDevice):
    """Collects each character with its origin."""

    def __init__(self, fonts: PDFResourceManager) -> None:
        super().__init__(fonts)
        self.found: list[tuple[str, float, float]] = []
        self.glyphs: dict[tuple[PDFFont, int], tuple[str, float]] = {}  # each one's text and width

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
        if (font, cid) not in self.glyphs:
            self.glyphs[font, cid] = _character(font, cid), font.char_width(cid)
        text, width = self.glyphs[font, cid]
        self.found.append((text, matrix[4] + rise * matrix[2], matrix[5] + rise * matrix[3]))
        return width * fontsize * scaling


def _character(font: PDFFont, cid: int) -> str:
    try:
        return font.to_unichr(cid)
    except PDFUnicodeNotDefined:
        return ""


class _TextInterpreter(PDFPageInterpreter):
    """Runs only the operators that place text."""

    def execute(self, streams: Sequence[object]) -> None:
        tokens = tokens_of(b"\n".join(stream_value(stream).get_data() for stream in streams))
        if tokens is None:
            super().execute(streams)
            return
        operators = {token: getattr(self, name) for token, name in _TEXT_OPERATORS.items()}
        operands: list[Any] = []
        outer = operands
        for token, value in zip(tokens, map(constant, tokens), strict=True):
            if value is not None:
                operands.append(value)
            elif token in operators:
                operators[token](*operands)
                operands = []
            elif token == b"[":
                outer, operands = operands, []
            elif token == b"]":
                operands = [*outer, operands]
            elif not token.startswith(b"%"):
                operands = []


class _Fonts(PDFResourceManager):
    """Spares pdfminer the parts of a font that name no character."""

    def __init__(self) -> None:
        super().__init__()
        self._known: dict[object, PDFFont] = {}

    def get_font(self, objid: object, spec: Mapping[str, object]) -> PDFFont:
        if not objid:
            return super().get_font(objid, spec)
        if objid not in self._known:
            self._known[objid] = super().get_font(objid, {**spec, **dict(_shortened(spec))})
        return self._known[objid]


def _shortened(font: Mapping[str, object]) -> Iterator[tuple[str, object]]:
    encoding, characters = resolve1(font.get("Encoding")), resolve1(font.get("ToUnicode"))
    if isinstance(encoding, dict) and "Differences" in encoding:
        yield "Encoding", {**encoding, "Differences": list(_named(list_value(encoding["Differences"])))}
    if isinstance(characters, PDFStream):
        found = _MAPPINGS.search(data := characters.get_data())
        if found and not _OTHER_MAPPINGS.search(data[: found.start()] + data[found.end() :]):
            yield "ToUnicode", PDFStream({}, found[0])


def _named(differences: Sequence[object]) -> Iterator[object]:
    """Each code whose glyph has a character's name, and that name."""
    code = 0
    for each in differences:
        if isinstance(each, PSLiteral):
            if _is_a_character(each):
                yield from (code, each)
            code += 1
        elif isinstance(each, int):
            code = each


@lru_cache(4096)
def _is_a_character(glyph: PSLiteral) -> bool:
    try:
        name2unicode(str(glyph.name))
    except (KeyError, ValueError):
        return False
    return True


class Parser:
    def __init__(self, data: bytes) -> None:
        self._data = data
        self._fonts = _Fonts()

    @cached_property
    def _pages(self) -> list[PDFPage]:
        return list(PDFPage.create_pages(PDFDocument(ObjectParser(self._data))))

    def characters(self, number: int) -> list[tuple[str, float, float]]:
        try:
            page = self._pages[number - 1]
            device = _Characters(self._fonts)
            _TextInterpreter(self._fonts, device).render_contents(page.resources, page.contents)
        except Exception:  # it fails in many ways on files that PDFium reads; then there is one reading
            return []
        return device.found
