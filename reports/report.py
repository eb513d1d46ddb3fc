"""The whole audit as the overview tells of it."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath

from extract.reading import Failure
from reports.audited import STANDINGS, Audited, Finding, order
from reports.included import Included
from reports.portfolios import Portfolio, portfolios
from reports.revisions import Revision
from reports.trail import Input, Run
from tariffs.messages import Catalogue, Message
from tariffs.selection import fold
from verify.checks import CHECK_NAMES
from verify.result import Result
from verify.verdicts import OPEN
from verify.waivers import Waiver

say = Catalogue("reports/audit")


@dataclass(frozen=True)
class Report:
    run: Run
    documents: Sequence[Audited]
    failures: Sequence[Failure]
    revisions: Sequence[Revision]
    included: Sequence[Included]
    inputs: Sequence[Input]
    lapsed: Sequence[Waiver]  # those of --waivers that match no finding

    @cached_property
    def counts(self) -> Counter[str]:
        return sum((document.counts for document in self.documents), Counter())

    @cached_property
    def worst_first(self) -> list[Audited]:
        return sorted(self.documents, key=lambda document: document.rank)

    @cached_property
    def findings(self) -> list[Finding]:
        found = (finding for document in self.worst_first for finding in document.findings)
        return sorted(found, key=lambda finding: order(finding.result))

    @cached_property
    def skipped(self) -> list[tuple[Result, list[Audited]]]:
        """Each reason for which a check did not run, with the documents that it holds for."""
        groups: dict[tuple[str, str], tuple[Result, list[Audited]]] = {}
        for document in self.documents:
            for result in (each for each in document.results if each.status == "skipped"):
                _, documents = groups.setdefault((result.check, str(result.message)), (result, []))
                documents += [] if document in documents[-1:] else [document]
        return sorted(groups.values(), key=lambda group: CHECK_NAMES.index(group[0].check))

    @cached_property
    def _outcome(self) -> tuple[str, Message]:
        """The gravest thing to say. A report that left a file out, or has a difference, is never clean."""
        verdicts = Counter(document.verdict for document in self.worst_first)
        included = Counter(each.standing for each in self.included)
        for verdict, key, count in (
            ("wrong", "wrong", verdicts["wrong"]),
            ("wrong", "differences", included["wrong"]),
            ("undecided", "unusable", len(self.failures)),
            *((each, each, verdicts[each]) for each in verdicts if each in OPEN),
            ("undecided", "unchecked", included["undecided"]),
            ("waived", "waived", verdicts["waived"]),
        ):
            if count:
                return verdict, say(f"headline-{key}", count=count, total=len(self.documents))
        return "holds", say("headline-holds")

    @property
    def verdict(self) -> str:
        return self._outcome[0]

    @property
    def headline(self) -> Message:
        return self._outcome[1]

    @property
    def tally(self) -> Message:
        verdicts = Counter(document.verdict for document in self.documents)
        parts = [
            say(f"tally-{verdict}", count=verdicts[verdict]) for verdict in STANDINGS if verdicts[verdict]
        ]
        parts += [say("tally-unusable", count=len(self.failures))] if self.failures else []
        return say("tally", parts=parts)

    @property
    def fingerprint(self) -> str:
        """Ties a signed sheet to the tool's version and the content of every input."""
        lines = [self.run.version, *sorted(f"{each.role} {each.sha256}" for each in self.inputs)]
        return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:16]

    @property
    def exit_status(self) -> int:
        if self.failures:
            return 2
        failing = any(each.result.fails(self.run.fail_on) for each in self.findings)
        return int(failing or any(each.standing != "holds" for each in self.included))

    @cached_property
    def portfolios(self) -> list[Portfolio]:
        return portfolios(self.documents)

    def with_hash(self, sha256: str | None, source: str) -> Audited | None:
        """The tariff that a result is for. Those bound in one file share its hash, so `source` chooses."""
        files = ((each, file) for each in self.documents for file in each.tariff.provenance.documents[:1])
        found = [document for document, file in files if file.sha256 == sha256]
        parts = {each.reading.part.number: each for each in reversed(found) if each.reading.part}
        if not parts:
            return next(iter(found), None)
        _, mark, wanted = PurePath(source).name.rpartition("#")
        if mark and wanted.isdecimal():
            return parts.get(int(wanted))
        named = [each for each in parts.values() if mark and fold(wanted) in fold(each.title)]
        chosen = named if mark else [each for each in parts.values() if each.tariff.plans]
        return chosen[0] if len(chosen) == 1 else None
