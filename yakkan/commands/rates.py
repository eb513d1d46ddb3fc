"""`yakkan rates`."""

from decimal import Decimal
from enum import StrEnum
from itertools import groupby
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from extract.reading import Reading
from tariffs.base import plain
from tariffs.io.files import as_cell_text
from tariffs.messages import Message
from tariffs.rate_table import to_csv
from tariffs.selection import basis_of
from verify.notices.monthly import say
from verify.notices.summary import Comparison, NoticeSummary, describe_cause
from yakkan import monthly, options, terminal
from yakkan.commands.caveats import tell_unreviewed
from yakkan.loading import load_one
from yakkan.terminal import emit, emit_json, settings, show, tell

Record = dict[str, Any]
Subsidy = Annotated[
    list[str] | None,
    Option(
        metavar="national|[MONTH=]YEN",
        help="Subsidy a m³ with tax: national, 15, 2024-06=7.5 or 2023-02..2023-09=30. May be repeated.",
    ),
]


class Form(StrEnum):
    text = "text"
    csv = "csv"
    json = "json"


def command(
    source: options.Source,
    prices: Annotated[Path, Option(metavar="FILE", help="Three-month prices: from, to, lng, lpg...")],
    against: Annotated[
        Path | None, Option(metavar="FILE", help="A notice to check: Excel, CSV, PDF or Word.")
    ] = None,
    general: options.With = None,
    plan: options.Plan = None,
    month: Annotated[str | None, Option("--month", metavar="MONTH", help="One reading month.")] = None,
    first: Annotated[str | None, Option("--from", metavar="MONTH", help="The first reading month.")] = None,
    last: Annotated[str | None, Option("--to", metavar="MONTH", help="The last reading month.")] = None,
    subsidy: Subsidy = None,
    pass_over: Annotated[
        list[str] | None,
        Option(
            metavar="COLUMN", help="A notice's header, column letter or cell not to check. May be repeated."
        ),
    ] = None,
    form: Annotated[Form, Option("--format", help="The form of the output.")] = Form.text,
) -> int:
    """Adjusted unit rates by month; check a published notice against them."""
    reading = load_one(source, general)
    terms: dict[str, Any] = {"plan": plan, "month": month, "first": first, "last": last, "subsidy": subsidy}
    terms |= {"pass_over": pass_over or (), "lang": settings.lang}
    if against:
        summary = monthly.rates(reading, prices, against=against, **terms)
        _show_summary(summary, form)
        tell_unreviewed(summary.unreviewed)
        return summary.exit_status
    found = monthly.rates(reading, prices, against=None, **terms)
    _show_rates(reading, found, form)
    if found.gaps:
        tell(say("gaps", file=prices, count=len(found.gaps), first=found.gaps[0]))
    for name, error in found.omitted:
        tell(say("omitted", month=name, reason=error.message))
    tell_unreviewed([each.describe() for each in found.unreviewed])
    return found.exit_status


def _show_summary(summary: NoticeSummary, form: Form) -> None:
    if form == "json":
        emit_json(summary.model_dump(mode="json"))
    elif form == "csv":
        _emit_csv(
            [
                each.model_dump() | {"other_causes": " ".join(each.other_causes)}
                for each in summary.comparisons
            ]
        )
    else:
        for each in (each for each in summary.comparisons if each.status != "match"):
            show(_finding(each))
            if each.other_causes:
                show(say("also", causes=[describe_cause(code) for code in each.other_causes]))
        show(say("counts", matched=summary.matched, differing=summary.differing, unchecked=summary.unchecked))
        show_assumptions(summary.assumptions)


def _finding(each: Comparison) -> Message:
    has_figures = each.status == "unchecked" or each.difference is not None
    fields = each.model_dump() | {
        "place": each.describe_place(),
        "name": " ".join(filter(None, (each.month, each.plan, each.table))) or None,
        "quantity": each.describe_quantity(),
        "sign": "+" * ((each.difference or 0) > 0),
        "at": say("in-cell", cell=each.cell) if each.cell else "",
    }
    return say(each.status if has_figures else "absent" if each.cause == "missing" else "wrong", **fields)


def _show_rates(reading: Reading, found: monthly.Rates, form: Form) -> None:
    notes = [note.render(settings.lang) for note in found.assumptions]
    if form == "json":
        rates = [
            {name: plain(value) if isinstance(value, Decimal) else value for name, value in rate.items()}
            for rate in found.rates
        ]
        omitted = [{"month": month, "reason": terminal.text(error.message)} for month, error in found.omitted]
        head = {"format_version": 1, "kind": "rates", "source": reading.source}
        emit_json({**head, "rates": rates, "omitted": omitted, "assumptions": notes})
    elif form == "csv":
        _emit_csv(found.rates)
        for note in notes:
            tell(note)
    else:
        show(" ".join(filter(None, (reading.tariff.issuer, reading.tariff.title))) or reading.source)
        show(say(f"side-{basis_of(reading.tariff)}"))
        for _, rates_of_schedule in groupby(found.rates, lambda rate: (rate["month"], rate["plan"])):
            _show_schedule(list(rates_of_schedule))
        show_assumptions(notes)


def _show_schedule(rates: list[Record]) -> None:
    first = rates[0]
    show()
    show(say("month", name=" ".join(filter(None, (first["month"], first["plan"], first["season"]))), **first))
    if first.get("marginal"):
        show(say("marginal"))
    for rate in rates:
        block = f"{rate['over'] or 0}–{rate['up_to'] or ''} m³" if rate.get("marginal") else None
        table = " ".join(filter(None, (rate["table"], block, rate.get("limits")))) or None
        terms = [rate["adjustment"], rate["unit_rate"] - rate["base_rate"] - rate["adjustment"]]
        sums = "".join(f" {'−' if term < 0 else '+'} {abs(term):,f}" for term in terms[: 1 + bool(terms[1])])
        show(
            say("rate" if rate["tax_basis"] == "incl" else "rate-excl", terms=sums, **rate | {"table": table})
        )


def show_assumptions(notes: list[str]) -> None:
    if notes:
        show()
        show(terminal.say("assumptions"))
        for note in notes:
            show(terminal.say("item", text=note))


def _emit_csv(records: list[Record]) -> None:
    def cell(value: object) -> str:
        return plain(value) if isinstance(value, Decimal) else as_cell_text(str(value or ""))

    emit(to_csv(records[0], ([cell(value) for value in record.values()] for record in records)))
