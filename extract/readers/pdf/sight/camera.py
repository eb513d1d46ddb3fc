"""Parts of a page as a viewer shows them, with and without some of its objects."""

import hashlib
from collections.abc import Collection
from functools import cached_property, reduce

import pypdfium2 as pdfium
from PIL import Image, ImageChops, ImageStat
from pypdfium2 import raw

from extract.readers.document import Box
from extract.readers.pdf.calls import pointer_to
from extract.readers.pdf.objects import Colour
from extract.readers.pdf.pictures import turn_of
from extract.readers.pdf.sheet import Sheet
from extract.readers.pdf.sight.scene import HUE

SCALE = 2  # pixels a point
MOST_PIXELS = 8_000_000

# Of 255.
NOTICEABLE = 12
PALE = 110  # the most contrast that a watermark has
INK = 40


_MARGIN = 4  # points


class Shot:
    def __init__(self, image: Image.Image, left: float, top: float, scale: float) -> None:
        self.image, self._left, self._top, self._scale = image, left, top, scale

    def with_image(self, image: Image.Image) -> "Shot":
        return Shot(image, self._left, self._top, self._scale)

    def crop(self, box: Box) -> Image.Image:
        """Never empty."""
        left, right = (round((x - self._left) * self._scale) for x in box[::2])
        top, bottom = (round((y - self._top) * self._scale) for y in box[1::2])
        return self.image.crop((left, top, max(right, left + 1), max(bottom, top + 1)))

    def colour_at(self, box: Box) -> Colour:
        return Colour(*map(round, ImageStat.Stat(self.crop(box)).mean))

    def has_dark_ink(self, box: Box) -> bool:
        """Whether it has strokes that stand out as print does, unlike a highlighter's or a watermark's."""
        [(darkest, lightest)] = ImageStat.Stat(self.crop(box).convert("L")).extrema
        return bool(lightest - darkest > PALE)

    def has_ink(self, box: Box) -> bool:
        """Whether it is anything but one flat colour."""
        return any(high - low > INK for low, high in ImageStat.Stat(self.crop(box)).extrema)


class Change:
    """What something adds to the page."""

    def __init__(self, before: Shot, after: Shot) -> None:
        self.before, self.after = before, after
        self._contrast = _strongest(ImageChops.difference(before.image, after.image))
        self._changed = after.with_image(self._contrast.point(_over(NOTICEABLE)))

    def extent(self, box: Box) -> float:
        """The share of a box that the changes in it reach over."""
        part = self._changed.crop(box)
        left, top, right, bottom = part.getbbox() or (0, 0, 0, 0)
        return (right - left) * (bottom - top) / (part.width * part.height)

    def inks(self, box: Box) -> bool:
        """Whether it puts ink across a box."""
        return self._darker.crop(box).getbbox() is not None

    def erases(self, box: Box) -> bool:
        return self._lighter.crop(box).getbbox() is not None

    @property
    def is_nothing(self) -> bool:
        return self._changed.image.getbbox() is None

    @property
    def adds_ink(self) -> bool:
        return self._darker.image.getbbox() is not None

    @property
    def is_pale(self) -> bool:
        return self._contrast.point(_over(PALE)).getbbox() is None

    @property
    def is_coloured(self) -> bool:
        means = ImageStat.Stat(self.after.image, self._darker.image).mean if self.adds_ink else [0]
        return max(means) - min(means) > HUE

    @property
    def digest(self) -> str:
        """Tells it from others, as the key of a person's confirmation."""
        return f"#{hashlib.sha256(self._darker.image.tobytes()).hexdigest()[:8]}"

    @cached_property
    def _darker(self) -> Shot:
        darker = _strongest(ImageChops.subtract(self.before.image, self.after.image))
        return self.after.with_image(darker.point(_over(INK)))

    @cached_property
    def _lighter(self) -> Shot:
        lighter = reduce(ImageChops.darker, ImageChops.subtract(self.after.image, self.before.image).split())
        return self.after.with_image(lighter.point(_over(PALE)))


class Camera:
    def __init__(self, page: pdfium.PdfPage, sheet: Sheet) -> None:
        self._page, self._sheet = page, sheet

    def shoot(self, box: Box, without: Collection[int] = (), *, annotated: bool = False) -> Shot:
        """The part of the page around a box. `without` are the handles of objects."""
        width, height = self._sheet.width, self._sheet.height
        left, top = (
            max(0, min(int(at - _MARGIN), int(end) - _MARGIN))
            for at, end in zip(box, (width, height), strict=False)
        )
        right, bottom = min(width, max(box[2], left) + _MARGIN), min(height, max(box[3], top) + _MARGIN)
        scale = min(SCALE, (MOST_PIXELS / ((right - left) * (bottom - top))) ** 0.5)
        margins = left, height - bottom, width - right, top
        _switch(without, on=False)
        try:
            bitmap = self._page.render(scale, turn_of(self._sheet), margins, draw_annots=annotated)
        finally:
            _switch(without, on=True)
        return Shot(bitmap.to_pil().convert("RGB"), left, top, scale)

    def change(self, box: Box, objects: Collection[int], without: Collection[int] = ()) -> Change:
        """What some objects add to the page."""
        return Change(self.shoot(box, [*objects, *without]), self.shoot(box, without))

    def change_by_annotations(self, box: Box) -> Change:
        return Change(self.shoot(box), self.shoot(box, annotated=True))


def _switch(handles: Collection[int], *, on: bool) -> None:
    for handle in handles:
        raw.FPDFPageObj_SetIsActive(pointer_to(handle), on)


def _strongest(image: Image.Image) -> Image.Image:
    return reduce(ImageChops.lighter, image.split())


def _over(level: int) -> list[int]:
    return [255 * (shade > level) for shade in range(256)]
