"""Loading one source: a document, a rate sheet, a tariff data file, or the name of a bundled tariff.

The readers and the model are imported late: a bill from data needs no reader, and a PDF's worker no model.
"""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from extract.ledger.companions import NO_DRAFTS, Drafts, files_beside
from extract.parts import chosen, file_and_choice, only
from extract.reading import Failure, Reading
from tariffs.bundled import bundled
from tariffs.errors import InputError
from tariffs.messages import Catalogue

if TYPE_CHECKING:
    from extract.readers.document import Document

say = Catalogue("extract/files")

DATA_SUFFIXES = (".yaml", ".yml", ".json")


def load(source: str) -> Reading:
    """The one tariff that a source means, by itself."""
    return only(chosen(load_file(file_and_choice(source)[0]), source))


def load_file(source: str, progress: Callable[[int, int], None] | None = None) -> list[Reading | Failure]:
    """An entry for each tariff in it. `progress(done, total)` is called for pages that go through OCR."""
    if is_data(source):
        return settled(source, [data(source)])
    from extract.readers import read_document

    return extracted(source, read_document(Path(source), progress))


def is_data(source: str) -> bool:
    """Tariff data, or a name that only a bundled tariff can have."""
    path = Path(source)
    try:
        is_folder, exists = path.is_dir(), path.exists()
    except (OSError, ValueError):
        is_folder = exists = False
    if is_folder:
        raise InputError(say("folder", source=source))
    return not exists or path.suffix.lower() in DATA_SUFFIXES


def data(source: str) -> Reading:
    from tariffs import stored
    from tariffs.model import Tariff

    path = Path(source) if os.path.exists(source) else None  # noqa: PTH110 - it takes any text without raising
    return Reading(source, stored.load(path or _bundled_file(source), Tariff), path)


def _bundled_file(name: str) -> Path:
    files = bundled()
    if name not in files:
        raise InputError(say("no-source", source=name, names=list(files)))
    return files[name]


def extracted(source: str, document: "Document") -> list[Reading | Failure]:
    return settled(source, unsettled(source, document))


def unsettled(source: str, document: "Document") -> list[Reading | Failure]:
    """What the document says by itself, before any person's word on it."""
    from extract.interpret import interpret
    from extract.rate_rows import read_rate_rows
    from extract.rate_sheets import captioned, is_sheet
    from extract.structure.binding import bound_in
    from extract.structure.comparisons import comparisons
    from extract.structure.revised import outline_of_tariff

    path, tables = Path(source), None
    if is_sheet(document):
        if tariff := read_rate_rows(document, path):
            return [Reading(source, tariff, path)]
        document = captioned(document, path)
    elif documents := bound_in(document, tables := comparisons(document.blocks)):
        from extract.bound import interpreted_parts

        return interpreted_parts(source, documents)
    clauses = outline_of_tariff(document, path, tables)
    return [Reading(source, interpret(clauses, path), path, clauses)]


def settled(
    source: str, found: list[Reading | Failure], drafts: Drafts = NO_DRAFTS
) -> list[Reading | Failure]:
    """What `unsettled` or `data` gave, with the corrections and confirmations beside the file applied."""
    reading, path = found[0], Path(source)
    if isinstance(reading, Failure) or reading.part:
        from extract.bound import settled_parts

        return settled_parts(source, found, drafts)
    if reading.outline:
        from extract.ledger.corrections import corrected

        reading = replace(reading, tariff=corrected(reading.tariff, path, reading.outline.document, drafts))
    elif not (reading.path and path.suffix.lower() in DATA_SUFFIXES):
        return found
    return [with_confirmations(reading, files_beside(path, drafts), drafts)]


def with_confirmations(reading: Reading, files: Sequence[Path], drafts: Drafts = NO_DRAFTS) -> Reading:
    if not files:
        return reading
    from extract.ledger.confirmations import confirmed

    return replace(confirmed(reading, files, drafts), confirmations=(*reading.confirmations, *files))


def with_general(reading: Reading, general: Reading, *, paired: bool = False) -> Reading:
    from tariffs.inherit import inherit

    own = reading.own or reading.tariff  # terms that the user names replace those bound with it
    tariff = inherit(own, general.tariff)
    ours, index = own.provenance, max(len(own.provenance.documents), 1)
    theirs = [
        each.model_copy(update={"location": each.location.model_copy(update={"document": index})})
        for each in general.tariff.provenance.confirmations
        if each.location
    ]
    provenance = tariff.provenance.model_copy(update={"confirmations": [*ours.confirmations, *theirs]})
    tariff = tariff.model_copy(update={"provenance": provenance})
    return replace(reading, tariff=tariff, general=general, paired=paired, own=own)
