"""The names that a document coins for the parts of its LP formulas: 中東産原料価格, P0."""

from collections.abc import Iterator

from extract.language.phrases.grammar import phrase
from extract.language.script import is_written_as_a_noun
from extract.language.words import Unit, Words
from extract.structure.sentence import Sentence

ARITHMETIC = "PLUS MINUS PLUS_MINUS TIMES SLASH ADD SUBTRACT MULTIPLY DIVIDE"

_ASIDE = "(OPEN [^OPEN CLOSE]* CLOSE)?"
# A name with one of these in it is that term, however it is qualified.
_TERMS = (
    "BASE_PRICE RATE BASE_RATE COEFFICIENT ADJUSTED_RATE ADJUSTMENT CHANGE BASIC VOLUME YIELD OTHER_MONTH"
    " MONTHS_AGO THIS_MONTH LAG"
)
_STOOD_FOR = "BASE_PRICE FUEL_PRICE AVERAGE CHANGE ADJUSTMENT RATE BASE_RATE COEFFICIENT ADJUSTED_RATE"
_LEGEND = (
    f"(?<![{ARITHMETIC} OPEN]) sign:SYMBOL [COLON EQUALS HA]? COMMA? (BASIS NO?)? (THIS_MONTH NO?)?"
    f" term:[{_STOOD_FOR}] (?!{_ASIDE} [{ARITHMETIC} TO NO NI WO FROM PERIOD])"
)
_APPOSED = f"term:[{_STOOD_FOR}] (OPEN sign:SYMBOL CLOSE | bare:SYMBOL (?![COLON]))"
_CAN_BE_DEFINED = f"{ARITHMETIC} SUM STATISTICS CONVERT"


def spelt_out(sentences: list[Sentence]) -> dict[Sentence, Words]:
    """Their words, with each coined name as one word, and each symbol for a term as that term."""
    joined = {each: _with_subscripts(each.words) for each in sentences}
    names = {name for words in joined.values() for name in _defined_in(words)}
    terms: dict[str, set[str]] = {}
    for sign, term in (pair for words in joined.values() for pair in _legend(words)):
        terms.setdefault(sign.text, set()).add("FUEL_PRICE" if term.is_("AVERAGE") else term.concept)
    meant = {sign: concepts.pop() for sign, concepts in terms.items() if len(concepts) == 1}
    return {each: _in_lines(_with_terms(_with_names(words, names), meant)) for each, words in joined.items()}


def made_up(concept: str, beside: Unit, *parts: Unit) -> Unit:
    """A word that the document implies, standing where `beside` does."""
    return Unit(concept, beside.start, beside.end, "", None, parts)


def _with_subscripts(words: Words) -> Words:
    for found in reversed(words.matches("SYMBOL [NUMBER SYMBOL]")):
        letter, index = found.units
        if letter.end == index.start and len(index.text) == 1 and not index.opens_line:
            words = found.before + Words([phrase("SYMBOL", found.units, None)]) + words[found.span[1] :]
    return words


def _compounds(words: Words) -> Iterator[tuple[int, int]]:
    """Each run of several words that is written as one noun."""
    start = 0
    for index, unit in enumerate([*words, None]):
        is_noun = unit is not None and is_written_as_a_noun(unit)
        if is_noun and unit and index > start and words[index - 1].end == unit.start and not unit.opens_line:
            continue
        if index - start > 1:
            yield start, index
        start = index if is_noun else index + 1


def _text(words: Words) -> str:
    return "".join(unit.text for unit in words)


def _defined_in(words: Words) -> Iterator[str]:
    """Those that a formula or an amount is given for."""
    works_out = words.has(_CAN_BE_DEFINED) and words.has("NUM FIGURE EXCHANGE_RATE")
    for start, end in _compounds(words) if works_out or words.has("DOLLAR YEN") else ():
        name, before, after = words[start:end], words[:start], words[end:]
        is_first = not before or name[0].opens_line
        is_a_result = works_out and (
            after.starts(f"{_ASIDE} EQUALS")
            or (is_first and after.starts(f"{_ASIDE} [HA COLON]"))
            or (before.has(_CAN_BE_DEFINED) and after.starts(f"{_ASIDE} (BE | WO [COMPUTE PLAIN]) STOP_MARK"))
        )
        is_a_constant = (
            is_first
            and name.has("UNKNOWN")
            and not name.has("FUEL_PRICE AVERAGE EXCHANGE_RATE")
            and after.starts("[HA COLON EQUALS COMMA PER_TON]* (NUM DOLLAR | YEN)")
        )
        is_coined = name.has("UNKNOWN CONVERT EN DOLLAR") or not name[-1].is_(
            "FUEL_PRICE AVERAGE PRICE_INDEX"
        )
        if (is_a_result or is_a_constant) and is_coined and not name.has(_TERMS):
            yield _text(name)


def _with_names(words: Words, names: set[str]) -> Words:
    for start, end in reversed(list(_compounds(words))) if names else ():
        if _text(words[start:end]) in names:
            words = words[:start] + Words([phrase("UNKNOWN", words[start:end], None)]) + words[end:]
    return words


def _legend(words: Words) -> Iterator[tuple[Unit, Unit]]:
    for found in (*words.matches(_LEGEND), *words.matches(_APPOSED)) if words.has("SYMBOL") else ():
        sign = found.get("sign") or found["bare"]
        is_next = sign.start > found["term"].start and sign.opens_line
        if not is_next and not (
            sign.start < found["term"].start and found["term"].opens_line and found.before
        ):
            yield sign, found["term"]


def _with_terms(words: Words, meant: dict[str, str]) -> Words:
    """A symbol that stands beside its term is one word with it."""
    if not meant:
        return words
    for found in reversed(words.matches(_APPOSED)):
        sign = found.get("sign") or found["bare"]
        if sign.text in meant and not sign.opens_line:
            term = phrase(found["term"].concept, found.units, None)
            words = words[: found.span[0]] + Words([term]) + words[found.span[1] :]
    return Words(
        phrase(meant[unit.text], Words([unit]), None) if unit.is_("SYMBOL") and unit.text in meant else unit
        for unit in words
    )


def _in_lines(words: Words) -> Words:
    """A line that defines a name of its own ends the formula above it."""
    for index in reversed(range(1, len(words))):
        if words[index].opens_line and words[index:].starts(f"[^{ARITHMETIC}] {_ASIDE} [EQUALS COLON]"):
            words = words[:index] + Words([made_up("STOP_MARK", words[index])]) + words[index:]
    return words
