"""Quantities: the names of those that a bill uses, and the definitions that derive one from another.

A definition is held only if every word of it is understood. Otherwise the quantity is asked for.
"""

from decimal import Decimal
from typing import Any

from extract.language.compounds import quantity_kind, with_names
from extract.language.phrases import words_of
from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.rules.components import products
from extract.rules.roundings import rounding_to, roundings_in
from extract.structure import billing
from extract.structure.sentence import Sentence
from extract.text.passage import NONE_COINED
from tariffs import custom
from tariffs.component_model import BUILT_IN, DAYS, MONTH_DAYS, USAGE

_OPERAND = "[MEASURED NUMBER HEAT CALENDAR_DAYS DAY_COUNT DAYS]"
_STEPS = (
    ("by", f"NI? x:({_OPERAND} ([TO AND]? {_OPERAND})*) WO MULTIPLY"),
    ("by", f"[TO AND]? x:({_OPERAND} ([TO AND]? {_OPERAND})*) TO? MULTIPLY $"),  # A、BおよびCの積
    ("by", f"TIMES x:{_OPERAND}"),
    ("by", "WO? x:FRACTION"),
    ("per", f"WO? x:(HEAT NUMBER | {_OPERAND}) DE DIVIDE"),
    ("per", f"SLASH x:(HEAT NUMBER | {_OPERAND})"),
    ("less", "FROM x:MEASURED WO SUBTRACT"),
    ("less", "MINUS x:MEASURED"),
)
_IDLE = "PLAIN AMOUNT COMPUTE COMMA NO THAT EQUIPMENT SHARE BE PER_DAY PERIOD THIS_MONTH M3"
_OWN_TOPIC = "^[^MEASURED TERM IF]{0,6} name:[MEASURED USAGE] (OPEN [^CLOSE]* CLOSE)? [HA EQUALS COLON]?"
_OF_THE_USAGE = (
    "^[^MEASURED TERM IF BUT]* name:USAGE (OPEN [^CLOSE]* CLOSE)? [HA EQUALS COLON]"
    " | called:(MEASURED [^HA]*) WO (PER_MONTH NO | THIS_MONTH NO)? as:USAGE [BE TO]"
)
_CALLED = "body:([^HA]+) OPEN COMMA? name:MEASURED BE STOP_MARK? CLOSE"
_LEAST = "least:[QUANTITY NUMBER] NI? BELOW [NO BE]? IF HA? COMMA? same:[QUANTITY NUMBER] BE"
_PICKS = "by:MEASURED [^COMMA]{0,6} [APPLY DE FOLLOW] .* [TABLE BAND] | TABLE HA .* other:MEASURED"
_UNITS = {"load": "%", "multiple": "倍"}


def read_quantities(sentences: list[Sentence], record: Record) -> None:
    """After the tables, which say which quantities are used."""
    used = [value for field, value in record.values.items() if field.endswith(".quantity")]
    names = [name for name in dict.fromkeys(used) if name not in BUILT_IN]
    flow = _flow_name(sentences, record)
    deemed, how = next((found for each in sentences if (found := _deemed_usage(each))), (None, {}))
    names += [name for name in (flow, deemed) if name and name not in names]
    if how:
        _round_as_the_usage(how["definition"][0], sentences)
    listed: dict[str, dict[str, Any]] = {}
    coined = sentences[0].passage.coined if sentences else NONE_COINED
    for name in names:  # grows as it is walked
        worked_out = _arithmetic(with_names(words_of(name), name, coined))  # a header such as 前月使用量×12
        stated = {"definition": (worked_out, None)} if worked_out else how if name == deemed else None
        fields = listed[name] = _defined(name, sentences) if stated is None else stated
        rule = fields.get("definition", ({}, None))[0]
        sources = (each for key in ("of", "less", "by", "per") for each in rule.get(key, ()))
        names += [each for each in dict.fromkeys(sources) if each not in (*names, *BUILT_IN)]
    _claim_names(sentences, names, record)
    if names == [flow] and flow in custom.FLOW_NAMES and not listed[flow]:
        return  # the calculator knows it by this name
    for index, (name, fields) in enumerate(listed.items()):
        path, kind = f"quantities.{index}", quantity_kind(name)
        record.put(f"{path}.name", name)
        is_a_part = kind == "pressure" or words_of(name).starts("DAY_NIGHT USAGE $")
        if role := {flow: "flow", deemed: "usage"}.get(name, "part-of-usage" if is_a_part else None):
            record.put(f"{path}.role", role)
        if unit := _UNITS.get(kind or "", "㎥" if name.endswith(("使用量", "ガス量")) else None):
            record.put(f"{path}.unit", unit)
        for key, (value, at) in fields.items():
            record.put(f"{path}.{key}", value, at)


