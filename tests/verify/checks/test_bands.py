from decimal import Decimal

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.verify.checks.samples import changed, data, findings, only, results, statuses

A, B, C = ("20", "880.00", "220.00"), ("80", "1331.00", "197.45"), (None, "2255.00", "185.90")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("20㎥を超え", "25㎥を超え", "21 m³ falls in no table"),
        ("20㎥を超え", "20㎥以上", "20 m³ falls in both table A and table B"),
        ("0㎥から20㎥まで", "0㎥から20㎥未満", "20 m³ falls in no table"),
        ("0㎥から30㎥", "5㎥から30㎥", "0 m³ falls in no table"),
        ("80㎥を超える場合", "80㎥を超え500㎥まで", "501 m³ and more falls in no table"),
        ("超え80㎥まで", "超え8㎥まで", "No usage falls in table B"),
        ("20㎥を超え80㎥まで", "", "No usage is given for table B"),
    ],
)
def test_coverage_gives_a_counterexample(old, new, said):
    assert said in only(changed(old, new), "band-coverage", "error")


def test_limits_without_a_table():
    assert "lacks its basic charge, unit rate" in only(data([A, {"over": "20"}]), "band-coverage", "error")


def test_a_gap_of_one_metering_step():
    reading = data(
        [("8.0", "1", "1"), {"over": "8.1", "basic": {"incl": 1}, "unit": {"incl": 1}}], usage_step="0.1"
    )
    assert "8.1 m³ falls in no table" in only(reading, "band-coverage", "error")


def test_a_step_comes_with_its_crossover():
    message = only(data([A, B, (None, "2355.00", "185.90")]), "band-continuity", "warning")
    assert "up by 100.00 yen (with tax) at 80 m³" in message
    assert "same bill at 88.66 m³" in message  # 1,024 ÷ 11.55


def test_a_step_down_is_an_error_once_it_outweighs_the_next_cubic_metre():
    assert statuses(data([A, B, (None, "2070.00", "185.90")]), "band-continuity") == ["pass", "warning"]
    message = only(data([A, B, (None, "2055.00", "185.90")]), "band-continuity", "error")
    assert "from 17,127.00 yen at 80 m³ to 17,112.90 yen at 81 m³" in message


@pytest.mark.parametrize(
    ("middle", "said"),
    [
        (
            ("80", "1381.00", "197.45"),
            "basic charge of table B is printed as 1,381.00, and 1,331.00 would fit",
        ),
        (("80", "1331.00", "194.75"), "unit rate of table B is printed as 194.75, and 197.45 would fit"),
    ],
)
def test_one_figure_that_explains_two_steps_is_named(middle, said):
    assert [said in str(each.message) for each in findings(data([A, middle, C]))] == [True, True]


def test_whole_yen_basic_charges_meet():
    assert statuses(data([("25", "715", "180.33"), (None, "903", "172.85")]), "band-continuity") == ["pass"]


@pytest.mark.parametrize("below", ["20", "21"])
def test_tables_split_by_an_exclusive_limit_meet_at_the_round_figure(below):
    limits = {"up_to": int(below) - 1, "below": below}
    lower = limits | {"basic": {"incl": "880.00"}, "unit": {"incl": "220.00"}}
    upper = {"over": int(below) - 1, "basic": {"incl": "1331.00"}, "unit": {"incl": "197.45"}}
    assert statuses(data([lower, upper]), "band-continuity") == ["pass"]


def test_round_basic_charges_excuse_a_limit_cut_to_a_whole_cubic_metre():
    assert statuses(data([("73", "1100", "150.00"), (None, "2200", "135.05")]), "band-continuity") == ["note"]
    assert statuses(data([("73", "1100", "150.00"), (None, "2210", "135.05")]), "band-continuity") == [
        "warning"
    ]


def test_tables_with_different_flow_charges_are_not_compared():
    upper = {"over": "20", "basic": {"incl": "1"}, "unit": {"incl": "1"}, "flow": {"incl": "900"}}
    assert statuses(data([A, upper]), "band-continuity") == ["skipped"]


@given(
    limit=st.integers(1, 5000),
    drop=st.integers(1, 5000),
    off=st.integers(-600, 600),
    slip=st.sampled_from([(10, 0), (-10, 0), (0, 1), (0, -1)]),
    size=st.integers(1, 9),
)
def test_a_slip_always_breaks_a_limit_that_met(limit, drop, off, slip, size):
    basic, unit = Decimal(75_913 + drop * limit + off).scaleb(-2), Decimal(20_000 - drop).scaleb(-2)

    def verdict(basic, unit):
        return results(data([(str(limit), "759.13", "200.00"), (None, basic, unit)]), "band-continuity")[
            0
        ].status

    assume(verdict(basic, unit) == "pass")
    assert verdict(basic + slip[0] * size, unit + slip[1] * size) in ("warning", "error")
