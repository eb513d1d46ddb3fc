"""Reading days on which a tariff is plainly in force."""

from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta

from tariffs import law
from tariffs.admission import YEARS
from tariffs.model import Tariff

_UNDATED = date(2023, 12, 31)
_MID_MONTH = 15


@dataclass(frozen=True, slots=True)
class Calendar:
    """The twelve reading months from `start`. The month of a tax rise gives way to the same a year on."""

    start: date

    @classmethod
    def of(cls, *tariffs: Tariff) -> "Calendar":
        """From the month after every tariff has taken effect and its transition (切替措置) has ended."""
        days = [day for t in tariffs for day in (t.effective, t.transition and t.transition.end) if day]
        last = min(max(days, default=_UNDATED), date(YEARS.stop, 1, 1))  # the calculator refuses a later year
        return cls((last.replace(day=1) + timedelta(days=31)).replace(day=1))

    def day(self, month: int, day: int = _MID_MONTH) -> date:
        """A day past the month's end is its last."""
        year = self.start.year + (month < self.start.month)
        year += law.rise_in_month_of(date(year, month, 1)) is not None
        return date(year, month, min(day, monthrange(year, month)[1]))
