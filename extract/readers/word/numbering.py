"""Word's automatic numbering, which is not part of a paragraph's text."""

import re
from dataclasses import dataclass, field

from extract.readers.word.numerals import numeral
from extract.readers.word.parts import (
    Element,
    Part,
    attribute,
    child,
    descendant,
    integer,
    is_on,
    related_root,
    tag,
    value_of,
)
from extract.readers.word.styles import Styles

_LEVELS = 9


@dataclass
class _List:
    levels: dict[int, Element]
    counts: dict[int, int]  # one object for all the lists that share a definition, which count on together
    starts: dict[int, int]
    restarts: set[int] = field(default_factory=set)  # levels that start anew where this list first uses them


class Numbering:
    def __init__(self, main: Part, styles: Styles) -> None:
        self._styles = styles
        root = related_root(main, "numbering")
        self._definitions, self._instances = (
            {} if root is None else {attribute(each, key): each for each in root.iterchildren(tag(name))}
            for name, key in (("w:abstractNum", "w:abstractNumId"), ("w:num", "w:numId"))
        )
        self._lists: dict[str, _List] = {}
        self._counts: dict[str, dict[int, int]] = {}
        self._styled: dict[str, tuple[_List | None, int]] = {}

    def next_marker(self, properties: Element, style: str) -> str:
        """Counts the paragraph, and gives the marker that Word would print before it."""
        own = child(properties, "w:numPr")
        if own is None and style not in self._styled:
            self._styled[style] = self._place(None, style)
        found, depth = self._styled[style] if own is None else self._place(own, style)
        if found is None or depth not in found.levels:
            return ""
        self._count(found, depth)
        level = found.levels[depth]
        if _format(level) == "bullet" or is_on(child(level, "w:rPr", "w:vanish")):
            return ""

        def shown(place: re.Match[str]) -> str:
            each = int(place[1]) - 1
            form = _format(found.levels.get(each))
            is_legal = is_on(child(level, "w:isLgl")) and form not in ("decimalZero", "none")
            return numeral(found.counts.get(each, found.starts.get(each, 1)), "" if is_legal else form)

        marker = re.sub(r"%(\d)", shown, value_of(level, "w:lvlText") or "")
        return marker and f"{marker} "

    def _place(self, own: Element, style: str) -> tuple[_List | None, int]:
        chain = self._styles.chain(style)
        holders = [own, *(child(each, "w:pPr", "w:numPr") for each in chain)]
        name = next(filter(None, (value_of(each, "w:numId") for each in holders)), "0")
        if name not in self._instances or name == "0":
            return None, 0
        found = self._list(name)
        if depth := value_of(own, "w:ilvl"):
            return found, integer(depth)
        linked = {value_of(level, "w:pStyle"): depth for depth, level in found.levels.items()}
        for each, holder in zip(chain, holders[1:], strict=True):
            if (name := attribute(each, "w:styleId")) in linked:
                return found, linked[name]
            if depth := value_of(holder, "w:ilvl"):
                return found, integer(depth)
        return found, 0

    def _list(self, name: str) -> _List:
        if name not in self._lists:
            instance = self._instances[name]
            key = self._definition_of(instance)
            definition = self._definitions.get(key)
            levels = {
                integer(attribute(level, "w:ilvl")): level
                for holder in (definition, instance)
                if holder is not None
                for level in holder.iter(tag("w:lvl"))
            }
            starts = {depth: integer(value_of(level, "w:start")) for depth, level in levels.items()}
            overrides = {
                integer(attribute(each, "w:ilvl")): integer(start)
                for each in instance.iterchildren(tag("w:lvlOverride"))
                if (start := value_of(each, "w:startOverride"))
            }
            counts = self._counts.setdefault(key, {})
            self._lists[name] = _List(levels, counts, starts | overrides, set(overrides))
        return self._lists[name]

    def _definition_of(self, instance: Element) -> str:
        """A definition may only name a list style, whose own definition then holds the levels."""
        key = value_of(instance, "w:abstractNumId") or ""
        if link := value_of(self._definitions.get(key), "w:numStyleLink"):
            for other, definition in self._definitions.items():
                if value_of(definition, "w:styleLink") == link:
                    return str(other)
            for style in self._styles.chain(link):
                linked = self._instances.get(value_of(style, "w:pPr", "w:numPr", "w:numId") or "")
                return value_of(linked, "w:abstractNumId") or key
        return key

    def _count(self, found: _List, depth: int) -> None:
        counts = found.counts
        for above in range(min(depth, _LEVELS)):  # a level that was skipped counts as used
            counts.setdefault(above, found.starts.get(above, 1))
        if depth in found.restarts:
            found.restarts.remove(depth)
            counts.pop(depth, None)
        counts[depth] = counts[depth] + 1 if depth in counts else found.starts[depth]
        for below in range(depth + 1, _LEVELS):
            if below in counts and depth < integer(value_of(found.levels.get(below), "w:lvlRestart"), below):
                del counts[below]


def _format(level: Element) -> str:
    """Word 2010's own formats come first in the level, with a plain one after them to fall back on."""
    return "" if level is None else attribute(descendant(level, "w:numFmt"), "w:val")
