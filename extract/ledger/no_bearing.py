"""Why a sentence in a clause about the bill changes no bill, whatever is left of it."""

from extract.language.conditions import conditions_in
from extract.language.words import Words
from extract.structure.billing import LIMITING_PROVISO, PROCEDURES, SWAPS_SEASONS, predicate
from extract.structure.sentence import Sentence
from tariffs.provenance import NoBearingReason

_PARTS = "BASIC FLOW VOLUME RATE BASE_RATE ADJUSTED_RATE BAND"
_OF_PAYING = "EARLY_CHARGE LATE_CHARGE DUE_DATE EARLY_PERIOD"
_CHANGES_A_BILL = (
    "FRACTION MEAN PLAIN_MEAN MULTIPLY DIVIDE CORRECT WAIVE ROUNDING MONTHS SEASON QUANTITY DURATION CHOICE"
    " FLOOR CAP RELATIVE_YEAR SURCHARGE DATED_MONTH APPORTION"
)
_INPUTS = "READING READING_DAY READOUT METER PERIOD OBLIGATION"
_EVENTS = "START END STOP EXCHANGE CONSENT REF READING READING_DAY METER_FAULT AMEND"
_FROM_WHEN = (
    "APPLY FIRST_DAY | END TO TOGETHER | START .* FROM .* END .* UNTIL"
    " | [DAY FIRST_DAY NEXT_DAY PERIOD PORTION READING_DAY] (NO PORTION)? [FROM ONWARD] [^COMMA]{0,8} COMMA?"
    " [^COMMA]{0,6} [APPLY BILL BE DO ARISE] (STOP_MARK | COMMA)"
)
_ALTERS_AN_INPUT = (
    "OTHER_MONTH (?!([TO AND] THIS_MONTH)? EACH? NO PLAIN? READING_DAY)"
    " | USAGE (NI HA? INCLUDE NOT | FROM [EXCEPT SUBTRACT])"
    " | WO EXCEPT STOP_MARK $ | [USAGE METER AMOUNT] .* [INCLUDE APPLY COUNT] NOT | CHARGE [HA WO] .* NOT"
    " | FROM COMMA? [EQUIPMENT UNKNOWN] .* WO [SUBTRACT EXCEPT] | TOGETHER NO METER .* WO [SUM ALONG]"
)
_PRICES_BY_THE_WAY = (
    "[RATE BASE_RATE TABLE] DE | [BASIC VOLUME RATE] HA .* [EQUIPMENT UNKNOWN] .{0,4} WO MULTIPLY"
)
_MAY_BE_A_RULE = (
    "[TERM OPERATION LIKEWISE NOT_SO ROUNDING PART PERIOD OBLIGATION ONLY REGARDLESS] | ^BUT"
    " | [BILL APPLY INCLUDE] NOT | REF .* NOT | [WO DE] BILL | AMOUNT WO [BILL APPLY]"
)


def no_bearing(sentence: Sentence, rest: Words) -> NoBearingReason | None:
    """`rest` is what is left of it."""
    words = sentence.words
    if sentence.doubted or sentence.fields:
        return None
    if words.has("OWN_CAUSE"):
        return "discretion"
    if _bears_anyway(sentence, rest):
        return None
    if not sentence.is_full and _is_a_heading(sentence, rest):
        return "heading"
    if _is_of_inputs(sentence, rest):
        return "input"
    if _is_of_handing_over(words, rest):
        return "procedure"
    is_of_the_past = words.find("[EARLIER FORMER] NI (OBLIGATION GA ARISE | PLAIN CHARGE)")
    if sentence.in_supplement and is_of_the_past and not words.has("CONTINUE"):
        return "earlier-bills"
    if _says_from_when(words, rest):
        return "eligibility"
    if not sentence.is_full:
        return None
    if words.outside_brackets().ends("MAY .{0,3}") and not rest.has("FRACTION"):
        return "discretion"
    if _is_a_procedure(words, rest):
        return "procedure"
    return "other-subject" if _is_of_something_else(sentence, rest) else None


def _bears_anyway(sentence: Sentence, rest: Words) -> bool:
    """It lifts or narrows a rule, whatever the cases that it names are about."""
    words, before = sentence.words, sentence.before_in_clause
    is_title = sentence.passage.text == sentence.clause.heading and len(sentence.clause.parts) > 1
    return bool(
        (before and before.is_read and words.starts(LIMITING_PROVISO))
        or words.find(f"REF (NO PLAIN)? [HA WO] COMMA? APPLY NOT | {SWAPS_SEASONS} | REF .* [DEEM COUNT] NOT")
        or (before and "months" in before.fields and words.starts("BUT .* SEASON"))
        or (rest.has("EVERYONE") and words.has("DISCOUNT"))
        or (rest.has("WEEKDAY") and not sentence.is_full and not is_title)
        or (words.starts("COMMA? OBLIGATION HA") and rest.has("OTHER_MONTH DAYS"))
    )


