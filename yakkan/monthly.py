"""The public `rates`: each month's adjusted unit rates, and a notice checked against them."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import overload

from extract.reading import Reading
from tariffs.adjusting import month_text
from tariffs.bill import Unsettled
from tariffs.errors import InputError, YakkanError
from tariffs.io import cells
from tariffs.messages import Lang, Message
from tariffs.prices import read_prices
from tariffs.request import YearMonth
from verify.notices.monthly import monthly_rates, months_served, require_adjustment, say, unreviewed_in
from verify.notices.summary import NoticeSummary
from yakkan import inputs
from yakkan.arguments import File, Source, choice, path_of, reading_of, text_of, texts_of
from yakkan.inputs import Day, Subsidy
from yakkan.spelling import public, respell
from yakkan.unreviewed import without_waived


@dataclass(frozen=True, slots=True)
class Rates:
    """Months are written as 2024-01."""

    rates: list[dict[str, str | Decimal | None]]  # with the columns of the command's CSV as keys
    omitted: list[tuple[str, YakkanError]]  # the months that have no rates, each with its reason
    gaps: list[str]  # months between the first and the last for which the price file has no row
    assumptions: list[Message]
    unreviewed: list[Unsettled]
    exit_status: int  # as the command's


@overload
def rates(
    source: Source | Reading, prices: File, *, against: None = None, general: Source | None = None,
    plan: str | None = None, month: Day | None = None, first: Day | None = None, last: Day | None = None,
    subsidy: Subsidy | None = None,
) -> Rates: ...  # fmt: skip


@overload
def rates(
    source: Source | Reading, prices: File, *, against: File, general: Source | None = None,
    plan: str | None = None, month: Day | None = None, first: Day | None = None, last: Day | None = None,
    subsidy: Subsidy | None = None, pass_over: str | Iterable[str] = (), lang: Lang = "en",
) -> NoticeSummary: ...  # fmt: skip


@public
def rates(
    source: Source | Reading,
    prices: File,
    *,
    against: File | None = None,
    general: Source | None = None,
    plan: str | None = None,
    month: Day | None = None,
    first: Day | None = None,
    last: Day | None = None,
    subsidy: Subsidy | None = None,
    pass_over: str | Iterable[str] = (),
    lang: Lang = "en",
) -> Rates | NoticeSummary:
    """The adjusted unit rates of one `month`, of `first` to `last`, or of every month that `prices` serves.

    With `against`, every figure of that notice is checked instead, and its summary is returned.
    """
    start, end = _month(first or month), _month(last or month)
    if (month and (first or last)) or (start and end and start > end):
        raise InputError(say("bad-range"))
    names, plan = texts_of("pass_over", pass_over), text_of("plan", plan)
    if names and against is None:
        raise InputError(say("pass-over-alone"))
    reading = without_waived(reading_of(source, general))
    require_adjustment(reading.tariff)
    subsidies, series = inputs.subsidies(subsidy), read_prices(path_of("prices", prices))
    if against is not None:
        from verify.notices.checking import Terms, check_notice

        terms = Terms(series, subsidies, plan, start, end, names)
        return check_notice(reading, path_of("against", against), terms, choice("lang", lang, Lang))
    months = months_served(reading.tariff, series)
    if ends := [each for each in (start, end) if each]:
        months = cells.months_between(start or min(months + ends), end or max(months + ends))
    found = monthly_rates(reading.tariff, series, months, plan, subsidies)
    given = {(rate.request.period_end.year, rate.request.period_end.month) for rate in found.rates}
    return Rates(
        rates=found.records(),
        omitted=[
            (name, error if isinstance(source, Reading) else respell(error)) for name, error in found.omitted
        ],
        gaps=[month_text(each) for each in cells.months_between(months[0], months[-1]) if each not in months],
        assumptions=found.assumptions + subsidies.notes(given),
        unreviewed=unreviewed_in(reading.tariff, given),
        exit_status=int(found.has_fault or bool(ends and found.omitted)),
    )


def _month(given: Day | None) -> YearMonth | None:
    month = cells.month(str(given))
    if given is not None and month is None:
        raise InputError(say("bad-month", value=given))
    return month
