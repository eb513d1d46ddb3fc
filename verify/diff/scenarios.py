"""The fuel prices at which two editions are compared, so that a mere rebasing is no price rise."""

from decimal import Decimal

from tariffs.messages import Message
from tariffs.model import FUELS, Adjustment
from tariffs.request import (
    AveragePrice,
    BaseRates,
    FixedAdjustment,
    FuelPrices,
    IndexPrices,
    PriceSeries,
    Pricing,
)
from verify.diff.model import say
from verify.vectors.market import PRICE_UNIT, has_formula, indexes_at

# How far above the base price, or above the caps, fuel is "dear".
_DEAR = Decimal(20_000)


def scenarios(old: Adjustment | None, new: Adjustment | None, notes: list[Message]) -> list[Pricing]:
    """The new base price; and dear fuel too, if the editions follow the fuel price differently."""
    old, new = old or Adjustment(), new or Adjustment()
    if not (has_formula(old) and has_formula(new) and new.base_price):
        if old.base_price and new.base_price and old.base_price != new.base_price:
            notes.append(say("rebased-without-formula", old=old.base_price, new=new.base_price))
            return []
        if old != new:
            notes.append(say("adjustment-not-compared"))
        return [BaseRates()]
    if old.base_price != new.base_price:
        notes.append(say("rebased", old=old.base_price, new=new.base_price))
    prices = [_pricing(old, new, new.base_price) if old != new else BaseRates()]
    if _response(old) != _response(new):
        prices.append(_pricing(old, new, max(new.base_price, old.cap or 0, new.cap or 0) + _DEAR))
    for band in dict.fromkeys((old.dead_band, new.dead_band)) if old.dead_band != new.dead_band else ():
        if band and band.of == "change":  # just within one, and so perhaps past the other
            move = band.size - PRICE_UNIT * (not band.inclusive)
            prices.append(_pricing(old, new, new.base_price + (-move if band.side == "below" else move)))
    caps = old.move_cap, new.move_cap
    if old.move_cap != new.move_cap and any(each and each.side == "below" for each in caps):
        prices.append(_pricing(old, new, new.base_price // 2))
    return prices


def _weights(rule: Adjustment) -> dict[str, Decimal]:
    return {each.fuel: each.weight for each in rule.weights}


def _response(rule: Adjustment) -> object:
    return rule.cap, _weights(rule), rule.above, rule.below, rule.index, rule.dead_band, rule.move_cap


def _pricing(old: Adjustment, new: Adjustment, average: Decimal) -> Pricing:
    """Under other weights an average means something else, so then the fuels themselves are priced."""
    if new.index and old.index and new.index != old.index and (new.index.cp or new.index.mb):
        before = indexes_at(old.index, average).values if old.index.cp or old.index.mb else {}
        return IndexPrices({**before, **indexes_at(new.index, average).values})
    total = sum(_weights(new).values())
    if _weights(old) == _weights(new) or not old.weights or not total:
        return AveragePrice(average)
    price = round(average / total / PRICE_UNIT) * PRICE_UNIT
    return FuelPrices({fuel: price for fuel in FUELS if fuel in _weights(old) | _weights(new)})


def describe(pricing: Pricing) -> Message:
    match pricing:
        case BaseRates():
            return say("at-base-rates")
        case FixedAdjustment():
            return say("at-adjustment", yen=pricing.yen)
        case AveragePrice():
            return say("at-average", yen=pricing.yen)
        case FuelPrices():
            fuels = [say("stated", subject=say(f"value-{f}"), value=yen) for f, yen in pricing.yen.items()]
            return say("at-fuels", fuels=fuels)
        case IndexPrices():
            values = pricing.values.items()
            return say(
                "at-indexes", values=[say("stated", subject=name, value=value) for name, value in values]
            )
        case PriceSeries():
            return say("at-series", file=pricing.name)
