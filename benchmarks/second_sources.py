"""Second sources for the mutation benchmark, made from a tariff before a fault is planted in it."""

import tempfile
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal
from pathlib import Path

from benchmarks.faults import Row
from extract.export.forms import as_text
from extract.reading import Reading
from extract.sources import load
from tariffs import rate_table
from tariffs.bill import Bill
from tariffs.calculator import calculate
from tariffs.errors import YakkanError
from tariffs.model import Fuel, Schedule, Tariff
from tariffs.request import BaseRates, FuelPrices, Pricing, Request

_FUELS: dict[Fuel, tuple[str, int]] = {
    "lng": ("LNG", 71_240),
    "lpg": ("LPG", 83_570),
    "propane": ("プロパン", 82_160),
    "butane": ("ブタン", 86_930),
}
_FLOW = Decimal(10)


def example(tariff: Tariff) -> str:
    """One bill for 30 m³ on the first table, at given fuel prices where the document has a formula."""
    schedule = next(tariff.schedules())
    fuels = [each.fuel for each in tariff.adjustment.weights] if tariff.adjustment else []
    priced = "、".join(f"{_FUELS[each][0]}平均価格{_FUELS[each][1]:,}円" for each in fuels)
    prices = FuelPrices({each: Decimal(_FUELS[each][1]) for each in fuels})
    for pricing, words in ((prices, priced), (BaseRates(), "調整前")):
        if words and (bill := _bill(tariff, schedule, Decimal(30), pricing)):
            working = f"{bill.basic_charge:,}円+{bill.unit_rate:,}円×30㎥={bill.charge:,}円"
            return f"\n別表第9 計算例\n{_setting(schedule)}{words}、使用量30㎥の場合\n{working}\n"
    return ""


def reckoner(tariff: Tariff) -> str:
    """For each plan and season, two usages in each table at the base rates."""
    text = ""
    for number, schedule in enumerate(tariff.schedules(), 9):
        bills = ((usage, _bill(tariff, schedule, usage, BaseRates())) for usage in _usages(schedule))
        if rows := "".join(f"| {usage}㎥ | {bill.total:,}円 |\n" for usage, bill in bills if bill):
            text += (
                f"\n別表第{number} 早見表({_setting(schedule)}調整前)\n| 使用量 | 料金 |\n|---|---|\n{rows}"
            )
    return text


def sisters(sound: Reading) -> list[Reading]:
    """Two documents with other titles that state the same terms."""
    titles = (f"{sound.tariff.title} {number}" for number in (2, 3))
    return [replace(sound, source=x, tariff=sound.tariff.model_copy(update={"title": x})) for x in titles]


def rate_sheet(rows: list[Row], sound: Reading) -> Reading:
    """The corpus's table of true rates; for an example document, which has none, its own export."""
    is_whole = all(column in rows[0] for column in ("table", "over"))
    cells = ([row.get(column, "") for column in rate_table.COLUMNS] for row in rows)
    text = rate_table.to_csv(rate_table.COLUMNS, cells) if is_whole else as_text(sound.tariff, "csv")
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "approved.csv")).write_text(text, "utf-8")
        return load(str(path))


def _usages(schedule: Schedule) -> Iterator[Decimal]:
    for band in schedule.season.bands:
        low = int(band.over or 0)
        high = int(band.up_to or low + 40)
        yield from map(Decimal, sorted({(low + high + 1) // 2, high}))


def _setting(schedule: Schedule) -> str:
    flow = f"契約流量{_FLOW}㎥" if any(band.flow for band in schedule.season.bands) else None
    return "".join(f"{each}、" for each in (schedule.plan.name, schedule.season.name, flow) if each)


def _bill(tariff: Tariff, schedule: Schedule, usage: Decimal, pricing: Pricing) -> Bill | None:
    end = date((tariff.effective or date(2024, 1, 1)).year + 1, (schedule.season.months or [6])[0], 15)
    try:
        return calculate(tariff, Request(usage, end, pricing, schedule.plan.name, contract_flow=_FLOW))
    except YakkanError:
        return None
