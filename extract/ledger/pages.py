"""The page ledger: what the reader left out, and the marks that may change what the text says."""

from collections.abc import Iterator

from extract.language.phrases import words_of
from extract.readers.document import BrokenOcr, Document, LeftOut, Line, Mark, Obstacle
from extract.structure.sentence import Sentence
from extract.text.normalise import normalise
from extract.text.passage import rounded_box
from tariffs.page_kinds import UNREAD_MARKS
from tariffs.provenance import Location, Omission, Provenance, Unread, Unreviewed, Wording

_BESIDE = 24  # points above or below a line within which a mark is about it
_QUOTED = 120  # characters kept of a text that was left out


def unread_pages(document: Document) -> list[Unread]:
    """One item for each cause."""
    pages: dict[Obstacle, list[Location]] = {}
    for page, obstacle in document.unread_pages.items():
        pages.setdefault(obstacle, []).append(Location(page=page))
    return [
        Unread(reason="page", kind="broken-ocr", cause=obstacle.cause, locations=places)
        if isinstance(obstacle, BrokenOcr)
        else Unread(reason="page", kind=None if obstacle == "no-text" else obstacle, locations=places)
        for obstacle, places in pages.items()
    ]


def close_pages(document: Document, sentences: list[Sentence], provenance: Provenance) -> Provenance:
    left_out, to_review = list(document.left_out), []
    for mark in document.marks:
        near = [each for each in sentences if any(_is_beside(mark, line) for line in _lines(each))]
        bearing = [each for each in near if each.role == "monthly"]
        if mark.kind in UNREAD_MARKS or bearing or _speaks_of_a_bill(mark):
            clause = next((each.locate().clause for each in bearing or near), None)
            at = Location(clause=clause, page=mark.page, line=mark.number, box=rounded_box(mark.box))
            wording = Wording(text=normalise(mark.text))
            to_review.append(Unreviewed(sentence=wording, location=at, mark=mark.kind))
        else:
            left_out.append(LeftOut("remark", mark.text, mark.page, mark.number, mark.box))
    return provenance.model_copy(
        update={"unreviewed": [*provenance.unreviewed, *to_review], "left_out": list(_omissions(left_out))}
    )


def _lines(sentence: Sentence) -> Iterator[Line]:
    return (line for span in sentence.passage.spans for line in span.paragraph.lines)


def _is_beside(mark: Mark, line: Line) -> bool:
    if mark.box and line.box and line.page == mark.page:
        return mark.box[1] - _BESIDE < line.box[3] and line.box[1] < mark.box[3] + _BESIDE
    return mark.number is not None and mark.number == line.number


def _speaks_of_a_bill(mark: Mark) -> bool:
    return words_of(mark.text).has("TERM FIGURE OPERATION ROUNDING")


def _omissions(left_out: list[LeftOut]) -> Iterator[Omission]:
    """What recurs, as a watermark does on every page, is one entry at its first place."""
    same: dict[tuple[str, str], list[LeftOut]] = {}
    for each in left_out:
        same.setdefault((each.reason, "" if each.reason == "furniture" else each.text), []).append(each)
    for first, *others in same.values():
        text = first.text if len(first.text) <= _QUOTED else f"{first.text[:_QUOTED]}…"
        at = Location(text=text or None, page=first.page, line=first.number, box=rounded_box(first.box))
        yield Omission(reason=first.reason, count=1 + len(others), location=at)
