"""The report's pages in one language: Jinja2 templates to Markdown.

Every value that a template prints goes through `escaping.written`, so no template can forget to escape.
"""

import hashlib
from collections.abc import Mapping
from typing import Any

import yaml
from jinja2 import Environment, PackageLoader, StrictUndefined, pass_context

from reports import charts, labels, workbook
from reports.audited import STANDINGS, Audited, printed_columns
from reports.escaping import printable, written
from reports.evidence import Evidence
from reports.plot import Plot, fitted
from reports.publishing import Draft
from reports.report import Report
from reports.search import index_script
from reports.site import DOCS
from tariffs.messages import Catalogue, Lang, show
from tariffs.provenance import say as say_provenance
from verify.checks import CHECK_NAMES
from verify.diff.model import say as say_diff
from verify.notices.summary import describe_cause

say = Catalogue("reports/pages")

OTHER: dict[Lang, Lang] = {"ja": "en", "en": "ja"}


class Pages:
    """The report's own language is at the top of the site, and the other in a folder of its name."""

    def __init__(
        self, report: Report, evidence: Mapping[Audited, Evidence], draft: Draft, lang: Lang
    ) -> None:
        self._report, self._evidence, self._draft, self._lang = report, evidence, draft, lang
        self._written: dict[str, tuple[str, str]] = {}
        self._templates = Environment(
            loader=PackageLoader("reports"),
            autoescape=True,
            # Asking for the context keeps Jinja from applying it to constants while it compiles.
            finalize=pass_context(lambda _, value: written(value, lang)),
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
        )
        self._templates.filters["fitted"] = lambda text, columns: fitted(show(text, lang), columns)
        self._templates.globals |= {
            "t": say,
            "provenance": say_provenance,
            "diffs": say_diff,
            "describe_cause": describe_cause,
            "labels": labels,
            "charts": charts,
            "chart": self._chart,
            "printed_columns": printed_columns,
            "checks": CHECK_NAMES,
            "standings": STANDINGS,
            "report": report,
            "lang": lang,
        }

    def write_document(self, doc: Audited) -> None:
        context = {"doc": doc, "evidence": self._evidence[doc]}
        self._page("tariff", f"tariffs/{doc.page}", say("titled", title=doc.title, file=doc.label), **context)
        self._page("evidence", f"evidence/{doc.page}", say("evidence-of", file=doc.label), **context)

    def write_rest(self) -> None:
        """The pages about all documents, and then the search index and the workbook."""
        report = self._report
        self._page("overview", "index", say("overview"))
        for each in report.revisions:
            title = say("revision-of", title=each.new.title)
            self._page("revision", f"revisions/{each.page}", title, revision=each, evidence=self._evidence)
        for number, included in enumerate(report.included, 1):
            self._page("included", f"included/{number}", included.title, included=included)
        self._page("trail", "trail", say("trail"), run=report.run, workbook=workbook.NAME)
        folder = f"{DOCS}/{self._folder(self._lang)}"
        self._draft.write(f"{folder}search.js", index_script(self._written))
        self._draft.write(folder + workbook.NAME, workbook.workbook(report, self._lang))

    def theme_words(self) -> dict[str, object]:
        menu = {"index.html": "overview", "index.html#findings": "findings"}
        menu |= {"index.html#revisions": "revisions"} if self._report.revisions else {}
        menu |= {"trail.html": "trail", workbook.NAME: "workbook"}
        keys = ("name", "language", "contents", "search", "no_match", "more_matches")
        return {key: say(f"theme-{key}").render(self._lang) for key in keys} | {
            "menu": [[target, say(key).render(self._lang)] for target, key in menu.items()],
            "folder": self._folder(self._lang),
            "other": OTHER[self._lang],
        }

    def _folder(self, lang: Lang) -> str:
        return "" if lang == self._report.run.lang else f"{lang}/"

    def _page(self, template: str, name: str, title: object, **context: Any) -> None:
        path, shown = self._folder(self._lang) + name, printable(show(title, self._lang))
        ups = {"root": "../" * path.count("/"), "home": "../" * name.count("/")}
        markdown = self._templates.get_template(f"{template}.md.j2").render(context | ups)
        meta = {
            "title": shown,
            "lang": self._lang,
            "translation": f"{self._folder(OTHER[self._lang])}{name}.html",
        }
        # On one line and in double quotes, no title can end the front matter.
        front = yaml.safe_dump(meta, allow_unicode=True, default_style='"', width=100_000)
        self._draft.write(f"{DOCS}/{path}.md", f"---\n{front}---\n\n{markdown.strip()}\n")
        self._written[f"{name}.html"] = shown, markdown

    def _chart(self, plot: Plot) -> str:
        """Named by its content, so that copies of a tariff share their charts."""
        svg = self._templates.get_template("chart.svg.j2").render(plot=plot)
        name = f"charts/{hashlib.sha256(svg.encode()).hexdigest()[:16]}.svg"
        self._draft.write(f"{DOCS}/{name}", svg)
        return name
