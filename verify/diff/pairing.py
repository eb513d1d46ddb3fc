"""Which plan, season, band or rule of one edition answers to which of the other."""

import unicodedata
from collections.abc import Callable, Sequence
from typing import Any

from tariffs.component_model import Choice, Component, Group, Limit, Quantity
from tariffs.model import Band, Deferral, Discount, DiscountSeason, Plan, Season, Weight, Window

# Indices into the old and the new list; None on the side that lacks the item.
Pair = tuple[int | None, int | None]


def folded(name: str | None) -> str:
    """A name without the spaces, widths and small つ that typesetting and transcription vary."""
    return "".join(unicodedata.normalize("NFKC", name or "").replace("つ", "っ").split())


def _name(item: Any) -> str | None:
    return folded(item.name) or None


def _terms(item: Band | Component | Discount | Plan | Season) -> object:
    return item.model_copy(update={"name": None})


def _limits(band: Band) -> object:
    return band.over, band.up_to, frozenset(band.limits)


# Tried in order. A band's letter comes late, since letters shift when a band is put in.
_IDENTITIES: dict[type, tuple[Callable[[Any], object], ...]] = {
    Plan: (_name, _terms),
    Season: (_name, lambda season: sorted(season.months or [])),
    DiscountSeason: (_name, lambda season: sorted(season.months)),
    Band: (_limits, lambda band: (band.basic, band.unit), _name),
    Discount: (_name, _terms),
    Component: (
        lambda each: (_name(each), each.quantity, each.over, each.up_to, each.months),
        _name,
        _terms,
    ),
    Choice: (lambda choice: frozenset(choice.limits), _name, lambda choice: choice.price),
    Limit: (lambda limit: folded(limit.quantity),),
    Quantity: (_name, lambda quantity: quantity.role),
    Group: (_name, lambda group: sorted(group.members)),
    Weight: (lambda weight: weight.fuel,),
    Window: (lambda window: window.month,),
    Deferral: (lambda deferral: deferral.topic,),
}


def paired(old: Sequence[Any], new: Sequence[Any]) -> list[Pair]:
    """In the new edition's order, and then what was removed."""
    left, right = list(range(len(old))), list(range(len(new)))
    partners: dict[int, int] = {}
    kind = type((old or new or [None])[0])
    for identity in _IDENTITIES.get(kind, (lambda item: item,)):
        for j in list(right):
            key = identity(new[j])
            i = next((i for i in left if key is not None and identity(old[i]) == key), None)
            if i is not None:
                partners[j] = i
                left.remove(i)
                right.remove(j)
    is_only_one = kind in (Plan, Season) and len(old) == len(new) == 1
    if is_only_one or (kind in (Season, DiscountSeason, Band, Choice) and len(left) == len(right)):
        partners |= zip(right, left, strict=True)
        left = []
    return [*((partners.get(j), j) for j in range(len(new))), *((i, None) for i in left)]
