import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reportlab.platypus import Spacer, Table

from tests.extract.readers.pdf.printing import FONT, PROSE, RATES, Printer, all_lines, grid, texts, typeset

GRID = [("GRID", (0, 0), (-1, -1), 0.5, "black")]
RULES = {
    "grid": GRID,
    "level": [("LINEABOVE", (0, 0), (-1, 0), 1, "black"), ("LINEBELOW", (0, -1), (-1, -1), 1, "black")],
    "none": [],
}
SEASONS = [
    ["季節", "料金表", "基本料金", "基本料金", "単位料金", "単位料金"],
    ["季節", "料金表", "税込", "税抜", "税込", "税抜"],
    ["その他期", "A", "812.90", "739.00", "203.50", "185.00"],
    ["その他期", "B", "1,390.40", "1,264.00", "171.60", "156.00"],
    ["冬期", "C", "812.90", "739.00", "203.50", "185.00"],
    ["冬期", "D", "1,544.40", "1,404.00", "162.80", "148.00"],
    ["冬期", "E", "2,424.40", "2,204.00", "151.80", "138.00"],
]
MERGES = [
    ((0, 0), (0, 1)),
    ((1, 0), (1, 1)),
    ((2, 0), (3, 0)),
    ((4, 0), (5, 0)),
    ((0, 2), (0, 3)),
    ((0, 4), (0, 6)),
]


def table(rows, style, align="CENTER", valign="MIDDLE", **options):
    every = (0, 0), (-1, -1)
    base = [("FONT", *every, FONT, 10), ("ALIGN", *every, align), ("VALIGN", *every, valign)]
    return Table(rows, style=base + style, **{"colWidths": 440 / len(rows[0]), **options})


def thin_rectangles(printer):
    return lambda x1, y1, x2, y2: printer.fill(x1 - 0.25, y1 - 0.25, x2 + 0.25, y2 + 0.25)


def double(printer):
    return lambda x1, y1, x2, y2: [printer.rule(x1 + d, y1 + d, x2 + d, y2 + d) for d in (-1, 1)]


def dashes(printer):
    def draw(x1, y1, x2, y2):
        for x in range(x1, x2 + 1, 4):
            for y in range(y1, y2 + 1, 4):
                printer.rule(x, y, x + 2 * (x2 > x1), y + 2 * (y2 > y1))

    return draw


@pytest.mark.parametrize("pen", [lambda printer: printer.rule, thin_rectangles, double, dashes])
@pytest.mark.parametrize("sides", [True, False])
def test_rules_however_drawn_and_shading_that_is_no_rule(pen, sides):
    printer = Printer().fill(70, 200, 470, 220, 0.8).fill(174, 223, 230, 237, 0.9).text(70, 190, "別表")
    blocks = printer.table(200, RATES, pen(printer), sides).text(70, 280, "以上").read()
    assert texts(blocks) == ["別表", RATES, "以上"]
    assert blocks[1].exact_spans


def test_a_table_of_one_row():
    assert texts(Printer().table(200, [["1か月につき", "812.90円"]]).read()) == [
        [["1か月につき", "812.90円"]]
    ]


def test_a_frame_around_paragraphs_is_not_a_table_but_a_table_inside_it_is():
    printer = Printer().text(70, 190, "お知らせ").table(200, RATES)
    printer.canvas.rect(50, printer.height - 300, 480, 140)
    assert texts(printer.read()) == ["お知らせ", RATES]


def test_spans_are_rebuilt_from_the_rules():
    (found,) = typeset(table(SEASONS, GRID + [("SPAN", *merge) for merge in MERGES]))
    assert grid(found) == SEASONS
    assert len(found.cells) == 42 - 7


@pytest.mark.parametrize("rules", ["level", "none"])
@pytest.mark.parametrize(("align", "valign"), [("CENTER", "MIDDLE"), ("LEFT", "MIDDLE"), ("RIGHT", "BOTTOM")])
def test_without_rules_headers_span_columns_and_labels_span_rows(rules, align, valign):
    style = RULES[rules] + [("SPAN", *merge) for merge in MERGES]
    caption, found, after = typeset("料金表(税込)", table(SEASONS, style, align, valign), "(2) 調整単位料金")
    assert (caption.text, after.text) == ("料金表(税込)", "(2) 調整単位料金")
    assert not found.exact_spans
    assert grid(found)[2:] == SEASONS[2:]
    heads = ["".join(dict.fromkeys(column)) for column in zip(*grid(found)[:2], strict=True)]
    assert heads == ["季節", "料金表", "基本料金税込", "基本料金税抜", "単位料金税込", "単位料金税抜"]


