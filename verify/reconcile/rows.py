"""Recalculating a block of rows, and picking out those that need attention."""

from collections import Counter
from collections.abc import Mapping
from decimal import Decimal
from functools import lru_cache
from typing import Any

import polars as pl

from tariffs import cells
from tariffs.base import plain
from tariffs.errors import YakkanError
from tariffs.messages import Lang
from tariffs.model import Tariff
from verify.reconcile.cases import (
    CASE_COLUMNS,
    PERIOD_COLUMNS,
    Case,
    Cases,
    Terms,
    UnreadableCellError,
    unreadable,
)
from verify.reconcile.causes import Detective
from verify.reconcile.columns import say
from verify.reconcile.delimited import FAULT, LONG, ROW, SHORT, STRAY_QUOTE, cell_names
from verify.reconcile.lookup import Lookup
from verify.reconcile.summary import describe_cause

YEN = pl.Decimal(38, cells.PLACES)
CASES_KEPT = 50_000
_LARGEST = 10**12
_TIME_OF_DAY = r"[ T]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?$"
# What a row's shape says against it comes before anything read from its cells.
_FAULTS = {LONG: "ragged-row", SHORT: "ragged-row", STRAY_QUOTE: "stray-quote"}


class Recalculator:
    """Works block by block, and remembers what it has worked out."""

    def __init__(
        self, tariff: Tariff, terms: Terms, header: list[str], columns: Mapping[str, int], lang: Lang
    ) -> None:
        self._cells, self._lang = cell_names(len(header)), lang
        self._headers = {name: header[index] for name, index in columns.items()}
        self._inputs = {name: pl.col(self._cells[index]) for name, index in columns.items()}
        self._period_keys = [name for name in PERIOD_COLUMNS if name in columns]
        self._case_keys = [name for name in CASE_COLUMNS if name in columns]
        self.cases = Cases(tariff, terms, self._headers)
        self.refusals: dict[str, YakkanError] = {}  # the first of each kind
        self._case = lru_cache(CASES_KEPT)(self._read_case)
        self._detective = Detective(self.cases.tariff)
        self._support: Counter[str] = Counter()

        keys = ["period", *self._case_keys]
        self._periods = Lookup(self._period_keys, self._period, {"period": pl.Int32, "bad_period": pl.String})
        self._totals = Lookup(keys, self._total, {"expected": YEN, "bad_case": pl.String})
        self._amounts = Lookup(["billed"], lambda text: [cells.whole_yen(text)], {"amount": YEN})
        findings = {"table": pl.String, "unit_rate": pl.String, "causes": pl.String, "details": pl.String}
        self._findings = Lookup([*keys, "amount"], self._explain, findings)
        self._bad_amounts = Lookup(["billed"], self._bad_amount, {"bad_amount": pl.String})

    def check(self, block: pl.DataFrame) -> tuple[int, pl.DataFrame]:
        """How many rows match, and the other rows that are not blank, with what was found."""
        frame = block.with_columns(**self._inputs)
        if frame["period_end"].head(100).str.contains(":", literal=True).any():
            frame = frame.with_columns(pl.col(self._period_keys).str.replace(_TIME_OF_DAY, ""))
        frame = self._with_amounts(self._totals.attach(self._periods.attach(frame)))
        # A short row that matches has only lost empty cells at its end, as Excel's do.
        matches = (pl.col("amount") == pl.col("expected")).fill_null(False) & (
            pl.col(FAULT).fill_null(SHORT) == SHORT
        )
        rest = frame.filter(~matches)
        matched = len(frame) - len(rest)
        comparable = (
            pl.col("amount").is_not_null() & pl.col("expected").is_not_null() & pl.col(FAULT).is_null()
        )
        parts = [self._differing(rest.filter(comparable)), self._unchecked(rest.filter(~comparable))]
        return matched, pl.concat(parts, how="diagonal").sort(ROW)

    def _with_amounts(self, frame: pl.DataFrame) -> pl.DataFrame:
        whole = frame["billed"].cast(pl.Int64, strict=False)
        if whole.has_nulls() or not whole.is_between(-_LARGEST, _LARGEST).all():
            return self._amounts.attach(frame)
        return frame.with_columns(amount=whole.cast(YEN))

    def _differing(self, rows: pl.DataFrame) -> pl.DataFrame:
        """Of several causes that fit a row, the one that fits most rows so far is named."""
        rows = self._findings.attach(rows)
        for causes, count in rows["causes"].value_counts().iter_rows():
            self._support.update(dict.fromkeys(causes.split(), count))
        likeliest = {"cause": pl.String, "other_causes": pl.String, "detail": pl.String}
        rows = Lookup(["causes", "details"], self._likeliest, likeliest).attach(rows)
        return rows.with_columns(status=pl.lit("differs"), difference=pl.col("amount") - pl.col("expected"))

    def _likeliest(self, causes: str, details: str) -> tuple[str, str, str]:
        codes = causes.split()
        best = max(codes, key=self._support.__getitem__)
        return best, " ".join(code for code in codes if code != best), details.split("\0")[codes.index(best)]

    def _unchecked(self, rows: pl.DataFrame) -> pl.DataFrame:
        filled = pl.any_horizontal(pl.col(self._cells).str.strip_chars() != "")
        rows = rows.filter(filled).with_columns(
            billed=pl.when(pl.col("amount").is_null()).then("billed").otherwise(pl.lit(""))
        )
        reason = pl.coalesce("bad_period", "bad_case", "bad_amount").str.splitn(" ", 2).struct
        is_total = pl.col("period").is_null() & pl.any_horizontal(
            pl.col(self._cells).str.contains(cells.TOTAL_LABEL)
        )
        fault = pl.when(is_total).then(pl.lit("total-row")).otherwise(FAULT)
        causes = _FAULTS | {"total-row": "total-row"}
        details = {key: say(key).render(self._lang) for key in causes}
        return self._bad_amounts.attach(rows).with_columns(
            status=pl.lit("unchecked"),
            expected=pl.when(fault.is_null()).then("expected"),
            cause=fault.replace(causes).fill_null(reason[0]),
            detail=fault.replace(details).fill_null(reason[1]),
        )

    def _period(self, *texts: str) -> tuple[int | None, str | None]:
        try:
            return self.cases.period(dict(zip(self._period_keys, texts, strict=True))), None
        except YakkanError as error:
            return None, self._refusal(error)

    def _read_case(self, period: int, *texts: str) -> Case:
        return self.cases.case(period, dict(zip(self._case_keys, texts, strict=True)))

    def _total(self, period: int | None, *texts: str) -> tuple[Decimal | None, str | None]:
        try:
            return None if period is None else self._case(period, *texts).bill.total, None
        except YakkanError as error:
            return None, self._refusal(error)

    def _explain(self, *key: Any) -> tuple[str | None, str, str, str]:
        case = self._case(*key[:-1])
        found = {each.cause: each.detail for each in self._detective.causes(case, key[-1])}
        found = found or {"unknown": describe_cause("unknown")}
        details = "\0".join(detail.render(self._lang).replace("\0", "") for detail in found.values())
        return case.bill.table, plain(case.bill.unit_rate), " ".join(found), details

    def _refusal(self, error: YakkanError) -> str:
        """The cause and its detail, as one text."""
        self.refusals.setdefault(error.message.key, error)
        cause = "unreadable-cell" if isinstance(error, UnreadableCellError) else "not-calculable"
        return f"{cause} {error.message.render(self._lang)}"

    def _bad_amount(self, text: str) -> list[str]:
        return [f"unreadable-cell {unreadable('billed', self._headers['billed'], text).render(self._lang)}"]
