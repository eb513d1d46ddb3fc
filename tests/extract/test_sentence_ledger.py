"""Each sentence is read, has no bearing, or is reported; and a gap costs only what depends on it."""

from pathlib import Path

import pytest

import yakkan
from extract.structure.splitting import sentences_of
from tariffs import stored
from tests.documents import read
from tests.extract.cases import COVER, TABLE, bill, to_review, unread, with_table
from tests.samples import ROOT

ODD = "離島にお住まいのお客さまの料金は、本土とは異なる方法で算定します。"
MIXED = f"""\
1. 料金
(1) 料金は、基本料金と従量料金の合計とします。
(2) {ODD}
(3) 1月の基本料金は、半額とします。
2. 保安
ガス漏れに気づいたときは、元栓を閉めてください。火気は近づけないでください。
3. 違約金
違約金は、5,500円とします。
"""
DUE = "1. 支払期限\n支払期限日は、支払義務発生日の翌日から起算して30日目とします。\n"


@pytest.mark.parametrize(
    "text",
    [COVER + TABLE, COVER + MIXED + TABLE, (ROOT / "tests/trial/full/6-small-tables.txt").read_text("utf-8")],
    ids=["table", "mixed", "general-terms"],
)
def test_the_counts_add_up(text):
    reading = read(text)
    assert sum(reading.tariff.provenance.sentence_counts.values()) == len(sentences_of(reading.outline.root))


@pytest.mark.parametrize(
    ("words", "state"),
    [
        ("料金は、1円未満を切り捨てます。", "read"),
        ("料金は、基本料金と従量料金の合計とします。", "read"),
        ("料金は、検針票でお知らせします。", "no_bearing"),
        (ODD, "to_review"),
        ("1月の基本料金は、半額とします。", "unread"),
        ("このほか、配管点検料として毎月220円を料金に加えます。", "unread"),
    ],
)
def test_one_more_sentence_is_counted_once(words, state):
    clause = "1. 料金\n(1) 消費税率は10%とします。\n"
    before, after = (with_table(each).provenance.sentence_counts for each in (clause, f"{clause}(2) {words}"))
    assert after == {**before, state: before[state] + 1}


def test_what_has_no_bearing_has_a_reason_and_a_place():
    aside = with_table(MIXED).provenance.sentences.no_bearing
    assert {(run.location.clause, run.reason) for run in aside} >= {
        ("2", "other-subject"),
        ("3", "occasional"),
    }


def test_a_sentence_to_review_has_its_place_and_its_leftovers():
    (item,) = with_table(MIXED).provenance.unreviewed
    assert (item.sentence.text, item.location.clause, item.location.line) == (ODD, "1(2)", 6)
    assert "離島" in item.sentence.leftover_words
    assert "料金" not in item.sentence.leftover_words


def test_what_a_rule_used_is_read_and_only_the_rest_is_marked():
    tariff = with_table(DUE.replace("支払期限日は", "離島の支払期限日は"))
    (item,) = tariff.provenance.unreviewed
    assert (tariff.payment.due_days, item.affects, item.sentence.leftover_words) == (30, "payment", ["離島"])


def test_a_sentence_to_review_gives_a_total_unless_the_bill_is_strict():
    tariff = with_table(f"1. 料金\n(1) {ODD}")
    result = bill(tariff)
    assert (result.total, [each.words for each in result.unreviewed]) == (2700, [ODD])
    with pytest.raises(yakkan.UnreadError):
        bill(tariff, strict=True)


def test_a_plain_departure_blocks_only_its_own_months():
    tariff = with_table("1. 料金\n(1) 1月の基本料金は、半額とします。")
    (item,) = tariff.provenance.unread
    assert (item.reason, item.locations[0].clause) == ("rule", "1(1)")
    assert "半額" in item.sentence.leftover_words
    assert bill(tariff, day="2023-06-10").total == 2700
    with pytest.raises(yakkan.UnreadError):
        bill(tariff, day="2024-01-10")


def test_the_ledger_travels_with_the_data():
    tariff = with_table(MIXED)
    kept = stored.loads(stored.to_yaml(tariff), yakkan.Tariff, Path("t"))
    assert kept.provenance == tariff.provenance
    assert (to_review(kept), [rule.kind for rule in kept.provenance.occasional]) == ([ODD], ["settlement"])


def test_an_unread_interest_rule_does_not_block_a_bill_paid_on_time():
    tariff = with_table(DUE + "2. 延滞利息\n延滞利息は、初めの1か月は年7.3%、その後は年14.6%の割合とします。")
    assert {affects for _, affects in unread(tariff)} == {"payment"}
    result = bill(tariff, paid_on="2023-07-10", strict=True)  # the 30th day after 10 June
    assert (result.total, result.interest) == (2700, 0)
    with pytest.raises(yakkan.UnreadError):
        bill(tariff, paid_on="2023-09-01")


