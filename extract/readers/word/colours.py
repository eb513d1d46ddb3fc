"""Colours as Word gives them: in hexadecimal, by name, or from the theme."""

import re
from functools import cached_property

from extract.readers.appearance import BLACK, VARIED, WHITE, Colour, colour
from extract.readers.word.parts import (
    Element,
    Part,
    attribute,
    child,
    descendant,
    integer,
    local_name,
    related_root,
)

_SLOTS = {"background": "lt", "bg": "lt", "light": "lt", "text": "dk", "tx": "dk", "dark": "dk"}
_WHOLE = 100_000  # DrawingML's 100%


def _mixed(first: Colour, second: Colour, share: float) -> Colour:
    red, green, blue = (round(a * share + b * (1 - share)) for a, b in zip(first, second, strict=True))
    return red, green, blue


class Palette:
    def __init__(self, main: Part) -> None:
        self._main = main

    @cached_property
    def _theme(self) -> dict[str, Colour | None]:
        theme = related_root(self._main, "theme")
        scheme = None if theme is None else descendant(theme, "a:clrScheme")
        slots = () if scheme is None else (slot for slot in scheme if len(slot))
        own = {local_name(s): colour(s[0].get("lastClr") or s[0].get("val", "")) for s in slots}
        return {"lt1": WHITE, "dk1": BLACK, **own}

    def _themed(self, name: str) -> Colour | None:
        return self._theme.get(_SLOTS.get(name[:-1], name[:-1]) + name[-1:]) if name else None

    def _given(self, element: Element, plain: str, themed: str, prefix: str) -> Colour | None:
        found = self._themed(attribute(element, themed))
        if found is None:
            return colour(attribute(element, plain))
        for change, towards in (("Tint", WHITE), ("Shade", BLACK)):
            if re.fullmatch("[0-9A-Fa-f]{2}", share := attribute(element, prefix + change)):
                found = _mixed(found, towards, int(share, 16) / 255)
        return found

    def ink(self, element: Element, plain: str = "w:val") -> Colour | None:
        """None for the automatic colour."""
        return None if element is None else self._given(element, plain, "w:themeColor", "w:theme")

    def shading(self, element: Element) -> Colour | None:
        """None where what is beneath shows through."""
        pattern = attribute(element, "w:val")
        if element is None or pattern == "nil":
            return None
        fill = self._given(element, "w:fill", "w:themeFill", "w:themeFill")
        if pattern in ("clear", ""):
            return fill
        if pattern != "solid" and not pattern.startswith("pct"):
            return VARIED
        share = integer(pattern[3:], 100) / 100
        return _mixed(self.ink(element, "w:color") or BLACK, fill or WHITE, share)

    def drawn(self, holder: Element) -> Colour | None:
        """The colour in a DrawingML fill; None if it is nearly transparent."""
        if not len(holder):
            return VARIED
        source = holder[0]
        name = source.get("lastClr") or source.get("val") or attribute(source, "w14:val")
        found = (self._themed(name) if local_name(source) == "schemeClr" else colour(name)) or VARIED
        if integer(attribute(child(source, "a:alpha"), "val"), _WHOLE) < _WHOLE / 2:
            return None
        if integer(attribute(child(source, "w14:alpha"), "w14:val")) > _WHOLE * 0.95:  # here, transparency
            return None
        return VARIED if any(local_name(change) != "alpha" for change in source) else found
