"""The rules around the tables, one wording at a time."""

from decimal import Decimal

import pytest

import yakkan
from tariffs import paths
from tariffs.stored import as_data
from tests.extract.cases import bill, tariff_of, to_review, unread, with_table

FORMULA = "1. 原料費調整\n調整単位料金=基準単位料金±0.081円×原料価格変動額/100円×(1+消費税率)\n"
YEN_DOWN, YEN_UP = ({"unit": "1", "mode": mode} for mode in ("down", "up"))
SEN_DOWN, SEN_UP = ({"unit": "0.01", "mode": mode} for mode in ("down", "up"))


def weights(**shares):
    return [{"fuel": fuel, "weight": weight} for fuel, weight in shares.items()]


ADJUSTMENT = [
    ("基準平均原料価格は8万4,070円とします。", "base_price", "84070"),
    ("基準原料価格\n57,250円/t", "base_price", "57250"),
    ("1トン当たり57,250円を基準平均原料価格とします。", "base_price", "57250"),
    ("|基準平均原料価格|上限価格|\n|57,250円|91,600円|", "cap", "91600"),
    ("|基準平均原料価格(円/t)|57,250|\n|平均原料価格の上限(円/t)|91,600|", "base_price", "57250"),
    ("基準平均原料価格は50,000円です。平均原料価格は基準平均原料価格の1.6倍を上限とします。", "cap", "80000"),
    ("基準平均原料価格は57,250円です。平均原料価格は、その160%(91,600円)を上限とします。", "cap", "91600"),
    ("平均原料価格が91,600円以上の月は、91,600円を平均原料価格とみなします。", "cap", "91600"),
    ("平均原料価格=0.9479×LNG平均価格+0.0546×LPG平均価格", "weights", weights(lng="0.9479", lpg="0.0546")),
    ("|原料|構成比|\n|LNG|94.79%|\n|LPG|5.46%|", "weights", weights(lng="0.9479", lpg="0.0546")),
    ("|LNG|LPG(プロパン)|\n|0.9479|0.0546|", "weights", weights(lng="0.9479", propane="0.0546")),
    ("平均原料価格=LNG価格×α+LPG価格×β\nα:0.9479、β:0.0546", "weights", weights(lng="0.9479", lpg="0.0546")),
    (
        "平均原料価格は、液化天然ガスの平均価格に〇・九四七九を乗じた額と液化石油ガスの平均価格に〇・〇五四六を乗じた額の合計とする。",
        "weights",
        weights(lng="0.9479", lpg="0.0546"),
    ),
    ("平均原料価格は、トン当たりLNG平均価格とします。", "weights", weights(lng="1")),
    ("平均原料価格は1円の位を四捨五入します。", "average_rounding", {"unit": "10", "mode": "half-up"}),
    ("原料価格変動額は切り捨てて100円単位とします。", "change_rounding", {"unit": "100", "mode": "down"}),
    ("調整単位料金は小数点以下第3位を四捨五入します。", "rate_rounding", {"unit": "0.01", "mode": "half-up"}),
    ("調整額は1銭未満を切り捨てます。", "below.amount_rounding", SEN_DOWN),
    ("調整額は、加算の場合は1銭未満を切り捨て、減算の場合は切り上げます。", "below.amount_rounding", SEN_UP),
]

