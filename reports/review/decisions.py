"""A decision is one entry of a corrections, confirmations or waivers file, which the commands read too."""

import hashlib
import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from extract.ledger import blank_corrections, companions
from extract.reading import Reading
from reports.review.answers import Answers
from reports.review.choices import Choice
from reports.review.queue import Item
from reports.review.words import StaleError, say
from reports.review.workspace import Doc, Workspace
from tariffs import stored
from tariffs.errors import InputError
from tariffs.io import editing, yaml_lists
from verify.waivers import Waivers

LISTS = ("corrections", "editions", "confirmations", "waivers")

_ID_DIGITS = 12


@dataclass(frozen=True, slots=True)
class Decision:
    path: Path
    list: str
    entry: dict[str, Any]

    @property
    def id(self) -> str:
        """The same for an entry as it is made and as it is read back."""
        written = yaml_lists.items_of(yaml_lists.with_item("list: []", "list", self.entry), "list")
        facts = json.dumps([str(self.path), self.list, written], sort_keys=True)
        return hashlib.sha256(facts.encode()).hexdigest()[:_ID_DIGITS]


def decided(
    doc: Doc, item: Item | None, choice: Choice, answers: Answers, signature: dict[str, object]
) -> Decision:
    """With no `item`, it corrects a figure that was read."""
    reading, path = doc.reading, Path(doc.file.source)
    setting = {"field": choice.field, "value": choice.value(answers)} if choice.field else {}
    if item and choice.group == "accept":
        return Decision(companions.waivers_path(path), "waivers", {"id": item.result.id} | signature)
    if choice.group == "edition":
        return Decision(
            companions.corrections_path(path), "editions", {"document_sha256": doc.sha256} | signature
        )
    if item and item.open and item.open.sentence and not item.field:
        is_for_all = choice.group == "confirm" and answers.has("everywhere")
        file = companions.folder_file(path.parent) if is_for_all else companions.confirmations_path(path)
        entry = {"sentence": item.open.sentence.text} | signature
        return Decision(file, "confirmations", entry | ({"corrections": [setting]} if setting else {}))
    if item and item.open and not (item.field and choice.field):
        pointer = blank_corrections.pointer_to(item.open, reading)
    else:
        pointer = {"part": reading.part.number} if reading.part else {}
    return Decision(companions.corrections_path(path), "corrections", pointer | setting | signature)


def signature_of(answers: Answers) -> dict[str, object]:
    return {"reason": answers.reason(), "who": answers.text("who"), "when": date.today()}


def tried(workspace: Workspace, doc: Doc, decision: Decision) -> Reading:
    return _tried(workspace, doc, decision, _with(editing.text_of(decision.path), doc, decision))


def save(workspace: Workspace, doc: Doc, decision: Decision) -> None:
    """Nothing is written that a command would then refuse."""

    def change(text: str | None) -> str:
        grown = _with(text, doc, decision)
        _tried(workspace, doc, decision, grown)
        return grown

    editing.edit(decision.path, change)


def undo(workspace: Workspace, doc: Doc, id: str) -> None:
    """A file that is left with nothing but the heading that this page gave it goes too."""
    decision = next((each for each in decisions_on(workspace, doc) if each.id == id), None)
    if decision is None:
        raise StaleError(say("already-undone"))

    def change(text: str | None) -> str | None:
        with _editing(decision.path):
            found = yaml_lists.items_of(text or "{}", decision.list)
            if decision.entry not in found:
                raise StaleError(say("already-undone"))
            rest = yaml_lists.without_item(text or "", decision.list, found.index(decision.entry))
        if not doc.failure:
            try:
                _tried(workspace, doc, decision, rest)
            except InputError:
                raise InputError(say("needed-by-later")) from None
        return None if not doc.failure and rest == _heading(doc, decision) else rest

    editing.edit(decision.path, change)


def decisions_on(workspace: Workspace, doc: Doc) -> list[Decision]:
    """Written here or by hand. Of a folder's file, only those that speak of this document."""
    found: list[Decision] = []
    for path in filter(workspace.shelf.admits, workspace.papers(doc.file)):
        with suppress(InputError, yaml_lists.UneditableError):
            text = editing.text_of(path) or ""
            entries = [
                (name, x) for name in LISTS for x in yaml_lists.items_of(text, name) if isinstance(x, dict)
            ]
            found += [Decision(path, name, entry) for name, entry in entries if _is_about(entry, path, doc)]
    return found


def _is_about(entry: dict[str, Any], path: Path, doc: Doc) -> bool:
    if doc.failure:
        return True
    part = doc.reading.part
    if part and entry.get("part", str(part.number)) != str(part.number):
        return False
    applied = (each for each in doc.reading.tariff.provenance.confirmations if each.file == path.name)
    return not companions.is_folder_file(path) or any(
        x.reason == str(entry.get("reason")).strip() for x in applied
    )


def _heading(doc: Doc, decision: Decision) -> str:
    if decision.list in ("corrections", "editions"):
        return blank_corrections.heading(doc.sha256)
    return f"format_version: 1\n{decision.list}: []\n"


def _with(text: str | None, doc: Doc, decision: Decision) -> str:
    with _editing(decision.path):
        return yaml_lists.with_item(text or _heading(doc, decision), decision.list, decision.entry)


def _tried(workspace: Workspace, doc: Doc, decision: Decision, text: str) -> Reading:
    if not workspace.shelf.admits(decision.path):
        raise InputError(say("outside", file=decision.path))
    if decision.list == "waivers":
        stored.loads(text, Waivers, decision.path)
        return doc.reading
    return workspace.tried(doc, {decision.path: text})


@contextmanager
def _editing(path: Path) -> Iterator[None]:
    try:
        yield
    except yaml_lists.UneditableError:
        raise InputError(say("uneditable", file=path)) from None
