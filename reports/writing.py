"""Filling a draft: each changed document's part in the workers, and meanwhile what tells of them all."""

import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from extract.batch.worker import can_fork
from extract.reading import Failure
from reports import pages, reuse, workbook
from reports.audited import Audited
from reports.evidence import Evidence
from reports.marked import marks_of
from reports.memo import Memo
from reports.pages import OTHER, Compared, Pages, folder_of
from reports.pictures import Drawn, put_pictures
from reports.publishing import Draft
from reports.report import Report, say
from reports.reuse import Part
from reports.search import Entry as Searched
from reports.search import index_script
from reports.site import DOCS, Site, write_asset, write_theme
from reports.workers import crew_for
from tariffs import stored
from tariffs.messages import Lang, Message
from verify.checks import Entry
from verify.formats import results_json

Progress = Callable[[Message, int, int], None]  # what is being done, how much of how much

# Fewer documents than this have their pages made sooner than workers start, unless those can be forked.
WORTH_WORKERS = 12


@dataclass(frozen=True, slots=True)
class _Changed:
    """A document whose part has to be made."""

    document: Audited
    key: str
    compared: Compared
    evidence: Evidence


def write_report(
    entries: Sequence[Entry], report: Report, draft: Draft, memo: Memo, ahead: Drawn, progress: Progress
) -> None:
    main = report.run.lang
    results = results_json(entries, main)
    write_theme(draft, {lang: pages.theme_words(report, lang) for lang in (main, OTHER[main])})
    site = Site(draft.folder, pages.linked_pages(report))

    own = (
        x for x, entry in zip(results["documents"], entries, strict=True) if not isinstance(entry, Failure)
    )
    parts: dict[Audited, Part] = {}
    changed: list[_Changed] = []
    for document, its_results in zip(report.documents, own, strict=True):
        compared = _compared(report, document)
        key = reuse.key(
            document, memo.key(document.reading), its_results, main, compared, bool(report.revisions)
        )
        if part := reuse.previous_part(draft, document, key):
            parts[document] = part
        else:
            evidence = Evidence(document.reading, document.results, draft.folder)
            changed.append(_Changed(document, key, compared, evidence))

    site.get_ready()
    if changed[1:]:
        pages.compile_templates()
    put_pictures([each.evidence for each in changed], ahead, draft, partial(progress, say("drawing")))

    to_make = [partial(_make_part, each, site, main) for each in changed]
    books = [partial(workbook.workbook, report, lang) for lang in OTHER]
    is_large = len(report.documents) >= WORTH_WORKERS  # then this process has much to do meanwhile
    is_worth = (is_large or len(to_make) > 1) if can_fork() else len(to_make) >= WORTH_WORKERS
    apart = to_make if is_worth else []
    books_apart = books if is_large and can_fork() else []  # a forked worker has the report for nothing
    with crew_for([*books_apart, *apart]) as crew:
        bound, made = crew.start(books_apart), crew.start(apart)
        text = json.dumps(results, ensure_ascii=False, indent=2) + "\n"
        draft.write("results.json", text.encode(errors="backslashreplace"))
        for document, part in parts.items():
            part.take_over(draft, document)
        searched = dict(_write_overviews(report, site, draft))
        # What a worker failed at is done here, where the cause will show.
        for lang, book in zip(OTHER, books, strict=True):
            _write_workbook(next(bound, None) or book(), lang, main, draft)
        for done, (each, job) in enumerate(zip(changed, to_make, strict=True), 1):
            files, part = next(made, None) or job()
            for name, content in files.items():
                draft.write(name, content)
            part.write(draft, each.document)
            parts[each.document] = part
            progress(say("writing"), done, len(changed))
    for lang, rest in searched.items():
        found = [entry for document in report.documents for entry in parts[document].search[lang]]
        write_asset(draft, f"{folder_of(lang, main)}search.js", index_script(found + rest))


def _compared(report: Report, document: Audited) -> Compared:
    revisions = (each for each in report.revisions if document in (each.old, each.new))
    return [(each.page, (each.new if document is each.old else each.old).label) for each in revisions]


def _make_part(changed: _Changed, site: Site, main: Lang) -> tuple[dict[str, bytes], Part]:
    """A picture that could not be drawn is listed too, so that the next audit tries again."""
    document = changed.document
    files = {f"tariffs/{document.stem}.yaml": stored.to_yaml(document.tariff).encode()}
    marked, search = marks_of(document.reading, document.results), dict[str, list[Searched]]()
    for lang in OTHER:
        own = Pages(site, lang, main)
        own.of_document(document, changed.evidence, marked, changed.compared)
        files |= own.files
        search[lang] = own.search
    pictures = [f"{top}/{name}" for name in changed.evidence.picture_files() for top in (DOCS, "site")]
    return files, Part(changed.key, [*files, *pictures], search)


def _write_workbook(content: bytes, lang: Lang, main: Lang, draft: Draft) -> None:
    for top in (f"{DOCS}/", "site/", "") if lang == main else (f"{DOCS}/", "site/"):
        draft.write(f"{top}{folder_of(lang, main)}{workbook.NAME}", content)


def _write_overviews(report: Report, site: Site, draft: Draft) -> Iterator[tuple[Lang, list[Searched]]]:
    editions = {each for revision in report.revisions for each in (revision.old, revision.new)}
    evidence = {each: Evidence(each.reading, each.results, draft.folder) for each in editions}
    for lang in OTHER:
        own = Pages(site, lang, report.run.lang)
        own.of_all(report, evidence)
        for name, content in own.files.items():
            draft.write(name, content)
        yield lang, own.search
