"""A process that reads or draws documents for its parent, so that a hang or a crash costs one file.

`multiprocessing` is not used: where it cannot fork it runs the caller's script again, and its pools
cannot tell which file killed a worker. The pickles here pass only between a parent and its own child.
"""

import faulthandler
import gc
import os
import pickle
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import fields
from functools import partial
from importlib import import_module
from operator import attrgetter
from pathlib import Path
from typing import IO, Any, NoReturn

from extract.batch.attempt import Entry, Progress, attempt, guarded, say
from extract.readers import read_document
from extract.readers.document import Document, Line
from extract.reading import Failure

OCR_ALLOWANCE = 5  # time limits for one page under OCR, which a slow or busy machine needs
_CLOCK_SLACK = 0.05  # seconds
_OBJECTS_BETWEEN_COLLECTIONS = 200_000
_LINE_FIELDS = attrgetter(*(field.name for field in fields(Line)))

_started: "list[_Forked]" = []


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """Outlines are many small objects that all stay alive; looking for garbage among them costs a fifth."""
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


def can_fork() -> bool:
    """Forking saves starting Python again, but is safe only on Linux and with no other thread, even in C."""
    with suppress(OSError):
        return sys.platform == "linux" and len(list(Path("/proc/self/task").iterdir())) == 1
    return False


def head_start() -> None:
    """Fork the next worker now, to load the PDF libraries while this process loads the command line's."""
    if sys.platform == "linux" and can_fork() and len(os.sched_getaffinity(0)) > 1:
        _started.append(_Forked(preload=("extract.readers.pdf", "extract.readers.pdf.fonts.miner")))


class Worker:
    """The parent's end. Start it in one thread; `stop` may come from another."""

    def __init__(self, time_limit: float, *, fork: bool, is_fresh: bool = False) -> None:
        """One that `is_fresh` is forked now, if at all, and so has all that its parent has."""
        self._time_limit = time_limit
        self._process: _Forked | subprocess.Popen[bytes] = (
            _started.pop() if _started and not is_fresh else _Forked() if fork else _spawned()
        )
        assert self._process.stdin and self._process.stdout
        self._requests, self._replies = self._process.stdin, self._process.stdout
        self.is_alive = True

    def read(self, source: str, progress: Progress, *, interpret: bool) -> list[Entry] | Failure | Document:
        try:
            entry: list[Entry] | Failure | Document = self.call(partial(_read, source, interpret), progress)
        except TimeoutError as error:
            return Failure(source, say("hung", file=source, seconds=f"{error.args[0]:g}"))
        except ChildProcessError:
            return Failure(source, say("crashed", file=source))
        return entry

    def call(self, task: Callable[[Progress], object], progress: Progress = lambda *_: None) -> Any:
        """Raises TimeoutError with the seconds that were allowed, or ChildProcessError."""
        last_heard, allowed = time.monotonic(), self._time_limit
        try:
            _send(self._requests, (task, self._time_limit))
            while isinstance(reply := pickle.load(self._replies), tuple):
                last_heard, allowed = time.monotonic(), self._time_limit * OCR_ALLOWANCE
                progress(*reply)
        except (EOFError, OSError, pickle.UnpicklingError):
            self.is_alive = False
            timed_out = time.monotonic() - last_heard > allowed - _CLOCK_SLACK
            raise TimeoutError(allowed) if timed_out else ChildProcessError() from None
        return reply[0]

    def stop(self) -> None:
        self._process.kill()

    def close(self) -> None:
        self.stop()
        self._process.wait()
        for stream in (self._requests, self._replies):
            with suppress(OSError):
                stream.close()


class _Forked:
    """As much of `subprocess.Popen` as a worker needs."""

    def __init__(self, preload: tuple[str, ...] = ()) -> None:
        if sys.platform != "linux":
            raise NotImplementedError
        (child_in, parent_out), (parent_in, child_out) = os.pipe(), os.pipe()
        self._pid = os.fork()
        if self._pid == 0:
            os.close(parent_in)
            os.close(parent_out)
            _serve(child_in, child_out, preload)
        os.close(child_in)
        os.close(child_out)
        self.stdin: IO[bytes] = os.fdopen(parent_out, "wb")
        self.stdout: IO[bytes] = os.fdopen(parent_in, "rb")

    def kill(self) -> None:
        if self._pid and sys.platform == "linux":
            with suppress(ProcessLookupError):
                os.kill(self._pid, signal.SIGKILL)

    def wait(self) -> None:
        pid, self._pid = self._pid, 0
        with suppress(ChildProcessError):
            os.waitpid(pid, 0)


def _spawned() -> "subprocess.Popen[bytes]":
    # -P: the working folder holds the user's files, and nothing in it is to be imported.
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "extract.batch.worker"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
    )


def _serve(requests_fd: int, replies_fd: int, preload: tuple[str, ...] = ()) -> NoReturn:
    """The child's end: answer each request with OCR progress, if any, and then the result."""
    try:
        nowhere = os.open(os.devnull, os.O_WRONLY)
        for descriptor in (1, 2):  # what a library prints reaches neither the parent's pipe nor the user
            os.dup2(nowhere, descriptor)
        faulthandler.disable()
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent hears Ctrl-C too, and stops its workers
        gc.freeze()  # what a forked child inherits is its parent's to collect
        with (
            seldom_collecting(),
            os.fdopen(requests_fd, "rb") as requests,
            os.fdopen(replies_fd, "wb") as replies,
        ):
            for module in preload:
                import_module(module)
            while True:
                task, time_limit = pickle.load(requests)
                _answer(task, time_limit, replies, nowhere)
    finally:
        os._exit(0)  # a forked child must not run its parent's clean-up


def _answer(task: Callable[[Progress], object], time_limit: float, replies: IO[bytes], nowhere: int) -> None:
    def restart_clock(seconds: float) -> None:
        # This watchdog is a C thread: it ends the process even in a loop inside PDFium, or with no parent.
        faulthandler.dump_traceback_later(seconds, exit=True, file=nowhere)

    def progress(done: int, total: int) -> None:
        _send(replies, (done, total))
        restart_clock(time_limit * OCR_ALLOWANCE)

    restart_clock(time_limit)
    result = task(progress)
    faulthandler.cancel_dump_traceback_later()
    _send(replies, [result])


def _read(source: str, interpret: bool, progress: Progress) -> list[Entry] | Failure | Document:
    if interpret:
        return attempt(source, progress)
    return guarded(source, partial(read_document, Path(source), progress))


def _send(stream: IO[bytes], message: object) -> None:
    pickler = pickle.Pickler(stream, pickle.HIGHEST_PROTOCOL)
    pickler.dispatch_table = {Line: lambda line: (Line, _LINE_FIELDS(line))}  # the default is far slower
    pickler.dump(message)
    stream.flush()


if __name__ == "__main__":
    _serve(os.dup(0), os.dup(1))
