"""Rules as a reader sees them: dashes and double lines made one, strike-throughs told from borders."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from extract.readers.pdf.sheet import Rule, Run

# In points.
SNAP = 3.5  # parallel rules this close are one rule
DASH_GAP = 4.5
SHORTEST = 6.0
REACH = 3.5  # a rule that stops this short of another still meets it

STRIKE_BAND = 0.25  # font sizes above and below the middle of the text


def merged(rules: list[Rule]) -> list[Rule]:
    """Whole rules, in order of position."""
    tracks: list[list[Rule]] = []
    for rule in sorted(rules):
        if tracks and rule.at - tracks[-1][0].at <= SNAP:
            tracks[-1].append(rule)
        else:
            tracks.append([rule])
    whole: list[Rule] = []
    for track in tracks:
        at = max(track, key=lambda rule: rule.end - rule.start).at
        parts: list[Rule] = []
        for _, start, end in sorted(track, key=lambda rule: rule.start):
            if parts and start - parts[-1].end <= DASH_GAP:
                parts[-1] = Rule(at, parts[-1].start, max(end, parts[-1].end))
            else:
                parts.append(Rule(at, start, end))
        whole += [part for part in parts if part.end - part.start >= SHORTEST]
    return whole


def mark_struck(runs: list[Run], horizontals: list[Rule]) -> list[Rule]:
    """Mark text with a rule through it as doubtful, and return the other rules."""
    if not horizontals:
        return horizontals
    heights = [rule.at for rule in horizontals]
    strikes = set()
    for run in runs:
        band = STRIKE_BAND * run.size
        for rule in horizontals[
            bisect_left(heights, run.middle - band) : bisect_right(heights, run.middle + band)
        ]:
            if min(rule.end, run.right) - max(rule.start, run.left) > (run.rights[0] - run.left) / 2:
                run.doubtful = True
                strikes.add(rule)
    return [rule for rule in horizontals if rule not in strikes]


def networks(horizontals: list[Rule], verticals: list[Rule]) -> Iterator[tuple[list[Rule], list[Rule]]]:
    """The horizontal and vertical rules of each group that touch one another."""
    heights = [rule.at for rule in horizontals]
    groups: list[tuple[set[int], list[Rule]]] = []
    for vertical in verticals:
        span = range(
            bisect_left(heights, vertical.start - REACH), bisect_right(heights, vertical.end + REACH)
        )
        met = {i for i in span if horizontals[i].start - REACH <= vertical.at <= horizontals[i].end + REACH}
        if met:
            touching = [group for group in groups if not met.isdisjoint(group[0])]
            groups = [group for group in groups if met.isdisjoint(group[0])]
            members = [rule for _, rules in touching for rule in rules]
            groups.append((met.union(*(indexes for indexes, _ in touching)), [*members, vertical]))
    for indexes, members in groups:
        yield [horizontals[index] for index in sorted(indexes)], sorted(members)
