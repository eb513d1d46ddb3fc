"""`yakkan verify`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Option

from extract.reading import Failure
from yakkan import options
from yakkan.loading import load_all
from yakkan.terminal import emit, emit_json, settings, tell


class Form(StrEnum):
    text = "text"
    json = "json"
    junit = "junit"


def command(
    paths: options.Paths,
    general: options.With = None,
    form: Annotated[Form, Option("--format", help="The form of the output.")] = Form.text,
    fail_on: options.FailOn = options.Level.error,
    waivers: Annotated[
        Path | None,
        Option(metavar="FILE", help="Accepted findings, besides NAME.waivers.yaml by each document."),
    ] = None,
    verbose: Annotated[bool, Option("--verbose", help="Show each pass with its arithmetic.")] = False,
) -> int:
    """Check tariffs for faults: tax, bands, seasons, the adjustment, references, terms and dates."""
    loaded = load_all(paths, general, meanwhile=_load_checks)

    from verify import formats
    from verify.checks import check_all
    from verify.result import Status
    from verify.shared_waivers import lapsed_once
    from verify.waivers import Waivers, lapsed, load_waivers
    from yakkan.findings import say, show_results

    level: Status = fail_on.value
    accepted = load_waivers(waivers) if waivers else None
    entries = lapsed_once(list(check_all(loaded, accepted)))
    results = [result for entry in entries if not isinstance(entry, Failure) for result in entry[1]]
    for entry, source in zip(entries, loaded, strict=True):
        if isinstance(entry, Failure) and entry is not source:
            tell(entry.message)
    for waiver in lapsed(accepted or Waivers(), results):
        tell(say("lapsed", file=waivers, id=waiver.id))
    if form == "json":
        emit_json(formats.results_json(entries, settings.lang))
    elif form == "junit":
        emit(formats.results_junit(entries, settings.lang, level))
    else:
        show_results(entries, results, waivers, verbose)
    if any(isinstance(entry, Failure) for entry in entries):
        return 2
    return int(any(result.fails(level) for result in results))


def _load_checks() -> None:
    """What can be made ready while the documents are read."""
    from tariffs.model import Tariff
    from tariffs.provenance import Location, Provenance
    from tariffs.rounding import Rounding
    from verify.checks import modules

    modules()
    for model in (Tariff, Provenance, Location, Rounding):
        model.model_rebuild()
