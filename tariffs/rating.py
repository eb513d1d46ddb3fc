"""Each component's rate and quantity for one bill: its printed price, adjusted and subsidised."""

from collections.abc import Sequence
from decimal import Decimal

from tariffs import custom
from tariffs.adjusting import Adjuster, Movement
from tariffs.bill import Formula, Trace, say
from tariffs.charging import Item, block_label
from tariffs.choosing import needed_by, price_for
from tariffs.components import Line, Priced
from tariffs.errors import InputError, TariffFaultError
from tariffs.model import Side, other_side
from tariffs.quantities import Quantities
from tariffs.request import Request
from tariffs.rounding import rounding
from tariffs.selection import basis_of
from tariffs.selection import say as refuse
from tariffs.taxation import note_broken_pair


def rated(
    lines: Sequence[Line], table: str | None, quantities: Quantities, adjuster: Adjuster, request: Request
) -> tuple[list[Item], Movement]:
    tariff, trace, tax = adjuster.tariff, adjuster.trace, adjuster.tax_rate
    side = basis_of(tariff)
    quantities.require(needed_by(lines))
    prices = [price_for(line, quantities, trace) for line in lines]
    for priced in prices:
        note_broken_pair(tariff, priced.price, trace)
    printed = [_printed(*pair, table, side, tax, trace) for pair in zip(lines, prices, strict=True)]
    movement = adjuster.movement(request.pricing) if any(line.adjusted for line in lines) else Movement()
    items = []
    for line, (base_rate, field) in zip(lines, printed, strict=True):
        rate = base_rate
        if line.adjusted:
            label = block_label(line) if line.is_block else None if line.charge else line.name
            rate = adjuster.rate(base_rate, field, movement, label)
            rate = _subsidised(rate, request.subsidy, tax if side == "excl" else None, trace, label)
            if rate < 0:
                raise InputError(refuse("negative-rate", rate=rate))
        items.append(Item(line, field, base_rate, rate, line.share_of(quantities[line.quantity])))
    return items, movement


def _printed(
    line: Line, priced: Priced, table: str | None, side: Side, tax: Decimal, trace: Trace
) -> tuple[Decimal, str]:
    """The price on the calculating side, and its field. A rider or a fee may be printed on the other only."""
    price, other = priced.price, other_side(side)
    if price and (yen := price.on(side)) is not None:
        return yen, f"{priced.path}.{side}"
    if price and (line.optional or line.part == "extra") and (yen := price.on(other)) is not None:
        converted = custom.SEN.apply(yen / (1 + tax) if other == "incl" else yen * (1 + tax))
        trace.note(say("assume-component-side", name=line.name, printed=yen, converted=converted))
        return converted, f"{priced.path}.{other}"
    charge = refuse(line.charge) if line.charge else line.name
    raise TariffFaultError(refuse("no-price", table=table, charge=charge, side=refuse(side)))


def _subsidised(
    rate: Decimal, subsidy: Decimal | None, tax_to_remove: Decimal | None, trace: Trace, label: str | None
) -> Decimal:
    """The government's subsidy is set with tax, and comes off after the cap."""
    if not subsidy:
        return rate
    if tax_to_remove is not None:
        with_tax, subsidy = subsidy, rounding("0.01", "up").apply(subsidy / (1 + tax_to_remove))
        trace.assume(say("assume-subsidy-side", with_tax=with_tax, without=subsidy))
    return trace.step("subsidy", rate - subsidy, Formula("{} − {}", rate, subsidy), label=label)
