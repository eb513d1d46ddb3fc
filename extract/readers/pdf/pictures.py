"""Finding the parts of a page that show writing but hold no text: scans, pasted tables, outlined letters."""

from array import array
from collections.abc import Iterable
from itertools import groupby

import pypdfium2 as pdfium
from PIL import Image, ImageChops, ImageDraw, ImageOps

from extract.readers.document import Box
from extract.readers.pdf.sheet import Sheet, holds, overlap, union

NARROWEST = 0.2  # of the page's width
LOWEST = 8  # points
WHOLE_PAGE = 0.6  # of its area
SOLID = 0.3  # the share of an area that its pictures fill; a frame of dotted rules fills less
BACKDROP = 200  # characters over a picture that make it a background
OUTLINES = 40  # drawn shapes from which they may be letters
MOST_PICTURES = 500

INK = 50  # of 255, darker than the paper
STROKES = 10  # changes between ink and paper along a row of text
FEWEST_STROKES = 4
RULE = 0.6  # the share of ink in a row
PHOTOGRAPH = 0.5  # the share of ink in the whole
TEXT_HEIGHT = 4  # points
WIDEST_LOGO = 320  # points
LOGO_LINES = 2


def written_areas(page: pdfium.PdfPage, sheet: Sheet) -> list[Box]:
    """The areas that need OCR: the whole page, or pictures on it. Blank pages and logos need none."""
    areas = [
        box
        for box in joined(sheet.pictures)
        if overlap(box, sheet.box)
        and box[2] - box[0] >= NARROWEST * sheet.width
        and box[3] - box[1] >= LOWEST
        and sum(_area(part) for part in sheet.pictures if holds(box, part)) > SOLID * _area(box)
        and sum(len(run.text) for run in sheet.runs if holds(box, run.box)) < BACKDROP
    ]
    if len(sheet.outlines) >= OUTLINES:
        areas = joined([*areas, union(sheet.outlines)])
    if any(_area(box) > WHOLE_PAGE * _area(sheet.box) for box in areas):
        areas = [sheet.box]
    if not areas:
        return []
    image = render(page, sheet, 1, without_text=True)
    return [box for box in areas if _shows_writing(image.crop(_clipped(box, sheet)), box == sheet.box)]


def render(page: pdfium.PdfPage, sheet: Sheet, scale: float, *, without_text: bool) -> Image.Image:
    """The sheet in grey, at `scale` pixels a point."""
    image: Image.Image = page.render(scale, turn_of(sheet), grayscale=True).to_pil().convert("L")
    pen = ImageDraw.Draw(image)
    for run in sheet.runs if without_text else ():
        left, top, right, bottom = run.box
        pen.rectangle(
            [scale * x for x in (left - 1, top - 1, max(left, right) + 1, bottom + 1)],
            fill=_paper(image, run.box, scale),
        )
    return image


def turn_of(sheet: Sheet) -> int:
    """The degrees by which a picture of the page has to be turned to match the sheet."""
    view = sheet.to_view
    return {(1, 0): 0, (0, -1): 90, (-1, 0): 180, (0, 1): 270}[round(view.a), round(view.b)]


def may_be_lettering(image: Image.Image) -> bool:
    """Whether a small picture has a line of strokes, if only of a few characters."""
    return _lines_in(image, FEWEST_STROKES)[0] > 0


def _paper(image: Image.Image, box: Box, scale: float) -> int:
    left, top, right, bottom = (round(scale * side) for side in box)
    return max(
        (
            shade
            for shade, count in enumerate(
                image.crop((left, top, max(left, right) + 1, bottom + 1)).histogram()
            )
            if count
        ),
        default=255,
    )


def _area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def _clipped(box: Box, sheet: Sheet) -> Box:
    return max(0, box[0]), max(0, box[1]), min(sheet.width, box[2]), min(sheet.height, box[3])


def joined(pictures: list[Box]) -> list[Box]:
    """Pictures that touch as one, since scanners and printer drivers cut an image into strips."""
    if len(pictures) > MOST_PICTURES:
        return [union(pictures)]
    areas: list[Box] = []
    for box in sorted(pictures, key=lambda box: box[1]):
        reach = (box[0] - 1, box[1] - 1, box[2] + 1, box[3] + 1)
        areas = [x for x in areas if not overlap(x, reach)] + [
            union([box, *(x for x in areas if overlap(x, reach))])
        ]
    return areas


def _shows_writing(image: Image.Image, is_page: bool) -> bool:
    """Whether there are lines of small strokes, and more to them than a logo has."""
    lines, ruled = _lines_in(image, STROKES)
    return lines > (0 if is_page or ruled or image.width > WIDEST_LOGO else LOGO_LINES)


def _lines_in(image: Image.Image, strokes: int) -> tuple[int, bool]:
    """How many lines of so many strokes there are, and whether there are rules."""
    if not image.width or not image.height:
        return 0, False
    shades = image.histogram()
    paper = max(range(256), key=shades.__getitem__)
    if paper < 128:
        image, paper = ImageOps.invert(image), 255 - paper
    ink = image.point(lambda shade: 255 if shade < paper - INK else 0)
    rows = _row_shares(ink)
    if sum(rows) > PHOTOGRAPH * len(rows):
        return 0, False
    changes = _row_shares(ImageChops.difference(ink, ImageChops.offset(ink, 1, 0)))
    lines = sum(height >= TEXT_HEIGHT for height in _bands(share * ink.width >= strokes for share in changes))
    return lines, len(_bands(share > RULE for share in rows)) > 1


def _row_shares(ink: Image.Image) -> list[float]:
    means = ink.convert("F").resize((1, ink.height), Image.Resampling.BOX)
    return [mean / 255 for mean in array("f", means.tobytes())]


def _bands(rows: Iterable[bool]) -> list[int]:
    return [len(list(band)) for inked, band in groupby(rows) if inked]
