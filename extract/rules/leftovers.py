"""Closing the ledger: what no reader took is set aside for a reason, or reported as unread."""

import re

from extract.ledger.record import Record
from extract.statements import Statement
from extract.text.passage import Mention
from extract.vocabulary import OTHER_FEE, SUBSIDY, is_tax_rate, is_unit, tax_fraction
from tariffs.provenance import Scope, SetAsideReason

_RECURS = re.compile(
    r"1か?月(?:につき|当た|あた|ごと)|月額|毎月|/月|(?<!毎時1)(?<!能力1)㎥(?:につき|当た|あた)|料金に(?:加|上乗|含め)|料金と(?:合わせ|あわせ|併せ)"
)
_OCCASION = re.compile(r"(?<!\d)[1一][通件回枚]|都度")
_RAISES_THE_CHARGE = re.compile(r"の料金は[^。]{0,40}%を?(?:加え|加算|割り?増|増し)")
_CONDITION = re.compile(
    r"効率|負荷率|熱量|誤差|公差|圧力|濃度|組成|成分|引取|出資|議決権|稼働率|面積|使用量の|契約(?:年間|月別|最大)|ウォッベ"
)
_CHARGES_SOMETHING = re.compile(r"料金[^。]{0,20}(?:割り?増|加算|割り?引|減額)")
_DATED = re.compile(r"[\d元]年\d\d?月(?!\d+日)|[当今前\d]月(?:検針)?(?:分|の)")
_MONEY = re.compile(r"料金|単価|原料|割引|円")
_SCOPES: dict[Scope, re.Pattern[str]] = {
    "adjustment": re.compile(r"原料価格|変動額|LNG|LPG"),
    "discount": re.compile(r"割引(?:率|額|上限)"),
    "payment": re.compile(r"延滞|遅収|遅延"),
}
# A charging rule with no amount in it: 2割増し, 半額, 基本料金を免除, a third charge in the sum.
_CHARGING_RULE = re.compile(
    r"(?:料金|単価)[^。]{0,24}(?:\d割(?!引額)|半額|倍額|\d倍|\d分の\d|割り?増|(?:無料|免除)と?(?:いた)?[しす])|最低(?:月額)?料金"
    r"|基本料金[はを]、?(?:申し受け|いただき|請求(?:いた)?し|徴収し)(?:ません|ない)"
)
_SUM = re.compile(r"料金(?:の額)?(?:は|=)[^。]{0,30}基本料金[^。]{0,120}?(?:合計|合算|加えた|$)")
_COMPONENT = re.compile(
    r"[一-龥ァ-ヶー]{1,10}(?:料金?|費|賦課金|加算額)(?=と|及び|および|、|の合計|を加|\+|$)"
)
_KNOWN = re.compile(
    r"(?:ガス|早収|遅収|定額|流量|基準|調整|別表|税込|税抜|日割計算後|月間|各)*(?:基本|従量|単位|使用量)?料金?|.*[基従単][本量位]料金|原料費"
)
_DEMANDS = re.compile(
    r"([一-龥ァ-ヶー]{2,10}(?:料金?|費|賦課金|加算額))(?:として[^。]{0,40}|を[^。]{0,12})(?:申し受け|加算|徴収|請求|いただき)"
)


def settle_leftovers(statements: list[Statement], record: Record, *, unsupported: bool) -> None:
    for statement in statements:
        has_unread = False
        for mention in statement.mentions:
            if not record.is_open(mention.figure):
                continue
            if reason := _reason(statement, mention, unsupported):
                record.set_aside(mention.figure, reason)
            elif mention.figure.kind != "bare" or _is_money(statement):
                scopes = (
                    scope
                    for scope, pattern in _SCOPES.items()
                    if pattern.search(mention.before[-60:] + mention.after[:20])
                )
                record.reject(
                    mention.figure, "rates" if _RECURS.search(mention.before[-20:]) else next(scopes, "rates")
                )
                has_unread = True
        if not (has_unread or unsupported or statement.understood) and (span := _unknown_rule(statement)):
            record.flag(
                "rule",
                "rates",
                [statement.passage.locate(*span, quote=span[1] - span[0] <= 20)],
                kind="charge",
            )


def _reason(statement: Statement, mention: Mention, unsupported: bool) -> SetAsideReason | None:
    text = statement.text
    if is_unit(mention):
        return "rounding-unit"
    if statement.is_about_subsidy:
        return "subsidy"
    if _is_other_fee(statement, mention):
        return "other-fee"
    if (
        mention.figure.kind == "percent"
        and _CONDITION.search(mention.before[-60:])
        and (mention.before.endswith("熱量の") or not _CHARGES_SOMETHING.search(text))
    ):
        return "condition"
    if mention.figure.value == 0 and statement.is_about_an_outage:
        return "condition"
    is_dated = _DATED.search(text) and not re.search("加え|加算|申し受け|いただ|徴収", mention.after)
    if is_dated and re.search("原料価格|調整(?:額|単位料金)|平均価格", mention.before[-40:]):
        return "adjusted-rate"
    return "unsupported" if unsupported else None


def _is_other_fee(statement: Statement, mention: Mention) -> bool:
    """By its own words or its heading; or, if it names no charge itself, by its paragraph."""
    text = statement.text
    if _RECURS.search(text) or _RAISES_THE_CHARGE.search(text):
        return False
    is_named = re.search("[料費金](?:として|は|を)", mention.before) or "料金" in text
    around = text + statement.headings + ("" if is_named else mention.figure.paragraph.text[:2000])
    is_for_an_occasion = re.search("手数料|実費|取り?扱", statement.around + text) and _OCCASION.search(text)
    return bool(OTHER_FEE.search(around) or is_for_an_occasion)


def _is_money(statement: Statement) -> bool:
    """Whether a number with no unit may be an amount."""
    if statement.in_table:
        return bool(_MONEY.search(statement.text + statement.headings) or "円" in statement.around)
    return bool(_MONEY.search(statement.text + statement.headings))


def _unknown_rule(statement: Statement) -> tuple[int, int] | None:
    text = statement.text
    if not re.search("[料費]|単価|賦課金|加算額", text) or SUBSIDY.search(text):
        return None
    is_other_business = OTHER_FEE.search(text + statement.headings) and not _RECURS.search(text)
    if (
        is_other_business
        or statement.is_about_an_outage
        or re.search(
            "ことができ|不正|災害|精算|保証金|違約|賠償|補償|過料|遅収|早収|延滞|日数|原料価格", text
        )
    ):
        return None
    for rate in filter(is_tax_rate, statement.mentions):
        text = text[: rate.start].ljust(rate.end) + text[rate.end :]
    if share := tax_fraction(text):
        text = text.replace(share[0], " " * len(share[0]), 1)
    if found := _CHARGING_RULE.search(text):
        return found.span()
    if (total := _SUM.search(text)) and "従量" in total[0]:
        for part in _COMPONENT.finditer(text, total.start(), total.end()):
            if not _KNOWN.fullmatch(part[0]):
                return part.span()
    demand = _DEMANDS.search(text)
    return demand.span(1) if demand and _RECURS.search(text) and not _KNOWN.fullmatch(demand[1]) else None
