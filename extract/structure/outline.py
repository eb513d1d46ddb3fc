"""A document as a tree of numbered clauses, each holding paragraphs, tables and further clauses."""

import hashlib
import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

from extract.readers.document import Document, Line, Table, lines_in
from extract.structure.contents import body_blocks
from extract.structure.grid import Grid
from extract.structure.markers import Marker, Style, decoration_end, marker_of, possible_marker
from extract.text.normalise import plain_characters, tidy
from extract.text.passage import Paragraph, Passage

if TYPE_CHECKING:
    from extract.ledger.sentences import Judged
    from extract.structure.disagreements import Compared

LONGEST_HEADING = 48
_MAX_DEPTH = 12
_SHORTEST_BROKEN_LINE = 25
_LOOK_AHEAD = 60  # markers
_LINES_TO_TITLE = 4

_ARTICLE_CAPTION = re.compile(r"\([^()]+\)")
_UNFINISHED = re.compile(r"[ぁ-ん一-龥ァ-ー、+×=(]$")
_SPLIT_FIGURE = re.compile(r"\d\n(?:[円銭%㎥]|パー|立方|m[3³]|[,.]\d)|\d(?:,\d{0,2}|\.)\n\d")
_IS_CAPTION = re.compile(r"\s*(?:[【<《][^。]{1,30}[】>》]$|[※■◆●])")
_FINISHED_PHRASE = re.compile(r"(?:円|銭|とき|場合|まで|とおり|[以未][上下満]|料金|価格)$")
_NAMES_TERMS = re.compile(r"(?:約款|条例|規程|定義書|要綱)[】>)」]?(?:\s*\([^()]*\))?\s*$")
_STARTS_AFRESH = re.compile(r"\s*[#\-*・•※(【<\[■●○◆◇□$|]|\s*(?:料金表|備考|注|基本料金\s|基準単位料金\s)")


@dataclass(eq=False)
class Clause:
    style: Style
    numbers: tuple[int, ...] = ()  # see Marker
    marker: str = ""
    parent: "Clause | None" = field(default=None, repr=False)
    parts: "list[Passage | Grid | Clause]" = field(default_factory=list, repr=False)

    @cached_property
    def label(self) -> str:
        """As it would be cited: 第8条2(2), 別表1(3)①."""
        above = self.parent.label if self.parent else ""
        repeats_parent = self.style == "decimal" and self.parent and self.parent.style == "number"
        if self.parent and (repeats_parent or self.runs_on):
            above = above.removesuffix(self.parent.marker)
        return above + (" " if above[-1:].isdecimal() and self.marker[:1].isdecimal() else "") + self.marker

    @property
    def runs_on(self) -> bool:
        """It stands in a chapter (第2章, Ⅱ) but is numbered through the document, and cited without it."""
        if not self.parent or self.parent.style != "section" or self.style not in ("article", "number"):
            return False
        first = next((child for child in self.parent.children if child.style == self.style), self)
        return self.style == "article" or self.parent.numbers == (1,) or first.numbers != (1,)

    @property
    def children(self) -> list["Clause"]:
        return [part for part in self.parts if isinstance(part, Clause)]

    @cached_property
    def title(self) -> Passage | None:
        """Its first paragraph, if that is a title and not a sentence."""
        first = self.parts[0] if self.parts and self.parent else None
        return first if isinstance(first, Passage) and is_caption(first.text) else None

    @property
    def heading(self) -> str:
        return self.title.text if self.title else ""

    @cached_property
    def headings(self) -> str:
        """Those of the clauses around it, outermost first, and its own."""
        return f"{self.parent.headings}|{self.heading}" if self.parent else ""

    @cached_property
    def text(self) -> Passage:
        """Its own paragraphs and cells, without its marker and its sub-clauses."""
        own = (_passages(part) for part in self.parts if not isinstance(part, Clause))
        return Passage.joining(passage for passages in own for passage in passages)

    def lineage(self) -> Iterator["Clause"]:
        """This clause, its parent, and so on to the root."""
        clause: Clause | None = self
        while clause:
            yield clause
            clause = clause.parent

    def walk(self) -> Iterator["Clause"]:
        yield self
        for child in self.children:
            yield from child.walk()


