"""Tables that two quantities pick, laid out with one down the side and the other across."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from reports.business import selectors
from tariffs.component_model import Limit
from tariffs.components import Bound, limits_of
from tariffs.messages import Message
from tariffs.model import Schedule, Tariff
from tariffs.wording import quantity_label, range_text

_MOST_COLUMNS = 8


@dataclass(frozen=True, slots=True)
class Matrix:
    down: Message | str
    across: Message | str
    columns: list[Message]
    rows: list[tuple[Message, list[list[int]]]]  # each cell has the tables that apply: one, if all is well


def matrix_of(tariff: Tariff, schedule: Schedule) -> Matrix | None:
    keys, bands = selectors(tariff, schedule), schedule.season.bands
    if len(keys) != 2 or schedule.season.marginal or any(band.limits_missing for band in bands):
        return None
    options = [[bound.limit for bound in limits_of(tariff, band, "")] for band in bands]
    down, across = (_stretches(key, options) for key in keys)
    if min(len(down), len(across)) < 2 or len(across) > _MOST_COLUMNS:
        return None

    def tables(*values: Decimal) -> list[int]:
        at = dict(zip(keys, values, strict=True))
        return [i for i, option in enumerate(options) if all(x.holds(at[x.quantity]) for x in option)]

    return Matrix(
        quantity_label(tariff, keys[0]),
        quantity_label(tariff, keys[1]),
        [range_text(tariff, Bound("", limit)) for limit, _ in across],
        [(range_text(tariff, Bound("", limit)), [tables(y, x) for _, x in across]) for limit, y in down],
    )


def _stretches(key: str, options: Sequence[Sequence[Limit]]) -> list[tuple[Limit, Decimal]]:
    """What lies between one printed limit and the next, each with a value inside it."""
    limits = [each for option in options for each in option if each.quantity == key]
    # A cut lies just below its figure, or just above it.
    cuts = {(end, False) for each in limits for end in (each.at_least, each.below) if end is not None}
    cuts |= {(end, True) for each in limits for end in (each.over, each.up_to) if end is not None}
    found = []
    for low, high in pairwise([None, *sorted(cuts), None]):
        ends = {"over" if low[1] else "at_least": low[0]} if low else {}
        ends |= {"up_to" if high[1] else "below": high[0]} if high else {}
        start = low[0] if low else Decimal(0)
        value = (start + high[0]) / 2 if high else start + 1
        stretch = Limit.model_validate({"quantity": key, **ends})
        is_used = any(all(x.holds(value) for x in option if x.quantity == key) for option in options)
        is_gap = low and high and (high[0] - start > 1 or high[0] == start)  # not that from 399 to 400
        if stretch.holds(value) and (is_used or is_gap):
            found.append((stretch, value))
    return found
