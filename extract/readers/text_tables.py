"""Tables in text: between pipes or box-drawing rules, tab-separated, in HTML, or lined up with spaces."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import islice, pairwise, takewhile

from extract.readers.document import Cell, Line, Table
from extract.structure.markers import marker_of
from extract.text.normalise import normalise, plain_characters, width
from extract.text.numerals import KANJI

Taken = tuple[list[Line | Table], int]
_Field = tuple[str, int, int]  # text, and its first and last display column

_PIPE = re.compile(r"[|｜│┃║]")
_RULE = re.compile(r"[\s|｜:+=\-─-╬＝－]+")
_BREAK = re.compile(r"<br ?/?>")
_SPREAD_OUT = r"(?:[一-龥]\u3000(?=[一-龥](?![^\s(（])))*"  # a word with a wide space after each character
_WIDELY_SPACED = re.compile(rf"{_SPREAD_OUT}[^ \u3000]+(?: [^ \u3000]+)*")
_SPACED = re.compile(rf"{_SPREAD_OUT}(?:\S|(?<=\d[,，]) (?=\d{{3}}))+")
# Of one cell: it stands far from the margin, or gives the unit of the label above.
_SECOND_LINE = re.compile(
    r"\s+\d[^\s。円]{1,12}(?:まで|以下|未満)"
    r"|(?: {8}|\u3000{4})\s*[^\s。]{1,16}|\s*[(（]\S{1,12}(?:につき|[当あ]た?り)[)）]"
)
_SEASON_CAPTION = re.compile(r"[【<＜]?[一-龥ぁ-ん]{1,5}[期季][】>＞]?(?:[(（]\S{1,20}[)）])?")
_PRICE = re.compile(r"\d ?円|\d\.\d\d|\d,\d{3}|\d ?%")
_PRICE_IN_KANJI = re.compile(f"[{KANJI}]円(?!未満)")
_BRACKETED = re.compile(r"[(（][^()（）]*[)）]")
_PART_OF_A_RULE = re.compile("[├┝┠┣][─━┬┴┼┯┷┿]+[┤┥┨┫]")
_NAMES_A_CHARGE = re.compile("基本料金|単位料金|従量|単価")
# Two fields that may be one cell: a range in two halves, or a label and its unit.
_ONE_CELL = re.compile(
    r"(?:以上|[超こ越]え?|から|~)、?\n[\d,.]+㎥?[倍%号]?(?:未満|以下|まで|(?<=㎥))(?:の?(?:場合|とき|もの))?$"
    r"|\d[㎥倍%号]?\n(?:~|を?[超こ]|以[上下]|未満|まで|から)"
    r"|円\n\([\d,.]+円[^()]{0,4}\)$|につき\n[\d,.]+円"
    r"|(?:料金|単価|量)\n(?:\([^()]*\)|(?:[冬夏]|その他)[期季])$"
    r"|(?:料金|単価)\n税[込抜]み?き?\(税[込抜]み?き?\)$"
)
_TWO_LIMITS = re.compile(r"下限.*上限|\s[(（]?(?:を?超え?|以上)[)）]?\s+[(（]?(?:以下|未満|まで)")
_HTML_TOKEN = re.compile(r"<(tr|td|th)\b([^<>]*)>((?:[^<]|<(?!/?t[rdh]\b|/table))*)", re.IGNORECASE)
# A note, an item of a list, or a numbered heading: 5. 基本料金(税込)
_NO_ROW = re.compile(
    r"\s*[#※]|\s*[-*] |\s*"
    r"(?:\d\d?[.．]|第\d+条|(?:\d\d?|[(（]\d\d?[)）])(?=\s+\w{0,6}(?:料金|単価)))"
    r"\s+[一-龥ぁ-んァ-ー]+(?:[(（][^()（）]*[)）])?\s*$"
)
_MOST_HEADER_ROWS = 4
_LONGEST_ALIGNED_ROW = 300


def take(lines: list[Line], start: int) -> Taken:
    """The blocks that begin at a line, and the index of the line after them."""
    text = lines[start].text
    if text.lstrip().lower().startswith("<table"):
        return _html(lines, start)
    if _is_rule(text):
        return [], start + 1
    if len(_PIPE.findall(text)) >= 2 or (_PIPE.search(text) and _is_rule(_text_at(lines, start + 1))):
        is_framed = bool(_PIPE.match(text.lstrip()) or _PIPE.match(text[-1]))
        is_open = not is_framed and not _is_rule(_text_at(lines, start + 1))
        return _delimited(lines, start, _PIPE.search, _PIPE.split if is_open else _between_pipes)
    if _is_indented_item(text) or (text.startswith("\t") and _is_indented_item(_text_at(lines, start + 1))):
        return [lines[start]], start + 1
    if "\t" in text.strip() or (text.startswith("\t") and "\t" in _text_at(lines, start + 1).strip()):
        return _delimited(lines, start, lambda each: "\t" in each, lambda each: each.split("\t"))
    if _stands_apart(text, lines[start + 1 : start + 3]) and (
        found := _aligned([lines[start], *lines[start + 2 :]], 0, _WIDELY_SPACED)
    ):
        return found[0], start + found[1] + 1
    return (
        _aligned(lines, start, _WIDELY_SPACED)
        or _aligned(lines, start, _SPACED)
        or ([lines[start]], start + 1)
    )


def _text_at(lines: list[Line], index: int) -> str:
    return lines[index].text if index < len(lines) else ""


def _is_priced(text: str) -> bool:
    return bool(_PRICE.search(plain_characters(text)) or _PRICE_IN_KANJI.search(text))


def _is_indented_item(text: str) -> bool:
    """A charge and its price in a list that is nested with tabs."""
    return bool(re.fullmatch(r"\t+[^\t]{0,8}(?:料金|単価)[^\t]{0,20}\t+[^\t]{0,20}円[^\t]{0,30}", text))


def _is_rule(text: str) -> bool:
    return bool(_RULE.fullmatch(text)) and sum(map(text.count, "-=─━═＝－")) >= 2


def _run(lines: list[Line], start: int, belongs: Callable[[str], object]) -> list[Line]:
    following = (lines[index] for index in range(start + 1, len(lines)))
    return [lines[start], *takewhile(lambda line: belongs(line.text) or _is_rule(line.text), following)]


def _cell(line: Line, text: str, row: int, column: int) -> Cell:
    return Cell(
        row, column, [replace(line, text=part.strip()) for part in _BREAK.split(text) if part.strip()]
    )


def _between_pipes(text: str) -> list[str]:
    fields = _PIPE.split(text.strip())
    return fields[not fields[0] : len(fields) - (not fields[-1])]


def _delimited(
    lines: list[Line], start: int, belongs: Callable[[str], object], split: Callable[[str], list[str]]
) -> Taken:
    run = _run(lines, start, belongs)
    rows = [line for line in run if not _is_rule(line.text)]
    cells: list[list[Cell]] = []
    after_rules = {id(below) for above, below in pairwise(run) if _is_rule(above.text)}
    for line in rows[:]:
        texts = split(_PART_OF_A_RULE.sub("││", line.text))
        row = [_cell(line, text, len(cells), c) for c, text in enumerate(texts)]
        is_boxed = "│" in line.text and len(after_rules) > 1 and id(line) not in after_rules
        is_beside_a_rule = cells and _PART_OF_A_RULE.search(line.text) and len(row) <= len(cells[-1])
        if is_beside_a_rule or (cells and is_boxed and _runs_on(cells[-1], row)):
            for above, below in zip(cells[-1], row, strict=False):
                above.lines += below.lines
            rows.remove(line)
        else:
            cells.append(row)
    if len({len(row) for row in cells}) > 1:
        _span_as_drawn(cells, rows)
    return [Table([cell for row in cells for cell in row], exact_spans=False)], start + len(run)


def _runs_on(above: list[Cell], below: list[Cell]) -> bool:
    """Within one box, a line with no label and no price carries on the cells above it."""
    if len(above) != len(below) or below[0].lines:
        return False
    pairs = [(upper, lower) for upper, lower in zip(above, below, strict=True) if lower.lines]
    return all(upper.lines and not _is_priced(lower.lines[0].text) for upper, lower in pairs)


def _span_as_drawn(cells: list[list[Cell]], rows: list[Line]) -> None:
    """Where the upright rules stand under one another, a cell that lacks one covers both columns."""
    if any(len(line.text) > _LONGEST_ALIGNED_ROW for line in rows):
        return
    edges = [[width(line.text[: found.start()]) for found in _PIPE.finditer(line.text)] for line in rows]
    every = max(edges, key=len)
    if all(
        len(own) == len(row) + 1 and set(own) <= set(every) for own, row in zip(edges, cells, strict=True)
    ):
        for own, row in zip(edges, cells, strict=True):
            for cell, (left, right) in zip(row, pairwise(map(every.index, own)), strict=True):
                cell.column, cell.column_span = left, right - left


def _aligned(lines: list[Line], start: int, field: re.Pattern[str]) -> Taken | None:
    """Lines of several fields are a table if a header stands above prices. A list reads as well without."""

    def is_row(text: str) -> bool:
        fits = len(text) <= _LONGEST_ALIGNED_ROW and not text.endswith("。")
        return fits and len(_fields(field, text)) >= 2 and not _NO_ROW.match(text)

    def belongs(text: str) -> bool:
        return is_row(text) or (field is _WIDELY_SPACED and bool(_SECOND_LINE.fullmatch(text)))

    head = plain_characters(lines[start].text[: _LONGEST_ALIGNED_ROW + 1])
    if not is_row(lines[start].text) or _is_priced(head) or marker_of(head):
        return None
    near = takewhile(lambda line: belongs(line.text) or _is_rule(line.text), lines[start : start + 8])
    fields = (field.findall(line.text) for line in near if not _is_rule(line.text))
    priced = (row for row in islice(fields, _MOST_HEADER_ROWS + 1) if _is_priced("".join(row)))
    first = next(priced, None)
    if first is None:
        return None
    names_itself = _NAMES_A_CHARGE.search("".join(first))
    prices = sum(_is_priced(text) for text in first)
    is_headed = len(first) == len(field.findall(head)) > 2 and not re.search(r"\d{2}", head)
    if (names_itself and not is_headed and (prices < 2 or len(first) > prices + 2)) or re.search(
        "[:：=＝]", "".join(first)
    ):
        return None
    columns = len(field.findall(head))
    if field is _SPACED and len(_cells_joined([(text, 0, 0) for text in first], columns)) != columns:
        return None
    run = _run(lines, start, belongs)
    while _SEASON_CAPTION.fullmatch(_text_at(lines, start + len(run))):
        more = _run(lines, start + len(run), belongs)
        opening = next((line.text for line in more[1:] if not _is_rule(line.text)), "")
        if len(field.findall(opening)) != len(first) or not _PRICE.search(plain_characters(opening)):
            break
        run += more  # the next season's rows, under the same header
    rows = [line for line in run if not _is_rule(line.text)]
    end = start + len(run)
    while field is _WIDELY_SPACED and _goes_on(rows[-1].text, lines[end : end + 2]):
        more = _run(lines, end + 1, belongs)
        rows += [line for line in more if not _is_rule(line.text)]
        end += 1 + len(more)
    return [Table(_in_columns(rows, field), exact_spans=False)], end


def _stands_apart(header: str, below: list[Line]) -> bool:
    """An empty line parts a header from a row with as many fields."""
    if len(below) < 2 or below[0].text or not _NAMES_A_CHARGE.search(header):
        return False
    return len(_WIDELY_SPACED.findall(header)) == len(_WIDELY_SPACED.findall(below[1].text)) > 2


def _goes_on(above: str, below: list[Line]) -> bool:
    """After an empty line comes a row of the same shape, which names no charge of its own."""
    if len(below) < 2 or below[0].text or _NAMES_A_CHARGE.search(text := below[1].text):
        return False
    shapes = [[_is_priced(each) for each in _WIDELY_SPACED.findall(row)] for row in (above, text)]
    is_item = text.endswith("。") or marker_of(plain_characters(text))
    return shapes[0] == shapes[1] and len(shapes[1]) > 2 and not is_item and len(text) <= _LONGEST_ALIGNED_ROW


def _fields(field: re.Pattern[str], text: str) -> list[re.Match[str]]:
    """In a line of units below their headers, the brackets may touch."""
    is_of_units = text.lstrip().startswith(("(", "（")) and not _BRACKETED.sub("", text).strip()
    return list((_BRACKETED if is_of_units and text[:1].isspace() else field).finditer(text))


def _in_columns(rows: list[Line], field: re.Pattern[str]) -> list[Cell]:
    """The fullest rows set the columns. A row with fewer fields puts each under the nearest column."""
    placed: list[list[_Field]] = [
        [
            (m[0], width(line.text[: m.start()]), width(line.text[: m.end()]))
            for m in _fields(field, line.text)
        ]
        for line in rows
    ]
    columns = max(len(_cells_joined(each, 0)) for each in placed)
    if any(_TWO_LIMITS.search(line.text) for line in rows[:2]):
        columns = max(columns, len(placed[0]))
    placed = [_cells_joined(fields, columns) for fields in placed]
    fullest = max(reversed(placed), key=len)
    last = _price_columns(placed)
    cells = []
    for r, (line, fields) in enumerate(zip(rows, placed, strict=True)):
        column = 0 if _is_under_the_row_above(fields, len(fullest)) else -1
        for index, (text, left, right) in enumerate(fields):
            free = range(column + 1, len(fullest) - (len(fields) - index) + 1)
            overlap = {c: min(right, fullest[c][2]) - max(left, fullest[c][1]) for c in free}
            column = free[-1] if len(fields) - index <= last else max(free, key=overlap.__getitem__)
            column = 0 if _SEASON_CAPTION.fullmatch(line.text) else column
            cells.append(_cell(line, text, r, column))
    _start_spans(cells)
    return cells


def _start_spans(cells: list[Cell]) -> None:
    """A header that is centred over its sub-headers belongs above the first of them."""
    top = [cell for cell in cells if cell.row == 0]
    below = {cell.column: cell.lines[0].text for cell in cells if cell.row == 1 and cell.lines}
    if any(map(_is_priced, below.values())):
        return
    heads = {column for column, text in below.items() if not _BRACKETED.fullmatch(text)}
    for left, cell in pairwise(top):
        between = set(range(left.column + 1, cell.column + 1))
        if left.column not in heads and between <= heads:
            cell.column = left.column + 1


def _price_columns(placed: list[list[_Field]]) -> int:
    """How many, where every row ends with as many prices and the header has a field for each."""
    header, *body = placed
    counts = {len(list(takewhile(lambda each: _is_priced(each[0]), reversed(row)))) for row in body}
    return counts.pop() if len(counts) == 1 and len(header) in map(len, body) else 0


def _is_under_the_row_above(fields: list[_Field], columns: int) -> bool:
    """An indented bracket for each column but the labels', however they are lined up."""
    are_brackets = all(text[0] in "(（" and text[-1] in ")）" for text, _, _ in fields)
    return are_brackets and 1 < len(fields) == columns - 1 and fields[0][1] > 0


