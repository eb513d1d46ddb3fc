"""The equipment that a plan requires, from a table of plans against equipment."""

import re
from collections.abc import Iterator

from extract.rates.labels import Label
from extract.structure.grid import Grid
from extract.structure.outline import Clause
from extract.text.normalise import tidy
from extract.text.passage import Passage
from tariffs.provenance import Location

_HEADER = re.compile("機器|設備|組み?合わ?せ")
_TICK = re.compile("[○〇◯●◎]|有り?|あり")

_Row = tuple[list[str], Passage]


def equipment_of(labels: tuple[Label, ...], root: Clause) -> tuple[list[str], Location] | None:
    """From a list such as 床暖房+浴乾 in the plan's row, or from ticks under a column for each appliance."""
    for (header, _), *rows in _tables(root):
        for (name, *cells), place in rows:
            if not name or not any(label.text.endswith(name) or label.text in name for label in labels):
                continue
            pairs = list(zip(header[1:], cells, strict=False))
            if ticked := [head for head, cell in pairs if _TICK.fullmatch(cell)]:
                return ticked, place.locate()
            if listed := [cell for head, cell in pairs if _HEADER.search(head) and cell and "円" not in cell]:
                return re.split(r"[+、](?![^()]*\))", listed[0]), place.locate()
    return None


def _tables(root: Clause) -> Iterator[list[_Row]]:
    """Grids, and lines in columns: a table with no figures and no rules comes as lines."""
    for clause in root.walk():
        lines = [part for part in clause.parts if isinstance(part, Passage)]
        raw = [(line.spans[0].paragraph.lines[0].text, line) for line in lines]
        if columns := [(list(map(tidy, text.split("\t"))), line) for text, line in raw if "\t" in text]:
            yield from (columns[i:] for i, (cells, _) in enumerate(columns) if _HEADER.search(cells[-1]))
        for grid in (part for part in clause.parts if isinstance(part, Grid)):
            yield [
                ([cell.text if cell else "" for cell in row], next(filter(None, row))) for row in grid.rows
            ]
