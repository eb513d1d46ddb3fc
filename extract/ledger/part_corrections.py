"""Corrections for a file of several tariffs: each entry goes to the one that it is about."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from extract.ledger import corrections
from extract.ledger.companions import Drafts
from extract.ledger.correction_file import Entry, corrections_of
from extract.ledger.quotation import Item, Original, folded, lines_of, open_items
from extract.reading import Reading
from tariffs import paths
from tariffs.errors import InputError
from tariffs.messages import Catalogue

say = Catalogue("extract/bound")


def corrected_parts(
    readings: Sequence[Reading], document: Path, drafts: Drafts
) -> tuple[list[Reading], tuple[str, ...]]:
    """The readings corrected, and the fields of entries that were not applied, since several parts fit."""
    if not (readings and (found := corrections_of(document, drafts))):
        return list(readings), ()
    (path, file), result, unplaced = found, list(readings), []
    is_stale = not file.is_for(readings[0].tariff.provenance.documents[0].sha256)
    for entry in file.corrections:
        owners = _owners(entry, readings, path)
        if entry.field and len(owners) > 1:
            unplaced.append(entry.field)
            continue
        for index in owners:
            meant, tariff = _meant(entry, readings[index]), result[index].tariff
            items = [each for each in open_items(tariff.provenance) if each in meant]
            original, is_needless = _original(readings[index]), entry.needs_an_item and not meant
            tariff = corrections.applied(
                tariff, entry, items, original, path, stale=is_stale, needless=is_needless
            )
            result[index] = replace(result[index], tariff=tariff)
    return result, tuple(unplaced)


def _owners(entry: Entry, readings: Sequence[Reading], path: Path) -> list[int]:
    """The part that it names; or where it settles something, already holds, is printed, or finds prices."""
    parts = list(enumerate(readings))
    if entry.part is not None:
        if named := [index for index, each in parts if each.part and each.part.number == entry.part]:
            return named
        numbers = [each.part.number for each in readings if each.part]
        raise InputError(say("correction-part", file=path, part=entry.part, numbers=numbers))
    if settled := [index for index, each in parts if _meant(entry, each)]:
        return settled
    if not entry.field:
        return [0]
    return (
        [index for index, each in parts if _holds_already(entry, each)][:1]
        or [index for index, each in parts if _is_printed_in(entry, each)]
        or [index for index, each in parts if each.tariff.plans]
        or [index for index, _ in parts]
    )


def _original(reading: Reading) -> Original:
    return Original(reading.outline.document if reading.outline else None)


def _meant(entry: Entry, reading: Reading) -> list[Item]:
    return corrections.meant_by(entry, reading.tariff.provenance, _original(reading))


def _holds_already(entry: Entry, reading: Reading) -> bool:
    """One written when the file was read as one tariff undoes a mix-up that no longer happens."""
    value = paths.look_up(reading.tariff.model_dump(mode="json"), entry.field or "")
    if value is None and (entry.field or "").startswith("plans"):
        return False
    return folded(value) == folded(entry.value).replace(",", "").removesuffix("円")


def _is_printed_in(entry: Entry, reading: Reading) -> bool:
    if entry.page and reading.outline:
        return any(line.page == entry.page for line in lines_of(reading.outline.document))
    return bool(entry.printed and _original(reading).prints(entry.printed))
