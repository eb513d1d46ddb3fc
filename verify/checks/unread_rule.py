"""Every sentence is accounted for: read, or without bearing on the monthly bill for a named reason.

Any other has words that no rule used. It may change a bill, so it is a warning until a person confirms it.
So is a stamp, note or drawing by a price or a rule.
"""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from extract.ledger.companions import confirmations_path
from extract.ledger.confirmations import ready_file
from extract.reading import Reading
from tariffs.provenance import Unreviewed, Wording
from verify.checks.reporter import Reporter, finding_id
from verify.result import Result


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    provenance = reading.tariff.provenance
    to_review = [item for item in provenance.unreviewed if not item.may_hold_prices]
    for item in to_review:
        how = how_to_confirm(reading, item.sentence, item.location.document)
        key = "mark" if item.mark else "sentence"
        warning = report.warning(key, at=[item.location], item=item.describe(), **how)
        yield replace(warning, id=id_of(item), sentence=None if item.mark else item.sentence)
    for entry in provenance.confirmations:
        key = "confirmed" if entry.location else "unmatched"
        yield report.note(key, at=[entry.location] if entry.location else [], entry=entry.describe())
    if reading.general and reading.general.tariff.provenance.sentences is None:
        yield report.undecided("no-general-ledger", general=reading.general.source)
    counts = provenance.sentence_counts
    if counts is None:
        yield (report.undecided if provenance.documents else report.inapplicable)("no-ledger")
    elif not to_review:
        key = "accounted" if reading.outline else "accounted-earlier"
        yield report.passed(key, total=sum(counts.values()), counts=report.say("counts", **counts))


def id_of(item: Unreviewed) -> str:
    """That of its finding, for a waiver."""
    return finding_id("unread-figure" if item.may_hold_prices else "unread-rule", item.sentence.text)


def how_to_confirm(reading: Reading, sentence: Wording, document: int) -> dict[str, str]:
    """The name and the content of a file that confirms a sentence, beside the source that it came from."""
    owner = reading.general if document and reading.general else reading
    file = confirmations_path(owner.path or Path("NAME"))
    return {"file": file.name, "content": ready_file(sentence)}
