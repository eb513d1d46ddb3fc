"""A formula over the bill's own quantities must come to one of the figures that the calculator works out."""

from fractions import Fraction
from itertools import chain

from extract.language.formulas import Formula
from extract.structure.sentence import Sentence

# A bill on which no two quantities are alike, to tell formulas apart by their values.
_BASIC, _RATE, _USAGE, _DAYS = map(Fraction, (1009, 151, 23, 19))
_TAX = Fraction(7, 100)
_VOLUME = _RATE * _USAGE
_CHARGE = _BASIC + _VOLUME
_GIVEN = {
    "BASIC": _BASIC,
    "USAGE": _USAGE,
    "VOLUME": _VOLUME,
    "DAY_COUNT": _DAYS,
    "TAX_RATE": _TAX,
    "TAX_FACTOR": 1 + _TAX,
    **dict.fromkeys(("RATE", "BASE_RATE", "ADJUSTED_RATE"), _RATE),
    **dict.fromkeys(("CHARGE", "EARLY_CHARGE", "LATE_CHARGE"), _CHARGE),
}
_CHARGES = "CHARGE EARLY_CHARGE LATE_CHARGE"
_SYMBOLS = "PLUS MINUS TIMES SLASH"
_OPERAND_RUNS_ON = f"[{_SYMBOLS}] [TERM PLAIN] (NO (?!AMOUNT) | [PLAIN UNKNOWN])"


def check_formulas(sentence: Sentence, month_days: int) -> None:
    """Prose may have been parsed wrongly, so only a whole formula in symbols is an unread rule."""
    has_more_parts = any(each.value for each in sentence.words.all("BASIC")) or any(
        each.parts[0] in sentence.claimed for each in sentence.named.all("COMPONENT")
    )
    for formula in () if has_more_parts else sentence.formulas:
        _check_whose_tax(sentence, formula)
        if "tax.contained" in sentence.fields and formula.has("NUM FRACTION PERCENT"):
            sentence.claim(formula.operators)
        elif _is_of_the_bill(formula, month_days) and _departs(formula, month_days):
            is_in_symbols = all(each.is_(_SYMBOLS) for each in formula.operators)
            is_sure = is_in_symbols and not sentence.words.find(_OPERAND_RUNS_ON)
            (sentence.doubt if is_sure else sentence.question)(*formula.operators)


def _check_whose_tax(sentence: Sentence, formula: Formula) -> None:
    """The tax in a charge is worked out from that charge, and not from the early or the late one."""
    if not (formula.defines and formula.defines.is_("TAX")):
        return
    if owner := sentence.words.before(formula.defines).ends(f"[{_CHARGES}] (NI INCLUDE | NO)"):
        others = (leaf for leaf in formula.expr.leaves() if leaf.is_("EARLY_CHARGE LATE_CHARGE"))
        sentence.doubt(*(leaf for leaf in others if leaf.concept != owner.units[0].concept))


def _is_of_the_bill(formula: Formula, month_days: int) -> bool:
    """One with figures of its own belongs to the rule that takes them."""
    numbers = {leaf.value for leaf in formula.expr.leaves() if leaf.is_("NUMBER DAYS")}
    only_lists_prices = formula.has("BASIC") and formula.has("BASE_RATE RATE") and not formula.has("USAGE")
    has_figures = formula.has("FIGURE TAX_PERCENT FRACTION") or numbers - {1, month_days}
    return formula.has("TERM") and not (only_lists_prices or has_figures)


def _departs(formula: Formula, month_days: int) -> bool:
    value = formula.expr.value(lambda unit: _GIVEN.get(unit.concept))
    prorated, net = _BASIC * _DAYS / month_days, _CHARGE / (1 + _TAX)
    charges = [_CHARGE, _CHARGE * (1 + _TAX), prorated + _VOLUME]
    results = {
        "VOLUME": [_VOLUME],
        "BASIC": [prorated],
        "TAX": [_CHARGE * _TAX, net * _TAX],
        "NET_CHARGE": [_CHARGE, net],
        "MONTHLY_USAGE": [_USAGE * month_days / _DAYS],
        "CHARGE": charges,
        "EARLY_CHARGE": charges,
    }
    of_tax = [_TAX / (1 + _TAX), 1 + _TAX]
    of_days = [_BASIC * _DAYS, _BASIC / month_days, _USAGE * month_days, _USAGE / _DAYS, _CHARGE * _DAYS]
    named = results.get(formula.defines.concept) if formula.defines else None
    return value is not None and value not in (named or [*of_tax, *of_days, *chain(*results.values())])
