"""The views of one document: its pages, its queue, the form for an item, and saving or undoing."""

import getpass
from contextlib import suppress
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import get_args

from starlette.responses import HTMLResponse, JSONResponse, Response

from extract.ledger.quotation import Original, place_of
from reports.marked import Picture
from reports.review import decisions, summaries
from reports.review.answers import ROUNDINGS, Answers, UnfinishedError, suggested
from reports.review.choices import Choice, Group, choices_for_figure, choices_for_item
from reports.review.desk import Call
from reports.review.effects import effect_of
from reports.review.queue import Item
from reports.review.words import StaleError, say, without_flags
from reports.review.workspace import Doc
from tariffs.errors import InputError
from tariffs.naming import in_words

_GROUPS: tuple[Group, ...] = get_args(Group)


@dataclass(frozen=True, slots=True)
class Subject:
    """An open item, or a figure that was read and may be corrected."""

    key: str
    item: Item | None
    choices: list[Choice]


def document(call: Call) -> Response:
    doc = call.doc()
    with call.desk.workspace.lock:
        return call.page("document", pictures=_pictures(call, doc), **_side(call, doc))


def picture(call: Call) -> Response:
    names = call.request.path_params
    jpeg = call.desk.painter.jpeg(Path(call.doc().file.source), names["sha256"], names["page"] or 1)
    if jpeg is None:
        raise StaleError(say("document-changed"))
    return Response(jpeg, media_type="image/jpeg", headers={"cache-control": "private, max-age=3600"})


def form(call: Call) -> Response:
    with call.desk.workspace.lock:
        doc = call.doc()
        return HTMLResponse(_form(call, doc, _subject(doc, call.form.get("key", ""))))


def preview(call: Call) -> Response:
    """A form that is not yet filled in is no fault, and gets a hint."""
    with call.desk.workspace.lock:
        doc = call.doc()
        subject, choice = _chosen(call, doc)
        try:
            decision = decisions.decided(doc, subject.item, choice, Answers(call.form), {"reason": "preview"})
            after = decisions.tried(call.desk.workspace, doc, decision)
        except InputError as error:
            hint = without_flags(in_words(doc.reading.tariff, error.message), call.lang)
            return call.page(
                "effect", effect=None, hint=hint, is_fault=not isinstance(error, UnfinishedError)
            )
        return call.page("effect", effect=effect_of(doc.reading.tariff, after.tariff))


def decide(call: Call) -> Response:
    workspace, answers = call.desk.workspace, Answers(call.form)
    with workspace.lock:
        doc = call.doc()
        subject, choice = _chosen(call, doc)
        try:
            decision = decisions.decided(doc, subject.item, choice, answers, decisions.signature_of(answers))
            decisions.save(workspace, doc, decision)
        except InputError as error:
            raise type(error)(in_words(doc.reading.tariff, error.message)) from None
        later = [each.key for each in doc.queue]
        later = later[later.index(subject.key) + 1 :] if subject.key in later else []
        return _changed(call, later, say("saved", file=decision.path.name).render(call.lang), decision.id)


def undo(call: Call) -> Response:
    with call.desk.workspace.lock:
        doc = call.doc()
        before = [] if doc.failure else [each.key for each in doc.queue]
        decisions.undo(call.desk.workspace, doc, call.form.get("id", ""))
        doc = call.doc()
        back = [] if doc.failure else [each.key for each in doc.queue if each.key not in before]
        return _changed(call, back, say("undone").render(call.lang), None)


def state(call: Call) -> Response:
    """For a tab that is looked at again. It gets the document only if that has changed."""
    with call.desk.workspace.lock:
        is_same = call.doc().edition == call.form.get("edition")
        return JSONResponse({}) if is_same else _changed(call, [call.form.get("key", "")], None, None)


def _changed(call: Call, wanted: list[str], message: str | None, decision: str | None) -> Response:
    """The whole view again, with the form for the first of the `wanted` items that is open."""
    doc = call.doc()
    if doc.failure or not doc.entry:
        return JSONResponse({"reload": True})
    keys = [each.key for each in doc.queue]
    key = next((each for each in (*wanted, *keys) if each in keys), None)
    return JSONResponse(
        {
            "document": call.html("pages", doc=doc, pictures=_pictures(call, doc)),
            "side": call.html("side", **_side(call, doc)),
            "key": key,
            "form": key and _form(call, doc, _subject(doc, key)),
            "message": message,
            "decision": decision,
        }
    )


def _side(call: Call, doc: Doc) -> dict[str, object]:
    made = decisions.decisions_on(call.desk.workspace, doc)
    return {
        "doc": doc,
        "made": [(each, summaries.of_decision(each, doc)) for each in made],
        "summaries": summaries,
    }


def _pictures(call: Call, doc: Doc) -> dict[int, Picture]:
    if doc.failure or not doc.entry or not doc.marked.pages:
        return {}
    sizes = call.desk.painter.sizes(Path(doc.file.source), doc.sha256)
    folder = f"{call.base}documents/{doc.id}/pages/{doc.sha256}"
    return {page: Picture(f"{folder}/{page}.jpg", *size) for page, size in enumerate(sizes, 1)}


def _subject(doc: Doc, key: str) -> Subject:
    if item := next((each for each in doc.queue if key == each.key or key in each.twins), None):
        return Subject(item.key, item, choices_for_item(item, doc.reading))
    if mark := next((each for each in doc.marked.marks if each.key == key), None):
        is_figure = mark.places and mark.key.startswith("v")
        return Subject(key, None, choices_for_figure(mark.fields, doc.reading) if is_figure else [])
    raise StaleError(say("already-settled"))


def _chosen(call: Call, doc: Doc) -> tuple[Subject, Choice]:
    if call.form.get("sha256") != doc.sha256:
        raise StaleError(say("document-changed"))
    subject = _subject(doc, call.form.get("key", ""))
    if not subject.choices:
        raise StaleError(say("already-settled"))
    if choice := next((each for each in subject.choices if each.key == call.form.get("choice")), None):
        return subject, choice
    raise UnfinishedError(say("choose-first"))


def _form(call: Call, doc: Doc, subject: Subject) -> str:
    item, reading = subject.item, doc.reading
    start = {"side": reading.tariff.tax.basis or "incl", "who": _user()}
    sentence = None
    if item and item.open and (item.open.sentence or place_of(item.open).text):
        quotation = Original(reading.outline.document if reading.outline else None).quote(item.open)
        sentence = quotation.printed[0]
        is_damaged = getattr(item.open, "reason", None) in ("damaged", "conflict", "missing")
        words = suggested(quotation.text, None if item.open.sentence else place_of(item.open).text)
        start |= {name: value for name, value in words.items() if name == "name" or not is_damaged}
    ordered = sorted(subject.choices, key=lambda each: _GROUPS.index(each.group))
    general = reading.general and next(
        (each for each in call.desk.workspace.docs() if each.source == reading.general.source), None
    )
    return call.html(
        "form",
        doc=doc,
        subject=subject,
        groups=[(group, list(choices)) for group, choices in groupby(ordered, lambda each: each.group)],
        sentence=sentence,
        start=start,
        roundings=ROUNDINGS,
        general=general,
        summaries=summaries,
    )


def _user() -> str:
    with suppress(OSError, KeyError, ImportError):
        return getpass.getuser()
    return ""
