"""Where the new side of a comparison table (新旧対照表) disagrees with the body that it describes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from difflib import SequenceMatcher
from functools import cached_property
from itertools import pairwise
from typing import Literal

from extract.readers.document import Line
from extract.structure.grid import Grid, distinct
from extract.structure.markers import decoration_end, marker_of
from extract.structure.outline import Clause
from extract.structure.sides import Row, text_of
from extract.structure.splitting import split
from extract.text.normalise import normalise, plain_characters
from extract.text.passage import Paragraph, Passage

Kind = Literal["figure", "wording", "absent", "stands"]

_OPEN, _CLOSE = r"[(〔\[【<]", r"[)〕\]】>]"
_SAME = (
    "同[左右上]|[左右]に?同じ|(?:変更|改[正定])(?:なし|無し)"
    "|(?:現行|従前)(?:[どと]おり|通り|のとおり|のまま|に同じ|と同じ)"
)
_OMITTED = "(?:以下|[前中後]|条文|本文)?省?略"
_DELETED = "(?:全文|本条|本項)?(?:削除|削る|廃止)"


def _placeholder(words: str) -> re.Pattern[str]:
    return re.compile(rf"{_OPEN}(?:{words})。?{_CLOSE}|(?:^|(?<=[)条項号\d]))(?:{words})。?$")


_IS_SAME, _IS_OMITTED, _IS_DELETED = map(_placeholder, (_SAME, _OMITTED, _DELETED))
_ANY_PLACEHOLDER = re.compile(
    _placeholder(f"{_SAME}|{_OMITTED}|{_DELETED}|新設|追加|新規").pattern + "|…+|・{3,}"
)
_CAPTION = re.compile(r"\([^()。\d]{1,30}\)")
_NOT_WORDS = re.compile(r"[\s、。「」『』・:;|*_]|<\/?(?:u|ins|b)>|(?<!\d)[,.]|[,.](?!\d)")
_NUMBER = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?")
_AMOUNT = re.compile(r"\d(?:円|%|㎥)|\d\.\d|\d,\d{3}")
_ENDED = re.compile(r"(?:。|\d\.\d\d ?円?)$")  # a sentence, or a row of prices
_COUNT = re.compile(r"\d+(?:日|か月)?")
_BAND = re.compile(r"(?<![A-Za-z])[A-H](?![A-Za-z])")
_CITED = re.compile(r"第\d+条(?:の\d+)?")
_FULL = 0.8  # of the longest line in its column: a line this long was wrapped
_ALIKE = 0.55
_SHORTEST = 4  # characters worth comparing
_LONGEST = 400
_LONGEST_LABEL = 60
_CANDIDATES = 5


@dataclass(frozen=True, slots=True)
class Disagreement:
    kind: Kind
    stated: Passage  # the new wording; for "stands", the old
    body: Passage | None


@dataclass(frozen=True, slots=True)
class Compared:
    count: int  # the statements that were compared with the body
    disagreements: list[Disagreement]


@dataclass(frozen=True)
class _Statement:
    """A sentence, a heading or a row, with the article that it stands in and that article's caption."""

    passage: Passage
    article: str = ""
    caption: str = ""
    is_item: bool = False
    label: str = ""

    @cached_property
    def key(self) -> str:
        return _key(self.passage.text)

    @cached_property
    def numbers(self) -> list[Decimal]:
        text = re.sub(r"(\d)円(\d\d)銭", r"\1.\2円", self.passage.text)
        return [Decimal(each.replace(",", "")) for each in _NUMBER.findall(text)]

    @cached_property
    def pairs(self) -> set[str]:
        text = self.label + self.key
        return {text[at : at + 2] for at in range(len(text) - 1)}

    @property
    def is_sentence(self) -> bool:
        return bool(re.search("[。=]|[はを].{6}", self.passage.text))

    def is_beside(self, other: "_Statement") -> bool:
        """In the same article, as far as either says. A caption outlives renumbering."""
        if self.caption and other.caption and self.caption == other.caption:
            return True
        return not (self.article and other.article) or self.article == other.article


def _key(text: str) -> str:
    return _NOT_WORDS.sub("", text)


def _holds(text: str, key: str) -> bool:
    """With whole figures: 3% is not in 53%."""
    before = r"(?<![\d.,])" if key[:1].isdecimal() else ""
    after = r"(?![.,]?\d)" if key[-1:].isdecimal() else ""
    return key in text and bool(re.search(before + re.escape(key) + after, text))


