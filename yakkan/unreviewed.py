"""What no person has settled, with waivers respected: sentences to review, and errors in a bill's figures."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import localcontext
from importlib import import_module
from pathlib import Path

from extract.reading import Reading
from tariffs import paths
from tariffs.bill import Bill, Unsettled
from tariffs.components import printed_prices, stored_components
from tariffs.errors import UnreadError
from tariffs.model import Tariff
from tariffs.request import Request
from tariffs.selection import say as refuse
from verify.checks import run_checks
from verify.checks.reporter import Reporter
from verify.result import Result
from verify.waivers import load_waivers, waivers_beside

_DIGITS = 80  # as for `run_checks`
_COMPONENT = re.compile(r".*components\.\d+")


def without_waived(reading: Reading, waivers: Path | None = None) -> Reading:
    """The reading without the sentences to review whose warnings a waiver accepts."""
    provenance = reading.tariff.provenance
    if not provenance.unreviewed:
        return reading
    accepted = {each.id for each in _with_waivers(reading, waivers) if each.waived}
    if not accepted:
        return reading
    from verify.checks.unread_rule import id_of

    waived = [item for item in provenance.unreviewed if id_of(item) in accepted]
    left = provenance.model_copy(update={"unreviewed": [i for i in provenance.unreviewed if i not in waived]})
    return replace(reading, tariff=reading.tariff.model_copy(update={"provenance": left}))


def errors_in(bill: Bill, request: Request, reading: Reading, waivers: Path | None = None) -> list[Unsettled]:
    """The errors that the checks find in the figures that a bill uses."""
    used = set(_fields_used(bill, request, reading.tariff))
    found = [error for name in _checks_for(reading.tariff, used) for error in _errors(name, reading.tariff)]
    errors = [
        error
        for error in (*found, *_errors_of_examples(reading))
        if any(paths.overlap(field, each) for field in error.fields for each in used)
    ]
    waived = {each.id for each in _with_waivers(reading, waivers) if each.waived} if errors else set()
    return [
        Unsettled("error", each.message, next(iter(each.locations), None), check=each.check, id=each.id)
        for each in errors
        if each.id not in waived
    ]


def require_settled(bill: Bill) -> None:
    if bill.unreviewed:
        items = [each.describe() for each in bill.unreviewed]
        raise UnreadError(refuse("unreviewed", count=len(items), items=items))


def _errors_of_examples(reading: Reading) -> list[Result]:
    """Only a document has examples, and data has none."""
    if reading.outline is None:
        return []
    from verify.checks.worked_example import check

    with localcontext(prec=_DIGITS):
        results = check(reading, Reporter("worked-example", reading.tariff))
        return [each for each in results if each.status == "error"]


def _with_waivers(reading: Reading, file: Path | None) -> list[Result]:
    """All results, as `verify` gives them. That takes long, so there are none if there is no waiver."""
    if file is None and waivers_beside(reading.path) is None:
        return []
    return run_checks(reading, load_waivers(file) if file else None)


def _fields_used(bill: Bill, request: Request, tariff: Tariff) -> Iterator[str]:
    for step in bill.steps:
        yield from step.fields
        # A component's step names its price. Its months and its marginal limits are used too.
        for found in filter(None, map(_COMPONENT.match, step.fields)):
            yield from (f"{found[0]}.{name}" for name in ("months", "over", "up_to"))
        if step.name == "table":
            yield f"{step.fields[0].partition('.bands.')[0]}.months"
        elif step.name == "adjustment":  # a fault of both branches is reported on the first
            yield f"{step.fields[0].rpartition('.')[0]}.above"
    rule = tariff.transition
    days = (tariff.cover_date, *((rule.supplied_by, rule.start, rule.end) if rule else ()))
    # Long after the tariff took effect, the exact day no longer matters.
    if any(day and (request.period_start or request.period_end) <= day for day in days):
        yield "effective"


def _checks_for(tariff: Tariff, used: set[str]) -> list[str]:
    """The checks that can find an error in those fields. To import the others would slow every bill."""
    bands = [schedule.season.bands for schedule in tariff.schedules()]
    prices = (price for _, _, price in printed_prices(tariff))
    needed = {
        "tax-pair": any(None not in (price.incl, price.excl) for price in prices),
        "tax-rate": "tax.rate" in used,
        "band-coverage": True,
        "band-continuity": any(len(each) > 1 for each in bands),
        "season-coverage": any(schedule.season.months for schedule in tariff.schedules())
        or any(line.months for line in stored_components(tariff)),
        "adjustment-formula": True,
        "adjustment-window": any(".windows." in field for field in used),
        "dates": "effective" in used,
    }
    return [name for name, is_needed in needed.items() if is_needed]


# A caller who bills many customers passes one tariff again and again, so its errors are kept.
_last: tuple[Tariff | None, dict[str, list[Result]]] = (None, {})


def _errors(name: str, tariff: Tariff) -> list[Result]:
    global _last
    owner, known = _last
    if owner is not tariff:
        _last = _, known = tariff, {}
    if name not in known:
        check = import_module(f"verify.checks.{name.replace('-', '_')}").check
        with localcontext(prec=_DIGITS):
            results = list(check(Reading("", tariff), Reporter(name, tariff)))
        errors = [each for each in results if each.status == "error"]
        if errors and (tariff.provenance.unread or tariff.provenance.unreviewed):
            # The whole run withdraws an error that may only be the effect of something not read.
            standing = {each.id for each in run_checks(Reading("", tariff))}
            errors = [each for each in errors if each.id in standing]
        known[name] = errors
    return known[name]
