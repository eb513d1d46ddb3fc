"""A corrections file: its entries, and what each of them points at."""

from datetime import date
from pathlib import Path
from typing import Any, Literal

from pydantic import Field, model_validator
from pydantic_core import PydanticCustomError

from extract.ledger import companions
from extract.ledger.companions import NO_DRAFTS, Drafts
from extract.ledger.quotation import Item, Original, folded, place_of
from tariffs import paths
from tariffs.base import Model
from tariffs.errors import InputError
from tariffs.messages import Catalogue
from tariffs.provenance import Location, Unread
from tariffs.reasons import is_placeholder

say = Catalogue("extract/files")

VERSION = 2  # version 1 let a placeholder stand for a reason
BLANK = "..."  # what is left for a person to fill in
FIELD_PATH = r"^[a-z_]+(\.\w+)*$"


class Entry(Model):
    """Gives `field` a `value`, settles what is open at `printed`, `clause` or `page`, or both."""

    field: str | None = Field(None, pattern=FIELD_PATH)
    value: Any = None
    printed: str | None = None
    clause: str | None = None
    page: int | None = None
    part: int | None = None  # in a file of several tariffs
    reason: str = Field(min_length=1)
    who: str | None = None
    when: date | None = None

    @model_validator(mode="after")
    def _has_a_target(self) -> "Entry":
        if not (self.field or self.printed or self.clause or self.page):
            raise PydanticCustomError("correction_target", "names no target")
        if self.field and "value" not in self.model_fields_set:
            raise PydanticCustomError("correction_value", "has no value")
        return self

    @property
    def target(self) -> str | None:
        return self.printed or self.clause or (f"p.{self.page}" if self.page else None)

    @property
    def needs_an_item(self) -> bool:
        """It does nothing once what it points at is read. A fee that it adds would be charged twice."""
        return not self.field or bool(self.target and self.field.endswith(f".{paths.NEW}"))

    def settles(self, item: Unread) -> bool:
        if self.field and item.field and paths.within(item.field, self.field):
            return True
        return any(map(self._points_at, item.locations)) and not (item.reason == "missing" and item.field)

    def _points_at(self, at: Location) -> bool:
        wanted = [
            (a, b) for a, b in ((self.printed, at.text), (self.clause, at.clause), (self.page, at.page)) if a
        ]
        return bool(wanted) and all(folded(a) == folded(b) for a, b in wanted)

    def points_into(self, item: Item, original: Original) -> bool:
        """Whether its keys fit the sentence that an item stands in, whichever token the item quotes."""
        if not self.target or (self.clause and folded(self.clause) != folded(place_of(item).clause)):
            return False
        sentence = original.quote(item)
        is_on_page = not self.page or self.page in sentence.pages
        return is_on_page and (not self.printed or sentence.holds(self.printed))


class Edition(Model):
    """A person's word that the entries hold for the document as it has since become."""

    document_sha256: str
    reason: str = Field(min_length=1)
    who: str | None = None
    when: date | None = None


class Corrections(Model):
    format_version: Literal[1, 2] = 1
    document_sha256: str
    corrections: list[Entry] = []
    editions: list[Edition] = []

    def is_for(self, sha256: str) -> bool:
        latest = (each.document_sha256 for each in self.editions[-1:])
        return sha256 in map(str.lower, (self.document_sha256, *latest))


def corrections_of(document: Path, drafts: Drafts = NO_DRAFTS) -> tuple[Path, Corrections] | None:
    path = companions.corrections_path(document)
    if path not in drafts and not path.exists():
        return None
    file = companions.load(path, Corrections, drafts)
    for number, entry in enumerate(file.corrections if file.format_version > 1 else (), 1):
        if is_placeholder(entry.reason):
            raise InputError(say("correction-no-reason", file=path, number=number, reason=entry.reason))
        if _has_blank(entry.value):
            raise InputError(say("correction-blank", file=path, number=number))
    return path, file


def _has_blank(value: object) -> bool:
    inner = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return value == BLANK or any(map(_has_blank, inner))
