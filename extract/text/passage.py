"""Normalised text that can point back to the page."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from extract.readers.document import Box, Line
from extract.text import blots, figures, normalise
from tariffs.provenance import Location

_UNFINISHED_NUMBER = re.compile(r"\d(?:,\d{0,2}|\.)$")
_FINISHED_NUMBER = re.compile(r"\.\d+$")
_WHOLE_NUMBER = re.compile(r"\d+[.,]\d")


class Coined(NamedTuple):
    """The names that a document gives to charges and quantities of its own."""

    charges: tuple[str, ...] = ()
    quantities: tuple[str, ...] = ()


NONE_COINED = Coined()


class Paragraph:
    """Lines that run on: a paragraph or a cell. Its first `skip` characters are a marker, not text."""

    def __init__(self, lines: Sequence[Line], clause: str, skip: int = 0, in_cell: bool = False) -> None:
        self.lines, self.clause, self.skip, self.in_cell = lines, clause, skip, in_cell
        self.spelled = normalise.normalise(self.raw[skip:])
        self.text = normalise.mend(self.spelled)
        self.coined = NONE_COINED  # its document's

    @property
    def raw(self) -> str:
        if len(self.lines) == 1:
            return self.lines[0].text
        joints = ["", *map(_joint, self.lines, self.lines[1:])]
        return "".join(joint + line.text for joint, line in zip(joints, self.lines, strict=True))

    @cached_property
    def figures(self) -> list["Figure"]:
        return [Figure(self, *token) for token in figures.tokens(self.text, in_cell=self.in_cell)]

    @cached_property
    def blots(self) -> list["Figure"]:
        """Every blotted number, whether it is an amount or counts something else."""
        is_item = bool(self.skip and self.raw[: self.skip].strip("#* \u3000"))
        spans = blots.blotted(self.text, in_cell=self.in_cell, is_item=is_item)
        return [Figure(self, *span, "bare", None) for span in spans]

    @cached_property
    def _layout(self) -> tuple[str, list[tuple[int, int]], list[int]]:
        """The raw text, each character's stretch of it, and where each line starts."""
        raw = self.raw
        starts = list(accumulate((len(line.text) + 1 for line in self.lines[:-1]), initial=0))
        return raw, normalise.origins(raw[self.skip :]), starts

    def _raw_span(self, start: int, end: int) -> tuple[int, int]:
        origins = self._layout[1]
        return self.skip + origins[start][0], self.skip + origins[end - 1][1]

    def printed(self, start: int, end: int) -> str:
        first, last = self._raw_span(start, end)
        return self._layout[0][first:last].replace(normalise.JOINT, "").replace("\n", "")

    def stretches(self, start: int, end: int) -> Iterator[tuple[Line, int, int]]:
        """Each line that `text[start:end]` is printed on, with the stretch of the line's own text."""
        if (start, end, self.skip) == (0, len(self.text), 0):
            yield from ((line, 0, len(line.text)) for line in self.lines if line.text)
            return
        first, last = self._raw_span(start, end)
        for line, offset in zip(self.lines, self._layout[2], strict=True):
            left, right = max(first - offset, 0), min(last - offset, len(line.text))
            if left < right:
                yield line, left, right

    def locate(self, start: int, end: int, quote: bool) -> Location:
        """A span that runs over lines is boxed on its first."""
        first, last = self._raw_span(start, end)
        starts = self._layout[2]
        index = bisect_right(starts, first) - 1
        line, touched = self.lines[index], self.lines[index : bisect_right(starts, last - 1)]
        left, right = first - starts[index], min(last - starts[index], len(line.text))
        box = line.box_of(left, right) if left < right else line.box
        return Location(
            text=self.printed(start, end) if quote else None,
            clause=self.clause or None,
            page=line.page,
            box=rounded_box(box),
            line=line.number,
            cell=line.cell,
            ocr=any(each.ocr for each in touched),
            doubtful=any(each.doubtful for each in touched),
        )


def rounded_box(box: Box | None) -> Box | None:
    """As it is stored."""
    return box and (round(box[0], 1), round(box[1], 1), round(box[2], 1), round(box[3], 1))


