"""Workbooks and CSV files, read as they show on the screen."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from extract.readers.document import UNKNOWN, Cell, Content, LeftOut, Line, Mark
from extract.readers.number_formats import JAPANESE_FORMATS, shown
from extract.readers.sheet_blocks import blocks_of
from tariffs.errors import InputError
from tariffs.io import sheets
from tariffs.io.files import MEGABYTE
from tariffs.page_kinds import LeftOutReason

MOST_CELLS = 200_000
MOST_XML = 30 * MEGABYTE
_LOGO = (400, 200)  # pixels

Source = Any  # openpyxl's workbooks, sheets and cells

_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")
_SHAPE = re.compile(r"<(?:\w+:)?txBody>.*?</(?:\w+:)?txBody>", re.DOTALL)


@dataclass(slots=True)
class Sheet:
    name: str | None  # None for CSV
    cells: list[Cell]  # the filled ones, at their own rows and columns, counted from 0
    exact_spans: bool = True


@dataclass(slots=True)
class Workbook:
    sheets: list[Sheet]
    left_out: list[LeftOut] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)

    def content(self) -> Content:
        content = Content([], left_out=self.left_out, marks=self.marks)
        for sheet in self.sheets:
            if sheet.cells:
                content.blocks += [Line(sheet.name, cell=f"{sheet.name}!A1")] if sheet.name else []
                content.blocks += blocks_of(sheet.cells, exact_spans=sheet.exact_spans)
        return content


def read_workbook(data: bytes, path: Path) -> Content:
    """Each visible sheet's name as a line, and then its titles, tables and notes."""
    return open_workbook(data, path).content()


def is_workbook(data: bytes) -> bool:
    """An .xlsx, .xlsm, .xlsb, .ods or .xls file, and no Word file that merely embeds one."""
    if data.startswith(sheets.WORKBOOK_MARKS[1]):
        return "Workbook".encode("utf-16-le") in data and "WordDocument".encode("utf-16-le") not in data
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = archive.namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return False
    return any(name.startswith("xl/workbook.") for name in names) or b"opendocument.spreadsheet" in data[:200]


def open_workbook(data: bytes, path: Path) -> Workbook:
    """Formats before .xlsx give their values only, with no merging."""
    try:
        if data.startswith(sheets.WORKBOOK_MARKS[0]):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                if "xl/workbook.xml" in archive.namelist():
                    return _xlsx(data, archive, path)
    except InputError:
        raise
    except Exception as error:  # openpyxl, zipfile and the XML parser each have their own, and several
        raise InputError(sheets.say("bad-workbook", file=path)) from error
    frames = sheets.sheets_as_text(data, path)
    return Workbook([_plain(name, frame.iter_rows(), path) for name, frame in frames.items()])


