"""Every sentence is accounted for: read, or without bearing on the monthly bill for a named reason.

Any other has words that no rule used. It may change a bill, so it is a warning until a person confirms it.
"""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from extract.ledger.companions import SUFFIX, confirmations_path
from extract.ledger.confirmations import ready_file
from extract.reading import Reading
from tariffs.provenance import Wording
from verify.checks.reporter import Reporter, finding_id
from verify.result import Result


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    provenance = reading.tariff.provenance
    for item in provenance.unreviewed:
        how = how_to_confirm(reading, item.sentence, item.location.document)
        warning = report.warning("sentence", at=[item.location], item=item.describe(), **how)
        yield replace(warning, id=finding_id(report.check, item.sentence.text), sentence=item.sentence)
    for entry in provenance.confirmations:
        key = "confirmed" if entry.location else "unmatched"
        yield report.note(key, at=[entry.location] if entry.location else [], entry=entry.describe())
    if reading.general and reading.general.tariff.provenance.sentences is None:
        yield report.skipped("no-general-ledger", general=reading.general.source)
    counts = provenance.sentence_counts
    if counts is None:
        yield report.skipped("no-ledger")
    elif not provenance.unreviewed:
        key = "accounted" if reading.outline else "accounted-earlier"
        yield report.passed(key, total=sum(counts.values()), counts=report.say("counts", **counts))


def how_to_confirm(reading: Reading, sentence: Wording, document: int) -> dict[str, str]:
    """The name and the content of a file that confirms a sentence, beside the source that it came from."""
    owner = reading.general if document and reading.general else reading
    file = confirmations_path(owner.path) if owner.path else Path(f"NAME{SUFFIX}")
    return {"file": file.name, "content": ready_file(sentence)}
