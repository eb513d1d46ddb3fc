"""Signs that a sentence works on the monthly bill, whatever clause it stands in."""

from functools import lru_cache

from extract.language.words import Unit, Words
from extract.structure.sentence import Sentence

PROCEDURES = "NOTIFY REQUEST CONSENT METHOD END STOP"
WORKS_ON = (
    "OPERATION ROUNDING BILL DO DISCOUNT ADJUST PRORATE COMPUTE APPLY DEEM BE FOLLOW EQUALS INCLUDE SIDE"
    " LIKEWISE FIGURE"
)
# 料金 is spoken of everywhere; these are not.
PARTS_OF_A_BILL = (
    "BAND BASIC FLOW VOLUME RATE BASE_RATE ADJUSTED_RATE ADJUST DISCOUNT LATE_CHARGE EARLY_CHARGE"
    " EARLY_PERIOD INTEREST DUE_DATE DEADLINE PRORATE SURCHARGE"
)
LIMITING_PROVISO = "BUT .* (WO EXCEPT | SEASON | APPLY NOT | NOT_SO | ONLY) STOP_MARK $"
OF_FUEL_MONTHS = (
    "LAG .* [LAG MEAN PRICE] | STEP | MONTHS .* MONTHS .* [PRICE MEAN]"
    " | LAST_DAY [^HA]* MONTHS .* MONTHS [^SEASON]* $"
)
# Words that no other business has.
ONLY_OF_BILLS = (
    f"{OF_FUEL_MONTHS}"
    " | [ROUNDING PLACE TAX_PERCENT STEP AVERAGE BASE_PRICE CHANGE ADJUSTMENT PRORATE]"
    " | [MONTHS SEASON] .* [TABLE GENERAL_RATES] | SEASON .* MONTHS | MONTHS .* SEASON"
    " | FUEL .* [NUM PERCENT]"
    " | PERIOD .* DAYS [UP_TO BELOW] [^PAY]* DAYS AT_LEAST"
    " | [INTEREST DISCOUNT LATE_CHARGE] .* FIGURE | FIGURE .* [INTEREST DISCOUNT LATE_CHARGE]"
)
OF_SOME_BILLS = "(?<!THAT) [MONTH IF CUSTOMER] NO? [HA CHARGE BILL PAY SUM]"
SWAPS_SEASONS = "SEASON .* SEASON (BE? DEEM | BE STOP_MARK)"
# Not even a clause on an occasion can hold these.
WHEREVER_IT_STANDS = (
    f"{SWAPS_SEASONS} | (?<![INTEREST DIFFERENCE SETTLEMENT] WO) PER_MONTH NO CHARGE NI ADD"
    " | [PER_MONTH MONTH] NO CHARGE HA [^DIFFERENCE SETTLEMENT]* TABLE [^DIFFERENCE SETTLEMENT]* $"
    " | ^[^OCCASION DIFFERENCE]* (NO CHARGE BE | TABLE NI? FOLLOW) STOP_MARK"
)

