"""Which confirmations files speak for a document. Every command asks, so this imports nothing heavy."""

import os
from collections.abc import Iterable
from pathlib import Path

FOLDER_FILE = "confirmations.yaml"
SUFFIX = f".{FOLDER_FILE}"


def confirmations_path(document: Path) -> Path:
    """tariff.pdf.confirmations.yaml if there is one; or else tariff.confirmations.yaml."""
    full = document.with_name(document.name + SUFFIX)
    return full if os.path.lexists(full) else document.with_suffix(SUFFIX)


def files_beside(document: Path) -> list[Path]:
    """The document's own file, then its folder's. A broken link counts, so that it is reported."""
    files = (confirmations_path(document), document.with_name(FOLDER_FILE))
    return [file for file in files if file != document and os.path.lexists(file)]


def files_above(document: Path, given: Iterable[Path]) -> list[Path]:
    """Those of the folders further up, nearest first, as far as the outermost of the folders `given`."""
    home = _absolute(document).parent
    files: list[Path] = []
    for folder in given:
        if home.is_relative_to(top := _absolute(folder)):
            found = [folder / each / FOLDER_FILE for each in home.relative_to(top).parents]
            files = max(files, found, key=len)
    return [file for file in files if os.path.lexists(file)]


def _absolute(path: Path) -> Path:
    return Path(os.path.abspath(path))  # noqa: PTH100 - a link belongs to the folder that it stands in
