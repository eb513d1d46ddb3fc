"""Cases for what is worked out from the charge: tax and the late charge."""

from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from typing import Any

from tariffs import custom
from tariffs.messages import Message
from tariffs.rounding import Rounding
from verify.vectors.edges import edge_cases
from verify.vectors.setting import Case, Setting, say


def share_cases(
    setting: Setting,
    what: Message,
    rounding: Rounding | None,
    exact: Callable[[Decimal], Decimal | None],
    in_floats: Callable[[float], Iterable[float]],
    **changes: Any,
) -> Iterator[Case]:
    """For an amount that depends on the charge alone. `exact` is None for a charge that will not do."""
    return edge_cases(
        what,
        rounding or custom.YEN,
        ((amount, charge) for charge in setting.charges if (amount := exact(charge))),
        lambda charge: setting.request(
            setting.charges[charge].usage, setting.charges[charge].level, **changes
        ),
        lambda charge: in_floats(float(charge)),
    )


def tax_cases(setting: Setting) -> Iterator[Case]:
    tax, rate = setting.tariff.tax, setting.bill(setting.large_usage).tax_rate
    r, whole = float(rate), float(1 + rate)
    if tax.basis == "excl":
        return share_cases(
            setting, say("what-tax-on"), tax.rounding, lambda c: c * rate, lambda c: (c * r, c * whole - c)
        )
    return share_cases(
        setting,
        say("what-tax-in"),
        tax.rounding,
        lambda c: c * rate / (1 + rate),
        lambda c: (c * r / whole, c / whole * r, c * (r / whole), c - c / whole),
    )


def late_cases(setting: Setting) -> Iterator[Case]:
    tariff = setting.tariff
    if (rate := tariff.payment.late_rate) is None:
        return
    r, whole = float(rate), float(1 + rate)
    rounding = tariff.payment.late_rounding or tariff.charge_rounding
    yield Case("late", say("late"), setting.request(setting.large_usage, late=True))
    yield from share_cases(
        setting,
        say("what-late"),
        rounding,
        lambda c: c * (1 + rate),
        lambda c: (c * whole, c * (1 + r), c + c * r),
        late=True,
    )
    for discount in setting.discounts:
        request = setting.request(setting.large_usage, late=True, discounts=(discount.name,))
        yield Case("late", say("late-discount", name=discount.name), request)