def _flow_name(sentences: list[Sentence], record: Record) -> str | None:
    if not any(".flow." in field for field in record.values):
        return None
    found = (on for each in sentences for charge, on in products(each) if charge.is_("FLOW"))
    return next((str(on.value) for on in found if on.is_("MEASURED")), None)


def _deemed_usage(sentence: Sentence) -> tuple[str, dict[str, Any]] | None:
    """A gas lamp has no meter: its usage is its capacity times the hours that it burns."""
    words, before = sentence.named, sentence.before_in_clause
    if before and before.announces and not sentence.is_full and words.starts("MEASURED TIMES"):
        words = before.named.until("COMMA BELOW_REF") + words  # the formula has no left side
    found = words.find(_OF_THE_USAGE) if words.has("MEASURED") and billing.deems_usage(words) else None
    if not found:
        return None
    rule = _arithmetic(found.group("called") if found.get("called") else found.after)
    if not rule or not any(each in (DAYS, MONTH_DAYS) or "時間" in each for each in rule.get("by", ())):
        return None
    said = _with_neighbours(sentence, [before] if before and before.announces else [])
    name = found.get("name") or found["as"]
    return name.text, _held(name.text, rule, sentence, said)


def _round_as_the_usage(rule: dict[str, Any], sentences: list[Sentence]) -> None:
    """A usage that is deemed is rounded as the document rounds the usage, wherever it says so."""
    for sentence in (each for each in sentences if "usage_step" in each.fields):
        for _, place, way in roundings_in(sentence):
            if place and place.of != "yen":
                rule.setdefault("rounding", rounding_to(place.size, way))


def _claim_names(sentences: list[Sentence], names: list[str], record: Record) -> None:
    has_choice = any(".bands.1." in field for field in record.values)
    selects = any(".limits." in field for field in record.values)
    for sentence in (each for each in sentences if each.role == "monthly"):
        words = sentence.named
        known = [each for each in words.all("MEASURED") if any(x.endswith(each.value) for x in names)]
        if known and (selects or any(True for _ in products(sentence))):
            sentence.claim(part for unit in known for part in unit.within())
            if selects and words.has("TABLE BAND BASIC RATE BASE_RATE"):
                sentence.explain("BAND BASIC RATE BASE_RATE USAGE TOGETHER EITHER NUMBER METER")
        picks = words.find(_PICKS) if has_choice and not selects and sentence.is_full else None
        by = picks and (picks.get("by") or picks.get("other"))
        if by and by not in known and not sentence.subjects and not words.has("TERMS OTHER_TERMS MAY"):
            sentence.doubt(*by.parts)  # the limits were read as the month's usage


def _defined(name: str, sentences: list[Sentence]) -> dict[str, Any]:
    own = [
        (each, topic.after)
        for each in sentences
        if (topic := each.named.starts(_OWN_TOPIC) or each.named.find("name:MEASURED EQUALS"))
        and name in (topic["name"].value, topic["name"].text)
    ]
    for each in sentences:
        called = each.named.find(_CALLED)
        if called and called["name"].value == name and (rule := _arithmetic(called.group("body"))):
            each.claim(part for unit in called.units for part in unit.within())
            if not each.words.has("ROUNDING WAY"):
                return {"definition": (rule, each.locate(called["name"]))}
    for sentence, body in own:
        if not (rule := _arithmetic(body)):
            continue
        said = [each for each, words in own if each is not sentence and words.has("BELOW_REF")]
        if fields := _held(name, rule, sentence, _with_neighbours(sentence, said)):
            return fields
    return {}


