"""Clauses become sentences, each with its place."""

from textwrap import dedent

import pytest

from extract.structure.splitting import sentences_of
from tests.documents import read
from tests.extract.cases import COVER, TABLE


def sentences(body):
    """Those of the clauses before the table."""
    found = sentences_of(read(COVER + dedent(body) + TABLE).outline.root)
    return [each for each in found if each.clause.label not in ("", "別表")]


@pytest.mark.parametrize(
    "expected",
    [
        ["検針は毎月行います。", "結果は書面でお知らせします。"],
        ["検針(遠隔のものを含みます。以下同じです。)は毎月行います。", "結果はお知らせします。"],
        ["検針(遠隔(無線に限ります。)を含みます。)は毎月行います。"],
        ["料金は次の額とします。(1円未満切り捨て)"],
    ],
    ids=["two", "bracket", "nested-brackets", "rounding-after-the-stop"],
)
def test_a_full_stop_outside_brackets_ends_a_sentence(expected):
    assert [each.text for each in sentences("第1条 " + "".join(expected))] == expected


def test_each_sentence_knows_its_clause_and_line():
    found = sentences("""\
        第1条 検針は毎月行います。結果はお知らせします。
        2 検針員は身分証を携帯します。
        第2条 ガス漏れの際はご連絡ください。
    """)
    assert [(each.locate().clause, each.locate().line) for each in found] == [
        ("第1条", 4),
        ("第1条", 4),
        ("第1条2", 5),
        ("第2条", 6),
    ]


def test_a_wrapped_sentence_is_one():
    first, second = "当社の係員は、検針や点検のために必要があるときは、お客さまの", "敷地に立ち入ります。"
    assert [each.text for each in sentences(f"第1条 {first}\n{second}")] == [first + second]


def test_a_formula_that_goes_on_in_the_next_line_is_one():
    found = sentences("第1条 料金は次の算式によります。\n\n料金=基本料金\n\n+単位料金×使用量")
    assert [each.text for each in found] == ["料金は次の算式によります。", "料金=基本料金+単位料金×使用量"]


def test_a_tables_value_has_its_headers_in_front():
    found = sentences_of(read(COVER + TABLE).outline.root)
    (value,) = [each for each in found if "1,100円" in each.text]
    assert value.in_table
    assert [header.text for header in value.headers] == ["B", "20㎥超", "基本料金"]


LONG = "当社の係員が検針や点検のためにお客さまの敷地に立ち入るときに携帯する身分証明書及び腕章その他の標識"


@pytest.mark.parametrize(
    ("opening", "heading", "label"),
    [
        ("1. 立入り\n", "2. 違約金\n", "2"),
        ("第1条 立入り\n", "第2条(違約金)\n", "第2条"),
        ("(立入り)\n第1条 ", "(違約金)\n第2条 ", "第2条"),
        ("1. 立入り\n", "附則\n", "附則"),
    ],
)
def test_a_long_line_does_not_swallow_the_next_heading(opening, heading, label):
    found = sentences(f"{opening}{LONG}\n{heading}詳細は別に定めます。")
    assert [each.text[-2:] for each in found if LONG in each.text] == ["標識"]
    assert found[-1].clause.label == label
