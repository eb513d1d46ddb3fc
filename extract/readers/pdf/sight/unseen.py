"""Text that a person does not see. A character is seen only if the page looks different without it."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from extract.readers.pdf.drawing import grown
from extract.readers.pdf.objects import PAPER
from extract.readers.pdf.sheet import holds, overlap
from extract.readers.pdf.sight.scene import Glyph, Scene, around_glyphs, stretches, text_of
from extract.readers.pdf.sight.suspects import FAINT, Suspicion, suspects, without_ink
from tariffs.page_kinds import LeftOutReason

if TYPE_CHECKING:
    from extract.readers.pdf.sight.camera import Change

SMALLEST = 2.0  # points; smaller text is a speck

# Shares of a character's ink that show.
WHOLE = 0.55
NONE = 0.2

BLEED = 0.4  # points at the edge of a character's ink that its neighbour may colour


def remove_unseen(scene: Scene, *, has_layers: bool) -> None:
    for handle in without_ink(scene.objects):
        scene.remove(scene.by_owner.get(handle, ()), "invisible")
    _remove_out_of_sight(scene)
    doubts: dict[LeftOutReason, dict[int, list[Suspicion]]] = {}
    for number, suspicions in suspects(scene, has_layers=has_layers).items():
        doubts.setdefault(suspicions[0].reason, {})[number] = suspicions
    for alike in doubts.values():  # apart, since text may be typed over text that is hidden otherwise
        _look_at(scene, alike)


def mark_blots(scene: Scene) -> None:
    """A person sees that something is there, and cannot read it or the figure that it is in."""
    settled = {
        glyph
        for glyph in scene.blotted
        if glyph in scene.removed and (scene.removed[glyph] != "covered" or scene.seen_at(glyph.core))
    }
    for glyphs in stretches(set(scene.blotted) - settled):
        box = around_glyphs(glyphs)
        scene.doubt(scene.seen_at((box[0] - BLEED, glyphs[0].core[1], box[2] + BLEED, glyphs[-1].core[3])))
        scene.mark("drawing", box, text_of(glyphs))


def mark_retyped(scene: Scene) -> None:
    """Other words where covered ones were are read, as a person reads them, and are reported."""
    for old in stretches(glyph for glyph, reason in scene.removed.items() if reason == "covered"):
        new = list(dict.fromkeys(each for glyph in old for each in scene.seen_at(glyph.core)))
        if new and text_of(new) != text_of(old):
            scene.mark("typed", around_glyphs([*old, *new]), text_of(new))


def _remove_out_of_sight(scene: Scene) -> None:
    """Outside the page, or too small."""
    sheet = scene.layer.sheet
    if any(run.size < SMALLEST or not overlap(sheet.box, run.box) for run in sheet.runs):
        scene.remove((glyph for glyph in scene.glyphs if not overlap(sheet.box, glyph.box)), "clipped")
        scene.remove((glyph for glyph in scene.glyphs if glyph.size < SMALLEST), "invisible")


def _look_at(scene: Scene, doubts: dict[int, list[Suspicion]]) -> None:
    texts = scene.objects.texts
    owned = {
        number: [each for each in scene.by_owner.get(texts.handles[number], ()) if each not in scene.removed]
        for number in doubts
    }
    if not any(owned.values()):
        return
    # PDFium gives no characters for a text that is drawn again in its place, and so stands for that one too.
    twins = [handle for handle in texts.handles if handle not in scene.by_owner]
    area = around_glyphs(glyph for glyphs in owned.values() for glyph in glyphs)
    change = scene.camera.change(area, [*(texts.handles[number] for number in doubts), *twins])
    for number, glyphs in owned.items():
        for glyph, shown in _shares_shown(scene, number, glyphs, doubts[number], change):
            reason = _reason(glyph, doubts[number])
            if shown <= NONE:
                scene.remove([glyph], reason)
            is_cut = NONE < shown < WHOLE and reason in ("covered", "clipped")
            is_under = shown <= NONE and reason == "covered"
            is_inked = shown > NONE and _is_drawn_over(scene, glyph, doubts[number], change)
            if is_cut or is_inked or (is_under and change.after.colour_at(glyph.ink).against(PAPER) > FAINT):
                scene.blotted.append(glyph)


def _shares_shown(
    scene: Scene, number: int, glyphs: list[Glyph], suspicions: list[Suspicion], change: "Change"
) -> Iterator[tuple[Glyph, float]]:
    drawn = {
        glyph: change.extent(grown(glyph.ink, -BLEED) if _is_wide(glyph) else glyph.ink)
        for glyph in glyphs
        if glyph.ink[1] < glyph.ink[3] and glyph.ink[0] < glyph.ink[2]
    }
    yield from drawn.items()
    # Where there is no font for a character, its place and its neighbours have to tell.
    colour, are_hidden = scene.objects.texts.colours[number], bool(drawn) and not any(drawn.values())
    for glyph in (each for each in glyphs if each not in drawn):
        is_faint = colour.against(change.before.colour_at(glyph.box)) < FAINT / 2
        is_hidden = any(
            _lies_under(glyph, each) if each.boxes else is_faint if each.reason == "white" else are_hidden
            for each in suspicions
        )
        yield glyph, float(not is_hidden)


def _is_drawn_over(scene: Scene, glyph: Glyph, suspicions: list[Suspicion], change: "Change") -> bool:
    """Whether a filled shape other than a seal puts ink across it."""
    if not any(
        each.reason == "covered" and any(overlap(x, glyph.core) for x in each.boxes) for each in suspicions
    ):
        return False
    return change.before.has_dark_ink(glyph.core) and not any(holds(ring, glyph.box) for ring in scene.seals)


def _is_wide(glyph: Glyph) -> bool:
    return min(glyph.ink[2] - glyph.ink[0], glyph.ink[3] - glyph.ink[1]) > 8 * BLEED


def _lies_under(glyph: Glyph, suspicion: Suspicion) -> bool:
    inside = [holds(box, glyph.box) for box in suspicion.boxes]
    return not all(inside) if suspicion.reason == "clipped" else any(inside)


def _reason(glyph: Glyph, suspicions: list[Suspicion]) -> LeftOutReason:
    fitting = (each for each in suspicions if not each.boxes or _lies_under(glyph, each))
    return next(fitting, suspicions[0]).reason
