"""Vertical writing, text on its side, and several pages on a sheet."""

from contextlib import contextmanager

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reportlab.lib.pagesizes import A4, landscape
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont

from extract.readers.pdf.page import lay_out
from extract.readers.pdf.sheet import Matrix, Run, Sheet
from tests.extract.readers.pdf.printing import PROSE, RATES, Printer, all_lines, paragraphs, read, texts

VERTICAL_FONT = "HeiseiMin-W3"
CLAUSE = "浴室乾燥機をお使いの場合は、毎月の料金から二百円を差し引きます。"


@contextmanager
def placed(printer, x, y, angle=0, scale=1):
    """Draw with the page's top left corner at (x, y), turned anticlockwise."""
    printer.canvas.saveState()
    printer.canvas.translate(x, printer.height - y)
    printer.canvas.rotate(angle)
    printer.canvas.scale(scale, scale)
    printer.canvas.translate(0, -printer.height)
    yield printer
    printer.canvas.restoreState()


def column(printer, x, top, words, pitch=10):
    """Down from `top`, centred on `x`. A word of two characters lies flat, and a longer one on its side."""
    for word in words:
        width = printer.canvas.stringWidth(word, printer.font, 10)
        if len(word) > 2:
            with placed(printer, x - 3.8, top, -90):
                printer.text(0, 0, word)
        else:
            printer.text(x - width / 2, top + 8.8, word)
        top += width if len(word) > 2 else pitch
    return printer


def columns(printer, text, x=500, top=70, length=70, pitch=10):
    for index, start in enumerate(range(0, len(text), length)):
        column(printer, x - 18 * index, top, text[start : start + length], pitch)
    return printer


@pytest.mark.parametrize("pitch", [10, 11.5, 13])
def test_columns_are_read_from_the_right_and_a_page_number_is_not_one_of_them(pitch):
    text = PROSE[:200] + "ます。"
    printer = columns(Printer(), text, length=int(700 / pitch), pitch=pitch).text(295, 815, "1")
    assert paragraphs(printer.read()) == [text]


def test_a_vertical_font():
    font = UnicodeCIDFont(VERTICAL_FONT, isVertical=True)
    font.name = font.fontName = "vertical"
    pdfmetrics.registerFont(font)
    printer = Printer().text(500, 100, CLAUSE, font="vertical").text(480, 100, "附則", font="vertical")
    first, second = printer.read()
    assert (first.text, second.text) == (CLAUSE, "附則")
    assert first.box == pytest.approx((495, 100, 505, 100 + 10 * len(CLAUSE)), abs=2)


def test_figures_in_a_column_however_they_are_set():
    printer = column(
        Printer(), 500, 100, [*"使用量が", "18", *"立方メートルまでは", "1,390.40", *"円とします。"]
    )
    column(printer, 480, 100, "単位料金は、1、203・47円です。")
    assert texts(printer.read()) == [
        "使用量が18立方メートルまでは1,390.40円とします。",
        "単位料金は、1,203.47円です。",
    ]


def sheet_of(*runs):
    return Sheet(1, 595, 842, Matrix(), list(runs))


def stack(text, x=400, top=100):
    return [Run(each, [x], [x + 10], top + 10 * at, top + 10 * at + 10) for at, each in enumerate(text)]


def test_vertical_forms_of_punctuation_are_the_usual_ones():
    page = lay_out(sheet_of(*stack("﹁冬期﹂︵税込︶は︑次のとおり︒")))
    assert [row.text for row in page.items] == ["「冬期」(税込)は、次のとおり。"]
    assert page.is_vertical and page.is_read


def test_a_price_that_lies_across_the_columns_leaves_the_page_unread_as_vertical():
    price = Run("812.90円", [*range(385, 420, 5)], [*range(390, 425, 5)], 200, 210)
    page = lay_out(sheet_of(*stack(CLAUSE), *stack(CLAUSE, 380), price))
    assert page.is_vertical and not page.is_read


def test_tiers_are_read_one_after_the_other():
    upper, lower = PROSE[:140] + "ます。", PROSE[3:150] + "ます。"
    printer = columns(columns(Printer(), upper, length=32), lower, top=450, length=32)
    assert paragraphs(printer.read()) == [upper, lower]