_PREDICATES = f"{WORKS_ON} {PROCEDURES} PAY USE ARISE NOT_SO TAKE_EFFECT START COUNT"
_ACTS_ON_A_PART = (
    f"[{PARTS_OF_A_BILL}] ONLY? ([WO HA DE NI] | FOLLOW | (?=BE)) [^STOP_MARK IF NOTIFY]*"
    " [APPLY COMPUTE BILL PAY BE DO OPERATION FOLLOW] NOT? (STOP_MARK | CLOSE)"
)
_IN_ANY_PLACE = (
    f"{ONLY_OF_BILLS} | {_ACTS_ON_A_PART} | (CHOICE | PICK PLAIN?) [DE WO]? BILL"
    f" | TERMS OPEN [^CLOSE]* [{PARTS_OF_A_BILL}] [^CLOSE]* [EXCEPT ONLY]"  # 基本約款(…を除きます。)
)
_PRICES_A_TIME = (
    f"[SEASON MONTHS] .* [RATE BASE_RATE BASIC TABLE] | {SWAPS_SEASONS}"
    " | [PORTION WHILE SPAN_WORD MONTH] HA .* GENERAL_RATES (NO TABLE)? (FOLLOW | WO APPLY)"
    " | MONTH (NO CHARGE)? HA .* [TERM NAMED_FEE] (DE? FOLLOW | BE | WO [APPLY BILL]) STOP_MARK"
    " | SUBTRACT BILL STOP_MARK | BACKDATE .* TERMS WO APPLY"
    " | FORMER NO? [AMOUNT CHARGE] NI CAP | TOGETHER NO METER .* WO [SUM ALONG]"
)
_ARGUMENT = "(?!CONTRACT_FLOW) TERM (NO? ([AMOUNT COMPUTE PART PAY FRACTIONS] | COMPUTE NO? PLAIN))? ONLY?"
_OVERRIDES = "(^ | OPEN | STOP_MARK) BUT | [REGARDLESS NOT_SO DEEM EXCEPT NOT ONLY REPLACE READ_AS]"
_OF_A_BILL = "USAGE PERIOD OBLIGATION CHARGE PAY READING PER_MONTH DAY_COUNT PORTION"
_OF_A_MONTH = (
    "(?<![ORDINAL NUMBER]) [MONTH THIS_MONTH MONTHS] (NO? PORTION)? (NO [CHARGE USAGE])? [HA MO ONLY]"
)
_WHAT_A_BILL_COUNTS = "[USAGE TABLE PERIOD OBLIGATION DAY_COUNT PER_MONTH NO_USAGE] (?!PLAIN? NO UNKNOWN)"
_RECURS = "PER_MONTH | CHARGE (NI [ADD INCLUDE] | TO ALONG) | CHARGE HA .* PERCENT WO ADD"


@lru_cache(8)  # several signs ask it of one sentence
def predicate(words: Words) -> Unit | None:
    """The verb that a sentence ends with. Of お知らせいたします, that is お知らせ."""
    main = words.outside_brackets()
    verbs = [
        verb for verb in main.all(_PREDICATES) if not (verb.is_("END") and main.after(verb).starts("UNTIL"))
    ]
    if not verbs:
        return None
    is_polite = verbs[-1].is_("BE DO") and words.before(verbs[-1]).ends(f"[{PROCEDURES} PAY] WO?")
    return verbs[-2] if is_polite and len(verbs) > 1 else verbs[-1]


def overrides(words: Words) -> bool:
    """It has the form of an exception: a proviso, a denial, a limit, or one thing taken for another."""
    return bool(words.find(_OVERRIDES))


def sets_a_month_apart(words: Words) -> bool:
    """…した月は、…: whatever sets the month apart, what follows is said of its bill."""
    return bool(words.find(_OF_A_MONTH)) and not _is_a_procedure(words)


def prices_some_bills(sentence: Sentence) -> bool:
    """…の月の料金は3,000円です, 基本料金を半分にします: with no usage or index given, it is no example."""
    words = sentence.words
    if not sentence.is_full or words.has("QUANTITY EQUALS DOLLAR DATED_MONTH ADJUSTMENT AVERAGE"):
        return False
    if words.has("YEN"):
        return bool(words.find(f"{OF_SOME_BILLS} .* YEN")) and not words.has("ILLUSTRATION")
    is_of_the_example = sentence.announces or words[1:].has("ILLUSTRATION") or words.has("NUM SIDE")
    has_an_operation = words.has("FRACTION PERCENT WAIVE TIMES_WORD") or works_on_the_bill(sentence)
    return has_an_operation and words.has("TERM") and not is_of_the_example


def defines_an_input(words: Words) -> bool:
    """「…」とは, of a word that a bill is worked out with."""
    named = words.matches(f"[{_OF_A_BILL}] (NO [TIME DAY PORTION PLAIN])? topic:HA")
    return any(found["topic"].text == "とは" for found in named)


def deems_usage(named: Words) -> bool:
    """On no condition, the usage is one contracted quantity times another."""
    found = named.find("MEASURED .* [MEASURED DAY_COUNT CALENDAR_DAYS]") and named.has("USAGE")
    is_a_product = found and named.has("MULTIPLY TIMES") and not named.has("CHARGE RATE YEN")
    return bool(is_a_product) and not named.outside_brackets().until("MEASURED").has("IF BUT")


