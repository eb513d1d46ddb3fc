"""Which files the paths on a command line stand for."""

import glob
import json
import os
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from extract.batch.attempt import say
from extract.rate_sheets import is_rate_sheet
from extract.readers import DOCUMENT_SUFFIXES, SHEET_SUFFIXES
from extract.reading import Failure
from extract.sources import DATA_SUFFIXES
from tariffs.causes import of_system
from tariffs.errors import InputError
from tariffs.io.files import MAX_DATA_BYTES, decode, read_bytes
from tariffs.messages import Message

REPORT_MANIFEST = ".yakkan-report.json"  # lists the files that an audit wrote

# An old Word file may well be a tariff, so it is refused with advice and not passed over.
_SUFFIXES = (*DOCUMENT_SUFFIXES, *DATA_SUFFIXES, ".doc")
# Hidden files, Office's lock files, what file managers leave behind, and the files kept beside a document.
_NOT_CONTENT = re.compile(
    r"^(?:\.|~\$)|^(?:thumbs\.db|desktop\.ini|__macosx|__pycache__)$"
    r"|(?:^|\.)(?:corrections|confirmations|waivers)\.ya?ml(?:\.txt)?$",
    re.IGNORECASE,
)
_OTHER_DATA = re.compile(r"\A\s*[\[{]|^[\w-]+:", re.MULTILINE)
_TARIFF_KEY = re.compile(r"\b(?:plans|provenance|effective|adjustment)\"? ?:")
_MOST_NAMED = 5


def listed(
    paths: Sequence[str], tell: Callable[[Message], None], is_output: Callable[[Path], bool]
) -> list[str | Failure]:
    """The sources in the order given, each once, with folders searched in the order of their names."""
    found: dict[str, str | Failure] = {}
    for given in (match for path in paths for match in _expanded(path)):
        is_folder = os.path.isdir(given)  # noqa: PTH112 - unlike Path's, it takes any text without raising
        for each in _in_folder(given, tell, is_output) if is_folder else [given]:
            found.setdefault(_identity(each if isinstance(each, str) else each.source), each)
    return list(found.values())


def folders_given(paths: Sequence[str]) -> list[Path]:
    return [Path(each) for path in paths for each in _expanded(path) if os.path.isdir(each)]  # noqa: PTH112


def is_content(name: str) -> bool:
    return not _NOT_CONTENT.search(name)


def _identity(source: str) -> str:
    return os.path.normcase(os.path.abspath(source))  # noqa: PTH100 - a link may have its own corrections


def _expanded(path: str) -> list[str]:
    """Windows' shells leave *.pdf to the program."""
    if os.path.lexists(path) or not re.search(r"[*?]", path):
        return [path]
    return sorted(glob.glob(path.replace("[", "[[]"))) or [path]  # noqa: PTH207 - the pattern may be absolute


def _in_folder(
    folder: str, tell: Callable[[Message], None], is_output: Callable[[Path], bool]
) -> list[str | Failure]:
    taken: list[str | Failure] = []
    passed_over: list[str] = []
    for each in _walk(Path(folder), frozenset()):
        if isinstance(each, Failure):
            taken.append(each)
        elif is_output(each):
            continue
        elif _may_be_tariff(each):
            taken.append(str(each))
        else:
            passed_over.append(str(each.relative_to(folder)))
    if passed_over:
        names = passed_over[:_MOST_NAMED] + ["…"] * (len(passed_over) > _MOST_NAMED)
        tell(say("passed-over", folder=folder, count=len(passed_over), names=names))
    return taken or [Failure(folder, say("empty-folder", folder=folder))]


def _walk(folder: Path, reported: frozenset[Path]) -> Iterator[Path | Failure]:
    """A link to a folder is not followed, since it may lead in a circle."""
    try:
        paths = sorted(folder.iterdir(), key=lambda path: path.name)
        folders = {path for path in paths if not path.is_symlink() and path.is_dir()}
    except OSError as error:
        yield Failure(str(folder), say("unreadable-folder", folder=folder, cause=of_system(error)))
        return
    reported |= _written_by_audit(folder)
    for path in paths:
        if is_content(path.name) and path not in reported:
            yield from _walk(path, reported) if path in folders else [path]


def _written_by_audit(folder: Path) -> set[Path]:
    try:
        return {
            folder / name
            for name in json.loads(read_bytes(folder / REPORT_MANIFEST, MAX_DATA_BYTES))["files"]
        }
    except (InputError, ValueError, KeyError, TypeError, RecursionError):
        return set()


def _may_be_tariff(path: Path) -> bool:
    """In doubt it may: a damaged file must fail the batch, not drop out of it."""
    suffix = path.suffix.lower()
    if suffix in SHEET_SUFFIXES:  # one named after a document beside it holds that document's rates
        is_copy = any(path.with_suffix(each).exists() for each in _SUFFIXES)
        return not is_copy and path.is_file() and is_rate_sheet(path)
    if suffix not in _SUFFIXES or path.stem.lower() == "readme" or (path.exists() and not path.is_file()):
        return False
    if suffix not in DATA_SUFFIXES:
        return True
    try:
        text = decode(read_bytes(path, MAX_DATA_BYTES), path)
    except InputError:
        return True
    return bool(_TARIFF_KEY.search(text)) or not _OTHER_DATA.search(text)
