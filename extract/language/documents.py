"""The names of other documents: 基本約款, 一般ガス小売供給約款; but not この個別約款 or 他の選択約款."""

import re
from typing import NamedTuple

from extract.language.words import Unit, Words

_NAME = re.compile(r"[一-龥ァ-ヶー]{0,14}(?:約款|条例|規程|供給条件|要綱)$")
_ITSELF = re.compile(r"(?:この|本|当該|他の|前の|後の|各|の本)$")
_NOT_GENERAL = re.compile(r"^[本旧]|個別|選択|定型|託送|工事|^(?:約款|条例|規程|供給条件|要綱)$")


class Named(NamedTuple):
    name: str
    start: int
    unit: Unit  # its last word


def general_terms_in(text: str, words: Words) -> Named | None:
    """The first mention of general terms other than the document itself."""
    for unit in words.all("TERMS"):
        found = _NAME.search(text, max(0, unit.end - 18), unit.end)
        if found and not _ITSELF.search(text, 0, found.start()) and not _NOT_GENERAL.search(found[0]):
            return Named(found[0], found.start(), unit)
    return None


def is_ordinance(title: str) -> bool:
    return "条例" in title or "規程" in title
