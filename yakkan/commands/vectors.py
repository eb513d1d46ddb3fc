"""`yakkan vectors`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Option

from tariffs.errors import InputError
from tariffs.io.files import is_one_of, write_atomically
from verify.vectors.setting import Feature, say
from verify.vectors.suite import Suite
from yakkan import options, systems
from yakkan.commands.caveats import tell_unreviewed
from yakkan.loading import load_one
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
    subsidy = "subsidy"
    tax_rise = "tax-rise"
    definitions = "definitions"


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
    found = _load(source, general, start, without)
    is_lines = form == "jsonl" if form else output is not None and output.suffix.lower() == ".jsonl"
    text = found.to_jsonl() if is_lines else found.to_csv()
    if output:
        # Japanese Excel takes a CSV file for UTF-8 only if it has the mark.
        write_atomically(output, text.encode("utf-8" if is_lines else "utf-8-sig"))
        tell(say("written", count=len(found.suite.vectors), file=output))
    else:
        emit(text)


def load_suite(source: str, general: str | None, start: str | None, without: list[Part] | None) -> Suite:
    return _load(source, general, start, without).suite


def _load(source: str, general: str | None, start: str | None, without: list[Part] | None) -> systems.Vectors:
    parts: list[Feature] = [part.value for part in without or ()]
    found = systems.vectors(load_one(source, general), start=start, without=parts, lang=settings.lang)
    for note in found.notes:
        tell(say("note", note=note))
    tell_unreviewed([each.describe() for each in found.unreviewed])
    return found
