"""A sentence on where a charge is made is read if it is true of the tables, and stops the bill if not."""

import pytest

from tests.extract.cases import to_review
from tests.extract.test_business_tables import SUM, kinds, tariff, total

SUMMER = (
    """1 夏期
|定額基本料金|1か月につき|11,000円|
|流量基本料金単価|1㎥につき|500円|
|基準単位料金|1㎥につき|90円|
2 冬期
|料金表|使用量|基本料金|基準単位料金|
|A|20㎥まで|700円|200円|
|B|20㎥超|1,100円|180円|""",
    SUM,
    "「夏期」とは4月から11月まで、「冬期」とは12月から3月までをいいます。",
)
PEAK = (
    "|定額基本料金|11,000円|\n|流量基本料金単価|500円|\n|最大需要期基本料金単価|2円|\n|基準単位料金|90円|",
    SUM,
    "最大需要期基本料金は、最大需要期基本料金単価に契約最大需要期使用量を乗じた額とします。",
)
WHEELING = (
    "1 2部料金\n基本料金 1か月につき 700円\n従量料金単価 1㎥につき 50円\n"
    "2 3部料金\n定額基本料金 1か月につき 9,000円\n"
    "流量基本料金単価 1㎥につき 400円\n従量料金単価 1㎥につき 10円\n"
    "3 圧力による加算\n低圧加算単価 1㎥につき 4円",
    SUM,
    "3部料金には、低圧加算単価に低圧払出量を乗じた額を加算します。",
)
BILLS = {
    SUMMER: ({}, 11000 + 1000 + 900),
    PEAK: ({"quantity": {"契約最大需要期使用量": 100}}, 11000 + 1000 + 200 + 900),
    WHEELING: ({"plan": "3部料金", "quantity": {"低圧払出量": 5}}, 9000 + 800 + 100 + 20),
}


@pytest.mark.parametrize(
    ("document", "sentence"),
    [
        (SUMMER, "冬期には、定額基本料金および流量基本料金はいただきません。"),
        (SUMMER, "冬期には，1(夏期の料金)の定額基本料金および流量基本料金は申し受けません。"),
        (SUMMER, "流量基本料金は、夏期についてのみ徴収する。"),
        (SUMMER, "12月から3月までの各月については、流量基本料金は徴収しない。"),
        (SUMMER, "夏期以外の期間は、定額基本料金及び流量基本料金を請求しないものとします。"),
        (SUMMER, "冬期には、契約使用可能量にかかわらず、流量基本料金を申し受けません。"),
        (SUMMER, "基本料金は、季節を問わず毎月お支払いいただきます。"),
        (SUMMER, "基本料金については、原料価格の変動による調整を行わない。"),
        (PEAK, "最大需要期基本料金は、最大需要期以外の月にも申し受けます。"),
        (PEAK, "最大需要期基本料金は、最大需要期に限らず、毎月申し受けます。"),
        (PEAK, "最大需要期基本料金には、原料費調整を行いません。"),
        (PEAK, "最大需要期基本料金単価は、季節によって変わりません。"),
        (PEAK, "基本料金は、ガスの使用がない月においても、これを減免しない。"),
        (WHEELING, "2部料金には、この加算を行いません。"),
        (WHEELING, "低圧加算は、3部料金に限り適用します。"),
        (WHEELING, "中圧で払い出す場合は、低圧加算は行いません。"),
        (WHEELING, "低圧払出量がないときは、低圧加算額は申し受けません。"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_true_assertion_is_read(document, sentence):
    found, (flags, yen) = tariff(*document, sentence), BILLS[document]
    assert total(found, contract_flow=2, **flags) == yen
    assert to_review(found) == []


@pytest.mark.parametrize(
    ("document", "sentence"),
    [
        (SUMMER, "夏期には、流量基本料金はいただきません。"),
        (SUMMER, "冬期には、基本料金はいただきません。"),
        (SUMMER, "冬期にも流量基本料金を申し受けます。"),
        (SUMMER, "流量基本料金は、年間を通じて申し受けます。"),
        (SUMMER, "11月から3月までは、流量基本料金は徴収しない。"),
        (SUMMER, "流量基本料金は、7月から9月までに限り申し受けます。"),
        (SUMMER, "使用量がない月は、流量基本料金を申し受けません。"),
        (SUMMER, "冬期以外は、流量基本料金を免除します。"),
        (PEAK, "最大需要期基本料金は、最大需要期以外の月には申し受けません。"),
        (PEAK, "最大需要期基本料金は、最大需要期の月だけ申し受けます。"),
        (PEAK, "最大需要期基本料金は、最大需要期以外の月にも半額を申し受けます。"),
        (WHEELING, "3部料金には、この加算を行いません。"),
        (WHEELING, "低圧払出量が少ないときは、低圧加算額は申し受けません。"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_any_other_is_an_unread_rule(document, sentence):
    assert kinds(tariff(*document, sentence))


@pytest.mark.parametrize(
    "sentence",
    [
        "月の途中で使用を開始した場合も、基本料金は全額を申し受けます。",
        "冬期は、従量料金には調整を行いません。",
    ],
)
def test_what_the_tables_cannot_bear_out_is_reported(sentence):
    found = tariff(*SUMMER, sentence)
    assert kinds(found) or to_review(found) == [sentence]
