"""Pictures of PDF pages, on request. A worker draws them, since a bad file may hang PDFium."""

import hashlib
import io
from collections.abc import Callable
from contextlib import closing, suppress
from functools import lru_cache, partial
from pathlib import Path
from threading import Lock
from typing import Any

from extract.batch.worker import Worker

Size = tuple[float, float]  # points

SCALE = 2  # pixels a point
MAX_PIXELS = 2_400  # on a side
SECONDS = 30  # for one page


class Painter:
    def __init__(self) -> None:
        self._lock = Lock()
        self._worker = _new_worker()

    def sizes(self, path: Path, sha256: str) -> list[Size]:
        """Of each page. There are none if the file has changed since it was read."""
        return self._ask(partial(_answer, path, sha256, None)) or []

    def jpeg(self, path: Path, sha256: str, page: int) -> bytes | None:
        picture: bytes | None = self._ask(partial(_answer, path, sha256, page))
        return picture

    def close(self) -> None:
        self._worker.close()

    def _ask(self, task: Callable[[object], object]) -> Any:
        with self._lock:
            if not self._worker.is_alive:
                self._worker.close()
                self._worker = _new_worker()
            with suppress(TimeoutError, ChildProcessError):
                return self._worker.call(task)
        return None


def _new_worker() -> Worker:
    return Worker(SECONDS, fork=False, is_fresh=True)


def _answer(path: Path, sha256: str, page: int | None, _progress: object) -> object:
    """In the worker, which alone loads PDFium."""
    from pypdfium2 import PdfiumError

    with suppress(OSError, PdfiumError):
        document = _opened(path, sha256)
        return _drawn(document, page) if page else [*map(document.get_page_size, range(len(document)))]
    return None


@lru_cache(2)
def _opened(path: Path, sha256: str) -> Any:
    from pypdfium2 import PdfDocument

    data = path.read_bytes()
    if hashlib.sha256(data).hexdigest() != sha256:
        raise FileNotFoundError
    document = PdfDocument(data)
    document.init_forms()
    return document


def _drawn(document: Any, number: int) -> bytes:
    """In colour, for the sake of seals and corrections in red."""
    with closing(document[number - 1]) as page:
        image = page.render(scale=min(SCALE, MAX_PIXELS / max(page.get_size()))).to_pil()
    picture = io.BytesIO()
    image.convert("RGB").save(picture, "JPEG", quality=90, subsampling=0)  # several times as quick as PNG
    return picture.getvalue()
