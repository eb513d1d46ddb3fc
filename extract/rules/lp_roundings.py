"""The roundings of an LP adjustment. City gas's customary sizes say nothing of what these round."""

from collections.abc import Iterator
from decimal import Decimal

from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.rules.directions import Direction, direction_before
from extract.rules.lp_terms import MARKETS
from extract.rules.roundings import Stated
from extract.structure.sentence import Sentence
from tariffs.rounding import Rounding

_SUBJECTS = {
    **dict.fromkeys(("FUEL_PRICE", "AVERAGE"), "average"),
    **dict.fromkeys(("CHANGE", "DIFFERENCE"), "change"),
    "ADJUSTMENT": "amount",
    **dict.fromkeys(("RATE", "ADJUSTED_RATE"), "rate"),
    **dict.fromkeys(MARKETS.split(), "index"),
}
_TERMS = " ".join([*_SUBJECTS, "CHARGE EARLY_CHARGE BASIC VOLUME TAX USAGE FUEL DISCOUNT"])
_TERM = f"term:[{_TERMS}]"
_STEP = "(UNIT COLON? | (?=YEN (NI? BELOW | NO? UNIT))) size:YEN (NI? BELOW | NO? UNIT)?"
_LARGEST_STEP = 10  # yen a cubic metre


def reread_roundings(
    about: list[Sentence], roundings: list[Stated], scale: int, record: Record
) -> list[Stated]:
    """Records those of the price, the change and the rate, and returns them all, as they are now known."""
    found: list[Stated] = []
    for stated in roundings:
        sentence, unit = stated.sentence, stated.unit
        earlier = found[-1] if found and _goes_on_from(found[-1], stated) else None
        subject = "amount" if earlier else _subject(stated) if sentence in about else None
        if subject is None:
            found.append(stated)
            continue
        withdraw(stated, record)
        size = earlier.rounding.unit if earlier else _size(stated, record)
        if size is None or subject == "index" or (subject in ("amount", "rate") and size > _LARGEST_STEP):
            sentence.doubt(unit)
            continue
        rounding = Rounding(
            unit=(size * scale).normalize() + 0 if subject in ("average", "change") else size,
            mode=stated.rounding.mode,
        )
        sentence.claim(unit)
        direction = _direction(sentence, unit) if subject == "amount" else None
        found.append(Stated(f"amount-{direction}" if direction else subject, rounding, sentence, unit))
    for stated in found:  # also those that a withdrawn one stood in the way of
        if stated.subject in ("average", "change", "rate"):
            stated.put(f"adjustment.{stated.subject}_rounding", record)
        elif stated.subject == "charge":
            stated.put("charge_rounding", record)
    return found


def _goes_on_from(earlier: Stated, stated: Stated) -> bool:
    """マイナスのときは切り上げます: another way for the amount, at the place just given."""
    words = stated.sentence.words
    is_next = earlier.sentence is stated.sentence.before_in_clause and earlier.subject.startswith("amount")
    has_its_own = words.has("ROUNDING PLACE YEN CHARGE USAGE TAX RATE FUEL_PRICE AVERAGE CHANGE")
    return is_next and not has_its_own and _direction(stated.sentence, stated.unit) is not None


def _direction(sentence: Sentence, unit: Unit) -> Direction | None:
    """A dead band's condition is none, nor are both together."""
    lead = sentence.words.before(unit)
    if both := lead.find("[ADD SUBTRACT RELATION] NO? IF MO COMMA? [ADD SUBTRACT RELATION] NO? IF MO"):
        sentence.claim(both, *sentence.words.matches("NUM NI NEAR"))
        return None
    is_of_the_band = lead.ends("[YEN PERCENT] WO? RELATION NO? (IF | MONTH HA) [^IF]*")
    return None if is_of_the_band else direction_before(sentence, unit)


