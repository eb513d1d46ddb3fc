"""Sentences that give no value: they say what the calculator does anyway, or tell how its inputs come about.

Each entry knows one such saying by its core, and explains the concepts that go with it. Any other word in
the sentence is left over, so an exception or another base shows.
"""

from fractions import Fraction
from typing import NamedTuple

from extract.language.formulas import Formula
from extract.language.words import Unit
from extract.ledger.record import Record
from extract.structure.sentence import Sentence


class Saying(NamedTuple):
    core: str  # a pattern; the part named `own` is claimed, even a negation or a quantity
    concepts: str
    beside: tuple[str, ...] = ("",)  # how the fields begin that the same sentence may have given


_RATES = "RATE BASE_RATE ADJUSTED_RATE"
_CHARGES = "CHARGE EARLY_CHARGE LATE_CHARGE"
_FUEL_PRICES = "AVERAGE BASE_PRICE CHANGE FUEL FUEL_PRICE"
_DEADLINES = "DUE_DATE DEADLINE EARLY_PERIOD"
_READINGS = "READING_DAY READOUT METER NEXT_DAY SAME_DAY FIRST_DAY LAST_DAY START END STOP REGULAR EXCHANGE DAY_BEFORE"
_COMPARISONS = "AT_LEAST OVER BELOW UP_TO EQUAL RISE FALL POSITIVE NEGATIVE PICK"

_OF_INPUTS = ("usage_step",)

