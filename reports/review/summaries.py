"""Items and decisions in a few words, for their lists."""

from typing import Any

from reports import labels
from reports.review.decisions import Decision
from reports.review.queue import Item
from reports.review.words import say
from reports.review.workspace import Doc
from tariffs import paths
from tariffs.messages import Catalogue, Message
from tariffs.model import Tariff
from tariffs.naming import field_name, value_at
from tariffs.provenance import Unread
from verify.result import Result

_say_page = Catalogue("reports/pages")

_SHOWN = 60  # characters


def title(item: Item) -> Message:
    entry = item.open
    if item.is_stale:
        return say("item-stale")
    if entry is None:
        return check_name(item.result)
    return say(
        f"item-{entry.reason}"
        if isinstance(entry, Unread)
        else "item-mark"
        if entry.mark
        else "item-sentence"
    )


def check_name(result: Result) -> Message:
    return _say_page(f"check-{result.check}")


def gist(item: Item, tariff: Tariff) -> object:
    if item.field:
        return field_name(tariff, item.field)
    if item.open and item.open.sentence:
        return _short(item.open.sentence.text)
    tokens = [at.text for at in item.result.locations if at.text]
    return tokens[:2] or (field_name(tariff, item.result.fields[0]) if item.result.fields else "")


def of_decision(decision: Decision, doc: Doc) -> Message:
    entry = decision.entry
    if decision.list == "editions":
        return say("made-edition")
    if decision.list == "waivers":
        result = next((each for each in doc.results if entry.get("id") in (each.id, *each.former_ids)), None)
        return say("made-waiver", what=result.message if result else say("made-lapsed"))
    answers = entry.get("corrections") if decision.list == "confirmations" else [entry]
    settings = (
        [x for x in answers if isinstance(x, dict) and x.get("field")] if isinstance(answers, list) else []
    )
    if settings:
        return say("made-setting", what=[_setting(each, doc) for each in settings])
    words = next((str(entry[key]) for key in ("sentence", "printed", "clause", "page") if entry.get(key)), "")
    return say("made-confirmation" if decision.list == "confirmations" else "made-aside", what=_short(words))


def _setting(entry: dict[str, Any], doc: Doc) -> object:
    tariff, value = Tariff() if doc.failure else doc.reading.tariff, entry.get("value")
    path, name = str(entry["field"]), value.get("name") if isinstance(value, dict) else None
    if name and path.endswith(f".{paths.NEW}"):
        path = path.removesuffix(paths.NEW) + paths.by_name(str(name))
    path = paths.resolved(tariff.model_dump(mode="json", exclude={"provenance"}), path)
    if value_at(tariff, path) is None:
        return name or field_name(tariff, path)
    if name:
        sizes = (f"{path}.{each}" for each in ("rate", "amount", "per_m3", "price"))
        path = next((each for each in sizes if value_at(tariff, each) is not None), path)
    return say("is", name=name or field_name(tariff, path), value=labels.value(tariff, path))


def _short(text: str) -> str:
    return text if len(text) <= _SHOWN else f"{text[:_SHOWN]}…"
