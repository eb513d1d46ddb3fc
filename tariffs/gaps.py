"""Gaps (unread items and sentences to review): the bills that they reach, and what they may state."""

from collections.abc import Collection, Iterable
from datetime import date
from typing import Literal, NamedTuple, TypeVar

from tariffs import paths
from tariffs.messages import Catalogue, Message
from tariffs.model import Tariff
from tariffs.provenance import Location, Reach, Scope, Unread, Unreviewed
from tariffs.selection import fold

say = Catalogue("tariffs/bill")

Part = Literal["late-charge", "interest"]
Gap = TypeVar("Gap", Unread, Unreviewed)

PARTS: tuple[Part, ...] = ("late-charge", "interest")

_PART_OF: dict[str, Part] = {
    "payment.interest": "interest",
    "payment.late_rate": "late-charge",
    "payment.late_rounding": "late-charge",
}
_EVERY_BILL = Reach.model_construct()
_RATES: tuple[Scope, ...] = ("rates",)
_PLACES_NAMED = 3


class Use(NamedTuple):
    """What one bill, or any of several, draws on. By default, only what every bill does."""

    scopes: Collection[Scope] = _RATES
    parts: Collection[Part] = ()
    discounts: Collection[str] = ()  # by name
    months: Collection[int] = ()
    first_day: date = date.max  # the earliest end of a period

    def reached_by(self, tariff: Tariff, gaps: Iterable[Gap]) -> list[Gap]:
        return [gap for gap in gaps if gap.affects in self.scopes and self.meets(reach_of(tariff, gap))]

    def meets(self, only: Reach) -> bool:
        return (
            (only.part is None or only.part in self.parts)
            and (
                not only.discounts or not set(map(fold, only.discounts)).isdisjoint(map(fold, self.discounts))
            )
            and (not only.months or any(month in self.months for month in only.months))
            and (only.until is None or self.first_day <= only.until)
        )


def reach_of(tariff: Tariff, gap: Unread | Unreviewed) -> Reach:
    """A gap's `only`, with the part or the discount that its field implies."""
    only = gap.only or _EVERY_BILL
    # Whether a discount is given unasked bears on the bills that do not ask for it.
    if isinstance(gap, Unreviewed) or not gap.field or gap.field.endswith(".automatic"):
        return only
    part, discounts = only.part or _part(gap.field), only.discounts or _discount(tariff, gap.field)
    return only.model_copy(update={"part": part, "discounts": discounts})


def _part(field: str) -> Part | None:
    return next((part for path, part in _PART_OF.items() if paths.within(field, path)), None)


def _discount(tariff: Tariff, field: str) -> list[str]:
    return [each.name for i, each in enumerate(tariff.discounts) if paths.within(field, f"discounts.{i}")]


def discount_names(tariff: Tariff) -> list[str]:
    """The tariff's discounts in order, and then those that only an unread item names."""
    names = [each.name for each in tariff.discounts]
    for name in (name for item in tariff.provenance.unread if item.only for name in item.only.discounts):
        if fold(name) not in map(fold, names):
            names.append(name)
    return names


def may_state(tariff: Tariff, field: str, day: date | None = None) -> list[Location]:
    """The places of the sentences to review and the unread rules that could state a field.

    Only where there is none is it true that the tariff does not state it. `day`, the end of a period, leaves
    out those that are for other months or have lapsed.
    """
    provenance = tariff.provenance
    if not (provenance.unread or provenance.unreviewed):
        return []
    scope = paths.scope(field)
    # One clause on the fractions of a yen often serves every amount of the bill.
    is_yen_rounding = field.endswith("rounding") and scope in ("discount", "payment")
    is_of_discounts = field == "discounts" or paths.within(field, "combination")
    use = Use(
        scopes=(scope, "rates") if is_yen_rounding else (scope,),
        parts=PARTS if field == "payment" else [part for part in PARTS if part == _part(field)],
        discounts=_named_discounts(tariff) if is_of_discounts else _discount(tariff, field),
        months=(day.month,) if day else range(1, 13),
        first_day=day or date.min,
    )
    unread = [
        item
        for item in use.reached_by(tariff, provenance.unread)
        if item.reason in ("rule", "page") or (item.field and paths.overlap(item.field, field))
    ]
    places = [next(iter(item.locations), None) or Location() for item in unread]
    return list(
        dict.fromkeys(places + [item.location for item in use.reached_by(tariff, provenance.unreviewed)])
    )


def _named_discounts(tariff: Tariff) -> list[str]:
    in_sentences = (
        name for item in tariff.provenance.unreviewed if item.only for name in item.only.discounts
    )
    return [*discount_names(tariff), *in_sentences]


def unless_unread(silence: Message, tariff: Tariff, field: str, day: date | None = None) -> Message:
    """A message that the tariff does not state a field; or, where a gap may, its twin `KEY-unread`."""
    if not (found := may_state(tariff, field, day)):
        return silence
    named = list({str(at.describe()): at.describe() for at in found}.values())
    places = [say("bracketed", text=place) for place in named[:_PLACES_NAMED]]
    more = [say("more-places", count=len(named) - _PLACES_NAMED)] * (len(named) > _PLACES_NAMED)
    return Message(silence.catalogue, f"{silence.key}-unread", {**silence.arguments, "where": places + more})
