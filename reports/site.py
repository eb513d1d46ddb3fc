"""From Markdown to HTML with MkDocs. Its source is kept, and `mkdocs build` there gives the same site.

Pages are built one at a time, so that a worker can build its own and an unchanged one need not be built.
"""

import logging
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import yaml
from jinja2 import Template
from mkdocs.commands.build import get_context
from mkdocs.config import load_config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page

from reports.publishing import Draft

DOCS = "source/docs"
_CONFIG = "source/mkdocs.yml"
_THEME = Path(__file__).with_name("theme")

# Markdown passes these through as they are, but takes most of its time to parse them.
_RAW_BLOCK = re.compile(
    r'^<(section|figure|table)\b[^\n]*\n.*?^</\1>$|^<div class="scroll"><table\b.*?^</table></div>$',
    re.MULTILINE | re.DOTALL,
)
_LIFTED = re.compile(r"<figure>(\d+)</figure>")


def write_theme(draft: Draft, words: dict[str, object]) -> None:
    """`words` are the theme's own, by language."""
    for file in sorted(_THEME.iterdir()):
        for folder in ("source/theme",) if file.suffix == ".html" else ("source/theme", "site"):
            draft.write(f"{folder}/{file.name}", file.read_bytes())
    config = {
        "site_name": "yakkan",
        "use_directory_urls": False,
        "theme": {"name": None, "custom_dir": "theme"},
        "plugins": [],
        "markdown_extensions": ["attr_list", "md_in_html"],
        "nav": ["index.md"],
        "not_in_nav": "*.md",
        "extra": words,
    }
    draft.write(_CONFIG, yaml.safe_dump(config, allow_unicode=True, sort_keys=False))
    (draft.folder / DOCS).mkdir(exist_ok=True)


def write_asset(draft: Draft, name: str, content: str | bytes) -> None:
    """A file that MkDocs would copy from the source to the site."""
    draft.write(f"{DOCS}/{name}", content)
    draft.duplicate(f"{DOCS}/{name}", f"site/{name}")


@dataclass(frozen=True)
class Site:
    """The builder for a draft that has its theme."""

    folder: Path
    linked: Sequence[str]  # the pages that Markdown's own links may lead to, without a suffix

    def __reduce__(self) -> tuple[object, ...]:
        return Site, (self.folder, self.linked)

    def get_ready(self) -> None:
        """Done before workers are forked, it is paid for once."""
        _ = self._loaded

    def page(self, name: str, markdown: str) -> dict[str, bytes]:
        """A page's source and its HTML, by their names in the report."""
        config, template, files = self._loaded
        blocks: list[str] = []

        def lift(block: re.Match[str]) -> str:
            blocks.append(block[0])
            return f"<figure>{len(blocks) - 1}</figure>"

        file = self._file(name, config)
        file.content_string = _RAW_BLOCK.sub(lift, markdown)
        page = Page(None, file, config)
        with _quiet():
            page.read_source(config)
            page.render(config, files)
        page.content = _LIFTED.sub(lambda found: blocks[int(found[1])], page.content or "")
        html = template.render(get_context(Navigation([], []), [], config, page))
        return {f"{DOCS}/{name}.md": markdown.encode(), f"site/{name}.html": html.encode()}

    @cached_property
    def _loaded(self) -> tuple[MkDocsConfig, Template, Files]:
        config = load_config(str(self.folder.absolute() / _CONFIG))
        files = Files(self._file(name, config) for name in self.linked)
        return config, config.theme.get_env().get_template("main.html"), files

    @staticmethod
    def _file(name: str, config: MkDocsConfig) -> File:
        return File(f"{name}.md", config.docs_dir, config.site_dir, config.use_directory_urls)


@contextmanager
def _quiet() -> Iterator[None]:
    log = logging.getLogger("mkdocs")
    level = log.level
    log.setLevel(logging.ERROR)
    try:
        yield
    finally:
        log.setLevel(level)
