"""Adding components up into the basic charge, the volume charge and the charge, with each rounding."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from tariffs import custom
from tariffs.bill import Formula, Trace, say, shown
from tariffs.component_model import MONTH, BillPart
from tariffs.components import Line
from tariffs.errors import InputError, TariffFaultError
from tariffs.model import Band, Charge, PartRoundings, Side, Tariff
from tariffs.prorating import Prorated
from tariffs.selection import say as refuse

_NONE_ROUNDED = PartRoundings.model_construct()
_ZERO = Decimal(0)


class Item(NamedTuple):
    """A component with this bill's figures."""

    line: Line
    field: str  # of its price
    base_rate: Decimal
    rate: Decimal  # after the adjustment and the subsidy
    quantity: Decimal  # within its marginal limits

    def at(self, quantity: Decimal) -> "Item":
        return Item(self.line, self.field, self.base_rate, self.rate, self.line.share_of(quantity))


class _Term(NamedTuple):
    """Signed yen, and how it is written in a sum."""

    name: str
    value: Decimal
    template: str = "{}"
    figures: tuple[Decimal, ...] = ()  # by default the value
    fields: tuple[str, ...] = ()  # that no step has shown yet


def part_roundings(tariff: Tariff) -> PartRoundings:
    return tariff.part_roundings or _NONE_ROUNDED


def price_of(band: Band, charge: Charge, side: Side) -> Decimal:
    price = band.price(charge, side)
    if price is None:
        raise TariffFaultError(refuse("no-price", table=band.name, charge=refuse(charge), side=refuse(side)))
    return price


def block_label(line: Line) -> str:
    return f"{line.over or 0:,}–{'' if line.up_to is None else f'{line.up_to:,}'} m³"


def basic_charge(tariff: Tariff, items: Sequence[Item], trace: Trace) -> Decimal:
    """A month's 基本料金: the fixed charge, the flow charge and whatever else does not go by the usage."""
    terms = _terms(tariff, items, "basic", trace)
    basic, formula = _sum(terms)
    is_plain = len(terms) < 2 and all(each.template == "{}" for each in terms)
    fields = (field for each in terms for field in each.fields)
    trace.step("basic-charge", basic, say("amount", value=basic) if is_plain else formula, *fields)
    if cut := part_roundings(tariff).basic:
        return trace.rounded("rounded-basic", basic, cut, Formula("{}", basic), "part_roundings.basic")
    return basic


def volume_and_charge(
    tariff: Tariff, basic: Decimal, items: Sequence[Item], period: Prorated | None, trace: Trace
) -> tuple[Decimal, Decimal]:
    terms = _terms(tariff, items, "volume", trace)
    volume = sum([each.value for each in terms], _ZERO)
    if cut := part_roundings(tariff).volume:
        volume = trace.rounded("volume-charge", volume, cut, _sum(terms)[1], "part_roundings.volume")
        terms = [_Term("volume", volume)]
    exact, formula = _sum([_Term("basic", basic), *terms])
    is_cut = cut or any(item.line.rounding for item in items if item.line.part == "volume")
    if is_cut and tariff.charge_rounding is None and exact % 1 == 0:  # the parts left nothing to round
        charge = trace.step("charge", custom.YEN.apply(exact), formula, "part_roundings")
    else:
        charge = trace.rounded("charge", exact, tariff.charge_rounding, formula, "charge_rounding")
    if floors := _terms(tariff, items, "minimum", trace):
        charge = _at_least(tariff, charge, _sum(floors)[0], period, trace)
    if charge < 0 and any(item.line.deducted for item in items):
        raise InputError(refuse("negative-charge", charge=charge))
    return volume, charge


def with_extras(tariff: Tariff, charge: Decimal, items: Sequence[Item], trace: Trace) -> Decimal:
    """Fees and the like, which no discount, proration or late charge touches."""
    if not (terms := _terms(tariff, items, "extra", trace)):
        return charge
    exact, formula = _sum([_Term("charge", charge), *terms])
    if exact < 0:
        trace.assume(say("assume-not-negative"))
        return trace.step("with-extras", _ZERO, say("raised", value=exact, least=_ZERO))
    if exact % 1:
        return trace.rounded("with-extras", exact, tariff.charge_rounding, formula, of="charge_rounding")
    return trace.step("with-extras", custom.YEN.apply(exact), formula)


def charge_at(tariff: Tariff, basic: Decimal, unit_rate: Decimal, usage: Decimal) -> Decimal:
    """The charge of a table with one unit rate, as it would be at another."""
    cut, volume = part_roundings(tariff).volume, unit_rate * usage
    return (tariff.charge_rounding or custom.YEN).apply(basic + (cut.apply(volume) if cut else volume))


def _at_least(
    tariff: Tariff, charge: Decimal, least: Decimal, period: Prorated | None, trace: Trace
) -> Decimal:
    if period:
        trace.note(say("assume-minimum-prorated"))
        least = least * period.days / period.month_days
    least = (tariff.charge_rounding or custom.YEN).apply(least)
    if charge >= least:
        return charge
    return trace.step("minimum", least, say("raised", value=charge, least=least))


def _terms(tariff: Tariff, items: Sequence[Item], part: BillPart, trace: Trace) -> list[_Term]:
    terms = [_term(item, trace) for item in items if item.line.part == part]
    for index, group in enumerate(tariff.groups):
        if not (members := [each for each in terms if each.name in group.members]):
            continue
        if any(item.line.part != part and item.line.name in group.members for item in items):
            raise TariffFaultError(refuse("group-across-parts", name=group.name))
        value, formula = _sum(members)
        fields = (*(field for each in members for field in each.fields), f"groups.{index}")
        if group.rounding:
            value = trace.rounded("group", value, group.rounding, formula, *fields, label=group.name)
        else:
            trace.step("group", value, formula, *fields, label=group.name)
        first = terms.index(members[0])
        terms = [each for each in terms if each.name not in group.members]
        terms.insert(first, _Term(group.name, value))
    return terms


def _term(item: Item, trace: Trace) -> _Term:
    """A table's own charge is written out in its sum, unless rounded or a block. Others are steps."""
    line = item.line
    exact = item.rate * item.quantity
    is_fixed = line.quantity == MONTH
    template, figures = ("{}", (item.rate,)) if is_fixed else ("{} × {}", (item.rate, shown(item.quantity)))
    if line.charge and not (line.rounding or line.is_block):
        return _Term(line.name, exact, template, figures, (item.field,))
    name = "block" if line.is_block else "flow-charge" if line.charge else "component"
    label = block_label(line) if line.is_block else None if line.charge else line.name
    if line.deducted:
        exact, template = 0 - exact, f"−{template}"
    formula = Formula(template, *figures)
    if line.rounding:
        value = trace.rounded(
            name, exact, line.rounding, formula, item.field, line.rounding_path, label=label
        )
        return _Term(line.name, value)
    working = say("amount", value=exact) if is_fixed else formula
    trace.step(name, shown(exact), working, item.field, label=label)
    return _Term(line.name, exact)


def _sum(terms: Sequence[_Term]) -> tuple[Decimal, Formula]:
    total, template, figures = _ZERO, "", list[Decimal]()
    for each in terms:
        total += each.value
        is_taken_off = bool(template) and each.value < 0 and not each.figures
        template += (" − " if is_taken_off else " + " if template else "") + each.template
        figures += each.figures or [shown(-each.value if is_taken_off else each.value)]
    return total, Formula(template or "0", *figures)
