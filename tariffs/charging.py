"""The charge before discounts: the basic charge and the volume charge, each rounded if the tariff says so."""

from decimal import Decimal

from tariffs import custom
from tariffs.bill import Formula, Trace, say
from tariffs.errors import InputError, TariffFaultError
from tariffs.model import Band, Charge, PartRoundings, Side, Tariff
from tariffs.selection import basis_of
from tariffs.selection import say as refuse

_NONE_ROUNDED = PartRoundings.model_construct()


def part_roundings(tariff: Tariff) -> PartRoundings:
    return tariff.part_roundings or _NONE_ROUNDED


def price_of(band: Band, charge: Charge, side: Side) -> Decimal:
    price = band.price(charge, side)
    if price is None:
        raise TariffFaultError(refuse("no-price", table=band.name, charge=refuse(charge), side=refuse(side)))
    return price


def basic_charge(tariff: Tariff, band: Band, path: str, flow: Decimal | None, trace: Trace) -> Decimal:
    """A month's 基本料金, or 定額基本料金 + 流量基本料金単価 × contract flow."""
    side, parts = basis_of(tariff), part_roundings(tariff)
    basic, fields = price_of(band, "basic", side), (f"{path}.basic.{side}", f"{path}.flow.{side}")
    if band.flow is None:
        trace.step("basic-charge", basic, say("amount", value=basic), fields[0])
    elif flow is None:
        raise InputError(refuse("flow-needed"))
    elif parts.flow:
        rate = price_of(band, "flow", side)
        formula = Formula("{} × {}", rate, flow)
        part = trace.rounded(
            "flow-charge", rate * flow, parts.flow, formula, fields[1], "part_roundings.flow"
        )
        basic = trace.step("basic-charge", basic + part, Formula("{} + {}", basic, part), fields[0])
    else:
        rate = price_of(band, "flow", side)
        formula = Formula("{} + {} × {}", basic, rate, flow)
        basic = trace.step("basic-charge", basic + rate * flow, formula, *fields)
    if parts.basic:
        return trace.rounded(
            "rounded-basic", basic, parts.basic, Formula("{}", basic), "part_roundings.basic"
        )
    return basic


def volume_and_charge(
    tariff: Tariff, basic: Decimal, unit_rate: Decimal, usage: Decimal, trace: Trace
) -> tuple[Decimal, Decimal]:
    volume, formula = unit_rate * usage, Formula("{} + {} × {}", basic, unit_rate, usage)
    if cut := part_roundings(tariff).volume:
        product = Formula("{} × {}", unit_rate, usage)
        volume = trace.rounded("volume-charge", volume, cut, product, "part_roundings.volume")
        formula = Formula("{} + {}", basic, volume)
    exact = basic + volume
    if cut and tariff.charge_rounding is None and exact % 1 == 0:  # the parts left nothing to round
        return volume, trace.step("charge", custom.YEN.apply(exact), formula, "part_roundings")
    return volume, trace.rounded("charge", exact, tariff.charge_rounding, formula, "charge_rounding")


def charge_at(tariff: Tariff, basic: Decimal, unit_rate: Decimal, usage: Decimal) -> Decimal:
    """The charge as it would be at another unit rate."""
    cut, volume = part_roundings(tariff).volume, unit_rate * usage
    return (tariff.charge_rounding or custom.YEN).apply(basic + (cut.apply(volume) if cut else volume))