def withdraw(stated: Stated, record: Record) -> None:
    """Takes back what a rounding was first recorded as."""
    sentence, at = stated.sentence, stated.sentence.locate(stated.unit)
    for field in [each for each in sentence.fields if "rounding" in each and stated.subject in each][:1]:
        sentence.fields.remove(field)
        if record.places.get(field) == at and record.values[field] == stated.rounding:
            record.drop(field)
        record.unread = [item for item in record.unread if item.field != field or at not in item.locations]
    sentence.doubted = [unit for unit in sentence.doubted if unit is not stated.unit]


def _size(stated: Stated, record: Record) -> Decimal | None:
    """A step such as 5円 is no place, so its way stands alone."""
    sentence, unit = stated.sentence, stated.unit
    steps = [each for each in sentence.words.matches(_STEP) if not each.after.starts("NO? IF")]
    sizes = {each["size"].value for each in steps}
    if unit.is_("ROUNDING") or not steps:
        return (
            None
            if stated.subject == "unknown" and not sentence.words.has("ROUNDING PLACE")
            else stated.rounding.unit
        )
    if len(sizes) > 1 or not (size := sizes.pop()):
        return None
    for each in steps:
        sentence.claim(each.units)
        record.dismiss(sentence, each["size"], "rounding-unit")
    sentence.explain("FRACTIONS")
    return Decimal(size)


def _subject(stated: Stated) -> str | None:
    """None where it is of another part of the bill, or was known by more than its size."""
    if _is_of_a_quotient(stated.sentence.words, stated.unit):
        return "amount"
    term = next(filter(None, _terms(stated.sentence, stated.unit)), None)
    subject = _SUBJECTS.get(term.concept) if term else None
    is_fine = stated.rounding.unit < 1 and stated.subject.startswith(("amount", "rate"))
    if subject in ("amount", "rate") and (is_fine or stated.subject.startswith("amount")):
        return stated.subject.partition("-")[0]
    return subject


def _is_of_a_quotient(words: Words, unit: Unit) -> bool:
    """…の差額を…で除した額(切り捨て): prose has worked out the amount, and not yet added it."""
    lead = words.before(unit)
    divided = lead.find("[CHANGE DIFFERENCE BASE_PRICE] .* DIVIDE")
    is_added = lead.find("[RATE BASE_RATE COEFFICIENT] [NI FROM] .* [ADD SUBTRACT ADD_OR_SUBTRACT]")
    return bool(divided and not is_added and not divided.after.has("ADD ADD_OR_SUBTRACT CHARGE USAGE"))


def _terms(sentence: Sentence, unit: Unit) -> Iterator[Unit | None]:
    """From the nearest evidence to the farthest."""
    lead, rest = sentence.words.before(unit), sentence.words.after(unit)
    bracket = lead.opening()
    lead = (lead.before(bracket) if bracket else lead).outside_brackets()
    named = lead.ends(
        f"(?<![TIMES SLASH PLUS MINUS]) {_TERM} (NO? AMOUNT)? [NO HA WO]? COMMA? (YEN BELOW .{{0,3}})?"
    )
    yield named["term"] if named else None
    gives = rest.find(f"^[^COMMA STOP_MARK]* AMOUNT [WO GA] COMMA? (BASIS NO?)? {_TERM} BE")
    yield gives["term"] if gives else None
    yield _result(lead.since("ROUNDING WAY")) or _result(lead)
    yield None if sentence.is_full else lead.first(_TERMS)  # a row's label
    following, previous = sentence.following, sentence.previous
    if following and sentence.words.has("BELOW_REF"):
        yield _result(following.words.outside_brackets())
    if previous and "adjustment" in previous.subjects:
        yield _result(previous.words.outside_brackets())


def _result(words: Words) -> Unit | None:
    """What some words work out: their topic, or what they compute."""
    found = words.matches(f"{_TERM} BASIS? [HA EQUALS COLON]") or words.matches(
        f"{_TERM} (WO [COMPUTE PLAIN] | BE)"
    )
    return found[-1]["term"] if found else None
