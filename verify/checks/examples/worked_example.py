"""The results for one worked example."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby

from extract.examples.model import Example, Sum
from tariffs.errors import YakkanError
from tariffs.messages import Message
from tariffs.request import FixedAdjustment
from tariffs.versions import is_beyond_bands
from verify.checks.examples.blame import suspect_price
from verify.checks.examples.conditions import Conditions, conditions_of
from verify.checks.examples.trials import UNCHECKED, Trial, best_trials
from verify.checks.figures import band_name, last_place, price_name, within, yen
from verify.checks.reporter import Reporter
from verify.result import Result

_SHOWN_STEPS = ("adjustment", "prorated-basic", "charge", "after-discount", "late-charge", "tax", "total")


def judged(example: Example, report: Reporter) -> Iterator[Result]:
    def skipped(why: str, **arguments: object) -> Result:
        reason = report.say(f"why-{why}", **arguments)
        skip = report.inapplicable if why == "earlier" else report.undecided
        return skip("unchecked", at=[example.at], place=example.at.describe(), why=reason)

    amounts = [amount for case in example.cases for amount in case.amounts]
    conditions = conditions_of(example, report.tariff)
    is_of_rates = conditions.is_priced and any(each.kind in ("rate", "adjustment") for each in amounts)
    is_of_parts = len(example.cases) > 1 and any(each.kind not in UNCHECKED for each in amounts)
    trials: list[Trial] = []
    gap: Result | None = None
    if amounts and all(each.kind == "earlier" for each in amounts):
        gap = skipped("earlier")
    elif not (is_of_parts or any(x.has_bill if x.usage is not None else is_of_rates for x in example.cases)):
        gap = skipped("shape")
    elif not conditions.settings:
        gap = skipped("no-table")
    else:
        try:
            trials = best_trials(example, conditions, report.tariff)
        except YakkanError as error:
            gap = skipped("refused", refusal=error.message)
    wrong = [each for each in trials if each.wrong]
    doubt = _doubt(trials, conditions, report) if wrong else None
    slips = [each for case in example.cases for each in case.sums if not _holds(each)]
    if wrong and not doubt:
        yield from _differences(trials, report)
    elif slips:
        slip = slips[0]
        difference = yen(slip.result.value - round(slip.exact, 2))
        arguments = {"sum": slip.text, "exact": yen(round(slip.exact, 2)), "found": slip.result.value}
        yield report.error("slip", at=[slip.result.at], difference=difference, **arguments)
    elif gap:
        yield gap
    elif doubt:
        amount, value = wrong[0].wrong[0]
        yield skipped("doubt", found=amount.value, expected=value, doubt=doubt)
    elif unknown := [each.at.text for each in amounts if each.kind == "unknown"]:
        yield skipped("amounts", amounts=unknown)
    else:
        first = trials[0]
        pricing = first.setting.request.pricing
        is_printed = isinstance(pricing, FixedAdjustment) and not conditions.is_priced
        yield report.passed(
            "agrees-at-printed" if is_printed else "agrees",
            at=[example.at],
            place=example.at.describe(),
            count=len(trials),
            working=_working(first, report),
            rate=first.bill.unit_rate,
        )


def _holds(equation: Sum) -> bool:
    """Under any rounding. Fuel prices are rounded to tens and hundreds, and a fall may be shown unsigned."""
    result = equation.result
    is_coarse = result.kind in ("average", "change", "unknown") and result.value % 10 == 0
    step = (100 if result.value % 100 == 0 else 10) if is_coarse else last_place(result.value)
    parts = max(1, equation.text.count("×")) if result.kind in ("charge", "total", "unknown") else 1
    is_whole = result.value % 1 == 0 and result.kind not in ("rate", "adjustment")
    return abs(abs(result.value) - abs(equation.exact)) < max(step, is_whole) * parts


def _doubt(trials: list[Trial], conditions: Conditions, report: Reporter) -> Message | None:
    """Why a difference may come from our reading of the example."""
    wrong = [each for each in trials if each.wrong]
    first, right = wrong[0], len(trials) - len(wrong)
    is_rounding = all(abs(amount.value - value) <= 1 for each in wrong for amount, value in each.wrong)
    is_assumed = any(step.assumed and step.rounding for step in first.bill.steps)
    if is_rounding and is_assumed and not any(x.kind in ("basic", "rate") for x, _ in first.wrong):
        return report.say("doubt-rounding")
    if first.explaining:
        return report.say("doubt-component", names=first.explaining)
    if is_beyond_bands(first.tariff) and first.has_right_bill:
        return report.say("doubt-parts")
    if right > len(wrong) or (right > 1 and len({each.band for each in wrong}) == 1):
        return None
    if unknown := [each.at.text for each in first.case.amounts if each.kind == "unknown"]:
        return report.say("doubt-words", words=unknown)
    if conditions.obstacles:
        return report.say("doubt-words", words=conditions.obstacles)
    prices = {each.kind for each in first.case.amounts if each.kind in ("basic", "rate")}
    agreeing = prices - {amount.kind for amount, _ in first.wrong}
    if not conditions.is_priced and "rate" not in agreeing:
        # A rate that mends its table's steps is the base rate, and no month's.
        suspect = suspect_price([first], []) if prices else None
        if not (suspect and suspect.is_likely):
            return report.say("doubt-rates")
    if conditions.strange and not agreeing:
        return report.say("doubt-words", words=conditions.strange)
    own = {(x.at.page, x.at.line) for each in trials for x in each.case.amounts if x.at.line}
    open_ = [
        x for x in first.bill.unreviewed if not x.location or (x.location.page, x.location.line) not in own
    ]
    is_of_price = bool(agreeing) and (agreeing != prices or not all(map(_holds, first.case.sums)))
    if open_ and not is_of_price:
        return report.say("doubt-sentence", place=open_[0].place)
    return None


def _differences(trials: list[Trial], report: Reporter) -> Iterator[Result]:
    """One error for a price that explains all the differences in its table, or else one for each."""
    for band, group in groupby(sorted(trials, key=lambda each: each.band), lambda each: each.band):
        same = list(group)
        wrong = [each for each in same if each.wrong]
        suspect = suspect_price(wrong, [each for each in same if not each.wrong]) if wrong else None
        for trial in wrong[:1] if suspect else wrong:
            schedule = trial.setting.schedule
            results = [pair for pair in trial.wrong if pair[0].kind not in ("basic", "rate", "base-rate")]
            amount, value = (results if suspect and results else trial.wrong)[0]
            places = [each.wrong[0][0].at for each in (wrong if suspect else [trial])]
            if suspect:
                likely = report.say(
                    "blame-price" if suspect.is_likely else "blame-either",
                    price=price_name(schedule, band, suspect.charge),
                    printed=suspect.printed,
                    fitting=suspect.fitting,
                )
                places += filter(None, [report.tariff.provenance.locate(suspect.field)])
            elif len(same) > len(wrong) or trial.case.sums:
                likely = report.say("blame-example", found=amount.value)
            else:
                likely = report.say("blame-amount", found=amount.value, band=band_name(schedule, band))
            own = [f"{each.text}={each.result.value:,f}" for each in trial.case.sums]
            yield report.error(
                "differs",
                *([suspect.field] if suspect else []),
                at=places,
                within=within(schedule),
                example=report.say("at-usage", usage=trial.case.usage)
                if trial.case.usage is not None
                else report.say("of-rates"),
                what=report.say(f"kind-{amount.kind}"),
                found=amount.value,
                expected=_plain(value),
                difference=_plain(amount.value - value),
                likely=likely,
                printed=own or amount.value,
                working=_working(trial, report),
            )


def _plain(value: Decimal) -> Decimal:
    return value.quantize(1) if value % 1 == 0 else yen(value)


def _working(trial: Trial, report: Reporter) -> list[Message]:
    is_of_rates = trial.case.usage is None
    shown = ("average-price", "price-change", "adjustment", "unit-rate") if is_of_rates else _SHOWN_STEPS
    steps = (step for step in trial.bill.steps if step.name in shown)
    return [report.say("step", title=step.title, arithmetic=step.arithmetic) for step in steps]
