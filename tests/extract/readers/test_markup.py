"""Text and Markdown as a viewer shows them."""

import pytest

from extract.readers.text import read_text
from tests.extract.cases import TABLE, rates, tariff_of, unread
from tests.extract.readers.word.writing import left_out, texts

RATES = [",,A,,20,700,,200", ",,B,20,,1100,,180"]


@pytest.mark.parametrize(
    ("markup", "reason"),
    [
        ("<!-- 4 -->", "comment"),
        ("<!--\n4\n\n-->", "comment"),
        ("~~4~~", "struck"),
        ("<del>4</del>", "struck"),
        ("<S><b>4</b></S>", "struck"),
        ('<strike class="a">4</strike>', "struck"),
        ('<span style="color:red; text-decoration: line-through">4</span>', "struck"),
        ("4\u0336", "struck"),
        ("<span hidden><span>4</span></span>", "hidden"),
        ("<span style='DISPLAY: none !important'>4</span>", "hidden"),
        ('<style>.old{display:none}</style><span class="x old">4</span>', "hidden"),
        ('<span style="font-size:0">4</span>', "invisible"),
        ('<font color="#FFF">4</font>', "white"),
    ],
)
def test_what_does_not_show_is_left_out(markup, reason):
    found = read_text(f"料金の{markup}<ins>2</ins>%")
    assert (texts(found), left_out(found)) == (["料金の2%"], [(reason, "4")])


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        ("<ruby>端数<rp>(</rp><rt>はすう</rt><rp>)</rp></ruby>", "端数"),
        ("<ruby>遅収<rt>ちしゅう</ruby>料金", "遅収料金"),
        ("1m<sup>3</sup>につき199.87<sup>1</sup>円[^a]", "1m³につき199.87円"),
        ("199<sup>87</sup>円", "199.87円"),
        ('<span style="color:white;background:navy">料金表</span>', "料金表"),
        ("料金表<A> 0~20, 20~80 <S> a<b", "料金表<A> 0~20, 20~80 <S> a<b"),
    ],
)
def test_what_shows(source, shown):
    assert texts(read_text(source)) == [shown]


@pytest.mark.parametrize(
    "row",
    [
        "<!--\n| B | 20㎥超 | 990円 | 170円 |\n-->",
        "~~| B | 20㎥超 | 990円 | 170円 |~~",
        "| ~~B~~ | ~~20㎥超~~ | ~~990円~~ | ~~170円~~ |",
    ],
)
def test_a_row_that_is_gone_does_not_part_its_table(row):
    found = tariff_of(TABLE.replace("| B", f"{row}\n| B"))
    assert (rates(found), unread(found)) == (RATES, [])
    assert found.provenance.fields["plans.0.seasons.0.bands.1.unit.incl"].line == 9 + row.count("\n")


def test_a_hidden_row_goes_and_a_struck_cell_stays():
    source = '<table><tr hidden><td>1<td>2<tr><td style="text-decoration:line-through">3<td>4</table>'
    assert texts(read_text(source)) == [["", "4"]]


def test_a_strike_with_no_end_is_doubtful():
    assert {reason for reason, _ in unread(tariff_of(TABLE.replace("180円", "~~180円")))} == {"doubtful"}


@pytest.mark.parametrize(
    ("markup", "kinds"),
    [
        ("![新料金](img/2.png)", ["picture"]),
        ('<img src="data:image/png;base64,AAAA">', ["picture"]),
        ('<iframe src="rates.html"></iframe>', ["object"]),
        ("<!-- 旧料金", ["object"]),
        ("<del>旧料金", ["object"]),
        ("![](img/logo.svg)", []),
        ("<!-- ![新料金](img/2.png) -->", []),
    ],
)
def test_what_cannot_be_read_is_named(markup, kinds):
    found = tariff_of(f"{TABLE}\n{markup}")
    assert (rates(found), [each.mark for each in found.provenance.unreviewed if each.mark]) == (RATES, kinds)
