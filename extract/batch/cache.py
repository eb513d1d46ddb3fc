"""What an earlier run extracted, so that only changed documents are read again.

An audit folder passes between people, so an entry is plain data that is validated like any other input.
Its name is a hash of all that the result depends on; an entry that does not load is ignored.
"""

import hashlib
import json
import sys
import zlib
from array import array
from base64 import b64decode, b64encode
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import fields, replace
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from extract.ledger.companions import corrections_path, files_above, files_beside
from extract.ledger.quotation import lines_of
from extract.readers import MAX_BYTES
from extract.readers.document import Document, Line
from extract.readers.edges import Edges
from extract.reading import Failure, Part, Reading
from extract.structure.revised import outline_of_body
from tariffs.base import Model
from tariffs.errors import InputError
from tariffs.io.files import read_bytes, write_atomically
from tariffs.model import Tariff

SUFFIX = ".yakkan-cache"

_LIBRARIES = ("pypdfium2", "pdfminer.six", "python-docx", "rapidocr", "onnxruntime")


class _StoredTariff(Model):
    part: Part | None
    tariff: Tariff
    document: Document  # its outline is quick to build again
    edges: list[str]  # for each line, the characters' lefts and then their rights, as packed floats


class _Stored(Model):
    key: str
    tariffs: list[_StoredTariff]


class Cache:
    def __init__(self, folder: Path, given: Sequence[Path] = ()) -> None:
        """`given` are the folders that the user named, whose confirmations reach the documents below."""
        self._folder, self._given = folder, given
        self._keys: dict[str, str | None] = {}

    def get(self, source: str) -> list[Reading] | None:
        confirmations = self._confirmations(source)
        key = self._keys[source] = _key(Path(source), confirmations)
        if key is None:
            return None
        try:
            unpacker = zlib.decompressobj()
            text = unpacker.decompress(read_bytes(self._path(key), MAX_BYTES), MAX_BYTES)
            stored = _Stored.model_validate_json(text)
            if not unpacker.eof or stored.key != key or not stored.tariffs:
                return None
            readings = [_restored(each, source, confirmations) for each in stored.tariffs]
            return readings if len(readings) > 1 else [replace(readings[0], source=source)]
        except (InputError, ValueError, IndexError, zlib.error):
            return None

    def put(self, entries: Sequence[Reading | Failure]) -> None:
        """Keep a file's tariffs that `get` did not find, unless one failed or the file has changed since."""
        source = entries[0].file
        key = self._keys.get(source)
        tariffs = [
            {
                "part": each.part,
                "tariff": each.tariff.model_dump(mode="json", exclude_defaults=True),
                "document": each.outline.document,
                "edges": [_packed(line) for line in lines_of(each.outline.document)],
            }
            for each in entries
            if isinstance(each, Reading) and each.outline
            if not any(item.cause for item in each.tariff.provenance.unread)  # OCR may be mended by next time
        ]
        if not key or len(tariffs) < len(entries) or key != _key(Path(source), self._confirmations(source)):
            return
        stored = {"key": key, "tariffs": tariffs}
        with suppress(InputError):  # a cache that cannot be written only costs time
            write_atomically(self._path(key), zlib.compress(json.dumps(stored, default=_plain).encode(), 1))

    def prune(self) -> None:
        """Remove the entries of documents that this run did not ask for."""
        wanted = set(self._keys.values())
        with suppress(OSError):
            for path in self._folder.glob("[0-9a-f]" * 64 + SUFFIX):
                if path.stem not in wanted:
                    path.unlink()

    def _confirmations(self, source: str) -> tuple[Path, ...]:
        return *files_beside(Path(source)), *files_above(Path(source), self._given)

    def _path(self, key: str) -> Path:
        return self._folder / f"{key}{SUFFIX}"


def _restored(stored: _StoredTariff, file: str, confirmations: tuple[Path, ...]) -> Reading:
    for line, packed in zip(lines_of(stored.document), stored.edges, strict=True):
        line.edges = _unpacked(packed, len(line.text))
    part = stored.part and replace(stored.part, file=file, given=None)
    clauses = outline_of_body(stored.document)
    source = part.source if part else file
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
    return hashlib.sha256(json.dumps([_extractor(), names, contents]).encode()).hexdigest()


@cache
def _extractor() -> str:
    """A hash of the code and data that extract, and of the libraries that they read with."""
    digest, root = hashlib.sha256(sys.byteorder.encode()), Path(__file__).parents[2]
    files = (*(root / "extract").rglob("*.*"), *(root / "tariffs").rglob("*.py"))
    for path in sorted(path for path in files if path.parent.name != "__pycache__" and path.is_file()):
        digest.update(path.read_bytes())
    for library in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            digest.update(f"{library} {metadata.version(library)}".encode())
    return digest.hexdigest()


def _plain(part: Any) -> dict[str, object]:
    return {each.name: getattr(part, each.name) for each in fields(part) if each.name != "edges"}


def _packed(line: Line) -> str:
    edges = line.edges or ()
    sides = (edges.lefts, edges.rights) if isinstance(edges, Edges) else zip(*edges, strict=True)
    return b64encode(b"".join(array("f", side).tobytes() for side in sides)).decode()


def _unpacked(packed: str, length: int) -> Edges | None:
    floats = array("f", b64decode(packed))
    if len(floats) not in (0, 2 * length):
        raise ValueError(packed)
    return Edges(floats[:length], floats[length:]) if floats else None
