"""Seasonal and combined discounts and rounded parts, in two editions and against version 1 data."""

import pytest

from tests.verify.diff.test_effects import edition
from verify.diff import compare

UP = {"unit": "1", "mode": "up"}
ONE_SIZE = {"name": "暖房割", "rate": "0.05"}
DRYING = {"name": "乾燥割", "rate": "0.10"}
DEARER = (("20", "900", "200"), (None, "1300", "180"))


def seasonal(rate="0.05", **more):
    return {"name": "暖房割", "seasons": [{"name": "冬期", "months": [1, 2], "rate": rate}], **more}


def changes(diff):
    return [(each.topic, each.field, each.old, each.new) for each in diff.changes]


def at_10(diff, discount):
    """The months of each effect, with its old and new bill. The charge is 2,800."""
    return [(e.months, e.typical[1].old, e.typical[1].new) for e in diff.effects if e.discount == discount]


def test_a_seasons_rate_moves_only_its_months():
    diff = compare(edition(discounts=[seasonal()]), edition(discounts=[seasonal("0.10")]))
    assert changes(diff) == [("discounts", "discounts.0.seasons.0.rate", "5%", "10%")]
    assert at_10(diff, "暖房割") == [((1, 2), 2660, 2520), (tuple(range(3, 13)), 2800, 2800)]


def test_another_method_is_billed_with_the_discounts_together():
    old, new = (
        edition(discounts=[ONE_SIZE, DRYING], combination={"method": m}) for m in ("rates", "largest")
    )
    diff = compare(old, new)
    assert [each.field for each in diff.changes] == ["combination.method"]
    assert [bills[1:] for bills in at_10(diff, "暖房割 + 乾燥割")] == [(2380, 2520)]


def test_a_cap_on_all_discounts_holds_for_a_lone_one():
    diff = compare(edition(discounts=[DRYING]), edition(discounts=[DRYING], combination={"cap": "200"}))
    assert [bills[1:] for bills in at_10(diff, "乾燥割")] == [(2520, 2600)]


def test_a_rounded_part_is_a_change_of_rates():
    rows = [(None, "800", "200.01")]
    diff = compare(edition(*rows), edition(*rows, part_roundings={"volume": UP}))
    assert [(each.topic, each.field) for each in diff.changes] == [("rates", "part_roundings.volume")]
    assert (diff.effects[0].rise.usage, diff.effects[0].rise.difference) == (1, 1)


NEWER = [
    {"discounts": [seasonal()]},
    {"discounts": [seasonal("0.08") | {"rate": "0.05"}]},
    {"discounts": [ONE_SIZE | {"base": "volume"}]},
    {"discounts": [ONE_SIZE], "combination": {"method": "rates", "cap": "100"}},
    {"discounts": [ONE_SIZE], "part_roundings": {"volume": UP}},
]


@pytest.mark.parametrize("fields", NEWER)
def test_what_version_1_could_not_hold_is_no_change(fields):
    first, second = edition(format_version=1, discounts=[ONE_SIZE]), edition(**fields)
    for diff in (compare(first, second), compare(second, first)):
        assert diff.verdict == "same"
        assert "version 1" in str(diff.notes[0])
    assert compare(edition(discounts=[ONE_SIZE]), second).verdict == "changed"


def test_bills_against_version_1_show_only_the_real_change():
    rounded = {"part_roundings": {"volume": {"unit": "1000", "mode": "up"}}}
    diff = compare(edition(format_version=1), edition(*DEARER, **rounded))
    assert {pair.difference for pair in diff.effects[0].typical} == {100}


def test_a_size_that_no_season_keeps_has_changed():
    diff = compare(edition(format_version=1, discounts=[ONE_SIZE]), edition(discounts=[seasonal("0.10")]))
    assert changes(diff) == [("discounts", "discounts.0.seasons.0.rate", "5%", "10%")]


def test_a_sentence_to_review_that_only_one_data_file_has_is_noted():
    provenance = {"unreviewed": [{"sentence": {"text": "別に定めます。"}, "location": {"line": 7}}]}
    new = edition(provenance=provenance)
    assert ["別に定めます。" in str(note) for note in compare(edition(), new).notes] == [True]
    assert compare(new, new).notes == compare(edition(format_version=1), new).notes == ()
