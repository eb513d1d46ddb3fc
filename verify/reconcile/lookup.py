"""A Python function applied to millions of rows: called once for each distinct input, and joined."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import polars as pl

MOST_REMEMBERED = 1_000_000


class Lookup:
    """`function` takes the values of the `keys` columns, and gives a value for each of `results`.

    Rows are matched on a hash of their keys, which is three times as fast as on the keys themselves.
    """

    def __init__(
        self, keys: Sequence[str], function: Callable[..., Sequence[object]], results: Mapping[str, Any]
    ) -> None:
        self._keys, self._function, self._results = list(keys), function, dict(results)
        self._known: pl.DataFrame | None = None
        self._seed = 0

    def attach(self, frame: pl.DataFrame) -> pl.DataFrame:
        """The frame with the results beside it."""
        inputs = frame.select(self._keys)
        if self._known is None or len(self._known) > MOST_REMEMBERED:
            self._known = self._work_out(inputs.clear())
        hashes = inputs.hash_rows(self._seed)
        places = _places(hashes, self._known["hash"])
        if places.has_nulls():
            missing = places.is_null().arg_true()
            unknown = hashes[missing]
            new = self._work_out(inputs[missing.filter(unknown.is_first_distinct())])
            places = places.scatter(missing, _places(unknown, new["hash"]) + len(self._known))
            self._known = pl.concat([self._known, new], rechunk=True)
        found = self._known.drop("hash")[places]
        if not found.select(self._keys).equals(inputs):  # two inputs have one hash
            self._known, self._seed = None, self._seed + 1
            return self.attach(frame)
        return frame.with_columns(found.select(*self._results))

    def _work_out(self, inputs: pl.DataFrame) -> pl.DataFrame:
        rows = [(*row, *self._function(*row)) for row in inputs.iter_rows()]
        # Built from Python's values, since the block's own strings would keep all of it in memory.
        schema = {**inputs.schema, **self._results}
        known = pl.DataFrame(dict(zip(schema, zip(*rows, strict=True), strict=False)) or None, schema=schema)
        return known.with_columns(hash=inputs.hash_rows(self._seed))


def _places(hashes: pl.Series, known: pl.Series) -> pl.Series:
    places = pl.int_range(len(known), dtype=pl.UInt32, eager=True)
    return hashes.replace_strict(known, places, default=None, return_dtype=pl.UInt32)
