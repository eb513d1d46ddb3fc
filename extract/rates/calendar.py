"""Which months each season has, and which months the document leaves to the general terms."""

from dataclasses import dataclass, field

from extract.language.phrases.times import others
from extract.rates.cues import Period
from tariffs.provenance import Location

_THE_REST = ("その他期", "上記以外期", "通常期", "一般期", "平常期")


@dataclass
class Calendar:
    definitions: dict[str, list[Period]] = field(default_factory=dict)
    applies: Period | None = None  # the months of tables that name no season
    deferred: Period | None = None
    peak: Period | None = None  # 最大需要期, which is a season only where a table prices it
    is_by_name_alone: bool = False  # the 一般料金表 of those months may be one that the document prints

    @property
    def known(self) -> list[Period]:
        return [periods[0] for periods in self.definitions.values()]

    def resolve(self, period: Period | None, siblings: list[Period]) -> tuple[Period, list[Location]]:
        """The period with its months, and the places of its definitions if those disagree."""
        if period is None or period == Period():
            rest = (
                Period(None, others(set(self.deferred.months)), self.deferred.at)
                if self.deferred and self.deferred.months
                else None
            )
            return self.applies or rest or Period(), []
        if period.months is not None or period.name is None:
            return period, []
        if self.peak and period.name == self.peak.name:
            return self.peak, []
        found = self.definitions.get(period.name, []) or [
            each for each in siblings if each.name == period.name and each.months
        ]
        if found:
            disagree = len({frozenset(each.months or ()) for each in found}) > 1
            return found[0], [each.at for each in found if each.at and disagree]
        if len(siblings) == 1 and (self.applies or self.deferred):  # the one season that has tables
            scope = self.resolve(None, [])[0]
            return Period(period.name, scope.months or (), scope.at or period.at), []
        if period.name.endswith("以外"):
            named = [Period(period.name.removesuffix("以外"))]
        else:
            named = [each for each in siblings if each.name not in _THE_REST or each.months] * (
                period.name in _THE_REST
            )
            named = named or [each[0] for each in self.definitions.values()] * (period.name in _THE_REST)
        taken = {
            month for each in named if each != Period() for month in self.resolve(each, [])[0].months or ()
        }
        return Period(period.name, others(taken) if taken else (), period.at), []
