"""The pictures of pages: drawn while the checks run, drawn after them, or taken from the previous report."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from extract.batch.stored_outline import StoredOutline
from extract.reading import Failure, Reading
from reports.evidence import Evidence, drawings, own_pages
from reports.publishing import Draft
from reports.site import DOCS, write_asset
from reports.workers import crew_for


@dataclass(frozen=True, slots=True)
class Drawn:
    """Pictures that workers are drawing."""

    names: set[str]  # of all that they will try
    count: int  # of jobs
    results: Iterator[dict[str, bytes] | None]
    stop: Callable[[], None]


@contextmanager
def drawing_ahead(loaded: Sequence[Reading | Failure], folder: Path) -> Iterator[Drawn]:
    """Begins on the pages of each document that was just read, unless the report in `folder` has them."""
    names = set[str]()

    def is_there(name: str) -> bool:
        with suppress(OSError):
            if (folder / DOCS / name).exists():
                return True
        names.add(name)
        return False

    fresh = (x for x in loaded if isinstance(x, Reading) and not isinstance(x.outline, StoredOutline))
    jobs = drawings((page for each in fresh for page in own_pages(each)), is_there)
    with ExitStack() as stack:
        yield Drawn(names, len(jobs), stack.enter_context(crew_for(jobs)).start(jobs), stack.close)


def put_pictures(
    evidence: Sequence[Evidence], ahead: Drawn, draft: Draft, progress: Callable[[int, int], None]
) -> None:
    """All that `evidence` shows and that can be drawn. No worker is left when it returns."""
    wanted = {name for each in evidence for name in each.picture_files()}

    def put(results: Iterator[dict[str, bytes] | None], count: int) -> None:
        for done, pictures in enumerate(results, 1):
            for name, png in (pictures or {}).items():
                if name in wanted:  # not so if its document has failed since
                    write_asset(draft, name, png)
            progress(done, count)

    def is_there(name: str) -> bool:
        if name in ahead.names:
            return True
        if is_kept := draft.reuse(f"{DOCS}/{name}"):
            draft.duplicate(f"{DOCS}/{name}", f"site/{name}")
        return is_kept

    jobs = drawings((page for each in evidence for page in each.pages()), is_there)
    put(ahead.results, ahead.count)
    ahead.stop()  # its threads would keep workers from being forked
    with crew_for(jobs) as crew:
        put(crew.start(jobs), len(jobs))
