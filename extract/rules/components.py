"""Named charges: which quantity each is on, how they are grouped, and how each is rounded."""

from collections.abc import Iterator
from dataclasses import replace

from extract.language.compounds import charge_kind, quantity_kind, stem
from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.rates.components import Structure
from extract.rates.context import Sighting, Survey
from extract.rules.roundings import rounding_to, roundings_in
from extract.structure.sentence import Sentence
from tariffs.component_model import USAGE
from tariffs.model import CHARGES

_PRICED = "COMPONENT FLOW BASIC VOLUME"
_BETWEEN = f"[^{_PRICED} MEASURED USAGE BASE_RATE ADJUSTED_RATE SUM PLUS]*"
_PRODUCTS = (
    "(?<!TIMES) on:[MEASURED USAGE] (NI COMMA? [REF DEFINED_IN NO THAT]* (?=. WO MULTIPLY) | TIMES)"
    " charge:[COMPONENT FLOW]",
    f"charge:[COMPONENT FLOW] {_BETWEEN} on:[MEASURED USAGE]",
    "on:[MEASURED USAGE] PER_M3 COMMA? (YEN (OPEN [^CLOSE]* CLOSE)? NO)? charge:[COMPONENT FLOW]",
)
_ADDS_UP = (
    "BASIC FLOW VOLUME USAGE RATE BASE_RATE ADJUSTED_RATE SUM ADD PLUS TIMES MULTIPLY PILE_UP EACH SIDE"
)
# What would make a named charge another than the one that is held, unless its kind explains it.
_QUALIFIES = "FRACTION PERCENT RELATION WAIVE SUBTRACT MINUS DIVIDE NOT ONLY EXCEPT IF REQUEST SEASON MONTHS"
# These say what the quantity is, which a bill is given. They are left to review.
_OF_THE_QUANTITY = (
    "MEASURED OPEN [^OPEN CLOSE FRACTION PERCENT]* BE STOP_MARK? CLOSE | OPEN NUMBER UNKNOWN RELATION CLOSE"
    " | [SEASON MONTHS] NO [^COMMA HA]{0,4} MEASURED | MEASURED [WO GA] AMEND IF"
    " | ^UNKNOWN DE PLAIN [PLAIN GA ARISE]* IF ONLY"
)
_EXPLAINS = {
    "contracted": "",
    "timed": "",
    "added": "IF",
    "deducted": "IF SUBTRACT MINUS DISCOUNT",
    "fee": "EVERYONE EQUIPMENT UNKNOWN COST REGARDLESS",
    "minimum": "IF BELOW AT_LEAST CHOICE FLOOR",
}
_IS_THE_LEAST = (
    "BELOW .* COMPONENT | COMPONENT .* BELOW | COMPONENT .* CHOICE | CHARGE HA .* COMPONENT WO? AT_LEAST"
    " | COMPONENT (WO | (?=BE)) .{0,4}? FLOOR BE | FLOOR [HA WO] [^COMMA]{0,4} COMMA? [^COMMA]{0,4} COMPONENT"
)
# It is of a part of the bill, or of a year, or goes with some usage.
_IS_NO_MINIMUM = (
    "[QUANTITY DISCOUNT ANNUAL] | USAGE (NO? AMOUNT)? GA | THAT AMOUNT WO COMPONENT"
    " | ^[^SUM ADD PLUS]* [BASIC FLOW VOLUME] (NO AMOUNT)? [GA HA TO] [^SUM ADD PLUS]* $"
)
_HEADS = "([HA EQUALS COLON] | (?<=^.) (?![AND COMMA TO NO NI WO GA OPEN TIMES PLUS]))"  # or it opens an item
_TOPIC = f"(?<![TIMES PLUS]) term:[{_PRICED} CHARGE EARLY_CHARGE] (NO AMOUNT)? {_HEADS}"


