"""Files that are dropped onto the page. None replaces another, and none is named by a path."""

import filecmp
import os
import re
import tempfile
from collections.abc import AsyncIterator, Collection
from itertools import count
from pathlib import Path

from extract.batch.folders import is_content
from extract.readers import MAX_BYTES
from reports.review.words import say
from tariffs.causes import of_system
from tariffs.errors import InputError
from tariffs.io.files import MEGABYTE
from tariffs.io.files import say as say_file

_LONGEST_NAME = 150  # bytes, which leaves room for the names of the files beside it
_NOT_IN_A_NAME = re.compile(
    r'[\\/:*?"<>|\x00-\x1f\x7f\ud800-\udfff]|^(?:con|prn|aux|nul|com\d|lpt\d)\.', re.IGNORECASE
)


class TooLargeError(InputError):
    pass


async def receive(name: str, chunks: AsyncIterator[bytes], folder: Path, suffixes: Collection[str]) -> Path:
    """Where it now is. The same content under the same name is the same file."""
    if _NOT_IN_A_NAME.search(name) or len(name.encode()) > _LONGEST_NAME or not is_content(name):
        raise InputError(say("bad-name", name=name))
    if Path(name).suffix.lower() not in suffixes:
        raise InputError(say("bad-type", name=name, suffixes=list(suffixes)))
    try:
        with tempfile.TemporaryDirectory(prefix=".yakkan-", dir=folder) as scratch:
            arriving = Path(scratch, "arriving")
            with arriving.open("wb") as file:
                async for chunk in chunks:
                    if file.tell() + len(chunk) > MAX_BYTES:
                        raise TooLargeError(say_file("too-large", file=name, limit=MAX_BYTES // MEGABYTE))
                    file.write(chunk)
            if not arriving.stat().st_size:
                raise InputError(say_file("empty", file=name))
            return _shelved(arriving, folder / name)
    except OSError as error:
        raise InputError(say_file("unwritable", file=folder / name, cause=of_system(error))) from None


def _shelved(arriving: Path, wanted: Path) -> Path:
    for number in count(1):
        path = wanted if number == 1 else wanted.with_stem(f"{wanted.stem} ({number})")
        if not os.path.lexists(path):
            return arriving.rename(path)
        if path.is_file() and not path.is_symlink() and filecmp.cmp(arriving, path, shallow=False):
            return path
    raise AssertionError
