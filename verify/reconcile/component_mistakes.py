"""The mistakes that billing programs make with components, blocks and named quantities."""

from collections.abc import Iterator
from itertools import combinations

from tariffs.component_model import FLOW, Component
from tariffs.model import Tariff
from tariffs.quantities import printed_name
from tariffs.request import Request
from verify.notices.mistakes import Mistake, changed, other_modes, say, with_components, with_season


def component_mistakes(tariff: Tariff, request: Request) -> Iterator[Mistake]:
    """For a narrowed tariff."""
    season = tariff.plans[0].seasons[0]
    if season.marginal:
        first = season.bands[0]
        bands = [
            changed(band, basic=band.basic or first.basic, no_basic=first.no_basic) for band in season.bands
        ]
        yield Mistake("whole-usage", say("whole-usage"), with_season(tariff, marginal=False, bands=bands))
    for each in (
        *tariff.components,
        *season.components,
        *(c for band in season.bands for c in band.components),
    ):
        yield from _of_component(tariff, each, request)
    for group in tariff.groups:
        for cut in [None, *other_modes(group.rounding)] if group.rounding else ():
            groups = [changed(each, rounding=cut) if each is group else each for each in tariff.groups]
            detail = say(
                "named-rounding", name=group.name, rounding=cut.describe() if cut else say("unrounded")
            )
            yield Mistake("rounding", detail, changed(tariff, groups=groups))
    for listed in tariff.quantities:
        rule = listed.definition
        for cut in [None, *other_modes(rule.rounding)] if rule and rule.rounding else ():
            wrong = changed(listed, definition=rule and changed(rule, rounding=cut))
            quantities = [wrong if each is listed else each for each in tariff.quantities]
            detail = say(
                "named-rounding", name=listed.name, rounding=cut.describe() if cut else say("unrounded")
            )
            yield Mistake("quantity", detail, changed(tariff, quantities=quantities))
    given = dict(request.quantities)
    for a, b in combinations([key for key in given if key != FLOW], 2):
        detail = say("quantities-swapped", a=printed_name(tariff, a), b=printed_name(tariff, b))
        swapped = given | {a: given[b], b: given[a]}
        yield Mistake("quantity", detail, tariff, {"quantities": tuple(swapped.items())})


def _of_component(tariff: Tariff, own: Component, request: Request) -> Iterator[Mistake]:
    def wrong(cause: str, key: str, words: object = None, **fields: object) -> Mistake:
        edited = with_components(tariff, lambda each: changed(each, **fields) if each is own else each)
        return Mistake(cause, say(key, name=own.name, rounding=words), edited)

    month = request.period_end.month
    yield wrong("component", "component-missed", months=[month % 12 + 1])
    if own.optional or own.months:
        yield wrong("component", "component-applied", optional=False, months=None)
    if own.over is not None or own.up_to is not None:
        yield wrong("component", "component-unlimited", over=None, up_to=None)
    if own.adjusted:
        yield wrong("no-adjustment", "component-unadjusted", adjusted=False, part=own.part or "volume")
    for choice in own.choices:
        yield wrong("component", "component-choice", choices=[], price=choice.price)
    for cut in [None, *other_modes(own.rounding)] if own.rounding else ():
        yield wrong("rounding", "named-rounding", cut.describe() if cut else say("unrounded"), rounding=cut)
