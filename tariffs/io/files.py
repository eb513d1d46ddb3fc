"""Reading users' files and writing outputs: the one place for size limits, encodings and atomic writes."""

import codecs
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from tariffs.causes import of_system
from tariffs.errors import InputError
from tariffs.messages import Catalogue

say = Catalogue("tariffs/files")

MEGABYTE = 1024 * 1024
MAX_DATA_BYTES = 8 * MEGABYTE  # YAML and JSON

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNMARKED = ("cp932", "euc_jis_2004", "utf-16-le", "utf-16-be")
# Plain ASCII, kana and the kanji of tariffs: what a wrong encoding turns into something else.
_FAMILIAR = re.compile(r"[\t\n\r -~\u3000-\u30ff！-～料金円使用量基本単位年月日検針請求額]")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")


def read_bytes(path: Path, limit: int) -> bytes:
    """A file's content, unless it is missing, empty or over `limit` bytes."""
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(say("missing", file=path)) from None
    except OSError as error:
        raise InputError(say("unreadable", file=path, cause=of_system(error))) from None
    if not data:
        raise InputError(say("empty", file=path))
    if len(data) > limit:
        raise InputError(say("too-large", file=path, limit=limit // MEGABYTE))
    return data


def detect_encoding(data: bytes, *, complete: bool = True) -> str | None:
    """The encoding of Japanese text, or None for what is not text. `complete` is False for a file's head."""

    def decoded(encoding: str) -> str | None:
        try:
            text = codecs.getincrementaldecoder(encoding)().decode(data, complete)
        except UnicodeError:
            return None
        return None if _CONTROL.search(text) else text

    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding if decoded(encoding) is not None else None
    if b"\x1b$B" in data and decoded("iso2022_jp_ext"):
        return "iso2022_jp_ext"
    if decoded("utf-8") is not None:
        return "utf-8"
    samples = {encoding: text[:20_000] for encoding in _UNMARKED if (text := decoded(encoding))}
    shares = {encoding: len(_FAMILIAR.findall(text)) / len(text) for encoding, text in samples.items()}
    best = max(shares, key=shares.__getitem__, default=None)
    return best if best and shares[best] > 0.2 else None


def decode(data: bytes, path: Path) -> str:
    """Text in UTF-8, UTF-16, CP932 or EUC-JP, with its line ends made newlines."""
    encoding = detect_encoding(data)
    if encoding is None:
        raise InputError(say("not-text", file=path))
    return data.decode(encoding).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def is_one_of(output: Path, inputs: Iterable[str | Path | None]) -> bool:
    """Whether writing `output` would replace an input, under whatever name."""
    return output.exists() and any(each and Path(each).exists() and output.samefile(each) for each in inputs)


def require_folder(folder: Path) -> None:
    """It need not exist yet, but no file may stand where it would be made."""
    for each in (folder, *folder.parents):
        if os.path.isfile(each):  # noqa: PTH113 - Path.is_file raises where access is denied
            raise InputError(say("not-a-folder", file=each))


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary path that takes the place of `path` only if the block finishes."""
    require_folder(path.parent)
    temporary = path.with_name(f".yakkan-{os.getpid()}{path.suffix}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield temporary
            temporary.replace(path)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(say("unwritable", file=path, cause=of_system(error))) from None


def write_atomically(path: Path, content: str | bytes) -> None:
    with replacing(path) as temporary:
        temporary.write_bytes(content.encode() if isinstance(content, str) else content)


def as_cell_text(text: str) -> str:
    """Text for a CSV cell, marked so that a spreadsheet does not run it as a formula."""
    return f"'{text}" if text.lstrip().startswith(tuple("=+-@＝＋－＠")) or text[:1] in ("\t", "\r") else text
