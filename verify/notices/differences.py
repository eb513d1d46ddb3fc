"""Which two figures a difference (増減, 前月比) is taken between."""

from dataclasses import replace
from itertools import takewhile

from tariffs.io.cells import months_later
from tariffs.request import YearMonth
from verify.notices.sense import Figure, Sense
from verify.notices.times import Written, nearest

_BASES = {"unit_rate": "base_rate", "average_price": "base_price"}
_OWN = ("sign", "is_percent", "is_difference", "versus")


def month_of(sense: Sense) -> YearMonth | None:
    return sense.month and months_later(sense.month, sense.lag or 0)


def with_operands(figure: Figure, before: list[Figure]) -> Figure:
    """`before` are the figures that precede it in its row or its column. The later less the earlier."""
    own = figure.sense
    others = [each.sense for each in before if _is_operand(each.sense, own) and not each.is_blank]
    plain = [each for each in others if not each.is_difference]
    # A rate's difference is meant rather than its base's or the basic charge's, which never move.
    moving = [each for each in plain if each.meant[0] not in ("base_rate", "basic_charge", "base_price")]
    if not (moving or plain):
        return replace(figure, earlier=(_earlier(own, own.versus, []),))
    last = (moving or plain)[-1]
    last = (
        next((each for each in reversed(plain) if each.side != "excl" and _is_like(each, last)), last)
        if not own.side
        else last
    )
    same = [
        each
        for each in plain
        if _is_like(each, last) and (each.side == last.side or None in (each.side, last.side))
    ]
    since = list(takewhile(lambda each: not each.is_difference, reversed(others[: _index(others, last)])))
    recent = [each for each in same if each is last or any(each is one for one in since)]
    later = max(recent, key=lambda each: (month_of(each) or (0, 0), each is last))
    later = later.then(own.only(*_OWN, "table"))
    months = [month for each in same if (month := month_of(each))]
    earlier = [_earlier(later, own.versus, months)]
    if own.versus is None and len(set(months)) < 2:
        twins = [each for each in plain if each.meant[0] in (later.meant[0], *map(_BASES.get, later.meant))]
        earlier[:0] = [each for each in twins if not _is_like(each, later)][-1:]
    return replace(figure, sense=later, earlier=tuple(earlier))


def _index(senses: list[Sense], sense: Sense) -> int:
    return next(index for index, each in enumerate(senses) if each is sense)


def _is_operand(other: Sense, own: Sense) -> bool:
    is_same_kind = not own.quantities or own.meant[0] == other.meant[0]
    is_same_side = own.side is None or other.side in (None, own.side)
    is_same_table = own.table is None or other.table in (None, own.table)
    is_same_aid = own.before_subsidy is None or other.before_subsidy in (None, own.before_subsidy)
    return is_same_kind and is_same_side and is_same_table and is_same_aid and own.plan in (None, other.plan)


def _is_like(one: Sense, other: Sense) -> bool:
    return (one.meant[0], bool(one.before_subsidy)) == (other.meant[0], bool(other.before_subsidy))


def _earlier(later: Sense, versus: object, printed: list[YearMonth]) -> Sense:
    """The month that the words name; else the one that is printed beside it; else the month before."""
    if not (month := month_of(later)):
        return later
    if isinstance(versus, Written) and versus.month:
        earlier = (
            (versus.year, versus.month) if versus.year else nearest(versus.month, months_later(month, -6))
        )
    elif isinstance(versus, int):
        earlier = months_later(month, versus)
    else:
        earlier = max((each for each in printed if each < month), default=months_later(month, -1))
    return replace(later, month=earlier, lag=None, window=None)
