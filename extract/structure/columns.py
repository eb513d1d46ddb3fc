"""How far a comparison table (新旧対照表) reaches below its header: more grids, or lines in its columns."""

import re
from collections.abc import Sequence
from itertools import takewhile

from extract.readers.document import Line, Table
from extract.structure.markers import marker_of
from extract.structure.sides import Header, Role, Row, columns_in, lines_in, role_of
from extract.structure.titles import is_title
from extract.text.normalise import plain_characters

Block = Line | Table

LEGEND = re.compile(r"[下傍]線|変更(?:箇所|部分)|改[正定](?:箇所|部分)")
_WORDING = re.compile(r"。|削除|削る|[(〔\[【]省?略|^第\d+条")
_LONGEST_GAP = 12  # lines of text in a row with nothing in the right-hand column
_COVER = 4  # lines at the top of a page
_ACROSS = 5  # one line in so many may run across the columns, as a caption does


def is_wording(line: Line) -> bool:
    return bool(_WORDING.search(plain_characters(line.text).strip()))


def is_gap(blocks: Sequence[Block]) -> bool:
    """No more than a caption or a running head."""
    lines = [block for block in blocks if isinstance(block, Table) or block.text.strip()]
    return len(lines) <= 3 and all(isinstance(each, Line) and "。" not in each.text for each in lines)


def header_at(blocks: Sequence[Block], index: int) -> Header | None:
    """A page may be read column by column, so that the headings are level but far apart in the order."""
    block = blocks[index]
    if (header := Header.of(block)) or isinstance(block, Table) or not (box := block.box):
        return header
    if len(block.text) > 40 or role_of(block.text) not in ("new", "old"):
        return None
    page = (line for each in _page_from(blocks, index) for line in lines_in(each))
    return Header.of_level([x for x in page if x.box and x.box[1] < (box[1] + box[3]) / 2 < x.box[3]])


def rows_below(header: Header, blocks: Sequence[Block], first: int) -> tuple[list[Row], int]:
    """The rows under the header in `blocks[first]`, and the index of the block after them."""
    block = blocks[first]
    rows = list(header.rows(block)) if isinstance(block, Table) else []
    if header.lines[0].box:
        return rows, _by_pages(header, blocks, first, rows)
    if rows and isinstance(block, Table) and block.exact_spans:
        return rows, _by_grids(header, blocks, first + 1, rows)
    return rows, _by_lines(header, blocks, first, rows)


def _by_grids(header: Header, blocks: Sequence[Block], end: int, rows: list[Row]) -> int:
    for index in range(end, len(blocks)):
        block, gap = blocks[index], blocks[end:index]
        if not is_gap(gap):
            break
        if isinstance(block, Table):
            if not _is_alike(header, block) or (gap and not any(map(is_wording, lines_in(block)))):
                break
            rows += header.rows(block)
            end = index + 1
    return end


def _is_alike(header: Header, table: Table) -> bool:
    return columns_in(table) == header.width and not Header.of(table)


def _by_lines(header: Header, blocks: Sequence[Block], first: int, rows: list[Row]) -> int:
    """Typed columns. Lines on the left alone may be the body's, unless more of the table follows."""
    below = blocks[first : first + 10 * _LONGEST_GAP]
    gutters = header.gutters([each for each in below if isinstance(each, Line)])
    is_grid, end, loose, held = bool(rows), first + 1, Row(), list[tuple[Role, Line]]()
    for index in range(end, len(blocks) + 1):
        block = blocks[index] if index < len(blocks) else None
        if isinstance(block, Table):
            is_body = is_grid and not (is_gap(blocks[end:index]) and any(map(is_wording, lines_in(block))))
            if is_body or not _is_alike(header, block):
                break
            rows += header.rows(block)
            is_kept = True
        elif block is None or _is_cover(blocks, index):
            if not is_grid:
                loose.add_all(held)
                end = index
            break
        else:
            shares = [] if Header.of(block) else header.divided(block, gutters)
            if shares is None or len(held) > _LONGEST_GAP or (is_grid and "。" in block.text):
                break
            held += [("label" if is_grid else role, line) for role, line in shares]
            is_kept = not is_grid and any(role != header.roles[0] for role, _ in shares)
        if is_kept:
            loose.add_all(held)
            end, held = index + 1, []
    rows += [loose] if loose.new or loose.old or loose.label else []
    return end


