"""Documents bound together in one file: where each begins, and its share of the blocks and the page ledger.

A further document has a cover, and no one sign proves it. A running head has a title, a 附則 starts its
numbers again, and a form has a date. So a cover needs two signs besides a first clause, or all three without.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from extract.readers.document import Document, LeftOut, Line, Mark, Table
from extract.structure.comparisons import Comparison, comparisons
from extract.structure.markers import Marker, marker_of
from extract.structure.sides import lines_in
from extract.structure.titles import compact, is_title
from extract.text.normalise import plain_characters

Block = Line | Table
Position = tuple[int, float]  # a page and a height on it, or 0 and a line

_DATE = re.compile(
    r"\W?(?:(?:実施|施行|制定|改定)日?\W?)?(?:令和|平成|昭和)?[\d元一-十]{1,4}年(?:\([^()]*\))?[\d一-十]{1,3}月.{0,24}"
)
_ISSUER = re.compile(
    r"[^。、]{0,24}(?:会社|組合|企業団|\(株\)|㈱|(?:ガス|水道|企業)[局部課])[^。、]{0,24}|.{1,12}(?:ガス|瓦斯)"
)
_PLAN = re.compile(r"(?!.*\d[m㎥円])[^。、:=]{0,30}(?:契約|プラン|メニュー|コース|料金|約款)[^。、:=]{0,24}")
_NAMES_A_PLAN = re.compile(r"契約|プラン|メニュー|コース")
_PRICE = re.compile(r"\d ?円|\d\.\d\d")
_LETTER = re.compile(r"お知らせ|ご案内|各位|について$")
_LABEL = re.compile(r"\W?(?:別[表紙記添]|様式|[付附]録|第\d+号様式).{0,12}")
_FORM = re.compile(r"申込|届|契約書|同意書|承諾書|一部を改正|施行(?:規程|規則|細則)|お知らせ|ご案内|について")
_TERMS = re.compile(r"約款|条例|定義書|供給条件")
_VOLUME = re.compile(r"(?:約款|規程|例規)[集綴]|合[本冊]")
_SELF = r"(?:この|本)[^。、]{0,16}?(?:約款|条例|規程|定義書|要綱|供給条件|規約|特約|プラン|方針)"
_OPENING = re.compile(
    rf"{_SELF}|^\W?(?:目的|適用(?:条件|範囲|対象)?|趣旨|総則|対象となるお客さま|はじめに)(?:\W|$)"
)
_COMMENCES = re.compile(r"(?:から|より)、?(?:実施|施行|適用)|(?:実施|施行)の?期日")
_CONTENTS = re.compile(r"[^。]{0,40}目次\W*")
_CAPTION = re.compile(r"\([^()]*\)")
_BODY = re.compile(r"。|\d ?円|\d\.\d\d")
_LONGEST_COVER = 10  # lines, without the contents
_LONGEST_HISTORY = 40  # a cover may list the date of every revision
_ASIDES = 2  # lines in a row on a cover that are no title, date or issuer
_LONGEST_CONTENTS = 300
_SHINGLE = 8


@dataclass(frozen=True, slots=True)
class Bound:
    document: Document
    title: str  # as on its cover; empty if it has none
    first: Line


@dataclass(frozen=True, slots=True)
class _Entry:
    """A block that is no part of a comparison table, and not blank."""

    index: int
    line: Line  # a table's first
    text: str  # compact
    marker: Marker | None
    is_table: bool

    @property
    def is_body(self) -> bool:
        return bool(_BODY.search(self.text))

    @property
    def is_title(self) -> bool:
        return not self.is_table and is_title(self.line)

    @property
    def is_plan(self) -> bool:
        return not (self.is_table or self.marker or self.is_issuer) and bool(_PLAN.fullmatch(self.text))

    @property
    def is_date(self) -> bool:
        return not self.is_body and bool((_DATE.match if self.is_table else _DATE.fullmatch)(self.text))

    @property
    def is_issuer(self) -> bool:
        return not (self.is_body or self.marker) and bool(_ISSUER.fullmatch(self.text))

    @property
    def is_on_cover(self) -> bool:
        return not self.is_label and (self.is_title or self.is_plan or self.is_date or self.is_issuer)

    @property
    def is_label(self) -> bool:
        """別紙2, 附則: it makes what follows a part of the document before."""
        style = self.marker.style if self.marker else None
        return not self.is_body and (style in ("schedule", "supplement") or bool(_LABEL.fullmatch(self.text)))

    @property
    def is_first_clause(self) -> bool:
        styles = ("article", "section", "number", "half")
        return self.marker is not None and self.marker.style in styles and self.marker.numbers == (1,)


def bound_in(document: Document, tables: Sequence[Comparison] | None = None) -> list[Bound]:
    """Empty for a file that holds one document. `tables` are its comparisons, if they are known."""
    tables = comparisons(document.blocks) if tables is None else tables
    entries = list(_entries(document.blocks, tables))
    starts = [0]
    for at, entry in enumerate(entries):
        may_open = entry.is_first_clause or entry.is_title or entry.is_issuer
        if may_open and (start := _cover_start(entries, starts[-1], at)):
            starts.append(start)
    if len(starts) == 1:
        return []
    own = [entries[start:end] for start, end in pairwise([*starts, len(entries)])]
    own[0], front = _without_front_matter(own[0])
    shares = [[entry.index for entry in each] for each in own]
    for table in tables:
        shares[_described(table, own)] += range(table.start, table.end)
    edges = [(0, -1.0), *(_edge(entries, start) for start in starts[1:]), (1 << 30, 0.0)]
    document = replace(document, left_out=[*front, *document.left_out])
    return [
        Bound(_share(document, sorted(indices), *span), _title(each), each[0].line)
        for each, indices, span in zip(own, shares, pairwise(edges), strict=True)
    ]


def _entries(blocks: Sequence[Block], tables: Sequence[Comparison]) -> Iterator[_Entry]:
    taken = {index for each in tables for index in range(each.start, each.end)}
    for index, block in enumerate(blocks):
        lines = [line for line in lines_in(block) if line.text.strip()]
        if lines and index not in taken:
            marker = marker_of(plain_characters(lines[0].text) + " ")
            is_table = isinstance(block, Table) and len(block.cells) > 1
            yield _Entry(index, lines[0], "".join(map(compact, lines)), marker, is_table)


def _cover_start(entries: Sequence[_Entry], begun: int, at: int) -> int | None:
    """Where a new document begins, if `at` is its first clause, or is on the cover of one with no numbers."""
    is_numbered = entries[at].is_first_clause
    end = at if is_numbered else _end_of_cover(entries, at)
    if end == len(entries) or (not is_numbered and entries[end].is_first_clause):
        return None
    start, cover = _cover_before(entries, begun, end)
    if not (cover or _is_first_article(entries[at])):
        return None
    earlier = entries[begun:start]
    if not _is_a_document(earlier) or any(_FORM.search(each.text) for each in cover if not each.is_body):
        return None
    titles = [each.text for each in cover if each.is_title]
    names = titles or [each.text for each in cover if each.is_plan]
    before = _cover(earlier)
    dates = {each.text for each in cover if each.is_date}
    is_signed = bool(dates) or any(each.is_issuer for each in cover)
    is_other = any(_is_new(each.text, before) for each in cover if each.is_title or each.is_plan)
    if _is_attached(earlier, titles, is_signed) or (names and not is_other and not dates):
        return None
    if names and dates and _is_complete(cover, earlier, is_other=is_other):
        return start
    if not is_numbered:
        return start if titles and is_other and is_signed else None
    opening = [each.text[len(each.marker.text) if each.marker else 0 :] for each in entries[at - 1 : at + 4]]
    opens = any(_OPENING.search(text.lstrip(".")) for text in opening[1:]) or _OPENING.search(opening[0])
    if _COMMENCES.search("".join(opening[1:3])) and not (is_other and is_signed):
        return None
    is_article = entries[at].text.startswith("第")
    is_new_edition = bool(dates) and not dates <= {each.text for each in before}
    if not names:  # only the numbering starts again, after the schedules of a document with articles
        is_after_schedule = any(each.is_label for each in earlier) and re.search(_SELF, "".join(opening[1:]))
        return start if is_article and is_after_schedule and any(map(_is_first_article, earlier)) else None
    signs = [bool(titles) and is_other, is_signed, bool(opens), is_article and bool(opens)]
    return start if sum(signs) >= 2 and (is_other or is_new_edition or opens) else None


def _is_complete(cover: Sequence[_Entry], earlier: Sequence[_Entry], *, is_other: bool) -> bool:
    """A dated cover with an issuer. One of a bare 料金表 may head the prices of the document before."""
    issuers, known = ({each.text for each in lines if each.is_issuer} for lines in (cover, _cover(earlier)))
    if not issuers or not any(_PRICE.search(each.text) for each in earlier):
        return False
    if known and not any(a in b or b in a for a in issuers for b in known):
        return True
    return is_other and any(each.is_plan and _NAMES_A_PLAN.search(each.text) for each in cover)


def _is_first_article(entry: _Entry) -> bool:
    return entry.is_first_clause and entry.text.startswith("第")


def _is_new(title: str, cover: Sequence[_Entry]) -> bool:
    """A running head repeats the cover's lines, in any order."""
    lines, rest = [_bare(each.text) for each in cover], _bare(title)
    for line in lines:
        rest = rest.replace(line, "")
    return bool(rest) and _bare(title) not in "".join(lines)


