"""The move of an LP price from its base: the words for it, its sizes and its directions."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from extract.language.words import Unit, Words
from extract.structure.sentence import Sentence
from tariffs.index_model import Direction, Measure

MOVES = "DIFFERENCE CHANGE ADJUSTMENT"
ASIDE = "(OPEN [^OPEN CLOSE]* CLOSE)"
# The rates stay as they are.
STANDS = (
    "[ADJUST ADJUSTMENT ADD_OR_SUBTRACT ADD SUBTRACT] [HA WO NO GA]?"
    " [DO APPLY ADD_OR_SUBTRACT BE TO ARISE]{0,2} NOT"
    " | ADJUSTMENT (OPEN [^CLOSE]* CLOSE)? [HA WO EQUALS COLON]? COMMA? ([YEN ZERO NUM] (BE | $) | WAIVE)"
    " | [RATE BASE_RATE COEFFICIENT] [HA WO] (CAP | AS_IT_IS | [AMEND PLAIN] NOT)"
    " | [RATE BASE_RATE COEFFICIENT] NO [AMEND REVISE] [HA WO] [DO ARISE]? NOT"
    " | ([BASE_RATE COEFFICIENT] | TABLE NO RATE) (WO? AS_IT_IS | WO APPLY | BE)"
    " | (?<=HA) COMMA? [YEN ZERO] (BE | DEEM)"
)
OF_A_MOVE = (
    f"{MOVES} EITHER EACH FUEL_PRICE AVERAGE BASE_PRICE ADJUST PLUS_MINUS RISE FALL ADD_OR_SUBTRACT"
    " POSITIVE NEGATIVE"
)
LARGEST_AMOUNT = 200  # yen a cubic metre; a move in yen a tonne is far larger

_UP, _DOWN = "RISE POSITIVE ADD", "FALL NEGATIVE SUBTRACT"


@dataclass(frozen=True)
class Moves:
    """What a document's words for the move stand for."""

    scale: int = 1  # 1,000 if its prices are in yen a kilogram
    change: Measure | None = "change"  # of 変動額; None if it is some figure between the two

    def measure(self, term: Unit) -> Measure | None:
        return self.change if term.is_("CHANGE") else "amount" if term.is_("ADJUSTMENT") else "change"

    def size(
        self, yen: Decimal, lead: Words, own: Words, other: Measure | None
    ) -> tuple[Measure, Decimal] | None:
        """Of a figure with the words before it and its `own`. `other` is that of a limit just before it."""
        near, term = lead[-4:] + own, term_in(lead)
        if near.has("KILOGRAM") and not near.has("PER_M3"):
            return "change", (yen * 1000).normalize() + 0
        named = "amount" if near.has("PER_M3") else self.measure(term) if term else other
        if term and not named:
            return None
        is_small = yen * self.scale < LARGEST_AMOUNT
        if named == "amount" and yen < LARGEST_AMOUNT and (self.scale > 1 or is_small):
            return "amount", yen
        if is_small:
            return None if named else ("amount", yen)
        return None if named == "amount" else ("change", (yen * self.scale).normalize() + 0)


def term_in(words: Words) -> Unit | None:
    """The last word for the move. 絶対値 says only that its sign does not matter."""
    return next((each for each in reversed(words.all(MOVES)) if each.text != "絶対値"), None)


def unfolded(words: Words) -> Words:
    """10円未満 and 1,000円ごと as printed, for what looks like a rounding's place may be a limit."""
    return Words(
        part
        for unit in words
        for part in (unit.parts if unit.is_("PLACE STEP") and Words(unit.parts).has("YEN") else [unit])
    )


def claim(sentence: Sentence, units: Iterable[Unit]) -> None:
    """Some unfolded words, and the phrases that they came from."""
    parts = set(units)
    sentence.claim(parts, (unit for unit in sentence.words if not parts.isdisjoint(unit.parts)))


def sides_in(words: Words) -> set[Direction]:
    """The directions that some words name. 3,000円を超える names none: it is said of the move's size."""
    found: set[Direction] = set()
    if words.has("PLUS_MINUS ADD_OR_SUBTRACT"):
        return {"above", "below"}
    for unit in words.all(f"{_UP} {_DOWN} RELATION PICK"):
        is_of_a_size = words.before(unit).ends(f"[YEN PERCENT THAT] [PER_TON PER_M3]? {ASIDE}? [WO NI]?")
        if not (is_of_a_size and unit.is_("AT_LEAST OVER BELOW UP_TO")) and not unit.is_("EQUAL ZERO"):
            found.add("above" if unit.is_(f"{_UP} AT_LEAST OVER") or unit.value == "greater" else "below")
    return found
