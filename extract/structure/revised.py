"""The outline of a document that may carry a comparison table (新旧対照表). Only the body sets rules."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from extract.readers.document import Document, LeftOut, Line, Mark
from extract.structure.comparisons import Comparison, comparisons, outside
from extract.structure.disagreements import Disagreement, compared
from extract.structure.outline import Clause, Outline, outline
from tariffs.errors import InputError
from tariffs.messages import Catalogue
from tariffs.page_kinds import LeftOutReason

say = Catalogue("extract/bound")

_CHARGE = re.compile(r"基本料金|単位料金|従量|原料価格|\d円")


def outline_of_tariff(document: Document, path: Path, tables: list[Comparison] | None = None) -> Outline:
    """Raises InputError for a document that is nothing but a comparison table."""
    clauses = outline_of_body(document, tables)
    if clauses.compared and not any(
        "。" in each.text.text or each.text.mentions for each in _body(clauses.root)
    ):
        raise InputError(say("only-comparison", file=path))
    return clauses


def _body(root: Clause) -> Iterator[Clause]:
    """Its clauses, and its cover if that has amounts. A covering note and a 附則 make no tariff."""
    if root.text.mentions:
        yield root
    for child in root.children:
        is_note = child.style != "article" and not any(
            _CHARGE.search(each.text.text) for each in child.walk()
        )
        yield from () if child.style == "supplement" or is_note else child.walk()


def outline_of_body(document: Document, tables: list[Comparison] | None = None) -> Outline:
    """Its document keeps the table, for quoting, and has the old side in its page ledger."""
    found = comparisons(document.blocks) if tables is None else tables
    if not found:
        return outline(document)
    root = outline(replace(document, blocks=outside(document.blocks, found))).root
    result = compared([row for each in found for row in each.rows], root)
    left_out = [x for each in found for x in _left_out(each) if x not in document.left_out]
    marks = [x for each in result.disagreements if (x := _mark(each)) and x not in document.marks]
    noted = replace(document, left_out=[*document.left_out, *left_out], marks=[*document.marks, *marks])
    return Outline(noted, root, result)


def _left_out(comparison: Comparison) -> Iterator[LeftOut]:
    yield from _by_page("old-side", comparison.side("old"))
    yield from _by_page("remark", comparison.side("remark"))
    yield from _by_page("furniture", comparison.heading + comparison.side("label"))


def _by_page(reason: LeftOutReason, lines: list[Line]) -> Iterator[LeftOut]:
    for page, same in groupby(lines, key=lambda line: line.page):
        first, *others = same
        text = "".join(line.text.strip() for line in (first, *others))
        yield LeftOut(reason, text, page, first.number, first.box)


def _mark(each: Disagreement) -> Mark | None:
    """A bill hears of a figure or a rule that the table disputes, as it does of a note in the margin."""
    if each.kind not in ("figure", "stands") or each.body is None:
        return None
    at, side = each.stated.locate(), "旧" if each.kind == "stands" else "新"
    return Mark("note", f"【新旧対照表・{side}】{each.stated.text}", at.page, at.line, at.box)
