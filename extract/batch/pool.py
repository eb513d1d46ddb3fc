"""Reading documents on every core. One thread of the parent waits on each worker."""

import os
import sys
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from importlib import import_module
from queue import Empty, SimpleQueue
from threading import Thread

from extract.batch.attempt import Entry, entries, guarded, say
from extract.batch.worker import Worker, can_fork, seldom_collecting
from extract.readers.document import Document
from extract.reading import Failure
from extract.sources import extracted
from tariffs.errors import InputError

TIME_LIMIT = 60  # seconds for a document
MOST_WORKERS = 32
_INTERPRETER = (
    "extract.ledger.corrections",
    "extract.interpret",
    "extract.structure.binding",
    "extract.structure.revised",
)
_LARGEST_SETTING = 1_000_000
_INTERRUPT_POLL = 0.2  # seconds; Windows cannot interrupt a wait that has no end

Pages = tuple[str, int, int]  # a source under OCR, with its pages done and in all


def read_in_workers(
    sources: Sequence[str],
    on_pages: Callable[[str, int, int], None],
    meanwhile: Callable[[], None],
    is_busy: bool = False,
) -> Iterator[list[Entry]]:
    """The entries of each file, as each is finished. Both callbacks are called in the caller's thread.

    A lone PDF's worker only reads it. The parent loads the interpreter in that time, and does the rest,
    unless it `is_busy` with more of its own.
    """
    count = worker_count(len(sources))
    is_lone = not is_busy and len(sources) == 1 and sources[0].lower().endswith(".pdf")
    pool = _Pool(sources, time_limit(), interpret=not is_lone)
    try:
        with seldom_collecting():
            for module in () if is_lone else (*_INTERPRETER, "extract.readers.pdf"):
                import_module(module)  # before a fork, so that the parent and its workers pay once
            pool.start(count)
            for module in _INTERPRETER:
                import_module(module)
            meanwhile()
            for _ in sources:
                while isinstance(event := pool.next_event(), tuple):
                    on_pages(*event)
                if isinstance(event, Document):
                    event = guarded(sources[0], partial(extracted, sources[0], event))
                yield entries(event)
    finally:
        pool.close()


class _Pool:
    def __init__(self, sources: Sequence[str], time_limit: float, *, interpret: bool) -> None:
        self._interpret = interpret
        self._waiting = deque(sources)
        self._time_limit = time_limit
        self._events = SimpleQueue[list[Entry] | Failure | Document | Pages | Exception]()
        self._workers: list[Worker] = []
        self._threads: list[Thread] = []

    def start(self, count: int) -> None:
        fork = can_fork()
        for _ in range(count):  # every fork comes before the first thread
            self._workers.append(Worker(self._time_limit, fork=fork))
        for slot in range(count):
            thread = Thread(target=self._feed, args=(slot,), daemon=True)
            thread.start()
            self._threads.append(thread)

    def next_event(self) -> list[Entry] | Failure | Document | Pages:
        while True:
            try:
                event = self._events.get(timeout=_INTERRUPT_POLL)
            except Empty:
                continue
            if isinstance(event, Exception):
                raise event
            return event

    def _feed(self, slot: int) -> None:
        try:
            while source := self._take():
                if not self._workers[slot].is_alive:
                    dead, self._workers[slot] = self._workers[slot], Worker(self._time_limit, fork=False)
                    dead.close()
                progress = partial(self._on_pages, source)
                self._events.put(self._workers[slot].read(source, progress, interpret=self._interpret))
        except Exception as error:
            self._events.put(error)

    def _take(self) -> str | None:
        try:
            return self._waiting.popleft()
        except IndexError:
            return None

    def _on_pages(self, source: str, done: int, total: int) -> None:
        self._events.put((source, done, total))

    def close(self) -> None:
        self._waiting.clear()
        for worker, thread in zip(self._workers, self._threads, strict=False):
            worker.stop()
            thread.join()
        for worker in self._workers:
            worker.close()


def worker_count(jobs: int) -> int:
    return min(jobs, max(1, int(_setting("YAKKAN_WORKERS", min(_cores(), MOST_WORKERS)))))


def time_limit() -> float:
    return _setting("YAKKAN_TIME_LIMIT", TIME_LIMIT)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _setting(name: str, default: float) -> float:
    text = os.environ.get(name)
    try:
        value = float(text or default)
    except ValueError:
        value = 0
    if not 0 < value <= _LARGEST_SETTING:
        raise InputError(say("bad-setting", name=name, value=text, default=default))
    return value
