"""What the tariff and the fuel prices give for a figure of a notice."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import NamedTuple, get_args

from tariffs import custom
from tariffs.bill import Bill
from tariffs.calculator import calculate
from tariffs.components import components_of
from tariffs.errors import InputError, YakkanError
from tariffs.io import cells
from tariffs.model import FUELS, Band, Charge, Schedule, Side, Tariff
from tariffs.rate_table import limit_text
from tariffs.request import BaseRates, FuelPrices, PriceSeries, YearMonth
from tariffs.rounding import Mode, rounding
from tariffs.selection import basis_of, match_name, plan_index
from tariffs.subsidies import Subsidies
from tariffs.taxation import percent
from verify.notices.cues import table_key
from verify.notices.differences import month_of
from verify.notices.mistakes import MODES, step_value
from verify.notices.monthly import Rate, request_for, require_month_read, say
from verify.notices.sense import Sense
from verify.notices.summary import Quantity

Table = tuple[Schedule, Band]

CHARGES: dict[Quantity, Charge] = {"basic_charge": "basic", "base_rate": "unit", "flow_charge": "flow"}
OF_A_TABLE: tuple[Quantity, ...] = ("unit_rate", *CHARGES, "over", "up_to")
OF_A_BILL: tuple[Quantity, ...] = ("bill", "tax", "volume_charge")


class Right(NamedTuple):
    """One way in which notices rightly print a figure."""

    value: Decimal
    mode: Mode | None = None  # how it was rounded, where the tariff does not say


@dataclass
class Expectations:
    tariff: Tariff
    series: PriceSeries
    plan: str | None  # for figures that name none
    subsidies: Subsidies
    printed_subsidies: dict[YearMonth, Decimal] = field(default_factory=dict)  # by the notice itself
    rates: dict[object, Rate] = field(default_factory=dict)
    bills: list[Bill] = field(default_factory=list)

    def subsidy(self, month: YearMonth) -> Decimal | None:
        given = self.subsidies.of(month)
        return self.printed_subsidies.get(month) if given is None else given

    def tables(self, sense: Sense) -> list[Table]:
        """Those that the figure may be for: in its month's season, if any of them is."""
        schedules = list(self.tariff.schedules())
        if plan := sense.plan or self.plan:
            chosen = self.tariff.plans[plan_index(self.tariff, plan)]
            schedules = [each for each in schedules if each.plan is chosen]
        if sense.season and any(names := list(dict.fromkeys(each.season.name or "" for each in schedules))):
            name = names[match_name(names, sense.season, say("season"))]
            schedules = [each for each in schedules if each.season.name == name]
        every = tables = [(each, band) for each in schedules for band in each.season.bands]
        if limits := {sense.first_axis, sense.second_axis} - {None}:
            names = [name_of(*each) for each in every]
            if not (every := [each for each in every if limits <= set(each[1].limits)]):
                raise InputError(say("no-table", name=[limit_text(x) for x in limits if x], names=names))
            tables = every
        if sense.table:
            named = [each for each in every if table_key(each[1].name) == table_key(sense.table)]
            tables = named or [each for each in every if len(each[0].season.bands) == 1 and not each[1].name]
        if not sense.table or (not tables and not any(band.name for _, band in every)):
            tables = self._by_usage(every, sense) if sense.only("lower", "upper", "usage") else tables
        if not tables:
            raise InputError(say("no-table", name=sense.table, names=[name_of(*each) for each in every]))
        month = month_of(sense)
        return [each for each in tables if month and each[0].season.covers(month[1])] or tables

    def _by_usage(self, every: list[Table], sense: Sense) -> list[Table]:
        for name, limit in (("up_to", sense.upper), ("over", sense.lower)):
            if limit and (
                found := [each for each in every if limit.edge.value in self.limits(name, sense, each[1])]
            ):
                return found
        return [each for each in every if sense.usage is not None and each[1].holds(sense.usage)]

    def limits(self, name: str, sense: Sense, band: Band) -> list[Decimal]:
        """How a limit may be printed with the words that stand by it: 15を超え, 16以上, 15～ or 16～."""
        step, limit = self.tariff.step, sense.upper if name == "up_to" else sense.lower
        relation = limit and limit.edge.relation
        if name == "up_to":
            return (
                []
                if band.up_to is None
                else [band.below or band.up_to + step]
                if relation == "below"
                else [band.up_to]
            )
        if band.over is None:
            return [Decimal(0)]
        ways = {"at-least": [band.over + step], "from": [band.over, band.over + step]}
        return ways.get(relation or "", [band.over])

    def rate(self, sense: Sense, table: Table, *, at_base: bool = False) -> Rate:
        month = self.month(sense)
        subsidy = None if sense.before_subsidy or at_base else self.subsidy(month)
        key = (table[0].path, id(table[1]), month, subsidy, at_base)
        if key not in self.rates:
            require_month_read(self.tariff, month)
            request = request_for(month, self.series, subsidy)
            self.rates[key] = Rate.of(
                self.tariff, *table, replace(request, pricing=BaseRates()) if at_base else request
            )
        return self.rates[key]

    def month(self, sense: Sense) -> YearMonth:
        if sense.bad_month or not (month := month_of(sense)):
            raise InputError(say("bad-month", value=sense.bad_month) if sense.bad_month else say("no-month"))
        return month

    def right(self, quantity: Quantity, sense: Sense) -> list[Right]:
        """The usual way first. Several tables will do if the tariff gives them all one figure."""
        if quantity in OF_A_BILL:
            return self._of_bill(quantity, sense)
        if quantity == "working":
            return list(self._working(sense))
        if quantity not in OF_A_TABLE and sense.table and not self._has_table(sense.table):
            sense = sense.without("table")  # (A) and (B) may only mark the terms of a sum
        tables = self.tables(sense)
        found = [self.of_table(quantity, sense, each) for each in tables]
        if len({tuple(each[:1]) for each in found}) > 1:
            raise InputError(say("which-table", names=[name_of(*each) for each in tables]))
        return found[0]

    def _has_table(self, name: str) -> bool:
        return any(
            table_key(band.name) == name for each in self.tariff.schedules() for band in each.season.bands
        )

    def of_table(self, quantity: Quantity, sense: Sense, table: Table) -> list[Right]:
        schedule, band = table
        if quantity in ("over", "up_to"):
            return [Right(each) for each in self.limits(quantity, sense, band)]
        if quantity in ("base_price", "cap"):
            value = getattr(self.tariff.adjustment_for(schedule)[0], quantity, None)
            return [] if value is None else [Right(value)]
        if quantity == "component":
            return self._of_component(sense, table)
        if quantity in CHARGES:
            basis = basis_of(self.tariff)
            if schedule.season.marginal and not getattr(band, CHARGES[quantity]) and quantity != "base_rate":
                band = schedule.season.bands[0]
            if (printed := band.price(CHARGES[quantity], sense.side or basis)) is not None:
                return [Right(printed)]
            price = band.price(CHARGES[quantity], basis)
            rate = self.rate(sense, table, at_base=True)
            return (
                [] if price is None else on_side([price], sense.side, rate, whole_yen=quantity != "base_rate")
            )
        if quantity == "tax_rate":
            rate_of_tax = self.rate(sense, table, at_base=True).bill.tax_rate
            return [Right(percent(rate_of_tax)), Right(rate_of_tax)]
        rate = self.rate(sense, table)
        if quantity in ("cp", "mb", "fx"):
            index = rate.indexes.get(quantity)
            cuts = [rounding(unit, mode) for unit in ("0.01", "0.1") for mode in MODES]
            return (
                _rights(index.mean, *index.values) + [Right(c.apply(index.mean), c.mode) for c in cuts]
                if index
                else []
            )
        if quantity in FUELS:
            first, last = window_of(rate)
            price = self.series.windows.get((first, last), FuelPrices({})).yen.get(quantity)
            if price is None:
                raise InputError(say("no-fuel-price", fuel=quantity, file=self.series.name))
            return [Right(price), Right(custom.FUEL_PRICE.apply(price))]
        return of_rate(quantity, sense, rate)

    def _of_component(self, sense: Sense, table: Table) -> list[Right]:
        """Nothing where the name does not tell which of several prices it is."""
        schedule, band = table
        lines = components_of(self.tariff, schedule, schedule.season.bands.index(band))
        found = [(line, each.price) for line in lines if line.name == sense.component for each in line.prices]
        if len(found) != 1 or not (price := found[0][1]):
            return []
        if found[0][0].adjusted and not sense.is_base:
            request = request_for(self.month(sense), self.series, self.subsidy(self.month(sense)))
            return of_rate("unit_rate", sense, Rate.of(self.tariff, schedule, Band(unit=price), request))
        basis = basis_of(self.tariff)
        if (printed := price.on(sense.side or basis)) is not None:
            return _rights(printed, -printed if found[0][0].deducted else None)
        yen = price.on(basis)
        return (
            on_side([yen], sense.side, self.rate(sense, table, at_base=True), whole_yen=True) if yen else []
        )

    def _of_bill(self, quantity: Quantity, sense: Sense) -> list[Right]:
        month = self.month(sense)
        if sense.usage is None:
            raise InputError(say("no-usage"))
        request = request_for(month, self.series, None if sense.before_subsidy else self.subsidy(month))
        discounts = (sense.discount,) if sense.discount else ()
        request = replace(
            request,
            usage=sense.usage,
            plan=sense.plan or self.plan,
            late=bool(sense.late),
            discounts=discounts,
        )
        bill = calculate(self.tariff, request)
        self.bills.append(bill)
        if quantity == "volume_charge":
            return [Right(bill.volume_charge), Right(rounding(1).apply(bill.volume_charge))]
        without_tax = sense.side == "excl"
        return [Right(bill.tax if quantity == "tax" else bill.total - bill.tax * without_tax)]

    def _working(self, sense: Sense) -> Iterator[Right]:
        """All that goes into the month's rates, or comes out on the way."""
        sense = sense.without("table", "lower", "upper", "side")
        tables = self.tables(sense.without("usage"))
        for table in tables:
            rate = self.rate(sense, table)
            rule = self.tariff.adjustment_for(table[0])[0]
            branches = [each for each in (rule.above, rule.below) if each] if rule else []
            factor = 1 + rate.bill.tax_rate
            terms = [factor, *(each.weight for each in (rule.weights if rule else []))]
            terms += [
                term for each in branches for term in (each.per, each.coefficient, each.coefficient * factor)
            ]
            shares = [self.tariff.payment.late_rate, *(each.rate for each in self.tariff.discounts)]
            terms += [percent(share) for share in shares if share]
            terms += [yen for each in self.tariff.discounts for yen in (each.amount, each.cap) if yen]
            terms += _unrounded(rate, self.series)
            yield from map(Right, terms)
            for quantity in set(get_args(Quantity)) - {"working", "window", "unknown", "over", "up_to"}:
                for side in (None, "incl", "excl") if quantity == "adjustment" else (None,):
                    try:
                        own = replace(sense, side=side)
                        found = (
                            self._of_bill(quantity, own)
                            if quantity in OF_A_BILL
                            else self.of_table(quantity, own, table)
                        )
                    except YakkanError:
                        continue
                    yield from (Right(value) for each in found for value in (each.value, abs(each.value)))
        if sense.usage is not None and self.bills:
            yield Right(self.bills[-1].basic_charge + self.bills[-1].volume_charge)


