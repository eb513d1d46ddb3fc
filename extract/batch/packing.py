"""The files of a cache: compressed JSON, each named by a hash of all that its content depends on."""

import zlib
from collections.abc import Container
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from extract.readers import MAX_BYTES
from tariffs.errors import InputError
from tariffs.io.files import read_bytes, write_atomically


def unpacked(packed: bytes) -> tuple[bytes, bytes]:
    """The first stream's content, and the bytes after it. Raises ValueError if it is damaged."""
    unpacker = zlib.decompressobj()
    with suppress(zlib.error):
        content = unpacker.decompress(packed, MAX_BYTES)
        if unpacker.eof:
            return content, unpacker.unused_data
    raise ValueError


@dataclass(frozen=True, slots=True)
class Entries:
    folder: Path
    suffix: str

    def read(self, key: str) -> tuple[bytes, bytes]:
        """The text and what is attached. Raises ValueError if the entry is missing or damaged."""
        try:
            return unpacked(read_bytes(self.folder / f"{key}{self.suffix}", MAX_BYTES))
        except InputError:
            raise ValueError(key) from None

    def write(self, key: str, text: str, attached: bytes = b"") -> None:
        with suppress(InputError):  # a cache that cannot be written only costs time
            write_atomically(self.folder / f"{key}{self.suffix}", zlib.compress(text.encode(), 1) + attached)

    def keep_only(self, keys: Container[str | None]) -> None:
        with suppress(OSError):
            for path in self.folder.glob("[0-9a-f]" * 64 + self.suffix):
                if path.stem not in keys:
                    path.unlink()
