"""What `yakkan rates --against --format json` writes, and what an audit report may include."""

from typing import Literal

from pydantic import Field

from tariffs.base import Model, Number
from tariffs.messages import Catalogue, Message

say = Catalogue("verify/causes")

Quantity = Literal["unit_rate", "adjustment", "average_price", "price_change"]


class Comparison(Model):
    """One figure of a notice beside the tariff's."""

    row: int = Field(description="In the notice, as a spreadsheet numbers it.")
    month: str | None = Field(None, description="The reading month, as YYYY-MM.")
    plan: str | None = None
    table: str | None = None
    quantity: Quantity = "unit_rate"
    status: Literal["match", "differs", "unchecked"]
    published: Number | None = None
    expected: Number | None = None
    difference: Number | None = Field(None, description="Published less expected.")
    cause: str | None = Field(None, description="A stable code; see `describe_cause`.")
    other_causes: list[str] = Field([], description="Causes that give the same figure.")
    detail: str | None = Field(None, description="The cause in words, in the language of the run.")


class NoticeSummary(Model):
    format_version: Literal[1] = 1
    kind: Literal["notice"] = "notice"
    source: str = Field(description="The tariff, as given.")
    source_sha256: str | None = Field(None, description="Of the tariff's document.")
    prices: str | None = None
    prices_sha256: str | None = None
    notice: str
    notice_sha256: str
    matched: int
    differing: int
    unchecked: int
    comparisons: list[Comparison]
    assumptions: list[str] = []


def describe_cause(code: str) -> Message:
    """A cause in words. A code that this version does not know stands for itself."""
    return say(code) if say.has(code) else say("other", code=code)