def window_of(rate: Rate) -> tuple[YearMonth, YearMonth]:
    span = cells.month_span("..".join(rate.window))
    assert span
    return span


def _unrounded(rate: Rate, series: PriceSeries) -> list[Decimal]:
    """What a worked sum shows before each rounding."""
    rule, bill = rate.tariff.adjustment, rate.bill
    if not rule or bill.average_price is None or bill.price_change is None:
        return []
    prices = series.windows[window_of(rate)].yen if rule.weights else {}
    shares = [prices.get(each.fuel, Decimal(0)) * each.weight for each in rule.weights]
    exact = [*shares, sum(shares, Decimal(0)), rate.base + (step_value(bill, "adjustment") or 0)]
    cuts = [rounding(unit, mode) for unit in ("1", "0.1", "0.01") for mode in ("down", "half-up")]
    change = bill.average_price - (rule.base_price or 0)
    return [
        *exact,
        *(cut.apply(each) for each in exact[:-1] for cut in cuts),
        change,
        abs(change),
        abs(bill.price_change) / 100,
    ]


def of_rate(quantity: Quantity, sense: Sense, rate: Rate) -> list[Right]:
    bill = rate.bill
    subsidy = rate.before_subsidy - bill.unit_rate
    if quantity == "average_price":  # after the cap, or before it
        return _rights(bill.average_price, step_value(bill, "average-price"))
    if quantity == "price_change":  # documents define it without a sign, and notices may show it uncut
        base = rate.tariff.adjustment and rate.tariff.adjustment.base_price
        uncut = bill.average_price - base if base and bill.average_price else None
        return _rights(bill.price_change, bill.price_change and abs(bill.price_change), uncut)
    if quantity == "subsidy":
        each = [
            rate.request.subsidy or Decimal(0),
            *(right.value for right in on_side([subsidy], sense.side, rate)),
        ]
        each += [each[0] * sense.usage] if sense.usage else []
        return _rights(*each, *(-value for value in each))
    if quantity == "unit_rate":
        found = on_side([bill.unit_rate], sense.side, rate)
        # Where the tariff prints both sides, the other side's base rate may be adjusted by itself.
        if len(found) > 1 and sense.side and (base := rate.band.price("unit", sense.side)) is not None:
            moved = on_side([(step_value(bill, "adjustment") or 0) - subsidy], sense.side, rate)[0].value
            found += [Right(rounding("0.01", mode).apply(base + moved), mode) for mode in MODES]
        return found
    # The adjustment as it acts on the rate, or before rounding; with the subsidy taken off or not.
    amounts = [
        each for each in (rate.before_subsidy - rate.base, step_value(bill, "adjustment")) if each is not None
    ]
    offs = (subsidy,) if sense.before_subsidy is False else (0, subsidy)
    return on_side([each - less for less in offs for each in amounts], sense.side, rate)


def _rights(*values: Decimal | None) -> list[Right]:
    return [Right(value) for value in values if value is not None]


def on_side(figures: list[Decimal], side: Side | None, rate: Rate, *, whole_yen: bool = False) -> list[Right]:
    """Documents do not say how a twin on the other tax side is rounded."""
    if side in (None, basis_of(rate.tariff)):
        return _rights(*figures)
    factor = 1 + rate.bill.tax_rate
    twins = [figure * factor if side == "incl" else round(figure / factor, 4) for figure in figures]
    units = ("0.01", "1") if whole_yen else ("0.01",)
    cut = [
        Right(rounding(unit, mode).apply(twin), mode) for twin in twins for unit in units for mode in MODES
    ]
    return _rights(*twins) + cut


def name_of(schedule: Schedule, band: Band) -> str:
    return " ".join(filter(None, (schedule.label, band.name))) or "-"