def _cells_joined(fields: list[_Field], columns: int) -> list[_Field]:
    """In a row with more fields than the table has columns, some spaces are inside a cell."""
    joined = fields[:1]
    for index, (text, left, right) in enumerate(fields[1:], 1):
        is_spare = len(joined) + len(fields) - index > columns
        last, start, _ = joined[-1]
        is_its_unit = text == "円" and last[-1].isdecimal()
        if is_its_unit or (is_spare and _ONE_CELL.search(f"{normalise(last)}\n{normalise(text)}")):
            joined[-1] = f"{last} {text}", start, right
        else:
            joined.append((text, left, right))
    return joined


def _html(lines: list[Line], start: int) -> Taken:
    end = next((i for i in range(start, len(lines)) if "</table" in lines[i].text.lower()), len(lines) - 1)
    source = "\n".join(line.text for line in lines[start : end + 1])
    cells: list[Cell] = []
    busy_until: dict[int, int] = {}
    row, column, line, seen = -1, 0, start, 0
    for found in _HTML_TOKEN.finditer(source):
        line, seen = line + source.count("\n", seen, found.start()), found.start()
        if found[1].lower() == "tr":
            row, column = row + 1, 0
            continue
        while busy_until.get(column, -1) >= row >= 0:
            column += 1
        cell = _cell(lines[line], re.sub(r"<(?!br)[^<>]*>|\n", "", found[3]), max(row, 0), column)
        spans = dict(re.findall(r"(row|col)span=[\"']?([1-9]\d?)", found[2].lower()))
        cell.row_span, cell.column_span = int(spans.get("row", 1)), int(spans.get("col", 1))
        busy_until |= dict.fromkeys(range(column, column + cell.column_span), row + cell.row_span - 1)
        column += cell.column_span
        cells.append(cell)
    # Whatever stands outside the cells, such as a caption, is still the document's text.
    outside = re.sub(r"<[^<>]*>", " ", _HTML_TOKEN.sub("", source)).strip()
    caption: list[Line | Table] = [replace(lines[start], text=outside)] if outside else []
    return [*caption, Table(cells)], end + 1
