"""Finding tables that have no vertical rules, from text that lines up in columns."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from extract.readers.document import Line
from extract.readers.pdf.aligned_grid import build_grid
from extract.readers.pdf.grid import Grid
from extract.readers.pdf.rows import Row
from extract.readers.pdf.shapes import DIGIT, MARKER, OPENING_BRACKETS, is_amount
from extract.readers.pdf.sheet import box_of, union

# In font sizes.
WIDEST_PITCH = 4.0
LINE_PITCH = 1.9  # between the lines of one cell
HEADER_PITCH = 2.8
HALF_LINE = 1.05
EDGE = 0.5

LARGER = 1.1
LONE_ROWS = 4  # rows of one piece that may follow one another inside a table
TIGHTER = 0.82  # of the pitch between the table's rows

_CLAUSE_NUMBER = re.compile(r"\d\d?")
_NOT_A_CELL = re.compile(r"。$|^[【〔<＜]|^[(（]?(?:注|備考|別\s?[表紙]|[附付]\s?則)|[・.…·]{4}")


def with_aligned_tables(rows: list[Row]) -> Iterator[Row | Grid]:
    """The same content, with each stretch of rows that forms a table replaced by it."""
    printed, rows = rows, _with_neighbours(rows)
    done = index = 0
    while index < len(rows):
        if not _is_table_row(rows[index]):
            index += 1
            continue
        last = _last_row(rows, index)
        core = [row for row in rows[index : last + 1] if len(row.pieces) > 1]
        if _is_table(core):
            start, end = _with_head(rows, index, done, core), _with_tail(rows, last, core)
            yield from printed[done:start]
            yield build_grid(printed[start:end])
            done = index = end
        else:
            index = last + 1
    yield from printed[done:]


def _with_neighbours(rows: list[Row]) -> list[Row]:
    """Each row with the pieces that stand beside it half a line up or down, as centred cells do."""
    result = list(rows)
    for index, (above, below) in enumerate(pairwise(rows)):
        if below.y - above.y < HALF_LINE * above.size:
            for at, other in ((index, below), (index + 1, above)):
                own = result[at].pieces
                beside = [new for new in other.pieces if all(_apart(new, piece) for piece in own)]
                pieces = sorted(own + beside, key=box_of)
                result[at] = replace(rows[at], pieces=pieces, box=union(map(box_of, pieces)))
    return result


def _apart(one: Line, other: Line) -> bool:
    return box_of(one)[2] < box_of(other)[0] or box_of(other)[2] < box_of(one)[0]


def _is_table_row(row: Row) -> bool:
    cells = [piece.text for index, piece in enumerate(row.pieces) if not index or piece.text != "備考"]
    if len(row.pieces) < 2 or any(map(_NOT_A_CELL.search, cells)):  # 備考 may head a last column
        return False
    first, second, *rest = (piece.text for piece in row.pieces)
    is_heading = _CLAUSE_NUMBER.fullmatch(first) and not DIGIT.match(second)
    return bool(rest) or not (MARKER.match(first) or is_heading)


def _has_amount(row: Row) -> bool:
    return any(is_amount(piece.text) for piece in row.pieces[1:])


def _could_be_cell(row: Row, core: list[Row]) -> bool:
    """Whether a row of one piece is clear of the first gutter, as a cell is and a sentence is not."""
    if len(row.pieces) > 1 or _NOT_A_CELL.search(row.text) or MARKER.match(row.text):
        return False
    widest = max(core, key=lambda other: len(other.pieces))
    return row.box[2] < box_of(widest.pieces[1])[0] - EDGE * row.size or _is_indented(row, core)


def _is_indented(row: Row, core: list[Row]) -> bool:
    return row.box[0] > min(box_of(other.pieces[0])[2] for other in core) + EDGE * row.size


def _last_row(rows: list[Row], first: int) -> int:
    """The index of the last row with several pieces in the table that starts at `first`."""
    core, last = [rows[first]], first
    priced = _has_amount(rows[first])
    for index in range(first + 1, len(rows)):
        row, before = rows[index], rows[index - 1]
        if (
            row.y - before.y > WIDEST_PITCH * row.size
            or index - last > LONE_ROWS
            or row.column != before.column
        ):
            break
        if not _is_table_row(row):
            if _could_be_cell(row, core[-LONE_ROWS:]):
                continue
            break
        captioned = index - last > 1 and not _is_indented(before, core[-LONE_ROWS:])
        heads = not DIGIT.search(row.pieces[-1].text[:2]) and len(row.pieces) > 2
        if priced and not _has_amount(row) and (row.text == core[0].text or (captioned and heads)):
            break  # the header of another table, or of this one's next page
        if captioned and heads and not priced and len(core) > 1 and DIGIT.search(core[-1].pieces[-1].text):
            break  # a table of limits has ended, and the prices have a header of their own
        core.append(row)
        last, priced = index, priced or _has_amount(row)
    return last


def _is_table(core: list[Row]) -> bool:
    """A label and a value, once or twice, read as well as lines; a table needs more to show it."""
    width = max(len(row.pieces) for row in core)
    figures = [row for row in core if DIGIT.search(row.pieces[-1].text)]
    if len(core) < 2 or not (figures or any(map(_has_amount, core))):
        return False
    headed = _has_amount(core[0]) != _has_amount(core[-1])  # or its cells run on to a second line
    if width == 2 and len(core) == 2 and not headed and not any(row.rules_above for row in core):
        return False
    return any(_line_up(row, other) for row, other in zip(core, core[1:] + core[:1], strict=True))


def _line_up(row: Row, other: Row) -> bool:
    """Whether some gap between pieces is open in both rows."""
    gaps, others = ([(box_of(a)[2], box_of(b)[0]) for a, b in pairwise(each.pieces)] for each in (row, other))
    return any(min(gap[1], same[1]) > max(gap[0], same[0]) for gap in gaps for same in others)


def _with_head(rows: list[Row], first: int, limit: int, core: list[Row]) -> int:
    """Take in a header that spans columns, and the first lines of cells."""
    while first > limit:
        row, below = rows[first - 1], rows[first]
        ruled_off = any(start <= below.box[0] and end >= core[0].box[2] for start, end in below.rules_above)
        pitch = (below.y - row.y) / row.size
        if ruled_off or not _could_be_cell(row, core) or row.page != below.page:
            break
        spans = _is_indented(row, core) and pitch < HEADER_PITCH and not row.text.startswith(OPENING_BRACKETS)
        if not spans or _is_title(row, core):
            break
        first -= 1
    return first


def _is_title(row: Row, core: list[Row]) -> bool:
    """Whether a row is centred over the whole table, or set larger."""
    left, right = min(other.box[0] for other in core), max(other.box[2] for other in core)
    return abs(row.box[0] + row.box[2] - left - right) < 4 * row.size or row.size > LARGER * core[0].size


def _with_tail(rows: list[Row], last: int, core: list[Row]) -> int:
    """Take in the further lines of the last row's cells."""
    priced = [row for row in core if _has_amount(row)] or core
    pitch = min((below.y - above.y for above, below in pairwise(priced)), default=0)
    end = last + 1
    while end < len(rows) and _could_be_cell(row := rows[end], core) and not row.rules_above:
        step = row.y - rows[end - 1].y
        if step > LINE_PITCH * row.size or not (_is_indented(row, core) or step < TIGHTER * pitch):
            break
        end += 1
    return end
