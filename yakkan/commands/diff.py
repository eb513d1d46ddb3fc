"""`yakkan diff`."""

from typing import Annotated

from typer import Argument, Option

from verify.diff.formats import diff_json, diff_lines
from yakkan import api, options
from yakkan.loading import load_one
from yakkan.terminal import emit_json, settings, show


def command(
    old: Annotated[
        str, Argument(metavar="OLD", help="The earlier edition: a document, a rate sheet, data or a name.")
    ],
    new: Annotated[str, Argument(metavar="NEW", help="The revised edition.")],
    general: options.With = None,
    old_general: Annotated[
        str | None, Option("--old-with", metavar="SOURCE", help="OLD's general terms, if they differ.")
    ] = None,
    lng: options.Lng = None,
    lpg: options.Lpg = None,
    propane: options.Propane = None,
    butane: options.Butane = None,
    average_price: options.Average = None,
    index: options.Index = None,
    quantity: options.Quantity = None,
    base_rates: options.BaseRates = False,
    form: options.Format = options.TextOrJson.text,
) -> int:
    """Show what a revision changed, and what that does to bills.

    Both editions are billed at one fuel price, by default NEW's base price. Exit status 0: the same tariff.
    """
    diff = api.diff(
        load_one(old, old_general or general),
        load_one(new, general),
        lng=lng,
        lpg=lpg,
        propane=propane,
        butane=butane,
        average_price=average_price,
        base_rates=base_rates,
        index=index,
        quantity=quantity,
    )
    if form == "json":
        emit_json(diff_json(diff, settings.lang))
    else:
        for line in diff_lines(diff, settings.lang):
            show(line)
    return int(diff.verdict != "same")
