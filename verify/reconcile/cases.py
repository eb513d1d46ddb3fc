"""From the cells of a row to the bill that the tariff gives for them."""

import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from decimal import Decimal
from functools import cache, lru_cache, partial
from typing import NamedTuple, TypeVar

from tariffs.admission import admit
from tariffs.bill import Bill, Trace, Unsettled
from tariffs.calculator import Calculator, calculate
from tariffs.component_model import FLOW, USAGE, Quantity
from tariffs.components import quantity_of, rider_names
from tariffs.errors import InputError, YakkanError
from tariffs.gaps import discount_names
from tariffs.io import cells
from tariffs.messages import Message
from tariffs.model import Schedule, Tariff
from tariffs.prorating import prorated
from tariffs.provenance import Unread, Unreviewed
from tariffs.quantities import Quantities, definition_of, quantity_key
from tariffs.request import BaseRates, FixedAdjustment, PeriodKind, Pricing, Request
from tariffs.selection import basis_of, schedule_for
from tariffs.subsidies import Subsidies
from tariffs.taxation import rise_not_yet_borne
from verify.customers import counts_days
from verify.notices.mistakes import changed, fitted, narrowed, step_value
from verify.notices.monthly import Rate, add_note, adjusted_tables, assumptions_of, request_for
from verify.reconcile.columns import QUANTITY, is_month_header, say

T = TypeVar("T")

PERIOD_COLUMNS = ("period_end", "period_start", "previous_reading", "period_kind")
CASE_COLUMNS = ("plan", "discount", "late", "contract_flow", "subsidy", "usage")

_YES = {"1", "1.0", "true", "t", "yes", "y", "はい", "あり", "有", "有り", "○", "〇"}
_NO = {"0", "0.0", "false", "f", "no", "n", "いいえ", "無", "×"}
_LATE = dict.fromkeys({*_YES, "late", "遅収"}, True) | dict.fromkeys({*_NO, "early", "早収"}, False)
_KINDS: dict[str, PeriodKind] = {
    "regular": "regular", "定例": "regular", "通常": "regular",
    "first": "first", "開栓": "first", "開始": "first",
    "last": "last", "閉栓": "last", "解約": "last",
}  # fmt: skip
_COUNTER = re.compile(r"[%％号台倍]\s*$")
_LEAST_PERCENT = 2
SETTINGS_KEPT = 2_000
_number = lru_cache(10_000)(cells.number)


class UnreadableCellError(InputError):
    """A cell does not hold what its column should."""


@dataclass(frozen=True, slots=True)
class Terms:
    """What the user gave for the whole export. What a row itself gives comes first."""

    pricing: Pricing
    plan: str | None = None
    discounts: tuple[str, ...] = ()
    subsidies: Subsidies = field(default_factory=Subsidies)
    quantities: tuple[tuple[str, Decimal], ...] = ()


@dataclass(frozen=True, slots=True, eq=False)
class Setting:
    """All that rows have in common if they differ only in their usage."""

    schedule: Schedule
    tariff: Tariff  # narrowed to the schedule
    request: Request  # with a usage of zero
    calculator: Calculator


class Case(NamedTuple):
    """A row's usage and the figures of its bill. Many are kept, so the bill's steps are not."""

    setting: Setting
    metered: Decimal  # zero where the usage is deemed
    usage: Decimal  # as given, or as deemed
    table: str | None
    basic_charge: Decimal
    base_rate: Decimal
    unit_rate: Decimal
    unrounded: Decimal
    charge: Decimal
    discount: Decimal
    tax_rate: Decimal
    tax: Decimal
    total: Decimal

    @property
    def request(self) -> Request:
        return replace(self.setting.request, usage=self.metered)


