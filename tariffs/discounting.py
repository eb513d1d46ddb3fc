"""Discounts (割引)."""

from dataclasses import dataclass
from decimal import Decimal

from tariffs import custom
from tariffs.bill import Formula, Trace, say
from tariffs.errors import InputError, TariffFaultError
from tariffs.model import Discount, Tariff
from tariffs.selection import basis_of, match_name
from tariffs.selection import say as refuse
from tariffs.taxation import percent


@dataclass(frozen=True, slots=True)
class Discounter:
    """Takes discounts off one charge. `unadjusted` is that charge at the base unit rate."""

    tariff: Tariff
    usage: Decimal
    charge: Decimal
    unadjusted: Decimal
    tax_rate: Decimal
    trace: Trace

    def total(self, wanted: tuple[str, ...]) -> Decimal:
        """Each is worked out on the same charge, and together they never exceed it."""
        names = [discount.name for discount in self.tariff.discounts]
        automatic = {index for index, discount in enumerate(self.tariff.discounts) if discount.automatic}
        chosen = sorted({match_name(names, name, refuse("discount")) for name in wanted} | automatic)
        if names and not chosen:
            self.trace.note(say("no-discount-chosen", names=names))
        if len(chosen) > 1:
            if any(self.tariff.discounts[i].exclusive for i in chosen):
                raise InputError(refuse("exclusive-discounts", names=[names[i] for i in chosen]))
            self.trace.note(say("assume-discounts-add"))
        amounts = [self._one(self.tariff.discounts[i], f"discounts.{i}") for i in chosen]
        return min(sum(amounts, Decimal(0)), self.charge)

    def _one(self, rule: Discount, path: str) -> Decimal:
        if self.usage == 0 and not rule.at_zero_usage:
            self.trace.step(
                "discount", Decimal(0), say("no-discount", name=rule.name), f"{path}.at_zero_usage"
            )
            return Decimal(0)
        if rule.rate is not None:
            base = self.charge if rule.base == "adjusted" else self.unadjusted
            exact, formula = base * rule.rate, Formula("{}: {} × {}%", rule.name, base, percent(rule.rate))
        elif rule.per_m3 is not None:
            exact = self._on_basis(rule, rule.per_m3 * self.usage)
            formula = Formula("{}: {} × {}", rule.name, rule.per_m3, self.usage)
        elif rule.amount is not None:
            exact, formula = self._on_basis(rule, rule.amount), Formula("{}: {}", rule.name, rule.amount)
        else:
            raise TariffFaultError(refuse("empty-discount", name=rule.name))
        amount = self.trace.rounded("discount", exact, rule.rounding, formula, path)
        if rule.cap is not None and amount > (cap := self._on_basis(rule, rule.cap)):
            self.trace.step("discount-cap", cap, say("capped", value=amount, cap=cap), f"{path}.cap")
            return cap
        return amount

    def _on_basis(self, rule: Discount, yen: Decimal) -> Decimal:
        if rule.side in (None, basis_of(self.tariff)):
            return yen
        self.trace.assume(say("assume-discount-side", name=rule.name))
        return custom.YEN.apply(
            yen / (1 + self.tax_rate) if rule.side == "incl" else yen * (1 + self.tax_rate)
        )
