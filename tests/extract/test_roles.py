"""Each clause has a role, and an occasional rule never changes or blocks a monthly bill."""

import pytest

from extract.structure.roles import assign_roles
from extract.structure.splitting import sentences_of
from tests.documents import read
from tests.extract.cases import COVER, TABLE, bill, tariff_of, to_review, unread, with_table

CHARGE = "1. 料金\n料金は、基本料金と従量料金の合計とし、1円未満を切り捨てます。\n"
# Each has a figure, a rounding, a factor or a season that could be taken for the bill's.
OCCASIONAL = [
    (
        "settlement",
        "年間の精算",
        "精算額は、不足した量に基準単位料金の1.2倍を乗じた額とし、100円未満を切り上げます。",
    ),
    ("settlement", "中途解約の違約金", "違約金は、残りの月数に基本料金の30%を乗じた額とします。"),
    ("settlement", "補償料", "補償料は、冬期(11月から2月まで)の料金の合計の半額を上限とします。"),
    (
        "heat-shortfall",
        "熱量が不足したとき",
        "月の平均熱量が標準熱量を2%を超えて下回ったときは、その割合で従量料金を減額します。",
    ),
    ("outage", "供給中止の場合の減額", "供給を中止した日数1日につき、基本料金の4%を差し引きます。"),
    ("works", "工事費", "内管の工事費は、材料費に15%の諸経費を加え、1,000円未満を切り捨てた額とします。"),
    ("meter-error", "メーターの誤差", "メーターの誤差が4%を超えたときは、過去3か月の使用量を補正します。"),
    ("deposit", "保証金", "保証金は料金の3か月分とし、年2%の利息を付けてお返しします。"),
    ("fee", "手数料", "証明書の発行には、1通につき440円の手数料を申し受けます。"),
]


def role_of(clauses):
    """That of the last sentence before the table."""
    sentences = sentences_of(read(COVER + clauses + TABLE).outline.root)
    assign_roles(sentences)
    return [each.role for each in sentences if each.clause.label != "別表"][-1]


@pytest.mark.parametrize(
    ("clauses", "role"),
    [
        ("1. 料金\n1円未満の端数は切り捨てます。", "monthly"),
        ("1. 精算\n1円未満の端数は切り捨てます。", "settlement"),
        ("1. 料金の精算\n1円未満の端数は切り捨てます。", "settlement"),
        ("1. 料金及び手数料\n1円未満の端数は切り捨てます。", "monthly"),
        ("1. 工事費\n(1) 算定\n1円未満の端数は切り捨てます。", "works"),
        ("1. 料金\n違約金は、10円未満を切り上げます。", "settlement"),
        ("1. 料金\n違約金は、別に申し受けます。その額は10円未満を切り上げます。", "settlement"),
        ("1. 保安\nガス漏れに気づいたときは、元栓を閉めてください。", "other-subject"),
        ("1. 保安\n警報器のあるお宅の基本料金は、半額とします。", "monthly"),
        ("1. 用語の定義\n「冬期」とは、12月から3月までをいいます。", "monthly"),
        ("1. 用語の定義\n「ガス栓」とは、器具をつなぐ栓をいいます。", "other-term"),
        ("1. 適用条件\n床暖房をお使いであること。", "eligibility"),
        ("1. 計算例\n700円+200円×10㎥=2,700円", "example"),
    ],
)
def test_a_role_comes_from_the_heading_its_parents_or_the_subject(clauses, role):
    assert role_of(clauses) == role


@pytest.mark.parametrize(("kind", "heading", "words"), OCCASIONAL)
def test_an_occasional_rule_is_listed_with_its_place(kind, heading, words):
    (rule,) = with_table(f"{CHARGE}2. {heading}\n{words}").provenance.occasional
    assert (rule.kind, rule.heading, rule.location.clause) == (kind, heading, "2")
    assert rule.location.line in (6, 7)  # the heading's, or the sentence's


@pytest.mark.parametrize(("heading", "words"), [case[1:] for case in OCCASIONAL])
def test_an_occasional_rule_neither_changes_nor_blocks_a_bill(heading, words):
    tariff = with_table(f"{CHARGE}2. {heading}\n{words}")
    assert (unread(tariff), to_review(tariff)) == ([], [])
    assert tariff.model_dump(exclude={"provenance"}) == with_table(CHARGE).model_dump(exclude={"provenance"})
    assert bill(tariff, 23, "2024-01-10", strict=True).total == 5240  # 1,100 + 180 × 23


def test_a_settlements_season_is_not_the_tables():
    tariff = tariff_of("""
        1. 用語の定義
        「冬期」とは12月から3月までを、「その他期」とは4月から11月までをいいます。
        2. 精算
        精算額は、冬期(10月から1月まで)の不足量により算定します。
        3. 料金表(税込)
        基本料金 900円
        単位料金 その他期 150円 冬期 170円
    """)
    totals = [bill(tariff, day=day, strict=True).total for day in ("2023-10-10", "2024-03-10")]
    assert totals == [2400, 2600]


def test_a_rule_after_a_long_line_of_a_settlement_is_still_the_bills():
    tariff = with_table("""
        1. 精算
        精算額=(契約で定めた年間の引取量-その年に実際にお使いになった量)×その年に適用した単位料金の平均
        2. 料金
        料金は、100円未満を切り捨てます。
    """)
    assert bill(tariff, 23).total == 5200  # of 5,240
