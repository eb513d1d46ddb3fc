"""Ruling a mistake out by its size, before the calculator is asked what it would give."""

from decimal import Decimal

from tariffs import custom
from tariffs.bill import Trace
from tariffs.model import Discount
from tariffs.prorating import prorated
from tariffs.selection import basis_of
from tariffs.versions import PART_BASES
from verify.customers import component_rounding_reach
from verify.reconcile.cases import Case, Setting

ROUNDING_REACH = 4  # yen by which all the roundings of one bill can move it
ZERO, ONE = Decimal(0), Decimal(1)


class Reach:
    """How far roundings, tax and discounts move the total of a setting's bill from its unrounded charge."""

    def __init__(self, setting: Setting, tax_rate: Decimal, *, is_rough: bool) -> None:
        """`is_rough` for a bill of more than a basic charge and one rate, whose size tells less."""
        tariff, request = setting.tariff, setting.request
        self.is_rough = is_rough
        self.period = prorated(tariff, request, Trace())
        taxed = basis_of(tariff) == "excl"
        self.added = 1 + tax_rate if taxed else ONE
        if request.late:
            self.added *= 1 + (tariff.payment.late_rate or 0)
        discounts = len(request.discounts) + sum(each.automatic for each in tariff.discounts)
        self.least_kept = ONE
        if discounts:  # it takes its share of a change, or none of it once it is capped
            self.least_kept = max(1 - sum(map(_highest_rate, tariff.discounts), ZERO), custom.SEN.unit)
        # Another table moves the two parts apart, so its whole charge does not tell a discount on one.
        self.is_by_parts = bool(discounts) and any(each.base in PART_BASES for each in tariff.discounts)
        cut = tariff.charge_rounding or custom.YEN
        # A part is rounded both in the right bill and in the wrong one.
        in_parts = 2 * sum((each.unit for _, each in tariff.part_roundings or () if each), ZERO)
        if is_rough:
            in_parts *= len(setting.schedule.season.bands)
            in_parts += 2 * component_rounding_reach(tariff)
        self.of_roundings = ROUNDING_REACH + in_parts
        self.below = (taxed + request.late + discounts + (cut.mode != "down")) * cut.unit + in_parts
        self.above = self.below + cut.unit


class Gap:
    """`yen` was billed over the right total. For that, the unrounded charge moved by `low` to `high`."""

    __slots__ = ("high", "is_rough", "low", "reach", "yen")

    def __init__(self, case: Case, billed: Decimal, reach: Reach) -> None:
        self.reach, self.is_rough = reach, reach.is_rough
        self.yen = billed - case.total
        least = self.yen / reach.added
        most, cut_off = least / reach.least_kept, case.unrounded - case.charge
        self.low = min(least, most) - reach.below - cut_off
        self.high = max(least, most) + reach.above - cut_off

    def is_near(self, yen: Decimal) -> bool:
        return (self.is_rough and bool(yen)) or abs(self.yen - yen) <= self.reach.of_roundings

    def is_near_untaxed(self, yen: Decimal) -> bool:
        """For an amount that the late charge and tax are still to be added to."""
        return self.is_near(yen * self.reach.added)


def _highest_rate(discount: Discount) -> Decimal:
    return max([discount.rate or ZERO, *(season.rate or ZERO for season in discount.seasons)])
