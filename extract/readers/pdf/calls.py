"""Calling PDFium for many characters or objects at once. Plain addresses are three times as fast."""

import ctypes
from array import array
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import repeat
from typing import Any

from pypdfium2 import raw

FLOAT, DOUBLE, UINT = "f", "d", "I"


def address(pointer: Any) -> int:
    return ctypes.cast(pointer, ctypes.c_void_p).value or 0


def pointer_to(handle: int) -> Any:
    """A page object, for a function that is called in the usual way."""
    return ctypes.cast(handle, raw.FPDF_PAGEOBJECT)


@cache
def by_address(name: str, arguments: int, result: Any = ctypes.c_int) -> Callable[..., int]:
    """A PDFium function whose arguments are all addresses or indexes."""
    return ctypes.PYFUNCTYPE(result, *[ctypes.c_size_t] * arguments)(address(getattr(raw, name)))


def pointers(name: str, *arguments: Iterable[int]) -> list[int]:
    """What a function that gives a handle gives for each set of arguments, or 0."""
    return list(map(by_address(name, len(arguments), ctypes.c_size_t), *arguments))


def for_each(name: str, handle: Any, count: int, *outputs: "ctypes.Array[Any]") -> list[int]:
    """Call a function for every character; each output array takes an equal share for each."""
    slots = [
        range(
            start := ctypes.addressof(output), start + ctypes.sizeof(output), ctypes.sizeof(output) // count
        )
        for output in outputs
    ]
    return list(map(by_address(name, 2 + len(outputs)), repeat(address(handle)), range(count), *slots))


def results(name: str, handles: Iterable[int]) -> list[int]:
    return list(map(by_address(name, 1), handles))


def for_objects(
    name: str, handles: Sequence[int], kind: str, width: int, *, whole: bool = False
) -> list[tuple[Any, ...]]:
    """For each object, the `width` numbers that a function writes.

    They go to an argument each, or with `whole` to one structure.
    """
    return _written(name, [handles], len(handles), array(kind, [0]), width, whole)


def for_characters(
    name: str, page: Any, indexes: Sequence[int], kind: str, width: int, *, whole: bool = False
) -> list[tuple[Any, ...]]:
    """The same for characters of a text page."""
    return _written(name, [repeat(address(page)), indexes], len(indexes), array(kind, [0]), width, whole)


def _written(
    name: str, inputs: list[Iterable[int]], count: int, zero: "array[Any]", width: int, whole: bool
) -> list[tuple[Any, ...]]:
    values = zero * (count * width)
    start, step = values.buffer_info()[0], values.itemsize * width
    offsets = range(0, 1 if whole else step, values.itemsize)
    slots = [range(start + offset, start + count * step, step) for offset in offsets]
    list(map(by_address(name, len(inputs) + len(slots)), *inputs, *slots))
    return list(zip(*[iter(values)] * width, strict=True))
