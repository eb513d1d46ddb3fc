"""The fuel cost adjustment (原料費調整): from fuel prices to a month's unit rate."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import chain

from tariffs import custom
from tariffs.bill import Formula, Trace, say, shown
from tariffs.errors import InputError, TariffFaultError
from tariffs.gaps import may_state
from tariffs.index_model import DeadBand, Measure
from tariffs.indexing import index_price
from tariffs.model import Adjustment, Branch, Schedule, Tariff, Window
from tariffs.request import (
    AveragePrice,
    BaseRates,
    FixedAdjustment,
    FuelPrices,
    IndexPrices,
    PriceSeries,
    Pricing,
)
from tariffs.request import month_text as month_text
from tariffs.selection import basis_of
from tariffs.selection import say as refuse

_PLACES = 12  # of a quotient by 産気率, which does not end


@dataclass(frozen=True, slots=True)
class Movement:
    """What a month's fuel prices do to every adjusted rate."""

    average_price: Decimal | None = None
    price_change: Decimal | None = None
    amount: Decimal | None = None  # signed yen a cubic metre, before the rate is rounded; None at base rates
    is_rounded: bool = False  # the tariff rounds the amount, and not the rate


def has_no_adjustment(tariff: Tariff) -> bool:
    """It says so; or it was read sentence by sentence, and neither has one nor leaves one to another."""
    if tariff.adjustment or any(each.season.adjustment for each in tariff.schedules()):
        return False
    is_silent = tariff.provenance.sentences and not tariff.deferred_to("adjustment")
    return tariff.fixed_rates or bool(is_silent and not may_state(tariff, "adjustment"))