def _is_a_heading(sentence: Sentence, rest: Words) -> bool:
    words, clause = sentence.words, sentence.clause
    is_item = sentence.lead is not None and sentence.lead.announces
    is_title = sentence.passage.text == clause.heading and len(clause.parts) > 1 and not words.has("IF")
    has_a_rule = words.has("TERM") and words.has("HA") and rest.has("NOT ONLY EXCEPT OPERATION")
    if (is_title and not has_a_rule) or not (is_item or words.has("TERM")):
        return True
    is_a_case = is_item and words.has("IF CUSTOMER")
    return not (is_a_case or rest.has("NOT ONLY EXCEPT OPERATION ROUNDING") or words.has("STOP_MARK"))


def _is_of_inputs(sentence: Sentence, rest: Words) -> bool:
    """How meters are read, and when a period or the duty to pay begins. A bill is given the outcome."""
    words, before, lead = sentence.words, sentence.before_in_clause, sentence.lead
    if "adjustment" in sentence.subjects and not words.since("IF").has("PERIOD USAGE"):
        return False
    is_about = (
        words.has(_INPUTS)
        or (before and before.words.has(_INPUTS) and not words.has("TERM"))
        or (words.has("USAGE") and words.has("CONSENT REF"))
        or (lead and lead.words.has("READING READING_DAY OBLIGATION") and not sentence.is_full)
    )
    goes_further = (
        words.has(f"{_PARTS} {_OF_PAYING} TABLE DISCOUNT INTEREST ADJUST PRORATE TAX")
        or words.find(_ALTERS_AN_INPUT)
        or rest.has(f"{_CHANGES_A_BILL} ADD DAYS DATE")
        or rest.find("PICK (?!ISSUER)")
    )
    cases = (limb for limb, marker in conditions_in(words) if marker.is_("IF") and limb)
    return bool(is_about) and not goes_further and all(limb.has(_EVENTS) for limb in cases)


def _is_of_handing_over(words: Words, rest: Words) -> bool:
    """By which means and in which order money is paid."""
    is_about = words.find(
        "METHOD | OBLIGATION .* [PICK SHIFT] .* PAY | [EITHER BELOW_REF] NO? PLAIN DE .* PAY"
    )
    goes_further = (
        words.has(f"{_PARTS} {_OF_PAYING} FIGURE TABLE DISCOUNT ADJUST TAX DAYS")
        or words.find("BILL NOT")
        or rest.has(f"{_CHANGES_A_BILL} ADD SUBTRACT")
    )
    return bool(is_about) and not goes_further


def _says_from_when(words: Words, rest: Words) -> bool:
    """From when a customer has the prices or a discount."""
    goes_further = (
        words.has(f"{_PARTS} INTEREST DUE_DATE EARLY_PERIOD LATE_CHARGE ADJUST PRORATE DAY_COUNT")
        or words.find("NO OTHER_MONTH NO READING_DAY | READING_DAY NO [BELOW_REF NEXT] READING_DAY")
        or words.since("IF").has("NOT")
        or rest.has(f"{_CHANGES_A_BILL} ONLY DATE NUM")
    )
    return bool(words.find(_FROM_WHEN)) and not goes_further


def _is_a_procedure(words: Words, rest: Words) -> bool:
    verb = predicate(words)
    if not verb or not verb.is_(PROCEDURES):
        return False
    ends_a_rule = verb.is_("END STOP") and words.find("[TERM REF] HA")
    calculates = rest.find("(?![REVISE PICK WAIVE AS_IT_IS ACTUAL]) [OPERATION ROUNDING]")
    return not (ends_a_rule or calculates or words.find(_PRICES_BY_THE_WAY))


def _is_of_something_else(sentence: Sentence, rest: Words) -> bool:
    words, verb = sentence.words, predicate(sentence.words)
    in_schedule = any(clause.style == "schedule" for clause in sentence.clause.lineage())
    notes_a_table = in_schedule and sentence.headings.has("TERM") and rest.has("NOT IF TIME")
    decides = (verb and verb.is_("BE DEEM FOLLOW APPLY COMPUTE BILL")) or words.ends("EXCEPT STOP_MARK")
    return not (notes_a_table or (decides and words.has("IF")) or words.find(_MAY_BE_A_RULE))
