"""All the cases for one tariff, each with its bill from the reference calculator."""

import json
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import DefaultContext, localcontext
from itertools import groupby

from tariffs.admission import require_read, require_year
from tariffs.bill import Bill, Unsettled
from tariffs.calculator import calculate
from tariffs.components import rider_names
from tariffs.errors import TariffFaultError
from tariffs.gaps import PARTS, Use, discount_names, unless_unread
from tariffs.messages import Message
from tariffs.model import Tariff
from tariffs.provenance import Scope
from tariffs.request import Request
from tariffs.selection import say as refuse
from verify.vectors import (
    amounts,
    components,
    deadlines,
    discounts,
    fuel,
    government,
    periods,
    tables,
    unit_rates,
)
from verify.vectors.calendar import Calendar
from verify.vectors.protocol import input_of
from verify.vectors.setting import Case, Feature, Setting, say, settings

_SCOPES: dict[Feature, Scope] = {
    "formula": "adjustment",
    "discounts": "discount",
    "payment": "payment",
    "proration": "proration",
}


@dataclass(frozen=True, slots=True)
class Vector:
    id: str  # the topic and a count, such as "limit-003"
    purpose: Message
    request: Request
    bill: Bill

    @property
    def topic(self) -> str:
        return self.id.rpartition("-")[0]


@dataclass(frozen=True, slots=True)
class Suite:
    tariff: Tariff
    settings: list[Setting]
    vectors: list[Vector]

    def notes(self) -> list[Message]:
        """What the cases leave out, and what their bills assume: one message of each kind."""
        deferred = sorted({month for plan in self.tariff.plans for month in plan.deferred_months})
        notes = [say("deferred-months", months=deferred)] if deferred else []
        if any(not (each.rule or each.is_fixed or "formula" in each.without) for each in self.settings):
            notes.append(unless_unread(say("no-formula"), self.tariff, "adjustment"))
        first = self.settings[0]
        if "tax-rise" not in first.without and not any(each.topic == "tax-rise" for each in self.vectors):
            notes += [say("later-rise", rise=day) for day in government.rises_after(first.calendar.start)[:1]]
        kinds: dict[object, Message] = {}
        for vector in self.vectors:
            for note in vector.bill.assumptions:
                kinds.setdefault((note.key, str(note.arguments.get("what"))), note)
        return notes + [
            note for note in kinds.values() if note.key not in ("no-discount-chosen", "no-rider-chosen")
        ]

    def unreviewed(self) -> list[Unsettled]:
        """The sentences to review that may bear on any of the cases."""
        return list(dict.fromkeys(each for vector in self.vectors for each in vector.bill.unreviewed))


def build(tariff: Tariff, *, start: date | None = None, without: Collection[Feature] = ()) -> Suite:
    """Raises a YakkanError if the tariff gives no single bill somewhere, or rests on something unread.

    Reading days lie in the twelve months from `start`, by default the first in which the tariff is in force.
    """
    require_year(start)
    calendar = Calendar(start.replace(day=1)) if start else Calendar.of(tariff)
    every = settings(tariff, calendar, without)
    require_read(tariff, _use(tariff, every, calendar, without))
    if not every:
        raise TariffFaultError(refuse("no-rates"))
    cases: dict[str, Case] = {}
    with localcontext(DefaultContext):
        for case in _cases(every):
            key = json.dumps(input_of(case.request))
            if key not in cases or case.topic == "float":
                cases[key] = case
    counts = Counter[str]()
    vectors = []
    for topic, purpose, request in cases.values():
        counts[topic] += 1
        vectors.append(Vector(f"{topic}-{counts[topic]:03}", purpose, request, calculate(tariff, request)))
    return Suite(tariff, every, vectors)


def _use(tariff: Tariff, every: list[Setting], calendar: Calendar, without: Collection[Feature]) -> Use:
    """All that a whole suite would draw on, so that none passes for whole with an unread rule left out."""
    automatic = [each.name for each in tariff.discounts if each.automatic]
    scopes: set[Scope] = {"rates", *(scope for feature, scope in _SCOPES.items() if feature not in without)}
    return Use(
        scopes=scopes | {"discount"} if automatic else scopes,
        parts=() if "payment" in without else PARTS,
        discounts=automatic if "discounts" in without else [*discount_names(tariff), *rider_names(tariff)],
        months={month for setting in every for month in setting.months},
        first_day=calendar.start,
    )


def _cases(every: list[Setting]) -> Iterator[Case]:
    first = every[0]
    plans = [list(group) for _, group in groupby(every, lambda setting: id(setting.schedule.plan))]
    for plan in plans:
        for setting in plan:
            yield from tables.table_cases(setting)
        yield from tables.season_cases(plan)
    for index, setting in enumerate(every):
        if all(setting.rule != earlier.rule for earlier in every[:index]):
            yield from fuel.fuel_cases(setting)
        yield from unit_rates.unit_rate_cases(setting)
    for setting in filter(_is_first, plans[0]):
        yield from fuel.window_cases(setting)
    yield from amounts.tax_cases(first)
    if "discounts" not in first.without:
        yield from discounts.discount_cases(every)
    if "payment" not in first.without:
        yield from amounts.late_cases(first)
        yield from deadlines.deadline_cases(plans[0])
    if "proration" not in first.without:
        yield from periods.proration_cases(first)
    for setting in every if first.is_beyond_bands else ():
        yield from components.component_cases(setting, is_first=_is_first(setting))
    if "subsidy" not in first.without:
        yield from government.subsidy_cases(first)
    if "tax-rise" not in first.without:
        yield from government.tax_rise_cases(plans[0])


def _is_first(setting: Setting) -> bool:
    """Of its schedule's settings."""
    return setting.bands[:1] == setting.all_bands[:1]