def read_components(sentences: list[Sentence], survey: Survey, structure: Structure, record: Record) -> None:
    """A price whose charge cannot be told stays unread."""
    naming = [each for each in sentences if each.named.has("COMPONENT")]
    _name_prices(naming, survey)
    _unify_names(naming, survey)
    priced = [each.meaning.charge for each in survey.sightings if each.meaning.charge not in CHARGES]
    for name in dict.fromkeys([*filter(None, priced), *(x for each in naming for x in _names(each.named))]):
        own = [each for each in naming if name in _names(each.named)]
        prices = [each for each in survey.sightings if each.meaning.charge == name and not each.is_foreign]
        is_listed = all(each.figure.paragraph.in_cell for each in prices)
        if prices and _describe(name, own, is_listed, structure):
            _give_plans(prices, own, survey)
            for sentence in own:
                _claim(name, sentence, structure)
                for found in sentence.named.matches("least:YEN [NI WO] BELOW"):
                    if found["least"].value == prices[0].figure.value:
                        record.dismiss(sentence, found["least"], "repeated")
        elif own and charge_kind(name) == "contracted":
            own[0].doubt(*_parts(own[0].named.all("COMPONENT")))
    for sighting in survey.sightings:
        sighting.is_foreign |= sighting.meaning.charge not in (None, *CHARGES, *structure.components)
    groups = _read_groups(sentences, structure, record)
    for sentence in sentences if structure.components or groups else ():
        _read_roundings(sentence, groups, structure, record)


def products(sentence: Sentence) -> Iterator[tuple[Unit, Unit]]:
    """Each charge with the quantity that its price is multiplied by, or is for a cubic metre of."""
    words, seen = sentence.named, set[Unit]()
    if words.has("EACH") and words.has("MULTIPLY") and (pairs := _paired_by_name(words)):
        yield from pairs
        seen = {unit for pair in pairs for unit in pair} | {*words.all("COMPONENT")}
    for pattern in _PRODUCTS if words.has("MULTIPLY TIMES PER_M3 QUANTITY") else ():
        for found in words.matches(pattern):
            if not {found["charge"], found["on"]} & seen:
                seen |= {found["charge"], found["on"]}
                yield found["charge"], found["on"]


def _paired_by_name(words: Words) -> list[tuple[Unit, Unit]]:
    """AとBは、それぞれの単価にaとbを乗じ: if each of several charges has one quantity named like it."""
    charges = words.all("COMPONENT")
    akin = [{x.value: x for x in words.all("MEASURED") if stem(each.value) in x.value} for each in charges]
    if len(_names(words)) < 2 or any(len(each) != 1 for each in akin):
        return []
    return [(charge, on) for charge, own in zip(charges, akin, strict=True) for on in own.values()]


def _names(words: Words) -> list[str]:
    return list(dict.fromkeys(unit.value for unit in words.all("COMPONENT")))


def _parts(units: list[Unit]) -> list[Unit]:
    return [part for unit in units for part in unit.within()]


def _name_prices(sentences: list[Sentence], survey: Survey) -> None:
    """A surcharge may be named after its price. A fee's name reaches no further than its own words."""
    holders = {mention.figure: each for each in sentences for mention in each.mentions}
    plans = set(survey.plans)
    for sighting in survey.sightings:
        sentence, meaning = holders.get(sighting.figure), sighting.meaning
        names = _names(sentence.named) if sentence else []
        if (
            sentence
            and sentence.is_full
            and len(names) == 1
            and charge_kind(names[0]) in ("added", "deducted")
        ):
            if sentence.named.has("PER_M3") and sighting.figure.kind == "yen":
                sighting.meaning = replace(meaning, charge=names[0], band=None, limits=None)
                sighting.is_foreign = False
        elif meaning.charge and charge_kind(meaning.charge) in ("fee", "minimum"):
            is_an_item = sighting.figure.paragraph.in_cell and charge_kind(meaning.charge) == "fee"
            is_an_item &= plans.isdisjoint(meaning.labels)
            is_headed = meaning.charge in sighting.clause.heading and not is_an_item
            is_headed |= not is_an_item and sighting.figure.paragraph.in_cell  # by a caption of any kind
            sighting.is_foreign |= meaning.per == "unit" or not (meaning.charge in names or is_headed)
            is_chosen = sentence and charge_kind(meaning.charge) == "fee" and sentence.words.has("REQUEST")
            sighting.is_foreign |= bool(is_chosen)  # a rider


def _unify_names(sentences: list[Sentence], survey: Survey) -> None:
    """A table may say 低圧加算 for the 低圧導管利用加算 of the sentences."""
    priced = {each.meaning.charge for each in survey.sightings}
    spoken = {name for each in sentences if each.is_full for name in _names(each.named)}
    for sighting in survey.sightings:
        name = sighting.meaning.charge
        if name and name not in spoken and charge_kind(name) in ("added", "deducted"):
            akin = [
                x for x in spoken - priced if (charge_kind(x), stem(x)) == (charge_kind(name), stem(name))
            ]
            if len(akin) == 1:
                sighting.meaning = replace(sighting.meaning, charge=akin[0])


