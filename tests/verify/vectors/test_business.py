"""The vectors alone catch each bug in a business billing program, and pass it without them."""

import csv
import io
import json
from decimal import Decimal
from functools import cache

import pytest

import yakkan
from tariffs.errors import TariffFaultError
from tests.business import business, data, excl
from tests.verify.vectors.business_biller import BusinessBiller
from verify.vectors.formats import as_csv
from verify.vectors.protocol import input_of
from verify.vectors.suite import build

BUGS = {
    "time-of-day": "day not taken off, day and night swapped, flow rate adjusted, first part not rounded, "
    "second part not rounded, members rounded singly, subsidy ignored, subsidy taxed",
    "matrix": "flow not rounded, no least flow, load rounded half up, multiple's end, load's end, "
    "axes swapped, corner",
    "cng": "this month's usage, limit's end, minimum only at zero, minimum added",
    "meter": "meter's end, winter a month short, first machine charged, rider added, fee for all",
    "lamp": "thirty days, usage not rounded",
    "wheeling": "surcharge not rounded, surcharge on all",
    "lp": "one month of CP, CP and MB swapped, exchange rate fixed, exchange rate's month, no costs, "
    "dead band ignored, dead band's end, dead band only upward, only the excess, step floored, "
    "block's limit, block not rounded, first block adjusted, marginal taken as whole-usage, "
    "no equipment charge",
}


@cache
def vectors(name):
    return build(business(name)).vectors


def failures(name, bug=None):
    program = BusinessBiller(name, bug)
    return [each.id for each in vectors(name) if program(input_of(each.request)) != each.bill.total]


@pytest.mark.parametrize("name", BUGS)
def test_a_correct_program_passes(name):
    assert failures(name) == []
    assert all(each.purpose.render("ja") != each.purpose.render("en") for each in vectors(name))


@pytest.mark.parametrize(("name", "bug"), [(n, bug) for n, bugs in BUGS.items() for bug in bugs.split(", ")])
def test_a_bug_shows_in_the_total(name, bug):
    assert failures(name, bug)


def test_a_search_passes_the_program_and_shrinks_a_bug():
    yakkan.conform(business("meter"), BusinessBiller("meter"), tries=40)
    with pytest.raises(AssertionError, match='"メーター号数": "6"'):
        yakkan.conform(business("meter"), BusinessBiller("meter", "meter's end"), tries=10)


def test_a_row_of_the_csv_is_a_call_of_bill():
    row = next(csv.DictReader(io.StringIO(as_csv(vectors("matrix"), "en"))))
    quantity = json.loads(row["quantity"])
    bill = yakkan.bill(business("matrix"), row["usage"], row["period_end"], lng=row["lng"], quantity=quantity)
    assert bill.total == Decimal(row["expected_total"])


def test_without_definitions_the_defined_quantity_is_given():
    cases = yakkan.vectors(business("cng"), without=["definitions", "formula"]).cases
    assert {"5999", "6000"} <= {case["input"]["quantity"]["年換算量"] for case in cases}


def test_a_limit_on_what_follows_from_the_usage():
    found = build(business("cng", {"quantities.0.definition.of": ["usage"]})).vectors
    assert {(499, "A"), (500, "B")} <= {(each.request.usage, each.bill.table) for each in found}


def test_the_dead_bands_end_is_hit_where_costs_and_freight_vary():
    tariff = business("lp", {"adjustment.index.mb_costs_vary": True, "adjustment.index.freight_varies": True})
    prices = {each.bill.average_price for each in build(tariff).vectors if each.topic == "dead-band"}
    assert {88_000, 92_000} <= prices


def test_tables_that_overlap_are_refused():
    with pytest.raises(TariffFaultError):
        build(business("cng", {"plans.0.seasons.0.bands.0.limits.0.below": "6100"}))


def household(**fields):
    return yakkan.Tariff.model_validate(
        data("一般", [{"basic": excl(1000), "unit": excl(200)}], "excl", **fields)
    )


def test_a_tax_rise_within_the_year():
    tariff = household(effective="2019-04-01", fixed_rates=True, tax={"basis": "excl"})
    cases = [case for case in yakkan.vectors(tariff).cases if case["id"].startswith("tax-rise")]
    # 1,000 + 200 × 123 = 25,600, and 8% or 10% on it
    assert [(case["input"]["period_end"], case["expected"]["total"]) for case in cases] == [
        ("2019-09-30", "27648"),
        ("2019-10-01", "27648"),
        ("2019-10-31", "27648"),
        ("2019-11-01", "28160"),
        ("2019-10-31", "28160"),
    ]


def test_a_household_program_that_knows_no_subsidy_or_second_discount_fails_only_if_strict():
    tariff = household(discounts=[{"name": "甲", "amount": 100}, {"name": "乙", "amount": 50}])

    def program(case, subsidy=0):
        rate = 200 + Decimal(case["adjustment"]) - subsidy * Decimal(case.get("subsidy", 0))
        charge = int(1000 + rate * Decimal(case["usage"])) - {"甲": 100, "乙": 50}.get(
            case.get("discount"), 0
        )
        return charge + charge // 10

    yakkan.conform(tariff, program, tries=0)
    with pytest.raises(AssertionError, match="discounts-001"):
        yakkan.conform(tariff, program, tries=0, strict=True)
    with pytest.raises(AssertionError, match="subsidy-001"):  # taken off rates without tax as it stands
        yakkan.conform(tariff, lambda case: program(case, 1), tries=0)
