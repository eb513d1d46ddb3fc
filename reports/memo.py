"""What an earlier audit worked out from documents that have not changed since, kept beside their cache.

An entry is plain data, which is validated. One that does not load is worked out again.
"""

import hashlib
import json
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any, TypeVar

from extract.batch.cache import extractor
from extract.batch.packing import Entries
from extract.reading import Reading
from reports import stored_results
from verify.checks import own_results
from verify.result import Result

T = TypeVar("T")

SUFFIX = ".yakkan-memo"


class Memo:
    def __init__(self, folder: Path) -> None:
        self._entries, self._asked = Entries(folder, SUFFIX), set[str]()
        self._keys: dict[int, tuple[Reading, str]] = {}  # holding a reading keeps its id its own

    def key(self, reading: Reading) -> str:
        """A hash of the code, and of all that a check or a page sees of a document and its general terms."""
        if id(reading) not in self._keys:
            facts = (
                *(_code(), reading.source, reading.part, reading.paired),
                [path and path.as_posix() for path in (reading.path, *reading.confirmations)],
                reading.tariff.model_dump(exclude_defaults=True),
                reading.outline and reading.outline.gist,
                reading.general and self.key(reading.general),
            )
            self._keys[id(reading)] = reading, _hash(facts)
        return self._keys[id(reading)][1]

    def own_results(self, reading: Reading, waived: set[str]) -> list[Result]:
        """As `verify.checks.own_results`."""
        facts = ("results", self.key(reading), sorted(waived))
        return self._kept(
            facts, lambda: own_results(reading, waived), stored_results.dump, stored_results.load
        )

    def is_copy(self, one: Reading, other: Reading, decide: Callable[[], bool]) -> bool:
        return self._kept(("copy", self.key(one), self.key(other)), decide, bool, _flag)

    def prune(self) -> None:
        """Remove what this audit did not ask for."""
        self._entries.keep_only(self._asked)

    def _kept(
        self, facts: object, work: Callable[[], T], dump: Callable[[T], Any], load: Callable[[Any], T]
    ) -> T:
        self._asked.add(key := _hash((extractor(), facts)))
        with suppress(ValueError, RecursionError):
            match json.loads(self._entries.read(key)[0]):
                case [name, data] if name == key:
                    return load(data)
        value = work()
        with suppress(stored_results.NotPlainError):
            self._entries.write(key, json.dumps([key, dump(value)]))
        return value


def _flag(data: object) -> bool:
    if not isinstance(data, bool):
        raise ValueError(data)
    return data


def _hash(facts: object) -> str:
    return hashlib.sha256(repr(facts).encode()).hexdigest()


@cache
def _code() -> str:
    digest = hashlib.sha256(metadata.version("mkdocs").encode())
    for package in ("tariffs", "extract", "verify", "reports"):
        for file in sorted((Path(__file__).parents[1] / package).rglob("*.*"), key=Path.as_posix):
            if file.suffix in (".py", ".j2", ".toml", ".html"):
                digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()
