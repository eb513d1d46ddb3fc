"""The ways in which an example's words can be taken: its plan, season, discounts, days and fuel prices."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal
from itertools import product
from typing import Literal

from extract.examples.model import Case, Example, Kind
from extract.examples.prose import USAGE
from extract.language.phrases import words_of
from extract.text.figures import number
from tariffs.components import rider_names, stored_components
from tariffs.index_model import IndexName
from tariffs.model import FUELS, Schedule, Tariff
from tariffs.request import (
    AveragePrice,
    BaseRates,
    FixedAdjustment,
    FuelPrices,
    IndexPrices,
    Pricing,
    Request,
)
from tariffs.selection import fold
from verify.checks.examples.business import quantities_in

_UNADJUSTED = re.compile(
    r"基準(?:単位料金|単価|料金|従量料金単価)(?:で|に[よ基]|の(?:まま|場合|とき)|を[用使適]|ベース|\))"
    r"|調整額?(?:を行う|をする|する|の)?前|調整額?(?:と割引|・割引)?[がのはを]?(?:な[いくし]|無[いし]|ゼロ|含[まみ]|行わ|除|考慮し|反映し[なて])"
)
_ADJUSTED = re.compile(r"調整(?:後|済|単位料金)|\d月(?:検針)?分|[当今]月")
_NO_DISCOUNT = re.compile(
    r"(?:割引|値引)き?(?:制度)?(?:適用)?(?:前|[がのはを]?(?:な[いくし]|無[いし]|含[まみ]|適用し[なま]))"
)
_MONTH = re.compile(r"(?<![\d~])(1[0-2]|[1-9])月(?:検針|分|の|に)(?!分?(?:から|まで|~))")
_DAYS = re.compile(r"(?:日数|期間)[がはを:]?(\d\d?)日|(?<![\d月])(\d\d?)日(?:間|分|で)|×(\d\d?)日?[/÷]30")
_FLOW = re.compile(r"(?:使用可能量|契約流量|最大(?:時間)?(?:流量|使用量))[がはを:]?(\d+(?:\.\d+)?)")
_HARMLESS = re.compile(
    r"モデル|標準的?|ご?家庭|世帯|ご?参考|影響|[計算出定]+例|例|早見表?|速算表|目安|試算|使用量別|比較|項目|内訳|内容|計算式|条件"
    r"|(?:変更|改[定訂正])後|小計|別表|金額|円"
)
# With one of these the example may be of another bill than the one calculated.
_OTHER_BILL = (
    "DISCOUNT PRORATE SUBSIDY SERVICE_FEE NAMED_FEE ANNUAL INTEREST OTHER_TERMS SETTLEMENT SEASON"
    " LATE_CHARGE OCCURRENCE PER_DAY METHOD"
)
_MARKETS: tuple[Literal["cp", "mb", "fx"], ...] = ("cp", "mb", "fx")
_OTHER_TARIFF = re.compile(r"現行|他社|一般(?:料金|契約)|年間|[2-9]か月")


@dataclass(frozen=True, slots=True)
class Setting:
    """One way to take an example. The request's usage is each case's own."""

    schedule: Schedule
    request: Request


@dataclass(frozen=True, slots=True)
class Conditions:
    settings: list[Setting]
    is_priced: bool  # it says which unit rates it uses
    is_adjusted: bool  # it is at some month's rates
    obstacles: list[str]  # words that would change the bill, and were not applied
    strange: list[str]  # words that the lexicon lacks


def conditions_of(example: Example, tariff: Tariff) -> Conditions:
    layers = [fold(each).replace("m3", "㎥") for each in reversed(example.words)]
    quantities, text = quantities_in("|".join(reversed(example.words)), tariff)
    schedules = list(tariff.schedules())
    plans = _named(layers, (each.plan.name for each in schedules))
    schedules = [each for each in schedules if not plans or each.plan.name in plans]
    seasons = _named(layers, (each.season.name for each in schedules))
    schedules = [each for each in schedules if not seasons or each.season.name in seasons]
    months = {int(each) for each in _MONTH.findall(text)} if not seasons else set()
    schedules = [each for each in schedules if not months or any(map(each.season.covers, months))]
    discounts = _named(layers, (each.name for each in tariff.discounts))
    if not discounts and len(tariff.discounts) == 1 and "割引" in _NO_DISCOUNT.sub("", text):
        discounts = [tariff.discounts[0].name]
    discounts += [name for name in rider_names(tariff) if fold(name) in fold(text)]
    _, own_words = quantities_in("|".join(example.words[1:]), tariff)
    may_lack_discount = bool(_NO_DISCOUNT.search(text)) or not _named([fold(own_words)], discounts)
    may_be_late = "遅収" in text and tariff.payment.late_rate is not None
    found = _DAYS.search(text)
    days = int(found[found.lastindex or 0]) if found else None
    flow = _FLOW.search(text)
    pricings = _pricings(example, tariff)
    names_base_rate = re.search(r"基準単位料金[はが:]?\d", text) and "調整" not in own_words
    is_unadjusted = bool(_UNADJUSTED.search(text) or names_base_rate)
    subsidy = _given(example, "subsidy")

    settings = []
    for schedule, pricing in product(schedules, pricings or [BaseRates()]):
        own = [
            each for each in sorted(months) or schedule.season.months or () if schedule.season.covers(each)
        ]
        sized = any(each.seasons for each in tariff.discounts)
        tried: Sequence[int | None] = (own or range(1, 13)) if sized else own[:1]
        for month in tried or [None]:
            end = _period_end(tariff, month)
            request = Request(
                Decimal(0),
                end,
                pricing,
                plan=schedule.plan.name,
                discounts=tuple(discounts),
                period_start=end - timedelta(days - 1) if days else None,
                contract_flow=Decimal(flow[1]) if flow else None,
                quantities=tuple(quantities.items()),
                subsidy=abs(subsidy) if subsidy else None,
            )
            settings += [
                Setting(schedule, each) for each in _variants(request, may_be_late, may_lack_discount)
            ]

    rest = _without_names(own_words, tariff)
    words = words_of(rest)
    applied = {
        "DISCOUNT": discounts or subsidy,
        "PRORATE": days,
        "SUBSIDY": subsidy,
        "LATE_CHARGE": tariff.payment.late_rate,
    }
    obstacles = [each.text for each in words.all(_OTHER_BILL) if not applied.get(each.concept)]
    if re.search("[一-龥ァ-ヶ]", _without_names(example.unlabelled, tariff)):
        obstacles.append(example.unlabelled)
    usages = {each.usage for each in example.cases}
    if not any(each.sums for each in example.cases):
        obstacles += [found[0] for found in USAGE.finditer(own_words) if number(found[1]) not in usages]
    has_adjustment = any(tariff.adjustment_for(each)[0] for each in schedules) or bool(tariff.defers)
    is_adjusted = not is_unadjusted and bool(_ADJUSTED.search(text))
    return Conditions(
        settings,
        is_priced=bool(pricings) or is_unadjusted or not (has_adjustment or is_adjusted or "調整" in text),
        is_adjusted=is_adjusted,
        obstacles=list(dict.fromkeys([*obstacles, *_OTHER_TARIFF.findall(rest)])),
        strange=[each.text for each in words.all("UNKNOWN NAME EQUIPMENT")],
    )


def _without_names(text: str, tariff: Tariff) -> str:
    """What is left when the tariff's own names and the words of every example are taken out."""
    names = [name for each in tariff.schedules() for name in (each.plan.name, each.season.name)]
    names += [tariff.title, *(each.name for each in tariff.discounts)]
    names += [line.name for line in stored_components(tariff)]
    text = _NO_DISCOUNT.sub("、", _UNADJUSTED.sub("、", text))
    for name in sorted(filter(None, names), key=len, reverse=True):
        text = text.replace(name, "、")
    return _HARMLESS.sub("、", text)


