"""Reading a notice: one walk through its sheets, captions, sentences and tables, which misses no figure."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise, takewhile
from pathlib import Path

from extract.readers import DOCUMENT_SUFFIXES, MAX_BYTES, MAX_TEXT_BYTES, read_document
from extract.readers.document import Document, Line, Table
from extract.readers.workbook import is_workbook, open_delimited, open_workbook
from extract.structure.grid import Grid
from extract.text.passage import Paragraph, Passage
from tariffs.io.files import decode, read_bytes
from tariffs.io.sheets import WORKBOOK_MARKS
from tariffs.model import Tariff
from tariffs.provenance import Location
from tariffs.request import YearMonth
from verify.notices.cues import Vocabulary
from verify.notices.differences import with_operands
from verify.notices.layout import Layout, labels_of
from verify.notices.prose import dated, figures_in, is_sentence, sentences_of, tokens_in
from verify.notices.sense import Figure, Sense
from verify.notices.tables import Surroundings, TableReader
from verify.notices.times import Calendar, Written, times_in

Part = Passage | Grid

_ANNOUNCES = re.compile(r"次の|次表|以下の|下表|下記|とおり|通り")
_NOTE = re.compile(r"[※*]|\(?注")
_LEGEND = re.compile(r"(?:[(\[【<][)\]】>]|括弧|かっこ|カッコ)(?:内|書き?)|下段")
_END_OF_LEGEND = re.compile("上段|[、。]")
_END_OF_SIDE = re.compile("税[込抜別][^、]{0,4}、")
_FULL_LINE = 30  # characters in a printed line that may have run into the margin


@dataclass(slots=True)
class Notice:
    document: Document
    figures: list[Figure] = field(default_factory=list)
    labels: list[Sense] = field(
        default_factory=list
    )  # limits and months of fuel prices, which are checked too
    has_guessed_year: bool = False


def read_notice(path: Path, tariff: Tariff, served: Sequence[YearMonth], month: YearMonth | None) -> Notice:
    """`month` is for a notice that names none, and `served` for one that names no year."""
    document = _document(path)
    sheets = list(_sheets(document))
    sheets[0] += [
        Passage.of(Paragraph([Line(each.text, each.page)], ""))
        for each in document.marks
        if each.kind in ("note", "typed", "stamp")
    ]
    calendar = Calendar(served, _first_date([part for sheet in sheets for part in sheet]))
    calendar.anchor = calendar.anchor or (month and Written(*month))
    walker = _Walker(Notice(document), Vocabulary.of(tariff), calendar)
    own = [walker.defaults(sheet) for sheet in sheets]
    whole = Sense(month=month).then(*reversed(own))  # the first sheet's word serves for those that say none
    for sheet, default in zip(sheets, own, strict=True):
        walker.walk(sheet, whole.then(default))
    walker.notice.has_guessed_year = calendar.has_guessed
    return walker.notice


def _document(path: Path) -> Document:
    """A sheet of many months is longer than any tariff's table may be, and CSV may have any name."""
    data = read_bytes(path, MAX_BYTES)
    is_text = b"%PDF-" not in data[:1024] and not data.startswith(WORKBOOK_MARKS)
    if is_workbook(data):
        book = open_workbook(data, path)
    elif is_text and len(data) <= MAX_TEXT_BYTES and _is_delimited(text := decode(data, path), path):
        book = open_delimited(text, path)
    else:
        return read_document(path)
    return Document.of(book.content(), path.name, hashlib.sha256(data).hexdigest())


def _is_delimited(text: str, path: Path) -> bool:
    if path.suffix.lower() in DOCUMENT_SUFFIXES:
        lines = text.split()
        return 2 * sum(bool(re.search(r"[^\d\s],|;", line)) for line in lines) > len(lines)
    return True


def _sheets(document: Document) -> Iterator[list[Part]]:
    """The sentences and tables of each sheet. Other files are one sheet."""
    parts: list[Part] = []
    lines: list[Line] = []
    for block in (*document.blocks, None):
        if lines and not (isinstance(block, Line) and _runs_on(lines[-1], block)):
            parts += sentences_of(
                Passage.of(Paragraph(lines, "", in_cell=bool(lines[0].cell and lines[0].number)))
            )
            lines = []
        if isinstance(block, Table):
            grid = Grid.of(block, "")
            parts += [grid] if grid.rows else []
        elif block:
            if block.cell and block.number is None and parts:  # a sheet's name
                yield parts
                parts = []
            lines.append(block)
    yield parts


