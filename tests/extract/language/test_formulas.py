"""Formulas in symbols and in prose are one thing, compared by value."""

from fractions import Fraction

import pytest

from extract.language.formulas import formulas_in, legend_in
from extract.language.phrases import words_of

GIVEN = {
    "BASIC": 900,
    "RATE": 150,
    "USAGE": 20,
    "VOLUME": 3000,
    "CHARGE": 3300,
    "DISCOUNT": 200,
    "DAY_COUNT": 18,
    "BASE_RATE": 140,
    "CHANGE": 2000,
    "TAX_RATE": "0.1",
    "TAX_FACTOR": "1.1",
}


def given(unit):
    return Fraction(GIVEN[unit.concept]) if unit.concept in GIVEN else None


def formula(text):
    (only,) = formulas_in(words_of(text))
    return only


@pytest.mark.parametrize(
    ("text", "value"),
    [
        # 900 + 150 × 20
        ("基本料金+単位料金×使用量", 3900),
        ("単位料金×使用量+基本料金", 3900),
        ("基本料金+(単位料金x使用量)", 3900),
        ("単位料金に使用量を乗じて得た額を基本料金に加えた額", 3900),
        ("基本料金に、単位料金に使用量を乗じた額を加えた額", 3900),
        ("使用量を単位料金に掛けた額に基本料金を足した額", 3900),
        ("基本料金と従量料金の合計", 3900),
        ("基本料金及び従量料金を合計した額", 3900),
        ("基本料金と、単位料金に使用量を乗じた従量料金との合計額", 3900),
        ("基本料金(税込)+単位料金(税込)×使用量", 3900),
        # (900 + 150) × 20
        ("(基本料金+単位料金)×使用量", 21000),
        ("基本料金に単位料金を加えた額に使用量を乗じた額", 21000),
        # 3,300 − 200, and then less 900
        ("料金から割引額を差し引いた額", 3100),
        ("割引額を料金から控除した額", 3100),
        ("料金-割引額-基本料金", 2200),
        ("料金-割引額+基本料金", 4000),
        ("料金-(割引額+基本料金)", 2200),
        # 900 × 18 ÷ 30
        ("基本料金×日数/30", 540),
        ("基本料金÷30×日数", 540),
        ("基本料金に日数を乗じ、30で除した額", 540),
        ("基本料金を30で割った額に日数を掛けた額", 540),
        # 3,300 × 0.1 ÷ 1.1
        ("料金×消費税率÷(1+消費税率)", 300),
        ("料金に110分の10を乗じた額", 300),
        ("料金に3%を乗じた額", 99),
        # 140 ± 0.08 × 2,000 ÷ 100 × 1.1
        ("基準単位料金+0.08円×原料価格変動額/100円×(1+消費税率)", "141.76"),
        ("基準単位料金-0.08円×原料価格変動額/100円×(1+消費税率)", "138.24"),
        ("基準単位料金±0.08円×(原料価格変動額÷100円)×1.1", "141.76"),
    ],
)
def test_value(text, value):
    assert formula(text).expr.value(given) == Fraction(value)


@pytest.mark.parametrize(
    "text", ["基本料金と従量料金", "料金をお支払いいただきます。", "料金に加えます。", "×÷+", ""]
)
def test_words_without_arithmetic_hold_no_formula(text):
    assert formulas_in(words_of(text)) == []


@pytest.mark.parametrize("text", ["基本料金÷0", "基本料金+延滞利息"])
def test_no_value_without_a_divisor_or_with_an_unknown_quantity(text):
    assert formula(text).expr.value(given) is None


def test_the_left_side_is_what_it_defines():
    assert formula("従量料金=単位料金×使用量").defines.text == "従量料金"
    assert formula("単位料金×使用量").defines is None


def test_a_formula_stands_among_other_words():
    text = "ただし、単位料金×使用量とします。"
    found = formula(text)
    assert text[found.start : found.end] == "単位料金×使用量"
    assert (found.has("USAGE"), found.has("BASIC")) == (True, False)


def test_a_bracket_after_a_noun_holds_a_formula_of_its_own():
    found = formulas_in(words_of("基本料金+従量料金(単位料金×使用量)"))
    assert [each.expr.value(given) for each in found] == [3900, 3000]


def test_symbols_take_their_meaning_from_a_legend():
    legend = legend_in(words_of("A:基本料金、B:単位料金、C:使用量"))
    expr = formula("A+B×C").expr
    assert (expr.value(given), expr.with_legend(legend).value(given)) == (None, 3900)
