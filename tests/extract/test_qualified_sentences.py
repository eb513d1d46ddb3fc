"""A condition, exception or negation in a sentence that a rule read never passes unnoticed."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.edits import compare
from tests.documents import read
from tests.samples import ROOT

TEXT = re.sub(r"(?m)^@@.*\n", "", (ROOT / "tests/wordings/frame.txt").read_text("utf-8"))
# Every full sentence of that document gives a rule, but for the one on what it leaves unsaid.
SENTENCES = [each for each in re.findall(r"(?m)(?:^\(\d\) )?([^\n。]+。)", TEXT) if "協議" not in each]

CASES = (
    "お客さまが法人である場合",
    "集合住宅の場合",
    "口座振替の場合",
    "使用量が50立方メートルを超える場合",
    "前月の料金が未払いの場合",
    "契約の初年度",
    "8月検針分",
    "冬期",
    "料金表Aの場合",
    "当社が認めた場合",
    "お申し込みがない場合",
    "使用を開始した月",
)
CONDITIONS = ("{}に限り、", "{}は、", "{}のみ、")
EXCEPTIONS = ("{}を除き、", "{}以外は、")
ASIDES = ("({}に限ります。)", "({}を除きます。)")
PROVISOS = (
    "ただし、{}は、この限りではありません。",
    "ただし、{}を除きます。",
    "ただし、{}には適用しません。",
)


def starts_of_limbs(sentence):
    return [0, *(found.end() for found in re.finditer("(?<=[はし])、", sentence))]


@st.composite
def put_in(draw, forms, places):
    sentence = draw(st.sampled_from(SENTENCES))
    at = draw(st.sampled_from(places(sentence)))
    words = draw(st.sampled_from(forms)).format(draw(st.sampled_from(CASES)))
    return sentence, sentence[:at] + words + sentence[at:]


def ends_of_topics(sentence):
    return [*(found.start() for found in re.finditer("(?<![とにて])は、", sentence)), len(sentence) - 1]


EDITS = {
    "condition": put_in(CONDITIONS, starts_of_limbs),
    "exception": put_in(EXCEPTIONS, starts_of_limbs),
    "aside": put_in(ASIDES, ends_of_topics),
    "proviso": put_in(PROVISOS, lambda sentence: [len(sentence)]),
}


def verdict(sentence, edited):
    return compare(TEXT, TEXT.replace(sentence, edited))[0]


def test_the_document_is_read_whole_before_any_edit():
    provenance = read(TEXT).tariff.provenance
    assert (provenance.unread, provenance.unreviewed) == ([], [])
    assert {TEXT.count(sentence) for sentence in SENTENCES} == {1}


@pytest.mark.parametrize("kind", EDITS)
@settings(max_examples=50)
@given(data=st.data())
def test_a_qualified_sentence_changes_the_tariff_or_is_reported(kind, data):
    sentence, edited = data.draw(EDITS[kind])
    assert verdict(sentence, edited) != "unnoticed", edited


@pytest.mark.parametrize("sentence", SENTENCES)
def test_a_negated_sentence_changes_the_tariff_or_is_reported(sentence):
    negated = re.sub("ま(す|せん)。$", lambda found: "ません。" if found[1] == "す" else "ます。", sentence)
    assert verdict(sentence, negated) != "unnoticed", negated


@pytest.mark.parametrize(
    ("words", "edited"),
    [
        ("64,090円とします。", "{}ただし、口座振替の場合は、この限りではありません。"),
        ("64,090円とします。", "{}ただし、お申し込みがない場合を除きます。"),
        ("3パーセントを割り引きます。", "{}ただし、前月の料金が未払いの場合には適用しません。"),
        ("50日目とします。", "{}ただし、契約の初年度には適用しません。"),
        ("遅収料金をいただきます。", "{}ただし、使用を開始した月には適用しません。"),
        ("料金算定期間が24日以下", "冬期以外は、{}"),
        ("実績によります", "{}(冬期を除きます。)"),
        ("この約款は、2023年", "契約の初年度に限り、{}"),
    ],
)
def test_a_qualification_that_could_pass_for_other_business(words, edited):
    assert verdict(words, edited.format(words)) == "listed"
