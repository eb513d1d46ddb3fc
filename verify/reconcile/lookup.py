"""A Python function applied to millions of rows: called once for each distinct input, and joined."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import polars as pl

MOST_REMEMBERED = 1_000_000


class Lookup:
    """`function` takes the values of the `keys` columns, and gives a value for each of `results`."""

    def __init__(
        self,
        keys: Sequence[str],
        function: Callable[..., Sequence[object]],
        results: Mapping[str, Any],
    ) -> None:
        self._keys, self._function, self._results = list(keys), function, dict(results)
        self._known: pl.DataFrame | None = None

    def attach(self, frame: pl.DataFrame) -> pl.DataFrame:
        """The frame in its own order, with the results beside it."""
        if self._known is None or len(self._known) > MOST_REMEMBERED:
            self._known = self._work_out(frame.select(self._keys).clear())
        inputs = frame.select(self._keys)
        found = self._join(inputs, self._known)
        if (missing := found["known"].is_null()).any():
            fresh = self._work_out(inputs.filter(missing).unique().sort(self._keys))
            self._known = pl.concat([self._known, fresh], rechunk=True)
            found = self._join(inputs, self._known)
        return frame.with_columns(found.select(*self._results))

    def _join(self, inputs: pl.DataFrame, known: pl.DataFrame) -> pl.DataFrame:
        return inputs.join(known, on=self._keys, how="left", maintain_order="left", nulls_equal=True)

    def _work_out(self, inputs: pl.DataFrame) -> pl.DataFrame:
        values = [self._function(*row) for row in inputs.iter_rows()]
        results = pl.DataFrame(values, schema=self._results, orient="row")
        # A join's strings point into their whole block, and would keep it in memory.
        keys = pl.DataFrame(inputs.rows(), schema=inputs.schema, orient="row")
        return keys.hstack(results).with_columns(known=pl.repeat(True, len(keys)))