@dataclass(frozen=True, slots=True)
class Gist:
    """What the other documents of a batch need of one, so that a cached outline can stay packed."""

    sha256: str  # of the file
    lines: str  # a hash of their text
    texts: list[str]  # of each clause, from the cover on


@dataclass
class Outline:
    document: Document
    root: Clause  # its own parts are the cover; its children are the clauses, the 附則 and the 別表
    compared: "Compared | None" = None  # the body against its comparison table, if it has one
    judged: "list[Judged] | None" = None  # every sentence with its state, once the ledger is closed

    @cached_property
    def gist(self) -> Gist:
        lines = hashlib.sha256(repr([line.text for line in lines_in(self.document.blocks)]).encode())
        return Gist(self.document.sha256, lines.hexdigest(), [each.text.text for each in self.root.walk()])


def is_caption(text: str) -> bool:
    is_factor = text.startswith("(1+")  # the last line of a formula
    return len(text) <= LONGEST_HEADING and not is_factor and "。" not in re.sub(r"\([^()]*\)", "", text)


def outline(document: Document) -> Outline:
    blocks = body_blocks(document.blocks)
    builder = _Builder([plain_characters(block.text) for block in blocks if isinstance(block, Line)])
    for block in blocks:
        if isinstance(block, Table):
            builder.add_table(block)
        else:
            builder.add_line(block)
    builder.close_paragraph()
    return Outline(document, builder.root)


