"""Tables that stand side by side, each with the captions above it and the notes below it."""

import re
import unicodedata
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, pairwise

from extract.readers.document import Box
from extract.readers.pdf.grid import Grid
from extract.readers.pdf.rows import Row
from extract.readers.pdf.shapes import DIGIT, MARKER, is_amount
from extract.readers.pdf.sheet import box_of

# In font sizes.
WIDEST_GAP = 3.0  # of white space between a table and its caption or note

MOST_CAPTIONS = 4
MOST_NOTES = 8
MOST_DROP = 6  # rows by which one table may start below another

_NOTE_MARK = re.compile(r"[(（]?(?:[※*＊注]|備考)")
_NOTE = re.compile(rf"{_NOTE_MARK.pattern}|.*。[)）]?$")
_TITLE = re.compile(rf"{MARKER.pattern}|[【〔<＜《\[［]|料金表\s?[A-ZＡ-Ｚ]|別表")
_ORDINAL = re.compile(r"\W*(?:料金表|別表第?)?\s?(\d+|[A-Z])")

Extent = tuple[float, float]


@dataclass
class Band:
    """A strip across the page that is read one side after the other."""

    top: float
    bottom: float
    sides: list[Extent]
    has_tables: bool = True  # on every side
    captions: int = 0  # lines above the last table

    def side_of(self, box: Box) -> int:
        centre = (box[0] + box[2]) / 2
        return min(range(len(self.sides)), key=lambda at: _distance(box[0], centre, self.sides[at]))

    def holds(self, box: Box) -> bool:
        return self.top <= (box[1] + box[3]) / 2 <= self.bottom

    def sides_in(self, row: Row) -> set[int] | None:
        """The sides on which a row has text, or None if it runs across."""
        boxes = [box_of(piece) for piece in row.pieces]
        slack = row.size / 2
        for (_, end), (start, _) in pairwise(self.sides):
            if any(box[0] < end - slack and box[2] > start + slack for box in boxes):
                return None
        is_centred = abs(row.box[0] + row.box[2] - self.sides[0][0] - self.sides[-1][1]) < 2 * row.size
        return None if is_centred and len(boxes) == 1 else {self.side_of(box) for box in boxes}


def _distance(left: float, centre: float, side: Extent) -> float:
    return max(side[0] - centre, left - side[1], 0)


def bands_of(rows: list[Row], grids: list[Grid]) -> list[Band]:
    """From the top down."""
    bands = list(_ruled(rows, grids)) if grids else []
    bands += _unruled([row for row in rows if not any(band.holds(row.box) for band in bands)], grids)
    bands.sort(key=lambda band: band.top)
    cores = [(band.top, band.bottom) for band in bands]
    walls = [grid.box[1::2] for grid in grids] + cores
    for band in bands:
        floor = min((top for top, _ in walls if top >= band.bottom), default=float("inf"))
        own = [row for row in rows if band.holds(row.box)]
        _take_notes(band, own, [row for row in rows if band.bottom < _middle(row) < floor])
    walls += [(band.top, band.bottom) for band in bands]
    for band in bands:
        ceiling = max((bottom for _, bottom in walls if bottom <= band.top), default=0)
        _take_captions(band, [row for row in reversed(rows) if ceiling < _middle(row) < band.top])
    joined = bands[:1]
    for band, (top, _) in zip(bands[1:], cores[1:], strict=True):
        if band.top < joined[-1].bottom or _hangs_from(joined[-1], band, top, rows, grids):
            joined[-1].bottom = max(band.bottom, joined[-1].bottom)
        else:
            joined.append(band)
    return joined


def _middle(row: Row) -> float:
    return (row.box[1] + row.box[3]) / 2


def _ruled(rows: list[Row], grids: list[Grid]) -> Iterator[Band]:
    """Ruled tables at one height, with any text that stands beside them."""
    groups: list[list[Box]] = []
    for box in sorted((grid.box for grid in grids), key=lambda box: box[1]):
        if groups and box[1] < max(other[3] for other in groups[-1]) - 1:
            groups[-1].append(box)
        else:
            groups.append([box])
    for boxes in groups:
        top, bottom = boxes[0][1], max(box[3] for box in boxes)
        tables = _merged([box[::2] for box in boxes])
        texts = [box_of(x)[::2] for row in rows if top < _middle(row) < bottom for x in row.pieces]
        starts = [start for start, _ in tables]
        outside: dict[int, list[Extent]] = {}
        for left, right in texts:
            if not any(left < end and start < right for start, end in tables):
                outside.setdefault(bisect_right(starts, left), []).append((left, right))
        spans = [(min(each)[0], max(right for _, right in each)) for each in outside.values()]
        if len(sides := sorted(tables + spans)) > 1:
            yield Band(top, bottom, sides, has_tables=not spans)


