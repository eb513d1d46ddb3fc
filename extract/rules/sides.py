"""What sentences say of the tax side: of the printed prices, and of those that are calculated with."""

from extract.language.words import Words
from extract.rates.cues import legend_in
from extract.structure.sentence import Sentence
from extract.structure.splitting import holds_value
from tariffs.model import Side

_PRICES = "CHARGE EARLY_CHARGE BASIC FLOW VOLUME RATE BASE_RATE TABLE AMOUNT PRICE REF PLAIN NOTIFY"
_OTHERS = "DISCOUNT INTEREST OCCASION AVERAGE BASE_PRICE FUEL_PRICE ADJUST ADJUSTMENT COEFFICIENT"


def side_notes(sentences: list[Sentence]) -> list[tuple[Sentence, Side]]:
    """Notes and definitions such as 表の金額は消費税等相当額を含みます."""
    notes = []
    for sentence in sentences:
        words = sentence.words
        sides = _sides(words)
        if len(sides) != 1 or legend_in(sentence.text):
            continue
        # In すべて税込で、原料費調整はありません, what follows is another matter.
        limb = words.find("SIDE (OPEN [^OPEN CLOSE]* CLOSE)? [PRICE NOTIFY]? [DE BE] COMMA")
        words = limb.before + limb.units if limb else words
        is_of_table = words.find("[REF TABLE] [OPEN NO] SIDE | THAT [^AMOUNT]{1,3} [NO DEFINED_IN] AMOUNT HA")
        is_of_others = (
            words.has(_OTHERS)
            or sentence.headings[-4:].has(_OTHERS)
            or holds_value(sentence.passage)
            or words.find("NET_CHARGE [HA TIMES OPEN]")
        )
        if is_of_table or (
            not is_of_others
            and (words.has(_PRICES) or len(words.without("GLUE TAX_PERCENT TAX_RATE EACH")) == 0)
        ):
            notes.append((sentence, sides.pop()))
    return notes


def side_worked_on(sentences: list[Sentence]) -> tuple[Sentence, Side] | None:
    """Where both sides are printed, the clauses say which one the bill is worked out on."""
    for sentence in sentences:
        words = sentence.words
        sides = _sides(words)
        is_about_charge = sentence.speaks_of(
            "CHARGE EARLY_CHARGE BASIC VOLUME RATE BASE_RATE TABLE"
        ) and not (
            words.has("INTEREST DISCOUNT COEFFICIENT NOTIFY")
            or legend_in(sentence.text)
            or "interest" in sentence.subjects
        )
        works_it_out = words.find("[SUM COMPUTE APPLY] | BASE_RATE OPEN SIDE CLOSE [PLUS MINUS PLUS_MINUS]")
        if len(sides) == 1 and is_about_charge and works_it_out and not sentence.in_table:
            return sentence, sides.pop()
    return None


def _sides(words: Words) -> set[Side]:
    is_of_money = words.without("NET_CHARGE").has("TERM FIGURE EN AMOUNT PRICE")  # a lamp has a 本体 too
    return {x.value or "excl" for x in words.all("SIDE NET_CHARGE") if x.text != "本体" or is_of_money}
