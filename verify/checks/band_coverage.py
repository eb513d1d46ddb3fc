"""Every bill has exactly one table and one price for each component, whatever quantities pick them."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from extract.reading import Reading
from tariffs.components import blocks_up_to, components_of, limits_of, stored_components
from tariffs.model import Band, Price, Schedule
from verify.checks import blocks
from verify.checks.figures import band_name, may_be_marginal, price_names, within
from verify.checks.reporter import Reporter, say
from verify.checks.selection import Selection
from verify.result import Result

_ENDLESS = Decimal("Infinity")


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    if not reading.tariff.plans:
        yield report.undecided("no-rates")
    for schedule in reading.tariff.schedules():
        incomplete = list(_incomplete(report, schedule))
        yield from incomplete
        yield from (each for each in _limits(report, schedule) if not incomplete or each.status != "pass")
    yield from _components(report)
    yield from blocks.of_components(report)


def _limits(report: Reporter, schedule: Schedule) -> list[Result]:
    bands, path = schedule.season.bands, f"{schedule.path}.bands"
    if not bands or any(band.limits_missing for band in bands):
        return []
    options = [limits_of(report.tariff, band, schedule.band_path(i)) for i, band in enumerate(bands)]
    names = [band_name(schedule, index) for index in range(len(bands))]
    faults: list[Result] = []
    if schedule.season.marginal:  # the blocks with the same other limits are one table
        firsts = [i for i, band in enumerate(bands) if all(x.limits != band.limits for x in bands[:i])]
        for first in firsts:
            same = [i for i, band in enumerate(bands) if band.limits == bands[first].limits]
            faults += blocks.of_usage(report, schedule, same)
        options = [[each for each in options[i] if ".limits." in each.path] for i in firsts]
        names = [names[i] for i in firsts]
    if any(band.limits for band in bands):
        found = Selection(report, options, names, path, within(schedule), report.say("a-table")).results()
        return faults + [each for each in found if not faults or each.status != "pass"]
    if not schedule.season.marginal:
        faults += _ranges(report, schedule)
    key = "one-band" if len(bands) == 1 else "in-blocks" if schedule.season.marginal else "covered"
    return faults or [report.passed(key, path, within=within(schedule), count=len(bands))]


def _components(report: Reporter) -> Iterator[Result]:
    for line in stored_components(report.tariff):
        for each in line.prices:
            if _is_missing(each.price):
                yield report.error("no-price", each.path, **price_names(report.tariff, line, each.path))
        if len(line.prices) > 1 or line.prices[0].limits:
            about = price_names(report.tariff, line, line.path)
            names = [each.name or say("nth-choice", number=n) for n, each in enumerate(line.prices, 1)]
            options, what = [each.limits for each in line.prices], report.say("a-price", name=about["price"])
            yield from Selection(
                report, options, names, f"{line.path}.choices", about["within"], what
            ).results()


def _is_missing(price: Price | None) -> bool:
    return price is None or (price.incl is None and price.excl is None)


def _incomplete(report: Reporter, schedule: Schedule) -> Iterator[Result]:
    if not schedule.season.bands:
        yield report.error("no-bands", schedule.path, within=within(schedule))
    for index, band in enumerate(schedule.season.bands):
        path = schedule.band_path(index)
        names = {"within": within(schedule), "band": band_name(schedule, index)}
        if band.limits_missing:
            yield report.error("no-limits", path, **names)
        # The basic charge of a marginal table may stand on its first block alone.
        first = next(iter(blocks_up_to(schedule, index)), 0)
        is_later_block = index != first and may_be_marginal(report.tariff, schedule)
        needed = [f"{path}.{charge}" for charge in (("unit",) if is_later_block else ("basic", "unit"))]
        lines = [line for line in components_of(report.tariff, schedule, index) if line.path in needed]
        if lacking := [say(line.name) for line in lines if _is_missing(line.prices[0].price)]:
            yield report.error("no-prices", path, lacking=lacking, **names)


def _ranges(report: Reporter, schedule: Schedule) -> Iterator[Result]:
    bands, step = schedule.season.bands, report.tariff.step

    def fault(key: str, *ends: tuple[int, str], **figures: Any) -> Result:
        fields = [f"{schedule.band_path(index)}.{end}" for index, end in ends]
        names = {"a": band_name(schedule, ends[0][0]), "b": band_name(schedule, ends[-1][0])}
        return report.error(key, *fields, within=within(schedule), **names, **figures)

    if empty := [i for i, band in enumerate(bands) if _first(band, step) > _last(band)]:
        yield from (
            fault("empty", (i, "up_to"), (i, "over"), over=bands[i].over, up_to=bands[i].up_to) for i in empty
        )
        return
    first, *rest = sorted(range(len(bands)), key=lambda i: _first(bands[i], step))
    if start := _first(bands[first], step):
        yield fault("misses-zero", (first, "over"), start=start)
    reach = first  # the band that reaches highest so far
    for index in rest:
        start, end = _first(bands[index], step), _last(bands[reach])
        ends = (reach, "up_to"), (index, "over")
        if start <= end:
            yield fault("overlap", *ends, usage=start, end=None if end == _ENDLESS else end, start=start)
        elif start > end + step:
            yield fault("gap", *ends, usage=end + step, end=end, start=start)
        if _last(bands[index]) >= end:
            reach = index
    if (end := _last(bands[reach])) != _ENDLESS:
        yield fault("closed", (reach, "up_to"), usage=end + step, end=end)


def _first(band: Band, step: Decimal) -> Decimal:
    """The smallest metered usage in a band."""
    return Decimal(0) if band.over is None or band.over < 0 else band.over - band.over % step + step


def _last(band: Band) -> Decimal:
    return _ENDLESS if band.up_to is None else band.up_to
