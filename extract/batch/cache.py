"""What an earlier run extracted, so that only changed documents are read again.

An audit folder passes between people, so an entry is plain data that is validated like any other input.
Its name is a hash of all that the result depends on; an entry that does not load is ignored.
"""

import hashlib
import json
import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from importlib import metadata
from pathlib import Path

from extract.batch.packing import Entries
from extract.batch.stored_outline import StoredOutline, pack, plain
from extract.ledger.companions import corrections_path, files_above, files_beside
from extract.readers import MAX_BYTES
from extract.reading import Failure, Part, Reading
from extract.structure.outline import Gist
from tariffs.base import Model
from tariffs.errors import InputError
from tariffs.io.files import read_bytes
from tariffs.model import Tariff

SUFFIX = ".yakkan-cache"

_LIBRARIES = ("pypdfium2", "pdfminer.six", "python-docx", "rapidocr", "onnxruntime")


class _StoredTariff(Model):
    part: Part | None
    tariff: Tariff
    gist: Gist
    start: int  # of its packed document, in what is attached to the entry
    end: int


class _Stored(Model):
    key: str
    tariffs: list[_StoredTariff]
    attached: str  # a hash, so that damage to a document shows without unpacking it


class Cache:
    def __init__(self, folder: Path, given: Sequence[Path] = ()) -> None:
        """`given` are the folders that the user named, whose confirmations reach the documents below."""
        self._entries, self._given = Entries(folder, SUFFIX), given
        self._keys: dict[str, str | None] = {}

    def get(self, source: str) -> list[Reading] | None:
        confirmations = self._confirmations(source)
        key = self._keys[source] = _key(Path(source), confirmations)
        if key is None:
            return None
        try:
            text, attached = self._entries.read(key)
            stored = _Stored.model_validate_json(text)
        except ValueError:
            return None
        if stored.key != key or not stored.tariffs or stored.attached != hashlib.sha256(attached).hexdigest():
            return None
        readings = [_restored(each, attached, source, confirmations) for each in stored.tariffs]
        return readings if len(readings) > 1 else [replace(readings[0], source=source)]

    def put(self, entries: Sequence[Reading | Failure]) -> None:
        """Keep a file's tariffs that `get` did not find, unless one failed or the file has changed since."""
        source = entries[0].file
        key, tariffs, attached = self._keys.get(source), [], b""
        if not key or key != _key(Path(source), self._confirmations(source)):
            return
        for each in entries:
            if isinstance(each, Failure) or not each.outline:
                return
            if any(item.cause for item in each.tariff.provenance.unread):  # OCR may be mended by next time
                return
            start, tariff = len(attached), each.tariff.model_dump(mode="json", exclude_defaults=True)
            attached += pack(each.outline.document)
            place = {"start": start, "end": len(attached)}
            tariffs.append({"part": each.part, "tariff": tariff, "gist": each.outline.gist, **place})
        stored = {"key": key, "tariffs": tariffs, "attached": hashlib.sha256(attached).hexdigest()}
        self._entries.write(key, json.dumps(stored, default=plain), attached)

    def prune(self) -> None:
        """Remove the entries of documents that this run did not ask for."""
        self._entries.keep_only(set(self._keys.values()))

    def _confirmations(self, source: str) -> tuple[Path, ...]:
        return *files_beside(Path(source)), *files_above(Path(source), self._given)


def _restored(stored: _StoredTariff, attached: bytes, file: str, confirmations: tuple[Path, ...]) -> Reading:
    part = stored.part and replace(stored.part, file=file, given=None)
    source = part.source if part else file
    clauses = StoredOutline(stored.gist, attached[stored.start : stored.end], source)
    return Reading(source, stored.tariff, Path(file), clauses, confirmations=confirmations, part=part)


def _key(document: Path, confirmations: Sequence[Path]) -> str | None:
    corrections = corrections_path(document)
    files = (document, corrections) if corrections.exists() else (document,)
    try:
        contents = [
            hashlib.sha256(read_bytes(file, MAX_BYTES)).hexdigest() for file in (*files, *confirmations)
        ]
    except InputError:
        return None
    names = [file.name for file in (*files, *confirmations)]
    return hashlib.sha256(json.dumps([extractor(), names, contents]).encode()).hexdigest()


@cache
def extractor() -> str:
    """A hash of the code and data that extract, and of the libraries that they read with."""
    digest, root = hashlib.sha256(sys.byteorder.encode()), Path(__file__).parents[2]
    files = (*(root / "extract").rglob("*.*"), *(root / "tariffs").rglob("*.py"))
    for path in sorted(path for path in files if path.parent.name != "__pycache__" and path.is_file()):
        digest.update(path.read_bytes())
    for library in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            digest.update(f"{library} {metadata.version(library)}".encode())
    return digest.hexdigest()
