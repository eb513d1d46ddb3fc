"""Comparing with version 1 data, for which a field that it could not hold is no change."""

from decimal import Decimal

from tariffs.discounting import SIZES
from tariffs.model import Discount, Plan, Tariff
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
    rules["quantities"] = tariff.quantities or other.quantities
    rules["fixed_rates"] = tariff.fixed_rates or (other.fixed_rates and not tariff.adjustment)
    rules["defers"] = [
        *tariff.defers,
        *(each for each in other.defers if each.topic == "rates" and each not in tariff.defers),
    ]
    plans = list(tariff.plans)
    for i, j in paired(tariff.plans, other.plans):
        if i is not None and j is not None:
            plans[i] = _with_absences(plans[i], other.plans[j])
    return tariff.model_copy(update={"discounts": discounts, "plans": plans, **rules})


def _with_absences(plan: Plan, other: Plan) -> Plan:
    """It could not say that a table has no basic charge or no unit rate by design."""
    seasons = list(plan.seasons)
    for i, j in paired(plan.seasons, other.seasons):
        if i is None or j is None:
            continue
        bands, theirs = list(seasons[i].bands), other.seasons[j].bands
        for a, b in paired(bands, theirs):
            if a is not None and b is not None:
                own, like = bands[a], theirs[b]
                flags = {
                    "no_basic": like.no_basic and not own.basic,
                    "no_unit": like.no_unit and not own.unit,
                }
                bands[a] = own.model_copy(update={name: True for name, is_set in flags.items() if is_set})
        seasons[i] = seasons[i].model_copy(update={"bands": bands})
    return plan.model_copy(update={"seasons": seasons})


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
