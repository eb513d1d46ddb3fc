"""What is reported for a row that does not match: its likely cause, or why it could not be checked."""

from collections import Counter
from typing import Any

import polars as pl

from tariffs.base import plain
from tariffs.io.cells import TOTAL_LABEL
from tariffs.messages import Lang
from verify.reconcile.cases import unreadable
from verify.reconcile.causes import Detective
from verify.reconcile.columns import say
from verify.reconcile.delimited import CELLS, FAULT, LONG, PADDED, ROW, SHORT, STRAY_QUOTE, cell_names
from verify.reconcile.lookup import Lookup
from verify.reconcile.rows import Recalculator
from verify.reconcile.summary import describe_cause

# Beside a date, only a first cell that can mean nothing else makes a row a total.
_PLAIN_TOTAL = r"(?i)^\W*(?:(?:総?合|[総小累月])\s*計|(?:grand |sub)?total)\W*$"
_IS_TOTAL = (pl.col("period").is_null() & pl.any_horizontal(CELLS.str.contains(TOTAL_LABEL))) | pl.col(
    cell_names(1)[0]
).str.contains(_PLAIN_TOTAL)
# What a row's shape says against it comes before anything read from its cells.
_FAULT_CAUSES = dict.fromkeys((LONG, SHORT, PADDED), "ragged-row") | {STRAY_QUOTE: STRAY_QUOTE}
_COMPARABLE = pl.col("amount").is_not_null() & pl.col("expected").is_not_null() & pl.col(FAULT).is_null()
_BETWEEN_DETAILS = "\0"


def _texts(*names: str) -> dict[str, Any]:
    return dict.fromkeys(names, pl.String)


class Explainer:
    def __init__(self, rows: Recalculator, detective: Detective, billed_header: str, lang: Lang) -> None:
        self._rows, self._detective, self._billed_header, self._lang = rows, detective, billed_header, lang
        self._unknown = describe_cause("unknown").render(lang)
        self.total_rows: list[int] = []
        self._support: Counter[str] = Counter()
        results = _texts("table", "unit_rate", "causes", "details")
        self._causes = Lookup([*rows.keys, "amount"], self._find_causes, results)
        self._bad_amounts = Lookup(["billed"], self._bad_amount, _texts("no_amount"))

    def explain(self, rows: pl.DataFrame) -> pl.DataFrame:
        """The rows that `Recalculator.compare` left, but for blanks and totals, with the output's columns."""
        is_total = _IS_TOTAL.fill_null(False)
        self.total_rows += rows.filter(is_total)[ROW].to_list()
        rows = rows.filter(~is_total)
        parts = [self._differing(rows.filter(_COMPARABLE)), self._unchecked(rows.filter(~_COMPARABLE))]
        return pl.concat(parts, how="diagonal").sort(ROW)

    def _differing(self, rows: pl.DataFrame) -> pl.DataFrame:
        rows = self._causes.attach(rows)
        for causes, count in rows["causes"].value_counts().iter_rows():
            self._support.update(dict.fromkeys(causes.split(), count))
        likeliest = Lookup(["causes", "details"], self._likeliest, _texts("cause", "other_causes", "detail"))
        difference = pl.col("amount") - pl.col("expected")
        return likeliest.attach(rows).with_columns(status=pl.lit("differs"), difference=difference)

    def _find_causes(self, *key: Any) -> tuple[str | None, str, str, str]:
        *case_key, billed = key
        case = self._rows.case(*case_key)
        mistakes = self._detective.causes(case, billed)
        causes = " ".join(each.cause for each in mistakes) or "unknown"
        details = _BETWEEN_DETAILS.join(each.detail.render(self._lang) for each in mistakes) or self._unknown
        return case.table, plain(case.unit_rate), causes, details

    def _likeliest(self, causes: str, details: str) -> tuple[str, str, str]:
        """Of several causes that fit a row, the one that fits most rows so far."""
        codes = causes.split()
        best = max(codes, key=self._support.__getitem__)
        others = " ".join(code for code in codes if code != best)
        return best, others, details.split(_BETWEEN_DETAILS)[codes.index(best)]

    def _unchecked(self, rows: pl.DataFrame) -> pl.DataFrame:
        rows = rows.filter(pl.any_horizontal(CELLS.str.strip_chars() != ""))
        # Amounts that were read need no message.
        rows = rows.with_columns(
            billed=pl.when(pl.col("amount").is_null()).then("billed").otherwise(pl.lit(""))
        )
        reason = pl.coalesce("no_period", "no_total", "no_amount").str.splitn(" ", 2).struct
        fault = pl.col(FAULT)
        details = {key: say(LONG if key == PADDED else key).render(self._lang) for key in _FAULT_CAUSES}
        return self._bad_amounts.attach(rows).with_columns(
            status=pl.lit("unchecked"),
            expected=pl.when(fault.is_null()).then("expected"),
            cause=fault.replace(_FAULT_CAUSES).fill_null(reason[0]),
            detail=fault.replace(details).fill_null(reason[1]),
        )

    def _bad_amount(self, text: str) -> list[str]:
        return [f"unreadable-cell {unreadable('billed', self._billed_header, text).render(self._lang)}"]
