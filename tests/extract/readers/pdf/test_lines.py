import pickle

import pytest
from reportlab.lib.pagesizes import A4, landscape

from tests.extract.readers.pdf.printing import PROSE, RATES, Printer, paragraphs, texts, typeset


def test_lines_come_from_the_top_down_with_their_places():
    first, second = Printer().text(70, 230, "単位料金").text(100, 200, "基本料金は八百円").read()
    assert (first.text, second.text, first.page) == ("基本料金は八百円", "単位料金", 1)
    assert first.box == pytest.approx((100, 191.2, 180, 201.2), abs=0.2)
    assert first.box_of(5, 8) == pytest.approx((150, 191.2, 180, 201.2), abs=0.2)


def test_blocks_survive_pickling():
    blocks = Printer().text(70, 180, "別表").table(200, RATES).read()
    assert pickle.loads(pickle.dumps(blocks)) == blocks


@pytest.mark.parametrize("offset", [0, 0.3, 0.9])
def test_bold_by_overprinting_is_read_once_and_repeated_digits_stay(offset):
    printer = Printer().text(70, 200, "基本料金1,100.00円").text(70, 230, "別表")
    printer.text(70 + offset, 200, "基本料金").text(110 + offset, 200 + offset / 2, "1,100.00円")
    lines = printer.read()
    assert texts(lines) == ["基本料金1,100.00円", "別表"]
    assert not lines[0].doubtful


def test_a_price_printed_over_another_is_doubtful():
    (line,) = Printer().text(70, 200, "812.90円").text(70, 200, "934.10円").read()
    assert line.doubtful


def test_digits_in_another_font_stay_on_their_line():
    printer = (
        Printer().text(70, 200, "料金は").text(126.7, 200, "円です").text(100, 199, "8120", 12, "Helvetica")
    )
    assert texts(printer.read()) == ["料金は8120円です"]


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        ("使用量18m<super>3</super>まで", "使用量18m³まで"),
        ("812.90<super>1</super>円", "812.90¹円"),
        ("<super>2</super>812円", "²812円"),
        ("812<super>※1</super>", "812※¹"),
    ],
)
def test_a_raised_digit_is_a_superscript(markup, text):
    assert texts(typeset(markup)) == [text]


def test_ruby_is_dropped():
    printer = Printer().text(70, 200, "早収料金とします").text(70, 190.5, "そうしゅう", 4.5)
    assert texts(printer.read()) == ["早収料金とします"]


@pytest.mark.parametrize("spacing", [1, 3, 6])
def test_justification_makes_no_spaces(spacing):
    printer = Printer().text(70, 200, "基準単位料金は203.47円とします", charSpace=spacing)
    assert texts(printer.read()) == ["基準単位料金は203.47円とします"]


def test_a_gap_is_a_space_and_a_wide_gap_a_tab():
    (line,) = Printer().text(70, 200, "基本料金").text(115, 200, "毎月").text(300, 200, "八百円").read()
    assert line.text == "基本料金 毎月\t八百円"
    assert line.box_of(8, 11)[::2] == pytest.approx((300, 330))


def test_a_spread_label_is_one_word():
    assert texts(Printer().text(70, 200, "附").text(100, 200, "則").read()) == ["附則"]


def test_headers_drawn_letter_by_letter_stay_apart():
    printer = Printer()
    for index in range(3):
        for x, word in ((70, "第一種"), (125, "第二種")):
            printer.text(x + 10 * index, 200, word[index], size=7 if index == 1 else 10)
    [line] = texts(printer.read())
    assert line == "第一種\t第二種"


def test_paragraphs_join_over_lines_and_pages():
    written = [f"({n}) {PROSE[: 150 + 7 * n]}1,390.40円を申し受けます。" for n in range(1, 25)]
    blocks = typeset(*written)
    assert blocks[-1].page > 2
    assert paragraphs(blocks) == written


def test_a_long_number_pushed_to_the_next_line_still_wraps():
    lines = (
        Printer()
        .lines(200, [PROSE[:45], PROSE[45:90], PROSE[:37] + "合計額", "1,234,567.89円です。", "附則"])
        .read()
    )
    assert [line.wrapped for line in lines] == [False, True, True, True, False]


@pytest.mark.parametrize(
    "start", ["(2) 料金は別表によります。", "料金表B 使用量が多い場合", "(単位料金の調整)"]
)
def test_a_sentence_that_ends_at_the_margin_does_not_swallow_what_follows(start):
    lines = Printer().lines(200, [PROSE[:45], PROSE[45:90], PROSE[:44] + "。", start]).read()
    assert not lines[-1].wrapped


