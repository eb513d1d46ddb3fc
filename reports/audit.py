"""From loaded documents to a published report."""

import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from extract.export.naming import file_stems
from extract.reading import Failure, Reading
from reports import site, trail, workbook
from reports.audited import Audited, file_labels
from reports.evidence import Evidence, draw_pages
from reports.included import read_included
from reports.pages import OTHER, Pages
from reports.publishing import Draft, publishing
from reports.report import Report, say
from reports.revisions import revisions
from reports.trail import Run
from tariffs import stored
from tariffs.messages import Message
from verify.checks import Entry, check_all
from verify.formats import results_json
from verify.shared_waivers import lapsed_once
from verify.waivers import Waivers, lapsed, load_waivers

INDEX = "site/index.html"

Progress = Callable[[Message, int, int], None]  # what is being done, how much of how much


def audit(
    loaded: Sequence[Reading | Failure], folder: Path, run: Run, progress: Progress = lambda *_: None
) -> Report:
    """Check the documents and publish the report in `folder`.

    If no document is usable, nothing is written. Then, and on any error, the previous report stays.
    """
    included = [read_included(source) for source in run.include]
    waivers = load_waivers(Path(run.waivers)) if run.waivers else Waivers()
    entries: list[Entry] = []
    for entry in check_all(loaded, waivers):
        entries.append(entry)
        progress(say("checking"), len(entries), len(loaded))
    entries = lapsed_once(entries)
    documents = _documents(entries)
    failures = [each for each in entries if isinstance(each, Failure)]
    inputs = trail.inputs([each if isinstance(each, Failure) else _as_file(each[0]) for each in entries], run)
    unused = lapsed(waivers, (result for each in documents for result in each.results))
    report = Report(run, documents, failures, revisions(documents), included, inputs, unused)
    if documents:
        with publishing(folder, [Path(each.name) for each in inputs if each.sha256]) as draft:
            _write_data(entries, report, draft)
            _write_site(report, draft, progress)
    return report


def _as_file(reading: Reading) -> Reading:
    """The trail lists files, each once, however many tariffs it holds."""
    return replace(reading, source=reading.file, general=reading.general and _as_file(reading.general))


def _documents(entries: Sequence[Entry]) -> list[Audited]:
    checked = [each for each in entries if not isinstance(each, Failure)]
    readings = [reading for reading, _ in checked]
    names = zip(file_stems(readings), file_labels(readings), strict=True)
    return [Audited(*entry, *name) for entry, name in zip(checked, names, strict=True)]


def _write_data(entries: Sequence[Entry], report: Report, draft: Draft) -> None:
    results = json.dumps(results_json(entries, report.run.lang), ensure_ascii=False, indent=2) + "\n"
    draft.write("results.json", results.encode(errors="backslashreplace"))
    for document in report.documents:
        draft.write(f"tariffs/{document.stem}.yaml", stored.to_yaml(document.tariff))


def _write_site(report: Report, draft: Draft, progress: Progress) -> None:
    evidence = {each: Evidence(each.reading, each.results, draft) for each in report.documents}
    draw_pages(evidence.values(), draft, partial(progress, say("drawing")))
    languages = {
        lang: Pages(report, evidence, draft, lang) for lang in (report.run.lang, OTHER[report.run.lang])
    }
    for done, document in enumerate(report.documents, 1):
        for pages in languages.values():
            pages.write_document(document)
        progress(say("writing"), done, len(report.documents))
    for pages in languages.values():
        pages.write_rest()
    progress(say("building"), 0, 1)
    site.build_site(draft, {lang: pages.theme_words() for lang, pages in languages.items()})
    draft.write(workbook.NAME, (draft.folder / site.DOCS / workbook.NAME).read_bytes())
