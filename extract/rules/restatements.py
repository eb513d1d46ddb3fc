"""Claiming the words that restate what the calculator does, or a value that another rule has read."""

from extract.language.phrases.times import may_be_one_month
from extract.ledger.record import Record
from extract.rules.charge_formulas import check_formulas
from extract.rules.sayings import ADJUSTED, PRORATED, SAYINGS
from extract.structure.sentence import Sentence

_USUAL_MONTH = 30
_WINDOW = 3  # months
_PRORATES = "^(?!.* TERMS) .* [BASIC CHARGE] .* how:[APPORTION PRORATE] [DO COMPUTE BE]? STOP_MARK"
_WORKS_ON_A_SIDE = "[BASIC BASE_RATE] OPEN side:SIDE CLOSE (.* [MULTIPLY SUM PLUS MINUS] | WO FOLLOW)"
_KEEPS_ITS_TABLE = (
    "TABLE .* [AMEND PLAIN REVISE] [HA WO DO ARISE]{0,3} NOT STOP_MARK $ | [FIRST START] .* TABLE"
)
_IS_NOT_SPLIT = "(DAY_COUNT [FOLLOW DE])? APPORTION [HA WO DO]{0,2} NOT"
_BY_THE_LAST_DAY = "[LAST_DAY READING_DAY] [GA NO] ARISE (SEASONS | MONTH | WHILE | PLAIN)"
_STAYS_UNADJUSTED = (
    "BUT? COMMA? (AVERAGE [GA TO] COMMA? BASE_PRICE [GA TO NI]{0,2} [EQUAL LIKEWISE]"
    " | CHANGE [GA NO] (NOT | ZERO | zero:YEN | least:[PLACE YEN] ((?<=PLACE) | NI? BELOW)))"
    " [NO BE]? [IF MONTH] HA? COMMA? (BASE_RATE [NO HA WO])? (ADJUST [HA WO]? DO? NOT"
    " | AS_IT_IS? (APPLY | [RATE ADJUSTED_RATE] BE)) BE? STOP_MARK $"
)


def read_restatements(sentences: list[Sentence], record: Record) -> None:
    month_days = record.values.get("proration.month_days", _USUAL_MONTH)
    prorates = any(field.startswith("proration.") for field in record.values)
    has_bands = any(
        field.split(".")[-3::2] in (["bands", "over"], ["bands", "up_to"]) for field in record.values
    )
    for sentence in sentences:
        _read_sayings(sentence)
        _compare_with_the_tables(sentence, record)
        _compare_with_the_seasons(sentence)
        _compare_with_the_adjustment(sentence, record)
        _compare_with_no_change(sentence, record)
        if not has_bands and sentence.words.find(_KEEPS_ITS_TABLE):  # no month's usage picks one
            sentence.claim(sentence.words.all("ANNUAL RELATIVE_YEAR"))
        if not has_bands and (any_usage := sentence.words.find("USAGE NI REGARDLESS (?=.* [BAND TABLE])")):
            sentence.claim(any_usage)
        if "proration" in sentence.subjects:
            _compare_with_proration(sentence, month_days)
        if not prorates and sentence.is_full and not sentence.in_supplement:
            sentence.question(*(each["how"] for each in sentence.words.matches(_PRORATES)))
        check_formulas(sentence, month_days)


def _read_sayings(sentence: Sentence) -> None:
    words = sentence.words
    # A proviso is there to make an exception, unless it points to a list or does what a rule does anyway.
    is_exception = words.starts("BUT (?!.* [BELOW_REF CAP ADD SUBTRACT HOLIDAY])") and not sentence.is_read
    for saying in SAYINGS.values():
        found = words.find(saying.core)
        if (
            found
            and (not is_exception or found.get("own"))
            and all(field.startswith(saying.beside) for field in sentence.fields)
        ):
            sentence.explain(saying.concepts)
            sentence.claim(found.group("own") if found.get("own") else None)
        for contrary in filter(None, map(words.find, saying.contraries)):
            sentence.doubt(contrary["by"])
    # In a clause on its subject, a saying needs no core.
    for subject, saying in (("adjustment", ADJUSTED), ("proration", PRORATED)):
        if subject in sentence.subjects and words.has("TERM OPERATION DAY_COUNT") and not is_exception:
            sentence.explain(saying.concepts)
    if words.has("BELOW_REF"):  # what follows will show how it differs
        sentence.claimed.update(unit for found in words.matches("REF NI REGARDLESS") for unit in found.units)


