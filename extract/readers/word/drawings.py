"""Pictures, shapes and embedded objects, described alike whether they are DrawingML or the older VML."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from extract.readers.appearance import VARIED, WHITE, Colour, colour
from extract.readers.word.colours import Palette
from extract.readers.word.parts import (
    Element,
    all_text,
    attribute,
    child,
    descendant,
    integer,
    local_name,
    tag,
)

_EMU = 12_700  # in a point
_POINTS = {"pt": 1, "in": 72, "cm": 28.35, "mm": 2.835, "pc": 12, "px": 0.75, "": 0.75}
_STROKES = re.compile(r"line|.*Connector\d|mathMultiply|mathMinus|noSmoking|flowChartSummingJunction")
_VML_STROKES = ("#_x0000_t20", "#_x0000_t32", "#_x0000_t33", "#_x0000_t34", "#_x0000_t123")
_VML_SHAPES = {"shape", "rect", "roundrect", "oval", "line", "polyline", "curve", "arc", "image"}

Kind = Literal["picture", "object", "diagram", "text", "lettering", "stroke", "patch", "frame", "hidden"]
Layer = Literal["inline", "beside", "over", "behind"]  # "beside": it floats, and text makes way for it


@dataclass(frozen=True, slots=True)
class Drawing:
    kind: Kind = "frame"
    name: str = ""
    layer: Layer = "inline"
    width: float = 0  # points
    height: float = 0
    top: float | None = 0  # below the top of its paragraph; None where it is placed on the page
    fill: Colour | None = None
    image: str = ""  # ids of relationships
    source: str = ""
    crop: tuple[float, ...] = (0, 0, 0, 0)  # the shares cut from the left, top, right and bottom
    is_icon: bool = False
    story: Element = None


def drawings(element: Element, palette: Palette) -> Iterator[Drawing]:
    if element.tag == tag("w:drawing"):
        for frame in element:
            yield from _modern(frame, palette)
    elif element.tag == tag("w:contentPart"):
        yield Drawing("stroke", "ink", "over", top=None)
    else:
        yield from _legacy(element)


def _modern(frame: Element, palette: Palette) -> Iterator[Drawing]:
    label, size, vertical = (child(frame, name) for name in ("wp:docPr", "wp:extent", "wp:positionV"))
    if attribute(label, "hidden") in ("1", "true"):
        yield Drawing("hidden", all_text(frame) or attribute(label, "name"))
        return
    layer: Layer = "inline" if frame.tag == tag("wp:inline") else "beside"
    if child(frame, "wp:wrapNone") is not None:
        layer = "behind" if attribute(frame, "behindDoc") in ("1", "true") else "over"
    offset = child(vertical, "wp:posOffset")
    follows_text = attribute(vertical, "relativeFrom") in ("paragraph", "line", "")
    whole = Drawing(
        name=attribute(label, "descr") or attribute(label, "name"),
        layer=layer,
        width=integer(attribute(size, "cx")) / _EMU,
        height=integer(attribute(size, "cy")) / _EMU,
        top=(0 if offset is None else integer(offset.text) / _EMU) if follows_text else None,
    )
    members = list(_members(child(frame, "a:graphic", "a:graphicData")))
    has_picture = False
    for member in members:
        found = _member(member, whole, palette)
        if has_picture and layer != "behind" and found.kind != "picture":
            found = replace(found, layer="over", top=None)  # drawn onto a picture of its group
        has_picture |= found.kind == "picture"
        yield found


def _members(holder: Element) -> Iterator[Element]:
    for each in () if holder is None else holder:
        kind = local_name(each)
        if kind in ("wgp", "grpSp", "wpc", "lockedCanvas"):
            yield from _members(each)
        elif not kind.endswith("Pr") and kind not in ("bg", "whole", "extLst"):
            yield each


def _member(member: Element, whole: Drawing, palette: Palette) -> Drawing:
    kind = local_name(member)
    if kind == "relIds":
        return replace(whole, kind="diagram", source=attribute(member, "r:dm"))
    if kind == "contentPart":
        return replace(whole, kind="stroke")
    if kind not in ("pic", "wsp"):
        return replace(whole, kind="object", source=attribute(member, "r:id"))
    shape, story = child(member, "wps:spPr"), child(member, "wps:txbx", "w:txbxContent")
    fill = _fill(member, palette)
    if story is not None:
        return replace(whole, kind="text", story=story, fill=fill)
    if (image := descendant(member, "a:blip")) is not None:
        cut = descendant(member, "a:srcRect")
        crop = tuple(integer(attribute(cut, side)) / 100_000 for side in "ltrb")
        link = attribute(image, "r:embed") or attribute(image, "r:link")
        return replace(whole, kind="picture", image=link, crop=crop, fill=VARIED)
    outline = attribute(child(shape, "a:prstGeom"), "prst")
    if not outline or _STROKES.fullmatch(outline):
        return replace(whole, kind="stroke")
    is_open = "Brac" in outline
    return replace(whole, kind="patch" if fill and not is_open else "frame", fill=None if is_open else fill)


def _fill(member: Element, palette: Palette) -> Colour | None:
    for each in () if (shape := child(member, "wps:spPr")) is None else shape:
        if (kind := local_name(each)).endswith("Fill"):
            return None if kind == "noFill" else palette.drawn(each) if kind == "solidFill" else VARIED
    styled = child(member, "wps:style", "a:fillRef")
    return palette.drawn(styled) if integer(attribute(styled, "idx")) else None


def _legacy(holder: Element, group: Drawing | None = None) -> Iterator[Drawing]:
    embedded = next(holder.iterchildren(tag("o:OLEObject"), tag("w:objectEmbed"), tag("w:control")), None)
    shapes = [each for each in holder if local_name(each) in (*_VML_SHAPES, "group")]
    if embedded is not None and not shapes:
        yield Drawing("object", attribute(embedded, "ProgID"), source=attribute(embedded, "r:id"))
    for shape in shapes:
        pairs = (each.partition(":") for each in attribute(shape, "style").split(";"))
        style = {name.strip(): value.strip() for name, _, value in pairs}
        if style.get("visibility") == "hidden":
            yield Drawing("hidden", all_text(shape) or attribute(shape, "id"))
            continue
        placed = group or _placed(shape, style)
        if local_name(shape) == "group":
            yield from _legacy(shape, placed)
        elif embedded is None:
            yield _legacy_shape(shape, placed)
        else:
            yield replace(
                _legacy_shape(shape, placed),
                kind="object",
                name=attribute(embedded, "ProgID") or attribute(embedded, "w:progId") or placed.name,
                source=attribute(embedded, "r:id"),
                is_icon=attribute(embedded, "DrawAspect") == "Icon",
            )


def _placed(shape: Element, style: dict[str, str]) -> Drawing:
    layer: Layer = "inline"
    if style.get("position") == "absolute":
        wraps = attribute(child(shape, "w10:wrap"), "type") not in ("", "none")
        layer = "beside" if wraps else "behind" if integer(style.get("z-index")) < 0 else "over"
    top = _length(style.get("margin-top", "")) + _length(style.get("top", ""))
    height = _length(style.get("height", ""))
    if local_name(shape) == "line":
        first, last = sorted(_length(attribute(shape, end).partition(",")[2]) for end in ("from", "to"))
        top, height = top + first, last - first
    follows_text = style.get("mso-position-vertical-relative", "text") in ("text", "line")
    name = attribute(shape, "alt") or attribute(child(shape, "v:imagedata"), "o:title")
    width = _length(style.get("width", ""))
    return Drawing(
        "frame", name or attribute(shape, "id"), layer, width, height, top if follows_text else None
    )


def _legacy_shape(shape: Element, placed: Drawing) -> Drawing:
    paint = child(shape, "v:fill")
    is_filled = attribute(shape, "filled") not in ("f", "false") and attribute(paint, "opacity") != "0"
    given = attribute(shape, "fillcolor")
    fill = ((colour(given) or VARIED) if given else WHITE) if is_filled else None
    if words := attribute(child(shape, "v:textpath"), "string"):
        return replace(placed, kind="lettering", name=words)
    if (story := child(shape, "v:textbox", "w:txbxContent")) is not None:
        return replace(placed, kind="text", story=story, fill=fill)
    if (image := child(shape, "v:imagedata")) is not None:
        crop = tuple(_share(attribute(image, f"crop{side}")) for side in ("left", "top", "right", "bottom"))
        link = attribute(image, "r:id") or attribute(image, "o:relid")
        return replace(placed, kind="picture", image=link, crop=crop, fill=VARIED)
    outline = attribute(shape, "type")
    if local_name(shape) in ("line", "polyline", "curve") or outline in _VML_STROKES or shape.get("path"):
        return replace(placed, kind="stroke")
    if re.fullmatch(r"#_x0000_t(?:8[5-8]|18[56])", outline):  # brackets and braces
        return placed
    return replace(placed, kind="patch" if fill else "frame", fill=fill)


def _length(text: str) -> float:
    found = re.fullmatch(r"(-?\d{0,9}\.?\d{1,9})([a-z]*)", text.strip())
    return float(found[1]) * _POINTS.get(found[2], 0) if found else 0


def _share(text: str) -> float:
    return integer(text[:-1]) / 65_536 if text.endswith("f") else _length(f"{text}pt")
