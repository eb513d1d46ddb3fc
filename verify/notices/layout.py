"""A notice's table with its cells told apart: figures, and the headers and labels that give them meaning."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Literal

from extract.rates.limits import Edge, Relation
from extract.rates.sheet import Sheet
from extract.structure.grid import Grid
from extract.text.passage import Passage
from tariffs.io import cells
from tariffs.provenance import Location
from verify.notices.cues import Role, Vocabulary, role_of, table_key
from verify.notices.prose import Token, is_sentence, tokens_in
from verify.notices.sense import Limit, Sense, Window
from verify.notices.times import Calendar, Written, times_in, year_of

_RELATIONS: dict[str, Relation] = {"超|over": "over", "以上": "at-least", "未満": "below"}
_TELLING: tuple[Role, ...] = ("aside", "window", "usage", "month")  # they change how words are read
_NAMES: tuple[Role, ...] = ("plan", "season", "table")


@dataclass(eq=False)
class Item:
    """A filled cell, at its top left position."""

    passage: Passage
    row: int
    column: int
    kind: Literal["label", "value", "remark"] = "label"
    sense: Sense = field(default_factory=Sense)
    tokens: list[Token] = field(default_factory=list)
    role: Role | None = None  # what it heads

    @property
    def text(self) -> str:
        return self.passage.text


Row = list[Item | None]


def labels_of(items: Iterable[Item | None]) -> list[Item]:
    return list(dict.fromkeys(item for item in items if item and item.kind == "label"))


def _read_as_number_of_row(item: Item, row: list[Passage | None]) -> None:
    """A whole number that opens a row, before its label, is a serial number or a year."""
    after = next((each for each in row[item.column :] if each and each is not item.passage), None)
    if any(row[: item.column]) or not after or tokens_in(after):
        return
    if re.fullmatch(r"\(?\d\d?[.)]?|20\d\d", item.text):
        year = Written(int(item.text), None) if len(item.text) == 4 and item.text.isdecimal() else None
        item.kind, item.sense = "label", Sense(written=year)


class Layout:
    def __init__(self, grid: Grid, vocabulary: Vocabulary, calendar: Calendar) -> None:
        self._vocabulary = vocabulary
        self.rows = self._items(Sheet.of(replace(grid, exact_spans=True)).rows)
        self.items = list(dict.fromkeys(item for row in self.rows for item in row if item))
        self.value_columns = {
            c for row in self.rows for c, item in enumerate(row) if item and item.kind == "value"
        }
        self.is_header = [self._is_header(r) for r in range(len(self.rows))]
        self.value_columns |= set(self._emptied_columns())
        self._fill_headers()
        self._fill_labels()
        self._date(calendar)

    def has_values(self, r: int) -> bool:
        return any(item and item.kind == "value" for item in self.rows[r])

    def place(self, r: int, c: int) -> Location:
        """Of an empty cell, from the cells of its row and of its column."""
        beside = next(
            (item for item in self.rows[r] if item and item.row == r), self.items[0]
        ).passage.locate()
        above = next((item.passage.locate().cell for item in self.items if item.column == c), None)
        cell = above and beside.line and f"{above.rstrip('0123456789')}{beside.line}"
        return Location(page=beside.page, line=beside.line, cell=cell or None)

    def _items(self, passages: list[list[Passage | None]]) -> list[Row]:
        known: dict[Passage, Item] = {}
        above: dict[int, Item] = {}  # the header whose role holds in each column
        rows: list[Row] = []
        for r, row in enumerate(passages):
            left: Item | None = None
            rows.append([])
            for c, passage in enumerate(row):
                if passage is None or cells.is_blank(passage.text):
                    rows[-1].append(None)
                    continue
                if passage not in known:
                    item = known[passage] = Item(passage, r, c)
                    if not self._read_as_key(item, above.get(c), left):
                        self._read(item, above.get(c), left)
                        _read_as_number_of_row(item, row)
                        if item.sense.without(
                            "lower",
                            "upper",
                            "usage",
                            "window",
                            "hint",
                            "table",
                            "side",
                            "first_axis",
                            "second_axis",
                        ):
                            above.pop(c, None)
                            left = None
                item = known[passage]
                if item.role:
                    above[c] = left = item
                rows[-1].append(item)
        return rows

    def _read(self, item: Item, *headers: Item | None) -> None:
        roles = [header.role for header in headers if header]
        role = next((each for each in _TELLING if each in roles), None)
        item.sense = self._vocabulary.sense(item.passage, role)
        is_range = item.sense.only("lower", "upper", "first_axis", "second_axis") and "円" not in item.text
        is_usage = item.text.endswith("㎥") and "円" not in item.text
        item.tokens = [] if is_range or is_usage else tokens_in(item.passage)
        is_header = item.sense.without("hint", "is_percent") and all(
            token.is_percent for token in item.tokens
        )
        if is_sentence(item.text) or (item.tokens and re.match("※|注", item.text)):
            item.kind = "remark"
        elif item.tokens and not (is_header and "税" in item.text):
            item.kind, item.sense = "value", Sense()
        elif not (item.sense.written or item.sense.usage or is_range or item.sense.window):
            item.role = role_of(item.text)
            days = [time for time in times_in(item.text) if time.end - time.start == len(item.text)]
            if item.role:
                item.sense = Sense()
            elif days and days[0].kind == "day" and role is None:
                item.sense = Sense(written=days[0].first)

    def _read_as_key(self, item: Item, above: Item | None, left: Item | None) -> bool:
        """A cell that its header alone makes a label: 12 under 月, 20 under 上限."""
        for header in filter(None, (above, left)):
            is_below = header is above
            is_note = header.column > 0 if is_below else header.column == 0
            if header.role == "remark" and is_note and role_of(item.text) is None:
                item.kind = "remark"
                return True
            if (sense := self._key(item, header, is_below=is_below)) is not None:
                item.sense = sense
                return True
        return False

    def _key(self, item: Item, header: Item, *, is_below: bool) -> Sense | None:
        text, role, number = item.text, header.role, cells.number(item.text)
        at, month = item.passage.locate(quote=True), cells.month(item.text)
        if role == "month" and (month or re.fullmatch("0?[1-9]|1[0-2]", text)):
            return Sense(written=Written(*month) if month else Written(None, int(text)))
        if role == "year" and (year := year_of(text)):
            return Sense(written=Written(year, None, is_fiscal="度" in header.text))
        if role in ("from", "to") and month and is_below:
            end = Written(*month)
            return Sense(window=Window(end, None, at) if role == "from" else Window(None, end, at))
        if (
            role == "aside"
            and (is_below or item.column == header.column + 1)
            and re.fullmatch(r"[\d\-()]+|incl|excl", text)
        ):
            return Sense()
        if role == "usage" and number is not None and "円" not in text:
            return Sense(usage=number)
        if role in ("lower", "upper") and number is not None:
            usual: Relation = "from" if role == "lower" else "up-to"
            relation = next(
                (each for words, each in _RELATIONS.items() if re.search(words, header.text)), usual
            )
            limit = Limit(Edge(relation, number), at)
            return Sense(lower=limit) if role == "lower" else Sense(upper=limit)
        if role == "table" and table_key(text) in self._vocabulary.tables:
            return Sense(table=table_key(text))
        is_word = (
            is_below
            and number is None
            and not (role_of(text) or is_sentence(text) or tokens_in(item.passage))
        )
        if (
            is_word
            and role in (*_NAMES, "month")
            and not self._vocabulary.sense(item.passage, role).without("hint")
        ):
            is_named = role != "plan" or self._vocabulary.plans
            return Sense(**{"bad_month" if role == "month" else role: text} if is_named else {})  # type: ignore[arg-type]
        return None

    def _is_header(self, r: int) -> bool:
        """A row without figures heads the columns, unless it is a row of figures that has lost them all."""
        row = self.rows[r]
        first = min(self.value_columns, default=len(row))
        heads = [item for item in labels_of(row) if item.column >= first]
        if self.has_values(r) or not labels_of(row):
            return False
        if not heads:  # over the labels only, or one caption across the table
            return any(item.role for item in labels_of(row)) or (not r and len(labels_of(row)) > 1)
        is_named = any(item.sense.without("hint") for item in labels_of(row) if item.column < first)
        over_values = [item for item in heads if item.column in self.value_columns]
        is_entry = not over_values and any(item.sense.quantities for item in labels_of(row[:first]))
        return (
            (not r and not is_entry)
            or not is_named
            or any(
                item.sense or item.role
                for item in over_values or heads
                if item.row == r and (over_values or item.role)
            )
        )

    def _emptied_columns(self) -> Iterator[int]:
        """Those that are headed as columns of figures, and hold none."""
        body = [row for r, row in enumerate(self.rows) if self.has_values(r)]
        heads = [row for r, row in enumerate(self.rows) if self.is_header[r]]
        for c in range(len(self.rows[0]) if body else 0):
            own = [item for item in labels_of(row[c] for row in heads) if item.column == c]
            is_headed = any(
                item.sense.only("written", "lag", "quantities", "is_difference", "table") for item in own
            )
            is_labelled = any(labels_of(row[c + 1 :]) for row in body) and c < min(self.value_columns)
            if is_headed and not any(row[c] for row in body) and not is_labelled:
                yield c

    def _fill_headers(self) -> None:
        """A header that is not merged goes on to the right, over the empty cells that have headers below."""
        for r, row in enumerate(self.rows[:-1]):
            if not (self.is_header[r] and self.is_header[r + 1]):
                continue
            lower = [each for _, each in zip(range(3), self._header_rows(r + 1), strict=False)]
            for c in range(1, len(row)):
                left = row[c - 1]
                has_parts = any(each[c - 1] not in (None, left) for each in lower)
                is_sibling = (
                    not (r and self.is_header[r - 1]) or self.rows[r - 1][c] is self.rows[r - 1][c - 1]
                )
                if row[c] is None and left and not left.role and has_parts and is_sibling:
                    row[c] = left if any(each[c] for each in lower) else None

    def _header_rows(self, start: int) -> list[Row]:
        is_header, run = next(groupby(range(start, len(self.rows)), self.is_header.__getitem__))
        return [self.rows[r] for r in run] if is_header else []

    def _fill_labels(self) -> None:
        """A label that is not merged goes on down: a month or a plan always, others until one on the left."""
        body = [r for r in range(len(self.rows)) if not self.is_header[r]]
        for c in set(range(len(self.rows[0]))) - self.value_columns:
            self._centre(body, c)
        for r in body:
            row, above = self.rows[r], self.rows[r - 1]
            is_caption = len(labels_of(above)) == 1 and not self.has_values(r - 1)
            if not r or self.is_header[r - 1] or is_caption:
                continue
            is_new = False
            for c, upper in enumerate(above):
                if row[c] is None and upper and upper.kind == "label" and c not in self.value_columns:
                    is_wide = upper.sense.only("written", "plan", "season", "bad_month", "window")
                    has_own = any(item.sense.only(*is_wide.said) for item in labels_of(row) if item.row == r)
                    is_inside = any(row[c:])
                    is_year = upper.sense.written and not upper.sense.written.month
                    if is_inside and (not is_new or is_year or (is_wide and not has_own)):
                        row[c] = upper
                is_new |= row[c] is not None and row[c] is not upper
                if upper and (item := row[c]) and item.row == r and item.text.startswith(("(", "同")):
                    item.sense = upper.sense.only("quantities", "table").then(
                        item.sense
                    )  # (税抜) goes on from above

    def _centre(self, body: list[int], c: int) -> None:
        """A month or a plan set in the middle of its rows leaves the first of them empty."""
        if not body or self.rows[top := body[0]][c] is not None:
            return
        for r in body[:-1]:
            label = self.rows[r][c]
            is_amid = not self.rows[r + 1][c] and all(
                any(each.sense.table for each in labels_of(self.rows[at])) for at in (min(top, r), r)
            )
            if label and label.row == r >= top and is_amid and label.sense.only("written", "plan", "season"):
                self.rows[r][c], self.rows[top][c] = None, label
                top = 2 * r - top + 1

    def _date(self, calendar: Calendar) -> None:
        """Gives each month its year, from a year above it or on its left, or from the months around it."""
        self._date_by_windows()
        months = [item for item in self.items if item.sense.written and item.sense.written.month]
        every_year = [item for item in self.items if item.sense.written and not item.sense.written.month]
        run, used = [], set()
        for item in months:
            written = item.sense.written or Written(None, None)
            years = [
                each
                for each in every_year
                if each in self.rows[item.row][: item.column]
                or (each.row < item.row and self.rows[each.row][item.column] is each)
            ]
            if years and not written.year and (year := years[-1].sense.written):
                if years[-1] not in used or year.is_fiscal:
                    written = year.with_month(written.month or 0)
                used.add(years[-1])
            run.append(written)
        if run and every_year and (corner := every_year[0].sense.written) and not any(x.year for x in run):
            run[0] = corner.with_month(run[0].month or 0)  # the year stands alone in a corner
        for item, month in zip(months, calendar.settle(run), strict=True):
            item.sense = replace(item.sense, month=month, bad_month=None if month else item.text)

    def _date_by_windows(self) -> None:
        """Where a table is headed by the months of its fuel prices alone, they tell its reading months."""
        windows = [item for item in self.items if item.sense.window]
        if len(windows) < 2 or any(
            item.sense.lag or (item.sense.written and item.sense.written.month) for item in self.items
        ):
            return
        for item in windows:
            if (last := item.sense.window and item.sense.window.last) and last.month:
                year, month = cells.months_later((last.year or 0, last.month), self._vocabulary.lag)
                item.sense = replace(item.sense, written=Written(last.year and year, month))
