"""What is left of a sentence about the monthly bill when the rules have claimed their words, and how much it matters."""

from extract.language.conditions import conditions_in
from extract.language.seasons import is_outside
from extract.language.words import Unit, Words
from extract.structure.roles import LIMITING_PROVISO, predicate
from extract.structure.sentence import Sentence
from tariffs.provenance import NoBearingReason

# In any sentence that a rule read, these say nothing more. Figures have a ledger of their own.
_ALWAYS = "GLUE FIGURE TAX_PERCENT CHARGE EARLY_CHARGE LATE_CHARGE TABLE PERIOD SYMBOL NAME BUT BASIS NOTIFY FRACTIONS DEFINITION IF OTHERWISE"
_IN_TABLES = "TERM UNKNOWN NAMED_FEE EQUIPMENT SEASONS ALL_YEAR MONTHS QUANTITY RELATION NUMBER MINUS PLUS SLASH REGULAR READING_DAY LAST_DAY DATE DATED_MONTH AMEND FORMER HEAT GENERAL_RATES METER NO_USAGE TAKE_EFFECT"
# For the fields that begin so, the concepts whose presence means that the value taken is not the whole rule.
_QUALIFYING = {
    ("adjustment.base", "adjustment.cap"): "MONTHS EVERY_YEAR ANNUAL OTHER_MONTH DIVIDE MULTIPLY REVISE CUSTOMER SEASON",
    ("adjustment.above", "adjustment.below", "adjustment.weights"): "OTHER_MONTH DIVIDE",
    ("adjustment.windows", "months"): "FIRST_DAY BILLING_MONTH DUE_DATE",
    ("months", "deferred_months"): "MONTHS ALL_YEAR",
    ("payment.due_days", "payment.early_days"): "WORKDAY INVOICE OTHER_MONTH HOLIDAY",
    ("payment.interest",): "DAY_BEFORE ONLY",
    ("payment.late_rate",): "SHIFT WORKDAY",

    ("proration",): "CALENDAR_DAYS ONLY",
    ("",): "ROUNDING",
}
# The last word of each is the one that must be left over.
_WORKS_ON_A_CHARGE = (
    "(?<!SLASH) FRACTION (?!RELATION) | [WAIVE FLOOR CARRY APPORTION SURCHARGE ADVANCE PLAIN_MEAN]"
    " | [BASIC VOLUME FLOW] [HA WO] COMMA? BILL NOT | [ADJUST CAP] [HA WO] [DO APPLY] NOT | [EXTEND CONVERT] [HA WO]? NOT"
    " | (DAY_COUNT | PAY NO DAY) NI REGARDLESS | REGARDLESS (?=EARLY_CHARGE WO APPLY) | USAGE NI REGARDLESS (?=.* BAND) | HOLIDAY .* DEADLINE HA AMEND NOT | EARLY_PERIOD .* DEEM WO NOT | ANNUAL (?=[^COMMA]{0,5} USAGE .* TABLE) | RELATIVE_YEAR (?=[^COMMA]{0,3} [USAGE AMOUNT] .* TABLE)"
    " | BASIC .* [AND COMMA TO PLUS] [NAMED_FEE EQUIPMENT UNKNOWN] (?=CHARGE? (TO? NO SUM | WO [SUM ADD])) | MONTHS [^COMMA]{0,4} ONLY (?=GA)"
    " | TABLE HA .* [RELATIVE_YEAR ANNUAL] | BASIC HA QUANTITY (?=[^COMMA]* INCLUDE)"
    " | PLACE (?=NO FRACTIONS) | DAYS (NO DAY)? [GA NO] ARISE MONTH NO LAST_DAY"
)
_FROM_WHEN = (
    "APPLY FIRST_DAY | END TO TOGETHER | START .* FROM .* END .* UNTIL"
    " | [DAY FIRST_DAY NEXT_DAY PERIOD PORTION READING_DAY] (NO PORTION)? [FROM ONWARD] [^COMMA]{0,8} COMMA? [^COMMA]{0,6} [APPLY BILL BE DO ARISE] (STOP_MARK | COMMA)"
)
_MOST_UNKNOWN = 3  # with more words unknown, nothing is plain
_PARTS = "BASIC FLOW VOLUME RATE BASE_RATE ADJUSTED_RATE BAND"
_CHANGES_A_BILL = "FRACTION MEAN PLAIN_MEAN MULTIPLY DIVIDE CORRECT WAIVE ROUNDING MONTHS SEASON QUANTITY DURATION CHOICE FLOOR CAP RELATIVE_YEAR SURCHARGE DATED_MONTH APPORTION"
_INPUTS = "READING READING_DAY READOUT METER PERIOD OBLIGATION"
_EVENTS = "START END STOP EXCHANGE CONSENT REF READING READING_DAY METER_FAULT AMEND"
_PROCEDURES = "NOTIFY REQUEST CONSENT METHOD END STOP"


