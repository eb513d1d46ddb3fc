"""Whole LP tariffs as different dealers draft them: the adjustment's steps and limits, blocks and fees."""

from decimal import Decimal
from pathlib import Path

import pytest
import yaml

import yakkan
from tests.documents import read
from tests.extract.cases import bill, unread, with_table

MOVES = yaml.safe_load(Path(__file__).with_name("lp_moves.yaml").read_text("utf-8"))
INDEX = "原料価格=(CP×0.6+(MB+80ドル)×0.4)×為替レート+7,000円"
BASE = "基準原料価格は、1トン当たり90,000円とします。"
AMOUNT = "調整額=(原料価格-基準原料価格)÷1,000÷0.5"
IN_BLOCKS = "従量料金は、使用量を区分ごとに区切り、それぞれの量にその区分の単価を掛けて積み上げます。"
FEE = "設備料金は、すべてのお客様について1か月200円です。"
TABLE = (
    "|区分|使用量|単価(1㎥)|\n|A|5.0㎥まで|700円|\n|B|5.0㎥を超え15.0㎥まで|600円|\n|C|15.0㎥を超える|500円|"
)
DAY = "2025-07-10"


def lp(*adjustment, volume=IN_BLOCKS, fee=FEE, table=TABLE):
    items = "".join(f"({n}) {text}\n" for n, text in enumerate((INDEX, BASE, *adjustment), 1))
    return read(
        "LPガス販売約款\n2025年4月1日実施\n有限会社ためし野プロパン\n第1条(料金)\n"
        "1. 料金は、基本料金、従量料金および設備料金の合計とし、1円未満を切り捨てます。\n"
        f"2. {volume}\n3. {fee}\n{f'第2条(原料費調整){chr(10)}{items}' if adjustment else ''}"
        f"別表 料金表(税込)\n基本料金 1か月 1,800円\n{table}\n"
    ).tariff


def total(tariff, **flags):
    """For 20 m³ in blocks: 1,800 + 200 + 5 × 700 + 10 × 600 + 5 × 500 = 14,000."""
    assert unread(tariff) == []
    return yakkan.bill(tariff, 20, DAY, **{"base_rates": "index" not in flags, **flags}).total


@pytest.mark.parametrize("name", MOVES)
def test_steps_bands_and_caps(name):
    *clauses, expected = MOVES[name].splitlines()
    tariff = lp(*(each.replace("\\n", "\n") for each in clauses))
    assert unread(tariff) == []
    for price, amount in map(str.split, expected.split(", ")):
        assert yakkan.bill(tariff, 1, DAY, average_price=price).unit_rate == 700 + Decimal(amount), price


def test_the_indexes_are_rounded_before_they_are_used():
    tariff = lp(AMOUNT, "CPとMBは1ドル未満を四捨五入し、為替レートは小数点第2位以下を切り捨てます。")
    assert total(tariff, index={"cp": "599.5", "mb": "420.4", "fx": "150.09"}) == 14040  # 91,000 yen


@pytest.mark.parametrize(
    "remark",
    [
        "たとえば、CPが600ドル、MBが420ドル、為替レートが150円のとき、調整額は2円となります。",
        "基本料金と設備料金は調整しません。",
        "1,000はトンをキログラムに直すための数、0.5は1kgが気化したときの体積です。",
    ],
)
def test_a_remark_changes_no_bill(remark):
    assert total(lp(AMOUNT, remark), index={"cp": 600, "mb": 420, "fx": 150}) == 14040


@pytest.mark.parametrize(
    "table",
    [
        "|使用量|単価(1㎥)|\n|最初の5㎥|700円|\n|次の10㎥|600円|\n|それ以降|500円|",
        "従量料金\n最初の5.0㎥まで 1㎥につき700円\n次の10.0㎥まで 1㎥につき600円\n"
        "15.0㎥を超える分 1㎥につき500円",
        "|数量|従量単価|\n|はじめの5㎥|700円|\n|続く5㎥|600円|\n|続く5㎥|600円|\n|残りの使用量|500円|",
        "|使用量|最初の5㎥|次の10㎥|それを超える分|\n|従量単価|700円|600円|500円|",
        "従量料金は、最初の5㎥は1㎥あたり700円、次の10㎥は1㎥あたり600円、"
        "これを超える分は1㎥あたり500円とします。",
    ],
)
def test_blocks_by_their_width(table):
    assert total(lp(table=table)) == 14000


