"""Riders and the fees that hang on how a customer pays. At 10 m³ the charge is 2,700 yen, with tax."""

import pytest

import yakkan
from tests.extract.cases import bill, to_review, unread, with_table

LATE = "第9条(遅収料金)\n遅収料金は、早収料金を3%割増しした額とします。\n"
FEES = """第1条(特約)
次の特約は、お申込みがあった場合に適用します。
|特約の名称|金額(税込)|
|見守り特約|1か月につき330円|
|森づくり特約|1㎥につき2.20円|
|ウェブ明細特約|1か月につき△110円|
"""
RIDERS = [
    (
        "第1条(支払)\n書面の請求書を希望される方には、書面発行手数料として月額165円を料金に加算します。",
        "書面発行手数料",
        2865,
    ),
    (
        "第1条(支払)\n払込票でお支払いの月は、収納手数料330円を料金とあわせて申し受けます。",
        "収納手数料",
        3030,
    ),
    (
        "第1条(手数料)\n紙の検針票をご希望の場合は、毎月の料金に郵送手数料110円(税抜100円)を加えます。",
        "郵送手数料",
        2810,
    ),
    (
        "第1条(手数料)\n請求書の郵送をご希望の場合は、郵送手数料として1か月につき200円(税抜)をいただきます。",
        "郵送手数料",
        2920,
    ),
    ("第1条(手数料)\n|種類|月額|\n|請求書発行手数料|220円|\n|払込票手数料|330円|", "払込票手数料", 3030),
    (
        "第1条(あんしん点検特約)\nこの特約を申し込まれたお客さまには、1か月につき440円を申し受けます。",
        "あんしん点検特約",
        3140,
    ),
    (
        "第1条(オフセット特約)\n希望されるお客さまには、使用量1㎥につき3.35円を料金に加算します。加算額の1円未満は切り上げます。",
        "オフセット特約",
        2734,
    ),
    (
        "第1条(長期特約)\nお申込みのあったお客さまは、単位料金から1㎥につき5.50円を差し引きます。",
        "長期特約",
        2645,
    ),
    (
        "第1条(支払)\n請求書の郵送を希望される場合は発行手数料として月額110円を、"
        "払込票でお支払いの場合は収納手数料として月額220円を申し受けます。",
        "収納手数料",
        2920,
    ),
    ("第1条(支払)\n口座振替でお支払いの場合は、1か月につき55円を料金から差し引きます。", "口座振替", 2645),
    ("第1条(オプション)\n(1) 警報器リース 月額275円\n(2) 駆けつけ 月額330円", "警報器リース", 2975),
    (
        "第1条(支払)\n払込票でお支払いの場合は、1回のご請求につき220円の払込手数料を料金に加算します。",
        "払込手数料",
        2920,
    ),
    (
        "第1条(みどり特約)\n(1) 特約料金は、使用量に1㎥あたり5.55円を乗じた額とします。\n"
        "(2) 特約料金の1円未満は四捨五入します。\n(3) 特約料金には割引を適用しません。",
        "みどり特約",
        2756,
    ),
    *(
        ("第1条(書面特約)\n希望される方には、発行手数料として月額110円を料金に加算します。", name, 2810)
        for name in ("書面特約", "発行手数料")
    ),
    (FEES, "見守り特約", 3030),
    (FEES, "森づくり特約", 2722),
    (FEES, "ウェブ明細特約", 2590),
]


@pytest.mark.parametrize(("clause", "name", "total"), RIDERS)
def test_a_rider_is_billed_only_when_it_is_asked_for(clause, name, total):
    tariff = with_table(f"{clause}\n")
    assert (unread(tariff), to_review(tariff), tariff.charge_rounding) == ([], [], None)
    assert (bill(tariff).total, bill(tariff, discount=[name]).total) == (2700, total)


@pytest.mark.parametrize(("to", "total"), [("料金", 2781 + 200), ("早収料金", 2987)])
def test_the_late_charge_is_on_a_fee_that_joins_the_early_charge(to, total):
    tariff = with_table(
        f"第1条(支払)\n払込票をご希望の方には、払込手数料として月額200円を{to}に加算します。\n{LATE}"
    )
    assert bill(tariff, discount=["払込手数料"], late=True).total == total


def test_a_discount_on_the_flow_is_not_one_on_the_usage():
    clause = "第1条(高効率割引)\n希望する方は、契約使用可能量1㎥につき月額30円を基本料金から割り引きます。\n"
    assert bill(with_table(clause), discount=["高効率割引"], contract_flow=4).total == 2580


@pytest.mark.parametrize(
    "clause",
    [
        "第1条(手数料)\n請求書の再発行をご希望の場合は、1通につき220円の手数料を申し受けます。",
        "第1条(手数料)\n支払証明書をご希望の場合は、発行手数料550円を申し受けます。",
        "第1条(口座振替割引)\n口座振替でお支払いのお客さまは、毎月の料金から55円を差し引きます。",
    ],
)
def test_an_occasional_fee_or_a_discount_is_no_rider(clause):
    tariff = with_table(f"{clause}\n")
    assert (tariff.components, unread(tariff)) == ([], [])


def test_a_rider_for_each_appliance_asks_for_their_count():
    tariff = with_table(
        "第1条(見守り特約)\n希望されるお客さまには、暖房機1台につき月額330円を申し受けます。\n"
    )
    assert bill(tariff).total == 2700
    assert bill(tariff, discount=["見守り特約"], quantity={"台数": 2}).total == 3360


@pytest.mark.parametrize(
    "words",
    [
        "1か月につき330円(上限990円)を申し受けます",
        "最初の3か月は月額110円を申し受けます",
        "使用量のうち20㎥を超える分について1㎥につき3円を加算します",
    ],
)
def test_a_rider_that_the_model_cannot_hold_stops_only_its_own_bills(words):
    tariff = with_table(f"第1条(見守り特約)\nこの特約を希望されるお客さまには、{words}。\n")
    assert bill(tariff).total == 2700
    with pytest.raises(yakkan.YakkanError, match="円"):
        bill(tariff, discount=["見守り特約"])
    assert unread(tariff)


@pytest.mark.parametrize(
    "words",
    [
        "オフセットの費用として、1㎥につき2円を料金に加算します。",
        "請求書発行手数料として、毎月110円を申し受けます。",
        "この約款を選択されたお客さまには、管理手数料として毎月110円を申し受けます。",
    ],
)
def test_a_fee_that_every_bill_may_have_is_never_left_off(words):
    tariff = with_table(f"第1条(料金)\n{words}\n")
    assert unread(tariff) or bill(tariff).total > 2700
