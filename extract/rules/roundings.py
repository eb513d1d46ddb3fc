"""Roundings (端数処理), and which figure each one rounds."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from extract.language.phrases.roundings import Place
from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.rules.directions import direction_before
from extract.structure.sentence import Sentence, words_in
from tariffs import custom
from tariffs.rounding import Mode, Rounding

# What a term's rounding is a rounding of.
_ROUNDED = {
    **dict.fromkeys(("CHARGE", "EARLY_CHARGE", "NET_CHARGE"), "charge"),
    **dict.fromkeys(("RATE", "ADJUSTED_RATE"), "rate"),
    **dict.fromkeys(("USAGE", "READOUT", "METER"), "usage"),
    **dict.fromkeys(("CONTRACT_FLOW", "MONTHLY_USAGE", "CONTRACT_QUANTITY", "LOAD_FACTOR", "NAMED_FEE"), "other"),
    **{"LATE_CHARGE": "late", "BASIC": "basic", "FLOW": "flow", "VOLUME": "volume"},
    **{"ADJUSTMENT": "amount", "AVERAGE": "average", "CHANGE": "change", "FUEL": "fuel", "PRORATE": "prorated"},
    **{"TAX": "tax", "DISCOUNT": "discount", "INTEREST": "interest"},
}
_NAMED = f"[{' '.join(_ROUNDED)}]"
_FIELDS = {
    "tax": "tax.rounding",
    "charge": "charge_rounding",
    "late": "payment.late_rounding",
    "prorated": "proration.rounding",
    **{name: f"adjustment.{name}_rounding" for name in ("fuel", "average", "change", "rate")},
    **{name: f"part_roundings.{name}" for name in ("basic", "flow", "volume")},
}
_CUSTOMARY = {
    **dict.fromkeys(("charge", "late", "tax", "discount", "interest"), custom.YEN.unit),
    **dict.fromkeys(("rate", "amount", "prorated"), custom.SEN.unit),
    **dict.fromkeys(("fuel", "average"), custom.FUEL_PRICE.unit),
    "change": custom.PRICE_CHANGE.unit,
}
_OF_THE_ADJUSTMENT = {_CUSTOMARY[name]: name for name in ("rate", "average", "change")}
_OPPOSITE: dict[Mode, Mode] = {"down": "up", "up": "down", "half-up": "half-up"}
_SUMMED = "SUM ADD PLUS"
_ASIDE = "(OPEN [^OPEN CLOSE]* CLOSE)?"


class Stated(NamedTuple):
    subject: str
    rounding: Rounding
    sentence: Sentence
    unit: Unit

    def put(self, field: str, record: Record) -> None:
        record.state(field, self.rounding, self.sentence, self.unit)


def read_roundings(sentences: list[Sentence], record: Record) -> list[Stated]:
    """Records what it can. A discount, the interest and a branch take theirs from those returned."""
    found = [
        stated
        for sentence, following in zip(sentences, [*sentences[1:], None], strict=False)
        if sentence.words.has("ROUNDING WAY")
        for stated in _stated(sentence, following)
    ]
    for sentence in sentences:
        if unrounded := sentence.words.find("FRACTIONS [HA WO]? DO? NOT"):
            is_needed = unrounded.before.has("AVERAGE CHANGE ADJUSTED_RATE") and not unrounded.before.has("ADJUSTMENT STAGE") and not sentence.words.has("ROUNDING")
            is_needed = is_needed or unrounded.before.ends("[FUEL AVERAGE CHANGE] OPEN") is not None
            (sentence.doubt if is_needed or (unrounded.before.ends("PLACE NO")) else sentence.claim)(*unrounded.units, *unrounded.before[-2:].all("PLACE"))
    for stated in found:
        subject, rounding, sentence, unit = stated
        sentence.claimed.add(unit)
        sentence.explain(" ".join(term for term, name in _ROUNDED.items() if subject.startswith(name)) + " EACH SUM")
        if subject == "change":
            sentence.explain("DIFFERENCE")
        if subject in _FIELDS:
            stated.put(_FIELDS[subject], record)
        elif subject == "usage":
            record.state("usage_step", rounding.unit, sentence, unit)
            if rounding.mode != "down":
                sentence.claimed.remove(unit)
        elif subject == "net" and any(each.words.find("TAX .* [SUBTRACT MINUS] | [SUBTRACT DIFFERENCE] .* TAX") for each in sentences if "tax" in each.subjects):
            # The tax is what remains, so it gains what the charge without it loses.
            record.state("tax.rounding", Rounding(unit=rounding.unit, mode=_OPPOSITE[rounding.mode]), sentence, unit)
        elif subject in ("each", "net") or (subject == "unknown" and rounding.mode != "down"):
            sentence.doubt(unit)
        elif subject == "unknown":
            sentence.claimed.remove(unit)
    return found


def _stated(sentence: Sentence, following: Sentence | None) -> Iterator[Stated]:
    words, done = sentence.words, None
    for unit, place, way in _roundings(sentence):
        if words.after(unit).starts("BE? NOT"):
            sentence.doubt(unit)
            continue
        lead = words.before(unit)
        since = lead.after(done) if done else lead
        rounding = Rounding(unit=place.size if place else Decimal(1), mode=way)
        if place and place.size == 1 and (scaled := lead.ends("by:NUM DE DIVIDE COMMA?")) and words.after(unit).find("NUM WO MULTIPLY"):
            place = Place(scaled["by"].value, "yen")  # in hundreds, and then back
            rounding = Rounding(unit=place.size, mode=way)
            sentence.claim(each for each in words.all("NUM") if each.value == place.size)
        subjects = _subjects(sentence, following, lead, since, words.after(unit), place) if place else ["unknown"]
        if subjects != ["each"] and words.after(unit).starts("AFTER NO [AMOUNT CHARGE]") and not lead.has("DISCOUNT_RATE TIMES MULTIPLY SUM"):
            sentence.claim(unit)  # it only recalls a step that was taken before
            continue
        for subject in subjects:
            direction = direction_before(sentence, unit) if subject == "amount" else None
            yield Stated(f"amount-{direction}" if direction else subject, rounding, sentence, unit)
        done = unit


def _roundings(sentence: Sentence) -> Iterator[tuple[Unit, Place | None, Mode]]:
    """A way and its place may stand apart: 単位は1銭とし、その端数は、…の場合は切り上げ."""
    words = sentence.words
    ways = words.all("ROUNDING WAY")
    for unit in words.all("ROUNDING WAY PLACE"):
        if unit.concept == "ROUNDING":
            yield unit, unit.value.place, unit.value.way
        elif unit.concept == "WAY":
            near = words.before(unit).last("PLACE ROUNDING") or words.after(unit).first("PLACE")
            if not near and sentence.previous and sentence.previous.clause is sentence.clause:
                near = sentence.previous.words.last("PLACE")
                sentence.previous.claim(near) if near else None
            sentence.claim(near)
            is_of_money = words.has("FRACTIONS") and "adjustment" not in sentence.subjects and not words.has("USAGE DAY_COUNT RATE")
            place = Place(Decimal(1), "yen") if is_of_money else None
            yield unit, (near.value if near.concept == "PLACE" else near.value.place) if near else place, unit.value
        elif (shared := words.after(unit).first("ROUNDING")) and words.after(unit).starts("(NO FRACTIONS)? (WO COMMA | AND | TO | COMMA)") and unit.parts[-1].is_("BELOW UP_TO"):
            yield unit, unit.value, shared.value.way  # Aは1銭未満を、Bは100円未満を切り捨て
        elif any(way.concept == "ROUNDING" and way.value.place.size == unit.value.size for way in ways):
            sentence.claim(unit)


def _subjects(sentence: Sentence, following: Sentence | None, lead: Words, since: Words, rest: Words, place: Place) -> list[str]:
    """`lead` is the sentence up to the rounding, and `since` the part of it after the rounding before."""
    if place.of == "m3":
        is_other = lead.has("MONTHLY_USAGE CONTRACT_FLOW CONTRACT_QUANTITY CONVERT") or "proration" in sentence.subjects
        return ["other" if is_other else "usage"]
    if place.size < 1 and lead.find("USAGE (WO MULTIPLY | TIMES) | TIMES USAGE") and "proration" not in sentence.subjects:
        return ["volume"] if lead.has("VOLUME") else ["unknown"]
    if place.size < 1 and "adjustment" in sentence.subjects and rest.until("STOP_MARK").find("^[^ADJUSTED_RATE]* [RATE BASE_RATE] [NI FROM] [ADD SUBTRACT ADD_OR_SUBTRACT]") and not rest.find("^[^RATE BASE_RATE]* ADJUSTMENT"):
        return ["amount"]  # it is rounded, and then added to the rate
    if lead.starts("COMMA? SYMBOL ([AND TO COMMA]{1,2} SYMBOL)+ NO") and place.size == custom.FUEL_PRICE.unit and "adjustment" in sentence.subjects:
        return ["fuel"]  # the symbols of the average's formula
    if lead.ends("[RATE ADJUSTED_RATE] OPEN") and rest.starts("AMOUNT? STOP_MARK? CLOSE"):
        return ["rate"]
    if _rounds_each_term(since, rest):
        return ["each"]
    if lead.ends("EACH COMMA?") and lead.has("BASIC") and lead.has("VOLUME") and not lead.has("SUM"):
        return ["basic", "volume"]
    is_of_prices = "adjustment" in sentence.subjects and not (lead.since("COMMA").has("CHARGE TAX") and not lead.since("COMMA").has("DIFFERENCE"))
    if is_of_prices and place.size == 10 and not sentence.words.has("CHANGE DIFFERENCE FUEL") and (sentence.headings.has("AVERAGE") or not sentence.words.has("TERM")):
        return ["average"]
    if is_of_prices and place.size == custom.PRICE_CHANGE.unit and not since.find("AVERAGE [HA EQUALS NO] [^DIFFERENCE MINUS SUBTRACT BASE_PRICE CHANGE]* $") and not (not lead and sentence.headings[-3:].has("AVERAGE") and not sentence.headings[-3:].has("CHANGE")):
        return ["change"]  # only the change is rounded to 100 yen, unless the sentence says otherwise
    for names in _named(sentence, lead, since, rest):
        if fitting := [_refined(name, sentence) for name in names if name and _fits(name, place, sentence, lead)]:
            return list(dict.fromkeys([*fitting, *["average"] * ("fuel" in fitting and _is_only_fuel(sentence))]))
    for name in filter(None, _implied(sentence, following, lead, rest)):
        if _CUSTOMARY.get(name := _refined(name, sentence)) == place.size or (name == "charge" and place.size > 1 and sentence.words.starts("BUT")) or (name in ("usage", "other") and place.of is None and not lead.has("MULTIPLY TIMES")):
            is_of_both = name == "late" and (sentence.words.has("EACH REF") or not sentence.previous or sentence.previous.clause is not sentence.clause)
            return ["charge", "late"] if is_of_both else [name, *["average"] * (name == "fuel" and _is_only_fuel(sentence))]
    if "adjustment" in sentence.subjects and place.size in _OF_THE_ADJUSTMENT:
        return [_OF_THE_ADJUSTMENT[place.size]]
    return ["prorated" if place.size < 1 and "proration" in sentence.subjects else "charge" if place.size == 1 and sentence.words.has("SUM COMPUTE BILL") else "unknown"]


def _rounds_each_term(lead: Words, rest: Words) -> bool:
    """Terms of the average, the change or the tax are rounded before they are put together."""
    if lead.ends("EACH NO? COMMA?") and rest.starts("AFTER NO? COMMA? DIFFERENCE"):
        return True
    if lead.ends("MULTIPLY AMOUNT OPEN EACH COMMA?") and rest.starts("CLOSE TO NO? SUM"):
        return True
    is_then_joined = lead.has("EACH") and rest.has("SUM DIFFERENCE") and (not lead.opening() or lead.ends("EACH OPEN") is not None)
    return is_then_joined and (lead.has("BASE_PRICE TAX") or bool(lead.find("FUEL .* [TIMES MULTIPLY]")))


def _named(sentence: Sentence, lead: Words, since: Words, rest: Words) -> Iterator[list[str | None]]:
    """What the sentence itself says is rounded, from the nearest evidence to the farthest."""
    if (noun := rest.starts(f"(NO | (?!.))? term:{_NAMED}")) and not noun["term"].opens_line and not rest[1:].starts("[HA COLON EQUALS]") and sentence.text[noun["term"].start - 1] in "たの":
        yield [_ROUNDED[noun["term"].concept]]  # 切り捨てた調整単価
    if bracket := lead.opening():
        yield _directly_before(lead.after(bracket))
        if called := rest.until("CLOSE").find(f"STOP_MARK term:{_NAMED} BE"):
            yield [_ROUNDED[called["term"].concept]]
        host = lead.before(bracket)
        if host.ends("(YEN PER_TON? | FRACTION)") and sentence.words.has("BASE_PRICE") and (lead.after(bracket).has("FRACTION PERCENT") or host.ends("FRACTION")):
            yield ["other"]  # it explains how the cap was set
        if "discount" in sentence.subjects and host.ends("REF [DE FOLLOW]? COMPUTE? AMOUNT") and rest.find("[PERCENT DISCOUNT_RATE]"):
            yield ["charge"]  # what the discount is then taken of
        yield [_worked_out(lead.after(bracket), sentence)]
        named = host.without("BASIS SIDE").ends(f"term:{_NAMED} (NO? AMOUNT)? {_ASIDE}")
        if named and not named.before.ends("[TIMES SLASH PLUS MINUS]"):
            yield [_ROUNDED[named["term"].concept]]
        elif host.ends("[PERCENT TAX_PERCENT]") and host.before(host[-1]).ends("TAX | TAX_RATE"):
            yield ["tax"]
        elif (outer := host.without("BASIS").ends(f"term:{_NAMED}")) is None and lead.after(bracket).has("TAX_FACTOR TAX_PERCENT TAX_RATE"):
            yield ["tax"]
        lead, since = host, since.before(bracket) if bracket in since else host
        rest = rest.after(closing) if (closing := rest.first("CLOSE")) else rest
    else:
        yield _directly_before(lead)
    gives = rest.starts(f"[BE DE PLAIN]{{0,2}} NO? AMOUNT? [WO GA COMMA]{{0,2}} term:{_NAMED} BE")
    named_result = _ROUNDED[gives["term"].concept] if gives and not gives["term"].is_("CHARGE") else None
    yield [named_result]
    limb = since.since("STOP_MARK").outside_brackets()
    topic = _topic(limb)
    yield [_worked_out(limb.after(topic) if topic else limb, sentence) if not topic or topic.is_("CHARGE EARLY_CHARGE NET_CHARGE BASIC VOLUME ADJUSTED_RATE RATE") else None]
    yield [_ROUNDED[topic.concept] if topic else None]
    yield [_worked_out(lead.outside_brackets(), sentence)]
    yield [_ROUNDED[earlier.concept] if (earlier := _topic(lead.outside_brackets())) else None]


def _implied(sentence: Sentence, following: Sentence | None, lead: Words, rest: Words) -> Iterator[str | None]:
    """What the words and sentences around it are about. That is enough only for a rounding of the usual size."""
    yield "average" if lead.has("FUEL") and sentence.speaks_of("AVERAGE") and lead.has("FORMULA") else None
    if sentence.previous and sentence.previous.clause is sentence.clause and sentence.words.starts("THAT | COMMA") and (first := sentence.previous.words.first(_NAMED[1:-1])) and first.is_("TAX INTEREST DISCOUNT"):
        yield _ROUNDED[first.concept]
    yield "fuel" if lead.has("STATISTICS") and lead.has("DIVIDE") and not lead.has("AVERAGE") else None
    yield from (_ROUNDED[unit.concept] for unit in reversed(lead.outside_brackets().all(_NAMED[1:-1])))
    yield from (_ROUNDED[unit.concept] for unit in rest.all(_NAMED[1:-1]))
    own = words_in(sentence.clause.title, sentence.lexicon).outside_brackets() if sentence.clause.title else Words()
    yield _ROUNDED[own[0].concept] if own.starts(f"{_NAMED} $") else None
    neighbours = [following] if following and sentence.words.has("BELOW_REF") else []
    neighbour = sentence.previous
    while neighbour and neighbour.role == "monthly" and len(neighbours) < 4 and neighbour.subjects >= sentence.subjects & {"adjustment"}:
        neighbours.append(neighbour)
        neighbour = neighbour.previous
    for each in neighbours:
        words = each.words.outside_brackets()
        yield "rate" if words.has("BASE_RATE") and words.has("ADD_OR_SUBTRACT ADJUSTED_RATE") and not words.find("ADJUSTMENT [HA EQUALS]") else None
        yield _ROUNDED[topic.concept] if (topic := _topic(words)) else None
        yield _worked_out(words, each)
    yield from (_ROUNDED[unit.concept] for unit in reversed(sentence.headings.all(_NAMED[1:-1])))


def _directly_before(lead: Words) -> list[str | None]:
    """早収料金及び遅収料金の, 料金について、その計算の結果、"""
    term = f"PLAIN? {_NAMED} (NO? AMOUNT)?"
    found = lead.outside_brackets().ends(f"({term} [AND OR TO COMMA]{{1,2}})* {term} [NO NI HA] COMMA? (EACH (NO|HA)? COMMA?)?")
    if lead.ends("[ADD_OR_SUBTRACT SUBTRACT] AFTER (NO AMOUNT)? [NI NO]? COMMA?") and not lead.has("DISCOUNT CHARGE BASIC"):
        return ["rate"]
    if lead.ends("THAT AMOUNT [NO HA] COMMA?") and lead.has("TAX SIDE") and lead.find("INCLUDE | SIDE [^OPEN]{0,3} COMMA") and not lead.since("TAX SIDE").has("TERM"):
        return ["tax"]
    if lead.ends("TAX (OPEN [^OPEN CLOSE]* CLOSE)? [MO WO] COMMA?"):
        return ["tax"]
    if lead.ends("(SUM | AMOUNT NO) [NO HA]? COMMA?") and lead.starts("[^FUEL DISCOUNT TAX AVERAGE BASE_RATE]* SUM [NO HA] COMMA? $"):
        return ["charge"]
    if not found or found.before.ends("[TIMES SLASH PLUS MINUS]"):
        return []
    if found.units.has("EACH") and found.before.has("CHARGE SUM") and found.units.has("TAX"):
        return ["charge", "tax"]
    if found.units.has("BASIC") and found.units.has("VOLUME") and not found.units.has("EACH"):
        return ["charge"]
    return [_ROUNDED[unit.concept] for unit in found.units.all(_NAMED[1:-1])]


def _topic(words: Words) -> Unit | None:
    found = words.matches(f"term:{_NAMED} BASIS? (NO? [AMOUNT COMPUTE UNIT PLAIN])? ([HA EQUALS COLON] | NO PLACE)") or words.matches(f"WO COMMA? term:{_NAMED} BE STOP_MARK")
    return found[-1]["term"] if found else None


def _worked_out(words: Words, sentence: Sentence) -> str | None:
    """The figure that some words arrive at, told by what goes into it."""
    has = words.has
    if not has("OPERATION PERCENT"):
        return None
    if has("BASE_PRICE") and has("DIFFERENCE MINUS SUBTRACT") and not has("BASE_RATE STEP ADJUSTMENT TIMES") and not words.since("DIFFERENCE MINUS SUBTRACT").has("FUEL"):
        return "change"
    if has("FUEL"):
        return "average" if has("TIMES MULTIPLY SUM FRACTION") else None
    if has("BASE_RATE RATE") and has("PLUS MINUS PLUS_MINUS ADD SUBTRACT ADD_OR_SUBTRACT") and not has("USAGE BASIC"):
        return "rate"
    if has("CHANGE STEP") and has("YEN COEFFICIENT"):
        return "rate" if has("ADJUSTED_RATE RATE ADD_OR_SUBTRACT") or words.find("ADD COMMA? OR SUBTRACT") else "amount"
    if has("BASIC") and has("DAY_COUNT") and not has("VOLUME USAGE"):
        return "prorated"
    if any(each.value and each.value.numerator < each.value.denominator for each in words.all("FRACTION")) and "tax" in sentence.subjects and sentence.words.has("TAX SIDE"):
        return "tax"
    if words.find("CHARGE TIMES NUM SLASH NUM") and (sentence.words.has("TAX SIDE") or "tax.contained" in sentence.fields):
        return "tax"
    if has("PERCENT DISCOUNT_RATE") or words.find("[TIMES NI] NUM"):
        if sentence.words.has("INTEREST") or ("interest" in sentence.subjects and not has("SURCHARGE")):
            return "interest"
        if has("SURCHARGE EARLY_CHARGE") and sentence.words.has("LATE_CHARGE SURCHARGE ELAPSE"):
            return "late"
        if "discount" in sentence.subjects and not words.find("[PERCENT DISCOUNT_RATE] .* SUBTRACT"):
            return "discount"
    if has("TAX_RATE TAX_PERCENT") and has("TIMES MULTIPLY"):
        return "tax"
    if has("TAX_FACTOR") and has("SLASH DIVIDE") and not has("MINUS SUBTRACT"):
        return "net"
    if has("BASIC") and has("VOLUME USAGE RATE") and has(f"{_SUMMED} ALONG"):
        return "charge"
    if has("FLOW") and has("CONTRACT_FLOW"):
        return "basic" if has("BASIC") and has(_SUMMED) else "flow"
    return "charge" if has("SUM") and (sentence.words.has("CHARGE EARLY_CHARGE") or words.ends("SUM [FROM NO] COMMA?")) and not sentence.subjects - {"payment"} else None


def _fits(subject: str, place: Place, sentence: Sentence, lead: Words) -> bool:
    """A rate is not rounded to the yen, nor the charge to the sen, unless nothing else is meant."""
    if subject == "usage":
        return place.of is None
    if place.size < 1:
        if "adjustment" in sentence.subjects and "proration" not in sentence.subjects:
            return subject in ("rate", "amount") or (subject == "volume" and sentence.words.has("USAGE"))
        return subject in ("rate", "amount", "prorated", "other", "basic", "flow", "volume") or "proration" not in sentence.subjects
    if subject in ("rate", "amount"):
        return place.size == 1 and not lead.has("USAGE CHARGE BASIC")
    return subject != "prorated" or not sentence.words.has("VOLUME")


def _refined(subject: str, sentence: Sentence) -> str:
    if subject == "basic" and "proration" in sentence.subjects:
        return "prorated"
    return subject


def _is_only_fuel(sentence: Sentence) -> bool:
    """The average is then that fuel's price, and is rounded with it."""
    words = sentence.words
    return len({fuel.value for fuel in words.all("FUEL")}) == 1 and sentence.speaks_of("AVERAGE BASE_PRICE") and not words.has("TIMES MULTIPLY BELOW_REF")