@pytest.mark.parametrize(
    ("volume", "expected"),
    [
        ("従量料金は、区分ごとの使用量にそれぞれの単価を掛けた金額を合計したものです。", 14000),
        ("単価は、その区分の範囲内の使用量にだけ適用します。", 14000),
        ("従量料金は積上げ方式で計算します。", 14000),
        ("従量料金は、その月の使用量が属する区分の単価を、使用量のすべてに適用して計算します。", 12000),
        ("従量料金は、該当する区分の単価×その月の総使用量です(積上げ方式ではありません)。", 12000),
        ("従量料金は、月間使用量によって決まる一つの単価に、月間使用量を乗じて算定します。", 12000),
    ],
)
def test_blocks_or_one_rate(volume, expected):
    assert total(lp(volume=volume)) == expected


def test_a_row_called_a_stage_makes_no_block():
    table = TABLE.replace("A", "第1段階").replace("B", "第2段階").replace("C", "第3段階")
    assert total(lp(volume="従量料金は、該当する段階の単価を使用量の全量に掛けます。", table=table)) == 12000


BY_ITEM = "設備料金は次のとおりです。\n|貸与設備|設備料金(月額)|\n|警報器|200円|\n|給湯器|1,100円|"
FOR_SOME = (
    "機器を貸与している場合は、設備料金として月額200円を申し受けます。貸与がない場合、設備料金は0円です。"
)


@pytest.mark.parametrize(
    ("fee", "flags", "expected"),
    [
        ("設備料金は、該当する設備がないため0円です。", {}, 13800),
        ("設備料金は「該当なし」とし、いただきません。", {}, 13800),
        ("設備料金は、警報器をお貸ししているお客様に限り、1か月200円をいただきます。", {}, 13800),
        (FOR_SOME, {}, 13800),
        (FOR_SOME, {"discount": "設備料金"}, 14000),
        ("設備料金は、お貸しする警報器1台につき月額200円です。", {"quantity": {"台数": 2}}, 14200),
        ("設備料金は、警報器の対価として、1戸につき月額200円を一律にご負担いただきます。", {}, 14000),
        (BY_ITEM, {}, 13800),
        (BY_ITEM, {"discount": ["警報器", "給湯器"]}, 15100),
    ],
)
def test_a_fee_for_equipment(fee, flags, expected):
    assert total(lp(fee=fee), **flags) == expected


@pytest.mark.parametrize(
    "fee",
    [
        "設備料金は1か月200円です。使用量が30㎥を超える場合、設備料金は0円です。",
        "器具の貸与がない場合、設備料金は0円です。",
    ],
)
def test_a_fee_that_cannot_be_told_stops_the_bill(fee):
    with pytest.raises(yakkan.UnreadError):
        yakkan.bill(lp(fee=fee), 20, DAY, base_rates=True)


def test_a_proviso_on_the_volume_charge_is_none_on_the_adjustment():
    text = (
        "# LPガス料金規程\n## 第1条(料金)\n従量料金は半額とします。\n"
        "## 別表(税込)\n基本料金 1,800円\n単位料金 600円\n"
    )
    [item] = read(text).tariff.provenance.unread
    assert item.affects == "rates"
    assert item.kind != "adjustment"


def test_unit_rates_by_time_of_day():
    tariff = read(
        "時間帯別契約\n2025年4月1日実施\nためし野ガス株式会社\n第1条(料金)\n"
        "従量料金は、昼間従量料金単価に昼間使用量を乗じた額と、"
        "夜間従量料金単価に夜間使用量を乗じた額の合計とします。\n"
        "別表 料金表(税込)\n|基本料金(1か月)|10,000円|\n"
        "|昼間従量料金単価(1㎥)|100円|\n|夜間従量料金単価(1㎥)|80円|\n"
    ).tariff
    assert total(tariff, quantity={"昼間使用量": 15, "夜間使用量": 5}) == 10000 + 1500 + 400


@pytest.mark.parametrize(
    "clause",
    [
        "この合計が5,000円に満たない月は、5,000円を最低料金として申し受けます。",
        "ただし、1か月の料金は5,000円(税込)を下限とします。",
    ],
)
def test_a_minimum_charge_in_a_sentence(clause):
    tariff = with_table(f"第1条(料金)\n料金は、基本料金と従量料金の合計とします。{clause}\n")
    assert (bill(tariff, 10).total, bill(tariff, 30).total) == (5000, 6500)
