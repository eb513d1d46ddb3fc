"""Notices of fictional issuers, model-written without sight of the reader."""

from pathlib import Path

import pytest

import yakkan

FOLDER = Path(__file__).with_name("written")


@pytest.mark.parametrize(
    ("tariff", "notice", "wrong"),
    [
        ("city.md", "city-press.xlsx", []),
        ("city.md", "city-press-wrong.xlsx", [("lng", "87400", "86400")]),
        ("propane.md", "propane-blocks.xlsx", []),
        ("two-plans.md", "two-plans.xlsx", []),
        ("two-plans.md", "two-plans.pdf", []),
        ("two-plans.md", "two-plans-wrong.pdf", [("unit_rate", "183.29", "183.24")]),
    ],
)
def test_only_the_planted_slip_is_found(tariff, notice, wrong):
    summary = yakkan.rates(FOLDER / tariff, FOLDER / "prices.csv", against=FOLDER / notice)
    found = [each for each in summary.comparisons if each.status != "match"]
    assert [(each.quantity, str(each.published), str(each.expected)) for each in found] == wrong
    assert summary.matched > 20
