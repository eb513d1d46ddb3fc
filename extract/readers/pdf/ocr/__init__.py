"""Reading the image of a page into a Sheet. Needs the `ocr` extra."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from statistics import median

import numpy as np
import pypdfium2 as pdfium

from extract.readers.document import Box
from extract.readers.pdf.ocr.image import Image, Window, cleaned, skew, take_rules, turned
from extract.readers.pdf.ocr.models import Models, Reading
from extract.readers.pdf.ocr.spelling import counted_on, figures, mended
from extract.readers.pdf.ocr.windows import crop, leaves_ink_unread, spaces, text_windows
from extract.readers.pdf.pictures import render
from extract.readers.pdf.sheet import Matrix, Rule, Run, Sheet

SCALE = 200 / 72  # pixels a point
MOST_PIXELS = 12_000_000

# Probabilities that the model gives.
SURE = 0.8  # of every character of a figure
LEGIBLE = 0.75  # on average over a page
SPECK = 0.7  # below this, one or two characters on their own are dirt

FIRST_LOOK = (0.25, 1.0)  # margin in line heights, and stretch
SECOND_LOOK = (0.12, 1.3)
ORIENTATION_SAMPLE = 4
LARGER = 1.3  # times the usual height of a line
BEARING = 0.1  # font sizes between a character's ink and the side of its square
INK_HEIGHT = 0.92  # of the font size, for Japanese characters

# The ink of a bracket or a stop fills only half of its square.
_BLANK_BEFORE = re.compile(r"[「【・]|\((?!\d)")
_BLANK_AFTER = re.compile(r"(?:[」】、。・]|(?<![\d円])\))$")
_WITHIN_FIGURE = re.compile(r"[\d,.]{2}")
_FIGURE = re.compile(r"\d(?:[\d,.]*\d)?")


def read_areas(page: pdfium.PdfPage, sheet: Sheet, areas: list[Box], models: Models) -> Sheet | None:
    """The sheet with the areas read, or None if one of them is illegible."""
    scale = min(SCALE, (MOST_PIXELS / (sheet.width * sheet.height)) ** 0.5)
    is_page = areas == [sheet.box]
    image = np.asarray(render(page, sheet, scale, without_text=not is_page))
    if is_page:
        return _read(image, scale, sheet, models, upright=False)
    for area in areas:
        left, top, right, bottom = (max(0, round(side * scale)) for side in area)
        part = _read(image[top:bottom, left:right], scale, sheet, models, upright=True)
        if part is None:
            return None
        _paste(part, sheet, left / scale, top / scale)
    return sheet


def _read(image: Image, scale: float, source: Sheet, models: Models, *, upright: bool) -> Sheet | None:
    original = cleaned(image)
    angle = skew(original)
    for _ in range(3):  # as it lies, then on its side, then the other way up
        image, to_original = turned(original, angle)
        horizontals, verticals = take_rules(image, scale)
        found = models.detect(image)
        sideways = sum(bottom - top for _, top, _, bottom in found) > sum(
            right - left for left, _, right, _ in found
        )
        if upright or not (sideways or _is_upside_down(image, found, models)):
            break
        angle += 90 if sideways else 180
    else:
        return None
    windows = text_windows(image, found, verticals)
    readings = [models.recognise(crop(image, window, *FIRST_LOOK)) for window in windows]
    sureness = [chance for reading in readings for chance in reading.chances]
    if sureness and np.mean(sureness) < LEGIBLE:
        return None
    to_source = Matrix(scale, 0, 0, scale).then(to_original).then(Matrix(1 / scale, 0, 0, 1 / scale))
    height, width = image.shape
    sheet = Sheet(source.number, width / scale, height / scale, to_source.then(source.to_view))
    sheet.horizontals, sheet.verticals = (
        [Rule(*(x / scale for x in rule)) for rule in rules] for rules in (horizontals, verticals)
    )
    usual = median(window[3] - window[1] for window in windows) if windows else 0
    for window, reading in zip(windows, readings, strict=True):
        if reading.text.strip() and (
            len(reading.text) > 2 or min(reading.chances) > SPECK or figures(reading.text)
        ):
            doubtful = _is_doubtful(image, window, reading, models)
            sheet.runs += _runs(image, window, reading, usual, scale, doubtful)
    sheet.runs.sort(key=lambda run: run.middle)
    for run, text in zip(sheet.runs, counted_on([run.text for run in sheet.runs]), strict=True):
        run.text = text
    return sheet


def _is_upside_down(image: Image, windows: list[Window], models: Models) -> bool:
    def legibility(flip: int) -> float:
        return sum(
            sum(chance**4 for chance in models.recognise(np.rot90(crop(image, window, 0, 1), flip)).chances)
            for window in sorted(windows, key=lambda window: window[0] - window[2])[:ORIENTATION_SAMPLE]
        )

    return legibility(2) > legibility(0)


def _is_doubtful(image: Image, window: Window, reading: Reading, models: Models) -> bool:
    """Whether the model is unsure of a figure, or reads it otherwise from another crop."""
    text, guessed = mended(reading.text)
    if not figures(text):
        return False
    unsure = any(
        chance < SURE
        for figure in _FIGURE.finditer(text)
        for character, chance in zip(figure[0], reading.chances[figure.start() :], strict=False)
        if character.isdecimal()
    )
    centres = _centres(window, reading)
    skipped = any(
        leaves_ink_unread(
            image,
            window,
            centres[start] if start else None,
            centres[end - 1] if end < len(text) else None,
            end - start,
        )
        for start, end in (figure.span() for figure in _FIGURE.finditer(text))
    )
    again, _ = mended(models.recognise(crop(image, window, *SECOND_LOOK)).text)
    return guessed or unsure or skipped or figures(again) != figures(text)


def _centres(window: Window, reading: Reading) -> list[float]:
    left, top, right, bottom = window
    margin = FIRST_LOOK[0] * (bottom - top)
    return [left - margin + place * (right - left + 2 * margin) for place in reading.places]


def _runs(
    image: Image, window: Window, reading: Reading, usual: float, scale: float, doubtful: bool
) -> Iterator[Run]:
    """One run for each word. Ink gives no font size, so text near the usual height is given that size."""
    left, top, right, bottom = window
    size = (bottom - top if bottom - top > LARGER * usual else usual) / INK_HEIGHT
    text, _ = mended(reading.text)
    centres = _centres(window, reading)
    between = np.clip(np.add(centres[:-1], centres[1:]) / 2, left, right).tolist()
    lefts = [left - size / 2 * bool(_BLANK_BEFORE.match(text)), *between]
    rights = [*between, right + size / 2 * bool(_BLANK_AFTER.search(text))]
    spaced = {space.end() for space in re.finditer(" ", text)}
    starts = {0, *spaced}
    for start, end in spaces(image, window):
        place = bisect_left(centres, (start + end) / 2)
        head, tail = text[:place].rstrip(), text[place:].lstrip()
        if not head or not tail or _BLANK_AFTER.search(head) or _BLANK_BEFORE.match(tail):
            continue
        after = len(text) - len(tail)
        if after in spaced or not _WITHIN_FIGURE.fullmatch(head[-1] + tail[0]):
            starts.add(after)
            spaced.discard(after)
            rights[len(head) - 1], lefts[after] = start + BEARING * size, end - BEARING * size
    top_and_bottom = ((top + bottom - size) / 2 / scale, (top + bottom + size) / 2 / scale)
    for start, end in pairwise([*sorted(starts), len(text)]):
        if word := text[start:end].rstrip():
            word_lefts, word_rights = (
                [x / scale for x in side[start : start + len(word)]] for side in (lefts, rights)
            )
            yield Run(
                word, word_lefts, word_rights, *top_and_bottom, start in spaced, ocr=True, doubtful=doubtful
            )


def _paste(part: Sheet, sheet: Sheet, x: float, y: float) -> None:
    """Add what was read in a picture to its page. Straightening enlarged the picture evenly on all sides."""
    centre = part.to_view.then(sheet.to_view.inverse()).point(part.width / 2, part.height / 2)
    x, y = x + centre[0] - part.width / 2, y + centre[1] - part.height / 2
    for run in part.runs:
        run.lefts, run.rights = [left + x for left in run.lefts], [right + x for right in run.rights]
        run.top, run.bottom = run.top + y, run.bottom + y
    sheet.runs += part.runs
    sheet.horizontals += [Rule(at + y, start + x, end + x) for at, start, end in part.horizontals]
    sheet.verticals += [Rule(at + x, start + y, end + y) for at, start, end in part.verticals]
