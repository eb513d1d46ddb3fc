"""Lines through text. What they plainly strike out is deleted; anything less plain is a mark."""

import math
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import combinations, pairwise

from extract.readers.document import Box
from extract.readers.pdf.drawing import areas_of, grown
from extract.readers.pdf.objects import PAPER, THICKEST_RULE, Point
from extract.readers.pdf.sheet import Rule, around, holds, union
from extract.readers.pdf.sight.scene import Glyph, Index, Scene, around_glyphs, text_of

# Shares of a character's width that a line runs through.
STRUCK = 0.7
GRAZED = 0.3

# In points.
MEETS = 1.5  # a line that ends this near another is joined to it
STEP = 1.5
HAIR = 0.1
DASH_GAP = 2.2
DOT_GAP = 4.0
THICKEST_STRIKE = 6.0

SMALLER = 0.85
FAINT = 90  # contrast, of 255, below which a line is a background pattern
SAME_EXTENT = 0.25  # the share by which the two strokes of a cross may differ


def strike_by_rules(scene: Scene) -> None:
    """Level and upright lines. One that goes through text is no rule of a table."""
    sheet = scene.layer.sheet
    bands = {rule for rule in _bands(scene) if _may_cross(scene, rule, 0)}
    through = {
        axis: [rule for rule in _undashed(rules) if _may_cross(scene, rule, axis)]
        for axis, rules in enumerate(([*sheet.horizontals, *bands], sheet.verticals))
    }
    crossed = {
        (axis, rule): glyphs
        for axis, rules in through.items()
        for rule in rules
        if (glyphs := _along(scene, rule, axis))
    }
    if not crossed:
        return
    area = around_glyphs(glyph for glyphs in crossed.values() for glyph in glyphs)
    without_text = scene.camera.shoot(area, scene.objects.texts.handles)
    lines: dict[Glyph, list[tuple[float, float]]] = {}
    for (axis, rule), glyphs in crossed.items():
        has_ink = without_text.has_dark_ink if rule in bands else without_text.has_ink
        shown = [each for each in glyphs if has_ink(_strip(rule, each, axis))]
        if _is_border(rule, (sheet.verticals, sheet.horizontals)[axis]):
            question(scene, [each for each in shown if _share(each, [rule[1:]], axis) > GRAZED])
        else:
            for glyph in shown:
                lines.setdefault(glyph, []).append(rule[1:])
    axes = {glyph: axis for (axis, _), glyphs in crossed.items() for glyph in glyphs}
    shares = {glyph: _share(glyph, spans, axes[glyph]) for glyph, spans in lines.items()}
    _delete(scene, shares)
    for axis, rules in enumerate((sheet.horizontals, sheet.verticals)):
        gone = Index((rule for own, rule in crossed if own == axis), partial(_box, axis=axis))
        rules[:] = [
            rule for rule in rules if not any(_is_part(rule, x) for x in gone.meeting(_box(rule, axis)))
        ]


def strike_by_strokes(scene: Scene, drawn: Iterable[list[Point]] = ()) -> None:
    """Slanted and curved lines of the page, and the lines `drawn` on it with a viewer's pen."""
    own = (
        line
        for shape in scene.objects.shapes
        if shape.is_slanted and shape.stroke and shape.stroke.against(PAPER) > FAINT
        for line in shape.lines()
        if not is_closed(line)
        and (shape.is_curved or not _is_framing(line))
        and scene.texts.meeting(grown(around(line), HAIR))
    )
    strokes = [part for line in (*own, *drawn) if not is_closed(line) for part in _strokes_of(line)]
    crosses = [pair for pair in combinations(strokes[:200], 2) if _is_cross(*pair)]
    for pair in crosses:
        _cross_out(scene, union(map(around, pair)))
    for stroke in strokes:
        if not any(stroke in pair for pair in crosses):
            _strike_along(scene, stroke)


def strike_area(scene: Scene, box: Box) -> None:
    """As a viewer's tool for striking out marks it."""
    level = [glyph for glyph in scene.seen_at(box) if box[1] <= glyph.centre[1] <= box[3]]
    _delete(scene, {glyph: _share(glyph, [(box[0], box[2])], 0) for glyph in level})


def mark_replacements(scene: Scene) -> None:
    """A digit that is struck out may have the right one written above it, small or in another colour."""
    texts = scene.objects.texts
    struck = [
        glyph for glyph, reason in scene.removed.items() if reason == "struck" and glyph.text.isdecimal()
    ]
    colours = dict(zip(texts.handles, texts.colours, strict=True)) if struck else {}
    for glyph in struck:
        left, top, right, bottom = glyph.box
        around_it = scene.seen_at((left, top - glyph.size / 2, right, bottom + glyph.size / 2))
        written = [
            each
            for each in around_it
            if each.text.isdecimal()
            and not top < each.centre[1] < bottom
            and (each.size < SMALLER * glyph.size or colours[each.owner] != colours[glyph.owner])
        ]
        if written:
            scene.doubt([*written, *scene.seen_at(grown(glyph.core, glyph.size))])
            scene.mark("typed", around_glyphs([glyph, *written]), text_of(written))