class _Builder:
    def __init__(self, texts: list[str]) -> None:
        """`texts` are the lines to come, in plain characters: what follows a number can tell what it is."""
        self.texts = deque(texts)
        self.markers = {text: possible_marker(text) for text in texts}
        self.ahead = deque(marker for text in texts if (marker := self.markers[text]))
        self.counted: Marker | None = None  # the last number in this clause that counted something
        self.root = self.clause = Clause("root")
        self.lines: list[Line] = []
        self.skip = 0
        self.last = ""  # the last line, in plain characters

    def add_table(self, table: Table) -> None:
        self.close_paragraph()
        grid = Grid.of(table, self.clause.label)
        above = self.clause.parts[-1] if self.clause.parts else None
        has_no_header = grid.rows and any(cell and cell.mentions for cell in grid.rows[0])
        if isinstance(above, Grid) and above.width == grid.width and has_no_header:
            above.rows += grid.rows
        elif grid.rows:
            self.clause.parts.append(grid)

    def add_line(self, line: Line) -> None:
        text = self.texts.popleft()
        above, self.last = self.last if self.lines else "", text.rstrip()
        marker = self.ahead.popleft() if self.markers[text] else None
        if marker and marker.may_count and not self._fills_a_gap(marker):
            marker, self.counted = None, marker
        mid_sentence = bool(above) and (line.wrapped or _breaks_off(above)) and not above.endswith("。")
        if _splits_a_figure(above[self.skip if len(self.lines) == 1 else 0 :], text):
            self.lines.append(line)
        elif marker and self._opens_clause(marker, text, above if mid_sentence else "", line.wrapped):
            self.close_paragraph()
            self._open(marker)
            self.lines, self.skip = [line], marker.end
        elif mid_sentence and not (_IS_CAPTION.match(text) if line.wrapped else _STARTS_AFRESH.match(text)):
            self.lines.append(line)
        else:
            self.close_paragraph()
            self.lines, self.skip = [line], decoration_end(text)

    def close_paragraph(self) -> None:
        if self.lines and (paragraph := Paragraph(self.lines, self.clause.label, self.skip)).text:
            self.clause.parts.append(Passage.of(paragraph))
        self.lines = []

    def _opens_clause(self, marker: Marker, text: str, unfinished: str, is_wrapped: bool) -> bool:
        """A line may begin with a citation; in the middle of a sentence only the next number is a marker."""
        rest = text[marker.end :]
        leads_on = unfinished.endswith(
            ("、", "の", "は", "び", "表", "款", "条")
        ) and not unfinished.endswith("もの")
        if marker.style == "schedule" and self._labels_the_document(marker, rest):
            return False
        if marker.style in ("schedule", "supplement"):
            names_a_part = re.match(r"\s?\.?\s?(?:\(\s?\d|[①-⑳])", rest) or marker_of(rest)
            is_next = (
                unfinished.endswith(")") and self._predecessor(marker) and not re.match("[ぁ-ん、]", rest)
            )
            stands_alone = not unfinished or is_next or not (leads_on or (is_wrapped and rest.strip()))
            return stands_alone and not names_a_part and is_caption(tidy(rest)[: LONGEST_HEADING + 1])
        if marker.style == "article" and re.match(r"\s?第\s?\w{1,3}\s?[項号]", rest):
            return False
        if re.match(r"\(\d\d?\)[のにを]", rest) and not self._predecessor(marker):  # 4.(3)の…
            return False
        if not unfinished:
            return True
        is_set_off = rest[:1].isspace()
        if not (1 in marker.numbers or self._continues(marker)):
            return False
        if self._step_to_next(marker) == 1 and (is_set_off or not is_wrapped) and self._is_awaited(marker):
            return True
        cites = leads_on or (marker_of(rest) and not (is_set_off and self._continues(marker)))
        return not cites and (not is_wrapped or is_set_off or unfinished.endswith(")"))

    def _labels_the_document(self, marker: Marker, rest: str) -> bool:
        """別紙 above a title says that the whole document was attached to something."""
        if self.root.children or marker.text.startswith("別表"):
            return False
        has_articles = bool(self.ahead) and self.ahead[0].style in ("article", "section")
        return has_articles or any(map(_NAMES_TERMS.search, [rest, *islice(self.texts, _LINES_TO_TITLE)]))

    def _continues(self, marker: Marker) -> bool:
        """An article's first paragraph has no number, so 2 follows the article itself. 七の二 follows 七."""
        in_article = any(clause.style == "article" for clause in self.clause.lineage())
        is_second = marker.style == "number" and marker.numbers == (2,) and in_article
        is_branch = "の" in marker.text and any(
            (each.style, each.numbers) == (marker.style, marker.numbers) for each in self.clause.lineage()
        )
        return is_second or is_branch or self._predecessor(marker) is not None

    def _is_awaited(self, marker: Marker) -> bool:
        """It carries on a list, or starts one of a style that is not open."""
        return self._continues(marker) or all(each.style != marker.style for each in self.clause.lineage())

    def _step_to_next(self, marker: Marker) -> int | None:
        """How far the next marker of its style is ahead of it: 1 bears it out, and 0 takes its place."""
        for later in islice(self.ahead, _LOOK_AHEAD if marker.numbers else 0):
            if later.style == marker.style and later.numbers and not later.may_count:
                return later.numbers[0] - marker.numbers[0]
            if later.style in ("article", "schedule", "supplement") and later.style != marker.style:
                break
        return None

    def _fills_a_gap(self, marker: Marker) -> bool:
        """A number before a counter word is a marker if it is the next one, and no list of months runs on."""
        in_a_series = self.counted and any(n + 1 in marker.numbers for n in self.counted.numbers)
        return not in_a_series and self._step_to_next(marker) != 0 and self._continues(marker)

    def _predecessor(self, marker: Marker) -> Clause | None:
        for clause in self.clause.lineage():
            if clause.style == marker.style and any(n - 1 in clause.numbers for n in marker.numbers):
                return clause
        return None

    def _parent(self, marker: Marker) -> Clause:
        lineage = list(self.clause.lineage())
        if marker.style in ("schedule", "supplement"):
            return self.root
        same = [clause for clause in lineage if clause.style == marker.style]
        sibling = self._predecessor(marker) or (same[0] if same else None)
        restarts_within = 1 in marker.numbers and sibling and sibling is not self.clause and sibling.heading
        if restarts_within and marker.style == "paren" and self.clause.heading and len(lineage) < _MAX_DEPTH:
            return self.clause
        if sibling and sibling.parent:
            return sibling.parent
        if marker.style == "section":
            return next(c for c in lineage if c.style in ("root", "supplement", "schedule"))
        if marker.style == "article":  # those of an attached contract start again within their schedule
            restarts = marker.numbers == (1,) and any(each.style == "article" for each in self.root.walk())
            holders = ("root", "supplement", "section", "schedule" if restarts else "root")
            return next(c for c in lineage if c.style in holders)
        if marker.style == "number" and 1 not in marker.numbers:  # an article's first paragraph has no number
            return next(
                c for c in lineage if c.style in ("root", "supplement", "schedule", "section", "article")
            )
        return self.clause if len(lineage) < _MAX_DEPTH else self.root

    def _open(self, marker: Marker) -> None:
        parent = self._parent(marker)
        previous = self._predecessor(marker)
        numbers = tuple(n for n in marker.numbers if n == 1 or (previous and n - 1 in previous.numbers))
        clause = Clause(marker.style, numbers or marker.numbers, marker.text, parent)
        # Captions left at the end of a clause introduce what follows: (目的) above 第1条, 料金表B above イ).
        trailing = self._take_trailing(restarts=1 in marker.numbers and marker.style == self.clause.style)
        last = trailing[-1] if trailing and marker.style in ("article", "number") else None
        if isinstance(last, Passage) and _ARTICLE_CAPTION.fullmatch(last.text):
            _move([trailing.pop()], clause)
        _move(trailing, parent)
        parent.parts.append(clause)
        self.clause, self.counted = clause, None

    def _take_trailing(self, *, restarts: bool) -> "list[Passage | Grid]":
        """Where the numbering starts again, all that follows the first caption after the last price."""
        parts = self.clause.parts
        first = len(parts)
        for index in range(len(parts) - 1, -1 if self.clause.style in ("root", "supplement") else 0, -1):
            part = parts[index]
            if isinstance(part, Passage) and (_introduces(part) or (restarts and _names_a_band(part))):
                first = index
            elif isinstance(part, Clause) or not restarts or any(each.mentions for each in _passages(part)):
                break
        taken = [part for part in parts[first:] if not isinstance(part, Clause)]
        del parts[first:]
        return taken


