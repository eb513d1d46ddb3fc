"""Business, wheeling and LP tables. Every total is worked out by hand beside it."""

import pytest

import yakkan
from tests.documents import read
from tests.extract.cases import bill

SUM = "料金は、基本料金と従量料金の合計とし、1円未満の端数は切り捨てます。"
BY_TIME = """|定額基本料金|1か月につき|11,000円|
|流量基本料金単価|1㎥につき|550.55円|
|昼間基本料金単価|1㎥につき|6.66円|
|夜間基本料金単価|1㎥につき|2.22円|
|基準単位料金|1㎥につき|90.19円|"""
DAY = "昼間基本料金は、契約昼間使用量に昼間基本料金単価を乗じた額"
NIGHT = "夜間基本料金=夜間基本料金単価×契約夜間使用量"
HOURS = {"contract_flow": 3, "quantity": {"契約昼間使用量": 101, "契約夜間使用量": 53}}
BLOCKS = (
    "基本料金 1か月につき 1,800円\n|使用量|従量単価|\n|0~5.0㎥|700円|\n|5.1~20.0㎥|600円|\n|20.1㎥~|500円|"
)
IN_BLOCKS = "従量料金は、使用量を区分ごとに分け、それぞれの単価を乗じた額を合算します。"
ONE_RATE = "基本料金 1か月につき 880円\n基準単位料金 1㎥につき 132円"
TWO_TABLES = "|料金表|{}|基本料金|基準単位料金|\n|A|6,000㎥まで|1,100円|130円|\n|B|6,000㎥超|2,200円|120円|"


def tariff(table, *rules, title="業務用契約"):
    body = "\n".join(f"({n}) {rule}" for n, rule in enumerate(rules or [SUM], 1))
    cover = f"{title}\n2023年4月1日実施\nためし野ガス株式会社\n"
    return read(f"{cover}第1条(料金)\n{body}\n別表 料金表(税込)\n{table}\n").tariff


def total(read_tariff, usage=10, **flags):
    assert read_tariff.provenance.unread == []
    return bill(read_tariff, usage, **flags).total


def kinds(read_tariff):
    return {item.kind or item.reason for item in read_tariff.provenance.unread}


@pytest.mark.parametrize(
    ("rules", "yen"),
    [
        # 11,000 + 1,651.65 + 672.66 + 117.66 + 901.90
        ((SUM, f"{DAY}とします。", NIGHT), 14343),
        # 11,000 + 1,651.65 + 672 + 117 + 901.90
        ((SUM, f"{DAY}(1円未満切り捨て)とします。", f"{NIGHT}(1円未満切り捨て)"), 14342),
        ((f"{DAY}とします。", f"{NIGHT}\nこれらに従量料金を加え、円未満を切り捨てます。"), 14343),
        (  # 12,651 + 790 + 901, from a list
            (
                "基本料金(甲) 定額基本料金に流量基本料金を加えた額(1円未満切捨て)",
                "基本料金(乙) 昼間基本料金と夜間基本料金との合計(1円未満切捨て)",
                "従量料金 単位料金に使用量を乗じた額(1円未満切捨て)",
                f"{DAY}とします。",
                NIGHT,
            ),
            14342,
        ),
        (  # the same, from one sentence
            (
                "基本料金(甲)は、定額基本料金と流量基本料金の合計とします。",
                "基本料金(乙)=昼間基本料金単価×契約昼間使用量+夜間基本料金単価×契約夜間使用量",
                "基本料金(甲)、基本料金(乙)および従量料金に1円未満の端数があるときは、それぞれ切り捨てます。",
            ),
            14342,
        ),
        (  # 12,651 + 790 + 901
            (
                "料金は、基本料金(甲)、基本料金(乙)および従量料金の合計とします。",
                "基本料金(甲)は、定額基本料金と流量基本料金の合計とし、1円未満を切り捨てます。",
                "基本料金(乙)=昼間基本料金単価×契約昼間使用量+夜間基本料金単価×契約夜間使用量(1円未満切り捨て)",
                "従量料金は、単位料金に使用量を乗じ、1円未満を切り捨てます。",
            ),
            14342,
        ),
    ],
)
def test_charges_on_contract_quantities_with_their_roundings(rules, yen):
    assert total(tariff(BY_TIME, *rules), **HOURS) == yen


