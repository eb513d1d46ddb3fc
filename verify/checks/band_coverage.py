"""Every usage from zero up falls in exactly one table, and that table has its prices."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from extract.reading import Reading
from tariffs.model import Band, Charge, Schedule
from verify.checks.figures import band_name, within
from verify.checks.reporter import Reporter, say
from verify.result import Result

_ENDLESS = Decimal("Infinity")
_NEEDED: tuple[Charge, ...] = ("basic", "unit")


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    if not reading.tariff.plans:
        yield report.skipped("no-rates")
    for schedule in reading.tariff.schedules():
        faults = [*_incomplete(report, schedule), *_ranges(report, schedule)]
        count = len(schedule.season.bands)
        key = "covered" if count > 1 else "one-band"
        yield from faults or [
            report.passed(key, f"{schedule.path}.bands", within=within(schedule), count=count)
        ]


def _incomplete(report: Reporter, schedule: Schedule) -> Iterator[Result]:
    if not schedule.season.bands:
        yield report.error("no-bands", schedule.path, within=within(schedule))
    for index, band in enumerate(schedule.season.bands):
        path = schedule.band_path(index)
        names = {"within": within(schedule), "band": band_name(schedule, index)}
        if band.limits_missing:
            yield report.error("no-limits", path, **names)
        prices = {charge: (band.price(charge, "incl"), band.price(charge, "excl")) for charge in _NEEDED}
        if lacking := [say(charge) for charge, sides in prices.items() if sides == (None, None)]:
            yield report.error("no-prices", path, lacking=lacking, **names)


def _ranges(report: Reporter, schedule: Schedule) -> Iterator[Result]:
    bands, step = schedule.season.bands, report.tariff.step
    if not bands or any(band.limits_missing for band in bands):
        return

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
