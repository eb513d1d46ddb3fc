"""From loaded documents to a published report."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from extract.batch.worker import seldom_collecting
from extract.export.naming import file_stems
from extract.reading import Failure, Reading
from reports import trail
from reports.audited import Audited, file_labels
from reports.included import read_included
from reports.journal import CACHE
from reports.memo import Memo
from reports.pictures import drawing_ahead
from reports.publishing import publishing
from reports.report import Report, say
from reports.revisions import revisions
from reports.trail import Run
from reports.writing import Progress, write_report
from verify.checks import Entry, check_all
from verify.shared_waivers import lapsed_once
from verify.waivers import Waivers, lapsed, load_waivers

INDEX = "site/index.html"


@seldom_collecting()
def audit(
    loaded: Sequence[Reading | Failure], folder: Path, run: Run, progress: Progress = lambda *_: None
) -> Report:
    """Check the documents and publish the report in `folder`.

    If no document is usable, nothing is written. Then, and on any error, the previous report stays.
    """
    included = [read_included(source) for source in run.include]
    waivers = load_waivers(Path(run.waivers)) if run.waivers else Waivers()
    memo = Memo(folder / CACHE)
    with drawing_ahead(loaded, folder) as drawn:
        entries: list[Entry] = []
        for entry in check_all(loaded, waivers, memo.own_results):
            entries.append(entry)
            progress(say("checking"), len(entries), len(loaded))
        entries = lapsed_once(entries)
        documents = _documents(entries)
        failures = [each for each in entries if isinstance(each, Failure)]
        files = [each if isinstance(each, Failure) else _as_file(each[0]) for each in entries]
        inputs = trail.inputs(files, run)
        unused = lapsed(waivers, (result for each in documents for result in each.results))
        report = Report(run, documents, failures, revisions(documents, memo), included, inputs, unused)
        if documents:
            with publishing(folder, [Path(each.name) for each in inputs if each.sha256]) as draft:
                write_report(entries, report, draft, memo, drawn, progress)
            memo.prune()
    return report


def _as_file(reading: Reading) -> Reading:
    """The trail lists files, each once, however many tariffs it holds."""
    return replace(reading, source=reading.file, general=reading.general and _as_file(reading.general))


def _documents(entries: Sequence[Entry]) -> list[Audited]:
    checked = [each for each in entries if not isinstance(each, Failure)]
    readings = [reading for reading, _ in checked]
    names = zip(file_stems(readings), file_labels(readings), strict=True)
    return [Audited(*entry, *name) for entry, name in zip(checked, names, strict=True)]