@pytest.mark.parametrize(
    "rules",
    [
        (SUM,),  # nothing says what they are multiplied by
        (SUM, f"{DAY}の2分の1とします。", NIGHT),
        (SUM, f"{DAY}とします。", NIGHT, "夜間基本料金は、12月から3月までに限り申し受けます。"),
    ],
)
def test_a_named_charge_that_is_not_understood_gives_no_total(rules):
    with pytest.raises(yakkan.YakkanError, match="Could not"):
        bill(tariff(BY_TIME, *rules), **HOURS)


def test_unit_rates_by_time_of_day_are_no_plans():
    assert "day-night" in kinds(tariff("|基本料金|11,000円|\n|昼間単位料金|96円|\n|夜間単位料金|72円|"))


@pytest.mark.parametrize(
    "table",
    [
        "基本料金 1,000円\n基準単位料金\n|倍率\\負荷率|70%以上|70%未満|\n"
        "|500倍以上|90円|95円|\n|500倍未満|95円|99円|",
        "||負荷率|負荷率|\n|倍率|70%以上|70%未満|\n|500以上|料金表1|料金表2|\n|500未満|料金表2|料金表3|\n料金\n"
        "|区分|料金表1|料金表2|料金表3|\n|基本料金|1,000円|1,000円|1,000円|\n|基準単位料金|90円|95円|99円|",
        "|倍率|負荷率|基本料金|基準単位料金|\n|500倍以上|70%以上|1,000円|90円|\n|500倍以上|70%未満|1,000円|95円|\n"
        "|500倍未満|70%以上|1,000円|95円|\n|500倍未満|70%未満|1,000円|99円|",
    ],
)
def test_a_table_chosen_by_two_quantities(table):
    found = tariff(table)
    corners = [(500, 70), (500, 69), (499, 70), (499, 69)]
    assert [total(found, quantity={"倍率": a, "負荷率": b}) for a, b in corners] == [1900, 1950, 1950, 1990]


@pytest.mark.parametrize(
    ("header", "rule"),
    [("前月使用量×12", SUM), ("年換算使用量", "「年換算使用量」とは、前月使用量を12倍した量をいいます。")],
)
def test_a_quantity_is_derived_from_another(header, rule):
    found = tariff(TWO_TABLES.format(header), SUM, rule)
    assert [total(found, quantity={"前月使用量": each}) for each in (500, 501)] == [2400, 3400]


def test_yearly_limits_are_not_taken_for_the_months():
    assert kinds(tariff(TWO_TABLES.format("適用区分"), SUM, "料金表は、契約年間使用量に応じて適用します。"))


def test_a_condition_of_a_plan_is_no_limit():
    table = "|種別|契約年間使用量|基本料金|基準単位料金|\n"
    table += "|第1種|30,000㎥以上|5,000円|80円|\n|第2種|9,000㎥以上|2,000円|85円|"
    assert total(tariff(table), plan="第2種") == 2850


def test_a_basic_charge_by_meter_size_beside_bands_of_usage():
    sizes = "1 基本料金\n|メーターの能力|基本料金|\n|6㎥/h以下|1,320円|\n|6㎥/hを超えるもの|4,400円|\n"
    bands = "2 単位料金\n|料金表|使用量|基準単位料金|\n|A|100㎥まで|150円|\n|B|100㎥を超える場合|140円|"
    assert total(tariff(sizes + bands), 101, quantity={"メーターの能力": 10}) == 4400 + 14140


def test_no_basic_charge():
    assert total(tariff("基準単位料金 1㎥につき 132円", "基本料金は申し受けません。")) == 1320
    assert "missing" in kinds(tariff("基準単位料金 1㎥につき 132円"))


