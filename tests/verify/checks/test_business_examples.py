"""Worked examples in business and LP tariffs. «right|wrong» marks a figure to spoil."""

import re
from dataclasses import replace

import pytest

from tests.business import business
from tests.documents import read
from tests.verify.checks.samples import only, results

CHECK = "worked-example"
HEAD = "ガス供給約款\n2024年4月1日実施\n汐見ガス株式会社\n(料金)\n第1条 料金は別表によります。\n"
HEAD += "別表第1 料金表(税込)\n基本料金 1か月につき 1,100円\n基準単位料金 1㎥につき 165円\n別表第2 "

CHECKED = {
    # 1,900 + 5 × 640 + 3 × 590 + 250 = 7,120, and tax
    "blocks in prose": ("lp", "計算例\n8.0㎥をお使いの場合、調整前の料金は«7,832|7,382»円(税込)です。"),
    "blocks in lines": (
        "lp",
        "計算例\nご使用量 8.0㎥(調整前)\n基本料金 1,900円\n従量料金 640円×5.0㎥=3,200円\n"
        "従量料金 590円×3.0㎥=1,770円\n設備料金 250円\n消費税 712円\nご請求額 «7,832|7,382»円",
    ),
    "a reckoner": (
        "lp",
        "早見表(調整前・税込)\n| 使用量 | 料金 |\n|---|---|\n| 5㎥ | 5,885円 |\n| 10㎥ | «9,130|9,310»円 |\n"
        "| 20㎥ | 15,620円 |",
    ),
    # 33,000 + 20 × 1,100.55 = 55,011; 3,000 × 12.34 + 1,000 × 4.56 = 41,580; 3,500 × 95.50 = 334,250
    "quantities": (
        "time-of-day",
        "計算例\n契約最大使用量20㎥、契約昼間使用量3,000㎥、契約夜間使用量1,000㎥で、使用量3,500㎥の場合、"
        "基準単位料金で計算した料金は«430,841|430,481»円です。",
    ),
    # 1,320 + 150 × 60 + 220
    "a rider": (
        "meter",
        "計算例\nメーター号数6、融雪機台数1台、使用量60㎥で、請求書発行手数料を含む調整前の料金は"
        "«10,540|10,450»円です。",
    ),
}
NOT_CHECKED = {
    "no quantities": (
        "time-of-day",
        "計算例\n使用量3,500㎥の場合、基準単位料金で計算した料金は430,841円です。",
    ),
    "without a component": ("lp", "計算例\n8.0㎥をお使いの場合、調整前の料金は7,557円(税込)です。"),
    "with an unnamed rider": (
        "meter",
        "計算例\nメーター号数6、融雪機台数1台、使用量60㎥の場合、調整前の料金は10,540円です。",
    ),
}


def reading(name, example, side=1):
    text = HEAD + re.sub(r"«(.*?)\|(.*?)»", rf"\{side}", example) + "\n"
    return replace(read(text), tariff=business(name))


@pytest.mark.parametrize("case", CHECKED)
def test_a_right_example_passes_and_a_wrong_one_is_an_error(case):
    assert [str(x.message) for x in results(reading(*CHECKED[case]), CHECK) if x.status != "pass"] == []
    assert re.search(r"\|(.*?)»", CHECKED[case][1].partition("«")[2])[1] in only(
        reading(*CHECKED[case], 2), CHECK, "error"
    )


@pytest.mark.parametrize("case", NOT_CHECKED)
def test_an_example_whose_conditions_are_not_known_is_skipped(case):
    [result] = results(reading(*NOT_CHECKED[case]), CHECK)
    assert result.status == "skipped"
    assert result.locations
