"""What an unread item means for the other checks: its subject's check shows it, and none passes over it."""

import re
from dataclasses import replace

from tariffs import paths
from tariffs.provenance import Location, Provenance, Scope, Unread
from verify.checks.reporter import Reporter, key_of, say
from verify.result import Result

_PRICE = r"(?:plans|components)\..*\.(?:basic|unit|flow|price)\b"

# The fields on which each check gives the verdict.
_SUBJECTS = {
    "tax-rate": r"tax\.rate",
    "tax-wording": r"tax\.(?:basis|added|contained)",
    "band-coverage": rf"(?!{_PRICE}|.*components\.\d+\.months)(?:plans\..*\.bands|.*\.choices)\b",
    "season-coverage": r"(?:plans|components)\..*months\b",
    "adjustment-formula": r"adjustment\b(?!\.windows|\.cap)",
    "adjustment-window": r"adjustment\.windows",
    "adjustment-cap": r"adjustment\.cap",
    "dates": r"effective|cover_date|transition",
}

_ONE_VERDICT = ("tax-rate", "tax-wording", "adjustment-cap")
_KINDS = {"limits": "band-coverage", "season": "season-coverage"}

# The checks that speak for a whole table or formula, which anything unread in that scope may belong to.
_SCOPES: dict[str, Scope] = {
    "tax-wording": "rates",
    "band-coverage": "rates",
    "season-coverage": "rates",
    "adjustment-formula": "adjustment",
    "adjustment-cap": "adjustment",
}

_ABSENT = ("damaged", "missing")  # the model has no value from these

# The results that say that the document lacks something. What was not read may hold it.
_LACKS = {
    "tax-rate": "unstated",
    "tax-wording": "no-basis mixed never never-here never-but-contained",
    "band-coverage": "no-bands no-limits no-prices no-price misses-zero gap overlap closed",
    "season-coverage": "undefined gap part-year not-charged",
    "adjustment-formula": "no-formula incomplete one-way odd-weights odd-shares no-market",
    "adjustment-window": "no-windows missing",
    "adjustment-cap": "no-cap",
    "cross-reference": "missing other-subject",
}


def with_unread(results: list[Result], report: Reporter) -> list[Result]:
    unread = report.tariff.provenance.unread
    if not unread or report.check == "unread-figure":
        return results
    own = [item for item in unread if _concerns(item, report)]
    shown = [_shown(report, item) for item in own if not any(_reports(each, item) for each in results)]
    kept: list[Result] = []
    for result in results:
        doubt = next((item for item in unread if _undermines(item, result)), None)
        if own and (result.status == "skipped" or (result.status == "pass" and result.check in _ONE_VERDICT)):
            continue  # neither "the document does not state it" nor "it holds" would be true
        # A step worked out from a price in doubt proves no more than a pass would.
        is_worked_out = result.check == "band-continuity" and doubt and doubt.field
        if doubt is None or not (result.status == "pass" or is_worked_out):
            said = [each.message for each in kept if result.id and not each.id]
            kept += [x for x in _without_blame(result, unread, own, report) if x.message not in said]
        elif doubt not in own:
            kept.append(report.undecided("rests-on-unread", *result.fields, item=doubt.describe()))
    return shown + kept


def _without_blame(result: Result, unread: list[Unread], own: list[Unread], report: Reporter) -> list[Result]:
    """A finding that only echoes a figure's absence is withdrawn. One that may do so is left undecided."""
    is_judgement = result.gap == "inapplicable" or (result.id and not result.gap)
    if not is_judgement:
        return [result]
    twinned = _with_twins(result, report.tariff.provenance)
    causes = [item for item in unread if _may_cause(item, twinned, own)]
    if not causes:
        return [result]
    cause = next((item for item in causes if item.field and item.reason in _ABSENT), None)
    if cause and not _reports(result, cause):
        skip = report.undecided("rests-on-unread", *result.fields, item=cause.describe())
        return [] if cause in own else [skip]
    where = next(iter(causes[0].locations), Location()).describe()
    message = result.message if cause else say("may-be-unread", text=result.message, where=where)
    return [replace(result, gap="undecided", message=message)]


def _with_twins(result: Result, provenance: Provenance) -> Result:
    """With the other prices that are printed in its places, as a basic charge is for every block."""
    prices = (path for path, at in provenance.fields.items() if at in result.locations)
    twins = (path.rpartition(".")[0] for path in prices if re.match(_PRICE, path))
    return replace(result, fields=(*result.fields, *twins)) if result.check == "tax-wording" else result


def _may_cause(item: Unread, result: Result, own: list[Unread]) -> bool:
    if item.field:
        table = item.field.partition(".bands.")[0]
        shapes_table = result.check == "band-coverage" and (item in own or item.reason == "conflict")
        return _touches(item, result) or (
            shapes_table and any(paths.within(field, f"{table}.bands") for field in result.fields)
        )
    if key_of(result) not in _LACKS.get(result.check, "").split():
        return False
    clauses = {(at.document, at.clause) for at in result.locations}
    is_beside = not clauses or any((at.document, at.clause) in clauses for at in item.locations)
    return item.reason == "page" or (is_beside and (item in own or _undermines(item, result)))


def _concerns(item: Unread, report: Reporter) -> bool:
    if report.check == "adjustment-cap" and _may_be_a_second_cap(item, report.tariff.provenance):
        return True
    if report.check == "tax-pair" and item.reason == "conflict" and re.match(_PRICE, item.field or ""):
        # In a table of pairs, these are two figures on one tax side.
        return {"incl", "excl"} <= {path[-4:] for path in report.tariff.provenance.fields}
    if item.field:
        return report.check in _SUBJECTS and bool(re.match(_SUBJECTS[report.check], item.field))
    return _KINDS.get(item.kind or "") == report.check


def _may_be_a_second_cap(item: Unread, provenance: Provenance) -> bool:
    """A figure in the cap's clause that was not read as any part of the adjustment."""
    cap = provenance.fields.get("adjustment.cap")
    if not (cap and cap.clause) or paths.within(item.field or "", "adjustment"):
        return False
    return any(at.text and (at.document, at.clause) == (cap.document, cap.clause) for at in item.locations)


def _shown(report: Reporter, item: Unread) -> Result:
    judge, key = (
        (report.undecided, "rests-on-unread")
        if item.reason == "doubtful"
        else (report.unread, "unread-subject")
    )
    result = judge(key, *filter(None, [item.field]), at=item.locations, item=item.describe())
    return replace(result, sentence=item.sentence)


def _touches(item: Unread, result: Result) -> bool:
    own = item.field
    return bool(own and any(paths.within(own, field) or paths.within(field, own) for field in result.fields))


def _reports(result: Result, item: Unread) -> bool:
    """The check has found this gap by itself."""
    is_its_subject = result.check != "tax-wording" or not re.match(_PRICE, item.field or "")
    return result.status == "error" and item.reason == "missing" and is_its_subject and _touches(item, result)


def _undermines(item: Unread, result: Result) -> bool:
    if item.field:
        return _touches(item, result)
    return item.reason == "page" or _SCOPES.get(result.check) == item.affects