def test_a_ruled_vertical_table_has_its_header_on_the_right():
    rows = [["区分", "基本料金", "単位料金"], ["甲", "八一二円", "二〇三円"], ["乙", "九九〇円", "一七一円"]]
    printer = column(Printer(), 520, 100, "別表料金表")
    for r, row in enumerate(rows):
        for c, text in enumerate(row):
            column(printer, 485 - 30 * r, 103 + 46 * c, text)
    for step in range(4):
        printer.rule(500 - 30 * step, 100, 500 - 30 * step, 238).rule(
            410, 100 + 46 * step, 500, 100 + 46 * step
        )
    assert texts(printer.read()) == ["別表料金表", rows]


def test_a_vertical_clause_on_a_horizontal_page():
    printer = Printer().lines(100, [PROSE[:40] + "。", PROSE[:30] + "。"]).table(140, RATES)
    blocks = columns(printer, CLAUSE, 120, 215, 15).text(70, 500, "附則").read()
    assert texts(blocks)[2] == RATES
    assert paragraphs(blocks[3:]) == [CLAUSE, "附則"]
    assert blocks[3].box == pytest.approx((115, 215, 125, 365), abs=0.5)


def test_a_header_in_two_short_columns_reads_from_the_right():
    printer = Printer().table(200, [["A", ""], ["B", "812.90円"]])
    for x, word in ((230, "基本"), (218, "料金")):
        column(printer, x, 200, word)
    assert texts(printer.read()) == [[["A", "基本料金"], ["B", "812.90円"]]]


@pytest.mark.parametrize("ruled", [True, False])
@pytest.mark.parametrize(
    ("angle", "corner", "box"),
    [(90, (100, 780), (165.2, 470, 175.2, 505)), (-90, (400, 250), (324.8, 525, 334.8, 560))],
)
def test_a_table_on_its_side_below_upright_text(angle, corner, box, ruled):
    printer = Printer().lines(100, [PROSE[:40] + "。"] * 5)
    with placed(printer, *corner, angle):
        printer.text(70, 30, "別表(税込)").table(40, RATES, None if ruled else lambda *_: None)
    blocks = printer.text(70, 750, "附則").read()
    assert texts(blocks)[5:] == ["別表(税込)", RATES, "附則"]
    [price] = [line for line in all_lines(blocks) if line.text == "812.90円"]
    width = printer.canvas.stringWidth(price.text, printer.font, 10)
    left, top, right, bottom = box
    expected = (left, bottom - width, right, bottom) if angle > 0 else (left, top, right, top + width)
    assert price.box == pytest.approx(expected, abs=0.5)


def test_an_upright_heading_and_page_number_around_a_table_on_its_side():
    printer = Printer().text(70, 150, "この料金表は、消費税を含みます。").text(290, 810, "- 1 -")
    with placed(printer, 100, 780, 90):
        printer.table(40, RATES + RATES[1:] * 3)
    assert texts(printer.read()) == ["この料金表は、消費税を含みます。", RATES + RATES[1:] * 3]


def test_a_digit_struck_out_in_a_table_on_its_side_is_not_trusted():
    printer = Printer().lines(100, [PROSE[:40] + "。"] * 5)
    with placed(printer, 100, 780, 90):
        printer.table(40, RATES).rule(275, 70.2, 280.5, 70.2)
    sure = [line.text for line in all_lines(printer.read()) if not line.doubtful]
    assert "203.47円" in sure
    assert "812.90円" not in sure


def imposed(size, corners, scale, label):
    """Four pages, in which a paragraph and then a table run over a page break."""
    text = PROSE[:130] + "ます。"
    lines = [text[start : start + 45] for start in range(0, len(text), 45)]
    pages = [
        lambda page: page.lines(700, ["第1条 料金を定めます。", *lines[:2]]),
        lambda page: page.lines(100, lines[2:]).table(700, RATES[:2]),
        lambda page: page.table(100, [RATES[0], RATES[2]]),
        lambda page: page.text(70, 100, "附則"),
    ]
    printer = Printer(size)
    for index, draw in enumerate(pages):
        with placed(printer, *corners[index % len(corners)], scale=scale):
            draw(printer).text(290, 810, label.format(index + 1))
        if (index + 1) % len(corners) == 0:
            printer.page()
    return printer.read(), text


