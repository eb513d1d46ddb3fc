"""Loading one source: a document, a tariff data file, or the name of a bundled tariff."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from extract.reading import Reading
from tariffs import stored
from tariffs.bundled import bundled
from tariffs.errors import InputError
from tariffs.messages import Catalogue
from tariffs.model import Tariff

say = Catalogue("extract/files")

DATA_SUFFIXES = (".yaml", ".yml", ".json")


def load(source: str, progress: Callable[[int, int], None] | None = None) -> Reading:
    """`progress(done, total)` is called for pages that go through OCR."""
    path = Path(source)
    try:
        is_folder, exists = path.is_dir(), path.exists()
    except (OSError, ValueError):
        is_folder = exists = False
    if is_folder:
        raise InputError(say("folder", source=source))
    if not exists:
        return Reading(source, stored.load(_bundled_file(source), Tariff))
    if path.suffix.lower() in DATA_SUFFIXES:
        return Reading(source, stored.load(path, Tariff), path)
    return _extracted(source, path, progress)


def _bundled_file(name: str) -> Path:
    files = bundled()
    if name not in files:
        raise InputError(say("no-source", source=name, names=list(files)))
    return files[name]


def _extracted(source: str, path: Path, progress: Callable[[int, int], None] | None) -> Reading:
    # Imported here, so that a bill from tariff data does not wait for the readers.
    from extract.corrections import corrected
    from extract.interpret import interpret
    from extract.outline import outline
    from extract.readers import read_document

    clauses = outline(read_document(path, progress))
    return Reading(source, corrected(interpret(clauses, path), path), path, clauses)


def with_general(reading: Reading, general: Reading, *, paired: bool = False) -> Reading:
    from tariffs.inherit import inherit

    return replace(reading, tariff=inherit(reading.tariff, general.tariff), general=general, paired=paired)
