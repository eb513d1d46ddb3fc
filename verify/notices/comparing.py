"""Checking each figure of a notice against the tariff, and naming the likely cause of a difference."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal

from tariffs import cells, custom
from tariffs.adjusting import month_text
from tariffs.admission import require_read
from tariffs.errors import InputError, TariffFaultError, UnreadError
from tariffs.messages import Lang, Message
from tariffs.model import Band, Schedule, Tariff
from tariffs.request import PriceSeries, Request
from tariffs.selection import basis_of, match_name, plan_index
from verify.notices import mistakes
from verify.notices.monthly import EVERY_RATE, Rate, assumptions_of, request_for, require_month_read
from verify.notices.published import Column, Figure, table_key
from verify.notices.subsidies import Subsidies, say
from verify.notices.summary import Comparison, describe_cause

Cause = tuple[str, Message]


@dataclass(slots=True)
class Checked:
    figure: Figure
    rate: Rate | None = None  # None if the figure could not be checked
    causes: list[Cause] = field(default_factory=list)  # all that fit; none if the figure is right


@dataclass(frozen=True, slots=True)
class NoticeChecker:
    tariff: Tariff
    series: PriceSeries
    plan: str | None  # for figures that name none
    subsidies: Subsidies

    def check(self, figures: list[Figure], lang: Lang) -> tuple[list[Comparison], list[Message]]:
        """The comparisons and their assumptions. Of causes that fit, the one that fits most figures leads."""
        require_read(self.tariff, EVERY_RATE)
        checked = [self._check(figure) for figure in figures]
        support = Counter(str(detail) for each in checked for _, detail in each.causes)
        for each in checked:
            each.causes.sort(key=lambda cause: -support[str(cause[1])])
        notes = assumptions_of(each.rate for each in checked if each.rate)
        return [_comparison(each, lang) for each in checked], notes

    def _check(self, figure: Figure) -> Checked:
        published, month = cells.number(figure.text), cells.month(figure.labels.get("month", ""))
        subsidy = cells.number(figure.labels.get("subsidy", "0"))
        if month is None:
            return Checked(figure, None, [_unreadable("bad-month", figure.labels.get("month", ""))])
        if published is None or subsidy is None:
            text = figure.text if published is None else figure.labels["subsidy"]
            return Checked(figure, None, [_unreadable("bad-figure", text)])
        given = self.subsidies.of(month)
        subsidy = None if figure.column.before_subsidy else abs(subsidy) if given is None else given
        try:
            require_month_read(self.tariff, month)
            rate = self._rate(figure, request_for(month, self.series, subsidy))
        except (InputError, TariffFaultError, UnreadError) as error:
            return Checked(figure, None, [("not-calculable", error.message)])
        if _agrees(published, figure.column, rate):
            return Checked(figure, rate)
        causes = list(self._causes(published, figure.column, rate))
        return Checked(figure, rate, causes or [("unknown", describe_cause("unknown"))])

    def _rate(self, figure: Figure, request: Request) -> Rate:
        """The table that a figure is for. Several will do if the tariff gives them all one figure."""
        tables = self._tables(figure.labels)
        in_season = [each for each in tables if each[0].season.covers(request.period_end.month)]
        rates = [Rate.of(self.tariff, *each, request) for each in in_season or tables]
        if len({_right_figures(figure.column, rate)[0] for rate in rates}) > 1:
            raise InputError(say("which-table", names=[_name(rate.schedule, rate.band) for rate in rates]))
        return rates[0]

    def _tables(self, labels: dict[str, str]) -> list[tuple[Schedule, Band]]:
        schedules = list(self.tariff.schedules())
        if plan := labels.get("plan", self.plan):
            chosen = self.tariff.plans[plan_index(self.tariff, plan)]
            schedules = [each for each in schedules if each.plan is chosen]
        if season := labels.get("season"):
            names = list(dict.fromkeys(each.season.name or "" for each in schedules))
            name = names[match_name(names, season, say("season"))] if any(names) else None
            schedules = [each for each in schedules if each.season.name == name]
        every = tables = [(each, band) for each in schedules for band in each.season.bands]
        if table := labels.get("table"):
            named = [each for each in every if table_key(each[1].name) == table_key(table)]
            tables = named or [each for each in every if len(each[0].season.bands) == 1 and not each[1].name]
        elif "up_to" in labels:
            limit = cells.number(labels["up_to"])
            tables = [each for each in every if each[1].up_to == limit]
        if not tables:
            raise InputError(say("no-table", name=table, names=[_name(*each) for each in every]))
        return tables

    def _causes(self, published: Decimal, column: Column, rate: Rate) -> Iterator[Cause]:
        for mistake in mistakes.rate_mistakes(rate.tariff, rate.request, rate.bill):
            bill = mistake.bill(rate.request)
            if bill and _agrees(published, column, replace(rate, bill=bill, tariff=mistake.tariff)):
                yield mistake.cause, mistake.detail
        for side in ("incl", "excl"):
            if side != column.side and _agrees(published, replace(column, side=side), rate):
                yield "tax-side", mistakes.say(f"side-{side}")
        for schedule, band in self._tables({"plan": ""}) if column.quantity == "unit_rate" else ():
            try:
                other = Rate.of(self.tariff, schedule, band, rate.request)
            except (InputError, TariffFaultError):
                continue
            if _agrees(published, column, other):
                same_plan = schedule.plan is rate.schedule.plan
                cause = "table" if schedule == rate.schedule else "season" if same_plan else "plan"
                yield cause, mistakes.say("other-table", name=_name(schedule, band))


def _right_figures(column: Column, rate: Rate) -> list[Decimal]:
    """Every way in which notices rightly print the quantity, the usual one first."""
    bill = rate.bill
    if column.quantity == "average_price":  # after the cap, or before it
        figures = [bill.average_price, mistakes.step_value(bill, "average-price")]
    elif column.quantity == "price_change":  # documents define it without a sign
        figures = [bill.price_change, bill.price_change and abs(bill.price_change)]
    elif column.quantity == "unit_rate":
        figures = [bill.unit_rate]
    else:  # as it acts on the rate, or before rounding; with the subsidy taken off or not
        amounts = [rate.before_subsidy - rate.base, mistakes.step_value(bill, "adjustment")]
        subsidy = rate.before_subsidy - bill.unit_rate
        figures = [each - less for less in (0, subsidy) for each in amounts if each is not None]
    found = [figure for figure in figures if figure is not None]
    if column.quantity in ("average_price", "price_change") or column.side in (None, basis_of(rate.tariff)):
        return found
    factor = 1 + bill.tax_rate
    twins = [figure * factor if column.side == "incl" else round(figure / factor, 4) for figure in found]
    # Documents do not say how a twin on the other tax side is rounded.
    cuts = [custom.SEN, *mistakes.other_modes(custom.SEN)]
    return twins + [cut.apply(twin) for twin in twins for cut in cuts]


def _agrees(published: Decimal, column: Column, rate: Rate) -> bool:
    return published in _right_figures(column, rate)


def _name(schedule: Schedule, band: Band) -> str:
    return " ".join(filter(None, (schedule.label, band.name))) or "-"


def _unreadable(key: str, text: str) -> Cause:
    return "unreadable-cell", say(key, value=text)


def _comparison(checked: Checked, lang: Lang) -> Comparison:
    figure, rate, causes = checked.figure, checked.rate, checked.causes
    month, published = cells.month(figure.labels.get("month", "")), cells.number(figure.text)
    expected = (_right_figures(figure.column, rate)[0] if causes else published) if rate else None
    codes = list(dict.fromkeys(code for code, _ in causes))
    return Comparison(
        row=figure.row,
        month=month and month_text(month),
        plan=figure.labels.get("plan"),
        table=figure.labels.get("table"),
        quantity=figure.column.quantity,
        status="unchecked" if rate is None else "differs" if causes else "match",
        published=published,
        expected=expected,
        difference=None if expected is None or published is None else published - expected,
        cause=codes[0] if codes else None,
        other_causes=codes[1:],
        detail=causes[0][1].render(lang) if causes else None,
    )
