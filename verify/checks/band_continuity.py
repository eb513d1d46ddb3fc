"""Neighbouring tables give the same bill at their limit.

The whole month's usage picks one table, so tables are designed to meet. A step is how a slip in a price
shows; a bill that falls as usage rises is never intended. Marginal blocks, tables that other quantities
pick, and rates under one basic charge are not designed so.
"""

import re
from collections.abc import Iterator
from decimal import Decimal

from extract.reading import Reading
from tariffs.messages import Message
from tariffs.model import Charge, Schedule, Side, Tariff, other_side
from tariffs.taxation import tax_rate_of
from verify.checks.figures import (
    SEN,
    band_name,
    last_place,
    may_be_marginal,
    price_name,
    side_name,
    within,
    yen,
)
from verify.checks.limits import Limit, fits, limit_above
from verify.checks.reporter import Reporter
from verify.result import Result, Status

ROUND_CHARGE = Decimal(100)

_CHARGES: tuple[Charge, ...] = ("basic", "unit")
_LP = re.compile("LP|プロパン|液化石油")


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    tariff, side = reading.tariff, reading.tariff.tax.basis or "incl"
    banded = [schedule for schedule in tariff.schedules() if len(schedule.season.bands) > 1]
    if not banded:
        yield report.inapplicable("one-band") if tariff.plans else report.undecided("no-rates")
    for schedule in banded:
        bands = schedule.season.bands
        lower = [i for i in range(len(bands) - 1) if bands[i].limits == bands[i + 1].limits]
        if key := _why_apart(tariff, schedule, side) if lower else "other-quantities":
            skip = report.undecided if key == "maybe-marginal" else report.inapplicable
            yield skip(key, f"{schedule.path}.bands", within=within(schedule))
        else:
            yield from (_judge(report, schedule, index, side) for index in lower)


def _why_apart(tariff: Tariff, schedule: Schedule, side: Side) -> str | None:
    """Why the tables are not meant to meet, if they are not."""
    bands = schedule.season.bands
    if may_be_marginal(tariff, schedule):
        return "marginal" if schedule.season.marginal else "maybe-marginal"
    if all(band.no_basic for band in bands):
        return "one-basic"
    first, *others = {band.price("basic", side) for band in bands}
    if others or first is None:
        return None
    # Two equal basic charges may be a slip, unless the figure is printed once or the gas is LP.
    rule = tariff.adjustment_for(schedule)[0]
    places = {
        tariff.provenance.fields.get(f"{schedule.band_path(i)}.basic.{side}") for i in range(len(bands))
    }
    is_printed_once = len(places) == 1 and any(at and at.box for at in places)
    is_lp = (rule and rule.is_for_lp) or _LP.search(tariff.title or "")
    return "one-basic" if len(bands) > 2 or is_printed_once or is_lp else None


def _judge(report: Reporter, schedule: Schedule, index: int, side: Side) -> Result:
    tariff, bands = report.tariff, schedule.season.bands
    fields = schedule.band_path(index), schedule.band_path(index + 1)
    names = {"lower": band_name(schedule, index), "upper": band_name(schedule, index + 1)}
    limit = limit_above(bands, index, side)
    if limit is None:
        return report.inapplicable("incomparable", *fields, within=within(schedule), **names)
    last = bands[index].up_to or Decimal(0)
    before, after = limit.lower.bill(last), limit.upper.bill(last + tariff.step)
    status, key = _verdict(tariff, schedule, limit, falls=int(after) < int(before))
    suspect = None if limit.meets else _suspect(tariff, schedule, index, side)
    prices = [f"{band}.{charge}.{side}" for band in reversed(fields) for charge in _CHARGES]
    places = map(tariff.provenance.fields.get, [suspect[0], *prices] if suspect else prices)
    crossover = limit.crossover
    return report.result(
        status,
        key,
        *fields,
        at=[at for at in places if at],
        within=within(schedule),
        usage=limit.usage,
        step=yen(abs(limit.step)),
        direction=report.say("up" if limit.step > 0 else "down"),
        side=side_name(side),
        tolerance=yen(limit.tolerance),
        crossing=report.say("parallel" if crossover is None else "crossing", usage=round(crossover or 0, 2)),
        sums=report.say("sums", **names, **_sums(limit)),
        fall=report.say("fall", last=last, before=yen(before), next=last + tariff.step, after=yen(after)),
        suspect=report.say("suspect", **suspect[1]) if suspect else "",
        **names,
    )


