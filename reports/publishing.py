"""Putting a new report in the place of the previous one, without touching anyone else's files.

A report is built in a hidden folder and then moved into place. A manifest lists what was written, with
hashes: only a file that is listed and unchanged is ever replaced or removed. All of the old report leaves
before any of the new one comes, so that the two are never seen together; see `reports.journal`.
"""

import hashlib
import json
import os
import shutil
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from reports import journal
from reports.journal import WORK, is_inside
from tariffs.causes import of_system
from tariffs.errors import InputError
from tariffs.io.files import require_folder
from tariffs.messages import Catalogue

say = Catalogue("reports/audit")

MANIFEST = ".yakkan-report.json"
_ENTRANCES = ("site", "site/index.html")


@dataclass(frozen=True, slots=True)
class Draft:
    """A report being written into `folder`, with the previous report's untouched files to reuse."""

    folder: Path
    target: Path
    previous: dict[str, str]  # hashes by relative path
    written: dict[str, str] = field(default_factory=dict)
    _folders: set[str] = field(default_factory=set)  # those made so far

    def write(self, name: str, content: str | bytes) -> None:
        content = content.encode() if isinstance(content, str) else content
        self._prepared(name, _digest(content)).write_bytes(content)

    def reuse(self, name: str) -> bool:
        """Take a file over from the previous report, if that has it."""
        if name in self.previous and name not in self.written:
            _link(self.target / name, self._prepared(name, self.previous[name]))
        return name in self.previous

    def duplicate(self, name: str, copy: str) -> None:
        _link(self.folder / name, self._prepared(copy, self.written[name]))

    def _prepared(self, name: str, digest: str) -> Path:
        path = self.folder / name
        if name in self.written:
            path.unlink()  # it may be another name for a file of the previous report
        if (parent := name.rpartition("/")[0]) not in self._folders:
            path.parent.mkdir(parents=True, exist_ok=True)
            self._folders.add(parent)
        self.written[name] = digest
        return path


def _link(source: Path, copy: Path) -> None:
    """A copy that takes no more room or time, where the file system allows."""
    try:
        os.link(source, copy)
    except OSError:
        shutil.copyfile(source, copy)


@contextmanager
def publishing(target: Path, inputs: Collection[Path] = ()) -> Iterator[Draft]:
    """A draft that replaces the report in `target` if the block finishes. `inputs` are never changed."""
    require_folder(target)
    work = target / WORK
    try:
        with journal.locked(target) as is_ours:
            if not is_ours:
                raise InputError(say("busy", folder=target))
            _clear(work)
            try:
                draft = Draft(work / "new", target, _untouched(target, inputs))
                draft.folder.mkdir(parents=True)
                yield draft
                _swap(draft)
            finally:
                _clear(work)
    except OSError as error:
        raise InputError(say("unwritable", folder=target, cause=of_system(error))) from None


def _digest(content: bytes) -> str:
    # Git on Windows changes line ends, which is no edit.
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()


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
        if is_inside(name) and (path := target / name).is_file() and not path.is_symlink()
        if not (path.name in names and path.resolve() in protected) and _digest(path.read_bytes()) == digest
    }


def _swap(draft: Draft) -> None:
    written = dict(draft.written)
    draft.write(MANIFEST, json.dumps({"format_version": 1, "files": written}, indent=0, sort_keys=True))
    # The way into the site leaves first and comes last: while it is there, so is all the rest.
    names = sorted([*_units(draft, written), MANIFEST], key=lambda name: name not in _ENTRANCES)
    leaving = [name for name in names if (draft.target / name).exists()]
    moves = [(name, f"{WORK}/old/{number}") for number, name in enumerate(leaving)]
    moves += [(f"{WORK}/new/{name}", name) for name in reversed(names) if (draft.folder / name).exists()]
    (draft.target / WORK / "old").mkdir()
    journal.move(draft.target, moves)


def _units(draft: Draft, written: dict[str, str]) -> Iterator[str]:
    """What to swap: a whole folder where all in it is ours, and otherwise its entries one by one."""
    children: dict[str, set[str]] = {}
    for name in {*written, *draft.previous}:
        while name:
            parent = name.rpartition("/")[0]
            children.setdefault(parent, set()).add(name)
            name = parent

    def is_ours(name: str, is_folder: bool) -> bool:
        if not (is_folder and name in children):
            return not is_folder and name in draft.previous
        with os.scandir(draft.target / name) as found:
            return all(is_ours(f"{name}/{x.name}", x.is_dir(follow_symlinks=False)) for x in found)

    def inside(folder: str) -> Iterator[str]:
        for name in sorted(children[folder]):
            path = draft.target / name
            if not os.path.lexists(path) or is_ours(name, path.is_dir() and not path.is_symlink()):
                yield name
            elif name in children and path.is_dir():
                yield from inside(name)
            elif not (path.is_file() and written.get(name) == _digest(path.read_bytes())):
                raise InputError(say("in-the-way", file=path))

    return inside("")


def _clear(work: Path) -> None:
    """Undo an unfinished swap, if there is one, and remove the working folder."""
    journal.undo(work.parent)
    if work.exists():
        shutil.rmtree(work)
