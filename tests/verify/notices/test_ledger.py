"""The cell ledger, on notices as people write them. January's rates are 191.49, 160.29 and 140.39."""

import openpyxl
import pytest
from PIL import Image

import yakkan
from tests.samples import write
from tests.verify.notices.fictional import write_inputs

# 71,330 × 0.95 + 80,450 × 0.05 = 71,786 → 71,790; 0.081 × 117 × 1.1 = 10.4247; 1,210 + 180.52 × 30 = 6,625
LETTER = """||||2024年1月9日
令和6年2月検針分のガス料金について
単位料金を、1月検針分に比べ1㎥あたり20.23円引き上げます。お問い合わせは0120-555-010へ。

No.|料金表|使用量|基本料金|2月|1月|増減
1|A|0～20㎥|770|211.72|191.49|+20.23
2|B|21～80㎥|1,210|180.52|160.29|+20.23
3|C|81㎥以上|2,900|160.62|140.39|+20.23

原料価格
|2023年9月～11月|2023年8月～10月
平均原料価格|71,790|48,910
LNG|71,330|48,270

標準家庭（30㎥）の料金は6,625円（前月比＋607円）です。
調整額＝0.081円×11,700円÷100円×1.1＝10.42円
※金額は消費税10%を含みます。"""
RATES = "2024年1月分\n料金表|単位料金{}\nA|191.49{}\nB|160.29{}\nC|140.39{}"


@pytest.fixture
def check(tmp_path):
    source, _, prices = write_inputs(tmp_path)

    def check(text, plan="標準", **options):
        notice = write(tmp_path / "notice.tsv", text.replace("|", "\t")) if isinstance(text, str) else text
        return yakkan.rates(source, prices, against=notice, plan=plan, **options)

    return check


def findings(summary):
    return [(each.cell, each.quantity, each.cause) for each in summary.comparisons if each.status != "match"]


def test_a_whole_letter(check):
    summary = check(LETTER)
    # 12 prices and 5 limits; 4 fuel prices and their 2 spans; 8 figures in sentences
    assert (summary.matched, findings(summary)) == (12 + 5 + 4 + 2 + 8, [])


@pytest.mark.parametrize(
    ("right", "wrong", "cell", "quantity"),
    [
        ("20.23円引き上げ", "20.23円引き下げ", "A3", "unit_rate"),
        ("21～80", "21～90", "C7", "up_to"),
        ("81㎥以上", "80㎥以上", "C8", "over"),
        ("|21～80㎥|", "||", None, "up_to"),
        ("1,210", "1,120", "D7", "basic_charge"),
        ("1,210", "", "D7", "basic_charge"),
        ("160.62", "#REF!", "E8", "unit_rate"),
        ("2023年9月～11月", "2022年9月～11月", "B11", "window"),
        ("71,330", "71,303", "B13", "lng"),
        ("48,910", "", "C12", "average_price"),
        ("6,625", "6,018", "A15", "bill"),
        ("607", "670", "A15", "bill"),
        ("0.081", "0.018", "A16", "unknown"),
        ("10.42", "10.43", "A16", "adjustment"),
        ("10%", "8%", "A17", "tax_rate"),
    ],
)
def test_one_slip_in_the_letter(check, right, wrong, cell, quantity):
    assert (cell, quantity) in [each[:2] for each in findings(check(LETTER.replace(right, wrong)))]


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("2024年1月\n料金表|単位料金\nA|191.49(174.08)\nB|160.29(145.72)\nC|140.39(127.63)\n※( )内は税抜", 6),
        ("R6.2\n|A|B|C\n単位料金(前月比)|211.72(20.23)|180.52(20.23)|160.62(20.23)", 6),
        (
            "【1月】|||【2月】\n料金表|単価||料金表|単価\nA|191.49||A|211.72\nB|160.29||B|180.52\nC|140.39||C|160.62",
            6,
        ),
        ("年|月|料金表|金額\n2024|1|A|191.49\n||B|160.29\n||C|140.39", 3),
        ("適用月|2024年1月\n調整額|▲9.81|円/㎥\n\n区分|単価\nA|191.49\nB|160.29\nC|140.39", 4),
        ("2023年度\n月|A|B|C|前月比\n1月|191.49|160.29|140.39|－\n2月|211.72|180.52|160.62|20.23", 7),
        (
            "2024年1月\n料金表|基準単価|調整単価|差額\nA|201.30|191.49|-9.81\nB|170.10|160.29|-9.81\nC|150.20|140.39|-9.81",
            9,
        ),
        ("2024年1月\n■料金表A\n単価|191.49\n■料金表B\n単価|160.29\n■料金表C\n単価|140.39", 3),
        (
            "月|平均原料価格|A|B|C\n基準単位料金|60,000|201.30|170.10|150.20\nR6.1|48,910|191.49|160.29|140.39",
            8,
        ),
        ("検針月|調整額|平均原料価格\n2024年1月|-9.81|\n2024年2月||71790", 2),
    ],
)
def test_other_ways_to_lay_it_out(check, text, count):
    summary = check(text)
    assert (summary.matched, findings(summary)) == (count, [])