class Cases:
    """Periods that the calculator cannot tell apart share a number, so that it is called far less often."""

    def __init__(self, tariff: Tariff, terms: Terms, headers: Mapping[str, str]) -> None:
        # No total depends on a deadline, since a row says itself whether it was late.
        payment = changed(tariff.payment, early_days=None, due_days=None)
        # The calculator looks through every location on each call. These are all that its notes rest on.
        fields = {path: at for path, at in tariff.provenance.fields.items() if at.ocr or path == "tax.added"}
        aside = [each for each in tariff.provenance.set_aside if each.reason == "subsidy"]
        provenance = changed(tariff.provenance, fields=fields, set_aside=aside)
        self.tariff = changed(tariff, payment=payment, provenance=provenance)
        self.notes: list[Message] = []
        self.unreviewed: dict[Unsettled, None] = {}  # the sentences that may bear on some row, in order
        gaps: list[Unread | Unreviewed] = [*provenance.unread, *provenance.unreviewed]
        self._last_days = [gap.only.until for gap in gaps if gap.only and gap.only.until]
        # With the month's adjustment in place of its fuel prices, these would no longer reach their bills.
        self._keeps_prices = any(
            gap.affects == "adjustment" and gap.only and (gap.only.discounts or gap.only.part) for gap in gaps
        )
        self._terms, self._headers = terms, headers
        self._quantities = {quantity_key(tariff, name): value for name, value in terms.quantities}
        self._quantity_columns = [name for name in headers if name.startswith(QUANTITY)]
        self._deems_usage = bool(definition_of(tariff, USAGE))
        self._counts_days = counts_days(tariff)
        self._periods: list[Request] = []
        self._numbers: dict[object, int] = {}
        self._month = cache(self._prepare_month)
        self._discounts = cache(self._read_discounts)
        self._setting = lru_cache(SETTINGS_KEPT)(self._read_setting)

    @property
    def months(self) -> set[tuple[int, int]]:
        return {(each.period_end.year, each.period_end.month) for each in self._periods}

    def period(self, row: Mapping[str, str]) -> int:
        """A month will do for the reading day, if its first and its last day give the same total."""
        start = self._optional(row, "period_start", cells.day)
        if previous := self._optional(row, "previous_reading", cells.day):
            start = min(previous, date.max - timedelta(days=1)) + timedelta(days=1)
        kind = self._optional(row, "period_kind", lambda text: _KINDS.get(cells.squeeze(text))) or "regular"
        day = cells.day(row["period_end"])
        # A spreadsheet keeps a month as its first day.
        if day and not (day.day == 1 and is_month_header(self._headers.get("period_end", ""))):
            return self._number_of(
                Request(Decimal(0), day, BaseRates(), period_start=start, period_kind=kind)
            )
        month = self._required(row, "period_end", cells.month)
        last = replace(request_for(month, BaseRates(), None), period_kind=kind)
        number = self._number_of(last)
        with suppress(YakkanError):
            if not start and self._number_of(replace(last, period_end=date(*month, 1))) == number:
                return number
        raise UnreadableCellError(
            say("day-needed", header=self._headers["period_end"], value=row["period_end"])
        )

    def _number_of(self, request: Request) -> int:
        """A total depends on its dates only through the month, the days prorated, the tax and `until`."""
        end = request.period_end
        trace = Trace(self.tariff, end)
        self.unreviewed |= dict.fromkeys(map(Unsettled.of, admit(self.tariff, request, trace)))
        period = prorated(self.tariff, request, trace)
        self._note(trace.assumptions)
        rise, lapsed = rise_not_yet_borne(self.tariff, request), sum(day < end for day in self._last_days)
        start = request.period_start
        days = (end - start).days + 1 if self._counts_days and start else period and period.days
        number = self._numbers.setdefault(
            (end.year, end.month, request.period_kind, days, rise, lapsed),
            len(self._periods),
        )
        if number == len(self._periods):
            # The start of a period that is not prorated tells only whether supply began before a rise.
            self._periods.append(request if days or rise else replace(request, period_start=None))
        return number

    def case(self, period: int, row: Mapping[str, str]) -> Case:
        subsidy = self._optional(row, "subsidy", _number)
        usage = (self._optional if self._deems_usage else self._required)(row, "usage", _number)
        others = tuple([cell for cell in row.items() if cell[0] != "usage"])
        setting = self._setting(period, others, subsidy, usage is None)
        metered = Decimal(0) if usage is None else usage
        bill = setting.calculator.bill(metered)
        self._note(bill.assumptions)
        if bill.unreviewed:
            self.unreviewed |= dict.fromkeys(bill.unreviewed)
        return Case(
            setting=setting,
            metered=metered,
            usage=_deemed(setting.tariff, setting.request) if usage is None else usage,
            table=bill.table,
            basic_charge=bill.basic_charge,
            base_rate=_base_rate(setting.tariff, bill),
            unit_rate=bill.unit_rate,
            unrounded=bill.basic_charge + bill.volume_charge,
            charge=bill.charge,
            discount=bill.discount,
            tax_rate=bill.tax_rate,
            tax=bill.tax,
            total=bill.total,
        )

    def _read_setting(
        self, period: int, others: tuple[tuple[str, str], ...], subsidy: Decimal | None, deem_usage: bool
    ) -> Setting:
        dates, row = self._periods[period], dict(others)
        end = dates.period_end
        schedule, tariff, pricing = self._month(row.get("plan", ""), end, _supply(self.tariff, dates))
        request = Request(
            usage=Decimal(0),
            deem_usage=deem_usage,
            period_end=end,
            pricing=pricing,
            discounts=self._discounts(row.get("discount", "")),
            late=bool(self._optional(row, "late", lambda text: _LATE.get(cells.squeeze(text)))),
            period_start=dates.period_start,
            period_kind=dates.period_kind,
            contract_flow=self._optional(row, "contract_flow", _number),
            subsidy=self._terms.subsidies.of((end.year, end.month)) if subsidy is None else subsidy,
        )
        if self._quantities or self._quantity_columns:
            request = fitted(self._with_quantities(request, row), tariff)
        return Setting(schedule, tariff, request, Calculator(tariff, request))

    def _with_quantities(self, request: Request, row: Mapping[str, str]) -> Request:
        given = dict(self._quantities)
        for column in self._quantity_columns:
            key = column.removeprefix(QUANTITY)
            if (
                value := self._optional(row, column, partial(_quantity, quantity_of(self.tariff, key)))
            ) is not None:
                given[key] = value
        flow = given.pop(FLOW, None)
        flow = flow if request.contract_flow is None else request.contract_flow
        return replace(request, contract_flow=flow, quantities=tuple(given.items()))

    def _prepare_month(self, plan: str, end: date, kind: PeriodKind) -> tuple[Schedule, Tariff, Pricing]:
        """The month's adjustment stands in for its fuel prices, if it gives every table the same rate."""
        name = self._terms.plan if cells.is_blank(plan) else cells.tidy(plan)
        schedule, pricing = schedule_for(self.tariff, name, end.month), self._terms.pricing
        request = Request(Decimal(0), end, pricing, period_kind=kind)
        with suppress(YakkanError):  # each row will be refused in its turn
            rates = [
                Rate.of(self.tariff, schedule, band, request)
                for band in adjusted_tables(self.tariff, schedule)
            ]
            self._note(assumptions_of(rates))
            self.unreviewed |= dict.fromkeys(each for rate in rates for each in rate.bill.unreviewed)
            amount = step_value(rates[0].bill, "adjustment") if rates else None
            if amount is not None and not self._keeps_prices:
                fixed = replace(request, pricing=FixedAdjustment(amount))
                if all(calculate(rate.tariff, fixed).unit_rate == rate.bill.unit_rate for rate in rates):
                    pricing = fixed.pricing
        return schedule, narrowed(self.tariff, schedule), pricing

    def _read_discounts(self, text: str) -> tuple[str, ...]:
        """Names with ; or 、 between them. A plain yes will do where the tariff has one discount."""
        key, names = cells.squeeze(text), [*discount_names(self.tariff), *rider_names(self.tariff)]
        if not key:
            return self._terms.discounts
        if cells.is_blank(key) or key in _NO or key == "割引なし":
            return ()
        if key in _YES and len(names) == 1:
            return (names[0],)
        if key in _YES or cells.number(key) is not None:
            raise self._unreadable("discount", text)
        if any(key in cells.squeeze(name) for name in names):
            return (key,)
        return tuple(part for part in re.split("[;,、+|/・]", cells.tidy(text)) if part.strip())

    def _optional(self, row: Mapping[str, str], name: str, read: Callable[[str], T | None]) -> T | None:
        text = row.get(name)
        return None if not text or cells.is_blank(text) else self._required(row, name, read)

    def _required(self, row: Mapping[str, str], name: str, read: Callable[[str], T | None]) -> T:
        if (value := read(row[name])) is None:
            raise self._unreadable(name, row[name])
        return value

    def _unreadable(self, name: str, text: str) -> YakkanError:
        return UnreadableCellError(unreadable(name, self._headers[name], text))

    def _note(self, notes: Iterable[Message]) -> None:
        for note in notes:
            if note.key not in ("no-discount-chosen", "no-rider-chosen") or "discount" not in self._headers:
                add_note(self.notes, note)


