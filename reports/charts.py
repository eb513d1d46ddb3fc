"""What the charts show: bills against usage, a broken limit close up, and unit rates against fuel price."""

from decimal import Decimal

from reports.example import reading_day
from reports.labels import table_label
from reports.plot import Plot, Point, Series
from tariffs import paths, wording
from tariffs.adjusting import Adjuster
from tariffs.bill import Trace
from tariffs.errors import YakkanError
from tariffs.messages import Catalogue
from tariffs.model import Band, Plan, Schedule, Side, Tariff
from tariffs.naming import band_name
from tariffs.request import AveragePrice, BaseRates, Request
from tariffs.taxation import tax_rate
from verify.result import Result

say = Catalogue("reports/charts")

PAST_LAST_LIMIT = Decimal("1.5")
HOUSEHOLD_USAGE, BUSINESS_USAGE = Decimal(100), Decimal(2000)  # m³ shown where there is no limit
WIDE_RANGE = 8  # the last limit over the first, from which small usages get a chart of their own
STEP_SHARE = Decimal("0.6")  # of the usage that costs as much as a step: how far a close-up reaches
FUEL_RANGE = (Decimal("0.5"), Decimal("1.6"), Decimal("1.15"))  # of the base, the base and the cap
MOST_LINES = 6
STAIR_POINTS = 160  # on a rate that moves in steps, or has a dead band
VISIBLE_STEP = 1  # yen


def _side(tariff: Tariff) -> Side:
    return tariff.tax.basis or "incl"


def _charge(band: Band, side: Side, usage: Decimal) -> Point | None:
    basic, unit = band.price("basic", side), band.price("unit", side)
    return None if basic is None or unit is None or band.limits_missing else (usage, basic + unit * usage)


def _stroke(band: Band, side: Side, start: Decimal, end: Decimal) -> list[list[Point]]:
    first, last = _charge(band, side, start), _charge(band, side, end)
    return [[first, last]] if first and last and start < end else []


def bill_charts(tariff: Tariff) -> list[Plot]:
    return [plot for plan in tariff.plans for plot in _plan_charts(tariff, plan)]


def _plan_charts(tariff: Tariff, plan: Plan) -> list[Plot]:
    """Each table is drawn over its printed limits, so a gap or an overlap shows as one."""
    bands = [band for season in plan.seasons for band in season.bands]
    limits = sorted({limit for band in bands for limit in (band.over, band.up_to) if limit and limit > 0})
    usual = BUSINESS_USAGE if any(band.flow for band in bands) else HOUSEHOLD_USAGE
    ends = [limits[-1] * PAST_LAST_LIMIT if limits else usual]
    if limits and limits[-1] > WIDE_RANGE * limits[0]:
        ends.insert(0, max(each for each in limits if each <= WIDE_RANGE * limits[0]) * PAST_LAST_LIMIT)
    return [plot for end in ends if (plot := _bills(tariff, plan, limits, end))]


def _bills(tariff: Tariff, plan: Plan, limits: list[Decimal], end: Decimal) -> Plot | None:
    side = _side(tariff)
    series = []
    for season in plan.seasons:
        spans = [(band, band.over or Decimal(0), min(band.up_to or end, end)) for band in season.bands]
        if strokes := [stroke for band, low, high in spans for stroke in _stroke(band, side, low, high)]:
            series.append(Series(season.name, [*strokes, [(Decimal(0), Decimal(0))]]))
    if not series:
        return None
    title = say("chart-bills", plan=plan.name or say("all-tables"), end=end.normalize() + 0)
    rules = [(limit, limit) for limit in limits if limit < end]
    return Plot(title, say("axis-usage"), say(f"axis-charge-{side}"), series, rules)


def close_up(tariff: Tariff, result: Result) -> Plot | None:
    """For a finding on continuity, whose first two fields are the bands that fail to meet."""
    if result.check != "band-continuity":
        return None
    found = [
        (schedule, band)
        for field in result.fields[:2]
        for schedule in tariff.schedules()
        for index, band in enumerate(schedule.season.bands)
        if paths.within(field, schedule.band_path(index))
    ]
    if len(found) != 2 or not (limit := found[0][1].up_to):
        return None
    (schedule, lower), (_, upper), side = *found, _side(tariff)
    before, after = _charge(lower, side, limit), _charge(upper, side, limit)
    if not before or not after or before == after:
        return None
    step = after[1] - before[1]
    slope = max(abs(band.price("unit", side) or Decimal(1)) for band in (lower, upper))
    reach = min(abs(step) / slope / STEP_SHARE, abs(limit))
    series = [
        Series(band_name(lower), _stroke(lower, side, limit - reach, limit)),
        Series(band_name(upper), _stroke(upper, side, limit, limit + reach)),
    ]
    title = say("chart-limit", limit=limit, name=schedule.label)
    size = wording.say("yen", value=f"{step:+,.2f}".replace("-", "−"))
    rules = [(limit, wording.say("cubic-metres", value=limit))]
    return Plot(title, say("axis-usage"), say(f"axis-charge-{side}"), series, rules, (before, after, size))


def fuel_chart(tariff: Tariff, schedule: Schedule) -> Plot | None:
    """The calculator's own rates, at the prices where the line bends. None if it refuses the formula."""
    rule, side, day = tariff.adjustment_for(schedule)[0], _side(tariff), reading_day(tariff, schedule)
    if not rule or not rule.base_price:
        return None
    base, cap = rule.base_price, rule.cap
    lowest, highest, past_cap = FUEL_RANGE
    prices = [base * lowest, base, *((cap, cap * past_cap) if cap else (base * highest,))]
    step = rule.above and rule.above.amount_rounding
    if rule.dead_band or rule.move_cap or (step and step.unit >= VISIBLE_STEP):
        between = (prices[0] + (prices[-1] - prices[0]) * n / STAIR_POINTS for n in range(STAIR_POINTS))
        prices = sorted({*prices, *(round(each, 0) for each in between)})
    tax = tax_rate(tariff, Request(Decimal(0), day, BaseRates()), Trace())
    adjuster = Adjuster(tariff, schedule, day, tax, Trace())
    try:
        series = [
            Series(
                table_label(schedule, index) if schedule.season.marginal or band.limits else band_name(band),
                [[(p, adjuster.rate(rate, "", adjuster.movement(AveragePrice(p)))) for p in prices]],
            )
            for index, band in enumerate(schedule.season.bands[:MOST_LINES])
            if (rate := band.price("unit", side)) is not None
        ]
    except YakkanError:
        return None
    rules = [(base, say("chart-base", value=base)), *([(cap, say("chart-cap", value=cap))] if cap else [])]
    title = say("chart-fuel-of", name=schedule.label) if schedule.label else say("chart-fuel")
    return Plot(title, say("axis-fuel"), say(f"axis-rate-{side}"), series, rules) if series else None
