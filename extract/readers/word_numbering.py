"""Word's automatic numbering, which is not part of a paragraph's text."""

import re
from typing import Any

from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from kanjize import number2kanji

from extract.structure.markers import CIRCLED, KANA_ORDERS, PARENTHESISED, ROMAN

_GLYPHS = {
    "decimalEnclosedCircle": CIRCLED,
    "decimalEnclosedParen": PARENTHESISED,
    "aiueo": KANA_ORDERS[0],
    "iroha": KANA_ORDERS[1],
    "lowerLetter": "abcdefghijklmnopqrstuvwxyz",
    "upperLetter": "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "upperRoman": ROMAN,
}


def value_of(element: Any, *path: str) -> str | None:
    """The `w:val` at a path of child tags: empty if the tag has none, None if there is no such tag."""
    found = None if element is None else element.find("/".join(map(qn, path)))
    return None if found is None else str(found.get(qn("w:val"), ""))


class Numbering:
    def __init__(self, document: Document) -> None:
        self.styles = {style.get(qn("w:styleId")): style for style in document.styles.element}
        self.lists: dict[str, dict[int, Any]] = {}
        self.starts: dict[tuple[str, int], str | None] = {}
        self.counts: dict[str, dict[int, int]] = {}
        if not any(rel.reltype == RELATIONSHIP_TYPE.NUMBERING for rel in document.part.rels.values()):
            return
        root = document.part.numbering_part.element
        abstracts = {each.get(qn("w:abstractNumId")): each for each in root.iter(qn("w:abstractNum"))}
        for instance in root.iter(qn("w:num")):
            name, abstract = instance.get(qn("w:numId")), abstracts.get(value_of(instance, "w:abstractNumId"))
            levels = [*(() if abstract is None else abstract.iter(qn("w:lvl"))), *instance.iter(qn("w:lvl"))]
            self.lists[name] = {int(level.get(qn("w:ilvl"))): level for level in levels}
            for override in instance.iter(qn("w:lvlOverride")):
                self.starts[name, int(override.get(qn("w:ilvl")))] = value_of(override, "w:startOverride")

    def next_marker(self, paragraph: Any) -> str:
        """Counts the paragraph, and gives the marker that Word would print before it."""
        holders = (paragraph, self.styles.get(value_of(paragraph, "w:pPr", "w:pStyle") or "Normal"))
        name, level = (
            next(filter(None, (value_of(holder, "w:pPr", "w:numPr", tag) for holder in holders)), "0")
            for tag in ("w:numId", "w:ilvl")
        )
        levels, depth = self.lists.get(name, {}), int(level)
        if depth not in levels or value_of(levels[depth], "w:numFmt") == "bullet":
            return ""
        start = int(self.starts.get((name, depth)) or value_of(levels[depth], "w:start") or 1)
        counts = {each: n for each, n in self.counts.get(name, {}).items() if each <= depth}
        counts[depth] = counts.get(depth, start - 1) + 1
        self.counts[name] = counts

        def shown(found: re.Match[str]) -> str:
            each = int(found[1]) - 1
            return _numeral(counts.get(each, 1), value_of(levels.get(each), "w:numFmt") or "")

        return re.sub(r"%(\d)", shown, value_of(levels[depth], "w:lvlText") or "") + " "


def _numeral(number: int, form: str) -> str:
    glyphs = _GLYPHS.get(form.removesuffix("FullWidth").removesuffix("Chinese"), "")
    if 1 <= number <= len(glyphs):
        return glyphs[number - 1]
    return str(number2kanji(number)) if form.startswith(("japanese", "ideograph")) else str(number)
