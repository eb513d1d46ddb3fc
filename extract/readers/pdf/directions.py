"""A sheet whose text runs several ways, as blocks that each read from left to right.

Vertical writing is a block on its side: its columns become lines, and the rightmost is the first.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

from extract.readers.document import Box
from extract.readers.pdf.rules import networks
from extract.readers.pdf.shapes import PRICE, is_amount
from extract.readers.pdf.sheet import Matrix, Run, Sheet, holds, overlap, union
from extract.readers.pdf.strands import SQUARE_OF_DIGITS, Strand, is_walled, strands_of
from extract.readers.pdf.turning import (
    DOWN,
    column_runs,
    label_run,
    moved_sheet,
    onto,
    rule_boxes,
    turned_runs,
)

LONGEST_LABEL = 14  # characters
MOST_BLOCKS = 40
FRAME = 0.6  # the share of a page from which a few rules are its border
MARGIN = 0.13  # the share of the page's height in which a page number may stand

# In font sizes.
NEIGHBOUR = 1.2  # between the strands of one label
REACH = 3.0  # from a block to the strays and rules that belong to it
THROUGH = 0.25  # from the middle of a line to a rule that strikes it


@dataclass
class Block:
    """Text that runs one way, with its rules."""

    turn: int
    strands: list[Strand]
    box: Box
    rules: list[Box] = field(default_factory=list)
    labels: list[list[Strand]] = field(default_factory=list)  # text in it that runs another way

    @property
    def is_vertical(self) -> bool:
        return any(strand.is_vertical for strand in self.strands)

    def take(self, other: "Block") -> None:
        self.box = union((self.box, other.box))
        self.strands += other.strands
        self.rules += other.rules
        self.labels += other.labels


def doubt_struck(sheet: Sheet) -> None:
    """A line that strikes turned or vertical text runs down the sheet, and may be as short as one digit."""
    rules = sorted(sheet.verticals)
    places = [rule.at for rule in rules]
    for run in sheet.runs:
        if run.turn % 2 or run.right - run.left < SQUARE_OF_DIGITS * run.size:
            centre, band = (run.left + run.right) / 2, THROUGH * run.size
            run.doubtful |= any(
                min(end, run.bottom) - max(start, run.top) > (run.bottom - run.top) / 2
                for _, start, end in rules[
                    bisect_left(places, centre - band) : bisect_right(places, centre + band)
                ]
            )


def upright(sheet: Sheet) -> Sheet:
    """The sheet, turned so that its vertical writing stands upright, if many digits made it lie down."""
    votes = Counter[int]({0: 0})
    for before, run in pairwise(sheet.runs):
        across, down = run.left - before.left, run.top - before.top
        step = (down, across, -down, -across)[run.turn]  # towards the character's own foot
        if not run.turn:
            votes[0] += len(run.text) * (not run.text.isascii())
        elif run.turn == before.turn and run.size / 2 < step < 2 * run.size > abs(across) + abs(down):
            votes[run.turn] += not run.text.isascii()
    [(turn, count)] = votes.most_common(1)
    if not turn or count < LONGEST_LABEL:
        return sheet
    matrix = onto(sheet, turn)
    rules = rule_boxes(sheet.horizontals, sheet.verticals)
    return moved_sheet(sheet, matrix, sheet.box, turned_runs(sheet.runs, matrix, turn), rules)


def blocks_of(sheet: Sheet) -> tuple[list[Block], bool]:
    """The main block and then the others, and whether all the text has found a place."""
    strands = strands_of(sheet)
    main = Block(_usual_turn(strands, 0), [], sheet.box)
    tables, strands, rules = _ruled_blocks(sheet, strands, main.turn)
    ruled = [strand for table in tables for strand in table.strands]
    margins = _in_margins(strands, ruled, main.turn, sheet)
    strands = [strand for strand in strands if not any(strand in each for each in margins)]
    if main.turn == DOWN:
        _gather_strays(strands, sheet.box)
    main.strands = [strand for strand in strands if strand.turn == main.turn]
    others = [Block(each.turn, [each], each.box) for each in strands if each.turn != main.turn]
    for table in tables:
        (main.take if table.turn == main.turn else others.append)(table)
    taken = [strand.box for strand in main.strands if not strand.is_loose]
    blocks, is_placed = [main], True
    for block in _joined(others, taken):
        if block.rules or _stands_alone(block, taken):
            blocks.append(block)
        else:
            main.labels += _labels(block.strands, sheet)
            is_placed &= all(_is_in_column(x, main) or not _is_text(x) for x in block.strands)
    for block in blocks[1:]:
        area = _grown(block.box, REACH * block.strands[0].size)
        if block.turn == DOWN and block.is_vertical:
            strays = [x for x in strands if x.is_loose and not x.turn and _is_stray(x, area, taken)]
            main.strands = [x for x in main.strands if all(x is not stray for stray in strays)]
            block.strands += _gather_strays(strays, area)
        block.rules += [rule for rule in rules if _lies_in(rule, area)]
        rules = [rule for rule in rules if not _lies_in(rule, area)]
    main.rules += rules
    blocks += [Block(each[0].turn, each, union(x.box for x in each)) for each in margins if each]
    return blocks, is_placed


def sheet_of(block: Block, sheet: Sheet) -> Sheet:
    """The block alone, on a sheet that is turned to read it."""
    matrix = onto(sheet, block.turn)
    runs = [run for strand in block.strands for run in _level(strand, matrix)]
    moved = moved_sheet(sheet, matrix, sheet.box, runs, block.rules)
    for label in block.labels:
        parts = [run for strand in label for run in strand.runs]
        is_plain = not block.turn and len(label) == 1 and not any(run.turn for run in parts)
        moved.runs += (
            parts if is_plain else [label_run(parts, matrix)]
        )  # a cell reads 冬 above 期 as it stands
    return moved


def _level(strand: Strand, matrix: Matrix) -> list[Run]:
    if strand.is_vertical:
        return column_runs(strand.words, matrix)
    return turned_runs(strand.runs, matrix, strand.turn) if strand.turn else strand.runs


def _usual_turn(strands: list[Strand], default: int) -> int:
    """The way that most Japanese runs; figures are often set across it."""
    votes = Counter[int]({default: 0})
    for strand in strands:
        votes[strand.turn] += 0 if strand.is_loose else 100 * strand.letters + len(strand.text)
    return votes.most_common(1)[0][0]


def _ruled_blocks(
    sheet: Sheet, strands: list[Strand], turn: int
) -> tuple[list[Block], list[Strand], list[Box]]:
    """Each ruled table with its text, and the strands and rules that are in none."""
    tables = []
    free = set(rule_boxes(sheet.horizontals, sheet.verticals))
    found = [rule_boxes(*each) for each in networks(sheet.horizontals, sheet.verticals) if len(each[1]) > 1]
    for rules in sorted(found, key=lambda rules: _area(union(rules))):
        box = union(rules)
        inside = [strand for strand in strands if holds(box, strand.box)]
        if len(rules) < 5 or not inside or (_area(box) > FRAME * _area(sheet.box) and len(rules) < 8):
            continue  # a frame
        own = _table_turn(inside, turn)
        if own == DOWN and any(strand.is_vertical for strand in inside):
            _gather_strays(inside, box)
        labels = _labels([strand for strand in inside if strand.turn != own], sheet)
        tables.append(Block(own, [strand for strand in inside if strand.turn == own], box, rules, labels))
        strands = [strand for strand in strands if not holds(box, strand.box)]
        free -= set(rules)
    return tables, strands, sorted(free)


def _table_turn(strands: list[Strand], around: int) -> int:
    """A table runs as its prices do, however its labels are set, but vertical ones may lay figures flat."""
    prices = [strand for strand in strands if _is_price(strand)]
    usual = _usual_turn(strands, around)
    if len({price.turn for price in prices}) == 1:
        _, top, right, bottom = union(price.box for price in prices)
        heads = [
            x for x in strands if x.is_vertical and x.box[0] > right and x.box[1] < bottom and x.box[3] > top
        ]
        return DOWN if usual == DOWN and (len(heads) > 1 or (heads and around == DOWN)) else prices[0].turn
    has_lines = any(x.turn == usual and (not x.is_vertical or _is_text(x)) for x in strands)
    return usual if has_lines else around


def _is_price(strand: Strand) -> bool:
    return bool(PRICE.search(strand.text) or ("円" in strand.text and is_amount(strand.text)))


def _gather_strays(strands: list[Strand], area: Box) -> list[Strand]:
    """Among vertical writing, a character or a short number that stands alone is a column too."""
    strays = [strand for strand in strands if strand.is_loose and holds(area, strand.box)]
    for strand in strays:
        strand.turn, strand.is_loose = DOWN, False
    return strays


def _is_stray(strand: Strand, area: Box, taken: list[Box]) -> bool:
    """Whether it is near a vertical block and in no horizontal line."""
    line = (
        strand.box[0] - REACH * strand.size,
        strand.box[1],
        strand.box[2] + REACH * strand.size,
        strand.box[3],
    )
    return holds(area, strand.box) and not any(overlap(line, box) for box in taken)


def _in_margins(strands: list[Strand], ruled: list[Strand], turn: int, sheet: Sheet) -> list[list[Strand]]:
    """What is upright above and below turned or vertical text: running heads and page numbers."""
    level = next(each for each in range(4) if onto(sheet, each).inverse().then(sheet.to_view).a > 0.5)
    body = [sheet.to_view.box(strand.box) for strand in strands if strand.turn == turn]
    body += [sheet.to_view.box(strand.box) for strand in ruled]
    if turn == level or not body:
        return []
    _, top, _, bottom = union(body)
    height = sheet.to_view.box(sheet.box)[3]
    seen = [(strand, sheet.to_view.box(strand.box)) for strand in strands if strand.turn == level]
    head = [x for x, box in seen if box[3] < min(top, MARGIN * height)]
    foot = [x for x, box in seen if box[1] > max(bottom + x.size, (1 - MARGIN) * height)]
    # Single characters at the head are the numbers of clauses, which stand out from their columns.
    return [head if not all(strand.is_loose for strand in head) else [], foot]


def _joined(blocks: list[Block], taken: list[Box]) -> list[Block]:
    """Those that run one way are one block, unless the main text would then be inside it."""
    joined: list[Block] = []
    for block in blocks:
        for other in reversed(joined[-MOST_BLOCKS:]):
            box = union((block.box, other.box))
            if other.turn == block.turn and not any(holds(box, each) for each in taken):
                other.take(block)
                break
        else:
            joined.append(block)
    return joined


def _is_text(strand: Strand) -> bool:
    """Whether it is more than a label."""
    return len(strand.text) > LONGEST_LABEL or _is_price(strand) or "。" in strand.text


def _stands_alone(block: Block, taken: list[Box]) -> bool:
    return any(map(_is_text, block.strands)) and not any(overlap(_grown(block.box, -1), box) for box in taken)


def _is_in_column(strand: Strand, main: Block) -> bool:
    """Whether it is a figure laid flat in a column of vertical writing."""
    centre, is_flat = (strand.box[0] + strand.box[2]) / 2, not strand.turn and not strand.letters
    near = _grown(strand.box, strand.size)
    columns = (x.box for x in main.strands if x.is_vertical and overlap(near, x.box))
    return is_flat and any(abs(box[0] + box[2] - 2 * centre) < strand.size / 2 for box in columns)


def _labels(strands: list[Strand], sheet: Sheet) -> list[list[Strand]]:
    """Neighbours with no rule between them are the lines of one label."""
    labels: list[list[Strand]] = []
    for strand in strands:
        last = labels[-1][-1] if labels else None
        if (
            last
            and last.turn == strand.turn
            and overlap(_grown(last.box, NEIGHBOUR * strand.size), strand.box)
            and not is_walled(last.box, strand.box, sheet)
            and not (last.text[-1].isdecimal() and strand.text[0].isdecimal())
        ):
            labels[-1].append(strand)
        else:
            labels.append([strand])
    return labels


def _area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def _grown(box: Box, by: float) -> Box:
    return box[0] - by, box[1] - by, box[2] + by, box[3] + by


def _lies_in(box: Box, area: Box) -> bool:
    return union((box, area)) == area
