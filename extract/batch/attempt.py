"""Loading one source of a batch, where no fault may stop the others."""

import traceback
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from extract import sources
from extract.reading import Failure, Reading
from tariffs.errors import YakkanError
from tariffs.messages import Catalogue

say = Catalogue("extract/batch")

T = TypeVar("T")
Entry = Reading | Failure
Progress = Callable[[int, int], None]

_LONGEST_CAUSE = 200


def attempt(source: str, progress: Progress) -> list[Entry]:
    """An entry for each tariff in a file. `progress(done, total)` is called for pages under OCR."""
    return entries(guarded(source, lambda: sources.load_file(source, progress)))


def entries(outcome: list[Entry] | Failure) -> list[Entry]:
    return [outcome] if isinstance(outcome, Failure) else outcome


def guarded(source: str, work: Callable[[], T]) -> T | Failure:
    try:
        return work()
    except YakkanError as error:
        return Failure(source, error.message)
    except MemoryError:
        return Failure(source, say("out-of-memory", file=source))
    except Exception as error:
        frame = traceback.extract_tb(error.__traceback__)[-1]
        cause = " ".join(f"{type(error).__name__}: {error}".split())[:_LONGEST_CAUSE]
        place = f"{Path(frame.filename).name}:{frame.lineno}"
        return Failure(source, say("unexpected", file=source, cause=cause, place=place))
