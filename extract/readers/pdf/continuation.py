"""Joining the parts of a table that runs over pages or columns."""

import re

from extract.readers.document import Cell, Line
from extract.readers.pdf.grid import Grid
from extract.readers.pdf.opening import within
from extract.readers.pdf.rows import Row
from extract.readers.pdf.shapes import is_amount
from extract.readers.pdf.wrapping import mark_wrapped_in_cells
from extract.text.normalise import plain_characters

SAME_BORDER = 5.0  # points

_NUMBER = re.compile(r"(?:0|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d*)(?:\.\d{1,4})?")
_NUMBER_END = re.compile(r"\d[\d,.]*$")
_NUMBER_START = re.compile(r"[\d,.]*\d")
_SEN = re.compile(r"[.．]\d\d")


def in_table_order(items: list[Row | Grid]) -> list[Row | Grid]:
    """Where tables side by side run over a page, each one's next part is moved up to follow it."""
    ordered: list[Row | Grid] = []
    for item in items:
        place = len(ordered)
        if isinstance(item, Grid):
            for at in reversed(range(len(ordered))):
                other = ordered[at]
                page = other.pages[1] if isinstance(other, Grid) else other.page
                if not other.beside or (page == item.pages[0] and isinstance(other, Row)):
                    break
                if isinstance(other, Grid) and _is_under(other, item):
                    is_last = at + 1 == len(ordered) or ordered[at + 1].column != other.column
                    place = at + 1 if is_last and page + 1 == item.pages[0] else place
                    item.beside |= place == at + 1
                    break
        ordered.insert(place, item)
    return ordered


def _is_under(first: Grid, second: Grid) -> bool:
    return first.box[0] < (second.box[0] + second.box[2]) / 2 < first.box[2]


def continue_table(first: Grid, second: Grid) -> bool:
    """Add `second` to `first` if it continues it. The caller knows that nothing stands between them."""
    next_page = second.pages[0] == first.pages[1] + 1
    next_column = second.pages[0] == first.pages[1] and second.column[0] > first.column[0]
    if first.beside and not (next_page and _is_under(first, second)):
        return False
    if not (next_page or next_column) or first.ruled != second.ruled or not _share_columns(first, second):
        return False
    repeated = 0
    while repeated < min(first.height, second.height) and _texts(first, repeated) == _texts(second, repeated):
        repeated += 1
    priced = {cell.column for cell in first.cells if _holds_amount(cell)}
    if (
        repeated
        and any(_holds_amount(cell) for cell in second.cells if cell.row == 0)
        and repeated == first.height
    ):
        return False  # the same figures again are another table, not a header
    cells = [cell for cell in second.cells if cell.row + cell.row_span > repeated]
    top = [cell for cell in cells if cell.row <= repeated]
    if priced and all(_is_heading(cell) for cell in top if cell.column in priced) and _full(top, priced):
        return False
    within("cells", len(first.cells) + len(cells))
    height = first.height
    above = {cell.column: cell for cell in first.cells if cell.row + cell.row_span == height}
    priced |= {cell.column for cell in cells if _holds_amount(cell)}
    broken = _broken_numbers(first, above, top) if first.ruled else []
    split = first.ruled and (bool(broken) or _is_split_row(above, top, priced))
    for cell in cells:
        cell.row_span -= max(0, repeated - cell.row)
        starts = cell.row <= repeated
        cell.row = max(0, cell.row - repeated) + height - split
        upper = above.get(cell.column) if starts else None
        if (
            upper
            and upper.column_span == cell.column_span
            and (split or (first.ruled and _is_one_cell(upper, cell, priced)))
        ):
            upper.lines += cell.lines
            upper.row_span = cell.row + cell.row_span - upper.row
        else:
            first.cells.append(cell)
    first.pages, first.column = (first.pages[0], second.pages[1]), second.column
    first.exact_spans &= second.exact_spans
    if split:
        mark_wrapped_in_cells(first)
    for line in broken:
        line.wrapped = True
    return True


