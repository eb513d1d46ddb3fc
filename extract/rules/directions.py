"""Which way a condition says that the average fuel price has moved: above the base price, or below it."""

from extract.language.words import Unit, Words
from extract.structure.sentence import Sentence
from tariffs.index_model import Direction as Direction

BRANCHES: dict[Direction, str] = {"above": "+", "below": "-"}

_WIDEST_BAND = 15000  # yen a tonne; any base price is higher
_COMPARES = "AT_LEAST OVER RISE POSITIVE BELOW UP_TO FALL NEGATIVE PICK"
_UPWARD = "AT_LEAST OVER RISE POSITIVE ADD PLUS"


def conditions(words: Words) -> list[tuple[Unit, Direction]]:
    """上回り又は下回る場合 picks no direction."""
    either = {
        unit
        for found in words.matches(
            f"[{_COMPARES}] [OR COMMA AND AMOUNT]{{1,3}} [{_COMPARES}]"
            f" (?![NO IF]* [HA COMMA]* [ADD SUBTRACT PLUS MINUS])"
        )
        for unit in found.units
    }
    return [
        (unit, _of(unit, words.before(unit)))
        for unit in words.all(_COMPARES)
        if unit not in either
        and not words.before(unit).ends("[QUANTITY DAYS]")
        and not (
            words.before(unit).ends("YEN NI?") and words.after(unit).starts("NO? FRACTIONS | [HA WO]? WAY")
        )
    ]


def _of(unit: Unit, lead: Words) -> Direction:
    is_upward = unit.is_(_UPWARD) or unit.value == "greater"
    is_turned = lead.ends("BASE_PRICE GA COMMA? AVERAGE [WO NI FROM]?") is not None
    return "above" if is_upward != is_turned else "below"


def direction_before(sentence: Sentence, unit: Unit) -> Direction | None:
    """From "下回る場合は", "加算するときは", or "(イ)の場合は" with that item's condition."""
    lead = sentence.words.before(unit)
    if lead.ends(
        "[IF MONTH PLAIN] [HA NI]? COMMA? (THAT? [AMOUNT FRACTIONS ADJUSTMENT] [NO WO]?)? COMMA?"
    ) or lead.has("IF"):
        limb = lead.before(last).since("ROUNDING WAY") if (last := lead.last("IF MONTH PLAIN")) else lead
        if found := conditions(limb):
            return found[-1][1]
        if cited := limb.ends("ref:REF NO?"):
            return _of_item(sentence, cited["ref"])
        if verb := limb.last("ADD SUBTRACT PLUS MINUS"):
            return _of(verb, Words())
    found = conditions(lead.since("ROUNDING WAY")) or (
        conditions(sentence.headings) if not lead.has("ROUNDING") else []
    )
    if len({direction for _, direction in found}) == 1:
        return found[0][1]
    named = lead.ends("verb:[ADD SUBTRACT] [AMOUNT ADJUSTMENT]? [HA NO] COMMA?")
    return _of(named["verb"], Words()) if named else None


def _of_item(sentence: Sentence, cited: Unit) -> Direction | None:
    earlier: Sentence | None = sentence
    while earlier:
        if (
            earlier.clause.marker
            and earlier.clause.marker.strip("()") == cited.text.strip("()")
            and (found := conditions(earlier.words))
        ):
            sentence.claim(cited)
            return found[0][1]
        earlier = earlier.previous
    return None


def _is_of_a_band(lead: Words) -> bool:
    """3,000円を超える, and 範囲を超える, may be said of a fall too."""
    found = lead.ends("(size:YEN | CAP) [WO NI]?")
    return bool(found and (not found.get("size") or (found["size"].value or 0) < _WIDEST_BAND))


def sign_in_words(about: list[Sentence], branch: Direction) -> str:
    """From "以上のときは加算" or "以上のとき 基準単位料金+調整額"; otherwise as custom has it."""
    for sentence in about:
        found = conditions(sentence.words)
        for (unit, direction), following in zip(found, [*found[1:], None], strict=False):
            words = sentence.words.after(unit)
            words = words.before(following[0]) if following else words
            if (
                direction != branch
                or _is_of_a_band(sentence.words.before(unit))
                or words.has("REPLACE")
                or words.find("[ADD SUBTRACT] [WO HA]? DO? NOT")
                or words.find("ADD COMMA? OR SUBTRACT")
                or words.find("[AVERAGE BASE_PRICE YEN] [MINUS FROM] [AVERAGE BASE_PRICE YEN]")
                or any((each.value or 0) > 1000 for each in words.all("YEN"))
            ):
                continue
            signed = (
                words.find("[BASE_RATE RATE] (OPEN [^OPEN CLOSE]* CLOSE)? sign:[PLUS MINUS]")
                or words.find("(?<!TAX WO) sign:[ADD SUBTRACT] (?!NO IF)")
                or words.starts("NO? IF HA? sign:[PLUS MINUS]")
            )
            if signed:
                return "+" if signed["sign"].is_("PLUS ADD") else "-"
    return BRANCHES[branch]
