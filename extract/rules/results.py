"""The figures of a bill that can be rounded, and which of them some words arrive at."""

from extract.language.words import Words
from extract.structure.sentence import Sentence

# The figure that each term names.
ROUNDED = {
    **dict.fromkeys(("CHARGE", "EARLY_CHARGE", "NET_CHARGE"), "charge"),
    **dict.fromkeys(("RATE", "ADJUSTED_RATE"), "rate"),
    **dict.fromkeys(("USAGE", "READOUT", "METER"), "usage"),
    **dict.fromkeys(
        ("CONTRACT_FLOW", "MONTHLY_USAGE", "CONTRACT_QUANTITY", "LOAD_FACTOR", "NAMED_FEE"), "other"
    ),
    **{"LATE_CHARGE": "late", "BASIC": "basic", "FLOW": "flow", "VOLUME": "volume"},
    **{
        "ADJUSTMENT": "amount",
        "AVERAGE": "average",
        "CHANGE": "change",
        "FUEL": "fuel",
        "PRORATE": "prorated",
    },
    **{"TAX": "tax", "DISCOUNT": "discount", "INTEREST": "interest"},
}
_SUMMED = "SUM ADD PLUS"


def result_of(words: Words, sentence: Sentence) -> str | None:
    """Told by what goes into it. `words` are some of the sentence's."""
    if not words.has("OPERATION PERCENT"):
        return None
    if found := _of_the_adjustment(words):
        return found
    if words.has("FUEL"):
        return None
    if words.has("BASIC") and words.has("DAY_COUNT") and not words.has("VOLUME USAGE"):
        return "prorated"
    return _of_a_share(words, sentence) or _of_a_sum(words, sentence)


def _of_the_adjustment(words: Words) -> str | None:
    has = words.has
    is_difference = has("BASE_PRICE") and has("DIFFERENCE MINUS SUBTRACT")
    goes_on = has("BASE_RATE STEP ADJUSTMENT TIMES") or words.since("DIFFERENCE MINUS SUBTRACT").has("FUEL")
    if is_difference and not goes_on:
        return "change"
    if has("FUEL"):
        return "average" if has("TIMES MULTIPLY SUM FRACTION") else None
    if (
        has("BASE_RATE RATE")
        and has("PLUS MINUS PLUS_MINUS ADD SUBTRACT ADD_OR_SUBTRACT")
        and not has("USAGE BASIC")
    ):
        return "rate"
    if has("CHANGE STEP") and has("YEN COEFFICIENT"):
        return (
            "rate"
            if words.find("[ADJUSTED_RATE RATE ADD_OR_SUBTRACT] | ADD COMMA? OR SUBTRACT")
            else "amount"
        )
    return None


def _of_a_share(words: Words, sentence: Sentence) -> str | None:
    has, whole = words.has, sentence.words
    is_a_part = any(each.value and each.value < 1 for each in words.all("FRACTION"))  # 110分の10
    if is_a_part and "tax" in sentence.subjects and whole.has("TAX SIDE"):
        return "tax"
    if words.find("CHARGE TIMES NUM SLASH NUM") and (
        whole.has("TAX SIDE") or "tax.contained" in sentence.fields
    ):
        return "tax"
    if words.find("[PERCENT DISCOUNT_RATE] | [TIMES NI] NUM"):
        if whole.has("INTEREST") or ("interest" in sentence.subjects and not has("SURCHARGE")):
            return "interest"
        if has("SURCHARGE EARLY_CHARGE") and whole.has("LATE_CHARGE SURCHARGE ELAPSE"):
            return "late"
        if "discount" in sentence.subjects and not words.find("[PERCENT DISCOUNT_RATE] .* SUBTRACT"):
            return "discount"
    if has("TAX_RATE TAX_PERCENT") and has("TIMES MULTIPLY"):
        return "tax"
    return "net" if has("TAX_FACTOR") and has("SLASH DIVIDE") and not has("MINUS SUBTRACT") else None


def _of_a_sum(words: Words, sentence: Sentence) -> str | None:
    has = words.has
    if has("BASIC") and has("VOLUME USAGE RATE") and has(f"{_SUMMED} ALONG"):
        return "charge"
    if has("FLOW") and has("CONTRACT_FLOW"):
        return "basic" if has("BASIC") and has(_SUMMED) else "flow"
    is_total = has("SUM") and (
        sentence.words.has("CHARGE EARLY_CHARGE") or words.ends("SUM [FROM NO] COMMA?")
    )
    return "charge" if is_total and not sentence.subjects - {"payment"} else None
