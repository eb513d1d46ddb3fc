"""What an example of a business or LP tariff has besides a usage: quantities, riders and more parts."""

import re
from dataclasses import replace
from decimal import Decimal

from extract.examples.model import Example
from extract.examples.prose import USAGE
from extract.text.figures import NUMBER, number
from extract.text.normalise import normalise
from tariffs import component_model as model
from tariffs.bill import Bill
from tariffs.components import Line, quantity_of
from tariffs.model import Tariff
from tariffs.quantities import printed_name, quantity_keys
from tariffs.versions import is_beyond_bands

_PART_STEPS = ("component", "group", "block", "flow-charge", "unit-rate", "minimum", "with-extras")


def quantities_in(text: str, tariff: Tariff) -> tuple[dict[str, Decimal], str]:
    """Those that the text gives by name, and the text without them."""
    given: dict[str, Decimal] = {}
    keys = quantity_keys(tariff) if is_beyond_bands(tariff) else []
    for name in sorted((printed_name(tariff, key) for key in keys), key=len, reverse=True):
        listed = quantity_of(tariff, name)
        unit = re.escape(normalise(listed.unit)) if listed and listed.unit else "[台号倍%]"
        pattern = re.compile(rf"{re.escape(normalise(name))}[がはを:=]?({NUMBER})(?:㎥(?:/[h時月])?|{unit})?")
        if (found := pattern.search(text)) and (value := number(found[1])) is not None:
            given[name] = value
            text = pattern.sub("、", text)
    return given, text


def with_the_months_usage(example: Example, tariff: Tariff) -> Example:
    """The first volume in an example may be a quantity of the contract."""
    given, rest = quantities_in("|".join(example.words), tariff)
    if len(example.cases) != 1 or example.cases[0].usage not in given.values():
        return example
    usages = {number(found[1]) for found in USAGE.finditer(rest)}
    return replace(
        example, cases=[replace(example.cases[0], usage=usages.pop() if len(usages) == 1 else None)]
    )


def amounts_of(
    lines: list[Line], tariff: Tariff, quantities: dict[str, Decimal]
) -> list[tuple[Line, Decimal]]:
    """What each component would come to at each of its prices, by the printed names of `quantities`."""
    side, known = tariff.tax.basis or "incl", quantities | {model.MONTH: Decimal(1)}
    return [
        (line, price * line.share_of(quantity))
        for line in lines
        for each in line.prices
        if each.price
        and (price := each.price.on(side)) is not None
        and (quantity := known.get(line.quantity, known.get(printed_name(tariff, line.quantity)))) is not None
    ]


def parts_of(bill: Bill, lines: list[Line], tariff: Tariff, quantities: dict[str, Decimal]) -> list[object]:
    """The prices and amounts that an example may list on its way to the bill."""
    side = tariff.tax.basis or "incl"
    found: list[object] = [each.price.on(side) for line in lines for each in line.prices if each.price]
    found += [amount for _, amount in amounts_of(lines, tariff, quantities)]
    return found + [x for step in bill.steps if step.name in _PART_STEPS for x in (step.value, step.exact)]
