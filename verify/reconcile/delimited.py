"""A CSV file of any size, a block at a time, with every row accounted for.

Polars parses the lines that are whole, well-quoted rows. The few others go through Python's reader,
so that a cell of several lines is joined, and a ragged row or a stray quote costs that row only.
"""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import BinaryIO

import polars as pl

from tariffs.errors import InputError
from tariffs.io import files
from tariffs.io.files import MEGABYTE, detect_encoding
from tariffs.io.sheets import HEADER_WITHIN, IsHeader, find_separator, records
from verify.reconcile.columns import say

BLOCK = 12 * MEGABYTE
LONGEST_LINE = 16 * MEGABYTE
SAMPLE = 64 * 1024  # bytes, from which the encoding and the header are told
MOST_LINES_IN_A_ROW = 100

# Each block has a column of text for each cell, its row numbers, and any fault in a row's shape.
CELLS = pl.col(r"^cell\d+$")
ROW, FAULT = "row", "fault"
LONG, SHORT, PADDED, STRAY_QUOTE = "long-row", "short-row", "padded-row", "stray-quote"


def cell_names(width: int) -> list[str]:
    return [f"cell{index}" for index in range(width)]


def numbered(frame: pl.DataFrame, first: int) -> pl.DataFrame:
    """Rows that are all in order, with their numbers."""
    return frame.with_row_index(ROW, first).with_columns(pl.lit(None, pl.String).alias(FAULT))


