"""Ruling a mistake out by its size, before the calculator is asked what it would give."""

from decimal import Decimal

from tariffs import custom
from tariffs.selection import basis_of
from verify.reconcile.cases import Case

ROUNDING_REACH = 4  # yen by which all the roundings of one bill can move it
ZERO, ONE = Decimal(0), Decimal(1)


class Gap:
    """`yen` was billed over the right total. For that, the unrounded charge moved by `low` to `high`."""

    __slots__ = ("_added", "high", "low", "yen")

    def __init__(self, case: Case, billed: Decimal) -> None:
        tariff, request = case.tariff, case.request
        self.yen = billed - case.total
        taxed = basis_of(tariff) == "excl"
        self._added = 1 + case.tax_rate if taxed else ONE
        if request.late:
            self._added *= 1 + (tariff.payment.late_rate or 0)
        least = most = self.yen / self._added
        discounts = len(request.discounts) + sum(each.automatic for each in tariff.discounts)
        if discounts:  # it takes its share of a change, or none of it once it is capped
            most /= max(1 - sum((each.rate or ZERO for each in tariff.discounts), ZERO), custom.SEN.unit)
        cut = tariff.charge_rounding or custom.YEN
        slack = (taxed + request.late + discounts + (cut.mode != "down")) * cut.unit
        cut_off = case.unrounded - case.charge
        self.low = min(least, most) - slack - cut_off
        self.high = max(least, most) + slack + cut.unit - cut_off

    def is_near(self, yen: Decimal) -> bool:
        return abs(self.yen - yen) <= ROUNDING_REACH

    def is_near_untaxed(self, yen: Decimal) -> bool:
        """For an amount that the late charge and tax are still to be added to."""
        return self.is_near(yen * self._added)
