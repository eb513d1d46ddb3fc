"""Every figure is bound, set aside for a reason, or reported; and what is not supported is named."""

import pytest

from tariffs.errors import InputError
from tests.documents import read
from tests.extract.cases import COVER, TABLE, rates, tariff_of, unread, with_table


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ("1. 工事費\n本支管の工事費のうち、当社は1件につき95,000円まで負担します。", "other-fee"),
        ("1. 解約\n期間中に解約されるときは、解約金3,300円を申し受けます。", "other-fee"),
        ("1. 条件\n熱効率が90%以上の給湯器をお使いの方が対象です。", "condition"),
        ("1. 特例\n国の負担軽減の支援がある月は、1㎥につき10円を値引きします。", "subsidy"),
        ("1. 計算例\n700円+200円×10㎥=2,700円", "example"),
        ("1. 端数\n料金の1円未満は切り捨てます。", "rounding-unit"),
    ],
)
def test_set_aside(words, reason):
    tariff = with_table(words)
    assert unread(tariff) == []
    assert {each.reason for each in tariff.provenance.set_aside} == {reason}


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("1. 工事費\n工事費の分割払いとして、毎月の料金に550円を加算します。", ("unbound", "rates")),
        ("1. 料金\n料金は、基本料金、従量料金及び設備料金の合計とします。", ("rule", "rates")),
        ("1. 料金\nご使用のない月の基本料金は半額とします。", ("rule", "rates")),
        ("1. 割引\n料金から3%を割り引きます。", ("rule", "rates")),
        # Nothing says which months are 冬期.
        ("1. 割引\n対象の方は、冬期に限り料金の5%を暖房割として差し引きます。", ("rule", "discount")),
        (
            "1. 原料費調整\n基準平均原料価格は57,250円です。\n2. 定義\n基準平均原料価格 57,520円",
            ("conflict", "adjustment"),
        ),
        ("1. 原料費調整\n基準平均原料価格は57,25円です。", ("damaged", "adjustment")),
        ("1. 料金\n料金表Aの基本料金は770円とします。", ("conflict", "rates")),
        ("1. 適用区分\n料金表A 使用量が25㎥までの場合", ("conflict", "rates")),
        ("1. 適用区分\n料金表C 使用量が80㎥を超える場合", ("missing", "rates")),
    ],
)
def test_reported(words, expected):
    assert expected in unread(with_table(words))


@pytest.mark.parametrize(
    "price", ["1,1O0円", "1,10円", "1 100円", "11.00.0円", "1,1■0円", "l,100円", "別途", "―", "1,100円7"]
)
def test_a_damaged_price_is_never_a_figure(price):
    tariff = tariff_of(TABLE.replace("1,100円", price))
    assert rates(tariff)[1] == ",,B,20,,,,180"
    assert tariff.provenance.unread


def test_a_damaged_limit_is_reported():
    assert unread(tariff_of(TABLE.replace("20㎥超", "2■0㎥超")))


def test_prices_of_unknown_tax_side_are_reported():
    (item,) = tariff_of(TABLE.replace("(税込)", "")).provenance.unread
    assert (item.reason, item.field) == ("missing", "tax.basis")


def test_two_definitions_of_a_season_are_a_conflict():
    tariff = tariff_of("""
        1. 定義
        冬期は12月から3月まで、その他期は4月から11月までとします。
        2. 料金表(税込)
        基本料金 900円
        単位料金 その他期 150円 冬期 170円
        冬期とは12月から4月までをいいます。
    """)
    (item,) = tariff.provenance.unread
    assert (item.reason, [at.clause for at in item.locations]) == ("conflict", ["1", "2"])


def test_an_unexplained_second_column_is_not_taken_for_a_plan():
    tariff = tariff_of("料金表(税込)\n|基本料金|単位料金|特例単位料金|\n|900円|150円|140円|")
    assert ("conflict", "rates") in unread(tariff)


def test_a_figure_knows_its_place():
    at = tariff_of(TABLE.replace("1,100円", "１，１００ 円")).provenance.fields[
        "plans.0.seasons.0.bands.1.basic.incl"
    ]
    assert (at.text, at.clause, at.line) == ("１，１００ 円", "別表", 8)


def test_a_quarterly_adjustment_is_not_supported():
    tariff = tariff_of("料金表(税込)\n基本料金 900円\n単位料金 150円\n単位料金は四半期ごとに調整します。")
    assert [(item.reason, item.kind, item.affects) for item in tariff.provenance.unread] == [
        ("unsupported", "quarterly", "rates")
    ]


def test_a_condition_of_supply_is_no_unsupported_table():
    assert (
        unread(with_table("1. 条件\n年間負荷率が75%以上で、メーターの号数が16号以下のお客さまに適用します。"))
        == []
    )


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (COVER + "基本料金 935円\n電力量料金 1kWhにつき 29.80円", "electricity"),
        ("ためし野町水道事業給水条例\n|口径|基本料金|従量料金|\n|13mm|900円|1㎥につき150円|", "water"),
        ("ためし野町ガス灯まつりのご案内\n参加費 500円", "no gas tariff"),
    ],
)
def test_other_documents_are_refused(text, said):
    with pytest.raises(InputError, match=said):
        read(text)


def test_months_that_confine_the_tables_are_not_passed_over():
    assert unread(with_table("1. 時期\n12月から3月までの検針分だけが、お得な料金になります。")) == [
        ("rule", "rates")
    ]
