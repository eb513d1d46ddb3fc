"""Results as JSON data, and back to equal ones. What JSON lacks is a list that begins with its kind."""

import re
from collections.abc import Callable, Sequence
from dataclasses import fields
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any

from pydantic import TypeAdapter

from tariffs.messages import Message, templates
from tariffs.provenance import Location, Wording
from verify.checks import CHECK_NAMES
from verify.result import Result

_CATALOGUE = re.compile(r"(?:tariffs|extract|verify)/[\w-]+")
_SCALARS = (str, int, float, bool, type(None))
_FIELDS = tuple(each.name for each in fields(Result))


class NotPlainError(Exception):
    """A message holds a value of a kind that could not be brought back as it is."""


def dump(results: Sequence[Result]) -> list[dict[str, object]]:
    return [{name: _plain(getattr(result, name)) for name in _FIELDS} for result in results]


def load(data: Any) -> list[Result]:
    """Raises ValueError unless they are results whose every message can be worded."""
    try:
        results = _adapter().validate_python([_values(each) for each in data])
    except (TypeError, LookupError, AttributeError, ArithmeticError, OSError):
        raise ValueError from None
    if {each.check for each in results} != set(CHECK_NAMES) - {"portfolio"}:
        raise ValueError
    return results


def _plain(value: Any) -> object:
    kind = type(value)
    if kind in _SCALARS:
        return value
    if kind is Message:
        return [
            "Message",
            value.catalogue,
            value.key,
            {name: _plain(x) for name, x in value.arguments.items()},
        ]
    if kind in (list, tuple):
        return [kind.__name__, *map(_plain, value)]
    if kind in (Location, Wording):
        return [kind.__name__, value.model_dump(exclude_defaults=True)]
    if kind in (Decimal, date) or isinstance(value, Path):
        return ["Path" if isinstance(value, Path) else kind.__name__, str(value)]
    raise NotPlainError(kind)


def _values(data: dict[str, Any]) -> dict[str, object]:
    return {name: _value(each) for name, each in data.items()}


def _value(data: Any) -> object:
    return data if type(data) in _SCALARS else _MAKERS[data[0]](*data[1:])


def _message(catalogue: str, key: str, arguments: dict[str, Any]) -> Message:
    if not _placeholders(catalogue, key) <= arguments.keys():
        raise ValueError(key)
    return Message(catalogue, key, _values(arguments))


@cache
def _placeholders(catalogue: str, key: str) -> set[str]:
    if not _CATALOGUE.fullmatch(catalogue):
        raise ValueError(catalogue)
    return {name for _, name, _, _ in Formatter().parse(templates(catalogue)[key]["en"]) if name}


@cache
def _adapter() -> TypeAdapter[list[Result]]:
    return TypeAdapter(list[Result])


_MAKERS: dict[str, Callable[..., object]] = {
    "Message": _message,
    "list": lambda *items: list(map(_value, items)),
    "tuple": lambda *items: tuple(map(_value, items)),
    "Location": Location.model_validate,
    "Wording": Wording.model_validate,
    "Decimal": Decimal,
    "date": date.fromisoformat,
    "Path": Path,
}