def _verdict(tariff: Tariff, schedule: Schedule, limit: Limit, *, falls: bool) -> tuple[Status, str]:
    if falls:
        return "error", "falls"
    if limit.meets:
        return "pass", "meets"
    if _is_as_near_as_round_charges_allow(tariff, schedule, limit):
        return "note", "round-charges"
    return "warning", "coarse" if abs(limit.step) < limit.rounding else "steps"


def _is_as_near_as_round_charges_allow(tariff: Tariff, schedule: Schedule, limit: Limit) -> bool:
    """With all basic charges in hundreds of yen before tax, only rates and whole limits can be tuned."""
    side = tariff.tax.basis or "incl"
    hundred = ROUND_CHARGE * (1 + (tax_rate_of(tariff) or 0) if side == "incl" else 1)
    are_round = all((band.price("basic", side) or 0) % hundred == 0 for band in schedule.season.bands)
    crosses_before_next_reading = 0 < limit.step < (limit.lower.unit - limit.upper.unit) * tariff.step
    is_nearest = crosses_before_next_reading or abs(limit.step) < limit.rounding
    return are_round and is_nearest and abs(limit.step) < min(ROUND_CHARGE, limit.rate_slip) / 2


def _sums(limit: Limit) -> dict[str, object]:
    lines = {"a": limit.lower, "b": limit.upper}
    return {
        name: f"{line.basic:,f} + {line.unit:,f} × {limit.usage:,f} = {yen(line.bill(limit.usage)):,f}"
        for name, line in lines.items()
    }


def _suspect(
    tariff: Tariff, schedule: Schedule, index: int, side: Side
) -> tuple[str, dict[str, Message | Decimal]] | None:
    """The one price that, changed alone, mends both limits of its band, or mends a limit and its tax pair."""
    bands = schedule.season.bands
    for each in (index, index + 1):
        for charge in _CHARGES:
            printed = bands[each].price(charge, side) or Decimal(0)
            values = (value.quantize(last_place(printed)) for value in _hints(tariff, schedule, each, charge))
            fitting = [value for value in values if value >= 0 and fits(bands, each, side, charge, value)]
            if fitting:
                value = min(fitting, key=lambda value: _slips(printed, value))
                name = price_name(schedule, each, charge)
                field = f"{schedule.band_path(each)}.{charge}.{side}"
                return field, {"price": name, "printed": printed, "value": value}
    return None


def _hints(tariff: Tariff, schedule: Schedule, index: int, charge: Charge) -> Iterator[Decimal]:
    """Values to try for a price: what its twin implies, and what each of two broken limits implies."""
    bands, side = schedule.season.bands, tariff.tax.basis or "incl"
    twin, rate = bands[index].price(charge, other_side(side)), tax_rate_of(tariff)
    if twin is not None and rate is not None:
        yield twin * (1 + rate) if side == "incl" else twin / (1 + rate)
    below, above = limit_above(bands, index - 1, side), limit_above(bands, index, side)
    if below and above and below.usage and above.usage and not (below.meets or above.meets):
        printed = bands[index].price(charge, side) or Decimal(0)
        for step, usage in ((-below.step, below.usage), (above.step, above.usage)):
            change = step if charge == "basic" else step / usage
            yield from (printed + round(change, places) for places in (-2, -1, 0, 1))
            yield printed + change.quantize(SEN)


def _slips(printed: Decimal, value: Decimal) -> int:
    """How many digits differ: of the values that fit, the nearest in print is the likeliest."""
    return sum(a != b for a, b in zip(f"{printed:040f}", f"{value:040f}", strict=False))
