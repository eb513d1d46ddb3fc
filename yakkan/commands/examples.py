"""`yakkan examples`."""

import os
from pathlib import Path
from typing import Annotated

from typer import Argument

from tariffs.errors import InputError
from tariffs.io.files import write_atomically
from tariffs.messages import Catalogue
from yakkan.terminal import tell

say = Catalogue("yakkan/examples")

_PACKAGE = Path(__file__).parent.parent


def command(
    folder: Annotated[Path, Argument(metavar="DIR", help="Where to put them.")] = Path("examples"),
) -> None:
    """Copy out example documents of fictional issuers, with prices, bills and billing programs."""
    wanted = {folder / name: content for name, content in _examples().items()}
    for path, content in wanted.items():
        if os.path.lexists(path) and not _holds(path, content):
            raise InputError(say("in-the-way", file=path))
    for path, content in wanted.items():
        if not os.path.lexists(path):
            write_atomically(path, content)
    tell(say("written", folder=folder, documents=folder / "documents"))


def _examples() -> dict[Path, bytes]:
    """A wheel carries them inside the package; in a checkout they are beside it."""
    packaged = _PACKAGE / "example_files"
    root = packaged if packaged.is_dir() else _PACKAGE.parent / "examples"
    names = (path.relative_to(root) for path in sorted(root.rglob("*")) if path.is_file())
    return {
        name: (root / name).read_bytes()
        for name in names
        if not any(part.startswith((".", "__pycache__")) for part in name.parts)
    }


def _holds(path: Path, content: bytes) -> bool:
    try:
        return path.stat().st_size == len(content) and path.read_bytes() == content
    except OSError:
        return False