def _merged(extents: list[Extent]) -> list[Extent]:
    merged: list[Extent] = []
    for start, end in sorted(extents):
        if merged and start < merged[-1][1] - 1:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        else:
            merged.append((start, end))
    return merged


def _unruled(rows: list[Row], grids: list[Grid]) -> Iterator[Band]:
    """Stretches of rows in which the columns fall into groups that each have their own labels and amounts."""
    index = 0
    while index < len(rows):
        if len(rows[index].pieces) > 1 and (found := _unruled_from(rows, index, grids)):
            band, index = found
            yield band
        else:
            index += 1


def _unruled_from(rows: list[Row], first: int, grids: list[Grid]) -> tuple[Band, int] | None:
    """The band that starts with a row of captions or of repeated headers, and the index after it."""
    head = rows[first]
    cuts, is_repeated = _cuts(head, rows[first + 1 : first + 1 + MOST_DROP])
    if not cuts:
        return None
    end, priced = first + 1, set[int]()
    for before, row in pairwise(islice(rows, first, None)):
        narrowed = [_narrowed(cut, row) for cut in cuts]
        is_far = row.box[1] - before.box[3] > WIDEST_GAP * row.size
        is_parted = any(before.box[1] < grid.box[1] < row.box[1] for grid in grids)
        if is_far or is_parted or any(right - left < row.size / 2 for left, right in narrowed):
            break
        starts = [right for _, right in cuts]
        priced |= {bisect_right(starts, box_of(x)[0] + 1) for x in before.pieces[1:] if is_amount(x.text)}
        is_next = (_TITLE.match(row.text) and not _NOTE.match(row.text)) or row.text == head.text
        if len(priced) > len(cuts) and is_next and not _is_priced(row):
            break
        cuts, end = narrowed, end + 1
    while end > first and not _is_priced(rows[end - 1]) and not _is_last_line(rows[end - 2], rows[end - 1]):
        end -= 1
    body = rows[first:end]
    if not body:
        return None
    lefts = [min(row.box[0] for row in body), *(right for _, right in cuts)]
    rights = [*(left for left, _ in cuts), max(row.box[2] for row in body)]
    band = Band(head.box[1], body[-1].box[3], list(zip(lefts, rights, strict=True)))
    return (band, end) if _are_whole(band, body, is_repeated) else None


def _cuts(head: Row, below: list[Row]) -> tuple[list[Extent], bool]:
    """The gaps that a row suggests between tables, and whether it is repeated headers that do."""
    texts = [piece.text for piece in head.pieces]
    if is_amount(texts[0]):
        return [], False
    starts = [at for at, text in enumerate(texts) if text == texts[0]]
    is_repeated = len(texts) > 3 and len(starts) > 1
    if not is_repeated:
        are_titles = len(texts) < 4 and all(map(_TITLE.match, texts))
        starts = list(range(len(texts))) if are_titles else _starts_under_rules(head)
    if len(starts) > 1 or len(texts) < 3:
        return [
            (box_of(head.pieces[at - 1])[2], box_of(head.pieces[at])[0]) for at in starts[1:]
        ], is_repeated
    # Where one table starts lower than the other, its header comes again further down and to one side.
    for own in (head.pieces[:3], head.pieces[-3:]):
        words = [piece.text for piece in own]
        for row in below if not any(map(is_amount, words)) else ():
            for at in range(len(row.pieces) - 2):
                if [piece.text for piece in row.pieces[at : at + 3]] == words:
                    left, right = sorted((own, row.pieces[at : at + 3]), key=lambda x: box_of(x[0]))
                    if box_of(left[-1])[2] < box_of(right[0])[0]:
                        return [(box_of(left[-1])[2], box_of(right[0])[0])], True
    return [], False


def _starts_under_rules(row: Row) -> list[int]:
    """The first piece under each of several rules that lie end to end above a row."""
    rules = _merged(row.rules_above)
    under = [[at for at, x in enumerate(row.pieces) if a - 1 <= box_of(x)[0] < b] for a, b in rules]
    is_whole = len(under) > 1 and all(len(each) > 1 for each in under) and under[0][0] == 0
    return [each[0] for each in under] if is_whole else []


