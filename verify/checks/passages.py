"""A document's words, for the checks that read sentences and not figures."""

import re
from collections.abc import Iterator

from extract.structure.grid import Grid
from extract.structure.outline import Clause
from extract.text.passage import Passage

# 「冬期」とは, (以下「早収期間」といいます。)
_DEFINITION = re.compile(r"「([^「」]{2,20})」(?:とは|とい[いう]|…|\.\.)")


def passages(clause: Clause) -> Iterator[tuple[Clause, Passage]]:
    """Every paragraph and cell in and under a clause, in reading order, with the clause that holds it."""
    for part in clause.parts:
        if isinstance(part, Clause):
            yield from passages(part)
        elif isinstance(part, Grid):
            yield from ((clause, cell) for cell in part.cells())
        else:
            yield clause, part


def defined_terms(text: str) -> list[str]:
    return _DEFINITION.findall(text)
