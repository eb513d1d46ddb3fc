"""Hypothesis looks for a disagreement among valid inputs, and shrinks what it finds."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from random import Random
from tempfile import TemporaryDirectory

import hypothesis
from hypothesis import configuration
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample

from tariffs.request import Pricing, Request
from verify.vectors import deadlines, fuel, periods
from verify.vectors.market import priced_at
from verify.vectors.setting import Setting

_NEAR_LIMIT = 3
_MOST_USAGE = 10_000
_MOST_FLOW = 500
_MOST_DAYS_TO_BILL = 14
_MOST_DAYS_TO_PAY = 120
_LONGEST_PERIOD = 70
_DEAREST = 3  # times the base price


def search(
    settings: Sequence[Setting], disagrees: Callable[[Request], bool], tries: int, seed: int
) -> Request | None:
    options = hypothesis.settings(
        max_examples=tries,
        database=None,
        deadline=None,
        derandomize=False,
        phases=(hypothesis.Phase.generate, hypothesis.Phase.shrink),
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    with _scratch_home():
        try:
            return hypothesis.find(_requests(settings), disagrees, settings=options, random=Random(seed))
        except NoSuchExample:
            return None


@contextmanager
def _scratch_home() -> Iterator[None]:
    """Hypothesis keeps caches in `.hypothesis` in the working folder, which is the user's."""
    before = vars(configuration).get("__hypothesis_home_directory")
    with TemporaryDirectory(prefix="yakkan-", ignore_cleanup_errors=True) as folder:
        configuration.set_hypothesis_home_dir(folder)
        try:
            yield
        finally:
            configuration.set_hypothesis_home_dir(before)


@st.composite
def _requests(draw: st.DrawFn, settings: Sequence[Setting]) -> Request:
    """Only inputs of kinds that the vectors have too. Each choice shrinks toward leaving an input out."""
    setting = settings[draw(st.integers(0, len(settings) - 1))]
    tariff, without = setting.tariff, setting.without
    end = setting.calendar.day(draw(st.sampled_from(setting.months)), draw(st.integers(1, 31)))
    takes_series = fuel.takes_series(setting) and draw(st.booleans())
    pricing = fuel.series(setting, end) if takes_series else draw(_pricings(setting))
    request = setting.request(draw(_usages(setting)), period_end=end, pricing=pricing)
    if setting.is_beyond_bands:
        values = {key: draw(_near(value)) for key, value in setting.customer.values.items()}
        request = setting.customer.fill(request, values)
    elif request.contract_flow:
        request = replace(request, contract_flow=Decimal(draw(st.integers(1, _MOST_FLOW))))
    if len(setting.discounts) > 0 and draw(st.booleans()):
        chosen = [draw(st.sampled_from(setting.discounts))]
        if chosen[0] in setting.combinable and tariff.combination:
            chosen = [each for each in setting.combinable if each in chosen or draw(st.booleans())]
        request = replace(request, discounts=tuple(each.name for each in chosen))
    if riders := [name for name in setting.riders if draw(st.booleans())]:
        request = replace(request, discounts=(*request.discounts, *riders))
    if (
        (kinds := periods.stated_kinds(tariff.proration))
        and "proration" not in without
        and draw(st.booleans())
    ):
        start = max(end - timedelta(days=draw(st.integers(0, _LONGEST_PERIOD))), tariff.effective or date.min)
        request = replace(request, period_start=start, period_kind=draw(st.sampled_from(list(kinds))))
    if "payment" in without:
        return request
    if deadlines.takes_paid_on(tariff) and draw(st.booleans()):
        billed = end + timedelta(days=draw(st.integers(0, _MOST_DAYS_TO_BILL)))
        paid = billed + timedelta(days=draw(st.integers(0, _MOST_DAYS_TO_PAY)))
        return replace(request, billed_on=None if billed == end else billed, paid_on=paid)
    return replace(request, late=tariff.payment.late_rate is not None and draw(st.booleans()))


def _near(value: Decimal) -> st.SearchStrategy[Decimal]:
    return st.integers(-int(value), 3 * int(value) + _NEAR_LIMIT).map(lambda more: value + more)


def _usages(setting: Setting) -> st.SearchStrategy[Decimal]:
    step = setting.tariff.step
    limits = [int(band.up_to / step) for band in setting.bands if band.up_to]
    return st.one_of(
        st.integers(0, int(2 * setting.large_usage / step)),
        st.integers(0, int(_MOST_USAGE / step)),
        *(st.integers(max(limit - _NEAR_LIMIT, 0), limit + _NEAR_LIMIT) for limit in limits),
    ).map(lambda steps: steps * step)


def _pricings(setting: Setting) -> st.SearchStrategy[Pricing]:
    rule, levels = setting.rule, setting.levels
    if rule is None:
        return st.integers(levels[0], levels[-1]).map(setting.pricing)
    cut, base = setting.average_rounding, setting.base_price
    lowest = int(levels[0] * setting.change_rounding.unit / cut.unit)
    units = st.integers(lowest, int(base * (_DEAREST - 1) / cut.unit))
    return units.map(lambda n: priced_at(rule, cut.apply(base + n * cut.unit)))