def test_deemed_usage():
    rule = "使用量は、契約容量に1日の点灯時間およびその月の日数を乗じた量とし、1㎥未満は切り捨てます。"
    given = {"契約容量": "0.13", "点灯時間": 12}  # 46.8 m³ in June
    assert total(tariff(ONE_RATE, SUM, rule), None, quantity=given) == 880 + 46 * 132


def test_a_minimum_charge():
    found = tariff(ONE_RATE, SUM, "料金が5,500円に満たないときは、最低料金として5,500円を申し受けます。")
    assert [total(found, usage) for usage in (10, 40)] == [5500, 6160]


@pytest.mark.parametrize(
    ("rule", "yen"),
    [
        (IN_BLOCKS, 1800 + 3500 + 3000),
        ("従量料金は、各区分に該当する使用量に、その区分の単価を乗じて合計します。", 1800 + 3500 + 3000),
        ("従量料金は、使用量が該当する区分の単価を、すべての使用量に乗じて算定します。", 1800 + 6000),
    ],
)
def test_the_words_tell_blocks_from_bands(rule, yen):
    assert total(tariff(BLOCKS, SUM, rule, title="LPガス料金表")) == yen


def test_an_lp_table_that_does_not_say_is_in_doubt_and_a_city_gas_one_is_not():
    table = TWO_TABLES.format("使用量")
    assert kinds(tariff(BLOCKS)) == kinds(tariff(table, title="LPガス料金表")) == {"marginal-or-whole"}
    assert total(tariff(table)) == 2400


def test_a_fee_is_held_only_if_everyone_pays_it():
    parts = "料金は、基本料金、従量料金および設備料金の合計とします。"
    assert total(tariff(f"{ONE_RATE}\n設備料金 1か月につき 330円", parts)) == 2530
    assert kinds(tariff(ONE_RATE, parts, "警報器をお貸しする場合、設備料金は1か月につき330円とします。"))


@pytest.mark.parametrize(
    ("name", "verb", "yen"), [("低圧加算額", "加算し", 2208), ("低圧割引額", "差し引き", 2192)]
)
def test_wheeling_at_one_pressure(name, verb, yen):
    rule = f"低圧で払い出す場合は、低圧払出量1㎥につき2円の{name}を{verb}ます。"
    found = tariff(ONE_RATE, SUM, rule, title="託送供給約款")
    assert found.fixed_rates
    assert total(found, quantity={"低圧払出量": 4}) == yen


@pytest.mark.parametrize(
    ("charge", "quantity"), [("冬期基本料金", "冬期予定量"), ("調整力基本料金", "ボイラー入力")]
)
@pytest.mark.parametrize("form", ["{0}={0}単価×{1}", "{0}は、{1}に別表の{0}単価を乗じた額とします。"])
def test_a_charge_and_a_quantity_that_the_document_names(charge, quantity, form):
    found = tariff(f"{ONE_RATE}\n{charge}単価 2円", SUM, form.format(charge, quantity))
    assert total(found, quantity={quantity: 100}) == 880 + 200 + 1320


def test_a_defined_name_heads_limits_unless_it_is_the_months_usage():
    derived = tariff(
        TWO_TABLES.format("判定使用量"), SUM, "「判定使用量」とは、前月使用量を12倍した量をいいます。"
    )
    assert total(derived, quantity={"前月使用量": 501}) == 3400
    rules = ("「充填量」とは、契約で定める車両に充填した量をいいます。", "従量料金=従量料金単価×充填量")
    assert total(tariff(TWO_TABLES.format("充填量"), SUM, *rules)) == 2400


BY_CLASS = (
    "|種別|基本料金|基準単位料金|\n|第1種|5,000円|80円|\n|第2種|2,000円|85円|\n"
    "別表2 {}(税込)\n|種別|1か月につき|\n|第1種|9,000円|\n|第2種|4,000円|"
)


