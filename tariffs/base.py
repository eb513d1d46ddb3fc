"""What all stored models share."""

from decimal import Decimal
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, PlainSerializer


def plain(number: Decimal) -> str:
    """Digits with no exponent and no grouping, trailing zeros kept: the form in every output for programs."""
    return f"{number:f}"


# Stored as a string, so that no reader turns it into a binary float or drops its printed precision.
Number = Annotated[
    Decimal,
    Field(allow_inf_nan=False, max_digits=20, decimal_places=8),
    PlainSerializer(plain, return_type=str, when_used="json"),
]
Month = Annotated[int, Field(ge=1, le=12)]
# For a field that few tariffs have: no dump holds its key unless it has a value.
SPARSE = Field(exclude_if=lambda value: not value)


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)
