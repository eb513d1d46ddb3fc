"""Pictures of PDF pages. A page is drawn once; every crop is a window onto that picture."""

import hashlib
import io
import struct
import zlib
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import pypdfium2 as pdfium
from PIL import Image

from extract.readers.document import Box

SCALE = 1.5  # pixels a point: 108 dpi
MAX_PIXELS = 2_400  # on a side
GREYS = 4  # two bits a pixel
COLOURS = 64
INK = 200  # of 255: anything darker is print
BLANK_SHARE = 0.3  # of sampled characters that left no ink, from which a picture is no evidence

_METRES_AN_INCH = 0.0254
_STEP = 255 // (GREYS - 1)
_LEVELS = [round(grey / _STEP) for grey in range(256)]
_PALETTE = [level * _STEP for level in range(GREYS) for _ in "RGB"]


@dataclass(frozen=True, slots=True)
class Job:
    path: Path
    sha256: str
    pages: dict[int, list[Box]]  # each with the boxes of a sample of its characters


# A PNG for each page that could be drawn.
Pictures = dict[int, bytes]


def draw(job: Job) -> Pictures:
    """Nothing comes of a file that has changed since it was read, nor of a page whose font is missing."""
    try:
        data = job.path.read_bytes()
        if hashlib.sha256(data).hexdigest() != job.sha256:
            return {}
        with closing(pdfium.PdfDocument(data)) as document:
            drawn = {number: _draw_page(document, number, sample) for number, sample in job.pages.items()}
    except (OSError, pdfium.PdfiumError):
        return {}
    return {number: png for number, png in drawn.items() if png}


def _draw_page(document: pdfium.PdfDocument, number: int, sample: list[Box]) -> bytes | None:
    with closing(document[number - 1]) as page:
        scale = min(SCALE, MAX_PIXELS / max(page.get_size()))
        image = page.render(scale=scale, rev_byteorder=True, prefer_bgrx=True).to_pil()
    grey = image.convert("L") if (has_colour := _has_colour(image)) else image.getchannel("G")
    if sum(_is_blank(grey, box, scale) for box in sample) > BLANK_SHARE * len(sample):
        return None
    if not has_colour:
        return _grey_png(grey, scale)
    indexed, png = image.convert("RGB").quantize(COLOURS, Image.Quantize.FASTOCTREE), io.BytesIO()
    indexed.save(png, "PNG", dpi=(72 * scale, 72 * scale), compress_level=1, compress_type=zlib.Z_RLE)
    return png.getvalue()


def _grey_png(grey: Image.Image, scale: float) -> bytes:
    """Two bits a pixel, and no filter. Pillow's own writer takes over twice as long."""
    levels = grey.point(_LEVELS)
    levels.putpalette(_PALETTE)
    # Each row has a zero after it, which serves as the next one's filter type.
    rows = levels.tobytes("raw", "P;2", (grey.width + 3) // 4 + 1)
    packer, density = zlib.compressobj(1, strategy=zlib.Z_RLE), round(72 * scale / _METRES_AN_INCH)
    png = io.BytesIO()
    png.write(b"\x89PNG\r\n\x1a\n")
    for kind, content in (
        (b"IHDR", struct.pack(">2I5B", *grey.size, 2, 3, 0, 0, 0)),
        (b"PLTE", bytes(_PALETTE)),
        (b"pHYs", struct.pack(">2IB", density, density, 1)),
        (b"IDAT", packer.compress(b"\0" + rows[:-1]) + packer.flush()),
        (b"IEND", b""),
    ):
        png.write(
            struct.pack(">I", len(content)) + kind + content + struct.pack(">I", zlib.crc32(kind + content))
        )
    return png.getvalue()


def _has_colour(image: Image.Image) -> bool:
    few = image.resize((image.width // 3 + 1, image.height // 3 + 1), Image.Resampling.NEAREST)
    return len({few.getchannel(channel).tobytes() for channel in "RGB"}) > 1


def _is_blank(image: Image.Image, box: Box, scale: float) -> bool:
    left, top, right, bottom = (round(side * scale) for side in box)
    inner = (left + 1, top + 1, max(right - 1, left + 2), max(bottom - 1, top + 2))
    return min(image.crop(inner).tobytes()) >= INK


def size_in_points(png: Path) -> tuple[float, float]:
    with Image.open(png) as image:
        points_a_pixel = round(72 / image.info["dpi"][0], 4)
        return round(image.width * points_a_pixel, 1), round(image.height * points_a_pixel, 1)