@pytest.mark.parametrize(
    ("name", "rule"),
    [
        ("最低月額料金", "料金が最低月額料金を下回る月は、最低月額料金をその月の料金とします。"),
        ("最低保証額", "料金は、前項の額と最低保証額のいずれか高い額とします。"),
        ("月間最低料金", "料金は、別表2の月間最低料金を下限とします。"),
    ],
)
def test_a_minimum_charge_for_each_class(name, rule):
    found = tariff(BY_CLASS.format(name), SUM, rule)
    assert [total(found, usage, plan="第2種") for usage in (10, 40)] == [4000, 5400]


@pytest.mark.parametrize(
    "rule",
    [
        "従量料金が最低料金に満たないときは、最低料金を申し受けます。",
        "料金は、前項の額と最低料金のいずれか低い額とします。",
    ],
)
def test_a_minimum_of_something_else_is_not_the_charges(rule):
    assert kinds(tariff(BY_CLASS.format("最低料金"), SUM, rule))


@pytest.mark.parametrize(
    "rule",
    [
        "各月の使用量は、契約容量に点灯時間を乗じ、これにその月の日数を乗じて得た量とみなす。"
        "この場合において、1㎥未満の端数があるときは、これを切り捨てる。",
        "管理者は、契約容量に点灯時間及びその月の日数を乗じて得た量(1㎥未満の端数は、切り捨てる。)を使用量として認定する。",
        "次の式で求めた量を使用量とみなします。1㎥未満は切り捨てます。\n使用量=契約容量×点灯時間×その月の日数",
        "使用量は、計量によらず、契約容量、点灯時間およびその月の日数の積(1㎥未満切り捨て)とします。",
        "使用量は、次の算式により算定し、1㎥未満の端数は切り捨てます。\n契約容量×1日の点灯時間×その月の日数",
    ],
)
def test_deemed_usage_under_a_heading_that_a_failed_meter_has_too(rule):
    found = tariff(ONE_RATE, f"{SUM}\n第2条(使用量の認定)\n{rule}")
    assert total(found, None, quantity={"契約容量": "0.13", "点灯時間": 12}) == 880 + 46 * 132


def test_a_surcharge_named_by_its_row_and_its_column():
    table = f"{ONE_RATE}\n別表2 圧力による加算(税込)\n|圧力|加算単価(1㎥につき)|\n|低圧|4円|"
    found = tariff(table, SUM, "低圧導管加算単価に低圧払出量を乗じた額を加算します。", title="託送供給約款")
    assert total(found, quantity={"低圧払出量": 5}) == 2220


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("基本料金　　基準単位料金", "{}　{}　{}　{}円　{}円"),
        ("基本料金　　基準単位料金", "{}　{}{}　{}　円　{}　円"),
        ("基本料金　(1か月につき)　基準単位料金　(1m3につき)", "{}　{}{}　{}円　{}円"),
    ],
)
def test_spaces_inside_the_cells_of_a_table_that_does_not_line_up(header, row):
    bands = [
        ("A", "", "20m3以下", 700, 200),
        ("B", "20m3超", "80m3以下", 1100, 180),
        ("C", "80m3超", "", 1900, 170),
    ]
    table = "\n".join([f"料金表　　使用量　　{header}", *(row.format(*each) for each in bands)])
    assert total(tariff(table), 30) == 1100 + 5400


SEASONS = "「冬期」とは12月から3月まで、「その他期」とは4月から11月までをいいます。"
FLOW = "流量基本料金は、流量基本料金単価に契約最大使用量を乗じた額とします。"


@pytest.mark.parametrize(
    "table",
    [
        "1 その他期\n|種別|基本料金|基準単位料金|\n|第1種|900円|80円|\n|第2種|500円|90円|\n"
        "2 冬期(第1種、第2種共通)\n基本料金 700円\n基準単位料金 120円",
        "区分　　単位　　第1種　　第2種\n基本料金　一月につき　九〇〇円　七〇〇円\n"
        "基準単位料金　冬期　一立方メートルにつき　一一〇円　一二〇円\n"
        "　その他期　一立方メートルにつき　八〇円　九〇円",
    ],
)
def test_a_price_for_several_classes_and_a_ragged_table(table):
    assert total(tariff(table, SUM, SEASONS), plan="第2種", day="2024-01-10") == 700 + 1200


