"""Rounding phrases (端数処理), and which figure each one rounds."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from extract.record import Record
from extract.rules.weights import FUEL
from extract.statements import Statement
from extract.vocabulary import AVERAGE, CHANGE, TAX, last_named
from tariffs.provenance import Location
from tariffs.rounding import Mode, Rounding

_MODE = re.compile(r"(?P<down>切り?捨|切りすて|読みません|読まない)|(?P<up>切り?上)|(?P<half_up>四捨五入)")
_MODES: dict[str | None, Mode] = {"down": "down", "up": "up", "half_up": "half-up"}
_UNIT = re.compile(
    r"(?:(?<![\d,.])(?P<size>\d[\d,]{0,5}(?:\.\d{1,4})?))?(?P<of>円|銭|㎥)(?:位?未満|に満たない|(?P<place>の位)|(?P<multiple>単位))"
    r"|小数点?(?:以下)?第?(?P<decimal>[1-6])位(?P<kept>未満|まで)?|(?P<whole>小数点(?:以下|未満)|小数部分)"
)
_SUBJECTS = (
    rf"(?P<tax>{TAX}(?!率))|(?P<discount>割引(?:金?額)?(?!後)|値引き?額)|(?P<interest>延滞利息|遅延損害金|延滞金|遅延利息)"
    r"|(?P<late>遅収(?:料金|加算額))|(?P<prorated>日割\w{0,4}基本料金)|(?P<usage>使用量|指示値?|読み)"
    r"|(?P<other>工事\w{0,4}|保証金|違約金|補償[料金]|精算額|使用可能量|流量|負荷率|倍率|負担金|熱量|換算使用量)"
    r"|(?P<part>従量料金|基本料金)|(?P<charge>料金|請求金?額|合計金?額?)"
)
_SUBJECT = re.compile(_SUBJECTS)
_TOPIC = re.compile(
    rf"(?:{_SUBJECTS})(?=(?:\([^()]{{0,30}}\))?(?:」と)?(?:の額|の算定|の計算)?(?:は|=|について|に\d|における|において))"
)
_AFTER_TAX = re.compile(rf"{TAX}\([^()]*$")
_AFTER_FUEL = re.compile(rf"(?:{FUEL.pattern})[^()+×x*]{{0,8}}価格\)?\([^()]*$")
_RATE_OR_AMOUNT = re.compile(
    r"(?P<amount>調整額|調整単価(?=[は=(].{0,60}変動額)(?!.{0,20}基準単位料金))|(?P<rate>単位料金|単価|従量料金)"
)
_DIRECTION = re.compile(
    r"(?P<above>加算|加え|上回|プラス|以上|増額|正の)|(?P<below>減算|減じ|差し?引|下回|マイナス|未満の(?:とき|場合)|減額|負の)"
)
_FIELDS = {
    "tax": "tax.rounding",
    "charge": "charge_rounding",
    "late": "payment.late_rounding",
    "prorated": "proration.rounding",
    **{name: f"adjustment.{name}_rounding" for name in ("fuel", "average", "change", "rate")},
}


class Phrase(NamedTuple):
    subject: str
    rounding: Rounding
    statement: Statement
    at: Location


def read_roundings(statements: list[Statement], record: Record) -> list[Phrase]:
    """Records what it can. A discount, the interest and a branch take theirs from the phrases returned."""
    phrases: list[Phrase] = []
    for previous, statement in zip([None, *statements], statements, strict=False):
        if _MODE.search(statement.text):
            phrases += _phrases(statement, previous.text if previous else "")
    for subject, rounding, _, at in phrases:
        if subject in _FIELDS:
            record.put(_FIELDS[subject], rounding, at)
        elif subject == "usage":
            record.put("usage_step", rounding.unit, at)
        elif subject == "part" and rounding.unit >= 1:  # parts rounded one by one can differ from their sum
            record.flag("rule", "rates", [at], kind="rounding")
    return phrases


def _phrases(statement: Statement, previous: str) -> Iterator[Phrase]:
    text, start, unit = statement.text, 0, None
    for mode in _MODE.finditer(text):
        units = list(_UNIT.finditer(text, start, mode.start()))
        near = [each for each in units if not each["multiple"]] or units
        found = near[-1] if near else _UNIT.match(text, mode.end() + 1) or _UNIT.match(text, mode.end() + 2)
        unit = _unit(found) if found else unit
        begins = min(found.start(), mode.start()) if found else mode.start()
        if unit:
            at = statement.passage.locate(begins, mode.end())
            is_volume = bool(found and found["of"] == "㎥")
            lead, segment = text[max(0, begins - 400) : begins], text[max(start, begins - 400) : mode.start()]
            for subject in _subjects(statement, previous, lead, segment, unit):
                if subject in ("usage", "other") or not is_volume:
                    yield Phrase(subject, Rounding(unit=unit, mode=_MODES[mode.lastgroup]), statement, at)
        start = mode.end()


def _unit(found: re.Match[str]) -> Decimal:
    if found["whole"]:
        return Decimal(1)
    if found["decimal"]:
        return Decimal(1).scaleb(-int(found["decimal"]) + (not found["kept"]))
    size = Decimal((found["size"] or "1").replace(",", "")) * (10 if found["place"] else 1)
    return size.scaleb(-2) if found["of"] == "銭" else size


def _subjects(statement: Statement, previous: str, lead: str, segment: str, unit: Decimal) -> list[str]:
    """`lead` is the sentence up to the phrase; `segment` is what stands since the phrase before it."""
    topic = last_named(_TOPIC, lead) or last_named(_SUBJECT, lead)
    if not topic or (topic == "charge" and not re.search("料金|請求", lead)):
        topic = last_named(_TOPIC, previous) or last_named(_SUBJECT, statement.headings) or topic
    around = lead + statement.headings
    if unit < 1:
        if topic in ("usage", "other") and not re.search("調整|単価|単位料金", lead):
            return [topic] if "日割" not in around + previous else []
        if "日割" in around or (topic == "prorated" and "調整" not in lead):
            return ["prorated"]
        return _rate_subjects(previous, lead, segment) if re.search("調整|原料", around + previous) else []
    prices = re.search(f"{AVERAGE}|{CHANGE}|{FUEL.pattern}", segment if unit == 1 else around + previous)
    if prices and (unit > 1 or topic is None):
        return _price_subjects(statement, lead, segment)
    if _AFTER_TAX.search(lead):
        return ["tax"]
    if topic == "usage" and "円" in segment[-20:]:
        topic = "charge"
    if topic == "part" and re.search(r"合計|合算|加え|\+|和", lead):
        topic = "charge"
    return ["late" if topic == "charge" and re.search("割り?増", segment) else topic] if topic else []


def _price_subjects(statement: Statement, lead: str, segment: str) -> list[str]:
    if _AFTER_FUEL.search(lead):
        is_the_average = len(FUEL.findall(statement.text)) == 1 and not re.search(
            "[×x*]|乗じ|算式", statement.text
        )
        return ["fuel", "average"] if is_the_average else ["fuel"]
    named = re.compile(rf"(?P<change>{CHANGE}|差)|(?P<average>{AVERAGE})")
    if re.search(f"{CHANGE}|差", segment):
        return ["change"]
    if FUEL.search(lead) and not re.search(rf"{AVERAGE}|[×x*]|乗じ|算式|合計", lead):
        return ["fuel"]
    return [last_named(named, lead) or last_named(named, statement.headings) or "average"]


def _rate_subjects(previous: str, lead: str, segment: str) -> list[str]:
    """The adjusted rate, or the adjustment before it is added, in one direction or both."""
    words = lead if _RATE_OR_AMOUNT.search(lead) else previous + lead
    left, equals, right = words.rpartition("=")
    defined = left[-24:] if equals and not re.search("は、?", right) else words
    topics = [found for found in _RATE_OR_AMOUNT.finditer(defined) if defined.startswith("は", found.end())]
    adds_up = (
        re.search("加減し|加算し|加え|減算し|差し引[いき]", defined[topics[-1].end() :]) if topics else None
    )
    subject = topics[-1].lastgroup if topics and not adds_up else last_named(_RATE_OR_AMOUNT, defined)
    if subject != "amount":
        return ["rate"]
    direction = (
        last_named(_DIRECTION, segment[-40:]) if re.search("場合|とき|時|調整は", segment[-40:]) else None
    )
    return [f"amount-{direction}"] if direction else ["amount"]
