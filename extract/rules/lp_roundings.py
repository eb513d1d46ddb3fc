"""The roundings of an LP adjustment. City gas's customary sizes say nothing of what these round."""

from collections.abc import Iterator
from decimal import Decimal

from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.rules.directions import Direction, direction_before
from extract.rules.lp_names import ARITHMETIC
from extract.rules.lp_sums import Sum
from extract.rules.lp_terms import MARKETS, series_of
from extract.rules.moves import Moves, sides_in, unfolded
from extract.rules.roundings import Stated, rounding_to
from extract.rules.yield_formula import KILOGRAMS, Slope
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
_STEP = "(UNIT [COLON PLAIN]? | (?=YEN (NI? BELOW | [NO WO]? UNIT))) size:YEN (NI? BELOW | [NO WO]? UNIT)?"
_TOWARD_ZERO = "[NUM ZERO YEN] NI NEAR [CUSTOMER PLAIN UNKNOWN]?"
_TO_THE_YEN = Rounding(unit=Decimal(1), mode="down")
_LARGEST_STEP = 10  # yen a cubic metre


def reread_roundings(
    about: list[Sentence],
    roundings: list[Stated],
    moves: Moves,
    slopes: list[Slope],
    indexes: list[Sum],
    record: Record,
) -> list[Stated]:
    """Records those of the indexes, and returns the others as they are now known."""
    found: list[Stated] = []
    results = _results(indexes, slopes)
    for stated in roundings:
        sentence, unit = stated.sentence, stated.unit
        if any(
            each.found.sentence is sentence and each.found.formula.start < unit.start < each.found.formula.end
            for each in slopes
        ):
            found += _midway(stated, moves)
            continue
        earlier = found[-1] if found and _goes_on_from(found[-1], stated) else None
        subject = (
            "amount"
            if earlier
            else _subject(stated, moves, results.get(sentence))
            if sentence in about
            else None
        )
        if subject is None:
            found.append(stated)
            continue
        size = earlier.rounding.unit if earlier else _size(stated, record)
        is_of_a_price = subject in ("average", "change")
        if size is None or subject == "between" or (not is_of_a_price and size > _LARGEST_STEP):
            sentence.doubt(unit)
            continue
        way = stated.rounding.mode
        rounding = rounding_to((size * moves.scale).normalize() + 0 if is_of_a_price else size, way)
        sentence.claim(unit)
        _read_remarks(sentence, rounding, record)
        if subject == "index":
            _read_of_indexes(stated._replace(rounding=rounding), record)
            continue
        if (
            way == "three-up"
            and found
            and found[-1].sentence is sentence
            and found[-1].rounding == _TO_THE_YEN
        ):
            found.pop()  # 二捨三入 looks at the last whole digit anyway
        direction = _direction(sentence, unit) if subject == "amount" else None
        found.append(Stated(f"amount-{direction}" if direction else subject, rounding, sentence, unit))
    return found


def _results(indexes: list[Sum], slopes: list[Slope]) -> dict[Sentence, str]:
    """What each step works out, for its sentence and those beside it that only round."""
    results: dict[Sentence, str] = {}
    lasts = [(each, "average") for each in indexes]
    lasts += [(each.found, "rate" if each.found.has("rate") else "amount") for each in slopes]
    for found, last in lasts:
        for step in reversed(found.parts):
            is_scaled = Words(step.formula.operators).has("TIMES SLASH MULTIPLY DIVIDE")
            is_the_change = last != "average" and step.has("base") and not is_scaled
            result = last if step is found.parts[0] else "change" if is_the_change else "between"
            results[step.sentence] = result
            for other in (step.sentence.following, step.sentence.before_in_clause):
                is_beside = other and other.clause is step.sentence.clause
                if other and is_beside and not other.words.has(f"{_TERMS} BELOW_REF {ARITHMETIC}"):
                    results.setdefault(other, result)
    return results


def _read_remarks(sentence: Sentence, rounding: Rounding, record: Record) -> None:
    """0円に近い側 and 5円、10円、15円のように say what the rounding does anyway."""
    unsigned = sentence.words.matches("PLUS_MINUS NO PLAIN WO EXCEPT AMOUNT")  # 符号を除いた金額
    sentence.claim(*unsigned)
    toward_zero = sentence.words.matches(_TOWARD_ZERO) if rounding.mode == "down" else []
    for found in (*toward_zero, *sentence.words.matches("(YEN COMMA){2,} YEN NO")):
        if all(each.value % rounding.unit == 0 for each in found.units.all("YEN") if each.value):
            sentence.claim(found)
            for unit in found.units.all("YEN"):
                record.dismiss(sentence, unit, "example")


