"""Each month's adjusted unit rates (調整単位料金), from the calculator."""

import calendar
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple, cast

from tariffs import custom
from tariffs.adjusting import has_no_adjustment, month_text
from tariffs.admission import require_read
from tariffs.bill import Bill, Unsettled
from tariffs.calculator import calculate
from tariffs.components import components_of
from tariffs.errors import InputError, TariffFaultError, UnreadError, YakkanError
from tariffs.gaps import Use, unless_unread
from tariffs.io.cells import months_later
from tariffs.messages import Catalogue, Message
from tariffs.model import Band, Payment, Price, Schedule, Tariff
from tariffs.rate_table import limit_text
from tariffs.request import PriceSeries, Pricing, Request, YearMonth
from tariffs.rounding import rounding
from tariffs.selection import basis_of, plan_index, schedule_for
from tariffs.subsidies import Subsidies
from verify.notices.mistakes import changed, narrowed, step_value, with_season

say = Catalogue("verify/notices")

# A unit rate rests on no other charge, so these stand in for them and need no assumption.
_NO_CHARGE = Price(incl=Decimal(0), excl=Decimal(0))
_UNIT_RATE_ONLY = {
    "discounts": [],
    "payment": Payment(),
    "charge_rounding": rounding(1),
    "part_roundings": None,
    "components": [],
    "quantities": [],
    "groups": [],
}

# What every month's adjusted rate draws on.
EVERY_RATE = Use(("rates", "adjustment"))


class Index(NamedTuple):
    months: list[str]
    values: list[Decimal]
    mean: Decimal


@dataclass(frozen=True, slots=True)
class Rate:
    """One table's rate in one reading month, with the one-table tariff and the request that gave it."""

    schedule: Schedule
    band: Band
    tariff: Tariff
    request: Request
    bill: Bill

    @classmethod
    def of(cls, tariff: Tariff, schedule: Schedule, band: Band, request: Request) -> "Rate":
        bare = changed(band, basic=_NO_CHARGE, flow=None, components=[])
        table = with_season(narrowed(tariff, schedule, bare), components=[])
        table = changed(table, tax=changed(tariff.tax, rounding=rounding(1), added=False), **_UNIT_RATE_ONLY)
        try:
            return cls(schedule, band, table, request, calculate(table, request))
        except InputError as error:
            if error.message.key not in ("lacks", "lacks-unread", "lacks-deferred"):
                raise
            # The calculator's advice is to bill without the formula, which gives no month's rate.
            to = tariff.deferred_to("adjustment")
            silence = unless_unread(say("no-formula"), tariff, "adjustment", request.period_end)
            raise InputError(say("formula-deferred", to=to) if to else silence) from error

    @property
    def month(self) -> str:
        return f"{self.request.period_end:%Y-%m}"

    @property
    def base(self) -> Decimal:
        return self.band.price("unit", basis_of(self.tariff)) or Decimal(0)

    @property
    def before_subsidy(self) -> Decimal:
        return Decimal(step_value(self.bill, "unit-rate"))

    @property
    def with_tax(self) -> Decimal:
        rate = self.bill.unit_rate
        if basis_of(self.tariff) == "incl":
            return rate
        return rate * (1 + self.bill.tax_rate)

    @property
    def window(self) -> tuple[str, str]:
        """The first and the last month whose prices apply."""
        months = [month for each in self.indexes.values() for month in each.months]
        first, last = (min(months), max(months)) if months else step_value(self.bill, "window").split("/")
        return first, last

    @property
    def indexes(self) -> dict[str, Index]:
        return {
            (step.label or "").lower(): Index(**cast("dict[str, Any]", step.working.arguments))
            for step in self.bill.steps
            if step.name == "index" and isinstance(step.working, Message)
        }

    def further(self) -> dict[str, str | Decimal | None]:
        """The fields that only some tariffs have."""
        found: dict[str, str | Decimal | None] = {name: each.mean for name, each in self.indexes.items()}
        if self.band.limits:
            found["limits"] = " ".join(map(limit_text, self.band.limits))
        if self.schedule.season.marginal:
            found["marginal"] = "yes"
        return found

    def record(self) -> dict[str, str | Decimal | None]:
        """The fields of the CSV and JSON forms."""
        first, last = self.window
        return {
            "month": self.month,
            "plan": self.schedule.plan.name,
            "season": self.schedule.season.name,
            "table": self.band.name,
            "over": self.band.over,
            "up_to": self.band.up_to,
            "prices_from": first,
            "prices_to": last,
            "average_price": self.bill.average_price,
            "price_change": self.bill.price_change,
            "tax_basis": basis_of(self.tariff),
            "base_rate": self.base,
            "adjustment": self.before_subsidy - self.base,
            "subsidy": self.request.subsidy,
            "unit_rate": self.bill.unit_rate,
            "unit_rate_incl": self.with_tax,
        }


