"""Field paths, such as `plans.0.seasons.1.bands.2.unit.incl`."""

import re
from typing import Any

from tariffs.provenance import Scope

NEW = "new"  # in a correction's path, one more item of a list

_SCOPES: dict[str, Scope] = {
    "adjustment": "adjustment",
    "discounts": "discount",
    "combination": "discount",
    "payment": "payment",
    "proration": "proration",
}


def scope(path: str) -> Scope:
    """The part of a bill that a field bears on."""
    return _SCOPES.get(path.partition(".")[0], "rates")


def within(path: str, outer: str) -> bool:
    return not outer or path == outer or path.startswith(f"{outer}.")


def overlap(one: str, other: str) -> bool:
    return within(one, other) or within(other, one)


def order(path: str) -> list[str]:
    """A sort key that puts index 2 before index 10."""
    return [part.zfill(6) if part.isdecimal() else part for part in path.split(".")]


def assign(data: Any, path: str, value: object) -> None:
    """Set a field in plain data, making what lies on the way. An index past a list's end adds one item."""
    name, _, rest = path.partition(".")
    key: Any = name
    if isinstance(data, list):
        key = min(int(name), len(data))
        data += [None] * (key == len(data))
    if not rest:
        data[key] = value
        return
    if (data.get(key) if isinstance(data, dict) else data[key]) is None:
        data[key] = [] if rest.partition(".")[0].isdecimal() else {}
    assign(data[key], rest, value)


def look_up(data: Any, path: str) -> Any:
    """A field of plain data, or None."""
    for name in path.split("."):
        if isinstance(data, list):
            data = data[int(name)] if name.isdecimal() and int(name) < len(data) else None
        else:
            data = data.get(name) if isinstance(data, dict) else None
    return data


def by_name(name: str) -> str:
    """How a correction's path may refer to a named item of a list, so that no other entry can move it."""
    return re.sub(r"\W", "", name)


def resolved(data: Any, path: str) -> str:
    """With a position for `new` and for each item's name. What fits none is left as it is."""
    parts = path.split(".")
    for depth, part in enumerate(parts):
        items = look_up(data, ".".join(parts[:depth])) if depth else None
        if part == NEW:
            parts[depth] = str(len(items) if isinstance(items, list) else 0)
        elif isinstance(items, list) and not part.isdecimal():
            named = [at for at, each in enumerate(items) if by_name(look_up(each, "name") or "") == part]
            parts[depth] = str(named[0]) if len(named) == 1 else part
    return ".".join(parts)