OTHERS = [
    ("1. 消費税\n消費税率は100分の10とします。", "tax.rate", "0.10"),
    ("1. 料金\n料金は10円未満を切り捨てます。", "charge_rounding", {"unit": "10", "mode": "down"}),
    ("1. 料金\n料金の円未満は四捨五入します。", "charge_rounding", {"unit": "1", "mode": "half-up"}),
    ("1. 計量\n使用量は小数点第2位以下を切り捨てます。", "usage_step", "0.1"),
    ("1. 遅収料金\n遅収料金=早収料金×1.03", "payment.late_rate", "0.03"),
    ("1. 支払\n早収期間は、検針日の翌日から31日間とします。", "payment.early_days", 31),
    ("1. 支払\n支払期限日は、支払義務発生日の翌日から起算して50日目とします。", "payment.due_days", 50),
    ("1. 延滞利息\n年10%の割合で計算します。", "payment.interest", {"rate": "0.10", "per_days": 365}),
    ("1. 延滞利息\n1日当たり0.0274%(年率10%)です。", "payment.interest", {"rate": "0.000274"}),
    (
        "1. 用語\n「休日」とは、日曜日、国民の祝日、8月15日及び12月30日から1月2日までをいいます。",
        "payment.holidays",
        {"sundays": True, "national": True, "dates": ["01-01", "01-02", "08-15", "12-30", "12-31"]},
    ),
    (
        "1. 日割計算\n(1) 定例検針日から次の検針日までが25日未満又は35日を超える場合\n"
        "(2) 使用を開始した月で29日以下の場合",
        "proration",
        {"short": 24, "long": 36, "end_short": 29},
    ),
    (
        "1. 割引\n電気も契約される場合、セット割として月額110円を差し引きます。",
        "discounts",
        [{"name": "セット割", "amount": "110"}],
    ),
    (
        "1. エコ割引\n対象のお客さまは1㎥につき3円を値引きします。",
        "discounts",
        [{"name": "エコ割引", "per_m3": "3"}],
    ),
    (
        "1. 割引\n|割引名|あったか割|ぽかぽか割|\n|割引率|3%|5%|\n|上限額|1,000円|2,000円|",
        "discounts",
        [
            {"name": "あったか割", "rate": "0.03", "cap": "1000"},
            {"name": "ぽかぽか割", "rate": "0.05", "cap": "2000"},
        ],
    ),
    (
        "1. 割引\n(1) 床暖割 5%(上限2,000円)\n(2) 浴乾割 3%(上限1,000円)\n(3) 割引額は円未満を切り上げます。",
        "discounts.1",
        {"name": "浴乾割", "rate": "0.03", "cap": "1000", "rounding": YEN_UP},
    ),
    ("1. 割引\n対象の方は、調整前の料金の3%を長期割引とします。", "discounts.0.base", "unadjusted"),
    ("附則\nこの約款は、平成31年(2019年)4月1日から施行する。", "effective", "2019-04-01"),
    (
        "1. 雑則\nこの約款に定めのない事項は、ガス基本約款によります。",
        "defers",
        [{"topic": "other", "to": "ガス基本約款"}],
    ),
]


@pytest.mark.parametrize(("words", "field", "expected"), ADJUSTMENT)
def test_adjustment_wording(words, field, expected):
    tariff = with_table(FORMULA + words)
    assert unread(tariff) == []
    assert paths.look_up(as_data(tariff), f"adjustment.{field}") == expected


@pytest.mark.parametrize(("words", "field", "expected"), OTHERS)
def test_other_wording(words, field, expected):
    tariff = with_table(words)
    assert unread(tariff) == []
    assert paths.look_up(as_data(tariff), field) == expected


@pytest.mark.parametrize(
    ("words", "coefficient", "tax"),
    [
        (
            r"$$\text{調整単位料金} = \text{基準単位料金} \pm 0.081 "
            r"\times \frac{\text{原料価格変動額}}{100} \times (1+\text{消費税率})$$",
            "0.081",
            "factor",
        ),
        ("原料価格が100円変動するごとに、1㎥当たり0.0891円(税込)を加減します。", "0.0891", "included"),
        ("基準単価は、原料価格変動額100円につき8銭1厘とします。", "0.081", "none"),
        ("基準単価は、原料価格変動額100円につき9銭2厘4毛とします。", "0.0924", "included"),
        (
            "基準単価は、原料価格変動額100円につき0.088円とします。\n"
            "基準単価は、税率10%の消費税等相当額を含みます。",
            "0.088",
            "included",
        ),
        ("単価調整額=原料価格変動額÷100×0.081×1.10", "0.081", "factor"),
        ("単価調整額=原料価格変動額÷100円×基準単価×(1+消費税率)\n基準単価 0.081円", "0.081", "factor"),
    ],
)
def test_formula_wording(words, coefficient, tax):
    tariff = with_table("1. 原料費調整\n" + words)
    assert unread(tariff) == []
    found = [
        (b.sign, b.coefficient, b.per, b.tax) for b in (tariff.adjustment.above, tariff.adjustment.below)
    ]
    assert found == [(sign, Decimal(coefficient), 100, tax) for sign in "+-"]


def test_a_wrong_sign_is_recorded_as_printed():
    rule = with_table("""
        1. 原料費調整
        (1) 平均原料価格が基準平均原料価格を上回る場合 基準単位料金+0.081円×原料価格変動額/100円
        (2) 平均原料価格が基準平均原料価格を下回る場合 基準単位料金+0.018円×原料価格変動額/100円
    """).adjustment
    assert [(b.sign, str(b.coefficient)) for b in (rule.above, rule.below)] == [
        ("+", "0.081"),
        ("+", "0.018"),
    ]