def _describe(name: str, sentences: list[Sentence], is_listed: bool, structure: Structure) -> bool:
    """A fee is everyone's if a sentence makes it a part of the bill, or it `is_listed` among the prices."""
    kind = charge_kind(name)
    if kind == "fee":
        if is_listed or any(each.named.has("BASIC VOLUME EVERYONE") for each in sentences):
            structure.components[name] = {}
    elif kind == "minimum":
        stated = [each for each in sentences if _makes_it_the_least(each)]
        others = [each for each in sentences if each in stated or each.named.has("QUANTITY DISCOUNT ANNUAL")]
        if stated and not any(each.named.find(_IS_NO_MINIMUM) for each in others):
            structure.components[name] = {"part": ("minimum", stated[0].locate())}
    else:
        found = {
            on.value if on.is_("MEASURED") else USAGE: each.locate(on)
            for each in sentences
            for charge, on in products(each)
            if charge.value == name
        }
        akin = [each for each in structure.quantities if stem(name) in each]
        akin = [each for each in akin if each.startswith("契約") == (kind == "contracted")]
        on = list(found) or akin
        if len(on) == 1 and (on != [USAGE] or kind not in ("contracted", "timed")):
            fields = structure.components[name] = {"quantity": (on[0], found.get(on[0]))}
            if kind == "timed":
                fields["adjusted"] = True, None
            if kind == "deducted":
                fields["deducted"] = True, None
            if on == [USAGE]:  # only the customer knows at which pressure the gas is taken
                fields["optional"] = True, None
    return name in structure.components


def _makes_it_the_least(sentence: Sentence) -> bool:
    found = sentence.named.find(_IS_THE_LEAST)
    return bool(found) and all(each.value != "lesser" for each in sentence.named.all("CHOICE"))


def _give_plans(prices: list[Sighting], sentences: list[Sentence], survey: Survey) -> None:
    """A price that stands apart from the tables is for the plan that its sentences name, or for all."""
    plans, labels = survey.plans, survey.labels
    stating = [each for each in sentences if not each.words.has("NOT EXCEPT")]
    named = tuple(
        label
        for label in plans
        if any(label.text in each.text and (each.is_full or each.words.has("ONLY")) for each in stating)
    )
    for price in prices:
        own = tuple(label for label in price.meaning.labels if label in labels)
        if not any(label in plans for label in own):
            own = named if len(named) == 1 else ()
        price.meaning = replace(price.meaning, labels=own)


def _claim(name: str, sentence: Sentence, structure: Structure) -> None:
    words, kind = sentence.named, charge_kind(name) or ""
    quantity, _ = structure.components[name].get("quantity", (None, None))
    sentence.claim(
        _parts([each for each in words.all("COMPONENT MEASURED") if each.value in (name, quantity)])
    )
    sentence.explain(f"{_ADDS_UP} {_EXPLAINS[kind]}")
    if kind in ("added", "deducted"):
        sentence.claim(unit for unit in words if unit.text == "圧力")
    if not sentence.is_full and not words.has("MULTIPLY TIMES"):
        return
    if kind in ("added", "deducted", "minimum"):
        sentence.claim(words.all("IF UNKNOWN"))
    allowed = " ".join(_EXPLAINS[charge_kind(each) or ""] for each in _names(words))
    if kind == "fee" and words.ends("NOTIFY DO? STOP_MARK") and not words.has("OPERATION BILL FIGURE"):
        return  # it only says how the fee is shown
    if "proration" not in sentence.subjects and not words.ends("REVISE MAY STOP_MARK"):
        aside = {x["by"] for x in words.matches("ADJUSTMENT WO ADD COMMA? OR by:SUBTRACT")}
        aside |= {unit for found in words.matches(_OF_THE_QUANTITY) for unit in found.units}
        qualifiers = (each for each in words.all(_QUALIFIES) if each not in aside)
        sentence.doubt(*(each for each in qualifiers if not (allowed.strip() and each.is_(allowed))))
    sentence.doubt(*(each["n"] for each in words.matches("((?<=TIMES) | (?=NUM WO MULTIPLY)) n:NUM")))
    if kind == "fee" and not words.has("EVERYONE"):
        sentence.doubt(*(each["who"] for each in words.matches("[EQUIPMENT USE] [^COMMA]{0,4} who:CUSTOMER")))
    if quantity and quantity_kind(quantity) != "pressure" and kind != "contracted" and quantity != USAGE:
        sentence.question(*words.all("IF"))


