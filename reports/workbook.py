"""The Excel workbook: findings, rates, every check, the inputs, sentences and revisions. No formulas."""

import io
from collections.abc import Iterable, Iterator
from datetime import datetime
from decimal import Decimal
from functools import cache
from typing import Any

from xlsxwriter import Workbook

from extract.ledger.quotation import open_items, place_of
from reports import business, business_sheets, labels
from reports.audited import STANDINGS, standing, standing_label
from reports.business_sheets import Row
from reports.escaping import printable
from reports.report import Report
from reports.revision_sheet import changes
from tariffs import naming
from tariffs.messages import Catalogue, Lang, Message, show
from tariffs.model import CHARGES, SIDES
from tariffs.paths import within
from tariffs.provenance import Location, Unreviewed, Wording, describe_reach
from tariffs.provenance import say as say_provenance
from verify.diff.model import ClauseText

say = Catalogue("reports/pages")

NAME = "audit.xlsx"

_CREATED = datetime(2000, 1, 1)  # fixed, so that the same report has the same bytes
_LONGEST_RICH_TEXT = 32_767
_NARROWEST, _WIDEST = 14, 66  # columns, in characters


def workbook(report: Report, lang: Lang) -> bytes:
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"title": say("overview-title").render(lang), "created": _CREATED})
        for name, table in (
            ("findings", _findings),
            ("rates", _rates),
            ("checks", _checks),
            ("inputs", _inputs),
            ("sheet-sentence-counts", _sentence_counts),
            ("sheet-sentences", _sentences),
        ):
            rows = table(report)
            _fill(book, say(name).render(lang), next(rows), rows, lang)
        for name, table in (
            ("charges", business_sheets.charges),
            ("definitions", business_sheets.definitions),
        ):
            headings, *found = table(report)
            if found:
                _fill(book, business.say(f"sheet-{name}").render(lang), headings, found, lang)
        if report.revisions:
            rows = changes(report.revisions)
            _fill(book, say("sheet-changes").render(lang), next(rows), rows, lang)
    return content.getvalue()


def _fill(book: Workbook, name: str, headings: Row, rows: Iterable[Row], lang: Lang) -> None:
    sheet = book.add_worksheet(name)
    heading = book.add_format({"bold": True, "font_color": "white", "bg_color": "#14263F", "text_wrap": True})
    style = cache(lambda digits: book.add_format({"valign": "top", "text_wrap": True, "num_format": digits}))
    changed = book.add_format({"bold": True, "underline": True, "font_color": "#B3261E"})
    longest, last = [0] * len(headings), 0
    for column, title in enumerate(headings):
        sheet.write_string(0, column, show(title, lang), heading)
    for last, row in enumerate(rows, 1):
        for column, cell in enumerate(row):
            if isinstance(cell, Decimal):
                places = len(f"{cell:f}".partition(".")[2])  # as many as the document prints
                sheet.write_number(last, column, cell, style(f"#,##0.{'0' * places}".rstrip(".")))
            elif isinstance(cell, ClauseText):
                _write_wording(sheet, last, column, cell, style("@"), changed)
                longest[column] = _WIDEST
            elif cell:
                text = printable(show(cell, lang))
                sheet.write_string(last, column, text, style("@"))
                longest[column] = max(longest[column], len(text.encode("cp932", "replace")))
    for column, length in enumerate(longest):
        sheet.set_column(column, column, min(max(_NARROWEST, length + 2), _WIDEST))
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, last, len(headings) - 1)
    sheet.set_landscape()
    sheet.set_paper(9)  # A4
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)


def _write_wording(sheet: Any, row: int, column: int, side: ClauseText, style: Any, changed: Any) -> None:
    """With the changed words underlined. Excel's rich text needs two stretches, and has a limit of length."""
    pieces = [(printable(text), is_changed) for text, is_changed in side.pieces()]
    whole = "".join(text for text, _ in pieces)
    if len(pieces) < 2 or len(whole) > _LONGEST_RICH_TEXT:
        sheet.write_string(row, column, whole, style)
    else:
        parts = (part for text, is_changed in pieces for part in ((changed, text) if is_changed else (text,)))
        sheet.write_rich_string(row, column, *parts, style)


def _headings(*keys: str) -> list[Message]:
    return [say(key) for key in keys]


def _findings(report: Report) -> Iterator[Row]:
    parts = ("expected", "found", "arithmetic", "advice")
    yield _headings(
        "document", "verdict", "check", "finding", *parts, "place", "waived-because", "severity", "finding-id"
    )
    for finding in report.findings:
        result = finding.result
        places = {str(at.describe()): at.describe() for at in result.locations}
        yield (
            *(finding.document.label, standing_label(finding.standing), say(f"check-{result.check}")),
            *(result.message, *(finding.details[part] for part in parts), list(places.values())),
            *(result.waived, say(f"status-{result.status}"), result.id),
        )


