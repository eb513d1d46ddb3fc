"""The checks. Each is a module named after it, whose `check(reading, report)` yields results."""

from collections.abc import Callable, Iterator, Sequence
from decimal import localcontext
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from extract.reading import Failure, Reading
from tariffs.errors import InputError
from tariffs.reasons import is_placeholder
from verify.checks.reporter import Reporter
from verify.checks.silence import with_open_sentences
from verify.checks.unread import with_unread
from verify.result import Result
from verify.waivers import Waivers, lapsed, waive, waivers_beside

if TYPE_CHECKING:
    from verify.checks.portfolio import Company

CHECK_NAMES = (
    "tax-pair", "tax-rate", "tax-wording", "band-coverage", "band-continuity", "season-coverage",
    "adjustment-formula", "adjustment-window", "adjustment-cap", "cross-reference", "terminology", "dates",
    "unread-figure", "unread-rule", "worked-example", "portfolio",
)  # fmt: skip

Entry = tuple[Reading, list[Result]] | Failure
OwnResults = Callable[[Reading, set[str]], list[Result]]

# Enough for the product of any two figures that the model can hold, so that no arithmetic is rounded.
_DIGITS = 80


def own_results(reading: Reading, waived: set[str]) -> list[Result]:
    """Of every check but `portfolio`, which needs other documents. `waived` are the ids in its waivers."""
    with localcontext(prec=_DIGITS):
        results = [result for name in CHECK_NAMES if name != "portfolio" for result in _run(name, reading)]
    if not waived:
        return results
    from verify.checks.former_ids import with_former_ids  # it needs the readers, and a bill does not

    return with_former_ids(results, reading, waived)


def run_checks(
    reading: Reading, waivers: Waivers | None = None, company: "Company" = (), own: OwnResults = own_results
) -> list[Result]:
    """At least one result for every check, with `waivers` and those beside the document applied.

    `company` is the documents that `portfolio` compares it with.
    Raises InputError if the waiver file beside the document is unusable.
    """
    beside = waivers_beside(reading.path)
    files = [file for file in (beside, waivers) if file]
    results = own(reading, {waiver.id for file in files for waiver in file.waivers})
    with localcontext(prec=_DIGITS):
        results += modules()["portfolio"].check(reading, Reporter("portfolio", reading.tariff), company)
    for file in files:
        results = waive(results, file)
    for waiver in lapsed(beside, results) if beside else ():
        name = waiver.check if waiver.check in CHECK_NAMES else "unread-figure"
        results.append(Reporter(name, reading.tariff).note("lapsed", id=waiver.id, reason=waiver.reason))
    for waiver in (each for file in files for each in file.waivers if is_placeholder(each.reason)):
        if accepted := next((x for x in results if waiver.id in (x.id, *x.former_ids)), None):
            report = Reporter(accepted.check, reading.tariff)
            results.append(report.note("waiver-no-reason", id=waiver.id, reason=waiver.reason))
    return results


def check_all(
    loaded: Sequence[Reading | Failure], waivers: Waivers | None = None, own: OwnResults = own_results
) -> Iterator[Entry]:
    """For a batch, in which an unusable waiver file costs only its own document."""
    company = _companies([each for each in loaded if isinstance(each, Reading)])
    return (each if isinstance(each, Failure) else _checked(each, waivers, company, own) for each in loaded)


def check_one(reading: Reading, batch: Sequence[Reading]) -> Entry:
    """What `check_all` gives for one of a batch."""
    return _checked(reading, None, _companies(batch), own_results)


def _companies(readings: Sequence[Reading]) -> "dict[int, Company]":
    from verify.checks.portfolio import companies

    with localcontext(prec=_DIGITS):
        return companies(readings)


def _checked(
    reading: Reading, waivers: Waivers | None, company: "dict[int, Company]", own: OwnResults
) -> Entry:
    try:
        return reading, run_checks(reading, waivers, company.get(id(reading), ()), own)
    except InputError as error:
        return Failure(reading.source, error.message)


@cache
def modules() -> dict[str, ModuleType]:
    return {name: import_module(f"{__name__}.{name.replace('-', '_')}") for name in CHECK_NAMES}


def _run(name: str, reading: Reading) -> list[Result]:
    report = Reporter(name, reading.tariff)
    results = with_unread(list(modules()[name].check(reading, report)), report)
    return with_open_sentences(results, report) or [report.undecided("no-rates")]
