"""Prices besides a table's basic, flow and unit charges, and what the sentences say of them."""

from dataclasses import dataclass, field
from typing import Any

from extract.ledger.record import Record
from extract.rates.assembly import DraftBand, DraftSeason
from extract.rates.context import Sighting
from tariffs.model import CHARGES, SIDES, Side
from tariffs.provenance import Location


@dataclass
class Structure:
    """How the sentences say that the bill is made up."""

    # By each component's name, its fields other than the price, and where they are stated.
    components: dict[str, dict[str, tuple[Any, Location | None]]] = field(default_factory=dict)
    quantities: list[str] = field(default_factory=list)  # every one that is named
    no_basic: Location | None = None
    marginal: Location | None = None  # where each rate is said to be for a part of the usage
    whole: Location | None = None  # where one rate is said to be for all of it
    is_lp: bool = False

    def full_name(self, quantity: str) -> str:
        """A table may say 負荷率 for what the document defines as 契約年間負荷率."""
        longer = [each for each in self.quantities if each.endswith(quantity) and each != quantity]
        contracted = [each for each in longer if each.startswith("契約")]
        return contracted[0] if len(contracted) == 1 else quantity


def put_components(season: DraftSeason, path: str, basis: Side, structure: Structure, record: Record) -> None:
    """One that all the bands share stands on their season."""
    names = dict.fromkeys(name for band in season.bands for name, _ in band.prices if name not in CHARGES)
    counts: dict[str, int] = {}
    for name in names:
        each_band = [_prices(band, name) for band in season.bands]
        is_shared = all(each == each_band[0] for each in each_band)
        owners = [path] if is_shared else [f"{path}.bands.{b}" for b in range(len(each_band))]
        for owner, prices in zip(owners, each_band, strict=False):
            counts[owner] = counts.get(owner, -1) + 1
            at = f"{owner}.components.{counts[owner]}"
            record.put(f"{at}.name", name)
            for key, (value, place) in structure.components[name].items():
                record.put(f"{at}.{key}", value, place)
            for side, found in prices.items():
                for price in found:
                    value = price.figure.value
                    is_signed = value and value < 0 and "deducted" in structure.components[name]
                    record.bind(f"{at}.price.{side}", price.figure, -value if value and is_signed else None)
            if basis not in prices:
                places = [found[0].figure.locate() for each in each_band for found in each.values()]
                record.flag("missing", "rates", places[:1], field=f"{at}.price.{basis}")


def _prices(band: DraftBand, name: str) -> dict[Side, list[Sighting]]:
    return {side: band.prices[name, side] for side in SIDES if (name, side) in band.prices}