def _midway(stated: Stated, moves: Moves) -> list[Stated]:
    """Within the formula, only the change can be rounded: as it is, or in yen a kilogram."""
    sentence, unit = stated.sentence, stated.unit
    lead = sentence.words.before(unit).since("STOP_MARK EQUALS")
    steps = lead.matches("[SLASH TIMES] by:[NUM STEP]? | on:NUM DE DIVIDE | MULTIPLY | DIVIDE")
    figures = [(each.get("by") or each.get("on")) for each in steps]
    if not unit.is_("ROUNDING") or [each and each.value for each in figures] not in ([], [KILOGRAMS]):
        sentence.doubt(unit)
        return []
    size = stated.rounding.unit * (KILOGRAMS if steps else moves.scale)
    return [Stated("change", Rounding(unit=size.normalize() + 0, mode=stated.rounding.mode), sentence, unit)]


def _read_of_indexes(stated: Stated, record: Record) -> None:
    """Of those that are named since the rounding before, and not worked on."""
    limb = stated.sentence.words.before(stated.unit).since("ROUNDING WAY")
    is_in_a_formula = limb.ends(f"[{MARKETS}] OPEN") and not limb.ends("EXCHANGE_RATE OPEN")
    limb = limb[-2:] if is_in_a_formula else limb
    fields = {"cp": "cp.rounding", "mb": "mb.rounding", "fx": "fx_rounding"}
    names = [series_of(unit) for unit in limb.all(MARKETS)]
    is_used = all(name == "fx" or f"adjustment.index.{name}.weight" in record.values for name in names)
    if not names or not is_used or limb.has(ARITHMETIC) or stated.rounding.unit > 1:
        stated.sentence.doubt(stated.unit)
        return
    stated.sentence.role = "monthly"
    for name in names:
        stated.put(f"adjustment.index.{fields[name]}", record)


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
        sentence.claim(both)
        return None
    if both := lead.find(
        "[ADD SUBTRACT RELATION] [AND OR COMMA TO]{1,2} [ADD SUBTRACT RELATION] NO? (EACH | EITHER | MO)"
    ):
        sentence.claim(both)
        return None
    limb = unfolded(lead).since("ROUNDING WAY")
    is_of_the_band = limb.has("RELATION") and len(sides_in(limb.without("ADD SUBTRACT"))) != 1
    return None if is_of_the_band else direction_before(sentence, unit)


def _size(stated: Stated, record: Record) -> Decimal | None:
    """A step such as 5円 is no place, so its way stands alone."""
    sentence, unit = stated.sentence, stated.unit
    steps = [each for each in sentence.words.matches(_STEP) if not each.after.starts("NO? [IF MONTH]")]
    sizes = {each["size"].value for each in steps}
    if (unit.is_("ROUNDING") and sizes != {stated.rounding.unit}) or not steps:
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


def _subject(stated: Stated, moves: Moves, of_its_step: str | None) -> str | None:
    """None where it is of another part of the bill, or was known by more than its size."""
    is_of_a_market = stated.sentence.words.before(stated.unit).ends(f"[{MARKETS}] [OPEN HA NO COMMA]*")
    if of_its_step == "between" and not is_of_a_market:
        return of_its_step
    if (
        of_its_step
        and not is_of_a_market
        and not stated.sentence.words.has("EQUALS BASE_RATE RATE COEFFICIENT CHARGE")
    ):
        is_after = not stated.sentence.words.after(stated.unit).has(ARITHMETIC)
        if is_after and not any(_terms_in_it(stated.sentence, stated.unit)):
            return of_its_step
    if _is_of_a_quotient(stated.sentence.words, stated.unit):
        return "amount"
    term = next(filter(None, _terms(stated.sentence, stated.unit)), None)
    subject = _SUBJECTS.get(term.concept) if term else None
    if term and term.is_("CHANGE"):
        subject = moves.change or "between"
    steps = [each["size"].value or 0 for each in stated.sentence.words.matches(_STEP)]
    if stated.unit.is_("WAY") and steps and max(steps) < _LARGEST_STEP and moves.scale == 1:
        return subject if subject == "rate" else "amount"  # no price of a tonne moves in fives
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
    yield from _terms_in_it(sentence, unit)
    following, previous = sentence.following, sentence.previous
    if following and sentence.words.has("BELOW_REF"):
        yield _result(following.words.outside_brackets())
    if previous and "adjustment" in previous.subjects:
        yield _result(previous.words.outside_brackets())


def _terms_in_it(sentence: Sentence, unit: Unit) -> Iterator[Unit | None]:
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


def _result(words: Words) -> Unit | None:
    """What some words work out: their topic, or what they compute."""
    found = words.matches(f"{_TERM} BASIS? [HA EQUALS COLON]") or words.matches(
        f"{_TERM} (WO [COMPUTE PLAIN] | BE)"
    )
    return found[-1]["term"] if found else None