@pytest.mark.parametrize("valign", ["TOP", "MIDDLE", "BOTTOM"])
@pytest.mark.parametrize("rules", RULES)
def test_cells_of_two_lines(rules, valign):
    rows = [
        ["料金表", "使用量", "基本料金\n(円/月)", "単位料金"],
        ["A", "0m3から\n18m3まで", "812.90", "203.47"],
        ["B", "18m3を超え\n90m3まで", "1,390.40", "171.39"],
        ["C", "90m3を\n超える場合", "2,424.40", "159.90"],
    ]
    assert texts(typeset(table(rows, RULES[rules], valign=valign))) == [
        [[x.replace("\n", "") for x in row] for row in rows]
    ]


def test_an_unruled_list_of_terms_keeps_a_row_for_each_formula():
    rows = [
        ["項目", "内容"],
        ["基準価格", "56,710円"],
        ["平均価格", "輸入価格に係数を乗じた額の合計とします"],
        ["上限価格", "90,730円"],
        ["変動額", "二つの価格の差の端数を切り捨てた額です"],
    ]
    [found] = typeset(table(rows, [], "LEFT"))
    assert grid(found) == rows


def test_upright_rules_with_no_rule_between_rows():
    every = (0, 0), (-1, -1)
    style = [
        ("BOX", *every, 1, "black"),
        ("LINEAFTER", *every, 1, "black"),
        ("LINEBELOW", (0, 0), (-1, 0), 1, "black"),
    ]
    assert texts(typeset(table(RATES, style))) == [RATES]


def test_two_unruled_tables_keep_their_captions():
    blocks = typeset("冬期", table(RATES, [], "LEFT"), "その他期", table(RATES, [], "LEFT"))
    assert texts(blocks) == ["冬期", RATES, "その他期", RATES]


def test_numbered_items_with_a_tab_are_not_a_table():
    printer = Printer()
    for number in range(1, 5):
        printer.text(70, 200 + 16 * number, f"({number})").text(
            110, 200 + 16 * number, f"割引の上限は{number}00円"
        )
    assert texts(printer.read()) == [f"({number})\t割引の上限は{number}00円" for number in range(1, 5)]


def test_lines_in_a_cell_wrap_but_two_amounts_do_not():
    rows = [["十八立方メートルを超\nえる場合", "1,390.40\n1,264.00"]]
    (found,) = typeset(table(rows, GRID, "LEFT", colWidths=[112, 52]))
    assert [line.wrapped for line in all_lines([found])] == [False, True, False, False]


@pytest.mark.parametrize("rules", RULES)
@pytest.mark.parametrize("repeat", [0, 1])
def test_a_table_continues_over_pages(rules, repeat):
    rows = RATES[:1] + [[f"第{n}地区", "全量", f"{1000 + n:,}.00円", f"{100 + n}.25円"] for n in range(45)]
    blocks = typeset(Spacer(0, 600), table(rows, RULES[rules], repeatRows=repeat))
    assert texts(blocks) == [rows]
    assert all_lines(blocks)[-1].page == 3


def test_the_last_row_of_a_page_needs_no_closing_rule():
    assert texts(Printer().table(730, RATES[:2], closed=False).page().table(70, RATES[2:]).read()) == [RATES]


def test_a_row_split_by_a_page_break_is_one_row():
    printer = Printer().table(730, [RATES[0], ["A", "18m3", *RATES[1][2:]]], closed=False).page()
    assert texts(printer.table(70, [["", "まで", "", ""], RATES[2]]).read()) == [RATES]


def test_a_table_with_another_header_on_the_next_page_is_another_table():
    other = [["割引", "対象", "割引率", "上限額"], ["乾燥割", "乾燥機", "3%", "2,000円"]]
    assert texts(Printer().table(700, RATES).page().table(70, other).read()) == [RATES, other]


CELLS = st.sampled_from(
    ["", "A", "冬期", "812.90", "1,390円", "18m3を超え", "90m3まで", "(税込)", "(1)", PROSE[:9]]
)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.lists(
        st.tuples(st.integers(0, 3), st.integers(0, 9), st.booleans(), CELLS), unique_by=lambda x: x[:2]
    ),
    st.lists(
        st.tuples(st.integers(0, 4), st.integers(0, 10), st.integers(1, 10), st.booleans()), max_size=12
    ),
)
def test_no_text_is_lost_or_doubled_whatever_the_layout(cells, rules):
    printer = Printer()
    for column, row, lowered, text in cells:
        printer.text(75 + 110 * column, 212 + 24 * row + 7 * lowered, text)
    for column, row, length, level in rules:
        x, y = 70 + 110 * column, 200 + 24 * row
        printer.rule(x, y, x + 110 * length * level, y + 24 * length * (not level))
    found = "".join(line.text for line in all_lines(printer.page().read()))
    assert sorted("".join(found.split())) == sorted("".join(cell[3] for cell in cells))


def test_a_label_on_its_side_reads_in_order():
    printer = Printer().table(200, [["", "812.90円"]])
    printer.canvas.translate(120, printer.height - 219)
    printer.canvas.rotate(90)
    assert texts(printer.text(0, printer.height, "冬期", 9).read()) == [[["冬期", "812.90円"]]]
