"""The report's pages in one language: Jinja2 templates to Markdown."""

import hashlib
from collections.abc import Mapping
from functools import cache
from typing import Any

import yaml
from jinja2 import Environment

from reports import business, business_charts, charts, labels, search, workbook
from reports.audited import STANDINGS, Audited, printed_columns, standing_label
from reports.escaping import printable
from reports.evidence import Evidence
from reports.marked import Marked
from reports.matrix import matrix_of
from reports.plot import Plot, fitted
from reports.report import Report
from reports.site import DOCS, Site
from reports.templating import new_environment
from tariffs import naming
from tariffs.messages import Catalogue, Lang, show
from tariffs.provenance import say as say_provenance
from verify.checks import CHECK_NAMES
from verify.checks.figures import repeats_first_block
from verify.diff.model import say as say_diff
from verify.notices.summary import describe_cause

say = Catalogue("reports/pages")

OTHER: dict[Lang, Lang] = {"ja": "en", "en": "ja"}
_QUOTE = '"'

Compared = list[tuple[str, str]]  # each revision's page, with the label of the other edition


@cache
def _environment(lang: Lang) -> Environment:
    environment = new_environment(lang)
    environment.filters["fitted"] = lambda text, columns: fitted(show(text, lang), columns)
    environment.globals |= {
        "t": say,
        "provenance": say_provenance,
        "diffs": say_diff,
        "describe_cause": describe_cause,
        "labels": labels,
        "naming": naming,
        "charts": charts,
        "b": business.say,
        "business": business,
        "business_charts": business_charts,
        "matrix_of": matrix_of,
        "repeats_first_block": repeats_first_block,
        "printed_columns": printed_columns,
        "checks": CHECK_NAMES,
        "standings": STANDINGS,
        "standing_label": standing_label,
        "lang": lang,
    }
    return environment


def compile_templates() -> None:
    """Done before workers are forked, it is paid for once."""
    for lang in OTHER:
        for name in _environment(lang).list_templates(filter_func=_is_the_reports):
            _environment(lang).get_template(name)


def _is_the_reports(name: str) -> bool:
    return name.startswith(
        ("tariff", "evidence", "original", "marked", "parts", "chart", "overview", "trail")
    )


def folder_of(lang: Lang, main: Lang) -> str:
    """The report's own language is at the top of the site, and the other in a folder of its name."""
    return "" if lang == main else f"{lang}/"


def theme_words(report: Report, lang: Lang) -> dict[str, object]:
    menu = {"index.html": "overview", "index.html#findings": "findings"}
    menu |= {"index.html#revisions": "revisions"} if report.revisions else {}
    menu |= {"trail.html": "trail", workbook.NAME: "workbook"}
    keys = ("name", "language", "contents", "search", "no_match", "more_matches")
    return {key: say(f"theme-{key}").render(lang) for key in keys} | {
        "menu": [[target, say(key).render(lang)] for target, key in menu.items()],
        "folder": folder_of(lang, report.run.lang),
        "other": OTHER[lang],
    }


def linked_pages(report: Report) -> list[str]:
    """Those that the templates link to in Markdown's own way."""
    names = ["trail", *(f"included/{number + 1}" for number in range(len(report.included)))]
    for each in report.revisions:
        names += [f"revisions/{each.page}", f"tariffs/{each.old.page}", f"tariffs/{each.new.page}"]
    return [folder_of(lang, report.run.lang) + name for lang in OTHER for name in dict.fromkeys(names)]


class Pages:
    """Makes pages in one language. It writes nothing, so that it can work in another process."""

    def __init__(self, site: Site, lang: Lang, main: Lang) -> None:
        self._site, self._lang, self._main = site, lang, main
        self._templates = _environment(lang)
        self.files: dict[str, bytes] = {}  # by their names in the report
        self.search: list[search.Entry] = []

    def of_document(self, doc: Audited, evidence: Evidence, marked: Marked, compared: Compared) -> None:
        context = {"doc": doc, "evidence": evidence, "compared": compared}
        self._page("tariff", f"tariffs/{doc.page}", say("titled", title=doc.title, file=doc.label), **context)
        self._page("evidence", f"evidence/{doc.page}", say("evidence-of", file=doc.label), **context)
        if doc.reading.outline:
            pictures = evidence.own_pictures("../" * (1 + (self._lang != self._main)))
            title = say("original-of", file=doc.label)
            self._page("original", f"original/{doc.page}", title, doc=doc, marked=marked, pictures=pictures)

    def of_all(self, report: Report, evidence: Mapping[Audited, Evidence]) -> None:
        """`evidence` is that of the documents that a revision compares."""
        self._page("overview", "index", say("overview"), report=report)
        for each in report.revisions:
            self._page("revision", f"revisions/{each.page}", each.title, revision=each, evidence=evidence)
        for number, included in enumerate(report.included, 1):
            self._page("included", f"included/{number}", included.title, included=included, report=report)
        self._page("trail", "trail", say("trail"), report=report, run=report.run, workbook=workbook.NAME)

    def _page(self, template: str, name: str, title: object, **context: Any) -> None:
        path, shown = folder_of(self._lang, self._main) + name, printable(show(title, self._lang))
        translation = f"{folder_of(OTHER[self._lang], self._main)}{name}.html"
        meta = {"title": shown, "lang": self._lang, "translation": translation, "kind": template}
        # On one line and in double quotes, no title can end the front matter.
        front = f"---\n{yaml.safe_dump(meta, allow_unicode=True, default_style=_QUOTE, width=100_000)}---\n\n"
        context |= {"root": "../" * path.count("/"), "home": "../" * name.count("/"), "chart": self._chart}
        markdown = self._templates.get_template(f"{template}.md.j2").render(context).strip() + "\n"
        self.files |= self._site.page(path, front + markdown)
        if template != "original":  # what a search should find in it is on the other two
            self.search.append(search.entry(f"{name}.html", shown, markdown))

    def _chart(self, plot: Plot) -> str:
        """Named by its content, so that copies of a tariff share their charts."""
        svg = self._templates.get_template("chart.svg.j2").render(plot=plot).encode()
        name = f"charts/{hashlib.sha256(svg).hexdigest()[:16]}.svg"
        self.files |= {f"{DOCS}/{name}": svg, f"site/{name}": svg}
        return name
