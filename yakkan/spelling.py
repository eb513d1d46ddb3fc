"""Errors for callers in Python, which name the function's arguments where a command's would name flags."""

import re
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from extract.reading import Reading
from tariffs.errors import YakkanError
from tariffs.messages import Lang, Message, show, templates

P = ParamSpec("P")
T = TypeVar("T")

_FLAG = re.compile(
    r"--(?P<name>[a-z]+(?:-[a-z]+)*)(?: (?:FILE|(?P<value>first|(?:\{name\}|\w+)=[^\s.,。]+)))?"
)
_RENAMED = {"with": "general", "old-with": "old_general", "from": "first", "to": "last"}
_NAMING_AN_ARGUMENT = ("not-a-number", "not-a-date", "out-of-range")


class InPython(Message):
    """Only the catalogue's own words change, never a file's name or a value that they quote."""

    __slots__ = ()

    def render(self, lang: Lang) -> str:
        template = _FLAG.sub(_argument, templates(self.catalogue)[self.key][lang])
        values = {name: show(_respelt(value), lang) for name, value in self.arguments.items()}
        if self.key in _NAMING_AN_ARGUMENT:
            values["name"] = values["name"].replace("-", "_")
        return template.format_map(values)


def _argument(flag: re.Match[str]) -> str:
    name = _RENAMED.get(flag["name"], flag["name"].replace("-", "_"))
    return f'{name}="{flag["value"]}"' if flag["value"] else f"`{name}`"


def _respelt(value: object) -> object:
    if isinstance(value, Message):
        return InPython(value.catalogue, value.key, value.arguments)
    return [_respelt(each) for each in value] if isinstance(value, list | tuple) else value


def respell(error: YakkanError) -> YakkanError:
    error.message = InPython(error.message.catalogue, error.message.key, error.message.arguments)
    error.args = (error.message,)
    return error


def public(function: Callable[P, T]) -> Callable[P, T]:
    """A command, which passes the `Reading` that it has loaded, keeps its flags."""

    @wraps(function)
    def called(*arguments: P.args, **keywords: P.kwargs) -> T:
        __tracebackhide__ = True
        try:
            return function(*arguments, **keywords)
        except YakkanError as error:
            if not any(isinstance(each, Reading) for each in arguments):
                respell(error)
            raise

    return called