def _bare(text: str) -> str:
    return re.sub(r"\W", "", text)


def _end_of_cover(entries: Sequence[_Entry], title: int) -> int:
    """The first clause or sentence after a title."""
    following = range(title + 1, min(len(entries), title + _LONGEST_CONTENTS))
    ends = (
        at for at in following if entries[at].is_body or entries[at].is_table or entries[at].is_first_clause
    )
    return next(ends, len(entries))


def _cover_before(entries: Sequence[_Entry], begun: int, end: int) -> tuple[int, list[_Entry]]:
    """The lines of a cover that stand before `end`, or before the contents or the preamble that do."""
    for at in range(end - 1, max(begun, end - _LONGEST_CONTENTS), -1):
        if "。" in entries[at].text:
            break
        if _CONTENTS.fullmatch(entries[at].text):
            end = at
            break
    if end > begun + 1 and _CAPTION.fullmatch(entries[end - 1].text) and not entries[end - 1].is_on_cover:
        end -= 1  # (目的) above 第1条
    if end > begun + 1 and re.match(_SELF, entries[end - 1].text) and entries[end - 2].is_on_cover:
        end -= 1
    start = end
    for at in range(end - 1, max(begun, end - _LONGEST_HISTORY), -1):
        entry, cover = entries[at], entries[start:end]
        is_signed = any(each.is_date or each.is_issuer for each in cover)
        is_whole = is_signed and any(each.is_title or each.is_plan for each in cover)
        if is_whole and entry.line.page != cover[0].line.page:
            break
        if entry.is_on_cover:
            start = at
        elif entry.is_body or entry.is_table or entry.marker or entry.is_label or start - at > _ASIDES:
            break
    return start, list(entries[start:end])