@dataclass(slots=True)
class MonthlyRates:
    rates: list[Rate] = field(default_factory=list)
    omitted: list[tuple[str, YakkanError]] = field(default_factory=list)  # by month

    @property
    def assumptions(self) -> list[Message]:
        return assumptions_of(self.rates)

    def records(self) -> list[dict[str, str | Decimal | None]]:
        """All have the same fields."""
        further = [rate.further() for rate in self.rates]
        blank = dict.fromkeys(name for each in further for name in each)
        return [rate.record() | blank | own for rate, own in zip(self.rates, further, strict=True)]

    @property
    def has_fault(self) -> bool:
        return any(not isinstance(error, InputError) for _, error in self.omitted)


def assumptions_of(rates: Iterable[Rate]) -> list[Message]:
    notes: list[Message] = []
    for rate in rates:
        for note in rate.bill.assumptions:
            add_note(notes, note)
    return notes


def add_note(notes: list[Message], note: Message) -> None:
    """Keeps each assumption once, whichever day or usage it was first made for."""
    for known in notes:
        if known.key == note.key and all(
            name in ("day", "usage") or known.arguments[name] == value
            for name, value in note.arguments.items()
        ):
            return
    notes.append(note)


def request_for(month: YearMonth, pricing: Pricing, subsidy: Decimal | None) -> Request:
    """The month's last day stands for it, so that a tariff that starts in mid-month covers it."""
    return Request(Decimal(0), date(*month, calendar.monthrange(*month)[1]), pricing, subsidy=subsidy)


def require_month_read(tariff: Tariff, month: YearMonth) -> None:
    """A month's rate serves all its days, so what is unread for its first days counts too."""
    require_read(tariff, _use_in(month))


def unreviewed_in(tariff: Tariff, months: Collection[YearMonth]) -> list[Unsettled]:
    """The sentences to review that may bear on the rates of these months."""
    return [
        Unsettled.of(item)
        for item in tariff.provenance.unreviewed
        if any(_use_in(month).reached_by(tariff, [item]) for month in months)
    ]


def _use_in(month: YearMonth) -> Use:
    return EVERY_RATE._replace(months=month[1:], first_day=date(*month, 1))


def require_adjustment(tariff: Tariff) -> None:
    if has_no_adjustment(tariff):
        raise InputError(say("fixed-rates" if tariff.fixed_rates else "no-adjustment-found"))
    schedules = [each for each in tariff.schedules() if each.season.bands]
    if schedules and not any(any(adjusted_tables(tariff, each)) for each in schedules):
        raise InputError(say("fixed-rates"))


def adjusted_tables(tariff: Tariff, schedule: Schedule) -> Iterator[Band]:
    """Each table that has a unit rate; and each adjusted component, as if it were a table of its own."""
    seen = set()
    for index, band in enumerate(schedule.season.bands):
        if not band.no_unit:
            yield band
        for line in components_of(tariff, schedule, index):
            for priced in line.prices if line.adjusted and not line.charge and line.path not in seen else ():
                own = band if ".bands." in line.path else Band()
                limits = [limit_text(each.limit) for each in priced.limits]
                name = " ".join(
                    filter(None, (own.name, line.name, *([priced.name] if priced.name else limits)))
                )
                yield changed(own, name=name, unit=priced.price, no_unit=False)
            seen.add(line.path)


def months_served(tariff: Tariff, series: PriceSeries) -> list[YearMonth]:
    """The reading months, since the tariff took effect, for which the price file has a row."""
    rules = [tariff.adjustment_for(schedule)[0] for schedule in tariff.schedules()]
    lags = {window.lags[1] for rule in rules if rule for window in rule.windows} or {custom.WINDOW_LAGS[1]}
    start = tariff.effective or date.min
    months = {months_later(last, lag) for _, last in series.windows for lag in lags}
    for rule in rules:
        if rule and rule.index:
            if not series.indexes:
                raise InputError(say("no-indexes", file=series.name, names=list(rule.index.inputs)))
            own = {lag for each in rule.index.inputs.values() for lag in each or lags}
            months |= {
                months_later(month, max(own))
                for month in series.indexes
                if all(months_later(month, max(own) - lag) in series.indexes for lag in own)
            }
    return sorted(month for month in months if month >= (start.year, start.month))


def monthly_rates(
    tariff: Tariff, series: PriceSeries, months: Sequence[YearMonth], plan: str | None, subsidies: Subsidies
) -> MonthlyRates:
    """A month that has no rates is listed with its reason. If no month has any, the last reason is raised."""
    require_read(tariff, EVERY_RATE)
    found = MonthlyRates()
    plans = [plan_index(tariff, plan)] if plan or not tariff.plans else range(len(tariff.plans))
    for month in months:
        for index in plans:
            try:
                request = request_for(month, series, subsidies.of(month))
                require_month_read(tariff, month)
                found.rates += list(_plan_rates(changed(tariff, plans=[tariff.plans[index]]), request))
            except (InputError, TariffFaultError, UnreadError) as error:
                if not any((month_text(month), error.message) == (m, e.message) for m, e in found.omitted):
                    found.omitted.append((month_text(month), error))
    if not found.rates:
        raise found.omitted[-1][1] if found.omitted else InputError(say("no-months", file=series.name))
    return found


def _plan_rates(tariff: Tariff, request: Request) -> Iterator[Rate]:
    schedule = schedule_for(tariff, None, request.period_end.month)
    for band in adjusted_tables(tariff, schedule):
        yield Rate.of(tariff, schedule, band, request)
