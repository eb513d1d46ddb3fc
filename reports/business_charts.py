"""Bills against usage, for a tariff with components, marginal blocks or tables that other quantities pick."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from reports import charts, labels
from reports.business import say
from reports.charts import BUSINESS_USAGE, HOUSEHOLD_USAGE, MOST_LINES, PAST_LAST_LIMIT
from reports.example import reading_day
from reports.plot import Plot, Point, Series
from tariffs import naming
from tariffs.bill import shown
from tariffs.component_model import MONTH, USAGE, Price
from tariffs.components import Line, components_of
from tariffs.messages import Message
from tariffs.model import Plan, Schedule, Tariff
from tariffs.wording import valued
from verify.checks.figures import may_be_marginal
from verify.customers import Customer, customers

_ZERO = Decimal(0)
_POINTS = 40  # on a line that a minimum charge bends


@dataclass(frozen=True, slots=True)
class Chart:
    """A plan's chart with what it assumes, or the reason why it has none."""

    plot: Plot | None
    notes: list[Message]


def bill_charts(tariff: Tariff) -> list[Chart]:
    return [_chart(tariff, plan) for plan in tariff.plans]


def _chart(tariff: Tariff, plan: Plan) -> Chart:
    name, side = plan.name or charts.say("all-tables"), tariff.tax.basis or "incl"
    schedules = [each for each in tariff.schedules() if each.plan is plan]
    if any(may_be_marginal(tariff, each) and not each.season.marginal for each in schedules):
        return Chart(None, [say("no-chart-marginal", plan=name)])
    bands = [band for season in plan.seasons for band in season.bands]
    limits = sorted({limit for band in bands for limit in (band.over, band.up_to) if limit and limit > 0})
    is_large = any(band.flow or band.limits for band in bands)
    end = limits[-1] * PAST_LAST_LIMIT if limits else BUSINESS_USAGE if is_large else HOUSEHOLD_USAGE
    series: dict[tuple[str, str], Series] = {}
    assumed: dict[tuple[str, Decimal], None] = {}
    months: dict[int, None] = {}
    for schedule in schedules:
        month = reading_day(tariff, schedule).month
        customer_of = {
            tuple(x.bands[0].limits): x for x in customers(tariff, schedule, derives=False) if x.bands
        }
        for index, band in enumerate(schedule.season.bands):
            every = [line for line in components_of(tariff, schedule, index) if not line.optional]
            lines = [line for line in every if line.months is None or month in line.months]
            values = _values(customer_of[tuple(band.limits)], lines)
            prices = [(line.prices[0].price or Price()).on(side) for line in lines]
            if None in prices or band.limits_missing or any(value < 0 for value in values.values()):
                return Chart(None, [say("no-chart-prices", plan=name)])
            assumed |= dict.fromkeys(values.items())
            months |= {month: None} if any(line.months for line in every) else {}
            priced = [(line, price or _ZERO) for line, price in zip(lines, prices, strict=True)]
            stroke = list(_points(priced, values, band.over or _ZERO, min(band.up_to or end, end)))
            # A matrix may give one table in several cells.
            key = schedule.path, band.name if band.name and band.limits and not limits else repr(band.limits)
            series.setdefault(key, Series(_label(schedule, index), [[(_ZERO, _ZERO)]])).strokes.append(stroke)
    if not series:
        return Chart(None, [say("no-chart-prices", plan=name)])
    notes = [say("chart-values", values=[valued(tariff, *each) for each in assumed])] * bool(assumed)
    notes += [say("chart-months", months=[naming.month(each) for each in months])] * bool(months)
    notes += [say("chart-tables")] * any(band.limits for band in bands)
    notes += [say("chart-first", shown=MOST_LINES, count=len(series))] * (len(series) > MOST_LINES)
    title = charts.say("chart-bills", plan=name, end=end.normalize() + 0)
    axes = charts.say("axis-usage"), charts.say(f"axis-charge-{side}")
    return Chart(Plot(title, *axes, [*series.values()][:MOST_LINES], [(x, x) for x in limits]), notes)


def _values(customer: Customer, lines: Sequence[Line]) -> dict[str, Decimal]:
    """Those that the amounts depend on. A part of the usage is zero, since the line starts at no usage."""
    keys = [line.quantity for line in lines]
    keys += [bound.limit.quantity for line in lines for bound in line.prices[0].limits]
    return {
        key: _ZERO if key in customer.parts_of_usage else shown(customer.value_of(key, customer.values))
        for key in keys
        if key not in (MONTH, USAGE)
    }


def _label(schedule: Schedule, index: int) -> Message | str | None:
    if not schedule.season.bands[index].limits:
        return schedule.season.name
    table = labels.table_label(schedule, index)
    return say("season-table", season=schedule.season.name, table=table) if schedule.season.name else table


def _points(
    priced: Sequence[tuple[Line, Decimal]], values: dict[str, Decimal], start: Decimal, end: Decimal
) -> Iterator[Point]:
    bends = {x for line, _ in priced if line.quantity == USAGE for x in (line.over, line.up_to) if x}
    if any(line.part == "minimum" for line, _ in priced):
        bends |= {start + (end - start) * n / _POINTS for n in range(_POINTS)}
    for usage in sorted({start, end} | {each for each in bends if start < each < end}):
        at = values | {MONTH: Decimal(1), USAGE: usage}
        sums = dict.fromkeys(("basic", "volume", "minimum", "extra"), _ZERO)
        for line, price in priced:
            sums[line.part] += price * line.share_of(at[line.quantity]) * (-1 if line.deducted else 1)
        yield usage, max(sums["basic"] + sums["volume"], sums["minimum"]) + sums["extra"]
