"""A source that has been read: what checks, comparisons and reports start from."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from tariffs.messages import Message

if TYPE_CHECKING:
    from extract.structure.outline import Outline
    from tariffs.model import Tariff


@dataclass(frozen=True, slots=True)
class Part:
    """One of the documents that are bound in a file."""

    file: str
    number: int  # from 1, counting those that are no gas tariff too
    count: int
    title: str
    page: int | None = None  # where it begins
    line: int | None = None
    given: str | None = None  # the source that chose it, if one did
    set_aside: "tuple[Part, ...]" = ()  # the file's documents that are no gas tariff
    unplaced: tuple[str, ...] = ()  # the fields of corrections that do not say which part they are for

    @property
    def source(self) -> str:
        return f"{self.file}#{self.number}"


class _Named:
    __slots__ = ()
    source: str
    part: Part | None

    @property
    def file(self) -> str:
        return self.part.file if self.part else self.source

    @property
    def given(self) -> str:
        """As the user wrote it."""
        return (self.part and self.part.given) or self.file


@dataclass(frozen=True, slots=True)
class Reading(_Named):
    source: str  # the path or bundled name, as given; FILE#2 for one of several tariffs in a file
    tariff: "Tariff"  # with corrections applied and the general terms filled in
    path: Path | None = None  # None for a bundled tariff
    outline: "Outline | None" = None  # None for tariff data, which holds no sentences
    general: "Reading | None" = None
    paired: bool = False  # the general terms were found beside the document, not named by the user
    confirmations: tuple[Path, ...] = ()  # the files that were applied, nearest first
    part: Part | None = None
    own: "Tariff | None" = None  # the tariff before the general terms were filled in


@dataclass(frozen=True, slots=True)
class Failure(_Named):
    """A source that could not be used."""

    source: str
    message: Message
    part: Part | None = None