def _joint(above: Line, below: Line) -> str:
    """Whether a line break may lie inside a word or a number."""
    end = normalise.plain_characters(above.text[-8:])
    if _FINISHED_NUMBER.search(end) and _WHOLE_NUMBER.match(normalise.plain_characters(below.text[:12])):
        return "\n"
    return normalise.JOINT if below.wrapped or _UNFINISHED_NUMBER.search(end) else "\n"


@dataclass(eq=False, slots=True)
class Figure:
    """An amount or a percentage. There is one object for each on the page, however often it is looked at."""

    paragraph: Paragraph
    start: int
    end: int
    kind: figures.Kind
    value: Decimal | None

    def locate(self) -> Location:
        return self.paragraph.locate(self.start, self.end, quote=True)


class Mention(NamedTuple):
    """A figure at its offsets in one passage, with the words on either side of it."""

    figure: Figure
    start: int
    end: int
    text: str

    @property
    def before(self) -> str:
        return self.text[max(0, self.start - _NEARBY) : self.start]

    @property
    def after(self) -> str:
        return self.text[self.end : self.end + _NEARBY]


_NEARBY = 200


class Span(NamedTuple):
    paragraph: Paragraph
    start: int
    end: int


class Passage:
    """Stretches of paragraphs, read as one text.

    `text` is normalised and has lookalike characters in tariff terms mended. `spelled` has the same
    offsets, without the mending.
    """

    def __init__(self, spans: Iterable[Span]) -> None:
        self.spans = [span for span in spans if span.start < span.end]
        self.starts: list[int] = []
        self.text = ""
        for paragraph, start, end in self.spans:
            if self.text[-1:].isdecimal() and paragraph.text[start].isdecimal():
                self.text += " "
            self.starts.append(len(self.text))
            self.text += paragraph.text[start:end]

    @classmethod
    def of(cls, paragraph: Paragraph) -> "Passage":
        return cls([Span(paragraph, 0, len(paragraph.text))])

    @classmethod
    def joining(cls, passages: Iterable["Passage"]) -> "Passage":
        return cls(span for passage in passages for span in passage.spans)

    @property
    def coined(self) -> Coined:
        return self.spans[0].paragraph.coined if self.spans else NONE_COINED

    @property
    def spelled(self) -> str:
        spelled = ""
        for offset, (paragraph, start, end) in zip(self.starts, self.spans, strict=True):
            spelled = spelled.ljust(offset) + paragraph.spelled[start:end]
        return spelled

    @cached_property
    def mentions(self) -> list[Mention]:
        return [
            Mention(figure, figure.start - start + offset, figure.end - start + offset, self.text)
            for offset, (paragraph, start, end) in zip(self.starts, self.spans, strict=True)
            for figure in _figures_within(paragraph, start, end)
        ]

    @cached_property
    def blots(self) -> list[Mention]:
        return [
            Mention(blot, blot.start - start + offset, blot.end - start + offset, self.text)
            for offset, (paragraph, start, end) in zip(self.starts, self.spans, strict=True)
            for blot in paragraph.blots
            if start <= blot.start and blot.end <= end
        ]

    def cut(self, start: int, end: int | None = None) -> "Passage":
        return Passage(self._within(start, len(self.text) if end is None else end))

    def _within(self, start: int, end: int) -> Iterator[Span]:
        for index in range(max(0, bisect_right(self.starts, start) - 1), bisect_right(self.starts, end)):
            paragraph, first, last = self.spans[index]
            shift = first - self.starts[index]
            if max(first, start + shift) < min(last, end + shift):
                yield Span(paragraph, max(first, start + shift), min(last, end + shift))

    def printed(self) -> str:
        """As it stands on the page."""
        return "".join(paragraph.printed(start, end) for paragraph, start, end in self.spans)

    def locate(self, start: int = 0, end: int | None = None, *, quote: bool = False) -> Location:
        """The place of `text[start:end]`. Quote tokens only: tariff data holds no sentences."""
        span = next(self._within(start, len(self.text) if end is None else end), None)
        return span.paragraph.locate(span.start, span.end, quote) if span else Location()


def _figures_within(paragraph: Paragraph, start: int, end: int) -> list[Figure]:
    found = paragraph.figures
    if not found:
        return []
    first = bisect_right(found, start, key=lambda figure: figure.end)
    return found[first : bisect_right(found, end, key=lambda figure: figure.end)]
