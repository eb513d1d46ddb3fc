"""A document as the rule readers see it: sentences, and table values with their headers in front."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from extract.structure.grid import Grid, distinct
from extract.structure.outline import Clause, is_caption
from extract.text.passage import Mention, Passage
from extract.vocabulary import SUBSIDY, is_incidental

_PUNCTUATION = re.compile(r"[()。]")
_CARRIES_ON = re.compile(r"[+\-±×÷/=]|\((?!備考|注|算式)|[をにのはとが、。]")
_NOTE = re.compile(r"※|\(?注|備考")
_OUTAGE = re.compile(r"(?:中止|中断|制限|停止)(?:した|の)?(?:期間の)?日数")
_HEADING_MARKS = tuple("#◆◇■□●○◎▼▽【＜<《［[")
_LONGEST_SENTENCE = 2000
_LONGEST_BRACKET = 300
_LONGEST_HEADER = 40


@dataclass(eq=False, slots=True)
class Statement:
    passage: Passage
    clause: Clause
    headers: tuple[Passage, ...] = ()  # for a table's value: its row's labels, then its column's
    in_table: bool = False
    caption: str = ""  # the unnumbered heading in force, such as ◆原料費調整
    understood: bool = False  # a reader has taken a charging rule from it
    text: str = field(init=False)

    def __post_init__(self) -> None:
        self.text = self.passage.text

    @property
    def mentions(self) -> list[Mention]:
        return self.passage.mentions

    @property
    def headings(self) -> str:
        """The headings above it, outermost first."""
        return f"{self.clause.headings}|{self.caption}"

    @property
    def around(self) -> str:
        """Its headings, and as much of its clause as can be its context."""
        return f"{self.headings}|{self.clause.text.text[:_LONGEST_SENTENCE]}"

    @property
    def is_about_subsidy(self) -> bool:
        return bool(SUBSIDY.search(self.text + (self.around if "値引" in self.text else self.headings)))

    @property
    def is_about_an_outage(self) -> bool:
        """Days without supply reduce the basic charge by a rule of their own, which no bill applies."""
        paragraphs = "".join(span.paragraph.text[:_LONGEST_SENTENCE] for span in self.passage.spans[-1:])
        return bool(_OUTAGE.search(self.text + paragraphs))

    @property
    def in_supplement(self) -> bool:
        return any(clause.style == "supplement" for clause in self.clause.lineage())


def sentences(passage: Passage) -> Iterator[Passage]:
    """Split at each 。 outside brackets. A bracket right after one stays with it."""
    text, start, opened = passage.text, 0, list[int]()
    for found in _PUNCTUATION.finditer(text):
        end = found.end()
        if opened and end - opened[-1] > _LONGEST_BRACKET:  # never closed
            opened.clear()
        if found[0] == "(":
            opened.append(end)
        elif found[0] == ")":
            del opened[-1:]
        elif not opened and end < len(text) and not re.match(r"\([^()]{0,30}切", text[end : end + 33]):
            yield from _bounded(passage, start, end)
            start = end
    yield from _bounded(passage, start, len(text))


def _bounded(passage: Passage, start: int, end: int) -> Iterator[Passage]:
    """Readers look at a whole sentence for each figure in it, so no sentence may be endless."""
    if end - start == len(passage.text) <= _LONGEST_SENTENCE:
        yield passage
    else:
        yield from (
            passage.cut(at, min(at + _LONGEST_SENTENCE, end)) for at in range(start, end, _LONGEST_SENTENCE)
        )


def statements(clause: Clause, caption: str = "") -> Iterator[Statement]:
    """In reading order. Paragraphs run together, since a formula or a price may have a line of its own."""
    run: list[Passage] = []
    for part in (*clause.parts, None):
        if run and not (isinstance(part, Passage) and _runs_on(run[-1], part)):
            yield from (Statement(each, clause, caption=caption) for each in sentences(Passage.joining(run)))
            run = []
        if isinstance(part, Passage):
            run.append(part)
            caption = part.text if _is_heading(part) else caption
        elif isinstance(part, Grid):
            yield from (replace(each, caption=caption) for each in _of_table(part, clause))
        elif part:
            is_subordinate = part.style not in ("schedule", "supplement", "section", "article")
            yield from statements(part, caption * is_subordinate)


def _is_heading(passage: Passage) -> bool:
    first_line = passage.spans[0].paragraph.lines[0].text.lstrip()
    return first_line.startswith(_HEADING_MARKS) and is_caption(passage.text) and not holds_value(passage)


def _is_complete(passage: Passage) -> bool:
    """It says for itself what its figure is, so the line above must not speak for it."""
    values = [mention for mention in passage.mentions if not is_incidental(mention)]
    is_named = (
        values and re.search("[料費金](?![=(]|単価)|場合", values[0].before) and "=" not in values[0].before
    )
    return bool(is_named) or (passage.text.endswith("。") and bool(re.search("割り?増|半額", passage.text)))


def _runs_on(above: Passage, below: Passage) -> bool:
    """A note stands alone, and a line with a value in it is complete unless an operator carries it on."""
    carried = above.text.endswith(("+", "×", "=", "(", "、")) or _CARRIES_ON.match(below.text)
    is_open = above.text.count("(") > above.text.count(")")
    begins_afresh = is_caption(above.text) and re.match(r"[^ぁ-ん].{0,40}[はを].{8}.*。", below.text)
    if not (carried or is_open) and (_is_complete(below) or begins_afresh):
        return False
    return bool(
        carried or is_open or not (holds_value(above) or _NOTE.match(below.text) or _is_heading(below))
    )


def holds_value(cell: Passage | None) -> bool:
    return cell is not None and any(not is_incidental(mention) for mention in cell.mentions)


def _of_table(grid: Grid, clause: Clause) -> Iterator[Statement]:
    header_rows: list[list[Passage | None]] = []
    has_begun = False
    for row in grid.rows:
        if not any(map(holds_value, row)):
            yield from (
                Statement(each, clause, in_table=True) for each in sentences(Passage.joining(distinct(row)))
            )
            if not has_begun and all(len(cell.text) <= _LONGEST_HEADER for cell in distinct(row)):
                header_rows.append(row)
            continue
        has_begun = True
        labels: list[Passage] = []
        for cell in distinct(row):
            column = row.index(cell)
            if not holds_value(cell):
                labels.append(cell)
                continue
            if (
                column
                and labels
                and row[column - 1] is labels[-1]
                and any(map(holds_value, row[: column - 1]))
            ):
                labels = labels[-1:]  # label, value, label, value
            headers = (*labels, *distinct([above[column] for above in header_rows[-3:]]))
            last = [] if any(map(holds_value, row[column + 1 :])) else distinct(row[column:])[1:]
            for sentence in sentences(cell):
                yield Statement(Passage.joining((*headers, sentence, *last)), clause, headers, in_table=True)


def grids(clause: Clause) -> Iterator[tuple[Clause, Grid]]:
    return ((each, part) for each in clause.walk() for part in each.parts if isinstance(part, Grid))


def nearness(one: Clause, other: Clause) -> int:
    """How many clauses enclose both."""
    return len(set(one.lineage()) & set(other.lineage()))
