"""Doing a report's jobs on every core, in processes, so that a hang or a crash costs one job."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from queue import SimpleQueue
from typing import Any, TypeVar

from extract.batch.attempt import Progress
from extract.batch.pool import worker_count
from extract.batch.worker import Worker, can_fork

T = TypeVar("T")
Job = Callable[[], Any]

TIME_LIMIT = 120  # seconds for a job

_inherited: dict[int, Job] = {}  # a forked worker has its jobs already, and is told only which to do


class Crew:
    def __init__(self, jobs: Sequence[Job], count: int) -> None:
        """`jobs` are all that it may be given. Each can be pickled, and returns what it makes."""
        self._idle = SimpleQueue[tuple[Worker, bool]]()
        self._workers: list[Worker] = []
        fork = can_fork()
        _inherited.update({id(job): job for job in jobs if fork})
        try:
            for _ in range(count):  # every fork comes before the first thread
                self._idle.put((self._hire(fork=fork), fork))
        finally:
            _inherited.clear()
        self._threads = ThreadPoolExecutor(max(count, 1))
        self._is_closed = False

    def start(self, jobs: Sequence[Callable[[], T]]) -> Iterator[T | None]:
        """Begin them now, and give the results in order. None is for a job whose worker failed."""
        begun: list[Future[T | None]] = [self._threads.submit(self._do, job) for job in jobs][::-1]
        return (begun.pop().result() for _ in jobs)

    def close(self) -> None:
        self._is_closed = True
        self._threads.shutdown(wait=False, cancel_futures=True)
        for worker in self._workers:
            worker.stop()
        self._threads.shutdown()
        for worker in self._workers:
            worker.close()

    def _hire(self, *, fork: bool) -> Worker:
        self._workers.append(worker := Worker(TIME_LIMIT, fork=fork, is_fresh=True))
        return worker

    def _do(self, job: Callable[[], T]) -> T | None:
        worker, is_forked = self._idle.get()
        try:
            if not (worker.is_alive or self._is_closed):
                worker, is_forked = self._hire(fork=False), False
            result: T = worker.call(partial(_run, id(job) if is_forked else job))
            return result
        except OSError:
            return None
        finally:
            self._idle.put((worker, is_forked))


def _run(job: Job | int, _: Progress) -> Any:
    return (_inherited[job] if isinstance(job, int) else job)()


@contextmanager
def crew_for(jobs: Sequence[Job]) -> Iterator[Crew]:
    crew = Crew(jobs, worker_count(len(jobs)))
    try:
        yield crew
    finally:
        crew.close()
