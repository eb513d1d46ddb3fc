"""`yakkan bill`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Option

from tariffs.bill import Bill
from tariffs.bill import say as say_of_bill
from yakkan import billing, options
from yakkan.loading import load_one
from yakkan.terminal import emit_json, say, settings, show


class Kind(StrEnum):
    regular = "regular"
    first = "first"
    last = "last"


def command(
    source: options.Source,
    period_end: Annotated[str, Option(metavar="DATE", help="The reading day that ends the period.")],
    usage: Annotated[str | None, Option(metavar="M3", help="The period's usage.")] = None,
    general: options.With = None,
    plan: options.Plan = None,
    discount: Annotated[
        list[str] | None, Option(metavar="TEXT", help="Part of a discount's name. May be repeated.")
    ] = None,
    late: Annotated[bool, Option("--late", help="The late charge (遅収料金).")] = False,
    period_start: Annotated[
        str | None, Option(metavar="DATE", help="The period's first day, for proration (日割).")
    ] = None,
    period_kind: Annotated[
        Kind, Option(help="Whether a contract begins or ends in the period.")
    ] = Kind.regular,
    contract_flow: Annotated[
        str | None, Option(metavar="M3", help="For a flow charge (流量基本料金).")
    ] = None,
    quantity: options.Quantity = None,
    subsidy: options.Subsidy = None,
    billed_on: Annotated[
        str | None, Option(metavar="DATE", help="支払義務発生日. By default the period's end.")
    ] = None,
    paid_on: Annotated[str | None, Option(metavar="DATE", help="For the late charge or interest.")] = None,
    lng: options.Lng = None,
    lpg: options.Lpg = None,
    propane: options.Propane = None,
    butane: options.Butane = None,
    average_price: options.Average = None,
    index: options.Index = None,
    prices: options.Prices = None,
    adjustment: options.Adjustment = None,
    base_rates: options.BaseRates = False,
    waivers: Annotated[
        Path | None,
        Option(metavar="FILE", help="Accepted findings, besides NAME.waivers.yaml by each document."),
    ] = None,
    strict: Annotated[
        bool, Option("--strict", help="Give no total if anything unreviewed may bear on the bill.")
    ] = False,
    form: options.Format = options.TextOrJson.text,
) -> None:
    """Calculate one bill, step by step."""
    reading = load_one(source, general)
    bill = billing.bill(
        reading,
        usage,
        period_end,
        plan=plan,
        discount=discount,
        late=late,
        period_start=period_start,
        period_kind=period_kind.value,
        contract_flow=contract_flow,
        quantity=quantity,
        subsidy=subsidy,
        billed_on=billed_on,
        paid_on=paid_on,
        lng=lng,
        lpg=lpg,
        propane=propane,
        butane=butane,
        average_price=average_price,
        index=index,
        prices=prices,
        adjustment=adjustment,
        base_rates=base_rates,
        waivers=waivers,
        strict=strict,
    )
    if form == "json":
        emit_json(bill.to_dict(settings.lang))
    else:
        show(" ".join(filter(None, (reading.tariff.issuer, reading.tariff.title))) or source)
        _show_steps(bill)


def _show_steps(bill: Bill) -> None:
    show()
    for number, step in enumerate(bill.steps, 1):
        show(say("step", number=f"{number:2}", title=step.title, footing=bill.footing(step)))
        show(say("indented", text=step.arithmetic))
    if bill.assumptions:
        show()
        show(say("assumptions"))
        for assumption in bill.assumptions:
            show(say("item", text=assumption))
    show()
    show(say("total", total=bill.total, tax=bill.tax))
    if bill.interest:
        show(say("with-interest", interest=bill.interest))
    if bill.unreviewed:
        show()
        show(say_of_bill("unreviewed", count=len(bill.unreviewed)))
        for each in bill.unreviewed:
            show(say("item", text=each.describe()))