def _quantity(listed: Quantity | None, text: str) -> Decimal | None:
    """A spreadsheet keeps 70% as 0.7, so a share that small is not taken for 0.7%."""
    unit, plain = cells.squeeze((listed and listed.unit) or ""), cells.squeeze(text)
    value = _number(plain.removesuffix(unit) if unit and plain.endswith(unit) else _COUNTER.sub("", text))
    return None if unit == "%" and "%" not in plain and value and value < _LEAST_PERCENT else value


def _deemed(tariff: Tariff, request: Request) -> Decimal:
    return Quantities(tariff, request, Trace())[USAGE]


def _supply(tariff: Tariff, dates: Request) -> PeriodKind:
    """The kind of period that has the same tax rate as these dates, when its start is not given."""
    return "regular" if rise_not_yet_borne(tariff, dates) else dates.period_kind


def _base_rate(tariff: Tariff, bill: Bill) -> Decimal:
    """Tables may have no name, so the bill's steps tell which it was."""
    path = next(step for step in bill.steps if step.name == "table").fields[0]
    band = tariff.plans[0].seasons[0].bands[int(path.rpartition(".")[2])]
    return band.price("unit", basis_of(tariff)) or Decimal(0)


def unreadable(name: str, header: str, text: str) -> Message:
    if not text.strip():
        return say("empty-cell", header=header)
    return say("bad-cell", header=header, value=text[:80], form=say(f"form-{name.partition(':')[0]}"))
