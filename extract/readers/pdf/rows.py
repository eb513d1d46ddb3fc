"""Runs into rows of text: one baseline, cut into pieces at wide gaps."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise
from statistics import median

from extract.readers.document import Box, Line
from extract.readers.edges import Edges
from extract.readers.pdf.raised import TOUCHING, on_baseline
from extract.readers.pdf.shapes import AUTOSPACE, KANA, LETTERS, MARKER, SCRIPT_CHANGE
from extract.readers.pdf.sheet import Frame, Run, Sheet, box_of, union

# In font sizes.
SAME_ROW = 0.48  # between the middles of two runs
SPACE = 0.19
COLUMN_GAP = 0.7
SPACED_COLUMN_GAP = 1.4  # where space characters make the gap: more than one full-width space
SPREAD_GAP = 4  # between the letters of a label spread over its cell: 区　　分
OVERPRINT = 0.15
RUBY_GAP = 0.5

# As shares of the neighbour's size.
RUBY_SIZE = 0.65
MIXED_SIZES = 1.4  # a tall brace must not gather the lines that it stands beside

_RUBY = re.compile(f"[{KANA}]+")
_NARROW_MARKS = "、。，．・：（）「」『』【】〔〕"  # half of their square is empty, and may be overlapped


@dataclass(slots=True)
class Row:
    """A printed line outside ruled tables, as the pieces between its wide gaps."""

    pieces: list[Line]
    box: Box
    size: float
    page: int
    column: tuple[float, float]  # the left and right of the page, or of the column of text that it is in
    y: float = 0  # its middle, counted on through columns and pages
    rules_above: list[tuple[float, float]] = field(default_factory=list)  # the left and right of each
    frame: Frame | None = None  # what its box refers to, if not to the whole sheet
    beside: bool = False  # it belongs to one of several tables that stand side by side

    @property
    def text(self) -> str:
        return "\t".join([piece.text for piece in self.pieces])

    def line(self) -> Line:
        return joined(self.pieces)


def joined(pieces: list[Line]) -> Line:
    """Pieces of one row as a line, with a tab for each gap."""
    if len(pieces) == 1:
        return pieces[0]
    edges = list(pieces[0].edges or ())
    for piece in pieces[1:]:
        edges += [(edges[-1][1], box_of(piece)[0]), *(piece.edges or ())]
    return Line(
        "\t".join(piece.text for piece in pieces),
        pieces[0].page,
        box=union(map(box_of, pieces)),
        edges=Edges(*zip(*edges, strict=True)),
        ocr=any(piece.ocr for piece in pieces),
        doubtful=any(piece.doubtful for piece in pieces),
    )


def build_rows(runs: list[Run], sheet: Sheet, spread_gap: float = SPREAD_GAP) -> list[Row]:
    groups = _by_baseline(on_baseline(runs))
    rows = []
    for index, (main, members) in enumerate(groups):
        below = groups[index + 1][0] if index + 1 < len(groups) else main
        if main.bottom - main.top <= RUBY_SIZE * (below.bottom - below.top) and _is_ruby(members, below):
            continue
        if len(members) > 1:
            members.sort(key=lambda run: run.lefts[0])
            members = _without_overprints(members)
            if any(run.bottom != main.bottom for run in members):
                # Again by position, for marks that were drawn apart from their word or that lead it.
                members = on_baseline(on_baseline(members)[::-1])[::-1]
        walls = [rule.at for rule in sheet.verticals if rule.start < main.middle < rule.end]
        pieces = [_piece(part, sheet) for part in _split(members, main.size, walls, spread_gap)]
        if len(pieces) > 1 and MARKER.fullmatch(pieces[0].text):
            pieces[:2] = [joined(pieces[:2])]
        box = union(map(box_of, pieces)) if len(pieces) > 1 else box_of(pieces[0])
        rows.append(Row(pieces, box, main.size, sheet.number, (0, sheet.width)))
    return rows


def _by_baseline(runs: list[Run]) -> list[tuple[Run, list[Run]]]:
    """Runs that share a row, from the top down, each row with the run that sets its size and height."""
    groups: list[tuple[Run, list[Run]]] = []
    for run in sorted(runs, key=lambda run: run.top + run.bottom):
        if groups:
            main, members = groups[-1]
            if run.top == main.top and run.bottom == main.bottom:
                members.append(run)
                continue
            small, large = sorted((run.size, main.size))
            if run.middle - main.middle <= SAME_ROW * min(large, small * MIXED_SIZES):
                members.append(run)
                if len(run.text) * run.size**4 > len(main.text) * main.size**4:
                    groups[-1] = (run, members)
                continue
        groups.append((run, [run]))
    return groups


def _is_ruby(runs: list[Run], below: Run) -> bool:
    return all(
        run.size <= RUBY_SIZE * below.size
        and below.top - run.bottom < RUBY_GAP * below.size
        and _RUBY.fullmatch(run.text)
        for run in runs
    )


def _without_overprints(runs: list[Run]) -> list[Run]:
    """Drop a character printed again in the same place. Different characters in one place are doubtful."""
    if all(run.lefts[0] - before.lefts[-1] > OVERPRINT * run.size for before, run in pairwise(runs)):
        return runs
    letters = [
        replace(run.cut(index, index + 1), spaced=run.spaced and index == 0)
        for run in runs
        for index in range(len(run.text))
    ]
    letters.sort(key=lambda letter: letter.left)
    kept: list[Run] = []
    for letter in letters:
        near = OVERPRINT * letter.size
        if any(other.text == letter.text and letter.left - other.left <= near for other in kept[-3:]):
            continue
        if kept and letter.left < (kept[-1].left + kept[-1].right) / 2 - near / 2:
            letter.doubtful |= letter.text not in _NARROW_MARKS and kept[-1].text not in _NARROW_MARKS
        kept.append(letter)
    return kept


def _split(runs: list[Run], size: float, walls: list[float], spread_gap: float) -> list[list[Run]]:
    def walled(before: Run, run: Run) -> bool:
        return any(before.lefts[-1] < wall < run.rights[0] for wall in walls)

    parts = [[runs[0]]]
    if len(runs) == 1:
        return parts
    for before, run in pairwise(runs):
        near = run.lefts[0] - before.rights[-1] < (SPACED_COLUMN_GAP if run.spaced else COLUMN_GAP) * size
        if near and not (walls and walled(before, run)):
            parts[-1].append(run)
        else:
            parts.append([run])
    merged = parts[:1]
    for part in parts[1:]:
        spread = all(len(run.text) == 1 and LETTERS.match(run.text) for run in merged[-1][-2:] + part)
        # A change of font can leave each letter of a close-set word in a run of its own.
        is_word = any(run.left - before.right < TOUCHING * size for before, run in pairwise(part))
        last = merged[-1][-1]
        if (
            spread
            and not is_word
            and part[0].left - last.right < spread_gap * size
            and not walled(last, part[0])
        ):
            merged[-1] += part
        else:
            merged.append(part)
    return merged


def _letter_spacing(runs: list[Run]) -> float:
    """The usual gap between two Japanese letters, which justification widens."""
    gaps = [
        run.lefts[0] - before.rights[-1]
        for before, run in pairwise(runs)
        if not run.spaced and LETTERS.fullmatch(before.text[-1] + run.text[0])
    ]
    if not gaps:
        return 0
    touching = sum(len(word) - 1 for run in runs for word in LETTERS.findall(run.text))
    return max(0, median(gaps + [0] * touching))


def _piece(runs: list[Run], sheet: Sheet) -> Line:
    first = runs[0]
    text, lefts, rights = first.text, first.lefts[:], first.rights[:]
    top, bottom, ocr, doubtful = first.top, first.bottom, first.ocr, first.doubtful
    spacing = _letter_spacing(runs) if len(runs) > 1 else 0
    for run in runs[1:]:
        gap = (run.lefts[0] - rights[-1] - spacing) / (bottom - top)
        if run.spaced:
            space = gap > SPACE / 2
        elif sheet.autospaced and SCRIPT_CHANGE.match(text[-1] + run.text[0]):
            space = gap > AUTOSPACE
        else:
            space = gap > SPACE
        if space:
            text += " "
            lefts.append(rights[-1])
            rights.append(run.lefts[0])
        text += run.text
        lefts += run.lefts
        rights += run.rights
        top, bottom = min(top, run.top), max(bottom, run.bottom)
        ocr, doubtful = ocr or run.ocr, doubtful or run.doubtful
    box = (lefts[0], top, rights[-1], bottom)
    return Line(text, sheet.number, box=box, edges=Edges(lefts, rights), ocr=ocr, doubtful=doubtful)