def compared(rows: Sequence[Row], root: Clause) -> Compared:
    body, found, count = _Body(root), list[Disagreement](), 0
    news = "|".join(_key(normalise(text_of(row.new))) for row in rows)
    for row in rows:
        new, old = list(_statements(row.new, row.label)), list(_statements(row.old, row.label))
        same = {each.article for each in new if _IS_SAME.search(each.passage.text)}
        omitted = {x.article for x in new if _IS_OMITTED.search(x.passage.text)}
        omitted -= {x.article for x in old if _IS_OMITTED.search(x.passage.text)}
        kept = [each for each in old if {each.article, ""} & same]
        dropped = [each for each in old if not {each.article, ""} & (same | omitted)]
        stated = [piece for each in (*new, *kept) for piece in _pieces(each) if _is_worth_comparing(piece)]
        own = [each for each in map(body.disagreement, stated) if each]
        reported = [each.body for each in own]
        for each in (piece for statement in dropped for piece in _pieces(statement)):
            if not _holds(news, each.key) and (left := body.standing(each)) and left not in reported:
                own.append(Disagreement("stands", each.passage, left))
        if not own:
            own += (x for each in new if (x := body.undeleted(each, old)))
        sentences = [each for each in own if not _CAPTION.fullmatch(each.stated.text)]
        found += sentences or own  # a heading goes with its article
        count += len(stated) + sum(bool(_IS_DELETED.search(each.passage.text)) for each in new)
    return Compared(count, found)


def _paragraphs(lines: Sequence[Line]) -> Iterator[list[Line]]:
    """A narrow column wraps its lines. In a Word cell each is a paragraph, and ends like one."""
    longest = max((len(line.text) for line in lines), default=0)
    held: list[Line] = []
    for line in lines:
        if held and _is_level(held[-1], line):  # the cells of a row
            held.append(line)
            continue
        above, text = plain_characters(text_of(held[-1:])).strip(), plain_characters(line.text)
        marker = marker_of(text)
        opens = marker and (
            text[marker.end : marker.end + 1] in " \t(" or not re.search("[、のはび]$", above)
        )
        is_open = len(above) >= _FULL * longest and not _ENDED.search(above[-6:])
        is_whole = _CAPTION.fullmatch(above) or _ANY_PLACEHOLDER.search(above[-6:] + "\n")
        if held and (opens or is_whole or not (is_open or line.wrapped) or _ANY_PLACEHOLDER.fullmatch(text)):
            yield held
            held = []
        held.append(line)
    yield from [held] if held else []


def _statements(lines: Sequence[Line], label: Sequence[Line]) -> Iterator[_Statement]:
    named = normalise(text_of(label))[:_LONGEST_LABEL]
    article = found[0] if (found := _CITED.match(named)) else ""
    caption, above = "".join(_CAPTION.findall(named)[:1]), ""
    for held in _paragraphs(lines):
        text = plain_characters(held[0].text)
        marker = marker_of(text)
        joined = [held[0], *(replace(b, wrapped=not _is_level(a, b)) for a, b in pairwise(held))]
        passage = Passage.of(Paragraph(joined, "", marker.end if marker else decoration_end(text)))
        heading = _CAPTION.match(passage.text)
        heading = None if heading and _ANY_PLACEHOLDER.match(heading[0]) else heading
        if marker and marker.style in ("article", "schedule", "supplement"):
            article, caption = normalise(marker.text), heading[0] if heading else above
        above = heading[0] if heading and not marker else ""
        cut = heading.end() if heading and (marker or heading[0] == passage.text) else 0
        if cut:
            yield _Statement(passage.cut(0, cut), article if marker else "", is_item=True)
        for sentence in split(passage.cut(cut)):
            yield _Statement(sentence, article, caption, bool(marker), named)


def _is_level(one: Line, other: Line) -> bool:
    if not (one.box and other.box) or one.page != other.page:
        return False
    return one.box[1] < (other.box[1] + other.box[3]) / 2 < one.box[3]


def _pieces(statement: _Statement) -> Iterator[_Statement]:
    """What stands between (略) and its like. Before one, a list of numbers says only what is left out."""
    passage, start = statement.passage, 0
    for found in (*_ANY_PLACEHOLDER.finditer(passage.text), None):
        piece = passage.cut(start, found.start() if found else None)
        if piece.text and (not found or re.search("[ぁ-ん]{2}.{4}", piece.text)):
            yield _Statement(piece, statement.article, statement.caption, statement.is_item, statement.label)
        start = found.end() if found else start


def _is_worth_comparing(each: _Statement) -> bool:
    """A table's own headings and captions are not."""
    is_whole = len(each.key) >= _SHORTEST and (each.is_sentence or each.is_item)
    return (
        is_whole or bool(_AMOUNT.search(each.passage.text)) or bool(each.label and _COUNT.fullmatch(each.key))
    )


