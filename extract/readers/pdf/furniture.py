"""Removing page numbers and running heads."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from extract.readers.document import LeftOut
from extract.readers.pdf.grid import Grid
from extract.readers.pdf.page import Page
from extract.readers.pdf.rows import Row
from extract.readers.pdf.shapes import PRICE

MARGIN = 0.13  # the share of the page's height, at the top and at the bottom
DEEPEST = 3  # rows
APART = 1.0  # font sizes of white space between a running head and the body
SMALL = 0.92  # of the body size
DRIFT = 8  # points by which a running head moves between pages, as on a scan
USUAL = 3  # pages on which a head must stand, unless it is on more than half

_DASH = "[-‐‑–—―−－ー一~～]"
_NUMERAL = r"(?:\d{1,4}|[ivx]{1,5}|[ⅰ-ⅻ])"
# - 3 - or 3/12 or 3ページ or Page 3 of 12
_PAGE_LABEL = re.compile(
    rf"{_DASH}{_NUMERAL}{_DASH}|\d{{1,4}}[/／]\d{{1,4}}(?:ページ|頁)?|\d{{1,4}}(?:ページ|頁)|(?:p\.?|page)\d+(?:of\d+|/\d+)?",
    re.IGNORECASE,
)
_BARE_NUMBER = re.compile(rf"(?:{_DASH}|[(（\[<])?(\d{{1,4}})(?:{_DASH}|[)）\]>])?")
# What gives the figures below it their meaning: 料金表A or 別表第2 or (税込) or 冬期
_CAPTION = re.compile(
    r"^\W*(?:料[金⾦]表.{0,2}|別表.{0,3}|.{1,4}期)\W*$|料[金⾦]表[A-ZＡ-Ｚ]|税[込抜別]|消費税|単位[:：]"
)
_NAMES_DOCUMENT = re.compile(r"会社|[(（]株[)）]|㈱|組合|[局市町]|\d年")


def remove_furniture(pages: list[Page]) -> list[LeftOut]:
    removed: list[LeftOut] = []
    sizes = [item.size for page in pages for item in page.items if isinstance(item, Row)]
    if not sizes:
        return removed
    body = median(sizes)
    candidates = [(page, *found) for page in pages for found in _outer_rows(page, body)]
    offsets = Counter(offset for _, row, _ in candidates if (offset := _offset(row)) is not None)
    places: dict[str, list[Row]] = defaultdict(list)
    for _, row, apart in candidates:
        if apart and not PRICE.search(row.text) and not _CAPTION.search(row.text):
            for key in _keys(row):
                places[key].append(row)
    heads = set()
    for rows in places.values():
        usual = median(row.box[1] for row in rows)
        same = [row for row in rows if abs(row.box[1] - usual) <= DRIFT]
        if len(same) >= min(USUAL, max(2, len(pages) // 2 + 1)):
            heads |= {id(row) for row in same if not _is_cover_text(row, body)}
    for page, row, apart in candidates:
        offset = _offset(row)
        numbered = offset is not None and (offset == 0 or offsets[offset] > 1 or (apart and -3 <= offset < 0))
        if id(row) in heads or numbered or _PAGE_LABEL.fullmatch(_compact(row)):
            page.items = [item for item in page.items if item is not row]
            removed.append(LeftOut("furniture", row.text, page.number, box=page.to_view.box(row.box)))
    return removed


def _outer_rows(page: Page, body: float) -> Iterator[tuple[Row, bool]]:
    """The rows in the top and bottom margins, and whether each is set apart from the body."""
    downward = sorted(page.items, key=lambda item: item.box[1])
    for items in (downward, downward[::-1]):
        outer = []
        apart = 0
        for index, item in enumerate(items[:DEEPEST]):
            depth = item.box[1] if items is downward else page.height - item.box[3]
            if not isinstance(item, Row) or depth > MARGIN * page.height:
                break
            outer.append(item)
            inner = items[index + 1].box if index + 1 < len(items) else (0, page.height / 2) * 2
            gap = max(inner[1] - item.box[3], item.box[1] - inner[3])
            if not apart and (gap > APART * body + _leading(items[index + 1 : index + 6])):
                apart = index + 1
        for index, row in enumerate(outer):
            yield row, index < apart or row.size < SMALL * body


def _leading(items: list[Row | Grid]) -> float:
    """Half the least white space between neighbours, so that loosely set text does not look set apart."""
    gaps = [max(a.box[1] - b.box[3], b.box[1] - a.box[3]) for a, b in pairwise(items)]
    return max(0, min(gaps, default=0)) / 2


def _compact(row: Row) -> str:
    return "".join(row.text.split())


def _offset(row: Row) -> int | None:
    """For a row that is one number, how far it is from the page's place in the file."""
    match = _BARE_NUMBER.fullmatch(_compact(row)) if len(row.pieces) == 1 else None
    return int(match[1]) - row.page if match else None


def _keys(row: Row) -> set[str]:
    """The text as it stands, and with a number at either end counted from the page's."""
    text = row.text.replace(" ", "")
    numbers = list(re.finditer(r"\d{1,4}", text))
    return {text} | {
        f"{text[: number.start()]}<{int(number[0]) - row.page}>{text[number.end() :]}"
        for number in numbers[:1] + numbers[-2:]
    }


def _is_cover_text(row: Row, body: float) -> bool:
    """The first page keeps a head that may be the only statement of the title, the issuer or the date."""
    return row.page == 1 and (row.size > body / SMALL or _NAMES_DOCUMENT.search(row.text) is not None)
