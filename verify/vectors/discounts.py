"""Cases for discounts: each size, cap and season of each, and several together."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import combinations

from tariffs.charging import charge_at
from tariffs.discounting import in_month
from tariffs.model import Discount
from verify.vectors.amounts import share_cases
from verify.vectors.setting import Case, Setting, say

_MOST_STEPS = 10**7
_MOST_PAIRS = 15
# Roundings taken singly and together part only now and then, so a run of usages is tried.
_USAGES_IN_A_RUN = 8


def discount_cases(every: Sequence[Setting]) -> Iterator[Case]:
    by_month = {month: setting for setting in reversed(every) for month in setting.months}
    months = [*every[0].months, *(month for month in sorted(by_month) if month not in every[0].months)]
    days = [(by_month[month], by_month[month].calendar.day(month)) for month in months]
    for discount in every[0].discounts:
        for setting, day in _where_sizes_differ(days, [discount]):
            if sized := in_month(discount, day.month):
                yield from _size_cases(setting, sized, day)
        for setting, day in days if discount.seasons else ():
            request = setting.request(_usual(setting), period_end=day, discounts=(discount.name,))
            yield Case("discount", say("discount-month", name=discount.name, month=day.month), request)
    together = every[0].combinable
    groups = [*list(combinations(together, 2))[:_MOST_PAIRS], *([together] if len(together) > 2 else [])]
    for group in groups:
        for setting, day in _where_sizes_differ(days, group):
            yield from _together_cases(setting, tuple(each.name for each in group), day)


def _where_sizes_differ(
    days: list[tuple[Setting, date]], discounts: Sequence[Discount]
) -> Iterator[tuple[Setting, date]]:
    seen = []
    for setting, day in days:
        if (sizes := [in_month(each, day.month) for each in discounts]) not in seen:
            seen.append(sizes)
            yield setting, day


def _usual(setting: Setting) -> Decimal:
    return setting.on_step(setting.large_usage / 4)


def _first_capped(setting: Setting, names: tuple[str, ...], day: date, cap: str) -> Decimal | None:
    """The least usage at which a bill has the step `cap`."""
    step = setting.tariff.step

    def is_capped(steps: int) -> bool:
        return any(
            each.name == cap for each in setting.bill(steps * step, period_end=day, discounts=names).steps
        )

    first = bisect_left(range(_MOST_STEPS), True, key=is_capped)
    return first * step if first < _MOST_STEPS else None


def _size_cases(setting: Setting, discount: Discount, day: date) -> Iterator[Case]:
    chosen, step = (discount.name,), setting.tariff.step
    usages = {"zero": Decimal(0), "least": step, "usual": _usual(setting)}
    first = None if discount.cap is None else _first_capped(setting, chosen, day, "discount-cap")
    if first is None:
        usages["large"] = 20 * setting.large_usage
    else:
        usages |= {"under-cap": max(first - step, 0 * step), "over-cap": first, "far-over-cap": 3 * first}
    for key, usage in usages.items():
        purpose = say(f"discount-{key}", name=discount.name, cap=discount.cap)
        yield Case("discount", purpose, setting.request(usage, period_end=day, discounts=chosen))
    yield from _edges(setting, discount, day)


def _edges(setting: Setting, discount: Discount, day: date) -> Iterator[Case]:
    def base(charge: Decimal) -> Decimal:
        sample = setting.charges[charge]
        if discount.base == "unadjusted":
            return charge_at(setting.tariff, sample.basic, sample.base_rate, sample.usage)
        return {"adjusted": charge, "basic": sample.basic, "volume": sample.volume}[discount.base]

    def exact(charge: Decimal) -> Decimal | None:
        usage = setting.charges[charge].usage
        amount = base(charge) * discount.rate if discount.rate else (discount.per_m3 or 0) * usage
        return amount if discount.cap is None or amount < discount.cap else None

    def in_floats(charge: float) -> tuple[float, ...]:
        if not discount.rate or discount.base != "adjusted":
            return ()
        rate = float(discount.rate)
        return charge * rate, charge / 100 * float(discount.rate * 100), charge - charge * (1 - rate)

    what = say("what-discount", name=discount.name)
    return share_cases(
        setting, what, discount.rounding, exact, in_floats, period_end=day, discounts=(discount.name,)
    )


def _together_cases(setting: Setting, names: tuple[str, ...], day: date) -> Iterator[Case]:
    step = setting.tariff.step
    usages = [
        Decimal(0),
        *(n * step for n in range(1, _USAGES_IN_A_RUN)),
        _usual(setting),
        20 * setting.large_usage,
    ]
    if first := _first_capped(setting, names, day, "discounts-cap"):
        usages += [first - step, first]
    for usage in usages:
        request = setting.request(usage, period_end=day, discounts=names)
        yield Case(
            "combination" if setting.tariff.combination else "discounts",
            say("discounts-together", names=names, usage=usage),
            request,
        )
