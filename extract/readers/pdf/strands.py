"""Which way the text of a sheet runs: characters that follow one another, as strands."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from operator import attrgetter

from extract.readers.document import Box
from extract.readers.pdf.shapes import LETTERS
from extract.readers.pdf.sheet import Run, Sheet, union
from extract.readers.pdf.turning import DOWN, MARKS

# In font sizes.
ACROSS = 0.6  # between the runs of a horizontal word
BELOW = 0.7  # between the characters of a column
OFF_AXIS = 0.45
OFF_AXIS_MARK = 0.95
NEXT_COLUMN = 2.2
SQUARE = 1.35  # the width of one place in a column
SQUARE_OF_DIGITS = 2.1  # 縦中横

STACKED = 2  # characters under one another from which a sheet may hold vertical writing


@dataclass(eq=False)
class Strand:
    """A stretch of one line or column. In a column, each word takes one place."""

    words: list[list[Run]]
    turn: int  # the way it runs, in quarters anticlockwise
    is_loose: bool = False  # upright and no wider than a column, so it could be part of either

    @cached_property
    def runs(self) -> list[Run]:
        return [run for word in self.words for run in word]

    @cached_property
    def box(self) -> Box:
        return union(run.box for run in self.runs)

    @cached_property
    def text(self) -> str:
        return "".join(run.text for run in self.runs)

    @property
    def size(self) -> float:
        return self.words[0][0].size

    @property
    def letters(self) -> int:
        return sum(map(len, LETTERS.findall(self.text)))

    @property
    def is_vertical(self) -> bool:
        """Whether it is vertical writing, rather than a line on its side."""
        return self.turn == DOWN and not all(run.turn for run in self.runs)


def runs_one_way(runs: list[Run]) -> bool:
    """Whether all is plainly horizontal. This is all the work that an ordinary page costs."""
    if any(map(attrgetter("turn"), runs)):
        return False
    stacked = [
        run
        for before, run in pairwise(runs)
        if len(before.text) == 1 == len(run.text) and run.top > before.top and _is_below([before], [run])
    ]
    return len(stacked) < STACKED


def strands_of(sheet: Sheet) -> list[Strand]:
    """In the order drawn."""
    chains: list[list[list[Run]]] = []
    for word in _words(sheet.runs):
        if chains and _goes_on(chains[-1][-1], word, sheet):
            chains[-1].append(word)
        else:
            chains.append([word])
    strands: list[Strand] = []
    for words in chains:
        turns = {word[0].turn for word in words}
        column = Strand(words, max(turns) or DOWN)
        is_column = turns != {0} or (len(words) > 1 and column.letters > 1)
        if is_column or (strands and _ends_column(strands[-1], column, sheet)):
            strands.append(column)
        else:
            strands += [Strand([word], 0, _fits_column(word)) for word in words]
    return strands


def _ends_column(column: Strand, rest: Strand, sheet: Sheet) -> bool:
    """Whether a character or two that stand alone are what was left over for the next column."""
    left, top, _, bottom = column.box
    return (
        column.is_vertical
        and rest.letters > 0
        and all(map(_fits_column, rest.words))
        and 0 < left - rest.box[0] < NEXT_COLUMN * rest.size
        and top - rest.size < rest.box[1] < bottom
        and not is_walled(column.box, rest.box, sheet)
    )


def _words(runs: list[Run]) -> list[list[Run]]:
    """Upright runs that stand side by side, and each turned character alone."""
    words = [runs[:1]] if runs else []
    for before, run in pairwise(runs):
        if (
            not (before.turn or run.turn)
            and abs(run.middle - before.middle) < before.size / 2
            and -before.size / 3 < run.left - before.right < ACROSS * before.size
            and not (
                len(words[-1]) == 1 == len(before.text) and run.text in MARKS and run.top > before.top + 1
            )
        ):
            words[-1].append(run)
        else:
            words.append([run])
    return words


def _fits_column(word: list[Run]) -> bool:
    width = (word[-1].right - word[0].left) / max(run.size for run in word)
    return width < SQUARE or (width < SQUARE_OF_DIGITS and not any(LETTERS.search(run.text) for run in word))


def _goes_on(before: list[Run], word: list[Run], sheet: Sheet) -> bool:
    last, run = before[-1], word[0]
    if last.turn in (0, DOWN) and run.turn in (0, DOWN):
        follows = all(x[0].turn or _fits_column(x) for x in (before, word)) and _is_below(before, word)
    else:
        gaps = (last.top - run.bottom, run.left - last.left), (last.left - run.right, run.top - last.top)
        along, aside = gaps[run.turn == 2]
        follows = last.turn == run.turn and -run.size / 2 < along < BELOW * run.size and abs(aside) < run.size
    return follows and not is_walled(last.box, run.box, sheet)


def _is_below(before: list[Run], word: list[Run]) -> bool:
    last, run = before[-1], word[0]
    size = max(last.size, run.size)
    aside = abs(word[0].left + word[-1].right - before[0].left - last.right) / 2
    has_mark = run.text in MARKS or last.text in MARKS
    least = -size if has_mark else -0.6 * min(size, last.bottom - last.top)
    most = BELOW + has_mark * OFF_AXIS
    return (
        aside < (OFF_AXIS_MARK if has_mark else OFF_AXIS) * size
        and least < run.top - last.bottom < most * size
    )


def is_walled(one: Box, other: Box, sheet: Sheet) -> bool:
    """Whether a rule runs between the centres of two boxes."""
    xs = sorted((box[0] + box[2]) / 2 for box in (one, other))
    ys = sorted((box[1] + box[3]) / 2 for box in (one, other))
    return any(
        between[0] + 2 < at < between[1] - 2 and start < along[0] and along[1] < end
        for rules, between, along in ((sheet.horizontals, ys, xs), (sheet.verticals, xs, ys))
        for at, start, end in rules
    )
