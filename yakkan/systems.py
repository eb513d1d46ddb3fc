"""The public `vectors` and `reconcile`, which test a billing system by its cases and by its bills."""

import json
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from extract.reading import Reading
from tariffs.bill import Unsettled
from tariffs.bill import say as say_of_bill
from tariffs.errors import InputError
from tariffs.io import cells
from tariffs.io.files import is_one_of
from tariffs.messages import Lang, Message
from tariffs.request import BaseRates
from verify.reconcile.columns import Headers, say
from verify.reconcile.summary import ReconcileSummary
from verify.vectors.setting import Feature
from yakkan import inputs
from yakkan.arguments import File, Source, choice, path_of, reading_of, several, text_of, texts_of
from yakkan.inputs import Day, Figure, Named, Subsidy
from yakkan.spelling import public
from yakkan.unreviewed import without_waived

if TYPE_CHECKING:
    from verify.vectors.suite import Suite

_NOT_WRITTEN = (".xls", ".xlsm", ".ods", ".parquet", ".json")


@dataclass(frozen=True, slots=True)
class Vectors:
    """Test cases with their expected bills."""

    suite: "Suite" = field(repr=False)
    lang: Lang

    @property
    def cases(self) -> list[dict[str, Any]]:
        """Each has `id`, `purpose`, `input` and `expected`, as in the JSON Lines form."""
        return [json.loads(line) for line in self.to_jsonl().split("\n") if line]

    @property
    def notes(self) -> list[Message]:
        """What the cases leave out, and what their bills assume."""
        return self.suite.notes()

    @property
    def unreviewed(self) -> list[Unsettled]:
        return self.suite.unreviewed()

    def to_csv(self) -> str:
        from verify.vectors.formats import as_csv

        return as_csv(self.suite.vectors, self.lang)

    def to_jsonl(self) -> str:
        from verify.vectors.formats import as_json_lines

        return as_json_lines(self.suite.vectors, self.lang)


@public
def vectors(
    source: Source | Reading,
    *,
    general: Source | None = None,
    start: Day | None = None,
    without: Feature | Collection[Feature] = (),
    lang: Lang = "en",
) -> Vectors:
    """Cases for a billing system, read in the year from the month `start`: by default the tariff's first."""
    from verify.vectors.suite import build

    month = cells.month(str(start))
    first = (
        date(*month, 1)
        if month
        else inputs.optional_day("from" if isinstance(source, Reading) else "start", start)
    )
    parts = [choice("without", feature, Feature) for feature in several(without)]
    tariff = without_waived(reading_of(source, general)).tariff
    return Vectors(build(tariff, start=first, without=parts), choice("lang", lang, Lang))


@public
def reconcile(
    source: Source | Reading,
    bills: File,
    output: File,
    *,
    general: Source | None = None,
    column: Mapping[str, str] | str | Iterable[str] = (),
    sheet: str | None = None,
    plan: str | None = None,
    discount: str | Iterable[str] | None = None,
    quantity: Named | None = None,
    subsidy: Subsidy | None = None,
    lng: Figure | None = None,
    lpg: Figure | None = None,
    propane: Figure | None = None,
    butane: Figure | None = None,
    average_price: Figure | None = None,
    prices: File | None = None,
    adjustment: Figure | None = None,
    base_rates: bool = False,
    index: Named | None = None,
    lang: Lang = "en",
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> ReconcileSummary:
    """Recalculate a billing export, and write the rows that differ or cannot be calculated to `output`.

    `column` maps a column's name to its header, as {"usage": "数量"}, and so too a quantity's. `quantity`
    is for the rows that give none. Give the fuel prices as to `bill`.
    """
    from verify.reconcile import reconciling
    from verify.reconcile.cases import Terms

    reading = without_waived(reading_of(source, general))
    pricing = inputs.pricing(
        lng=lng,
        lpg=lpg,
        propane=propane,
        butane=butane,
        average_price=average_price,
        prices=prices,
        adjustment=adjustment,
        base_rates=choice("base_rates", base_rates, Literal[True, False]),
        index=index,
        tariff=reading.tariff,
    )
    entries = (
        [f"{name}={header}" for name, header in column.items()] if isinstance(column, Mapping) else column
    )
    headers = Headers.parse(texts_of("column", entries), reading.tariff)
    terms = Terms(
        pricing,
        text_of("plan", plan),
        texts_of("discount", discount),
        inputs.subsidies(subsidy),
        inputs.named("quantity", quantity),
    )
    export, target = path_of("bills", bills), path_of("output", output)
    read = [each.path for each in (reading, reading.general) if each]
    _require_safe_output(target, [*read, export, None if prices is None else Path(prices)])
    summary = reconciling.reconcile(
        reading,
        export,
        target,
        terms,
        headers,
        sheet=text_of("sheet", sheet),
        lang=choice("lang", lang, Lang),
        progress=progress,
    )
    if isinstance(pricing, BaseRates) and not (base_rates or reading.tariff.fixed_rates):
        summary.assumptions.append(say_of_bill("assume-no-adjustment").render(lang))
    return summary


def _require_safe_output(output: Path, sources: list[str | Path | None]) -> None:
    if is_one_of(output, sources):
        raise InputError(say("output-is-input", file=output))
    if output.suffix.lower() in _NOT_WRITTEN or (output.exists() and not output.is_file()):
        raise InputError(say("output-kind", file=output))
