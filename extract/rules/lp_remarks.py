"""What a dealer says to explain an index: why prices move, and that the rates follow them."""

from decimal import Decimal

from extract.language.script import motive_of
from extract.language.words import Words
from extract.ledger.record import Record
from extract.rules.lp_terms import MARKETS
from extract.structure.sentence import Sentence

_PRICES = f"{MARKETS} FUEL FUEL_PRICE AVERAGE PRICE STATISTICS"
# With any of these, the words say more than that something moves.
_SAYS_MORE = (
    "FIGURE NUM DOLLAR IF BUT EXCEPT ONLY NOT_SO CAP FLOOR CHOICE FRACTION ROUNDING WAY MONTHS SEASON"
    " QUARTER ANNUAL EVERY_YEAR YEAR OTHER_MONTH MONTHS_AGO LAG QUANTITY BAND BASIC NAMED_FEE DISCOUNT CARRY"
    " DURATION FIRST LAST EQUALS MONTH"
)
_A_RULE_OF_ITS_OWN = "[ADD SUBTRACT MULTIPLY DIVIDE] | [NOT BE APPLY] COMMA .+ | CUSTOMER HA"
_AN_INDEX = f"[{MARKETS}] [GA COLON EQUALS]? (ONE DOLLAR)? value:[NUM YEN] DOLLAR?"
# The same amount for every block, and the same way as the price.
_ALIKE = (
    "LIKEWISE AMOUNT ONLY | RISE [IF TO] COMMA? [^RELATION NOT COMMA]{0,3} RISE COMMA"
    " [^RELATION NOT COMMA]{0,3} FALL [IF TO] COMMA? [^RELATION NOT COMMA]{0,3} FALL"
)
_MOVES_A_FIXED_CHARGE = "charge:[BASIC NAMED_FEE] MO [^NOT COMMA]{0,4} [ADD_OR_SUBTRACT ADJUST] STOP_MARK"
_MOVES = "ADD_OR_SUBTRACT ADJUST ADJUSTMENT AMEND REVISE"
_OF_FOLLOWING = f"{_PRICES} {_MOVES} RATE BASE_RATE COEFFICIENT ADJUSTED_RATE VOLUME LIKEWISE EACH PICK SUM"


def read_remarks(about: list[Sentence], record: Record) -> None:
    for sentence in about:
        _read_origin(sentence, record)
        _read_sensitivity(sentence, record)
        if moved := sentence.words.find(_MOVES_A_FIXED_CHARGE):
            sentence.doubt(moved["charge"])
    for sentence in (each for each in about if each.is_full):
        words = sentence.words
        why = motive_of(words, sentence.text)
        if why and not why.has(_SAYS_MORE) and not why.find(_A_RULE_OF_ITS_OWN):
            sentence.claim(why)
        else:
            why = Words()
        rest = words[len(why) :]
        if _only_follows(words, rest):
            sentence.claim(rest.all(_OF_FOLLOWING), *rest.matches(_ALIKE))


def _read_origin(sentence: Sentence, record: Record) -> None:
    """The indexes from which a base price that is printed was once worked out."""
    is_of_the_base = "adjustment.base_price" in sentence.fields or sentence.words.starts("BASE_PRICE HA")
    if (
        is_of_the_base
        and "adjustment.base_price" in record.values
        and not sentence.words.has("RELATION BUT REVISE AMEND")
    ):
        for found in sentence.words.matches(_AN_INDEX):
            sentence.claim(found, found.after[:3].find("IF (?=NO)"))
            record.dismiss(sentence, found["value"], "example")


def _read_sensitivity(sentence: Sentence, record: Record) -> None:
    """1,000円動くと、単価は約2円動きます follows from the formula."""
    words, values = sentence.words, record.values
    figures, divisor = record.open_figures(sentence, "YEN"), values.get("adjustment.above.divisor")
    if len(figures) != 2 or not divisor or words.has("NOT ONLY EXCEPT BUT CAP RELATION STEP"):
        return
    move, amount = (each.value or Decimal(0) for each in figures)
    exact = move / values["adjustment.above.per"] * values["adjustment.above.coefficient"] / divisor
    exact *= 1 + values.get("tax.rate", Decimal("0.1")) * (values.get("adjustment.above.tax") == "factor")
    is_rough = words.has("ABOUT_WORD") or "およそ" in sentence.text or amount % 1
    if is_rough and abs(exact - amount) < Decimal(1).scaleb(int(amount.as_tuple().exponent)):
        for unit in figures:
            record.dismiss(sentence, unit, "derived")


def _only_follows(words: Words, rest: Words) -> bool:
    """輸入価格の動きに合わせて、単価を毎月上げ下げします."""
    moves = rest.has(f"{_MOVES} RISE") or any(
        each.text.startswith(("変動", "変わ", "動", "連動")) for each in rest
    )
    evenly = {unit for found in rest.matches(_ALIKE) for unit in found.units}
    said = Words(unit for unit in rest if unit not in evenly)
    does_more = said.has(f"{_SAYS_MORE} NOT MAY RELATION ADD SUBTRACT MULTIPLY DIVIDE CONVERT CUSTOMER")
    picks = said.find("PICK [PLAIN CUSTOMER AMOUNT PRICE MONTH] | EITHER | ISSUER [GA NO]")
    return words.has(_PRICES) and moves and not (does_more or picks)
