"""How cues add up: what is in force at a point of the document, and what that makes of a price."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from extract.language.compounds import by_pressure, by_time_of_day
from extract.rates.cues import Cue, Legend, Period
from extract.rates.labels import Label
from extract.rates.limits import Limits
from extract.structure.outline import Clause
from extract.text.passage import Figure
from tariffs.model import CHARGES, Charge, Side

_STRUCTURE = ("label", "season", "band", "limits", "charge")
_PASSING = ("example", "adjusted-rate", "derived", "difference")
_MOST_CUES = 40


@dataclass(frozen=True)
class Meaning:
    labels: tuple[Label, ...] = ()
    season: Period | None = None
    band: str | None = None
    limits: Limits | None = None
    charge: str | None = None  # basic, flow, unit, or the name of a component
    per: Charge | None = None  # the charge that the unit suggests: a month, or a cubic metre
    side: Side | None = None
    status: str | None = None
    legend: Legend | None = None

    def refined(self, cues: Iterable[Cue]) -> "Meaning":
        """Cues come outermost first, and an inner one overrules an outer one."""
        values: dict[str, Any] = dict(vars(self))
        for kind, value in cues:
            if kind == "label" and (name := by_time_of_day(values["charge"], value.text)):
                values["charge"] = name
            elif kind == "label":
                values["labels"] = tuple(dict.fromkeys((*values["labels"], value)))
            elif kind == "status":
                values["status"] = _status(values["status"], value)
            elif kind == "limits" and values["limits"] and values["limits"].crosses(value):
                values["limits"] = values["limits"].joined(value)
            else:
                if kind == "band" and values["band"] not in (None, value):
                    values["limits"] = None
                if kind == "charge":
                    values["per"] = None
                values[kind] = value
        if values["charge"] in ("unit", None) and (name := by_pressure([x.text for x in values["labels"]])):
            values["charge"] = name
        return Meaning(**values)


def _status(outer: str | None, inner: str) -> str | None:
    """基準単位料金 is no month's adjusted rate, wherever it stands; but inside an example all is example."""
    if inner == "base":
        return None if outer == "adjusted-rate" else outer
    stays = outer in ("example", "adjusted-rate") or (outer == "superseded" and inner != "current")
    return outer if stays and inner != "example" else inner


@dataclass(eq=False)
class Sighting:
    """A figure that may be a price."""

    figure: Figure
    meaning: Meaning
    clause: Clause
    first: "Sighting | None" = None  # if this is the bracketed or lower figure of a pair, the other one
    is_foreign: bool = False  # its own words speak of something else than the charge in force around it


@dataclass
class Survey:
    """Everything seen on one walk through the document."""

    sightings: list[Sighting] = field(default_factory=list)
    quantities: list[Figure] = field(default_factory=list)  # numbers in cells that are no amounts
    limits: list[Meaning] = field(default_factory=list)  # each gives a band's limits

    @property
    def labels(self) -> list[Label]:
        """Those of the rate tables."""
        tabled = (each for each in self.sightings if each.meaning.charge in CHARGES and not each.is_foreign)
        return list(dict.fromkeys(label for each in tabled for label in each.meaning.labels))

    @property
    def plans(self) -> list[Label]:
        return [label for label in self.labels if label.is_sure]


class Context:
    """The captions in force within one clause. A caption ends the last one of its kind, and all since."""

    def __init__(self, outer: Meaning) -> None:
        self.outer = outer
        self._cues: list[Cue] = []
        self._leading: set[int] = set()  # side and status cues that had a caption of their own
        self._priced = 0  # how many of the cues have had prices under them
        self.heading_size = 0

    def __len__(self) -> int:
        return len(self._cues)

    @property
    def meaning(self) -> Meaning:
        return self.outer.refined(self._cues)

    def push(self, cues: Sequence[Cue]) -> None:
        is_leading = not any(cue.kind in _STRUCTURE for cue in cues)
        self._overrule_title(cues)
        ends = [index for cue in cues if (index := self._ended_by(cue, is_leading)) is not None]
        self._cut(min(ends, default=min(len(self._cues), _MOST_CUES)))
        for cue in cues:
            if cue.kind not in _STRUCTURE or cue not in self._cues:
                self._leading |= {len(self._cues)} if is_leading else set()
                self._cues.append(cue)

    def priced(self) -> None:
        self._priced = len(self._cues)

    def end_table(self) -> None:
        """A caption such as (参考) covers one table, unless it heads the clause."""
        self.priced()
        for index, cue in enumerate(self._cues):
            if index >= self.heading_size and cue.kind == "status" and cue.value in _PASSING:
                del self._cues[index]
                return

    def _overrule_title(self, cues: Sequence[Cue]) -> None:
        """料金単価 above a band whose first price is its 基本料金 was a title, and does not end the band."""
        for index, held in enumerate(self._cues):
            is_title = held.kind == "charge" and index >= self._priced and held not in cues
            has_band = any(cue.kind in ("band", "limits") for cue in self._cues[index:])
            if is_title and has_band and any(cue.kind == "charge" for cue in cues):
                del self._cues[index]
                self._leading = {each - (each > index) for each in self._leading}
                return

    def _cut(self, size: int) -> None:
        del self._cues[size:]
        self._leading = {index for index in self._leading if index < size}
        self._priced = min(self._priced, size)

    def _ended_by(self, new: Cue, is_leading: bool) -> int | None:
        held = list(enumerate(self._cues))
        if new.kind not in _STRUCTURE:
            return next(
                (i for i, cue in held if is_leading and i in self._leading and cue.kind == new.kind), None
            )
        if new in self._cues:
            return None
        if new.kind == "label":
            if not new.value.is_sure and Cue("status", "example") in self._cues:
                return None  # a line of a worked example, such as お支払額
            labels = [(i, cue.value) for i, cue in held[: self._priced] if cue.kind == "label"]
            kin = [i for i, label in labels if label.family == new.value.family]
            strangers = [i for i, label in labels if not (label.family and new.value.family)]
            return kin[0] if kin else strangers[-1] if strangers else None
        kinds = ("band", "limits") if new.kind == "band" else (new.kind,)
        return next((i for i, cue in held if cue.kind in kinds), None)
