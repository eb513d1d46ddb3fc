"""Two or four pages printed on one sheet, each as a sheet of its own."""

import re
from dataclasses import replace
from itertools import product

from extract.readers.document import Box
from extract.readers.pdf.rows import build_rows
from extract.readers.pdf.shapes import is_amount
from extract.readers.pdf.sheet import Matrix, Run, Sheet, body_size, holds
from extract.readers.pdf.turning import moved_sheet, rule_boxes

FOLD = 0.012  # the share of the sheet, on each side of a fold, that is bare
MARGIN = 0.13  # the share of a page's height in which its number stands
LEVEL = 1.0  # font sizes
SAME_HEIGHT = 3.0  # points
SHRUNK = 7.0  # points; type this small on a sheet in quarters was reduced to fit

_DASH = "[-‐‑–—―−－ー~～]"
_PAGE_NUMBER = re.compile(
    rf"(?:{_DASH}|[(（]|p\.?|page)?(\d{{1,3}})(?:{_DASH}|[)）]|[/／]\d+)?(?:ページ|頁)?", re.I
)


def leaves_of(sheet: Sheet) -> list[Sheet]:
    """The pages on a sheet, in the order of their numbers, or else row by row from the left."""
    wide = sheet.width > sheet.height
    down, across = _is_bare(sheet, 0), _is_bare(sheet, 1)
    for columns, rows in ((2, 2), (2, 1) if wide else (1, 2)):
        if (columns == 2 and not down) or (rows == 2 and not across):
            continue
        width, height = sheet.width / columns, sheet.height / rows
        areas = [
            (x * width, y * height, (x + 1) * width, (y + 1) * height)
            for y, x in product(range(rows), range(columns))
        ]
        held = [[run for run in sheet.runs if holds(area, run.box)] for area in areas]
        found = [_number(runs, area, sheet) for runs, area in zip(held, areas, strict=True) if runs]
        numbers, heights = [each[0] for each in found if each], [each[1] for each in found if each]
        known = sorted(numbers)
        is_numbered = (
            len(known) == len(found) > 1
            and known == list(range(known[0], known[0] + len(known)))
            and max(heights) - min(heights) < SAME_HEIGHT
        )
        is_reduced = columns == 2 and 0 < body_size(sheet.runs) < SHRUNK
        could_be = bool(held[0]) and (rows == 1 or is_reduced)
        is_numbered &= could_be or len(known) >= len(areas) - 1
        is_last = len(known) == len(found) == 1 and heights[0] > height / 2
        if is_numbered or (could_be and (is_last or _are_pages(areas, held, sheet))):
            leaves = [_leaf(sheet, area, runs) for area, runs in zip(areas, held, strict=True)]
            if is_numbered:
                filled = [leaf for leaf in leaves if leaf.runs]
                leaves = [filled[numbers.index(n)] for n in known] + [x for x in leaves if not x.runs]
            return leaves
    return [sheet]


def _is_bare(sheet: Sheet, axis: int) -> bool:
    """Whether nothing lies on the fold that halves the sheet's width (0) or its height (1)."""
    length = sheet.height if axis else sheet.width
    low, high = (0.5 - FOLD) * length, (0.5 + FOLD) * length
    extents = ((x.top, x.bottom) if axis else (x.lefts[0], x.rights[-1]) for x in sheet.runs)
    return not any(start < high and end > low for start, end in extents) and not any(
        start < low and end > high and end - start < 0.97 * length
        for _, start, end in (sheet.verticals if axis else sheet.horizontals)
    )


def _number(runs: list[Run], area: Box, sheet: Sheet) -> tuple[int, float] | None:
    """The page number at the foot or the head, and how far down the page it is."""
    margin = MARGIN * (area[3] - area[1])
    for edge, outer in ((area[3], -1), (area[1], 0)):
        rows = build_rows([run for run in runs if abs(run.middle - edge) < margin and not run.turn], sheet)
        for piece in rows[outer].pieces if rows and len(rows[outer].pieces) < 3 else ():
            if found := _PAGE_NUMBER.fullmatch("".join(piece.text.split())):
                return int(found[1]), rows[outer].box[1] - area[1]
    return None


def _are_pages(areas: list[Box], held: list[list[Run]], sheet: Sheet) -> bool:
    """Whether the parts hold sentences or whole tables, and not some columns each of a wide table."""
    sentences, tops = [], []
    for area, runs in zip(areas, held, strict=True):
        rows = build_rows([run for run in runs if not run.turn], sheet)
        if not rows:
            continue
        sentences.append(sum(len(row.pieces) == 1 and row.text.endswith("。") for row in rows))
        tops.append((rows[0].box[1] - area[1]) / rows[0].size)
        is_ruled = sum(holds(area, box) for box in rule_boxes([], sheet.verticals)) > 1
        has_values = any(is_amount(row.pieces[0].text) and len(row.pieces) > 1 for row in rows)
        if not is_ruled and (has_values or not sentences[-1]):
            return False
    # With little prose, it shows in their all starting at the top margin, under no common heading.
    return bool(sentences) and (min(sentences) > 1 or (max(sentences) > 1 and max(tops) - min(tops) < LEVEL))


def _leaf(sheet: Sheet, area: Box, runs: list[Run]) -> Sheet:
    x, y = area[:2]
    moved = [
        replace(
            run,
            lefts=[left - x for left in run.lefts],
            rights=[right - x for right in run.rights],
            top=run.top - y,
            bottom=run.bottom - y,
        )
        for run in runs
    ]
    rules = [box for box in rule_boxes(sheet.horizontals, sheet.verticals) if holds(area, box)]
    return moved_sheet(sheet, Matrix(e=-x, f=-y), area, moved, rules)
