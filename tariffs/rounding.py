"""Rounding rules (端数処理)."""

from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal
from typing import Literal

from pydantic import Field

from tariffs.base import Model, Number
from tariffs.messages import Catalogue, Message

say = Catalogue("tariffs/bill")

Mode = Literal["down", "up", "half-up", "three-up"]
_DECIMAL_MODES = {"down": ROUND_DOWN, "up": ROUND_UP, "half-up": ROUND_HALF_UP}
# How far short of a multiple, in units, an amount can be and still come to it.
REACH = {"down": Decimal(0), "up": Decimal(1), "half-up": Decimal("0.5"), "three-up": Decimal("0.4")}


class Rounding(Model):
    """To a multiple of `unit`: down is toward zero (切り捨て), up away from it (切り上げ), or 四捨五入.

    three-up is 二捨三入: with a unit of 5, a last digit of 3 or 8 goes up, and one of 2 or 7 down.
    """

    unit: Number = Field(gt=0)
    mode: Mode

    def apply(self, amount: Decimal) -> Decimal:
        unit = self.unit
        units, mode = amount / unit, self.mode
        if mode == "three-up":
            units, mode = units + REACH[mode].copy_sign(units), "down"
        rounded = units.to_integral_value(_DECIMAL_MODES[mode]) * unit
        return rounded.quantize(unit) + 0  # adding zero turns -0 into 0

    def describe(self, *, of_yen: bool = True) -> Message:
        return say(f"round-{self.mode}" if of_yen else f"round-quantity-{self.mode}", unit=self.unit)


def rounding(unit: int | str, mode: Mode = "down") -> Rounding:
    return Rounding.model_construct(unit=Decimal(unit), mode=mode)
