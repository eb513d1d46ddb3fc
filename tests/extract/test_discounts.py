"""Discounts in full, by their bills. Before any discount, 10㎥ cost 2,700 yen and 200㎥ cost 37,100."""

import pytest

from tariffs.errors import InputError
from tests.extract.cases import bill, to_review, unread, with_table

SEASONS = "1. 用語の定義\n「冬期」とは11月から2月までを、「その他期」とは3月から10月までをいいます。\n"
ASKED = "2. 割引\nご希望のお客さまには、次の表の割引を適用します。\n"
SUMMER, WINTER = "2023-08-10", "2023-11-10"
TWO = "|割引名|割引率|\n|ひだまり割|3.5%|\n|こもれび割|6.5%|\n"
BOTH = ["ひだまり割", "こもれび割"]


def read_whole(clauses):
    tariff = with_table(SEASONS + clauses)
    assert (unread(tariff), to_review(tariff)) == ([], [])
    return tariff


def by_season(tariff, name, usage=10):
    return [bill(tariff, usage, day, discount=name).discount for day in (SUMMER, WINTER)]


@pytest.mark.parametrize(
    "table",
    [
        "|割引名|期間|割引率|\n|ひだまり割|その他期|2%|\n|ひだまり割|冬期|9%|",
        "|割引名|期間|割引率|\n|ひだまり割|その他期|2%|\n||冬期|9%|",
        "|割引名|期間|割引率|\n|ひだまり割|その他期|2%|\n|〃|冬期|9%|",
        "|割引名|期間|割引率|\n|ひだまり割|3月~10月|2%|\n||11月~2月|9%|",
        "|割引名|割引率(その他期)|割引率(冬期)|\n|ひだまり割|2%|9%|",
        "<table><tr><td>割引名</td><td>期間</td><td>割引率</td></tr>"
        '<tr><td rowspan="2">ひだまり割</td><td>その他期</td><td>2%</td></tr>'
        "<tr><td>冬期</td><td>9%</td></tr></table>",
    ],
    ids=["repeated-name", "empty-cell", "ditto", "months", "a-column-each", "rowspan"],
)
def test_a_rate_for_each_season(table):
    tariff = read_whole(ASKED + table)
    assert [each.name for each in tariff.discounts] == ["ひだまり割"]
    assert by_season(tariff, "ひだまり割") == [54, 243]
    assert bill(tariff, day=WINTER).total == 2700


def test_a_season_column_confines_only_its_own_row():
    tariff = read_whole(ASKED + "|割引名|期間|割引率|\n|ひだまり割|冬期|9%|\n|こもれび割|通年|1%|")
    assert [by_season(tariff, name) for name in BOTH] == [[0, 243], [27, 27]]


@pytest.mark.parametrize("when", ["冬期に限り", "11月から2月までの検針分について、"])
def test_a_season_in_a_sentence(when):
    tariff = read_whole(f"2. 割引\nお申し込みにより、{when}料金の5%を暖房割として差し引きます。")
    assert by_season(tariff, "暖房割") == [0, 135]


@pytest.mark.parametrize(("part", "total"), [("基本料金", 2630), ("従量料金", 2500), ("料金", 2430)])
def test_a_discount_of_a_part(part, total):
    tariff = with_table(f"1. 割引\n対象の方は、{part}の10%を長期割として差し引きます。")
    assert (bill(tariff).total, bill(tariff, discount="長期割").total) == (2700, total)


@pytest.mark.parametrize("who", ["対象のお客さま", "対象の方"])
def test_who_is_eligible_is_nothing_to_review(who):
    assert to_review(with_table(f"1. 割引\n{who}は、料金の10%を長期割として差し引きます。")) == []


@pytest.mark.parametrize(
    "table",
    [
        "|割引名|割引率|上限額(税込・月額)|\n|ひだまり割|5%|1,500円|",
        "|割引名|割引率|1か月の割引限度額(消費税等相当額を含む)|\n|ひだまり割|5%|1,500円|",
        "|割引名|割引率(%)|割引上限(円/月)|\n|ひだまり割|5|1,500|",
        "|割引名|割引率(上限1,500円)|\n|ひだまり割|5%|",
    ],
    ids=["tax-side", "tax-in-words", "units", "figure"],
)
def test_a_cap_in_a_header(table):
    tariff = read_whole(ASKED + table)
    # 5% of 37,100 is 1,855.
    assert [bill(tariff, usage, discount="ひだまり割").discount for usage in (10, 200)] == [135, 1500]


def test_a_cap_for_each_season():
    tariff = read_whole(
        ASKED + "|割引名|期間|割引率|上限額|\n|ひだまり割|その他期|2%|500円|\n||冬期|9%|3,000円|"
    )
    assert by_season(tariff, "ひだまり割", 200) == [500, 3000]  # of 742 and 3,339


@pytest.mark.parametrize(
    "clause",
    [
        "2. 割引\nすべてのお客さまに、まごころ割引として料金の6%を割り引きます。",
        "2. 割引\nまごころ割引として料金の6%を割り引きます。この割引は、お申し込みがなくても適用します。",
        "2. 料金\n料金は、基本料金と従量料金の合計から、"
        "その6%(以下「まごころ割引額」といいます。)を差し引いた額とします。",
    ],
    ids=["everyone", "unasked", "part-of-the-charge"],
)
def test_an_automatic_discount_is_given_unasked_and_only_once(clause):
    tariff = read_whole(clause)
    assert [bill(tariff, discount=names).total for names in (None, "まごころ")] == [2538, 2538]


@pytest.mark.parametrize(
    ("words", "discount"),
    [
        # 3.5% of 2,700 is 94.5, and 6.5% is 175.5.
        ("複数の割引を併用する場合は、それぞれの割引額を合計します。", 94 + 175),
        ("複数の割引を併用する場合は、割引率を合計して適用します。", 270),
        ("複数の割引に該当する場合は、割引額が最も大きいものだけを適用します。", 175),
        ("複数の割引を併用する場合、割引額の合計は1か月につき200円を上限とします。", 200),
        ("複数の割引を併用する場合は、割引率を合計し、その上限は8%とします。", 216),
    ],
    ids=["amounts", "rates", "largest", "joint-cap", "rate-cap"],
)
def test_several_together(words, discount):
    tariff = read_whole(f"{ASKED}{TWO}\n割引額の1円未満は切り捨てます。{words}")
    assert bill(tariff, discount=BOTH).discount == discount
    assert bill(tariff, discount="ひだまり割").discount == 94


def test_discounts_that_exclude_each_other():
    tariff = read_whole(f"{ASKED}{TWO}\nこれらの割引は、併用できません。")
    assert bill(tariff, discount="こもれび割").discount == 175
    with pytest.raises(InputError, match="ひだまり割"):
        bill(tariff, discount=BOTH)


def test_an_automatic_discount_goes_with_one_that_is_asked_for():
    tariff = read_whole(
        "2. 割引\n(1) すべてのお客さまに、まごころ割引として料金の6%を割り引きます。\n"
        "(2) お申し込みにより、でんき割として1か月につき110円を差し引きます。"
    )
    assert [bill(tariff, discount=names).total for names in (None, "でんき割")] == [2538, 2428]
