"""The values read so far, and the ledger that accounts for every figure."""

from collections.abc import Iterable
from typing import Any

from pydantic import ValidationError

from extract.text.passage import Figure
from tariffs import paths
from tariffs.model import Tariff
from tariffs.provenance import (
    Location,
    Provenance,
    Scope,
    SetAside,
    SetAsideReason,
    SourceFile,
    Unread,
    UnreadReason,
)


class Record:
    def __init__(self) -> None:
        self.values: dict[str, Any] = {}
        self.places: dict[str, Location] = {}
        self.unread: list[Unread] = []
        self._aside: list[SetAside] = []
        self._settled: set[Figure] = set()

    def without(self, figures: Iterable[Figure]) -> "Record":
        """An empty record in which `figures`, and all that this one has settled, are taken."""
        other = Record()
        other._settled = {*self._settled, *figures}
        return other

    def is_open(self, figure: Figure) -> bool:
        return figure not in self._settled

    def put(self, field: str, value: object, at: Location | None = None) -> None:
        """Give a field its value. A second, different value is a conflict; the first one stands."""
        if field not in self.values:
            self.values[field] = value
            if at:
                self.places[field] = at
        elif self.values[field] != value:
            self.flag("conflict", paths.scope(field), (self.places.get(field), at), field=field)

    def bind(self, field: str, figure: Figure, value: object = None) -> None:
        """Give a field a figure's value, or the `value` that follows from the figure."""
        if figure.value is None:
            self.reject(figure, paths.scope(field), field)
            return
        value = figure.value if value is None else value
        if self.values.get(field) == value:
            self.set_aside(figure, "repeated")
        self._settled.add(figure)
        self.put(field, value, figure.locate())

    def pass_over(self, figures: Iterable[Figure]) -> None:
        """These are quantities or serial numbers, which the ledger does not hold."""
        self._settled.update(figures)

    def set_aside(self, figure: Figure, reason: SetAsideReason) -> None:
        if self.is_open(figure):
            self._settled.add(figure)
            self._aside.append(SetAside(reason=reason, location=figure.locate()))

    def reject(self, figure: Figure, affects: Scope = "rates", field: str | None = None) -> None:
        """Report a figure as unread."""
        if self.is_open(figure):
            self._settled.add(figure)
            self.flag(
                "damaged" if figure.value is None else "unbound", affects, [figure.locate()], field=field
            )

    def flag(
        self,
        reason: UnreadReason,
        affects: Scope,
        places: Iterable[Location | None] = (),
        *,
        field: str | None = None,
        kind: str | None = None,
    ) -> None:
        item = Unread(
            reason=reason, affects=affects, field=field, kind=kind, locations=[at for at in places if at]
        )
        if item not in self.unread[-20:]:
            self.unread.append(item)

    def tariff(self, source: SourceFile) -> Tariff:
        tariff = self._validated()
        doubted: dict[Location, str] = {
            at: field for field, at in self.places.items() if at.doubtful and at.text
        }
        for at, field in doubted.items():
            self.flag("doubtful", paths.scope(field), [at], field=field)
        fields = {field: self.places[field] for field in sorted(self.places, key=paths.order)}
        provenance = Provenance(documents=[source], unread=self.unread, fields=fields, set_aside=self._aside)
        return tariff.model_copy(update={"provenance": provenance})

    def _validated(self) -> Tariff:
        """A value that the model cannot hold, such as a thirteenth month, is reported and left out."""
        while True:
            data: dict[str, Any] = {}
            for field in sorted(self.values, key=paths.order):
                paths.assign(data, field, self.values[field])
            try:
                return Tariff.model_validate(data)
            except ValidationError as error:
                bad = ".".join(map(str, error.errors()[0]["loc"]))
                while not (inside := [field for field in self.values if paths.within(field, bad)]):
                    bad = bad.rpartition(".")[0]
                self.flag("damaged", paths.scope(bad), [self.places.pop(f, None) for f in inside], field=bad)
                self.values = {field: value for field, value in self.values.items() if field not in inside}
