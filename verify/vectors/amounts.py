"""Cases for what is worked out from the charge: tax, discounts and the late charge."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from typing import Any

from tariffs import custom
from tariffs.messages import Message
from tariffs.model import Discount
from tariffs.rounding import Rounding
from verify.vectors.edges import edge_cases
from verify.vectors.setting import Case, Setting, say

_MOST_STEPS = 10**7


def _share_cases(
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
        return _share_cases(
            setting, say("what-tax-on"), tax.rounding, lambda c: c * rate, lambda c: (c * r, c * whole - c)
        )
    return _share_cases(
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
    yield from _share_cases(
        setting,
        say("what-late"),
        rounding,
        lambda c: c * (1 + rate),
        lambda c: (c * whole, c * (1 + r), c + c * r),
        late=True,
    )
    for discount in tariff.discounts if "discounts" not in setting.without else ():
        request = setting.request(setting.large_usage, late=True, discounts=(discount.name,))
        yield Case("late", say("late-discount", name=discount.name), request)


def discount_cases(setting: Setting, discount: Discount) -> Iterator[Case]:
    chosen, step = (discount.name,), setting.tariff.step
    usages = {"zero": Decimal(0), "least": step, "usual": setting.on_step(setting.large_usage / 4)}

    def is_capped(steps: int) -> bool:
        return any(each.name == "discount-cap" for each in setting.bill(steps * step, discounts=chosen).steps)

    if (
        discount.cap is not None
        and (first := bisect_left(range(_MOST_STEPS), True, key=is_capped)) < _MOST_STEPS
    ):
        usages |= {
            "under-cap": max(first - 1, 0) * step,
            "over-cap": first * step,
            "far-over-cap": 3 * first * step,
        }
    else:
        usages["large"] = 20 * setting.large_usage
    for key, usage in usages.items():
        purpose = say(f"discount-{key}", name=discount.name, cap=discount.cap)
        yield Case("discount", purpose, setting.request(usage, discounts=chosen))
    yield from _discount_edges(setting, discount)


def _discount_edges(setting: Setting, discount: Discount) -> Iterator[Case]:
    def exact(charge: Decimal) -> Decimal | None:
        sample = setting.charges[charge]
        if discount.base == "unadjusted":
            charge = setting.charge_rounding.apply(sample.basic + sample.base_rate * sample.usage)
        amount = charge * discount.rate if discount.rate else (discount.per_m3 or 0) * sample.usage
        return amount if discount.cap is None or amount < discount.cap else None

    def in_floats(charge: float) -> tuple[float, ...]:
        if not discount.rate or discount.base == "unadjusted":
            return ()
        rate = float(discount.rate)
        return charge * rate, charge / 100 * float(discount.rate * 100), charge - charge * (1 - rate)

    what = say("what-discount", name=discount.name)
    return _share_cases(setting, what, discount.rounding, exact, in_floats, discounts=(discount.name,))
