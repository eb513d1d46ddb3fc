"""Corrections: what a user writes beside a document where a figure could not be read."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal

from pydantic import Field, model_validator
from pydantic_core import PydanticCustomError

from extract.ledger.quotation import Item, Original, folded, is_loose_figure, open_items, place_of, places_of
from extract.ledger.settling import settled
from extract.readers.document import Document
from extract.text.normalise import normalise
from tariffs import paths, stored
from tariffs.base import Model
from tariffs.errors import InputError
from tariffs.inherit import set_basis
from tariffs.messages import Catalogue
from tariffs.model import Tariff
from tariffs.provenance import Confirmation, Correction, Location, Provenance, SetAside, Unread

say = Catalogue("extract/files")

SUFFIX = ".corrections.yaml"
FIELD_PATH = r"^[a-z_]+(\.\w+)*$"

_AMOUNT = re.compile(r"^[^ぁ-ん一-龥ァ-ヶ]+(?:円|円?\d+銭)?$")  # 220円, 3%, 0.081, 1,1■0円
_LIMIT = re.compile(r"(.*\.bands\.\d+)\.(?:over|up_to|limits(?:\..*)?)")  # of a table
_COUNT = re.compile(r"\d+(?:日|か?月)")


class Entry(Model):
    """Gives `field` a `value`, settles what is open at `printed`, `clause` or `page`, or both."""

    field: str | None = Field(None, pattern=FIELD_PATH)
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

    @property
    def target(self) -> str | None:
        return self.printed or self.clause or (f"p.{self.page}" if self.page else None)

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


class Corrections(Model):
    format_version: Literal[1] = 1
    document_sha256: str
    corrections: list[Entry] = []


def corrections_path(document: Path) -> Path:
    """tariff.pdf.corrections.yaml, or else tariff.corrections.yaml."""
    full, short = document.with_name(document.name + SUFFIX), document.with_suffix(SUFFIX)
    return short if short.exists() and not full.exists() else full


def corrected(tariff: Tariff, document: Path, content: Document | None = None) -> Tariff:
    """The tariff with the corrections file beside its document applied, if there is one."""
    path = corrections_path(document)
    if not path.exists():
        return tariff
    file = stored.load(path, Corrections)
    is_stale = file.document_sha256.lower() != tariff.provenance.documents[0].sha256
    original, extracted = Original(content), tariff.provenance
    for entry in file.corrections:
        # Judged on the ledger as it was extracted: two entries may point into one sentence.
        meant = meant_by(entry, extracted, original)
        if entry.printed and not (meant or entry.field or is_stale or original.prints(entry.printed)):
            raise InputError(say("correction-settles-nothing", file=path, target=entry.printed))
        items = [each for each in open_items(tariff.provenance) if each in meant]
        is_needless = not (meant or entry.field)
        tariff = applied(tariff, entry, items, original, path, stale=is_stale, needless=is_needless)
    return tariff


def meant_by(entry: Entry, provenance: Provenance, original: Original) -> list[Item]:
    """An entry outlives the way in which its sentence was reported: as a rule, to review, or by a figure."""
    named: list[Item] = [item for item in provenance.unread if entry.settles(item)]
    others = [item for item in open_items(provenance) if item not in named]
    sentences = [item for item in others if item.sentence and entry.points_into(item, original)]
    token = normalise(entry.printed or "")
    if named and token:  # where the same token was read as a value, the entry is not about that sentence
        read_in = {at.clause for at in provenance.fields.values() if normalise(at.text or "") == token}
        read_in -= {place_of(item).clause for item in named}
        sentences = [item for item in sentences if place_of(item).clause not in read_in]
    # An amount stands for itself alone. Words stand for their sentence; so does a count, if for nothing else.
    if _AMOUNT.search(token) or ((not token or _COUNT.match(token)) and (named or sentences)):
        return named + sentences
    return named + sentences + [x for x in others if is_loose_figure(x) and entry.points_into(x, original)]


def applied(
    tariff: Tariff,
    entry: Entry,
    items: Sequence[Item],
    original: Original,
    path: Path,
    *,
    stale: bool = False,
    needless: bool = False,
) -> Tariff:
    """The tariff with one entry of the file `path` applied, and `items` settled by it."""
    ledgers = settled(tariff.provenance, items, original, is_answered=bool(entry.field))
    data = tariff.model_copy(update={"provenance": ledgers}).model_dump(mode="json")
    provenance = data["provenance"]
    places = [at for item in items for at in places_of(item)]
    was, value = paths.look_up(data, entry.field or ""), _plain(entry.value)
    if entry.field:
        _assign(data, entry.field, value, path)
        provenance["fields"].setdefault(entry.field, places[0] if places else Location())
        if value is not None and not any(item["reason"] == "page" for item in provenance["unread"]):
            provenance["unread"] = [
                i for i in provenance["unread"] if i["field"] != "plans" or not data["plans"]
            ]
    else:
        unread = (at for item in items if isinstance(item, Unread) for at in item.locations)
        provenance["set_aside"] += [SetAside(reason="dismissed", location=at) for at in unread]
    shown = {name: None if each is None else str(each) for name, each in (("value", value), ("was", was))}
    provenance["corrections"].append(
        Correction(
            field=entry.field,
            printed=entry.target,
            reason=entry.reason,
            stale=stale,
            needless=needless,
            **shown,
        )
    )
    provenance["confirmations"] += [
        Confirmation(
            sentence=item.sentence,
            location=place_of(item),
            reason=entry.reason,
            fields=[entry.field] if entry.field else [],
            file=path.name,
        )
        for item in items
        if item.sentence and entry.target
    ]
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
    if limit := _LIMIT.fullmatch(field):
        paths.assign(data, f"{limit[1]}.limits_missing", False)


def _plain(value: Any) -> Any:
    """A figure may be copied as it is printed: １，４５７.１３円."""
    found = (
        re.fullmatch(r"(\d{1,3}(?:,\d{3})*|\d+)(\.\d+)?円?", folded(value))
        if isinstance(value, str)
        else None
    )
    return found[0].replace(",", "").removesuffix("円") if found else value
