"""Version 1 data against the same file read anew: a rule that one reading missed is no change."""

from typing import TypeVar

from tariffs import custom
from tariffs.base import Model
from tariffs.model import Tariff
from tariffs.rounding import Rounding
from verify.diff.pairing import paired

M = TypeVar("M", bound=Model)

_NO_RULES = ("format_version", "provenance", "bands", "components")
_NAMED_ITEMS = ("plans", "seasons", "discounts")


def as_read_alike(first: Tariff, second: Tariff) -> tuple[Tariff, Tariff]:
    """Both, with what the first release missed filled in. Values that both state are left to differ."""
    if second.format_version == 1 < first.format_version:
        return as_read_alike(second, first)[::-1]
    files = [[each.sha256 for each in tariff.provenance.documents] for tariff in (first, second)]
    is_reread = first.format_version == 1 < second.format_version and files[0] == files[1] != []
    if not is_reread or (first.title and second.title and first.title != second.title):
        return first, second
    defers = [*first.defers, *(each for each in second.defers if each not in first.defers)]
    first = _filled(first, second, only_customs=False).model_copy(update={"defers": defers})
    return first, _filled(second, first, only_customs=True)


def _filled(own: M, other: M, *, only_customs: bool) -> M:
    """`only_customs`: no more than what a bill assumes anyway, for a rule that is gone may change bills."""
    update: dict[str, object] = {}
    for name, field in type(own).model_fields.items():
        mine, theirs = getattr(own, name), getattr(other, name)
        if name in _NO_RULES or mine == theirs:
            continue
        if name in _NAMED_ITEMS:
            items = list(mine)
            for i, j in paired(mine, theirs):
                if i is not None and j is not None:
                    items[i] = _filled(mine[i], theirs[j], only_customs=only_customs)
            update[name] = items
        elif isinstance(mine, Model) and isinstance(theirs, Model) and not isinstance(mine, Rounding):
            update[name] = _filled(mine, theirs, only_customs=only_customs)
        elif not mine and mine == field.get_default() and (not only_customs or _is_custom(name, theirs)):
            update[name] = theirs
    return own.model_copy(update=update)


def _is_custom(name: str, value: object) -> bool:
    if name == "fuel_rounding":  # three-month prices are published so
        return value == custom.FUEL_PRICE
    return name == "contained" or (
        name in ("rounding", "charge_rounding", "late_rounding") and value == custom.YEN
    )
