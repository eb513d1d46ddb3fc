"""The figures of a notice's table: each takes its meaning from its column's headers and its row's labels."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from verify.notices.cues import Vocabulary
from verify.notices.differences import with_operands
from verify.notices.layout import Item, Layout, labels_of
from verify.notices.prose import dated, figures_in, own_senses, sentences_of
from verify.notices.sense import Figure, Sense
from verify.notices.times import Calendar

_UNCHANGED = re.compile(r"据え?置き?|(?:変更|変動|増減|改定)(?:なし|無し)|同額|変わらず")
_SECOND_PART = re.compile(r"[(\[/]|下段")
# What tells the second figure of a pair from the first.
_OF_A_PAIR = ("side", "is_difference", "lag", "before_subsidy", "quantities", "month")
# A header in the middle of a table that says one of these again begins a new table.
_OF_A_HEADER = ("quantities", "month", "lag", "is_difference", "table", "side")


@dataclass(frozen=True)
class Surroundings:
    """What a table is read in."""

    vocabulary: Vocabulary
    calendar: Calendar
    outer: Sense
    legend: Sense  # what a note says of figures in brackets, or on a second line
    number: int


class TableReader:
    def __init__(self, layout: Layout, around: Surroundings, above: "TableReader | None") -> None:
        """A table that has no headers, and is as wide as the one `above`, has that one's."""
        self._layout, self._around = layout, around
        width = len(layout.rows[0])
        goes_on = above and not any(layout.is_header) and len(above.headers) == width
        self.headers: list[list[Item]] = above.headers if above and goes_on else [[] for _ in range(width)]
        self.outer = around.outer
        self._cells: dict[tuple[int, int], list[Figure]] = {}
        self._downwards: set[tuple[int, int]] = set()  # differences of the figures above, not beside

    def read(self) -> list[Figure]:
        layout = self._layout
        remarks: list[Figure] = []
        start, is_fresh = None, True
        for r, row in enumerate(layout.rows):
            if layout.is_header[r]:
                start = r if start is None else start
            else:
                if start is not None:
                    self._take_headers(start, r)
                    start = None
                if self._is_caption(r):
                    caption = Sense().then(*(item.sense for item in labels_of(row)))
                    self.outer = (self.outer if is_fresh else self.outer.lasting).then(caption)
                    is_fresh = True
                elif labels_of(row) or layout.has_values(r):
                    self._read_row(r)
                    is_fresh = False
            remarks += self._remarks(r)
        return [*self._with_differences(), *remarks]

    def _is_caption(self, r: int) -> bool:
        """One label in a row of its own, unless the column's other labels of its kind have figures."""
        layout = self._layout
        labels = [item for item in labels_of(layout.rows[r]) if item.row == r]
        if layout.has_values(r) or len(labels) != 1:
            return False
        label = labels[0]
        kinds = label.sense.only("table", "month", "quantities", "is_difference").said
        others = (row[label.column] for at, row in enumerate(layout.rows) if layout.has_values(at))
        is_merged = layout.rows[r][-1] is label
        is_kin = any(each and each.row != r and each.sense.only(*kinds) for each in others)
        below = labels_of(layout.rows[r + 1]) if r + 1 < len(layout.rows) else []
        is_parent = label.sense.quantities and below and not any(each.sense.quantities for each in below)
        is_parent = is_parent and any(each.sense.only("table", "month", "lag") for each in below)
        return is_merged or not is_kin or bool(is_parent) or bool(label.sense.plan and not label.sense.table)

    def _take_headers(self, start: int, end: int) -> None:
        rows = self._layout.rows[start:end]
        new = [labels_of([row[c] for row in rows]) for c in range(len(self.headers))]

        def kinds(columns: list[list[Item]]) -> set[str]:
            items = (item for c in self._layout.value_columns for item in columns[c])
            return {name for item in items for name in item.sense.only(*_OF_A_HEADER).said}

        is_new_table = bool(kinds(new) & kinds(self.headers))
        self.headers = (
            new if is_new_table else [old + own for old, own in zip(self.headers, new, strict=True)]
        )

    def _column(self, c: int) -> list[Item]:
        """(前月) under a month that heads this column alone only says that month again."""
        items = self.headers[c]
        beside = [item for at in (c - 1, c + 1) if 0 <= at < len(self.headers) for item in self.headers[at]]
        if any(item.sense.month and item not in beside for item in items):
            return [replace(item, sense=item.sense.without("lag")) for item in items]
        return items

    def _row_labels(self, r: int, c: int) -> list[Item]:
        """Those on the left. After a figure, a label of the same kind as an earlier one takes its place."""
        row, values = self._layout.rows[r], self._layout.value_columns
        labels: list[Item] = []
        for at, item in enumerate(row[:c]):
            is_stray = at in values and not (item and item.sense.without("hint"))
            if item and item.kind == "label" and item not in labels and not is_stray:
                is_unit = at - 1 in values and not item.sense.without("hint", "side")
                if at - 1 in values and item.sense.only("quantities", "is_difference"):
                    labels = [each for each in labels if not each.sense.only("is_difference", "lag", "side")]
                labels += [] if is_unit else [item]
        given = {name for item in labels for name in item.sense.said}
        for at, item in enumerate(row[c + 1 :], c + 1):
            if item and item.kind == "label" and at not in values:
                is_last = at > max(values)
                kinds = ["hint", "side"] * (at == c + 1 and not item.sense.without("hint", "side"))
                kinds += ["table", "lower", "upper", "plan", "season", "window", "month"] * is_last
                labels.append(replace(item, sense=item.sense.only(*set(kinds) - given)))
        return labels

    def _read_row(self, r: int) -> None:
        row = self._layout.rows[r]
        for c in sorted(self._layout.value_columns):
            item, column, labels = row[c], self._column(c), self._row_labels(r, c)
            corner = [each for label in labels if label.column < c for each in self.headers[label.column]]
            outer = self.outer.then(
                *(each.sense.without("lower", "upper", "usage") for each in corner if each not in column)
            )
            names = tuple(each.text for each in (*column, *labels))
            if item and item.kind == "value":
                self._cells[r, c] = list(self._values(item, outer, column, labels, names))
            elif item is None or (
                item.kind == "label"
                and not item.sense.without("hint")
                and not item.role
                and (column and item.column == c)
            ):
                self._cells[r, c] = list(self._no_value(r, c, outer, column, labels, names))
            if any(each.sense.is_difference for each in labels):
                self._downwards.add((r, c))

    def _values(
        self, item: Item, outer: Sense, column: list[Item], labels: list[Item], names: tuple[str, ...]
    ) -> Iterator[Figure]:
        around = self._around
        owns = [
            dated(own, around.calendar) for own in own_senses(item.passage, item.tokens, around.vocabulary)
        ]
        second = around.legend
        if len(owns) > 1:
            for line in (column, labels):
                for index, header in enumerate(line):
                    if parts := self._parts(header):
                        line[index], second = replace(header, sense=parts[0]), parts[1]
        inner = _crossed(column, labels)
        is_lower_row = bool(labels) and all(label.row < item.row for label in labels)
        for index, (token, own) in enumerate(zip(item.tokens, owns, strict=True)):
            is_second = (
                bool(index) or (item.text.startswith("(") and not inner.only(*second.said)) or is_lower_row
            )
            own = second.then(own) if is_second and not own.only(*_OF_A_PAIR) else own
            is_known = bool(inner.then(own).only("quantities", "hint", "is_difference", "is_base"))
            is_plain = all(each.sense or each.role for each in column[-1:]) and bool(inner)
            yield Figure(
                item.passage.locate(token.start, token.end, quote=True),
                token.value,
                _within(outer, inner.then(own)),
                names,
                around.number,
                is_sure=is_known or is_plain,
                cell=item,
            )

    def _parts(self, header: Item) -> tuple[Sense, Sense] | None:
        """A header over pairs of figures: 税込(税抜), 単位料金(前月比), 当月/前月."""
        vocabulary, calendar = self._around.vocabulary, self._around.calendar
        for cut in reversed(list(_SECOND_PART.finditer(header.text, 1))):
            first, second = (
                dated(vocabulary.sense(header.passage.cut(*span)), calendar)
                for span in ((0, cut.start()), (cut.end(), None))
            )
            if second.only(*_OF_A_PAIR):
                return first, second.without("hint")
        return None

    def _no_value(
        self, r: int, c: int, outer: Sense, column: list[Item], labels: list[Item], names: tuple[str, ...]
    ) -> Iterator[Figure]:
        item, number = self._layout.rows[r][c], self._around.number
        sense = _within(outer, _crossed(column, labels))
        if item is None:
            across, down = (Sense().then(*(each.sense for each in line)) for line in (column, labels))
            named = {each.meant[0] for each in (across, down) if each.quantities}
            is_crossing = len(named) > 1 and named != {"unit_rate", "base_rate"}  # such cells are often empty
            if (across or down.quantities) and not is_crossing and (down or not labels):
                yield Figure(self._layout.place(r, c), None, sense, names, number, is_blank=True)
        elif not _UNCHANGED.fullmatch(item.text):
            if sense.only("table", "quantities") or re.search(r"[\d#\ufffd]", item.text):
                yield Figure(item.passage.locate(quote=True), None, sense, names, number)
        else:
            at = item.passage.locate(quote=True)
            yield Figure(at, Decimal(0), replace(sense, is_difference=True), names, number)

    def _remarks(self, r: int) -> Iterator[Figure]:
        row, around = self._layout.rows[r], self._around
        for item in dict.fromkeys(each for each in row if each and each.kind == "remark" and each.row == r):
            labels = Sense().then(*(each.sense for each in labels_of(row[: item.column])))
            heads = [each for each in self.headers[item.column] if each.row < r]
            outer = self.outer.then(*(each.sense for each in heads), labels)
            names = tuple(each.text for each in heads)
            for sentence in sentences_of(item.passage):
                for figure in figures_in(sentence, outer, around.vocabulary, around.calendar):
                    yield replace(figure, headers=(*names, *figure.headers))

    def _with_differences(self) -> Iterator[Figure]:
        for (r, c), figures in self._cells.items():
            for index, figure in enumerate(figures):
                if not figure.sense.is_difference:
                    yield figure
                    continue
                if index:
                    others = figures[:index]
                else:
                    line = (
                        [(at, c) for at in range(r)]
                        if (r, c) in self._downwards
                        else [(r, at) for at in range(c)]
                    )
                    others = [each for at in line for each in self._cells.get(at, [])]
                yield with_operands(figure, others)


def _crossed(column: list[Item], labels: list[Item]) -> Sense:
    """A row and a column narrow each other: 単位料金 by 調整額 is the adjustment."""
    across, down = (Sense().then(*(item.sense for item in line)) for line in (column, labels))
    both = across.then(down)
    if across.quantities and down.quantities:
        either = dict.fromkeys((*down.quantities, *across.quantities))
        named = tuple(each for each in either if each != "unit_rate") or down.quantities
        is_base_price = "base_rate" in named and "average_price" in named  # the row of bases, in a history
        both = replace(both, quantities=("base_price",) if is_base_price else named)
    return both.then(across.only("side", "lag", "is_base", "before_subsidy"), down.only("lag"))


def _within(outer: Sense, inner: Sense) -> Sense:
    """A caption names the figures only where the table does not, and a unit in the table overrules it."""
    is_other_unit = inner.hint == "basic" and outer.quantities not in (("basic_charge",), ("bill",))
    if inner.quantities or is_other_unit or (inner.usage is not None and inner.hint != "unit"):
        outer = outer.without("quantities", "hint", "is_base")
    if inner.table and not inner.usage and inner.meant[:1] == ("unit_rate",) and inner.quantities:
        outer = outer.without("usage")
    return outer.then(inner)