def test_a_header_that_opens_with_an_empty_cell_between_bare_pipes():
    table = "種別｜基準単位料金｜　｜基本料金\n　｜冬期｜その他期｜(円/月)\n"
    table += "第1種｜110.00｜80.00｜900\n第2種｜120.00｜90.00｜700"
    assert total(tariff(table, SUM, SEASONS), plan="第2種") == 700 + 900


@pytest.mark.parametrize(
    "cells",
    [
        "1 適用\n|倍率\\負荷率|75%以上|65%以上75%未満|65%未満|\n|600倍以上|A|B|C|\n|600倍未満|B|C|-|",
        "(1) 料金表A 倍率が600倍以上で、かつ、負荷率が75%以上の場合\n"
        "(2) 料金表B 倍率が600倍以上で負荷率が75%未満の場合、または倍率が600倍未満で負荷率が75%以上の場合\n"
        "(3) 料金表C 倍率が600倍未満で、かつ、負荷率が75%未満の場合",
    ],
)
def test_a_table_that_fills_several_cells(cells):
    prices = (
        "別表2 料金(税込)\n|料金表|基本料金|基準単位料金|\n|A|900円|90円|\n|B|900円|95円|\n|C|900円|99円|"
    )
    found = tariff(f"{cells}\n{prices}")
    corners = [(600, 75), (600, 70), (500, 75), (500, 70)]
    assert [total(found, quantity={"倍率": a, "負荷率": b}) for a, b in corners] == [1800, 1850, 1850, 1890]


@pytest.mark.parametrize(
    ("rules", "yen"),
    [
        # 1,000.50 + 1,000.70 + 901.90
        ((f"{FLOW}この額に1円未満の端数があるときは、合計する前に切り捨てます。",), 2902),
        (("流量基本料金に1円未満の端数が生じたときは、合計する前に切り捨てます。",), 2902),
        (("流量基本料金と従量料金は、合計する前にそれぞれ円未満を切り捨てます。",), 2901),
        (("定額基本料金、流量基本料金および従量料金は、各々1円未満を切り捨てたうえで合計します。",), 2901),
        (
            (
                FLOW,
                "従量料金は、単位料金に使用量を乗じた額とします。",
                "(2)および(3)の額は、それぞれ1円未満を切り捨てます。",
            ),
            2901,
        ),
        (
            (
                FLOW,
                "従量料金は、単位料金に使用量を乗じた額とします。",
                "前二項の額の合計は、1円未満を切り捨てます。",
            ),
            2903,
        ),
    ],
)
def test_parts_that_are_rounded_before_they_are_added(rules, yen):
    table = "|定額基本料金|1,000.50円|\n|流量基本料金単価|500.35円|\n|基準単位料金|90.19円|"
    assert total(tariff(table, SUM, *rules), contract_flow=2) == yen


@pytest.mark.parametrize(
    "rule",
    ["融雪期間以外の期間は、ガスの供給を行わず、料金を徴収しない。", "ガスは、融雪期間に限り供給します。"],
)
def test_tables_are_for_the_months_of_supply(rule):
    season = (
        "「融雪期間」とは、11月の検針日の翌日から4月の検針日まで(12月検針分から4月検針分まで)をいいます。"
    )
    [plan] = tariff(ONE_RATE, SUM, season, rule).plans
    assert [each.months for each in plan.seasons] == [[12, 1, 2, 3, 4]]


