"""Each reading month has one window of fuel prices, and all lie equally far back, 前年 and 当年 included."""

from collections import Counter
from collections.abc import Iterator

from extract.reading import Reading
from tariffs import custom
from tariffs.index_model import PriceIndex
from tariffs.messages import Message
from tariffs.model import ALL_MONTHS, Adjustment, Window
from verify.checks.deferral import no_adjustment
from verify.checks.figures import adjustments, month_name
from verify.checks.reporter import Reporter
from verify.result import Result

_YEARS = {-1: "last-year", 0: "this-year", 1: "next-year"}


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    every = adjustments(reading.tariff)
    rules = {path: found for path, found in every.items() if found[0].windows}
    indexes = {path: rule.index for path, (rule, _) in every.items() if rule.index and path not in rules}
    lagged = {path: index for path, index in indexes.items() if any(index.inputs.values())}
    for path, index in lagged.items():
        yield _lags(report, index, f"{path}.index")
    if reading.tariff.fixed_rates and not every:
        yield report.inapplicable("fixed-rates")
    elif not (rules or lagged):
        yield no_adjustment(reading, report, "no-windows")
    for path, (rule, schedules) in rules.items():
        billed = [m for m in ALL_MONTHS if not schedules or any(each.season.covers(m) for each in schedules)]
        yield from _judge(report, rule, f"{path}.windows", billed)


def _lags(report: Reporter, index: PriceIndex, path: str) -> Result:
    """Each market price of an LP index has its months."""
    if lacking := [report.say(f"index-{name}") for name, lags in index.inputs.items() if not lags]:
        return report.undecided("no-lags", path, lacking=lacking)
    lags = [report.say("lags", name=report.say(f"index-{name}"), lags=x) for name, x in index.inputs.items()]
    if any(len(set(each)) < len(each) for each in index.inputs.values()):
        return report.warning("lag-twice", path, lags=lags)
    return report.passed("lagged", path, lags=lags)


def _judge(report: Reporter, rule: Adjustment, path: str, billed: list[int]) -> Iterator[Result]:
    windows = rule.windows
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
    if not first >= last >= (0 if rule.index else 1):  # CP is set before its month begins
        yield report.error("impossible", path, first=first, last=last)
    elif (first, last) != custom.WINDOW_LAGS and not rule.is_for_lp:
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
