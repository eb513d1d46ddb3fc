"""What a picture says. It is read as a scanned page is, on a page of its own."""

import io
import warnings
from pathlib import Path

import pypdfium2 as pdfium
from PIL import Image, ImageChops, ImageOps

from extract.readers import Progress
from extract.readers.document import Content
from extract.readers.pdf import read_pdf
from extract.readers.word.drawings import Drawing
from tariffs.errors import InputError

_MOST_PIXELS = 60_000_000
_PIXELS_A_POINT = 200 / 72  # what OCR works at
_LONGEST_SIDE = 3000  # pixels
_LOWEST_LINE = 24  # points: a picture of one line is enlarged to this
_MARGIN = 8  # pixels
_INK, _VIVID = 200, 60  # of 255: the brightness of ink, and the spread of channels in a colour


def opened(data: bytes, drawing: Drawing) -> Image.Image | None:
    """As the page shows it: cropped, and on white. None if it cannot be decoded."""
    try:
        with warnings.catch_warnings(action="ignore"):
            source = Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP"))
            if source.width * source.height > _MOST_PIXELS:
                return None
            source.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
            left, top, right, bottom = (max(0, share) for share in drawing.crop)
            width, height = source.size
            shown = source.crop((left * width, top * height, (1 - right) * width, (1 - bottom) * height))
            shown = shown.convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return None
    image = Image.new("RGB", shown.size, "white")
    image.paste(shown, mask=shown)
    return image if image.width and image.height else None


def is_in_colour(image: Image.Image) -> bool:
    """Most of its ink is neither black nor grey, as in a seal or a logo."""
    red, green, blue = image.resize((96, 96)).split()
    darkest = ImageChops.darker(ImageChops.darker(red, green), blue)
    spread = ImageChops.subtract(ImageChops.lighter(ImageChops.lighter(red, green), blue), darkest)
    return 2 * sum(spread.histogram()[_VIVID:]) > sum(darkest.histogram()[:_INK])


def is_dark_table(image: Image.Image) -> bool:
    """It has a few flat shades, as no photograph has, and none of them is paper to the rest."""
    commonest = sorted(image.convert("L").histogram(), reverse=True)[:4]
    pixels = image.width * image.height
    return sum(commonest) > 0.75 * pixels and commonest[0] < 0.55 * pixels


def read_picture(image: Image.Image, drawing: Drawing, progress: Progress | None) -> Content:
    """Writing that could not be read makes its one page unread."""
    width = drawing.width or image.width * 0.75
    height = drawing.height or width * image.height / image.width
    scale = min(max(1, _LOWEST_LINE / height), _LONGEST_SIDE / _PIXELS_A_POINT / max(width, height))
    size = (max(1, round(side * scale * _PIXELS_A_POINT)) for side in (width, height))
    grey = image.convert("L").resize((next(size), next(size)), Image.Resampling.LANCZOS)
    shades = grey.histogram()
    grey = ImageOps.expand(grey, _MARGIN, max(range(256), key=shades.__getitem__))
    width, height = grey.width / _PIXELS_A_POINT, grey.height / _PIXELS_A_POINT
    with pdfium.PdfDocument.new() as document:
        page, placed = document.new_page(width, height), pdfium.PdfImage.new(document)
        placed.set_bitmap(pdfium.PdfBitmap.from_pil(grey))
        placed.set_matrix(pdfium.PdfMatrix().scale(width, height))
        page.insert_obj(placed)
        page.gen_content()
        document.save(file := io.BytesIO())
    try:
        return read_pdf(file.getvalue(), Path(drawing.name), progress)
    except InputError:
        return Content([], unread_pages={1: "no-text"})