SAYINGS = {
    "the charge is the basic charge and the volume charge": Saying(
        f"BASIC .* [VOLUME USAGE FLOW] | VOLUME .* BASIC | [{_CHARGES}] .* SUM | [{_RATES}] .* USAGE | USAGE .* [{_RATES}] | FLOW .* CONTRACT_FLOW | CONTRACT_FLOW .* FLOW",
        f"BASIC FLOW CONTRACT_FLOW VOLUME USAGE {_RATES} ADJUST ADJUSTMENT SUM ADD PLUS TIMES MULTIPLY SIDE",
    ),
    "the prices are those of the tables": Saying(
        f"[TABLE REF] .* [APPLY COMPUTE FOLLOW BE] | [BASIC FLOW VOLUME {_RATES}] .* [REF BELOW_REF BASIS]",
        f"BASIC FLOW VOLUME USAGE {_RATES} ADJUST SIDE EITHER EACH SEASONS",
    ),
    "a plan is for those who have its equipment": Saying("EQUIPMENT .* TABLE", "EQUIPMENT TOGETHER"),
    "some late payments bear no interest": Saying("BELOW_REF .* IF .{0,4} own:(INTEREST? [HA WO]? BILL NOT)", "EITHER"),
    "the season is that of the period's last day": Saying("[LAST_DAY READING_DAY READING] .* SEASON | SEASONS", "SEASON LAST_DAY READING_DAY SEASONS"),
    "a month with no usage has its basic charge": Saying("own:(NO_USAGE [^COMMA]{0,4} [MO REGARDLESS]) .* BASIC", "BASIC BAND"),
    "the unit rate is adjusted": Saying(
        f"[ADJUST ADJUSTED_RATE ADJUSTMENT COEFFICIENT CHANGE] | BASE_RATE .* [AVERAGE FUEL_PRICE] | [AVERAGE FUEL_PRICE] .* [BASE_PRICE {_RATES}] | BASE_PRICE .* AVERAGE",
        f"{_RATES} {_FUEL_PRICES} {_COMPARISONS} ADJUST ADJUSTMENT COEFFICIENT VOLUME STEP REPLACE ADD SUBTRACT ADD_OR_SUBTRACT PLUS MINUS PLUS_MINUS TIMES SLASH MULTIPLY DIVIDE DIFFERENCE SIDE TAX TAX_RATE TAX_FACTOR REVISE SHIFT",
    ),
    "the base price is what the base rates rest on": Saying("BASE_PRICE", f"{_RATES} {_FUEL_PRICES} ADJUST"),
    "the average is of the fuels' prices": Saying("[FUEL AVERAGE WEIGHT]", f"{_FUEL_PRICES} WEIGHT TIMES PLUS MULTIPLY SUM ADD EACH MEAN"),
    "a fuel's price is its value over its quantity": Saying("STATISTICS", f"{_FUEL_PRICES} STATISTICS DIVIDE SLASH SUM EACH MEAN RATE"),
    "the tax is what the law says": Saying("[TAX TAX_RATE TAX_PERCENT]", "TAX TAX_RATE TAX_FACTOR SIDE NET_CHARGE TIMES SLASH MULTIPLY DIVIDE ADD PLUS SUM EACH INVOICE"),
    "the prices are with tax, or without": Saying("[SIDE TAX NET_CHARGE]", f"SIDE NET_CHARGE EACH BASIC {_RATES} VOLUME FLOW SUM"),
    "paying in time costs the early charge, and after it the late charge": Saying(f"[{_DEADLINES} LATE_CHARGE]", f"{_DEADLINES} OBLIGATION ELAPSE NEXT_DAY UP_TO", ("payment", "tax", "charge")),
    "what is not paid in time": Saying(f"own:(PAY [GA NO]? [PLAIN BE NI]? NOT) .* [INTEREST LATE_CHARGE]", "ELAPSE"),
    "a deadline on a holiday moves to the next working day": Saying(
        "[HOLIDAY WEEKDAY] .* (own:(ARISE NOT (?=NEXT_DAY)) | [NEXT AFTER FIRST BELOW_REF] .{0,4} WORKDAY | NEXT_DAY | EXTEND)", f"{_DEADLINES} HOLIDAY WORKDAY NEXT FIRST EXTEND SHIFT LAST_DAY SAME_DAY NEXT_DAY OBLIGATION"
    ),
    "interest runs from the due date to the day of payment": Saying("INTEREST", f"INTEREST {_DEADLINES} ELAPSE NEXT_DAY DAY_COUNT PER_DAY NET_CHARGE TIMES MULTIPLY BACKDATE"),
    "interest is collected with a later bill": Saying(
        "[INTEREST DIFFERENCE] .* ([ALONG] | [NEXT OTHER_MONTH FIRST] .* CHARGE)", "INTEREST DIFFERENCE OBLIGATION DUE_DATE FIRST NEXT OTHER_MONTH ONWARD LIKEWISE ELAPSE ADD TOGETHER SAME_DAY"
    ),
    "a period is one month unless it is prorated": Saying(
        "[PRORATE MONTHLY_USAGE] | BASIC .* DAY_COUNT | PERIOD .* PER_MONTH",
        f"PRORATE MONTHLY_USAGE USAGE BASIC FLOW VOLUME {_RATES} DAY_COUNT CONVERT APPORTION TIMES SLASH MULTIPLY DIVIDE SUM ADD PLUS EITHER",
    ),
    "a discount comes off the charge": Saying("[DISCOUNT DISCOUNT_RATE]", "DISCOUNT DISCOUNT_RATE SUBTRACT MINUS TIMES MULTIPLY CAP EARLIER"),
    "the usage is the difference of two readings": Saying(
        "[READOUT METER READING_DAY READING] .* USAGE | USAGE .* [READOUT METER READING_DAY READING]", f"USAGE {_READINGS} DIFFERENCE SUBTRACT SUM EACH OTHER_MONTH UNKNOWN EQUIPMENT", _OF_INPUTS
    ),
    "a period runs from one reading to the next": Saying("PERIOD .* [READING_DAY READING FIRST_DAY] | [READING_DAY READING] .* PERIOD", f"{_READINGS} DAY_COUNT", _OF_INPUTS),
    "payment falls due on the reading": Saying("OBLIGATION", f"OBLIGATION {_READINGS} INVOICE USAGE", _OF_INPUTS),
    "the prices apply from the start of the contract": Saying(
        f"APPLY [FIRST_DAY START] | START .* [FROM ONWARD] .* [BILL APPLY] | CONTRACT NO? END .* [TERMS APPLY]", f"{_READINGS} CONSENT FIRST TOGETHER ONWARD AMEND REQUEST GENERAL_RATES", _OF_INPUTS
    ),
}