def _key(term: Unit) -> str:
    """A component's name, a group's, or basic, flow or volume."""
    if term.is_("COMPONENT"):
        return str(term.value)
    return f"基本料金({term.value})" if term.is_("BASIC") and term.value else term.concept.lower()


def _read_groups(sentences: list[Sentence], structure: Structure, record: Record) -> dict[str, str]:
    """基本料金(甲) and (乙). Returns the path of each."""
    groups: dict[str, str] = {}
    for sentence in sentences:
        for found in sentence.named.matches(f"group:BASIC {_HEADS} of:(((?!BASIC [HA EQUALS]) .)*)"):
            name, listed = _key(found["group"]), found.group("of")
            members = [
                each
                for each in dict.fromkeys(map(_key, listed.all(_PRICED)))
                if each in ("basic", "flow", *structure.components)
            ]
            if found["group"].value and members and name not in groups and not sentence.in_table:
                groups[name] = f"groups.{len(groups)}"
                record.put(f"{groups[name]}.name", name, sentence.locate(found["group"]))
                record.put(f"{groups[name]}.members", members)
                sentence.explain(_ADDS_UP)
    return groups


def _read_roundings(sentence: Sentence, groups: dict[str, str], structure: Structure, record: Record) -> None:
    words = sentence.named
    fixed = [name for name in structure.components if charge_kind(name) == "contracted"]
    is_of_a_part = words.has("COMPONENT") or any(each.value for each in words.all("BASIC"))
    for unit, place, way in (
        roundings_in(sentence) if not sentence.subjects & {"adjustment", "proration"} else ()
    ):
        if place is None or unit not in words:
            continue
        start = words.before(unit).last("PLACE") if unit.is_("WAY") else unit
        owners = [_key(each) for each in _rounded(sentence, start or unit)]
        is_an_item = owners in (["flow"], ["volume"]) and not words.has("HA EQUALS")
        if not is_an_item and not any(x in structure.components or x.startswith("基本") for x in owners):
            if is_of_a_part and not owners and not words.has("CHARGE EARLY_CHARGE VOLUME MEASURED"):
                sentence.doubt(unit)
            continue  # the usual rule has it
        rounding = rounding_to(place.size, way)
        sentence.claim(unit)
        sentence.explain(_ADDS_UP)
        for owner in owners:
            if owner in structure.components:
                structure.components[owner]["rounding"] = rounding, sentence.locate(unit)
            elif owner in groups:
                record.state(f"{groups[owner]}.rounding", rounding, sentence, unit)
            elif owner in ("flow", "volume") or (owner == "basic" and {"flow", *fixed} <= set(owners)):
                record.state(f"part_roundings.{owner}", rounding, sentence, unit)
            else:
                sentence.doubt(unit)


def _rounded(sentence: Sentence, rounding: Unit) -> list[Unit]:
    """The charges that a rounding is of."""
    words, before = sentence.named, sentence.before_in_clause
    lead, rest = words.before(rounding), words.after(rounding)
    if before and not words.has("TERM COMPONENT MEASURED") and not lead.has("SUM"):
        lead = before.named + lead
    topics = lead.matches(_TOPIC)
    topic = topics[-1] if topics else None
    limb = topic.after if topic else lead
    if topic and not topic["term"].is_("CHARGE EARLY_CHARGE VOLUME") and limb.has("VOLUME CHARGE"):
        return []  # a sentence on the whole charge runs on from a formula
    if topic and topic["term"].is_("COMPONENT") and limb.has("SUM ADD"):
        return []
    if listed := lead.ends(f"([{_PRICED}] [AND COMMA TO]{{1,2}})* [{_PRICED}] [NO HA NI] COMMA? (EACH .?)?"):
        return listed.units.all(_PRICED)
    if lead.ends("EACH [NO NI HA]? COMMA?") or limb.find("[EACH PLAIN] NO? AMOUNT [NO NI HA] $"):
        return limb.all(_PRICED) or lead.all(_PRICED)
    is_a_term = rest.until("HA").has("SUM PLUS ADD") or len(words.all("ROUNDING")) > len(topics) > 0
    if (last := limb.last(_PRICED)) and (is_a_term or not topic) and not limb.after(last).has("SUM ADD"):
        return [last] if limb.after(last).has("MULTIPLY TIMES OPEN") else []
    return [topic["term"]] if topic else []
