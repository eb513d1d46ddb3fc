"""What a tariff takes of its general terms' components, quantities and indexes."""

from datetime import date
from decimal import Decimal

from tariffs.calculator import calculate
from tariffs.inherit import inherit
from tariffs.request import BaseRates, Request
from tests.business import DATA, business


def total(tariff, usage, month=6, **quantities):
    given = tuple((name, Decimal(value)) for name, value in quantities.items())
    return calculate(
        tariff, Request(Decimal(usage), date(2024, month, 10), BaseRates(), quantities=given)
    ).total


def test_tables_come_only_to_a_tariff_that_says_so():
    bare = {"plans": [], "quantities": []}
    says = business("lamp", bare | {"defers": [{"topic": "rates", "to": "一般約款"}]})
    assert total(inherit(says, business("meter")), 10, メーター号数=4) == 1320 + 1500
    assert inherit(business("lamp", bare), business("meter")).plans == []


def test_a_tariff_with_tables_takes_no_components_and_no_deemed_usage():
    own = business("lamp", {"quantities": []})
    for general in ("meter", "lamp", "matrix"):
        merged = inherit(own, business(general))
        assert (merged.components, merged.quantities) == ([], [])


def test_a_quantity_that_it_uses_takes_their_definition():
    merged = inherit(business("cng", {"quantities": []}), business("cng"))
    assert total(merged, 100, 前月使用量=500) == 11000


def test_its_own_components_lapse_on_the_general_tables():
    own = business(
        "meter", {"plans.0.seasons.0.months": [12, 1, 2], "plans.0.deferred_months": [*range(3, 12)]}
    )
    merged = inherit(own, business("lamp"))
    assert total(merged, 10) == 880 + 1320
    assert total(merged, 10, 12, メーター号数=10, 融雪機台数=1) == 4400 + 1500


def test_city_gas_and_lp_formulas_do_not_mix():
    city, lp = business("lamp", {"adjustment.weights": []}), business("lp")
    assert inherit(city, lp).adjustment == city.adjustment
    assert inherit(lp, business("lamp")).adjustment == lp.adjustment
    only_index = business("lp", {"adjustment": {"index": DATA["lp"]["adjustment"]["index"]}})
    assert inherit(only_index, lp).adjustment == lp.adjustment