class _Body:
    def __init__(self, root: Clause) -> None:
        self.articles = [clause for clause in root.walk() if clause.style == "article"]
        self.statements = [each for clause in root.walk() for each in _statements_of(clause)]
        self.lists = [
            _Statement(Passage.joining(each.text for each in clause.walk()))
            for clause in root.walk()
            if clause.parent and not any(isinstance(p, Grid) for each in clause.walk() for p in each.parts)
        ]
        self.text = "".join(f"|{x.key}" if x.key[:1].isdecimal() else x.key for x in self.statements)

    def disagreement(self, new: _Statement) -> Disagreement | None:
        is_price = not new.is_sentence and bool(new.numbers)
        if self._has_figures(new) if is_price else _holds(self.text, new.key):
            return None
        nearest = self._nearest(new, is_price)
        if nearest is None:
            return Disagreement("absent", new.passage, None)
        differs = bool(new.numbers or nearest.numbers) and new.numbers != nearest.numbers
        return Disagreement("figure" if differs else "wording", new.passage, nearest.passage)

    def _has_figures(self, new: _Statement) -> bool:
        """A row may be abridged or reworded, so its figures count, and the band that they belong to."""
        return any(
            set(new.numbers) <= set(each.numbers) and _same_band(new, each)
            for each in (*self.statements, *self.lists)
        )

    def _nearest(self, new: _Statement, is_price: bool) -> _Statement | None:
        if is_price:
            priced = [x for x in self.statements if _AMOUNT.search(x.passage.text) and _same_band(new, x)]
            best = max(priced, key=lambda each: _likeness(new, each), default=None)
            return best if best and _likeness(new, best) else None
        likely = sorted(
            self.statements, key=lambda each: -len(new.pairs & each.pairs) / len(new.pairs | each.pairs)
        )
        ratios = [
            (_ratio(new.key, x.key), new.is_beside(x), -at, x) for at, x in enumerate(likely[:_CANDIDATES])
        ]
        return max(ratios)[-1] if ratios and max(ratios)[0] >= _ALIKE else None

    def standing(self, old: _Statement) -> Passage | None:
        """The body's sentence, if the old wording is still there in full."""
        if len(old.key) < _SHORTEST or not (old.is_sentence or (old.is_item and old.article)):
            return None
        return next((x.passage for x in self.statements if x.key == old.key and old.is_beside(x)), None)

    def undeleted(self, new: _Statement, old: Sequence[_Statement]) -> Disagreement | None:
        """第5条 削除 keeps its number, so the body's 第5条 must say no more than that."""
        if not (new.is_item and new.article and _IS_DELETED.fullmatch(new.passage.text)):
            return None
        if normalise(new.passage.spans[0].paragraph.raw).find(new.article) != 0:
            return None
        captions = {each.caption for each in old if each.article == new.article and each.caption}
        for clause in self.articles:
            is_meant = normalise(clause.marker) == new.article and (
                not captions or clause.heading in captions
            )
            if is_meant and clause.text.text and not _IS_DELETED.search(clause.text.text):
                return Disagreement("stands", new.passage, clause.text)
        return None


def _statements_of(clause: Clause) -> Iterator[_Statement]:
    owner = next((x for x in clause.lineage() if x.style in ("article", "schedule", "supplement")), None)
    article, caption = (normalise(owner.marker), owner.heading) if owner else ("", "")
    for part in clause.parts:
        if isinstance(part, Grid):
            columns = [part.column(index) for index in range(part.width)]
            bands_across = sum(bool(cell and _BAND.search(cell.text)) for cell in part.rows[0]) > 1
            for cells in columns if bands_across else part.rows:
                yield _Statement(Passage.joining(distinct(cells)), article, caption)
            sentences = (each for cell in part.cells() if "。" in cell.text for each in split(cell))
            yield from (_Statement(each, article, caption) for each in sentences)
        elif isinstance(part, Passage):
            heading = _CAPTION.match(part.text) if part is clause.parts[0] else None
            pieces = [part.cut(0, heading.end()), part.cut(heading.end())] if heading else [part]
            yield from (_Statement(x, article, caption) for piece in pieces for x in split(piece) if x.text)


def _bands(each: _Statement) -> set[str]:
    return set(_BAND.findall(f"{each.label} {each.passage.text}"))


def _same_band(one: _Statement, other: _Statement) -> bool:
    return not (_bands(one) and _bands(other)) or bool(_bands(one) & _bands(other))


def _likeness(price: _Statement, other: _Statement) -> int:
    shared = len(set(price.numbers) & set(other.numbers)) + 2 * bool(_bands(price) & _bands(other))
    return 4 * shared + len(price.pairs & other.pairs)


def _ratio(one: str, other: str) -> float:
    return SequenceMatcher(None, one[:_LONGEST], other[:_LONGEST], autojunk=False).ratio()
