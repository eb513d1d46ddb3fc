"""The fuel cost adjustment (原料費調整): from fuel prices to a month's unit rate."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import chain

from tariffs import custom
from tariffs.bill import Formula, Trace, say
from tariffs.errors import InputError, TariffFaultError
from tariffs.model import Adjustment, Branch, Schedule, Tariff, Window
from tariffs.request import (
    AveragePrice,
    BaseRates,
    FixedAdjustment,
    FuelPrices,
    PriceSeries,
    Pricing,
    YearMonth,
)
from tariffs.selection import basis_of
from tariffs.selection import say as refuse


@dataclass(frozen=True, slots=True)
class Adjusted:
    average_price: Decimal | None
    price_change: Decimal | None
    amount: Decimal  # signed yen a cubic metre, before the rate is rounded
    rate: Decimal


@dataclass(frozen=True, slots=True)
class Adjuster:
    """Adjusts the unit rates of one schedule for the reading month of `period_end`."""

    tariff: Tariff
    schedule: Schedule
    period_end: date
    tax_rate: Decimal
    trace: Trace

    def adjust(self, base_rate: Decimal, rate_field: str, pricing: Pricing) -> Adjusted:
        if isinstance(pricing, BaseRates):
            self.trace.step("unit-rate", base_rate, say("base-rate", rate=base_rate), rate_field)
            return Adjusted(None, None, Decimal(0), base_rate)
        if isinstance(pricing, FixedAdjustment):
            return Adjusted(None, None, pricing.yen, self._rate(base_rate, rate_field, pricing.yen))
        rule, path = self.tariff.adjustment_for(self.schedule)
        rule = rule or Adjustment()
        if rule.base_price is None or rule.above is None or rule.below is None:
            raise self._lacks("base-price" if rule.above and rule.below else "formula")
        self._require_sound(rule.above, rule.below)
        average = self._capped(rule, path, self._average(rule, path, pricing))
        change = self.trace.rounded(
            "price-change",
            average - rule.base_price,
            rule.change_rounding,
            Formula("{} − {}", average, rule.base_price),
            f"{path}.base_price",
            f"{path}.change_rounding",
        )
        branch, side = (rule.above, "above") if average >= rule.base_price else (rule.below, "below")
        amount = self._amount(branch, f"{path}.{side}", change)
        if branch.amount_rounding and not rule.rate_rounding:
            rate = self.trace.step("unit-rate", base_rate + amount, _added(base_rate, amount), rate_field)
            return Adjusted(average, change, amount, rate)
        return Adjusted(average, change, amount, self._rate(base_rate, rate_field, amount))

    def _lacks(self, part: str) -> InputError:
        to = self.tariff.deferred_to("adjustment")
        what = refuse(f"part-{part}")
        if to:
            return InputError(refuse("lacks-deferred", part=what, to=to))
        return InputError(self.trace.unstated(refuse("lacks", part=what), "adjustment"))

    def _require_sound(self, above: Branch, below: Branch) -> None:
        if (above.sign, below.sign) != ("+", "-"):
            raise TariffFaultError(refuse("wrong-sign"))
        if above.subtraction == "base-average" or below.subtraction == "average-base":
            raise TariffFaultError(refuse("wrong-subtraction"))
        terms = {
            (b.coefficient / b.per, b.tax, b.tax_multiplier or 1 + self.tax_rate) for b in (above, below)
        }
        if len(terms) > 1:
            raise TariffFaultError(refuse("branches-differ"))
        if (above.tax == "none") != (basis_of(self.tariff) == "excl"):
            raise TariffFaultError(refuse("tax-factor-misfits"))

    def _average(
        self, rule: Adjustment, path: str, given: AveragePrice | FuelPrices | PriceSeries
    ) -> Decimal:
        if isinstance(given, AveragePrice):
            self.trace.step("average-price", given.yen, say("given", value=given.yen))
            return given.yen
        if not rule.weights:
            raise self._lacks("weights")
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

    def _amount(self, branch: Branch, path: str, change: Decimal) -> Decimal:
        factor = (branch.tax_multiplier or 1 + self.tax_rate) if branch.tax == "factor" else None
        exact = (branch.coefficient * change * (factor or 1) / branch.per).normalize() + 0
        formula = Formula(
            "{} × {} ÷ {}" + " × {}" * bool(factor), branch.coefficient, change, branch.per, factor
        )
        if branch.amount_rounding:
            return self.trace.rounded("adjustment", exact, branch.amount_rounding, formula, path)
        return self.trace.step("adjustment", exact, formula, path)

    def _rate(self, base_rate: Decimal, rate_field: str, amount: Decimal) -> Decimal:
        rule, path = self.tariff.adjustment_for(self.schedule)
        exact, formula = base_rate + amount, _added(base_rate, amount)
        if rule and rule.rate_rounding:
            fields = rate_field, f"{path}.rate_rounding"
            return self.trace.rounded("unit-rate", exact, rule.rate_rounding, formula, *fields)
        if exact % custom.SEN.unit:
            return self.trace.rounded("unit-rate", exact, None, formula, rate_field)
        return self.trace.step("unit-rate", exact, formula, rate_field)


def _added(rate: Decimal, amount: Decimal) -> Formula:
    return Formula("{} − {}" if amount < 0 else "{} + {}", rate, abs(amount))


def month_text(month: YearMonth) -> str:
    return f"{month[0]}-{month[1]:02}"
