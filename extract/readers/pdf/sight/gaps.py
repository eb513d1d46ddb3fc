"""Closing the gaps that removed characters leave, so that a line reads as if they had never been there."""

from extract.readers.document import Box
from extract.readers.pdf.sheet import Run, union
from extract.readers.pdf.sight.scene import Glyph, Index

TOUCHING = 0.3  # font sizes
SPACED = 1.2  # between the removed characters of one stretch


def close_gaps(runs: list[Run], removed: list[Glyph]) -> None:
    """The character before a gap takes its room, or else the one after it."""
    index = Index(runs, lambda run: run.box)
    for left, top, right, bottom in _stretches(removed):
        middle, reach = (top + bottom) / 2, TOUCHING * (bottom - top)
        row = index.meeting((left - reach, middle - reach / 2, right + reach, middle + reach / 2))
        row = sorted((run for run in row if run.size < 2 * (bottom - top)), key=lambda run: run.left)
        for run, after in zip(row, [*row[1:], None], strict=False):
            run.rights[-1] = max(run.right, min(right, after.left) if after else right)
        if row:
            row[0].lefts[0] = min(row[0].left, left)


def _stretches(glyphs: list[Glyph]) -> list[Box]:
    boxes: list[Box] = []
    for glyph in sorted(glyphs, key=lambda glyph: glyph.index):
        last = boxes[-1] if boxes else None
        is_level = last and last[1] < glyph.centre[1] < last[3]
        if last and is_level and -glyph.size < glyph.box[0] - last[2] < SPACED * glyph.size:
            boxes[-1] = union((last, glyph.box))
        else:
            boxes.append(glyph.box)
    return boxes
