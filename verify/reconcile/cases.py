"""From the cells of a row to the bill that the tariff gives for them."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from decimal import Decimal
from functools import cache
from typing import TypeVar

from tariffs import cells
from tariffs.admission import admit
from tariffs.bill import Bill, Trace
from tariffs.calculator import calculate
from tariffs.errors import InputError, YakkanError
from tariffs.messages import Message
from tariffs.model import Schedule, Tariff
from tariffs.prorating import prorated
from tariffs.request import BaseRates, PeriodKind, Pricing, Request
from tariffs.selection import schedule_for
from verify.notices.mistakes import changed, narrowed
from verify.notices.monthly import add_note
from verify.notices.subsidies import Subsidies
from verify.reconcile.columns import say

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


class UnreadableCellError(InputError):
    """A cell does not hold what its column should."""


@dataclass(frozen=True, slots=True)
class Terms:
    """What the user gave for the whole export. A row's own plan, discount or subsidy comes first."""

    pricing: Pricing
    plan: str | None = None
    discounts: tuple[str, ...] = ()
    subsidies: Subsidies = field(default_factory=Subsidies)


@dataclass(frozen=True, slots=True)
class Case:
    schedule: Schedule
    tariff: Tariff  # narrowed to the schedule
    request: Request
    bill: Bill  # without its steps


class Cases:
    """Periods that the calculator cannot tell apart share a number, so that it is called far less often."""

    def __init__(self, tariff: Tariff, terms: Terms, headers: Mapping[str, str]) -> None:
        # No total depends on a deadline, since a row says itself whether it was late.
        self.tariff = changed(tariff, payment=changed(tariff.payment, early_days=None, due_days=None))
        self.notes: list[Message] = []
        self._terms, self._headers = terms, headers
        self._periods: list[Request] = []
        self._numbers: dict[object, int] = {}
        self._schedule = cache(self._find_schedule)
        self._discounts = cache(self._read_discounts)

    @property
    def months(self) -> set[tuple[int, int]]:
        return {(each.period_end.year, each.period_end.month) for each in self._periods}

    def period(self, row: Mapping[str, str]) -> int:
        """A total depends on its dates only through the reading month and the days prorated."""
        end = self._required(row, "period_end", cells.day)
        start = self._optional(row, "period_start", cells.day)
        if previous := self._optional(row, "previous_reading", cells.day):
            start = min(previous, date.max - timedelta(days=1)) + timedelta(days=1)
        kind = self._optional(row, "period_kind", lambda text: _KINDS.get(cells.squeeze(text))) or "regular"
        request, trace = Request(Decimal(0), end, BaseRates(), period_start=start, period_kind=kind), Trace()
        admit(self.tariff, request, trace)
        period = prorated(self.tariff, request, trace)
        self._note(trace.assumptions)
        number = self._numbers.setdefault(
            (end.year, end.month, kind, period and period.days), len(self._periods)
        )
        if number == len(self._periods):
            self._periods.append(request if period else replace(request, period_start=None))
        return number

    def case(self, period: int, row: Mapping[str, str]) -> Case:
        dates, terms = self._periods[period], self._terms
        end = dates.period_end
        subsidy = self._optional(row, "subsidy", cells.number)
        request = Request(
            usage=self._required(row, "usage", cells.number),
            period_end=end,
            pricing=terms.pricing,
            discounts=self._discounts(row.get("discount", "")),
            late=bool(self._optional(row, "late", lambda text: _LATE.get(cells.squeeze(text)))),
            period_start=dates.period_start,
            period_kind=dates.period_kind,
            contract_flow=self._optional(row, "contract_flow", cells.number),
            subsidy=terms.subsidies.of((end.year, end.month)) if subsidy is None else subsidy,
        )
        schedule, tariff = self._schedule(row.get("plan", ""), end.month)
        bill = calculate(tariff, request)
        self._note(bill.assumptions)
        return Case(schedule, tariff, request, replace(bill, steps=(), assumptions=()))

    def _find_schedule(self, plan: str, month: int) -> tuple[Schedule, Tariff]:
        schedule = schedule_for(
            self.tariff, self._terms.plan if cells.is_blank(plan) else cells.tidy(plan), month
        )
        return schedule, narrowed(self.tariff, schedule)

    def _read_discounts(self, text: str) -> tuple[str, ...]:
        """Names with ; or 、 between them. A plain yes will do where the tariff has one discount."""
        key, names = cells.squeeze(text), [each.name for each in self.tariff.discounts]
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
            if note.key != "no-discount-chosen" or "discount" not in self._headers:
                add_note(self.notes, note)


def unreadable(name: str, header: str, text: str) -> Message:
    if not text.strip():
        return say("empty-cell", header=header)
    return say("bad-cell", header=header, value=text[:80], form=say(f"form-{name}"))
