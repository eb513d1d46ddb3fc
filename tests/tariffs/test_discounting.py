"""Discounts by season, on a part and together, and parts that are rounded: against arithmetic done by hand.

At 10 m³ the basic charge is 700, the volume charge 2,000.50 and the charge 2,700.
"""

from decimal import Decimal

import pytest

from tariffs.errors import InputError, TariffFaultError
from tests.tariffs.test_calculator import BAND, PRICES, bill, said

DOWN, UP = ({"unit": "1", "mode": mode} for mode in ("down", "up"))
WINTER = {"name": "冬期", "months": [12, 1, 2, 3]}
A, B = {"name": "甲割", "rate": "0.035"}, {"name": "乙割", "rate": "0.075"}  # 94.5 and 202.5
FLAT = {"name": "丙割", "amount": "110"}


def given(*discounts, together=None, changes=None, **more):
    changes = {"discounts": list(discounts), "combination": together} | (changes or {})
    return bill(changes=changes, discounts=tuple(each["name"] for each in discounts), **more)


def steps(result):
    return {step.name: str(step.arithmetic) for step in result.steps}


@pytest.mark.parametrize(
    ("own", "season", "winter", "summer"),
    [
        ({}, {"rate": "0.10"}, 270, 0),
        ({"rate": "0.03"}, {"rate": "0.10"}, 270, 81),
        ({"rate": "0.03"}, {"amount": "500"}, 500, 81),
        ({"rate": "0.10", "cap": "100"}, {"cap": "200"}, 200, 100),
        ({"cap": "150"}, {"per_m3": "20"}, 150, 0),
        ({"amount": "50"}, {"amount": "0"}, 0, 50),
    ],
)
def test_a_season_sizes_a_discount(own, season, winter, summer):
    discount = {"name": "暖房割", **own, "seasons": [WINTER | season]}
    assert [given(discount, end=end).discount for end in ("2023-03-31", "2023-04-01")] == [winter, summer]


def test_out_of_season_a_step_says_so_and_nothing_is_combined():
    result = given({"name": "暖房割", "seasons": [WINTER | {"rate": "0.10"}]}, FLAT)
    first = next(step for step in result.steps if step.name == "discount")
    assert (first.value, str(first.arithmetic)) == (0, "暖房割: not given in reading month 6 → 0")
    assert result.total == 2590
    assert "combined" not in said(result)


@pytest.mark.parametrize(
    ("seasons", "words"),
    [
        ([{"months": [6], "rate": "0.1"}, {"months": [6, 7], "rate": "0.2"}], "more than one season"),
        ([{"months": [], "rate": "0.1"}], "has no months"),
        ([{"months": [6]}], "no rate or amount"),
        ([{"months": [6], "rate": "5"}], "Jun › Discount rate is 5"),
    ],
)
def test_seasons_that_give_no_single_size(seasons, words):
    with pytest.raises(TariffFaultError, match=words):
        given({"name": "暖房割", "seasons": seasons})


@pytest.mark.parametrize(
    ("base", "more", "discount"),
    [
        ("basic", {}, 70),
        ("volume", {}, 200),
        ("volume", {"pricing": PRICES}, 209),  # 209.40 × 10
        ("basic", {"period_start": "2023-06-01"}, 35),  # 700 × 15 ÷ 30
    ],
)
def test_a_discount_on_one_part(base, more, discount):
    assert given({"name": "割", "rate": "0.10", "base": base}, **more).discount == discount


