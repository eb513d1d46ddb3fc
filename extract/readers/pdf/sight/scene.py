"""One page under examination: its objects and characters, and what has been found out about them."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby, repeat
from typing import TYPE_CHECKING, Generic, TypeVar

import pypdfium2 as pdfium

from extract.readers.document import Box, LeftOut, Mark
from extract.readers.pdf.calls import DOUBLE, FLOAT, address, for_characters, pointers
from extract.readers.pdf.objects import Objects
from extract.readers.pdf.runs import SCALES, SLANT, Style, lost_form, style_at
from extract.readers.pdf.sheet import DESCENT, Matrix, body_size, holds, overlap, union
from extract.readers.pdf.text_layer import TextLayer
from tariffs.page_kinds import LeftOutReason, MarkKind

if TYPE_CHECKING:
    from extract.readers.pdf.sight.camera import Camera

SPACED = 1.2  # font sizes between two characters of one stretch
NARROWEST_SEAL, WIDEST_SEAL = 18, 150  # points
SEAL_SHAPE = 1.7  # the longer side against the shorter
HUE = 60  # of 255, between the channels of a coloured ink

T = TypeVar("T")

_KANJI_DIGITS = frozenset("〇一二三四五六七八九十百千万")
_NO_CHARACTER = "\u200b"


@dataclass(slots=True, eq=False)
class Glyph:
    index: int  # among the page's characters
    text: str
    box: Box  # its square
    ink: Box  # empty where this machine has no font for it
    owner: int  # the handle of its text object

    @property
    def size(self) -> float:
        return max(self.box[2] - self.box[0], self.box[3] - self.box[1])

    @property
    def centre(self) -> tuple[float, float]:
        return (self.box[0] + self.box[2]) / 2, (self.box[1] + self.box[3]) / 2

    @property
    def core(self) -> Box:
        """The middle, which nothing crosses by accident."""
        (x, y), (left, top, right, bottom) = self.centre, self.box
        across, down = 0.3 * (right - left), 0.25 * (bottom - top)
        return x - across, y - down, x + across, y + down


class Index(Generic[T]):
    """Things by their height on the page."""

    def __init__(self, things: Iterable[T], box_of: Callable[[T], Box]) -> None:
        self._entries = sorted(((box_of(thing), thing) for thing in things), key=lambda entry: entry[0][1])
        self._tops = [box[1] for box, _ in self._entries]
        self._tallest = max((box[3] - box[1] for box, _ in self._entries), default=0)

    def meeting(self, box: Box) -> list[T]:
        near = slice(bisect_left(self._tops, box[1] - self._tallest), bisect_right(self._tops, box[3]))
        return [thing for own, thing in self._entries[near] if overlap(own, box)]


@dataclass
class Scene:
    page: pdfium.PdfPage
    layer: TextLayer
    objects: Objects
    removed: dict[Glyph, LeftOutReason | None] = field(default_factory=dict)  # None: it is no part of a line
    doubted: list[Glyph] = field(default_factory=list)
    blotted: list[Glyph] = field(default_factory=list)  # half hidden, or under ink
    _left_out: list[LeftOut] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)

    @cached_property
    def texts(self) -> Index[int]:
        """The text objects' numbers. They tell cheaply whether the characters are worth fetching."""
        boxes = self.objects.texts.boxes
        return Index(range(len(boxes)), boxes.__getitem__)

    @property
    def characters(self) -> str:
        """The page's, with nothing in the place of those that were removed."""
        if not self.removed:
            return self.layer.characters
        characters = list(self.layer.characters)
        for glyph in self.removed:
            characters[glyph.index] = _NO_CHARACTER
        return "".join(characters)

    @cached_property
    def seals(self) -> list[Box]:
        """Coloured rings and rounded frames of a seal's size."""
        inks = ((shape, shape.stroke or shape.fill) for shape in self.objects.shapes if shape.is_curved)
        coloured = (shape for shape, ink in inks if ink and max(ink[:3]) - min(ink[:3]) > HUE)
        return [box for shape in coloured for box in shape.boxes if is_seal_shaped(box)]

    @cached_property
    def usual_size(self) -> float:
        return body_size(self.layer.sheet.runs)

    @cached_property
    def glyphs(self) -> list[Glyph]:
        return list(self._glyphs())

    @cached_property
    def by_owner(self) -> dict[int, list[Glyph]]:
        owned: dict[int, list[Glyph]] = {}
        for glyph in self.glyphs:
            owned.setdefault(glyph.owner, []).append(glyph)
        return owned

    @cached_property
    def camera(self) -> "Camera":
        from extract.readers.pdf.sight.camera import Camera  # Pillow is slow to import

        return Camera(self.page, self.layer.sheet)

    @cached_property
    def _index(self) -> Index[Glyph]:
        return Index(self.glyphs, lambda glyph: glyph.box)

    def all_at(self, box: Box) -> list[Glyph]:
        """The characters that a box meets, in the order drawn."""
        return sorted(self._index.meeting(box), key=lambda glyph: glyph.index)

    def seen_at(self, box: Box) -> list[Glyph]:
        return [glyph for glyph in self.all_at(box) if glyph not in self.removed]

    def remove(self, glyphs: Iterable[Glyph], reason: LeftOutReason) -> None:
        for glyph in glyphs:
            self.removed.setdefault(glyph, reason)

    def take_away(self, glyphs: Iterable[Glyph]) -> None:
        self.removed.update(dict.fromkeys(glyphs))

    def restore(self, glyphs: Iterable[Glyph]) -> None:
        for glyph in glyphs:
            self.removed.pop(glyph, None)

    def doubt(self, glyphs: Iterable[Glyph]) -> None:
        """The figures among them can no longer be relied on."""
        self.doubted += [glyph for glyph in glyphs if glyph.text.isdecimal() or glyph.text in _KANJI_DIGITS]

    def leave_out(self, reason: LeftOutReason, box: Box, text: str = "") -> None:
        sheet = self.layer.sheet
        self._left_out.append(LeftOut(reason, text, sheet.number, box=sheet.to_view.box(box)))

    def mark(self, kind: MarkKind, box: Box, text: str) -> None:
        sheet = self.layer.sheet
        self.marks.append(Mark(kind, text, sheet.number, box=sheet.to_view.box(box)))

    def left_out(self) -> list[LeftOut]:
        """With one entry for each stretch of characters that were removed for one reason."""
        found, sheet = [], self.layer.sheet
        for reason, same in groupby(self.glyphs if self.removed else (), self.removed.get):
            if reason and (glyphs := list(same)):
                box = sheet.to_view.box(around_glyphs(glyphs))
                found.append(LeftOut(reason, text_of(glyphs), sheet.number, box=box))
        return found + self._left_out

    def _glyphs(self) -> Iterator[Glyph]:
        handle, characters = self.layer.text_page.raw, self.layer.characters
        indexes = [index for index, character in enumerate(characters) if not character.isspace()]
        styles: dict[int, tuple[Style, Matrix]] = {}
        has_forms = any(form.enclosing for form in self.objects.texts.forms)
        for index, owner, loose, (left, right, bottom, top), origin in zip(
            indexes,
            pointers("FPDFText_GetTextObject", repeat(address(handle)), indexes),
            for_characters("FPDFText_GetLooseCharBox", handle, indexes, FLOAT, 4, whole=True),
            for_characters("FPDFText_GetCharBox", handle, indexes, DOUBLE, 4),
            for_characters("FPDFText_GetCharOrigin", handle, indexes, DOUBLE, 2),
            strict=True,
        ):
            if owner not in styles:
                form = lost_form(handle, index) if has_forms else None
                moved = form.then(self.layer.to_sheet) if form else self.layer.to_sheet
                styles[owner] = style_at(handle, index, self.layer.turn), moved
            style, to_sheet = styles[owner]
            ink = to_sheet.box((left, bottom, right, top))
            square = _square(to_sheet.box(loose), ink, to_sheet.point(*origin)[1], style)
            yield Glyph(index, characters[index], square, ink, owner)


