"""Where a further document begins in a file, and where it only seems to."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from extract.ledger.quotation import lines_of
from extract.readers.document import Document, LeftOut, Mark
from extract.readers.pdf import read_pdf
from extract.readers.text import read_text
from extract.structure.binding import bound_in
from extract.structure.revised import outline_of_body
from tests.bound import GENERAL, HEATING, POWER
from tests.extract.readers.pdf.printing import FILE, Printer

CLAUSES = HEATING.split("\n", 3)[3]
NUMBERED = "1. 適用\nこの選択約款は、厨房に適用します。\n2. 料金\n基本料金は2,200円とします。\n"


def parts(text):
    return bound_in(Document.of(read_text(text), "terms.txt"))


@pytest.mark.parametrize(
    "second",
    [
        HEATING,
        POWER,
        "床暖房契約 選択約款\n" + CLAUSES,
        "選択約款\n(床暖房契約)\n令和5年10月1日\n目次\n第1条 適用 …… 1\n第2条 料金 …… 1\n" + CLAUSES,
        "そよかぜ台ガス株式会社\nぽかぽかプラン\n" + NUMBERED,
        "# 厨房契約 個別約款\n\n" + NUMBERED,
        "厨房契約 料金表\n2024年1月1日実施\nそよかぜ台ガス株式会社\n基本料金 2,200円\n",
        "警報器リース規約\n(目的)\n第1条 この規約は、警報器の貸与を定めます。\n",
        GENERAL.replace("2023", "2024"),
        CLAUSES,
    ],
    ids=lambda text: text.split()[0],
)
def test_a_second_document_begins_at_its_cover(second):
    first, other = parts(GENERAL + second)
    assert (first.first.number, other.first.number) == (1, GENERAL.count("\n") + 1)


@pytest.mark.parametrize(
    "rest",
    [
        "ガス小売供給約款\n附則\n第1条 この約款は、2024年4月1日から実施します。\n",
        "附則\nガス小売供給約款\n第1条 この約款は、2024年4月1日から実施します。\n",
        "ガス小売供給約款 そよかぜ台ガス株式会社\n1. 適用区分\n料金表Aは少量のお客さまに適用します。\n",
        "別表第2\n暖房プラン\n1. 適用\nこのプランの基本料金は990円とします。\n",
        "別紙\n原料費調整規程\n第1条 この規程は、単位料金の調整を定めます。\n",
        "ガス使用契約申込書\n2023年10月1日\nそよかぜ台ガス株式会社\n1. 氏名\n本約款に同意します。\n",
        "ガス小売供給約款\n2023年10月1日実施\nそよかぜ台ガス株式会社\nお問い合わせは窓口へ。\n",
        "ガス小売供給約款施行細則\n第1条 この細則は、この約款の細目を定めます。\n",
        "料金表\n2024年4月1日実施\nそよかぜ台ガス株式会社\n基本料金 770円\n",
    ],
    ids=lambda text: "-".join(text.split()[:2]),
)
def test_what_belongs_to_a_tariff_stays_with_it(rest):
    assert parts(GENERAL + rest) == []


def test_contents_and_a_covering_letter_are_no_document():
    assert parts("ガス小売供給約款\n目次\n第1条 目的\n第2条 料金\n附則\n別表\n" + GENERAL) == []
    assert parts("約款改定のお知らせ\n基本料金を726円に改めます。\n" + GENERAL) == []


def test_the_cover_of_the_volume_does_not_name_its_first_document():
    found = parts("ガス約款集\n目次\nガス小売供給約款\n床暖房契約(選択約款)\n" + GENERAL + HEATING)
    assert [(each.title, each.first.number) for each in found] == [
        ("ガス小売供給約款", 5),
        ("床暖房契約(選択約款)", 23),
    ]


def test_each_part_has_its_own_pages_and_their_ledger():
    pdf = Printer().lines(120, GENERAL.split("\n")[:13]).page().page().lines(120, HEATING.split("\n")[:9])
    document = Document.of(read_pdf(pdf.pdf(), FILE), "terms.pdf")
    document.unread_pages = {2: "no-text", 4: "vertical"}
    document.left_out = [LeftOut("white", "甲", 1, box=(0, 700, 9, 709))]
    document.marks = [Mark("stamp", "乙", 3, box=(0, 10, 9, 19))]
    first, second = (each.document for each in bound_in(document))
    assert (list(first.unread_pages), first.left_out, first.marks) == ([2], document.left_out, [])
    assert (second.unread_pages, second.left_out, second.marks) == (document.unread_pages, [], document.marks)
    assert {line.page for line in second.blocks} == {3}


PIECES = [
    *(GENERAL + HEATING).splitlines(),
    "新旧対照表",
    "| 新 | 旧 |",
    "改正前　　改正後",
    "【旧】",
    "【新】",
]
PIECES += [
    "| (削除) | 甲。 |",
    "| (同左) | 第1条 |",
    "(略)　　　(略)",
    "　　　　　乙。",
    "目次",
    "別紙",
    "",
    "| | |",
]


@given(st.lists(st.sampled_from(PIECES), max_size=40))
def test_any_order_of_lines_is_shared_out_once(lines):
    document = Document.of(read_text("\n".join(lines)), "terms.txt")
    shares = [each.document for each in bound_in(document)] or [document]
    numbers = [
        line.number for each in shares for line in lines_of(outline_of_body(each).document) if line.text
    ]
    assert sorted(numbers) == [line.number for line in lines_of(document) if line.text]
