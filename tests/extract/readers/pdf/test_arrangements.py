"""Tables beside and inside one another, lists in a cell, and numbers that a page break cuts."""

import pytest

from extract.readers.document import Table
from extract.structure.grid import Grid
from tests.extract.readers.pdf.printing import RATES, Printer, texts, typeset
from tests.extract.readers.pdf.test_tables import GRID, RULES, table

WINTER = [["区分", "基本料金", "単位料金"], ["A", "812.90円", "191.20円"], ["B", "1,544.40円", "150.56円"]]
OTHER = [["区分", "基本料金", "単位料金"], ["A", "812.90円", "203.47円"], ["B", "1,390.40円", "171.39円"]]


def small(printer, left, top, rows, ruled=True, width=52):
    for r, row in enumerate(rows):
        for c, text in enumerate(row):
            printer.text(left + 3 + width * c, top + 20 * r + 13, text, 7)
    right, bottom = left + width * len(rows[0]), top + 20 * len(rows)
    for y in range(top, bottom + 1, 20) if ruled else ():
        printer.rule(left, y, right, y)
    for x in range(left, right + 1, width) if ruled else ():
        printer.rule(x, top, x, bottom)
    return printer


@pytest.mark.parametrize("ruled", [True, False])
@pytest.mark.parametrize("drops", [(0, 0), (0, 27), (27, 0), (0, 0, 0)])
def test_tables_side_by_side_keep_their_own_captions_and_notes(drops, ruled):
    printer, expected = Printer().text(40, 150, "別表"), ["別表"]
    for index, (drop, rows) in enumerate(zip(drops, (WINTER, OTHER, WINTER), strict=False)):
        left, top = 40 + 180 * index, 200 + drop
        caption, note = f"({index + 1}) 第{index + 1}地区", f"※{'甲乙丙'[index]}町に適用します。"
        small(printer.text(left, top - 6, caption, 7), left, top, rows, ruled).text(left, top + 72, note, 7)
        expected += [caption, rows, note]
    assert texts(printer.text(40, 320, "附則").read()) == [*expected, "附則"]


@pytest.mark.parametrize(
    ("captions", "order"),
    [
        (["(1) 甲", "(2) 乙", "(3) 丙", "(4) 丁"], [0, 1, 2, 3]),
        (["(1) 甲", "(3) 丙", "(2) 乙", "(4) 丁"], [0, 2, 1, 3]),
        (["冬期", "その他期", "割引後", "割引後"], [0, 2, 1, 3]),
    ],
)
def test_four_tables_are_read_across_unless_their_captions_run_down(captions, order):
    printer = Printer()
    for index, caption in enumerate(captions):
        left, top = 70 + 220 * (index % 2), 200 + 100 * (index // 2)
        small(printer.text(left, top - 6, caption), left, top, (WINTER, OTHER)[index % 2])
    assert texts(printer.read()) == [x for at in order for x in (captions[at], (WINTER, OTHER)[at % 2])]


@pytest.mark.parametrize("both", [True, False])
def test_tables_side_by_side_each_continue_under_themselves(both):
    printer = Printer().text(70, 694, "冬期").text(290, 694, "その他期")
    small(small(printer, 70, 700, WINTER[:2]), 290, 700, OTHER[:2]).page()
    small(printer, 70, 120, WINTER[2:])
    if both:
        small(printer, 290, 120, OTHER[2:])
    assert texts(printer.read()) == ["冬期", WINTER, "その他期", OTHER if both else OTHER[:2]]


def test_columns_that_repeat_under_one_set_of_labels_are_one_table():
    rows = [["区分", "税込", "税抜", "税込", "税抜"], ["A", "812.90", "739.00", "203.50", "185.00"]]
    rows.append(["B", "1,390.40", "1,264.00", "171.60", "156.00"])
    assert texts(typeset(table(rows, RULES["none"]))) == [rows]


def test_tables_in_the_cells_of_a_frame_follow_their_headers():
    inner = [table(rows, GRID, colWidths=64) for rows in (WINTER, OTHER)]
    padding = [(side, (0, 0), (-1, -1), 8) for side in ("TOPPADDING", "BOTTOMPADDING")]
    assert texts(typeset(table([["冬期", "その他期"], inner], GRID + padding))) == [
        "冬期",
        WINTER,
        "その他期",
        OTHER,
    ]


def test_a_table_in_one_cell_divides_that_cell():
    inner = table([["冬期", "191.20円"], ["その他期", "203.47円"]], GRID, colWidths=60)
    padding = [(side, (0, 0), (-1, -1), 8) for side in ("TOPPADDING", "BOTTOMPADDING")]
    assert texts(typeset(table([WINTER[0], ["A", "812.90円", inner]], GRID + padding))) == [
        [
            ["区分", "基本料金", "単位料金", "単位料金"],
            ["A", "812.90円", "冬期", "191.20円"],
            ["A", "812.90円", "その他期", "203.47円"],
        ]
    ]


def test_items_in_one_cell_each_get_a_row():
    items = "1. 基本料金\nア 使用量が18m3までの\n場合\nイ 使用量が18m3を\n超える場合"
    rows = [["種別", "区分", "金額"], ["家庭用", items, "\n\n812.90円\n\n1,390.40円"]]
    assert texts(typeset(table(rows, GRID, "LEFT", "TOP"))) == [
        [
            rows[0],
            ["家庭用", "1. 基本料金", ""],
            ["家庭用", "ア 使用量が18m3までの場合", "812.90円"],
            ["家庭用", "イ 使用量が18m3を超える場合", "1,390.40円"],
        ]
    ]


def test_seasons_in_one_cell_each_get_their_amount():
    rows = [
        ["区分", "基本料金", "季節", "単位料金"],
        ["A", "812.90円", "冬期\nその他期", "191.20円\n203.47円"],
    ]
    assert texts(typeset(table(rows, GRID))) == [
        [rows[0], ["A", "812.90円", "冬期", "191.20円"], ["A", "812.90円", "その他期", "203.47円"]]
    ]


def cells_of(block):
    assert isinstance(block, Table)
    return [[cell.text if cell else "" for cell in row] for row in Grid.of(block, "").rows]


@pytest.mark.parametrize("cut", range(1, 9))
def test_a_page_break_inside_a_number(cut):
    price = RATES[2][2]
    printer = (
        Printer().table(700, [*RATES[:2], ["B", "18m3超", price[:cut], "171.39円"]], closed=False).page()
    )
    [found] = printer.table(120, [["", "", price[cut:], ""]]).read()
    assert cells_of(found)[2:] == [["B", "18㎥超", price, "171.39円"]]


def test_a_second_price_at_the_head_of_a_page_is_not_the_rest_of_the_first():
    rows = [RATES[0], ["A", "18m3まで", "880", "220"], ["", "", "800", "200"]]
    [found] = texts(Printer().table(700, rows[:2]).page().table(120, rows[2:]).read())
    assert [row[2:] for row in found[1:]] == [["880", "220"], ["800", "200"]]
