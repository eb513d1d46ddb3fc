"""Preparing a document's blocks for the outline: dropping the table of contents, mending tables."""

import re
from dataclasses import replace

from extract.readers.document import Cell, Line, Table
from extract.structure.markers import Style, marker_of
from extract.text.normalise import plain_characters, tidy

Block = Line | Table

_LEADER = re.compile(r"(?:[.・·‥…\-] ?){5}\s{0,4}\d{1,3}\s{0,4}$|…\s{0,4}\d{1,3}$")  # 料金 ……… 3
_CONTENTS = re.compile(r"目\s{0,8}次[\s】>)*]{0,4}$")
_BODY_TEXT = re.compile(r"。|\d\s?円")
_CAPTION = re.compile(r"\([^()]{1,30}\)")


def body_blocks(blocks: list[Block]) -> list[Block]:
    flat = [each for block in blocks for each in (_flattened(block) if isinstance(block, Table) else [block])]
    body = _without_contents([block for block in flat if isinstance(block, Table) or block.text.strip()])
    return [b for b in body if isinstance(b, Table) or not _LEADER.search(plain_characters(b.text[-30:]))]


def _text(block: Block) -> str:
    lines = [block] if isinstance(block, Line) else [line for cell in block.cells for line in cell.lines]
    return plain_characters(" ".join(line.text for line in lines))


def _without_contents(blocks: list[Block]) -> list[Block]:
    """The contents run from 目次 to the last first-numbered heading before any sentence or price."""
    start = next(
        (i for i, b in enumerate(blocks) if isinstance(b, Line) and _CONTENTS.search(b.text[-20:])), None
    )
    if start is None:
        return blocks
    end = next((i for i in range(start, len(blocks)) if _BODY_TEXT.search(_text(blocks[i]))), start)
    firsts = [
        i
        for i in range(start, end + 1)
        if _is_first(blocks[i], "article", "number") or _is_chapter_1(blocks[i])
    ]
    if firsts:
        end = firsts[-1] - bool(_CAPTION.fullmatch(tidy(_text(blocks[firsts[-1] - 1]))))
        while end > start + 2 and _is_first(blocks[end - 1], "section"):
            end -= 1
    return blocks[:start] + blocks[max(end, start + 1) :]


def _is_first(block: Block, *styles: Style) -> bool:
    marker = marker_of(_text(block))
    return marker is not None and marker.style in styles and marker.numbers == (1,)


def _is_chapter_1(block: Block) -> bool:
    """Unlike 第1節, which starts again in each chapter of the contents."""
    return _is_first(block, "section") and "章" in _text(block)[:6] and not _LEADER.search(_text(block)[-30:])


def _flattened(table: Table) -> list[Block]:
    """Numbered clauses set with a hanging indent look like a table, and so does a frame around text."""
    rows: dict[int, list[Cell]] = {}
    for cell in sorted(table.cells, key=lambda cell: (cell.row, cell.column)):
        if any(line.text.strip() for line in cell.lines):
            rows.setdefault(cell.row, []).append(cell)
    cells = [cell for row in rows.values() for cell in row]
    if len({cell.column for cell in cells}) <= 1:
        return [line for cell in cells for line in cell.lines]
    starts = [marker_of(plain_characters(row[0].lines[0].text) + " ") for row in rows.values()]
    narrow = all(len(row) <= 2 for row in rows.values())
    if table.exact_spans or not starts[0] or not (narrow or all(starts)):
        return [table]
    return [line for row in rows.values() for line in _as_lines(row)]


def _as_lines(row: list[Cell]) -> list[Line]:
    """A row as one line, followed by any further lines of its cells."""
    firsts = [cell.lines[0] for cell in row]
    boxes = [line.box for line in firsts if line.box]
    edges = [edge for line in firsts if line.edges for edge in (*line.edges, line.edges[-1])]
    joined = replace(
        firsts[0],
        text="\t".join(line.text for line in firsts),
        box=(boxes[0][0], min(b[1] for b in boxes), boxes[-1][2], max(b[3] for b in boxes))
        if boxes
        else None,
        edges=edges[:-1] if all(line.edges for line in firsts) else None,
        doubtful=any(line.doubtful for line in firsts),
    )
    return [joined, *(line for cell in row for line in cell.lines[1:])]