def acts_on_a_part(words: Words) -> bool:
    """It applies, works out or asks for something that only a bill has; in a bracket too."""
    return bool(words.find(_ACTS_ON_A_PART))


def recurs(words: Words) -> bool:
    """An amount that comes with every bill is no occasional one, whatever it is for."""
    return words.has("FIGURE") and not words.has("OCCURRENCE") and bool(words.find(_RECURS))


def works_on_the_bill(sentence: Sentence) -> bool:
    """Whether it does something to a charge, a rate or the usage, and does not only mention one."""
    whole = sentence.words
    words = whole.outside_brackets() or whole
    gives_tax_rate = any(part.is_("TAX_PERCENT") for side in whole.all("SIDE") for part in side.within())
    if gives_tax_rate or whole.find(_IN_ANY_PLACE) or _asks_for_gas(words):
        return True
    if sentence.is_full and (words.find(_PRICES_A_TIME) or _decides_on_a_part(words)):
        return True
    if _overrides_a_count(whole) or defines_an_input(whole):
        return True
    if whole.has("METER_SIZE MEASURE") and not whole.has("BASIC RATE BASE_RATE VOLUME"):
        return False
    if not sentence.is_full:
        gives_a_value = whole.has("FIGURE NUM ROUNDING EQUALS SIDE MONTHS DAYS LAG QUANTITY WEEKDAY")
        return whole.has("TERM") and gives_a_value and not words.has("IF")
    main, verb = words.since("IF"), predicate(words)
    is_object = main.find(f"{_ARGUMENT} ([HA WO NI FROM MO BE DE EQUALS] | NO [FIGURE FRACTION])")
    is_topic = words.find(f"{_ARGUMENT} HA")
    return bool((is_object or is_topic) and verb and (verb.is_(WORKS_ON) or main.has("DAYS OPERATION")))


def _decides_on_a_part(words: Words) -> bool:
    """It names a part of the bill, and is no procedure. 調整 alone is also done to appliances."""
    return not _is_a_procedure(words) and bool(words.find(f"(?!ADJUST) [{PARTS_OF_A_BILL}]"))


def _overrides_a_count(words: Words) -> bool:
    """An exception about the usage, the days or the table is one to the bill, wherever it stands."""
    is_stated = words.has("STOP_MARK") and not words.has("REQUIREMENT") and not _is_a_procedure(words)
    return is_stated and overrides(words) and bool(words.since("IF").find(_WHAT_A_BILL_COUNTS))


def _is_a_procedure(words: Words) -> bool:
    verb = predicate(words)
    return bool(words.has("MAY") or words.ends("IF STOP_MARK") or (verb and verb.is_(PROCEDURES)))


def _asks_for_gas(words: Words) -> bool:
    """It bills or waives something, and that is no other cost."""
    if words.has("COST NAMED_FEE OCCASION MAY") or words.find("[UNKNOWN EQUIPMENT] [WO HA] COMMA? BILL"):
        return False
    verb = predicate(words)
    bills = verb and verb.is_("BILL") and words.find("[AMOUNT PART PORTION MONTH CONTRACT] .* [WO DE] BILL")
    return bool(bills or words.ends("WAIVE BE? STOP_MARK"))


def stands_alone(words: Words) -> bool:
    """In an occasional clause: it is about a part of the bill, and leans on nothing around it."""
    if words.starts("PER_MONTH NO [CHARGE EARLY_CHARGE]") and not words.has("OCCASION REF"):
        return True
    topic = words.until("HA")
    is_of_the_bill = topic.has("BASIC VOLUME RATE BASE_RATE ADJUST TABLE DISCOUNT MONTHS SEASON NO_USAGE")
    leans = words.starts("THAT") or words.has(
        "REF BUT BELOW_REF EQUALS TIMES DIFFERENCE MAY CAP CONTRACT_QUANTITY LOAD_FACTOR ANNUAL NAMED_FEE"
    )
    if words.find("CONTRACT [^COMMA HA]{0,4} USAGE [^COMMA]{0,3} [OVER BELOW]"):
        return False  # it measures the usage against the contract
    is_whole = words.has("TERM") and words.has("HA") and words.has("STOP_MARK")
    return is_of_the_bill and is_whole and not leans and not topic.ends("[PRICE UNKNOWN] | MEAN RATE")
