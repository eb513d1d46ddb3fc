"""Sentences that give no value: they say what the calculator does anyway, or tell how its inputs come about.

Each entry knows one such saying by its core, and explains the concepts that go with it. Any other word in
the sentence is left over, so an exception or another base shows.
"""

from fractions import Fraction
from itertools import chain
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

_COMPARISONS = "AT_LEAST OVER BELOW UP_TO EQUAL RISE FALL POSITIVE NEGATIVE PICK"
_WORKS_OUT = "[BASIC BASE_RATE] OPEN side:SIDE CLOSE (.* [MULTIPLY SUM PLUS MINUS] | WO FOLLOW)"

SAYINGS = {
    "the charge is the basic charge and the volume charge": Saying(
        f"BASIC .* [VOLUME USAGE FLOW] | VOLUME .* BASIC | [{_CHARGES}] .* SUM | [{_RATES}] .* USAGE | USAGE .* [{_RATES}] | FLOW .* CONTRACT_FLOW | CONTRACT_FLOW .* FLOW",
        f"BASIC FLOW CONTRACT_FLOW VOLUME USAGE {_RATES} ADJUST ADJUSTMENT SUM ADD PLUS TIMES MULTIPLY SIDE ACTUAL",
    ),
    "the prices are those of the tables": Saying(
        f"[TABLE REF] .* [APPLY COMPUTE FOLLOW BE] | [BASIC FLOW VOLUME {_RATES}] .* [REF BELOW_REF BASIS]",
        f"BASIC FLOW VOLUME USAGE {_RATES} ADJUST SIDE EITHER EACH SEASONS",
    ),
    "a plan is for those who have its equipment": Saying("^(?!.* APPLY .* TABLE WO APPLY) .* EQUIPMENT .* TABLE", "EQUIPMENT TOGETHER"),
    "some late payments bear no interest": Saying("BELOW_REF .* IF .{0,4} own:(INTEREST? [HA WO]? BILL NOT)", "EITHER"),
    "the charge's parts are defined": Saying("^[BASIC VOLUME] HA .* own:PART WO? BE", "BASIC VOLUME USAGE PART"),
    "the usage picks one of the tables": Saying("own:(BAND FROM [SYMBOL BAND] UNTIL?)", "EITHER USAGE SEASONS"),
    "the volume charge is of the usage itself": Saying("VOLUME (.* own:(PRORATE [HA WO]? NOT) | .* USAGE)", "VOLUME USAGE ACTUAL CONVERT EARLIER"),
    "the charge without tax is the charge less its tax": Saying("NET_CHARGE HA .* TAX WO own:SUBTRACT", "NET_CHARGE TAX"),
    "with no discount, the charge stands": Saying("own:(DISCOUNT (NO APPLY)? [GA NO] NOT [IF CUSTOMER]) .* [CHARGE EARLY_CHARGE] BE", "EARLIER AS_IT_IS"),
    "a discount comes off the sum": Saying("THAT own:SUM FROM DISCOUNT WO SUBTRACT", "DISCOUNT"),
    "a discount or a price stops at its cap": Saying("CAP FUEL_PRICE? WO (OVER .* CAP | UP_TO)", "CAP OVER UP_TO"),
    "the season is that of the period's last day": Saying("[LAST_DAY READING_DAY READING] .* SEASON | SEASONS", "SEASON LAST_DAY READING_DAY SEASONS"),
    "a month with no usage has its basic charge": Saying("(?=.* BASIC)^.*? own:(NO_USAGE [^COMMA]{0,4} [MO REGARDLESS])", "BASIC BAND"),
    "the unit rate is adjusted": Saying(
        f"[ADJUST ADJUSTED_RATE ADJUSTMENT COEFFICIENT CHANGE] | BASE_RATE .* [AVERAGE FUEL_PRICE] | [AVERAGE FUEL_PRICE] .* [BASE_PRICE {_RATES}] | BASE_PRICE .* AVERAGE",
        f"{_RATES} {_FUEL_PRICES} {_COMPARISONS} ADJUST ADJUSTMENT COEFFICIENT VOLUME STEP REPLACE ADD SUBTRACT ADD_OR_SUBTRACT PLUS MINUS PLUS_MINUS TIMES SLASH MULTIPLY DIVIDE DIFFERENCE SIDE TAX TAX_RATE TAX_FACTOR REVISE SHIFT LIKEWISE",
    ),
    "the base price is what the base rates rest on": Saying("BASE_PRICE", f"{_RATES} {_FUEL_PRICES} ADJUST"),
    "the average is of the fuels' prices": Saying("[FUEL AVERAGE WEIGHT]", f"{_FUEL_PRICES} WEIGHT TIMES PLUS MULTIPLY SUM ADD EACH MEAN"),
    "a fuel's price is its value over its quantity": Saying("STATISTICS", f"{_FUEL_PRICES} STATISTICS DIVIDE SLASH SUM EACH MEAN RATE"),
    "the tax is what the law says": Saying("[TAX TAX_RATE TAX_PERCENT]", "TAX TAX_RATE TAX_FACTOR SIDE NET_CHARGE TIMES SLASH MULTIPLY DIVIDE ADD PLUS SUM EACH INVOICE REVISE AMEND"),
    "the prices are with tax, or without": Saying("[SIDE TAX NET_CHARGE]", f"SIDE NET_CHARGE EACH BASIC {_RATES} VOLUME FLOW SUM"),
    "paying in time costs the early charge, and after it the late charge": Saying(f"[{_DEADLINES} LATE_CHARGE]", f"{_DEADLINES} OBLIGATION ELAPSE NEXT_DAY UP_TO", ("payment", "tax", "charge", "plans")),
    "what is not paid in time": Saying(f"own:(PAY [GA NO]? [PLAIN BE NI]? NOT) .* [INTEREST LATE_CHARGE]", "ELAPSE"),
    "a deadline on a holiday moves to the next working day": Saying(
        "[HOLIDAY WEEKDAY] .* (own:(ARISE NOT (?=NEXT_DAY)) | [NEXT AFTER FIRST BELOW_REF] .{0,4} WORKDAY | NEXT_DAY | EXTEND | WORKDAY | REF FOLLOW)", f"{_DEADLINES} HOLIDAY WORKDAY NEXT FIRST EXTEND SHIFT LAST_DAY SAME_DAY NEXT_DAY OBLIGATION ONWARD LIKEWISE"
    ),
    "and again, if that day is a holiday too": Saying(
        "^[EXTEND THAT] [^COMMA]{0,6} [HOLIDAY THAT] [^COMMA]{0,4} IF MO COMMA? LIKEWISE BE STOP_MARK", "EXTEND NEXT_DAY HOLIDAY LIKEWISE"
    ),
    "interest runs from the due date to the day of payment": Saying("INTEREST", f"INTEREST {_DEADLINES} ELAPSE NEXT_DAY DAY_COUNT PER_DAY NET_CHARGE TIMES MULTIPLY BACKDATE"),
    "interest is collected with a later bill": Saying(
        "ALONG BILL CHARGE | [INTEREST DIFFERENCE] .* ([ALONG] | [NEXT OTHER_MONTH FIRST] .* CHARGE)", "INTEREST DIFFERENCE OBLIGATION DUE_DATE FIRST NEXT OTHER_MONTH ONWARD LIKEWISE ELAPSE ADD TOGETHER SAME_DAY"
    ),
    "a period is one month unless it is prorated": Saying(
        "[PRORATE MONTHLY_USAGE] | [BASIC USAGE] .* DAY_COUNT | DAY_COUNT HA PERIOD | PERIOD .* PER_MONTH",
        f"PRORATE MONTHLY_USAGE USAGE BASIC FLOW VOLUME {_RATES} DAY_COUNT CONVERT APPORTION TIMES SLASH MULTIPLY DIVIDE SUM ADD PLUS EITHER",
    ),
    "but for proration, a period is one month": Saying(
        "own:(([PRORATE REF BELOW_REF] [^COMMA]{0,6} IF WO EXCEPT COMMA?)? ONE?) [PLAIN CHARGE]? NO? PERIOD [WO HA] COMMA? (PER_MONTH | MONTHS) [BE DEEM]", "PRORATE"
    ),
    "a discount comes off the charge": Saying("[DISCOUNT DISCOUNT_RATE]", "DISCOUNT DISCOUNT_RATE SUBTRACT MINUS TIMES MULTIPLY CAP EARLIER EACH", ("discounts", "combination", "charge", "tax", "plans", "part", "payment.late", "payment.early")),
    "what is not said here is as in the general terms": Saying("^(?!BUT | .* [IF MONTH] HA) .* TERMS (TO LIKEWISE | .{0,3} FOLLOW | NO? DEFINED_IN) BE? STOP_MARK", "GENERAL_RATES LIKEWISE EACH METHOD STOP START END OCCASION UNKNOWN"),
}

