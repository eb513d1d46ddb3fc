"""A billing export in CSV, Excel or Parquet, as blocks of numbered rows in which every cell is text."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import BinaryIO

import polars as pl

from tariffs.causes import of_system
from tariffs.errors import InputError
from tariffs.io import files
from tariffs.io.files import MEGABYTE, read_bytes
from tariffs.io.sheets import WORKBOOK_MARKS, IsHeader, find_sheet
from verify.reconcile.columns import say
from verify.reconcile.delimited import Layout, cell_names, numbered, utf8_blocks

LARGEST_WORKBOOK = 100 * MEGABYTE  # a workbook is read whole
BLOCK_ROWS = 250_000
MOST_COLUMNS = 1_000
_PARQUET_MARK = b"PAR1"

Progress = Callable[[int, int], None]
Block = tuple[pl.DataFrame, int, int]  # with how far into the export it ends, and out of how much


@dataclass(frozen=True, slots=True)
class Export:
    header: list[str]
    blocks: Iterator[Block]


@contextmanager
def open_export(path: Path, is_header: IsHeader, sheet: str | None = None) -> Iterator[Export]:
    """The kind of file is told from its content."""
    with _opened(path) as file:
        mark = file.read(len(_PARQUET_MARK))
        file.seek(0)
        if mark in WORKBOOK_MARKS:
            export = _workbook(path, is_header, sheet)
        else:
            export = _parquet(path) if mark == _PARQUET_MARK else _delimited(file, path, is_header)
        if export is None:
            raise InputError(say("no-header", file=path))
        if len(export.header) > MOST_COLUMNS:
            raise InputError(say("too-wide", file=path, limit=MOST_COLUMNS))
        yield export


def _opened(path: Path) -> BinaryIO:
    try:
        if not path.is_file():
            raise InputError(
                say("not-a-file", file=path) if path.exists() else files.say("missing", file=path)
            )
        if not path.stat().st_size:
            raise InputError(files.say("empty", file=path))
        return path.open("rb")
    except OSError as error:  # Windows locks a file that is open in Excel
        raise InputError(files.say("unreadable", file=path, cause=of_system(error))) from None


def _delimited(file: BinaryIO, path: Path, is_header: IsHeader) -> Export | None:
    size, blocks = path.stat().st_size, utf8_blocks(file, path)
    if not (found := Layout.find(next(blocks, b""), is_header)):
        return None
    layout, body = found
    frames = layout.frames(chain([body], blocks))
    return Export(layout.header, ((frame, file.tell(), size) for frame in frames))


def _workbook(path: Path, is_header: IsHeader, name: str | None) -> Export | None:
    if not (found := find_sheet(read_bytes(path, LARGEST_WORKBOOK), path, is_header, name)):
        return None
    sheet, index = found
    sheet.columns = cell_names(sheet.width)
    starts = range(index + 1, len(sheet), BLOCK_ROWS)
    blocks = ((numbered(sheet.slice(start, BLOCK_ROWS), start + 1), start, len(sheet)) for start in starts)
    return Export(list(sheet.row(index)), blocks)


def _parquet(path: Path) -> Export:
    """Rows are numbered from 1, since there is no header row."""

    def blocks() -> Iterator[Block]:
        for start in range(0, count, BLOCK_ROWS):
            with _parquet_errors(path):
                frame = table.slice(start, BLOCK_ROWS).collect()
            texts = dict(zip(cell_names(frame.width), map(_as_text, frame), strict=True))
            yield numbered(pl.DataFrame(texts).fill_null(""), start + 1), start + len(frame), count

    with _parquet_errors(path):
        table = pl.scan_parquet(path, glob=False, hive_partitioning=False)
        header, count = table.collect_schema().names(), table.select(pl.len()).collect().item()
    return Export(header, blocks())


@contextmanager
def _parquet_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError):
        raise InputError(say("bad-parquet", file=path)) from None


def _as_text(column: pl.Series) -> pl.Series:
    """A float becomes its shortest digits, and a moment becomes its time in Japan."""
    if isinstance(column.dtype, pl.Datetime) and column.dtype.time_zone:
        column = column.dt.convert_time_zone("Asia/Tokyo").dt.replace_time_zone(None)
    if column.dtype.is_nested() or column.dtype in (pl.Binary, pl.Duration):
        return pl.Series(
            [None if value is None else str(value) for value in column.to_list()], dtype=pl.String
        )
    return column.cast(pl.String)