# A bill on which no two quantities are alike, to tell formulas apart by their values.
_BASIC, _FLOW, _CONTRACT_FLOW, _RATE, _USAGE, _TAX, _DAYS = map(Fraction, (1009, 211, 17, 151, 23, "0.07", 19))
_VOLUME = _RATE * _USAGE
_CHARGE = _BASIC + _VOLUME
_GIVEN = {
    "BASIC": _BASIC, "CONTRACT_FLOW": _CONTRACT_FLOW, "USAGE": _USAGE, "VOLUME": _VOLUME, "DAY_COUNT": _DAYS, "TAX_RATE": _TAX, "TAX_FACTOR": 1 + _TAX,
    **dict.fromkeys(_RATES.split(), _RATE), **dict.fromkeys(_CHARGES.split(), _CHARGE),
}  # fmt: skip


def read_restatements(sentences: list[Sentence], record: Record) -> None:
    month_days = record.values.get("proration.month_days", 30)
    for sentence in sentences:
        words = sentence.words
        for core, concepts, beside in SAYINGS.values():
            if (found := words.find(core)) and all(field.startswith(beside) for field in sentence.fields):
                sentence.explain(concepts)
                sentence.claim(found.group("own") if found.get("own") else None)
        unadjusted = words.find("ADJUST [HA WO] [DO APPLY]? NOT") if not words.has("IF SEASON MONTHS BAND BUT") else None
        if unadjusted and not any(field.startswith("adjustment.") for field in record.values):
            sentence.claim(unadjusted.units)
        if one_month := words.starts("month:MONTHS NO CHARGE HA .* (BASIC | BELOW_REF)"):
            sentence.claim(one_month["month"] if one_month["month"].text == "1月" else None)  # a month, not January
        if "proration" in sentence.subjects:
            sentence.claim(unit for unit in words.all("NUM DAYS FRACTION") if unit.value == month_days)
        if "adjustment" in sentence.subjects:
            sentence.claim(found["per"] for found in words.matches("((?<=SLASH) | (?=NUM DE DIVIDE)) per:NUM") if found["per"].value == record.values.get("adjustment.above.per"))
        if words.has("STATISTICS FUEL AVERAGE"):
            sentence.claim(unit for unit in words.all("DURATION") if unit.value == 3)
        for formula in sentence.formulas:
            if _departs(formula, Fraction(month_days)):
                is_in_symbols = all(each.is_("PLUS MINUS TIMES SLASH") for each in formula.operators)
                (sentence.doubt if is_in_symbols else sentence.question)(*formula.operators)


def _departs(formula: Formula, month_days: Fraction) -> bool:
    """A formula over the bill's own quantities must come to one of the figures that the calculator works out."""

    def given(unit: Unit) -> Fraction | None:
        return _GIVEN.get(unit.concept)

    value = formula.expr.value(given)
    if value is None or formula.has("CONTRACT_FLOW") or formula.has("FIGURE TAX_PERCENT FRACTION") or not formula.has("TERM") or any(leaf.is_("NUMBER DAYS") and leaf.value not in (1, month_days) for leaf in formula.expr.leaves()):
        return False
    prorated = _BASIC * _DAYS / month_days
    net = _CHARGE / (1 + _TAX)
    return value not in (
        _VOLUME, _CHARGE, _CHARGE * _TAX, _CHARGE * (1 + _TAX), net, net * _TAX, _TAX / (1 + _TAX), 1 + _TAX,
        _BASIC * _DAYS, prorated, prorated + _VOLUME, _BASIC / month_days, _USAGE * month_days, _USAGE * month_days / _DAYS, _USAGE / _DAYS, _CHARGE * _DAYS,
    )  # fmt: skip
