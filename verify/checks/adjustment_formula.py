"""The adjustment moves the rate the way that fuel prices move, equally both ways, and is taxed once."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal

from extract.reading import Reading
from tariffs.components import components_of
from tariffs.index_model import PriceIndex
from tariffs.model import Adjustment, Branch, Schedule
from tariffs.taxation import tax_rate_of
from verify.checks.deferral import no_adjustment
from verify.checks.figures import adjustments, price_names
from verify.checks.reporter import Reporter
from verify.result import Result

# Issuers' figures lie well inside these ranges. Coefficients are yen before tax for 100 yen a tonne:
# city gas, then gas made from LPG.
USUAL_COEFFICIENTS = ((Decimal("0.065"), Decimal("0.1")), (Decimal("0.11"), Decimal("0.25")))
USUAL_WEIGHT_SUM = (Decimal("0.95"), Decimal("1.05"))
USUAL_BASE_PRICE = (Decimal(20_000), Decimal(200_000))
USUAL_DIVISOR = (Decimal("0.44"), Decimal("0.52"))  # m³ of gas from a kg of LP gas
AVERAGE_PRICE_UNIT = Decimal(10)

_RIGHT = {"above": ("+", "average-base"), "below": ("-", "base-average")}


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    tariff = reading.tariff
    if tariff.fixed_rates and not adjustments(tariff):
        yield report.inapplicable("fixed-rates")
        return
    rules = adjustments(tariff) or {"adjustment": (Adjustment(), list(tariff.schedules()))}
    to = None if reading.general else tariff.deferred_to("adjustment")
    for path, (rule, schedules) in rules.items():
        faults = [*_base_price(report, rule, path), *_weights(report, rule, path)]
        faults += _index(report, rule.index, f"{path}.index") if rule.index else []
        faults += _negative_rates(report, rule, path, schedules)
        parts = {
            "above": rule.above,
            "below": rule.below,
            "base_price": rule.base_price,
            **({"index": rule.index} if rule.index else {"weights": rule.weights}),
        }
        lacking = [report.say(name) for name, part in parts.items() if not part]
        if rule.above and rule.below:
            faults += _branches(report, {"above": rule.above, "below": rule.below}, path, rule.is_for_lp)
        elif rule.above or rule.below:
            faults.append(report.error("one-way", path, lacking=lacking[0]))
        yield from faults
        if not (rule.above or rule.below):
            yield no_adjustment(reading, report, "no-formula")
            continue
        if not any(each.id for each in faults):
            yield report.passed("sound", *(f"{path}.{name}" for name, part in parts.items() if part))
        if lacking and rule.above and rule.below:
            judge, key = (report.undecided, "part-deferred") if to else (report.warning, "incomplete")
            yield judge(key, path, lacking=lacking, to=to)


def _branches(report: Reporter, branches: dict[str, Branch], path: str, is_for_lp: bool) -> Iterator[Result]:
    for name, branch in branches.items():
        sign, order = _RIGHT[name]
        when = report.say(f"when-{name}")
        if branch.sign != sign:
            yield report.error("sign", f"{path}.{name}.sign", when=when, printed=branch.sign, right=sign)
        if branch.subtraction and branch.subtraction != order:
            printed, right = report.say(branch.subtraction), report.say(order)
            yield report.error(
                "subtraction", f"{path}.{name}.subtraction", when=when, printed=printed, right=right
            )
    above, below = branches.values()
    if above.coefficient / above.per != below.coefficient / below.per:
        a, b = (f"{each.coefficient:f} / {each.per:,f}" for each in (above, below))
        yield report.error("coefficients", *(f"{path}.{name}.coefficient" for name in branches), a=a, b=b)
    elif above.divisor != below.divisor:
        fields = (f"{path}.{name}.divisor" for name in branches)
        yield report.error("divisors", *fields, a=above.divisor, b=below.divisor)
    else:
        yield from _coefficient(report, above, f"{path}.above")
    if (above.tax, above.tax_multiplier) != (below.tax, below.tax_multiplier):
        up, down = (each.tax_multiplier or report.say(f"tax-{each.tax}") for each in (above, below))
        yield report.error("tax-factors", *(f"{path}.{name}.tax" for name in branches), a=up, b=down)
    elif is_for_lp and above.tax == "none" and report.tariff.tax.basis == "incl":
        yield report.note("added-bare", f"{path}.above.tax", "tax.basis")
    else:
        yield from _tax_factor(report, above, f"{path}.above")


def _coefficient(report: Reporter, branch: Branch, path: str) -> Iterator[Result]:
    rate = tax_rate_of(report.tariff) or 0
    untaxed = branch.coefficient * 100 / branch.per / (1 + rate if branch.tax == "included" else 1)
    if branch.divisor and not USUAL_DIVISOR[0] <= branch.divisor <= USUAL_DIVISOR[1]:
        low, high = USUAL_DIVISOR
        yield report.warning("odd-divisor", f"{path}.divisor", printed=branch.divisor, low=low, high=high)
    elif not any(low <= untaxed / (branch.divisor or 1) <= high for low, high in USUAL_COEFFICIENTS):
        usual = [report.say("range", low=low, high=high) for low, high in USUAL_COEFFICIENTS]
        field = f"{path}.coefficient"
        yield report.warning(
            "odd-coefficient", field, printed=branch.coefficient, per=branch.per, usual=usual
        )


def _tax_factor(report: Reporter, branch: Branch, path: str) -> Iterator[Result]:
    basis, rate = report.tariff.tax.basis, tax_rate_of(report.tariff)
    fields = f"{path}.tax", "tax.basis"
    if basis == "excl" and branch.tax != "none":
        yield report.error("taxed-twice", *fields)
    if basis == "incl" and branch.tax == "none":
        yield report.error("untaxed", *fields)
    if branch.tax_multiplier and rate is not None and branch.tax_multiplier != 1 + rate:
        yield report.error(
            "multiplier", f"{path}.tax_multiplier", printed=branch.tax_multiplier, right=1 + rate
        )


def _base_price(report: Reporter, rule: Adjustment, path: str) -> Iterator[Result]:
    low, high = USUAL_BASE_PRICE
    unit = rule.average_rounding.unit if rule.average_rounding else AVERAGE_PRICE_UNIT
    if rule.base_price is None:
        return
    if not low <= rule.base_price <= high:
        yield report.warning("odd-base", f"{path}.base_price", printed=rule.base_price, low=low, high=high)
    elif rule.base_price % min(unit, AVERAGE_PRICE_UNIT) and not rule.is_for_lp:
        yield report.warning("unrounded-base", f"{path}.base_price", printed=rule.base_price, unit=unit)


def _weights(report: Reporter, rule: Adjustment, path: str) -> Iterator[Result]:
    low, high = USUAL_WEIGHT_SUM
    fields = [f"{path}.weights.{index}" for index in range(len(rule.weights))]
    weights = [each.weight for each in rule.weights]
    if twice := [fuel for fuel, count in Counter(each.fuel for each in rule.weights).items() if count > 1]:
        yield report.error("fuel-twice", *fields, fuels=[fuel.upper() for fuel in twice])
    elif weights and not (low <= sum(weights) <= high and min(weights) >= 0):
        terms = " + ".join(f"{weight:f}" for weight in weights)
        yield report.warning("odd-weights", *fields, terms=terms, total=sum(weights), low=low, high=high)


def _index(report: Reporter, index: PriceIndex, path: str) -> list[Result]:
    """CP and MB are shares of one price."""
    terms = {f"{path}.{name}.weight": term for name, term in (("cp", index.cp), ("mb", index.mb)) if term}
    weights = [Decimal(1) if term.weight is None else term.weight for term in terms.values()]
    if not weights:
        return [report.error("no-market", path)]
    if sum(weights) == 1 and min(weights) >= 0:
        return []
    shown = " + ".join(f"{weight:f}" for weight in weights)
    return [report.warning("odd-shares", *terms, terms=shown, total=sum(weights))]


def _negative_rates(report: Reporter, rule: Adjustment, path: str, schedules: list[Schedule]) -> list[Result]:
    """The cheapest rate must stay above zero at the lowest usual fuel price."""
    side = report.tariff.tax.basis or "incl"
    rates = [
        (rate, line, each.path)
        for schedule in schedules
        for index in range(len(schedule.season.bands))
        for line in components_of(report.tariff, schedule, index)
        for each in line.prices
        if line.adjusted and each.price and (rate := each.price.on(side)) is not None
    ]
    if not rates:
        return []
    rate, line, priced = min(rates, key=lambda each: each[0])
    field, names = f"{priced}.{side}", {**price_names(report.tariff, line, priced), "rate": rate}
    if rate < 0:
        return [report.error("negative", field, **names)]
    if not (rule.below and rule.base_price and rule.below.coefficient > 0):
        return []
    factor = 1 + (tax_rate_of(report.tariff) or 0) if rule.below.tax == "factor" else 1
    zero_at = rule.base_price - rate * rule.below.per * (rule.below.divisor or 1) / (
        rule.below.coefficient * factor
    )
    if zero_at <= USUAL_BASE_PRICE[0]:
        return []
    return [
        report.warning(
            "turns-negative", field, f"{path}.below.coefficient", average=round(zero_at, 0), **names
        )
    ]
