"""A calculated bill, and the trace that explains it."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from tariffs.base import plain
from tariffs.messages import Catalogue, Lang, Message
from tariffs.provenance import Location, Origin, Provenance
from tariffs.provenance import say as say_provenance
from tariffs.rounding import Rounding

say = Catalogue("tariffs/bill")


@dataclass(frozen=True, slots=True)
class Step:
    name: str  # stable, such as "unit-rate"
    arithmetic: Message
    value: Decimal | date | str | None
    fields: tuple[str, ...]  # the tariff's fields that it rests on
    assumed: bool  # custom filled a gap in it

    @property
    def title(self) -> Message:
        return say(f"step-{self.name}")


@dataclass(slots=True)
class Trace:
    """Collects steps and assumptions while a bill is calculated."""

    steps: list[Step] = field(default_factory=list)
    assumptions: list[Message] = field(default_factory=list)
    _assumed: bool = False

    def step(self, name: str, value: Decimal | date | str | None, arithmetic: Message, *fields: str) -> None:
        self.steps.append(Step(name, arithmetic, value, fields, self._assumed))
        self._assumed = False

    def note(self, message: Message) -> None:
        if message not in self.assumptions:
            self.assumptions.append(message)

    def assume(self, message: Message) -> None:
        """Note an assumption, and mark the next step as resting on it."""
        self.note(message)
        self._assumed = True

    def rounding(self, stated: Rounding | None, custom: Rounding, of: str) -> Rounding:
        """The stated rounding of a step's result, or else the customary one."""
        if stated is None:
            self.assume(say("assume-rounding", what=say(f"step-{of}"), rounding=custom.describe()))
        return stated or custom


@dataclass(frozen=True, slots=True)
class Bill:
    """Amounts are yen. All but `tax`, `total` and `interest` are on the tariff's calculating tax side."""

    plan: str | None
    season: str | None
    table: str | None
    average_price: Decimal | None  # after the cap
    price_change: Decimal | None  # signed
    unit_rate: Decimal  # after the adjustment and the subsidy
    basic_charge: Decimal  # with the flow charge, after proration
    volume_charge: Decimal
    charge: Decimal  # basic and volume charges, rounded
    discount: Decimal
    surcharge: Decimal  # what paying late (遅収) adds
    tax_rate: Decimal
    tax: Decimal
    total: Decimal  # payable, with tax, without interest
    interest: Decimal
    early_until: date | None
    due_date: date | None
    steps: tuple[Step, ...]
    assumptions: tuple[Message, ...]
    provenance: Provenance = field(repr=False, compare=False)

    def locations(self, step: Step) -> list[Location]:
        return [at for path in step.fields if (at := self.provenance.locate(path))]

    def origin(self, step: Step) -> Origin | None:
        """The weakest footing of anything in the step; None for a step that rests on the input alone."""
        if step.assumed:
            return "assumed"
        origins = {self.provenance.origin(path) for path in step.fields}
        order: tuple[Origin, ...] = ("corrected", "inherited", "stated")
        return next((origin for origin in order if origin in origins), None)

    def footing(self, step: Step) -> Message:
        """A step's clauses and origin, as shown beside it."""
        places = {str(at.describe()): at.describe() for at in self.locations(step)}
        origin = self.origin(step)
        marks = [say_provenance(f"origin-{origin}")] if origin in ("assumed", "corrected") else []
        return say("footing", parts=[say("bracketed", text=part) for part in (*places.values(), *marks)])

    def to_dict(self, lang: Lang = "en") -> dict[str, object]:
        """The JSON form: numbers as decimal strings, dates in ISO form."""
        explained = ("steps", "assumptions", "provenance")
        values = {name: _text(getattr(self, name)) for name in self.__slots__ if name not in explained}
        return {
            **values,
            "assumptions": [message.render(lang) for message in self.assumptions],
            "steps": [self._step_dict(step, lang) for step in self.steps],
        }

    def _step_dict(self, step: Step, lang: Lang) -> dict[str, object]:
        locations = self.locations(step)
        return {
            "name": step.name,
            "title": step.title.render(lang),
            "arithmetic": step.arithmetic.render(lang),
            "value": _text(step.value),
            "origin": self.origin(step),
            "clause": ", ".join(dict.fromkeys(at.clause for at in locations if at.clause)) or None,
            "locations": [at.model_dump(mode="json", exclude_defaults=True) for at in locations],
        }


def _text(value: object) -> str | None:
    return None if value is None else plain(value) if isinstance(value, Decimal) else str(value)
