"""Score extraction on one tariff whose clauses are reworded one at a time.

    python -m benchmarks.wordings tests/wordings/[0-9]*.txt

tests/wordings/README.md describes the files. A rewording is compared with the frame by its bills.
"""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from functools import cache
from operator import ne
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple

from extract.sources import load
from tariffs.calculator import calculate
from tariffs.components import rider_names
from tariffs.errors import YakkanError
from tariffs.io.cells import months_later
from tariffs.model import Tariff
from tariffs.request import FuelPrices, PriceSeries, Request

Verdict = Literal["same bills", "same bills, listed", "other bills", "flagged"]

FRAME = Path(__file__).parent.parent / "tests/wordings/frame.txt"
REPORTED: dict[str, Verdict] = {"unread": "flagged", "review": "same bills, listed", "check": "same bills"}
BILLS = 260
USAGES = (0, 7, 20, 21, 33, 80, 81, 133, 700)  # at the frame's limits, and past its discount's cap
DAYS_TO_PAY = (5, 20, 21, 22, 50, 60, 61, 62, 90)


class Variant(NamedTuple):
    slot: str
    meaning: str  # same or differs
    remark: str
    text: str

    def noted(self, kind: str) -> str | None:
        """What the heading's last bracket gives for a kind, as in (unread: 770円)."""
        found = re.search(rf"\({kind}: (.+)\)$", self.remark)
        return found[1] if found else None

    @property
    def accepted(self) -> tuple[Verdict, ...]:
        for kind, verdict in REPORTED.items():
            if self.noted(kind):
                return (verdict,)
        if self.meaning == "same":
            return "same bills", "same bills, listed"
        if self.remark.endswith("(listed)"):
            return "other bills", "flagged", "same bills, listed"
        return "other bills", "flagged"


def variants(path: Path) -> list[Variant]:
    _, *parts = re.split(r"^@@ (\w+) (same|differs) *(.*)\n", path.read_text("utf-8"), flags=re.MULTILINE)
    return [Variant(*parts[index : index + 4]) for index in range(0, len(parts), 4)]


def tariff_with(slot: str = "", text: str = "") -> Tariff:
    opening, *parts = re.split(r"^@@(\w*)\n", FRAME.read_text("utf-8"), flags=re.MULTILINE)
    slots = zip(parts[::2], parts[1::2], strict=True)
    body = "".join(text.strip("\n") + "\n" if slot and name == slot else own for name, own in slots)
    with TemporaryDirectory() as folder:
        path = Path(folder, "tariff.txt")
        path.write_text(opening + body, "utf-8")
        return load(str(path)).tariff


@cache
def _requests() -> list[tuple[Request, bool]]:
    """Each with whether it asks for every discount and rider."""
    random, drawn = Random(1), []

    def prices() -> FuelPrices:
        return FuelPrices({fuel: Decimal(random.randrange(40_000, 120_000, 10)) for fuel in ("lng", "lpg")})

    for _ in range(BILLS):
        end = date(2024, 1, 1) + timedelta(random.randrange(365))
        firsts = [months_later((end.year, end.month), -lag) for lag in range(2, 9)]
        usage = Decimal(random.choice((*USAGES, random.randrange(200))))
        series = PriceSeries("drawn", {(first, months_later(first, 2)): prices() for first in firsts})
        asks = bool(random.randrange(2))
        request = Request(
            usage=usage,
            period_end=end,
            pricing=series,
            period_start=end - timedelta(random.randrange(20, 38)),
            period_kind=random.choice(("regular", "first", "last")),
            paid_on=end + timedelta(random.choice(DAYS_TO_PAY)),
        )
        drawn.append((request, asks))
    return drawn


def _bills(tariff: Tariff) -> Iterator[tuple[object, ...]]:
    names = (*(each.name for each in tariff.discounts), *rider_names(tariff))
    for request, asks in _requests():
        bill = calculate(tariff, replace(request, discounts=names) if asks else request)
        yield tariff.effective, bill.total, bill.tax, bill.interest, bill.early_until, bill.due_date


def _values(tariff: Tariff) -> object:
    return tariff.model_dump(exclude={"provenance"})


@cache
def _frame() -> tuple[object, list[tuple[object, ...]]]:
    tariff = tariff_with()
    return _values(tariff), list(_bills(tariff))


def judge(variant: Variant) -> Verdict:
    values, bills = _frame()
    try:
        tariff = tariff_with(variant.slot, variant.text)
        if tariff.provenance.unread:
            return "flagged"
        if _values(tariff) != values and any(map(ne, _bills(tariff), bills)):
            return "other bills"
        subsidies = [each for each in tariff.provenance.set_aside if each.reason == "subsidy"]
        is_listed = tariff.provenance.unreviewed or tariff.provenance.occasional or subsidies
        return "same bills, listed" if is_listed else "same bills"
    except YakkanError:
        return "flagged"


def main(files: list[str]) -> None:
    for path in map(Path, files):
        judged = [(variant, judge(variant)) for variant in variants(path)]
        for variant, verdict in judged:
            if verdict not in variant.accepted:
                print(f"  {variant.slot}, {variant.meaning}: {verdict}: {variant.text[:60]!r}")
        print(path, sorted(Counter((variant.meaning, verdict) for variant, verdict in judged).items()))


if __name__ == "__main__":
    main(sys.argv[1:])