def question(scene: Scene, glyphs: list[Glyph]) -> None:
    if glyphs:
        scene.doubt(glyphs)
        scene.mark("drawing", around_glyphs(glyphs), text_of(sorted(glyphs, key=lambda glyph: glyph.index)))


def _delete(scene: Scene, shares: dict[Glyph, float]) -> None:
    struck = [glyph for glyph, share in shares.items() if share >= STRUCK]
    scene.remove([*struck, *_raised_among(scene, struck)], "struck")
    question(scene, [glyph for glyph, share in shares.items() if GRAZED < share < STRUCK])


def _raised_among(scene: Scene, struck: list[Glyph]) -> Iterator[Glyph]:
    """The 3 of m³ stands above the line that strikes out the m."""
    for glyph in struck:
        right = glyph.box[2]
        for other in scene.seen_at((right, glyph.box[1], right + glyph.size / 4, glyph.centre[1])):
            is_raised = other.box[3] < glyph.box[3] - glyph.size / 5 and other.size < glyph.size
            if other.index == glyph.index + 1 and is_raised and other.text in "23":
                yield other


def _bands(scene: Scene) -> Iterator[Rule]:
    """A thick or wavy line is a low area, which may be filled with a pattern."""
    areas = (box for shape in scene.objects.shapes for box in areas_of(shape) if not shape.is_curved)
    for left, top, right, bottom in (*areas, *scene.layer.sheet.pictures):
        if THICKEST_RULE < bottom - top <= min(THICKEST_STRIKE, right - left):
            yield Rule((top + bottom) / 2, left, right)


def _undashed(rules: list[Rule]) -> list[Rule]:
    """The dots or dashes of one line as that line. No character fits between them."""
    whole: list[Rule] = []
    before = 0.0
    for rule in sorted(rules, key=lambda rule: (round(rule.at), rule.start)):
        last, length = whole[-1] if whole else None, rule.end - rule.start
        widest = DOT_GAP if max(before, length) < DOT_GAP else DASH_GAP
        if last and abs(last.at - rule.at) < HAIR and HAIR < rule.start - last.end <= widest:
            whole[-1] = last._replace(end=rule.end)
        else:
            whole.append(rule)
        before = length
    return whole


def _is_part(rule: Rule, whole: Rule) -> bool:
    return whole.start <= rule.start and rule.end <= whole.end


def _may_cross(scene: Scene, rule: Rule, axis: int) -> bool:
    """Whether it passes through the middle of a text object."""
    boxes = scene.objects.texts.boxes
    for number in scene.texts.meeting(_box(rule, axis)):
        low, high = boxes[number][1 - axis], boxes[number][3 - axis]
        if low + (high - low) / 8 < rule.at < high - (high - low) / 8:
            return True
    return False


def _along(scene: Scene, rule: Rule, axis: int) -> list[Glyph]:
    """The characters that it goes through in the direction of their line."""
    glyphs = [
        glyph
        for glyph in scene.seen_at(_box(rule, axis))
        if abs(rule.at - glyph.centre[1 - axis]) < (glyph.box[3 - axis] - glyph.box[1 - axis]) / 4
    ]
    along = [glyph for glyph in glyphs if _runs_down(scene, glyph) == bool(axis)]
    if axis and along:  # digits stand side by side in a column, each half off its middle
        reach = along[0].size / 4
        return scene.seen_at((rule.at - reach, rule.start, rule.at + reach, rule.end))
    return along


def _runs_down(scene: Scene, glyph: Glyph) -> bool:
    """Whether the characters drawn next to it stand above and below it, and none beside."""
    near = scene.all_at(grown(glyph.box, glyph.size / 2))
    steps = [
        abs(each.centre[1] - glyph.centre[1]) > abs(each.centre[0] - glyph.centre[0])
        for each in near
        if each is not glyph and abs(each.index - glyph.index) <= 3
    ]
    return bool(steps) and all(steps)


def _box(rule: Rule, axis: int) -> Box:
    at, start, end = rule
    return (at - HAIR, start, at + HAIR, end) if axis else (start, at - HAIR, end, at + HAIR)


