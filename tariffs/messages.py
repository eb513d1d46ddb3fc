"""Messages that are made in one place and put into Japanese or English in another.

A catalogue is a TOML file with one table for each message, holding an `en` and a `ja` template.
"""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Literal

Lang = Literal["ja", "en"]

_PACKAGES = Path(__file__).parent.parent
_LIST_SEPARATOR = {"en": ", ", "ja": "、"}


@dataclass(slots=True)  # not frozen: that is three times slower to make, and each bill makes many
class Message:
    """A catalogue entry with its arguments."""

    catalogue: str
    key: str
    arguments: Mapping[str, object] = field(default_factory=dict)

    def render(self, lang: Lang) -> str:
        template = templates(self.catalogue)[self.key][lang]
        return template.format_map({name: show(value, lang) for name, value in self.arguments.items()})

    def __str__(self) -> str:
        return self.render("en")


@dataclass(frozen=True, slots=True)
class Catalogue:
    """`say = Catalogue("tariffs/bill")` makes messages from `tariffs/catalogues/bill.toml`."""

    name: str

    def __call__(self, key: str, /, **arguments: object) -> Message:
        return Message(self.name, key, arguments)

    def has(self, key: str) -> bool:
        return key in templates(self.name)


@cache
def templates(catalogue: str) -> dict[str, dict[str, str]]:
    package, name = catalogue.split("/")
    return tomllib.loads((_PACKAGES / package / "catalogues" / f"{name}.toml").read_text("utf-8"))


def show(value: object, lang: Lang) -> str:
    """An argument as it reads in a sentence: decimals grouped by thousands, lists joined, None a dash."""
    if isinstance(value, Message):
        return value.render(lang)
    if isinstance(value, Decimal):
        return f"{value:,f}"
    if isinstance(value, list | tuple):
        return _LIST_SEPARATOR[lang].join(show(item, lang) for item in value)
    return "-" if value is None else str(value)
