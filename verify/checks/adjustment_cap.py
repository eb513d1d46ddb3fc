"""The cap on the average fuel price lies above the base price, by custom at 1.6 times it."""

from collections.abc import Iterator
from decimal import Decimal

from extract.reading import Reading
from tariffs.rounding import rounding
from verify.checks.deferral import no_adjustment
from verify.checks.figures import adjustments
from verify.checks.reporter import Reporter
from verify.result import Result

CUSTOMARY_MULTIPLE = Decimal("1.6")
ROUND_CAP = Decimal(10_000)  # such a figure was chosen for itself, and is no slip from a multiple

_ROUNDINGS = (rounding(10, "half-up"), rounding(10))


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    rules = {path: rule for path, (rule, _) in adjustments(reading.tariff).items()}
    if reading.tariff.fixed_rates and not rules:
        yield report.inapplicable("fixed-rates")
    elif all(rule.cap is None for rule in rules.values()):
        has_formula = any(rule.above or rule.below for rule in rules.values())
        yield report.inapplicable("no-cap") if has_formula else no_adjustment(reading, report, "no-cap")
    for path, rule in rules.items():
        cap, base = rule.cap, rule.base_price
        if rule.is_for_lp and cap and base and cap > base:  # LP gas has no customary multiple
            yield report.passed("above-base", f"{path}.cap", f"{path}.base_price", cap=cap, base=base)
        elif cap is not None and base is not None and base > 0:
            yield _judge(report, path, cap, base)
        elif cap is not None:
            yield report.undecided("no-base", f"{path}.cap", cap=cap)


def _judge(report: Reporter, path: str, cap: Decimal, base: Decimal) -> Result:
    multiple, exact = round(cap / base, 1), base * CUSTOMARY_MULTIPLE
    expected = _ROUNDINGS[0].apply(exact)
    if cap <= base:
        judge, key = report.error, "below-base"
    elif cap not in (base * multiple, *(each.apply(base * multiple) for each in _ROUNDINGS)):
        judge, key = report.warning if cap % ROUND_CAP else report.note, "uncustomary"
    elif multiple == CUSTOMARY_MULTIPLE:
        judge, key = report.passed, "customary"
    else:
        judge, key = report.note, "other-multiple"
    return judge(
        key,
        f"{path}.cap",
        f"{path}.base_price",
        cap=cap,
        base=base,
        multiple=multiple,
        custom=CUSTOMARY_MULTIPLE,
        exact=exact,
        expected=expected,
        difference=abs(cap - expected),
        fitting_base=_ROUNDINGS[0].apply(cap / CUSTOMARY_MULTIPLE),
    )