# In a clause on one of these subjects, its saying needs no core.
_OF_SUBJECTS = {"adjustment": "the unit rate is adjusted", "proration": "a period is one month unless it is prorated"}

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
        for subject in sentence.subjects & _OF_SUBJECTS.keys() if words.has("TERM OPERATION DAY_COUNT") else ():
            sentence.explain(SAYINGS[_OF_SUBJECTS[subject]].concepts)
        if (actual := words.find("TABLE .* actual:ACTUAL")) and "proration" in sentence.subjects and not words.has("VOLUME DAY_COUNT"):
            sentence.doubt(actual["actual"])  # the table is picked without converting the usage
        if (worked := words.find(_WORKS_OUT)) and worked["side"].value != record.values.get("tax.basis", worked["side"].value) and not sentence.in_table:
            sentence.question(worked["side"])
        sentence.claimed.update(unit for found in words.matches("REF NI REGARDLESS") if sentence.words.has("BELOW_REF") for unit in found.units)
        if apart := words.find("TAX HA .* BASIC .{0,3} VOLUME NO? each:EACH"):
            sentence.doubt(apart["each"])  # the tax of each part, and not of their sum
        if undiscounted := words.find("TAX [HA EQUALS] [^SUBTRACT MINUS]* DISCOUNT (WO? [APPLY SUBTRACT])? before:EARLIER"):
            sentence.doubt(undiscounted["before"])  # the tax is of the charge that is billed
        if of_another := words.find("LATE_CHARGE .* NI other:EARLY_CHARGE NO TAX WO ADD"):
            sentence.doubt(of_another["other"])
        for factor in words.matches("factor:NUM HA COMMA? TAX_FACTOR"):
            if factor["factor"].value == record.values.get("adjustment.above.tax_multiplier"):
                record.dismiss(sentence, factor["factor"], "repeated")
        if compared := words.find("FUEL GA FUEL [WO FROM NI]? by:RELATION"):
            sentence.question(compared["by"])  # only the average is compared, and with the base price
        if split := words.find("[SEASON SEASONS] .* APPORTION .* by:APPORTION | BILLING_MONTH HA .* [THAT]? by_:OTHER_MONTH NI READING"):
            sentence.doubt(split.get("by") or split["by_"])
        if reset := words.find("BASE_PRICE HA [^STOP_MARK CAP]* YEN [^CAP PERCENT FRACTION MEAN STATISTICS]* by:[MULTIPLY DIVIDE] | WEIGHT NO SUM DE by_:DIVIDE"):
            sentence.doubt(reset.get("by") or reset["by_"])
        if (revised := words.starts("BUT .* by:REVISE STOP_MARK")) and sentence.previous and "adjustment.base_price" in sentence.previous.fields:
            sentence.doubt(revised["by"])
        if (quarterly := words.starts("AVERAGE HA COMMA? months:MONTHS")) and len(quarterly["months"].parts) > 4 and words.has("LAG"):
            sentence.doubt(quarterly["months"])
        if (whole := words.find("[START END] .* DAY_COUNT NI by:REGARDLESS COMMA? PER_MONTH")):
            sentence.doubt(whole["by"])
        if odd := words.find("[RATE BASE_RATE] OPEN? by:QUANTITY PER | TABLE? by_:[OTHER_MONTH RELATIVE_YEAR] [^COMMA]{0,4} USAGE BASIC"):
            sentence.doubt(odd.get("by") or odd["by_"])
        unadjusted = words.find("ADJUST [HA WO] [DO APPLY ARISE]? NOT | ADJUST NO NOT") if not words.has("IF SEASON MONTHS BAND BUT") else None
        if unadjusted and not any(field.startswith("adjustment.") for field in record.values):
            sentence.claim(unadjusted.units)
        if words.find("EQUAL .* BASE_RATE WO AS_IT_IS"):
            sentence.claim(words.first("AS_IT_IS"))
        if one_month := words.starts("month:MONTHS NO [CHARGE EARLY_CHARGE] HA .* (BASIC | BELOW_REF)"):
            sentence.claim(one_month["month"] if one_month["month"].text == "1月" else None)  # a month, not January
        if "proration" in sentence.subjects:
            sentence.claim(unit for unit in words.all("NUM DAYS FRACTION") if unit.value == month_days)
        if "adjustment" in sentence.subjects:
            sentence.claim(found["per"] for found in words.matches("((?<=SLASH) | (?=NUM DE DIVIDE)) per:NUM") if found["per"].value == record.values.get("adjustment.above.per"))
        if words.has("STATISTICS FUEL AVERAGE"):
            sentence.claim(unit for unit in words.all("DURATION") if unit.value == 3)
        for formula in sentence.formulas:
            if (mixed := words.find("of:[EARLY_CHARGE LATE_CHARGE] NI INCLUDE TAX EQUALS from:[EARLY_CHARGE LATE_CHARGE]")) and mixed["of"].concept != mixed["from"].concept:
                sentence.doubt(mixed["from"])
            if "tax.contained" in sentence.fields and formula.has("NUM FRACTION PERCENT"):
                sentence.claim(formula.operators)
            elif _departs(formula, Fraction(month_days)):
                is_in_symbols = all(each.is_("PLUS MINUS TIMES SLASH") for each in formula.operators)
                is_in_symbols &= not words.find("[PLUS MINUS TIMES SLASH] [TERM PLAIN] (NO (?!AMOUNT) | [PLAIN UNKNOWN])")
                (sentence.doubt if is_in_symbols else sentence.question)(*formula.operators)


