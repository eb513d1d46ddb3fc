"""Writing the rows that need attention, as CSV or a workbook that Japanese Excel opens as it is."""

import codecs
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from decimal import Decimal
from pathlib import Path

import polars as pl

from tariffs.io.files import as_cell_text, replacing
from verify.reconcile.delimited import ROW

# They follow `row` and the export's own columns.
ADDED = ("status", "expected", "difference", "table", "unit_rate", "cause", "other_causes", "detail")
NUMBERS = (ROW, "expected", "difference", "unit_rate")
SHEET_ROWS = 1_048_575  # below the header; Excel holds no more
_CREATED = datetime(2000, 1, 1)  # fixed, so that the same input gives the same bytes

# What a spreadsheet would run, as in `as_cell_text`; but a plain negative number is only a number.
_FORMULA = r"^(?:\s*[=+\-@＝＋－＠]|[\t\r])"
_NEGATIVE = r"^-[0-9][0-9,]*(?:\.[0-9]+)?$"

Write = Callable[[pl.DataFrame], None]


def plain_text(number: pl.Expr) -> pl.Expr:
    """A decimal without its trailing zeros."""
    return number.cast(pl.String).str.strip_chars_end("0").str.strip_chars_end(".")


@contextmanager
def open_output(path: Path, export_header: Sequence[str]) -> Iterator[Write]:
    """`path` changes only if the block finishes."""
    own = [f"{name} (export)" if name in (ROW, *ADDED) else name for name in export_header]
    writer = _workbook if path.suffix.lower() == ".xlsx" else _csv
    with replacing(path) as temporary, writer(temporary, [ROW, *own, *ADDED]) as write:
        yield write


@contextmanager
def _csv(path: Path, header: list[str]) -> Iterator[Write]:
    def write(frame: pl.DataFrame) -> None:
        frame.write_csv(file, include_header=False, line_terminator="\r\n")

    with path.open("wb", buffering=0) as file:
        file.write(codecs.BOM_UTF8)
        write(pl.DataFrame([[as_cell_text(name) for name in header]], orient="row"))
        yield lambda frame: write(frame.with_columns(_as_text(pl.col(pl.String).exclude(NUMBERS))))


def _as_text(text: pl.Expr) -> pl.Expr:
    risky = text.str.contains(_FORMULA) & ~text.str.contains(_NEGATIVE)
    return pl.when(risky).then("'" + text).when(text != "").then(text).name.keep()


@contextmanager
def _workbook(path: Path, header: list[str]) -> Iterator[Write]:
    import xlsxwriter

    book = xlsxwriter.Workbook(path, {"constant_memory": True, "use_zip64": True})
    bold, written = book.add_format({"bold": True}), 0

    def add_sheet() -> None:
        sheet = book.add_worksheet()
        sheet.freeze_panes(1, 1)
        sheet.set_column(1, len(header) - 2, 14)
        sheet.set_column(len(header) - 1, len(header) - 1, 80)
        for column, name in enumerate(header):
            sheet.write_string(0, column, name, bold)

    def write(frame: pl.DataFrame) -> None:
        nonlocal written
        is_number = [name in NUMBERS for name in frame.columns]
        for row in frame.iter_rows():
            if written and not written % SHEET_ROWS:
                add_sheet()
            sheet, line = book.worksheets()[-1], written % SHEET_ROWS + 1
            for column, value in enumerate(row):
                if value and is_number[column]:
                    sheet.write_number(line, column, Decimal(value))
                elif value:
                    sheet.write_string(line, column, value)
            written += 1

    book.set_properties({"created": _CREATED})
    add_sheet()
    try:
        yield write
    finally:
        try:
            book.close()
        except xlsxwriter.exceptions.FileCreateError as error:
            raise error.args[0] from None  # the OSError, with its code