def test_windows_with_the_fuel_months_first_and_a_following_year():
    spans = [(m, (m + 1) % 12 + 1, (m + 4) % 12 + 1) for m in range(1, 13)]
    rows = [
        f"|毎年{a}月1日から{'翌年' * (b < a)}{b}月末日まで|"
        f"{'翌年' if month < a else 'その年'}の{month}月検針分|"
        for a, b, month in spans
    ]
    tariff = with_table(FORMULA + "|平均原料価格の算定期間|適用期間|\n" + "\n".join(rows))
    assert [(each.month, each.lags) for each in tariff.adjustment.windows] == [
        (m, (5, 3)) for m in range(1, 13)
    ]


def test_each_heat_value_keeps_its_own_coefficient():
    tariff = tariff_of("""
        1. 料金表(税込)
        |地区|基本料金|単位料金|
        |45MJ地区|900円|150円|
        |100MJ地区|900円|333円|
        2. 原料費調整
        基準平均原料価格は60,000円、平均原料価格はLNG平均価格です。
        調整単位料金=基準単位料金±基準単価×原料価格変動額/100円×(1+消費税率)
        |地区|基準単価|
        |45MJ地区|0.081円|
        |100MJ地区|0.180円|
    """)
    rules = [tariff.adjustment_for(schedule)[0] for schedule in tariff.schedules()]
    assert unread(tariff) == []
    assert [(str(rule.below.coefficient), rule.base_price) for rule in rules] == [
        ("0.081", 60000),
        ("0.180", 60000),
    ]


def test_months_left_to_the_general_terms():
    tariff = with_table(
        "1. 適用\n12月から3月までの検針分には別表を適用し、その他の期間は一般ガス供給約款の料金表によります。"
    )
    (plan,) = tariff.plans
    assert (plan.seasons[0].months, plan.deferred_months) == ([12, 1, 2, 3], [4, 5, 6, 7, 8, 9, 10, 11])
    assert tariff.deferred_to("off-season") == "一般ガス供給約款"


def test_of_two_periods_in_a_sentence_the_one_beside_the_general_terms_is_deferred():
    (plan,) = with_table(
        "別表は4月から11月までのもので、12月から3月には一般ガス供給約款の料金表を使います。"
    ).plans
    assert (plan.seasons[0].months, plan.deferred_months) == ([4, 5, 6, 7, 8, 9, 10, 11], [12, 1, 2, 3])


@pytest.mark.parametrize(
    ("whom", "total"),
    [
        ("この契約のすべてのお客さまに", 2565),  # 700 + 200 × 10, less 5%
        ("床暖房をお使いのすべてのお客さまに", 2700),
        ("床暖房をお使いの場合は、すべてのお客さまに", 2700),
        ("すべてのお客さまについて、お申し込みがあった場合は", 2700),
    ],
)
def test_only_a_discount_for_every_customer_is_given_unasked(whom, total):
    tariff = with_table(f"1. 割引\n{whom}、感謝割引として料金の5%を割り引きます。")
    assert yakkan.bill(tariff, 10, "2023-06-10", base_rates=True).total == total
    assert yakkan.bill(tariff, 10, "2023-06-10", base_rates=True, discount="感謝").total == 2565


def test_a_named_fee_is_not_excused_by_works_in_its_paragraph():
    tariff = with_table("1. その他\n内管の工事は当社が行います。保安管理費として110円を申し受けます。")
    assert unread(tariff) == [("unbound", "rates")]


def test_a_coefficient_for_each_yen_is_not_taken_to_hold_tax():
    branch = with_table("1. 原料費調整\n調整単位料金=基準単位料金±原料価格変動額×0.0021").adjustment.above
    assert (branch.coefficient, branch.per, branch.tax) == (Decimal("0.0021"), 1, "none")


@pytest.mark.parametrize(
    ("words", "total"),
    [
        # 700.60 + 200.55 × 3 = 700.60 + 601.65
        ("料金は1円未満を切り捨てます。", 1302),
        ("従量料金は1円未満を切り捨てます。", 1301),
        ("従量料金は10円未満を切り上げます。料金は1円未満を切り捨てます。", 1310),
        ("基本料金及び従量料金は、それぞれ1円未満を切り上げます。", 1303),
    ],
)
def test_a_part_is_rounded_before_it_is_added(words, total):
    tariff = tariff_of(f"1. 料金\n{words}\n別表 料金表(税込)\n基本料金 700.60円\n単位料金 200.55円")
    assert (bill(tariff, 3).total, to_review(tariff)) == (total, [])
