"""One view of every table: its components with their prices, and its limits by quantity."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from tariffs.component_model import (
    FLOW,
    MONTH,
    USAGE,
    BillPart,
    Choice,
    Component,
    Limit,
    Price,
    Quantity,
)
from tariffs.model import CHARGES, Band, Charge, Schedule, Tariff
from tariffs.rounding import Rounding


class Bound(NamedTuple):
    """A limit, and the path of what holds its ends: `{path}.over` is a field."""

    path: str
    limit: Limit


class Priced(NamedTuple):
    """A printed price. `{path}.incl` and `{path}.excl` are its fields."""

    path: str
    price: Price | None  # None where it is missing
    name: str | None = None  # of the choice
    limits: tuple[Bound, ...] = ()  # that choose it


class Line(NamedTuple):
    """A component of a bill, whether it is stored as a table's own charge or as a `Component`."""

    path: str
    name: str  # as printed, or the charge
    charge: Charge | None  # for a table's own
    quantity: str  # as `key_of` gives it
    part: BillPart
    prices: tuple[Priced, ...]  # one, or one for each choice
    rounding: Rounding | None = None
    rounding_path: str = ""
    adjusted: bool = False
    over: Decimal | None = None  # marginal limits
    up_to: Decimal | None = None
    is_block: bool = False
    deducted: bool = False
    optional: bool = False
    months: list[int] | None = None

    def share_of(self, quantity: Decimal) -> Decimal:
        """What lies within its marginal limits."""
        top = quantity if self.up_to is None else min(quantity, self.up_to)
        return top if self.over is None else max(top - self.over, Decimal(0))


def quantity_of(tariff: Tariff, name: str) -> Quantity | None:
    return next((each for each in tariff.quantities if name in (each.name, each.role)), None)


def key_of(tariff: Tariff, name: str) -> str:
    """One name for each quantity: the built-in one where it has both."""
    listed = quantity_of(tariff, name)
    return listed.role if listed and listed.role and listed.role in (USAGE, FLOW) else name


def limits_of(tariff: Tariff, owner: Band | Choice, path: str) -> list[Bound]:
    """What picks a table or a price. A table's limits on the month's usage come first, if it has any."""
    bounds = [
        Bound(f"{path}.limits.{i}", each.model_copy(update={"quantity": key_of(tariff, each.quantity)}))
        for i, each in enumerate(owner.limits)
    ]
    if isinstance(owner, Band) and (owner.over is not None or owner.up_to is not None):
        bounds.insert(0, Bound(path, Limit(quantity=USAGE, over=owner.over, up_to=owner.up_to)))
    return bounds


def components_of(tariff: Tariff, schedule: Schedule, index: int) -> list[Line]:
    """All that a bill on one table may have: its own, then its season's, its plan's and the tariff's.

    For a marginal block, that is a bill whose usage ends in it, so the blocks below it are there too. A block
    with no basic charge, flow charge or components of its own has those of the first block that has them.
    """
    bands, band = schedule.season.bands, schedule.season.bands[index]
    blocks = blocks_up_to(schedule, index)

    def holder(field: str) -> int:
        return next((i for i in (index, *blocks) if getattr(bands[i], field)), index)

    owner = holder("components")
    listed = [
        _line(tariff, each, f"{prefix}components.{i}")
        for components, prefix in (
            (bands[owner].components, f"{schedule.band_path(owner)}."),
            (schedule.season.components, f"{schedule.path}."),
            (schedule.plan.components, f"{schedule.path.partition('.seasons.')[0]}."),
            (tariff.components, ""),
        )
        for i, each in enumerate(components)
    ]
    own = [] if bands[holder("no_basic")].no_basic else [_own(tariff, schedule, holder("basic"), "basic")]
    if bands[flow := holder("flow")].flow:
        own.append(_own(tariff, schedule, flow, "flow"))
    if schedule.season.marginal:
        own += _blocks(tariff, schedule, blocks)
    elif not band.no_unit:
        own.append(_own(tariff, schedule, index, "unit"))
    return own + listed


