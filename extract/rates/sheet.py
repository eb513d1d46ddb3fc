"""A grid with its cells told apart: prices, and the labels that head them."""

import re
from dataclasses import dataclass
from itertools import pairwise, takewhile

from extract.language.captions import is_season, months_in, seasons_in, side_words
from extract.rates.cues import charge_pattern
from extract.rates.prose import price_mentions
from extract.structure.grid import Grid, distinct
from extract.text.passage import Passage

Row = list[Passage | None]

_DITTO_ABOVE = re.compile(r"同上?|〃|″|\"|上記に同じ")
_DITTO_LEFT = re.compile(r"同左|左記に同じ")

_ASIDE = re.compile(r"[(【]?ご?参考[)】]?")
_MOST_HEADER_ROWS = 4
_BLANK = re.compile(r"[-―ー/]+")
# A header under which a bare number is a quantity or a serial number, not a price.
_NOT_PRICES = re.compile(
    r"(?!.*(?:円|単価|(?<!適用)料金(?!表|区分)))(?:.*(?:使用量|適用区分|[上下]限|番号|No|熱量|号数|能力|倍率|負荷率)|料金表$|料金区分$|区分$|ランク$|\(?㎥\)?$)"
)
_BREAKS_OFF = re.compile(r"㎥を(?:超え|こえ)?$")
_RUNS_ON = re.compile(r"[超こ]|[\d,.]+㎥(?:まで|以下)$")
_RANGE_JOINT = re.compile(r"~|から|を?超え?|以上|まで|以下|未満")


@dataclass
class Sheet:
    rows: list[Row]
    prices: set[Passage]

    @classmethod
    def of(cls, grid: Grid) -> "Sheet":
        sheet = cls([_ranges_joined(row) for row in grid.rows], set())
        sheet._resolve_dittos()
        headers = _headers(sheet.rows[:_MOST_HEADER_ROWS])
        sheet.prices = {
            cell
            for r, row in enumerate(sheet.rows)
            for c, cell in enumerate(row)
            if cell and sheet._is_price(r, c, headers[:r])
        }
        if not grid.exact_spans:
            sheet._join_second_lines()
            sheet._fill_spans()
        return sheet

    def has_prices(self, row: Row) -> bool:
        return any(cell in self.prices for cell in row)

    def is_banner(self, row: Row) -> bool:
        """One label across the whole table: a caption for the rows below it."""
        cells = distinct(row)
        is_one = len(cells) == 1 or (len(cells) == 2 < len(row) and _is_parted_caption(*cells))
        return len(row) > 1 and is_one and bool(row[0] or len(cells) == 2) and not self.has_prices(row)

    def _is_price(self, r: int, c: int, headers: list[Row]) -> bool:
        cell = self.rows[r][c]
        mentions = price_mentions(cell) if cell else []
        if not mentions or any(mention.figure.kind == "yen" for mention in mentions):
            return bool(mentions)
        if cell and len(cell.spans) > 1:  # a range, put together from several cells
            return False
        above = [each for row in headers if (each := row[c]) and not price_mentions(each)]
        has_decimals = re.search(r"\.\d\d", cell.text if cell else "")
        if (
            above
            and _NOT_PRICES.match(above[-1].text)
            and not has_decimals
            and not re.search(r"\d㎥", above[-1].text)
        ):
            return False
        first = self.rows[r][0]
        is_usage_row = (
            first and c and _NOT_PRICES.match(first.text) and not re.search(r"\d(?!か?月)", first.text)
        )
        return bool(has_decimals) or not is_usage_row

    def _resolve_dittos(self) -> None:
        for r, row in enumerate(self.rows):
            for c, cell in enumerate(row):
                if cell and r and _DITTO_ABOVE.fullmatch(cell.text):
                    row[c] = self.rows[r - 1][c]
                elif cell and c and _DITTO_LEFT.fullmatch(cell.text):
                    row[c] = row[self._column_repeated(r, c)]

    def _column_repeated(self, r: int, c: int) -> int:
        """同左 means the nearest column on the left that holds the same charge, which may be a group away."""
        headers = _headers(self.rows[: min(r, _MOST_HEADER_ROWS)])

        def labels(column: int) -> list[str]:
            cells = (distinct(row[: column + 1])[-1:] for row in headers)
            return [
                cell.text
                for found in cells
                for cell in found
                if charge_pattern(cell.coined).search(cell.text) or side_words(cell.text)
            ]

        own = labels(c)
        return next((column for column in reversed(range(c)) if labels(column) == own), c - 1)

    def _fill_spans(self) -> None:
        """Where merging cannot show, an empty header continues the one to its left, a label the one above."""
        columns = [c for c in range(len(self.rows[0])) if any(row[c] in self.prices for row in self.rows)]
        first_price = columns[0] if columns else len(self.rows[0])
        body = next((r for r, row in enumerate(self.rows) if self.has_prices(row)), 1)
        for row, below in zip(self.rows[: max(body - 1, 0)], self.rows[1:], strict=False):
            # Tables side by side repeat their headers, and each one's caption starts over its labels.
            is_doubled = below[0] and any(cell and cell.text == below[0].text for cell in distinct(below)[1:])
            for c in range(1 if is_doubled else first_price + 1, len(row)):
                if row[c] is None and below[c] and not self.is_banner(row):
                    row[c] = row[c - 1]
        self._centre_labels(body, first_price)
        for above, row in zip(self.rows[body:], self.rows[body + 1 :], strict=False):
            if self.is_banner(row) or self.is_banner(above):
                continue
            for c in range(first_price):
                if row[c] is not None and row[c] is not above[c]:
                    break
                row[c] = above[c]
            for c, upper in enumerate(above[:first_price]):  # a season may stand to the right of its bands
                if row[c] is None and upper and row[0] and is_season(upper.text):
                    row[c] = upper
            # The same band of the same plan in another season: an empty price is merged with the one above.
            new = [cell for cell, upper in zip(row[:first_price], above, strict=False) if cell is not upper]
            new = new or [cell for cell in row[-1:] if cell not in self.prices]
            if row[0] is above[0] and len(new) == 1 and new[0] and _names_a_season(new[0]):
                row[:] = [cell or upper for cell, upper in zip(row, above, strict=True)]

    def _join_second_lines(self) -> None:
        """A label's second line can fall level with the next row: its months, or the end of its range."""
        for above, row in pairwise(self.rows):
            for c, (upper, lower) in enumerate(zip(above, row, strict=True)):
                if not upper or not lower or upper is lower or {upper, lower} & self.prices:
                    continue
                has_months = is_season(upper.text) and lower.text.startswith("(")
                if has_months or (_BREAKS_OFF.search(upper.text) and _RUNS_ON.match(lower.text)):
                    whole = Passage.joining((upper, lower))
                    for each in self.rows:
                        each[c] = whole if each[c] in (upper, lower) else each[c]

    def _centre_labels(self, body: int, first_price: int) -> None:
        """A label set in the middle of its rows leaves the first of them empty. Move it to the top."""
        for c in range(first_price):
            top = body
            if top >= len(self.rows) or self.rows[top][c] is not None:
                continue
            for r in range(body, len(self.rows)):
                if c and r > top and self.rows[r][c - 1] and self.rows[r][c] and self.rows[top][c - 1]:
                    break  # it belongs to a new label on its left
                if (label := self.rows[r][c]) and top <= r:
                    self.rows[r][c], self.rows[top][c] = None, label
                    top = 2 * r - top + 1