def _cover(entries: Sequence[_Entry]) -> list[_Entry]:
    """What stands before a document's first sentence, but for numbered lines such as its contents."""
    end = next((at for at, each in enumerate(entries) if each.is_body), len(entries))
    listed = next((at for at in range(end) if _CONTENTS.fullmatch(entries[at].text)), end)
    last = range(max(listed, end - _LONGEST_COVER), end)
    return [each for each in (*entries[:listed], *(entries[at] for at in last)) if not each.marker]


def _title(entries: Sequence[_Entry]) -> str:
    cover = _cover(entries)[:_LONGEST_COVER]
    names = [each for each in cover if each.is_title] or [each for each in cover if each.is_plan]
    if not names:
        return ""
    is_bare = names[0].text in ("個別約款", "選択約款")  # the plan's name is on a line of its own
    plans = [each for each in cover if is_bare and each.is_plan and not each.is_title][:1]
    return " ".join(map(_spaced, (names[0], *plans)))


def _spaced(entry: _Entry) -> str:
    """A space between words stays; one that only spreads out a word goes."""
    words = plain_characters(entry.line.text).strip("#*○ \t").split()
    return entry.text if any(len(word) == 1 for word in words) else " ".join(words)


def _is_a_document(entries: Sequence[_Entry]) -> bool:
    """Unlike a cover, contents or a covering letter."""
    first = next((at for at, each in enumerate(entries) if each.marker), None)
    if first is not None and any(each.is_body and "…" not in each.text for each in entries[first:]):
        return True
    cover = _cover(entries)
    is_named = any(each.is_title or each.is_plan for each in cover)
    is_letter = any(_LETTER.search(each.text) for each in cover)
    return is_named and not is_letter and any(_PRICE.search(each.text) for each in entries)


