"""One sound document in each of several house styles, and the same with one citation changed."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from extract.readers.document import Document
from extract.readers.text import read_text
from extract.reading import Reading
from extract.structure.outline import outline
from tariffs.model import Tariff
from tests.verify.checks.samples import changed, findings, only, results

ARTICLES = """ガス小売供給約款
第1章 総則
(適用)
第1条 この約款は、ガス事業法(昭和29年法律第51号。以下「法」といいます。)第2条第2項の事業に用います。\
法第14条及び第15条の書面は、同法第16条の定めも踏まえてお渡しします。
(用語)
第2条 次の各号の語は、当該各号の意味で使います。
(1) 「休日」とは、日曜日と、銀行法施行令第5条第1項各号に掲げる日をいいます。
(2) 「検針」とは、メーターを読むことをいい、前号の休日には行いません。
第2章 料金
(料金の算定)
第3条 料金は、別表第1の料金表と、第5条の規定により算定した調整単位料金で求めます。
2 前項の料金は、次条に定める支払期限日までにお支払いください。
3 前2項の規定は、第1条から第2条までの場合にも用います(本条において同じ。)。
(支払期限日)
第4条 支払期限日は検針の30日後とし、第2条第1号に定める休日に当たるときは翌日とします。
(延滞利息)
第4条の2 前条の支払期限日を過ぎたときは、延滞利息をいただきます。
(単位料金の調整)
第5条 次項第2号により算定した平均原料価格と、同項第1号に定める基準平均原料価格との差で調整単位料金を決めます。
2 前項の価格は次のとおりです。
(1) 基準平均原料価格
70,130円
(2) 平均原料価格
別表第2に定める3か月間のLNG価格とします。
第3章 雑則
(解約)
第6条 第4条の2に定める延滞利息や、第3条(料金の算定)第1項の料金が未納のときは、解約できます。
附則
1 改正前の第19条の規定は、なお効力を持ちます。
別表第1(第3条関係) 料金表
| 基本料金 | 880円 |
別表第2 平均原料価格の算定期間
検針月の5か月前から3か月前までとします。
"""

NUMBERS = """暖房契約 選択約款
1. 適用条件
(1) 1の建物で暖房機を使い、基本約款18、19及び20の規定による契約があるお客さまが対象です。
(2) (1)の暖房機は、次のいずれかとします。
① 床暖房
② 温風暖房(①と併用する場合を含みます。)
2. 料金
(1) 料金は、別表の2(1)の料金表で求め、4の割引額を引きます。
(2) 1.に定める適用条件を欠くときは、基本約款の別表第6を使います((3)において同じ。)。
(3) 基本約款22(1)ただし書きの場合は、10分の1の額を精算します。
3. 単位料金の調整
(1) (2)②により算定した平均原料価格と(2)①に定める基準平均原料価格の差で、調整単位料金を決めます。\
適用基準は、別表1.のとおりです。
(2) (1)の価格は次のとおりです。
① 基準平均原料価格
70,130円
② 平均原料価格
LNG価格とします。
4. 割引
上記1(2)①又は②をお使いのときは、割引額を3%とします。
別表
1. 調整単位料金の適用基準
1月分には前年8月から10月までの価格を使います。
2. 料金表
(1) 料金表1
イ) 基本料金
880円
ロ) 基準単位料金
200円
ハ) 調整単位料金
ロ)の基準単位料金から、3.の規定により算定した1立方メートル当たりの単位料金です。料金表1の額は税込です。
"""

ORDINANCE = """霧ヶ浦町ガス供給条例
(趣旨)
第一条 この条例は、地方自治法(昭和二十二年法律第六十七号)第二百二十八条第一項及び\
霧ヶ浦町公営企業設置条例(昭和四十一年条例第三十号)第九条に基づく。
(料金)
第二条 料金は、次の各号の合計とする。
一 別表の基本料金
二 別表の従量料金
2 前項第二号の従量料金は、第三条の規定により調整する。
(単位料金の調整)
第三条 管理者は、毎月、単位料金を調整する。
管理者は、前項の結果を告示する。
(督促)
第四条 この条例第二条第一項の料金を納めない者には、督促をする。
附則(平成九年条例第十二号)
第一条 この条例は、公布の日から施行する。
第二条 附則第一条の日前の料金は、旧条例第十七条による。時効は民法166条の1の規定、及び\
地方税法第十八条に定める期間と第二十条による。
別表(第二条関係)
基本料金 八百八十円
従量料金 二百円
"""

DECIMALS = """ガス料金定義書
1 総則
1.1 目的
料金は2.1に定める基本料金と、2.2に定める従量料金の合計です。使用量は0.1の位まで読み、1.5の倍率は掛けません。
2 料金
2.1 基本料金
次の表の①の区分は880円、②の区分は990円です。
| 区分 | 対象 |
|---|---|
| ① | 住宅 |
| ② | 店舗 |
2.2 従量料金
従量料金の単価は、ア 昼の分、イ 夜の分に分けず、アの分もイの分も同じです。様式(7)の書面でお知らせします。
"""

GENERAL = """基本約款
18. 検針
毎月1回とします。
19. 使用量
メーターの読みの差とします。
20. 請求
検針の後に請求します。
22. 料金
(1) 料金は月ごとに求めます。ただし、精算することがあります。
別表第6 料金表
| 基本料金 | 880円 |
"""


def words(text, **fields):
    """Only its sentences matter here."""
    clauses = outline(Document.of(read_text(text), "terms.txt"))
    return Reading("terms.txt", Tariff(title=text.split("\n")[0], **fields), None, clauses)


@pytest.mark.parametrize("text", [ARTICLES, NUMBERS, ORDINANCE, DECIMALS], ids=lambda text: text.split()[0])
def test_a_sound_document_is_quiet(text):
    assert [str(each.message) for each in findings(words(text), "cross-reference")] == []
    assert results(words(text), "cross-reference")[0].status == "pass"


@pytest.mark.parametrize(
    ("text", "old", "new", "said"),
    [
        (ARTICLES, "第5条の規定", "第9条の規定", "第9条, which does not exist; see 第5条"),
        (ARTICLES, "第5条の規定", "第4条の規定", "第4条 for 調整単位料金"),
        (ARTICLES, "別表第2に", "別表第1に", "for the months of the fuel prices"),
        (ARTICLES, "別表第2に", "別表第3に", "does not exist; see 別表第2"),
        (ARTICLES, "次項第2号", "次項第1号", "for 平均原料価格"),
        (ARTICLES, "同項第1号", "同項第2号", "for 基準平均原料価格"),
        (ARTICLES, "同項第1号", "同項第3号", "does not exist"),
        (ARTICLES, "次条に", "前条に", "for 支払期限日"),
        (ARTICLES, "3 前2項", "3 前3項", "does not exist"),
        (ARTICLES, "2 前項の価格", "2 次項の価格", "does not exist"),
        (ARTICLES, "第2条までの", "第12条までの", "does not exist"),
        (ARTICLES, "第4条の2に", "第4条の3に", "does not exist"),
        (ARTICLES, "第2条第1号", "第1条", "for 休日"),
        (ARTICLES, "第3条(料金の算定)", "第4条(料金の算定)", "for 料金の算定"),
        (NUMBERS, "別表の2(1)", "別表の2(4)", "does not exist"),
        (NUMBERS, "4の割引額", "3の割引額", "for 割引額"),
        (NUMBERS, "1.に定める", "3.に定める", "for 適用条件"),
        (NUMBERS, "((3)に", "((2)に", "that clause itself"),
        (NUMBERS, "(2)②により", "(2)①により", "for 平均原料価格"),
        (NUMBERS, "別表1.の", "別表2.の", "see 別表1"),
        (NUMBERS, "①又は②", "①又は③", "③, which does not exist"),
        (NUMBERS, "ロ)の基準", "イ)の基準", "for 基準単位料金"),
        (NUMBERS, "3.の規定", "2.の規定", "for 調整単位料金"),
        (ORDINANCE, "前項第二号", "前項第三号", "does not exist"),
        (ORDINANCE, "第三条の規定", "第四条の規定", "for 調整"),
        (ORDINANCE, "この条例第二条", "この条例第七条", "does not exist"),
        (ORDINANCE, "(第二条関係)", "(第五条関係)", "does not exist"),
        (DECIMALS, "2.2に定める", "2.3に定める", "does not exist"),
        (DECIMALS, "2.1に定める", "2.2に定める", "for 基本料金"),
    ],
    ids=lambda value: value.split()[0][:12],
)
def test_a_changed_citation_is_found(text, old, new, said):
    assert said in only(words(changed(old, new, text=text)), "cross-reference", "warning")


FOUR_PARAGRAPHS = "供給規則\n第1条 甲。\n(1) 乙。\n2 丙。\n3 丁。\n4 戊。\n第2条 己。\n2 "


@pytest.mark.parametrize(
    ("sound", "wrong"),
    [
        ("前条(第2項及び第4項を除く。)を準用する。", "前条(第2項及び第6項を除く。)を準用する。"),
        ("第1条の規定(第4項に限る。)による。", "第1条の規定(第5項に限る。)による。"),
        ("「導管の技術資料」別表第4による。", "別表第4による。"),
        ("液石則第16条による。", "本規則第16条による。"),
        ("売買契約第8条による。", "本契約第8条による。"),
        ("保安法(以下「法」という。)第30条の2による。", "第30条の2による。"),
        ("第1条第3項の規定による。", "第7条第3項の規定による。"),
    ],
)
def test_a_citation_is_told_from_its_near_miss(sound, wrong):
    assert findings(words(FOUR_PARAGRAPHS + sound), "cross-reference") == []
    assert "does not exist" in only(words(FOUR_PARAGRAPHS + wrong), "cross-reference", "warning")


NOTICE = "告示\n第一 通則\n一 甲\n(1) 乙。\n一の二 丙\n(1) 丁。\n(2) 戊。\n第二 経過措置\n一 当分の間、"


@pytest.mark.parametrize(("cited", "count"), [("一の二の(2)", 0), ("一の(2)", 1), ("一の三の(1)", 1)])
def test_the_divisions_and_branch_numbers_of_a_notice(cited, count):
    assert len(findings(words(f"{NOTICE}第一の{cited}に該当するものとみなす。"), "cross-reference")) == count


def test_a_number_after_a_western_comma_cites():
    text = "約款\n1 料金\n(1) 甲。\n(2) 乙。\n(3) 丙。\n2 割引\n(1) 割引額は,1(料金)(3)により求めます。"
    assert findings(words(text), "cross-reference") == []
    assert "1(料金)(4)" in only(words(changed("(3)に", "(4)に", text=text)), "cross-reference", "warning")


def test_citations_of_the_general_terms_are_skipped_without_them_and_followed_with_them():
    alone = words(NUMBERS)
    _, skipped = results(alone, "cross-reference")
    assert skipped.status == "skipped"
    assert "基本約款 not followed: 5" in str(skipped.message)
    assert [each.status for each in results(replace(alone, general=words(GENERAL)), "cross-reference")] == [
        "pass"
    ]
    renumbered = replace(alone, general=words(changed("19.", "21.", text=GENERAL)))
    assert "19 of the general terms, which does not exist" in only(renumbered, "cross-reference", "warning")


PIECES = [
    "第1条",
    "第2項",
    "第三号",
    "別表",
    "附則",
    "前項",
    "次条",
    "同号",
    "前各項",
    "前0項",
    "(1)",
    "②",
    "ア",
    "イ)",
    "2",
]
PIECES += [
    "1.",
    "の",
    "及び",
    "に定める",
    "基本料金",
    "基本約款",
    "第2章",
    "\n",
    "\n",
    " ",
    "。",
    "|",
    "(",
    "「",
]


@given(st.lists(st.sampled_from(PIECES), max_size=60))
def test_any_text_gets_a_result(pieces):
    assert results(words("約款\n" + "".join(pieces)), "cross-reference")
