"""The search index: each section's plain text, as a script, since a page on file:// may not fetch data.

The browser looks for substrings in it, which finds any Japanese word without a dictionary.
"""

import html
import json
import re
from collections.abc import Iterator, Mapping

_SECTION = re.compile(r"^#{2,3} (.*) \{: #([\w-]+) \}$", re.MULTILINE)
# Text is escaped, so whatever looks like syntax is syntax.
_INLINE = re.compile(r"</?(?:a|mark|b|span)\b[^>]*>|\]\([^)]*\)|[\[*]")
_BLOCK = re.compile(r"<[^>]*>|\{[^}]*\}|[|:-]{4,}|\||^#+|^- |!", re.MULTILINE)


def index_script(pages: Mapping[str, tuple[str, str]]) -> str:
    """`pages` holds each page's title and Markdown by its address. Matches are listed in this order."""
    ordered = sorted(
        pages.items(), key=lambda page: (not page[0].startswith("tariffs/"), "evidence/" in page[0])
    )
    entries = [[url, title, list(_sections(markdown))] for url, (title, markdown) in ordered]
    return f"loadIndex({json.dumps(entries, ensure_ascii=False, separators=(',', ':'))});\n"


def _sections(markdown: str) -> Iterator[list[str]]:
    lead, *rest = _SECTION.split(markdown)
    yield ["", "", _plain(lead)]
    for heading, anchor, body in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        yield [anchor, _plain(heading), _plain(body)]


def _plain(markdown: str) -> str:
    return " ".join(html.unescape(_BLOCK.sub(" ", _INLINE.sub("", markdown))).split())
