"""Word's tables as a person reads them: frames are opened, and items stacked in a cell are rows."""

import re
from dataclasses import dataclass, replace
from itertools import groupby

from extract.readers.document import Cell, Line, Table
from extract.text.normalise import normalise, plain_characters

Block = Line | Table

_PRICE = re.compile(
    r"(?:[^\d()]{0,6}|1(?:㎥|か月)\D{1,12})\d[\d,.]*(?:円(?:\d\d銭)?)?(?:/\D{1,4}|\([^()]*\))?"
)
_BAND = re.compile(r"(?:料金表|区分)?[A-Z](?:料金|群|表)?")
_RANGE = re.compile(r"\d(?:㎥|~|まで|を?[超こ]|以[上下]|未満)")
_LOWER_LIMIT = re.compile(r"(?:を?[超こ]えて?|超|から|以上|~)、?$")
_UPPER_LIMIT = re.compile(r"[\d,.]+㎥?(?:まで|以下|未満)?(?:の場合)?")
_ITEM = re.compile(r".{0,6}(?:料金|単価|[期季]|種|地区)(?:\([^()]*\))?")
_OLD_SIDE = re.compile(r"[(【<]?(?:旧|現行|(?:改[正定訂]|変更)前)")


@dataclass(slots=True)
class Holder:
    """A cell as the file has it, which may hold tables."""

    row: int
    column: int
    blocks: list[Block]
    row_span: int = 1
    column_span: int = 1

    @property
    def frames_a_table(self) -> bool:
        """One of a single row or column only lines up the parts of its cell."""
        return any(
            isinstance(block, Table)
            and any(cell.row for cell in block.cells)
            and any(cell.column for cell in block.cells)
            for block in self.blocks
        )


def arranged(holders: list[Holder]) -> list[Block]:
    if len(holders) == 1:
        return holders[0].blocks
    rows = [list(row) for _, row in groupby(holders, lambda each: each.row)]
    if not any(each.frames_a_table for each in holders) or _compares_wordings(rows):
        return _grid(rows)
    blocks: list[Block] = []
    waiting: list[list[Holder]] = []
    framing = [index for index, row in enumerate(rows) if any(each.frames_a_table for each in row)]
    for index, row in enumerate(rows[: framing[-1] + 1]):
        if index not in framing:
            waiting.append(row)
            continue
        captions: list[list[Holder]] = []
        while waiting and _stands_with(waiting[-1], row):
            captions.insert(0, waiting.pop())
        notes = rows[index + 1 :] if index == framing[-1] else []
        is_under = all(_stands_with(each, row) for each in notes)
        together = [each for part in (*captions, row, *(notes if is_under else ())) for each in part]
        blocks += _plain(waiting)
        blocks += [block for each in sorted(together, key=lambda each: each.column) for block in each.blocks]
        blocks += [] if is_under else _plain(notes)
        waiting = []
    return blocks


def _stands_with(row: list[Holder], framing: list[Holder]) -> bool:
    """It has a caption or a note for each of the tables that stand side by side."""
    in_step = [each.column for each in row] == [each.column for each in framing]
    return in_step and sum(each.frames_a_table for each in framing) > 1


def _compares_wordings(rows: list[list[Holder]]) -> bool:
    """A 新旧対照表 keeps its columns, by which its old side is known."""
    heads = (
        line.text
        for row in rows[:2]
        if len(row) > 1
        for each in row
        for line in each.blocks[:1]
        if isinstance(line, Line)
    )
    return any(len(text := normalise(head)) <= 12 and _OLD_SIDE.match(text) for head in heads)


def _plain(rows: list[list[Holder]]) -> list[Block]:
    blocks: list[Block] = []
    for is_single, group in groupby(rows, lambda row: len(row) == 1):
        run = list(group)
        blocks += [block for row in run for block in row[0].blocks] if is_single else _grid(run)
    return blocks


def _grid(rows: list[list[Holder]]) -> list[Block]:
    cells = [
        Cell(each.row - rows[0][0].row, each.column, _flat(each.blocks), each.row_span, each.column_span)
        for row in rows
        for each in row
    ]
    return [Table(_unstacked(_with_sen_joined(cells)))] if cells else []


