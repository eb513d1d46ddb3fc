"""Worked examples and one-off fees, as dealers write them."""

import pytest

from tests.documents import read
from tests.extract.cases import COVER, TABLE, bill, unread, with_table
from verify.checks import run_checks

INDEXED = """第1条(原料費調整)
(1) 原料価格=CP×為替レート+7,000円
(2) 基準原料価格は、1トン当たり80,000円とします。
(3) 調整額=(原料価格-基準原料価格)÷1,000÷0.5
第2条(料金)
従量料金は、単位料金に使用量の全量を乗じた額とします。
"""


@pytest.mark.parametrize(
    "example",
    [
        "■計算例(ご使用量10㎥、調整額が0円の月)\n基本料金 700円\n従量料金 200円×10㎥=2,000円\n小計 2,700円",
        "<計算例> ご使用量が10㎥で、調整額が0円の月\n従量料金 2,000円\nご請求額 2,700円",
        "ご使用量が10㎥の月のご請求額は、次のとおりです。\n基本料金 700円\n従量料金 2,000円\n合計 2,700円",
    ],
)
def test_an_example_runs_from_its_lead(example):
    tariff = read(f"{COVER}{TABLE}{example}\n").tariff
    assert (unread(tariff), bill(tariff).total) == ([], 2700)


@pytest.mark.parametrize(
    "rule",
    [
        "※保安費として毎月330円を加算します。",
        "ただし、請求額が3,000円未満のときは3,000円とします。",
        "ご使用量が少ない月のご請求額は3,000円です。",
        "休止中の場合の料金は3,000円です。",
    ],
)
def test_a_rule_below_an_example_is_no_part_of_it(rule):
    tariff = read(f"{COVER}{TABLE}■計算例(10㎥)\n700円+200円×10㎥=2,700円\n{rule}\n").tariff
    assert unread(tariff) or bill(tariff).total > 2700


@pytest.mark.parametrize(("price", "total", "status"), [(97000, 3040, "pass"), (90000, 2900, "error")])
def test_an_example_confirms_the_index(price, total, status):
    example = "【計算例】CPが600ドル、為替レートが150円で、10㎥お使いの場合\n"
    example += f"原料価格 {price:,}円\nご請求額 {total:,}円\n"
    results = run_checks(read(f"{COVER}{INDEXED}{TABLE}{example}"))
    assert [each.status for each in results if each.check == "worked-example"] == [status]


@pytest.mark.parametrize(
    ("sentence", "is_occasional"),
    [
        ("供給を再開する際は、開栓の出張費3,300円をいただきます。", True),
        ("ご依頼による臨時の点検は、1回3,300円です。", True),
        ("使用を開始したときは、その月の料金に3,300円を加えます。", False),
        ("口座振替をやめたときは、請求のたびに220円をいただきます。", False),
        ("点検の費用として330円をいただきます。", False),
    ],
)
def test_a_fee_is_occasional_if_it_is_due_on_an_event(sentence, is_occasional):
    tariff = with_table(f"第1条(お支払い)\n{sentence}\n")
    assert (not unread(tariff)) == is_occasional


@pytest.mark.parametrize("lead", ["", "■計算例(10㎥)\n700円+200円×10㎥=2,700円\n"])
@pytest.mark.parametrize(
    "rule",
    [
        "例えば、集会所については、基本料金を半分にします。",
        "ただし、降雪の月は、従量料金を二割減とします。",
        "たとえば、学校では基本料金を免除します。",
    ],
)
def test_a_rule_with_no_figures_to_work_out_is_no_example(lead, rule):
    tariff = read(f"{COVER}{TABLE}{lead}{rule}\n").tariff
    assert unread(tariff) or bill(tariff).unreviewed