def leftovers(sentence: Sentence, names: str) -> list[Unit]:
    """`names` are those of the document, its issuer, its plans and its discounts."""
    words = sentence.words
    is_label = not words.has("STOP_MARK") or (sentence.in_table and not words.has("IF CUSTOMER"))

    is_a_rule = sentence.is_full and not {"months", "deferred_months", "plans"} & {*sentence.fields} and bool(sentence.fields)

    def is_used(unit: Unit) -> bool:
        is_name = unit.is_("UNKNOWN NAMED_FEE EQUIPMENT NUMBER") and len(unit.text) > 1 and unit.text in names
        is_figure = unit.is_("NUM") and sentence.figure(unit) is not None
        is_ordinal = unit.is_("NUMBER") and not (words.before(unit)[-1:] + words.after(unit)[:1]).has("OPERATION RELATION COUNTER OCCURRENCE YEAR UNKNOWN")
        return is_ordinal or unit in sentence.claimed or (unit.concept in sentence.explained and not (unit.is_("SEASON") and is_outside(unit) and is_a_rule)) or is_name or is_figure or (is_label and unit.is_(_IN_TABLES) and not sentence.subjects - {"tax"})

    left = {unit for unit in words if not (unit.is_(_ALWAYS) or is_used(unit))} | {*sentence.doubted, *sentence.questioned}
    for limb, marker in conditions_in(words):
        is_known = any(unit.is_("REF FIGURE BELOW_REF PAY READING") or (is_used(unit) and not unit.is_("GLUE")) for unit in limb)
        if words.before(marker).find("[FUEL AVERAGE CHANGE] OPEN [^CLOSE FIGURE CAP]* $") and marker.is_("IF"):
            is_known = False
        if not is_known and marker not in sentence.claimed and not limb.starts("BUT? THAT? NO? $"):
            left.add(marker)
    for second in words.matches("HA COMMA [^COMMA FIGURE DAYS QUANTITY NO_USAGE]* [START END] MONTH HA") if sentence.fields else ():
        left.add(second.units[-2])
    for basis in words.matches("what:[EQUIPMENT UNKNOWN CUSTOMER] PLAIN? ONE COUNTER PER | AND ONE who:CUSTOMER PER"):
        left.update(basis.units if sentence.fields else ())  # a charge for each of something else than a meter
    return [unit for unit in words if unit in left]


def no_bearing(sentence: Sentence, left: list[Unit]) -> NoBearingReason | None:
    """Why a sentence in a clause about the bill changes no bill, whatever is left of it."""
    words, rest = sentence.words, Words(left)
    if sentence.doubted or sentence.fields:
        return None
    if words.has("OWN_CAUSE"):
        return "discretion"
    if _limits_a_rule(sentence) or words.find("REF (NO PLAIN)? [HA WO] COMMA? APPLY NOT") or (rest.has("EVERYONE") and words.has("DISCOUNT")):
        return None
    verb = predicate(words)
    if not sentence.is_full:
        is_item = sentence.lead and sentence.lead.is_full and sentence.lead.words.has("BELOW_REF")
        is_title = sentence.passage.text == sentence.clause.heading and len(sentence.clause.parts) > 1 and not words.has("IF")
        is_title = is_title and not (words.has("TERM") and words.has("HA") and rest.has("NOT ONLY EXCEPT OPERATION"))
        if rest.has("WEEKDAY") and not is_title:
            return None
        if is_title or not (is_item or words.has("TERM")):
            return "heading"
        if not (rest.has("NOT ONLY EXCEPT OPERATION ROUNDING") or words.has("STOP_MARK") or (is_item and words.has("IF CUSTOMER"))):
            return "heading"
    if words.starts("COMMA? OBLIGATION HA") and rest.has("OTHER_MONTH DAYS"):
        return None  # the calculator counts from the reading day unless it is told another
    if _is_of_inputs(sentence, rest):
        return "input"
    if _is_of_handing_over(words, rest):
        return "procedure"
    if sentence.in_supplement and words.find("(EARLIER | FORMER) NI (OBLIGATION GA ARISE | PLAIN CHARGE)") and not words.has("CONTINUE"):
        return "earlier-bills"
    if words.find(_FROM_WHEN) and not words.has(f"{_PARTS} INTEREST DUE_DATE EARLY_PERIOD LATE_CHARGE ADJUST PRORATE DAY_COUNT") and not rest.has(f"{_CHANGES_A_BILL} ONLY DATE DATED_MONTH NUM") and not words.find("NO OTHER_MONTH NO READING_DAY") and not words.since("IF").has("NOT"):
        return "eligibility"  # from when the prices or a discount apply
    if not sentence.is_full:
        return None
    if words.outside_brackets().ends("MAY .{0,3}") and not rest.has("FRACTION"):
        return "discretion"
    if verb and verb.is_(_PROCEDURES) and not (verb.is_("END STOP") and words.find("[TERM REF] HA")) and not words.find("[RATE BASE_RATE TABLE] DE | [BASIC VOLUME RATE] HA .* [EQUIPMENT UNKNOWN] .{0,4} WO MULTIPLY") and not rest.find("(?![REVISE PICK WAIVE AS_IT_IS ACTUAL]) [OPERATION ROUNDING]"):
        return "procedure"
    is_note = any(clause.style == "schedule" for clause in sentence.clause.lineage()) and sentence.headings.has("TERM")
    decides = verb and verb.is_("BE DEEM FOLLOW APPLY COMPUTE BILL") or words.ends("EXCEPT STOP_MARK")
    if (is_note and rest.has("NOT IF TIME")) or (decides and words.has("IF")):
        return None
    if not words.has("TERM OPERATION LIKEWISE NOT_SO ROUNDING PART PERIOD OBLIGATION") and not words.find("[BILL APPLY INCLUDE] NOT | REF .* NOT | [WO DE] BILL | ONLY | REGARDLESS | ^BUT | AMOUNT WO [BILL APPLY]"):
        return "other-subject"
    return None


