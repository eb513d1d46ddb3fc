"""A calculated bill, and the trace that explains it."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Literal, TypeVar

from tariffs import custom
from tariffs.base import plain
from tariffs.gaps import unless_unread
from tariffs.messages import Catalogue, Lang, Message, show
from tariffs.model import Tariff
from tariffs.provenance import Location, Origin, Provenance, Unreviewed
from tariffs.provenance import say as say_provenance
from tariffs.rounding import Rounding, rounding

say = Catalogue("tariffs/bill")

V = TypeVar("V", bound=Decimal | date | str | None)

_SHOWN = rounding("0.000001")  # of a quotient that does not end
_LONGEST = 40  # characters

# By the name of a step, the field that states its rounding.
_ROUNDING_FIELDS = {
    "average-price": "adjustment.average_rounding",
    "price-change": "adjustment.change_rounding",
    "unit-rate": "adjustment.rate_rounding",
    "prorated-basic": "proration.rounding",
    "charge": "charge_rounding",
    "late-charge": "payment.late_rounding",
    "tax": "tax.rounding",
    "interest": "payment.interest.rounding",
}


def shown(value: Decimal) -> Decimal:
    """A figure for a step. Only a quotient that does not end is cut short."""
    return value if len(str(value)) < _LONGEST else _SHOWN.apply(value)


class Formula:
    """Arithmetic such as "{} + {} × {}" with its figures. It is written out only if someone reads it."""

    __slots__ = ("figures", "template")

    def __init__(self, template: str, *figures: object) -> None:
        self.template, self.figures = template, figures

    def __str__(self) -> str:
        return self.template.format(*(show(figure, "en") for figure in self.figures))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Formula) and str(self) == str(other)


@dataclass(slots=True)
class Step:
    name: str  # stable, such as "unit-rate"
    value: Decimal | date | str | None
    working: Message | Formula
    fields: tuple[str, ...]  # the tariff's fields that it rests on
    assumed: bool  # custom filled a gap in it
    exact: Decimal | None = None  # before `rounding`
    rounding: Rounding | None = None
    label: str | None = None  # the component, group, block or quantity that it is about

    @property
    def title(self) -> Message:
        if self.name in ("component", "group", "quantity"):
            return say("words", words=self.label)
        title = say(f"step-{self.name}")
        return say("labelled", title=title, label=self.label) if self.label else title

    @property
    def arithmetic(self) -> Message:
        if isinstance(self.working, Message):
            return self.working
        if self.rounding is None or self.exact is None:
            return say("exact", formula=self.working, result=self.value)
        shown = _SHOWN.apply(self.exact)
        exact = self.exact if shown == self.exact else f"{shown:,f}…"
        how = self.rounding.describe(of_yen=self.name != "quantity")
        return say("rounded", formula=self.working, exact=exact, result=self.value, rounding=how)


@dataclass(slots=True)
class Trace:
    """Collects steps and assumptions while a bill is calculated."""

    tariff: Tariff | None = None  # not needed where the assumptions are not read
    period_end: date | None = None
    steps: list[Step] = field(default_factory=list)
    assumptions: list[Message] = field(default_factory=list)
    _assumed: bool = False
    keeps_steps: bool = True

    def step(
        self, name: str, value: V, working: Message | Formula, *fields: str, label: str | None = None
    ) -> V:
        if self.keeps_steps:
            self.steps.append(Step(name, value, working, fields, self._assumed, label=label))
        self._assumed = False
        return value

    def rounded(
        self,
        name: str,
        exact: Decimal,
        stated: Rounding | None,
        working: Formula,
        *fields: str,
        of: str = "",
        label: str | None = None,
    ) -> Decimal:
        """A step whose result is rounded as the tariff states, or else as is customary for that step.

        `of` is the field that would state the rounding, where the step's name does not tell.
        """
        if stated is None:
            self.assume(self.unstated(_customary_rounding(name), of or _ROUNDING_FIELDS[name]))
        rule = stated or custom.ROUNDINGS[name]
        value = rule.apply(exact)
        if self.keeps_steps:
            self.steps.append(Step(name, value, working, fields, self._assumed, exact, rule, label))
        self._assumed = False
        return value

    def since(self, steps: int, assumptions: int) -> "Trace":
        """What was added after it had so many of each."""
        return Trace(None, None, self.steps[steps:], self.assumptions[assumptions:], self._assumed)

    def replay(self, stage: "Trace") -> None:
        self.steps += stage.steps
        for message in stage.assumptions:
            self.note(message)
        self._assumed = stage._assumed

    def unstated(self, silence: Message, field: str) -> Message:
        """`silence` if it is true that the tariff does not state the field, and otherwise where it may."""
        return unless_unread(silence, self.tariff, field, self.period_end) if self.tariff else silence

    def note(self, message: Message) -> None:
        if message not in self.assumptions:
            self.assumptions.append(message)

    def assume(self, message: Message) -> None:
        """Note an assumption, and mark the next step as resting on it."""
        self.note(message)
        self._assumed = True


@cache
def _customary_rounding(step: str) -> Message:
    return say("assume-rounding", what=say(f"step-{step}"), rounding=custom.ROUNDINGS[step].describe())


@dataclass(frozen=True, slots=True)
class Unsettled:
    """What may bear on a bill and no person has settled: a sentence, a mark, or an error in a figure."""

    kind: Literal["sentence", "mark", "error"]
    words: str | Message  # the sentence, what the mark is, or the check's message
    location: Location | None
    leftovers: tuple[tuple[int, int], ...] = ()  # the words of a sentence that no rule used
    check: str | None = None
    id: str | None = None  # names an error in a waiver file

    @classmethod
    def of(cls, item: Unreviewed) -> "Unsettled":
        if item.mark:
            return cls("mark", item.describe(), item.location)
        return cls("sentence", item.sentence.text, item.location, tuple(item.sentence.leftovers))

    @property
    def text(self) -> Message:
        return say("words", words=self.words)

    @property
    def place(self) -> Message:
        return self.location.describe() if self.location else say_provenance("nowhere")

    def describe(self) -> Message:
        return say(f"unsettled-{self.kind}", place=self.place, text=self.words, check=self.check, id=self.id)

    def to_dict(self, lang: Lang = "en") -> dict[str, object]:
        return {
            "kind": self.kind,
            "place": self.place.render(lang),
            "text": self.text.render(lang),
            "location": self.location and self.location.model_dump(mode="json", exclude_defaults=True),
            "leftovers": [list(span) for span in self.leftovers],
            "check": self.check,
            "id": self.id,
        }


@dataclass(slots=True)
class Bill:
    """Amounts are yen. All but `tax`, `total` and `interest` are on the tariff's calculating tax side."""

    plan: str | None
    season: str | None
    table: str | None
    average_price: Decimal | None  # after the cap
    price_change: Decimal | None  # signed
    unit_rate: Decimal  # after the adjustment and the subsidy; of the last marginal block that is reached
    basic_charge: Decimal  # with the flow charge and the like, after proration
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
    unreviewed: tuple[Unsettled, ...] = ()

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
        explained = ("steps", "assumptions", "provenance", "unreviewed")
        values = {name: _text(getattr(self, name)) for name in self.__slots__ if name not in explained}
        return {
            **values,
            "assumptions": [message.render(lang) for message in self.assumptions],
            "steps": [self._step_dict(step, lang) for step in self.steps],
            "unreviewed": [each.to_dict(lang) for each in self.unreviewed],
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
