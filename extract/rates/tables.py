"""Prices in tables: each takes its meaning from its column's headers, its row's labels and its own cell."""

import re
from dataclasses import replace
from itertools import pairwise

from extract.language.captions import seasons_in
from extract.language.compounds import quantities_in
from extract.language.seasons import season_name
from extract.rates.context import Context, Meaning, Sighting, Survey
from extract.rates.cues import Cue, cues_in
from extract.rates.limits import Edge, Limits, Relation
from extract.rates.prose import note_limits, scan
from extract.rates.sheet import Row, Sheet
from extract.structure.grid import Grid, distinct
from extract.structure.outline import Clause
from extract.text.figures import number
from extract.text.passage import Passage

# Headers over a column of bare limits.
_LIMIT_HEADERS: dict[Relation, str] = {
    "over": "超|こえ",
    "below": "未満",
    "at-least": "以上",
    "from": "下限|から",
    "up-to": "上限|以下|まで",
}
_ONE_USAGE = re.compile(r"(?!1㎥)([\d,.]+)㎥?(?:の(?:場合|とき))?")
_OF_THE_CORNER = ("charge", "side", "per", "season")
_AFTER_PRICE = ("band", "limits", "side", "season")


class TableReader:
    def __init__(self, grid: Grid, outer: Meaning, clause: Clause, survey: Survey) -> None:
        self.sheet, self.clause, self.survey = Sheet.of(grid), clause, survey
        texts = [cell.text for cell in grid.cells()]
        if len({season_name(name) for text in texts for name in seasons_in(text)}) > 1:
            outer = replace(outer, season=None)  # the last of a list of definitions, not this table's caption
        self.banners = Context(outer)
        self.headers: list[Row] = []
        self.columns: list[list[Cue]] = [[] for _ in range(grid.width)]
        self._cues: dict[Passage, list[Cue]] = {}
        self._sightings: dict[tuple[int, int], list[Sighting]] = {}

    def continue_from(self, above: "TableReader") -> None:
        """A table that opens with a band's prices, and is as wide as the last one, has the same headers."""
        first = self.sheet.rows[0] if self.sheet.rows else []
        if len(first) == len(above.columns) and self.sheet.has_prices(first) and above.headers:
            cues = [
                cue
                for cell in distinct(first)
                if cell not in self.sheet.prices
                for cue in cues_in(cell, header=" ")
            ]
            if _count(cues, "limits") and not _count(cues, "charge"):
                self.headers = above.headers
                self.columns = [[cue for cue in above.columns[0] if cue.kind != "season"], *above.columns[1:]]

    def read(self) -> None:
        rows = self.sheet.rows
        labels = distinct([cell for row in rows for cell in row if cell not in self.sheet.prices])
        self.survey.quantities += [
            m.figure for cell in labels for m in cell.mentions if m.figure.kind == "bare"
        ]
        block: list[Row] = []
        for r, row in enumerate(rows):
            if self.sheet.is_banner(row):
                cues = cues_in(Passage.joining(distinct(row)), header=" ")
                self.banners.push(cues)
                note_limits(cues, self.banners, self.survey)
            elif self.sheet.has_prices(row):
                self._take_headers(block)
                block = []
                self._read_row(r)
                self.banners.priced()
            else:
                block.append(row)
        self._note_limits_without_prices(block)

    def _take_headers(self, block: list[Row]) -> None:
        """Headers in the middle of a table replace those of the same kind above them."""
        keyed = [row for row in block[1:] if self._gives_limits_of_one_band(row)]
        if len(keyed) > 1 and not self.headers:  # 使用量 as a group of rows, like each charge below it
            self._note_limits_without_prices([block[0], *keyed])
            block = [row for row in block if row not in keyed]
        bands = [row for row in block if self.headers and self._is_band_row(row)]
        self._note_limits_without_prices(bands)
        if block := [row for row in block if row not in bands]:
            self.headers = block
            for c, held in enumerate(self.columns):
                new = [cue for r in range(len(block)) for cue in self._header_cues(block[: r + 1], c)]
                kinds = {cue.kind for cue in new} | ({"status", "side", "per"} if new else set())
                self.columns[c] = [cue for cue in held if cue.kind not in kinds] + new

    def _header_cues(self, rows: list[Row], c: int) -> list[Cue]:
        """Of the last row's cell. A header above it may name the quantity that it limits."""
        row = rows[-1]
        above = [
            each for each in distinct([x[c] for x in rows[:-1]]) if quantities_in(each.text, each.coined)
        ]
        return self._cell_cues(row[c], above[-1] if above else row[0] if row[0] is not row[c] else None)

    def _gives_limits_of_one_band(self, row: Row) -> bool:
        cues = [cue for cell in distinct(row) for cue in cues_in(cell, header=" ")]
        return _count(cues, "band") == 1 and _count(cues, "limits") > 0

    def _is_band_row(self, row: Row) -> bool:
        """A band's row whose prices are all missing, rather than a header."""
        limits = [
            c for c, cell in enumerate(row) if any(cue.kind == "limits" for cue in self._label_cues(row, c))
        ]
        return len(distinct([row[c] for c in limits])) == 1 and not self._columns_have("limits")

    def _columns_have(self, kind: str) -> bool:
        return any(cue.kind == kind for column in self.columns for cue in column)

    def _cell_cues(self, cell: Passage | None, header: Passage | None) -> list[Cue]:
        if cell is None:
            return []
        if cell not in self._cues:
            heading = header.text if header else " "
            self._cues[cell] = _bare_usage(cell, heading) or cues_in(cell, header=heading)
        return self._cues[cell]

    def _label_cues(self, row: Row, c: int) -> list[Cue]:
        above = distinct([header[c] for header in self.headers])
        return self._cell_cues(row[c], Passage.joining(above[-2:]) if above else None)

    def _read_row(self, r: int) -> None:
        row = self.sheet.rows[r]
        is_label = [cell is not None and cell not in self.sheet.prices for cell in row]
        last_price = max(c for c, cell in enumerate(row) if cell in self.sheet.prices)
        trailing = [
            cue for c in range(last_price, len(row)) if is_label[c] for cue in self._label_cues(row, c)
        ]
        # The corner above the row labels may say what the whole table holds.
        corner = [cue for cue in self.columns[0] if is_label[0] and cue.kind in _OF_THE_CORNER]
        seasons = self._season_heads(row)
        left: list[Cue] = []
        for c, cell in enumerate(row):
            if is_label[c] and (c == 0 or cell is not row[c - 1]):
                left = _merged_limits(left, self._label_cues(row, c))
            elif cell and not is_label[c]:
                season = [cue for at, cue in seasons if at < c][-1:]
                cues = [*corner, *season, *self.columns[c], *left, *self._below(c)]
                given = {cue.kind for cue in cues}
                cues += [cue for cue in trailing if cue.kind in _AFTER_PRICE and cue.kind not in given]
                self._read_cell(r, c, cell, _banded(self.banners.meaning, cues))
            if (
                is_label[c]
                and c
                and row[c - 1] in self.sheet.prices
                and not any(q.kind == "charge" for q in self._label_cues(row, c))
            ):
                left = [cue for cue in left if cue.kind != "per"]  # 円/月 after a price is that price's unit

    def _season_heads(self, row: Row) -> list[tuple[int, Cue]]:
        """冬期の使用量 heads the prices on its right, where each season has its limits and then prices."""
        heads = [
            at
            for at, column in enumerate(self.columns)
            if _count(column, "season") and row[at] not in self.sheet.prices
        ]
        if len(heads) < 2 or any(right - left == 1 for left, right in pairwise(heads)):
            return []
        return [(at, cue) for at in heads for cue in self.columns[at] if cue.kind == "season"]

    def _below(self, c: int) -> list[Cue]:
        """Limits in a last row, under bands in columns."""
        last = self.sheet.rows[-1]
        if self.sheet.has_prices(last) or self.sheet.is_banner(last) or self._columns_have("limits"):
            return []
        if sum(bool(re.search(r"\d", cell.text)) for cell in distinct(last[1:])) < 2:
            return []
        return [cue for cue in self._cell_cues(last[c], last[0]) if cue.kind == "limits"]

    def _read_cell(self, r: int, c: int, cell: Passage, meaning: Meaning) -> None:
        if meaning.limits:
            self.survey.limits.append(meaning)
        has_no_name = not meaning.charge and all(
            label.is_sure for label in meaning.labels[len(self.banners.outer.labels) :]
        )
        if has_no_name and not meaning.status:
            meaning = replace(meaning, charge=meaning.per)
        sightings = self._sightings[r, c] = scan(cell, Context(meaning), self.clause, self.survey)
        rows = self.sheet.rows
        upper = self._sightings.get((r - 1, c))
        labels = [
            (a, b) for a, b in zip(rows[r - 1], rows[r], strict=True) if b and b not in self.sheet.prices
        ]
        if upper and rows[r - 1][c] is not cell and all(a is b for a, b in labels) and not upper[0].first:
            sightings[0].first = upper[0]
        elif (
            cell.text.startswith("(")
            and (beside := self._sightings.get((r, c - 1)))
            and rows[r][c - 1] is not cell
        ):
            sightings[0].first = beside[0]

    def _note_matrix(self, block: list[Row]) -> bool:
        """One quantity down the side and another along the top, and in each cell the name of a table."""
        found = []
        for r, row in enumerate(block):
            for c, cell in enumerate(row):
                names = [cue for cue in cues_in(cell, header="料金表") if cue.kind == "band"] if cell else []
                side = (
                    [cue for at in range(c) for cue in self._header_cues(block[: r + 1], at)] if names else []
                )
                top = (
                    [cue for at in range(r) for cue in self._header_cues(block[: at + 1], c)] if names else []
                )
                axes = [[cue for cue in cues if cue.kind == "limits"] for cues in (side, top)]
                if all(axes) and axes[0][-1].value.crosses(axes[1][-1].value):
                    found.append(_banded(self.banners.meaning, [*names, axes[0][-1], axes[1][-1]]))
        self.survey.limits += found
        return bool(found)

    def _note_limits_without_prices(self, block: list[Row]) -> None:
        """A table of limits alone, with its bands in rows or in columns."""
        if not block:
            return
        if not self.headers:
            self.headers = block[:1]
        if self._note_matrix(block):
            return
        across = [_folded([self._label_cues(row, c) for c in range(len(row))]) for row in block]
        down = [_folded([self._cell_cues(row[c], row[0]) for row in block]) for c in range(len(block[0]))]
        for lines in (across, down):
            if all(_count(line, "limits") <= 1 for line in lines):
                self.survey.limits += [
                    _banded(self.banners.meaning, line) for line in lines if _count(line, "limits")
                ]
                return
        # Limits in both directions: bands against seasons or plans.
        for row in block[1:]:
            for c in range(1, len(row)):
                cues = self._label_cues(row, c)
                if _count(cues, "limits"):
                    labels = [q for at in range(c) for q in self._label_cues(row, at) if q.kind != "limits"]
                    heads = [*self._cell_cues(block[0][c], None), *labels]
                    self.survey.limits.append(_banded(self.banners.meaning, [*heads, *cues]))


