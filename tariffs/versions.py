"""What version 2 of tariff data holds and version 1 could not."""

from tariffs.model import FORMAT_VERSION, Tariff

PART_BASES = ("basic", "volume")

_FIRST_PROVENANCE = ("documents", "corrections", "unread", "fields", "set_aside")


def version_of(tariff: Tariff) -> int:
    """The version that it came in, unless an edit or its general terms gave it what that cannot hold."""
    provenance = tariff.provenance
    holds_more = (
        tariff.combination
        or tariff.part_roundings
        or any(each.seasons or each.base in PART_BASES for each in tariff.discounts)
        or any(value for name, value in provenance if name not in _FIRST_PROVENANCE)
        or any(item.only or item.sentence for item in provenance.unread)
    )
    return FORMAT_VERSION if holds_more else tariff.format_version
