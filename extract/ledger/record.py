"""The values read so far, and the ledger that accounts for every figure."""

from collections.abc import Iterable
from typing import Any

from pydantic import ValidationError

from extract.language.words import Unit
from extract.structure.sentence import Sentence
from extract.text.passage import Figure
from tariffs import paths
from tariffs.model import Tariff
from tariffs.provenance import (
    Location,
    Provenance,
    Reach,
    Scope,
    SetAside,
    SetAsideReason,
    Unread,
    UnreadReason,
    Wording,
)


class Record:
    def __init__(self) -> None:
        self.values: dict[str, Any] = {}
        self.places: dict[str, Location] = {}
        self.unread: list[Unread] = []
        self._aside: list[SetAside] = []
        self._settled: set[Figure] = set()
        self.rejected: set[Figure] = set()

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

    def take(self, field: str, sentence: Sentence, unit: Unit, value: object = None) -> None:
        """Give a field the value of a sentence's words, and claim them."""
        sentence.claim(unit)
        sentence.fields.append(field)
        if figure := sentence.figure(unit) or sentence.blot(unit):
            self.bind(field, figure, value)
        else:
            number = next((part for part in unit.within() if part.is_("NUMBER")), unit)
            self.put(field, unit.value if value is None else value, sentence.locate(number, quote=True))

    def state(self, field: str, value: object, sentence: Sentence, *units: Unit) -> None:
        """Give a field a value that a sentence puts in words, and claim them."""
        sentence.claim(*units)
        sentence.fields.append(field)
        self.put(field, value, sentence.locate(*units[:1], *units[-1:]))

    def dismiss(self, sentence: Sentence, unit: Unit, reason: SetAsideReason) -> None:
        """Claim words that give no value, and set aside the figure in them."""
        sentence.claim(unit)
        if figure := sentence.figure(unit):
            self.set_aside(figure, reason)

    def open_figures(self, sentence: Sentence, concepts: str) -> list[Unit]:
        """The units that hold a figure which nothing has taken."""
        figures = ((unit, sentence.figure(unit)) for unit in sentence.words.all(concepts))
        return [unit for unit, figure in figures if figure and self.is_open(figure)]

    def names_of(self, listed: str) -> dict[str, str]:
        """Those of the plans or of the discounts, by each one's path."""
        named = (
            field
            for field in self.values
            if field.startswith(f"{listed}.") and field.split(".")[2:] == ["name"]
        )
        return {field.removesuffix(".name"): self.values[field] for field in named}

    def drop(self, field: str) -> None:
        for each in [each for each in self.values if paths.within(each, field)]:
            del self.values[each]
            self.places.pop(each, None)

    def pass_over(self, figures: Iterable[Figure]) -> None:
        """These are quantities or serial numbers, which the ledger does not hold."""
        self._settled.update(figures)

    def set_aside(self, figure: Figure, reason: SetAsideReason) -> None:
        if self.is_open(figure):
            self._settled.add(figure)
            self._aside.append(SetAside(reason=reason, location=figure.locate()))

    def reject(
        self, figure: Figure, affects: Scope = "rates", field: str | None = None, only: Reach | None = None
    ) -> None:
        """Report a figure as unread."""
        if self.is_open(figure):
            self._settled.add(figure)
            self.rejected.add(figure)
            self.flag(
                "damaged" if figure.value is None else "unbound",
                affects,
                [figure.locate()],
                field=field,
                only=only,
            )

    def flag(
        self,
        reason: UnreadReason,
        affects: Scope,
        places: Iterable[Location | None] = (),
        *,
        field: str | None = None,
        kind: str | None = None,
        only: Reach | None = None,
        sentence: Wording | None = None,
    ) -> None:
        item = Unread(
            reason=reason,
            affects=affects,
            field=field,
            kind=kind,
            locations=[at for at in places if at],
            only=only,
            sentence=sentence,
        )
        if item not in self.unread[-20:]:
            self.unread.append(item)

    def tariff(self, provenance: Provenance) -> Tariff:
        """`provenance` has the document and the sentence ledger."""
        tariff = self._validated()
        doubted: dict[Location, str] = {
            at: field for field, at in self.places.items() if at.doubtful and at.text
        }
        for at, field in doubted.items():
            self.flag("doubtful", paths.scope(field), [at], field=field)
        fields = {field: self.places[field] for field in sorted(self.places, key=paths.order)}
        provenance = provenance.model_copy(
            update={"unread": self.unread, "fields": fields, "set_aside": self._aside}
        )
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
