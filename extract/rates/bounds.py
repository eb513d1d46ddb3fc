"""Limits on a quantity other than the month's usage: 倍率, 負荷率, a meter's size, a year's usage."""

import re
from collections.abc import Iterator
from dataclasses import replace

from extract.language.compounds import Named, selectors_in
from extract.rates.limits import Edge, Limits, edge_at
from extract.text.figures import number
from extract.text.passage import Passage

_FIGURE = re.compile(
    r"(?<![\d.,第表])(?P<hourly>毎時)?(?P<digits>\d(?:[\d,.]*\d)?)(?P<myriads>万)?"
    r"(?P<unit>(?P<load>%)|(?P<multiple>倍)|(?P<meter>号(?!数)|㎥(?:/h|/時間?|毎時))|㎥(?:/[年月])?)?"
)
_UNNAMED = {"load": "負荷率", "multiple": "倍率", "meter": "メーター号数"}
_SIZES = re.compile(r"(?:(?:毎時)?[\d.]+(?:号|㎥(?:/h|/時|毎時)?)?[・、,]?)+")
_MYRIAD = 10000
_OR = re.compile("又は|または|若しくは|もしくは|(?<=場合)、?(?:及び|および)")


def find_bounds(passage: Passage, header: str) -> tuple[Limits, int, int] | None:
    """The limits in a passage, and their span. A quantity is named before its figures, or in the header."""
    ors = list(_OR.finditer(passage.text))
    starts, ends = [0, *(each.end() for each in ors)], [*(each.start() for each in ors), None]
    cells = [_find(passage.cut(*span), header) for span in zip(starts, ends, strict=True)] if ors else []
    whole = [each for each in cells if each and len(each[0].others) > 1 and not each[0].is_damaged]
    if cells and len(whole) == len(cells):  # AかつB、またはCかつD
        limits = replace(whole[0][0], besides=tuple(each[0] for each in whole[1:]))
        return limits, whole[0][1], starts[-1] + whole[-1][2]
    return _find(passage, header)


def _find(passage: Passage, header: str) -> tuple[Limits, int, int] | None:
    text = passage.text
    own, above = selectors_in(text, passage.coined), selectors_in(header, passage.coined)
    if not (own or header):
        return None
    bounds: dict[str | None, Limits] = {}
    spans = [(each.start, each.end) for each in own]
    for found, quantity in _figures(text, own, above):
        is_size = quantity and _is_a_size(found, above) and _SIZES.fullmatch(text)
        value = number(found["digits"])
        edge, end = edge_at(found)
        if value is None or not (edge or is_size):
            continue
        value *= _MYRIAD if found["myriads"] else 1
        held = bounds.get(quantity, Limits(quantity=quantity))
        at = passage.locate(*found.span(), quote=True)
        if edge is None:  # one size, or a list of them
            lower, lower_at = held.lower or Edge("at-least", value), held.lower_at or at
            held = replace(held, lower=lower, lower_at=lower_at, upper=Edge("up-to", value), upper_at=at)
        elif edge in ("up-to", "below"):
            held = replace(held, upper=Edge(edge, value), upper_at=at, is_damaged=bool(held.upper))
        else:
            held = replace(held, lower=Edge(edge, value), lower_at=at, is_damaged=bool(held.lower))
        bounds[quantity] = held
        spans.append((found.start(), end))
    usage = bounds.pop(None, Limits())
    if not bounds:
        return None
    is_either = len(bounds) > 1 and (_OR.search(text) or "いずれか" in text)
    is_damaged = bool(is_either) or any(each.is_damaged for each in (usage, *bounds.values()))
    limits = replace(usage, is_damaged=is_damaged).joined(Limits(others=tuple(bounds.values())))
    return limits, min(spans)[0], max(end for _, end in spans)


def _is_a_size(found: re.Match[str], above: list[Named]) -> bool:
    return bool(found["meter"] or found["hourly"] or any(each.kind == "meter" for each in above))


def _figures(text: str, own: list[Named], above: list[Named]) -> Iterator[tuple[re.Match[str], str | None]]:
    """Each with its quantity, which is None for the month's usage."""
    figures = [x for x in _FIGURE.finditer(text) if not any(n.start <= x.start() < n.end for n in own)]
    for index, found in enumerate(figures):
        with_unit = next((each for each in figures[index : index + 2] if each["unit"]), found)  # 400~600倍
        kind = next((kind for kind in _UNNAMED if with_unit[kind]), "meter" if found["hourly"] else None)
        before = [each for each in own if each.end <= found.start()]
        if before and "使用量" in text[before[-1].end : found.start()]:
            yield found, None
            continue
        names = [*reversed(before), *reversed(above)]
        fitting = [
            each for each in names if kind in (None, each.kind) or (kind != "load" and each.kind == "other")
        ]
        fitting.sort(key=lambda each: bool(kind) and each.kind != kind)
        if kind is None and not before and len({each.kind for each in above}) > 1:
            continue  # a corner that names both axes does not say which this is
        if fitting:
            yield found, fitting[0].name
        elif kind and not before:
            yield found, _UNNAMED[kind]
