"""A table with the geometry that is needed to continue it on another page."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from extract.readers.document import Box, Cell, Line
from extract.readers.pdf.sheet import Frame, box_of

SAME_PITCH = 0.5  # points


@dataclass(slots=True)
class Grid:
    cells: list[Cell]
    borders: list[float]  # the left of each column, and the right of the last
    box: Box
    pages: tuple[int, int]  # the first and the last
    ruled: bool
    exact_spans: bool = True
    column: tuple[float, float] = (0, 0)  # these three as in Row
    frame: Frame | None = None
    beside: bool = False

    @property
    def height(self) -> int:
        return max(cell.row + cell.row_span for cell in self.cells)

    @property
    def lines(self) -> list[Line]:
        return [line for cell in self.cells for line in cell.lines]


def middle(line: Line) -> float:
    return (box_of(line)[1] + box_of(line)[3]) / 2


def widest_step(heights: Sequence[float]) -> int:
    """The index after the widest step; of equal steps the last, since cells are mostly set from the top."""
    steps = [below - above for above, below in pairwise(heights)]
    widest = max(steps)
    return max(index for index, step in enumerate(steps, 1) if step >= widest - SAME_PITCH)


def deal(heights: Sequence[float], anchors: Sequence[float]) -> list[int]:
    """For each line of a column, from the top down, the index of the anchor whose row it belongs to."""
    rows = [0] * len(heights)
    first = 0
    for row, (above, below) in enumerate(pairwise(anchors), 1):
        while first < len(heights) and heights[first] <= above:
            first += 1
        last = first
        while last < len(heights) and heights[last] < below:
            last += 1
        start = first + widest_step([above, *heights[first:last], below]) - 1
        rows[start:] = [row] * (len(heights) - start)
    return rows
