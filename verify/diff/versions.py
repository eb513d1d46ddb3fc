"""Comparing with version 1 data, for which a field that it could not hold is no change."""

from decimal import Decimal

from tariffs.discounting import SIZES
from tariffs.model import Discount, Tariff
from tariffs.versions import PART_BASES
from verify.diff.pairing import paired


def completed(tariff: Tariff, other: Tariff) -> Tariff:
    """Version 1 data, with what it could not hold taken from the other edition. Both then bill alike."""
    if tariff.format_version > 1 or other.format_version == 1:
        return tariff
    discounts = list(tariff.discounts)
    for i, j in paired(tariff.discounts, other.discounts):
        if i is not None and j is not None:
            discounts[i] = _with_seasons(_with_base(discounts[i], other.discounts[j]), other.discounts[j])
    rules = {
        name: getattr(tariff, name) or getattr(other, name) for name in ("combination", "part_roundings")
    }
    return tariff.model_copy(update={"discounts": discounts, **rules})


def _with_base(discount: Discount, other: Discount) -> Discount:
    could_not_say = discount.base == "adjusted" and other.base in PART_BASES
    return discount.model_copy(update={"base": other.base}) if could_not_say else discount


def _with_seasons(discount: Discount, other: Discount) -> Discount:
    """Its one figure stands for the other's seasonal ones. If it is none of them, it has changed."""
    if discount.seasons or not other.seasons:
        return discount
    seasons, moved = other.seasons, []
    for name in (*SIZES, "cap"):
        own: Decimal | None = getattr(discount, name)
        seasonal = {getattr(season, name) for season in other.seasons} - {None}
        if own is not None and seasonal and getattr(other, name) is None:
            moved.append(name)
            if own not in seasonal:
                seasons = [
                    s if getattr(s, name) is None else s.model_copy(update={name: own}) for s in seasons
                ]
    return discount.model_copy(update={**dict.fromkeys(moved), "seasons": seasons})
