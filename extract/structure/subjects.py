"""Which parts of the monthly bill a sentence is about."""

from extract.structure.billing import OF_FUEL_MONTHS
from extract.structure.sentence import Sentence, Subject

CARRIES_ON = "BUT | (THAT | REF | IF) (?![TERMS CONTRACT PLAIN]) | SYMBOL"

_NAMED: dict[Subject, str] = {
    "adjustment": "ADJUSTED_RATE ADJUSTMENT COEFFICIENT ADJUST AVERAGE BASE_PRICE CHANGE FUEL FUEL_PRICE",
    "discount": "DISCOUNT DISCOUNT_RATE",
    "interest": "INTEREST",
    "payment": "EARLY_CHARGE LATE_CHARGE EARLY_PERIOD DUE_DATE DEADLINE HOLIDAY OBLIGATION",
    "proration": "PRORATE MONTHLY_USAGE",
    "tax": "TAX TAX_RATE TAX_PERCENT",
}
# The fuel of LPガス料金規程 is what is sold, and no price that the rates follow.
_OF_THE_ADJUSTMENT = f"(?!FUEL [PLAIN UNKNOWN NO]{{0,2}} [CHARGE TERMS TABLE]) [{_NAMED['adjustment']}]"
_PRORATES = (
    "BASIC .* DAY_COUNT | DAY_COUNT .* BASIC"
    " | [PERIOD DAY_COUNT] [^PAY]* DAYS [UP_TO BELOW] [^PAY]* DAYS [AT_LEAST WO]"
)


def subjects_of(sentence: Sentence) -> frozenset[Subject]:
    """Those that it or its headings name, and those of the sentence that it carries on from."""
    words, previous, lead = sentence.words, sentence.previous, sentence.lead
    found = {subject for subject, concepts in _NAMED.items() if sentence.speaks_of(concepts)}
    if "adjustment" in found and not (words + sentence.headings).find(_OF_THE_ADJUSTMENT):
        found.remove("adjustment")
    if words.find(_PRORATES):
        found.add("proration")
    if words.find(OF_FUEL_MONTHS) and not words.has("SEASON TABLE"):
        found.add("adjustment")
    if lead and (lead.words.has("BELOW_REF") or not lead.is_full):
        found |= lead.subjects
    before = sentence.before_in_clause
    if before and "interest" in before.subjects and words.has("DAYS") and words.has("NOT WAIVE"):
        found.add("interest")
    if previous and _is_beside(sentence, previous):
        leaves_a_discount = "discount" in previous.subjects and words.has("TABLE BASIC VOLUME")
        names_none = not found and (sentence.is_full or not sentence.caption) and not leaves_a_discount
        if names_none or words.starts(CARRIES_ON) or words.has("TIMES"):
            found |= previous.subjects
    return frozenset(found)


def _is_beside(sentence: Sentence, previous: Sentence) -> bool:
    clause = sentence.clause
    is_next_item = (
        previous.clause.parent is clause.parent and not clause.heading and clause.style != "article"
    )
    return previous.clause is clause or is_next_item
