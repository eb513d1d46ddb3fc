"""`yakkan conform`."""

from typing import Annotated

from typer import Option

from verify.conform.answers import say
from verify.conform.formats import outcome_json, outcome_lines
from verify.conform.program import Program
from verify.conform.trial import TRIES, conform
from yakkan import options
from yakkan.commands.vectors import Start, Without, load_suite
from yakkan.terminal import emit_json, progress, settings, show

_HOUR = 3600


def command(
    source: options.Source,
    run: Annotated[
        str, Option(metavar="COMMAND", help="The program: a line of JSON in, a line out. No shell is run.")
    ],
    general: options.With = None,
    tries: Annotated[int, Option(min=0, help="Inputs to search after the vectors; 0 for none.")] = TRIES,
    seed: Annotated[int, Option(help="Another seed searches other inputs.")] = 0,
    timeout: Annotated[int, Option(metavar="SECONDS", min=1, max=_HOUR, help="For each answer.")] = 10,
    strict: Annotated[
        bool, Option("--strict", help="Fail a program that ignores the subsidy or several discounts.")
    ] = False,
    start: Start = None,
    without: Without = None,
    form: options.Format = options.TextOrJson.text,
) -> int:
    """Search for an input on which a billing program and the tariff disagree."""
    suite = load_suite(source, general, start, without)
    with Program(run, timeout) as program, progress(say("progress")) as report:
        outcome = conform(suite, program, tries=tries, seed=seed, strict=strict, progress=report)
    if form == "json":
        emit_json(outcome_json(outcome, settings.lang))
    else:
        for line in outcome_lines(outcome):
            show(line)
    return int(outcome.smallest is not None)