@pytest.mark.parametrize(
    ("rule", "is_read"),
    [
        ("料金算定期間が2つの季節にまたがるときは、その期間の末日が属する季節の単位料金を適用します。", True),
        ("料金算定期間が冬期とその他期にまたがる場合でも、日数によるあん分は行いません。", True),
        ("料金算定期間が冬期とその他期にまたがる場合は、日数によりあん分します。", False),
        (
            "料金算定期間が2つの季節にまたがるときは、その期間の初日が属する季節の単位料金を適用します。",
            False,
        ),
    ],
)
def test_a_period_in_two_seasons(rule, is_read):
    table = "基本料金 880円\n基準単位料金 冬期 132円\n基準単位料金 その他期 120円"
    assert bool(kinds(tariff(table, SUM, SEASONS, rule))) != is_read


@pytest.mark.parametrize(
    "table",
    [
        "種別　　基本料金　　　　　基準単位料金(1m3につき)\n　　　　(1か月につき)　冬期　　　その他期\n"
        "第1種　900円　　　　　　110円　　　80円\n\n第2種　700円　　　　　　120円　　　90円",
        "種別　基本料金　　冬期単位料金　その他期単位料金\n　　　(1か月につき)(1m3につき)(1m3につき)\n"
        "第1種　900円　　　110円　　　　80円\n第2種　700円　　　120円　　　　90円",
        "│種別│基本料金│基準単位料金│\n│　│(1か月├──┬──┤\n│　│につき)│冬期│その他期│\n"
        "│第1種│900円│110円│80円│\n│第2種│700円│120円│90円│",
    ],
)
def test_headers_of_several_lines_in_plain_text(table):
    found = tariff(table, SUM, SEASONS)
    assert [total(found, plan="第2種", day=day) for day in ("2024-03-10", "2023-11-10")] == [1900, 1600]


def test_charges_and_quantities_listed_apart_are_paired_by_their_names():
    rule = "昼間基本料金と夜間基本料金は、それぞれの単価に契約昼間使用量と契約夜間使用量を乗じます。"
    assert total(tariff(BY_TIME, SUM, rule), **HOURS) == 14343


@pytest.mark.parametrize("rule", ["冬期の料金は変わりません。", "冬期の料金には、基本料金を含みません。"])
def test_a_denial_about_a_season_closes_none(rule):
    found = tariff(ONE_RATE, SUM, SEASONS, rule)
    assert [each.months for each in found.plans[0].seasons] == [None]
    assert kinds(found) or found.provenance.unreviewed


def test_a_quantity_is_found_without_its_particle():
    found = tariff(
        TWO_TABLES.format("年換算使用量"), SUM, "「年換算使用量」とは、前月の使用量の12倍をいいます。"
    )
    assert total(found, quantity={"前月使用量": 501}) == 3400


@pytest.mark.parametrize(
    "table",
    [
        "料金表 使用量 基本料金 基準単位料金\nA 0m3から 20m3まで 700円 200円\nB 20m3超 1,100円 180円",
        "料金表　使用量　基本料金　基準単位料金\n\nA　20m3まで　700円　200円\nB　20m3超　1,100円　180円",
        "料金表　使用量　基本料金　基準単位料金\nA　20m3まで　1か月につき　700円　1m3につき　200円\n"
        "B　20m3超　1か月につき　1,100円　1m3につき　180円",
        "│区分│使用量│基本│基準単位│\n│　│　│料金│料金│\n├─┼─┼─┼─┤\n│A│20m3│700円│200円│\n│　│まで│　│　│\n"
        "├─┼─┼─┼─┤\n│B│20m3超│1,100円│180円│",
    ],
)
def test_cells_that_plain_text_breaks_up(table):
    assert [total(tariff(table), usage) for usage in (20, 30)] == [700 + 4000, 1100 + 5400]


def test_the_peak_season_as_a_season_of_the_tables():
    table = "|基本料金|基準単位料金(最大需要期)|基準単位料金(その他期)|\n|700円|120円|90円|"
    found = tariff(table, SUM, "「最大需要期」とは、12月から3月までをいいます。")
    assert [total(found, day=day) for day in ("2024-03-10", "2024-04-10")] == [1900, 1600]
