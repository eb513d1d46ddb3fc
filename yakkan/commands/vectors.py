"""`yakkan vectors`."""

from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Option

from tariffs import cells
from tariffs.errors import InputError
from tariffs.files import is_one_of, write_atomically
from verify.vectors import formats
from verify.vectors.setting import say
from verify.vectors.suite import Suite, build
from yakkan import inputs, options
from yakkan.commands.caveats import load_unwaived, tell_unreviewed
from yakkan.terminal import emit, settings, tell


class Form(StrEnum):
    csv = "csv"
    jsonl = "jsonl"


class Part(StrEnum):
    formula = "formula"
    prices = "prices"
    discounts = "discounts"
    payment = "payment"
    proration = "proration"


Start = Annotated[
    str | None,
    Option(
        "--from",
        metavar="MONTH",
        help="Read meters in the year from this month. By default the tariff's first.",
    ),
]
Without = Annotated[
    list[Part] | None, Option(help="Leave out a part that the billing program does not do. May be repeated.")
]


def command(
    source: options.Source,
    general: options.With = None,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="FILE", help="Write here, not to standard output.")
    ] = None,
    form: Annotated[
        Form | None, Option("--format", help="By default csv, or jsonl for a FILE named *.jsonl.")
    ] = None,
    start: Start = None,
    without: Without = None,
) -> None:
    """Write test cases with expected bills, for a billing system in any language."""
    if output and is_one_of(output, (source, general)):
        raise InputError(say("output-is-input", file=output))
    if output and output.suffix.lower() in (".xlsx", ".xls", ".parquet"):
        raise InputError(say("output-type", file=output))
    suite = load_suite(source, general, start, without)
    is_lines = form == "jsonl" if form else output is not None and output.suffix.lower() == ".jsonl"
    text = (formats.as_json_lines if is_lines else formats.as_csv)(suite.vectors, settings.lang)
    if output:
        # Japanese Excel takes a CSV file for UTF-8 only if it has the mark.
        write_atomically(output, text.encode("utf-8" if is_lines else "utf-8-sig"))
        tell(say("written", count=len(suite.vectors), file=output))
    else:
        emit(text)


def load_suite(source: str, general: str | None, start: str | None, without: list[Part] | None) -> Suite:
    month = cells.month(start or "")
    first = date(*month, 1) if month else inputs.optional_day("from", start)
    suite = build(
        load_unwaived(source, general).tariff, start=first, without=[part.value for part in without or ()]
    )
    for note in suite.notes():
        tell(say("note", note=note))
    tell_unreviewed([each.describe() for each in suite.unreviewed()])
    return suite
