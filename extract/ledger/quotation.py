"""The sentence that a ledger's item stands in, as the document prints it.

The ledger keeps a sentence normalised and a figure without its sentence, while corrections and waivers
name either by a printed token or a page.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from extract.readers.document import Document, Line, lines_in
from extract.text.normalise import mend, normalise, origins
from tariffs.provenance import Location, Provenance, Unread, Unreviewed

Item = Unread | Unreviewed

_TAIL = 8  # characters by which the end of a sentence is known
_FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}


def folded(text: object) -> str:
    return "".join(unicodedata.normalize("NFKC", str(text)).split())


def open_items(provenance: Provenance) -> list[Item]:
    return [*provenance.unread, *provenance.unreviewed]


def place_of(item: Item) -> Location:
    return next(iter(places_of(item)), Location())


def places_of(item: Item) -> list[Location]:
    return item.locations if isinstance(item, Unread) else [item.location]


def is_loose_figure(item: Item) -> bool:
    """An unread figure that belongs to no field, and comes without its sentence."""
    is_figure = isinstance(item, Unread) and item.reason in ("unbound", "damaged") and not item.field
    return is_figure and not item.sentence and any(at.text for at in places_of(item))


def lines_of(document: Document) -> Iterator[Line]:
    return lines_in(document.blocks)


def is_on(line: Line, at: Location) -> bool:
    if at.box and line.box:
        return line.page == at.page and line.box[1] <= (at.box[1] + at.box[3]) / 2 <= line.box[3]
    return at.line is not None and line.number == at.line


@dataclass(frozen=True, slots=True)
class Quotation:
    text: str  # normalised
    printed: tuple[str, ...]  # stretches of print that hold it, or that may
    pages: frozenset[int | None]

    def holds(self, token: str) -> bool:
        """As a whole: 220円 is not in 1,220円."""
        wanted = mend(normalise(token))
        before = r"(?<!\d)(?<!\d[,.])" if wanted[:1].isdecimal() else ""
        after = r"(?![,.]?\d)" if wanted[-1:].isdecimal() else ""
        return bool(wanted and re.search(before + re.escape(wanted) + after, self.text))

    def tokens(self, longest: int) -> Iterator[tuple[str, str]]:
        """Every stretch of up to `longest` normalised characters, with a way in which it is printed."""
        for raw in self.printed:
            text, spans = mend(normalise(raw)), origins(raw)
            for start in range(len(text)):
                for end in range(start + 1, min(start + longest, len(text)) + 1):
                    if text[start:end] not in self.text:
                        break
                    yield text[start:end], raw[spans[start][0] : spans[end - 1][1]]


class Original:
    """A document to quote from. Tariff data has none, and only the ledger's own text is known."""

    def __init__(self, document: Document | None) -> None:
        self._document = document

    @cached_property
    def _lines(self) -> list[Line]:
        return list(lines_of(self._document)) if self._document else []

    def prints(self, token: str) -> bool:
        return folded(token) in folded("".join(line.text for line in self._lines))

    def quote(self, item: Item) -> Quotation:
        at = place_of(item)
        held = [index for index, line in enumerate(self._lines) if is_on(line, at)]
        if item.sentence:
            text = item.sentence.text
            return self._from(held[0], text) if held else _as_recorded(text, at)
        token = at.text or ""
        index = next((index for index in held if token in self._lines[index].text), held[0] if held else None)
        return _as_recorded(normalise(token), at) if index is None else self._around(index, token)

    def _from(self, first: int, text: str) -> Quotation:
        """From the line on which a sentence begins, to the one on which it ends."""
        lines, raw = [], ""
        for line in self._lines[first:]:
            lines.append(line)
            raw += line.text
            read = mend(normalise(raw))
            is_whole = (
                text[-_TAIL:] in read[max(read.find(text[:_TAIL]), 0) + max(len(text) - 2 * _TAIL, 0) :]
            )
            if is_whole or len(read) > len(lines[0].text) + 2 * len(text):
                break
        return Quotation(text, (raw,), frozenset(line.page for line in lines))

    def _around(self, index: int, token: str) -> Quotation:
        """From the full stop before a token to the one after it, within its paragraph."""
        lines, first, last = self._lines, index, index + 1
        while first and lines[first].wrapped:
            first -= 1
        while last < len(lines) and lines[last].wrapped:
            last += 1
        raw = "".join(line.text for line in lines[first:last])
        offset = sum(len(line.text) for line in lines[first:index]) + max(lines[index].text.find(token), 0)
        start, end = raw.rfind("。", 0, offset) + 1, raw.find("。", offset) + 1 or len(raw)
        pages = [line.page for line in lines[first:last] for _ in line.text][start:end]
        return Quotation(mend(normalise(raw[start:end])), (raw[start:end],), frozenset(pages))


def _as_recorded(text: str, at: Location) -> Quotation:
    return Quotation(text, (text, text.translate(_FULL_WIDTH)), frozenset([at.page]))
