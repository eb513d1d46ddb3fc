"""Where a document's examples begin and end."""

import re
from collections.abc import Iterator

from extract.examples.model import Example
from extract.examples.prose import USAGE, case_of, examples_in
from extract.examples.reckoners import reckoner
from extract.structure.grid import Grid, distinct
from extract.structure.outline import Clause, Outline, is_caption
from extract.text.passage import Passage
from tariffs.provenance import Location, Provenance

Block = tuple[Clause, Passage | Grid]

_NAMED = r"(?:計算|算定|算出|料金|請求)の?例(?!外)|早見|速算表"
_CUE = re.compile(
    rf"{_NAMED}|^[(【<\[]?例\d?[)】>\]:]|試算|モデル|目安|標準(?:的な)?ご?(?:家庭|世帯)|例えば|たとえば"
    r"|使用量別|\d㎥=\d|\d㎥を?(?:お使い|ご?使用|ご利用)"
)
_LONGEST_SETTING = 6  # paragraphs between a cue and its first bill
_HEADS = re.compile(r"[【<\[■●◆◇□○]|\(?ご?参考")
_NOTE = re.compile(r"[※*]|\(?注|備考|上記|この表|なお")


def examples_of(outline: Outline, provenance: Provenance) -> list[Example]:
    blocks = list(_blocks(outline.root))
    read = {at for at in provenance.fields.values() if at.text and not at.document}
    found: list[Example] = []
    index = 0
    while index < len(blocks):
        clause, part = blocks[index]
        end = index + 1
        if _opens(part) and not _is_rule(part, read):
            while end < len(blocks) and _goes_on(blocks[index:end], blocks[end], read):
                end += 1
            found += _taken_apart([each for _, each in blocks[index:end]], (clause.headings,))
        index = end
    return found


def _blocks(clause: Clause) -> Iterator[Block]:
    for part in clause.parts:
        if isinstance(part, Clause):
            yield from _blocks(part)
        else:
            yield clause, part


def _opens(part: Passage | Grid) -> bool:
    if isinstance(part, Grid):
        return any(_CUE.search(cell.text) for row in part.rows[:1] for cell in row if cell)
    text = part.text
    return bool(_CUE.search(text)) and (
        is_caption(text) or bool(re.search(rf"{_NAMED}|\d㎥|次の|下表|以下の", text))
    )


def _is_rule(part: Passage | Grid, read: set[Location]) -> bool:
    """It prints a figure of the tariff itself."""
    passages = part.cells() if isinstance(part, Grid) else [part]
    return any(each.figure.locate() in read for passage in passages for each in passage.mentions)


def _goes_on(before: list[Block], block: Block, read: set[Location]) -> bool:
    (opening, first), (clause, part) = before[0], block
    is_own_clause = isinstance(first, Passage) and opening.title is first
    is_item = clause.parent is opening.parent and clause.style not in ("article", "supplement", "schedule")
    inside = opening in clause.lineage() or (is_item and not is_own_clause and _works_out(part))
    if not inside or _is_rule(part, read):
        return False
    if isinstance(part, Grid):
        return True
    if re.search(_NAMED, part.text) and is_caption(part.text):
        return len(before) == 1 and isinstance(first, Passage) and not first.mentions
    if _NOTE.match(part.text) or USAGE.search(part.text) or _works_out(part):
        return True
    if is_caption(part.text):
        return (
            is_own_clause or not _HEADS.match(part.text) or bool(re.search("[期季]|プラン|条件", part.text))
        )
    lines = [each for _, each in before if isinstance(each, Passage)]
    is_open = len(lines) == len(before) < _LONGEST_SETTING and not case_of(lines).has_bill
    return (
        is_own_clause
        or is_open
        or bool(re.match(r"したがって|よって|これに|.{0,12}は、?[\d,]+円", part.text))
    )


def _works_out(part: Passage | Grid) -> bool:
    return isinstance(part, Passage) and bool(re.search(r"[\d円㎥%)][=≒]\d", part.text))


def _taken_apart(parts: list[Passage | Grid], words: tuple[str, ...]) -> list[Example]:
    found: list[Example] = []
    lines: list[Passage] = []
    captions: list[Passage] = []
    notes = [each for each in parts if isinstance(each, Passage) and _NOTE.match(each.text)]
    notes = [each for each in notes if not case_of([each]).has_bill]
    words = (*words, *(each.text for each in notes))
    for part in (each for each in parts if each not in notes):
        if isinstance(part, Passage):
            lines.append(part)
            continue
        own = [] if case_of(lines).has_bill else lines
        if series := reckoner(part, (*words, *(each.text for each in (*captions, *own)))):
            captions = captions or own
            for example in series:
                example.given += case_of([*own, *captions]).amounts
            found += series
            lines = [] if own else lines
        else:
            lines += [Passage.joining(distinct(row)) for row in _labelled_rows(part)]
    if not found or case_of(lines).usage is not None:
        found += examples_in(lines, words)
    for example in found:
        example.given = [*example.given, *case_of(notes).amounts]
    first = parts[0] if isinstance(parts[0], Passage) else parts[0].cells()[0]
    if not re.search(_NAMED, first.text):  # a weaker cue also heads what is no example of a bill
        return [each for each in found if any(case.usage is not None for case in each.cases)]
    is_heading = is_caption(first.text) and not re.search(r"料金表?(?:と|・|及び|および)|付き?$", first.text)
    return found or ([Example(first.locate(), words)] if is_heading else [])


def _labelled_rows(grid: Grid) -> list[list[Passage | None]]:
    """A row of labels over one row of amounts is turned, so that each label precedes its amount."""
    if len(grid.rows) == 2 and not any(cell and cell.mentions for cell in grid.rows[0]):
        return [grid.column(index) for index in range(grid.width)]
    return grid.rows
