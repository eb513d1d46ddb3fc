from decimal import ROUND_DOWN, Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from extract.reading import Reading
from extract.sources import with_general
from tariffs.model import Tariff
from tests.verify.checks.samples import changed, data, findings, only, statuses


def pairs(*printed, **fields):
    return data([{"basic": {"incl": incl, "excl": excl}} for incl, excl in printed], **fields)


def test_the_table_shows_which_side_of_a_broken_pair_is_wrong():
    assert "with tax is the wrong one: 197.45 would fit" in only(
        changed("197.45", "194.75"), "tax-pair", "error"
    )
    assert "before tax is the wrong one: 179.50 would" in only(
        changed("179.50", "178.50"), "tax-pair", "error"
    )


def test_a_pair_left_at_an_old_rate():
    assert "at 8%, not 10%" in only(changed("2,255.00", "2,214.00"), "tax-pair", "error")


@pytest.mark.parametrize(
    "printed",
    [
        [("135.8390", "123.49"), ("165.0550", "150.05")],  # exact
        [("135.83", "123.49"), ("165.05", "150.05")],  # cut
        [("135.84", "123.49"), ("165.06", "150.05")],  # rounded
        [("1234.00", "1122"), ("838.00", "762")],  # cut to the yen
        [("150.00", "136.36"), ("1000", "909")],  # worked back from the price with tax
    ],
)
def test_any_one_convention_passes(printed):
    assert statuses(pairs(*printed), "tax-pair") == ["pass", "pass"]


def test_a_lone_rounded_pair_is_an_error_only_where_another_shows_cutting():
    assert statuses(pairs(("135.84", "123.49"), ("110.00", "100.00")), "tax-pair") == ["warning", "pass"]
    assert statuses(pairs(("135.84", "123.49"), ("165.05", "150.05")), "tax-pair") == ["error", "pass"]


@given(st.integers(10_000, 999_999), st.sampled_from(["0.01", "0.0001"]), st.integers(0, 1), st.data())
def test_every_changed_digit_is_found(sen, place, side, drawn):
    excl = Decimal(sen).scaleb(-2)
    pair = [str((excl * Decimal("1.1")).quantize(Decimal(place), ROUND_DOWN)), str(excl)]
    assert not findings(pairs(pair), "tax-pair")
    at = drawn.draw(st.sampled_from([i for i, char in enumerate(pair[side]) if char != "."]))
    digit = drawn.draw(st.sampled_from(sorted(set("0123456789") - {pair[side][at]})))
    pair[side] = pair[side][:at] + digit + pair[side][at + 1 :]
    assert findings(pairs(pair), "tax-pair")


def test_with_no_rate_and_no_date_the_pairs_are_held_to_one_rate():
    reading = pairs(("108", "100"), ("216", "200"), ("330", "300"), effective=None)
    assert statuses(reading, "tax-pair") == ["note", "pass", "pass", "error"]


def test_a_rate_that_is_not_the_laws():
    assert "stated as 8%, but the law's on 2021-04-01" in only(changed("10パ", "8パ"), "tax-rate", "error")
    assert "never" in only(data(tax={"rate": "10"}, effective=None), "tax-rate", "error")


def test_two_stated_rates():
    text = changed("(料金)", "3 割引の消費税率は8パーセントとします。\n(料金)")
    assert statuses(text, "tax-rate") == ["error"]


def test_tax_added_to_prices_that_include_it():
    assert "twice" in only(data(tax={"basis": "incl", "added": True}), "tax-wording", "warning")


def test_tax_never_added_unless_the_general_terms_add_it():
    reading = data(tax={"basis": "excl"})
    assert "no clause adds it" in only(reading, "tax-wording", "warning")
    general = Reading("general", Tariff.model_validate({"tax": {"basis": "excl", "added": True}}))
    assert statuses(with_general(reading, general), "tax-wording") == ["pass"]


def test_a_formula_that_names_the_other_tax_side():
    assert statuses(changed("基準単位料金-", "基準単位料金(税込)-"), "tax-wording") == ["pass"]
    assert "基準単位料金(税抜)" in only(
        changed("基準単位料金-", "基準単位料金(税抜)-"), "tax-wording", "warning"
    )


def test_a_heading_that_contradicts_the_prices_under_it():
    text = "ガス約款\n別表 料金表(税込)\n(1) 基本料金 880円(税込)\n(2) 基準単位料金 220円(税込)"
    assert statuses(text, "tax-wording") == ["pass"]
    assert "料金表(税抜)" in only(text.replace("表(税込)", "表(税抜)"), "tax-wording", "warning")


def test_one_price_on_the_other_tax_side():
    reading = data([{"basic": {"incl": "880"}, "unit": {"excl": "200"}}])
    assert "given only before tax" in only(reading, "tax-wording", "error")
