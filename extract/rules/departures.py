"""Rules in words that depart from what the model can hold. They have no figure, so the ledger misses them.

Each is reported as unread. To price such a tariff as if the sentence were absent would give a wrong bill.
"""

import re
from itertools import pairwise
from typing import NamedTuple

from extract.ledger.record import Record
from extract.statements import Statement
from extract.vocabulary import AVERAGE, BASE_PRICE, CHANGE, OTHER_FEE, TAX
from tariffs.provenance import Scope


class Subject(NamedTuple):
    affects: Scope
    kind: str
    named: re.Pattern[str]  # in the sentence or a heading above it
    departure: re.Pattern[str]


def _subject(affects: Scope, kind: str, named: str, /, **departures: str) -> Subject:
    """Each departure's name says what its pattern matches. tests/wordings has sentences for them."""
    return Subject(affects, kind, re.compile(named), re.compile("|".join(departures.values())))


_NOT = r"(?:ません|ない|ず)"
_DO_NOT = rf"(?:(?:いた)?し|行[いわ]|せ){_NOT}"
_EACH_ROUNDED = r"(?:それぞれ|各々|ごとに).{0,50}(?:切り?[捨上]|四捨五入)"
_THEN_SUMMED = r".{0,12}(?:うえ|上で|後|これら|て合[計算]|その(?:和|合計))"
_PERIOD_START = r"期間の(?:初日|開始日)(?:が|の属)"
_EXCESS = r"(?:超え[たる](?:部分|額|金額|分)|超過(?:額|分|部分))"
_PICKED_BY = r"(?:により|によって|に応じ|で|に基づ|をもとに).{0,8}(?:決|判定|選|適用)"
_A_PART = r"(?:基本|従量)料金"

