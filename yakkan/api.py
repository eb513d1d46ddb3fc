"""The public functions. They print nothing, and raise a `YakkanError` for what they cannot do.

A source is a document, a tariff data file, a bundled tariff's name, or a `Tariff`. `general` is the source of
the general terms that it defers to.
"""

import os
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, TypeVar, get_args

from extract.batch.loader import Loader
from extract.reading import Reading
from extract.sources import with_general
from tariffs.bill import Bill
from tariffs.calculator import calculate
from tariffs.errors import InputError, UnreadError
from tariffs.messages import Catalogue, Lang
from tariffs.model import Tariff
from tariffs.request import PeriodKind, Request
from verify.diff import Diff, compare
from verify.result import Result
from verify.vectors.setting import Feature
from yakkan import inputs
from yakkan.inputs import Day, Figure

say = Catalogue("yakkan/api")

File = str | os.PathLike[str]
Source = File | Tariff
Level = Literal["error", "warning"]
T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Audit:
    """What `audit` published. Sources are named by their paths as given."""

    index: Path | None  # the report's first page; None if no document was usable, so nothing was written
    results: dict[str, list[Result]]
    failures: dict[str, InputError]
    exit_status: int  # as the command's


def extract(source: Source, *, general: Source | None = None, allow_unread: bool = False) -> Tariff:
    """The tariff as printed, with the place of each figure.

    Raises `UnreadError` if a price or rule was seen but not read, or if the document has changed under a
    correction. With `allow_unread` the tariff is returned, and its `provenance` lists them.
    """
    from extract.export.forms import doubts

    reading = _reading(source, general)
    if not allow_unread and (found := list(doubts(reading))):
        raise UnreadError(say("unread", first=found[0], count=len(found)))
    return reading.tariff


def verify(source: Source, *, general: Source | None = None, waivers: File | None = None) -> list[Result]:
    """At least one result for every check. A fault in the tariff is a result, not an exception."""
    from verify.checks import run_checks
    from verify.waivers import load_waivers

    accepted = load_waivers(Path(waivers)) if waivers else None
    return run_checks(_reading(source, general), accepted)


def bill(
    source: Source,
    usage: Figure,
    period_end: Day,
    *,
    general: Source | None = None,
    plan: str | None = None,
    discount: str | Iterable[str] | None = None,
    late: bool = False,
    period_start: Day | None = None,
    period_kind: PeriodKind = "regular",
    contract_flow: Figure | None = None,
    subsidy: Figure | None = None,
    billed_on: Day | None = None,
    paid_on: Day | None = None,
    lng: Figure | None = None,
    lpg: Figure | None = None,
    propane: Figure | None = None,
    butane: Figure | None = None,
    average_price: Figure | None = None,
    prices: File | None = None,
    adjustment: Figure | None = None,
    base_rates: bool = False,
) -> Bill:
    """One exact bill, with its steps. Give the fuel prices in exactly one way, as to the command.

    For many bills, pass the `Tariff` from `extract`, so that the document is read once.
    """
    request = Request(
        usage=inputs.figure("usage", usage),
        period_end=inputs.day("period_end", period_end),
        pricing=inputs.pricing(
            lng=lng,
            lpg=lpg,
            propane=propane,
            butane=butane,
            average_price=average_price,
            prices=prices,
            adjustment=adjustment,
            base_rates=_choice("base_rates", base_rates, Literal[True, False]),
        ),
        plan=plan,
        discounts=_several(discount or ()),
        late=_choice("late", late, Literal[True, False]),
        period_start=inputs.optional_day("period_start", period_start),
        period_kind=_choice("period_kind", period_kind, PeriodKind),
        contract_flow=inputs.optional_figure("contract_flow", contract_flow),
        subsidy=inputs.optional_figure("subsidy", subsidy),
        billed_on=inputs.optional_day("billed_on", billed_on),
        paid_on=inputs.optional_day("paid_on", paid_on),
    )
    return calculate(_reading(source, general).tariff, request)


def diff(
    old: Source,
    new: Source,
    *,
    general: Source | None = None,
    old_general: Source | None = None,
    average_price: Figure | None = None,
) -> Diff:
    """What a revision changed. Bills are compared at `average_price`, by default the new base fuel price."""
    pricing = None if average_price is None else inputs.pricing(average_price=average_price)
    return compare(_reading(old, old_general or general), _reading(new, general), pricing)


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
    from reports import audit as reporting
    from reports.publishing import CACHE
    from reports.trail import Run

    folder = Path(output)
    run = Run(
        paths=_names(paths),
        lang=_choice("lang", lang, Lang),
        general=_name(general) if general else None,
        fail_on=_choice("fail_on", fail_on, Level),
        waivers=os.fspath(waivers) if waivers else None,
        include=_names(include),
    )
    if not run.paths:
        raise InputError(say("no-paths"))
    report = reporting.audit(
        Loader().all(run.paths, run.general, pair=True, cache=folder / CACHE), folder, run
    )
    return Audit(
        index=folder / reporting.INDEX if report.documents else None,
        results={each.reading.source: list(each.results) for each in report.documents},
        failures={each.source: InputError(each.message) for each in report.failures},
        exit_status=report.exit_status,
    )


def conform(
    source: Source,
    function: Callable[[dict[str, Any]], object],
    *,
    general: Source | None = None,
    without: Feature | Collection[Feature] = (),
    start: Day | None = None,
    tries: int = 500,
    seed: int = 0,
    lang: Lang = "en",
) -> None:
    """Assert that a billing function agrees with the tariff: on the vectors, then on `tries` searched inputs.

    `function` takes one case as a dict, as `yakkan conform` sends it, and returns the total or a dict of a
    bill's fields. Raises `AssertionError` with the smallest disagreement and the reference steps.
    """
    from verify.conform import assert_conforms

    __tracebackhide__ = True  # pytest shows the caller's line
    assert_conforms(
        _reading(source, general).tariff,
        function,
        without=[_choice("without", feature, Feature) for feature in _several(without)],
        start=inputs.optional_day("start", start),
        tries=tries,
        seed=seed,
        lang=_choice("lang", lang, Lang),
    )


def _reading(source: Source, general: Source | None = None) -> Reading:
    if isinstance(source, Tariff):
        reading = Reading(source.title or "Tariff", source)
    else:
        reading = Loader().one(_name(source))
    return reading if general is None else with_general(reading, _reading(general))


def _several(given: object) -> tuple[Any, ...]:
    is_one = isinstance(given, str | Tariff)
    return tuple(given) if isinstance(given, Iterable) and not is_one else (given,)


def _name(file: object) -> str:
    if not isinstance(file, str | os.PathLike):
        raise InputError(say("not-a-path", kind=type(file).__name__))
    return str(os.fspath(file))


def _names(files: File | Iterable[File]) -> list[str]:
    return [_name(each) for each in _several(files)]


def _choice(name: str, value: T, kind: object) -> T:
    if value not in get_args(kind):
        raise InputError(say("bad-choice", name=name, value=value, choices=get_args(kind)))
    return value
