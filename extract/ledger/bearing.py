"""Which bills a sentence may bear on. In doubt, every bill."""

from datetime import date, timedelta

from extract.ledger.record import Record
from extract.structure.billing import defines_an_input
from extract.structure.sentence import Sentence, Subject
from tariffs.provenance import Reach, Scope

_EVERY_BILL = "BASIC FLOW VOLUME CONTRACT_FLOW NAMED_FEE BAND"
_OF_PAYMENT = "LATE_CHARGE DUE_DATE DEADLINE EARLY_PERIOD HOLIDAY OBLIGATION"
_OF_THE_ADJUSTMENT = "ADJUST ADJUSTMENT AVERAGE BASE_PRICE CHANGE FUEL FUEL_PRICE COEFFICIENT"
_TWO_PERIODS = timedelta(days=70)


def bearing_of(sentence: Sentence, record: Record) -> tuple[Scope, Reach | None]:
    scope = _scope(sentence, record)
    reach = {
        "months": _months(sentence),
        "until": _until(sentence, record),
        "discounts": _discounts_named(sentence) if scope == "discount" else None,
        "part": "interest" if scope == "payment" and _is_of_interest_alone(sentence) else None,
    }
    given = {name: value for name, value in reach.items() if value}
    return scope, Reach.model_validate(given) if given else None


def _scope(sentence: Sentence, record: Record) -> Scope:
    words = sentence.words

    def is_of(subject: Subject, concepts: str) -> bool:
        """Its clause's subject is not enough, if it names another part of the bill and not that one."""
        return subject in sentence.subjects and (words.has(concepts) or not words.has("TERM"))

    if _may_be_another_charge(sentence) or (defines_an_input(words) and not words.has(_OF_PAYMENT)):
        return "rates"
    if is_of("discount", "DISCOUNT DISCOUNT_RATE"):
        return "discount" if _is_asked_for(sentence, record) else "rates"
    if _is_of_interest(sentence):
        return "payment"
    if is_of("payment", _OF_PAYMENT) and (words.has("LATE_CHARGE") or not words.has(_EVERY_BILL)):
        return "payment"
    if is_of("proration", "PRORATE DAY_COUNT MONTHLY_USAGE DAYS CONVERT"):
        return "proration"
    if is_of("adjustment", _OF_THE_ADJUSTMENT) and not words.has("BASIC FLOW NAMED_FEE USAGE NOT"):
        return "adjustment"
    return "rates"


def _may_be_another_charge(sentence: Sentence) -> bool:
    """A figure that names no part of the bill may be a charge of its own, whatever clause it stands in."""
    words = sentence.words
    names_a_part = words.find("(?![CHARGE USAGE TAX]) TERM | [CAP SUBTRACT STEP PER_TON PER_DAY YEARLY]")
    is_added = words.find("NAMED_FEE YEN | [NAMED_FEE UNKNOWN] PLAIN? WO [ADD BILL]")
    return words.has("FIGURE") and bool(is_added or not names_a_part) and not sentence.fields


def _discounts_named(sentence: Sentence) -> list[str]:
    return list(
        dict.fromkeys(unit.value for unit in sentence.words.all("DISCOUNT DISCOUNT_RATE") if unit.value)
    )


def _is_asked_for(sentence: Sentence, record: Record) -> bool:
    """A discount that may be for everyone bears on every bill."""
    words, named = sentence.words, _discounts_named(sentence)
    if words.find("EVERYONE | REQUEST [^COMMA]{0,4} NOT"):
        return False
    read = set(record.names_of("discounts").values())
    is_read = read and read.issuperset(named)
    is_for_some = sentence.speaks_of("REQUEST EQUIPMENT") or (named and words.has("IF CUSTOMER"))
    return bool(is_read or is_for_some or sentence.in_table)


def _is_of_interest(sentence: Sentence) -> bool:
    is_of_more = sentence.words.has(f"{_EVERY_BILL} LATE_CHARGE") or "payment.due_days" in sentence.fields
    return "interest" in sentence.subjects and not is_of_more


def _is_of_interest_alone(sentence: Sentence) -> bool:
    words = sentence.words
    is_of_the_date = words.find("^[^INTEREST]* [DUE_DATE DEADLINE] HA")
    is_of_another = words.has("TERM") and not sentence.speaks_of("INTEREST")
    return _is_of_interest(sentence) and not (is_of_the_date or is_of_another)


def _months(sentence: Sentence) -> list[int]:
    """Only where one run of months opens the sentence as its topic, and nothing points beyond them."""
    words = sentence.words
    opening = words.starts("BUT? COMMA? months:MONTHS (NO [TERM PLAIN MONTH])? HA")
    reaches_further = (
        words.has("ONLY EXCEPT OTHER_MONTH NEXT CARRY SEASON ONWARD AFTER LIKEWISE")
        or len(words.all("MONTHS")) > 1
    )
    return (
        list(opening["months"].value)
        if opening
        and not reaches_further
        and not sentence.subjects & {"payment", "interest"}
        and not sentence.fields
        else []
    )


def _until(sentence: Sentence, record: Record) -> date | None:
    """A changeover bears on the periods around the last day that it names."""
    words = sentence.words
    previous = sentence.before_in_clause
    if (
        sentence.in_supplement
        and previous
        and (previous.words.has("BELOW_REF") or not previous.is_full or words.has("SYMBOL"))
        and not words.has("DATE")
    ):
        return _until(previous, record)
    effective = record.values.get("effective")
    if (
        not sentence.in_supplement
        or not effective
        or words.has("DATED_MONTH MONTHS DURATION YEAR ANNUAL")
        or not words.has("FORMER APPORTION")
    ):
        return None
    last: date = max([effective, *(unit.value for unit in words.all("DATE"))])
    is_for_a_while = words.has("APPORTION CONTINUE OBLIGATION FIRST_DAY LAST_DAY READING_DAY PERIOD")
    return last + _TWO_PERIODS if is_for_a_while and last.year < date.max.year else None
