"""The documents as the files on disk now make them. Nothing is kept here that those files do not hold."""

import hashlib
import os
import secrets
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path
from threading import RLock

from extract import parts, sources
from extract.batch.attempt import Entry, entries, guarded
from extract.batch.pairing import pair_all, pair_bound
from extract.ledger import companions
from extract.ledger.companions import NO_DRAFTS, Drafts
from extract.reading import Failure, Reading
from reports.marked import Marked, marks_of
from reports.review.queue import Item, queue_of
from reports.review.shelf import File, Shelf
from reports.review.words import StaleError, say
from tariffs.errors import InputError
from tariffs.messages import Message
from verify.checks import check_one
from verify.result import Result
from verify.verdicts import Verdict, verdict_of, verdict_of_document

_ID_DIGITS = 12
_PATIENCE = 20  # seconds for which a page waits for its own document


@dataclass(eq=False)
class Doc:
    """One tariff of a file. It has no `entry` until the file is read."""

    file: File
    top: Path | None
    entry: Entry | None = None
    batch: Sequence[Reading] = field(default=(), repr=False)  # all that it is compared with
    edition: str = field(default_factory=secrets.token_hex)  # tells a page whether it is out of date

    @property
    def source(self) -> str:
        return self.entry.source if self.entry else self.file.source

    @property
    def label(self) -> str:
        """Its path within the folder that it was found in."""
        path = Path(self.source)
        return str(path.relative_to(self.top)) if self.top and path.is_relative_to(self.top) else path.name

    @property
    def id(self) -> str:
        """A file's first tariff has the id that the file had before it was read."""
        part = self.entry and self.entry.part
        first = next((each.part for each in self.file.found if isinstance(each, Reading)), None)
        name = part.source if part and first and part.number != first.number else self.file.source
        return hashlib.sha256(os.fsencode(name)).hexdigest()[:_ID_DIGITS]

    @cached_property
    def _checked(self) -> tuple[Reading, list[Result]] | Failure | None:
        return check_one(self.entry, self.batch) if isinstance(self.entry, Reading) else self.entry

    @property
    def failure(self) -> Message | None:
        return self._checked.message if isinstance(self._checked, Failure) else None

    @property
    def reading(self) -> Reading:
        if isinstance(self._checked, tuple):
            return self._checked[0]
        raise InputError(self.failure or say("still-reading", file=self.source))

    @property
    def results(self) -> list[Result]:
        return self._checked[1] if isinstance(self._checked, tuple) else []

    @property
    def verdict(self) -> Verdict:
        return verdict_of_document(self.results)

    @property
    def undecided(self) -> list[Result]:
        """The checks that were skipped for want of knowledge, which no form settles."""
        return [each for each in self.results if each.status == "skipped" and verdict_of(each) == "undecided"]

    @property
    def sha256(self) -> str:
        return next((each.sha256 for each in self.reading.tariff.provenance.documents), "")

    @cached_property
    def queue(self) -> list[Item]:
        return queue_of(self.reading, self.results)

    @cached_property
    def marked(self) -> Marked:
        return marks_of(self.reading, self.results)


class Workspace:
    """Hold `lock` from asking for a document until its files are written."""

    def __init__(self, shelf: Shelf) -> None:
        self.shelf, self.lock = shelf, RLock()
        self._settled: dict[File, tuple[object, Sequence[Entry]]] = {}
        self._docs: list[Doc] = []

    def docs(self) -> list[Doc]:
        with self.lock:
            self.shelf.look()
            files = list(self.shelf.files.values())
            now = {file: self._as_it_stands(file) for file in files}
            if list(now) != list(self._settled) or any(now[x] is not self._settled[x] for x in files):
                self._settled, self._docs = now, self._paired({file: now[file][1] for file in files})
            return self._docs

    def doc(self, id: str) -> Doc:
        """It waits a while for one that is being read."""
        doc = self._found(id)
        return self._found(id) if doc.entry is None and doc.file.is_read.wait(_PATIENCE) else doc

    def _found(self, id: str) -> Doc:
        if doc := next((each for each in self.docs() if each.id == id), None):
            return doc
        raise StaleError(say("no-such-document"))

    def tried(self, doc: Doc, drafts: Drafts) -> Reading:
        """The document as it would be with these texts in its files. Raises what a command then would."""
        settled = {file: found for file, (_, found) in self._settled.items()}
        settled[doc.file] = self._settle(doc.file, drafts)
        own = [each for each in self._paired(settled) if each.file is doc.file]
        entry = next((each for each in own if each.id == doc.id), own[0]).entry
        if not isinstance(entry, Reading):
            raise InputError(entry.message if entry else say("still-reading", file=doc.source))
        return entry

    def papers(self, file: File) -> list[Path]:
        """The files in which a person may have spoken of it."""
        path = Path(file.source)
        if not path.is_file():
            return []
        beside = (companions.corrections_path(path), companions.waivers_path(path))
        confirmations = (*companions.files_beside(path), *companions.files_above(path, self.shelf.folders))
        return [*(each for each in beside if os.path.lexists(each)), *confirmations]

    def _as_it_stands(self, file: File) -> tuple[object, Sequence[Entry]]:
        key = file.is_read.is_set() and [(path, _digest(path)) for path in self.papers(file)]
        known = self._settled.get(file)
        return known if known and known[0] == key else (key, () if key is False else self._settle(file))

    def _settle(self, file: File, drafts: Drafts = NO_DRAFTS) -> Sequence[Entry]:
        if isinstance(file.found[0], Failure) and not file.found[0].part:
            return file.found
        return entries(guarded(file.source, partial(self._with_papers, file, drafts)))

    def _with_papers(self, file: File, drafts: Drafts) -> list[Entry]:
        if stray := next((each for each in self.papers(file) if not self.shelf.admits(each)), None):
            raise InputError(say("outside", file=stray))
        above = companions.files_above(Path(file.source), self.shelf.folders)
        found = [
            sources.with_confirmations(each, above, drafts) if isinstance(each, Reading) else each
            for each in sources.settled(file.source, list(file.found), drafts)
        ]
        return pair_bound(found) if found[1:] else found

    def _paired(self, settled: dict[File, Sequence[Entry]]) -> list[Doc]:
        every = [entry for found in settled.values() for entry in found]
        if terms := self._terms(settled):
            every = [
                sources.with_general(x, terms) if isinstance(x, Reading) and x.tariff != terms.tariff else x
                for x in every
            ]
        else:
            every = pair_all(every, lambda _: None)
        top = next(iter(self.shelf.folders), None)
        batch, paired = [each for each in every if isinstance(each, Reading)], iter(every)
        return [
            doc
            for file, found in settled.items()
            for doc in [Doc(file, top, next(paired), batch) for _ in found] or [Doc(file, top)]
        ]

    def _terms(self, settled: dict[File, Sequence[Entry]]) -> Reading | None:
        """The general terms that the user named. If they are unusable, their own row says why."""
        if not (general := self.shelf.general):
            return None
        name = os.path.abspath(parts.file_and_choice(general)[0])  # noqa: PTH100
        found = next((x for file, x in settled.items() if os.path.abspath(file.source) == name), ())  # noqa: PTH100
        try:
            return parts.only(parts.chosen(found, general), as_general=True) if found else None
        except InputError:
            return None


def _digest(path: Path) -> bytes | None:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").digest()
    except OSError:
        return None