def _share_columns(first: Grid, second: Grid) -> bool:
    """Whether the columns are the same. Where merged cells hide some in one part, it gets the other's."""
    if not first.ruled:
        return len(first.borders) == len(second.borders)
    fewer, more = sorted((second, first), key=lambda grid: len(grid.borders))
    offsets = [border - more.borders[0] for border in more.borders]
    places = []
    for border in fewer.borders:
        distance, place = min((abs(border - fewer.borders[0] - x), index) for index, x in enumerate(offsets))
        if distance > SAME_BORDER or place in places:
            return False
        places.append(place)
    if places[-1] != len(offsets) - 1:
        return False
    for cell in fewer.cells:
        cell.column, cell.column_span = (
            places[cell.column],
            places[cell.column + cell.column_span] - places[cell.column],
        )
    fewer.borders = [fewer.borders[0] + offset for offset in offsets]
    return True


def _text(cell: Cell) -> str:
    return "".join(line.text for line in cell.lines).replace(" ", "")


def _texts(grid: Grid, row: int) -> list[str]:
    return [_text(cell) for cell in grid.cells if cell.row == row and cell.lines]


def _holds_amount(cell: Cell) -> bool:
    return any(is_amount(line.text) for line in cell.lines)


def _is_heading(cell: Cell) -> bool:
    text = _text(cell)
    return len(text) > 1 and not text[0].isdecimal() and not _holds_amount(cell) and text[0] not in "(（"


def _full(cells: list[Cell], columns: set[int]) -> bool:
    return columns <= {
        x for cell in cells if cell.lines for x in range(cell.column, cell.column + cell.column_span)
    }


def _broken_numbers(first: Grid, above: dict[int, Cell], top: list[Cell]) -> list[Line]:
    """The lines at the head of a page that are the rest of a number at the foot of the last."""
    pairs = [(above[cell.column], cell) for cell in top if cell.column in above]
    broken = []
    for upper, lower in pairs if len(pairs) == len(top) == len(above) else ():
        if not (upper.lines and lower.lines):
            continue
        end = _NUMBER_END.search(plain_characters(upper.lines[-1].text))
        start = _NUMBER_START.match(plain_characters(lower.lines[0].text))
        if not (end and start and _NUMBER.fullmatch(end[0] + start[0])):
            continue
        # 17 and 4.90 are each sound, and one number only where the row has no label and the column has 銭.
        others = [
            _text(x) for x in first.cells if x.column == upper.column and x is not upper and _holds_amount(x)
        ]
        lacks_sen = (
            _SEN.search(end[0] + start[0]) and not _SEN.search(end[0]) and all(map(_SEN.search, others))
        )
        is_sound = _NUMBER.fullmatch(end[0]) and _NUMBER.fullmatch(start[0])
        if not is_sound or (lacks_sen and not top[0].lines):
            broken.append(lower.lines[0])
    return broken


def _is_split_row(above: dict[int, Cell], top: list[Cell], priced: set[int]) -> bool:
    """Whether the last row of one part and the first of the next are two halves of one row."""
    if not top or [(x.column, x.column_span) for x in top] != sorted(
        (x.column, x.column_span) for x in above.values()
    ):
        return False
    if not priced:
        return (
            not top[0].lines
            and above[0].row_span == top[0].row_span == 1
            and not _text(top[-1])[:1].isdecimal()
        )
    if all(cell.row == 0 and cell.lines for cell in above.values()) and not any(
        map(_holds_amount, above.values())
    ):
        return False  # a header left alone at the foot of a page
    upper = any(_holds_amount(cell) for cell in above.values())
    lower = any(_holds_amount(cell) for cell in top)
    gaps = any(not cell.lines for cell in (top if upper else above.values()))
    return upper != lower and gaps


def _is_one_cell(upper: Cell, lower: Cell, priced: set[int]) -> bool:
    """Whether a merged cell was cut by the break, leaving its text in one half."""
    cut = not (upper.lines and lower.lines) and (upper.row > 0 or upper.row_span > 1 or _holds_amount(upper))
    return cut and (upper.column < min(priced, default=1) or max(upper.row_span, lower.row_span) > 1)
