"""Where each character of a line lies. It stands outside `pdf/`, so that unpickling needs no PDF library."""

from array import array
from collections.abc import Iterable, Sequence
from typing import overload


class Edges(Sequence[tuple[float, float]]):
    """The left and right of each character of a line, in eight bytes a character."""

    __slots__ = ("lefts", "rights")

    def __init__(self, lefts: Iterable[float], rights: Iterable[float]) -> None:
        self.lefts = array("f", lefts)
        self.rights = array("f", rights)

    def __reduce__(self) -> tuple[object, ...]:
        return Edges, (self.lefts.tobytes(), self.rights.tobytes())  # far quicker than the default

    def __len__(self) -> int:
        return len(self.lefts)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Edges) and (self.lefts, self.rights) == (other.lefts, other.rights)

    @overload
    def __getitem__(self, index: int) -> tuple[float, float]: ...
    @overload
    def __getitem__(self, index: slice) -> "Edges": ...
    def __getitem__(self, index: int | slice) -> "tuple[float, float] | Edges":
        if isinstance(index, slice):
            return Edges(self.lefts[index], self.rights[index])
        return self.lefts[index], self.rights[index]
