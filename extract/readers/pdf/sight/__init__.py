"""From what a page holds to what a person sees on it.

suspects, unseen   text that does not show
overlays           watermarks, seals and stamps made of text
strikes            lines and crosses through text
annotations        what was added in a viewer
pasted             pictures and stamps over or beside text

Each looks at the page's objects first, and has the page drawn only where they leave a doubt.
"""

from typing import NamedTuple

from extract.readers.document import Box
from extract.readers.pdf.drawing import add_drawing
from extract.readers.pdf.sheet import holds
from extract.readers.pdf.sight.annotations import Annotation, apply_annotations
from extract.readers.pdf.sight.gaps import close_gaps
from extract.readers.pdf.sight.overlays import remove_overlays
from extract.readers.pdf.sight.pasted import judge_pictures
from extract.readers.pdf.sight.scene import Index, Scene
from extract.readers.pdf.sight.strikes import mark_replacements, strike_by_rules
from extract.readers.pdf.sight.unseen import mark_blots, mark_retyped, remove_unseen


class Sight(NamedTuple):
    written: list[Box]  # the areas that show writing and hold no text
    is_ocr_layer: bool = False  # the sheet's text is not seen, and stands for a scan of the page


def look_at(scene: Scene, annotations: list[Annotation], *, has_layers: bool) -> Sight:
    """Leaves on the scene's sheet only the text and the rules that a person reads."""
    sheet = scene.layer.sheet
    remove_unseen(scene, has_layers=has_layers)
    remove_overlays(scene)
    add_drawing(scene.objects, sheet)
    whole = sheet.runs
    _read_again(scene)
    written, pictures = _written_areas(scene)
    if written == [sheet.box] and len(scene.removed) > len(scene.glyphs) / 2:
        sheet.runs = whole
        scene.removed.clear()
        scene.marks.clear()
        apply_annotations(scene, annotations)
        return Sight(written, is_ocr_layer=True)
    removed = dict(scene.removed)
    _take_covered_rules(scene, written)
    strike_by_rules(scene)
    mark_retyped(scene)
    judge_pictures(scene, pictures, written)
    apply_annotations(scene, annotations)
    mark_blots(scene)
    mark_replacements(scene)
    if scene.removed != removed:
        _read_again(scene)
    if scene.doubted:
        runs = Index(sheet.runs, lambda run: run.box)
        for run in (run for glyph in scene.doubted for run in runs.meeting(glyph.core)):
            run.doubtful = True
    return Sight(written)


def _read_again(scene: Scene) -> None:
    layer = scene.layer
    if scene.removed or layer.is_edited:
        layer.gather(scene.characters)
        close_gaps(layer.sheet.runs, [x for x, reason in scene.removed.items() if reason])


def _written_areas(scene: Scene) -> tuple[list[Box], list[Box]]:
    """And all the pictures, with the strips of one joined."""
    sheet = scene.layer.sheet
    if not (sheet.pictures or sheet.outlines):
        return [], []
    from extract.readers.pdf.pictures import joined, written_areas  # Pillow is slow to import

    return written_areas(scene.page, sheet), joined(sheet.pictures)


def _take_covered_rules(scene: Scene, written: list[Box]) -> None:
    """A picture that is pasted over a table brings rules of its own."""
    sheet = scene.layer.sheet
    for area in written if scene.removed else ():
        if any(scene.removed.get(glyph) == "covered" for glyph in scene.all_at(area)):
            sheet.horizontals = [
                x for x in sheet.horizontals if not holds(area, (x.start, x.at, x.end, x.at))
            ]
            sheet.verticals = [x for x in sheet.verticals if not holds(area, (x.at, x.start, x.at, x.end))]
