"""The values that differ between two tariffs, found by walking both models side by side."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from tariffs.base import Model
from tariffs.component_model import Choice, Definition, Limit
from tariffs.index_model import IndexTerm
from tariffs.messages import Message
from tariffs.model import ALL_MONTHS, Band, Deferral, Tariff, Weight, Window
from tariffs.rate_table import limit_text
from tariffs.rounding import Rounding
from tariffs.taxation import percent
from verify.diff.model import Change, Kind, Topic, Value, say
from verify.diff.pairing import folded, paired

_NOT_TERMS = ("format_version", "provenance")
_FRACTIONS = ("rate", "late_rate", "rate_cap")
_FREE_TEXT = ("issuer", "title", "name", "to")
# A field has the topic of the innermost of these on its path.
_TOPICS: dict[str, Topic] = {
    "plans": "plans",
    **dict.fromkeys(("seasons", "deferred_months"), "seasons"),
    **dict.fromkeys(("bands", "usage_step", "limits", "quantities"), "limits"),
    **dict.fromkeys(("basic", "unit", "flow", "charge_rounding", "part_roundings"), "rates"),
    **dict.fromkeys(("components", "groups", "marginal", "no_basic", "no_unit"), "rates"),
    **dict.fromkeys(("adjustment", "fixed_rates"), "adjustment"),
    **dict.fromkeys(("discounts", "combination"), "discounts"),
    "payment": "payment",
    "proration": "proration",
}
_OWN_TOPICS: dict[str, Topic] = {
    "tariff-tax": "tax",
    "discount-seasons": "discounts",
    "quantity-unit": "limits",
}


@dataclass(frozen=True, slots=True)
class _Place:
    """A field's path in each edition, and the words for it."""

    old: str = ""
    new: str = ""
    words: tuple[Message | str, ...] = ()
    topic: Topic = "document"

    def field(self, owner: Model, name: str) -> "_Place":
        key = f"{type(owner).__name__}-{name}".lower().replace("_", "-")
        word = say(key) if say.has(key) else name
        topic = _OWN_TOPICS.get(key) or _TOPICS.get(name, self.topic)
        return _Place(f"{self.old}.{name}", f"{self.new}.{name}", (*self.words, word), topic)

    def item(self, old: int | None, new: int | None, item: Model) -> "_Place":
        """An item's own name replaces its list's. One with none is named only if it came or went."""
        title = _title(item) or (self.words[-1] if None in (old, new) else None)
        words = (*self.words[:-1], *filter(None, [title]))
        return _Place(f"{self.old}.{old}", f"{self.new}.{new}", words, self.topic)


_Found = tuple[_Place, Kind, Value, Value]


def changed_values(old: Tariff, new: Tariff) -> list[Change]:
    return [
        Change(
            topic=place.topic,
            kind=kind,
            subject=_joined(place.words),
            old=before,
            new=after,
            field=(place.old if kind == "removed" else place.new)[1:],
            old_at=None if before is None else old.provenance.locate(place.old[1:]),
            new_at=None if after is None else new.provenance.locate(place.new[1:]),
        )
        for place, kind, before, after in _in_models(old, new, _Place())
    ]


def _in_models(old: Model | None, new: Model | None, place: _Place) -> Iterator[_Found]:
    owner = new or old
    assert owner is not None
    if old is None or new is None:
        stated = owner.model_dump(exclude_defaults=True)
        names = [name for name in type(owner).model_fields if name in stated]
    else:
        names = [name for name in type(owner).model_fields if name not in _NOT_TERMS]
    for name in names:
        before, after = getattr(old, name, None), getattr(new, name, None)
        if _comparable(name, before) == _comparable(name, after):
            continue
        inner, sample = place.field(owner, name), after or before
        if isinstance(sample, list) and isinstance(sample[0], Model):
            yield from _in_lists(before or [], after or [], inner)
        elif isinstance(sample, Model) and not isinstance(sample, Rounding):
            yield from _in_models(before, after, inner)
        else:
            yield inner, "changed", _shown(owner, name, before), _shown(owner, name, after)


def _in_lists(old: list[Model], new: list[Model], place: _Place) -> Iterator[_Found]:
    for i, j in paired(old, new):
        if i is not None and j is not None:
            before, after, inner = old[i], new[j], place.item(i, j, new[j])
            if not isinstance(after, Window):
                yield from _in_models(before, after, inner)
            elif before != after:
                yield inner, "changed", _summary(before), _summary(after)
        elif j is not None:
            yield place.item(i, j, new[j]), "added", None, _summary(new[j])
        elif i is not None:
            yield place.item(i, j, old[i]), "removed", _summary(old[i]), None


def _comparable(name: str, value: Any) -> object:
    if name == "months":
        return sorted(ALL_MONTHS if value is None else value)
    if name == "usage_step":
        return value or 1
    if isinstance(value, list) and not any(isinstance(item, Model) for item in value):
        return sorted(folded(str(item)) for item in value)
    return folded(value) if isinstance(value, str) else value


def _shown(owner: Model, name: str, value: Any) -> Value:
    if value is None or value == []:
        return None
    if isinstance(value, Rounding):
        return value.describe(of_yen=not isinstance(owner, Definition | IndexTerm))
    if isinstance(value, bool):
        return say("yes" if value else "no")
    if isinstance(value, list):
        items = [_shown(owner, name, each) for each in value]
        return say("months" if name.endswith("months") else "list", items=items)
    if isinstance(value, Decimal):
        return f"{percent(value):f}%" if name in _FRACTIONS else value
    return say(f"value-{value}") if name not in _FREE_TEXT and say.has(f"value-{value}") else str(value)


def _title(item: Model) -> Message | str | None:
    match item:
        case Band(name=str()):
            return say("table", name=item.name)
        case Band(limits=[_, *_]) | Choice(name=None, limits=[_, *_]):
            return " ".join(map(limit_text, item.limits))
        case Limit():
            return item.quantity
        case Band(over=None, up_to=None):
            return None
        case Band():
            return say("table-by-limits", over=item.over or 0, up_to=item.up_to or "")
        case Weight():
            return say(f"value-{item.fuel}")
        case Window():
            return say("window-of", month=item.month)
        case Deferral():
            return say("deferral-of", topic=say(f"topic-{item.topic}"))
    return getattr(item, "name", None)


def _summary(item: Model) -> Message:
    """All that an item states, on one line."""
    if isinstance(item, Window):
        first, last = (
            say(f"year{year}" if year in (0, -1) else "year-other", year=year, month=month)
            for year, month in ((item.from_year, item.from_month), (item.to_year, item.to_month))
        )
        return say("window-in" if item.season else "window", first=first, last=last, season=item.season)
    stated = [
        say("part" if kind == "added" else "stated", subject=_joined(place.words), value=value)
        for place, kind, _, value in _in_models(None, item, _Place())
        if place.new not in (".name", ".fuel", ".topic")
        and not (isinstance(item, Limit) and place.new == ".quantity")
    ]
    return say("list", items=stated)


def _joined(words: tuple[Message | str, ...]) -> Message:
    *outer, last = words
    return say("within", outer=_joined(tuple(outer)), inner=last) if outer else say("list", items=[last])
