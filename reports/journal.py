"""Renames that take effect all together or not at all, even if the process is killed among them.

No system that yakkan runs on can swap several names at once. So the moves are noted first, and a second
process watches the one that makes them, and takes them back if it dies. If both die, as in a power cut,
the next run does. That watcher runs this file, which therefore imports only the standard library.
"""

import json
import sqlite3
import subprocess
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

CACHE = ".cache"
WORK = ".yakkan-work"

_JOURNAL = f"{WORK}/journal"
_LOCK_WAIT = 2  # seconds, for the system to release the lock of a process that has died


@contextmanager
def locked(folder: Path, seconds: float = 0) -> Iterator[bool]:
    """Gives whether the lock is ours. SQLite's works on every system, and ends with its process."""
    (folder / CACHE).mkdir(parents=True, exist_ok=True)
    lock = folder / CACHE / "report.lock"
    lock.touch()
    with closing(sqlite3.connect(lock, timeout=seconds)) as connection:
        is_busy = False
        try:
            connection.execute("BEGIN EXCLUSIVE")
        except sqlite3.Error as error:
            is_busy = error.sqlite_errorcode == sqlite3.SQLITE_BUSY
        yield not is_busy


def is_inside(name: str) -> bool:
    return not Path(name).anchor and ".." not in Path(name).parts


def move(folder: Path, moves: list[tuple[str, str]]) -> None:
    """Each move is from one name in `folder` to another, which must be free by then."""
    (folder / WORK / "moves").write_text(json.dumps(moves), "utf-8")
    with _watched(folder):
        try:
            (folder / WORK / "moves").rename(folder / _JOURNAL)
            for source, destination in moves:
                (folder / source).rename(folder / destination)
            (folder / _JOURNAL).unlink()
        finally:
            undo(folder)


def undo(folder: Path) -> None:
    """Take back an unfinished set of moves, if there is one. It can itself be cut short and run again."""
    journal = folder / _JOURNAL
    if journal.exists():
        for names in reversed(json.loads(journal.read_bytes())):
            source, destination = (folder / name for name in names)
            if all(map(is_inside, names)) and destination.exists() and not source.exists():
                destination.rename(source)
        journal.unlink()


@contextmanager
def _watched(folder: Path) -> Iterator[None]:
    """The watcher is apart from the terminal, so that closing that does not end it too."""
    try:
        watcher = subprocess.Popen(
            [sys.executable, "-I", "-S", __file__, folder],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError:  # the journal alone will have to do
        yield
        return
    with watcher:
        try:
            assert watcher.stdout
            watcher.stdout.read(1)
            yield
        finally:
            watcher.kill()


def _watch(folder: Path) -> None:
    with suppress(OSError, KeyboardInterrupt):
        print(flush=True)
        sys.stdin.buffer.read()  # ends when the process that is watched does
        if (folder / _JOURNAL).exists():
            with locked(folder, _LOCK_WAIT) as is_ours:
                if is_ours:  # or else a later run has begun, and takes them back itself
                    undo(folder)


if __name__ == "__main__":
    _watch(Path(sys.argv[1]))
