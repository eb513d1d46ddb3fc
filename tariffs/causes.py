"""Why the system or the model refused something, in either language. A rare cause keeps its own words."""

import errno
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
    "date_from_datetime_inexact": "date_type",
}  # fmt: skip


def of_system(error: Exception) -> Message | str:
    if not isinstance(error, OSError):
        return str(error)
    name = errno.errorcode.get(error.errno or 0, "")
    return say(name) if say.has(name) else error.strerror or str(error)


def of_validation(error: "ErrorDetails") -> Message | str:
    key = _SAME.get(error["type"], error["type"])
    if not say.has(key):
        return error["msg"]
    given, limits = error["input"], dict(error.get("ctx", {}))
    if "expected" in limits:  # as 'incl' or 'excl'
        limits["expected"] = limits["expected"].replace(" or ", ", ").replace("'", "").split(", ")
    is_scalar = isinstance(given, str | int)
    return say(key, value=say("quoted", text=str(given)[:_SHOWN]) if is_scalar else say("value"), **limits)
