"""Which charges the tables that were read have, by plan and month."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from extract.ledger.record import Record
from extract.rates.cues import Period
from tariffs.model import ALL_MONTHS

_PRICE = re.compile(
    r"(?P<owner>(?P<season>(?P<plan>plans\.\d+)\.seasons\.\d+)(?:\.bands\.\d+)?"
    r"\.(?P<charge>basic|flow|unit|components\.\d+))(?:\.choices\.\d+)?(?:\.price)?\.(?:incl|excl)$"
)


@dataclass
class Charged:
    """One season of one plan."""

    plan: str
    period: Period
    # By basic, flow, unit, or a component's name: its prices.
    charges: dict[str, set[Decimal]] = field(default_factory=dict)

    @property
    def months(self) -> set[int]:
        return set(self.period.months or ALL_MONTHS)


def charged_in(record: Record) -> list[Charged]:
    values, seasons = record.values, dict[str, Charged]()
    for found in filter(None, map(_PRICE.match, values)):
        plan, season = found["plan"], found["season"]
        if season not in seasons:
            period = Period(values.get(f"{season}.name"), tuple(values.get(f"{season}.months", ())) or None)
            seasons[season] = Charged(values.get(f"{plan}.name", ""), period)
        name = values.get(f"{found['owner']}.name") if "." in found["charge"] else found["charge"]
        prices = seasons[season].charges.setdefault("basic" if name == "基本料金" else str(name), set())
        prices.add(values[found[0]])
    return list(seasons.values())


def deferred_months(record: Record) -> set[int]:
    """Those that the general terms price."""
    return {x for name, months in record.values.items() if name.endswith(".deferred_months") for x in months}