def _variants(request: Request, may_be_late: bool, may_lack_discount: bool) -> Iterator[Request]:
    if request.discounts and may_lack_discount:
        yield from _variants(replace(request, discounts=()), may_be_late, False)
    yield request
    if may_be_late:
        yield replace(request, late=True)
    if request.period_start:
        yield replace(request, period_kind="first")


def _named(layers: Sequence[str], names: Iterable[str | None]) -> list[str]:
    """The names in the innermost text that has any. One inside a longer one is not named."""
    known = list(dict.fromkeys(filter(None, names)))
    for layer in layers:
        found = []
        for name in sorted(known, key=len, reverse=True):
            if fold(name) in layer:
                found.append(name)
                layer = layer.replace(fold(name), "|")
        if found:
            return found
    return []


def _given(example: Example, kind: Kind) -> Decimal | None:
    own = example.cases[0].amounts if len(example.cases) == 1 else []
    return Case(None, [*own, *example.given]).first(kind)


def _pricings(example: Example, tariff: Tariff) -> list[Pricing]:
    """From the earliest input that it prints. The later ones are then results."""
    index = tariff.adjustment.index if tariff.adjustment else None
    markets: dict[IndexName, Decimal] = {x: price for x in _MARKETS if (price := _given(example, x))}
    if index and markets.keys() == index.inputs.keys():
        return [IndexPrices(markets)]
    if fuels := {fuel: price for fuel in FUELS if (price := _given(example, fuel))}:
        return [FuelPrices(fuels)]
    if average := _given(example, "average"):
        return [AveragePrice(average)]
    if (amount := _given(example, "adjustment")) is None:
        return []
    may_fall = amount > 0 and re.search("下げ|減額|差し?引|マイナス", "|".join(example.words))
    return [FixedAdjustment(amount), *([FixedAdjustment(-amount)] if may_fall else [])]


def _period_end(tariff: Tariff, month: int | None) -> date:
    """The first such reading that is clear of the day on which the tariff took effect."""
    day = (tariff.effective or date(2020, 1, 1)).replace(day=15)
    ahead = 2 if month is None else (month - day.month - 2) % 12 + 2
    years, index = divmod(day.month - 1 + ahead, 12)
    return date(min(day.year + years, date.max.year), index + 1, 15)