def _departs(formula: Formula, month_days: Fraction) -> bool:
    """A formula over the bill's own quantities must come to one of the figures that the calculator works out."""

    def given(unit: Unit) -> Fraction | None:
        return _GIVEN.get(unit.concept)

    value = formula.expr.value(given)
    if value is None or (formula.has("BASIC") and formula.has("BASE_RATE RATE") and not formula.has("USAGE")) or formula.has("CONTRACT_FLOW") or formula.has("FIGURE TAX_PERCENT FRACTION") or not formula.has("TERM") or any(leaf.is_("NUMBER DAYS") and leaf.value not in (1, month_days) for leaf in formula.expr.leaves()):
        return False
    prorated = _BASIC * _DAYS / month_days
    net = _CHARGE / (1 + _TAX)
    results = {
        "VOLUME": [_VOLUME],
        "BASIC": [prorated],
        "TAX": [_CHARGE * _TAX, net * _TAX],
        "NET_CHARGE": [_CHARGE, net],
        "MONTHLY_USAGE": [_USAGE * month_days / _DAYS],
        **dict.fromkeys(("CHARGE", "EARLY_CHARGE"), [_CHARGE, _CHARGE * (1 + _TAX), prorated + _VOLUME]),
    }
    on_the_way = [_TAX / (1 + _TAX), 1 + _TAX, _BASIC * _DAYS, _BASIC / month_days, _USAGE * month_days, _USAGE / _DAYS, _CHARGE * _DAYS]
    named = results.get(formula.defines.concept) if formula.defines else None
    return value not in (named or [*on_the_way, *chain.from_iterable(results.values())])
