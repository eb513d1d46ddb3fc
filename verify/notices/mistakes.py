"""The mistakes that people make in working out a month's unit rate.

A mistake is a changed tariff or a changed request. What it would lead to is asked of the one calculator.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any, TypeVar

from pydantic import BaseModel

from tariffs import custom, law
from tariffs.bill import Bill
from tariffs.calculator import Calculator
from tariffs.component_model import Component
from tariffs.errors import YakkanError
from tariffs.io.cells import months_later
from tariffs.messages import Catalogue, Message
from tariffs.model import Adjustment, Band, Plan, Schedule, Season, Tariff
from tariffs.quantities import quantity_keys
from tariffs.request import BaseRates, FixedAdjustment, PriceSeries, Request
from tariffs.rounding import Mode, Rounding, rounding
from tariffs.taxation import percent

say = Catalogue("verify/mistakes")

M = TypeVar("M", bound=BaseModel)

MODES: tuple[Mode, ...] = ("half-up", "down", "up")
UNROUNDED = rounding("0.00000001")
WINDOW_SLIPS = (-1, 1, -2, 2, -12, 12)  # months
CUSTOMARY_CAP = Decimal("1.6")  # times the base price
FIRST_SUBSIDY = (2023, 2)
KNOWN_SUBSIDIES = tuple(map(Decimal, ("30", "18", "17.5", "15", "10", "8", "7.5", "6", "5")))


@dataclass(frozen=True, slots=True, eq=False)
class Mistake:
    cause: str  # a code in the catalogue verify/causes
    detail: Message
    tariff: Tariff
    request: Mapping[str, Any] = field(default_factory=dict)  # the fields of the request that change

    def calculator(self, request: Request) -> Calculator:
        return Calculator(self.tariff, fitted(replace(request, **self.request), self.tariff))

    def bill(self, request: Request) -> Bill | None:
        """The bill of someone who made this mistake, if they could have arrived at one."""
        try:
            return self.calculator(request).bill(request.usage)
        except YakkanError:
            return None


def fitted(request: Request, tariff: Tariff) -> Request:
    """Without the quantities that a narrowed tariff has no use for. They are named by their keys."""
    if not request.quantities:
        return request
    keys = quantity_keys(tariff)
    return replace(request, quantities=tuple(each for each in request.quantities if each[0] in keys))


def changed(model: M, **fields: object) -> M:
    return model.model_copy(update=fields)


def narrowed(tariff: Tariff, schedule: Schedule, band: Band | None = None) -> Tariff:
    """A tariff of one schedule, which applies in any month; or of one table, which applies to any usage."""
    bands = schedule.season.bands
    if band:
        bands = [changed(band, over=None, up_to=None, below=None, limits_missing=False, limits=[])]
    season = Season.model_construct(
        bands=bands,
        marginal=schedule.season.marginal and not band,
        components=[*schedule.season.components, *schedule.plan.components],
    )
    plan = Plan.model_construct(seasons=[season])
    return changed(tariff, plans=[plan], adjustment=tariff.adjustment_for(schedule)[0])


def with_season(tariff: Tariff, **fields: object) -> Tariff:
    """For a narrowed tariff."""
    plan = tariff.plans[0]
    return changed(tariff, plans=[changed(plan, seasons=[changed(plan.seasons[0], **fields)])])


def with_components(tariff: Tariff, edit: Callable[[Component], Component]) -> Tariff:
    """For a narrowed tariff."""

    def edited(owner: Tariff | Season | Band) -> list[Component]:
        return list(map(edit, owner.components))

    season = tariff.plans[0].seasons[0]
    bands = [changed(band, components=edited(band)) if band.components else band for band in season.bands]
    return with_season(changed(tariff, components=edited(tariff)), bands=bands, components=edited(season))


def step_value(bill: Bill, name: str) -> Any:
    return next((step.value for step in bill.steps if step.name == name), None)


def other_modes(rule: Rounding) -> list[Rounding]:
    return [changed(rule, mode=mode) for mode in MODES if mode != rule.mode]


def other_tax_rates(rate: Decimal) -> list[Decimal]:
    """The legal rates before and after this one."""
    rates = [each for _, each in law.RISES]
    return [each for each in rates if each < rate][-1:] + [each for each in rates if each > rate][:1]


def rate_mistakes(tariff: Tariff, request: Request, right: Bill) -> Iterator[Mistake]:
    """For a narrowed tariff, the likelier first. Some leave the rate as it is."""
    if right.price_change is not None and (rule := tariff.adjustment):
        for cause, detail, wrong in _formula_mistakes(rule, right):
            yield Mistake(cause, detail, changed(tariff, adjustment=wrong))
    for cause, detail, fields in _input_mistakes(request, right):
        yield Mistake(cause, detail, tariff, fields)


def _formula_mistakes(rule: Adjustment, right: Bill) -> Iterator[tuple[str, Message, Adjustment]]:
    def branches(**fields: object) -> Adjustment:
        sides = {"above": rule.above, "below": rule.below}
        return changed(rule, **{name: changed(side, **fields) for name, side in sides.items() if side})

    if rule.cap is not None:
        yield "cap", say("cap-missed", cap=rule.cap), changed(rule, cap=None)
    elif rule.base_price and not rule.is_for_lp:
        cap = custom.FUEL_PRICE.apply(rule.base_price * CUSTOMARY_CAP)
        yield "cap", say("cap-applied", cap=cap), changed(rule, cap=cap)

    for cut in (custom.SEN, changed(custom.SEN, mode="half-up")):
        wrong = changed(branches(amount_rounding=cut), rate_rounding=None)
        yield "rate-rounding", say("amount-rounding", rounding=cut.describe()), wrong
    for name, usual in (
        ("rate", custom.SEN),
        ("change", custom.PRICE_CHANGE),
        ("average", custom.FUEL_PRICE),
    ):
        for cut in [*other_modes(getattr(rule, f"{name}_rounding") or usual), UNROUNDED]:
            wrong = branches(amount_rounding=None) if name == "rate" else rule
            detail = say(
                f"{name}-rounding", rounding=say("unrounded") if cut is UNROUNDED else cut.describe()
            )
            yield "rate-rounding", detail, changed(wrong, **{f"{name}_rounding": cut})

    if rule.above and rule.above.tax == "factor":
        yield "tax-factor", say("factor-missed"), branches(tax_multiplier=Decimal(1))
        for rate in other_tax_rates(right.tax_rate):
            yield "tax-factor", say("factor-rate", rate=percent(rate)), branches(tax_multiplier=1 + rate)
    elif rule.above:
        wrong = branches(coefficient=rule.above.coefficient * (1 + right.tax_rate), per=rule.above.per)
        yield "tax-factor", say("factor-added"), wrong

    if band := rule.dead_band:
        yield "dead-band", say("dead-band-missed"), changed(rule, dead_band=None)
        for name in ("inclusive", "excess_only"):
            other = changed(band, **{name: not getattr(band, name)})
            yield "dead-band", say(f"dead-band-{name}"), changed(rule, dead_band=other)
    if rule.is_for_lp and rule.above and (step := rule.above.amount_rounding):
        for cut in other_modes(step):
            yield (
                "rate-rounding",
                say("amount-rounding", rounding=cut.describe()),
                branches(amount_rounding=cut),
            )
    if (index := rule.index) and index.cp and index.mb:
        cp, mb = changed(index.cp, weight=index.mb.weight), changed(index.mb, weight=index.cp.weight)
        yield "fuel", say("fuels-swapped", a="CP", b="MB"), changed(rule, index=changed(index, cp=cp, mb=mb))

    if len(rule.weights) > 1:
        first, second, *rest = rule.weights
        swapped = [changed(first, fuel=second.fuel), changed(second, fuel=first.fuel), *rest]
        yield "fuel", say("fuels-swapped", a=first.fuel, b=second.fuel), changed(rule, weights=swapped)
    for used, meant in (("propane", "lpg"), ("lpg", "propane")):
        weights = [changed(each, fuel=used) if each.fuel == meant else each for each in rule.weights]
        yield "fuel", say("other-fuel", used=used, meant=meant), changed(rule, weights=weights)


def _input_mistakes(request: Request, right: Bill) -> Iterator[tuple[str, Message, dict[str, object]]]:
    if isinstance(series := request.pricing, PriceSeries):
        for slip in WINDOW_SLIPS:
            detail = say("window-early" if slip < 0 else "window-late", months=abs(slip))
            yield "window", detail, {"pricing": _slipped(series, slip)}
    if request.subsidy:
        yield "subsidy", say("subsidy-missed", yen=request.subsidy), {"subsidy": None}
    if not isinstance(request.pricing, BaseRates):
        yield "no-adjustment", say("no-adjustment"), {"pricing": BaseRates()}
    fixed = request.pricing.yen if isinstance(request.pricing, FixedAdjustment) else None
    if amount := step_value(right, "adjustment") or fixed:
        yield "sign", say("sign"), {"pricing": FixedAdjustment(-amount)}
    if (request.period_end.year, request.period_end.month) >= FIRST_SUBSIDY:
        for yen in KNOWN_SUBSIDIES:
            yield "subsidy", say("subsidy-applied", yen=yen), {"subsidy": yen}


def _slipped(series: PriceSeries, months: int) -> PriceSeries:
    """The series in which each span holds the prices of `months` later."""
    windows = {
        (months_later(first, -months), months_later(last, -months)): prices
        for (first, last), prices in series.windows.items()
    }
    indexes = {months_later(month, -months): values for month, values in series.indexes.items()}
    return PriceSeries(series.name, windows, indexes)
