"""Why a sentence in a clause about the bill changes no bill, though no rule has read it.

A reason has to account for the sentence as a rule does: it is known by its core, and it lists what such a
sentence may hold. One word more, and the sentence is to review.
"""

from collections.abc import Callable
from typing import NamedTuple

from extract.language.conditions import conditions_in
from extract.language.words import Unit, Words
from extract.structure.billing import LIMITING_PROVISO, PROCEDURES, defines_an_input, overrides, predicate
from extract.structure.sentence import Sentence
from tariffs.provenance import NoBearingReason


class Reason(NamedTuple):
    name: NoBearingReason
    core: Callable[[Sentence], object]
    holds: str  # concepts
    phrases: str = "(?!)"  # a pattern, for words that it may hold only in some company


_INPUTS = "READING READING_DAY READOUT METER PERIOD OBLIGATION"
_EVENTS = "START END STOP EXCHANGE CONSENT REF READING READING_DAY METER_FAULT AMEND"
_ANY_BUSINESS = "UNLISTED MATTER EITHER EACH IF CUSTOMER"
_DAYS_AROUND = "READING_DAY NEXT_DAY SAME_DAY FIRST_DAY FIRST NEXT"
_A_READING_DAY = "([THIS_MONTH OTHER_MONTH DAY_BEFORE EARLIER TO AND EACH]{1,4} NO? PLAIN?) READING_DAY"
_FROM_WHEN = (
    "APPLY FIRST_DAY | END TO TOGETHER | START .* FROM .* END .* UNTIL"
    " | [DAY FIRST_DAY NEXT_DAY PERIOD PORTION READING_DAY] (NO PORTION)? [FROM ONWARD] [^COMMA]{0,8} COMMA?"
    " [^COMMA]{0,6} [APPLY BILL BE DO ARISE] (STOP_MARK | COMMA)"
)
_NAMES_THE_BILL = "TERM PERIOD OBLIGATION OPERATION ROUNDING PART LIKEWISE"


def no_bearing(sentence: Sentence, rest: Words) -> NoBearingReason | None:
    """`rest` is what is left of it."""
    if sentence.doubted or sentence.questioned or sentence.fields:
        return None
    before = sentence.before_in_clause
    if before and before.is_read and sentence.words.starts(LIMITING_PROVISO):
        return None  # it narrows a rule, whatever the cases that it names are about
    if not sentence.is_full and _is_a_heading(sentence, rest):
        return "heading"
    # A part of the bill counts although a saying explains it, since no saying accounts for the sentence.
    held = {*rest, *sentence.words.all("TERM")}
    for reason in _REASONS:
        if reason.core(sentence) and not _beyond(reason, sentence.words, held):
            return reason.name
    return None


def _beyond(reason: Reason, words: Words, held: set[Unit]) -> list[Unit]:
    in_phrases = {unit for found in words.matches(reason.phrases) for unit in found.units}
    return [unit for unit in held - in_phrases if not unit.is_(f"CHARGE {reason.holds}")]


def _is_a_heading(sentence: Sentence, rest: Words) -> bool:
    """Or a label, which says nothing by itself."""
    words, clause, lead = sentence.words, sentence.clause, sentence.lead
    is_item = lead is not None and lead.announces
    is_title = sentence.passage.text == clause.heading and len(clause.parts) > 1 and not words.has("IF")
    has_a_rule = words.find("[TERM BUT] .* [HA EQUALS]") and rest.has("LOGIC OPERATION TIME RELATION")
    if has_a_rule or (rest.has("WEEKDAY") and not is_title) or (rest.has("EVERYONE") and words.has("TERM")):
        return False
    if is_title or not (is_item or words.has("TERM")):
        return True
    is_a_case = is_item and words.has("IF CUSTOMER")
    return not (is_a_case or rest.has("NOT ONLY EXCEPT OPERATION ROUNDING") or words.has("STOP_MARK"))


def _is_of_inputs(sentence: Sentence) -> bool:
    """How meters are read, and when a period or the duty to pay begins. A bill is given the outcome."""
    words, before, lead = sentence.words, sentence.before_in_clause, sentence.lead
    is_about = (
        words.has(_INPUTS)
        or (before and before.words.has(_INPUTS) and not words.has("TERM"))
        or (words.has("USAGE") and words.has("CONSENT REF"))
        or (lead and lead.words.has("READING READING_DAY OBLIGATION") and not sentence.is_full)
    )
    cases = [limb for limb, marker in conditions_in(words) if marker.is_("IF") and limb]
    is_for_all = words.starts("BUT") and not cases
    # Unless it is told otherwise, a bill counts its days from the reading.
    moves_the_duty = words.find("OBLIGATION HA (?!.* [READING READING_DAY BELOW_REF] [^LAST_DAY]* $)")
    moves_a_month = words.find(
        "(PER_MONTH NO)? [READING PORTION] HA .* [PORTION WHILE] BE | PERIOD NO LAST_DAY HA"
        " | FIRST_DAY [GA NO] ARISE MONTH"
    )
    is_usual = not (is_for_all or moves_the_duty or moves_a_month)
    return bool(is_about) and all(limb.has(_EVENTS) for limb in cases) and is_usual


