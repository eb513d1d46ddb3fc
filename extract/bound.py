"""Extracting each of the documents that are bound in one file. No rule passes from one to another."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from extract.interpret import interpret
from extract.ledger.companions import Drafts, files_beside
from extract.ledger.part_corrections import corrected_parts
from extract.reading import Failure, Part, Reading
from extract.sources import with_confirmations
from extract.structure.binding import Bound
from extract.structure.revised import outline_of_tariff
from tariffs.errors import InputError
from tariffs.model import Tariff
from tariffs.provenance import Location, Omission

_NO_GAS_TARIFF = ("no-tariff", "other-tariff", "only-comparison")


def interpreted_parts(file: str, documents: Sequence[Bound]) -> list[Reading | Failure]:
    parts = [
        Part(file, number, len(documents), each.title, each.first.page, each.first.number)
        for number, each in enumerate(documents, 1)
    ]
    return [_interpreted(part, each) for part, each in zip(parts, documents, strict=True)]


def settled_parts(file: str, found: Sequence[Reading | Failure], drafts: Drafts) -> list[Reading | Failure]:
    """An entry for each gas tariff. The first of them tells of the documents that are none."""
    others = [each for each in found if isinstance(each, Failure) and each.message.key in _NO_GAS_TARIFF]
    if len(others) == len(found):
        raise InputError(replace(others[0].message, arguments={**others[0].message.arguments, "file": file}))
    failures = [each for each in found if isinstance(each, Failure) and each not in others]
    readings, unplaced = corrected_parts(
        [each for each in found if isinstance(each, Reading)], Path(file), drafts
    )
    files = files_beside(Path(file), drafts)
    readings = _lapsed_once([with_confirmations(each, files, drafts) for each in readings])
    if readings and (first := readings[0].part):
        aside = tuple(each.part for each in others if each.part)
        part, tariff = replace(first, set_aside=aside, unplaced=unplaced), readings[0].tariff
        readings[0] = replace(readings[0], part=part, tariff=_with_omissions(tariff, aside))
    if len(readings) == 1 and not failures:
        return [replace(readings[0], source=file)]
    entries: list[Reading | Failure] = [*readings, *failures]
    return sorted(entries, key=lambda each: each.part.number if each.part else 0)


def _with_omissions(tariff: Tariff, parts: Sequence[Part]) -> Tariff:
    places = (Location(text=part.title or None, page=part.page, line=part.line) for part in parts)
    left_out = [
        *tariff.provenance.left_out,
        *(Omission(reason="other-document", location=at) for at in places),
    ]
    return tariff.model_copy(
        update={"provenance": tariff.provenance.model_copy(update={"left_out": left_out})}
    )


def _interpreted(part: Part, bound: Bound) -> Reading | Failure:
    try:
        clauses = outline_of_tariff(bound.document, Path(part.source))
        tariff = interpret(clauses, Path(part.source))
    except InputError as error:
        return Failure(part.source, error.message, part)
    return Reading(part.source, tariff, Path(part.file), clauses, part=part)


def _lapsed_once(readings: list[Reading]) -> list[Reading]:
    """The parts share a confirmations file, so an entry has lapsed only if no part has its sentence."""
    records = [record for each in readings for record in each.tariff.provenance.confirmations]
    known, kept = {record.sentence.text for record in records if record.location}, list[Reading]()
    lapsed = [
        {x.sentence.text for x in each.tariff.provenance.confirmations if not x.location} for each in readings
    ]
    everywhere = set.intersection(*lapsed) - known if lapsed else set()
    for each in readings:
        provenance = each.tariff.provenance
        own = [
            x for x in provenance.confirmations if x.location or (not kept and x.sentence.text in everywhere)
        ]
        provenance = provenance.model_copy(update={"confirmations": own})
        kept.append(replace(each, tariff=each.tariff.model_copy(update={"provenance": provenance})))
    return kept
