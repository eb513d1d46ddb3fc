"""One document as the report tells of it: its results, its verdict and its ledger."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath

from extract.ledger.quotation import place_of
from extract.reading import Reading
from reports.example import Example, worked_example
from tariffs import naming, paths
from tariffs.messages import Catalogue, Message
from tariffs.model import SIDES, Charge, Schedule, Season, Side, Tariff
from tariffs.provenance import Confirmation, Location, NoBearing, NoBearingReason, Scope, SetAsideReason
from tariffs.versions import is_beyond_bands
from verify import verdicts
from verify.checks.figures import may_be_marginal
from verify.checks.silence import could_state
from verify.formats import details
from verify.result import FINDINGS, STATUSES, Result
from verify.verdicts import OPEN, gravity, verdict_of, verdict_of_document

say = Catalogue("reports/pages")

# How a result stands in the report, worst first: its verdict, unless it is waived.
STANDINGS = ("wrong", "look", "undecided", "waived", "note", "holds", "inapplicable")

LONGEST_PAGE_NAME = 60
_CHARGES: tuple[Charge, ...] = ("basic", "flow", "unit")  # in the order in which tariffs print them
_AMOUNT = re.compile(
    r"\.(incl|excl|base_price|cap|coefficient|weight|rate|late_rate|rate_cap|amount|per_m3"
    r"|costs|freight|(?:dead_band|move_cap)\.size)$"
)


def standing(result: Result) -> str:
    return "waived" if result.waived is not None else verdict_of(result)


def standing_label(name: str) -> Message:
    return say("status-waived") if name == "waived" else verdicts.say(name)


def worst(results: Iterable[Result]) -> str:
    """A check's cell in the matrix. What could not be told in full never shows as holding."""
    results = list(results)
    if (verdict := verdict_of_document(results)) in OPEN and any(standing(x) == verdict for x in results):
        return verdict
    found = set(map(standing, results)) or {"undecided"}
    return min(found, key=STANDINGS.index)


def order(result: Result) -> tuple[object, ...]:
    """Worst first, and what is waived before what is only worth knowing."""
    return result.status not in FINDINGS, *gravity(result)


def page_name(stem: str) -> str:
    """A name that needs no quoting in an address and survives a zip file. A hash keeps names apart."""
    safe = "-".join(re.findall("[a-z0-9]+(?:[._][a-z0-9]+)*", stem))[:LONGEST_PAGE_NAME]
    if safe == stem and stem not in ("index", "readme"):
        return stem
    return f"{safe or 'tariff'}--{hashlib.sha256(stem.encode(errors='surrogatepass')).hexdigest()[:8]}"


@dataclass(frozen=True, slots=True)
class Finding:
    document: "Audited"
    number: int  # within its document, from 1
    result: Result

    @property
    def standing(self) -> str:
        return standing(self.result)

    @property
    def details(self) -> dict[str, Message | None]:
        """With advice that has no file to write by hand in it."""
        return details(self.result) | {"advice": self.result.plain_advice or self.result.advice}


