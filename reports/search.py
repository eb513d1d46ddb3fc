"""The search index: each section's plain text, as a script, since a page on file:// may not fetch data.

The browser looks for substrings in it, which finds any Japanese word without a dictionary.
"""

import html
import json
import re
from collections.abc import Iterable, Iterator

Entry = tuple[str, str, list[list[str]]]  # a page's address, its title and its sections

_SECTION = re.compile(r"^#{2,3} (.*) \{: #([\w-]+) \}$", re.MULTILINE)
# Text is escaped, so whatever looks like syntax is syntax.
_INLINE = re.compile(r"</?(?:a|mark|b|span)\b[^>]*>|\]\([^)]*\)|[\[*]")
_BLOCK = re.compile(r"<[^>]*>|\{[^}]*\}|[|:-]{4,}|\||^#+|^- |!", re.MULTILINE)


def entry(address: str, title: str, markdown: str) -> Entry:
    return address, title, list(_sections(markdown))


def index_script(entries: Iterable[Entry]) -> str:
    """Matches are listed in this order: the tariffs, the pages about all of them, and the evidence."""
    ordered = sorted(entries, key=lambda each: (not each[0].startswith("tariffs/"), "evidence/" in each[0]))
    return f"loadIndex({json.dumps(ordered, ensure_ascii=False, separators=(',', ':'))});\n"


def _sections(markdown: str) -> Iterator[list[str]]:
    lead, *rest = _SECTION.split(markdown)
    yield ["", "", _plain(lead)]
    for heading, anchor, body in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        yield [anchor, _plain(heading), _plain(body)]


def _plain(markdown: str) -> str:
    return " ".join(html.unescape(_BLOCK.sub(" ", _INLINE.sub("", markdown))).split())
