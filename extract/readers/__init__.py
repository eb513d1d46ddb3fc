"""One reader for each file type. The type is told from the content, not from the name."""

import hashlib
from collections.abc import Callable
from itertools import chain
from pathlib import Path

from extract.readers.document import Document, Line, Table
from tariffs.errors import InputError
from tariffs.io.files import MEGABYTE, decode, read_bytes
from tariffs.messages import Catalogue

say = Catalogue("extract/files")

MAX_BYTES = 100 * MEGABYTE
MAX_TEXT_BYTES = 10 * MEGABYTE
MAX_TABLE_CELLS = 20_000
MAX_PRICED_LINES = 20_000

DOCUMENT_SUFFIXES = (".pdf", ".docx", ".txt", ".md", ".markdown")
_DELIMITED_SUFFIXES = (".csv", ".tsv")
SHEET_SUFFIXES = (*_DELIMITED_SUFFIXES, ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")

Progress = Callable[[int, int], None]

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_document(path: Path, progress: Progress | None = None) -> Document:
    """`progress(done, total)` is called for pages that go through OCR."""
    data = read_bytes(path, MAX_BYTES)
    if b"%PDF-" in data[:1024]:
        from extract.readers.pdf import read_pdf

        content = read_pdf(data, path, progress)
    elif data.startswith((_ZIP, _OLE)) and _is_workbook(data, path):
        from extract.readers.workbook import read_workbook

        content = read_workbook(data, path)
    elif data.startswith(_ZIP):
        from extract.readers.word import read_word

        content = read_word(data, path, progress)
    elif data.startswith(_OLE):
        raise InputError(say("old-office", file=path))
    elif path.suffix.lower() in (".pdf", ".docx"):
        raise InputError(say("wrong-content", file=path, kind=path.suffix[1:].upper()))
    elif len(data) > MAX_TEXT_BYTES:
        raise InputError(say("too-much-text", file=path, limit=MAX_TEXT_BYTES // MEGABYTE))
    elif path.suffix.lower() in _DELIMITED_SUFFIXES:
        from extract.readers.workbook import open_delimited

        content = open_delimited(decode(data, path), path).content()
    else:
        from extract.readers.text import read_text

        content = read_text(decode(data, path))
    blocks = content.blocks
    for block in blocks:
        if isinstance(block, Table) and _area(block) > MAX_TABLE_CELLS:
            raise InputError(say("table-too-large", file=path, limit=MAX_TABLE_CELLS))
    cells = (cell for block in blocks if isinstance(block, Table) for cell in block.cells)
    lines = chain((b for b in blocks if isinstance(b, Line)), (line for cell in cells for line in cell.lines))
    if sum("円" in line.text for line in lines) > MAX_PRICED_LINES:
        raise InputError(say("too-many-amounts", file=path, limit=MAX_PRICED_LINES))
    return Document.of(content, path.name, hashlib.sha256(data).hexdigest())


def _is_workbook(data: bytes, path: Path) -> bool:
    """One that is damaged or locked is known only by its name."""
    from extract.readers.workbook import is_workbook

    return is_workbook(data) or (path.suffix.lower() in SHEET_SUFFIXES and b"word/document" not in data)


def _area(table: Table) -> int:
    height = max((cell.row + cell.row_span for cell in table.cells), default=0)
    return height * max((cell.column + cell.column_span for cell in table.cells), default=0)
