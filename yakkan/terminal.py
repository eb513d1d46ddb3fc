"""The terminal: its language, results on standard output, messages and progress on standard error."""

import codecs
import errno
import json
import locale
import os
import re
import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from tariffs.causes import of_system
from tariffs.errors import InputError
from tariffs.messages import Catalogue, Lang, Message

say = Catalogue("yakkan/cli")

# A document's text must not be able to move the cursor or recolour the terminal.
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


# The name of an encoding error handler that writes m3 for m³ on a console that lacks it, such as CP932.
NEAREST = "yakkan-nearest"
_SPELLINGS = {"≤": "<=", "≥": ">=", "→": "->", "−": "-", "–": "-", "—": "-", "×": "x", "÷": "/", "…": "..."}


def _nearest(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lacking = error.object[error.start : error.end]
    spelt = "".join(_SPELLINGS.get(char) or unicodedata.normalize("NFKC", char) for char in lacking)
    return spelt.encode("ascii", "replace").decode(), error.end


codecs.register_error(NEAREST, _nearest)


@dataclass
class _Settings:
    lang: Lang = "en"


settings = _Settings()


def locale_language() -> Lang:
    names = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, names), None) or locale.getlocale()[0] or ""
    return "ja" if name.lower().startswith("ja") else "en"


def text(message: Message | str) -> str:
    return _CONTROL.sub(" ", message if isinstance(message, str) else message.render(settings.lang))


@contextmanager
def _writing() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        # The reader, such as `head`, has seen enough. Windows calls that an invalid argument.
        if isinstance(error, BrokenPipeError) or (os.name == "nt" and error.errno == errno.EINVAL):
            raise SystemExit(1) from None
        raise InputError(say("output-unwritable", cause=of_system(error))) from None


def show(message: Message | str = "") -> None:
    """A line of results for a person, in the console's own encoding."""
    with _writing():
        sys.stdout.write(text(message) + "\n")


def flush() -> None:
    with _writing():
        sys.stdout.flush()


def tell(message: Message | str) -> None:
    """One line on standard error. If that cannot be written, the work goes on, and the status tells."""
    with suppress(OSError):
        sys.stderr.write(text(message).replace("\n", " ") + "\n")


def emit(data: str) -> None:
    """Results for a program: UTF-8 with newlines on every system, unless a person is watching."""
    with _writing():
        if sys.stdout.isatty():
            sys.stdout.write(data)
        else:
            sys.stdout.flush()
            sys.stdout.buffer.write(data.encode(errors="backslashreplace"))
            sys.stdout.buffer.flush()


def emit_json(data: object) -> None:
    emit(json.dumps(data, ensure_ascii=False, indent=2) + "\n")


@contextmanager
def progress(description: Message | str) -> Iterator[Callable[[int, int], None]]:
    """Gives `report(done, total)`. A bar appears on the first report, and only on a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
    task = bar.add_task(escape(text(description)))

    def report(done: int, total: int) -> None:
        bar.update(task, completed=done, total=total)
        bar.start()

    try:
        yield report
    finally:
        if bar.live.is_started:
            bar.stop()
