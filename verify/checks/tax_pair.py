"""A price printed with and without tax is one price: with tax = without × (1 + rate), to the last digit.

Allowing any rounding would hide a slip in the last digit, so all pairs must follow one convention.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal
from functools import partial
from typing import Any

from extract.reading import Reading
from tariffs import law
from tariffs.components import Line, printed_prices
from tariffs.messages import Message
from tariffs.model import Tariff
from tariffs.taxation import percent, tax_rate_of
from verify.checks.figures import last_place, price_names, repeats_first_block, table_of, yen
from verify.checks.limits import fits
from verify.checks.reporter import Reporter
from verify.result import Result

# One pair that departs from custom is as likely a slip as a convention.
FEWEST_WITNESSES = 2

_LEGAL_RATES = [rate for _, rate in reversed(law.RISES)]


@dataclass(frozen=True, slots=True, eq=False)
class Pair:
    line: Line
    path: str
    incl: Decimal
    excl: Decimal

    def with_tax(self, rate: Decimal, mode: str = ROUND_DOWN) -> Decimal:
        return (self.excl * (1 + rate)).quantize(last_place(self.incl), mode)

    def without_tax(self, rate: Decimal, mode: str = ROUND_UP) -> Decimal:
        return (self.incl / (1 + rate)).quantize(last_place(self.excl), mode)


Convention = Callable[[Pair, Decimal], bool]


def _taxed(mode: str, pair: Pair, rate: Decimal) -> bool:
    return pair.with_tax(rate, mode) == pair.incl


def _untaxed(mode: str, pair: Pair, rate: Decimal) -> bool:
    return pair.without_tax(rate, mode) == pair.excl


def _padded(pair: Pair, rate: Decimal) -> bool:
    """Cut, then printed with zeros: 1,234.00 for 1,234.20."""
    return (pair.excl * (1 + rate)).quantize(last_place(pair.incl.normalize()), ROUND_DOWN) == pair.incl


_MODES = (ROUND_DOWN, ROUND_HALF_UP, ROUND_UP)
_CONVENTIONS: list[Convention] = [partial(way, mode) for way in (_taxed, _untaxed) for mode in _MODES]
_CONVENTIONS.append(_padded)
_CUSTOM = _CONVENTIONS[0]


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    pairs = list(_pairs(reading.tariff))
    if not pairs:
        yield report.inapplicable("no-pairs")
        return
    rate = tax_rate_of(reading.tariff)
    if rate is None:
        rate = max(_LEGAL_RATES, key=lambda rate: sum(_could_be(pair, rate) for pair in pairs))
        yield report.note("inferred", rate=percent(rate))
    convention = _convention(pairs, rate)
    is_evident = convention is not _CUSTOM or any(
        pair.incl == pair.with_tax(rate) != pair.with_tax(rate, ROUND_HALF_UP) for pair in pairs
    )
    for pair in pairs:
        yield _judge(report, pair, rate, is_sound=convention(pair, rate), may_be_rounded=not is_evident)


def _pairs(tariff: Tariff) -> Iterator[Pair]:
    for line, path, price in printed_prices(tariff):
        if price.incl is not None and price.excl is not None and not repeats_first_block(tariff, path):
            yield Pair(line, path, price.incl, price.excl)


def _could_be(pair: Pair, rate: Decimal) -> bool:
    return any(_taxed(mode, pair, rate) for mode in _MODES)


def _convention(pairs: list[Pair], rate: Decimal) -> Convention:
    best = max(_CONVENTIONS, key=lambda convention: sum(convention(pair, rate) for pair in pairs))
    witnesses = {(p.incl, p.excl) for p in pairs if best(p, rate) and not _CUSTOM(p, rate)}
    return best if len(witnesses) >= FEWEST_WITNESSES else _CUSTOM


def _judge(report: Reporter, pair: Pair, rate: Decimal, *, is_sound: bool, may_be_rounded: bool) -> Result:
    fields = [f"{pair.path}.incl", f"{pair.path}.excl"]
    exact, expected = pair.excl * (1 + rate), pair.with_tax(rate)
    if expected == pair.incl and not is_sound:  # cut, in a document that rounds
        expected = pair.with_tax(rate, ROUND_UP)
    figures: dict[str, Any] = {
        **price_names(report.tariff, pair.line, pair.path),
        "incl": pair.incl,
        "excl": pair.excl,
        "rate": percent(rate),
        "sum": f"{pair.excl:,f} × {1 + rate} = {yen(exact):,f}",
        "expected": expected,
        "difference": abs(pair.incl - expected),
    }
    if is_sound:
        return report.passed("agrees", *fields, **figures)
    if may_be_rounded and exact % last_place(pair.incl) and any(way(pair, rate) for way in _CONVENTIONS):
        return report.warning("rounded", *fields, **figures)
    if other := next((each for each in _LEGAL_RATES if each != rate and _could_be(pair, each)), None):
        return report.error("old-rate", *fields, other=percent(other), **figures)
    suspect = _suspect(report, pair, rate)
    fields = fields[::-1] if suspect.key == "excl-wrong" else fields
    return report.error("differs", *fields, suspect=suspect, **figures)


def _suspect(report: Reporter, pair: Pair, rate: Decimal) -> Message:
    """The side on which the table fails to meet its neighbours is the wrong one."""
    (schedule, index), charge = table_of(report.tariff, pair.path), pair.line.charge
    incl_meets = excl_meets = False
    if schedule and index is not None and charge and not schedule.season.marginal:
        meets = partial(fits, schedule.season.bands, index)
        incl_meets, excl_meets = meets("incl", charge, pair.incl), meets("excl", charge, pair.excl)
    key = "either-wrong" if incl_meets == excl_meets else "excl-wrong" if incl_meets else "incl-wrong"
    return report.say(key, incl=pair.with_tax(rate), excl=pair.without_tax(rate))
