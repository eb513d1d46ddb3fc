"""How a season's tables are chosen: by other quantities than the usage, or all at once as marginal blocks."""

from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

from extract.ledger.record import Record
from extract.rates.assembly import DraftBand, DraftSeason
from extract.rates.components import Structure
from extract.rates.limits import Limits
from tariffs.model import Side

_NEAR_ENOUGH = Decimal("0.05")  # of the step in the basic charge
_ENDS = {"over": "over", "at-least": "at_least", "from": "at_least", "up-to": "up_to", "below": "below"}


def settle_bounds(season: DraftSeason) -> None:
    """A limit that all the tables share picks none of them: it says who may apply."""
    held = [{each for limits in band.limits for each in limits.others} for band in season.bands]
    cells = [set(limits.others) for band in season.bands for limits in band.limits if len(limits.others) > 1]
    shared = set.intersection(*held, *cells)
    bands = []
    for band in season.bands:
        if not any(limits.others for limits in band.limits):
            bands.append(band)
            continue
        own = [replace(x, others=tuple(y for y in x.others if y not in shared)) for x in band.limits]
        own = [each for each in own if each.others or each.lower or each.upper]
        if len(own) > 1 and all(len(each.others) > 1 for each in own):  # several cells of a matrix name it
            bands += [replace(band, limits=[each]) for each in own]
        else:
            bands.append(replace(band, limits=own))
    season.bands = bands


def put_basic_choices(season: DraftSeason, path: str, structure: Structure, record: Record) -> bool:
    """The basic charge may go by one quantity and the unit rate by another. True if it does."""
    charges = [{charge for charge, _ in band.prices} for band in season.bands]
    choices = [band for band, own in zip(season.bands, charges, strict=True) if own == {"basic"}]
    tables = [band for band, own in zip(season.bands, charges, strict=True) if own == {"unit"}]
    limits = [band.limits[0] for band in (*choices, *tables) if len(band.limits) == 1]
    if not (choices and tables) or len(limits) < len(season.bands):
        return False
    if not all(
        not x.is_damaged and None not in x.quantities and x.crosses(limits[-1])
        for x in limits[: len(choices)]
    ):
        return False
    record.put(f"{path}.components.0.name", "基本料金")
    for index, band in enumerate(choices):
        at = f"{path}.components.0.choices.{index}"
        put_bounds(band.limits[0], choices, at, structure, record)
        for (_, side), prices in band.prices.items():
            for price in prices:
                record.bind(f"{at}.price.{side}", price.figure)
    season.bands = tables
    return True


def put_bounds(
    limits: Limits, among: list[DraftBand], path: str, structure: Structure, record: Record
) -> None:
    every = [each for band in among for printed in band.limits for each in printed.others]
    for index, bound in enumerate(limits.others):
        at = f"{path}.limits.{index}"
        record.put(f"{at}.quantity", structure.full_name(bound.quantity or ""))
        kin = [each for each in every if each.quantity == bound.quantity]
        uppers = [each.upper for each in kin if each.upper]
        if bound.upper:
            record.put(f"{at}.{_ENDS[bound.upper.relation]}", bound.upper.value, bound.upper_at)
        if lower := bound.lower:
            is_shared = lower.relation == "from" and ("up-to", lower.value) in uppers
            record.put(f"{at}.{'over' if is_shared else _ENDS[lower.relation]}", lower.value, bound.lower_at)
        elif len(limits.others) == 1 and bound.upper:  # it begins where the table before it ends
            before = [each for each in uppers if each.value < bound.upper.value]
            if last := max(before, key=lambda each: each.value, default=None):
                record.put(f"{at}.{'at_least' if last.relation == 'below' else 'over'}", last.value)


def put_marginal(season: DraftSeason, path: str, structure: Structure, record: Record) -> bool:
    """Tables of both kinds look alike, so only the words decide. True if the bands are blocks."""
    limited = [
        band for band in season.bands if band.limits and (band.limits[0].lower or band.limits[0].upper)
    ]
    if len(limited) < 2:
        return False
    basics = [
        [price for (charge, _), found in band.prices.items() if charge == "basic" for price in found]
        for band in limited
    ]
    has_one_basic = len({frozenset(each.figure.value for each in own) for own in basics if own}) < 2
    if structure.marginal and has_one_basic and not structure.whole:
        record.put(f"{path}.marginal", True, structure.marginal)
        return True
    # Several unit rates under one basic charge cannot meet at their limits unless they are blocks.
    is_shared = any(basics) and not any(x.meaning.band or x.meaning.limits for own in basics for x in own)
    if structure.marginal or (
        (is_shared or (structure.is_lp and not _meet(limited))) and not structure.whole
    ):
        first = limited[0].limits[0]
        places = [structure.marginal, structure.whole, first.upper_at or first.lower_at]
        record.flag("rule", "rates", places, field=f"{path}.marginal", kind="marginal-or-whole")
    return False


def _meet(bands: list[DraftBand]) -> bool:
    """Each has its own basic charge, which makes up for its lower rate at the limit, as no block's does."""
    for band, following in pairwise(bands):
        limit = band.limits[0].upper
        side: Side = "incl" if ("unit", "incl") in band.prices else "excl"
        figures = [
            found[0].figure.value if (found := each.prices.get((charge, side))) else None
            for each in (band, following)
            for charge in ("basic", "unit")
        ]
        basic, unit, next_basic, next_unit = (each or Decimal(0) for each in figures)
        if not (limit and all(figures)) or next_basic <= basic:
            return False
        if abs((unit - next_unit) * limit.value / (next_basic - basic) - 1) > _NEAR_ENOUGH:
            return False
    return True
