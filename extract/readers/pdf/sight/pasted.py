"""Pictures and stamps that are put on a page: decoration, a seal, or something that may correct the text."""

from typing import TYPE_CHECKING

from extract.readers.document import Box
from extract.readers.pdf.drawing import grown
from extract.readers.pdf.objects import is_thin
from extract.readers.pdf.sheet import holds, overlap
from extract.readers.pdf.sight.scene import Glyph, Scene, is_seal_shaped

if TYPE_CHECKING:
    from extract.readers.pdf.sight.camera import Change

SMALLEST = 6  # points; a bullet is no larger
HIGHEST_SLIP = 60  # points; a higher picture is a drawing or a photograph, unless it is written on
MARGIN = 0.07  # of the page's height: what stands there is a letterhead


def judge_pictures(scene: Scene, areas: list[Box], written: list[Box]) -> None:
    """`areas` are the pictures, and `written` those that will be read by OCR or reported as unread."""
    sheet = scene.layer.sheet
    for area in areas:
        if (
            is_thin(area)
            or max(area[2] - area[0], area[3] - area[1]) <= SMALLEST
            or not overlap(area, sheet.box)
        ):
            continue
        is_written = any(holds(each, area) for each in written)
        parts = [each for each in scene.objects.pictures if holds(area, each.box)]
        orders = [scene.objects.texts.orders[number] for number in scene.texts.meeting(grown(area, -1))]
        last = max((each.order for each in parts), default=0)
        is_over_text = any(order < last for order in orders)
        is_in_margin = area[3] < MARGIN * sheet.height or area[1] > (1 - MARGIN) * sheet.height
        if is_over_text or not (is_written or orders or is_in_margin):
            change = scene.camera.change(area, [each.handle for each in parts])
            judge(scene, area, change, is_written=is_written)
        elif not is_written:
            scene.leave_out("decoration", area)


def judge(scene: Scene, area: Box, change: "Change", name: str = "", *, is_written: bool = False) -> None:
    """`change` is what it does to the page, and `name` what it is known to say."""
    near = scene.all_at(area) if scene.texts.meeting(area) else []
    hidden = [each for each in near if scene.removed.get(each) == "covered" or change.erases(each.core)]
    hidden = [each for each in hidden if scene.removed.get(each, "covered") == "covered"]
    crossed = [each for each in near if each not in scene.removed and change.inks(each.core)]
    scene.blotted = [each for each in scene.blotted if each not in near]  # they are settled here
    if is_seal_shaped(area) and change.is_coloured and not any(change.erases(each.core) for each in near):
        scene.restore(hidden)
        scene.leave_out("watermark", area, name)
    elif not (change.adds_ink or (hidden and change.after.has_ink(area))):
        scene.remove(hidden, "covered")  # it only whites them out
        scene.leave_out("decoration", area)
    elif hidden:
        _replace(scene, hidden, is_written=is_written)
        scene.mark("stamp", area, name or change.digest)
    elif change.is_pale:
        scene.leave_out("watermark", area, name)
    elif crossed or name or (area[3] - area[1] <= HIGHEST_SLIP and _has_strokes(change, area)):
        scene.doubt(crossed)
        scene.mark("stamp", area, name or change.digest)
    else:
        scene.leave_out("decoration", area)


def _replace(scene: Scene, hidden: list[Glyph], *, is_written: bool) -> None:
    """A figure that is pasted over stays in its place, unread, so that a person can give its value."""
    if is_written or not any(glyph.text.isdecimal() for glyph in hidden):
        scene.remove(hidden, "covered")
    else:
        scene.restore(hidden)
        scene.doubt(hidden)


def _has_strokes(change: "Change", area: Box) -> bool:
    from extract.readers.pdf.pictures import may_be_lettering

    return may_be_lettering(change.after.crop(area).convert("L"))
