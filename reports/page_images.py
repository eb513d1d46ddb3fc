"""Pictures of PDF pages. A page is drawn once; every crop is a window onto that picture."""

import hashlib
import io
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

import pypdfium2 as pdfium
from PIL import Image

from extract.readers.document import Box

SCALE = 2  # pixels a point
MAX_PIXELS = 2_400  # on a side
GREYS = 4
INK = 200  # of 255: anything darker is print
BLANK_SHARE = 0.3  # of sampled characters that left no ink, from which a picture is no evidence
BATCH = 10  # files for one process
SECONDS = 60  # for one process, and one more for each page


@dataclass(frozen=True, slots=True)
class Job:
    path: Path
    sha256: str
    pages: dict[int, list[Box]]  # each with the boxes of a sample of its characters


# A PNG for each page that could be drawn.
Pictures = dict[int, bytes]


def draw_all(jobs: list[Job], progress: Callable[[int, int], None]) -> Iterator[tuple[Job, Pictures]]:
    cores = os.cpu_count() or 1
    size = min(BATCH, len(jobs) // cores + 1)
    batches = [jobs[start : start + size] for start in range(0, len(jobs), size)]
    pool = ThreadPoolExecutor(cores)
    try:
        drawn = chain.from_iterable(pool.map(_in_a_process, batches))
        for done, (job, pictures) in enumerate(zip(jobs, drawn, strict=True), 1):
            progress(done, len(jobs))
            yield job, pictures
    finally:
        pool.shutdown(cancel_futures=True)


def _in_a_process(jobs: list[Job]) -> list[Pictures]:
    """A file that hangs or crashes PDFium loses its own pictures, and nothing else."""
    seconds = SECONDS + sum(len(job.pages) for job in jobs)
    command = [sys.executable, "-P", "-c", f"import {__name__} as pages; pages.serve()"]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    try:
        child = subprocess.run(
            command,
            input=pickle.dumps(jobs),
            capture_output=True,
            timeout=seconds,
            check=True,
            env=environment,
        )
    except (subprocess.SubprocessError, OSError):
        return [each for job in jobs for each in _in_a_process([job])] if jobs[1:] else [{}]
    return list(pickle.loads(child.stdout))


def serve() -> None:
    pickle.dump([draw(job) for job in pickle.load(sys.stdin.buffer)], sys.stdout.buffer)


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
        image = page.render(scale=scale, grayscale=True).to_pil()
    if sum(_is_blank(image, box, scale) for box in sample) > BLANK_SHARE * len(sample):
        return None
    step = 255 // (GREYS - 1)
    indexed = image.point([round(grey / step) for grey in range(256)])
    indexed.putpalette([level * step for level in range(GREYS) for _ in "RGB"])
    png = io.BytesIO()
    indexed.save(png, "PNG", dpi=(72 * scale, 72 * scale))
    return png.getvalue()


def _is_blank(image: Image.Image, box: Box, scale: float) -> bool:
    left, top, right, bottom = (round(side * scale) for side in box)
    inner = (left + 1, top + 1, max(right - 1, left + 2), max(bottom - 1, top + 2))
    return not any(image.crop(inner).histogram()[:INK])


def size_in_points(png: Path) -> tuple[float, float]:
    with Image.open(png) as image:
        points_a_pixel = round(72 / image.info["dpi"][0], 3)
        return image.width * points_a_pixel, image.height * points_a_pixel
