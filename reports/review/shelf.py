"""The files that may be opened, each read once in the background and again when it changes."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from queue import SimpleQueue
from threading import Event, Thread

from extract import sources
from extract.batch.attempt import Entry, entries, guarded
from extract.batch.folders import folders_given, listed
from extract.batch.pool import time_limit
from extract.batch.worker import Worker
from extract.parts import file_and_choice
from extract.readers.document import Document
from extract.reading import Failure
from reports.review.words import say
from tariffs.errors import InputError
from tariffs.messages import Message


@dataclass(eq=False)
class File:
    """One state of a file on disk."""

    source: str
    stamp: object
    is_read: Event
    found: Sequence[Entry] = ()  # what it says by itself
    pages: tuple[int, int] | None = None  # done and in all, under OCR


class Shelf:
    def __init__(self, paths: Sequence[str], general: str | None = None) -> None:
        self.paths, self.general = list(paths), general
        self.folders = folders_given(paths)
        self.files: dict[str, File] = {}
        self.passed_over: list[Message] = []
        self._limit = time_limit()
        self._waiting = SimpleQueue[File | None]()
        self._worker: Worker | None = None
        Thread(target=self._read_all, daemon=True).start()

    @property
    def home(self) -> Path:
        """Where dropped documents and the report go."""
        named = (Path(file_and_choice(each)[0]) for each in self.paths)
        return next(iter(self.folders), None) or next((x.parent for x in named if x.is_file()), Path())

    def admits(self, path: Path) -> bool:
        """Whether it lies in a folder that was given or beside a file that was, wherever its links lead."""
        named = [Path(file_and_choice(each)[0]) for each in (*self.paths, self.general) if each]
        real = _real(path)
        return any(real.is_relative_to(_real(each)) for each in self.folders) or any(
            real == _real(each) or real.parent == _real(each.parent) for each in named if each.is_file()
        )

    def add(self, path: Path) -> None:
        if not self.folders and str(path) not in self.paths:
            self.paths.append(str(path))
        self.search()

    def search(self) -> None:
        """Look for new files, and forget those that are gone."""
        told: list[Message] = []
        found = listed([*self.paths, *filter(None, [self.general])], told.append, lambda _: False)
        names = [file_and_choice(each)[0] for each in found if isinstance(each, str)]
        failures = [x.message for x in found if isinstance(x, Failure) and x.message.key != "empty-folder"]
        self.files = {name: self._current(name) for name in dict.fromkeys(names)}
        others = [
            say("not-tariffs", **each.arguments) if each.key == "passed-over" else each for each in told
        ]
        self.passed_over = [*others, *failures]

    def look(self) -> None:
        """Start on those that have changed."""
        self.files = {name: self._current(name) for name in self.files}

    def close(self) -> None:
        self._waiting.put(None)
        if self._worker:
            self._worker.stop()

    def _current(self, source: str) -> File:
        stamp = _stamp(source)
        if (known := self.files.get(source)) and known.stamp == stamp:
            return known
        file = File(source, stamp, Event())
        self._waiting.put(file)
        return file

    def _read_all(self) -> None:
        while file := self._waiting.get():
            file.found = entries(guarded(file.source, partial(self._read, file)))
            file.is_read.set()
        if self._worker:
            self._worker.close()

    def _read(self, file: File) -> list[Entry]:
        path = Path(file.source)
        if path.exists() and not self.admits(path):
            raise InputError(say("outside", file=file.source))
        if sources.is_data(file.source):
            return [sources.data(file.source)]
        if self._worker and not self._worker.is_alive:
            self._worker.close()
        if not (self._worker and self._worker.is_alive):
            self._worker = Worker(self._limit, fork=False)
        read = self._worker.read(file.source, lambda *pages: setattr(file, "pages", pages), interpret=False)
        return sources.unsettled(file.source, read) if isinstance(read, Document) else entries(read)


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _stamp(source: str) -> object:
    try:
        status = Path(source).stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
