"""Recalculating a block of rows, and picking out those that do not match."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

import polars as pl

from tariffs.errors import YakkanError
from tariffs.io import cells
from tariffs.messages import Lang, Message
from verify.reconcile.cases import CASE_COLUMNS, PERIOD_COLUMNS, Case, Cases, UnreadableCellError
from verify.reconcile.columns import QUANTITY
from verify.reconcile.delimited import FAULT, PADDED, SHORT
from verify.reconcile.lookup import Lookup

YEN = pl.Decimal(38, cells.PLACES)
CASES_KEPT = 50_000
_TIME_OF_DAY = r"[ T]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?$"

# A row that matches has only lost or gained empty cells at its end, as those that Excel saves do.
_WHOLE = pl.col(FAULT).is_null() | (pl.col(FAULT) == SHORT) | (pl.col(FAULT) == PADDED)
_MATCHES = (pl.col("amount") == pl.col("expected")).fill_null(False) & _WHOLE


class Recalculator:
    """Adds `amount` (billed, as a number) and `expected` to rows, or the reason for there being none."""

    def __init__(self, cases: Cases, columns: Mapping[str, str], lang: Lang) -> None:
        """`columns` gives the block's column for each of ours."""
        self._cases, self._columns, self._lang = cases, columns, lang
        self._period_keys = [name for name in PERIOD_COLUMNS if name in columns]
        self._case_keys = [name for name in columns if name in CASE_COLUMNS or name.startswith(QUANTITY)]
        self.keys = ["period", *self._case_keys]  # the arguments of `case`
        self.case = lru_cache(CASES_KEPT)(self._read_case)
        self.refusals: dict[str, YakkanError] = {}  # the first of each kind
        self._periods = Lookup(self._period_keys, self._period, {"period": pl.Int32, "no_period": pl.String})
        self._totals = Lookup(self.keys, self._total, {"expected": YEN, "no_total": pl.String})
        self._amounts = Lookup(["billed"], lambda text: [cells.whole_yen(text)], {"amount": YEN})

    def compare(self, block: pl.DataFrame) -> tuple[int, pl.DataFrame]:
        """How many rows match, and the others."""
        frame = block.with_columns(**self._columns)
        if frame["period_end"].head(100).str.contains(":", literal=True).any():
            frame = frame.with_columns(pl.col(self._period_keys).str.replace(_TIME_OF_DAY, ""))
        rest = self._with_amounts(self._totals.attach(self._periods.attach(frame))).filter(~_MATCHES)
        return len(frame) - len(rest), rest

    def _with_amounts(self, frame: pl.DataFrame) -> pl.DataFrame:
        whole = frame["billed"].cast(pl.Int32, strict=False)
        if whole.has_nulls():
            return self._amounts.attach(frame)
        return frame.with_columns(amount=whole.cast(YEN))

    def _period(self, *texts: str) -> tuple[int | None, str | None]:
        try:
            return self._cases.period(dict(zip(self._period_keys, texts, strict=True))), None
        except YakkanError as error:
            return None, self._reason(error, error.message)

    def _read_case(self, period: int, *texts: str) -> Case:
        return self._cases.case(period, dict(zip(self._case_keys, texts, strict=True)))

    def _total(self, period: int | None, *texts: str) -> tuple[Decimal | None, str | None]:
        try:
            return None if period is None else self.case(period, *texts).total, None
        except YakkanError as error:
            # The day in a refusal is that of the month's first row, so only its month holds for them all.
            arguments = {**error.message.arguments, "day": str(error.message.arguments.get("day"))[:7]}
            return None, self._reason(error, replace(error.message, arguments=arguments))

    def _reason(self, error: YakkanError, detail: Message) -> str:
        """The cause's code, a space and the detail."""
        self.refusals.setdefault(error.message.key, error)
        cause = "unreadable-cell" if isinstance(error, UnreadableCellError) else "not-calculable"
        return f"{cause} {detail.render(self._lang)}"