def _count(cues: list[Cue], kind: str) -> int:
    return len({cue.value for cue in cues if cue.kind == kind})


def _folded(cells: list[list[Cue]]) -> list[Cue]:
    cues: list[Cue] = []
    for cell in cells:
        cues = _merged_limits(cues, cell)
    return cues


def _banded(outer: Meaning, cues: list[Cue]) -> Meaning:
    """Within a table, a band's name and limits belong together in whichever order they stand."""
    return outer.refined(sorted(cues, key=lambda cue: cue.kind == "limits"))


def _merged_limits(held: list[Cue], new: list[Cue]) -> list[Cue]:
    """A lower limit in one cell and an upper limit in the next are one range."""
    if held and new and held[-1].kind == new[0].kind == "limits":
        lower, upper = held[-1].value, new[0].value
        if lower.crosses(upper):
            return [*held[:-1], Cue("limits", lower.joined(upper)), *new[1:]]
        if lower.upper is None and upper.lower is None and not lower.others:
            return [
                *held[:-1],
                Cue("limits", replace(lower, upper=upper.upper, upper_at=upper.upper_at)),
                *new[1:],
            ]
    return [*held, *new]


def _bare_usage(cell: Passage, header: str) -> list[Cue]:
    """A usage with no 'up to': a limit if its header says which, else a line of a ready reckoner."""
    found = _ONE_USAGE.fullmatch(cell.text)
    if not found or not ("㎥" in cell.text or re.search("使用量|㎥|[上下]限", header)):
        return []
    relations = [relation for relation, words in _LIMIT_HEADERS.items() if re.search(words, header)]
    value = number(found[1])
    if not relations or value is None:
        return [Cue("status", "example")]
    edge, at = Edge(relations[0], value), cell.locate(quote=True)
    is_upper = edge.relation in ("up-to", "below")
    return [Cue("limits", Limits(upper=edge, upper_at=at) if is_upper else Limits(lower=edge, lower_at=at))]
