"""Text that stays text in Markdown, HTML and SVG alike."""

import re
from functools import cache, lru_cache
from string import Formatter

from markupsafe import Markup

from tariffs.messages import Lang, Message, show, templates
from tariffs.provenance import Wording

# Control characters, halves of surrogate pairs (from undecodable file names), and marks that reorder text.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069\ufffe\uffff]"
)
_PUNCTUATION = r"""[&<>"'`*_\[\]{}|#!~$\\]"""
_LAYOUT = r"[^\S \xa0\u3000]|(?<= ) "  # line breaks, tabs and runs of spaces
_LINE_START = r"^ ?[-+=:]|(?<=\d)\.(?!\w)"  # "- item", "1. item"
_SYNTAX = re.compile(f"{_PUNCTUATION}|{_LAYOUT}|{_LINE_START}")


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text)


@lru_cache(4096)
def _escaped(text: str) -> str:
    """Character references are the one form of escape that all three share."""
    return _SYNTAX.sub(lambda found: f"{found[0][:-1]}&#{ord(found[0][-1])};", printable(text))


def written(value: object, lang: Lang) -> Markup:
    """Any value as it goes into a page. Only what a template made, such as a link, is left as markup."""
    if type(value) is str:
        return _text(value)
    return value if isinstance(value, Markup) else _markup(_written(value, lang))


def _markup(text: str) -> Markup:
    """Without the checks of its own constructor, for a page has thousands."""
    return str.__new__(Markup, text)


@lru_cache(4096)
def _text(text: str) -> Markup:
    return _markup(_escaped(text))


def _written(value: object, lang: Lang) -> str:
    if isinstance(value, str):
        return value if isinstance(value, Markup) else _escaped(value)
    if isinstance(value, Message):
        pieces = _pieces(value.catalogue, value.key, lang)
        if len(pieces) == 1 and not pieces[0][1]:
            return pieces[0][0]
        return "".join(
            [f"{words}{_written(value.arguments[name], lang)}" if name else words for words, name in pieces]
        )
    if isinstance(value, Wording):
        parts = (f"<mark>{_escaped(x)}</mark>" if is_left else _escaped(x) for x, is_left in value.pieces())
        return f'<span class="sentence" lang="ja">{"".join(parts)}</span>'
    if isinstance(value, list | tuple):
        return show(["", ""], lang).join([_written(item, lang) for item in value])
    return _escaped(show(value, lang))


@cache
def _pieces(catalogue: str, key: str, lang: Lang) -> list[tuple[str, str | None]]:
    """A message's words, each stretch with the name of the argument that follows it."""
    return [
        (_escaped(words), name) for words, name, _, _ in Formatter().parse(templates(catalogue)[key][lang])
    ]
