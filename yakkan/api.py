"""The public functions. They print nothing, and raise a `YakkanError` for what they cannot do.

A source is a document, a tariff data file, a bundled tariff's name, or a `Tariff`. `general` is the source of
the general terms that it defers to.
"""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from extract.reading import Reading
from tariffs.errors import InputError, UnreadError
from tariffs.messages import Lang
from tariffs.model import Tariff
from verify.diff import Diff, compare
from verify.result import Result
from verify.vectors.setting import Feature
from yakkan import inputs
from yakkan.arguments import File, Source, choice, name_of, names_of, path_of, reading_of, say, several
from yakkan.billing import bill
from yakkan.inputs import Day, Figure, Named
from yakkan.spelling import public

__all__ = ["Audit", "audit", "bill", "conform", "diff", "extract", "verify"]

Level = Literal["error", "warning"]


@dataclass(frozen=True, slots=True)
class Audit:
    """What `audit` published. Sources are named by their paths as given."""

    index: Path | None  # the report's first page; None if no document was usable, so nothing was written
    results: dict[str, list[Result]]
    failures: dict[str, InputError]
    exit_status: int  # as the command's


@public
def extract(source: Source, *, general: Source | None = None, allow_unread: bool = False) -> Tariff:
    """The tariff as printed, with the place of each figure.

    Raises `UnreadError` if a price or rule was seen but not read, or if the document has changed under a
    correction. With `allow_unread` the tariff is returned, and its `provenance` lists them.
    """
    from extract.export.forms import doubts

    reading = reading_of(source, general)
    if not allow_unread and (found := list(doubts(reading))):
        raise UnreadError(say("unread", first=found[0], count=len(found)))
    return reading.tariff


@public
def verify(source: Source, *, general: Source | None = None, waivers: File | None = None) -> list[Result]:
    """At least one result for every check. A fault in the tariff is a result, not an exception."""
    from verify.checks import run_checks
    from verify.waivers import load_waivers

    accepted = load_waivers(path_of("waivers", waivers)) if waivers else None
    return run_checks(reading_of(source, general), accepted)


@public
def diff(
    old: Source | Reading,
    new: Source | Reading,
    *,
    general: Source | None = None,
    old_general: Source | None = None,
    lng: Figure | None = None,
    lpg: Figure | None = None,
    propane: Figure | None = None,
    butane: Figure | None = None,
    average_price: Figure | None = None,
    base_rates: bool = False,
    index: Named | None = None,
    quantity: Named | None = None,
) -> Diff:
    """What a revision changed. Bills are compared at the fuel prices given, by default the new base price.

    Where either source is a rate sheet, only prices and limits are compared.
    """
    prices = {"lng": lng, "lpg": lpg, "propane": propane, "butane": butane, "average_price": average_price}
    pricing = None
    if (
        choice("base_rates", base_rates, Literal[True, False])
        or index
        or any(x is not None for x in prices.values())
    ):
        pricing = inputs.pricing(**prices, prices=None, base_rates=base_rates, index=index, tariff=None)
    return compare(
        reading_of(old, old_general or general),
        reading_of(new, general),
        pricing,
        inputs.named("quantity", quantity),
    )


@public
def audit(
    paths: File | Iterable[File],
    output: File,
    *,
    general: File | None = None,
    waivers: File | None = None,
    include: Iterable[File] = (),
    fail_on: Level = "error",
    lang: Lang = "en",
) -> Audit:
    """Extract and verify files or folders, and publish the report in `output`.

    An unusable file does not stop the others: it is listed in `failures`.
    """
    from reports.audit import INDEX
    from reports.trail import Run
    from yakkan.auditing import published

    folder = path_of("output", output)
    run = Run(
        paths=names_of(paths),
        lang=choice("lang", lang, Lang),
        general=name_of(general) if general else None,
        fail_on=choice("fail_on", fail_on, Level),
        waivers=str(path_of("waivers", waivers)) if waivers else None,
        include=names_of(include),
    )
    if not run.paths:
        raise InputError(say("no-paths"))
    report = published(run, folder)
    return Audit(
        index=folder / INDEX if report.documents else None,
        results={each.reading.source: list(each.results) for each in report.documents},
        failures={each.source: InputError(each.message) for each in report.failures},
        exit_status=report.exit_status,
    )


@public
def conform(
    source: Source,
    function: Callable[[dict[str, Any]], object],
    *,
    general: Source | None = None,
    without: Feature | Collection[Feature] = (),
    start: Day | None = None,
    tries: int = 500,
    seed: int = 0,
    strict: bool = False,
    lang: Lang = "en",
) -> None:
    """Assert that a billing function agrees with the tariff: on the vectors, then on `tries` searched inputs.

    `function` takes one case as a dict, as `yakkan conform` sends it, and returns the total or a dict of a
    bill's fields. Raises `AssertionError` with the smallest disagreement and the reference steps.
    """
    from verify.conform import assert_conforms

    __tracebackhide__ = True  # pytest shows the caller's line
    assert_conforms(
        reading_of(source, general).tariff,
        function,
        without=[choice("without", feature, Feature) for feature in several(without)],
        start=inputs.optional_day("start", start),
        tries=tries,
        seed=seed,
        strict=choice("strict", strict, Literal[True, False]),
        lang=choice("lang", lang, Lang),
    )
