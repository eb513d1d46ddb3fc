"""What tariffs say without giving a value: what the calculator does anyway, or how its inputs come about.

A saying is known by its core, and explains the concepts that go with it. Any other word in the sentence is
left over, so an exception or another base shows.
"""

from typing import NamedTuple


class Saying(NamedTuple):
    core: str  # a pattern; the part named `own` is claimed, even a negation or a quantity
    concepts: str
    beside: tuple[str, ...] = ("",)  # how the fields begin that the same sentence may have given
    # The same concepts, arranged to say something else. The part named `by` is then an unread rule.
    contraries: tuple[str, ...] = ()


_RATES = "RATE BASE_RATE ADJUSTED_RATE"
_CHARGES = "CHARGE EARLY_CHARGE LATE_CHARGE"
_FUEL_PRICES = "AVERAGE BASE_PRICE CHANGE FUEL FUEL_PRICE"
_DEADLINES = "DUE_DATE DEADLINE EARLY_PERIOD"
_COMPARISONS = "AT_LEAST OVER BELOW UP_TO EQUAL RISE FALL POSITIVE NEGATIVE PICK"
_SUMS = "SUM ADD PLUS TIMES MULTIPLY"

ADJUSTED = Saying(
    "[ADJUST ADJUSTED_RATE ADJUSTMENT COEFFICIENT CHANGE] | BASE_RATE .* [AVERAGE FUEL_PRICE]"
    f" | [AVERAGE FUEL_PRICE] .* [BASE_PRICE {_RATES}] | BASE_PRICE .* AVERAGE",
    f"{_RATES} {_FUEL_PRICES} {_COMPARISONS} ADJUST ADJUSTMENT COEFFICIENT VOLUME STEP REPLACE ADD SUBTRACT"
    " ADD_OR_SUBTRACT PLUS MINUS PLUS_MINUS TIMES SLASH MULTIPLY DIVIDE DIFFERENCE SIDE TAX TAX_RATE"
    " TAX_FACTOR REVISE SHIFT LIKEWISE",
)
PRORATED = Saying(
    "[PRORATE MONTHLY_USAGE] | [BASIC USAGE] .* DAY_COUNT | DAY_COUNT HA PERIOD | PERIOD .* PER_MONTH",
    f"PRORATE MONTHLY_USAGE USAGE BASIC FLOW VOLUME {_RATES} {_SUMS} DAY_COUNT CONVERT APPORTION SLASH"
    " DIVIDE EITHER",
    contraries=(
        "[SEASON SEASONS] .* APPORTION .* by:APPORTION",
        "[START END] .* DAY_COUNT NI by:REGARDLESS COMMA? PER_MONTH",
    ),
)

