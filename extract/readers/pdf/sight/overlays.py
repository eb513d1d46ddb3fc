"""Text that is laid over the page and is no part of its lines: watermarks, seals, stamps, corrections."""

import math
import re
from collections import Counter
from collections.abc import Iterator

from extract.readers.document import Box
from extract.readers.pdf.calls import FLOAT, for_objects
from extract.readers.pdf.drawing import grown
from extract.readers.pdf.objects import PAPER, Colour, Shape
from extract.readers.pdf.runs import SLANT
from extract.readers.pdf.sheet import holds, overlap, union
from extract.readers.pdf.sight.scene import WIDEST_SEAL, Glyph, Scene, around_glyphs, text_of

LARGE = 2.5  # times the body size
LARGER = 1.3
PALE = 115  # contrast, of 255
OTHER_COLOUR = 60

# A figure that is no date, a word that corrects, or a sentence.
_SAYS_SOMETHING = re.compile(
    r"\d\s?[円銭%％]|\d[,，]\d{3}|(?<![\d.．])\d+[.．]\d+(?![\d.．])|^\d{1,3}$"
    r"|訂正|修正|正しく|[正誤][:：]|変更|削除|取消|抹消|無効|廃止|追加|料金|単価|端数|四捨五入|切り?[捨上]|。"
)


def says_something(text: str) -> bool:
    """Whether a stamp or note could change the text, as 写, 案 or a date cannot."""
    return _SAYS_SOMETHING.search(text) is not None


def remove_overlays(scene: Scene) -> None:
    """Their frames go too, or they would be taken for rules and strikes."""
    texts, shown = scene.objects.texts, set[Colour]()
    groups = [
        (
            texts.colours[numbers[0]],
            [x for each in numbers for x in scene.by_owner.get(texts.handles[each], ())],
        )
        for numbers in _groups(scene)
    ]
    shown.update(colour for colour, glyphs in groups if any(x not in scene.removed for x in glyphs))
    for colour, glyphs in groups:
        text = text_of(glyphs)
        is_seen = any(glyph not in scene.removed for glyph in glyphs)
        # The tiles of a watermark run off the page.
        if not (is_seen or (glyphs and colour in shown and not says_something(text))):
            continue
        box = around_glyphs(glyphs)
        scene.take_away(glyphs)
        if says_something(text):
            scene.mark("stamp", box, text)
            scene.doubt(each for glyph in glyphs for each in scene.seen_at(glyph.ink))
        else:
            scene.leave_out("watermark", box, text)
        if frames := [shape for shape in scene.objects.shapes if _frames(shape, box, colour)]:
            outer = grown(union(each for shape in frames for each in shape.boxes), 1)
            scene.objects.shapes[:] = [x for x in scene.objects.shapes if not _lies_in(x, outer, colour)]


def _groups(scene: Scene) -> Iterator[list[int]]:
    """The numbers of the text objects of each overlay. They are drawn one after another, in one colour."""
    texts = scene.objects.texts
    found, group = sorted(_slanted(scene) | _tinted(scene)), list[int]()
    for number in found:
        box = texts.boxes[number]
        reach = grown(box, min(box[2] - box[0], box[3] - box[1]))
        if group and not (
            texts.colours[number] == texts.colours[group[-1]] and overlap(reach, texts.boxes[group[-1]])
        ):
            yield group
            group = []
        group.append(number)
    if group:
        yield group


def _slanted(scene: Scene) -> set[int]:
    texts = scene.objects.texts
    matrices = for_objects("FPDFPageObj_GetMatrix", texts.handles, FLOAT, 6, whole=True)
    outers = [form.to_sheet for form in texts.forms]
    return {
        number
        for number, ((a, b, _, _, _, _), outer) in enumerate(zip(matrices, outers, strict=True))
        if ((a and b) or (outer.a and outer.b))
        and SLANT < math.degrees(math.atan2(b, a) - math.atan2(outer.b, outer.a)) % 90 < 90 - SLANT
    }


def _tinted(scene: Scene) -> set[int]:
    """Text of another colour than the body's that is large and pale, lies over it, or is in a seal."""
    texts = scene.objects.texts
    if len(set(texts.colours)) < 2 and not any(each.against(PAPER) < PALE for each in texts.colours[:1]):
        return set()
    lengths = Counter[Colour]()
    for colour, (left, top, right, bottom) in zip(texts.colours, texts.boxes, strict=True):
        lengths[colour] += round((right - left) / max(bottom - top, 1)) * (colour.against(PAPER) >= PALE)
    body, size = lengths.most_common(1)[0][0], scene.usual_size
    others = [n for n, each in enumerate(texts.colours) if _differs(each, body) and not each.is_white]
    found = {
        number
        for number in others
        if _lies_over_others(scene, number)
        or (texts.colours[number].against(PAPER) < PALE and _height(texts.boxes[number]) > 0.8 * LARGE * size)
    }
    # The rest of a tiled watermark, or of a seal, lies over nothing.
    pale = {texts.colours[number] for number in found if texts.colours[number].against(PAPER) < PALE}
    rings = [
        (shape.stroke, box)
        for shape in scene.objects.shapes
        for box in shape.boxes
        if shape.stroke and _differs(shape.stroke, body) and max(_height(box), box[2] - box[0]) < WIDEST_SEAL
        if any(holds(box, texts.boxes[number]) for number in found)
    ]
    return found | {
        number
        for number in others
        if texts.colours[number] in pale
        or any(holds(box, texts.boxes[number]) and _is_like(ink, texts.colours[number]) for ink, box in rings)
    }


def _lies_over_others(scene: Scene, number: int) -> bool:
    texts = scene.objects.texts
    box, colour = texts.boxes[number], texts.colours[number]
    under = {
        texts.handles[other]
        for other in scene.texts.meeting(grown(box, -min(_height(box), box[2] - box[0]) / 4))
        if _differs(texts.colours[other], colour)
    }
    own = (
        [each for each in scene.by_owner.get(texts.handles[number], ()) if each not in scene.removed]
        if under
        else []
    )
    return any(
        other.owner in under and _is_printed_over(glyph, other)
        for glyph in own
        for other in scene.seen_at(glyph.core if glyph.size < LARGER * scene.usual_size else glyph.ink)
    )


def _is_printed_over(glyph: Glyph, other: Glyph) -> bool:
    """A shadow is the same character again."""
    return glyph.text != other.text and overlap(glyph.box, other.core)


def _frames(shape: Shape, text: Box, colour: Colour) -> bool:
    if not (shape.stroke and _is_like(shape.stroke, colour)) or not _differs(colour, Colour(0, 0, 0)):
        return False
    return any(
        holds(box, text) and max(_height(box), box[2] - box[0]) < 2 * WIDEST_SEAL for box in shape.boxes
    )


def _lies_in(shape: Shape, frame: Box, colour: Colour) -> bool:
    ink = shape.stroke or shape.fill
    return bool(ink and _is_like(ink, colour)) and all(union((box, frame)) == frame for box in shape.boxes)


def _differs(colour: Colour, other: Colour) -> bool:
    return not _is_like(colour, other) or abs(colour.alpha - other.alpha) > OTHER_COLOUR


def _is_like(colour: Colour, other: Colour) -> bool:
    return colour._replace(alpha=PAPER.alpha).against(other) <= OTHER_COLOUR


def _height(box: Box) -> float:
    return box[3] - box[1]
