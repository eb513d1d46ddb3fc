"""What a decision would do to sample bills, shown before it is saved."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import timedelta
from decimal import Decimal
from itertools import islice

from extract.ledger.quotation import open_items
from reports.example import BUSINESS_USAGE, DAYS_LATE, USAGE, is_large, pricings, reading_day
from reports.review.words import say
from tariffs.calculator import calculate
from tariffs.components import rider_names
from tariffs.errors import YakkanError
from tariffs.messages import Message
from tariffs.model import Band, Schedule, Tariff
from tariffs.naming import in_words
from tariffs.request import AveragePrice, BaseRates, Request
from verify.customers import customers

SHOWN = 5
_MOST = 400  # bills that are tried
_DEAR = 3  # times the base price: above any cap
_SHORT_PERIOD = 19  # days
_ODD = 3  # m³ more, so that a rounding has something to round


@dataclass(frozen=True, slots=True)
class Row:
    label: list[object]
    before: Decimal | None  # None where there is no bill
    after: Decimal | None

    @property
    def difference(self) -> Decimal | None:
        return None if self.before is None or self.after is None else self.after - self.before


@dataclass(frozen=True, slots=True)
class Effect:
    rows: list[Row]  # those that change come first
    is_change: bool
    is_adjusted: bool  # they are at a made-up fuel price
    notes: list[Message]


def effect_of(before: Tariff, after: Tariff) -> Effect:
    """Both are billed as far as they are read, so that one open item does not hide another's effect."""
    old, new = _as_read(before), _as_read(after)
    samples = islice(_samples(new), _MOST)
    rows = [Row(label, _total(old, request, new), _total(new, request, new)) for label, request in samples]
    changed = [each for each in rows if each.before != each.after]
    made = [each for each in after.provenance.corrections if each not in before.provenance.corrections]
    notes = [say("dropped", amounts=each.dropped) for each in made if each.dropped]
    left, was = open_items(after.provenance), open_items(before.provenance)
    settled = {getattr(each, "field", None) or id(each): each for each in was if each not in left}
    if len(settled) > 1:
        notes.append(say("settles-several", items=[in_words(before, x.describe()) for x in settled.values()]))
    if after.provenance.unread:
        notes.append(say("still-unread"))
    shown = _spread(changed) or _spread([each for each in rows if each.after is not None])[:2]
    return Effect(shown, bool(changed), after.adjustment is not None, notes)


def _as_read(tariff: Tariff) -> Tariff:
    provenance = tariff.provenance.model_copy(update={"unread": [], "unreviewed": [], "corrections": []})
    return tariff.model_copy(update={"provenance": provenance})


def _spread(rows: list[Row]) -> list[Row]:
    """The plainest, and the one that changes most."""
    plainest = sorted(rows, key=lambda each: len(each.label))
    most = max(rows, key=lambda each: (each.difference or Decimal(0)).copy_abs(), default=None)
    shown = [each for each in plainest if len(each.label) == len(plainest[0].label)][: SHOWN - 1]
    return shown + ([most] if most and most not in shown else [])


def _total(tariff: Tariff, request: Request, newer: Tariff) -> Decimal | None:
    """A customer cannot ask for a discount that the tariff does not have yet."""
    if tariff is not newer:
        request = replace(request, discounts=tuple(x for x in request.discounts if x in _options(tariff)))
    try:
        bill = calculate(tariff, request)
    except YakkanError:
        return None
    return bill.total + bill.interest


def _options(tariff: Tariff) -> list[str]:
    return [*(each.name for each in tariff.discounts if not each.automatic), *rider_names(tariff)]


def _samples(tariff: Tariff) -> Iterator[tuple[list[object], Request]]:
    plain = [each for schedule in tariff.schedules() for each in _of_schedule(tariff, schedule)]
    yield from ((label, request) for label, request, _ in plain)
    for label, request, schedule in reversed(plain):
        for words, variant in _variants(tariff, schedule, request):
            yield [*label, words], variant


def _of_schedule(tariff: Tariff, schedule: Schedule) -> Iterator[tuple[list[object], Request, Schedule]]:
    *adjusted, base = pricings(tariff, schedule)
    pricing = next((each for each in adjusted if not isinstance(each, BaseRates)), base)
    for customer in customers(tariff, schedule):
        for band in customer.bands:
            usage = _usage_in(band, BUSINESS_USAGE if is_large(customer) else USAGE)
            request = Request(usage, reading_day(tariff, schedule), pricing, schedule.plan.name)
            label = say("sample", name=schedule.label, usage=usage)
            yield [label], customer.fill(request), schedule


def _usage_in(band: Band, usual: Decimal) -> Decimal:
    low = band.over or Decimal(0)
    if band.up_to is None:
        return Decimal(int(max(low * 2, usual)) + _ODD)
    return min(band.up_to, Decimal(int((low + band.up_to) / 2) + _ODD))


def _variants(tariff: Tariff, schedule: Schedule, request: Request) -> Iterator[tuple[object, Request]]:
    end, rule = request.period_end, tariff.adjustment_for(schedule)[0]
    for name in _options(tariff):
        yield name, replace(request, discounts=(name,))
    if rule and rule.base_price:
        yield say("sample-dear"), replace(request, pricing=AveragePrice(rule.base_price * _DEAR))
        yield say("sample-cheap"), replace(request, pricing=AveragePrice(rule.base_price // 20 * 10))
    yield say("sample-late"), replace(request, paid_on=end + timedelta(DAYS_LATE))
    if tariff.proration:
        yield say("sample-short"), replace(request, period_start=end - timedelta(_SHORT_PERIOD))
    seasonal = [x.months for each in tariff.discounts for x in each.seasons] + [
        x.months for x in tariff.components
    ]
    for month in {months[0] for months in seasonal if months and schedule.season.covers(months[0])}:
        day = end.replace(year=end.year + 1, month=month)
        yield (
            say("sample-month", month=month),
            replace(request, period_end=day, discounts=tuple(_options(tariff)[-1:])),
        )
