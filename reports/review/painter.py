"""Pictures of PDF pages, on request. A process of its own draws them, since a bad file may hang PDFium."""

import faulthandler
import hashlib
import io
import os
import pickle
import signal
import subprocess
import sys
from contextlib import closing, suppress
from functools import lru_cache
from pathlib import Path
from threading import Lock
from typing import Any

Size = tuple[float, float]  # points

SCALE = 2  # pixels a point
MAX_PIXELS = 2_400  # on a side
SECONDS = 30  # for one page


class Painter:
    def __init__(self) -> None:
        self._lock = Lock()
        self._process: subprocess.Popen[bytes] | None = _started()

    def sizes(self, path: Path, sha256: str) -> list[Size]:
        """Of each page. There are none if the file has changed since it was read."""
        return self._ask(path, sha256, None) or []

    def jpeg(self, path: Path, sha256: str, page: int) -> bytes | None:
        picture: bytes | None = self._ask(path, sha256, page)
        return picture

    def close(self) -> None:
        if process := self._process:
            self._process = None
            process.kill()
            with suppress(OSError):
                process.communicate()

    def _ask(self, *request: object) -> Any:
        with self._lock:
            process = self._process = self._process or _started()
            assert process.stdin and process.stdout
            try:
                pickle.dump(request, process.stdin)
                process.stdin.flush()
                return pickle.load(process.stdout)
            except (EOFError, OSError, ValueError, pickle.UnpicklingError):
                self.close()
                return None


def _started() -> "subprocess.Popen[bytes]":
    return subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
    )


def _serve() -> None:
    import pypdfium2 as pdfium

    @lru_cache(2)
    def opened(path: Path, sha256: str) -> Any:
        data = path.read_bytes()
        if hashlib.sha256(data).hexdigest() != sha256:
            raise FileNotFoundError
        document = pdfium.PdfDocument(data)
        document.init_forms()
        return document

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the server hears Ctrl-C too, and stops this
    while True:
        path, sha256, page = pickle.load(sys.stdin.buffer)
        faulthandler.dump_traceback_later(SECONDS, exit=True)
        reply: object = None
        with suppress(OSError, pdfium.PdfiumError):
            document = opened(path, sha256)
            reply = _drawn(document, page) if page else [*map(document.get_page_size, range(len(document)))]
        faulthandler.cancel_dump_traceback_later()
        pickle.dump(reply, sys.stdout.buffer)
        sys.stdout.buffer.flush()


def _drawn(document: Any, number: int) -> bytes:
    """In colour, for the sake of seals and corrections in red."""
    with closing(document[number - 1]) as page:
        image = page.render(scale=min(SCALE, MAX_PIXELS / max(page.get_size()))).to_pil()
    picture = io.BytesIO()
    image.convert("RGB").save(picture, "JPEG", quality=90, subsampling=0)  # several times as quick as PNG
    return picture.getvalue()


if __name__ == "__main__":
    _serve()
