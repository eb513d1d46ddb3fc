"""The PDF reader.

text_layer + objects          ->  what the page holds; fonts, whether its characters are true
sight + drawing, or ocr       ->  a Sheet of the text and rules that a person sees
page (rows, ruled)            ->  rows and ruled tables in reading order
flow                          ->  lines and tables (furniture, aligned, continuation, wrapping)
"""

from collections.abc import Callable
from pathlib import Path

import pypdfium2 as pdfium

from extract.readers.document import Content
from extract.readers.pdf.flow import assemble
from extract.readers.pdf.opening import LIMITS, LimitError, open_pdf, say, within
from extract.readers.pdf.reader import Reader
from tariffs.errors import InputError


def read_pdf(data: bytes, path: Path, progress: Callable[[int, int], None] | None = None) -> Content:
    """`progress(done, total)` counts the pages that go through OCR."""
    try:
        with open_pdf(data, path) as document:
            within("pages", len(document))
            reader = Reader(document, data)
            pages = reader.read(progress)
        blocks, furniture = assemble(pages)
        unread = dict(sorted(reader.unread.items()))
        return Content(blocks, unread, [*reader.left_out, *furniture], reader.marks)
    except LimitError as error:
        raise InputError(say(f"limit-{error.limit}", file=path, limit=f"{LIMITS[error.limit]:,}")) from None
    except (pdfium.PdfiumError, RecursionError):
        raise InputError(say("damaged", file=path)) from None
