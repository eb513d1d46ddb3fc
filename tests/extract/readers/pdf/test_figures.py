"""Figures that leave their line: fractions, raised digits and small 銭."""

import pytest

from tests.extract.readers.pdf.printing import Printer, texts, typeset


def formula(before, above, below, after, typed=False):
    printer = Printer().text(70, 178, "次の算式によります。").text(70, 228, "端数は切り捨てます。")
    left, *terms = (printer.canvas.stringWidth(text, printer.font, 10) for text in (before, above, below))
    left, width = 70 + left, 10 * (max(terms) // 10 + 1)
    for text, own, baseline in zip((above, below), terms, (193, 208), strict=True):
        printer.text(left + (width - own) / 2, baseline, text)
    if typed:
        return printer.text(70, 200, before + "―" * int(width / 10) + after)
    return (
        printer.text(70, 200, before)
        .rule(left + 1, 196, left + width - 1, 196)
        .text(left + width, 200, after)
    )


@pytest.mark.parametrize("typed", [False, True])
@pytest.mark.parametrize(
    ("parts", "line"),
    [
        (("調整額=0.77円×", "変動額", "1,000円", "×1.1"), "調整額=0.77円×変動額/1,000円×1.1"),
        (("調整額=0.077円×", "平均価格-基準価格", "100円", ""), "調整額=0.077円×(平均価格-基準価格)/100円"),
        (("税額=料金×", "税率", "1+税率", ""), "税額=料金×税率/(1+税率)"),
        (("", "(日数+1)", "30", "×基本料金"), "(日数+1)/30×基本料金"),
        (("使用量÷", "日数", "30", ""), "使用量÷(日数/30)"),
        (("料金に", "4", "100", "を乗じます。"), "料金に4/100を乗じます。"),
    ],
)
def test_a_stacked_fraction_is_written_into_its_line(parts, line, typed):
    assert texts(formula(*parts, typed).read()) == ["次の算式によります。", line, "端数は切り捨てます。"]


def test_a_fraction_whose_denominator_stands_in_the_line():
    printer = Printer().text(70, 200, "料金×１００×日数").text(110, 187, "３").rule(100, 189.5, 130, 189.5)
    assert texts(printer.read()) == ["料金×３/１００×日数"]


def test_a_fraction_on_a_line_of_its_own():
    printer = Printer().text(70, 170, "調整額=0.77円×").text(104, 190, "変動額").rule(98, 193, 140, 193)
    assert texts(printer.text(99, 204, "1,000円").read()) == ["調整額=0.77円×", "変動額/1,000円"]


def test_an_underlined_heading_over_its_price_is_no_fraction():
    printer = Printer().text(70, 170, "次のとおりです。").text(95, 190, "基本料金").rule(95, 193, 135, 193)
    assert texts(printer.text(95, 204, "1,000円").read())[1:] == ["基本料金", "1,000円"]


def test_an_underlined_price_over_another_is_no_fraction():
    printer = Printer().text(70, 200, "基本料金=").text(120, 200, "880円").rule(120, 202, 148, 202)
    assert "/" not in "".join(texts(printer.text(120, 214, "800円").read()))


def test_two_prices_parted_by_a_rule_beside_their_label_are_no_fraction():
    printer = Printer().text(70, 200, "18m3まで").text(125, 193, "880円").rule(123, 196, 155, 196)
    assert "/" not in str(texts(printer.text(125, 208, "800円").read()))


@pytest.mark.parametrize("rise", [3, 4, 5.5, -3])
def test_digits_that_sit_off_the_baseline_are_digits(rise):
    printer, x, text = Printer(), 70, "第2条の4パーセントと1,390.40円と7日"
    for character in text:
        printer.text(x, 200 - rise * character.isdecimal(), character)
        x += printer.canvas.stringWidth(character, printer.font, 10)
    assert texts(printer.read()) == [text]


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        ("203.<super>47</super>円", "203.47円"),
        ("203<super>.47</super>円", "203.47円"),
        ("1,390<super>00</super>と203<super>47</super>", "1,390.00と203.47"),
        ("1,390円<super>40</super>と203円<super>47</super>", "1,390円40銭と203円47銭"),
        ("203円<super>47銭</super>", "203円47銭"),
        ("812<font size=6>05</font>円", "812.05円"),
        ("203.47<super>12</super>", "203.47¹²"),
        ("203.47<super size=10>12</super>", "203.47¹²"),
    ],
)
def test_small_digits_after_whole_yen_are_sen(markup, text):
    [line] = typeset(markup)
    assert (line.text, line.doubtful) == (text, False)


def test_small_digits_that_could_number_notes_are_doubtful():
    [line] = typeset("812円<super>11</super>と203円<super>12</super>")
    assert line.doubtful