def is_seal_shaped(box: Box) -> bool:
    short, long = sorted((box[2] - box[0], box[3] - box[1]))
    return short >= NARROWEST_SEAL and long <= min(WIDEST_SEAL, SEAL_SHAPE * short)


def text_of(glyphs: Iterable[Glyph]) -> str:
    return "".join(glyph.text for glyph in glyphs)


def stretches(glyphs: Iterable[Glyph]) -> list[list[Glyph]]:
    """In the order drawn, cut where the next is not beside the last."""
    found: list[list[Glyph]] = []
    for glyph in sorted(glyphs, key=lambda glyph: glyph.index):
        last = found[-1][-1].box if found else None
        is_level = last and last[1] < glyph.centre[1] < last[3]
        if last and is_level and -glyph.size < glyph.box[0] - last[2] < SPACED * glyph.size:
            found[-1].append(glyph)
        else:
            found.append([glyph])
    return found


def around_glyphs(glyphs: Iterable[Glyph]) -> Box:
    return union(glyph.box for glyph in glyphs)


def _square(loose: Box, ink: Box, baseline: float, style: Style) -> Box:
    """A font's own box may be far taller than its characters."""
    bottom = baseline + DESCENT * style.size
    square = loose[0], bottom - style.size, loose[2], bottom
    is_to_scale = style.size and SCALES[0] < (loose[3] - loose[1]) / style.size < SCALES[1]
    is_upright = abs(style.angle) <= SLANT and (ink[1] == ink[3] or holds(square, ink))
    return square if is_to_scale and is_upright else loose
