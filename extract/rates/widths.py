"""Blocks that are given by their width (最初の5㎥, 次の10㎥, それを超える分), as limits."""

from dataclasses import replace

from extract.rates.context import Meaning, Survey
from extract.rates.limits import Edge, Limits


def settle_widths(survey: Survey) -> None:
    """Each begins where the block printed before it ends."""
    settled: dict[Limits, Limits | None] = {}
    previous: Limits | None = None
    was_a_width = False
    for meaning in (*(each.meaning for each in survey.sightings), *survey.limits):
        limits = meaning.limits
        if limits is None or limits in settled:
            previous = settled[limits] if limits else previous
            continue
        if limits.follows is not None:
            settled[limits] = _after(previous, limits, was_a_width)
        was_a_width = limits.follows is not None and limits.upper is not None
        previous = settled.get(limits, limits)

    def meant(meaning: Meaning) -> Meaning:
        return replace(meaning, limits=settled[meaning.limits]) if meaning.limits in settled else meaning

    if settled:
        for sighting in survey.sightings:
            sighting.meaning = meant(sighting.meaning)
        survey.limits = [each for each in map(meant, survey.limits) if each.limits]


def _after(previous: Limits | None, block: Limits, was_a_width: bool) -> Limits | None:
    end = previous.upper if previous and previous.upper and previous.upper.relation == "up-to" else None
    if not block.upper:
        return Limits(Edge("over", end.value)) if end and was_a_width else None
    if not end:
        return replace(block, follows=None, is_damaged=True)
    upper = Edge("up-to", end.value + block.upper.value)
    return replace(block, lower=Edge("over", end.value), upper=upper, follows=None, width=block.upper.value)
