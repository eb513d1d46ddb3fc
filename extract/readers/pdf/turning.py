"""Text and rules moved into coordinates in which their lines run from left to right."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from statistics import median

from extract.readers.document import Box
from extract.readers.pdf.sheet import Matrix, Rule, Run, Sheet, Turned, union

DOWN = 3  # the way that the columns of vertical writing run, in quarters anticlockwise
NEAR = 0.15  # font sizes between the characters of a run

# Marks that vertical writing sets off the middle of their column, or in half a square.
MARKS = "、。，．,.・「」『』（）〔〕︐︑︒︵︶﹁﹂﹃﹄"
_VERTICAL_FORMS = {
    code: plain
    for code in (*range(0xFE10, 0xFE19), *range(0xFE31, 0xFE49))
    if len(plain := unicodedata.normalize("NFKC", chr(code))) == 1
}
# Down a column, 1,243.50 is written 1、243・50.
_POINT = re.compile(r"(?<=\d)・(?=\d{2,4}(?![\d月日・]))")
_COMMA = re.compile(r"(?<=\d)、(?=\d{3}(?!\d))")


def onto(sheet: Sheet, turn: int) -> Matrix:
    """The map to coordinates in which lines that run `turn` quarters anticlockwise are level."""
    width, height = sheet.width, sheet.height
    return (
        Matrix(),
        Matrix(0, 1, -1, 0, height, 0),
        Matrix(-1, 0, 0, -1, width, height),
        Matrix(0, -1, 1, 0, 0, width),
    )[turn]


def moved_sheet(sheet: Sheet, matrix: Matrix, area: Box, runs: list[Run], rules: Iterable[Box]) -> Sheet:
    """A sheet as large as `area`, with runs that are already moved, and the rules that have these boxes."""
    left, top, right, bottom = matrix.box(area)
    to_view = matrix.inverse().then(sheet.to_view)
    moved = replace(sheet, width=right - left, height=bottom - top, to_view=to_view, runs=runs)
    boxes = [matrix.box(box) for box in rules]
    moved.horizontals = sorted(Rule(y, x, end) for x, y, end, low in boxes if end - x > low - y)
    moved.verticals = sorted(Rule(x, y, low) for x, y, end, low in boxes if end - x <= low - y)
    return moved


def rule_boxes(horizontals: Iterable[Rule], verticals: Iterable[Rule]) -> list[Box]:
    level = [(start, at, end, at) for at, start, end in horizontals]
    return level + [(at, start, at, end) for at, start, end in verticals]


def turned_runs(runs: list[Run], matrix: Matrix, turn: int) -> list[Run]:
    """Runs as they lie once the sheet is turned so that those of `turn` are upright."""
    moved: list[Run] = []
    for run in runs:
        for index, character in enumerate(run.text):
            left, top, right, bottom = matrix.box((run.lefts[index], run.top, run.rights[index], run.bottom))
            rest = (run.turn - turn) % 4
            spaced = run.spaced and not index
            kind = Turned if rest else Run
            _append(moved, kind(character, [left], [right], top, bottom, spaced, run.ocr, run.doubtful, rest))
    return moved


def column_runs(words: list[list[Run]], matrix: Matrix) -> list[Run]:
    """A column of vertical writing as a line. Each word takes one place in it, however it is turned."""
    boxes = [matrix.box(union(run.box for run in word)) for word in words]
    texts = ["".join(run.text for run in word) for word in words]
    plain = [index for index, text in enumerate(texts) if text not in MARKS] or range(len(words))
    middle = median((boxes[index][1] + boxes[index][3]) / 2 for index in plain)
    size = median(words[index][0].size for index in plain)
    whole = _COMMA.sub(",", _POINT.sub(".", "".join(texts).translate(_VERTICAL_FORMS)))
    moved: list[Run] = []
    for index, (word, text, (left, _, right, _)) in enumerate(zip(words, texts, boxes, strict=True)):
        if moved and text in MARKS:  # it fills the room between its neighbours, wherever its ink is
            left = moved[-1].right if left < moved[-1].right + size / 2 else left
            right = max(left + size / 4, boxes[index + 1][0]) if index + 1 < len(words) else left + size
        elif moved and moved[-1].text[-1] in MARKS + ",.()":
            left = max(left, min(moved[-1].right, right - size / 4))
        cuts = [left + (right - left) * step / len(text) for step in range(len(text) + 1)]
        run = Run(
            whole[: len(text)], cuts[:-1], cuts[1:], middle - size / 2, middle + size / 2, word[0].spaced
        )
        run.ocr, run.doubtful = word[0].ocr, any(each.doubtful for each in word)
        if (
            word[0].turn and word[0].size < 0.8 * size and boxes[index][3] < middle + size / 4
        ):  # a raised mark
            run.top, run.bottom = boxes[index][1], boxes[index][3]
        whole = whole[len(text) :]
        _append(moved, run)
    return moved


def label_run(runs: list[Run], matrix: Matrix) -> Run:
    """Text that runs across the lines around it, as in a narrow cell, as one short run at its centre."""
    left, top, right, bottom = matrix.box(union(run.box for run in runs))
    text = "".join(run.text for run in runs).translate(_VERTICAL_FORMS)
    size, middle = runs[0].size, (top + bottom) / 2
    cuts = [left + (right - left) * step / len(text) for step in range(len(text) + 1)]
    doubtful = any(run.doubtful for run in runs)
    return Run(text, cuts[:-1], cuts[1:], middle - size / 2, middle + size / 2, False, runs[0].ocr, doubtful)


def _append(runs: list[Run], run: Run) -> None:
    """Add a run, as part of the last one if it goes straight on from it."""
    last = runs[-1] if runs else None
    near = NEAR * run.size
    if (
        last
        and not (last.turn or run.turn or run.spaced)
        and last.doubtful == run.doubtful
        and run.left - last.right < near < run.left - last.lefts[-1] + near / 2
        and abs(run.top - last.top) < near / 2
        and abs(run.bottom - last.bottom) < near / 2
    ):
        last.text += run.text
        last.lefts += run.lefts
        last.rights += run.rights
    else:
        runs.append(run)
