"""What is left of a sentence about the monthly bill when the rules have claimed their words, and how much it matters."""

from extract.language.conditions import conditions_in
from extract.language.words import Unit, Words
from extract.structure.roles import predicate
from extract.structure.sentence import Sentence
from tariffs.provenance import NoBearingReason

# In any sentence that a rule read, these say nothing more. Figures have a ledger of their own.
_ALWAYS = "GLUE FIGURE TAX_PERCENT CHARGE EARLY_CHARGE LATE_CHARGE TABLE PERIOD SYMBOL NAME BUT BASIS NOTIFY FRACTIONS DEFINITION IF"
_IN_TABLES = "TERM UNKNOWN NAMED_FEE EQUIPMENT SEASONS ALL_YEAR MONTHS QUANTITY RELATION NUMBER MINUS PLUS SLASH REGULAR READING_DAY LAST_DAY DATE DATED_MONTH AMEND FORMER HEAT GENERAL_RATES METER NO_USAGE TAKE_EFFECT"
# For the fields that begin so, the concepts whose presence means that the value taken is not the whole rule.
_QUALIFYING = {
    ("adjustment.base", "adjustment.cap"): "SEASON MONTHS EVERY_YEAR ANNUAL OTHER_MONTH DIVIDE MULTIPLY REVISE CUSTOMER",
    ("adjustment.above", "adjustment.below", "adjustment.weights"): "OTHER_MONTH DIVIDE",
    ("adjustment.windows", "months"): "FIRST_DAY BILLING_MONTH DUE_DATE",
    ("payment.due_days", "payment.early_days"): "WORKDAY INVOICE OTHER_MONTH HOLIDAY REGARDLESS",
    ("payment.interest",): "DAY_BEFORE ONLY",
    ("payment.late_rate",): "SHIFT WORKDAY REGARDLESS",
    ("payment.holidays",): "NOT",
    ("proration",): "CALENDAR_DAYS ONLY",
    ("",): "ROUNDING",
}
# The last word of each is the one that must be left over.
_WORKS_ON_A_CHARGE = (
    "(?<!SLASH) FRACTION (?!RELATION) | [WAIVE FLOOR CARRY APPORTION SURCHARGE ADVANCE PLAIN_MEAN]"
    " | [BASIC VOLUME FLOW] [HA WO] COMMA? BILL NOT | [ADJUST CAP] [HA WO] [DO APPLY] NOT | [EXTEND CONVERT] [HA WO]? NOT"
    " | DAY_COUNT NI REGARDLESS | USAGE NI REGARDLESS (?=.* BAND) | HOLIDAY .* DEADLINE HA AMEND NOT | ANNUAL (?=[^COMMA]{0,5} USAGE .* TABLE) | RELATIVE_YEAR (?=[^COMMA]{0,3} [USAGE AMOUNT] .* TABLE)"
    " | PLACE (?=NO FRACTIONS) | DAYS (NO DAY)? [GA NO] ARISE MONTH NO LAST_DAY"
)
_PROCEDURES = "NOTIFY REQUEST CONSENT METHOD END STOP"


def leftovers(sentence: Sentence, names: str) -> list[Unit]:
    """`names` are those of the document, its issuer, its plans and its discounts."""
    words = sentence.words
    is_label = sentence.in_table or not sentence.is_full

    def is_used(unit: Unit) -> bool:
        is_name = unit.is_("UNKNOWN NAMED_FEE EQUIPMENT NUMBER") and len(unit.text) > 1 and unit.text in names
        is_figure = unit.is_("NUM") and sentence.figure(unit) is not None
        return unit in sentence.claimed or unit.concept in sentence.explained or is_name or is_figure or (is_label and unit.is_(_IN_TABLES) and not sentence.subjects - {"tax"})

    left = {unit for unit in words if not (unit.is_(_ALWAYS) or is_used(unit))} | {*sentence.doubted, *sentence.questioned}
    for limb, marker in conditions_in(words):
        is_known = any(unit.is_("REF FIGURE BELOW_REF PAY") or (is_used(unit) and not unit.is_("GLUE")) for unit in limb)
        if not is_known and marker not in sentence.claimed and not limb.starts("BUT? THAT? NO? $"):
            left.add(marker)
    return [unit for unit in words if unit in left]


def no_bearing(sentence: Sentence, left: list[Unit]) -> NoBearingReason | None:
    """Why a sentence in a clause about the bill changes no bill, whatever is left of it."""
    words, rest = sentence.words, Words(left)
    if sentence.doubted or sentence.fields:
        return None
    if words.has("OWN_CAUSE DISASTER"):
        return "discretion"
    verb = predicate(words)
    if not sentence.is_full:
        is_item = sentence.lead and sentence.lead.is_full and sentence.lead.words.has("BELOW_REF")
        return None if rest.has("NOT ONLY EXCEPT OPERATION ROUNDING") or (is_item and words.has("IF CUSTOMER")) else "heading"
    if words.outside_brackets().ends("MAY .{0,2}") and not rest.has("FRACTION"):
        return "discretion"
    if verb and verb.is_(_PROCEDURES) and not rest.has("OPERATION ROUNDING"):
        return "procedure"
    if not words.has("TERM OPERATION LIKEWISE NOT_SO ROUNDING PART PERIOD OBLIGATION") and not words.find("(BILL | APPLY) NOT | ONLY | ^BUT"):
        return "other-subject"
    return None


def is_plain_departure(sentence: Sentence, left: list[Unit]) -> bool:
    """Whether what is left plainly works on a charge, a rate or the usage, so that no total can be right."""
    words, rest = sentence.words, Words(left)
    if sentence.doubted:
        return True
    if sentence.in_supplement or words.has("MAY") or not (sentence.is_full or sentence.mentions):
        return False
    # A figure that was taken, or the proviso after it, holds only at other times or by another count.
    previous = sentence.previous
    is_proviso = previous and previous.fields and previous.clause is sentence.clause and words.starts("BUT")
    fields = sentence.fields or (previous.fields if previous and is_proviso else [])
    if any(rest.has(concepts) for start, concepts in _QUALIFYING.items() for field in fields if field.startswith(start)):
        return True
    return any(unit in left for found in words.matches(_WORKS_ON_A_CHARGE) for unit in found.units[-1:]) and words.has("TERM")