@dataclass(frozen=True, slots=True)
class Adjuster:
    """Adjusts the unit rates of one schedule for the reading month of `period_end`."""

    tariff: Tariff
    schedule: Schedule
    period_end: date
    tax_rate: Decimal
    trace: Trace

    def movement(self, pricing: Pricing) -> Movement:
        if isinstance(pricing, BaseRates):
            return Movement()
        if isinstance(pricing, FixedAdjustment):
            return Movement(amount=pricing.yen)
        rule, path = self.tariff.adjustment_for(self.schedule)
        if rule is None and self.tariff.fixed_rates:
            self.trace.note(say("prices-not-used"))
            return Movement()
        rule = rule or Adjustment()
        if rule.base_price is None or rule.above is None or rule.below is None:
            raise self._lacks("base-price" if rule.above and rule.below else "formula")
        self._require_sound(rule, rule.above, rule.below)
        average = self._capped(rule, path, self._average(rule, path, pricing))
        change = self._change(rule, path, average, rule.base_price)
        branch, side = (rule.above, "above") if average >= rule.base_price else (rule.below, "below")
        amount = self._amount(branch, path, side, change, rule.dead_band)
        amount = self._held(rule, path, "amount", amount)
        return Movement(
            shown(average), shown(change), amount, bool(branch.amount_rounding and not rule.rate_rounding)
        )

    def rate(self, base_rate: Decimal, field: str, movement: Movement, label: str | None = None) -> Decimal:
        """One printed rate, moved and rounded."""
        if movement.amount is None:
            return self.trace.step(
                "unit-rate", base_rate, say("base-rate", rate=base_rate), field, label=label
            )
        rule, path = self.tariff.adjustment_for(self.schedule)
        exact, formula = base_rate + movement.amount, _added(base_rate, movement.amount)
        if rule and rule.rate_rounding:
            fields = field, f"{path}.rate_rounding"
            return self.trace.rounded("unit-rate", exact, rule.rate_rounding, formula, *fields, label=label)
        if exact % custom.SEN.unit and not movement.is_rounded:
            return self.trace.rounded("unit-rate", exact, None, formula, field, label=label)
        return self.trace.step("unit-rate", exact, formula, field, label=label)

    def _change(self, rule: Adjustment, path: str, average: Decimal, base: Decimal) -> Decimal:
        exact, formula = average - base, Formula("{} − {}", shown(average), base)
        fields = f"{path}.base_price", f"{path}.change_rounding"
        if rule.move_cap and rule.move_cap.is_for("change", exact) and abs(exact) > rule.move_cap.size:
            self.trace.step("price-change", shown(exact), formula, fields[0])
            exact = self._held(rule, path, "change", exact)
            formula = Formula("{}", exact)
        if rule.dead_band and rule.dead_band.is_for("change", exact):
            if rule.dead_band.after_rounding and rule.change_rounding:
                rounded = self.trace.rounded("price-change", exact, rule.change_rounding, formula, *fields)
                return self._past(rule.dead_band, path, rounded)
            self.trace.step("price-change", shown(exact), formula, fields[0])
            exact = self._past(rule.dead_band, path, exact)
            if not rule.change_rounding and rule.is_for_lp:
                return exact
            formula = Formula("{}", shown(exact))
        if rule.change_rounding or not rule.is_for_lp:
            return self.trace.rounded("price-change", exact, rule.change_rounding, formula, *fields)
        self.trace.step("price-change", shown(exact), formula, fields[0])
        return exact

    def _held(self, rule: Adjustment, path: str, measure: Measure, move: Decimal) -> Decimal:
        cap = rule.move_cap
        if not cap or not cap.is_for(measure, move) or abs(move) <= cap.size:
            return move
        held = cap.size.copy_sign(move)
        return self.trace.step(
            "cap", held, say("move-capped", move=shown(move), held=held), f"{path}.move_cap"
        )

    def _past(self, band: DeadBand, path: str, move: Decimal) -> Decimal:
        """What counts of a move."""
        is_within = abs(move) < band.size or (band.inclusive and abs(move) == band.size)
        left = Decimal(0) if is_within else move - band.size.copy_sign(move) if band.excess_only else move
        text = say(
            "within-dead-band" if is_within else "past-dead-band",
            move=shown(move),
            size=band.size,
            left=shown(left),
        )
        self.trace.step("dead-band", shown(left), text, f"{path}.dead_band")
        return left

    def _lacks(self, part: str) -> InputError:
        to = self.tariff.deferred_to("adjustment")
        what = refuse(f"part-{part}")
        if to:
            return InputError(refuse("lacks-deferred", part=what, to=to))
        return InputError(self.trace.unstated(refuse("lacks", part=what), "adjustment"))

    def _require_sound(self, rule: Adjustment, above: Branch, below: Branch) -> None:
        if (above.sign, below.sign) != ("+", "-"):
            raise TariffFaultError(refuse("wrong-sign"))
        if above.subtraction == "base-average" or below.subtraction == "average-base":
            raise TariffFaultError(refuse("wrong-subtraction"))
        terms = {
            (b.coefficient / b.per, b.divisor, b.tax, b.tax_multiplier or 1 + self.tax_rate)
            for b in (above, below)
        }
        if len(terms) > 1:
            raise TariffFaultError(refuse("branches-differ"))
        is_bare, is_exclusive = above.tax == "none", basis_of(self.tariff) == "excl"
        if is_bare and not is_exclusive and rule.is_for_lp:
            self.trace.note(say("adjustment-without-tax"))
        elif is_bare != is_exclusive:
            raise TariffFaultError(refuse("tax-factor-misfits"))

    def _average(
        self, rule: Adjustment, path: str, given: AveragePrice | FuelPrices | IndexPrices | PriceSeries
    ) -> Decimal:
        if isinstance(given, AveragePrice):
            self.trace.step("average-price", given.yen, say("given", value=given.yen))
            return given.yen
        if rule.index:
            return index_price(rule, rule.index, path, given, self.period_end, self.trace)
        if not rule.weights:
            raise self._lacks("weights")
        if isinstance(given, IndexPrices):
            raise InputError(refuse("no-index", flags=[f"--{each.fuel}" for each in rule.weights]))
        prices = self._look_up(rule, path, given) if isinstance(given, PriceSeries) else given
        if absent := [each.fuel for each in rule.weights if each.fuel not in prices.yen]:
            key = "series-fuel" if isinstance(given, PriceSeries) else "fuel-needed"
            flags = [f"--{each.fuel}" for each in rule.weights]
            raise InputError(refuse(key, absent=absent, flags=flags, day=self.period_end))
        # Published three-month prices are multiples of 10 yen already, so there is no custom to assume.
        each_rounded = rule.fuel_rounding.apply if rule.fuel_rounding else Decimal
        terms = [(each_rounded(prices.yen[each.fuel]), each.weight) for each in rule.weights]
        exact = sum((price * weight for price, weight in terms), Decimal(0))
        formula = Formula(" + ".join(["{} × {}"] * len(terms)), *chain.from_iterable(terms))
        return self.trace.rounded("average-price", exact, rule.average_rounding, formula, f"{path}.weights")

    def _look_up(self, rule: Adjustment, path: str, series: PriceSeries) -> FuelPrices:
        window, fields = self._window(rule, path)
        year = self.period_end.year
        first = (year + window.from_year, window.from_month)
        last = (year + window.to_year, window.to_month)
        span = {"first": month_text(first), "last": month_text(last)}
        self.trace.step("window", f"{span['first']}/{span['last']}", say("window", **span), *fields)
        if (first, last) not in series.windows:
            raise InputError(refuse("series-gap", file=series.name, day=self.period_end, **span))
        return series.windows[first, last]

    def _window(self, rule: Adjustment, path: str) -> tuple[Window, list[str]]:
        month = self.period_end.month
        if not rule.windows:
            self.trace.assume(self.trace.unstated(say("assume-window"), "adjustment.windows"))
            return Window.lagging(month, *custom.WINDOW_LAGS), []
        found = [i for i, window in enumerate(rule.windows) if window.month == month]
        lags = [window.lags for window in rule.windows]
        if len(found) != 1 or lags[found[0]] != max(lags, key=lags.count):
            raise TariffFaultError(refuse("bad-window", month=month))
        return rule.windows[found[0]], [f"{path}.windows.{found[0]}"]

    def _capped(self, rule: Adjustment, path: str, average: Decimal) -> Decimal:
        if rule.cap is not None and rule.base_price is not None and rule.cap <= rule.base_price:
            raise TariffFaultError(refuse("cap-below-base", cap=rule.cap, base=rule.base_price))
        if rule.cap is None or average < rule.cap:
            return average
        self.trace.step("cap", rule.cap, say("capped", value=average, cap=rule.cap), f"{path}.cap")
        return rule.cap

    def _amount(
        self, branch: Branch, path: str, side: str, change: Decimal, band: DeadBand | None
    ) -> Decimal:
        factor = (branch.tax_multiplier or 1 + self.tax_rate) if branch.tax == "factor" else None
        exact = branch.coefficient * change * (factor or 1) / (branch.per * (branch.divisor or 1))
        exact = (round(exact, _PLACES) if branch.divisor else exact).normalize() + 0
        template = "{0} × {1} ÷ {2}" + " ÷ {3}" * bool(branch.divisor) + " × {4}" * bool(factor)
        formula = Formula(template, branch.coefficient, shown(change), branch.per, branch.divisor, factor)
        field = f"{path}.{side}"
        if band and band.is_for("amount", exact):
            if band.after_rounding and branch.amount_rounding:
                rounded = self.trace.rounded("adjustment", exact, branch.amount_rounding, formula, field)
                return self._past(band, path, rounded)
            exact = self._past(band, path, self.trace.step("adjustment", exact, formula, field))
            if not branch.amount_rounding:
                return exact
            formula = Formula("{}", exact)
        if branch.amount_rounding:
            return self.trace.rounded("adjustment", exact, branch.amount_rounding, formula, field)
        return self.trace.step("adjustment", exact, formula, field)


def _added(rate: Decimal, amount: Decimal) -> Formula:
    return Formula("{} − {}" if amount < 0 else "{} + {}", rate, abs(amount))
