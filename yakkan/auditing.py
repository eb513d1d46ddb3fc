"""One audit, for the public function and the command alike. They differ in whom they tell of its progress."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from extract.batch.loader import Loader
from reports.journal import CACHE
from reports.trail import Run
from tariffs.messages import Message

if TYPE_CHECKING:
    from reports.report import Report

Progress = Callable[[Message, int, int], None]


def published(
    run: Run,
    folder: Path,
    loading: AbstractContextManager[Loader] | None = None,
    stages: AbstractContextManager[Progress] | None = None,
) -> "Report":
    with loading or nullcontext(Loader()) as loader:
        loaded = replace(loader, meanwhile=_get_ready).all(
            run.paths, run.general, pair=True, cache=folder / CACHE
        )

    from reports.audit import audit

    with stages or nullcontext(lambda *_: None) as progress:
        report = audit(loaded, folder, run, progress)
    for failure in report.failures:
        if failure not in loaded:  # the loader has told of its own
            loader.tell(failure.message)
    return report


def _get_ready() -> None:
    """What can be loaded while the documents are read."""
    from verify.checks import modules

    modules()
    import_module("reports.audit")
