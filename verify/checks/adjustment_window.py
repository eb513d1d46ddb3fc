"""Each reading month has one window of fuel prices, and all lie equally far back, 前年 and 当年 included."""

from collections import Counter
from collections.abc import Iterator

from extract.reading import Reading
from tariffs import custom
from tariffs.messages import Message
from tariffs.model import ALL_MONTHS, Window
from verify.checks.figures import adjustments, month_name
from verify.checks.reporter import Reporter
from verify.result import Result

_YEARS = {-1: "last-year", 0: "this-year", 1: "next-year"}


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    rules = {path: found for path, found in adjustments(reading.tariff).items() if found[0].windows}
    if not rules:
        to = None if reading.general else reading.tariff.deferred_to("adjustment")
        yield report.skipped("deferred" if to else "no-windows", to=to)
    for path, (rule, schedules) in rules.items():
        billed = [m for m in ALL_MONTHS if not schedules or any(each.season.covers(m) for each in schedules)]
        yield from _judge(report, rule.windows, f"{path}.windows", billed)


def _judge(report: Reporter, windows: list[Window], path: str, billed: list[int]) -> Iterator[Result]:
    counts = Counter(window.lags for window in windows)
    first, last = max(counts, key=lambda lags: (counts[lags], lags == custom.WINDOW_LAGS))
    faults = []
    for month in ALL_MONTHS:
        own = {f"{path}.{index}": window for index, window in enumerate(windows) if window.month == month}
        found = [_span(report, window) for window in own.values()]
        is_sound = [window.lags for window in own.values()] == [(first, last)]
        if is_sound or not (own or month in billed) or max(abs(first), abs(last)) > 96:
            continue
        key = "missing" if not own else "twice" if len(own) > 1 else "shifted"
        right = _span(report, Window.lagging(month, first, last))
        name = month_name(month)
        faults.append(
            report.error(key, *own or [path], month=name, found=found, right=right, first=first, last=last)
        )
    yield from faults
    usual_first, usual_last = custom.WINDOW_LAGS
    if not first >= last > 0:
        yield report.error("impossible", path, first=first, last=last)
    elif (first, last) != custom.WINDOW_LAGS:
        judge = report.note if first - last == usual_first - usual_last else report.warning
        yield judge("unusual", path, first=first, last=last, usual_first=usual_first, usual_last=usual_last)
    elif not faults:
        yield report.passed("regular", path, count=len(windows), first=first, last=last)


def _span(report: Reporter, window: Window) -> Message:
    start, end = (
        report.say(_YEARS.get(year, "other-year"), month=month_name(month), year=year)
        for year, month in ((window.from_year, window.from_month), (window.to_year, window.to_month))
    )
    return report.say("span", start=start, end=end)
