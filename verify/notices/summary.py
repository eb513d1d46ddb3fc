"""What `yakkan rates --against --format json` writes, and what an audit report may include."""

from typing import Literal

from pydantic import Field

from tariffs.base import Model, Number
from tariffs.messages import Catalogue, Message

say = Catalogue("verify/causes")
_say_of_notices = Catalogue("verify/notices")

Quantity = Literal[
    "unit_rate", "adjustment", "average_price", "price_change", "basic_charge", "flow_charge", "base_rate",
    "over", "up_to", "base_price", "cap", "lng", "lpg", "propane", "butane", "window", "subsidy", "tax_rate",
    "bill", "tax", "volume_charge", "component", "cp", "mb", "fx",
    "working",  # a term of a sum that the notice shows
    "unknown",
]  # fmt: skip


class Comparison(Model):
    """One figure of a notice beside the tariff's."""

    row: int = Field(description="In the notice, as a spreadsheet numbers it. 0 in a PDF.")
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
    cell: str | None = Field(None, description="In a spreadsheet, as 12月!D5.")
    page: int | None = None
    is_difference: bool = Field(False, description="The figure is the quantity's change, as from last month.")

    def describe_quantity(self) -> Message:
        name = _say_of_notices(self.quantity)
        return _say_of_notices("difference-of", quantity=name) if self.is_difference else name

    def describe_place(self) -> Message:
        return _say_of_notices("page" if self.page else "row", page=self.page, row=self.row or None)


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
    unreviewed: list[str] = Field([], description="The sentences to review that may bear on the rates.")

    @property
    def exit_status(self) -> int:
        return int(self.matched < len(self.comparisons))


def describe_cause(code: str) -> Message:
    """A cause in words. A code that this version does not know stands for itself."""
    return say(code) if say.has(code) else say("other", code=code)