def test_an_unread_discount_does_not_block_a_bill_without_it():
    tariff = with_table("""
        1. 割引
        (1) お申し込みにより、ぬくもり割として料金の5%を割り引きます。
        (2) お申し込みにより、ながなが割として料金の■3%を割り引きます。
    """)
    assert {affects for _, affects in unread(tariff)} == {"discount"}
    assert bill(tariff, strict=True).total == 2700
    assert bill(tariff, discount="ぬくもり割").total == 2565
    with pytest.raises(yakkan.UnreadError):
        bill(tariff, discount="ながなが割")


def test_a_sentence_on_interest_is_listed_only_for_a_bill_with_interest():
    odd = "離島のお客さまの延滞利息は、船便の日数を除いて計算します。"
    tariff = with_table(f"{DUE}2. 延滞利息\n(1) 延滞利息は、1日当たり0.0274%とします。\n(2) {odd}")
    listed = [
        [each.words for each in bill(tariff, paid_on=day).unreviewed] for day in ("2023-07-01", "2023-09-01")
    ]
    assert listed == [[], [odd]]


def on_rounding_the_charge(clauses):
    """The bill's assumptions about it, as their keys and texts."""
    about = (each for each in bill(with_table(clauses)).assumptions if each.key.startswith("assume-rounding"))
    return [(each.key, str(each)) for each in about if each.arguments["what"].key == "step-charge"]


def test_a_stated_rounding_is_not_assumed():
    assert on_rounding_the_charge("1. 料金\n料金は、1円未満を切り捨てます。") == []


def test_a_rounding_that_nothing_could_state_is_called_unstated():
    assert [key for key, _ in on_rounding_the_charge("")] == ["assume-rounding"]


def test_an_assumption_points_to_the_sentence_that_may_state_it():
    ((key, text),) = on_rounding_the_charge("1. 料金\n(1) 料金の端数は、商慣習に従って整理した額とします。")
    assert key == "assume-rounding-unread"
    assert "1(1), line 5" in text


METERED = "1. 使用量\n使用量は、前回と今回の検針日におけるメーターの読みにより算定します。"
SAFETY = "1. 保安\nガス漏れに気づいたときは、元栓を閉めてください。"
DEFINED = "1. 用語の定義\n(1) 「住宅」とは、人が住む建物をいいます。\n(2) "


@pytest.mark.parametrize(
    ("clause", "words"),
    [
        (METERED, "ただし、料金表の区分は、直前の料金算定期間の使用量で決めます。"),
        (METERED, "留守のため検針できなかった月は、使用量がなかったものとみなします。"),
        (METERED, "寮の共用部分の使用量は、管理人の住戸に含めます。"),
        (SAFETY, "点検を受けた月は、一般契約の料金表によらないものとします。"),
        (SAFETY, "閉栓したときの期間は、日数にかかわらず1か月として扱います。"),
        (SAFETY, "給湯器の修理が長引いたときは、基本料金を半分に減じます。"),
        (DEFINED, "「支払日」とは、当社が入金を確かめた日をいいます。"),
        (DEFINED, "「支払義務発生日」とは、請求書が届いた日をいいます。"),
        ("1. 料金\n", "単位料金は、調整単位料金と基準単位料金のうち安いものを用います。"),
        ("1. 料金\n", "消費税等相当額は、基本料金と従量料金のそれぞれに計算した後に合計します。"),
        ("1. 料金\n", "基本料金は、毎月、料金算定期間の日数に応じて按分します。"),
    ],
)
def test_no_reason_sets_aside_an_exception_or_another_definition(clause, words):
    provenance = with_table(f"{clause}{words}\n").provenance
    assert [item.sentence.text[-6:] for item in provenance.unreviewed + provenance.unread] == [words[-6:]]


@pytest.mark.parametrize(
    "words",
    [
        "メーターを取り替えたときは、前後のメーターの使用量を合計します。",
        "検針の際は、犬をつないでおくようお願いします。",
        "検針の結果は、検針票でお知らせします。",
    ],
)
def test_a_reason_that_accounts_for_every_word_sets_a_sentence_aside(words):
    tariff = with_table(f"{METERED}{words}\n")
    assert (to_review(tariff), unread(tariff)) == ([], [])


@pytest.mark.parametrize("factor", ["(1+4/100)", "104/100", "(100+4)/100", "(1+0.04)"])
def test_a_late_charge_in_a_formula_is_read_by_its_value(factor):
    tariff = with_table(f"1. 料金\n遅収料金=早収料金×{factor}\n")
    assert (bill(tariff, late=True).total, to_review(tariff)) == (2808, [])
