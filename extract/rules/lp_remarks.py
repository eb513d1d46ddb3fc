"""What a dealer says to explain an index: why prices move, and that the rates follow them."""

import re

from extract.language.words import Words
from extract.rules.lp_terms import MARKETS
from extract.structure.sentence import Sentence

_MOTIVE = re.compile(r"[^。]*?(?:ために?|ので|ことから|ように?)、")
_PRICES = f"{MARKETS} FUEL FUEL_PRICE AVERAGE PRICE STATISTICS"
# With any of these, the words say more than that something moves.
_SAYS_MORE = (
    "FIGURE NUM DOLLAR IF BUT EXCEPT ONLY NOT_SO CAP FLOOR CHOICE FRACTION ROUNDING WAY MONTHS SEASON"
    " QUARTER ANNUAL EVERY_YEAR YEAR OTHER_MONTH MONTHS_AGO LAG QUANTITY BAND BASIC NAMED_FEE DISCOUNT CARRY"
    " DURATION FIRST LAST EQUALS MONTH"
)
_A_RULE_OF_ITS_OWN = "[ADD SUBTRACT MULTIPLY DIVIDE] | [NOT BE APPLY] COMMA .+ | CUSTOMER HA"
_MOVES = "ADD_OR_SUBTRACT ADJUST ADJUSTMENT AMEND REVISE"
_OF_FOLLOWING = (
    f"{_PRICES} {_MOVES} RATE BASE_RATE COEFFICIENT ADJUSTED_RATE VOLUME UNKNOWN LIKEWISE EACH PICK SUM"
)


def read_remarks(about: list[Sentence]) -> None:
    for sentence in (each for each in about if each.is_full):
        words, motive = sentence.words, _MOTIVE.match(sentence.text)
        why = Words(unit for unit in words if motive and unit.end <= motive.end())
        if why and not why.has(_SAYS_MORE) and not why.find(_A_RULE_OF_ITS_OWN):
            sentence.claim(why)
        else:
            why = Words()
        rest = words[len(why) :]
        if _only_follows(words, rest):
            sentence.claim(rest.all(_OF_FOLLOWING), *rest.matches("LIKEWISE AMOUNT ONLY"))


def _only_follows(words: Words, rest: Words) -> bool:
    """輸入価格の動きに合わせて、単価を毎月上げ下げします."""
    moves = rest.has(_MOVES) or any(each.text.startswith(("変動", "変わ", "動", "連動")) for each in rest)
    evenly = {unit for found in rest.matches("LIKEWISE AMOUNT ONLY") for unit in found.units}
    said = Words(unit for unit in rest if unit not in evenly)
    does_more = said.has(f"{_SAYS_MORE} NOT MAY RELATION ADD SUBTRACT MULTIPLY DIVIDE CONVERT CUSTOMER")
    picks = said.find("PICK [PLAIN CUSTOMER AMOUNT PRICE MONTH] | EITHER | ISSUER [GA NO]")
    return words.has(_PRICES) and moves and not (does_more or picks)
