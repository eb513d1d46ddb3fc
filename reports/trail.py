"""The audit trail: what went in, and how to make the report again."""

import hashlib
import re
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path
from typing import Literal

from extract.ledger.companions import corrections_path, waivers_path
from extract.reading import Failure, Reading
from tariffs.bundled import bundled
from tariffs.messages import Lang

_NEEDS_NO_QUOTES = re.compile(r"[\w./:+-]+")
# Double quotes work in every shell, cmd.exe too, for a name without these.
_LIVE_IN_DOUBLE_QUOTES = re.compile(r'["$`!%“”\n]|\\\\|\\$')


@dataclass(frozen=True, slots=True)
class Run:
    """The arguments of an audit, as given. The output folder is left out: it changes no byte of a report."""

    paths: Sequence[str]
    lang: Lang = "en"
    general: str | None = None
    fail_on: Literal["error", "warning"] = "error"
    waivers: str | None = None
    include: Sequence[str] = ()

    @property
    def version(self) -> str:
        return metadata.version("yakkan")

    def command(self) -> str:
        flags = [("-o", "report"), ("--lang", self.lang), ("--fail-on", self.fail_on)]
        flags += [
            (flag, value) for flag, value in (("--with", self.general), ("--waivers", self.waivers)) if value
        ]
        flags += [("--include", each) for each in self.include]
        paths = (f"./{path}" if path.startswith("-") else path for path in self.paths)
        return " ".join(map(_quoted, ("yakkan", "audit", *paths, *(word for flag in flags for word in flag))))


def _quoted(word: str) -> str:
    if _NEEDS_NO_QUOTES.fullmatch(word):
        return word
    return shlex.quote(word) if _LIVE_IN_DOUBLE_QUOTES.search(word) else f'"{word}"'


@dataclass(frozen=True, slots=True)
class Input:
    role: Literal[
        "document", "data", "bundled", "unusable", "corrections", "confirmations", "waivers", "included"
    ]
    name: str
    sha256: str | None


def inputs(entries: Sequence[Reading | Failure], run: Run) -> list[Input]:
    found = [each for entry in entries for each in _inputs_of(entry)]
    found += [Input("waivers", run.waivers, _hash(Path(run.waivers)))] if run.waivers else []
    found += [Input("included", source, _hash(Path(source))) for source in run.include]
    return list(dict.fromkeys(found))


def _inputs_of(entry: Reading | Failure) -> Iterator[Input]:
    if isinstance(entry, Failure):
        yield Input("unusable", entry.source, _hash(Path(entry.source)))
        return
    if entry.outline:
        yield Input("document", entry.source, entry.outline.gist.sha256)
    else:
        yield Input(
            "data" if entry.path else "bundled", entry.source, _hash(entry.path or bundled()[entry.source])
        )
    if entry.path:
        if entry.outline and (path := corrections_path(entry.path)).is_file():
            yield Input("corrections", str(path), _hash(path))
        yield from (Input("confirmations", str(path), _hash(path)) for path in entry.confirmations)
        if (path := waivers_path(entry.path)).is_file():
            yield Input("waivers", str(path), _hash(path))
    if entry.general:
        yield from _inputs_of(entry.general)


def _hash(path: Path) -> str | None:
    try:
        if not path.is_file():
            return None
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except (OSError, ValueError):
        return None
