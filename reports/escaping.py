"""Text that stays text in Markdown, HTML and SVG alike."""

import re
from string import Formatter

from markupsafe import Markup

from tariffs.messages import Lang, Message, show, templates

# Control characters, halves of surrogate pairs (from undecodable file names), and marks that reorder text.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069\ufffe\uffff]"
)
_PUNCTUATION = r"""[&<>"'`*_\[\]{}|#!~$\\]"""
_LAYOUT = r"[^\S \u3000]|(?<= ) "  # line breaks, tabs and runs of spaces
_LINE_START = r"^ ?[-+=:]|(?<=\d)\.(?!\w)"  # "- item", "1. item"
_SYNTAX = re.compile(f"{_PUNCTUATION}|{_LAYOUT}|{_LINE_START}")


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text)


def escape(text: str) -> Markup:
    """Character references are the one form of escape that all three share."""
    return Markup(_SYNTAX.sub(lambda found: f"{found[0][:-1]}&#{ord(found[0][-1])};", printable(text)))


def written(value: object, lang: Lang) -> Markup:
    """Any value as it goes into a page. Only what a template made, such as a link, is left as markup."""
    if isinstance(value, Markup):
        return value
    if isinstance(value, Message):
        pieces = Formatter().parse(templates(value.catalogue)[value.key][lang])
        return Markup("").join(
            escape(words) + (written(value.arguments[name], lang) if name else "")
            for words, name, _, _ in pieces
        )
    if isinstance(value, list | tuple):
        return Markup(show(["", ""], lang)).join(written(item, lang) for item in value)
    return escape(show(value, lang))
