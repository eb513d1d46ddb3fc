"""The options of an LP price index and of a dead band. The base price is 90,000 and the first rate 640."""

from decimal import Decimal

import pytest

import yakkan
from tests.business import business

JULY = "2024-07-10"
PRICES = {"cp": 600, "mb": 410, "fx": 150}  # (450 + 125) × 150 = 86,250, before freight
HALVED = {"adjustment.above.divisor": "0.5", "adjustment.below.divisor": "0.5"}
MB_VARIES, FREIGHT_VARIES = (
    {"adjustment.index.mb_costs_vary": True},
    {"adjustment.index.freight_varies": True},
)


@pytest.mark.parametrize(
    ("changes", "given", "price"),
    [
        ({}, {}, 94_250),
        ({"adjustment.index.costs": 10}, {}, 95_750),
        ({"adjustment.index.cp.costs": 20}, {}, 96_500),
        ({"adjustment.index.mb": None, "adjustment.index.cp.weight": None}, {"mb": None}, 98_000),
        (MB_VARIES | {"adjustment.index.mb.costs": None}, {"costs": 50}, 92_750),
        (MB_VARIES, {"costs": 40}, 95_750),
        (FREIGHT_VARIES | {"adjustment.index.freight": None}, {"freight": 6_000}, 92_250),
        (FREIGHT_VARIES, {"freight": 6_000}, 100_250),
        ({"adjustment.average_rounding": {"unit": 100, "mode": "half-up"}}, {}, 94_300),
    ],
)
def test_the_price_of_a_tonne(changes, given, price):
    index = {name: value for name, value in (PRICES | given).items() if value}
    assert yakkan.bill(business("lp", changes), 1, JULY, index=index).average_price == price


@pytest.mark.parametrize(
    ("changes", "given", "words"),
    [(MB_VARIES, {}, "costs=VALUE"), (FREIGHT_VARIES, {}, "freight=VALUE"), ({}, {"freight": 1}, "freight")],
)
def test_a_cost_is_asked_for_only_if_it_varies(changes, given, words):
    with pytest.raises(yakkan.YakkanError, match=words):
        yakkan.bill(business("lp", changes), 1, JULY, index=PRICES | given)


def test_a_price_file_gives_the_costs_that_vary_for_their_own_months(tmp_path):
    prices = tmp_path / "prices.csv"
    prices.write_text(
        "month,cp,mb,fx,costs,freight\n2024-05,580,410,140,40,1000\n2024-06,620,500,150,70,3000\n"
    )
    tariff = business("lp", MB_VARIES | FREIGHT_VARIES)
    # (600 × 0.75 + (410 + 90 + 40) × 0.25) × 150 + 8,000 + 2,000
    assert yakkan.bill(tariff, 1, JULY, prices=prices).average_price == 97_750


AMOUNT = {"size": 4, "of": "amount"}


@pytest.mark.parametrize(
    ("band", "change", "moved"),
    [
        ({"size": 2000}, 1999, "0"),
        ({"size": 2000}, -2000, "-4"),
        ({"size": 2000, "inclusive": True}, -2000, "0"),
        ({"size": 2000, "inclusive": True}, 2005, "4.01"),
        ({"size": 2000, "excess_only": True}, 3500, "3"),
        ({"size": 2000, "excess_only": True}, -3500, "-3"),
        (AMOUNT, 1999, "0"),
        (AMOUNT, 2000, "4"),
        (AMOUNT | {"inclusive": True}, 2000, "0"),
        (AMOUNT | {"inclusive": True}, 2001, "4"),  # 4.002 is past the band, and is then cut
        (AMOUNT | {"inclusive": True, "after_rounding": True}, 2001, "0"),
        (AMOUNT | {"excess_only": True}, -2751, "-1.50"),
    ],
)
def test_a_dead_band(band, change, moved):
    tariff = business("lp", HALVED | {"adjustment.dead_band": band})
    assert yakkan.bill(tariff, 1, JULY, average_price=90_000 + change).unit_rate == 640 + Decimal(moved)


@pytest.mark.parametrize(("after_rounding", "rate"), [(False, 644), (True, 640)])
def test_a_dead_band_before_or_after_the_change_is_rounded(after_rounding, rate):
    changes = {
        "adjustment.dead_band": {"size": 2000, "inclusive": True, "after_rounding": after_rounding},
        "adjustment.change_rounding": {"unit": 100, "mode": "down"},
    }
    assert yakkan.bill(business("lp", HALVED | changes), 1, JULY, average_price=92_050).unit_rate == rate
