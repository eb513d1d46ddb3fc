"""Finding a table in a CSV file or a workbook, below any titles. Rows are numbered as a spreadsheet shows."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from tariffs.errors import InputError
from tariffs.io.files import MEGABYTE, decode, read_bytes
from tariffs.messages import Catalogue

if TYPE_CHECKING:
    import polars as pl

say = Catalogue("tariffs/sheets")

LARGEST_TABLE = 10 * MEGABYTE
HEADER_WITHIN = 50  # rows
SEPARATORS = (",", "\t", ";", "|")
WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # .xlsx and .ods; .xls
# A sheet is read as one rectangle, so a single value in a far corner would take gigabytes.
MOST_CELLS = 30_000_000
LARGEST_SHEET = 1024 * MEGABYTE  # unpacked
_EXTENT = re.compile(rb'dimension ref="[A-Z0-9]+:(?P<column>[A-Z]{1,3})(?P<row>\d{1,8})"')  # A1:F2000

IsHeader = Callable[[Sequence[str]], bool]


@dataclass(frozen=True, slots=True)
class Table:
    header: list[str]
    rows: dict[int, list[str]]  # by row number; as wide as the header, and none blank


def read_table(path: Path, is_header: IsHeader) -> Table | None:
    """The small table under the first row that `is_header`, or None if there is no such row."""
    data = read_bytes(path, LARGEST_TABLE)
    if data.startswith(WORKBOOK_MARKS):
        sheet = find_sheet(data, path, is_header)
        return _table(path, [list(row) for row in sheet[0].iter_rows()], sheet[1]) if sheet else None
    text = decode(data, path)
    found = find_separator(text, is_header)
    return _table(path, _all_records(path, text, found[0]), found[1]) if found else None


def header_index(rows: Iterable[Sequence[str]], is_header: IsHeader) -> int | None:
    return next((i for i, row in enumerate(islice(rows, HEADER_WITHIN)) if is_header(row)), None)


def records(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    """As many rows as can be made out, whatever their quoting."""
    try:
        yield from csv.reader(lines, delimiter=separator, skipinitialspace=True)
    except csv.Error:
        return


def find_separator(text: str, is_header: IsHeader) -> tuple[str, int] | None:
    """The separator with which a header appears, and that row's index."""
    for separator in SEPARATORS:
        index = header_index(records(io.StringIO(text, newline=""), separator), is_header)
        if index is not None:
            return separator, index
    return None


def find_sheet(
    data: bytes, path: Path, is_header: IsHeader, name: str | None = None
) -> "tuple[pl.DataFrame, int] | None":
    """The one sheet that has the header, with every cell as text, and that row's index."""
    sheets = sheets_as_text(data, path)
    if name is not None and name not in sheets:
        raise InputError(say("no-sheet", file=path, name=name, names=list(sheets)))
    found = {
        title: (sheet, index)
        for title, sheet in sheets.items()
        if name in (None, title) and (index := header_index(sheet.iter_rows(), is_header)) is not None
    }
    if len(found) > 1:
        raise InputError(say("several-sheets", file=path, names=list(found)))
    return next(iter(found.values()), None)


def sheets_as_text(data: bytes, path: Path) -> "dict[str, pl.DataFrame]":
    import zipfile
    import zlib

    import fastexcel

    from tariffs.io.workbook_parts import plainly_written

    try:
        if data.startswith(WORKBOOK_MARKS[0]):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                for part in archive.infolist():
                    with archive.open(part) as file:
                        _require_modest(file.read(4096), part.file_size, path)
                data = plainly_written(archive) or data
        book = fastexcel.read_excel(data)
        return {
            name: book.load_sheet(name, header_row=None, skip_rows=0, dtypes="string")
            .to_polars()
            .fill_null("")
            for name in book.sheet_names
        }
    except (fastexcel.FastExcelError, zipfile.BadZipFile, zlib.error, RuntimeError, EOFError):
        raise InputError(say("bad-workbook", file=path)) from None


def _require_modest(head: bytes, size: int, path: Path) -> None:
    cells = 0
    if extent := _EXTENT.search(head):
        letters = enumerate(reversed(extent["column"]))
        cells = int(extent["row"]) * sum(26**place * (letter - ord("A") + 1) for place, letter in letters)
    if cells > MOST_CELLS or size > LARGEST_SHEET:
        raise InputError(say("large-sheet", file=path, limit=f"{MOST_CELLS:,}"))


def _all_records(path: Path, text: str, separator: str) -> list[list[str]]:
    rows: list[list[str]] = []
    lines = (line.rstrip(" ") + "\n" for line in text.split("\n"))
    try:
        rows.extend(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        raise InputError(say("bad-quote", file=path, row=len(rows) + 1)) from None
    return rows


def _table(path: Path, rows: list[list[str]], index: int) -> Table:
    header, body = rows[index], {}
    for number, row in enumerate(rows[index + 1 :], index + 2):
        if any(cell.strip() for cell in row[len(header) :]):
            raise InputError(say("long-row", file=path, row=number))
        if any(cell.strip() for cell in row) and row != header:
            body[number] = (row + [""] * len(header))[: len(header)]
    return Table(header, body)
