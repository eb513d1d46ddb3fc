"""A table as a rectangle of passages."""

import re
from dataclasses import dataclass, replace

from extract.readers.document import Line, Table
from extract.structure.sen_columns import with_sen_joined
from extract.text.normalise import JOINT
from extract.text.passage import Paragraph, Passage

_NOTE_NUMBER = re.compile(r"(?<=\d)(?<!^10)(?<![^\d.,]10)[※*注]?[¹²³⁴-⁹][)）⁾]?(?=円|$)")


@dataclass(slots=True)
class Grid:
    """A merged cell is the same object at each position that it covers; an empty one is None."""

    rows: list[list[Passage | None]]
    exact_spans: bool

    @classmethod
    def of(cls, table: Table, clause: str) -> "Grid":
        table = with_sen_joined(table)
        height = max((cell.row + cell.row_span for cell in table.cells), default=0)
        width = max((cell.column + cell.column_span for cell in table.cells), default=0)
        rows: list[list[Passage | None]] = [[None] * width for _ in range(height)]
        for cell in table.cells:
            passage = (
                Passage.of(Paragraph([*map(_unmarked, cell.lines)], clause, in_cell=True))
                if cell.lines
                else None
            )
            for row in rows[cell.row : cell.row + cell.row_span]:
                row[cell.column : cell.column + cell.column_span] = [
                    passage if passage and passage.text else None
                ] * cell.column_span
        return cls([row for row in rows if any(row)], table.exact_spans)

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    def cells(self) -> list[Passage]:
        """Each cell once, in reading order."""
        return distinct([cell for row in self.rows for cell in row])

    def column(self, index: int) -> list[Passage | None]:
        return [row[index] for row in self.rows]


def _unmarked(line: Line) -> Line:
    """Without the raised number of a note, where it would spoil a price: 913¹ and 210.45¹円."""
    text = _NOTE_NUMBER.sub(lambda found: JOINT * len(found[0]), line.text)
    return line if text == line.text else replace(line, text=text)


def distinct(cells: list[Passage | None]) -> list[Passage]:
    return list(dict.fromkeys(cell for cell in cells if cell))
