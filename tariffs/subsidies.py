"""The government's subsidy (国の支援), which differs from one reading month to the next."""

import tomllib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from tariffs.adjusting import month_text
from tariffs.errors import InputError
from tariffs.io import cells
from tariffs.messages import Catalogue, Message
from tariffs.request import YearMonth

say = Catalogue("tariffs/subsidies")

NATIONAL = "national"


class Period(NamedTuple):
    first: str  # reading months, as 2024-01
    last: str
    yen: Decimal
    source: str


@cache
def _bundled() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))


@cache
def national(month: YearMonth) -> Period | None:
    """None for a month that had no subsidy. A month after the bundled data is refused."""
    name, data = month_text(month), _bundled()
    if name > data["known_until"]:
        raise InputError(say("beyond-data", month=name, last=data["known_until"]))
    periods = (
        Period(each["from"], each["to"], Decimal(each["yen"]), each["source"]) for each in data["periods"]
    )
    return next((each for each in periods if each.first <= name <= each.last), None)


def is_national(entry: object) -> bool:
    return isinstance(entry, str) and cells.squeeze(entry) == NATIONAL


@dataclass(frozen=True, slots=True)
class Subsidies:
    """Yen a cubic metre, with tax. A month that is named overrules what is given for every month."""

    by_month: dict[YearMonth, Decimal] = field(default_factory=dict)
    otherwise: Decimal | None = None
    is_national: bool = False

    @classmethod
    def parse(cls, entries: Sequence[str]) -> "Subsidies":
        """Each entry is `national`, 15 for every month, 2024-06=7.5, or 2023-02..2023-09=30."""
        found: dict[YearMonth | None, Decimal] = {}
        amounts = [entry for entry in entries if not is_national(entry)]
        for entry in amounts:
            when, _, amount = cells.tidy(entry).rpartition("=")
            yen, span = cells.number(amount), cells.month_span(when)
            if yen is None or yen < 0 or (when and not span):
                raise InputError(say("bad-subsidy", value=entry))
            for month in cells.months_between(*span) if span else [None]:
                if found.setdefault(month, yen) != yen or not (month or amounts == list(entries)):
                    raise InputError(say("subsidy-twice", month=month_text(month) if month else say("all")))
        by_month = {month: yen for month, yen in found.items() if month}
        return cls(by_month, found.get(None), len(amounts) < len(entries))

    def names(self, month: YearMonth) -> bool:
        return self.is_national or self.otherwise is not None or month in self.by_month

    def of(self, month: YearMonth) -> Decimal | None:
        if month in self.by_month or not self.is_national:
            return self.by_month.get(month, self.otherwise)
        return period.yen if (period := national(month)) else Decimal(0)

    def notes(self, months: Iterable[YearMonth]) -> list[Message]:
        """What the bundled data gave for these months, and on whose word."""
        used = sorted({month for month in months if self.is_national and month not in self.by_month})
        periods = {month: national(month) for month in used if month_text(month) <= _bundled()["known_until"]}
        notes = [say("applied", **each._asdict()) for each in dict.fromkeys(periods.values()) if each]
        without = [month_text(month) for month, period in periods.items() if not period]
        return notes + [say("who-gets-it")] * bool(notes) + [say("none", months=without)] * bool(without)
