"""Splitting clauses into sentences, and tables into values with their headers in front."""

import re
from collections.abc import Iterator

from extract.language.captions import is_incidental
from extract.language.coinage import coined_in
from extract.language.lexicon import Lexicon
from extract.language.names import lexicon_for
from extract.structure.grid import Grid, distinct
from extract.structure.outline import Clause, is_caption
from extract.structure.sentence import Sentence
from extract.text.passage import Passage

_PUNCTUATION = re.compile(r"[()。]")
_CARRIES_ON = re.compile(r"[+\-±×÷/=]|\((?!備考|注|算式)|[をにのはとが、。]")
_WHOLE_SENTENCE = re.compile(r"(?:[^ぁ-ん]|[こそ]の|お|すべて).{0,40}[はを].{8}.*。")
_NOTE = re.compile(r"※|\(?注|備考")
_HEADING_MARKS = tuple("#◆◇■□●○◎▼▽【＜<《［[")
_BLANKS = ("なし", "無し", "-", "対象外")
_DITTO = ("〃", "同上")
_LONGEST_SENTENCE = 2000
_LONGEST_BRACKET = 300
_LONGEST_HEADER = 40


def split(passage: Passage) -> Iterator[Passage]:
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


def sentences_of(root: Clause) -> list[Sentence]:
    """In reading order. Each paragraph learns the names that its document coins."""
    paragraphs = [span.paragraph for clause in root.walk() for span in clause.text.spans]
    texts = [each.text for each in paragraphs]
    coined = coined_in(texts)
    for each in paragraphs:
        each.coined = coined
    return list(_of_clause(root, lexicon_for(texts), None))


def _of_clause(clause: Clause, lexicon: Lexicon, caption: Passage | None) -> Iterator[Sentence]:
    """Paragraphs run together, since a formula or a price may have a line of its own."""
    run: list[Passage] = []
    for part in (*clause.parts, None):
        if run and not (isinstance(part, Passage) and _runs_on(run[-1], part)):
            yield from (
                Sentence(each, clause, lexicon, caption=caption) for each in split(Passage.joining(run))
            )
            run = []
        if isinstance(part, Passage):
            run.append(part)
            caption = part if _is_heading(part) else caption
        elif isinstance(part, Grid):
            for passage, headers in _of_table(part):
                yield Sentence(passage, clause, lexicon, headers, in_table=True, caption=caption)
        elif part:
            is_subordinate = part.style not in ("schedule", "supplement", "section", "article")
            is_subordinate &= not (part.style == "number" and part.title and clause.style == "root")
            yield from _of_clause(part, lexicon, caption if is_subordinate else None)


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
    begins_afresh = is_caption(above.text) and _WHOLE_SENTENCE.match(below.text)
    if not (carried or is_open) and (_is_complete(below) or begins_afresh):
        return False
    return bool(
        carried or is_open or not (holds_value(above) or _NOTE.match(below.text) or _is_heading(below))
    )


def holds_value(cell: Passage | None) -> bool:
    return cell is not None and any(not is_incidental(mention) for mention in cell.mentions)


def _of_table(grid: Grid) -> Iterator[tuple[Passage, tuple[Passage, ...]]]:
    header_rows: list[list[Passage | None]] = []
    has_begun = False
    for row in _filled(grid):
        if not any(map(holds_value, row)):
            yield from ((each, ()) for each in split(Passage.joining(distinct(row))))
            if not has_begun and all(len(cell.text) <= _LONGEST_HEADER for cell in distinct(row)):
                header_rows.append(row)
            continue
        has_begun = True
        labels: list[Passage] = []
        for cell in distinct(row):
            column = row.index(cell)
            if not holds_value(cell):
                labels += [cell] * (cell.text not in _BLANKS)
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
            for sentence in split(cell):
                yield Passage.joining((*headers, sentence, *last)), headers


def _filled(grid: Grid) -> Iterator[list[Passage | None]]:
    """Where a table cannot show merging, an empty first cell is the label above it."""
    label = None
    for row in grid.rows:
        is_ditto = not row[0] or row[0].text in _DITTO
        yield [label, *row[1:]] if is_ditto and label and any(map(holds_value, row)) else row
        label = (
            label if is_ditto else row[0] if any(map(holds_value, row)) and not holds_value(row[0]) else None
        )


def grids(clause: Clause) -> Iterator[tuple[Clause, Grid]]:
    return ((each, part) for each in clause.walk() for part in each.parts if isinstance(part, Grid))


def nearness(one: Clause, other: Clause) -> int:
    """How many clauses enclose both."""
    return len(set(one.lineage()) & set(other.lineage()))
