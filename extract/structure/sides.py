"""The new and the old side of a comparison table (新旧対照表), in a grid or in two columns of lines."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from extract.readers.document import Cell, Line, Table
from extract.text.normalise import plain_characters, width

Role = Literal["new", "old", "label", "remark"]

_WHAT = r"(?:の?(?:約款|条文|規定|規程|内容|文言|条例|料金表?))?"
_ROLES: dict[Role, re.Pattern[str]] = {
    "new": re.compile(rf"(?:新|(?:改[正定訂]|変更|見直し)[後案]|改[正定訂]){_WHAT}"),
    "old": re.compile(rf"(?:旧|(?:改[正定訂]|変更|見直し)前|現行|従前|現){_WHAT}"),
    "remark": re.compile(r"備考欄?|摘要|.{0,4}(?:理由|説明|趣旨|事由)"),
}
OLD_SIDE = re.compile(r"旧|[正定訂更し従]\s*前|現\s*行|現(?![一-龥])")  # a quick test for the words above
_BRACKETED = re.compile(r"[(【<〔\[《]([^()【】<>〔〕\[\]《》]*)[)】>〕\]》]")
_MAY_HEAD = re.compile("[新旧改変見現従備摘由明旨]")
_DATED = re.compile(r"(?:令和|平成)?[\d元]{1,4}年\d\d?月(?:\d\d?日)?(?:実施|施行|から|まで|以[降前])?")
_SPREAD = re.compile(r"(?<=[改正定変更現備])\s{1,3}(?=[正定更後前案行考])")  # 改 正 後
_WIDE_GAP = re.compile(r"\t+|\s{2,}")
_LONGEST_HEADER = 40
_HEADER_ROWS = 3
_GUTTER = 0.7  # of a line's height; a narrower gap is a space between words
_INDENTED = 8  # columns of text


@dataclass(slots=True)
class Row:
    new: list[Line] = field(default_factory=list)
    old: list[Line] = field(default_factory=list)
    label: list[Line] = field(default_factory=list)  # the clause or the item that it is about
    remark: list[Line] = field(default_factory=list)

    def add(self, role: Role, lines: Sequence[Line]) -> None:
        getattr(self, role).extend(line for line in lines if line.text.strip())

    def add_all(self, shares: Sequence[tuple[Role, Line]]) -> None:
        for role, line in shares:
            self.add(role, [line])


class Run(NamedTuple):
    """Characters with no gap between them: `left` and `right` in points, or in columns of text."""

    start: int
    end: int
    left: float
    right: float


def role_of(header: str) -> Role:
    """改正後, 【旧】, 現行(2023年4月1日実施), ガス供給約款(新)."""
    if not _MAY_HEAD.search(header):
        return "label"
    text = _DATED.sub("", "".join(plain_characters(header[: 3 * _LONGEST_HEADER]).split())).strip("#*:■○")
    outside = _BRACKETED.sub("", text)
    names = [
        outside,
        *(_BRACKETED.findall(text) if outside.endswith(("約款", "条例", "規程")) or not outside else ()),
    ]
    return next((role for name in names for role, words in _ROLES.items() if words.fullmatch(name)), "label")


def _has_sides(roles: Sequence[Role]) -> bool:
    return roles.count("new") == roles.count("old") == 1


def text_of(lines: Sequence[Line]) -> str:
    return "".join(line.text for line in lines)


def lines_in(block: Line | Table) -> list[Line]:
    return (
        [block]
        if isinstance(block, Line)
        else [line for row in rows_of(block) for c in row for line in c.lines]
    )


def rows_of(table: Table) -> list[list[Cell]]:
    cells = sorted(table.cells, key=lambda cell: (cell.row, cell.column))
    return [list(row) for _, row in groupby(cells, key=lambda cell: cell.row)]


def columns_in(table: Table) -> int:
    return max((cell.column + cell.column_span for cell in table.cells), default=0)


@dataclass(frozen=True, slots=True)
class Header:
    """The columns of a comparison table, from left to right."""

    roles: list[Role]
    lines: list[Line]  # the first line of each heading
    starts: list[int]  # each one's first column in a grid
    width: int  # in columns of a grid

    @classmethod
    def of(cls, block: Line | Table) -> "Header | None":
        if isinstance(block, Line):
            return cls._of_line(block) if len(block.text) < 5 * _LONGEST_HEADER else None
        for row in rows_of(block)[:_HEADER_ROWS]:
            cells = [cell for cell in row if text_of(cell.lines).strip()]
            roles = [role_of(text_of(cell.lines)) for cell in cells]
            if _has_sides(roles):
                return cls(roles, [c.lines[0] for c in cells], [c.column for c in cells], columns_in(block))
        return None

    @classmethod
    def of_level(cls, lines: Sequence[Line]) -> "Header | None":
        """From separate lines that stand side by side."""
        pieces = [_cut(line, *word.span()) for line in lines for word in re.finditer(r"[^\t]+", line.text)]
        pieces.sort(key=lambda line: line.box[0] if line.box else 0)
        roles = [role_of(line.text) for line in pieces]
        return cls(roles, pieces, list(range(len(roles))), len(roles)) if _has_sides(roles) else None

    @classmethod
    def _of_line(cls, line: Line) -> "Header | None":
        if not OLD_SIDE.search(line.text):
            return None
        squeezed = _SPREAD.sub(lambda gap: "_" * len(gap[0]), line.text)
        words = list(re.finditer(r"\S+(?: ?[(（][^()（）]*[)）])?", squeezed))
        roles = [role_of(word[0].replace("_", "")) for word in words]
        if not _has_sides(roles) or len(words) > 4 or "。" in line.text:
            return None
        lines = [_cut(line, *word.span(), keep_indent=True) for word in words]
        return cls(roles, lines, list(range(len(words))), len(words))

    def rows(self, table: Table) -> Iterator[Row]:
        """Without the header, wherever it is repeated. A cell across both sides is a caption."""
        for cells in rows_of(table):
            row = Row()
            if not _has_sides([role_of(text_of(cell.lines)) for cell in cells]):
                for cell in cells:
                    first, last = (
                        self._role_at(cell.column),
                        self._role_at(cell.column + cell.column_span - 1),
                    )
                    row.add(first if {first, last} != {"new", "old"} else "label", cell.lines)
                yield row

    def _role_at(self, column: int) -> Role:
        return next(
            (r for r, start in zip(self.roles[::-1], self.starts[::-1], strict=True) if start <= column),
            "label",
        )

    def gutters(self, lines: Sequence[Line]) -> list[float]:
        """Between each two headings, the place that the fewest of `lines` cross."""
        spans = [run for line in lines for run in runs(line)]
        found = []
        for before, after in pairwise(runs(line) for line in self.lines):
            low, high = before[-1].right, after[0].left
            places = {high, *(run.left for run in spans if low < run.left < high)}
            found.append(min(places, key=lambda x: (sum(_crosses(run, x) for run in spans), -x)))
        return found

    def divided(self, line: Line, gutters: Sequence[float]) -> list[tuple[Role, Line]] | None:
        """A line's share of each column; None if it runs across them."""
        if line.box is None and (typed := self._typed(line)):
            return typed
        spans = runs(line)
        if any(_crosses(run, x) for run in spans for x in gutters):
            return None
        columns = groupby(spans, key=lambda run: sum(x - 1 <= run.left for x in gutters))
        shares = [(column, list(same)) for column, same in columns]
        return [(self.roles[column], _cut(line, own[0].start, own[-1].end)) for column, own in shares]

    def _typed(self, line: Line) -> list[tuple[Role, Line]] | None:
        """Typed columns seldom line up, so a wide gap for each gutter decides."""
        text = line.text.strip()
        pieces = _WIDE_GAP.split(text)
        if len(pieces) == 1 and width(line.text[: line.text.find(text)].expandtabs()) >= _INDENTED:
            pieces = ["", text]
        if len(pieces) != len(self.roles):
            return None
        return [(role, replace(line, text=x)) for role, x in zip(self.roles, pieces, strict=True) if x]


def runs(line: Line) -> list[Run]:
    words = [word.span() for word in re.finditer(r"\S+", line.text)]
    if not line.box:
        return [Run(a, b, width(line.text[:a]), width(line.text[:b])) for a, b in words]
    if not line.edges:
        return [Run(0, len(line.text), line.box[0], line.box[2])] if words else []
    found: list[Run] = []
    gap = _GUTTER * (line.box[3] - line.box[1])
    for at in (at for start, end in words for at in range(start, end)):
        left, right = line.edges[at]
        if found and left - found[-1].right < gap:
            found[-1] = found[-1]._replace(end=at + 1, right=right)
        else:
            found.append(Run(at, at + 1, left, right))
    return found


def _crosses(run: Run, gutter: float) -> bool:
    return run.left < gutter - 1 and gutter < run.right


def _cut(line: Line, start: int, end: int, *, keep_indent: bool = False) -> Line:
    indent = " " * width(line.text[:start]) if keep_indent and not line.box else ""
    edges = [line.edges[at] for at in range(start, end)] if line.edges else None
    return replace(
        line, text=indent + line.text[start:end], box=line.box_of(start, end), edges=edges, wrapped=False
    )
