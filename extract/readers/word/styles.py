"""The formatting in force on a run, through the defaults and the table, paragraph and character styles."""

from typing import NamedTuple

from extract.readers.appearance import BLACK, WHITE, Colour, blends, colour
from extract.readers.word.colours import Palette
from extract.readers.word.parts import (
    VAL,
    Element,
    Part,
    attribute,
    child,
    integer,
    is_on,
    related_root,
    tag,
    value_of,
)
from tariffs.page_kinds import LeftOutReason

_SMALLEST = 6  # half points
_NARROWEST = 15  # per cent of a character's width
_USUAL_SIZE = 20

Properties = dict[str, Element]  # by tag


class Ground(NamedTuple):
    """What text stands on."""

    colour: Colour = WHITE
    table_formats: tuple[Element, ...] = ()  # the parts of a table's style that apply, weakest first
    lost: LeftOutReason | None = None  # why nothing here is seen


class Look(NamedTuple):
    lost: LeftOutReason | None
    size: int  # half points
    position: int  # half points above the baseline
    is_superscript: bool
    font: str


def _by_tag(*holders: Element) -> Properties:
    return {each.tag: each for holder in holders if holder is not None for each in holder}


class Styles:
    def __init__(self, main: Part) -> None:
        self.palette = Palette(main)
        root = related_root(main, "styles")
        styles = [] if root is None else list(root.iterchildren(tag("w:style")))
        self._styles = {attribute(each, "w:styleId"): each for each in styles}
        self._usual = {
            attribute(each, "w:type"): attribute(each, "w:styleId")
            for each in styles
            if attribute(each, "w:default") in ("1", "true", "on")
        }
        self._defaults = _by_tag(child(root, "w:docDefaults", "w:rPrDefault", "w:rPr"))
        self._merged: dict[tuple[str, str], Properties] = {}
        self._formats: dict[tuple[str, ...], tuple[Element, ...]] = {}
        self._looks: dict[object, Look] = {}

    def chain(self, name: str) -> list[Element]:
        """A style and those that it is based on, nearest first."""
        found: list[Element] = []
        while (style := self._styles.get(name)) is not None and style not in found:
            found.append(style)
            name = value_of(style, "w:basedOn") or ""
        return found

    def name_of(self, properties: Element, kind: str = "paragraph") -> str:
        name = value_of(properties, "w:pStyle" if kind == "paragraph" else "w:tblStyle") or ""
        return name if name in self._styles else self._usual.get(kind, "")

    def _of_style(self, name: str, holder: str) -> Properties:
        if (name, holder) not in self._merged:
            self._merged[name, holder] = _by_tag(*(child(s, holder) for s in reversed(self.chain(name))))
        return self._merged[name, holder]

    def of_paragraph(self, properties: Element, style: str, name: str) -> Element:
        own = child(properties, name)
        return self._of_style(style, "w:pPr").get(tag(name)) if own is None else own

    def table_formats(self, style: str, regions: list[str]) -> tuple[Element, ...]:
        key = (style, *regions)
        if key not in self._formats:
            chain = self.chain(style)[::-1]
            parts = [part for each in chain for part in each.iterchildren(tag("w:tblStylePr"))]
            own = (part for region in regions for part in parts if attribute(part, "w:type") == region)
            self._formats[key] = (*chain, *own)
        return self._formats[key]

    def shaded(self, ground: Ground, *shadings: Element) -> Ground:
        """The ground under the first of these that is given."""
        given = next((each for each in shadings if each is not None), None)
        fill = self.palette.shading(given)
        return ground._replace(colour=fill) if fill else ground

    def look(self, properties: Element, paragraph_style: str, ground: Ground) -> Look:
        own = () if properties is None else tuple((e.tag, *e.items(), *e) for e in properties)
        key = (own, paragraph_style, ground)
        if key not in self._looks:
            self._looks[key] = self._look(properties, paragraph_style, ground)
        return self._looks[key]

    def _look(self, properties: Element, paragraph_style: str, ground: Ground) -> Look:
        own = _by_tag(properties)
        levels = (
            _by_tag(*(child(each, "w:rPr") for each in ground.table_formats)),
            self._of_style(paragraph_style, "w:rPr"),
            self._of_style(value_of(properties, "w:rStyle") or "", "w:rPr"),
        )
        merged = self._defaults | levels[0] | levels[1] | levels[2] | own

        def toggled(name: str) -> bool:
            """Each kind of style that sets such a property reverses it. Direct formatting is final."""
            if tag(name) in own:
                return is_on(own[tag(name)])
            reversals = sum(is_on(level.get(tag(name))) for level in levels)
            return is_on(self._defaults.get(tag(name))) or reversals % 2 == 1

        def value(name: str) -> str:
            return str(merged[tag(name)].get(VAL, "")) if tag(name) in merged else ""

        size = integer(value("w:sz"), _USUAL_SIZE)
        lost = ground.lost
        if toggled("w:vanish") or is_on(merged.get(tag("w:specVanish"))):
            lost = lost or "hidden"
        elif toggled("w:strike") or is_on(merged.get(tag("w:dstrike"))):
            lost = lost or "struck"
        elif size < _SMALLEST or integer(value("w:w").rstrip("%"), 100) < _NARROWEST:
            lost = lost or "invisible"
        return Look(
            lost or self._lost_in_colour(merged, ground),
            size,
            integer(value("w:position")),
            value("w:vertAlign") == "superscript",
            attribute(merged.get(tag("w:rFonts")), "w:ascii"),
        )

    def _lost_in_colour(self, merged: Properties, ground: Ground) -> LeftOutReason | None:
        outline = merged.get(tag("w14:textOutline"))
        if is_on(merged.get(tag("w:outline"))) or child(outline, "w14:solidFill") is not None:
            return None
        ink = self.palette.ink(merged.get(tag("w:color")))
        if (fill := merged.get(tag("w14:textFill"))) is not None:
            if child(fill, "w14:gradFill") is not None:
                return None
            solid = child(fill, "w14:solidFill")
            if solid is None or (ink := self.palette.drawn(solid)) is None:
                return "invisible"
        if highlight := colour(attribute(merged.get(tag("w:highlight")), "w:val")):
            return "covered" if blends(ink or BLACK, highlight) else None
        # The automatic colour turns white on dark shading, though not on a dark highlight.
        beneath = self.palette.shading(merged.get(tag("w:shd"))) or ground.colour
        return "white" if ink and blends(ink, beneath) else None
