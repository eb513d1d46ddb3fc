"""Evidence: every place that a report cites, gathered into exhibits that show it in its document."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import Literal

from extract.readers.document import Box, Line
from extract.reading import Reading
from reports import excerpts, page_images
from reports.marked.layout import Picture, pages_of
from reports.site import DOCS
from tariffs.provenance import Location
from verify.result import Result

PAGES = "pages"
PAGES_A_JOB = 20

# In points. A line of text counts as LINE points high.
LINE = 14
GAP = 105  # between the places of one exhibit
TALLEST = 320
ABOVE, BELOW = 62, 22  # lines this near are shown too; headings stand above
CLEARANCE, SIDE = 3, 12
NARROWEST = 420

MOST_PLACES = 16
SAMPLE = 20  # characters on a page that are looked for in its picture

_JAPANESE = re.compile("[ぁ-んァ-ン一-龥]")


@dataclass(frozen=True, slots=True)
class Crop:
    """A window onto a page's picture."""

    file: str
    page: Box
    window: Box

    @property
    def aspect(self) -> float:
        left, top, right, bottom = self.window
        return round((right - left) / (bottom - top), 4)

    def placing(self, box: Box) -> str:
        """The CSS that puts a box of the page in its place in the window."""
        left, top, right, bottom = self.window
        width, height = right - left, bottom - top
        return (
            f"left:{(box[0] - left) / width:.2%};top:{(box[1] - top) / height:.2%};"
            f"width:{(box[2] - box[0]) / width:.2%};height:{(box[3] - box[1]) / height:.2%}"
        )


@dataclass(frozen=True, slots=True)
class Exhibit:
    """Places that lie close together. `kind` says how they are shown, or why they cannot be."""

    kind: Literal["picture", "lines", "undrawn", "data", "nowhere"]
    places: list[Location]
    crop: Crop | None = None
    rows: Sequence[excerpts.Row] = ()

    @property
    def clauses(self) -> list[str]:
        return list(dict.fromkeys(at.clause for at in self.places if at.clause))


class Original:
    """One input file, as far as it can be shown."""

    def __init__(self, reading: Reading | None) -> None:
        self.path = reading.path if reading else None
        self.document = reading.outline.document if reading and reading.outline else None
        self._sizes: dict[Path, tuple[float, float]] = {}

    def size(self, picture: Path) -> tuple[float, float]:
        if picture not in self._sizes:
            self._sizes[picture] = page_images.size_in_points(picture)
        return self._sizes[picture]

    @cached_property
    def rows(self) -> dict[int | None, list[list[Line]]]:
        return excerpts.rows_by_page(self.document) if self.document else {}

    def lines(self, page: int) -> list[Line]:
        return [line for row in self.rows.get(page, []) for line in row if line.box]

    def exhibit(self, places: list[Location], pictures: Path) -> Exhibit:
        page = places[0].page
        if not self.document:
            return Exhibit("data", places)
        if page and (file := pictures / _picture_name(self.document.sha256, page)).exists():
            return Exhibit("picture", places, self._crop(file, page, [at.box for at in places if at.box]))
        rows = excerpts.excerpt(self.rows.get(page, []), places)
        return Exhibit("undrawn" if page else "lines" if rows else "nowhere", places, rows=rows)

    def _crop(self, file: Path, page: int, boxes: list[Box]) -> Crop:
        """As wide as the page's text, and cut between lines. A place with no box shows the whole page."""
        width, height = self.size(file)
        whole = (0.0, 0.0, width, height)
        if not boxes:
            return Crop(file.name, whole, whole)
        lines = [line.box for line in self.lines(page) if line.box] + boxes
        first, last = min(box[1] for box in boxes), max(box[3] for box in boxes)
        near = [box for box in lines if first - ABOVE < box[3] and box[1] < last + BELOW]
        top, bottom = min(box[1] for box in near) - CLEARANCE, max(box[3] for box in near) + CLEARANCE
        left = max(0, min(min(box[0], width - box[2]) for box in lines) - SIDE)
        left = min(left, max(0, (width - NARROWEST) / 2))
        return Crop(file.name, whole, (left, max(0, top), width - left, bottom))


Shown = tuple[Original, int, str]  # a page, with the hash of its file