@pytest.mark.parametrize(
    ("discounts", "together", "yen"),
    [
        ([A, B], {"method": "amounts"}, 296),  # 94 + 202
        ([A, B], {"method": "rates"}, 297),  # 11%
        ([A, B], {"method": "in-turn"}, 289),  # 94, and 7.5% of 2,606 = 195
        ([A, B], {"method": "largest"}, 202),
        ([A, FLAT], {"method": "largest"}, 110),
        ([FLAT, B], {"method": "in-turn"}, 304),  # 110, and 7.5% of 2,590 = 194
        ([A | {"base": "basic"}, B | {"base": "volume"}], {"method": "in-turn"}, 174),  # 24 + 150
        ([A, B, FLAT], {"method": "rates"}, 407),
        ([A, B | {"cap": "150"}], {"method": "rates"}, 244),  # 94.5 + 150
        ([A | {"rounding": UP, "rate": "0.0351"}, B], {"method": "rates"}, 298),  # 297.27
        ([A, B], {"method": "rates", "rate_cap": "0.10"}, 270),
        ([A, B], {"method": "rates", "rate_cap": "0.11"}, 297),
        ([A, B, FLAT], {"method": "amounts", "rate_cap": "0.10"}, 380),
        ([A, B], {"method": "in-turn", "rate_cap": "0.109"}, 289),  # under 294
        ([A, B, FLAT], {"method": "amounts", "cap": "400"}, 400),
        ([B], {"cap": "200"}, 200),
        ([A, FLAT | {"amount": "9000"}], {"method": "amounts"}, 2700),
    ],
)
def test_discounts_together(discounts, together, yen):
    result = given(*discounts, together=together)
    assert (result.discount, result.total) == (yen, 2700 - yen)
    assert "may be combined" not in said(result)
    assert all(step["title"] and step["arithmetic"] for step in result.to_dict("ja")["steps"])


def test_added_rates_are_one_step():
    shown = steps(given(A, B, together={"method": "rates"}))["discount"]
    assert shown.startswith("甲割 + 乙割: 2,700 × (3.5% + 7.5%) = 297")


def test_with_no_method_the_sum_is_an_assumption():
    result = given(A, B, together={"cap": "1000"})
    assert result.discount == 296
    assert "does not say how its discounts go together" in said(result)


@pytest.mark.parametrize("method", ["amounts", "rates", "in-turn", "largest"])
def test_an_exclusive_discount_is_refused_under_every_method(method):
    with pytest.raises(InputError, match="cannot be combined"):
        given(A | {"exclusive": True}, B, together={"method": method})


def test_added_rates_with_two_roundings_give_no_single_bill():
    with pytest.raises(TariffFaultError, match="roundings differ"):
        given(A | {"rounding": UP}, B | {"rounding": DOWN}, together={"method": "rates"})


FLOW = {f"{BAND}.0.basic.incl": "700.60", f"{BAND}.0.flow": {"incl": "100.30"}}


@pytest.mark.parametrize(
    ("parts", "basic", "volume", "total", "names"),
    [
        (None, "1001.50", "2000.50", 3002, set()),
        ({"flow": DOWN}, "1000.60", "2000.50", 3001, {"flow-charge"}),
        ({"basic": DOWN}, "1001", "2000.50", 3001, {"rounded-basic"}),
        ({"volume": DOWN}, "1001.50", "2000", 3001, {"volume-charge"}),
        (
            {"flow": DOWN, "basic": DOWN, "volume": DOWN},
            "1000",
            "2000",
            3000,
            {"flow-charge", "rounded-basic", "volume-charge"},
        ),
    ],
)
def test_each_rounded_part_is_a_step(parts, basic, volume, total, names):
    result = bill(changes=FLOW | {"part_roundings": parts}, contract_flow=Decimal(3))
    assert (result.basic_charge, result.volume_charge, result.total) == (
        Decimal(basic),
        Decimal(volume),
        total,
    )
    assert set(steps(result)) & {"flow-charge", "rounded-basic", "volume-charge"} == names


def test_whole_parts_need_no_assumed_rounding():
    assert "Charge:" not in said(bill(changes={"part_roundings": {"basic": DOWN, "volume": DOWN}}))


def test_the_charge_at_base_rates_has_its_parts_rounded_too():
    discount = {"name": "割", "rate": "0.5", "base": "unadjusted", "rounding": UP}
    # 700 + 2,001 = 2,701
    assert given(discount, changes={"part_roundings": {"volume": UP}}, pricing=PRICES).discount == 1351
