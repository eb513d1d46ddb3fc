"""Which figure is likely wrong, where an example and the tariff differ."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from tariffs.model import Charge, Side
from tariffs.versions import is_beyond_bands
from verify.checks.examples.trials import Trial
from verify.checks.figures import SEN

_MEETS = 5  # yen, between two tables' bills at their limit


@dataclass(frozen=True, slots=True)
class Suspect:
    """A price of the tariff, and the value with which the example would hold."""

    charge: Charge
    field: str
    printed: Decimal
    fitting: Decimal
    is_likely: bool  # something besides one example speaks against the price


def suspect_price(wrong: Sequence[Trial], right: Sequence[Trial]) -> Suspect | None:
    """For trials in one table. None where the example's own amount is the likely fault."""
    first = wrong[0]
    if right or is_beyond_bands(first.tariff) or (first.bill.discount and not first.case.sums):
        return None
    own: dict[Charge, Decimal] = {
        "basic" if amount.kind == "basic" else "unit": amount.value - value
        for amount, value in first.wrong
        if amount.kind in ("basic", "rate", "base-rate")
    }
    if own:
        if len(own) == len(first.wrong):  # its result follows from the tariff's price
            return None
        charge, shift = next(iter(own.items()))
        return _suspect(first, charge, shift, _mends(first, charge, shift))
    if first.case.sums or any(
        x.wrong[0][0].kind not in ("charge", "total", "net") or not x.case.usage for x in wrong
    ):
        return None
    gaps = [(each.case.usage or Decimal(1), _gap(each)) for each in wrong]
    usage, gap = max(gaps)
    shifts: dict[Charge, Decimal] = {"basic": gap.quantize(1), "unit": (gap / usage).quantize(SEN)}
    for charge, shift in shifts.items():
        fits = all(abs(each - shift * (1 if charge == "basic" else at)) < 2 for at, each in gaps)
        if fits and (len(set(gaps)) > 1 or _mends(first, charge, shift)):
            return _suspect(first, charge, shift, True)
    return None


def _side(trial: Trial) -> Side:
    return trial.tariff.tax.basis or "incl"


def _gap(trial: Trial) -> Decimal:
    """On the side of the prices."""
    amount, value = trial.wrong[0]
    is_taxed = _side(trial) == "excl" and value == trial.bill.total
    return (amount.value - value) / (1 + trial.bill.tax_rate * is_taxed)


def _suspect(trial: Trial, charge: Charge, shift: Decimal, is_likely: bool) -> Suspect:
    schedule, side = trial.setting.schedule, _side(trial)
    printed = schedule.season.bands[trial.band].price(charge, side) or Decimal(0)
    field = f"{schedule.band_path(trial.band)}.{charge}.{side}"
    return Suspect(charge, field, printed, printed + shift, is_likely)


def _mends(trial: Trial, charge: Charge, shift: Decimal) -> bool:
    """Whether the table misses its neighbours as printed, and comes far nearer with the shift."""
    bands, side, index = trial.setting.schedule.season.bands, _side(trial), trial.band
    before = after = Decimal(0)
    for other in (each for each in (index - 1, index + 1) if 0 <= each < len(bands)):
        limit = bands[min(index, other)].up_to or Decimal(0)
        own, theirs = (
            (band.price("basic", side) or 0) + (band.price("unit", side) or 0) * limit
            for band in (bands[index], bands[other])
        )
        before += abs(own - theirs)
        after += abs(own + shift * (1 if charge == "basic" else limit) - theirs)
    return before > _MEETS and after < before / 2
