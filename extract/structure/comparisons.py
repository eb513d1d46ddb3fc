"""Finding the comparison tables (新旧対照表) among a document's blocks.

One sets wording beside wording. A table of prices before and after a change is left to the rate reader,
unless it is titled as a comparison and the document has given its prices before it.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile

from extract.readers.document import Line, Table
from extract.structure.columns import LEGEND, header_at, is_gap, is_wording, rows_below
from extract.structure.markers import marker_of
from extract.structure.sides import OLD_SIDE, Role, Row, lines_in, role_of, text_of
from extract.structure.titles import compact, is_title
from extract.text.normalise import plain_characters

Block = Line | Table

_TITLE = re.compile(r"新\s*旧\s*(?:[対比]|条文)|対\s*照\s*表")
_ABOVE_TITLE = re.compile(r"\W*(?:ご?参考|別[紙添]|資料)(?:資料)?\d?\W*")
_PRICE = re.compile(r"\d ?円|\d\.\d\d|\d,\d{3}")
_CHARGE = re.compile(r"基本料金|単位料金|従量|単価")
_TITLE_REACH = 8  # blocks between a title and its table
_SHORT = 24  # characters of a cell that holds a price and no sentence


@dataclass(slots=True)
class Comparison:
    start: int  # the blocks that it takes, with its title
    end: int
    heading: list[Line]
    rows: list[Row]
    is_titled: bool

    def side(self, role: Role) -> list[Line]:
        return [line for row in self.rows for line in getattr(row, role)]


def comparisons(blocks: Sequence[Block]) -> list[Comparison]:
    found: list[Comparison] = []
    index = (
        0 if any(OLD_SIDE.search(line.text) for block in blocks for line in lines_in(block)) else len(blocks)
    )
    while index < len(blocks):
        free = found[-1].end if found else 0
        if each := _beside(blocks, index, free) or _one_above_the_other(blocks, index, free):
            follows = bool(found) and found[-1].is_titled and is_gap(blocks[free : each.start])
            each.is_titled |= follows
            if each.is_titled or _sets_wording(each, at_least=_prices(each)):
                each.start = free if follows else each.start
                found.append(each)
                index = each.end - 1
        index += 1
    if any(_sets_wording(each) for each in found) or (found and _has_rates(blocks[: found[0].start])):
        return found
    return []


def outside(blocks: Sequence[Block], found: Sequence[Comparison]) -> list[Block]:
    taken = {index for each in found for index in range(each.start, each.end)}
    return [block for index, block in enumerate(blocks) if index not in taken]


def _texts(comparison: Comparison) -> list[str]:
    return [plain_characters(line.text).strip() for line in comparison.side("new") + comparison.side("old")]


def _sets_wording(comparison: Comparison, at_least: int = 1) -> bool:
    return sum(map(is_wording, comparison.side("new") + comparison.side("old"))) >= max(at_least, 1)


def _prices(comparison: Comparison) -> int:
    texts = _texts(comparison)
    return sum(len(x) <= _SHORT and bool(_PRICE.search(x)) and not re.search("[はをと。]", x) for x in texts)


def _has_rates(blocks: Sequence[Block]) -> bool:
    texts = [plain_characters(line.text) for block in blocks for line in lines_in(block)]
    prices = [text for text in texts if _PRICE.search(text) and not re.search("[=×]|トン|原料", text)]
    return len(prices) > 1 and any(map(_CHARGE.search, texts))


def _titled(blocks: Sequence[Block], first: int, end: int, free: int, rows: list[Row]) -> Comparison:
    """With the title above the block `first`, if it has one, and the legend under it."""
    start, is_titled = first, any(_TITLE.search(line.text) for line in lines_in(blocks[first])[:2])
    for index in range(first - 1, max(free, first - _TITLE_REACH) - 1, -1):
        line = blocks[index]
        if isinstance(line, Table) or _PRICE.search(plain_characters(line.text)):
            break
        if _TITLE.search(line.text):
            start, is_titled = index + ("。" in line.text), True
            break
    for index in range(start - 1, max(free, start - _TITLE_REACH) - 1, -1):
        line = blocks[index]
        if isinstance(line, Table) or (line.text.strip() and not _leads_in(line, blocks[start], is_titled)):
            break
        start = index
    while end < len(blocks) and isinstance(line := blocks[end], Line) and LEGEND.search(line.text):
        end += 1
    heading = [each for each in blocks[start:first] if isinstance(each, Line) and each.text.strip()]
    return Comparison(start, end, heading, list(_mended(rows)), is_titled)


def _leads_in(line: Line, title: Block, is_titled: bool) -> bool:
    on_its_page = line.page == next((each.page for each in lines_in(title)), line.page)
    return on_its_page and bool(_ABOVE_TITLE.fullmatch(compact(line)) or (is_titled and is_title(line)))


def _mended(rows: list[Row]) -> Iterator[Row]:
    """A row that a page break has cut in the middle of a sentence is one row."""
    last: Row | None = None
    for row in rows:
        if last and (_runs_on(last.new, row.new) or _runs_on(last.old, row.old)):
            last.new += row.new
            last.old += row.old
            last.remark += row.remark
            last.label += row.label
        else:
            yield (last := row)


def _runs_on(above: list[Line], below: list[Line]) -> bool:
    if not (above and below) or above[-1].page == below[0].page:
        return False
    return not compact(above[-1]).endswith(("。", ")")) and not marker_of(plain_characters(below[0].text))


def _beside(blocks: Sequence[Block], first: int, free: int) -> Comparison | None:
    if not (header := header_at(blocks, first)):
        return None
    rows, end = rows_below(header, blocks, first)
    return _titled(blocks, first, end, free, rows) if any(row.new or row.old for row in rows) else None


def _one_above_the_other(blocks: Sequence[Block], first: int, free: int) -> Comparison | None:
    """Under a title, 【改正後】 and 【改正前】 may head paragraphs, or rows, instead of columns."""
    block = blocks[first]
    if role_of(text_of(lines_in(block)[:1])) not in ("new", "old"):
        return None
    above = blocks[max(free, first - _TITLE_REACH) : first]
    if not any(isinstance(line, Line) and _TITLE.search(line.text) for line in above):
        return None
    own = list(takewhile(lambda each: isinstance(each, Table) or not is_title(each), blocks[first:]))
    rows, role = [Row()], role_of(lines_in(block)[0].text)
    for line in (line for each in own for line in lines_in(each)):
        if (named := role_of(line.text)) == "label":
            rows[-1].add(role, [line])
        elif getattr(rows[-1], role := named):
            rows.append(Row())
    found = _titled(blocks, first, first + len(own), free, rows)
    return found if found.side("new") and found.side("old") else None
