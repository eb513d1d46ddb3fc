"""Sources and choices as callers of the public functions give them."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any, TypeVar, get_args

from extract.batch.loader import Loader
from extract.reading import Reading
from extract.sources import with_general
from tariffs.errors import InputError
from tariffs.messages import Catalogue
from tariffs.model import Tariff

say = Catalogue("yakkan/api")

File = str | os.PathLike[str]
Source = File | Tariff
T = TypeVar("T")


def reading_of(source: Source | Reading, general: Source | None = None) -> Reading:
    """A command gives a `Reading`, which it has loaded with progress on the terminal."""
    if isinstance(source, Reading):
        reading = source
    elif isinstance(source, Tariff):
        reading = Reading(source.title or "Tariff", source)
    else:
        reading = Loader().one(name_of(source))
    return reading if general is None else with_general(reading, reading_of(general))


def several(given: object) -> tuple[Any, ...]:
    is_one = isinstance(given, str | Tariff)
    return tuple(given) if isinstance(given, Iterable) and not is_one else (given,)


def name_of(file: object) -> str:
    if not isinstance(file, str | os.PathLike):
        raise InputError(say("not-a-path", kind=type(file).__name__))
    return str(os.fspath(file))


def path_of(name: str, file: object) -> Path:
    if not isinstance(file, str | os.PathLike):
        raise InputError(say("not-a-file", name=name, kind=type(file).__name__))
    return Path(file)


def text_of(name: str, text: object) -> str | None:
    if text is not None and not isinstance(text, str):
        raise InputError(say("not-text", name=name, kind=type(text).__name__))
    return text


def texts_of(name: str, given: object) -> tuple[str, ...]:
    """One text or several."""
    return tuple(text_of(name, each) or "" for each in several(given or ()))


def names_of(files: File | Iterable[File]) -> list[str]:
    return [name_of(each) for each in several(files)]


def choice(name: str, value: T, kind: object) -> T:
    if value not in get_args(kind):
        raise InputError(say("bad-choice", name=name, value=value, choices=get_args(kind)))
    return value
