"""From Markdown to HTML with MkDocs. Its source is kept, and `mkdocs build` there gives the same site."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import yaml
from mkdocs.commands.build import build
from mkdocs.config import load_config

from reports.publishing import Draft

DOCS = "source/docs"
_THEME = Path(__file__).with_name("theme")
_SHARED = ("source/mkdocs.yml", "source/theme/main.html")  # a change in these changes every page


def build_site(draft: Draft, words: dict[str, object]) -> None:
    """`words` are the theme's own, by language. The pages are in the draft already."""
    for file in sorted(_THEME.iterdir()):
        draft.write(f"source/theme/{file.name}", file.read_bytes())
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
    draft.write(_SHARED[0], yaml.safe_dump(config, allow_unicode=True, sort_keys=False))
    _take_over(draft)
    loaded = load_config(
        str(draft.folder.absolute() / _SHARED[0]), site_dir=str(draft.folder.absolute() / "site")
    )
    # MkDocs's own templates hold only a sitemap, whose packed copy would carry today's date.
    del loaded.theme.dirs[1:]
    loaded.theme.static_templates.clear()
    with _quiet():
        build(loaded, dirty=True)


def _take_over(draft: Draft) -> None:
    """MkDocs skips what is in the site already, so put there all that need not be made again."""
    is_same_theme = all(map(draft.is_unchanged, _SHARED))
    for file in (draft.folder / DOCS).rglob("*.*"):
        name = file.relative_to(draft.folder / DOCS).as_posix()
        if file.suffix == ".png":
            draft.duplicate(f"{DOCS}/{name}", f"site/{name}")
        elif file.suffix == ".md" and is_same_theme and draft.is_unchanged(f"{DOCS}/{name}"):
            draft.reuse(f"site/{name.removesuffix('.md')}.html")


@contextmanager
def _quiet() -> Iterator[None]:
    log = logging.getLogger("mkdocs")
    level = log.level
    log.setLevel(logging.ERROR)
    try:
        yield
    finally:
        log.setLevel(level)
