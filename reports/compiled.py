"""Compiled templates, kept where Python keeps this package's compiled modules, and never in a report."""

import hashlib
import sys
from contextlib import suppress
from importlib.util import cache_from_source
from pathlib import Path
from types import CodeType

import jinja2
from jinja2.bccache import Bucket, FileSystemBytecodeCache


class _Compiled(FileSystemBytecodeCache):
    """In memory too: where nothing can be written, the second language still needs no compiling."""

    def __init__(self) -> None:
        # Jinja notices a change to a template or to Python, but not one to itself or to its settings.
        settings = jinja2.__version__.encode() + Path(__file__).with_name("templating.py").read_bytes()
        pattern = f"template-%s.{hashlib.sha256(settings).hexdigest()[:12]}.cache"
        super().__init__(str(Path(cache_from_source(__file__)).parent), pattern)
        self._code: dict[str, CodeType | None] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.code = self._code.get(bucket.key)
        if bucket.code is None:
            with suppress(Exception):  # a damaged file is compiled again
                super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key] = bucket.code
        if not sys.dont_write_bytecode:
            with suppress(OSError):
                super().dump_bytecode(bucket)


COMPILED = _Compiled()
