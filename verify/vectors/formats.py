"""Vectors as CSV and as JSON Lines."""

import json
from collections.abc import Iterable

from tariffs.io.files import as_cell_text
from tariffs.messages import Lang
from tariffs.rate_table import to_csv
from verify.vectors.protocol import EXPECTED, INPUTS, LATER_INPUTS, expected_of, input_of
from verify.vectors.suite import Vector

COLUMNS = ("format_version", "id", "purpose", *INPUTS, *(f"expected_{name}" for name in EXPECTED))

# The columns that hold a document's own words. The others hold figures, which may begin with a minus sign.
_WORDS = ("purpose", "plan", "discount", "expected_table")


def as_json_lines(vectors: Iterable[Vector], lang: Lang) -> str:
    records = (
        _head(vector, lang) | {"input": input_of(vector.request), "expected": expected_of(vector.bill)}
        for vector in vectors
    )
    return "".join(json.dumps(record, ensure_ascii=False) + "\n" for record in records)


def as_csv(vectors: Iterable[Vector], lang: Lang) -> str:
    records = [
        _head(vector, lang)
        | input_of(vector.request)
        | {f"expected_{name}": value for name, value in expected_of(vector.bill).items()}
        for vector in vectors
    ]
    columns = [*COLUMNS, *(name for name in LATER_INPUTS if any(name in record for record in records))]
    return to_csv(columns, ([_cell(name, record.get(name)) for name in columns] for record in records))


def _head(vector: Vector, lang: Lang) -> dict[str, object]:
    return {"format_version": 1, "id": vector.id, "purpose": vector.purpose.render(lang)}


def _cell(name: str, value: object) -> str:
    if isinstance(value, str):
        return as_cell_text(value) if name in _WORDS else value
    return "" if value is None else json.dumps(value, ensure_ascii=False)