SAYINGS = {
    # The charge
    "the charge is the basic charge and the volume charge": Saying(
        f"BASIC .* [VOLUME USAGE FLOW] | VOLUME .* BASIC | [{_CHARGES}] .* SUM | [{_RATES}] .* USAGE"
        f" | USAGE .* [{_RATES}] | FLOW .* CONTRACT_FLOW | CONTRACT_FLOW .* FLOW",
        f"BASIC FLOW CONTRACT_FLOW VOLUME USAGE {_RATES} {_SUMS} ADJUST ADJUSTMENT SIDE ACTUAL",
    ),
    "the charge's parts are defined": Saying(
        "^[BASIC VOLUME] HA .* own:PART WO? BE", "BASIC VOLUME USAGE PART"
    ),
    "the volume charge is of the usage itself": Saying(
        "VOLUME (.* own:(PRORATE [HA WO]? NOT) | .* USAGE)", "VOLUME USAGE ACTUAL CONVERT EARLIER"
    ),
    "meters are read once a month": Saying("own:(PER_MONTH ONE OCCURRENCE) COMMA? READING", "METER"),
    "a month with no usage has its basic charge": Saying(
        "(?=.* BASIC)^.*? own:(NO_USAGE [^COMMA]{0,4} [MO REGARDLESS])", "BASIC BAND"
    ),
    # The tables
    "the prices are those of the tables": Saying(
        f"[TABLE REF] .* [APPLY COMPUTE FOLLOW BE] | [BASIC FLOW VOLUME {_RATES}] .* [REF BELOW_REF BASIS]",
        f"BASIC FLOW VOLUME USAGE {_RATES} ADJUST SIDE EITHER EACH SEASONS",
        contraries=(
            "[RATE BASE_RATE] OPEN? by:QUANTITY PER",
            "by:[OTHER_MONTH RELATIVE_YEAR] [^COMMA]{0,4} USAGE BASIC",
        ),
    ),
    "a plan is for those who have its equipment": Saying(
        "^(?!.* APPLY .* TABLE WO APPLY) .* EQUIPMENT .* TABLE", "EQUIPMENT TOGETHER"
    ),
    "the usage picks one of the tables": Saying(
        "own:(BAND FROM [SYMBOL BAND] UNTIL?)", "EITHER USAGE SEASONS"
    ),
    "the season is that of the period's last day": Saying(
        "[LAST_DAY READING_DAY READING] .* SEASON | SEASONS",
        "SEASON LAST_DAY READING_DAY SEASONS",
        contraries=("BILLING_MONTH HA .* by:OTHER_MONTH NI READING",),
    ),
    # The adjustment
    "the unit rate is adjusted": ADJUSTED,
    "a printed rate is the one before the adjustment": Saying(
        "[RATE BASE_RATE] OPEN [^CLOSE]{0,3} ADJUST own:EARLIER CLOSE", "ADJUST"
    ),
    "with no change, the base rate stands": Saying("EQUAL .* BASE_RATE WO own:AS_IT_IS", "EQUAL"),
    "the base price is what the base rates rest on": Saying(
        "BASE_PRICE",
        f"{_RATES} {_FUEL_PRICES} ADJUST",
        contraries=(
            "BASE_PRICE HA [^STOP_MARK CAP]* YEN [^CAP PERCENT FRACTION MEAN STATISTICS]*"
            " by:[MULTIPLY DIVIDE]",
        ),
    ),
    "the average is of the fuels' prices": Saying(
        "[FUEL AVERAGE WEIGHT]",
        f"{_FUEL_PRICES} {_SUMS} WEIGHT EACH MEAN",
        contraries=("WEIGHT NO SUM DE by:DIVIDE", "FUEL GA FUEL [WO FROM NI]? by:RELATION"),
    ),
    "a fuel's price is its value over its quantity": Saying(
        "STATISTICS", f"{_FUEL_PRICES} STATISTICS DIVIDE SLASH SUM EACH MEAN RATE"
    ),
    # Tax
    "the tax is what the law says": Saying(
        "[TAX TAX_RATE TAX_PERCENT]",
        f"TAX TAX_RATE TAX_FACTOR SIDE NET_CHARGE {_SUMS} SLASH DIVIDE EACH INVOICE REVISE AMEND",
        contraries=(
            "TAX HA .* BASIC .{0,3} VOLUME NO? by:EACH",
            "TAX [HA EQUALS] [^SUBTRACT MINUS]* DISCOUNT (WO? [APPLY SUBTRACT])? by:EARLIER",
            "LATE_CHARGE [^COMMA]* NI COMMA? [^COMMA]* by:EARLY_CHARGE (NO | NI PLAIN?) TAX WO ADD",
        ),
    ),
    "the prices are with tax, or without": Saying(
        "[SIDE TAX NET_CHARGE]", f"SIDE NET_CHARGE EACH BASIC {_RATES} VOLUME FLOW SUM"
    ),
    "the charge without tax is the charge less its tax": Saying(
        "NET_CHARGE HA .* TAX WO own:SUBTRACT", "NET_CHARGE TAX"
    ),
    # Discounts
    "a discount comes off the charge": Saying(
        "[DISCOUNT DISCOUNT_RATE]",
        "DISCOUNT DISCOUNT_RATE SUBTRACT MINUS TIMES MULTIPLY CAP EACH",
        beside=(
            "discounts",
            "combination",
            "charge",
            "tax",
            "plans",
            "part",
            "payment.late",
            "payment.early",
        ),
    ),
    "a discount is of the charge before it": Saying(
        "^(?!.* TAX) (?=.* DISCOUNT .* DISCOUNT | .* [MULTIPLY TIMES FROM SUM]) .*? [DISCOUNT APPLY SUBTRACT]"
        " own:EARLIER",
        "DISCOUNT",
    ),
    "a discount comes off the sum": Saying("THAT own:SUM FROM DISCOUNT WO SUBTRACT", "DISCOUNT"),
    "with no discount, the charge stands": Saying(
        "own:(DISCOUNT (NO APPLY)? [GA NO] NOT [IF CUSTOMER]) .* [CHARGE EARLY_CHARGE] BE", "EARLIER AS_IT_IS"
    ),
    "a discount or a price stops at its cap": Saying(
        "CAP FUEL_PRICE? WO (OVER .* CAP | UP_TO)", "CAP OVER UP_TO"
    ),
    # Payment
    "paying in time costs the early charge, and after it the late charge": Saying(
        f"[{_DEADLINES} LATE_CHARGE]",
        f"{_DEADLINES} OBLIGATION ELAPSE NEXT_DAY UP_TO",
        beside=("payment", "tax", "charge", "plans"),
    ),
    "what is not paid in time": Saying(
        "own:(PAY [GA NO]? [PLAIN BE NI]? NOT) .* [INTEREST LATE_CHARGE]", "ELAPSE"
    ),
    "a deadline on a holiday moves to the next working day": Saying(
        "[HOLIDAY WEEKDAY] .* (own:(ARISE NOT (?=NEXT_DAY)) | [NEXT AFTER FIRST BELOW_REF] .{0,4} WORKDAY"
        " | NEXT_DAY | EXTEND | WORKDAY | REF FOLLOW)",
        f"{_DEADLINES} HOLIDAY WORKDAY NEXT FIRST EXTEND SHIFT LAST_DAY SAME_DAY NEXT_DAY OBLIGATION ONWARD"
        " LIKEWISE",
        contraries=(f"[{_DEADLINES}] .* HOLIDAY .* by:[DAY_BEFORE EARLIER] NO? WORKDAY",),
    ),
    "and again, if that day is a holiday too": Saying(
        "^[EXTEND THAT] [^COMMA]{0,6} [HOLIDAY THAT] [^COMMA]{0,4} IF MO COMMA? LIKEWISE BE STOP_MARK",
        "EXTEND NEXT_DAY HOLIDAY LIKEWISE",
    ),
    "interest runs from the due date to the day of payment": Saying(
        "INTEREST",
        f"INTEREST {_DEADLINES} ELAPSE NEXT_DAY DAY_COUNT PER_DAY NET_CHARGE TIMES MULTIPLY BACKDATE",
    ),
    "some late payments bear no interest": Saying(
        "BELOW_REF .* IF .{0,4} own:(INTEREST? [HA WO]? BILL NOT)", "EITHER"
    ),
    "interest is collected with a later bill": Saying(
        "ALONG BILL CHARGE | [INTEREST DIFFERENCE] .* (ALONG | [NEXT OTHER_MONTH FIRST] .* CHARGE)",
        "INTEREST DIFFERENCE OBLIGATION DUE_DATE FIRST NEXT OTHER_MONTH ONWARD LIKEWISE ELAPSE ADD TOGETHER"
        " SAME_DAY",
    ),
    # Proration, and the rest
    "a period is one month unless it is prorated": PRORATED,
    "but for proration, a period is one month": Saying(
        "own:(([PRORATE REF BELOW_REF] [^COMMA]{0,6} IF WO EXCEPT COMMA?)? ONE?) [PLAIN CHARGE]? NO? PERIOD"
        " [WO HA] COMMA? (PER_MONTH | MONTHS) [BE DEEM]",
        "PRORATE",
    ),
    "what is not said here is as in the general terms": Saying(
        "^(?!BUT | .* [IF MONTH] HA) .* TERMS (TO LIKEWISE | .{0,3} FOLLOW | NO? DEFINED_IN) BE? STOP_MARK",
        "GENERAL_RATES LIKEWISE EACH METHOD STOP START END OCCASION UNKNOWN",
    ),
}
