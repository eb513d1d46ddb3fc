"""A source that has been read: what checks, comparisons and reports start from."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from tariffs.messages import Message

if TYPE_CHECKING:
    from extract.structure.outline import Outline
    from tariffs.model import Tariff


@dataclass(frozen=True, slots=True)
class Reading:
    source: str  # the path or bundled name, as given
    tariff: "Tariff"  # with corrections applied and the general terms filled in
    path: Path | None = None  # None for a bundled tariff
    outline: "Outline | None" = None  # None for tariff data, which holds no sentences
    general: "Reading | None" = None
    paired: bool = False  # the general terms were found beside the document, not named by the user
    confirmations: tuple[Path, ...] = ()  # the files that were applied, nearest first


@dataclass(frozen=True, slots=True)
class Failure:
    """A source that could not be used."""

    source: str
    message: Message