def _runs_on(above: Line, line: Line) -> bool:
    is_full = len(above.text) > _FULL_LINE and not above.text.rstrip().endswith(("。", "）", ")"))
    is_same_cell = above.cell is not None and above.cell == line.cell and above.number == line.number
    is_new = re.match(r"\s*[※・■●◆【]", line.text)
    return not is_new and (
        line.wrapped or above.text.endswith("、") or (is_full and bool(above.page or is_same_cell))
    )


def _passages(parts: list[Part]) -> Iterator[Passage]:
    for part in parts:
        yield from part.cells() if isinstance(part, Grid) else [part]


def _texts(parts: list[Part]) -> Iterator[Passage]:
    """Running text, wherever it stands."""
    for part in parts:
        cells = part.cells() if isinstance(part, Grid) else []
        yield from (each for each in cells if is_sentence(each.text) or _NOTE.match(each.text))
        yield from [part] if isinstance(part, Passage) else []


def _first_date(parts: list[Part]) -> Written | None:
    """The first month that has its year; failing that a year, or a day other than the tariff's own."""
    times = [
        time
        for passage in _passages(parts)
        for time in times_in(passage.text)
        if time.first.year and not re.match("実施|改定|施行", passage.text[time.end :])
    ]
    ranked = sorted(times, key=lambda time: ("month", "list", "year", "day", "span").index(time.kind))
    return ranked[0].first if ranked else None