def _passages(part: Passage | Grid) -> list[Passage]:
    return part.cells() if isinstance(part, Grid) else [part]


def _move(parts: list[Passage | Grid], clause: Clause) -> None:
    for part in parts:
        for passage in _passages(part):
            passage.spans[0].paragraph.clause = clause.label
    clause.parts += parts


def _names_a_band(passage: Passage) -> bool:
    return (
        is_caption(passage.text)
        and not passage.mentions
        and bool(re.search(r"\d㎥(?:まで|以下|未満|を?[超こ]|~)", passage.text))
    )


def _introduces(passage: Passage) -> bool:
    is_note = re.search(
        r"^(?:※|注|\(注|備考|\(?税)|[=×:…㎥]|内は|[上下]段|[まで]す(?![^()]*\))", passage.text
    )
    is_whole = passage.text.count("(") == passage.text.count(")")
    cites = re.search(r"^\(\d+\)の|^別表.{0,8}に掲げる", passage.text)
    return is_caption(passage.text) and is_whole and not (passage.mentions or is_note or cites)


def _splits_a_figure(above: str, below: str) -> bool:
    """A line may end between a figure's digits and its unit, or at its comma or point."""
    return bool(_SPLIT_FIGURE.search(f"{above[-4:]}\n{below.lstrip()[:3]}"))


def _breaks_off(line: str) -> bool:
    """A long line that stops in mid-sentence, as transcriptions leave them at a page break."""
    is_prose = len(line) >= _SHORTEST_BROKEN_LINE and "、" in line and not line.lstrip().startswith("#")
    return is_prose and bool(_UNFINISHED.search(line[-1:])) and not _FINISHED_PHRASE.search(line[-4:])