@pytest.mark.parametrize("label", ["{}", "- {} -"])
@pytest.mark.parametrize(
    ("size", "corners", "scale"),
    [
        (landscape(A4), [(0, 0), (421, 0)], 0.707),
        (landscape(A4), [(421, 0), (0, 0)], 0.707),
        (A4, [(0, 0), (297.6, 0), (0, 421), (297.6, 421)], 0.5),
        (A4, [(0, 0), (0, 421), (297.6, 0), (297.6, 421)], 0.5),
    ],
)
def test_several_pages_on_a_sheet(size, corners, scale, label):
    blocks, text = imposed(size, corners, scale, label)
    assert paragraphs(blocks[:-2]) == ["第1条 料金を定めます。", text]
    assert texts(blocks[-2:]) == [RATES, "附則"]
    x, y = corners[-1]
    assert blocks[-1].page == 4 // len(corners)
    assert blocks[-1].box[:2] == pytest.approx((x + 70 * scale, y + 91.2 * scale), abs=0.5)


def test_two_pages_with_no_numbers_and_a_table_that_runs_from_one_to_the_other():
    printer = Printer(landscape(A4))
    with placed(printer, 0, 0, scale=0.707):
        printer.lines(114, ["料金は次のとおりです。", "いずれも税込です。"]).table(700, RATES[:2])
    with placed(printer, 421, 0, scale=0.707):
        printer.table(100, RATES[2:]).text(70, 160, "附則")
    assert texts(printer.read())[2:] == [RATES, "附則"]


def test_a_replaced_glyph_stays_in_its_line_when_pages_are_imposed():
    printer = Printer(landscape(A4))
    printer.canvas.beginForm("page")
    printer.text(70, 200, "基本料").canvas.addLiteral("/Span <</ActualText <FEFF91D1>>> BDC")
    printer.text(100, 200, "全").canvas.addLiteral("EMC")
    printer.text(110, 200, "は八百円").canvas.endForm()
    with placed(printer, 421, 0, scale=0.707):
        printer.canvas.doForm("page")
    assert texts(printer.read()) == ["基本料金は八百円"]


def test_a_wide_table_with_a_gap_at_the_fold_is_not_two_pages():
    printer = Printer(landscape(A4)).lines(100, ["料金は次のとおりです。", "いずれも税込です。"])
    for index, row in enumerate(RATES):
        for x, text in zip((70, 250, 480, 650), row, strict=True):
            printer.text(x, 200 + 20 * index, text)
    assert texts(printer.read())[2:] == [RATES]


WORDS = st.sampled_from(["料", "金、", "A", "18", "812.90", "1,390円", "料金表", "使用量が多い場合。", "(1)"])


@settings(max_examples=120, derandomize=True, deadline=None)
@given(
    st.lists(
        st.tuples(st.integers(0, 3), st.integers(0, 5), st.sampled_from([0, 90, -90, 180, None]), WORDS),
        unique_by=lambda x: x[:2],
        min_size=1,
    ),
    st.lists(st.tuples(st.integers(0, 4), st.integers(0, 6), st.integers(1, 4), st.booleans()), max_size=12),
)
def test_no_text_is_lost_or_doubled_whichever_way_it_runs(words, rules):
    printer = Printer()
    for x, y, angle, word in words:
        if angle is None:
            column(printer, 110 + 120 * x, 115 + 110 * y, word)
        else:
            with placed(printer, 110 + 120 * x, 160 + 110 * y, angle):
                printer.text(-printer.canvas.stringWidth(word, printer.font, 10) / 2, 0, word)
    for x, y, length, level in rules:
        left, top = 50 + 120 * x, 108 + 110 * y
        printer.rule(left, top, left + 120 * length * level, top + 110 * length * (not level))
    found = "".join(line.text for line in all_lines(read(printer.pdf())[0]))
    assert sorted("".join(found.split())) == sorted("".join(word[3] for word in words))
