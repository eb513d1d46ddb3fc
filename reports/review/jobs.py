"""The rest of the job: the list of documents, a bill, two editions, a notice, and the report."""

import hashlib
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from starlette.responses import JSONResponse, Response

from extract.readers import SHEET_SUFFIXES
from extract.reading import Reading
from reports.example import reading_day
from reports.review.desk import Call, Desk
from reports.review.words import say
from reports.review.workspace import Doc
from tariffs.component_model import FLOW
from tariffs.components import rider_names
from tariffs.errors import InputError, YakkanError
from tariffs.model import Tariff
from tariffs.quantities import printed_name
from verify.customers import customers
from verify.diff.model import say as say_diff
from verify.notices.monthly import say as say_notice
from verify.notices.summary import describe_cause
from verify.verdicts import VERDICTS

_PLAIN_INPUTS = ("plan", "contract_flow", "period_start", "paid_on", "subsidy")
_MOST_FILES = 200


def home(call: Call) -> Response:
    return call.page("home", **_listing(call))


def listing(call: Call) -> Response:
    return call.page("listing", **_listing(call))


def _listing(call: Call) -> dict[str, object]:
    """Documents are compared with one another, so none has a verdict while some are being read."""
    workspace = call.desk.workspace
    with workspace.lock:
        workspace.shelf.search()
        docs = workspace.docs()
    waiting = [each for each in docs if not each.entry]
    return {
        "docs": docs if waiting else sorted(docs, key=lambda x: (not x.failure, VERDICTS.index(x.verdict))),
        "waiting": waiting,
        "folder": workspace.shelf.home.absolute(),
        "passed_over": workspace.shelf.passed_over,
        "has_report": (call.desk.output / "site/index.html").is_file(),
    }


def bill(call: Call) -> Response:
    docs = _usable(call)
    doc = _picked(call, docs, "doc") or next((each for each in docs if each.reading.tariff.plans), None)
    context = {"docs": docs, "doc": doc, "files": files(call.desk)}
    if doc is None:
        return call.page("bill", **context)
    asked = _asked(doc.reading.tariff)
    outcome = _outcome(lambda: _bill(call, doc, asked)) if "period_end" in call.form else {}
    return call.page("bill", **context, **asked, **outcome)


def _asked(tariff: Tariff) -> dict[str, Any]:
    """What a bill on this tariff can be given."""
    schedules = list(tariff.schedules())
    every = (x for each in schedules for x in customers(tariff, each, derives=False))
    keys = dict.fromkeys(key for customer in every for key in customer.inputs)
    rules = [rule for each in schedules if (rule := tariff.adjustment_for(each)[0])]
    return {
        "plans": [each.name for each in tariff.plans if each.name] if tariff.plans[1:] else [],
        "options": [*(each.name for each in tariff.discounts if not each.automatic), *rider_names(tariff)],
        "flow": FLOW in keys and printed_name(tariff, FLOW),
        "quantities": [key for key in keys if key != FLOW],
        "fuels": list(dict.fromkeys(each.fuel for rule in rules for each in rule.weights)),
        "indexes": list(dict.fromkeys(name for rule in rules if rule.index for name in rule.index.inputs)),
        "is_fixed": tariff.fixed_rates,
        "day": reading_day(tariff, schedules[0]).isoformat() if schedules else "",
    }


def _bill(call: Call, doc: Doc, asked: dict[str, Any]) -> object:
    form = {name: value for name, value in call.form.items() if value.strip()}
    given: dict[str, Any] = {name: form.get(name) for name in _PLAIN_INPUTS}
    given["discount"] = [name for at, name in enumerate(asked["options"]) if f"option-{at}" in form]
    quantities = enumerate(asked["quantities"])
    given["quantity"] = {name: form[f"quantity-{at}"] for at, name in quantities if f"quantity-{at}" in form}
    match form.get("pricing"):
        case "fuels":
            given |= {fuel: form.get(fuel) for fuel in asked["fuels"]}
            given["index"] = {name: form[name] for name in asked["indexes"] if name in form}
        case "average_price" | "adjustment" as name:
            given[name] = form.get(name)
        case "prices":
            given["prices"] = _file(call, "prices")
        case "base_rates":
            given["base_rates"] = True
    return call.desk.api.bill(
        doc.reading, form.get("usage"), form.get("period_end", ""), late="late" in form, **given
    )


