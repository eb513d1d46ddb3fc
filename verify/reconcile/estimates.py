"""Ruling a mistake out by its size, before the calculator is asked what it would give."""

from decimal import Decimal

from tariffs import custom
from tariffs.model import Discount
from tariffs.selection import basis_of
from tariffs.versions import PART_BASES
from verify.customers import component_rounding_reach
from verify.reconcile.cases import Case

ROUNDING_REACH = 4  # yen by which all the roundings of one bill can move it
ZERO, ONE = Decimal(0), Decimal(1)


class Gap:
    """`yen` was billed over the right total. For that, the unrounded charge moved by `low` to `high`."""

    __slots__ = ("_added", "_in_parts", "high", "is_by_parts", "is_rough", "low", "yen")

    def __init__(self, case: Case, billed: Decimal, *, is_rough: bool) -> None:
        """`is_rough` for a bill of more than a basic charge and one rate, whose size tells less."""
        self.is_rough = is_rough
        tariff, request = case.tariff, case.request
        self.yen = billed - case.total
        taxed = basis_of(tariff) == "excl"
        self._added = 1 + case.tax_rate if taxed else ONE
        if request.late:
            self._added *= 1 + (tariff.payment.late_rate or 0)
        least = most = self.yen / self._added
        discounts = len(request.discounts) + sum(each.automatic for each in tariff.discounts)
        if discounts:  # it takes its share of a change, or none of it once it is capped
            most /= max(1 - sum(map(_highest_rate, tariff.discounts), ZERO), custom.SEN.unit)
        # Another table moves the two parts apart, so its whole charge does not tell a discount on one.
        self.is_by_parts = bool(discounts) and any(each.base in PART_BASES for each in tariff.discounts)
        cut = tariff.charge_rounding or custom.YEN
        # A part is rounded both in the right bill and in the wrong one.
        self._in_parts = 2 * sum((each.unit for _, each in tariff.part_roundings or () if each), ZERO)
        if is_rough:
            self._in_parts *= len(case.schedule.season.bands)
            self._in_parts += 2 * component_rounding_reach(tariff)
        slack = (taxed + request.late + discounts + (cut.mode != "down")) * cut.unit + self._in_parts
        cut_off = case.unrounded - case.charge
        self.low = min(least, most) - slack - cut_off
        self.high = max(least, most) + slack + cut.unit - cut_off

    def is_near(self, yen: Decimal) -> bool:
        return (self.is_rough and bool(yen)) or abs(self.yen - yen) <= ROUNDING_REACH + self._in_parts

    def is_near_untaxed(self, yen: Decimal) -> bool:
        """For an amount that the late charge and tax are still to be added to."""
        return self.is_near(yen * self._added)


def _highest_rate(discount: Discount) -> Decimal:
    return max([discount.rate or ZERO, *(season.rate or ZERO for season in discount.seasons)])