def _is_cover(blocks: Sequence[Block], index: int) -> bool:
    line = blocks[index]
    if isinstance(line, Table) or re.search(r"\S\s{2}", line.text) or not is_title(line):
        return False
    return not any(map(Header.of, blocks[index : index + _COVER]))


def _page_from(blocks: Sequence[Block], start: int) -> list[Block]:
    def page(index: int) -> int | None:
        return next((line.page for line in lines_in(blocks[index])), None)

    return [blocks[at] for at in takewhile(lambda at: page(at) == page(start), range(start, len(blocks)))]


def _by_pages(header: Header, blocks: Sequence[Block], first: int, rows: list[Row]) -> int:
    """A line's place gives its side, whatever the order in which the page was read."""
    page, top = _page_from(blocks, first), header.lines[0]
    gutters = header.gutters([line for block in page for line in lines_in(block) if line.page == top.page])
    table = blocks[first]
    if isinstance(table, Table) and table.exact_spans:
        end = _by_grids(header, blocks, first + 1, rows)
        last = max(line.page or 0 for block in blocks[first:end] for line in lines_in(block))
        rest = [x for x in _page_from(blocks, end) if any((line.page or 0) <= last for line in lines_in(x))]
        if not is_gap(rest):
            return end
        following = end + len(rest)
    else:
        rows.clear()
        own = list(takewhile(lambda block: not _resumes(header, gutters, block), page))
        rows.append(_divided(header, gutters, own))
        end = following = first + len(own)
        if len(own) < len(page):
            return end
    while (page := _page_from(blocks, following)) and _keeps_to_columns(header, gutters, page):
        rows.append(_divided(header, gutters, blocks[end : following + len(page)]))
        end = following = following + len(page)
    return end


def _resumes(header: Header, gutters: Sequence[float], block: Block) -> bool:
    """A sentence across the columns is the body's."""
    if isinstance(block, Table) or "。" not in block.text or LEGEND.search(block.text):
        return False
    return header.divided(block, gutters) is None and not block.text.startswith(("※", "注", "(注", "（注"))


def _keeps_to_columns(header: Header, gutters: Sequence[float], page: Sequence[Block]) -> bool:
    lines = [line for block in page for line in lines_in(block)]
    if any(isinstance(block, Table) and Header.of(block) for block in page):
        return False  # it is a table of its own
    across = sum(header.divided(line, gutters) is None for line in lines)
    if _ACROSS * (across - 1) > len(lines) or any(_resumes(header, gutters, block) for block in page):
        return False
    row = _divided(header, gutters, page)
    if any(map(is_title, lines[:_COVER])):  # a cover, unless both sides have words
        return any(map(is_wording, row.new)) and any(map(is_wording, row.old))
    opens = marker_of(plain_characters(lines[0].text)) if lines else None
    is_schedule = opens and opens.style == "schedule" and len(row.new + row.old) and not _is_twice(row)
    return not is_schedule and (any(map(is_wording, row.new + row.old)) or _is_twice(row))


def _is_twice(row: Row) -> bool:
    """Both sides begin alike, as they do where a schedule is compared."""
    return bool(row.new and row.old) and row.new[0].text[:2] == row.old[0].text[:2]


def _divided(header: Header, gutters: Sequence[float], blocks: Sequence[Block]) -> Row:
    row, top = Row(), header.lines[0]
    for line in (line for block in blocks for line in lines_in(block)):
        is_above = line.page == top.page and line.box and top.box and line.box[1] < top.box[3]
        shares = None if is_above else header.divided(line, gutters)
        for role, share in shares or [("label", line)]:
            row.add("label" if role_of(share.text) == role != "remark" else role, [share])
    return row
