"""The stored form of an LP gas price index, and of an adjustment's dead band."""

from typing import Annotated, Literal

from pydantic import Field

from tariffs.base import Model, Number

IndexName = Literal["cp", "mb", "fx", "costs", "freight"]
INDEXES: tuple[IndexName, ...] = ("cp", "mb", "fx", "costs", "freight")

Lags = list[Annotated[int, Field(ge=0, le=24)]]


class IndexTerm(Model):
    """(A market price + `costs`) × `weight`, in dollars a tonne."""

    weight: Number | None = Field(None, description="As a fraction. Absent: 1.")
    costs: Number | None = None
    lags: Lags = Field([], description="Only where its months differ from the index's.")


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


class DeadBand(Model):
    """A move smaller than `size`, either way, leaves the rates as they are."""

    size: Number
    of: Literal["change", "amount"] = Field(
        "change", description="change: yen a tonne from the base price. amount: yen a cubic metre."
    )
    inclusive: bool = Field(False, description="A move of exactly `size` leaves them too.")
    excess_only: bool = Field(False, description="Of a larger move, only what is beyond `size` counts.")
    after_rounding: bool = Field(False, description="It is the rounded change or amount that is compared.")