def _limits_a_rule(sentence: Sentence) -> bool:
    """A proviso that takes some cases out of the rule before it, whatever those cases are about."""
    previous = sentence.previous
    is_after_a_rule = previous is not None and previous.is_read and previous.clause is sentence.clause
    return is_after_a_rule and bool(sentence.words.starts(LIMITING_PROVISO))


def _is_of_inputs(sentence: Sentence, rest: Words) -> bool:
    """How meters are read, and when a period or the duty to pay begins. A bill is given the outcome."""
    words, previous = sentence.words, sentence.previous
    context = words + previous.words if previous and previous.clause is sentence.clause and not words.has("TERM") else words
    if "adjustment" in sentence.subjects and not words.since("IF").has("PERIOD USAGE"):
        return False
    if not context.has(_INPUTS) and not (words.has("USAGE") and words.has("CONSENT REF")) and not (not sentence.is_full and sentence.lead and sentence.lead.words.has("READING READING_DAY OBLIGATION")):
        return False
    if words.has(f"{_PARTS} TABLE DISCOUNT INTEREST ADJUST EARLY_CHARGE LATE_CHARGE DUE_DATE EARLY_PERIOD PRORATE TAX") or rest.has(f"{_CHANGES_A_BILL} ADD DAYS DATE") or rest.find("PICK (?!ISSUER)"):
        return False
    if words.find("OTHER_MONTH (?!(TO THIS_MONTH)? EACH? NO READING_DAY) | USAGE (NI HA? INCLUDE NOT | FROM [EXCEPT SUBTRACT]) | WO EXCEPT STOP_MARK $ | [USAGE METER AMOUNT] .* [INCLUDE APPLY COUNT] NOT | FROM COMMA? [EQUIPMENT UNKNOWN] .* WO SUBTRACT | CHARGE [HA WO] .* NOT"):
        return False
    return all(limb.has(_EVENTS) for limb, marker in conditions_in(words) if marker.is_("IF") and limb)


def _is_of_handing_over(words: Words, rest: Words) -> bool:
    """By which means and in which order money is paid."""
    is_about = words.has("METHOD") or words.find("OBLIGATION .* [PICK SHIFT] .* PAY | [EITHER BELOW_REF] NO? PLAIN DE .* PAY")
    return bool(is_about) and not words.has(f"{_PARTS} FIGURE TABLE DISCOUNT EARLY_CHARGE LATE_CHARGE DUE_DATE EARLY_PERIOD ADJUST TAX DAYS") and not rest.has(f"{_CHANGES_A_BILL} ADD SUBTRACT") and not words.find("BILL NOT")


def is_plain_departure(sentence: Sentence, left: list[Unit]) -> bool:
    """Whether what is left plainly works on a charge, a rate or the usage, so that no total can be right."""
    words, rest = sentence.words, Words(left)
    if sentence.doubted:
        return True
    verb = predicate(words)
    if sentence.in_supplement or words.has("MAY") or (verb and verb.is_("NOTIFY")) or (not sentence.is_full and not sentence.fields):
        return False
    # A figure that was taken, or the proviso after it, holds only at other times or by another count.
    previous = sentence.previous
    is_proviso = previous and previous.fields and previous.clause is sentence.clause and words.starts("BUT")
    fields = sentence.fields or (previous.fields if previous and is_proviso else [])
    if any(rest.has(concepts) for start, concepts in _QUALIFYING.items() for field in fields if field.startswith(start)):
        return True
    is_understood = len(rest.all("UNKNOWN")) <= _MOST_UNKNOWN
    return is_understood and words.has("TERM") and any(found.units[-1] in left for found in words.matches(_WORKS_ON_A_CHARGE))
