"""The report's pages in one language: Jinja2 templates to Markdown.

Every value that a template prints goes through `escaping.written`, so no template can forget to escape.
"""

import hashlib
from collections.abc import Mapping
from functools import cache
from typing import Any

import yaml
from jinja2 import Environment, PackageLoader, StrictUndefined, pass_context

from reports import business, business_charts, charts, labels, reuse, workbook
from reports.audited import STANDINGS, Audited, printed_columns, standing_label
from reports.escaping import printable, written
from reports.evidence import Evidence
from reports.matrix import matrix_of
from reports.plot import Plot, fitted
from reports.publishing import Draft
from reports.report import Report
from reports.search import index_script
from reports.site import DOCS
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


@cache
def _environment(lang: Lang) -> Environment:
    environment = Environment(
        loader=PackageLoader("reports"),
        autoescape=True,
        # Asking for the context keeps Jinja from applying it to constants while it compiles.
        finalize=pass_context(lambda _, value: written(value, lang)),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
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


class Pages:
    """The report's own language is at the top of the site, and the other in a folder of its name."""

    def __init__(
        self, report: Report, evidence: Mapping[Audited, Evidence], draft: Draft, lang: Lang
    ) -> None:
        self._report, self._evidence, self._draft, self._lang = report, evidence, draft, lang
        self._written: dict[str, tuple[str, str]] = {}
        self._templates = _environment(lang)

    def write_document(self, doc: Audited) -> None:
        revisions = [each for each in self._report.revisions if doc in (each.old, each.new)]
        compared = [(each.page, (each.new if doc is each.old else each.old).label) for each in revisions]
        evidence = self._evidence[doc]
        key = reuse.key(doc, self._lang, self._folder(self._lang), compared, evidence.pictures())
        context = {"doc": doc, "evidence": evidence, "compared": compared}
        self._page(
            "tariff", f"tariffs/{doc.page}", say("titled", title=doc.title, file=doc.label), key, **context
        )
        self._page("evidence", f"evidence/{doc.page}", say("evidence-of", file=doc.label), key, **context)

    def write_rest(self) -> None:
        """The pages about all documents, and then the search index and the workbook."""
        report = self._report
        self._page("overview", "index", say("overview"), report=report)
        for each in report.revisions:
            self._page(
                "revision", f"revisions/{each.page}", each.title, revision=each, evidence=self._evidence
            )
        for number, included in enumerate(report.included, 1):
            self._page("included", f"included/{number}", included.title, included=included, report=report)
        self._page("trail", "trail", say("trail"), report=report, run=report.run, workbook=workbook.NAME)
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

    def _page(self, template: str, name: str, title: object, key: str | None = None, **context: Any) -> None:
        """A page with a `key` is taken from the previous report if it had the same one there."""
        path, shown = self._folder(self._lang) + name, printable(show(title, self._lang))
        translation = f"{self._folder(OTHER[self._lang])}{name}.html"
        meta = {"title": shown, "lang": self._lang, "translation": translation} | (
            {"key": key} if key else {}
        )
        # On one line and in double quotes, no title can end the front matter.
        front = f"---\n{yaml.safe_dump(meta, allow_unicode=True, default_style=_QUOTE, width=100_000)}---\n\n"
        markdown = reuse.previous_page(self._draft, path, front) if key else None
        if markdown is None:
            context |= {
                "root": "../" * path.count("/"),
                "home": "../" * name.count("/"),
                "chart": self._chart,
            }
            markdown = self._templates.get_template(f"{template}.md.j2").render(context).strip() + "\n"
        self._draft.write(f"{DOCS}/{path}.md", front + markdown)
        self._written[f"{name}.html"] = shown, markdown

    def _chart(self, plot: Plot) -> str:
        """Named by its content, so that copies of a tariff share their charts."""
        svg = self._templates.get_template("chart.svg.j2").render(plot=plot)
        name = f"charts/{hashlib.sha256(svg.encode()).hexdigest()[:16]}.svg"
        self._draft.write(f"{DOCS}/{name}", svg)
        return name