_SUBJECTS = (
    _subject(
        "adjustment", "adjustment", "原料|調整|上限",
        base_reset=rf"(?:{BASE_PRICE})(?:は|を).{{0,60}}(?:に改め|に更新|見直[しす]|置き?換|と同額と)",
        base_from_a_month=rf"(?:{AVERAGE})を(?:もって)?(?:{BASE_PRICE})と[しすい]",
        base_divided=rf"(?:{BASE_PRICE})は.{{0,24}}\d円.{{0,16}}で(?:除し|割っ)",
        price_scaled=r"為替[^。]{0,30}を乗じ|係数の合計で[除割]",
        excess_passed_on=rf"{_EXCESS}.{{0,24}}(?:分の\d|半分|%|加[え算]|繰り?[越延])",
        cap_lifted=rf"(?:とき|場合)[はに].{{0,16}}上限[をは](?:適用{_DO_NOT}|撤廃|解除)",
        threshold_is_no_cap=r"\d円(?:以上|を超え)(?:(?!未満|以下|円).){0,50}そのまま",
        floor=r"を下限と|下限(?:価格)?は(?!設け|あり|な[いし])",
        one_season_only=r"[期月](?:の料金)?に限り.{0,30}(?:上限|\d円以上)|調整[はを].{0,6}期に限り",
        one_direction_only=r"[上下]回る.{0,4}に限り|調整額の半",
        dead_band=rf"(?:以内|未満|範囲内|にとどま).{{0,16}}調整[はを](?:{_DO_NOT}|見送)",
        tax_on_the_whole_rate=r"\(基準単位料金[+\-±][^()]*\)[×x*]\(1\+",
        builds_on_last_month=r"前月の(?:調整単位料金に|平均原料価格との平均)",
        months_unweighted=r"単純平均(?:し|と)",
        counted_from_the_start=rf"{_PERIOD_START}.{{0,12}}月前",
        counted_from_billing=r"(?:請求|支払)月.{0,12}翌月.{0,16}月前|期限日の属する月.{0,4}\dか?月前",
    ),
    _subject(
        "adjustment", "rounding", f"{AVERAGE}|{CHANGE}|調整単位料金",
        rate_unrounded=r"調整単位料金は、?端数処理[はを]?せず",
        average_unrounded=rf"(?:{AVERAGE})は.{{0,60}}端数処理[はを]{_DO_NOT}。",
        each_product=rf"[×乗].{{0,30}}{_EACH_ROUNDED}{_THEN_SUMMED}",
        each_price_compared=rf"(?:{BASE_PRICE}).{{0,10}}{_EACH_ROUNDED}.{{0,12}}差",
    ),
    _subject(
        "rates", "rounding", "端数|未満|満たない",
        unrounded=rf"切り?捨て{_NOT}|円未満の?(?:端数処理|切り?捨て)[はを]{_DO_NOT}",
        carried=r"円(?:未満の|に満たない)(?:端数|金?額).{0,16}(?:翌月|次回|次の月).{0,12}(?:繰り?越|[合加]算)",
        waived=r"10円未満の端数.{0,16}値引",
        tax_of_each_part=rf"{TAX}は.{{0,8}}基本料金.{{0,4}}従量料金(?:の別に、?|の)?{_EACH_ROUNDED}",
    ),
    _subject(
        "rates", "season", "[冬夏他]期|季節|暖房期|請求分",
        by_the_first_day=rf"{_PERIOD_START}(?:する月が)?\d",
        by_the_billing_month=r"請求分.{0,12}前月に検針",
        split_by_days=r"(?:またが|双方|両方).{0,40}(?:[あ按案]ん?分|日数の?(?:比|割合))",
        by_customer=r"(?:お客[さ様]ま?|使用者|方)(?:に|について)は.{0,16}[冬夏他]期の料金表?を適用",
        all_year_for_some=r"場合に?は.{0,4}年間を通[じし]て.{0,4}[冬夏他]期",
    ),
    _subject(
        "rates", "limits", "料金表|適用区分",
        by_past_usage=rf"(?:前年度?|前月|過去|直近|年間).{{0,12}}使用量(?:の平均)?{_PICKED_BY}",
        by_last_year=r"前年(?:度?の?月?平均|同月)の?使用量.{0,40}(?:\d㎥|料金表により)",
        not_by_this_month=r"当月の使用量に(?:かかわらず|よらず).{0,16}(?:決|判定)",
    ),
    _subject(
        "rates", "charge", "単[位価]|従量",
        another_unit=r"(?<![\d.])(?:0\.1|10+)㎥(?:につき|当た?り|あたり)|円/0\.1㎥",
        usage_in_the_basic_charge=r"基本料金に?は.{0,8}\d㎥(?:まで|分).{0,12}含",
    ),
    _subject(
        "payment", "payment", "期限|期日|早収|遅収|延滞|支払|休日",
        day_of_a_month=r"\d日目?(?:の日)?[がの]属する月|(?:期限日?|期日)は.{0,40}翌々?月の?[末\d]",
        working_days=r"\d営業日|休日を除[いき].{0,8}\d日|休日は.{0,8}日数には?(?:算入し|含め)(?:ない|ません)",
        from_the_invoice=r"(?:到達|届い|受領|受け取|請求書を?発行)[^。]{0,6}日の?(?:翌日)?から.{0,8}\d日",
        moves_back=r"[休祝]日.{0,60}(?:直?前の?(?:営業日|平日)|繰り?上げ|前日と)",
        does_not_move=rf"休日.{{0,24}}(?:延長|順延|繰り?下げ|変更)[はを]?(?:{_DO_NOT}|{_NOT})",
        one_deadline_excepted=r"(?:早収期間|支払期限日)(?:の末日)?については、?この(?:取り?扱い|限り)",
        never_late=r"(?:(?:支払い?の?日|期[限日]).{0,4}にかかわらず|常に).{0,4}早収",
        surcharge_repeats=r"ごとに.{0,16}ずつ.{0,8}遅収",
        on_a_part_only=rf"{_A_PART}(?:の部分)?(?:だけ|のみ)",
        share_of_a_part=rf"{_A_PART}[のに×](?:\d\d?%|100分の).{{0,16}}遅収",
        surcharge_is_of_a_part=rf"遅収.{{0,16}}(?<![と+び]){_A_PART}の\d\d?%",
        grace_not_counted=r"\d日間は.{0,8}日数に(?:算入[しせ]|含め)|\d日を経過した後の日数",
        grace_taken_off=r"\d日間?分?を(?:除い|差し?引い|控除し)た(?:残りの)?(?:延滞|遅延|経過)?日数",
        grace_for_some=r"に限り.{0,24}\d日以内",
        last_day_not_counted=r"支払い?の?日の前日まで",
        rounded_each_day=r"切り?捨てた額を1日分",
    ),
    _subject(
        "proration", "charge", "日割",
        whatever_the_length=r"日数に(?:かかわ|関わ|よ)らず",
        table_by_actual_usage=r"換算(?:せず|しない|しません)",
    ),
)  # fmt: skip
# What the issuer may do on some occasion, or never does, is no rule for every bill.
_DISCRETION = re.compile(r"ことが(?:でき|あ)|場合があ|ことは(?:ありません|ない)")
# A proviso that only rounds, gives the downward branch, or promises notice.
_HARMLESS = re.compile(r"切り?[捨上]|四捨五入|読み替|未満|下回|知らせ|通知|公表|掲示")


def read_departures(statements: list[Statement], record: Record) -> None:
    for statement in statements:
        text, about = statement.text, statement.text + statement.headings
        for affects, kind, named, departure in _SUBJECTS:
            if named.search(about) and (found := departure.search(text)) and _is_standing(statement):
                record.flag("rule", affects, [statement.passage.locate(*found.span())], kind=kind)
    _read_provisos(statements, record)


def _read_provisos(statements: list[Statement], record: Record) -> None:
    """An exception to a figure of the formula, in any words, from which no reader took anything."""
    bound = {record.places.get(f"adjustment.{name}") for name in ("base_price", "cap", "above.coefficient")}
    for previous, statement in pairwise(statements):
        if not statement.text.startswith(("ただし", "但し")) or statement.mentions or statement.understood:
            continue
        follows_figure = any(mention.figure.locate() in bound for mention in previous.mentions)
        if follows_figure and not _HARMLESS.search(statement.text) and _is_standing(statement):
            record.flag("rule", "adjustment", [statement.passage.locate()], kind="adjustment")


def _is_standing(statement: Statement) -> bool:
    is_other_business = OTHER_FEE.search(statement.text + statement.clause.heading)
    is_occasional = statement.in_supplement or statement.is_about_an_outage
    return not (is_other_business or is_occasional or _DISCRETION.search(statement.text))
