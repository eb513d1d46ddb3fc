"""The government's subsidy, which differs from one reading month to the next."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from tariffs import cells
from tariffs.adjusting import month_text
from tariffs.errors import InputError
from tariffs.messages import Catalogue
from tariffs.request import YearMonth

say = Catalogue("verify/notices")


@dataclass(frozen=True, slots=True)
class Subsidies:
    """Yen a cubic metre, with tax."""

    by_month: dict[YearMonth, Decimal] = field(default_factory=dict)
    otherwise: Decimal | None = None

    @classmethod
    def parse(cls, entries: Sequence[str]) -> "Subsidies":
        """Each entry is 15 for every month, 2024-06=7.5 for one, or 2023-02..2023-09=30 for several."""
        found: dict[YearMonth | None, Decimal] = {}
        for entry in entries:
            when, _, amount = cells.tidy(entry).rpartition("=")
            yen, span = cells.number(amount), cells.month_span(when)
            if yen is None or yen < 0 or (when and not span):
                raise InputError(say("bad-subsidy", value=entry))
            for month in cells.months_between(*span) if span else [None]:
                if found.setdefault(month, yen) != yen:
                    raise InputError(say("subsidy-twice", month=month_text(month) if month else say("all")))
        return cls({month: yen for month, yen in found.items() if month}, found.get(None))

    def of(self, month: YearMonth) -> Decimal | None:
        return self.by_month.get(month, self.otherwise)
