"""Loading a command's sources, with progress and messages on the terminal."""

from collections.abc import Sequence
from pathlib import Path

from extract import sources
from extract.reading import Failure, Reading
from tariffs.errors import InputError
from yakkan import terminal


def load_one(source: str, general: str | None = None) -> Reading:
    with terminal.progress(terminal.say("ocr-progress", source=source)) as report:
        reading = sources.load(source, report)
    return sources.with_general(reading, load_one(general)) if general else reading


def load_all(
    paths: Sequence[str], general: str | None = None, *, pair: bool = False, cache: Path | None = None
) -> list[Reading | Failure]:
    """In the order given, folders sorted by name. Each failure is told on standard error."""
    loaded: list[Reading | Failure] = []
    for path in paths:
        for source in sorted(map(str, Path(path).iterdir())) if Path(path).is_dir() else [path]:
            try:
                loaded.append(load_one(source, general))
            except InputError as error:
                terminal.tell(error.message)
                loaded.append(Failure(source, error.message))
    return loaded
