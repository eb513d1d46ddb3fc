"""Quantities and their limits in words, for every reader."""

from collections.abc import Callable
from decimal import Decimal

from tariffs.bill import say as say_bill
from tariffs.component_model import USAGE
from tariffs.components import Bound, key_of, quantity_of
from tariffs.messages import Catalogue, Message
from tariffs.model import Tariff
from tariffs.quantities import printed_name

say = Catalogue("tariffs/fields")

# Shows the figure at a field path. A page puts a link there.
Figure = Callable[[str, object], object]


def plain(_: str, value: object) -> object:
    return value


def quantity_label(tariff: Tariff, name: str) -> Message | str:
    is_unnamed = say_bill.has(f"quantity-{name}") and not quantity_of(tariff, name)
    return say_bill(f"quantity-{name}") if is_unnamed else printed_name(tariff, name)


def unit_of(tariff: Tariff, name: str) -> str:
    listed = quantity_of(tariff, name)
    return (listed and listed.unit) or ("㎥" if key_of(tariff, name) == USAGE else "")


def valued(tariff: Tariff, name: str, value: Decimal) -> Message:
    return say("valued", name=quantity_label(tariff, name), value=value, unit=unit_of(tariff, name))


def range_text(tariff: Tariff, bound: Bound, figure: Figure = plain) -> Message:
    """As in "65%以上75%未満"."""
    unit = unit_of(tariff, bound.limit.quantity)
    ends = [
        say(f"limit-{end}", value=figure(f"{bound.path}.{end}", value), unit=unit)
        for end, value in bound.limit
        if isinstance(value, Decimal)
    ]
    text = ends.pop() if ends else say("unlimited")
    for end in reversed(ends):
        text = say("both-ends", lower=end, upper=text)
    return text


def limit_text(tariff: Tariff, bound: Bound, figure: Figure = plain) -> Message:
    name = quantity_label(tariff, bound.limit.quantity)
    return say("limit", name=name, ends=range_text(tariff, bound, figure))