def test_a_price_at_the_right_margin_is_not_a_full_line():
    printer = Printer().lines(200, [PROSE[:45], PROSE[45:90], "ます。", "基本料金", "その他の定め"])
    assert not printer.text(490, 248, "八百円").read()[-1].wrapped


def test_page_numbers_and_running_heads_go_but_captions_and_prices_stay():
    printer = Printer().text(200, 90, "家庭用暖房契約", 18).text(400, 770, "こもれびガス株式会社").page()
    for number in range(1, 5):
        printer.text(450, 40, "家庭用暖房契約", 8).text(70, 70, "料金表A").text(70, 300, f"本文その{number}")
        printer.text(70, 770, "812").text(290, 810, f"- {number} -" if number % 2 else str(number)).page()
    body = [text for number in range(1, 5) for text in ("料金表A", f"本文その{number}", "812")]
    assert texts(printer.read()) == ["家庭用暖房契約", "こもれびガス株式会社", *body]


def test_a_footer_that_holds_the_page_number_goes():
    printer = Printer()
    for number in range(1, 4):
        printer.text(70, 300, "本文").text(70, 810, "暖房契約").text(480, 810, f"{number} / 3").page()
    assert texts(printer.read()) == ["本文"] * 3


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_a_rotated_page_reads_upright(rotation):
    printer = Printer((600, 600))
    printer.canvas.setPageRotation(rotation)
    printer.canvas.translate(300, 300)
    printer.canvas.rotate(rotation)
    printer.canvas.translate(-300, -300)
    blocks = printer.text(70, 180, "別表").table(200, RATES).read()
    assert texts(blocks) == ["別表", RATES]
    assert blocks[0].box == pytest.approx((70, 171.2, 90, 181.2), abs=0.2)


def test_a_table_printed_sideways_has_boxes_as_the_viewer_shows_them():
    printer = Printer((600, 600))
    printer.canvas.translate(600, 0)
    printer.canvas.rotate(90)
    blocks = printer.text(70, 180, "別表").table(200, RATES).read()
    assert texts(blocks) == ["別表", RATES]
    assert blocks[0].box == pytest.approx((171.2, 510, 181.2, 530), abs=0.2)


def test_the_crop_box_moves_the_origin_and_hides_what_is_outside():
    printer = Printer((600, 800), cropBox=(50, 100, 550, 700)).text(70, 300, "別表").text(70, 50, "校正用")
    (line,) = printer.read()
    assert line.box == pytest.approx((20, 191.2, 40, 201.2), abs=0.2)


def test_text_and_rules_inside_a_form_object_on_a_landscape_page():
    printer = Printer(landscape(A4))
    printer.canvas.beginForm("rates")
    printer.table(200, RATES).canvas.endForm()
    printer.canvas.translate(120, -40)
    printer.canvas.scale(0.8, 0.8)
    printer.canvas.doForm("rates")
    assert texts(printer.read()) == [RATES]


@pytest.mark.parametrize("angle", [0, 40])
def test_a_watermark_is_left_out(angle):
    printer = Printer().table(400, RATES)
    printer.canvas.setFillGray(0.85)
    printer.canvas.translate(150, 390)
    printer.canvas.rotate(angle)
    assert texts(printer.text(0, printer.height, "見本2030", 60).read()) == [RATES]


def test_two_columns_are_read_one_after_the_other():
    first, second = PROSE[:207] + "ます。", PROSE[5:112] + "ます。"
    lines = [text[start : start + 20] for text in (first, second) for start in range(0, len(text), 20)]
    printer = Printer().text(240, 150, "家庭用暖房契約の定め")
    printer.lines(200, [lines[-1], *lines[:8]]).lines(200, lines[8:], x=310)
    assert paragraphs(printer.read()) == ["家庭用暖房契約の定め", lines[-1], first, second]


def test_a_struck_price_is_deleted_and_an_underlined_one_is_not():
    printer = (
        Printer()
        .lines(200, ["旧 812.90円", "新 934.10円"])
        .rule(83, 196.5, 130, 196.5)
        .rule(83, 218, 125, 218)
    )
    assert texts(printer.read()) == ["旧", "新 934.10円"]


def test_a_price_typed_in_a_form_field_is_read():
    printer = Printer().text(70, 200, "基本料金")
    printer.canvas.acroForm.textfield(value="812.90", x=200, y=printer.height - 204, height=14, fontSize=10)
    assert texts(printer.read()) == ["基本料金\t812.90"]
