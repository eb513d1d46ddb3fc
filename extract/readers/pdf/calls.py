"""Calling PDFium for many characters or objects at once.

ctypes spends most of a call on checking and converting its arguments. Here the functions are declared without
any, and are given a handle, indexes, and places to write to that were made beforehand.
"""

import ctypes
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import islice, repeat
from typing import Any, cast

from pypdfium2 import raw

FLOAT, DOUBLE, UINT = "f", "d", "I"

_BATCH = 256  # calls that write to one buffer


def address(pointer: Any) -> int:
    return ctypes.cast(pointer, ctypes.c_void_p).value or 0


def pointer_to(handle: int) -> Any:
    """A page object, for a function that is called in the usual way."""
    return ctypes.cast(handle, raw.FPDF_PAGEOBJECT)


@cache
def _function(name: str, result: Any = ctypes.c_int) -> Callable[..., int]:
    function: Any = ctypes.PYFUNCTYPE(result)(address(getattr(raw, name)))
    function.argtypes = None
    return cast(Callable[..., int], function)


def pointers(name: str, handles: Iterable[int], *indexes: Iterable[int]) -> list[int]:
    """What a function that gives a handle gives for each set of arguments, or 0."""
    return list(map(_function(name, ctypes.c_size_t), map(ctypes.c_void_p, handles), *indexes))


def results(name: str, handles: Iterable[int]) -> list[int]:
    return list(map(_function(name), map(ctypes.c_void_p, handles)))


def results_at(name: str, page: Any, indexes: Iterable[int]) -> list[int]:
    """The same for characters of a text page."""
    return list(map(_function(name), repeat(page), indexes))


def for_objects(
    name: str, handles: Sequence[int], kind: str, width: int, *, whole: bool = False
) -> list[tuple[Any, ...]]:
    """For each object, the `width` numbers that a function writes.

    They go to an argument each, or with `whole` to one structure.
    """
    columns = _written(name, [map(ctypes.c_void_p, handles)], len(handles), kind, width, whole)
    return list(zip(*columns, strict=True))


def for_characters(
    name: str, page: Any, indexes: Sequence[int], kind: str, width: int, *, whole: bool = False
) -> list[tuple[Any, ...]]:
    """The same for characters of a text page."""
    return list(zip(*columns_for_characters(name, page, indexes, kind, width, whole=whole), strict=True))


def columns_for_characters(
    name: str, page: Any, indexes: Sequence[int], kind: str, width: int, *, whole: bool = False
) -> list[list[Any]]:
    """The same numbers, as a list for each of the `width`."""
    handle = ctypes.byref(ctypes.c_char.from_address(address(page)))  # the form that needs no conversion
    return _written(name, [repeat(handle), iter(indexes)], len(indexes), kind, width, whole)


def _written(
    name: str, inputs: list[Iterator[Any]], count: int, kind: str, width: int, whole: bool
) -> list[list[Any]]:
    function, values = _function(name), array(kind)
    buffer, places = _buffer(values.itemsize, width, whole)
    for start in range(0, count, _BATCH):
        size = min(_BATCH, count - start)
        ctypes.memset(buffer, 0, len(buffer))  # a call that fails writes nothing
        list(map(function, *(islice(each, size) for each in inputs), *places))
        values.frombytes(buffer[: size * width * values.itemsize])
    return [values[column::width].tolist() for column in range(width)]


@cache
def _buffer(size: int, width: int, whole: bool) -> tuple[Any, list[list[Any]]]:
    """With the places in it for each argument. It is shared, as PDFium serves one thread at a time."""
    buffer = ctypes.create_string_buffer(_BATCH * width * size)
    offsets = range(0, size if whole else width * size, size)
    return buffer, [
        [ctypes.byref(buffer, at) for at in range(each, len(buffer), width * size)] for each in offsets
    ]
