"""The sentences of worked examples, which set no price and no rule.

An example runs from its lead or caption to the next heading. A rule may stand there too, so a line belongs to
the example only if each of its amounts is accounted for: given, quoted from the tariff, or worked out.
"""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import accumulate, combinations

from extract.language.captions import is_incidental
from extract.language.words import Unit, Words
from extract.structure.billing import OF_SOME_BILLS, prices_some_bills
from extract.structure.sentence import Sentence

_NAMED = r"(?:計算|算定|算出|料金|請求額?)の?一?例(?!外)"

_OPENS = re.compile(rf"{_NAMED}|^[(【<\[※]?(?:参考:?)?例\d?(?:[)】>\]:]|$)|^※?(?:例えば|たとえば|一例として)")
_HEADS = ("#", "◆", "◇", "■", "□", "【", "＜", "<", "《", "［", "[")
_INPUTS = "PRICE_INDEX EXCHANGE_RATE FUEL_PRICE AVERAGE ADJUSTMENT USAGE DIFFERENCE CHANGE"
_OUTCOMES = "SUM CHARGE NET_CHARGE BILL PAY TAX VOLUME ADJUSTED_RATE"
_OF_A_RULE = "BUT NOT NOT_SO ONLY EXCEPT REGARDLESS CAP FLOOR MAY MONTHLY EVERYONE WAIVE"
_OF_A_PRICE = "DISCOUNT NAMED_FEE BASIC BASE_PRICE PER_MONTH RELATION SEASON MONTHS CUSTOMER"
_WORKS_OUT = "[NUMBER FIGURE QUANTITY CLOSE DOLLAR] EQUALS [^NUMBER FIGURE EQUALS]{0,4} [NUMBER YEN]"
_GIVES_INDEXES = (
    "PRICE_INDEX [GA COLON EQUALS]? NUM DOLLAR [^OPERATION]* EXCHANGE_RATE [GA COLON EQUALS]? (ONE DOLLAR)?"
    " YEN [^OPERATION]{0,8} [IF MONTH]"
)
_OF_ONE_BILL = "QUANTITY .* [IF MONTH] NO CHARGE HA COMMA? BELOW_REF"
_TAX_SHARES = (Decimal("0.1"), Decimal("1.1"), Decimal(1) / 11)
_MOST_AMOUNTS = 12  # the last ones, from which another may follow


def in_examples(sentences: list[Sentence]) -> list[Sentence]:
    regions = list(_regions(sentences))
    inside = {each for region in regions for each in region}
    quoted = {x.figure.value for each in sentences if regions and each not in inside for x in each.mentions}
    return [each for region in regions for each in _accounted_for(region, quoted)]


def _regions(sentences: list[Sentence]) -> Iterator[list[Sentence]]:
    region: list[Sentence] = []
    for sentence in sentences:
        opens = _opens(sentence)
        if region and (opens or _ends(region[0], sentence)):
            yield region
            region = []
        if region or opens:
            region.append(sentence)
    if region:
        yield region


def _opens(sentence: Sentence) -> bool:
    if sentence.words.find(_GIVES_INDEXES) and not sentence.words.has(f"{_OF_A_RULE} RELATION BASE_PRICE"):
        return True
    words = sentence.words
    if sentence.announces and words.find(_OF_ONE_BILL) and not words.has(f"{_OF_A_RULE} RELATION UNTIL FROM"):
        return True
    found = "例" in sentence.text or "たとえ" in sentence.text
    cue = _OPENS.search(sentence.text) if found else None
    if not cue or (sentence.words.has("TABLE") and not sentence.words.has("QUANTITY")):
        return False
    return cue.start() <= 1 or not sentence.is_full or sentence.announces


def _ends(opening: Sentence, sentence: Sentence) -> bool:
    clause = sentence.clause
    if opening.in_table and sentence.headers and not _OPENS.search(opening.passage.spans[0].paragraph.text):
        return True  # it names one column, and not the table or a row
    is_an_item = clause.parent in list(opening.clause.lineage()) and bool(sentence.words.find(_WORKS_OUT))
    if opening.clause not in clause.lineage():
        return not is_an_item
    line = sentence.passage.spans[0].paragraph
    is_new = line is not opening.passage.spans[0].paragraph and not sentence.in_table
    return is_new and line.lines[0].text.lstrip().startswith(_HEADS) and not sentence.words.has("IF")


def _accounted_for(region: list[Sentence], quoted: set[Decimal | None]) -> Iterator[Sentence]:
    earlier: list[Decimal] = []
    has_usage = False
    for sentence in region:
        words = sentence.words
        has_usage |= words.has("QUANTITY")
        amounts = [
            unit
            for each in sentence.mentions
            for unit in words.all("YEN NUM")
            if unit.start == each.start and unit.value is not None and not is_incidental(each)
        ]
        is_known = _is_a_line_of_it(sentence, sentence is region[0]) or (
            amounts
            and _only_states(sentence)
            and all(
                _is_given_or_outcome(words, unit, has_usage)
                or (unit.value in quoted and not words.has("IF" if sentence.is_full else "DISCOUNT"))
                or _follows(unit.value, earlier + [each.value for each in amounts[:index]], words)
                for index, unit in enumerate(amounts)
            )
        )
        if is_known and (amounts or not prices_some_bills(sentence)):
            yield sentence
        if is_known or sentence.role == "example":
            earlier += [unit.value for unit in (amounts[-1:] if words.has("EQUALS") else amounts)]


def _is_a_line_of_it(sentence: Sentence, is_first: bool) -> bool:
    """By its form: the caption, an equation in figures, or the month's indexes."""
    words = sentence.words
    if words.has(_OF_A_RULE) and sentence.is_full:
        return False
    if is_first or words.find(_WORKS_OUT):
        return True
    gives_an_index = words.find("[PRICE_INDEX EXCHANGE_RATE] [^OPERATION]{0,6} (NUM DOLLAR | YEN)")
    return bool(gives_an_index) and not words.has(f"OPERATION {_OF_A_PRICE}")


def _only_states(sentence: Sentence) -> bool:
    """…は9,495円です. A rule would add, take off or demand its amount."""
    words = sentence.words.outside_brackets()
    ends = words.ends("YEN [PER_M3 PER_TON]? ([GA NO] [^YEN]{0,4} BE | WO BILL | DO? BE)? STOP_MARK")
    is_a_note = sentence.text.startswith(("※", "なお", "注", "(注")) or words.find(OF_SOME_BILLS)
    is_of_this_bill = ends and (words.has("QUANTITY") or not is_a_note)
    return not words.has(_OF_A_RULE) and bool(is_of_this_bill or not sentence.is_full)


def _is_given_or_outcome(words: Words, amount: Unit, has_usage: bool) -> bool:
    label = words.before(amount).since("YEN")
    if label.since("DIFFERENCE").has(_OF_A_PRICE) or words.after(amount).until("COMMA").has("DISCOUNT"):
        return False
    is_of_one_bill = has_usage and not words.has("PER_M3 UNTIL")
    return label.has(_INPUTS) or (is_of_one_bill and label.has(_OUTCOMES))


def _follows(value: Decimal, earlier: list[Decimal], words: Words) -> bool:
    """It is the sum of some amounts before it, or the tax on one, to within a rounding."""
    last = earlier[-_MOST_AMOUNTS:]
    sums = [*accumulate(reversed(last)), *map(sum, combinations(last, 2))]
    taxed = [each * share for each in sums for share in _TAX_SHARES] if words.has("TAX SIDE") else []
    return not words.has("DISCOUNT") and any(abs(value - each) < 1 for each in (*last, *sums, *taxed))
