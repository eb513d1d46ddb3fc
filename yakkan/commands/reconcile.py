"""`yakkan reconcile`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from verify.reconcile.columns import say
from verify.reconcile.summary import ReconcileSummary, describe_cause
from yakkan import options, systems, terminal
from yakkan.commands.caveats import tell_unreviewed
from yakkan.commands.rates import Subsidy, show_assumptions
from yakkan.loading import load_one
from yakkan.terminal import emit_json, settings, show


def command(
    source: options.Source,
    bills: Annotated[Path, Argument(metavar="BILLS", help="The billing export: CSV, Excel or Parquet.")],
    output: Annotated[
        Path,
        Option("--output", "-o", metavar="FILE", help="For the rows that need attention: .csv or .xlsx."),
    ],
    general: options.With = None,
    column: Annotated[
        list[str] | None,
        Option(metavar="NAME=HEADER", help="Which header holds a column, as usage=数量. May be repeated."),
    ] = None,
    sheet: Annotated[str | None, Option(metavar="NAME", help="The workbook's sheet.")] = None,
    plan: Annotated[str | None, Option(metavar="TEXT", help="The plan of rows that name none.")] = None,
    discount: Annotated[
        list[str] | None, Option(metavar="TEXT", help="A discount of rows that name none. May be repeated.")
    ] = None,
    quantity: options.Quantity = None,
    subsidy: Subsidy = None,
    lng: options.Lng = None,
    lpg: options.Lpg = None,
    propane: options.Propane = None,
    butane: options.Butane = None,
    average_price: options.Average = None,
    index: options.Index = None,
    prices: options.Prices = None,
    adjustment: options.Adjustment = None,
    base_rates: options.BaseRates = False,
    form: options.Format = options.TextOrJson.text,
) -> int:
    """Recalculate a billing export, and write the rows that differ."""
    reading = load_one(source, general)
    with terminal.progress(say("progress", file=bills.name)) as report:
        summary = systems.reconcile(
            reading,
            bills,
            output,
            column=column or (),
            sheet=sheet,
            plan=plan,
            discount=discount,
            quantity=quantity,
            subsidy=subsidy,
            index=index,
            lng=lng,
            lpg=lpg,
            propane=propane,
            butane=butane,
            average_price=average_price,
            prices=prices,
            adjustment=adjustment,
            base_rates=base_rates,
            lang=settings.lang,
            progress=report,
        )
    if form == "json":
        emit_json(summary.model_dump(mode="json"))
    else:
        _show(summary)
    tell_unreviewed(summary.unreviewed)
    return summary.exit_status


def _show(summary: ReconcileSummary) -> None:
    fields = {name: f"{value:,}" if isinstance(value, int) else value for name, value in summary}
    show(
        say(
            "columns",
            columns=[name if name == text else f"{name}={text}" for name, text in summary.columns.items()],
        )
    )
    show(say("counts", **fields))
    if summary.differing:
        show(say("over", **fields))
        show(say("under", **fields))
    for status in ("differs", "unchecked"):
        if causes := [each for each in summary.causes if each.status == status]:
            show()
            show(say(f"heading-{status}"))
        for each in causes:
            show(
                say(f"cause-{status}", **dict(each), count=f"{each.rows:,}", name=describe_cause(each.cause))
            )
    show_assumptions(summary.assumptions)
    if summary.causes:
        show()
        show(say("written", file=summary.output))
