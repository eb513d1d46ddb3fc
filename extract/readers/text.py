"""Plain text and Markdown."""

import re
from collections import Counter

from extract.readers import text_tables
from extract.readers.document import Content, Line
from extract.readers.markup import shown_lines
from extract.text.normalise import width

_PAGE_NUMBER = re.compile(r"[-－―‐]\s?\d{1,3}\s?[-－―‐]|\d{1,3}\s?/\s?\d{1,3}|\d{1,3}\s?ページ")
_NARROWEST_MARGIN = 40  # columns
_MARGIN_SLACK = 2


def read_text(text: str) -> Content:
    content = Content([])
    lines = [line for line in shown_lines(text, content) if not _PAGE_NUMBER.fullmatch(line.text.strip())]
    for line in lines:
        line.text = line.text.rstrip().replace("\f", "")
    blocks = content.blocks
    index = 0
    while index < len(lines):
        found, index = text_tables.take(lines, index)
        blocks += found
    _mark_wrapping([block for block in blocks if isinstance(block, Line) and block.text])
    return content


def _mark_wrapping(lines: list[Line]) -> None:
    """Hard-wrapped text has many unfinished lines of one width, in columns or in characters."""
    for measure, narrowest in ((width, _NARROWEST_MARGIN), (len, _NARROWEST_MARGIN // 2)):
        widths = [measure(line.text) for line in lines]
        unfinished = Counter(w for w, line in zip(widths, lines, strict=True) if not line.text.endswith("。"))
        margin = max(unfinished, default=0)
        full = sum(unfinished[margin - slack] for slack in range(_MARGIN_SLACK + 1))
        if margin >= narrowest and full >= 3 and max(widths) <= margin + _MARGIN_SLACK:
            for measured, below in zip(widths, lines[1:], strict=False):
                below.wrapped = measured >= margin - _MARGIN_SLACK
            return