def open_delimited(text: str, path: Path) -> Workbook:
    """A CSV file, with whichever separator parts most of its first rows."""

    def parted(separator: str) -> int:
        rows = sheets.records(text.splitlines()[: sheets.HEADER_WITHIN], separator)
        return sum(len(row) > 1 for row in rows)

    separator = max(("\t", *sheets.SEPARATORS), key=parted)
    rows: list[list[str]] = []
    lines = (line.rstrip(" ") + "\n" for line in text.split("\n"))
    try:
        rows.extend(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        raise InputError(sheets.say("bad-quote", file=path, row=len(rows) + 1)) from None
    return Workbook([_plain(None, rows, path)])


def address(sheet: str | None, row: int, column: int) -> str:
    """Rows and columns are counted from 0."""
    letters, rest = "", column + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{f'{sheet}!' if sheet else ''}{letters}{row + 1}"


def _cell(sheet: str | None, row: int, column: int, text: str) -> Cell:
    at = address(sheet, row, column)
    lines = [Line(each, number=row + 1, cell=at) for each in text.splitlines() if each.strip()]
    return Cell(row, column, lines)


def _plain(name: str | None, rows: Iterable[Sequence[str]], path: Path) -> Sheet:
    cells: list[Cell] = []
    for r, row in enumerate(rows):
        cells += [_cell(name, r, c, text) for c, text in enumerate(row) if text.strip()]
        _require_small(len(cells), path)
    return Sheet(name, cells, exact_spans=False)


def _require_small(cells: float, path: Path) -> None:
    if cells > MOST_CELLS:
        raise InputError(sheets.say("large-workbook", file=path, limit=f"{MOST_CELLS:,}"))


def _xlsx(data: bytes, archive: zipfile.ZipFile, path: Path) -> Workbook:
    from openpyxl import load_workbook
    from openpyxl.worksheet.cell_range import CellRange

    parts = [each for each in archive.infolist() if each.filename.endswith(".xml")]
    _require_small(MOST_CELLS * sum(each.file_size for each in parts) / MOST_XML, path)
    xml = b"".join(archive.read(each) for each in parts if "worksheets/" in each.filename)
    sizes = (CellRange(each.decode()).size for each in _MERGED.findall(xml))
    _require_small(sum(size["rows"] * size["columns"] for size in sizes), path)
    with warnings.catch_warnings(action="ignore"):
        source = load_workbook(io.BytesIO(data), data_only=True, rich_text=True, keep_links=False)
        formulas = load_workbook(io.BytesIO(data), keep_links=False) if _FORMULA.search(xml) else source
    book = Workbook([], marks=list(_drawn(archive)))
    for sheet in source.worksheets:
        _require_small(sum(cell.value is not None for cell in sheet._cells.values()), path)
        book.sheets.append(_sheet(sheet, formulas[sheet.title], book.left_out))
    return book


def _drawn(archive: zipfile.ZipFile) -> Iterator[Mark]:
    """Text boxes, and pictures that are large enough to be more than a logo."""
    from html import unescape

    for name in archive.namelist():
        if name.startswith("xl/media/") and _is_large_picture(archive, name):
            yield Mark("picture", Path(name).name)
        if re.fullmatch(r"xl/drawings/[^/]+\.xml", name):
            for shape in _SHAPE.findall(archive.read(name).decode(errors="replace")):
                if text := unescape(re.sub("<[^>]*>", "", shape)).strip():
                    yield Mark("note", text)


def _is_large_picture(archive: zipfile.ZipFile, name: str) -> bool:
    """One that cannot be measured may be a range of cells that was pasted as a picture."""
    from PIL import Image

    with (
        suppress(OSError, ValueError, Image.DecompressionBombError),
        archive.open(name) as file,
        Image.open(file) as picture,
    ):
        return picture.width > _LOGO[0] and picture.height > _LOGO[1]
    return not name.endswith("/")


def _sheet(sheet: Source, formulas: Source, left_out: list[LeftOut]) -> Sheet:
    rows = {number for number, row in sheet.row_dimensions.items() if row.hidden}
    columns = {
        number
        for each in sheet.column_dimensions.values()
        if each.hidden
        for number in range(each.min, each.max + 1)
    }
    merged = {(each.min_row, each.min_col): each for each in sheet.merged_cells.ranges}
    cells = []
    for (row, column), source in sorted(sheet._cells.items()):  # iter_rows would make every empty cell
        if source.comment:
            left_out.append(LeftOut("comment", source.comment.text, number=row))
        text, struck = _text(source, formulas)
        area = merged.get((row, column))
        height, width = (area.size["rows"], area.size["columns"]) if area else (1, 1)
        is_hidden = (
            sheet.sheet_state != "visible"
            or rows.issuperset(range(row, row + height))
            or columns.issuperset(range(column, column + width))
        )
        unseen: dict[LeftOutReason, str] = {"struck": struck, "hidden": text * is_hidden}
        if source.value is not None and not (text or struck):
            unseen["hidden"] = str(source.value).strip()
        elif text and not is_hidden and _is_white(source):
            unseen["white"], text = text, ""
        left_out += [LeftOut(reason, each, number=row) for reason, each in unseen.items() if each]
        if text and not is_hidden:
            cells.append(_cell(sheet.title, row - 1, column - 1, text))
            cells[-1].row_span, cells[-1].column_span = height, width
    return Sheet(sheet.title, cells)


def _text(cell: Source, formulas: Source) -> tuple[str, str]:
    """What stands, and what is struck out. A formula that was never calculated is unknown, not empty."""
    if cell.value is None:
        is_formula = cell.data_type == "n" and formulas[cell.coordinate].data_type == "f"
        return UNKNOWN * is_formula, ""
    if isinstance(cell.value, list):  # runs, each with a font of its own or the cell's
        runs = [(str(run), getattr(run, "font", cell.font).strike) for run in cell.value]
    else:
        code = JAPANESE_FORMATS.get(cell._style.numFmtId if cell._style else 0, cell.number_format)
        runs = [(shown(cell.value, code, cell.parent.parent.epoch), cell.font.strike)]
    standing = "".join(text for text, is_struck in runs if not is_struck)
    return standing.strip(), "".join(text for text, is_struck in runs if is_struck).strip()


def _is_white(cell: Source) -> bool:
    """A figure in white on no fill. White words may head a table, whose style fills the cell."""
    colour = cell.font.color
    if not colour or cell.fill.fill_type or cell.data_type != "n" or cell.parent.conditional_formatting:
        return False
    is_white = str(colour.value).upper().endswith("FFFFFF") or (colour.type, colour.value) == ("theme", 0)
    return is_white and not colour.tint
