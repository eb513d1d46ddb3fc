"""Reconciling a billing export with a tariff, in bounded memory."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import Any, TypeVar

import polars as pl

from extract.reading import Reading
from tariffs.admission import require_read
from tariffs.discounting import chosen_discounts
from tariffs.errors import InputError
from tariffs.gaps import Use, discount_names
from tariffs.messages import Lang
from tariffs.model import Tariff
from tariffs.request import BaseRates, PriceSeries
from tariffs.selection import plan_index
from verify.reconcile.cases import Cases, Terms
from verify.reconcile.causes import Detective
from verify.reconcile.columns import QUANTITY, Headers, say
from verify.reconcile.delimited import ROW, cell_names
from verify.reconcile.exports import Progress, open_export
from verify.reconcile.findings import Explainer
from verify.reconcile.output import ADDED, open_output, plain_text
from verify.reconcile.rows import Recalculator
from verify.reconcile.summary import CauseTotal, ReconcileSummary

T = TypeVar("T")

# Refusals that no row can avoid: the call has to change.
_OF_THE_CALL = (
    "lacks",
    "lacks-unread",
    "lacks-deferred",
    "fuel-needed",
    "index-needed",
    "index-unused",
    "no-index",
    "no-basis",
    "no-rates",
    "beyond-data",
)

_DIFFERENCE = pl.col("difference")
_SUMS = {
    "rows": pl.len(),
    "overcharged_rows": (_DIFFERENCE > 0).sum(),
    "undercharged_rows": (_DIFFERENCE < 0).sum(),
    "overcharged": _DIFFERENCE.filter(_DIFFERENCE > 0).sum(),
    "undercharged": -_DIFFERENCE.filter(_DIFFERENCE < 0).sum(),
}


@dataclass(slots=True)
class _Tally:
    matched: int = 0
    causes: dict[str, dict[str, Any]] = field(default_factory=dict)

    def add(self, matched: int, rows: pl.DataFrame) -> None:
        self.matched += matched
        firsts = pl.col("status", "detail").first(), pl.col(ROW).first().alias("first_row")
        for group in rows.group_by("cause").agg(*firsts, **_SUMS).iter_rows(named=True):
            if (known := self.causes.setdefault(group["cause"], group)) is not group:
                known.update({name: known[name] + group[name] for name in _SUMS})

    def total(self, name: str, status: str = "differs") -> Any:
        return sum(group[name] for group in self.causes.values() if group["status"] == status)

    def cause_totals(self) -> list[CauseTotal]:
        groups = sorted(
            self.causes.values(), key=lambda group: (group["status"], -group["rows"], group["cause"])
        )
        return [
            CauseTotal(
                **{name: group[name] for name in ("cause", "status", "rows", "first_row", "detail")},
                overcharged=_yen(group["overcharged"]),
                undercharged=_yen(group["undercharged"]),
            )
            for group in groups
        ]


def reconcile(
    reading: Reading,
    bills: Path,
    output: Path,
    terms: Terms,
    headers: Headers,
    *,
    sheet: str | None = None,
    lang: Lang = "en",
    progress: Progress = lambda done, total: None,
) -> ReconcileSummary:
    """Writes each row that differs or cannot be calculated to `output`."""
    tally = _Tally()
    with open_export(bills, headers.is_header, sheet) as export:
        columns = headers.locate(export.header, bills)
        _require_terms(reading.tariff, terms, "plan" in columns)
        named = {name: export.header[index] for name, index in columns.items()}
        cells, cases = cell_names(len(export.header)), Cases(reading.tariff, terms, named)
        rows = Recalculator(cases, {name: cells[index] for name, index in columns.items()}, lang)
        explainer = Explainer(rows, Detective(cases.tariff, terms.pricing), named["billed"], lang)
        with open_output(output, export.header) as write, ThreadPoolExecutor(2) as pool:
            compared = (
                (*rows.compare(block), done, size) for block, done, size in _ahead(export.blocks, pool)
            )
            for matched, rest, done, size in _ahead(compared, pool):
                found = explainer.explain(rest)
                tally.add(matched, found)
                found = found.with_columns(plain_text(pl.col("expected", "difference")))
                write(found.select(ROW, *cells, *ADDED))
                progress(done, size)
            differing, unchecked = tally.total("rows"), tally.total("rows", "unchecked")
            if not tally.matched + differing:
                _require_cause_in_rows(rows, bills, unchecked)
    notes = cases.notes + terms.subsidies.notes(cases.months)
    if totals := explainer.total_rows:
        notes.append(say("total-rows", count=len(totals), first=totals[0]))
    if len(cases.months) > 1 and not isinstance(terms.pricing, PriceSeries | BaseRates):
        notes = [say("one-price", months=len(cases.months)), *notes]
    return ReconcileSummary(
        source=reading.source,
        source_sha256=next((each.sha256 for each in reading.tariff.provenance.documents), None),
        bills=str(bills),
        output=str(output),
        columns={name.removeprefix(QUANTITY): header for name, header in named.items()},
        rows=tally.matched + differing + unchecked,
        matched=tally.matched,
        differing=differing,
        unchecked=unchecked,
        total_rows=len(totals),
        overcharged_rows=tally.total("overcharged_rows"),
        undercharged_rows=tally.total("undercharged_rows"),
        overcharged=_yen(tally.total("overcharged")),
        undercharged=_yen(tally.total("undercharged")),
        causes=tally.cause_totals(),
        assumptions=[note.render(lang) for note in notes],
        unreviewed=[each.describe().render(lang) for each in cases.unreviewed],
    )


def _ahead(items: Iterator[T], pool: ThreadPoolExecutor) -> Iterator[T]:
    """Makes the next item while this one is used, so that Polars and Python work at the same time."""
    coming = pool.submit(next, items, None)
    while (item := coming.result()) is not None:
        coming = pool.submit(next, items, None)
        yield item


def _require_terms(tariff: Tariff, terms: Terms, has_plan_column: bool) -> None:
    require_read(tariff, Use())
    if terms.plan or not has_plan_column:
        plan_index(tariff, terms.plan)
    if terms.discounts:
        names = discount_names(tariff)
        chosen = chosen_discounts(tariff, terms.discounts)
        require_read(tariff, Use(discounts=[names[i] for i in chosen if i >= len(tariff.discounts)]))


def _require_cause_in_rows(rows: Recalculator, bills: Path, unchecked: int) -> None:
    """When nothing could be compared, the fault may lie with the call or the file as a whole."""
    if not unchecked:
        raise InputError(say("no-rows", file=bills))
    if missing := rows.refusals.get("quantities-needed"):
        raise InputError(say("no-quantity-column", file=bills, cause=missing.message))
    for key in _OF_THE_CALL:
        if key in rows.refusals:
            raise rows.refusals[key]


def _yen(amount: Decimal | int) -> Decimal:
    return Decimal(f"{abs(Decimal(amount)).normalize():f}")
