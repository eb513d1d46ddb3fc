"""What `yakkan reconcile --format json` writes, and what an audit report may include."""

from typing import Literal

from pydantic import Field

from tariffs.base import Model, Number
from verify.notices.summary import describe_cause

__all__ = ["CauseTotal", "ReconcileSummary", "describe_cause"]


class CauseTotal(Model):
    """The rows that have one likely cause, or one reason for not being calculated."""

    cause: str = Field(description="A stable code; see `describe_cause`.")
    status: Literal["differs", "unchecked"]
    rows: int
    overcharged: Number
    undercharged: Number
    first_row: int
    detail: str = Field(description="The first row's cause in words, in the language of the run.")


class ReconcileSummary(Model):
    format_version: Literal[1] = 1
    kind: Literal["reconcile"] = "reconcile"
    source: str = Field(description="The tariff, as given.")
    source_sha256: str | None = Field(None, description="Of the tariff's document.")
    bills: str
    output: str
    columns: dict[str, str] = Field({}, description="The header that was read for each column.")
    rows: int = Field(description="Matched, differing and unchecked together. Blank rows do not count.")
    matched: int
    differing: int
    unchecked: int = Field(description="Rows that could not be read or calculated.")
    total_rows: int = Field(
        0, description="Rows that sum up others (合計). They are no bills, nor among `rows`."
    )
    overcharged_rows: int
    undercharged_rows: int
    overcharged: Number = Field(description="Yen billed above the tariff.")
    undercharged: Number = Field(description="Yen billed below the tariff, as a positive amount.")
    causes: list[CauseTotal] = []
    assumptions: list[str] = []
    unreviewed: list[str] = Field([], description="The sentences to review that may bear on some row.")

    @property
    def exit_status(self) -> int:
        return int(self.matched < self.rows)
