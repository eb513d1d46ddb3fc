"""A rate sheet as a source: `extract`'s own CSV, or a table as people lay it out."""

import re
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from extract.readers import SHEET_SUFFIXES
from extract.readers.document import Document, Line, Table, lines_in
from tariffs.errors import InputError
from tariffs.io.files import MEGABYTE, read_bytes
from tariffs.messages import Catalogue

if TYPE_CHECKING:
    from tariffs.model import Tariff

say = Catalogue("extract/sheets")

_LARGEST_IN_FOLDER = MEGABYTE
_BASIC = re.compile("基本料|basic_")
_UNIT = re.compile("単位料金|従量|単価|unit_")
# The headers of a month's notice and of a billing export, which may hold both charges too.
_OTHER_TABLE = re.compile(
    "検針[日月年分]|[\\d元]月分|調整[単額後]|[当今前先]月|請求[額金]|お客[様さ]|顧客|period_end"
)
_CAPTION = "ガス料金表"


def is_sheet(document: Document) -> bool:
    """Rather than a document that embeds one."""
    lines = list(lines_in(document.blocks))
    return Path(document.name).suffix.lower() in SHEET_SUFFIXES or bool(lines and all(x.cell for x in lines))


def is_from_sheet(tariff: "Tariff") -> bool:
    return any(Path(each.name).suffix.lower() in SHEET_SUFFIXES for each in tariff.provenance.documents[:1])


def is_rate_sheet(path: Path) -> bool:
    """In a folder, price files, notices and billing exports are no sources, nor is what cannot be opened."""
    from extract.readers import read_document

    try:
        read_bytes(path, _LARGEST_IN_FOLDER)
        document = read_document(path)
    except InputError:
        return False
    tables = [block for block in document.blocks if isinstance(block, Table)]
    text = _squeezed(list(lines_in(tables)))
    is_joined = "flow_excl\nsource" in text  # several tariffs in one table
    is_notice = re.search("お知らせ|検針分|[\\d元]月分", _squeezed(list(lines_in(document.blocks))[:4]))
    return _has_charges(text) and not (is_joined or is_notice or _OTHER_TABLE.search(text))


def captioned(document: Document, path: Path) -> Document:
    """A sheet that is given as a source is about gas, though it seldom says so."""
    lines = list(lines_in(document.blocks))
    text = _squeezed(lines)
    if not _has_charges(text):
        raise InputError(say("no-rates", file=path))
    if re.search("ガス|瓦斯", text):
        return document
    return replace(document, blocks=[Line(_CAPTION, cell=lines[0].cell), *document.blocks])


def _has_charges(text: str) -> bool:
    return bool(_BASIC.search(text) and _UNIT.search(text))


def _squeezed(lines: list[Line]) -> str:
    return "\n".join("".join(line.text.split()) for line in lines)
