"""Wording that more than one concept needs. Patterns are for normalised text (see `extract.text`)."""

import re
from decimal import Decimal

from extract.text.passage import Mention
from tariffs.model import Side

TAX = r"(?:消費税(?:等|(?:及び|および|・|と)地方消費税)?(?:の?相当[額分]|に相当する金?額|額|分)?)"
_TAXED = (
    r"税等?(?:の?相当[額分]|に(?:相当|当た)す?る金?額|の?金?額|分)?(?:\([^()]{1,14}\)|\d{1,2}%)?[をはがも]?"
)
_NOT = r"(?:[はも]?(?:い|お[りら]))?(?:な[いくか]|ません|ず|ぬ)"
# 税抜, 消費税等相当額を含みません
EXCL = (
    rf"税抜き?|税別|外税|本体(?:価格|料金|額|$)|{_TAXED}"
    rf"(?:(?:含(?:ま|み|め|んで|まれ|まれて|めて)|入って){_NOT}|除[くいき]|抜[きい]?|別途?(?!表)|(?:加える|加算する|含める)前)"
)
# 税込, 消費税等相当額を含みます
INCL = (
    rf"税込み?|内税(?!額)|総額表示|{_TAXED}(?:含[むみんめ]|含まれ|込み?|入っ[てた])"
    r"(?![ぁ-ん]{0,8}(?:ない|ません))"
)
SIDE = re.compile(rf"(?P<excl>{EXCL})|(?P<incl>{INCL})")

BASIC = r"(?:定額)?基本(?:料金?|使用料)|固定料金"
UNIT = r"(?:基準)?(?:単位料金|従量料金?(?:単価)?|従量単価|使用量料金(?:単価)?|料金単価|単価)"
FLOW = r"流量(?:基本)?(?:料金?)?(?:単価)?"

AVERAGE = r"(?<!基準)(?:平均原料価格|原料平均価格|平均原料費)"
BASE_PRICE = r"基準(?:となる)?(?:平均)?(?:原料)?(?:平均)?価格|基準(?:平均)?原料費"
CHANGE = r"(?:原料)?(?:価格)?変動額"
# Money that changes hands on an event, outside the monthly bill.
OTHER_FEE = re.compile(
    r"工事|保証金|違約金|解約(?:金|手数料|事務|料)|検査|賠償|過料|罰金|資本金|再開|開栓|閉栓|再発行|証明書|名義|負担[金額]|本支管|供給管|督促|出張|修理|開示"
)
SUBSIDY = re.compile(r"激変緩和|負担軽減|支援事業|国の(?:支援|補助)|政府の?(?:支援|補助)|補助金")

# After a yen figure, these make it the unit of a rounding or of the formula: 10円未満, 100円につき.
_UNIT_AFTER = re.compile(
    r"未満|を?単位|の整?数?倍|に達しない|の位|位|に満たない|ごと|毎|につき|当た?り|あたり|の?(?:変動|増減|上昇|上が|下が|動く|変わ|刻み)"
)
_PER = re.compile(r"(?:[/÷]|(?:価格|変動額?|差額?)(?:\([^()]{0,12}\))?[がの]?|単位[はを]、?)$")
_LARGEST_UNIT = 1000
_LOWEST_TAX_RATE = Decimal("0.01")
_TAX_BEFORE = re.compile(r"(?:消費税|税率|税込)[^%。]{0,12}$")
_TAX_AFTER = re.compile(
    rf"\)?(?:\([^()]{{0,12}}\))?(?:の|に当た?る|に(?:あた|相当す)る|相当の)?(?:消費税|税率|税?込|対象|課税)|(?:に相当する額|\))?を「?{TAX}率?」?(?:\([^()]{{0,20}}\))?と"
)
# A sentence that defines the tax or its rate: 「消費税等相当額」…料金に10%を乗じた額
_DEFINES_TAX = re.compile(
    rf"(?:料金に係る)?「?(?:{TAX}|消費税率|税率)」?(?:とは|[は…:=]|税抜|料金|消費税)|[^%]{{0,40}}税率[をは」(]"
)
_OTHER_SHARE = re.compile(
    r"割り?[引増]|値引|遅収(?!料金[×にの])|利息|加[え算]|上乗せ|差し?引|減[じ額]|[料費]として"
)
_TAX_FRACTION = re.compile(r"(?<!\d)(?:1(?=0?(?P<percent>\d\d?)分)\d\d分の(?P=percent)|11分の1)(?!\d)")
_CHANGES_THE_CHARGE = re.compile(r"差し?引|割り?引(?![後前])|値引|減[じ額]|控除|加[え算]|上乗せ")


def tax_fraction(text: str) -> re.Match[str] | None:
    """110分の10 as the tax within an amount. The same share taken off or added is a charging rule."""
    found = _TAX_FRACTION.search(text)
    is_tax = found and re.search("消費税|税額", text) and not _CHANGES_THE_CHARGE.search(text)
    return found if is_tax else None


def sides_in(text: str) -> list[Side]:
    """The tax sides that a text names, in order."""
    return list(dict.fromkeys("excl" if found["excl"] else "incl" for found in SIDE.finditer(text)))


def other_side(side: Side) -> Side:
    return "excl" if side == "incl" else "incl"


def is_unit(mention: Mention) -> bool:
    value = mention.figure.value
    is_round = (
        value is not None and 0 < value <= _LARGEST_UNIT and value.normalize().as_tuple().digits == (1,)
    )
    if mention.figure.kind == "percent":  # 変動額の100分の1 is the formula's ÷ 100
        return value == Decimal("0.01") and mention.before.endswith("変動額の")
    used_as_unit = _UNIT_AFTER.match(mention.after) or _PER.search(mention.before[-16:])
    if value == 100 and "原料価格" in mention.text and not re.search("につき$|月額?$", mention.before[-3:]):
        return mention.figure.kind == "yen"  # beside fuel prices, 100円 is the formula's step
    return is_round and bool(used_as_unit)


def is_tax_rate(mention: Mention) -> bool:
    if mention.figure.kind != "percent" or 0 < (mention.figure.value or 0) < _LOWEST_TAX_RATE:
        return False
    beside_tax = _TAX_BEFORE.search(mention.before[-20:]) or _TAX_AFTER.match(mention.after)
    surcharges = re.search(
        "割|増|利息|利率|年|(?<!実施)日", mention.before[-4:] + re.sub("割り?戻", "", mention.after)[:3]
    )
    is_defined = _DEFINES_TAX.match(mention.text) and not _OTHER_SHARE.search(mention.text)
    return bool(is_defined or (beside_tax and not surcharges))


def is_incidental(mention: Mention) -> bool:
    """A figure that can stand in a header or a caption without making it a value."""
    return is_unit(mention) or is_tax_rate(mention)


def last_named(patterns: re.Pattern[str], text: str) -> str | None:
    """The name of the group that matches last in a text."""
    found = list(patterns.finditer(text))
    return found[-1].lastgroup if found else None
