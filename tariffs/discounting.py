"""Discounts (割引): which ones a bill has, the size of each, and how several go together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from tariffs import custom
from tariffs.bill import Formula, Trace, say
from tariffs.components import rider_names
from tariffs.errors import InputError, TariffFaultError
from tariffs.gaps import discount_names, unless_unread
from tariffs.messages import Message
from tariffs.model import Combination, Discount, DiscountBase, Side, Tariff
from tariffs.rounding import Rounding
from tariffs.selection import basis_of, match_name
from tariffs.selection import say as refuse
from tariffs.taxation import percent

SIZES = ("rate", "per_m3", "amount")

_ZERO = Decimal(0)
_UNSTATED = Combination.model_construct()


def chosen_discounts(tariff: Tariff, wanted: Sequence[str]) -> list[int]:
    """Those asked for and those that every bill gets, as indexes into `discount_names`."""
    chosen = {index for index, discount in enumerate(tariff.discounts) if discount.automatic}
    if wanted:
        names = discount_names(tariff)
        chosen |= {index for index in _matches(tariff, wanted) if index < len(names)}
    return sorted(chosen)


def chosen_riders(tariff: Tariff, wanted: Sequence[str]) -> list[str]:
    """The names of the optional components that are asked for."""
    if not (wanted and (riders := rider_names(tariff))):
        return []
    names = _askable(tariff)
    return [names[index] for index in sorted(_matches(tariff, wanted)) if names[index] in riders]


def _askable(tariff: Tariff) -> list[str]:
    names = discount_names(tariff)
    return names + [name for name in rider_names(tariff) if name not in names]


def _matches(tariff: Tariff, wanted: Sequence[str]) -> set[int]:
    names = _askable(tariff)
    try:
        return {match_name(names, name, refuse("discount")) for name in wanted}
    except InputError as error:
        if error.message.key == "name-ambiguous":
            raise
        raise InputError(unless_unread(error.message, tariff, "discounts")) from None


def exclude_each_other(discounts: Sequence[Discount]) -> bool:
    return len(discounts) > 1 and any(each.exclusive for each in discounts)


def season_index(discount: Discount, month: int) -> int | None:
    found = [index for index, season in enumerate(discount.seasons) if month in season.months]
    if len(found) > 1:
        raise TariffFaultError(refuse("discount-season-overlap", name=discount.name, month=month))
    if not found and any(not season.months for season in discount.seasons):
        raise TariffFaultError(refuse("discount-season-undefined", name=discount.name, month=month))
    return found[0] if found else None


def in_month(discount: Discount, month: int) -> Discount | None:
    """The discount with its size and cap in one reading month. None if it is not given then."""
    if not discount.seasons:
        return discount
    index = season_index(discount, month)
    if index is None:
        return discount.model_copy(update={"seasons": []}) if _has_size(discount) else None
    season = discount.seasons[index]
    size = {name: getattr(season, name) for name in SIZES} if _has_size(season) else {}
    cap = discount.cap if season.cap is None else season.cap
    return discount.model_copy(update={**size, "cap": cap, "seasons": []})


def _has_size(rule: object) -> bool:
    return any(getattr(rule, name) is not None for name in SIZES)


class _Given(NamedTuple):
    """A discount that this bill gets."""

    rule: Discount  # as in the reading month
    path: str
    season: str | None  # the path of the season that sizes it
    label: str

    @property
    def fields(self) -> tuple[str, ...]:
        return (self.season, self.path) if self.season else (self.path,)


class _Taken(NamedTuple):
    """Yen off the charge, for one discount or for several whose rates were added."""

    given: Sequence[_Given]
    yen: Decimal


@dataclass(frozen=True, slots=True)
class Discounter:
    """Takes discounts off one charge. `bases` holds each amount that a rate may be of."""

    tariff: Tariff
    usage: Decimal
    month: int
    bases: Mapping[DiscountBase, Decimal]
    tax_rate: Decimal
    trace: Trace

    def total(self, chosen: Sequence[int]) -> Decimal:
        """Of the `chosen_discounts`. Together they never exceed the charge."""
        rules = self.tariff.discounts
        if not chosen:
            if rules:
                self.trace.note(say("no-discount-chosen", names=[each.name for each in rules]))
            return _ZERO
        if exclude_each_other([rules[i] for i in chosen]):
            raise InputError(refuse("exclusive-discounts", names=[rules[i].name for i in chosen]))
        given = [each for index in chosen if (each := self._given(index))]
        together = self.tariff.combination or _UNSTATED
        if len(given) > 1 and together.method is None:
            self.trace.note(self.trace.unstated(say("assume-discounts-add"), "combination.method"))
        taken = self._within_rate_cap(self._combined(given, together), together.rate_cap)
        yen = sum((each.yen for each in taken), _ZERO)
        if len(taken) > 1 and self.tariff.combination:
            formula = Formula(" + ".join(["{}"] * len(taken)), *(each.yen for each in taken))
            self.trace.step("discounts", yen, formula, *["combination.method"] * bool(together.method))
        if given and together.cap is not None:
            sides = {each.rule.side for each in given} - {None}
            cap = self._on_basis(
                together.cap, sides.pop() if len(sides) == 1 else None, say("step-discounts-cap")
            )
            yen = self._capped("discounts-cap", yen, cap, "combination.cap")
        return min(yen, self.bases["adjusted"])

    def _given(self, index: int) -> _Given | None:
        printed, path = self.tariff.discounts[index], f"discounts.{index}"
        rule = in_month(printed, self.month)
        if rule is None:
            text = say("out-of-season", name=printed.name, month=self.month)
            self.trace.step("discount", _ZERO, text, f"{path}.seasons")
            return None
        if self.usage == 0 and not rule.at_zero_usage:
            self.trace.step("discount", _ZERO, say("no-discount", name=rule.name), f"{path}.at_zero_usage")
            return None
        if (season := season_index(printed, self.month)) is None:
            return _Given(rule, path, None, rule.name)
        name = printed.seasons[season].name
        return _Given(rule, path, f"{path}.seasons.{season}", f"{rule.name} ({name})" if name else rule.name)

    def _combined(self, given: list[_Given], together: Combination) -> list[_Taken]:
        by_rate = [each for each in given if each.rule.rate is not None]
        if together.method == "rates" and len(by_rate) > 1:
            return [
                self._at_added_rates(by_rate),
                *(self._one(each) for each in given if each not in by_rate),
            ]
        taken: list[_Taken] = []
        for each in given:
            taken.append(self._one(each, after=taken if together.method == "in-turn" else ()))
        if together.method == "largest" and len(taken) > 1:
            largest = max(taken, key=lambda each: each.yen)
            text = say("largest", name=largest.given[0].label, value=largest.yen)
            self.trace.step(
                "largest-discount", largest.yen, text, "combination.method", largest.given[0].path
            )
            return [largest]
        return taken

    def _one(self, given: _Given, after: Sequence[_Taken] = ()) -> _Taken:
        rule, label = given.rule, given.label
        if rule.rate is not None:
            base = self._left(rule.base, after)
            exact, formula = base * rule.rate, Formula("{}: {} × {}%", label, base, percent(rule.rate))
        elif rule.per_m3 is not None:
            exact = self._on_basis(rule.per_m3 * self.usage, rule.side, rule.name)
            formula = Formula("{}: {} × {}", label, rule.per_m3, self.usage)
        elif rule.amount is not None:
            exact = self._on_basis(rule.amount, rule.side, rule.name)
            formula = Formula("{}: {}", label, rule.amount)
        else:
            raise TariffFaultError(refuse("empty-discount", name=rule.name))
        fields = (*given.fields, *["combination.method"] * bool(after))
        yen = self.trace.rounded(
            "discount", exact, rule.rounding, formula, *fields, of=f"{given.path}.rounding"
        )
        return _Taken([given], self._within_own_cap(given, yen))

    def _left(self, base: DiscountBase, taken: Sequence[_Taken]) -> Decimal:
        """The whole charge is lessened by every earlier discount, and a part of it by those on that part."""
        is_whole = base in ("adjusted", "unadjusted")
        gone = (each.yen for each in taken if is_whole or each.given[0].rule.base == base)
        return max(self.bases[base] - sum(gone, _ZERO), _ZERO)

    def _at_added_rates(self, given: list[_Given]) -> _Taken:
        """Rounded once. A discount's own cap still limits its share."""
        shares = [self.bases[each.rule.base] * (each.rule.rate or 0) for each in given]
        limited = [self._within_own_cap(each, share) for each, share in zip(given, shares, strict=True)]
        label = " + ".join(each.label for each in given)
        if limited == shares and len({each.rule.base for each in given}) == 1:
            rates = [percent(each.rule.rate or _ZERO) for each in given]
            template = "{}: {} × (" + " + ".join(["{}%"] * len(given)) + ")"
            formula = Formula(template, label, self.bases[given[0].rule.base], *rates)
        else:
            formula = Formula("{}: " + " + ".join(["{}"] * len(given)), label, *limited)
        fields = ["combination.method", *(field for each in given for field in each.fields)]
        exact, of = sum(limited, _ZERO), f"{given[0].path}.rounding"
        return _Taken(
            given, self.trace.rounded("discount", exact, _one_rounding(given), formula, *fields, of=of)
        )

    def _within_rate_cap(self, taken: list[_Taken], rate_cap: Decimal | None) -> list[_Taken]:
        """Rates that add up to more than the highest rate give together no more than that rate would."""
        by_rate = [each for each in taken if each.given[0].rule.rate is not None]
        given = [one for each in by_rate for one in each.given]
        if rate_cap is None or not given or sum(each.rule.rate or 0 for each in given) <= rate_cap:
            return taken
        bases = {each.rule.base for each in given}
        base = self.bases[bases.pop() if len(bases) == 1 else "adjusted"]
        exact, rounding = base * rate_cap, _one_rounding(given)
        if sum(each.yen for each in by_rate) <= (rounding or custom.YEN).apply(exact):
            return taken
        formula, of = Formula("{} × {}%", base, percent(rate_cap)), f"{given[0].path}.rounding"
        yen = self.trace.rounded(
            "discounts-rate-cap", exact, rounding, formula, "combination.rate_cap", of=of
        )
        return [_Taken(given, yen), *(each for each in taken if each not in by_rate)]

    def _within_own_cap(self, given: _Given, yen: Decimal) -> Decimal:
        rule = given.rule
        if rule.cap is None:
            return yen
        fields = [f"{path}.cap" for path in given.fields]
        return self._capped("discount-cap", yen, self._on_basis(rule.cap, rule.side, rule.name), *fields)

    def _capped(self, step: str, yen: Decimal, cap: Decimal, *fields: str) -> Decimal:
        return self.trace.step(step, cap, say("capped", value=yen, cap=cap), *fields) if yen > cap else yen

    def _on_basis(self, yen: Decimal, side: Side | None, name: str | Message) -> Decimal:
        if side in (None, basis_of(self.tariff)):
            return yen
        self.trace.assume(say("assume-discount-side", name=name))
        return custom.YEN.apply(yen / (1 + self.tax_rate) if side == "incl" else yen * (1 + self.tax_rate))


def _one_rounding(given: Sequence[_Given]) -> Rounding | None:
    stated = {each.rule.rounding for each in given} - {None}
    if len(stated) > 1:
        raise TariffFaultError(refuse("discount-roundings-differ", names=[each.rule.name for each in given]))
    return next(iter(stated), None)
