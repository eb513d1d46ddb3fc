"""The mistakes that billing programs make after they have the unit rate."""

from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache

from tariffs import custom
from tariffs.bill import Trace
from tariffs.model import Discount, Price, Tariff, other_side
from tariffs.prorating import prorated
from tariffs.rounding import Rounding
from tariffs.selection import basis_of
from tariffs.taxation import percent
from tariffs.versions import PART_BASES
from verify.notices.mistakes import (
    UNROUNDED,
    Mistake,
    changed,
    other_modes,
    other_tax_rates,
    say,
    with_components,
    with_season,
)
from verify.reconcile.cases import SETTINGS_KEPT, Case, Setting
from verify.reconcile.estimates import ZERO, Gap

_METHODS = ("amounts", "rates", "in-turn", "largest")

# A mistake that is met again is the same object, so that its calculator is used again.
_kept = lru_cache(SETTINGS_KEPT)


def term_mistakes(case: Case, gap: Gap) -> Iterator[Mistake]:
    """Tax, the late charge, a discount or proration: missed, or applied where it should not be."""
    tariff, request = case.setting.tariff, case.setting.request
    yield from _tax_mistakes(case, gap)
    rate = tariff.payment.late_rate
    if rate and gap.is_near(case.total * (-rate / (1 + rate) if request.late else rate)):
        yield _late_mistake(case.setting)
    if tariff.discounts:
        yield from _discount_mistakes(case, gap)
    if request.period_start and prorated(tariff, request, Trace()):
        yield Mistake("proration", say("proration"), tariff, {"period_start": None})


def rounding_mistakes(case: Case, gap: Gap) -> Iterator[Mistake]:
    tariff = case.setting.tariff
    exact = case.unrounded if gap.is_rough else case.basic_charge + case.unit_rate * case.usage
    if gap.yen < 0 and exact == case.charge:  # in floating point it comes out a hair below
        side = basis_of(tariff)
        bands = [
            changed(band, basic=changed(Price(), **{side: (band.price("basic", side) or 0) - UNROUNDED.unit}))
            if band.basic
            else band
            for band in case.setting.schedule.season.bands
        ]
        yield Mistake("floating-point", say("floating-point"), with_season(tariff, bands=bands))
    yield from _part_mistakes(tariff)
    for cut, mistake in _charge_roundings(case.setting):
        if (cut is not UNROUNDED or gap.yen % 1) and (cut.apply(case.unrounded) - case.charge) * gap.yen > 0:
            yield mistake
    yield from _later_roundings(case.setting)
    for cut, mistake in _discount_roundings(case.setting) if case.discount else ():
        if (cut.mode == "down") == (gap.yen > 0) or cut.mode in ("half-up", "three-up"):
            yield mistake


@_kept
def _late_mistake(setting: Setting) -> Mistake:
    is_late = setting.request.late
    return Mistake(
        "late", say("late-missed" if is_late else "late-applied"), setting.tariff, {"late": not is_late}
    )


@_kept
def _charge_roundings(setting: Setting) -> list[tuple[Rounding, Mistake]]:
    tariff, found = setting.tariff, []
    for cut in [*other_modes(tariff.charge_rounding or custom.YEN), UNROUNDED]:
        detail = say("charge-rounding", rounding=say("unrounded") if cut is UNROUNDED else cut.describe())
        found.append((cut, Mistake("rounding", detail, changed(tariff, charge_rounding=cut))))
    return found


@_kept
def _later_roundings(setting: Setting) -> list[Mistake]:
    """Of the tax and of the late charge."""
    tariff, found = setting.tariff, []
    for cut in other_modes(tariff.tax.rounding or custom.YEN) if basis_of(tariff) == "excl" else ():
        wrong = changed(tariff, tax=changed(tariff.tax, rounding=cut))
        found.append(Mistake("rounding", say("tax-rounding", rounding=cut.describe()), wrong))
    usual = tariff.payment.late_rounding or tariff.charge_rounding or custom.YEN
    for cut in other_modes(usual) if setting.request.late else ():
        wrong = changed(tariff, payment=changed(tariff.payment, late_rounding=cut))
        found.append(Mistake("rounding", say("late-rounding", rounding=cut.describe()), wrong))
    return found


@_kept
def _discount_roundings(setting: Setting) -> list[tuple[Rounding, Mistake]]:
    tariff, found = setting.tariff, []
    for cut in other_modes(tariff.discounts[0].rounding or custom.YEN):
        detail = say("discount-rounding", rounding=cut.describe())
        found.append((cut, Mistake("discount-rounding", detail, _with_discounts(tariff, rounding=cut))))
    return found


def _tax_mistakes(case: Case, gap: Gap) -> Iterator[Mistake]:
    included = basis_of(case.setting.tariff) == "incl"
    if gap.is_near(case.total * case.tax_rate if included else -case.tax):
        yield _tax_side_mistake(case.setting, case.tax_rate)
    for rate in () if included else other_tax_rates(case.tax_rate):
        if gap.is_near((case.total - case.tax) * (rate - case.tax_rate)):
            yield _tax_rate_mistake(case.setting, case.tax_rate, rate)


@_kept
def _tax_side_mistake(setting: Setting, tax_rate: Decimal) -> Mistake:
    cause, removed = ("tax-twice", tax_rate) if basis_of(setting.tariff) == "incl" else ("tax-missing", ZERO)
    subsidy = _same_subsidy(setting, tax_rate, removed)
    return Mistake(cause, say(cause), _on_other_side(setting.tariff, tax_rate), {"subsidy": subsidy})


