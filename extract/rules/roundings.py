"""Rounding phrases (端数処理), and which figure each one rounds."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from extract.ledger.record import Record
from extract.rules.weights import FUEL
from extract.statements import Statement
from extract.vocabulary import AVERAGE, CHANGE, TAX, last_named
from tariffs import custom
from tariffs.provenance import Location
from tariffs.rounding import Mode, Rounding

_MODE = re.compile(
    r"(?P<down>切り?[捨下]|捨て|切りすて|読みません|読まない|端数[はを]、?(?:徴収し|請求し|いただ[きか]|申し受け)(?:ない|ません))|(?P<up>切り?上)|(?P<half_up>四捨五入)"
)
_MODES: dict[str | None, Mode] = {"down": "down", "up": "up", "half_up": "half-up"}
_UNIT = re.compile(
    r"(?:(?<![\d,.])(?P<size>\d[\d,]{0,5}(?:\.\d{1,4})?))?(?P<of>円|銭|㎥)(?:位?未満|に満たない|に達しない|の位まで|(?P<place>の位)|(?P<multiple>単位|の整?数?倍))"
    r"|小数点?(?:以下)?第?(?P<decimal>[1-6])(?:位(?P<kept>未満|まで)?|桁目|(?P<digits>桁))|(?P<whole>小数点(?:以下|未満)|小数部分)"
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
    r"(?P<above>超える|加算|加え|上回|プラス|以上|増額|正の|高い|上が|値上)|(?P<below>減算|減じ|差し?引|下回|マイナス|未満|減額|負の|低い|安い|下が|値下)"
)
_FUEL_PRICES = re.compile(f"{AVERAGE}|{CHANGE}|{FUEL.pattern}")
_SUMMED = re.compile(r"合[計算わ]|加え|足[しす]|\+|和|の計")
_ADDED_TO_RATE = re.compile(
    r"(?:単位料金|単価)(?:\([^()]*\))?(?:に|から)[^。]{0,16}(?:加減し|加算し|加え|減算し|差し引[いき]|足し)"
)
_EXPLAINS_THE_CAP = re.compile(
    r"\d円(?:/\w+)?\([^()]*\d(?:倍|%)[^()]*$|\d倍\($"
)  # 91,600円(基準の1.6倍の10円未満を切り捨て)
_WITHOUT_TAX = re.compile(
    r"(?:(?:^|[は=、])料金)(?:[÷/]\(?1[+.]|を\(1\+[^()]*\)で[除割])"
)  # 税抜料金は、料金÷(1+税率)
_OPPOSITE: dict[Mode, Mode] = {"down": "up", "up": "down", "half-up": "half-up"}
# What the rounded figure is then called: 切り捨てた額を調整額とします
_GIVES = re.compile(
    r"[ぁ-ん]{1,3}(?:(?:金?額|もの|値)を)?、?「?(?:(?P<amount>(?:単価|原料費)?調整額)|(?P<rate>調整単位料金))」?と"
)
_LISTED = ("を、", "及び", "および", "と", "、", "の端数及び", "の端数と")
_WHEN = re.compile("場合|とき|時|[月際整]に?は|なら")
_REACH = 400
_PARTICLE = 3  # characters between a verb and its unit: 四捨五入により10円単位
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
    for subject, rounding, statement, at in phrases:
        if subject in _FIELDS:
            record.put(_FIELDS[subject], rounding, at)
        elif subject == "without-tax" and any(
            re.search(f"{TAX}[は=].{{0,24}}(?:引い|-)|(?:引いた残?|との差)額を{TAX}", s.text)
            for s in statements
        ):
            # The tax is what remains, so it gains what the charge without it loses.
            record.put("tax.rounding", Rounding(unit=rounding.unit, mode=_OPPOSITE[rounding.mode]), at)
        elif subject == "usage":
            record.put("usage_step", rounding.unit, at)
        elif (subject == "part" and rounding.unit >= 1) or (
            subject == "unknown" and rounding.mode != "down" and "料金" in statement.text + statement.headings
        ):  # parts rounded one by one can differ from their sum
            record.flag("rule", "rates", [at], kind="rounding")
    return phrases


def _phrases(statement: Statement, previous: str) -> Iterator[Phrase]:
    text, start, unit = statement.text, 0, None
    for mode in _MODE.finditer(text):
        for found in _units_of(mode, start):
            unit = _unit(found) if found else unit or _implied_unit(statement)
            begins = min(found.start(), mode.start()) if found else mode.start()
            ends = found.end() if found and text.startswith(_LISTED, found.end()) else mode.start()
            lead, segment = text[max(0, begins - _REACH) : begins], text[max(start, begins - _REACH) : ends]
            subjects = _subjects(statement, previous, lead, segment, unit) if unit else ["unknown"]
            if (result := _GIVES.match(text, mode.end())) and subjects in (["rate"], ["charge"]):
                subjects = [result.lastgroup or ""]
            for subject in subjects:
                if subject in ("usage", "other") or not (found and found["of"] == "㎥"):
                    rounding = Rounding(unit=unit or Decimal(1), mode=_MODES[mode.lastgroup])
                    yield Phrase(subject, rounding, statement, statement.passage.locate(begins, mode.end()))
            start = ends
        start = mode.end()


def _implied_unit(statement: Statement) -> Decimal | None:
    """端数は切り上げ, said of a sum of money, means the yen."""
    is_money = "端数" in statement.text and not re.search("原料|調整|単価|単位料金|量|日数", statement.text)
    return Decimal(1) if is_money else None


def _units_of(mode: re.Match[str], start: int) -> list[re.Match[str] | None]:
    """The unit before a verb, or after it; several in "Aは1銭未満を、Bは100円未満を切り捨て"."""
    text = mode.string
    units = list(_UNIT.finditer(text, start, mode.start()))
    units = [each for each in units if not each["multiple"]] or units
    after = _UNIT.search(text, mode.end(), mode.end() + 14)
    after = after if after and after.start() - mode.end() <= _PARTICLE else None
    listed = [each for each in units[:-1] if text.startswith(_LISTED, each.end())]
    return [*listed, units[-1]] if units else [after]


def _unit(found: re.Match[str]) -> Decimal:
    if found["whole"] or found[0] == "銭の位":
        return Decimal(1)
    if found["decimal"]:
        return Decimal(1).scaleb(-int(found["decimal"]) + (not (found["kept"] or found["digits"])))
    size = Decimal((found["size"] or "1").replace(",", "")) * (10 if found["place"] else 1)
    return size.scaleb(-2) if found["of"] == "銭" else size


def _subjects(statement: Statement, previous: str, lead: str, segment: str, unit: Decimal) -> list[str]:
    """`lead` is the sentence up to the phrase; `segment` is what stands since the phrase before it."""
    topic = _topic(statement, previous, lead)
    around = lead + statement.headings + previous
    if unit < 1:
        if topic in ("usage", "other") and not re.search("調整|単価|単位料金", lead):
            return [] if "日割" in around else [topic]
        if not re.search("調整|単位料金", lead) and (
            "日割" in around or re.search("基本料金.{0,12}日数", lead)
        ):
            return ["prorated"]
        return (
            _rate_subjects(previous, lead, segment)
            if re.search("調整|原料|単位料金|単価", around)
            else ["unknown"]
        )
    if re.search(r"基本料金[×x*].{0,8}日数[/÷]\d\d(?:日)?(?:とし、|\()$", lead):
        return ["prorated"]
    if "輸入数量" in lead and not _FUEL_PRICES.search(statement.text):  # of fuels named by letters
        return ["fuel"]
    if _EXPLAINS_THE_CAP.search(lead):
        return ["other"]
    if _WITHOUT_TAX.search(lead) and re.search("税抜|本体", statement.text) and not re.search("[×-]", lead):
        return ["without-tax"]
    is_fuel_price = (
        _FUEL_PRICES.search(segment) and topic is None
        if unit == 1
        else _FUEL_PRICES.search(around + ("" if re.search("料金|請求", lead) else statement.text))
        or "差" in segment
    )
    if is_fuel_price:
        subjects = _price_subjects(statement, lead, segment)
        # Only the change is rounded to 100 yen, unless the sentence says otherwise in so many words.
        is_said = re.search(rf"(?:{AVERAGE})(?:は|の|=)", segment)
        return ["change"] if unit == custom.PRICE_CHANGE.unit and not is_said else subjects
    if _AFTER_TAX.search(lead):
        return ["tax"]
    if re.search("(?:それぞれ|いずれも|各々)、?$", lead) and re.search(TAX, lead):
        return ["charge", "tax"]
    if topic == "usage" and "円" in segment[-20:]:
        topic = "charge"
    is_of_the_whole = _SUMMED.search(lead) or re.search("、料金[にの]$", lead)
    if topic in ("part", "prorated") and _SUMMED.search(segment) and "従量料金" in segment:
        topic = "charge"
    if topic == "part" and (not last_named(_TOPIC, lead) or is_of_the_whole):
        topic = "charge"
    if topic != "charge":
        return [topic or "unknown"]
    # A share of the charge is rounded as what that share is.
    if re.search("割り?増", segment) or ("遅収" in statement.text and "%" in segment):
        return ["late"]
    is_discount = re.search("%|割引率", segment) and re.search("割り?引", statement.text + statement.headings)
    return ["discount" if is_discount else "charge"]


def _topic(statement: Statement, previous: str, lead: str) -> str | None:
    """What a sentence is about: the term before a bracket, its は, its last term, or what came before."""
    if lead.endswith("(") and (named := last_named(_SUBJECT, lead[-8:])) in ("interest", "discount", "late"):
        return named
    topic = last_named(_TOPIC, lead) or last_named(_SUBJECT, lead)
    if not topic or (topic == "charge" and not re.search("料金|請求", lead)):
        return last_named(_TOPIC, previous) or last_named(_SUBJECT, statement.headings) or topic
    return topic


def _price_subjects(statement: Statement, lead: str, segment: str) -> list[str]:
    is_weighed = re.search("[×x*]|乗じ|算式|の式|掛け|合計|倍", statement.text)
    if _AFTER_FUEL.search(lead):
        return ["fuel"] if is_weighed or len(FUEL.findall(statement.text)) > 1 else ["fuel", "average"]
    if re.search("変動|差|開き", segment) and not (is_weighed and FUEL.search(segment)):
        return ["change"]
    if FUEL.search(lead) and not is_weighed and not re.search(AVERAGE, statement.text):
        return ["fuel"]
    following = statement.text[statement.text.find(segment) + len(segment) :]
    if re.match(rf"[^、。]{{0,12}}[をて]、?「?(?:{AVERAGE})と[しす]", following):
        return ["average"]
    if re.match(rf"[^、。]{{0,12}}を、?「?{CHANGE}", following):
        return ["change"]
    named = re.compile(rf"(?P<change>{CHANGE}|差)|(?P<average>{AVERAGE})")
    return [last_named(named, lead) or last_named(named, statement.headings) or "average"]


def _rate_subjects(previous: str, lead: str, segment: str) -> list[str]:
    """The adjusted rate, or the adjustment before it is added, in one direction or both."""
    words = lead if _RATE_OR_AMOUNT.search(lead) else previous + lead
    left, equals, right = words.rpartition("=")
    defined = left[-24:] if equals and not re.search("は、?", right) else words
    topics = [
        found for found in _RATE_OR_AMOUNT.finditer(defined) if defined.startswith(("は", ":"), found.end())
    ]
    subject = topics[-1].lastgroup if topics else last_named(_RATE_OR_AMOUNT, defined)
    condition = re.split(_WHEN, segment[-60:])
    direction = last_named(_DIRECTION, condition[-2][-12:]) if len(condition) > 1 else None
    is_of_the_sum = not direction or re.search("その結果|求めた|得た|うえで|上で", condition[-1])
    if (
        subject != "amount"
        or re.search("加減した(?:後|結果|うえ)", segment)
        or (not topics and re.search(r"基準単位料金[+\-±][^。、]{0,30}\($", lead))
        or _ADDED_TO_RATE.search(lead if is_of_the_sum else condition[-1])
    ):
        return ["rate"]
    return [f"amount-{direction}"] if direction else ["amount"]
