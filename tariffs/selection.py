"""Which plan, season and rate table apply. Where the tariff gives none or several, there is no bill."""

import unicodedata
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache

from tariffs.errors import InputError, TariffFaultError
from tariffs.messages import Catalogue, Message
from tariffs.model import Band, Schedule, Side, Tariff

say = Catalogue("tariffs/refusals")


def match_name(names: Sequence[str], wanted: str, what: Message) -> int:
    """The index of the name that is `wanted`, or else of the only one that contains it."""
    key = fold(wanted)
    folded = [fold(name) for name in names]
    found = (
        [i for i, name in enumerate(folded) if name == key]
        or [i for i, name in enumerate(names) if wanted in name]  # folded, Ⅰ種 would be part of Ⅱ種
        or [i for i, name in enumerate(folded) if all(fold(word) in name for word in wanted.split())]
    )
    if len(found) == 1:
        return found[0]
    if found:
        raise InputError(say("name-ambiguous", what=what, wanted=wanted, names=[names[i] for i in found]))
    if not any(names):
        raise InputError(say("name-none", what=what, wanted=wanted))
    raise InputError(say("name-unknown", what=what, wanted=wanted, names=list(names)))


@lru_cache(1000)
def fold(name: str) -> str:
    """A name without what typesetting and typing vary."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().replace("つ", "っ").split())


def plan_index(tariff: Tariff, wanted: str | None) -> int:
    if not tariff.plans:
        raise TariffFaultError(say("no-rates"))
    names = [plan.name or tariff.title or "" for plan in tariff.plans]
    if wanted:
        return match_name(names, wanted, say("plan"))
    if len(names) > 1:
        raise InputError(say("plan-needed", names=names))
    return 0


def schedule_for(tariff: Tariff, plan_name: str | None, month: int) -> Schedule:
    index = plan_index(tariff, plan_name)
    plan = tariff.plans[index]
    found = [
        Schedule(plan, season, f"plans.{index}.seasons.{s}")
        for s, season in enumerate(plan.seasons)
        if season.covers(month)
    ]
    if len(found) == 1:
        return found[0]
    if found:
        raise TariffFaultError(say("season-overlap", month=month, names=[each.label for each in found]))
    if month in plan.deferred_months:
        raise InputError(say("season-deferred", month=month, to=tariff.deferred_to("off-season")))
    raise TariffFaultError(say("season-gap", month=month))


def band_index(bands: Sequence[Band], usage: Decimal) -> int:
    """The one table for a month's whole usage. A prorated usage may lie between two metering steps."""
    if unlimited := [band.name for band in bands if band.limits_missing]:
        raise TariffFaultError(say("band-unlimited", names=unlimited))
    just_below = [i for i, b in enumerate(bands) if b.below and b.up_to and b.up_to < usage < b.below]
    found = just_below or [i for i, band in enumerate(bands) if band.holds(usage)]
    if not found:
        raise TariffFaultError(say("band-gap", usage=usage))
    if len(found) > 1:
        raise TariffFaultError(say("band-overlap", usage=usage, names=[bands[i].name for i in found]))
    return found[0]


def basis_of(tariff: Tariff) -> Side:
    if tariff.tax.basis is None:
        raise TariffFaultError(say("no-basis"))
    return tariff.tax.basis