class _Walker:
    def __init__(self, notice: Notice, vocabulary: Vocabulary, calendar: Calendar) -> None:
        self.notice, self._vocabulary, self._calendar = notice, vocabulary, calendar
        self._outer = self._default = self._legend = Sense()
        self._is_fresh = True  # no figures have come since the last caption
        self._last: TableReader | None = None
        self._notes: list[Sense] = []
        self._tables = 0

    def defaults(self, parts: list[Part]) -> Sense:
        """The month and the model household's usage, wherever they are said: even below the tables."""
        texts = [self._vocabulary.sense(each) for each in _texts(parts) if not _LEGEND.search(each.text)]
        cells = [self._vocabulary.sense(each) for each in _passages(parts)]
        months, every = (
            [dated(each, self._calendar).month for each in senses if each.written and each.written.month]
            for senses in (texts, cells)
        )
        usages = {each.usage for each in texts} - {None} or {each.usage for each in cells} - {None}
        return Sense(
            month=months[0] if months else every[0] if len(set(every)) == 1 else None,
            usage=usages.pop() if len(usages) == 1 else None,
        )

    def walk(self, parts: list[Part], default: Sense) -> None:
        self._default = default
        self._outer, self._is_fresh, self._last = self._default.only("month"), True, None
        self._notes, self._legend = list(self._read_notes(parts)), Sense()
        for passage in _passages(parts):
            if found := _LEGEND.search(passage.text):
                end = _END_OF_LEGEND.search(passage.text, found.end() + 2)
                words = passage.cut(found.end(), end.start() if end else None)
                self._legend = dated(self._vocabulary.sense(words), self._calendar).without("hint")
        for part in parts:
            if isinstance(part, Grid):
                self._read_table(part)
            else:
                self._read_text(part)

    def _read_notes(self, parts: list[Part]) -> Iterator[Sense]:
        """The title and the notes that give a tax side, or say that the subsidy is still to come off."""
        titles = list(takewhile(lambda part: isinstance(part, Passage), parts))
        for passage in _texts(parts):
            text = passage.text
            is_note = is_sentence(text) or _NOTE.match(text) or text.startswith("(") or "は" in text
            if not (is_note or passage in titles) or any(not each.is_percent for each in tokens_in(passage)):
                continue
            legend = _LEGEND.search(text)
            ends = [
                found.end()
                for found in _END_OF_SIDE.finditer(text, 0, legend.start() if legend else len(text))
            ]
            for start, end in pairwise([0, *ends, legend.start() if legend else len(text)]):
                sense = self._vocabulary.sense(passage.cut(start, end)) if start < end else Sense()
                is_of_one = "は" in text[start:end] and not re.search(
                    "及び|および|[・、と]", text[start:end].partition("は")[0]
                )
                sense = sense.only(
                    "side",
                    *["before_subsidy"] * bool(is_note and sense.before_subsidy and not sense.lag),
                    *["quantities"] * is_of_one,
                )
                if sense.without("quantities"):
                    yield sense

    def _noted(self, sense: Sense) -> Sense:
        """With what the notes agree on. A bill is with tax, unless it says otherwise."""
        notes = [each for each in self._notes if each.quantities and each.meant[0] == sense.meant[0]]
        notes = notes or [each for each in self._notes if each.meant[0] in ("unit_rate", "basic_charge")]
        sides = {each.side for each in notes} - {None}
        is_bill = sense.meant[0] == "bill" or (sense.usage is not None and not sense.quantities)
        usage = self._default.usage if {"bill", "tax", "working"} & set(sense.meant) else None
        return Sense(
            side=sides.pop() if len(sides) == 1 and not is_bill else None,
            before_subsidy=(any(each.before_subsidy for each in notes) and sense.meant != ("subsidy",))
            or None,
            usage=usage if sense.table is None or is_bill else None,
        ).then(sense)

    def _add(self, figures: list[Figure]) -> None:
        for figure in figures:
            figure = replace(
                figure, sense=self._noted(figure.sense), earlier=tuple(map(self._noted, figure.earlier))
            )
            is_open = figure.sense.is_difference and not figure.earlier
            self.notice.figures.append(with_operands(figure, []) if is_open else figure)

    def _read_text(self, passage: Passage) -> None:
        text = passage.text
        sense = self._vocabulary.sense(passage)
        if tokens := tokens_in(passage):
            self._add(figures_in(passage, self._outer, self._vocabulary, self._calendar))
            self._is_fresh &= all(token.is_percent for token in tokens)
        sense = dated(sense, self._calendar)
        if len(re.findall("㎥", text)) <= 2 or not (sense.lower or sense.upper):
            self.notice.labels.append(self._outer.lasting.then(sense))
        if _LEGEND.search(text) or (_NOTE.match(text) and not _ANNOUNCES.search(text)):
            return
        if is_sentence(text):
            if not _ANNOUNCES.search(text):
                return
            sense = sense.only("written", "month", "bad_month", "plan", "usage")
        elif any(not token.is_percent for token in tokens):
            sense = sense.only("table", "lower", "upper", "plan") if sense.table else Sense()
        self._caption(sense, text)

    def _caption(self, sense: Sense, text: str) -> None:
        """A title that speaks of several things, or of what a table's columns compare, names no figure."""
        if re.search("お知らせ|ご案内|について|及び|および|と[^の]|比較", text):
            sense = sense.without("quantities", "is_difference", "versus", "lag", "hint")
        if sense.quantities == ("subsidy",) or re.search("影響", text):
            sense = sense.without("quantities", "is_difference")
        span = next(
            (time for time in times_in(text) if time.kind in ("span", "list") and not sense.window), None
        )
        if (written := span.first if span else sense.written) and written.year:
            self._calendar.anchor = written
        elif sense.month:
            self._calendar.anchor = Written(*sense.month)
        if sense or not self._is_fresh:
            self._outer = (self._outer if self._is_fresh else self._outer.lasting).then(
                sense.without("window")
            )
            self._is_fresh = True

    def _read_table(self, grid: Grid) -> None:
        layout = Layout(grid, self._vocabulary, self._calendar)
        self._tables += 1
        around = Surroundings(self._vocabulary, self._calendar, self._outer, self._legend, self._tables)
        reader = TableReader(layout, around, self._last)
        self._add(reader.read())
        heads = [r for r, is_header in enumerate(layout.is_header) if is_header]
        for item in layout.items:
            if item.sense.only("lower", "upper", "window"):
                column = labels_of(layout.rows[r][item.column] for r in heads if r < item.row)
                row = labels_of(layout.rows[item.row][: item.column])
                senses = (
                    each.sense.only("table", "plan", "season", "month", "lag") for each in (*column, *row)
                )
                self.notice.labels.append(self._outer.lasting.then(*senses, item.sense))
        if layout.value_columns:
            self._is_fresh, self._last = False, reader
            named = [labels_of(row) for row in layout.rows]  # 検針月 | 2024年12月, as on a form
            months = [
                each[1].sense.only("month") for each in named if len(each) == 2 and each[0].role == "month"
            ]
            self._outer = self._outer.then(reader.outer.only("plan"), *months[-1:])
        elif not any(item.sense.lower or item.sense.upper for item in layout.items):  # a form's heading
            for labels in map(labels_of, layout.rows):
                self._caption(
                    Sense().then(*(item.sense for item in labels)), "".join(item.text for item in labels)
                )


def unread_places(document: Document) -> Iterator[Location]:
    """Pages and pictures with writing that was not read."""
    yield from (Location(page=page) for page in document.unread_pages)
    for mark in document.marks:
        if mark.kind not in ("note", "typed", "stamp"):
            yield Location(text=mark.text, page=mark.page, line=mark.number)
