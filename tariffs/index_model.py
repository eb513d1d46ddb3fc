"""The stored form of an LP gas price index, and of the limits on an adjustment's move."""

from decimal import Decimal
from typing import Annotated, Literal

from pydantic import Field

from tariffs.base import SPARSE, Model, Number
from tariffs.rounding import Rounding

IndexName = Literal["cp", "mb", "fx", "costs", "freight"]
INDEXES: tuple[IndexName, ...] = ("cp", "mb", "fx", "costs", "freight")

Direction = Literal["above", "below"]
Measure = Literal["change", "amount"]
Lags = list[Annotated[int, Field(ge=0, le=24)]]


class IndexTerm(Model):
    """(A market price + `costs`) × `weight`, in dollars a tonne."""

    weight: Number | None = Field(None, description="As a fraction. Absent: 1.")
    costs: Number | None = None
    lags: Lags = Field([], description="Only where its months differ from the index's.")
    rounding: Annotated[Rounding | None, SPARSE] = Field(None, description="Of the market price, in dollars.")


class PriceIndex(Model):
    """Yen a tonne: (the CP term + the MB term + `costs`) × the exchange rate + `freight`."""

    cp: IndexTerm | None = None
    mb: IndexTerm | None = None
    costs: Number | None = Field(None, description="Dollars a tonne, outside the weights.")
    freight: Number | None = Field(None, description="Yen a tonne.")
    mb_costs_vary: bool = Field(False, description="The index `costs` is added to MB and its own costs.")
    freight_varies: bool = Field(False, description="The index `freight` is added, besides `freight`.")
    lags: Lags = Field([], description="Months before the reading month. Several are averaged.")
    fx_lags: Lags = Field([], description="Only where the exchange rate's months differ.")
    fx_rounding: Annotated[Rounding | None, SPARSE] = Field(None, description="Of the exchange rate.")

    @property
    def roundings(self) -> dict[IndexName, tuple[Rounding, str]]:
        """Those of the inputs, each with its field."""
        own: dict[IndexName, tuple[Rounding | None, str]] = {
            "cp": (self.cp.rounding if self.cp else None, "cp.rounding"),
            "mb": (self.mb.rounding if self.mb else None, "mb.rounding"),
            "fx": (self.fx_rounding, "fx_rounding"),
        }
        return {name: (cut, field) for name, (cut, field) in own.items() if cut}

    @property
    def inputs(self) -> dict[IndexName, list[int]]:
        """Each index that the price needs, with its lags."""
        own: dict[IndexName, list[int] | None] = {
            "cp": self.cp.lags if self.cp else None,
            "mb": self.mb.lags if self.mb else None,
            "fx": self.fx_lags,
            "costs": self.mb.lags if self.mb and self.mb_costs_vary else None,
            "freight": [] if self.freight_varies else None,
        }
        return {name: lags or self.lags for name, lags in own.items() if lags is not None}


class MoveLimit(Model):
    size: Number
    of: Measure = Field(
        "change", description="change: yen a tonne from the base price. amount: yen a cubic metre."
    )
    side: Annotated[Direction | None, SPARSE] = Field(
        None, description="Only for a price above, or below, the base price. Absent: either way."
    )

    def is_for(self, measure: Measure, move: Decimal) -> bool:
        return self.of == measure and self.side in (None, "below" if move < 0 else "above")


class MoveCap(MoveLimit):
    """A move larger than `size` counts as `size`. A change is capped first of all, and an amount last."""


class DeadBand(MoveLimit):
    """A move smaller than `size` leaves the rates as they are."""

    inclusive: bool = Field(False, description="A move of exactly `size` leaves them too.")
    excess_only: bool = Field(False, description="Of a larger move, only what is beyond `size` counts.")
    after_rounding: bool = Field(False, description="It is the rounded change or amount that is compared.")
