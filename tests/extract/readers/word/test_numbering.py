"""The numbers that Word prints before paragraphs."""

import pytest

from extract.readers.word.numerals import numeral
from tests.extract.readers.word.writing import content, p, r, style, texts


def level(depth, text, form="decimal", more=""):
    return (
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{form}"/>{more}'
        f'<w:lvlText w:val="{text}"/></w:lvl>'
    )


def definition(name, *levels):
    return f'<w:abstractNum w:abstractNumId="{name}">{"".join(levels)}</w:abstractNum>'


def instance(name, of, more=""):
    return f'<w:num w:numId="{name}"><w:abstractNumId w:val="{of}"/>{more}</w:num>'


def listed(name, depth=0):
    return f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="{name}"/></w:numPr>'


def item(name, depth=0):
    return p("x", properties=listed(name, depth))


NUMBERING = (
    definition(
        1,
        '<w:styleLink w:val="Articles"/>',
        level(0, "第%1章", "japaneseCounting"),
        level(1, "第%2条", more='<w:lvlRestart w:val="0"/><w:pStyle w:val="Article"/>'),
        level(2, "(%3)"),
        level(3, "%1.%4", "aiueo", '<w:isLgl/><w:lvlRestart w:val="1"/>'),
    )
    + definition(2, '<w:numStyleLink w:val="Articles"/>')
    + instance(1, 1)
    + instance(2, 1)
    + instance(3, 1, '<w:lvlOverride w:ilvl="1"><w:startOverride w:val="7"/></w:lvlOverride>')
    + instance(4, 2)
    + instance(5, 1, f'<w:lvlOverride w:ilvl="2">{level(2, "%3)", "iroha")}</w:lvlOverride>')
)
STYLES = style("Article", "paragraph", more='<w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr>') + style(
    "Bold", "paragraph", more='<w:basedOn w:val="Article"/>'
)
BOLD = '<w:pStyle w:val="Bold"/>'


def gone(run, end):
    return p(run, properties=f"{listed(1, 1)}<w:rPr>{end}</w:rPr>")


@pytest.mark.parametrize(
    ("paragraphs", "markers"),
    [
        (
            [item(1), item(1, 1), item(1, 2), item(1), item(1, 1), item(1, 2)],
            "第一章 第1条 (1) 第二章 第2条 (1)",
        ),
        ([item(1, 1), item(2, 1), item(4, 1)], "第1条 第2条 第3条"),
        ([item(1, 1), item(3, 1), item(3, 1)], "第1条 第7条 第8条"),
        ([item(1, 2), item(5, 2)], "(1) ロ)"),
        (
            [item(1), item(1, 1), item(1, 3), item(1, 1), item(1, 3), item(1), item(1, 3)],
            "第一章 第1条 1.1 第2条 1.2 第二章 2.1",
        ),
        ([item(1, 1), p("x", properties=BOLD), p("x", properties=BOLD + listed(0))], "第1条 第2条 x"),
        ([item(1, 1), gone(f"<w:del>{r('y')}</w:del>", "<w:del/>"), item(1, 1)], "第1条 第2条"),
        ([item(1, 1), gone(r("y", "<w:vanish/>"), "<w:vanish/>"), item(1, 1)], "第1条 第3条"),
        ([item(1, 1), gone(r("y", "<w:strike/>"), "<w:strike/>"), item(1, 1)], "第1条 第3条"),
        ([item(1, 1), gone("", ""), item(1, 1)], "第1条 第2条 第3条"),
    ],
)
def test_numbers(paragraphs, markers):
    found = content(*paragraphs, numbering=NUMBERING, styles=STYLES)
    assert [text.split()[0] for text in texts(found)] == markers.split()


@pytest.mark.parametrize(
    ("form", "number", "shown"),
    [
        ("aiueoFullWidth", 21, "ナ"),
        ("irohaFullWidth", 15, "ヨ"),
        ("japaneseCounting", 24, "二十四"),
        ("japaneseDigitalTenThousand", 20, "二〇"),
        ("ideographDigital", 12, "一二"),
        ("japaneseLegal", 13, "拾参"),
        ("ideographTraditional", 2, "乙"),
        ("ideographZodiac", 3, "寅"),
        ("decimalEnclosedCircle", 20, "⑳"),
        ("decimalEnclosedCircle", 21, "21"),
        ("decimalFullWidth2", 8, "8"),
        ("decimalZero", 8, "08"),
        ("lowerRoman", 14, "xiv"),
        ("lowerLetter", 28, "bb"),
        ("none", 3, ""),
    ],
)
def test_formats(form, number, shown):
    assert numeral(number, form) == shown