def compare(call: Call) -> Response:
    docs = _usable(call)
    old, new = _picked(call, docs, "old"), _picked(call, docs, "new")
    both = [each for each in (old, new) if each]
    outcome = _outcome(lambda: call.desk.api.diff(*(each.reading for each in both))) if both[1:] else {}
    old, new = (old, new) if old and new else _editions(docs)
    return call.page("compare", docs=docs, old=old, new=new, diffs=say_diff, **outcome)


def _editions(docs: list[Doc]) -> tuple[Doc | None, Doc | None]:
    """Two of one title if there are such, the earlier first."""
    dated = sorted(docs, key=lambda each: str(each.reading.tariff.effective or ""))
    for at, new in reversed(list(enumerate(dated))):
        for old in reversed(dated[:at]):
            if old.reading.tariff.title == new.reading.tariff.title:
                return old, new
    return (dated[0], dated[-1]) if dated else (None, None)


def notice(call: Call) -> Response:
    docs = _usable(call)
    doc = _picked(call, docs, "doc")

    def checked(reading: Reading) -> object:
        given = {name: call.form.get(name) or None for name in ("month", "subsidy")}
        prices, against = _file(call, "prices"), _file(call, "against")
        return call.desk.api.rates(reading, prices, against=against, lang=call.lang, **given)

    outcome = _outcome(lambda: checked(doc.reading)) if doc else {}
    words = {"notices": say_notice, "describe_cause": describe_cause}
    return call.page("notice", docs=docs, doc=doc, files=files(call.desk), **words, **outcome)


def publish(call: Call) -> Response:
    desk, shelf = call.desk, call.desk.workspace.shelf
    with desk.workspace.lock:
        shelf.search()
        named = [
            path
            for file in shelf.files.values()
            for path in (Path(file.source), *desk.workspace.papers(file))
        ]
    if stray := next((each for each in named if each.exists() and not shelf.admits(each)), None):
        raise InputError(say("outside", file=stray))
    with desk.publishing:
        report = desk.api.audit(shelf.paths, desk.output, general=shelf.general, lang=call.lang)
    if report.index is None:
        raise next(iter(report.failures.values()), InputError(say("nothing-to-publish")))
    return JSONResponse(
        {"html": call.html("published", index=report.index.absolute(), failures=report.failures)}
    )


def files(desk: Desk) -> dict[str, Path]:
    """The spreadsheets at the top of the folders given, and what was dropped as a price file or a notice."""
    shelf = desk.workspace.shelf
    sheets = (
        x for each in shelf.folders for x in sorted(each.iterdir()) if x.suffix.lower() in SHEET_SUFFIXES
    )
    kept = [each for each in sheets if each.is_file() and shelf.admits(each) and each.name[:1] not in ".~"]
    dropped = sorted(each for each in desk.scratch.iterdir() if each.is_file())
    return {id_of(each): each for each in (*dropped, *kept[:_MOST_FILES])}


def id_of(file: Path) -> str:
    return hashlib.sha256(os.fsencode(file)).hexdigest()[:12]


def _file(call: Call, name: str) -> Path:
    if path := files(call.desk).get(call.form.get(name, "")):
        return path
    raise InputError(say("needed", input=say(f"input-{name}")))


def _usable(call: Call) -> list[Doc]:
    with call.desk.workspace.lock:
        return [each for each in call.desk.workspace.docs() if isinstance(each.entry, Reading)]


def _picked(call: Call, docs: list[Doc], name: str) -> Doc | None:
    return next((each for each in docs if each.id == call.form.get(name)), None)


def _outcome(work: Callable[[], object]) -> dict[str, object]:
    """A refusal is shown under the form that led to it."""
    try:
        return {"result": work()}
    except YakkanError as error:
        return {"refusal": error.message}
