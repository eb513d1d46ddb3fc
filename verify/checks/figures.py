"""Printed figures, and the names by which messages call them."""

from collections.abc import Iterator
from decimal import Decimal

from tariffs import paths
from tariffs.components import Line, blocks_up_to, components_of
from tariffs.messages import Message
from tariffs.model import Adjustment, Charge, Schedule, Side, Tariff
from verify.checks.reporter import say

SEN = Decimal("0.01")


def last_place(printed: Decimal) -> Decimal:
    """One unit of the last printed digit: 0.01 for 158.50, and 1 for 1,100."""
    return Decimal(1).scaleb(min(int(printed.as_tuple().exponent), 0))


def yen(amount: Decimal) -> Decimal:
    """A calculated amount with two decimals, or as many as it needs."""
    return amount.quantize(SEN) + 0 if amount % SEN == 0 else amount.normalize()


def adjustments(tariff: Tariff) -> dict[str, tuple[Adjustment, list[Schedule]]]:
    """Each adjustment by its field path, with the schedules that it adjusts."""
    found: dict[str, tuple[Adjustment, list[Schedule]]] = {}
    if tariff.adjustment:
        found["adjustment"] = tariff.adjustment, []
    for schedule in tariff.schedules():
        rule, path = tariff.adjustment_for(schedule)
        if rule == tariff.adjustment and tariff.provenance.origin(path) == "inherited":
            path = "adjustment"  # the same clause of the general terms, inherited with their tables
        if rule:
            found.setdefault(path, (rule, []))[1].append(schedule)
    return found


def bills(tariff: Tariff) -> Iterator[tuple[Schedule, list[Line]]]:
    """The components that stand together, for each table."""
    for schedule in tariff.schedules():
        for index in range(len(schedule.season.bands)):
            yield schedule, components_of(tariff, schedule, index)


def may_be_marginal(tariff: Tariff, schedule: Schedule) -> bool:
    """It is, or the document leaves that in doubt."""
    field = f"{schedule.path}.marginal"
    return schedule.season.marginal or any(item.field == field for item in tariff.provenance.unread)


def table_of(tariff: Tariff, path: str) -> tuple[Schedule | None, int | None]:
    """The schedule and the table that a field stands in, as far as it does."""
    schedule = next((each for each in tariff.schedules() if paths.within(path, each.path)), None)
    index = path.partition(".bands.")[2].partition(".")[0]
    return schedule, int(index) if index else None


def repeats_first_block(tariff: Tariff, path: str) -> bool:
    """Whether a price is the one basic or flow charge of a marginal table, held again on a later block."""
    (schedule, index), charge = table_of(tariff, path), path.rpartition(".")[2]
    if not (schedule and index and schedule.season.marginal and charge in ("basic", "flow")):
        return False
    first = blocks_up_to(schedule, index)[0]
    one, other = (getattr(schedule.season.bands[i], charge) for i in (first, index))
    return first != index and one == other


def price_names(tariff: Tariff, line: Line, path: str) -> dict[str, Message | str]:
    """`within` and `price`, for the component's price at `path`."""
    schedule, index = table_of(tariff, path)
    if schedule and index is not None and line.charge:
        return {"within": within(schedule), "price": price_name(schedule, index, line.charge)}
    name: Message | str = line.name
    for number, each in enumerate(line.prices, 1):
        if each.path == path and len(line.prices) > 1:
            name = say("choice", name=name, choice=each.name or say("nth-choice", number=number))
    if schedule and index is not None:
        name = say("component-of", band=band_name(schedule, index), name=name)
    plan = tariff.plans[int(path.split(".")[1])].name if path.startswith("plans.") else None
    place = within(schedule) if schedule else say("within", label=[plan]) if plan else ""
    return {"within": place, "price": name}


def band_name(schedule: Schedule, index: int) -> Message:
    name = schedule.season.bands[index].name
    if schedule.season.marginal and not name:
        return say("nth-block", number=index + 1)
    if name:
        return say("band", name=name)
    return say("nth-band", number=index + 1) if len(schedule.season.bands) > 1 else say("only-band")


def within(schedule: Schedule) -> Message | str:
    """The plan and season, to stand at the head of a message."""
    months = schedule.season.months if len(schedule.plan.seasons) > 1 and not schedule.season.name else None
    label = [part for part in (schedule.label, months and say("months", months=months)) if part]
    return say("within", label=label) if label else ""


def price_name(schedule: Schedule, index: int, charge: Charge) -> Message:
    return say("price", band=band_name(schedule, index), charge=say(charge))


def month_name(month: int) -> Message:
    return say(f"month-{month}")


def side_name(side: Side) -> Message:
    return say(side)