def _is_attached(earlier: Sequence[_Entry], titles: list[str], is_signed: bool) -> bool:
    """It stands under 別紙 or 附則, or is a set of rules that the document before relies on."""
    text = "".join(each.text for each in earlier if each.is_body)
    label = earlier[-1] if earlier[-1].is_label else None
    if label and not (titles and is_signed and label.text.strip("()【】") not in text):
        return True
    return any(not _TERMS.search(title) and _bare(title) in _bare(text) for title in titles)


def _without_front_matter(entries: list[_Entry]) -> tuple[list[_Entry], list[LeftOut]]:
    """The volume's own cover and contents would give the first document a wrong title."""
    body = next((at for at, each in enumerate(entries) if each.is_body), 0)
    title = next((at for at in range(body - 1, 0, -1) if entries[at].is_title and not entries[at].marker), 0)
    front = entries[:title]
    if not any(_VOLUME.search(each.text) for each in front):
        return entries, []
    is_signed = any(each.is_issuer for each in entries[title:body])
    kept = [each for each in front if each.is_issuer and not is_signed]
    lines = [each.line for each in front if each not in kept]
    return kept + entries[title:], [LeftOut("furniture", x.text, x.page, x.number, x.box) for x in lines]


def _described(table: Comparison, documents: Sequence[Sequence[_Entry]]) -> int:
    """The document that a comparison table names; or the one that it quotes most; or the one before it."""
    heading = _bare("".join(map(compact, table.heading)))
    quoted = "".join(map(compact, table.side("new") + table.side("old")))
    shingles = {quoted[at : at + _SHINGLE] for at in range(0, len(quoted) - _SHINGLE, _SHINGLE // 2)}

    def fit(number: int) -> tuple[int, int, int]:
        entries = documents[number]
        title, text = _bare(_title(entries)), "".join(each.text for each in entries)
        order = number if entries[0].index < table.start else -number
        return len(title) * (title in heading), sum(each in text for each in shingles), order

    return max(range(len(documents)), key=fit)


def _position(thing: Line | LeftOut | Mark) -> Position:
    return (thing.page, thing.box[1] if thing.box else 0) if thing.page else (0, thing.number or 0)


def _edge(entries: Sequence[_Entry], start: int) -> Position:
    """A document that opens a page has all of that page, with what stands above its first line."""
    line = entries[start].line
    return (line.page, -1.0) if line.page and line.page != entries[start - 1].line.page else _position(line)


def _share(document: Document, indices: list[int], start: Position, end: Position) -> Document:
    """An unread page between two documents may belong to either, so both have it."""
    pages = {line.page or 0 for block in document.blocks for line in lines_in(block)}
    since = max((page for page in pages if page < start[0]), default=0)

    def holds(thing: LeftOut | Mark) -> bool:
        return start <= _position(thing) < end or (thing.page is None and thing.number is None)

    return replace(
        document,
        blocks=[document.blocks[index] for index in indices],
        unread_pages={
            page: why for page, why in document.unread_pages.items() if since < page and (page, -1.0) <= end
        },
        left_out=list(filter(holds, document.left_out)),
        marks=list(filter(holds, document.marks)),
    )
