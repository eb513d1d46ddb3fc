"""Whether words that are left over make a sentence one to review, or an unread rule that stops a bill."""

from extract.language.words import Words
from extract.structure.billing import predicate
from extract.structure.sentence import Sentence

_MOST_UNKNOWN = 3  # with more words unknown, nothing is plain
_UNDATED_SHARE = "(?!.* [DATE DATED_MONTH FORMER REF THAT SYMBOL]) .* [FRACTION SURCHARGE]"
# For the fields that begin so, the concepts whose presence means that the value taken is not the whole rule.
_QUALIFYING = {
    ("adjustment.base", "adjustment.cap"): (
        "MONTHS EVERY_YEAR ANNUAL OTHER_MONTH DIVIDE MULTIPLY REVISE CUSTOMER SEASON"
    ),
    ("adjustment.above", "adjustment.below", "adjustment.weights"): "OTHER_MONTH DIVIDE",
    ("adjustment.windows", "months"): "FIRST_DAY BILLING_MONTH DUE_DATE",
    ("months", "deferred_months"): "MONTHS ALL_YEAR",
    ("payment.due_days", "payment.early_days"): "WORKDAY INVOICE OTHER_MONTH HOLIDAY",
    ("payment.interest",): "DAY_BEFORE ONLY",
    ("payment.late_rate",): "SHIFT WORKDAY",
    ("proration",): "CALENDAR_DAYS ONLY",
    ("",): "ROUNDING",
}
# The last word that each matches is the one that must be left over.
_WORKS_ON_A_CHARGE = "|".join(
    (
        "(?<!SLASH) FRACTION (?!RELATION)",
        "[WAIVE FLOOR CARRY APPORTION SURCHARGE ADVANCE PLAIN_MEAN]",
        "[BASIC VOLUME FLOW] [HA WO] COMMA? BILL NOT",
        "[ADJUST CAP] [HA WO] [DO APPLY] NOT",
        "[EXTEND CONVERT] [HA WO]? NOT",
        "(DAY_COUNT | PAY NO DAY) NI REGARDLESS",
        "REGARDLESS (?=EARLY_CHARGE WO APPLY)",
        "USAGE NI REGARDLESS (?=.* BAND)",
        "HOLIDAY .* DEADLINE HA AMEND NOT",
        "EARLY_PERIOD .* DEEM WO NOT",
        "ANNUAL (?=[^COMMA]{0,5} USAGE .* TABLE)",
        "RELATIVE_YEAR (?=[^COMMA]{0,3} [USAGE AMOUNT] .* TABLE)",
        "BASIC .* [AND COMMA TO PLUS] [NAMED_FEE EQUIPMENT UNKNOWN] (?=CHARGE? (TO? NO SUM | WO [SUM ADD]))",
        "MONTHS [^COMMA]{0,4} ONLY (?=GA)",
        "TABLE HA .* [RELATIVE_YEAR ANNUAL]",
        "BASIC HA QUANTITY (?=[^COMMA]* INCLUDE)",
        "PLACE (?=NO FRACTIONS)",
        "DAYS (NO DAY)? [GA NO] ARISE MONTH NO LAST_DAY",
    )
)


def plainly_works_on_a_charge(sentence: Sentence, rest: Words) -> bool:
    """If so, no total can be right without it. `rest` is what is left of it."""
    words, verb = sentence.words, predicate(sentence.words)
    if sentence.doubted:
        return True
    is_changeover = sentence.in_supplement and not words.starts(_UNDATED_SHARE)
    is_binding = not (is_changeover or words.has("MAY") or (verb and verb.is_("NOTIFY")))
    if not is_binding or not (sentence.is_full or sentence.fields):
        return False
    before = sentence.before_in_clause
    fields = sentence.fields or (before.fields if before and words.starts("BUT") else [])
    for start, concepts in _QUALIFYING.items():
        if rest.has(concepts) and any(field.startswith(start) for field in fields):
            return True
    is_understood = words.has("TERM") and len(rest.all("UNKNOWN")) <= _MOST_UNKNOWN
    return is_understood and any(found.units[-1] in rest for found in words.matches(_WORKS_ON_A_CHARGE))
