"""The equipment that a plan requires, from a table of plans against equipment."""

import re

from extract.grid import distinct
from extract.outline import Clause
from extract.rates.labels import Label
from extract.statements import grids, holds_value
from extract.text.passage import Passage
from tariffs.provenance import Location

_HEADER = re.compile("機器|設備|組み?合わ?せ")
_TICK = re.compile("[○〇◯●◎]|有り?|あり")


def equipment_of(labels: tuple[Label, ...], root: Clause) -> tuple[list[str], Location] | None:
    """From a list such as 床暖房+浴乾 in the plan's row, or from ticks under one column for each appliance."""
    for _, grid in grids(root):
        header = grid.rows[0]
        for row in grid.rows[1:]:
            name = row[0]
            if not name or not any(
                label.text.endswith(name.text) or label.text in name.text for label in labels
            ):
                continue
            pairs = [(head, cell) for head, cell in zip(header[1:], row[1:], strict=True) if head and cell]
            if ticked := distinct([head for head, cell in pairs if _TICK.fullmatch(cell.text)]):
                return [head.text for head in ticked], name.locate()
            listed: list[Passage] = [
                c for head, c in pairs if _HEADER.search(head.text) and not holds_value(c)
            ]
            if listed:
                return re.split(r"[+、](?![^()]*\))", listed[0].text), listed[0].locate()
    return None
