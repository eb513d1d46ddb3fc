"""The lexicon is sound as data, and the longest spelling wins."""

from collections import Counter, defaultdict

import pytest

from extract.language import lexicon
from extract.language.lexicon import Entry
from extract.language.phrases import words_of
from extract.text.normalise import normalise


def test_no_spelling_stands_under_two_concepts():
    meanings = defaultdict(set)
    for spelling, entry in lexicon.listed():
        meanings[spelling].add(entry)
    assert meanings
    assert {spelling: entries for spelling, entries in meanings.items() if len(entries) > 1} == {}


def test_no_concept_stands_in_two_classes():
    counts = Counter(concept for members in lexicon.classes().values() for concept in members)
    assert [concept for concept, count in counts.items() if count > 1] == []


def test_every_spelling_can_occur_in_normalised_text():
    assert [
        spelling for spelling, _ in lexicon.listed() if not spelling or normalise(spelling) != spelling
    ] == []


@pytest.mark.parametrize(
    ("text", "concept", "value"),
    [
        *((text, "WAY", "down") for text in ("切り捨て", "切捨て", "切捨", "切り捨てます", "切り下げる")),
        ("切上げ", "WAY", "up"),
        ("液化天然ガス", "FUEL", "lng"),
        ("単位料金", "RATE", None),
        ("基準単位料金", "BASE_RATE", None),
        ("基準単価", "COEFFICIENT", None),
        ("平均原料価格", "AVERAGE", None),
        ("基準平均原料価格", "BASE_PRICE", None),
        ("超える", "OVER", None),
        ("超えない", "UP_TO", None),
        ("お支払期限日", "DUE_DATE", None),
        ("差異", "UNKNOWN", None),
        ("設備料金", "NAMED_FEE", None),
    ],
)
def test_a_word_is_one_token(text, concept, value):
    assert [(unit.concept, unit.value) for unit in words_of(text)] == [(concept, value)]


def test_politeness_falls_away_and_negation_does_not():
    def meant(text):
        return [unit.concept for unit in words_of(text)]

    assert meant("料金を割引いたします") == meant("料金を割引する")
    assert meant("料金を割引いたしません") == [*meant("料金を割引する"), "NOT"]


def test_a_spelling_ends_by_the_limit():
    assert [lexicon.standard().longest("基本料金表", 0, limit) for limit in (5, 3)] == ["基本料金", "基本料"]


def test_a_documents_own_terms_stay_its_own():
    own = lexicon.standard().extended({"雪見期": Entry("SEASON")})
    assert [own.longest(text, 0, 4) for text in ("雪見期は", "基本料金")] == ["雪見期", "基本料金"]
    assert lexicon.standard().longest("雪見期は", 0, 4) is None
