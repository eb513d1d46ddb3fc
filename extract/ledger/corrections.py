"""Corrections: what a user writes beside a document where a figure could not be read."""

import re
import unicodedata
from pathlib import Path
from typing import Any, Literal

from pydantic import Field, model_validator
from pydantic_core import PydanticCustomError

from tariffs import paths, stored
from tariffs.base import Model
from tariffs.errors import InputError
from tariffs.inherit import set_basis
from tariffs.messages import Catalogue
from tariffs.model import Tariff
from tariffs.provenance import Correction, Location, SetAside, Unread

say = Catalogue("extract/files")

SUFFIX = ".corrections.yaml"


class Entry(Model):
    """Gives `field` a `value`, settles the unread item `printed` or at `clause` or `page`, or both."""

    field: str | None = Field(None, pattern=r"^[a-z_]+(\.\w+)*$")
    value: Any = None
    printed: str | None = None
    clause: str | None = None
    page: int | None = None
    reason: str = Field(min_length=1)

    @model_validator(mode="after")
    def _has_a_target(self) -> "Entry":
        if not (self.field or self.printed or self.clause or self.page):
            raise PydanticCustomError("correction_target", "names no target")
        if self.field and "value" not in self.model_fields_set:
            raise PydanticCustomError("correction_value", "has no value")
        return self

    def settles(self, item: Unread) -> bool:
        if self.field and item.field and paths.within(item.field, self.field):
            return True
        return any(map(self._points_at, item.locations)) and not (item.reason == "missing" and item.field)

    def _points_at(self, at: Location) -> bool:
        wanted = [
            (a, b) for a, b in ((self.printed, at.text), (self.clause, at.clause), (self.page, at.page)) if a
        ]
        return bool(wanted) and all(_folded(a) == _folded(b) for a, b in wanted)


class Corrections(Model):
    format_version: Literal[1] = 1
    document_sha256: str
    corrections: list[Entry] = []


def corrections_path(document: Path) -> Path:
    """tariff.pdf.corrections.yaml, or else tariff.corrections.yaml."""
    full, short = document.with_name(document.name + SUFFIX), document.with_suffix(SUFFIX)
    return short if short.exists() and not full.exists() else full


def corrected(tariff: Tariff, document: Path) -> Tariff:
    """The tariff with the corrections file beside its document applied, if there is one."""
    path = corrections_path(document)
    if not path.exists():
        return tariff
    file = stored.load(path, Corrections)
    is_stale = file.document_sha256.lower() != tariff.provenance.documents[0].sha256
    for entry in file.corrections:
        tariff = _applied(tariff, entry, is_stale, path)
    return tariff


def _applied(tariff: Tariff, entry: Entry, is_stale: bool, path: Path) -> Tariff:
    data = tariff.model_dump(mode="json")
    provenance = data["provenance"]
    settled = [item for item in tariff.provenance.unread if entry.settles(item)]
    if not (settled or entry.field or is_stale):
        raise InputError(
            say("correction-settles-nothing", file=path, target=entry.printed or entry.clause or entry.page)
        )
    places = [at for item in settled for at in item.locations]
    provenance["unread"] = [item.model_dump() for item in tariff.provenance.unread if item not in settled]
    was, value = paths.look_up(data, entry.field or ""), _plain(entry.value)
    if entry.field:
        _assign(data, entry.field, value, path)
        provenance["fields"].setdefault(entry.field, places[0] if places else Location())
        if value is not None and not any(item["reason"] == "page" for item in provenance["unread"]):
            provenance["unread"] = [
                i for i in provenance["unread"] if i["field"] != "plans" or not data["plans"]
            ]
    else:
        provenance["set_aside"] += [SetAside(reason="dismissed", location=at) for at in places]
    target = entry.printed or entry.clause or (f"p.{entry.page}" if entry.page else None)
    shown = {name: None if each is None else str(each) for name, each in (("value", value), ("was", was))}
    provenance["corrections"].append(
        Correction(field=entry.field, printed=target, reason=entry.reason, stale=is_stale, **shown)
    )
    return stored.validate(data, Tariff, path)


def _assign(data: dict[str, Any], field: str, value: Any, path: Path) -> None:
    if field == "tax.basis" and value in ("incl", "excl"):
        set_basis(data, value)
        return
    try:
        if field.startswith(("provenance", "format_version")):
            raise KeyError(field)
        paths.assign(data, field, value)
        if paths.look_up(data, field) != value:  # an index well past the end of its list
            raise KeyError(field)
    except (KeyError, TypeError, ValueError, AttributeError, IndexError):
        raise InputError(say("correction-field", file=path, field=field)) from None
    band, _, name = field.rpartition(".")
    if name in ("over", "up_to"):
        paths.assign(data, f"{band}.limits_missing", False)


def _plain(value: Any) -> Any:
    """A figure may be copied as it is printed: １，４５７.１３円."""
    found = (
        re.fullmatch(r"(\d{1,3}(?:,\d{3})*|\d+)(\.\d+)?円?", _folded(value))
        if isinstance(value, str)
        else None
    )
    return found[0].replace(",", "").removesuffix("円") if found else value


def _folded(text: object) -> str:
    return "".join(unicodedata.normalize("NFKC", str(text)).split())
