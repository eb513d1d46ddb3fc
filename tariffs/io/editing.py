"""Changing a file that people and other runs change too, so that no one's change is lost."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from tariffs.causes import of_system
from tariffs.errors import InputError
from tariffs.io.files import MAX_DATA_BYTES, detect_encoding, read_bytes, replacing, say

Edit = Callable[[str | None], str | None]  # None stands for no file

_TRIES = 5
_PAUSE = 0.02  # seconds
_ABANDONED = 10  # seconds after which a lock is taken to be that of a run that was killed


def text_of(path: Path) -> str | None:
    """With its own line ends."""
    return _decoded(_bytes(path), path)[0]


def edit(path: Path, change: Edit) -> None:
    """The file keeps its encoding and its mode. If it changes meanwhile, `change` gets the new text."""
    target = Path(os.path.realpath(path))
    with _locked(target):
        for _ in range(_TRIES):
            before = _bytes(target)
            text, encoding = _decoded(before, path)
            after = change(text)
            with suppress(_ChangedError):
                return _replace(target, before, None if after is None else _encoded(after, encoding))
    raise InputError(say("keeps-changing", file=path))


class _ChangedError(Exception):
    pass


def _replace(path: Path, before: bytes | None, after: bytes | None) -> None:
    if after is None:
        if _bytes(path) != before:
            raise _ChangedError
        try:
            return path.unlink(missing_ok=True)
        except OSError as error:
            raise InputError(say("unwritable", file=path, cause=of_system(error))) from None
    with replacing(path) as temporary:
        temporary.write_bytes(after)
        if _bytes(path) != before:
            raise _ChangedError
        if before is not None:
            temporary.chmod(path.stat().st_mode)
    return None


def _bytes(path: Path) -> bytes | None:
    return read_bytes(path, MAX_DATA_BYTES) if path.exists() else None


def _decoded(data: bytes | None, path: Path) -> tuple[str | None, str]:
    if data is None:
        return None, "utf-8"
    if not (encoding := detect_encoding(data)):
        raise InputError(say("not-text", file=path))
    return data.decode(encoding).rstrip("\x1a"), encoding


def _encoded(text: str, encoding: str) -> bytes:
    """In UTF-8, with the mark that Windows looks for, where the file's own encoding lacks a character."""
    with suppress(UnicodeError):
        if (data := text.encode(encoding)).decode(detect_encoding(data) or "ascii") == text:
            return data
    return text.encode("utf-8-sig", "backslashreplace")


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """Against another yakkan, perhaps on another computer that shares the folder."""
    lock, deadline = path.with_name(f".{path.name[-100:]}.yakkan-lock"), time.monotonic() + _ABANDONED
    while time.monotonic() < deadline:
        try:
            lock.touch(exist_ok=False)
            break
        except FileExistsError:
            time.sleep(_PAUSE)
        except OSError as error:
            raise InputError(say("unwritable", file=path, cause=of_system(error))) from None
    try:
        yield
    finally:
        with suppress(OSError):
            lock.unlink()
