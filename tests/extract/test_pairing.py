from decimal import Decimal

import pytest

from extract.batch.pairing import pair_all
from tests.documents import read
from tests.samples import tariff


def optional(cites="ガス基本約款", day="2024年4月1日"):
    clause = f"この選択約款に定めのない事項は、{cites}によります。"
    return read(tariff("厨房選択約款", day=day, clause=clause), "optional.txt")


def general(name, title="ガス基本約款", late=3, **details):
    clause = f"遅収料金は、早収料金を{late}パーセント割り増しした額です。"
    return read(tariff(title, clause=clause, **details), name)


def pair(*readings):
    told = []
    first, *rest = pair_all(readings, told.append)
    assert rest == list(readings[1:])
    return first, [str(message) for message in told]


def test_pairing_fills_in_the_rules_and_says_so():
    paired, told = pair(optional(), general("terms.txt"))
    assert paired.paired
    assert paired.tariff.payment.late_rate == Decimal("0.03")
    assert told == ["optional.txt: paired with the general terms terms.txt."]


@pytest.mark.parametrize(("day", "edition"), [("2023年3月31日", "old"), ("2023年4月1日", "current")])
def test_the_edition_in_force_is_taken(day, edition):
    days = {"next": "2025年4月1日", "current": "2023年4月1日", "old": "2020年4月1日"}
    paired, _ = pair(optional(day=day), *(general(name, day=each) for name, each in days.items()))
    assert paired.general.source == edition


@pytest.mark.parametrize(
    ("cites", "title"),
    [
        ("基本約款", "ガス基本約款"),
        ("小売約款", "ガス小売供給約款"),
        ("ガス基本約款", "ガス基本約款（東地区）"),
    ],
)
def test_a_title_may_be_cited_in_short(cites, title):
    assert pair(optional(cites), general("terms.txt", title))[0].paired


def test_the_exact_title_wins():
    paired, _ = pair(optional(), general("near.txt", "業務用ガス基本約款", 4), general("exact.txt"))
    assert paired.general.source == "exact.txt"


def test_the_company_form_may_be_written_otherwise():
    assert pair(optional(), general("terms.txt", issuer="株式会社 朝凪ガス"))[0].paired


@pytest.mark.parametrize("other", [{"issuer": "夕凪ガス株式会社"}, {"title": "ガス空調選択約款"}])
def test_another_issuer_or_title_is_not_taken(other):
    paired, told = pair(optional(), general("terms.txt", **other))
    assert (paired.general, told) == (None, [])


def test_later_general_terms_are_named_but_not_taken():
    paired, [told] = pair(optional(), general("terms.txt", day="2024年4月2日"))
    assert paired.general is None
    assert "not paired" in told and "terms.txt" in told and "--with" in told


@pytest.mark.parametrize(
    "rivals",
    [
        ({"late": 3}, {"late": 4}),
        ({"title": "ガス基本約款（東地区）", "day": "2020年4月1日"}, {"title": "ガス基本約款（西地区）"}),
    ],
)
def test_an_ambiguous_choice_is_told_not_guessed(rivals):
    paired, [told] = pair(optional(), general("one.txt", **rivals[0]), general("two.txt", **rivals[1]))
    assert paired.general is None
    assert "any of one.txt, two.txt" in told


def test_copies_of_one_edition_are_no_ambiguity():
    paired, _ = pair(optional(), general("terms.md"), general("terms.txt"))
    assert paired.general.source == "terms.txt"


def test_terms_already_filled_in_are_left_alone():
    once, _ = pair(optional(), general("terms.txt"))
    assert pair(once, general("other.txt", late=4)) == (once, [])
