"""Which bills a sentence may bear on. In doubt, every bill."""

from datetime import date, timedelta

from extract.ledger.record import Record
from extract.structure.sentence import Sentence
from tariffs.provenance import Reach, Scope

_EVERY_BILL = "BASIC FLOW VOLUME CONTRACT_FLOW NAMED_FEE BAND"
_TWO_PERIODS = timedelta(days=70)


def bearing_of(sentence: Sentence, record: Record) -> tuple[Scope, Reach | None]:
    words, subjects = sentence.words, sentence.subjects
    reach = {"months": _months(sentence), "until": _until(sentence, record)}
    scope: Scope = "rates"
    is_of_payment = words.has("LATE_CHARGE DUE_DATE DEADLINE EARLY_PERIOD HOLIDAY OBLIGATION") or not words.has("TERM")
    if "discount" in subjects and (words.has("DISCOUNT DISCOUNT_RATE") or not words.has("TERM")):
        names = [name for field, name in record.values.items() if field.startswith("discounts.") and field.count(".") == 2 and field.endswith(".name")]
        named = [unit.value for unit in words.all("DISCOUNT DISCOUNT_RATE") if unit.value]
        is_asked_for = names and not set(named) - set(names) or sentence.speaks_of("REQUEST EQUIPMENT") or (named and not words.has("EVERYONE") and words.has("IF CUSTOMER"))
        is_for_all = words.has("EVERYONE") or words.find("REQUEST [^COMMA]{0,4} NOT")
        if (is_asked_for or sentence.in_table) and not is_for_all:
            scope, reach["discounts"] = "discount", list(dict.fromkeys(named))
    elif "interest" in subjects and not words.has(_EVERY_BILL + " LATE_CHARGE") and not any(field == "payment.due_days" for field in sentence.fields):
        is_of_the_date = words.find("^[^INTEREST]* [DUE_DATE DEADLINE] HA") or not sentence.speaks_of("INTEREST") and words.has("TERM")
        scope, reach["part"] = "payment", None if is_of_the_date else "interest"
    elif "payment" in subjects and is_of_payment and (not words.has(_EVERY_BILL) or words.has("LATE_CHARGE")):
        scope = "payment"
    elif "proration" in subjects and (words.has("PRORATE DAY_COUNT MONTHLY_USAGE DAYS CONVERT") or not words.has("TERM")):
        scope = "proration"
    elif "adjustment" in subjects and not words.has("BASIC FLOW NAMED_FEE USAGE") and (words.has("ADJUST ADJUSTMENT AVERAGE BASE_PRICE CHANGE FUEL FUEL_PRICE COEFFICIENT") or not words.has("TERM")) and not words.has("NOT"):
        scope = "adjustment"
    given = {name: value for name, value in reach.items() if value}
    return scope, Reach.model_validate(given) if given else None


def _months(sentence: Sentence) -> list[int]:
    """Only where one run of months opens the sentence as its topic, and nothing points beyond them."""
    words = sentence.words
    opening = words.starts("BUT? COMMA? months:MONTHS (NO [TERM PLAIN MONTH])? HA")
    reaches_further = words.has("ONLY EXCEPT OTHER_MONTH NEXT CARRY SEASON ONWARD AFTER LIKEWISE") or len(words.all("MONTHS")) > 1
    return list(opening["months"].value) if opening and not reaches_further and not sentence.subjects & {"payment", "interest"} and not sentence.fields else []


def _until(sentence: Sentence, record: Record) -> date | None:
    """A changeover bears on the periods around the last day that it names."""
    words = sentence.words
    previous = sentence.previous
    if sentence.in_supplement and previous and previous.clause is sentence.clause and (previous.words.has("BELOW_REF") or not previous.is_full or words.has("SYMBOL")) and not words.has("DATE"):
        return _until(previous, record)
    effective = record.values.get("effective")
    if not sentence.in_supplement or not effective or words.has("DATED_MONTH MONTHS DURATION YEAR ANNUAL") or not words.has("FORMER APPORTION"):
        return None
    last: date = max([effective, *(unit.value for unit in words.all("DATE"))])
    is_for_a_while = words.has("APPORTION CONTINUE OBLIGATION FIRST_DAY LAST_DAY READING_DAY PERIOD")
    return last + _TWO_PERIODS if is_for_a_while and last.year < date.max.year else None
