"""Putting a new report in the place of the previous one, without touching anyone else's files.

A report is built in a hidden folder and then moved into place. A manifest lists what was written, with
hashes: only a file that is listed and unchanged is ever replaced or removed. The moves are noted in a
journal first, so that they can be undone if one fails, or by the next run if this one is killed among them.
"""

import hashlib
import json
import os
import shutil
import sqlite3
from collections.abc import Collection, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from tariffs.causes import of_system
from tariffs.errors import InputError
from tariffs.io.files import require_folder
from tariffs.messages import Catalogue

say = Catalogue("reports/audit")

MANIFEST = ".yakkan-report.json"
CACHE = ".cache"
_WORK = ".yakkan-work"


@dataclass(frozen=True, slots=True)
class Draft:
    """A report being written into `folder`, with the previous report's untouched files to reuse."""

    folder: Path
    target: Path
    previous: dict[str, str]  # hashes by relative path

    def write(self, name: str, content: str | bytes) -> None:
        self._prepared(name).write_bytes(content.encode() if isinstance(content, str) else content)

    def is_unchanged(self, name: str) -> bool:
        return name in self.previous and self.previous[name] == _digest(self.folder / name)

    def reuse(self, name: str) -> bool:
        """Take a file over from the previous report, if that has it."""
        if name in self.previous:
            shutil.copyfile(self.target / name, self._prepared(name))
        return name in self.previous

    def duplicate(self, name: str, copy: str) -> None:
        """A second name for a large file, which takes no more room where the file system allows."""
        try:
            os.link(self.folder / name, self._prepared(copy))
        except OSError:
            shutil.copyfile(self.folder / name, self.folder / copy)

    def _prepared(self, name: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        return path


@contextmanager
def publishing(target: Path, inputs: Collection[Path] = ()) -> Iterator[Draft]:
    """A draft that replaces the report in `target` if the block finishes. `inputs` are never changed."""
    require_folder(target)
    work = target / _WORK
    try:
        with _locked(target):
            _clear(work)
            try:
                draft = Draft(work / "new", target, _untouched(target, inputs))
                draft.folder.mkdir(parents=True)
                yield draft
                _swap(draft, work)
            finally:
                _clear(work)
    except OSError as error:
        raise InputError(say("unwritable", folder=target, cause=of_system(error))) from None


@contextmanager
def _locked(target: Path) -> Iterator[None]:
    """SQLite's lock works on every system, and ends with the process that holds it."""
    (target / CACHE).mkdir(parents=True, exist_ok=True)
    lock = target / CACHE / "report.lock"
    lock.touch()
    with closing(sqlite3.connect(lock, timeout=0)) as connection:
        try:
            connection.execute("BEGIN EXCLUSIVE")
        except sqlite3.Error as error:
            if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
                raise InputError(say("busy", folder=target)) from None
        yield


def _digest(path: Path) -> str:
    # Git on Windows changes line ends, which is no edit.
    return hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()


def _untouched(target: Path, inputs: Collection[Path]) -> dict[str, str]:
    try:
        listed = dict(json.loads((target / MANIFEST).read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return {}
    protected = {path.resolve() for path in inputs}
    names = {path.name for path in protected}
    return {
        name: digest
        for name, digest in listed.items()
        if _is_inside(name) and (path := target / name).is_file() and not path.is_symlink()
        if not (path.name in names and path.resolve() in protected) and _digest(path) == digest
    }


def _is_inside(name: str) -> bool:
    return not Path(name).anchor and ".." not in Path(name).parts


def _files(folder: Path) -> Iterator[Path]:
    return (path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir())


def _swap(draft: Draft, work: Path) -> None:
    written = {p.relative_to(draft.folder).as_posix(): _digest(p) for p in sorted(_files(draft.folder))}
    draft.write(MANIFEST, json.dumps({"format_version": 1, "files": written}, indent=0, sort_keys=True))
    moves: list[tuple[str, str]] = []
    for name in [*_units(draft, written), MANIFEST]:
        if (draft.target / name).exists():
            moves.append((name, f"{_WORK}/old/{len(moves)}"))
        if (draft.folder / name).exists():
            moves.append((f"{_WORK}/new/{name}", name))
    (work / "old").mkdir()
    (work / "moves").write_text(json.dumps(moves), "utf-8")
    journal = (work / "moves").rename(work / "journal")
    for source, destination in moves:
        (draft.target / source).rename(draft.target / destination)
    journal.unlink()


def _units(draft: Draft, written: dict[str, str]) -> Iterator[str]:
    """What to swap: a whole folder where all in it is ours, and otherwise its entries one by one."""
    children: dict[str, set[str]] = {}
    for name in {*written, *draft.previous}:
        while name:
            parent = name.rpartition("/")[0]
            children.setdefault(parent, set()).add(name)
            name = parent

    def is_ours(path: Path) -> bool:
        name = path.relative_to(draft.target).as_posix()
        if path.is_dir() and not path.is_symlink():
            return name in children and all(map(is_ours, path.iterdir()))
        return name in draft.previous

    def inside(folder: str) -> Iterator[str]:
        for name in sorted(children[folder]):
            path = draft.target / name
            if not os.path.lexists(path) or is_ours(path):
                yield name
            elif name in children and path.is_dir():
                yield from inside(name)
            elif not (path.is_file() and written.get(name) == _digest(path)):
                raise InputError(say("in-the-way", file=path))

    return inside("")


def _clear(work: Path) -> None:
    """Undo an unfinished swap, if there is one, and remove the working folder."""
    journal = work / "journal"
    if journal.exists():
        for names in reversed(json.loads(journal.read_bytes())):
            source, destination = (work.parent / name for name in names)
            if all(map(_is_inside, names)) and destination.exists() and not source.exists():
                destination.rename(source)
        journal.unlink()
    if work.exists():
        shutil.rmtree(work)