def _narrowed(cut: Extent, row: Row) -> Extent:
    """The widest part of a gap that a row leaves open, preferring the one before a label."""
    boxes = [box_of(piece) for piece in row.pieces]
    edges = [float("-inf"), *(x for box in boxes for x in box[::2]), float("inf")]
    gaps = [(max(cut[0], a), min(cut[1], b)) for a, b in zip(edges[::2], edges[1::2], strict=True)]
    opens = [not is_amount(piece.text) for piece in row.pieces] + [True]
    best = max(range(len(gaps)), key=lambda at: (gaps[at][1] - gaps[at][0] >= row.size / 2, opens[at], at))
    return gaps[best]


def _is_priced(row: Row) -> bool:
    return any(is_amount(piece.text) for piece in row.pieces[1:])


def _is_last_line(above: Row, row: Row) -> bool:
    """Whether it is the second line of cells in a table's last row."""
    return (
        _is_priced(above)
        and row.box[1] - above.box[3] < row.size / 2
        and row.box[0] > above.box[0] + row.size
    )


def _are_whole(band: Band, rows: list[Row], is_repeated: bool) -> bool:
    """Whether every side has rows of a label and an amount, and needs no label from another side."""
    labelled, widths = Counter[int](), Counter[int]()
    for row in rows:
        for side in range(len(band.sides)):
            texts = [piece.text for piece in row.pieces if band.side_of(box_of(piece)) == side]
            widths[side] = max(widths[side], len(texts))
            if any(map(is_amount, texts)):
                labelled[side] += -1 if is_amount(texts[0]) else 1
    is_even = len(set(widths.values())) == 1 or not is_repeated
    return is_even and all(labelled[side] > 0 for side in range(len(band.sides))) and labelled.total() > 2


def _take_notes(band: Band, own: list[Row], below: list[Row]) -> None:
    """Go down through the notes. Those under the first side follow all sides, if no other has any."""
    bottom, unfinished = band.bottom, set[int]()
    are_own = any(band.side_of(box_of(x)) and _NOTE.match(x.text) for row in own for x in row.pieces)
    for row in below[:MOST_NOTES]:
        sides = band.sides_in(row)
        if sides is None or row.box[1] - bottom > WIDEST_GAP * row.size:
            return
        opened = {band.side_of(box_of(piece)) for piece in row.pieces if _NOTE.match(piece.text)}
        is_title = _TITLE.match(row.text) and not _NOTE_MARK.match(row.text)
        if is_title or not (opened or sides <= unfinished):
            return
        bottom = row.box[3]
        are_own |= sides != {0}
        if are_own and (sides != {0} or _NOTE_MARK.match(row.text) or 0 in unfinished):
            band.bottom = bottom
        ended = {band.side_of(box_of(piece)) for piece in row.pieces if piece.text.endswith("。")}
        unfinished = (unfinished | opened) - ended


def _take_captions(band: Band, above: list[Row]) -> None:
    """Go up as far as a later side has captions."""
    top = band.top
    for row in above[:MOST_CAPTIONS]:
        sides = band.sides_in(row)
        if sides is None or top - row.box[3] > WIDEST_GAP * row.size:
            return
        top = row.box[1]
        if sides != {0}:
            band.top = top
            band.captions += 1


def _hangs_from(upper: Band, lower: Band, tables: float, rows: list[Row], grids: list[Grid]) -> bool:
    """Whether each table of `lower`, which start at `tables`, belongs under the heading of the one above."""
    boxes = [row.box for row in rows] + [grid.box for grid in grids]
    between = any(upper.bottom < (box[1] + box[3]) / 2 < lower.top for box in boxes)
    if between or not (upper.has_tables and lower.has_tables) or len(upper.sides) != len(lower.sides):
        return False
    own = [row for row in rows if lower.top <= _middle(row) < tables] or [
        x for x in rows if lower.holds(x.box)
    ][:1]
    texts = [piece.text for piece in own[0].pieces] if own else []
    if lower.captions < upper.captions or (len(texts) > 1 and len(set(texts)) == 1):
        return True
    first = next((row for row in rows if upper.holds(row.box) and len(row.pieces) > 1), None)
    numbers = [_ordinal(text) for text in ([first.pieces[-1].text, texts[0]] if first and texts else [])]
    return len(numbers) == 2 and 0 < numbers[1] < numbers[0]


def _ordinal(caption: str) -> int:
    found = _ORDINAL.match(unicodedata.normalize("NFKC", caption))
    return 0 if not found else int(found[1]) if DIGIT.match(found[1]) else ord(found[1])
