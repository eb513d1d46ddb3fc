"""Prices printed with their 円 and their 銭 in two columns, put together again."""

import re
from dataclasses import replace

from extract.readers.document import Cell, Line, Table
from extract.text.normalise import plain_characters

_YEN_HEAD = re.compile(r"(?<![\d.])\(?円\)?$")
_SEN_HEAD = re.compile(r"(?<![\d.])\(?銭\)?$")
_BOTH_HEAD = re.compile(r"(?<![\d.])\(?円[)(・.]*銭\)?$")
_YEN = re.compile(r"([△▲¥]?\d[\d,]*)[円.]?")
_SEN = re.compile(r"\.?(\d\d?)銭?")
_NO_SEN = re.compile(r"[-ー]*")
_BOTH = re.compile(r"([△▲¥]?\d[\d,]*)\s+(\d\d)")
_NAMES_PRICE = re.compile("料金|単価|金額|円")

Rows = dict[tuple[int, int], Cell]


def with_sen_joined(table: Table) -> Table:
    """The table with one cell for each such price, which reads 814円00銭."""
    texts = {_text(line) for cell in table.cells for line in cell.lines}
    if not any(_SEN.fullmatch(text) or text.endswith(("銭", "銭)")) for text in texts):
        return table
    cells = _with_spaced_sen(table.cells)
    places = {(cell.row, cell.column): cell for cell in cells}
    width = max(cell.column + cell.column_span for cell in cells)
    for column in reversed(range(1, width)):
        if _is_sen_column(places, column):
            places = _without_column(places, column)
    return replace(table, cells=list(places.values()))


def _text(line: Line) -> str:
    return "".join(plain_characters(line.text).split())


def _pairs(places: Rows, column: int) -> list[tuple[list[str], list[str]]]:
    """From the top down, the lines on the left of a column and in it, where they are two cells."""
    return [
        ([_text(line) for line in left.lines], [_text(line) for line in cell.lines])
        for (row, at), cell in sorted(places.items())
        if at == column and (left := places.get((row, column - 1))) and (left.lines or cell.lines)
    ]


def _is_sen_column(places: Rows, column: int) -> bool:
    pairs = _pairs(places, column)
    figures = [
        (yen[-1], sen[-1])
        for yen, sen in pairs
        if yen and sen and _YEN.fullmatch(yen[-1]) and _SEN.fullmatch(sen[-1])
    ]
    if not figures:
        return False
    if any(any(map(_YEN_HEAD.search, yen)) and any(map(_SEN_HEAD.search, sen)) for yen, sen in pairs):
        return True
    if any(yen.endswith("円") and sen.endswith("銭") for yen, sen in figures):
        return True
    # With no unit to say so: one header of a price stands directly over both, and the right has two digits.
    heads = [
        "".join(map(_text, cell.lines))
        for (_, at), cell in sorted(places.items())
        if at == column - 1 and cell.column_span == 2
    ]
    heads = heads or ["".join(yen) for yen, sen in pairs[:1] if not sen and _BOTH_HEAD.search("".join(yen))]
    filled = [sen for _, sen in pairs if sen]
    return (
        any(
            _NAMES_PRICE.search(head) and "量" not in head.replace("従量", "").replace("流量", "")
            for head in heads
        )
        and len(figures) == len(filled)
        and all(len(sen.strip(".")) == 2 for _, sen in figures)
    )


def _without_column(places: Rows, column: int) -> Rows:
    """Each cell of the column joins the one on its left."""
    result: Rows = {}
    for (row, at), cell in sorted(places.items()):
        left = result.get((row, column - 1))
        if at == column and left:
            left.lines = _joined(left.lines, cell.lines)
            left.column_span = cell.column_span
        elif at >= column:
            result[row, at - 1] = replace(cell, column=at - 1)
        else:
            result[row, at] = replace(cell, column_span=cell.column_span - (at + cell.column_span > column))
    return result


def _joined(left: list[Line], right: list[Line]) -> list[Line]:
    yen, sen = ([x for x in lines if _text(x).strip("()") not in ("円", "銭")] for lines in (left, right))
    if not any(
        _YEN.fullmatch(_text(line).strip("()")) for line in yen
    ):  # a header, or a price that is missing
        said = {_YEN_HEAD.sub("", _text(line)) for line in yen}
        return yen + [line for line in sen if _SEN_HEAD.sub("", _text(line)) not in said]
    if all(_NO_SEN.fullmatch(_text(line)) for line in sen):
        return yen
    prices = [_price(*pair) for pair in zip(yen, sen, strict=False)]
    if len(yen) == len(sen) and all(prices):
        return [price for price in prices if price]
    return [replace(line, doubtful=True) for line in yen + sen]


def _price(left: Line, right: Line) -> Line | None:
    is_bracketed = _text(left).startswith("(") and _text(right).endswith(")")
    yen, sen = _YEN.fullmatch(_text(left).strip("()")), _SEN.fullmatch(_text(right).strip("()"))
    if not (yen and sen):
        return None
    text = f"{yen[1]}円{sen[1]}銭"
    box = left.box
    if box and right.box and left.page == right.page:
        xs, ys = box[::2] + right.box[::2], box[1::2] + right.box[1::2]
        box = min(xs), min(ys), max(xs), max(ys)
    return replace(
        left,
        text=f"({text})" if is_bracketed else text,
        box=box,
        edges=None,
        wrapped=False,
        ocr=left.ocr or right.ocr,
        doubtful=left.doubtful or right.doubtful,
    )


def _with_spaced_sen(cells: list[Cell]) -> list[Cell]:
    """Under a head of 円 and 銭 in one cell, only a space parts the two."""
    columns = {cell.column for cell in cells if any(_BOTH_HEAD.search(_text(line)) for line in cell.lines)}
    result = []
    for cell in cells:
        lines = cell.lines
        if cell.column in columns:
            lines = [line for line in lines if not _BOTH_HEAD.fullmatch(_text(line))] or lines
            for at, line in enumerate(lines):
                if found := _BOTH.fullmatch(plain_characters(line.text).strip()):
                    whole = replace(line, text=f"{found[1]}円{found[2]}銭", edges=None, wrapped=False)
                    lines = [*lines[:at], whole, *lines[at + 1 :]]
        result.append(replace(cell, lines=lines))
    return result
