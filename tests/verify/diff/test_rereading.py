"""Version 1 data against its own document, read anew."""

from dataclasses import replace

from tariffs.model import Tariff
from tariffs.stored import as_data
from tests.documents import read
from tests.extract.cases import COVER, TABLE
from verify.diff import compare

TEXT = (
    f"{COVER}第1条(料金)\n料金に消費税等相当額(1円未満四捨五入)を加えます。\n{TABLE.replace('税込', '税抜')}"
)
NEW = read(TEXT)


def released(tax, reading=NEW):
    data = as_data(reading.tariff)
    files = {"documents": data["provenance"]["documents"]}
    tariff = Tariff.model_validate(data | {"format_version": 1, "tax": tax, "provenance": files})
    return replace(reading, tariff=tariff, outline=None)


def test_a_rule_that_the_first_release_missed_is_noted_and_no_change():
    old = released({"basis": "excl", "added": True})
    for diff in (compare(old, NEW), compare(NEW, old)):
        assert diff.verdict == "same"
        assert "same file" in str(diff.notes[0])


def test_it_is_a_change_in_another_file():
    old = released({"basis": "excl", "added": True}, read(TEXT + "\n"))
    assert [each.field for each in compare(old, NEW).changes] == ["tax.rounding"]


def test_a_value_that_both_state_may_differ():
    old = released({"basis": "excl", "added": True, "rounding": {"unit": "1", "mode": "down"}})
    assert [each.field for each in compare(old, NEW).changes] == ["tax.rounding"]
