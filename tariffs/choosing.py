"""The table, the components and the prices that one bill's quantities pick."""

from collections.abc import Collection, Sequence
from decimal import Decimal

from tariffs.bill import Formula, Trace, say, shown
from tariffs.component_model import USAGE, Limit
from tariffs.components import Bound, Line, Priced, components_of, key_of, limits_of
from tariffs.errors import InputError, TariffFaultError
from tariffs.messages import Message
from tariffs.model import Schedule, Tariff
from tariffs.quantities import Quantities
from tariffs.selection import band_index
from tariffs.selection import say as refuse


def table_for(
    tariff: Tariff, schedule: Schedule, usage: Decimal, quantities: Quantities, trace: Trace
) -> int:
    """The one table whose limits hold, or the marginal block in which the usage ends."""
    bands = schedule.season.bands
    others: list[Bound] = []
    if any(band.limits for band in bands) and not any(band.limits_missing for band in bands):
        every = [limits_of(tariff, band, schedule.band_path(i)) for i, band in enumerate(bands)]
        index = _one(every, [band.name for band in bands], say("step-table"), quantities, usage)
        others = [bound for bound in every[index] if ".limits." in bound.path]
    else:
        index = band_index(bands, usage)
    if not trace.keeps_steps:
        return index
    band = bands[index]
    template = "0 ≤ {1} m³" if band.over is None else "{0} < {1} m³"
    template += " < {2}" if band.below else "" if band.up_to is None else " ≤ {2}"
    of_usage = Formula(template, band.over, round(usage, 4).normalize() + 0, band.below or band.up_to)
    limits = [of_usage] if band.over is not None or band.up_to is not None or not others else []
    name = " ".join(filter(None, (schedule.label, band.name))) or say("only-table")
    working = say("table", limits=[*limits, *(_met(each.limit, quantities) for each in others)], name=name)
    if schedule.season.marginal:
        working = say("blocks", limits=working.arguments["limits"])
    fields = [f"{schedule.path}.marginal"] * schedule.season.marginal
    trace.step("table", band.name, working, schedule.band_path(index), *fields)
    return index


def needed(tariff: Tariff, schedule: Schedule, riders: Collection[str], month: int) -> list[str]:
    """The quantities that pick a table, and those that a bill needs whichever table they pick."""
    bands = schedule.season.bands
    selectors = [key_of(tariff, limit.quantity) for band in bands for limit in band.limits]
    if not selectors:
        return []
    first, *rest = (
        needed_by([line for line in components_of(tariff, schedule, i) if _applies(line, riders, month)])
        for i in range(len(bands))
    )
    return selectors + [key for key in first if all(key in keys for keys in rest)]


def needed_by(lines: Sequence[Line]) -> list[str]:
    choosing = [bound.limit.quantity for line in lines for each in line.prices for bound in each.limits]
    return [line.quantity for line in lines] + choosing


def lines_for(
    tariff: Tariff, schedule: Schedule, index: int, riders: Collection[str], month: int, trace: Trace
) -> list[Line]:
    """The components of one bill. `riders` are the optional ones that it asks for."""
    every = components_of(tariff, schedule, index)
    if schedule.season.marginal:
        _require_joined([line for line in every if line.is_block])
    if undefined := [line.name for line in every if line.months == [] and _is_wanted(line, riders)]:
        raise TariffFaultError(refuse("component-season-undefined", name=undefined[0]))
    lines = [line for line in every if _applies(line, riders, month)]
    for name in riders:
        named = [line for line in every if line.name == name]
        if not named:
            raise InputError(refuse("rider-elsewhere", name=name))
        if not any(line in lines for line in named):
            text = say("out-of-season", name=name, month=month)
            trace.step("component", Decimal(0), text, f"{named[0].path}.months", label=name)
    if unasked := [line.name for line in every if not _is_wanted(line, riders)]:
        trace.note(say("no-rider-chosen", names=list(dict.fromkeys(unasked))))
    return lines


def price_for(line: Line, quantities: Quantities, trace: Trace) -> Priced:
    if len(line.prices) == 1 and not line.prices[0].limits:
        return line.prices[0]
    limits, names = [each.limits for each in line.prices], [each.name for each in line.prices]
    chosen = line.prices[_one(limits, names, line.name, quantities, quantities[USAGE])]
    met = [_met(each.limit, quantities) for each in chosen.limits]
    working = say("table", limits=met, name=chosen.name or line.name)
    trace.step("choice", chosen.name, working, *(each.path for each in chosen.limits), label=line.name)
    return chosen


def _is_wanted(line: Line, riders: Collection[str]) -> bool:
    return not line.optional or line.name in riders


def _applies(line: Line, riders: Collection[str], month: int) -> bool:
    return _is_wanted(line, riders) and (line.months is None or month in line.months)


def _require_joined(blocks: Sequence[Line]) -> None:
    """Each cubic metre must lie in exactly one block."""
    reached: Decimal | None = Decimal(0)
    for block in blocks:
        if (block.over or 0) != reached:
            raise TariffFaultError(refuse("blocks-not-joined", end=reached, start=block.over or Decimal(0)))
        reached = block.up_to


def _one(
    options: Sequence[Sequence[Bound]],
    names: Sequence[str | None],
    what: str | Message,
    quantities: Quantities,
    usage: Decimal,
) -> int:
    keys = dict.fromkeys(bound.limit.quantity for bounds in options for bound in bounds)
    values = {key: usage if key == USAGE else quantities[key] for key in keys}
    found = [
        index
        for index, bounds in enumerate(options)
        if all(bound.limit.holds(values[bound.limit.quantity]) for bound in bounds)
    ]
    if len(found) == 1:
        return found[0]
    at = [say("valued", name=quantities.label(key), value=shown(value)) for key, value in values.items()]
    if found:
        raise TariffFaultError(
            refuse("limits-overlap", what=what, values=at, names=[names[i] or i + 1 for i in found])
        )
    raise TariffFaultError(refuse("limits-gap", what=what, values=at))


def _met(limit: Limit, quantities: Quantities) -> Message:
    """As in "負荷率 65 ≤ 70 < 75"."""
    template = "{0} < " * (limit.over is not None) + "{1} ≤ " * (limit.at_least is not None) + "{2}"
    template += " ≤ {3}" * (limit.up_to is not None) + " < {4}" * (limit.below is not None)
    value = shown(quantities[limit.quantity])
    formula = Formula(template, limit.over, limit.at_least, value, limit.up_to, limit.below)
    return say("valued", name=quantities.label(limit.quantity), value=formula)