def _compare_with_the_tables(sentence: Sentence, record: Record) -> None:
    worked = None if sentence.in_table else sentence.words.find(_WORKS_ON_A_SIDE)
    if worked and worked["side"].value != record.values.get("tax.basis", worked["side"].value):
        sentence.question(worked["side"])
    if "payment.late_rate" in sentence.fields:  # a share of the early charge as it is billed
        shares = sentence.words.matches("side:SIDE [AMOUNT CLOSE CHARGE]* [NO NI WO] PERCENT")
        basis = record.values.get("tax.basis")
        sentence.question(*(each["side"] for each in shares if basis and each["side"].value != basis))
    if month := sentence.words.starts("month:MONTHS NO [CHARGE EARLY_CHARGE] HA .* (BASIC | BELOW_REF)"):
        sentence.claim(month["month"] if may_be_one_month(month["month"]) else None)


def _compare_with_the_seasons(sentence: Sentence) -> None:
    """A period that lies in two seasons is not split: it is all in that of its last day."""
    words = sentence.words
    if not words.has("APPORTION") or not words.has("SEASON SEASONS") or sentence.in_supplement:
        return
    straddles = [unit for unit in words.all("APPORTION") if "分" not in unit.text]
    denials = words.matches(_IS_NOT_SPLIT)
    by_last_day = words.find(_BY_THE_LAST_DAY)
    is_split = len(words.all("APPORTION")) > len(straddles) + len(denials)
    if (by_last_day or denials) and not is_split and not words.has("FIRST_DAY PICK CHOICE EACH"):
        sentence.settle(
            [*straddles, *(x for each in filter(None, (by_last_day, *denials)) for x in each.units)]
        )
        sentence.explain("SEASON SEASONS RATE BASE_RATE USAGE")


def _compare_with_no_change(sentence: Sentence, record: Record) -> None:
    """The formula comes to nothing where the change is nothing, or is rounded to nothing."""
    found = sentence.words.starts(_STAYS_UNADJUSTED) if "adjustment" in sentence.subjects else None
    if not found:
        return
    cut, zero, least = record.values.get("adjustment.change_rounding"), found.get("zero"), found.get("least")
    size = least and (least.value.size if least.is_("PLACE") else least.value)
    if (zero and zero.value) or (least and not (cut and cut.mode == "down" and size <= cut.unit)):
        return
    sentence.settle(sentence.words)
    for unit in filter(None, (zero, least)):
        record.dismiss(sentence, unit, "condition")


def _compare_with_the_adjustment(sentence: Sentence, record: Record) -> None:
    words, values, previous = sentence.words, record.values, sentence.previous
    for found in words.matches("factor:NUM HA COMMA? TAX_FACTOR"):
        if found["factor"].value == values.get("adjustment.above.tax_multiplier"):
            record.dismiss(sentence, found["factor"], "repeated")
    if "adjustment" in sentence.subjects:
        divisors = (found["per"] for found in words.matches("((?<=SLASH) | (?=NUM DE DIVIDE)) per:NUM"))
        sentence.claim(unit for unit in divisors if unit.value == values.get("adjustment.above.per"))
    if words.has("STATISTICS FUEL AVERAGE"):
        sentence.claim(unit for unit in words.all("DURATION") if unit.value == _WINDOW)
    denied = words.find("ADJUST [HA WO] [DO APPLY ARISE]? NOT | ADJUST NO NOT")
    is_outright = denied and not words.has("IF SEASON MONTHS BAND BUT")
    if is_outright and not any(field.startswith("adjustment.") for field in values):
        sentence.claim(denied)
    for unchanged in words.matches("RELATION NO? IF HA COMMA? rate:BASE_RATE WO? AS_IT_IS? [BE APPLY]"):
        if not unchanged.units[0].is_("EQUAL"):
            sentence.doubt(unchanged["rate"])
    if "adjustment.cap" in sentence.fields and "adjustment.weights.1.fuel" in values:  # not of the average
        sentence.doubt(*(each["fuel"] for each in words.matches("fuel:FUEL [GA WO] COMMA? YEN")))
    revised = words.starts("BUT .* by:REVISE STOP_MARK")
    if revised and previous and "adjustment.base_price" in previous.fields:
        sentence.doubt(revised["by"])
    only_then = words.starts("AVERAGE HA COMMA? months:MONTHS .* LAG")
    if only_then and len(only_then["months"].parts) > _WINDOW + 1:  # 1月、4月、7月及び10月
        sentence.doubt(only_then["months"])


def _compare_with_proration(sentence: Sentence, month_days: int) -> None:
    words = sentence.words
    sentence.claim(unit for unit in words.all("NUM DAYS FRACTION") if unit.value == month_days)
    if (unconverted := words.find("TABLE .* by:ACTUAL")) and not words.has("VOLUME DAY_COUNT"):
        sentence.doubt(unconverted["by"])
