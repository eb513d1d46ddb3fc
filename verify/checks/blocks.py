"""Marginal limits join: each unit of a quantity is charged in exactly one block."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise

from tariffs.components import Line
from tariffs.model import Schedule
from verify.checks.figures import band_name, bills, price_names, within
from verify.checks.reporter import Reporter
from verify.result import Result, Status

_ZERO = Decimal(0)
_NUMBERING = re.compile(r"\(.*?\)|第?\d+(?:段階?目?)?|[A-Z]$")


def of_usage(report: Reporter, schedule: Schedule, indexes: Sequence[int]) -> Iterator[Result]:
    """The faults of a marginal table."""
    bands = schedule.season.bands

    def fault(key: str, *ends: tuple[int, str], **figures: Decimal | None) -> Result:
        fields = [f"{schedule.band_path(index)}.{end}" for index, end in ends]
        names = {"a": band_name(schedule, ends[0][0]), "b": band_name(schedule, ends[-1][0])}
        return report.error(key, *fields, within=within(schedule), unit=" m³", **names, **figures)

    if empty := [i for i in indexes if _is_empty(bands[i].over, bands[i].up_to)]:
        for i in empty:
            yield fault("empty-block", (i, "up_to"), (i, "over"), start=bands[i].over, end=bands[i].up_to)
        return
    order = sorted(indexes, key=lambda i: bands[i].over or 0)
    if start := bands[order[0]].over:
        yield fault("first-block", (order[0], "over"), start=start)
    for lower, upper in pairwise(order):
        end, start = bands[lower].up_to, bands[upper].over or _ZERO
        if key := _joint(end, start):
            yield fault(key, (lower, "up_to"), (upper, "over"), **_figures(end, start))
    if all(bands[i].up_to is not None for i in order):
        end = bands[order[-1]].up_to or _ZERO
        yield fault("closed", (order[-1], "up_to"), usage=end + report.tariff.step, end=end)


def of_components(report: Reporter) -> Iterator[Result]:
    """A component may be for a part of its quantity alone. Several on one quantity follow each other."""
    series: dict[tuple[str, ...], list[Line]] = {}
    for _, lines in bills(report.tariff):
        kinds: dict[object, list[Line]] = {}
        for line in lines:
            if not line.charge and (line.over is not None or line.up_to is not None):
                kind = line.quantity, line.deducted, line.optional and _stem(line), str(line.months)
                kinds.setdefault(kind, []).append(line)
        series |= {tuple(line.path for line in each): each for each in kinds.values()}
    for paths, lines in series.items():
        faults = list(_series(report, sorted(lines, key=lambda line: line.over or 0)))
        names = list(dict.fromkeys(line.name for line in lines))
        yield from faults or [report.passed("blocks-join", *paths, names=names)] * (len(lines) > 1)


def _series(report: Reporter, lines: Sequence[Line]) -> Iterator[Result]:
    def fault(status: Status, key: str, a: Line, b: Line, **figures: Decimal | None) -> Result:
        place = price_names(report.tariff, a, a.path)["within"]
        fields = f"{a.path}.up_to", f"{b.path}.over"
        return report.result(
            status, key, *fields, within=place, a=a.name, b=b.name, unit="", at=(), **figures
        )

    if empty := [line for line in lines if _is_empty(line.over, line.up_to)]:
        yield from (fault("error", "empty-block", x, x, start=x.over, end=x.up_to) for x in empty)
        return
    for lower, upper in pairwise(lines):
        end, start = lower.up_to, upper.over or _ZERO
        # Charges of different names may be meant to add up.
        is_one_charge = _stem(lower) == _stem(upper)
        if (key := _joint(end, start)) and (is_one_charge or end is not None):
            yield fault("error" if is_one_charge else "warning", key, lower, upper, **_figures(end, start))


def _stem(line: Line) -> str:
    return _NUMBERING.sub("", line.name)


def _is_empty(over: Decimal | None, up_to: Decimal | None) -> bool:
    return up_to is not None and (over or 0) >= up_to


def _joint(end: Decimal | None, start: Decimal) -> str | None:
    if end is None:
        return "endless-block"
    return None if end == start else "block-gap" if end < start else "block-overlap"


def _figures(end: Decimal | None, start: Decimal) -> dict[str, Decimal | None]:
    return {"end": end, "start": start, "size": None if end is None else abs(start - end)}