@dataclass(frozen=True, eq=False)
class Audited:
    reading: Reading
    results: Sequence[Result]
    stem: str  # of its data file; unique in the report
    label: str  # its file's name, with the folder where another input has the same

    @property
    def tariff(self) -> Tariff:
        return self.reading.tariff

    @property
    def title(self) -> str:
        return self.tariff.title or self.label

    @property
    def general_label(self) -> str | None:
        return PurePath(self.reading.general.source).name if self.reading.general else None

    @cached_property
    def page(self) -> str:
        return page_name(self.stem)

    @cached_property
    def counts(self) -> Counter[str]:
        return Counter(map(standing, self.results))

    @cached_property
    def verdict(self) -> str:
        """One of `STANDINGS`."""
        verdict = verdict_of_document(self.results)
        return "waived" if verdict == "note" else verdict

    @cached_property
    def rank(self) -> tuple[int, int]:
        """Sorts the worst first. An unread figure comes before a warning, and a skipped check after it."""
        open_ = (STATUSES.index(each.status) for each in self.results if standing(each) in OPEN)
        return min(open_, default=len(STATUSES)), STANDINGS.index(self.verdict)

    @cached_property
    def findings(self) -> list[Finding]:
        chosen = (result for result in self.results if result.status in (*FINDINGS, "note"))
        return [Finding(self, number, each) for number, each in enumerate(sorted(chosen, key=order), 1)]

    @cached_property
    def findings_at(self) -> dict[Location, list[Finding]]:
        found: dict[Location, list[Finding]] = {}
        for finding in (each for each in self.findings if each.standing != "note"):
            for at in dict.fromkeys(finding.result.locations):
                found.setdefault(at, []).append(finding)
        return found

    @cached_property
    def disputed(self) -> dict[str, Finding]:
        """The worst error or warning that names each field."""
        serious = [each for each in self.findings if each.standing in OPEN]
        return {field: each for each in reversed(serious) for field in each.result.fields}

    def field_name(self, path: str) -> Message:
        if path not in self._field_names:
            self._field_names[path] = naming.field_name(self.tariff, path)
        return self._field_names[path]

    @cached_property
    def _field_names(self) -> dict[str, Message]:
        return {}

    def of(self, check: str) -> list[Result]:
        return [result for result in self.results if result.check == check]

    def cell(self, check: str) -> str:
        return worst(self.of(check))

    @cached_property
    def example(self) -> Example:
        return worked_example(self.tariff)

    @cached_property
    def adjusted(self) -> dict[str, Schedule]:
        """Each adjustment's field path, with the first schedule that it applies to."""
        found: dict[str, Schedule] = {}
        for schedule in self.tariff.schedules():
            rule, path = self.tariff.adjustment_for(schedule)
            if rule and not any(self.tariff.adjustment_for(each)[0] == rule for each in found.values()):
                found[path] = schedule
        return found

    @cached_property
    def fields_at(self) -> dict[Location, list[str]]:
        found: dict[Location, list[str]] = {}
        for path, at in self.tariff.provenance.fields.items():
            found.setdefault(at, []).append(path)
        return found

    @cached_property
    def bound(self) -> dict[Scope, list[Location]]:
        """The ledger's amounts and percentages that a field holds, by the part of the bill."""
        found: dict[Scope, list[Location]] = {}
        for at, fields in self.fields_at.items():
            if at.text and any(map(_AMOUNT.search, fields)):
                found.setdefault(paths.scope(fields[0]), []).append(at)
        return found

    @cached_property
    def set_aside(self) -> dict[SetAsideReason, list[Location]]:
        found: dict[SetAsideReason, list[Location]] = {}
        for item in self.tariff.provenance.set_aside:
            found.setdefault(item.reason, []).append(item.location)
        return found

    @cached_property
    def no_bearing(self) -> dict[NoBearingReason, list[NoBearing]]:
        """The runs of sentences that have no bearing, by reason, the commonest first."""
        ledger = self.tariff.provenance.sentences
        if ledger is None:
            return {}
        reasons = (reason for reason, _ in ledger.by_reason.most_common())
        return {reason: [run for run in ledger.no_bearing if run.reason == reason] for reason in reasons}

    @cached_property
    def confirmed(self) -> list[Confirmation]:
        return [each for each in self.tariff.provenance.confirmations if each.location]

    @cached_property
    def sentence_states(self) -> dict[Location, str]:
        """What the sentence ledger says of each place that it cites."""
        provenance = self.tariff.provenance
        return {
            **{each.location: "occasional" for each in provenance.occasional},
            **{x.location: "answered" if x.fields else "confirmed" for x in self.confirmed if x.location},
            **{each.location: "to_review" for each in provenance.unreviewed},
        }

    def finding_on(self, at: Location) -> Finding | None:
        """The one that reports the sentence at a place."""
        return next((each for each in self.findings_at.get(at, []) if each.result.sentence), None)

    def may_state(self, subject: str) -> list[Location]:
        """The open sentences that keep the report from saying that a subject is not stated."""
        return [place_of(item) for item in could_state(self.tariff.provenance, subject)]

    @cached_property
    def is_beyond_bands(self) -> bool:
        tariff = self.tariff
        return is_beyond_bands(tariff) or any(may_be_marginal(tariff, each) for each in tariff.schedules())

    @property
    def has_ocr(self) -> bool:
        return any(at.ocr for at in self.fields_at)


def printed_columns(seasons: Iterable[Season]) -> dict[Charge, list[Side]]:
    """The charges of a rate table, each with the tax sides that are printed for it."""
    bands = [band for season in seasons for band in season.bands]
    sides = {c: [s for s in SIDES if any(band.price(c, s) is not None for band in bands)] for c in _CHARGES}
    return {charge: found for charge, found in sides.items() if found}


def file_labels(readings: Sequence[Reading]) -> list[str]:
    names = [PurePath(reading.source).name for reading in readings]
    uses = Counter(names)
    return [name if uses[name] == 1 else each.source for name, each in zip(names, readings, strict=True)]