def _strip(rule: Rule, glyph: Glyph, axis: int) -> Box:
    """Across the line, where it passes a character."""
    start, end = max(rule.start, glyph.box[axis]), min(rule.end, glyph.box[2 + axis])
    low, high = rule.at - glyph.size / 4, rule.at + glyph.size / 4
    return (low, start, high, end) if axis else (start, low, end, high)


def _share(glyph: Glyph, spans: Iterable[tuple[float, ...]], axis: int) -> float:
    low, high = glyph.box[axis], glyph.box[2 + axis]
    covered, reached = 0.0, low
    for start, end in sorted(spans):
        covered += max(0, min(end, high) - max(start, reached))
        reached = max(reached, end)
    return covered / (high - low) if high > low else 1


def _is_border(rule: Rule, crossing: list[Rule]) -> bool:
    """It runs from rule to rule, so the text may only have overflowed."""
    long = (each for each in crossing if each.end - each.start > THICKEST_STRIKE)
    met = [each.at for each in long if each.start - MEETS <= rule.at <= each.end + MEETS]
    return all(any(abs(at - end) <= MEETS for at in met) for end in (rule.start, rule.end))


def is_closed(line: list[Point]) -> bool:
    """A ring or a frame goes round things."""
    return len(line) > 3 and math.dist(line[0], line[-1]) <= MEETS and not _is_bow_tie(line)


def _is_bow_tie(line: list[Point]) -> bool:
    is_round_trip = len(line) <= 5 and math.dist(line[0], line[-1]) <= MEETS
    return is_round_trip and any(_is_cross(list(a), list(b)) for a, b in combinations(pairwise(line), 2))


def _is_framing(line: list[Point]) -> bool:
    """All level and upright: its parts are rules."""
    return all(min(abs(a[0] - b[0]), abs(a[1] - b[1])) <= 1 for a, b in pairwise(line)) and len(line) <= 5


def _strokes_of(line: list[Point]) -> list[list[Point]]:
    return [list(part) for part in pairwise(line)] if _is_bow_tie(line) else [line]


def _is_cross(one: list[Point], other: list[Point]) -> bool:
    first, second = around(one), around(other)
    slack = [SAME_EXTENT * (first[2 + axis] - first[axis]) + MEETS for axis in (0, 1)]
    slopes = [(line[-1][0] - line[0][0]) * (line[-1][1] - line[0][1]) for line in (one, other)]
    is_as_large = all(abs(first[side] - second[side]) <= slack[side % 2] for side in range(4))
    return is_as_large and slopes[0] * slopes[1] < 0


def _cross_out(scene: Scene, box: Box) -> None:
    """A cross deletes what it spans, unless it spans only a part of several lines."""
    met = scene.seen_at(grown(box, MEETS))
    inside = [glyph for glyph in met if holds(grown(box, glyph.size / 4), glyph.box)]
    if not inside:
        return
    rows = around_glyphs(inside)
    if rows[3] - rows[1] < 2 * inside[0].size:
        strike_area(scene, (box[0], rows[1], box[2], rows[3]))
        return
    beside = [each for glyph in inside for each in scene.seen_at(grown(glyph.core, glyph.size / 2))]
    if all(each in inside or not rows[1] < each.centre[1] < rows[3] for each in dict.fromkeys(beside)):
        scene.remove(inside, "struck")
    else:
        question(scene, inside)


def _strike_along(scene: Scene, stroke: list[Point]) -> None:
    box, sheet = around(stroke), scene.layer.sheet
    near = scene.seen_at(grown(box, HAIR))
    points = [point for a, b in pairwise(stroke) for point in _between(a, b)] if near else []
    crossed = [glyph for glyph in near if any(holds(glyph.core, point * 2) for point in points)]
    corners = (
        any(abs(rule.at - point[axis]) <= MEETS for rule in rules)
        for point in (stroke[0], stroke[-1])
        for axis, rules in enumerate((sheet.verticals, sheet.horizontals))
    )
    if not crossed or (all(corners) and not any(glyph.text.isdecimal() for glyph in crossed)):
        return  # it divides a table's corner cell
    row, size = around_glyphs(crossed), max(glyph.size for glyph in crossed)
    keeps_to_a_row = (
        row[3] - row[1] < 1.5 * size and row[1] - size / 2 < box[1] and box[3] < row[3] + size / 2
    )
    if keeps_to_a_row and box[2] - box[0] > size / 4:
        strike_area(scene, (box[0], row[1], box[2], row[3]))
    else:
        question(scene, crossed)


def _between(start: Point, end: Point) -> Iterator[Point]:
    steps = min(int(math.dist(start, end) / STEP) + 1, 1000)
    for step in range(steps + 1):
        yield start[0] + (end[0] - start[0]) * step / steps, start[1] + (end[1] - start[1]) * step / steps