def blocks_up_to(schedule: Schedule, index: int) -> list[int]:
    """The marginal blocks that a usage passes through to end in this one, from the lowest."""
    if not schedule.season.marginal:
        return []
    bands = schedule.season.bands
    starts = {i: band.over or 0 for i, band in enumerate(bands) if band.limits == bands[index].limits}
    return sorted((i for i in starts if starts[i] <= starts[index]), key=starts.__getitem__)


def stored_components(tariff: Tariff) -> Iterator[Line]:
    """Each `Component` once, wherever it stands."""
    owners = [("", tariff.components)]
    owners += [(f"plans.{p}.", plan.components) for p, plan in enumerate(tariff.plans)]
    for schedule in tariff.schedules():
        owners.append((f"{schedule.path}.", schedule.season.components))
        bands = enumerate(schedule.season.bands)
        owners += [(f"{schedule.band_path(b)}.", band.components) for b, band in bands if band.components]
    for prefix, components in owners:
        yield from (_line(tariff, each, f"{prefix}components.{i}") for i, each in enumerate(components))


def printed_prices(tariff: Tariff) -> Iterator[tuple[Line, str, Price]]:
    """Each price of the tariff once, with its component and its path."""
    own = (
        _own(tariff, schedule, index, charge)
        for schedule in tariff.schedules()
        for index in range(len(schedule.season.bands))
        for charge in CHARGES
    )
    for line in (*own, *stored_components(tariff)):
        yield from ((line, each.path, each.price) for each in line.prices if each.price)


def rider_names(tariff: Tariff) -> list[str]:
    """The components that a bill has only if it asks for them, as it does for a discount."""
    return list(dict.fromkeys(line.name for line in stored_components(tariff) if line.optional))


_OWN: dict[Charge, tuple[str, BillPart]] = {
    "basic": (MONTH, "basic"),
    "flow": (FLOW, "basic"),
    "unit": (USAGE, "volume"),
}


def _own(tariff: Tariff, schedule: Schedule, index: int, charge: Charge) -> Line:
    path, (quantity, part) = f"{schedule.band_path(index)}.{charge}", _OWN[charge]
    prices = (Priced(path, getattr(schedule.season.bands[index], charge)),)
    cut = tariff.part_roundings.flow if tariff.part_roundings and charge == "flow" else None
    cut_path = "part_roundings.flow" if cut else ""
    return Line(path, charge, charge, quantity, part, prices, cut, cut_path, charge == "unit")


def _blocks(tariff: Tariff, schedule: Schedule, indexes: list[int]) -> Iterator[Line]:
    bands, cut = schedule.season.bands, tariff.part_roundings.block if tariff.part_roundings else None
    # 10未満 is held as up to 9.9, and the next block as over 9.9. They meet at 10.
    printed = {bands[i].up_to: bands[i].below for i in indexes if bands[i].below}
    for index in indexes:
        band = bands[index]
        yield _own(tariff, schedule, index, "unit")._replace(
            over=printed.get(band.over, band.over),
            up_to=band.below or band.up_to,
            is_block=True,
            rounding=cut,
            rounding_path="part_roundings.block",
        )


def _line(tariff: Tariff, stored: Component, path: str) -> Line:
    quantity, listed = key_of(tariff, stored.quantity), quantity_of(tariff, stored.quantity)
    is_volume = stored.adjusted or quantity == USAGE or (listed and listed.role == "part-of-usage")
    usual: BillPart = "volume" if is_volume else "extra" if stored.optional and quantity == MONTH else "basic"
    choices = ((f"{path}.choices.{i}", each) for i, each in enumerate(stored.choices))
    prices = tuple(
        Priced(f"{at}.price", each.price, each.name, tuple(limits_of(tariff, each, at)))
        for at, each in choices
    )
    return Line(
        path=path,
        name=stored.name,
        charge=None,
        quantity=quantity,
        part=stored.part or usual,
        prices=prices or (Priced(f"{path}.price", stored.price),),
        rounding=stored.rounding,
        rounding_path=f"{path}.rounding",
        adjusted=stored.adjusted,
        over=stored.over,
        up_to=stored.up_to,
        deducted=stored.deducted,
        optional=stored.optional,
        months=stored.months,
    )
