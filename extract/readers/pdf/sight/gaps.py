"""Closing the gaps that removed characters leave, so that a line reads as if they had never been there."""

from extract.readers.pdf.sheet import Run
from extract.readers.pdf.sight.scene import Glyph, Index, around_glyphs, stretches

TOUCHING = 0.3  # font sizes


def close_gaps(runs: list[Run], removed: list[Glyph]) -> None:
    """The character before a gap takes its room, or else the one after it."""
    index = Index(runs, lambda run: run.box)
    for left, top, right, bottom in map(around_glyphs, stretches(removed)):
        middle, reach = (top + bottom) / 2, TOUCHING * (bottom - top)
        row = index.meeting((left - reach, middle - reach / 2, right + reach, middle + reach / 2))
        row = sorted((run for run in row if run.size < 2 * (bottom - top)), key=lambda run: run.left)
        for run, after in zip(row, [*row[1:], None], strict=False):
            run.rights[-1] = max(run.right, min(right, after.left) if after else right)
        if row:
            row[0].lefts[0] = min(row[0].left, left)
