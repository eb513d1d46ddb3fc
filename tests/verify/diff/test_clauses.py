import textwrap

import pytest

from tests.documents import read
from verify.diff import compare

OLD = """\
霧ヶ丘ガス株式会社
家庭用ガス供給約款

第1条 (目的)
この約款は、霧ヶ丘地区の家庭にお届けするガスの供給条件を定めます。

第2条 (検針)
(1) 検針は毎月1回、当社の係員が行います。
(2) 留守のため(1)の検針ができない月は、前の月と同じ量を使ったものとみなします。
(3) (2)の量は、一般ガス供給約款第3条により翌月に精算します。

第3条 (料金)
料金は、第2条(1)の検針で求めた使用量に別表の料金表を適用して算定し、1円未満の端数は切り捨てます。

第4条 (解約)
お客さまは、第3条の料金を支払ったうえで、いつでも契約を解約できます。

附則
この約款は、2024年4月1日から実施します。

別表 料金表(税込)

| 料金表 | 使用量 | 基本料金 | 単位料金 |
|---|---|---|---|
| A | 0m³から20m³まで | 800.00円 | 200.00円 |
| B | 20m³を超える場合 | 1,200.00円 | 180.00円 |
"""

NEW_ARTICLE = "第2条 (申込み)\n申込みは書面で受け付けます。\n\n"
RENUMBERED = (
    OLD.replace("第4条", "第5条")
    .replace("第3条 ", "第4条 ")
    .replace("第3条の", "第4条の")
    .replace("第2条", "第3条")
    .replace("第3条 (検針)", f"{NEW_ARTICLE}第3条 (検針)")
)


def marked(side):
    return side and [text for text, changed in side.pieces() if changed]


def changes(new, old=OLD):
    return [(marked(pair.old), marked(pair.new)) for pair in compare(read(old), read(new)).clauses]


def test_changed_words_are_marked():
    (pair,) = compare(read(OLD), read(OLD.replace("当社の係員", "委託先の係員"))).clauses
    assert (pair.old.label, marked(pair.old), marked(pair.new)) == ("第2条(1)", ["当社"], ["委託先"])
    assert pair.new.text == "検針は毎月1回、委託先の係員が行います。"
    assert pair.new.location.line == 8


def test_a_changed_figure_is_marked_whole():
    assert changes(OLD.replace("1,200.00", "1,210.00")) == [(["1,200.00"], ["1,210.00"])]


def test_renumbering_and_the_citations_that_follow_it_are_ignored():
    (pair,) = compare(read(OLD), read(RENUMBERED)).clauses
    assert (pair.kind, pair.new.label) == ("added", "第2条")
    (pair,) = compare(read(RENUMBERED), read(OLD)).clauses
    assert (pair.kind, pair.old.label) == ("removed", "第2条")


def test_a_relative_citation_follows_renumbering_too():
    new = OLD.replace("(3) (2)の", "(4) (3)の").replace("(2) 留守のため(1)", "(3) 留守のため(2)")
    new = new.replace("(1) 検針は", "(1) メーターは当社が貸します。\n(2) 検針は").replace(
        "第2条(1)", "第2条(2)"
    )
    assert [pair.kind for pair in compare(read(OLD), read(new)).clauses] == ["added"]


def test_a_citation_that_points_elsewhere_is_a_change():
    assert changes(OLD.replace("第2条(1)の", "第2条(2)の")) == [(["第2条(1)"], ["第2条(2)"])]


def test_a_citation_of_another_document_is_not_taken_for_renumbering():
    assert (["3"], ["4"]) in [
        tuple([text.strip("第条") for text in side] for side in pair)
        for pair in changes(RENUMBERED.replace("約款第3条", "約款第4条"))
        if pair[0]
    ]


def test_a_moved_clause_is_only_renumbered():
    purpose = OLD[OLD.index("第1条") : OLD.index("第2条")]
    new = OLD.replace(purpose, "").replace("附則", purpose.replace("第1条", "第5条") + "附則")
    assert changes(new) == []


def test_a_changed_clause_is_paired_with_its_like_and_not_with_a_new_neighbour():
    diff = compare(read(OLD), read(RENUMBERED.replace("いつでも", "月末に")))
    assert [(pair.kind, pair.new.label) for pair in diff.clauses] == [
        ("added", "第2条"),
        ("changed", "第5条"),
    ]


@pytest.mark.parametrize("width", range(12, 45))
def test_rewrapping_at_any_width_is_ignored(width):
    lines = (
        [line] if line.startswith("|") else textwrap.wrap(line, width) or [""] for line in OLD.splitlines()
    )
    assert changes("\n".join(piece for line in lines for piece in line)) == []


def test_widths_and_spellings_of_units_are_ignored():
    new = OLD.replace("m³", "立方メートル").replace("800.00", "８００．００").replace("(検針)", "（検 針）")
    assert compare(read(OLD), read(new)).verdict == "same"