@_kept
def _tax_rate_mistake(setting: Setting, right: Decimal, used: Decimal) -> Mistake:
    wrong = changed(setting.tariff, tax=changed(setting.tariff.tax, rate=used), effective=None)
    subsidy = _same_subsidy(setting, right, used)
    return Mistake("tax-rate", say("tax-rate", rate=percent(used)), wrong, {"subsidy": subsidy})


def _on_other_side(tariff: Tariff, tax_rate: Decimal) -> Tariff:
    """The same figures, taken to be on the other tax side."""

    def swapped(price: Price | None) -> Price | None:
        return price and changed(price, incl=price.excl, excl=price.incl)

    side = basis_of(tariff)
    bands = [
        changed(band, basic=swapped(band.basic), unit=swapped(band.unit), flow=swapped(band.flow))
        for band in tariff.plans[0].seasons[0].bands
    ]
    tax = changed(tariff.tax, basis=other_side(side), rate=tax_rate)
    discounts = [changed(each, side=None) if each.side == side else each for each in tariff.discounts]
    tariff = with_components(
        with_season(tariff, bands=bands),
        lambda each: changed(
            each,
            price=swapped(each.price),
            choices=[changed(c, price=swapped(c.price)) for c in each.choices],
        ),
    )
    return changed(tariff, tax=tax, discounts=discounts, effective=None)


def _same_subsidy(setting: Setting, tax_rate: Decimal, tax_removed: Decimal) -> Decimal:
    """The subsidy that takes the same yen off the rate, once the calculator has removed this tax from it."""
    yen = setting.request.subsidy or ZERO
    if basis_of(setting.tariff) == "excl":
        yen = changed(custom.SEN, mode="up").apply(yen / (1 + tax_rate))
    return yen * (1 + tax_removed)


def _discount_mistakes(case: Case, gap: Gap) -> Iterator[Mistake]:
    tariff, given = case.setting.tariff, case.setting.request.discounts
    if case.discount and gap.is_near_untaxed(case.discount):
        wrong = _with_discounts(tariff, automatic=False)
        yield Mistake("discount", say("discount-missed"), wrong, {"discounts": ()})
    if (given or case.discount) and gap.yen < 0:
        if not case.usage:
            wrong = _with_discounts(tariff, at_zero_usage=True)
            yield Mistake("discount-at-zero", say("discount-at-zero"), wrong)
        yield from _cap_mistakes(case)
    if given or any(each.automatic for each in tariff.discounts):
        yield from _rule_mistakes(case)
    if given and len(tariff.discounts) == 1 and not gap.is_rough:
        return
    is_alone = not (tariff.combination or any(each.automatic for each in tariff.discounts))
    for each in tariff.discounts:
        share = case.charge * (each.rate or ZERO)
        sure = (
            is_alone
            and each.rate
            and each.base == "adjusted"
            and not each.seasons
            and not (each.cap and share * (1 + case.tax_rate) > each.cap)
        )
        if gap.is_near_untaxed(case.discount - share) if sure else given or gap.yen < 0:
            yield Mistake(
                "discount", say("discount-applied", name=each.name), tariff, {"discounts": (each.name,)}
            )


def _cap_mistakes(case: Case) -> Iterator[Mistake]:
    tariff = case.setting.tariff
    caps = [cap for each in tariff.discounts for cap in (each.cap, *(s.cap for s in each.seasons)) if cap]
    if any(cap / (1 + case.tax_rate) - 1 <= case.discount for cap in caps):
        discounts = [
            changed(each, cap=None, seasons=[changed(season, cap=None) for season in each.seasons])
            for each in tariff.discounts
        ]
        yield Mistake("discount-cap", say("discount-cap"), changed(tariff, discounts=discounts))
    for name in ("cap", "rate_cap"):
        if tariff.combination and getattr(tariff.combination, name) is not None:
            wrong = changed(tariff, combination=changed(tariff.combination, **{name: None}))
            yield Mistake("discount-cap", say("combination-cap"), wrong)


def _rule_mistakes(case: Case) -> Iterator[Mistake]:
    """A discount of another season or on the whole charge, or several put together another way."""
    tariff, month = case.setting.tariff, case.setting.request.period_end.month
    for each in tariff.discounts:
        sizes = [[changed(season, months=[month])] for season in each.seasons if month not in season.months]
        for seasons in [*sizes, []] if each.seasons else ():
            wrong = _with_discount(tariff, each, seasons=seasons)
            yield Mistake("discount", say("discount-season", name=each.name), wrong)
        if each.base in PART_BASES:
            wrong = _with_discount(tariff, each, base="adjusted")
            yield Mistake("discount", say("discount-base", name=each.name), wrong)
    for method in _METHODS:
        if tariff.combination and method != (tariff.combination.method or "amounts"):
            wrong = changed(tariff, combination=changed(tariff.combination, method=method))
            yield Mistake("discount", say(f"combination-{method}"), wrong)


def _part_mistakes(tariff: Tariff) -> Iterator[Mistake]:
    if not (parts := tariff.part_roundings):
        return
    yield Mistake("rounding", say("parts-unrounded"), changed(tariff, part_roundings=None))
    for name, stated in parts:
        for cut in [None, *other_modes(stated)] if stated else ():
            detail = say(f"{name}-part-rounding", rounding=cut.describe() if cut else say("unrounded"))
            yield Mistake("rounding", detail, changed(tariff, part_roundings=changed(parts, **{name: cut})))


def _with_discount(tariff: Tariff, discount: Discount, **fields: object) -> Tariff:
    discounts = [changed(each, **fields) if each is discount else each for each in tariff.discounts]
    return changed(tariff, discounts=discounts)


def _with_discounts(tariff: Tariff, **fields: object) -> Tariff:
    return changed(tariff, discounts=[changed(each, **fields) for each in tariff.discounts])
