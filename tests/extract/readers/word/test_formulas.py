"""Fields, equations, symbols and raised text, on one line."""

import pytest

from tests.extract.cases import rates, unread
from tests.extract.readers.word.writing import (
    RATES,
    SCHEDULE,
    content,
    field,
    p,
    r,
    tariff,
    texts,
    with_last_price,
)

UP, LIFTED = '<w:vertAlign w:val="superscript"/>', '<w:position w:val="6"/><w:sz w:val="12"/>'


@pytest.mark.parametrize(
    ("instruction", "shown"),
    [
        (r"EQ \f(日数,30)", "日数/30"),
        (r" eq \F|(使用量×30|,日数) ", "使用量×30/日数"),
        (r"EQ \f(税率,1+税率)", "税率/(1+税率)"),
        (r"EQ \f(価格-基準,1\,000円)", "(価格-基準)/1,000円"),
        (r"EQ \f(1,\f(2,3))", "1/(2/3)"),
        (r"EQ \b\bc\[(1+\f(4,100))", "[1+4/100]"),
        (r"EQ \f(料金\(税抜\),2)", "料金(税抜)/2"),
        (r'EQ \* jc0 \* "Font:游明朝" \* hps9 \o\al(\s\up 10(はすう),端数)', "端数"),
        (r"EQ \o\ad(\s\up 9(切り上げ),切り捨て)", "切り捨て(切り上げ)"),
        (r"EQ \o\ad(基本料金,　　　　　　)", "基本料金"),
        (r"EQ \o\ac(○,12)", "⑫"),
        (r"EQ \o\ac(□,注)", "注"),
        (r"EQ 1m\s\up4(3)", "1m³"),
        (r"EQ P\s\do2(0)", "P0"),
        (r'SYMBOL 180 \f "Symbol"', "×"),
    ],
)
def test_a_field_that_word_draws(instruction, shown):
    simple = f"<w:fldSimple w:instr='{instruction.replace('|', '')}'/>"
    assert texts(content(p("=", field(instruction)), p("=", simple))) == [f"={shown}"] * 2


@pytest.mark.parametrize(
    "instruction", [r"EQ \f(1,000,3)", r"EQ \f(1,2", r"EQ \o(5,=)", 'INCLUDETEXT "b.docx"']
)
def test_a_field_that_cannot_be_read_is_named(instruction):
    [mark] = content(p(field(instruction))).marks
    assert (mark.kind, mark.text.startswith(instruction)) == ("object", True)


def m(text, properties=""):
    return f"<m:r><w:rPr>{properties}</w:rPr><m:t>{text}</m:t></m:r>"


def over(above, below):
    return f"<m:f><m:num>{above}</m:num><m:den>{below}</m:den></m:f>"


@pytest.mark.parametrize(
    ("equation", "shown"),
    [
        (m("料金×") + over(m("税率"), m("1+税率")), "料金×税率/(1+税率)"),
        (over(m("価格-基準"), m("100")), "(価格-基準)/100"),
        (over(f"<m:d><m:e>{m('価格-基準')}</m:e></m:d>", m("100")), "(価格-基準)/100"),
        (m("料金÷") + over(m("110"), m("100")), "料金÷(110/100)"),
        (m("0.08") + over(m("1"), m("2")), "0.08(1/2)"),
        (over(m("5", "<w:strike/>") + m("4") + f"<w:del>{m('9')}</w:del>", m("100")), "4/100"),
        (f'<m:d><m:dPr><m:begChr m:val="["/><m:endChr m:val="]"/></m:dPr><m:e>{m("𝛼")}</m:e></m:d>', "[α]"),
        (f"<m:sSup><m:e>{m('m')}</m:e><m:sup>{m('3')}</m:sup></m:sSup>", "m³"),
        (f"<m:sSup><m:e>{m('1.04')}</m:e><m:sup>{m('12')}</m:sup></m:sSup>", "1.04^(12)"),
        (f"<m:sSub><m:e>{m('P')}</m:e><m:sub>{m('0')}</m:sub></m:sSub>", "P0"),
    ],
)
def test_an_equation(equation, shown):
    assert texts(content(p(f"<m:oMathPara><m:oMath>{equation}</m:oMath></m:oMathPara>"))) == [shown]


def test_ruby_and_symbols():
    ruby = f"<w:r><w:ruby><w:rt>{r('ちしゅう')}</w:rt><w:rubyBase>{r('遅収')}</w:rubyBase></w:ruby></w:r>"
    sign = '<w:r><w:sym w:font="{}" w:char="{}"/></w:r>'.format
    line = p(ruby, sign("Symbol", "F0B1"), r("a", '<w:rFonts w:ascii="Symbol"/>'), sign("Webdings", "F031"))
    assert texts(content(line)) == ["遅収±α\ufffd"]


@pytest.mark.parametrize(
    "cell",
    [
        p("199.87", r("1", UP)),
        p("199.87", r("※", LIFTED), r("2", LIFTED)),
        p("199.87", r("12", LIFTED)),
        p("199.87", r("1", '<w:position w:val="8"/>')),
        p("199.87円", r("(注1)", UP)),
        p("199", r("87", LIFTED)),
        p("199.", r("87", UP)),
        p("199", r("8", UP), r("7", UP + '<w:sz w:val="18"/>')),
        p("199円", r("87", UP)),
        p("199", r("87", UP), "円"),
        p("199", r("87", '<w:sz w:val="12"/><w:u w:val="single"/>')),
        p(r("199.87", '<w:position w:val="6"/>'), "円"),
        p(r("199", '<w:position w:val="-2"/>'), ".87"),
    ],
)
def test_raised_digits_are_a_note_mark_or_sen(cell):
    found = tariff(SCHEDULE, with_last_price(cell))
    assert (rates(found), unread(found)) == (RATES, [])


def test_two_raised_digits_that_may_be_either_are_doubtful():
    cell = with_last_price(p("199", r("12", UP)))
    assert [reason for reason, _ in unread(tariff(SCHEDULE, cell))] == ["doubtful"]
    found = tariff(SCHEDULE, cell.replace("単位料金(円)", "単位料金(円/銭)"))
    assert (rates(found)[1], unread(found)) == (",,B,15,,1386.5,,199.12", [])
