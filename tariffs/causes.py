"""Why the system, YAML or the model refused something, in either language. Told by code, not wording."""

import errno
import re
from typing import TYPE_CHECKING

from tariffs.messages import Catalogue, Message

if TYPE_CHECKING:
    from pydantic_core import ErrorDetails

say = Catalogue("tariffs/causes")

_SHOWN = 40  # characters of a refused value
# The catalogue is keyed by pydantic's error types. These share an entry.
_SAME = {
    "decimal_type": "decimal_parsing", "finite_number": "decimal_parsing",
    "decimal_max_places": "decimal_max_digits", "decimal_whole_digits": "decimal_max_digits",
    "int_type": "int_parsing", "bool_type": "bool_parsing", "model_type": "dict_type",
    "tuple_type": "list_type", "date_parsing": "date_type", "date_from_datetime_parsing": "date_type",
    "date_from_datetime_inexact": "date_type", "float_parsing": "decimal_parsing",
    "float_type": "decimal_parsing", "int_from_float": "int_parsing",
    "int_parsing_size": "decimal_max_digits",
    "set_type": "list_type", "frozen_set_type": "list_type", "model_attributes_type": "dict_type",
    "dataclass_type": "dict_type", "enum": "literal_error", "missing_argument": "missing",
    "unexpected_keyword_argument": "extra_forbidden", "datetime_type": "date_type",
    "datetime_parsing": "date_type", "datetime_from_date_parsing": "date_type",
}  # fmt: skip
_LITERAL = re.compile(r"'([^']*)'|(-?\d+)")


def of_system(error: Exception) -> Message:
    name = errno.errorcode.get(getattr(error, "errno", None) or 0, type(error).__name__)
    if say.has(name):
        return say(name)
    return say("system", code=name, words=getattr(error, "strerror", None) or str(error))


def of_yaml(error: Exception) -> Message:
    """PyYAML and ruamel.yaml give their errors the same class names."""
    kind = type(error).__name__
    words = getattr(error, "problem", None) or getattr(error, "reason", None)
    return say(kind if say.has(kind) else "ParserError", words=words)


def of_validation(error: "ErrorDetails") -> Message:
    key = _SAME.get(error["type"], error["type"])
    given, limits = error["input"], dict(error.get("ctx", {}))
    value = say("quoted", text=str(given)[:_SHOWN]) if isinstance(given, str | int) else say("value")
    if not say.has(key):
        return say("refused", value=value, code=key, words=error["msg"])
    if "expected" in limits:  # the values as Python writes them, within a phrase
        limits["expected"] = ["".join(each) for each in _LITERAL.findall(limits["expected"])]
    return say(key, value=value, **limits)
