"""Loading a command's sources, with progress and messages on the terminal."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from extract.batch.loader import Loader
from extract.reading import Failure, Reading
from tariffs.messages import Message
from yakkan import terminal

if TYPE_CHECKING:
    from rich.progress import Progress


def load_one(source: str, general: str | None = None) -> Reading:
    with telling_loader() as loader:
        return loader.one(source, general)


def load_all(
    paths: Sequence[str],
    general: str | None = None,
    *,
    is_output: Callable[[Path], bool] = lambda path: False,
    meanwhile: Callable[[], None] = lambda: None,
) -> list[Reading | Failure]:
    """In the order given, folders sorted by name. Each failure is told on standard error."""
    with telling_loader() as loader:
        return replace(loader, meanwhile=meanwhile).all(paths, general, is_output=is_output)


@contextmanager
def telling_loader() -> Iterator[Loader]:
    """A bar appears on a terminal at the first report. No thread draws it, so workers may still fork."""
    bar = cache(_new_bar)

    def hide() -> None:
        if bar.cache_info().currsize:
            bar().stop()
            bar.cache_clear()

    def tell(message: Message) -> None:
        hide()
        terminal.tell(message)

    def progress(doing: Message, done: float, total: int) -> None:
        if sys.stderr.isatty():
            description = terminal.text(doing)
            bar().update(
                bar().task_ids[0], description=description, completed=done, total=total, refresh=True
            )

    try:
        yield Loader(tell, progress)
    finally:
        hide()


def _new_bar() -> "Progress":
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeRemainingColumn

    bar = Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        TimeRemainingColumn(),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    bar.add_task("")
    bar.start()
    return bar