@pytest.mark.parametrize(
    "text",
    [
        "2024年1月\n料金表|単価\n【標準】\nA|191.49\nB|160.29\nC|140.39\n\n【暖房プラン】\nA|181.59\nB|120.49",
        "2024年1月\n|標準|暖房契約\nA|191.49|181.59\nB|160.29|120.49\nC|140.39|－",
        "2024年1月\n区分|単価\n標準 A|191.49\n標準 B|160.29\n標準 C|140.39\n暖房 A|181.59\n暖房 B|120.49",
    ],
)
def test_plans(check, text):
    summary = check(text, plan=None)
    assert ([each.plan for each in summary.comparisons].count("暖房"), findings(summary)) == (2, [])


def test_a_table_that_is_left_out(check):
    (found,) = [
        each for each in check("2024年1月\n料金表|単価\nA|191.49\nC|140.39").comparisons if each.cause
    ]
    assert (found.table, found.cause, str(found.expected)) == ("B", "missing", "160.29")


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("2024年1月\n料金表A\n|税込\n基本料金|770\n単位料金(1㎥)|", None),
        ("2024年1月\n料金表A\n|税込|税抜\n単位料金(1㎥)||174.08\n基本料金|770|700", "B4"),
        (RATES.format(*[""] * 4) + "\n\n平均原料価格||円/t\n調整額|-9.81|円/㎥", "B7"),
        (RATES.format(*[""] * 4) + "\n\nLNG|LPG|調整額\n48270||-9.81", "B8"),
    ],
)
def test_a_figure_that_is_headed_and_left_blank(check, text, cell):
    assert (cell, "missing") in [(each[0], each[2]) for each in findings(check(text))]


def test_an_amount_with_no_unit_in_a_line_of_text(check):
    assert findings(check(RATES.format(*[""] * 4) + "\n\n平均原料価格 48900")) == [
        ("A7", "average_price", "rate-rounding")
    ]


def test_commas_in_a_file_of_another_name(check, tmp_path):
    assert check(write(tmp_path / "notice.txt", RATES.format(*[""] * 4).replace("|", ","))).matched == 3


def test_a_picture_may_hold_figures(check, tmp_path):
    Image.new("1", (600, 300)).save(tmp_path / "table.png")
    book = openpyxl.Workbook()
    for row in RATES.format(*[""] * 4).split("\n"):
        book.active.append(row.split("|"))
    book.active.add_image(openpyxl.drawing.image.Image(tmp_path / "table.png"), "D2")
    book.save(tmp_path / "notice.xlsx")
    assert findings(check(tmp_path / "notice.xlsx")) == [(None, "unknown", "unreadable-cell")]
    assert findings(check(tmp_path / "notice.xlsx", pass_over="pictures")) == []


def test_the_other_tax_side_is_rounded_one_way_throughout(check):
    # 174.0818, 145.7182 and 127.6273 without tax
    assert findings(check(RATES.format("|税抜", "|174.08", "|145.71", "|127.62"))) == []
    assert findings(check(RATES.format("|税抜", "|174.09", "|145.71", "|127.62"))) == [
        ("C3", "unit_rate", "rate-rounding")
    ]


@pytest.mark.parametrize("name", ["お客さま数", "C"])
def test_an_unknown_column_fails_the_run_until_it_is_passed_over(check, name):
    text = RATES.format("|お客さま数", "|1200", "|5400", "|310")
    assert findings(check(text)) == [(f"C{row}", "unknown", "unknown-figure") for row in (3, 4, 5)]
    summary = check(text, pass_over=name)
    assert (summary.exit_status, summary.matched) == (0, 3)
    assert f"{name} (figures: 3)" in summary.assumptions[0]
    with pytest.raises(yakkan.InputError, match="`pass_over`"):
        check(text, pass_over="戸数")


def test_a_subsidy_that_the_notice_states_is_checked_once_it_is_given(check):
    text = "2024年1月\n国の支援で1㎥あたり10円を値引きしています。\n料金表|単価\nA|181.49\nB|150.29\nC|130.39"
    assert "the notice's own word" in check(text).assumptions[0]
    assert findings(check(text)) == []
    assert check(text, subsidy="national").differing == 4  # it was 15 yen


def test_the_month_in_a_sheets_name_and_what_is_hidden(check, tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "R6.1"
    for row in (["料金表", "単価", "試算"], ["A", 191.49, 1], ["B", 160.29, 2], ["C", 140.39, 3]):
        book.active.append(row)
    book.active.column_dimensions["C"].hidden = True
    book.save(tmp_path / "notice.xlsx")
    summary = check(tmp_path / "notice.xlsx")
    assert [(each.cell, each.month, each.status) for each in summary.comparisons] == [
        (f"R6.1!B{row}", "2024-01", "match") for row in (2, 3, 4)
    ]
    assert "4 in all" in summary.assumptions[0]


# The second block of 14stacked repeats October's rates under November.
@pytest.mark.parametrize(("status", "numbers"), [(0, "02 03 05 06 07 10 11 12"), (1, "13 14 15 16 18 20")])
def test_the_reference_notices(reference, status, numbers):
    folder = reference / "faults" / "sheets"
    tariff = yakkan.extract(folder / "tariff.md")
    for number in numbers.split():
        summary = yakkan.rates(tariff, folder / "prices.csv", against=next(folder.glob(f"{number}*.xlsx")))
        assert (number, summary.exit_status, summary.unchecked) == (number, status, 0)