class Evidence:
    """The places of one tariff: its fields, its ledger and its results."""

    def __init__(self, reading: Reading, results: Iterable[Result], folder: Path) -> None:
        """`folder` is the draft's, where the pictures of the pages are put."""
        provenance = reading.tariff.provenance
        cited = [
            *provenance.fields.values(),
            *(item.location for item in provenance.set_aside),
            *(at for item in provenance.unread for at in item.locations),
            *(item.location for item in provenance.unreviewed),
            *(item.location for item in provenance.confirmations if item.location),
            *(item.location for item in provenance.occasional),
            *(item.location for item in provenance.unseen),
            *(at for result in results for at in result.locations),
        ]
        places = sorted((at for at in dict.fromkeys(cited) if at.page or at.line), key=_reading_order)
        self.anchors = {at: f"at-{number}" for number, at in enumerate(places, 1)}
        self._originals = (Original(reading), Original(reading.general), Original(None))
        self._reading, self._pictures = reading, folder / DOCS / PAGES
        self._exhibits: dict[tuple[Location, ...], list[Exhibit]] = {}  # the second language asks again

    def original(self, at: Location) -> Original:
        return self._originals[min(at.document, 2)]

    def pages(self) -> Iterator[Shown]:
        """Each page of its own PDF, and each that is cited of its general terms."""
        own = ((0, page) for page in pages_of(self._reading))
        for index, page in dict.fromkeys((*own, *((at.document, at.page) for at in self.anchors))):
            original = self._originals[min(index, 2)]
            if page and original.document:
                yield original, page, original.document.sha256

    def picture_files(self) -> list[str]:
        """Those that it would show, drawn or not, by their names in the site."""
        return [f"{PAGES}/{_picture_name(sha256, page)}" for _, page, sha256 in self.pages()]

    def own_pictures(self, root: str) -> dict[int, Picture]:
        own = ((page, sha256) for original, page, sha256 in self.pages() if original is self._originals[0])
        files = ((page, self._pictures / _picture_name(sha256, page)) for page, sha256 in own)
        return {
            page: Picture(f"{root}{PAGES}/{file.name}", *self._originals[0].size(file))
            for page, file in files
            if file.exists()
        }

    def exhibits(self, places: Iterable[Location]) -> list[Exhibit]:
        if (asked := tuple(places)) not in self._exhibits:
            self._exhibits[asked] = self._exhibits_of(asked)
        return self._exhibits[asked]

    def _exhibits_of(self, places: Iterable[Location]) -> list[Exhibit]:
        groups: list[list[Location]] = []
        for at in sorted((at for at in dict.fromkeys(places) if at in self.anchors), key=_reading_order):
            if groups and _belongs(at, groups[-1]):
                groups[-1].append(at)
            else:
                groups.append([at])
        return [self.original(group[0]).exhibit(group, self._pictures) for group in groups]


def _top(at: Location) -> float:
    return at.box[1] if at.box else LINE * (at.line or 0)


def _reading_order(at: Location) -> tuple[float, ...]:
    return at.document, at.page or 0, _top(at), at.box[0] if at.box else 0


def _belongs(at: Location, group: list[Location]) -> bool:
    first, last = group[0], group[-1]
    if (at.document, at.page, bool(at.box)) != (first.document, first.page, bool(first.box)):
        return False
    has_room = len(group) < MOST_PLACES and _top(at) - _top(first) <= TALLEST
    return _top(at) == _top(last) or (has_room and _top(at) - _top(last) <= GAP)


def _picture_name(sha256: str, page: int) -> str:
    return f"{sha256[:16]}-{page}.png"


Drawing = Callable[[], dict[str, bytes]]  # gives pictures by their names in the site


def drawings(shown: Iterable[Shown], is_there: Callable[[str], bool]) -> list[Drawing]:
    """The jobs that draw each page once, but for those whose picture `is_there` already."""
    lacking: dict[str, tuple[Path, dict[int, list[Line]]]] = {}
    for original, page, sha256 in shown:
        if not is_there(f"{PAGES}/{_picture_name(sha256, page)}") and original.path:
            lacking.setdefault(sha256, (original.path, {}))[1].setdefault(page, original.lines(page))
    return [
        partial(_draw, path, sha256, dict(list(pages.items())[start : start + PAGES_A_JOB]))
        for sha256, (path, pages) in lacking.items()
        for start in range(0, len(pages), PAGES_A_JOB)
    ]


def own_pages(reading: Reading) -> list[Shown]:
    """Those that are shown whatever the checks find."""
    original = Original(reading)
    return [(original, page, original.document.sha256) for page in pages_of(reading) if original.document]


def _draw(path: Path, sha256: str, pages: dict[int, list[Line]]) -> dict[str, bytes]:
    job = page_images.Job(path, sha256, {page: _sample(lines) for page, lines in pages.items()})
    return {f"{PAGES}/{_picture_name(sha256, page)}": png for page, png in page_images.draw(job).items()}


def _sample(lines: list[Line]) -> list[Box]:
    letters = [(line, at) for line in lines for at in _JAPANESE.finditer(line.text)]
    boxes = (line.box_of(*at.span()) for line, at in letters[:: len(letters) // SAMPLE + 1] if not line.ocr)
    return [box for box in boxes if box]
