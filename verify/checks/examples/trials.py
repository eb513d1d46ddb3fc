"""An example's amounts beside the calculator's, under the setting that fits them best."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from extract.examples.model import Amount, Case, Example
from extract.text.figures import number
from extract.text.normalise import normalise
from tariffs.bill import Bill
from tariffs.calculator import calculate
from tariffs.component_model import FLOW, USAGE
from tariffs.components import Line, components_of
from tariffs.errors import YakkanError
from tariffs.model import FUELS, Tariff, other_side
from tariffs.request import FixedAdjustment
from tariffs.versions import is_beyond_bands
from verify.checks.examples.business import amounts_of, parts_of
from verify.checks.examples.conditions import Conditions, Setting
from verify.checks.figures import last_place

UNCHECKED = ("unknown", "earlier")
_INPUTS = (*FUELS, "cp", "mb", "fx", "subsidy")
_OF_PARTS = ("charge", "basic", "volume", "rate", "base-rate", "discount")
_SAMPLE = 12  # the cases of a long reckoner on which settings are compared


@dataclass(frozen=True, slots=True)
class Trial:
    case: Case
    bill: Bill
    tariff: Tariff  # on the tax side that was calculated with
    setting: Setting
    band: int
    wrong: list[tuple[Amount, Decimal]]  # each with what was calculated for it
    components: list[tuple[Line, Decimal]]  # those that it may have or lack, each with its amount

    @property
    def has_right_bill(self) -> bool:
        last = _last_bill(self.case)
        return last is not None and all(amount is not last for amount, _ in self.wrong)

    @property
    def explaining(self) -> list[str]:
        """The components that, added or left out, would make up a difference."""
        taxes = (1, 1 + self.bill.tax_rate)
        gaps = [abs(amount.value - value) for amount, value in self.wrong]
        return [
            line.name
            for line, yen in self.components
            if yen and any(abs(gap - yen * tax) <= 1 for gap in gaps for tax in taxes)
        ]

    @property
    def distance(self) -> Decimal:
        return sum((abs(amount.value - value) for amount, value in self.wrong), Decimal(0))


def best_trials(example: Example, conditions: Conditions, tariff: Tariff) -> list[Trial]:
    """One for each case. Raises the calculator's first refusal if no setting gives a bill."""
    tariff = _without_unread(tariff, example)
    sample = example.cases[:: max(1, len(example.cases) // _SAMPLE)]
    tried: list[list[Trial]] = []
    refusals: list[YakkanError] = []
    for sided, setting in _candidates(example, conditions, tariff):
        try:
            tried.append([_trial(case, sided, setting) for case in sample])
        except YakkanError as error:
            refusals += [error] if sided is tariff else []
            continue
        if not any(each.wrong for each in tried[-1]):
            break
        if sided is not tariff and not _prices_agree(tried[-1][0]):
            tried.pop()
    else:
        if refusals:  # the setting that gave no bill may be the one that is meant
            raise refusals[0]
    best = min(tried, key=lambda row: (sum(len(x.wrong) for x in row), sum(x.distance for x in row)))[0]
    return [_trial(case, best.tariff, best.setting) for case in example.cases]


def _without_unread(tariff: Tariff, example: Example) -> Tariff:
    """An amount that no rule of the tariff took is no gap in it, if it has its part in the example."""
    own = {x.at for case in example.cases for x in case.amounts if x.kind not in UNCHECKED}
    unread = tariff.provenance.unread
    kept = [each for each in unread if each.reason != "unbound" or not own.issuperset(each.locations)]
    if kept == unread:
        return tariff
    return tariff.model_copy(update={"provenance": tariff.provenance.model_copy(update={"unread": kept})})


def _prices_agree(trial: Trial) -> bool:
    return trial.case.first("basic") is not None and all(
        x.kind not in ("basic", "rate") for x, _ in trial.wrong
    )


def _candidates(example: Example, conditions: Conditions, tariff: Tariff) -> Iterator[tuple[Tariff, Setting]]:
    for setting in conditions.settings:
        yield tariff, setting
    basis = tariff.tax.basis
    if (basis and any(amount.kind == "rate" for amount in example.cases[0].amounts)) or basis == "excl":
        # For the reader's ease, an example may be worked on the other printed side.
        tax = tariff.tax.model_copy(update={"basis": other_side(basis or "incl")})
        yield from ((tariff.model_copy(update={"tax": tax}), setting) for setting in conditions.settings)
    if basis and not conditions.is_priced:
        for setting in conditions.settings:
            bases = [rate for band in setting.schedule.season.bands if (rate := band.price("unit", basis))]
            for amount in _printed_adjustments(example, tariff, bases, conditions.is_adjusted):
                yield (
                    tariff,
                    Setting(setting.schedule, replace(setting.request, pricing=FixedAdjustment(amount))),
                )


def _printed_adjustments(
    example: Example, tariff: Tariff, bases: list[Decimal], is_adjusted: bool
) -> list[Decimal]:
    """From the example's own unit rate, or else from the adjusted rates that the document prints."""
    own = [x.value for x in (*example.cases[0].amounts, *example.given) if x.kind == "rate"]
    if own and is_adjusted:
        usage = example.cases[0].usage
        return [own[0] - base for base in bases] if usage is not None else []
    reasons = ("adjusted-rate", "subsidy", *(("example", "derived") if is_adjusted else ()))
    printed = {
        value
        for each in tariff.provenance.set_aside
        if each.reason in reasons and (value := number(_digits(each.location.text or ""))) is not None
    }
    amounts = {rate - bases[0] for rate in printed} if bases else set()
    return sorted(each for each in amounts if each and all(base + each in printed for base in bases))


def _digits(printed: str) -> str:
    return normalise(printed).removesuffix("円").removesuffix("銭").replace("円", ".")


def _trial(case: Case, tariff: Tariff, setting: Setting) -> Trial:
    if case.usage is not None:
        return _billed(case, case.usage, tariff, setting)
    # An example of the adjustment alone may be of any table.
    usages = [band.up_to or (band.over or 0) + tariff.step for band in setting.schedule.season.bands]
    trials = [_billed(case, usage, tariff, setting) for usage in usages or [Decimal(0)]]
    return min(trials, key=lambda each: (len(each.wrong), each.distance))


def _billed(case: Case, usage: Decimal, tariff: Tariff, setting: Setting) -> Trial:
    bill = calculate(tariff, replace(setting.request, usage=usage))
    path = next(step.fields[0] for step in bill.steps if step.name == "table")
    band = int(path.rpartition(".")[2])
    base = setting.schedule.season.bands[band].price("unit", tariff.tax.basis or "incl") or Decimal(0)
    rule = tariff.adjustment_for(setting.schedule)[0]
    early = bill.charge - bill.discount
    stages = [bill.charge, bill.basic_charge + bill.volume_charge, early]
    averages = [x for step in bill.steps if "average" in step.name for x in (step.value, step.exact)]
    values: dict[str, list[object]] = {
        "charge": [bill.total, *stages, *([early + bill.surcharge] if bill.surcharge else [])],
        "total": [bill.total, *([bill.charge] if tariff.tax.basis == "incl" and bill.discount else [])],
        "net": [bill.total - bill.tax, *(stages if tariff.tax.basis == "excl" else [])],
        "cap": [rule and rule.cap, *(each.cap for each in tariff.discounts)],
        "aside": [bill.tax, bill.total, bill.total - bill.tax, *stages],
        "tax": [bill.tax],
        "discount": [bill.discount],
        "basic": [bill.basic_charge],
        "volume": [bill.volume_charge],
        "rate": [bill.unit_rate, *([bill.unit_rate + off] if (off := setting.request.subsidy) else [])],
        "base-rate": [base],
        "adjustment": [bill.unit_rate - base + (setting.request.subsidy or 0)],
        "average": [bill.average_price, *averages],
        "change": [bill.price_change, *(x.exact for x in bill.steps if x.name == "price-change")],
        "base-price": [rule and rule.base_price],
    }
    if case.first("adjustment") is not None or bill.average_price:
        values["rate"].append(base)  # the adjustment may be added on a line of its own
        values["volume"].append(base * usage)
    lines = components_of(tariff, setting.schedule, band) if is_beyond_bands(tariff) else []
    quantities = {USAGE: usage, **dict(setting.request.quantities)}
    quantities |= {FLOW: flow} if (flow := setting.request.contract_flow) else {}
    parts = parts_of(bill, lines, tariff, quantities) if lines else []
    wrong = []
    for amount in (each for each in case.amounts if each.kind not in (*UNCHECKED, *_INPUTS)):
        known = [each for each in values[amount.kind] if isinstance(each, Decimal)]
        may_be_part = amount.kind in _OF_PARTS and amount is not _last_bill(case)
        others = [each for each in parts if may_be_part and isinstance(each, Decimal)]
        if known and not any(_agrees(amount, each) for each in known + others):
            meant = next((each.exact for each in case.sums if each.result == amount), amount.value)
            wrong.append((amount, min(known, key=lambda each: (each % 1 != 0, abs(each - meant)))))
    components = amounts_of([line for line in lines if not line.charge], tariff, quantities)
    return Trial(case, bill, tariff, setting, band, wrong, components)


def _last_bill(case: Case) -> Amount | None:
    return next((each for each in reversed(case.amounts) if each.kind in ("charge", "total", "net")), None)


def _agrees(amount: Amount, value: Decimal) -> bool:
    if amount.is_rough:
        return abs(amount.value - value) < Decimal(1).scaleb(
            int(amount.value.normalize().as_tuple().exponent)
        )
    if amount.kind in ("discount", "change"):
        return abs(amount.value) == abs(value)
    if amount.kind == "adjustment":  # it may be shown before the unit rate is cut
        return abs(abs(amount.value) - abs(value)) < Decimal("0.01")
    if amount.kind == "volume":
        return abs(amount.value - value) < last_place(amount.value)
    return amount.value == value
