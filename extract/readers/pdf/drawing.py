"""A page's rules, however they are made, and its pictures."""

from extract.readers.document import Box
from extract.readers.pdf.objects import LEVEL, THICKEST_RULE, Objects, Shape, is_thin
from extract.readers.pdf.opening import within
from extract.readers.pdf.sheet import Rule, Sheet, overlap


def add_drawing(objects: Objects, sheet: Sheet) -> None:
    drawing = _Drawing(sheet)
    for shape in objects.shapes:
        drawing.add_shape(shape)
    for picture in objects.pictures:
        if not picture.is_shading:
            if is_thin(picture.box):  # Word draws dotted rules as images
                drawing.add_rule(picture.box)
            sheet.pictures.append(picture.box)
    # A white line is a rule only where it shows.
    within("drawing", len(drawing.white_lines) * len(drawing.shading) / 100)
    for box in drawing.white_lines:
        if any(overlap(grown(box, LEVEL), shade) for shade in drawing.shading):
            drawing.add_rule(box)


def areas_of(shape: Shape) -> list[Box]:
    """What it fills, other than rules."""
    areas = [box for box in shape.boxes if not is_thin(box)] if shape.fill else []
    return [] if not shape.is_curved and _is_border(areas) else areas


def grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def _is_border(areas: list[Box]) -> bool:
    """One drawn as the space between two rectangles."""
    return len(areas) == 2 and all(abs(a - b) <= THICKEST_RULE for a, b in zip(*areas, strict=True))


class _Drawing:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.white_lines: list[Box] = []
        self.shading: list[Box] = []

    def add_rule(self, box: Box) -> None:
        left, top, right, bottom = box
        # A dot may belong to a dotted rule in either direction.
        if right - left >= (bottom - top) / 2:
            self.sheet.horizontals.append(Rule((top + bottom) / 2, left, right))
        if bottom - top >= (right - left) / 2:
            self.sheet.verticals.append(Rule((left + right) / 2, top, bottom))

    def add_shape(self, shape: Shape) -> None:
        if shape.stroke:
            self._add_lines(shape.sides, shape.stroke.is_white)
        if shape.fill:
            white = shape.fill.is_white
            areas = [box for box in shape.boxes if not is_thin(box)]
            if shape.is_curved and areas:
                self.sheet.outlines += areas
            elif _is_border(areas):
                self._add_lines(shape.sides, white)
            else:
                self._add_lines([box for box in shape.boxes if is_thin(box)], white)
                self.shading += [] if white else areas

    def _add_lines(self, boxes: list[Box], white: bool) -> None:
        if white:
            self.white_lines += boxes
        else:
            for box in boxes:
                self.add_rule(box)
