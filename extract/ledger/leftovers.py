"""What is left of a sentence about the monthly bill when the rules have claimed their words."""

from collections.abc import Iterator
from dataclasses import dataclass

from extract.language.conditions import conditions_in
from extract.language.seasons import is_outside
from extract.language.words import Unit
from extract.structure.sentence import Sentence

# In any sentence that a rule read, these say nothing more. Figures have a ledger of their own, and a
# condition is judged as a whole.
_ALWAYS = (
    "GLUE FIGURE TAX_PERCENT CHARGE EARLY_CHARGE LATE_CHARGE TABLE PERIOD SYMBOL NAME BUT BASIS NOTIFY"
    " DEFINITION IF OTHERWISE"
)
_IN_LABELS = (
    "TERM UNKNOWN NAMED_FEE EQUIPMENT SEASONS ALL_YEAR MONTHS QUANTITY RELATION NUMBER MINUS PLUS SLASH"
    " REGULAR READING_DAY LAST_DAY DATE DATED_MONTH AMEND FORMER HEAT GENERAL_RATES METER NO_USAGE"
    " TAKE_EFFECT"
)
_COUNTED_WITH = "OPERATION RELATION COUNTER OCCURRENCE YEAR UNKNOWN"
# Words that a rule knows, in a place where they narrow it.
_NARROWING = (
    "HA COMMA [^COMMA FIGURE DAYS QUANTITY NO_USAGE]* [START END] words:MONTH HA",  # a second topic
    "OPEN words:[MONTHS SEASON] HA [SYMBOL BAND] (NI? FOLLOW | WO APPLY)",  # another band, for a time
    "words:INVOICE [^COMMA]{0,4} DAY (NO NEXT_DAY)? FROM",  # days counted from another day
    "words:([EQUIPMENT UNKNOWN CUSTOMER] PLAIN? ONE COUNTER PER | AND ONE CUSTOMER PER)",  # 暖房機1台につき
)


# Words that are at home in a sentence, put together as a choice or an order of steps that no rule took.
_REARRANGING = (
    "[TERM CLOSE] [TO AND OR] TERM [^SUBTRACT DIFFERENCE]{0,5} words:PICK (?!.* [SUBTRACT DIFFERENCE])",
    "words:EACH [^SUM]* [FRACTIONS COMPUTE] [^SUM]* AFTER [NI NO] SUM",
    "TAX WO ADD words:AFTER [^STOP_MARK]* [SURCHARGE MULTIPLY]",
    "MULTIPLY AMOUNT words:PER ROUNDING [^STOP_MARK]* SUM",
    "LATE_CHARGE .* FORMULA NO CHARGE HA words:EARLY_CHARGE",
    "words:PER_DAY [^STOP_MARK]* ROUNDING COMMA? SUM",
    "INTEREST [HA WO] COMMA? [CHARGE NET_CHARGE] NI words:(ADD | INCLUDE) STOP_MARK",
)


def leftovers(sentence: Sentence, names: str) -> list[Unit]:
    """`names` are those of the document, its issuer, its plans and its discounts."""
    words, use = sentence.words, _Use(sentence, names)
    left = {unit for unit in words if not (unit.is_(_ALWAYS) or use.covers(unit))}
    left.update(sentence.doubted, sentence.questioned, use.open_conditions())
    for pattern in (*_REARRANGING, *(_NARROWING if sentence.fields else ())):
        left.update(unit for found in words.matches(pattern) for unit in found.group("words"))
    return [unit for unit in words if unit in left]


@dataclass
class _Use:
    sentence: Sentence
    names: str

    def covers(self, unit: Unit) -> bool:
        sentence = self.sentence
        return (
            unit in sentence.claimed
            or (unit.is_("FRACTIONS") and (sentence.words.has("ROUNDING PLACE WAY") or not sentence.is_full))
            or (unit.concept in sentence.explained and not self._excepts_a_season(unit))
            or (
                unit.is_("UNKNOWN NAMED_FEE EQUIPMENT NUMBER")
                and len(unit.text) > 1
                and unit.text in self.names
            )
            or (unit.is_("NUMBER") and self._is_no_operand(unit))
            or (unit.is_(_IN_LABELS) and self._is_a_label())
        )

    def open_conditions(self) -> Iterator[Unit]:
        """The markers of the conditions in which no rule used a word."""
        words = self.sentence.words
        for limb, marker in conditions_in(words):
            is_known = limb.has("REF FIGURE BELOW_REF PAY READING") or any(
                self.covers(unit) and not unit.is_("GLUE") for unit in limb
            )
            on_a_price = words.before(marker).find("[FUEL AVERAGE CHANGE] OPEN [^CLOSE FIGURE CAP]* $")
            is_open = not is_known or (on_a_price and marker.is_("IF"))
            if is_open and marker not in self.sentence.claimed and not limb.starts("BUT? THAT? NO? $"):
                yield marker

    def _excepts_a_season(self, unit: Unit) -> bool:
        """冬期を除き, in a rule that is not about seasons."""
        fields = set(self.sentence.fields)
        is_other_rule = (
            self.sentence.is_full and fields and not fields & {"months", "deferred_months", "plans"}
        )
        return unit.concept == "SEASON" and is_outside(unit) and bool(is_other_rule)

    def _is_no_operand(self, number: Unit) -> bool:
        """An item's number, or a figure, which the amount ledger has."""
        words = self.sentence.words
        beside = words.before(number)[-1:] + words.after(number)[:1]
        return not beside.has(_COUNTED_WITH) or (
            number.is_("NUM") and self.sentence.figure(number) is not None
        )

    def _is_a_label(self) -> bool:
        sentence, words = self.sentence, self.sentence.words
        is_stated = words.find("(?<!OPEN SIDE) STOP_MARK")
        is_short = not is_stated or (sentence.in_table and not words.has("IF CUSTOMER"))
        return is_short and not sentence.subjects - {"tax"}
