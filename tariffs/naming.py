"""A tariff's fields by their names in words. A path, such as plans.0.seasons.1, is for programs."""

import re
from dataclasses import replace
from typing import Any

from tariffs.component_model import Choice, Limit
from tariffs.components import Bound
from tariffs.messages import Message
from tariffs.model import Band, DiscountSeason, Tariff, Window
from tariffs.wording import limit_text, quantity_label, say

_PATH = re.compile(r"[a-z_]+(\.\w+)*", re.ASCII)


def field_name(tariff: Tariff, path: str) -> Message:
    """For example "冬期 › Table B › Basic charge › with tax"."""
    parts = path.split(".")
    words = [word for end in range(1, len(parts) + 1) if (word := _word(tariff, parts[:end]))]
    whole = say(f"whole-{parts[0] if say.has(f'whole-{parts[0]}') else 'tariff'}")
    chain = say("part", name=words.pop() if words else whole)
    for word in reversed(words):
        chain = say("within", outer=word, inner=chain)
    return chain


def in_words(tariff: Tariff, message: Message) -> Message:
    """The message with each field that it cites by its path cited by its name."""

    def worded(key: str, argument: object) -> object:
        if isinstance(argument, Message):
            return in_words(tariff, argument)
        if isinstance(argument, list | tuple):
            return [worded(key, each) for each in argument]
        is_path = key in ("field", "fields", "place") and _PATH.fullmatch(str(argument))
        is_field = is_path and str(argument).partition(".")[0] in Tariff.model_fields
        return field_name(tariff, str(argument)) if is_field else argument

    return replace(message, arguments={key: worded(key, each) for key, each in message.arguments.items()})


def own_name(path: str) -> Message | None:
    """The name of the last part alone, which may depend on the part before: "interest.rate", "cap"."""
    parts = [part for part in path.split(".") if not part.isdecimal()]
    keys = (f"field-{'-'.join(parts[-length:])}" for length in (2, 1))
    return next((say(key) for key in keys if say.has(key)), None)


def _word(tariff: Tariff, parts: list[str]) -> Message | str | None:
    if not parts[-1].isdecimal():
        return own_name(".".join(parts))
    match item := value_at(tariff, ".".join(parts)):
        case Band():
            season = value_at(tariff, ".".join(parts[:-2]))
            if not item.name and (season.marginal or item.limits):
                return say("nth-block" if season.marginal else "nth-band", number=int(parts[-1]) + 1)
            return band_name(item) if item.name else None
        case Limit():
            return quantity_label(tariff, item.quantity)
        case Choice() if not item.name:
            return say("part", name=[limit_text(tariff, Bound("", each)) for each in item.limits])
        case DiscountSeason() if not item.name:
            return say("part", name=months(item.months))
        case Window():
            return say("reading-month", month=month(item.month))
    if fuel := getattr(item, "fuel", None):
        return say(f"is-{fuel}")
    if topic := getattr(item, "topic", None):
        return say(f"topic-{topic}")
    return getattr(item, "name", None)


def value_at(tariff: Tariff, path: str) -> Any:
    node: Any = tariff
    for name in path.split("."):
        if isinstance(node, list):
            node = node[int(name)] if name.isdecimal() and int(name) < len(node) else None
        else:
            node = vars(node).get(name) if hasattr(node, "model_dump") else None
    return node


def band_name(band: Band) -> Message:
    return say("band", name=band.name) if band.name else say("only-band")


def month(number: int) -> Message | int:
    return say(f"month-{number}") if say.has(f"month-{number}") else number


def months(numbers: list[int] | None) -> object:
    """Runs of months, also over the new year: December to March."""
    chosen = set(numbers or ())
    if numbers is None or len(chosen) == 12:
        return say("all-year")
    runs: list[object] = []
    for first in sorted(each for each in chosen if (each - 2) % 12 + 1 not in chosen):
        last = first
        while last % 12 + 1 in chosen:
            last = last % 12 + 1
        runs.append(month(first) if first == last else say("months", first=month(first), last=month(last)))
    return runs or say("no-months")