def _is_of_handing_over(sentence: Sentence) -> bool:
    """By which means and in which order money is paid."""
    words = sentence.words
    is_about = words.find(
        "METHOD | OBLIGATION .* [PICK SHIFT] .* PAY | [EITHER BELOW_REF] NO? PLAIN DE .* PAY"
    )
    is_a_case = not sentence.is_full and words.has("IF CUSTOMER")
    return (
        bool(is_about) and not (is_a_case or defines_an_input(words)) and not words.find("FIGURE | BILL NOT")
    )


def _is_the_issuers_delay(sentence: Sentence) -> bool:
    """It drew the money late, so that the customer paid in time."""
    return sentence.words.has("OWN_CAUSE") and sentence.words.has("METHOD")


def _is_of_earlier_bills(sentence: Sentence) -> bool:
    is_past = sentence.words.find("[EARLIER FORMER] NI (OBLIGATION GA ARISE | PLAIN CHARGE)")
    return bool(sentence.in_supplement and is_past and not sentence.words.has("CONTINUE"))


def _says_from_when(sentence: Sentence) -> bool:
    """From when a customer has the prices or a discount. Until then, other terms apply."""
    words = sentence.words
    keeps_these = words.find(
        "(?<!TERMS NO) TABLE | THAT TERMS NO TABLE | READING_DAY NO [BELOW_REF NEXT] READING_DAY"
    )
    return bool(words.find(_FROM_WHEN)) and not (keeps_these or defines_an_input(words))


def _is_left_to_the_issuer(sentence: Sentence) -> bool:
    return sentence.is_full and bool(sentence.words.outside_brackets().ends("MAY .{0,3}"))


def _is_a_procedure(sentence: Sentence) -> bool:
    words, verb = sentence.words, predicate(sentence.words)
    if not (sentence.is_full and verb and verb.is_(PROCEDURES)):
        return False
    ends_a_rule = verb.is_("END STOP") and words.find("[TERM REF MONTH] HA")
    # Before its last verb, a sentence may do something else to the bill.
    does_more = words.find(
        "[RATE BASE_RATE TABLE] DE | EVERYONE .* DISCOUNT | TERM [HA WO] .* [BE DEEM APPLY] NOT? COMMA"
        " | TERM [HA WO] .* [ONLY EXCEPT REGARDLESS] .* [COMPUTE APPLY] COMMA"
    )
    return not (ends_a_rule or does_more)


def _is_of_something_else(sentence: Sentence) -> bool:
    words, verb = sentence.words, predicate(sentence.words)
    in_schedule = any(clause.style == "schedule" for clause in sentence.clause.lineage())
    notes_a_table = in_schedule and sentence.headings.has("TERM") and words.has("NOT IF TIME")
    decides = verb and verb.is_("BE DEEM FOLLOW APPLY COMPUTE BILL INCLUDE") and not sentence.in_supplement
    is_a_rule = decides or overrides(words) or words.has(_NAMES_THE_BILL)
    return sentence.is_full and not (
        notes_a_table or is_a_rule or words.find("[WO DE] BILL | AMOUNT WO APPLY")
    )


_ALL_BUT_ARITHMETIC = (
    "TERM RELATION TIME LOGIC OCCASION MATTER GLUE NUMBER UNLISTED BASIS DATE DAYS DURATION MONTHS"
    " OTHER_TERMS"
    " REVISE PICK WAIVE AS_IT_IS ACTUAL"
)
_ANYTHING = f"{_ALL_BUT_ARITHMETIC} OPERATION PHRASE"
_REASONS = (
    Reason(
        "discretion",
        _is_the_issuers_delay,
        f"{_ANY_BUSINESS} TIME DUE_DATE DEADLINE EARLY_PERIOD EARLY_CHARGE INTEREST UP_TO",
    ),
    Reason(
        "input",
        _is_of_inputs,
        f"{_DAYS_AROUND} USAGE OBLIGATION METER READOUT EXCHANGE START END STOP REGULAR CONSENT REQUEST"
        " DAY_NIGHT METHOD WHEELING AMEND UNKNOWN EACH EITHER IF CUSTOMER NUMBER MAY LAST_DAY",
        f"{_A_READING_DAY} | READOUT .* (DIFFERENCE | [READOUT AMOUNT] [WO NO] SUBTRACT)"
        " | [EXCHANGE EQUIPMENT]+ [^TERM NOT]* EXCHANGE [^TABLE]* SUM | EXCHANGE [^TABLE]* SUM"
        " | EQUIPMENT (?=PLAIN? METER)",
    ),
    Reason(
        "procedure",
        _is_of_handing_over,
        f"{_ANY_BUSINESS} OBLIGATION INVOICE DEADLINE INTEREST SHIFT PICK EARLIER FIRST NEXT TOGETHER SUM NOT"
        " BELOW MAY NUMBER ONLY USAGE",
        "WEEKDAY (?!.* HOLIDAY)",
    ),
    Reason("earlier-bills", _is_of_earlier_bills, _ANYTHING),
    Reason(
        "eligibility",
        _says_from_when,
        f"{_DAYS_AROUND} START END CONSENT REQUEST CHANGEOVER AMEND ELIGIBLE TOGETHER DISCOUNT TABLE UNKNOWN"
        " EACH IF CUSTOMER ONWARD",
    ),
    Reason("discretion", _is_left_to_the_issuer, f"{_ALL_BUT_ARITHMETIC} EXTEND ADVANCE REPLACE SUM"),
    Reason("procedure", _is_a_procedure, _ALL_BUT_ARITHMETIC),
    Reason("other-subject", _is_of_something_else, _ANYTHING),
)