def _with_neighbours(sentence: Sentence, others: list[Sentence]) -> list[Sentence]:
    """The sentence that announces a formula, and one that goes on to round or to limit it."""
    said, before, after = [*others, sentence], sentence.previous, sentence.following
    if before and before.announces and not sentence.is_full:
        said.append(before)
    if after and after.clause is sentence.clause and not after.named.has("TERM MEASURED"):
        said += [after] * after.words.has("BUT ROUNDING WAY")
    return list(dict.fromkeys(said))


def _held(name: str, rule: dict[str, Any], sentence: Sentence, said: list[Sentence]) -> dict[str, Any]:
    if not _qualify(rule, said):
        return {}
    if quantity_kind(name) == "load" and "per" in rule:
        rule.setdefault("times", Decimal(100))
    for each in said:
        each.claim(each.words)
    return {"definition": (rule, sentence.locate())}


def _qualify(rule: dict[str, Any], said: list[Sentence]) -> bool:
    """Adds the rounding and the least value. False if the sentences qualify it in any other way."""
    for sentence in said:
        words = Words(unit for unit in sentence.named if unit.text != "時")  # 冷房時 is no condition
        if (least := words.find(_LEAST)) and least["least"].value == least["same"].value:
            rule["minimum"] = least["least"].value
            words = least.before + least.after
        roundings = words.all("ROUNDING")
        if len(roundings) > 1 or words.has("IF WAY CAP FLOOR EXCEPT RELATION"):
            return False
        for unit in roundings:
            if words.after(unit).has("MULTIPLY DIVIDE TIMES SLASH FRACTION") or "rounding" in rule:
                return False  # of a step on the way
            rule["rounding"] = rounding_to(unit.value.place.size, unit.value.way)
    return True


def _arithmetic(body: Words) -> dict[str, Any] | None:
    """From left to right: AにBを乗じ、Cで除した値."""
    words = body.outside_brackets().until("ROUNDING PLACE STOP_MARK BUT")
    of_usage = words.starts("COMMA? ([THIS_MONTH PER_MONTH] NO)? usage:USAGE")
    first = of_usage["usage"] if of_usage else words.first("MEASURED")
    if not first or words.before(first).has("OPERATION NUMBER NOT EXCEPT EITHER SEASON IF"):
        return None
    rule: dict[str, Any] = {"of": [USAGE if of_usage else first.value]}
    rest = Words(
        unit
        for unit in words.after(first).without(_IDLE)
        if unit.text not in ("百分率", "時", "間", "1日", "メガジュール")
    )
    while step := next(((key, found) for key, form in _STEPS if (found := rest.starts(form))), None):
        key, found = step
        if key == "less" and len(rule) > 1:
            return None
        operands = found.group("x").without("TO AND")
        if any(each.value is None for each in operands.all("NUMBER DAYS")):
            return None  # blotted
        for operand in operands[-1:] if operands.starts("HEAT NUMBER") else operands:
            _add(rule, key, operand)
        rest = found.after
    is_open = "less" in rule and body.has("TIMES SLASH")  # symbols have an order of their own
    return (
        rule
        if len(rule) > 1 and not rest.without("WO DE TO DEEM FOLLOW METER_FAULT") and not is_open
        else None
    )


def _add(rule: dict[str, Any], key: str, operand: Unit) -> None:
    if operand.is_("NUMBER FRACTION DAYS"):
        top, bottom = operand.value.as_integer_ratio()
        constant = "times" if key == "by" else "divisor"
        rule[constant] = rule.get(constant, 1) * Decimal(top) / bottom
    else:
        name = {"CALENDAR_DAYS": MONTH_DAYS, "DAY_COUNT": DAYS, "HEAT": operand.text}.get(operand.concept)
        rule.setdefault(key, []).append(name or operand.value)
