"""What a check returns."""

from dataclasses import dataclass
from typing import Literal

from tariffs.messages import Message
from tariffs.provenance import Location, Wording

Status = Literal["error", "warning", "note", "pass", "skipped"]

# Why a result gives no judgement of the tariff: yakkan could not tell, or there is nothing to judge.
Gap = Literal["undecided", "inapplicable"]

STATUSES: tuple[Status, ...] = ("error", "warning", "note", "skipped", "pass")  # worst first
FINDINGS: tuple[Status, ...] = ("error", "warning")  # what can fail a run, and be waived


@dataclass(frozen=True, slots=True)
class Result:
    check: str
    status: Status
    message: Message  # complete by itself: expected, found, the difference and the place
    locations: tuple[Location, ...] = ()
    fields: tuple[str, ...] = ()  # paths of the fields concerned; for a limit, the two bands, lower first
    expected: Message | None = None
    found: Message | None = None
    arithmetic: Message | None = None
    advice: Message | None = None  # what to do
    waived: str | None = None  # the reason, where a waiver accepts this finding
    id: str | None = None  # names a finding in a waiver file; see verify.checks.reporter
    former_ids: tuple[str, ...] = ()  # other ids by which a waiver names it; see verify.checks.former_ids
    sentence: Wording | None = None  # the sentence to review, or the unread rule, that it reports
    gap: Gap | None = None  # on every skip, and on a finding that reports what yakkan could not read
    plain_advice: Message | None = None  # for a page, where `advice` spells out a file to write by hand

    def fails(self, level: Status = "error") -> bool:
        """Whether it is at `level` or worse, and not waived."""
        return self.waived is None and STATUSES.index(self.status) <= STATUSES.index(level)
