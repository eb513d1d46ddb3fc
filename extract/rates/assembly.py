"""From prices with their meanings to plans, seasons and bands. Lists and tables meet here."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from extract.rates.calendar import Calendar
from extract.rates.context import Meaning, Sighting
from extract.rates.cues import Period
from extract.rates.labels import Label
from extract.rates.limits import Limits
from extract.rates.plans import Naming, for_each_plan, namings, plan_labels, plans_of
from tariffs.model import Side
from tariffs.provenance import Location


@dataclass
class DraftBand:
    name: str | None
    limits: list[Limits]  # more than one is a conflict
    prices: dict[tuple[str, Side], list[Sighting]] = field(default_factory=lambda: defaultdict(list))


@dataclass
class DraftSeason:
    period: Period
    disagreement: list[Location]
    bands: list[DraftBand]

    def troubles(self) -> int:
        prices = [found for band in self.bands for found in band.prices.values()]
        open_ends = [b for b in self.bands if not b.limits or not b.limits[0].upper]
        return (
            sum(len({price.figure.value for price in found}) > 1 for found in prices)
            + sum(len(band.limits) > 1 and not band.limits[0].others for band in self.bands)
            + sum(not {"basic", "unit"} <= {charge for charge, _ in band.prices} for band in self.bands)
            + (len(open_ends) > 1 and len(open_ends) < len(self.bands))
            + sum(not band.limits for band in self.bands[1:])
            + (len(self.bands) == 1 and not open_ends)  # one band cut off from the others
        )


class DraftPlan(NamedTuple):
    labels: tuple[Label, ...]
    seasons: list[DraftSeason]


def assemble(prices: list[Sighting], limits: list[Meaning], calendar: Calendar) -> list[DraftPlan]:
    """The first naming of plans under which nothing collides or lacks, or else the least troubled."""
    rules = list(dict.fromkeys(rule for rule in limits if rule.band))
    _demote_numbers(prices, {rule.band for rule in rules})
    prices = list(for_each_plan(prices))
    best: tuple[int, list[DraftPlan]] | None = None
    for naming in namings(prices):
        plans = _Assembler(prices, rules, calendar, naming).plans()
        troubles = sum(season.troubles() for plan in plans for season in plan.seasons)
        if best is None or troubles < best[0]:
            best = troubles, plans
        if not troubles:
            break
    return best[1] if best else []


def _demote_numbers(prices: list[Sighting], limited: set[str | None]) -> None:
    """料金表2 with no limits is a serial number, or a plan, and not a band."""
    for price in prices:
        meaning = price.meaning
        if meaning.band and not meaning.band[0].isupper() and meaning.band not in limited:
            price.meaning = replace(meaning, band=None)


class _Assembler:
    def __init__(
        self, prices: list[Sighting], rules: list[Meaning], calendar: Calendar, naming: Naming
    ) -> None:
        self.prices, self.rules, self.calendar, self.naming = prices, rules, calendar, naming
        self.priced_names = {price.meaning.band for price in prices}

    def plans(self) -> list[DraftPlan]:
        return [
            DraftPlan(labels, list(self._seasons(set(labels))))
            for labels in plans_of(self.prices, self.naming)
        ]

    def _seasons(self, labels: set[Label]) -> Iterator[DraftSeason]:
        prices = [price for price in self.prices if set(plan_labels(price.meaning, self.naming)) <= labels]
        rules = [rule for rule in self.rules if self._is_for(rule, labels)]
        # A band may get its season from the clause that gives its limits.
        named = [(price, self._periods(price.meaning, rules)) for price in prices]
        periods = list(dict.fromkeys(period for _, found in named for period in found))
        resolved = {period: self.calendar.resolve(period, periods) for period in periods or [Period()]}
        seasons: dict[object, tuple[Period, list[Location]]] = {}
        for period, disagreement in resolved.values():
            seasons.setdefault(_identity(period), (period, disagreement))
        for key, (period, disagreement) in seasons.items():
            own = [
                p for p, found in named if not found or any(_identity(resolved[x][0]) == key for x in found)
            ]
            fitting = [
                rule
                for rule in rules
                if not periods
                or rule.season in (None, Period())
                or _identity(self.calendar.resolve(rule.season, periods)[0]) == key
            ]
            yield DraftSeason(period, disagreement, self._bands(own, fitting))

    def _is_for(self, rule: Meaning, labels: set[Label]) -> bool:
        """A rule may name its plan at greater or lesser length than the tables do."""
        for label in rule.labels:
            same = [self.naming[label]] if label in self.naming else []
            akin = same or [x for x in self.naming.values() if label.text in x.text or x.text in label.text]
            if akin and not labels & set(akin):
                return False
        return True

    def _periods(self, meaning: Meaning, rules: list[Meaning]) -> list[Period]:
        if meaning.season:
            return [] if meaning.season == Period() else [meaning.season]
        if meaning.limits:
            return []
        return [
            rule.season
            for rule in rules
            if rule.band == meaning.band and rule.season and rule.season != Period()
        ]

    def _bands(self, prices: list[Sighting], rules: list[Meaning]) -> list[DraftBand]:
        names = {rule.limits: rule.band for rule in rules}
        keyed = [(p, p.meaning.band or names.get(p.meaning.limits) or p.meaning.limits) for p in prices]
        unpriced = [rule.band for rule in rules if rule.band not in self.priced_names and rule.status is None]
        keys = list(dict.fromkeys(key for _, key in keyed if key))
        bands = []
        for key in list(dict.fromkeys([*keys, *unpriced])) or [None]:
            own = [price for price, its_key in keyed if its_key == key]
            printed = [price.meaning.limits for price in own] + [
                rule.limits for rule in rules if rule.band == key
            ]
            band = DraftBand(key if isinstance(key, str) else None, _distinct_limits(printed))
            for price in own + [price for price, its_key in keyed if its_key is None and key in keys]:
                if price.meaning.charge and price.meaning.side:
                    band.prices[price.meaning.charge, price.meaning.side].append(price)
            bands.append(band)
        return _in_order(bands)


def _identity(period: Period) -> object:
    return frozenset(period.months) if period.months else period.name


def _distinct_limits(printed: list[Limits | None]) -> list[Limits]:
    """0から20まで, 0~20 and 20以下 are one range."""
    found: dict[object, Limits] = {}
    for limits in (each for first in filter(None, printed) for each in (first, *first.besides)):
        lower = limits.lower.value if limits.lower and limits.lower.value else None
        found.setdefault((lower, limits.upper, limits.others), limits)
    return list(found.values())


def _in_order(bands: list[DraftBand]) -> list[DraftBand]:
    if all(band.name and len(band.name) == 1 and band.name.isascii() for band in bands):
        bands = sorted(bands, key=lambda band: band.name or "")
    first, last = (band.limits[0] if band.limits else None for band in (bands[0], bands[-1]))
    runs_down = (
        first
        and last
        and first.lower
        and not first.upper
        and last.upper
        and not (last.lower and last.lower.value)
    )
    return bands[::-1] if runs_down else bands