def _rates(report: Report) -> Iterator[Row]:
    prices = [(charge, side) for charge in CHARGES for side in SIDES]
    has_conditions = any(document.is_beyond_bands for document in report.documents)
    yield [
        *_headings("document", "issuer", "plan", "season", "reading-month", "table", "over", "up-to"),
        *(say("price-heading", charge=say(f"charge-{c}"), side=say(f"side-{s}")) for c, s in prices),
        *_headings("place", "remarks"),
        *[business.say("conditions")] * has_conditions,
    ]
    for document in report.documents:
        tariff, provenance = document.tariff, document.tariff.provenance
        for schedule in tariff.schedules():
            plan, season = schedule.plan, schedule.season
            for index, band in enumerate(season.bands):
                path = schedule.band_path(index)
                places = [at for field, at in provenance.fields.items() if within(field, path)]
                origin = provenance.origin(path)
                conditions = business.conditions(tariff, schedule, index)
                conditions += [business.say("marginal")] * season.marginal
                remarks = [
                    origin != "stated" and say_provenance(f"origin-{origin}"),
                    any(at.ocr for at in places) and say_provenance("ocr"),
                    any(at.doubtful for at in places) and say_provenance("doubtful"),
                    tariff.tax.basis is None and say("side-unknown"),
                    band.limits_missing and labels.usage_range(band),
                    any(item.affects == "rates" for item in provenance.unread) and say("unread-rates"),
                ]
                yield (
                    *(document.label, tariff.issuer, plan.name, season.name, naming.months(season.months)),
                    *(band.name, band.over, band.up_to, *(band.price(*price) for price in prices)),
                    places[0].describe() if places else None,
                    list(filter(None, remarks)),
                    *[conditions] * has_conditions,
                )


def _checks(report: Report) -> Iterator[Row]:
    yield _headings("document", "verdict", "check", "content", "finding-id")
    for document in report.documents:
        for result in sorted(document.results, key=lambda each: STANDINGS.index(standing(each))):
            yield (
                document.label,
                standing_label(standing(result)),
                say(f"check-{result.check}"),
                result.message,
                result.id,
            )


def _inputs(report: Report) -> Iterator[Row]:
    yield *_headings("file", "role"), "SHA-256", say("remarks")
    causes = {failure.source: failure.message for failure in report.failures}
    for each in report.inputs:
        yield each.name, say(f"role-{each.role}"), each.sha256, causes.get(each.name)


def _sentence_counts(report: Report) -> Iterator[Row]:
    """A document's rows add up to its sentences."""
    yield _headings("document", "state", "reason", "sentence-count")
    for document in report.documents:
        counts = document.tariff.provenance.sentence_counts
        if counts is None:
            yield document.label, standing_label("undecided"), say("no-sentence-ledger"), None
            continue
        for state in ("read", "to_review", "unread"):
            yield document.label, say(f"state-{state}"), None, Decimal(counts[state])
        for reason, runs in document.no_bearing.items():
            count = Decimal(sum(run.count for run in runs))
            yield document.label, say("state-no_bearing"), say_provenance(f"no-bearing-{reason}"), count


def _sentences(report: Report) -> Iterator[Row]:
    yield _headings(
        *("document", "state", "place", "sentence", "leftover-words", "may-touch"),
        *("reason", "confirmed-by", "confirmed-on", "file"),
    )
    for document in report.documents:
        tariff, provenance = document.tariff, document.tariff.provenance
        for item in open_items(provenance):
            if item.sentence:
                state = "unread" if item in provenance.unread else "to_review"
                reach = describe_reach(item.affects, item.only)
                mark = item.mark if isinstance(item, Unreviewed) else None
                kind = say_provenance(f"mark-name-{mark}") if mark else None
                yield document.label, *_sentence(state, place_of(item), item.sentence), reach, kind
        for entry in document.confirmed:
            state = "answered" if entry.fields else "confirmed"
            yield (
                *(document.label, *_sentence(state, entry.location or Location(), entry.sentence)),
                [naming.field_name(tariff, path) for path in entry.fields],
                *(entry.reason, entry.who, entry.when, entry.file),
            )
        for rule in provenance.occasional:
            named = say("state-occasional"), rule.location.describe(), rule.heading
            yield document.label, *named, None, None, say_provenance(f"occasion-{rule.kind}")


def _sentence(state: str, at: Location, sentence: Wording) -> Row:
    return say(f"state-{state}"), at.describe(), sentence, sentence.leftover_words
