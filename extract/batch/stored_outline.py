"""An outline in the cache. It is unpacked only if something needs more of it than its gist."""

import json
import zlib
from array import array
from base64 import b64decode, b64encode
from dataclasses import fields
from functools import cached_property
from typing import Any

from extract import sources
from extract.batch.packing import unpacked
from extract.ledger.quotation import lines_of
from extract.readers.document import Document, Line
from extract.readers.edges import Edges
from extract.structure.outline import Clause, Gist, Outline
from extract.structure.revised import outline_of_body
from tariffs.base import Model


class _Stored(Model):
    document: Document
    edges: list[str]  # for each line, the characters' lefts and then their rights, as packed floats


def pack(document: Document) -> bytes:
    stored = {"document": document, "edges": [_packed_edges(line) for line in lines_of(document)]}
    return zlib.compress(json.dumps(stored, default=plain).encode(), 1)


def plain(part: Any) -> dict[str, object]:
    return {each.name: getattr(part, each.name) for each in fields(part) if each.name != "edges"}


class StoredOutline(Outline):
    def __init__(self, gist: Gist, packed: bytes, source: str) -> None:
        """`source` is read again if `packed`, though whole, is no document."""
        self.gist, self._packed, self._source = gist, packed, source

    @cached_property
    def document(self) -> Document:  # type: ignore[override]
        try:
            stored = _Stored.model_validate_json(unpacked(self._packed)[0])
            for line, edges in zip(lines_of(stored.document), stored.edges, strict=True):
                line.edges = _edges(edges, len(line.text))
        except ValueError:
            outline = sources.load(self._source).outline
            assert outline
            return outline.document
        return stored.document

    @cached_property
    def root(self) -> Clause:  # type: ignore[override]
        return self._built.root

    @cached_property
    def compared(self) -> Any:  # type: ignore[override]
        return self._built.compared

    @cached_property
    def _built(self) -> Outline:
        return outline_of_body(self.document)


def _packed_edges(line: Line) -> str:
    edges = line.edges or ()
    sides = (edges.lefts, edges.rights) if isinstance(edges, Edges) else zip(*edges, strict=True)
    return b64encode(b"".join(array("f", side).tobytes() for side in sides)).decode()


def _edges(packed: str, length: int) -> Edges | None:
    floats = array("f", b64decode(packed))
    if len(floats) not in (0, 2 * length):
        raise ValueError(packed)
    return Edges(floats[:length], floats[length:]) if floats else None
