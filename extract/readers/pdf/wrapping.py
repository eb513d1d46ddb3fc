"""Whether a line continues the one before it: would its first word have fitted there?"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby, pairwise

from extract.readers.document import Line
from extract.readers.pdf.grid import Grid
from extract.readers.pdf.rows import Row
from extract.readers.pdf.shapes import JAPANESE, MARKER, is_amount
from extract.readers.pdf.sheet import box_of

# In font sizes.
SLACK = 0.3
OCR_SLACK = 0.8  # ink is narrower than the characters' squares
FLUSH = 1.5  # lines that end this close together end at one margin
WIDEST_PITCH = 3.0
FULL_LINE = 12

RAGGED = 0.2  # the share of the measure that a line may leave empty in the middle of a sentence
RAGGED_LINES = 0.15  # the share of short lines from which a document is ragged
NARROWEST_MEASURE = 0.7  # of what even margins would leave
SIZE_CHANGE = 1.15
OWN_MARGIN = 5  # full lines needed before odd or even pages get a margin of their own

# What cannot be broken: 1,056.00円、 or (税 or LNG
_FIRST_WORD = re.compile(
    r"[(（「『\[［〔]*(?:[!-~０-９，．]+[円%％³]?|.)[、。，．)）」』\]］〕ーぁぃぅぇぉっゃゅょァィゥェォッャュョ々・]*"
)
_SENTENCE_END = re.compile(r"[。．][)）」]?$")
# After a full stop, only a sentence goes on; 料金表B 使用量が... and (算式) start something.
_PLAIN_OPENING = re.compile(rf"[)）」]|[のとをが]|(?!料[金⾦]表|別表|[附付]則)[{JAPANESE}]{{2}}\S{{6}}")
_CAPTION = re.compile(r"[(（][^()（）\d]{2,20}[)）]")
_DEPENDENT = re.compile("[のにをはがとでしるりれすせ、。)）」]")  # cannot open a sentence
_PROSE = re.compile("[はをがに、]")
_LEADS_ON = tuple("、，のはびをに")
_CITED = re.compile(r"\s?(?:[のにをはでと、)）(（]|及び|および|また|又は|から|第)")
_WHOLE_NUMBER = re.compile(r"\d{1,3}(?:[,，]\d{3})+(?:[.．]\d{1,4})?|\d{1,4}[.．]\d{1,4}|\d{1,4}")
_DIGITS = re.compile(r"[\d,，.．]{0,20}")


class Margins:
    """The right margin of each kind of column in a document."""

    def __init__(self, rows: Iterable[Row]) -> None:
        groups: dict[tuple[float, float], list[Row]] = defaultdict(list)
        for row in rows:
            groups[row.column].append(row)
        self._margins: dict[tuple[tuple[float, float], int], float] = {}
        self._ragged: set[tuple[float, float]] = set()
        for column, members in groups.items():
            even = column[1] - min(row.box[0] - column[0] for row in members)
            common = _flush_edge(members, 2)
            if common is None or common - column[0] < NARROWEST_MEASURE * (even - column[0]):
                common = max(even - FLUSH * members[0].size, *(row.box[2] for row in members))
            usual = []
            for side in (0, 1):
                own = _flush_edge([row for row in members if row.page % 2 == side], OWN_MARGIN)
                near = own is not None and abs(own - common) < RAGGED / 2 * (common - column[0])
                usual.append(own if own and near else common)
            for page, same in groupby(members, lambda row: row.page):  # a volume may join several files
                own = _flush_edge(list(same), OWN_MARGIN) or usual[page % 2]
                is_other = (
                    FLUSH * members[0].size < abs(own - usual[page % 2]) < RAGGED * (common - column[0])
                )
                self._margins[column, page] = own if is_other else usual[page % 2]
            # Some writers break lines by counting characters, so that narrow ones leave a line short.
            gaps = [self._margins[column, row.page] - row.box[2] for row in _unfinished(members)]
            ends = [gap for gap in gaps if gap < RAGGED * (common - column[0])]
            if sum(gap > FLUSH * members[0].size for gap in ends) > max(2, RAGGED_LINES * len(ends)):
                self._ragged.add(column)

    def continues(self, before: Row, row: Row) -> bool:
        margin = self._margins[before.column, before.page]
        left, _, right, _ = box_of(before.pieces[-1])
        if (
            right - left < min(FULL_LINE * before.size, (margin - before.column[0]) / 2)
            or left > (margin + before.column[0]) / 2 + FLUSH * before.size
            or row.y - before.y > WIDEST_PITCH * before.size
            or (before.beside and row.column != before.column)
            or not 1 / SIZE_CHANGE < row.size / before.size < SIZE_CHANGE
        ):
            return False
        last, first = before.pieces[-1], row.pieces[0]
        if _SENTENCE_END.search(last.text[-2:]) and not _PLAIN_OPENING.match(first.text):
            return False
        if last.text[-1] in ")）" and _CAPTION.fullmatch(first.text):
            return False
        unfinished = last.text.endswith(_LEADS_ON) or bool(_DEPENDENT.match(first.text))
        if not unfinished and before.column in self._ragged:
            unfinished = bool(_PROSE.search(last.text + first.text)) and not _SENTENCE_END.search(
                last.text[-2:]
            )
        loose = unfinished and len(row.pieces) == 1 and not MARKER.match(first.text)
        return _continues(last, first, margin - right, RAGGED * (margin - left) if loose else 0)


def _unfinished(rows: list[Row]) -> list[Row]:
    """Long lines that do not end a sentence."""
    return [
        row
        for row in rows
        if len(text := row.pieces[-1].text) >= FULL_LINE and not _SENTENCE_END.search(text[-2:])
    ]


def _flush_edge(rows: list[Row], needed: int) -> float | None:
    """The rightmost place at which several unfinished lines end."""
    full = _unfinished(rows)
    rights = sorted(row.box[2] for row in full)
    for end in range(len(rights), 0, -1):
        start = bisect_left(rights, rights[end - 1] - FLUSH * full[0].size)
        if end - start >= max(needed, len(rights) // 10):
            return rights[(start + end) // 2]
    return None


def mark_wrapped_in_cells(grid: Grid, rights: list[float] | None = None) -> None:
    """`rights` are the ends of the columns, where the borders do not give them."""
    rights = rights or grid.borders[1:]
    filled = [cell for cell in grid.cells if cell.lines]
    padding = max(0, min(box_of(x)[0] - grid.borders[cell.column] for cell in filled for x in cell.lines))
    for cell in filled:
        width = rights[cell.column + cell.column_span - 1] - grid.borders[cell.column] - 2 * padding
        for before, line in pairwise(cell.lines):
            left, _, right, _ = box_of(before)
            downward = len(before.text) == len(line.text) == 1 and not line.text.isascii()  # 冬 above 期
            line.wrapped = downward or _continues(before, line, width - (right - left))


def _continues(before: Line, line: Line, room: float, ragged: float = 0) -> bool:
    if not line.edges:
        return False
    left, top, _, bottom = box_of(line)
    slack = (OCR_SLACK if line.ocr else SLACK) * (bottom - top)
    if before.text[-1] in ",，.．" or before.text[-1].isdecimal():
        head, tail = _digits(before.text[::-1])[::-1], _digits(line.text)
        if head.strip(",，.．") and tail:  # two figures, or one that was broken for want of room
            fits = room > line.edges[0][1] - left + slack + ragged
            return _WHOLE_NUMBER.fullmatch(head + tail) is not None and not (fits and head[-1].isdecimal())
    if is_amount(before.text) and line.text[0] not in "円銭/／":
        return False
    if (marker := MARKER.match(line.text)) and len(line.text) > 1:
        cited = _CITED.match(line.text, marker.end()) or before.text.endswith(_LEADS_ON) or marker[0] == "・"
        if _SENTENCE_END.search(before.text[-2:]) or not cited:
            return False
    word = _FIRST_WORD.match(line.text)
    return room < max(ragged, line.edges[word.end() - 1 if word else 0][1] - left + slack)


def _digits(text: str) -> str:
    match = _DIGITS.match(text)
    return match[0] if match else ""
