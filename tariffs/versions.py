"""What version 2 of tariff data holds and version 1 could not."""

from tariffs.components import stored_components
from tariffs.model import FORMAT_VERSION, Tariff

PART_BASES = ("basic", "volume")

_FIRST_PROVENANCE = ("documents", "corrections", "unread", "fields", "set_aside")


def is_beyond_bands(tariff: Tariff) -> bool:
    """Whether it has anything that usage bands with a basic charge, a flow charge and a unit rate do not."""
    seasons = [schedule.season for schedule in tariff.schedules()]
    rules = [rule for rule in (tariff.adjustment, *(season.adjustment for season in seasons)) if rule]
    return bool(
        tariff.quantities
        or tariff.groups
        or tariff.fixed_rates
        or any(stored_components(tariff))
        or any(season.marginal for season in seasons)
        or any(band.limits or band.no_basic or band.no_unit for season in seasons for band in season.bands)
        or any(rule.is_for_lp or rule.dead_band or rule.move_cap for rule in rules)
    )


def version_of(tariff: Tariff) -> int:
    """The version that it came in, unless an edit or its general terms gave it what that cannot hold."""
    provenance = tariff.provenance
    holds_more = (
        tariff.combination
        or tariff.part_roundings
        or is_beyond_bands(tariff)
        or any(each.seasons or each.base in PART_BASES for each in tariff.discounts)
        or any(value for name, value in provenance if name not in _FIRST_PROVENANCE)
        or any(item.only or item.sentence or item.cause for item in provenance.unread)
    )
    return FORMAT_VERSION if holds_more else tariff.format_version