def _ranges_joined(row: Row) -> Row:
    """| 0 | ~ | 20 | as one cell; a dash as an empty one."""
    joined = [None if cell and _BLANK.fullmatch(cell.text) else cell for cell in row]
    for c, cell in enumerate(row):
        if (
            cell
            and c
            and _RANGE_JOINT.fullmatch(cell.text)
            and any(re.search(r"\d", x.text) for x in distinct(row))
        ):
            opens = not re.match("まで|以下|未満", cell.text)
            parts = [
                each for each in distinct(joined[c - 1 : c + 1 + opens]) if each is cell or _is_quantity(each)
            ]
            if len(parts) > 1:
                whole = Passage.joining(parts)
                joined = [whole if each in parts else each for each in joined]
    return joined


def _is_parted_caption(first: Passage, second: Passage) -> bool:
    """A wide space made two cells of it: "参考 早見表", "<冬期> 税込"."""
    names_season = first.text.startswith(("<", "【")) and seasons_in(first.text)
    return bool(_ASIDE.fullmatch(first.text) or (names_season and not seasons_in(second.text)))


def _names_a_season(cell: Passage) -> bool:
    months = months_in(cell.text)
    return any(unit.start == 0 for unit in seasons_in(cell.text)) or bool(months and len(months.value) > 1)


def _headers(rows: list[Row]) -> list[Row]:
    return list(takewhile(lambda row: not any(map(_is_amount, distinct(row))), rows))


def _is_amount(cell: Passage) -> bool:
    return bool(price_mentions(cell) and re.search(r"\d円|\.\d\d", cell.text))


def _is_quantity(cell: Passage) -> bool:
    return bool(re.fullmatch(r"[\d,]+(?:\.\d)?㎥?(?:(?:~|を?超え?|以上)[\d,.]*㎥?)?", cell.text))