def _flat(blocks: list[Block]) -> list[Line]:
    lines: list[Line] = []
    for block in blocks:
        if isinstance(block, Line):
            lines.append(block)
            continue
        for _, row in groupby(block.cells, lambda cell: cell.row):
            if parts := [line for cell in row for line in cell.lines]:
                lines.append(_as_one(parts, "\t"))
    return lines


def _as_one(lines: list[Line], joint: str) -> Line:
    text = joint.join(line.text.strip() for line in lines)
    return replace(lines[0], text=text, doubtful=any(line.doubtful for line in lines))


def _with_sen_joined(cells: list[Cell]) -> list[Cell]:
    """円 and 銭 in two columns, as in an account book, are one amount."""
    texts = {(c.row, c.column): plain_characters("".join(x.text for x in c.lines)).strip() for c in cells}
    heads = {
        column: row
        for (row, column), text in texts.items()
        if text.strip("()") == "銭" and texts.get((row, column - 1), "").strip("()").endswith("円")
    }
    for cell in cells:
        if cell.column_span == 2 and re.search(r"円\W?銭", texts[cell.row, cell.column]):
            heads[cell.column + 1] = cell.row
    at = {(cell.row, cell.column): cell for cell in cells}
    for sen in [cell for cell in cells if cell.row >= heads.get(cell.column, cell.row + 1)]:
        left = (sen.row, sen.column - 1)
        if left not in at or at[left].row_span != sen.row_span:
            continue
        pair = f"{texts[left]}|{texts[sen.row, sen.column]}"
        if re.fullmatch(r"\d[\d,]*\|\d\d", pair):
            at[left].lines = [_as_one([*at[left].lines[:1], *sen.lines[:1]], ".")]
        elif sen.row != heads[sen.column] and not re.fullmatch(r"\d[\d,]*\|-?", pair):
            continue
        at[left].column_span += 1
        del at[sen.row, sen.column]
    return list(at.values())


def _unstacked(cells: list[Cell]) -> list[Cell]:
    rows = {row: list(own) for row, own in groupby(cells, lambda cell: cell.row)}
    stacks = {row: found for row, own in rows.items() if (found := _stacks(own))}
    if not stacks:
        return cells
    added = {row: max(map(len, found)) - 1 for row, found in stacks.items()}

    def moved(row: int) -> int:
        return row + sum(count for above, count in added.items() if above < row)

    result = []
    for row, own in rows.items():
        top = moved(row)
        for cell, items in zip(own, stacks.get(row, [[]] * len(own)), strict=True):
            if len(items) > 1:
                result += [replace(cell, row=top + n, lines=lines) for n, lines in enumerate(items)]
            else:
                result.append(replace(cell, row=top, row_span=moved(row + cell.row_span) - top))
    return sorted(result, key=lambda cell: (cell.row, cell.column))


def _stacks(row: list[Cell]) -> list[list[list[Line]]] | None:
    """Each cell's items, if the row has as many prices in a cell as another has names for them."""
    if sum(len(cell.lines) > 1 for cell in row) < 2:
        return None
    items = [_items(cell.lines) for cell in row]
    texts = [[normalise("".join(line.text for line in item)) for item in own] for own in items]
    stacked = [own for own in texts if len(own) > 1]
    if len({len(own) for own in stacked}) != 1:
        return None
    if any(len(own) > 1 and cell.row_span > 1 for cell, own in zip(row, texts, strict=True)):
        return None
    if len(stacked[0]) > 2 and not any(_PRICE.fullmatch(own[0]) for own in stacked):
        stacked = [own[1:] for own in stacked]  # the header is stacked with them
    has_prices = any(all(map(_PRICE.fullmatch, own)) and not any(map(_RANGE.search, own)) for own in stacked)
    has_names = any(
        len(set(own)) == len(own) and all(map(test, own))
        for own in stacked
        for test in (_BAND.fullmatch, _RANGE.search, _ITEM.fullmatch)
    )
    return items if has_prices and has_names else None


def _items(lines: list[Line]) -> list[list[Line]]:
    """A line in brackets, and the upper limit of a range, go with the line above."""
    items: list[list[Line]] = []
    above = ""
    for line in lines:
        text = normalise(line.text)
        ends_range = _LOWER_LIMIT.search(above) and _UPPER_LIMIT.fullmatch(text)
        if items and (re.fullmatch(r"\([^()]*\)", text) or ends_range):
            items[-1].append(line)
        else:
            items.append([line])
        above = text
    return items
