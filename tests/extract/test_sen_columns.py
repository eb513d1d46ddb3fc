"""Prices whose 円 and 銭 stand in two columns, and prices with the number of a note."""

import pytest

from tests.extract.cases import rates, tariff_of, unread

HEAD = "| 料金表 | 使用量 | 基本料金 | | 単位料金 | |\n"
SPLIT = "| A | 18㎥まで | 812 | 90 | 203 | 07 |\n| B | 18㎥超 | 1,390 | 40 | 171 | 39 |\n"
RIGHT = [",,A,,18,812.90,,203.07", ",,B,18,,1390.40,,171.39"]


@pytest.mark.parametrize(
    "table",
    [
        HEAD + "| | | 円 | 銭 | 円 | 銭 |\n" + SPLIT,
        "| 料金表 | 使用量 | 基本料金(円) | (銭) | 単位料金(円) | (銭) |\n" + SPLIT,
        "| 料金表 | 使用量 | 基本料金(円) | 基本料金(銭) | 単位料金(円) | 単位料金(銭) |\n" + SPLIT,
        HEAD
        + "| A | 18㎥まで | 812円 | 90銭 | 203円 | 7銭 |\n| B | 18㎥超 | 1,390円 | 40銭 | 171円 | 39銭 |\n",
        "| 料金表 | 使用量 | 基本料金 | 単位料金 |\n| | | 円 銭 | 円 銭 |\n"
        "| A | 18㎥まで | 812 90 | 203 07 |\n| B | 18㎥超 | 1,390 40 | 171 39 |\n",
        "<table><tr><td>料金表<td>使用量<td colspan=2>基本料金(円)<td colspan=2>単位料金(円)"
        "<tr><td>A<td>18㎥まで<td>812<td>90<td>203<td>07<tr><td>B<td>18㎥超<td>1,390<td>40<td>171<td>39</table>",
        "| 料金表 | 使用量 | 基本料金 | 単位料金 |\n"
        "| A | 18㎥まで | 812.90¹円 | 203.07² |\n| B | 18㎥超 | 1,390.40円 | 171.39円 |\n",
    ],
)
def test_each_price_is_whole(table):
    tariff = tariff_of("別表 料金表(税込)\n" + table)
    assert (rates(tariff), unread(tariff)) == (RIGHT, [])


def test_a_dash_is_no_sen():
    tariff = tariff_of(
        "別表 料金表(税込)\n" + HEAD + "| | | 円 | 銭 | 円 | 銭 |\n" + SPLIT.replace("90 | 203", "- | 203")
    )
    assert rates(tariff) == [",,A,,18,812,,203.07", RIGHT[1]]


def test_a_blot_among_the_sen_leaves_the_price_unread():
    tariff = tariff_of(
        "別表 料金表(税込)\n" + HEAD + "| | | 円 | 銭 | 円 | 銭 |\n" + SPLIT.replace("39 |", "3■ |")
    )
    assert unread(tariff)


def test_limits_in_two_columns_are_no_yen_and_sen():
    tariff = tariff_of(
        "別表 料金表(税込)\n<table><tr><td>料金表<td colspan=2>使用量<td>基本料金<td>単位料金"
        "<tr><td><td>下限<td>上限<td><td><tr><td>A<td>0<td>18<td>812.90円<td>203.07円"
        "<tr><td>B<td>18<td><td>1,390.40円<td>171.39円</table>"
    )
    assert rates(tariff) == RIGHT
