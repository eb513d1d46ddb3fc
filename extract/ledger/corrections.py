"""Applying corrections: what a user writes beside a document where a figure could not be read."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

from extract.ledger.companions import NO_DRAFTS, Drafts
from extract.ledger.correction_file import Entry, corrections_of, say
from extract.ledger.quotation import Item, Original, folded, is_loose_figure, open_items, place_of, places_of
from extract.ledger.settling import settled
from extract.readers.document import Document
from extract.text.figures import tokens
from extract.text.normalise import normalise
from tariffs import paths, stored
from tariffs.errors import InputError
from tariffs.inherit import set_basis
from tariffs.model import Tariff
from tariffs.provenance import Confirmation, Correction, Location, Provenance, SetAside, Unread

_AMOUNT = re.compile(r"^[^ぁ-ん一-龥ァ-ヶ]+(?:円|円?\d+銭)?$")  # 220円, 3%, 0.081, 1,1■0円
_LIMIT = re.compile(r"(.*\.bands\.\d+)\.(?:over|up_to|limits(?:\..*)?)")  # of a table
_COUNT = re.compile(r"\d+(?:日|か?月)")


def corrected(
    tariff: Tariff, document: Path, content: Document | None = None, drafts: Drafts = NO_DRAFTS
) -> Tariff:
    """The tariff with the corrections file beside its document applied, if there is one."""
    if not (found := corrections_of(document, drafts)):
        return tariff
    path, file = found
    is_stale = not file.is_for(tariff.provenance.documents[0].sha256)
    original, extracted = Original(content), tariff.provenance
    for entry in file.corrections:
        # Judged on the ledger as it was extracted: two entries may point into one sentence.
        meant = meant_by(entry, extracted, original)
        if entry.printed and not (meant or entry.field or is_stale or original.prints(entry.printed)):
            raise InputError(say("correction-settles-nothing", file=path, target=entry.printed))
        items = [each for each in open_items(tariff.provenance) if each in meant]
        is_needless = entry.needs_an_item and not meant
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
    data = tariff.model_dump(mode="json", exclude={"provenance"})
    field = paths.resolved(data, entry.field) if entry.field and not needless else None
    was, value = paths.look_up(data, field or ""), None if needless else _plain(entry.value)
    shown = {name: None if each is None else str(each) for name, each in (("value", value), ("was", was))}
    fields, unread, set_aside = dict(ledgers.fields), ledgers.unread, ledgers.set_aside
    if field:
        data["provenance"] = {"fields": fields, "unread": []}  # a tax basis moves the places of prices
        _assign(data, field, value, path)
        fields = data.pop("provenance")["fields"]
        fields.setdefault(field, next((at for item in items for at in places_of(item)), Location()))
        if value is not None and data["plans"] and not any(item.reason == "page" for item in unread):
            unread = [item for item in unread if item.field != "plans"]
    else:
        places = (at for item in items if isinstance(item, Unread) for at in item.locations)
        set_aside = [*set_aside, *(SetAside(reason="dismissed", location=at) for at in places)]
    correction = Correction(
        field=field,
        printed=entry.target,
        reason=entry.reason,
        who=entry.who,
        when=entry.when,
        stale=stale,
        needless=needless,
        dropped=list(dict.fromkeys(_dropped(entry, items, was, value))),
        **shown,
    )
    confirmations = [
        Confirmation(
            sentence=item.sentence,
            location=place_of(item),
            reason=entry.reason,
            who=entry.who,
            when=entry.when,
            fields=[field] if field else [],
            file=path.name,
        )
        for item in items
        if item.sentence and entry.target
    ]
    changes = {
        "fields": fields,
        "unread": unread,
        "set_aside": set_aside,
        "corrections": [*ledgers.corrections, correction],
        "confirmations": [*ledgers.confirmations, *confirmations],
    }
    provenance = ledgers.model_copy(update=changes)
    return stored.validate(data, Tariff, path).model_copy(update={"provenance": provenance})


def _dropped(entry: Entry, items: Sequence[Item], was: Any, value: Any) -> Iterator[str]:
    """The amounts that no bill uses because of an entry, besides the one that it names.

    They are the unread ones that it settles and does not hold, and those of a rule that it replaces.
    """
    kept = set(_numbers(value))
    for item in items:
        stands_for_it = value is not None and isinstance(item, Unread) and item.field is not None
        for at in () if item.sentence or stands_for_it else places_of(item):
            is_named = folded(at.text) == folded(entry.printed) and (value is not None or not entry.field)
            if at.text and not is_named and kept.isdisjoint(_numbers(at.text)):
                yield at.text
    yield from _lacking(was, value)


def _lacking(was: Any, value: Any) -> Iterator[str]:
    if isinstance(was, dict | list):
        for key, inner in was.items() if isinstance(was, dict) else enumerate(was):
            yield from _lacking(inner, paths.look_up(value, str(key)))
    elif value is None and isinstance(was, str) and re.fullmatch(r"[\d.]+", was):
        yield was


def _numbers(value: Any) -> Iterator[Decimal | None]:
    if isinstance(value, dict | list):
        yield from (
            x for each in (value.values() if isinstance(value, dict) else value) for x in _numbers(each)
        )
    elif value is not None:
        yield from (token.value for token in tokens(normalise(str(value)), in_cell=True) if token.value)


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
    """A figure may be copied as it is printed, also within a whole rule: １，４５７.１３円."""
    if isinstance(value, dict):
        return {key: each if key == "name" else _plain(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_plain(each) for each in value]
    found = (
        re.fullmatch(r"(\d{1,3}(?:,\d{3})*|\d+)(\.\d+)?円?", folded(value))
        if isinstance(value, str)
        else None
    )
    return found[0].replace(",", "").removesuffix("円") if found else value
