"""Clauses, and the text within them."""

from textwrap import dedent

import pytest

from extract.readers.document import Document, Line
from extract.readers.text import read_text
from extract.structure.outline import outline
from extract.text.normalise import normalise
from extract.text.passage import Paragraph, Passage


def clauses(text):
    root = outline(Document.of(read_text(dedent(text)), "t")).root
    return {clause.label: clause.text.text for clause in root.walk() if clause.parent}


def test_articles_paragraphs_and_items():
    assert clauses("""
        (目的)
        第1条 甲。
        (1) 乙。
        2 丙。
        (1) 丁。
        ア 戊。
        附 則
        1 己。
        別表第2 料金表
        ① 庚。
    """) == {
        "第1条": "(目的)甲。",
        "第1条(1)": "乙。",
        "第1条2": "丙。",
        "第1条2(1)": "丁。",
        "第1条2(1)ア": "戊。",
        "附則": "",
        "附則1": "己。",
        "別表第2": "料金表",
        "別表第2①": "庚。",
    }


def test_a_line_that_begins_with_a_citation_or_a_count_opens_no_clause():
    found = clauses(
        "1. 料金\n(1) 甲。\n(2) の額とします。\n1 か月につき 5円\n別表2(1)に定める額\n第3条第2項の額。"
    )
    assert list(found) == ["1", "1(1)"]


def test_chapters_do_not_enter_the_labels_of_clauses_numbered_through():
    assert list(clauses("Ⅰ 総則\n1. 甲。\n2. 乙。\nⅡ 料金\n3. 丙。")) == ["Ⅰ", "1", "2", "Ⅱ", "3"]


def test_the_table_of_contents_is_left_out():
    assert clauses("目次\n1. 目的\n2. 料金 …… 3\n別表\n1. 目的\n甲。\n2. 料金\n乙。") == {
        "1": "目的甲。",
        "2": "料金乙。",
    }


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        ("①1,056", "①1,056"),
        ("10³", "10³"),
        ("⻄⺠⽤⾦", "西民用金"),
        ("２， １０３．８４ 円", "2,103.84円"),
        ("基 本 料 金 7 5 9 . 4 2 円", "基本料金759.42円"),
        ("1,100 1,000", "1,100 1,000"),
        ("二十五立方メートル", "25㎥"),
        ("一、〇五六円〇五銭", "1,056円05銭"),
        ("四日市ｶﾞｽ", "四日市ガス"),
        (r"\frac{A}{100} \times 2", "A/100×2"),
        (r"\frac{\text{A}-B}{1{,}000 \times C}", "(A-B)/(1,000×C)"),
        (r"2 \times \left\{A_{1}+B\right\}", "2×(A_1+B)"),
        ("｛A＋（B－C）｝×{D+E}", "(A+(B-C))×(D+E)"),
    ],
)
def test_normalising(printed, expected):
    assert normalise(printed) == expected


def test_a_figure_broken_over_lines_is_whole_and_boxed_on_its_first_line():
    edges = [(10.0 * i, 10.0 * i + 10) for i in range(6)]
    lines = [
        Line("料金は１，４", page=1, box=(0, 0, 60, 10), edges=edges),
        Line("57円です", page=2, wrapped=True),
    ]
    (mention,) = Passage.of(Paragraph(lines, "7")).mentions
    at = mention.figure.locate()
    assert (mention.figure.value, at.text, at.page, at.box) == (1457, "１，４57円", 1, (30, 0, 60, 10))


def wrapped(*texts):
    """Each line runs into the margin."""
    lines = [Line(text, wrapped=index > 0) for index, text in enumerate(texts)]
    return [clause.label for clause in outline(Document(lines, name="t", sha256="")).root.walk()][1:]


@pytest.mark.parametrize(
    "item", ["個人のお客さまも同じです。", "年の途中も同じです。", "日曜以外とします。", "個数"]
)
def test_the_next_number_opens_a_clause_before_a_word_that_could_count(item):
    assert list(clauses(f"第1条 甲。\n2 乙。\n3 {item}\n4 丙。")) == ["第1条", "第1条2", "第1条3", "第1条4"]


@pytest.mark.parametrize(
    "lines",
    ["1 月の検針 前年8月\n2 月の検針 前年9月", "2 月分 前年9月", "2 個のメーターは合算します。\n2 乙。"],
)
def test_a_count_opens_no_clause_though_its_number_is_the_next(lines):
    found = clauses(f"1 期間\n{lines}")
    assert lines.split("\n")[0].replace(" ", "") in found["1"]


def test_an_item_may_open_with_a_citation_after_a_line_that_has_no_full_stop():
    assert (
        wrapped("第1条 次の事項。", "一 氏名を変えるときは、その旨", "二 第9条第1項の住所")[-1] == "第1条二"
    )
    assert wrapped("第1条 次の方法。", "(1) 窓口での払込み", "2 前項の日とします。")[-1] == "第1条2"
    assert wrapped("第1条 甲(保安法", "第2条)による。") == ["第1条"]


def test_a_title_marked_as_an_attachment_is_no_schedule():
    assert list(clauses("別紙2\n業務用ガス約款\n1. 甲。\n2. 乙。")) == ["1", "2"]
    assert list(clauses("別紙 料金表\n1. 甲。")) == ["別紙", "別紙1"]


def test_the_first_chapter_outlives_the_contents():
    text = (
        "目次\n第1章 総則(第1条)\n第2章 料金(第2条)\n第1章 総則\n(目的)\n第1条 甲。\n第2章 料金\n第2条 乙。"
    )
    assert list(clauses(text)) == ["第1章", "第1条", "第2章", "第2条"]
