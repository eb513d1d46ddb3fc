"""Where a person's files stand beside a document. Every command asks, so this imports nothing heavy."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Literal

from tariffs.errors import InputError
from tariffs.messages import Catalogue

if TYPE_CHECKING:
    from tariffs.stored import M

say = Catalogue("extract/files")

Kind = Literal["corrections", "confirmations", "waivers"]
Drafts = Mapping[Path, str]  # texts that stand in for files, to try a change before it is written

NO_DRAFTS: Drafts = MappingProxyType({})
FOLDER_STEM = "confirmations"
ENDINGS = (".yaml", ".yml", ".yaml.txt", ".yml.txt")  # Notepad adds .txt, and Explorer hides it


def corrections_path(document: Path) -> Path:
    return _beside(document, "corrections") or _named(document, "corrections")[0]


def confirmations_path(document: Path) -> Path:
    return _beside(document, "confirmations") or _named(document, "confirmations")[1]


def waivers_path(document: Path) -> Path:
    return _beside(document, "waivers") or _named(document, "waivers")[1]


def folder_file(folder: Path) -> Path:
    """The confirmations of every document in a folder."""
    usual = folder / f"{FOLDER_STEM}{ENDINGS[0]}"
    return next(iter(_spellings(usual)), usual)


def is_folder_file(path: Path) -> bool:
    return path.name.partition(".")[0] == FOLDER_STEM and path.name.removeprefix(FOLDER_STEM) in ENDINGS


def files_beside(document: Path, drafts: Drafts = NO_DRAFTS) -> list[Path]:
    """The document's own confirmations, then its folder's. A broken link counts, so that it is reported."""
    files = (confirmations_path(document), folder_file(document.parent))
    return [file for file in files if file != document and (file in drafts or os.path.lexists(file))]


def files_above(document: Path, given: Iterable[Path]) -> list[Path]:
    """Those of the folders further up, nearest first, as far as the outermost of the folders `given`."""
    home = _absolute(document).parent
    files: list[Path] = []
    for folder in given:
        if home.is_relative_to(top := _absolute(folder)):
            found = [folder_file(folder / each) for each in home.relative_to(top).parents]
            files = max(files, found, key=len)
    return [file for file in files if os.path.lexists(file)]


def load(path: Path, model: "type[M]", drafts: Drafts = NO_DRAFTS) -> "M":
    """One of these files. A twin with another ending would be ignored, so it is refused."""
    from tariffs import stored

    if twins := [each for each in _spellings(path) if each != path]:
        raise InputError(say("two-spellings", file=path, other=twins[0].name))
    return stored.loads(drafts[path], model, path) if path in drafts else stored.load(path, model)


def _named(document: Path, kind: Kind) -> tuple[Path, Path]:
    """tariff.pdf.KIND.yaml, for that file alone; and tariff.KIND.yaml, which serves any file type."""
    ending = f".{kind}{ENDINGS[0]}"
    return document.with_name(document.name + ending), document.with_suffix(ending)


def _beside(document: Path, kind: Kind) -> Path | None:
    return next((found for name in _named(document, kind) for found in _spellings(name)), None)


def _spellings(path: Path) -> list[Path]:
    """The files of that name, whatever their ending."""
    stem = next(path.name.removesuffix(each) for each in (*ENDINGS, "") if path.name.endswith(each))
    return [file for ending in ENDINGS if os.path.lexists(file := path.with_name(stem + ending))]


def _absolute(path: Path) -> Path:
    return Path(os.path.abspath(path))  # noqa: PTH100 - a link belongs to the folder that it stands in