def utf8_blocks(file: BinaryIO, path: Path) -> Iterator[bytes]:
    """Whole lines. The encoding is told where the file first goes beyond ASCII, which may be far down."""
    head = file.read(SAMPLE)
    file.seek(0)
    wide = b"\0" in head[: head.find(b"\n") + 2 or None]  # UTF-16; elsewhere a NUL is only padding
    decoder: codecs.IncrementalDecoder | None = None
    encoding, rest, mac_line_ends = None, b"", None
    while data := file.read(BLOCK):
        data = data if wide or b"\0" not in data else data.replace(b"\0", b"")
        if encoding is None and (wide or not data.isascii() or b"\x1b$B" in head):
            data += file.read(SAMPLE)
            encoding = _encoding(data, path)
            data = data.removeprefix(codecs.BOM_UTF8)
            if not encoding.startswith("utf-8"):
                decoder = codecs.getincrementaldecoder(encoding)("replace")
        if decoder:
            data = decoder.decode(data).encode()
        if mac_line_ends is None:
            mac_line_ends = data.count(b"\r", 0, SAMPLE) > 2 * data.count(b"\n", 0, SAMPLE)
        data = data.replace(b"\r", b"\n") if mac_line_ends else data
        if end := data.rfind(b"\n") + 1:
            yield b"".join((rest, memoryview(data)[:end]))
            rest = b""
        rest += data[end:]
        if len(rest) > LONGEST_LINE:
            raise InputError(say("long-line", file=path, limit=LONGEST_LINE // MEGABYTE))
    if rest := rest.rstrip(b"\x1a"):
        yield rest + b"\n"


def _encoding(data: bytes, path: Path) -> str:
    beyond = re.search(rb"[\x00\x1b\x80-\xff]", data)
    start = data.rfind(b"\n", 0, beyond.start() if beyond else 0) + 1
    if not (encoding := detect_encoding(data[start : start + SAMPLE], complete=False)):
        raise InputError(files.say("not-text", file=path))
    return encoding


@dataclass(frozen=True, slots=True)
class Layout:
    header: list[str]
    separator: str
    header_row: int

    @classmethod
    def find(cls, block: bytes, is_header: IsHeader) -> "tuple[Layout, bytes] | None":
        """The layout, and what follows the header in the file's first block."""
        text = block[:SAMPLE].decode(errors="replace")
        if not (found := find_separator(text, is_header)):
            return None
        separator, index = found
        stream = io.StringIO(text, newline="")
        header = next(islice(csv.reader(stream, delimiter=separator, skipinitialspace=True), index, None))
        body = b"".join(block.split(b"\n", text.count("\n", 0, stream.tell()))[-1:])
        rows = [row for row in islice(records(stream, separator), HEADER_WITHIN) if any(row)]
        if len(rows) > 1 and all(_misfit(row, len(header)) == PADDED for row in rows):
            header += [""] * (min(map(len, rows)) - len(header))  # every row ends in a separator
        return cls(header, separator, index + 1), body

    def frames(self, blocks: Iterator[bytes]) -> Iterator[pl.DataFrame]:
        first, held = self.header_row + 1, b""
        for block in blocks:
            frame, held = self._frame(held + block, first, more=True)
            first += len(frame)
            yield frame
        if held:
            yield self._frame(held, first, more=False)[0]

    def _frame(self, block: bytes, first: int, more: bool) -> tuple[pl.DataFrame, bytes]:
        """The block's rows, and its last lines if they may be part of a row that goes on."""
        if (frame := self._regular(block)) is not None:
            return numbered(frame, first), b""
        lines = pl.Series([block.decode(errors="replace")[:-1]]).str.split("\n")[0]
        is_regular = lines.str.contains(f"^{self._row_pattern}$")
        odd, joined, end = self._odd_rows(lines.to_list(), (~is_regular).arg_true().to_list(), more)
        plain = pl.DataFrame({"text": lines}).with_row_index(ROW).filter(is_regular)
        plain = plain.filter(pl.col(ROW) < end, ~pl.col(ROW).is_in(joined))
        text = (plain["text"] + "\n").str.join("").item()
        regular = numbered(self._parse(text.encode()), 0).with_columns(plain[ROW])
        both = pl.concat([regular, pl.DataFrame(odd, schema=regular.schema, orient="row")]).sort(ROW)
        return both.drop(ROW).with_row_index(ROW, first), "".join(f"{x}\n" for x in lines[end:]).encode()

    @property
    def _row_pattern(self) -> str:
        """One line of as many cells as the header has, each with no quote or wholly quoted."""
        separator = f"\\x{ord(self.separator):02x}"
        cell = f'(?:[^"\\n{separator}]*|"(?:[^"\\n]|"")*")'
        return f"{cell}(?:{separator}{cell}){{{len(self.header) - 1}}}\\r?"

    def _regular(self, block: bytes) -> pl.DataFrame | None:
        """The block, if each of its lines is one whole row."""
        quoted = b'"' in block
        try:
            if (
                quoted
                and not pl.Series([block]).cast(pl.String).str.contains(rf"\A(?:{self._row_pattern}\n)*\z")[0]
            ):
                return None
            frame = self._parse(block)
        except pl.exceptions.PolarsError:  # a long row, or bytes that are not UTF-8
            return None
        may_be_short = not quoted and (frame[:, -1] == "").any()
        if may_be_short and block.count(self.separator.encode()) != len(frame) * (frame.width - 1):
            return None
        return frame

    def _parse(self, block: bytes) -> pl.DataFrame:
        header = self.separator.join(cell_names(len(self.header))).encode() + b"\n"
        frame = pl.read_csv(
            header + block,
            separator=self.separator,
            infer_schema=False,
            truncate_ragged_lines=False,
            quote_char='"' if b'"' in block else None,
        )
        return frame.fill_null("")

    def _odd_rows(
        self, lines: list[str], starts: list[int], more: bool
    ) -> tuple[list[tuple[object, ...]], list[int], int]:
        """The rows that begin at irregular lines, the later lines that they take in, and where to stop."""
        rows: list[tuple[object, ...]] = []
        joined: list[int] = []
        width = len(self.header)
        for start in starts:
            if joined and start <= joined[-1]:
                continue
            if more and '"' in lines[start] and start + MOST_LINES_IN_A_ROW > len(lines):
                return rows, joined, start
            cells, count = self._cells(lines, start)
            joined += range(start + 1, start + count)
            fault = STRAY_QUOTE if cells is None else _misfit(cells, width)
            cells = lines[start].rstrip("\r").split(self.separator) if cells is None else cells
            if "".join(cells[width:]).strip():  # nothing is lost from the output
                cells[width - 1 :] = [self.separator.join(cells[width - 1 :])]
            rows.append((start, *(cells + [""] * width)[:width], fault))
        return rows, joined, len(lines)

    def _cells(self, lines: list[str], start: int) -> tuple[list[str] | None, int]:
        """A row's cells, or None for a stray quote; and the number of lines that it takes."""
        window = range(start, min(start + MOST_LINES_IN_A_ROW, len(lines)))
        texts = (lines[index].rstrip("\r ") + "\n" for index in window)
        reader = csv.reader(texts, delimiter=self.separator, skipinitialspace=True, strict=True)
        try:
            cells = next(reader)
        except csv.Error:
            return None, 1
        # Two stray quotes would make one cell of the rows between them.
        taken = lines[start : start + reader.line_num]
        whole_rows = sum(line.count(self.separator) >= len(self.header) - 1 for line in taken)
        return (None, 1) if whole_rows > 1 else (cells, reader.line_num)


def _misfit(cells: list[str], width: int) -> str | None:
    if len(cells) > width:
        return LONG if "".join(cells[width:]).strip() else PADDED
    return SHORT if len(cells) < width else None
