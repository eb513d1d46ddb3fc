"""The checks on business, wheeling and LP tariffs: each fault beside its sound tariff."""

from copy import deepcopy
from datetime import date
from decimal import Decimal
from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extract.reading import Reading
from tariffs.calculator import calculate
from tariffs.component_model import Limit
from tariffs.request import BaseRates, Request
from tests.business import DATA, business, incl, limit
from tests.verify.checks.samples import only, results, statuses
from verify.checks import check_all
from verify.checks.regions import Grid
from yakkan.unreviewed import errors_in

SEASON = "plans.0.seasons.0"
BANDS = f"{SEASON}.bands"
NIGHT = f"{BANDS}.0.components.1.price"
METER = "components.0.choices"


def sample(name, changes=None):
    added = {"tax.added": True} if DATA[name]["tax"]["basis"] == "excl" else {}
    return Reading(name, business(name, deepcopy(added | (changes or {}))))


def tables(*options):
    """A table for each list of limits."""
    prices = {"basic": incl("5500"), "unit": incl("99")}
    return {BANDS: [{"name": str(n), "limits": list(each), **prices} for n, each in enumerate(options, 1)]}


def blocks(*ends, names=("流量料金", "流量料金")):
    listed = zip(names, ends, strict=True)
    return {
        "components": [{"name": x, "quantity": "flow", "price": incl("70"), **each} for x, each in listed]
    }


def seasonal(*months):
    return {"components": [{"name": "需要料金", "price": incl("70"), "months": each} for each in months]}


def sizes(*ends):
    return {METER: [{"limits": [limit("メーター号数", **each)], "price": incl("990")} for each in ends]}


HIGH, LOW = limit("倍率", at_least="600"), limit("倍率", below="600")
EVEN, PEAKY = limit("負荷率", at_least="75"), limit("負荷率", below="75")
CORNERLESS = tables([HIGH, EVEN], [HIGH, PEAKY], [LOW, EVEN])
IN_WHOLE_NUMBERS = tables([limit("倍率", up_to="599")], [HIGH])
ONE_BASIC = {f"{SEASON}.marginal": False} | {f"{BANDS}.{i}.basic.excl": "1900" for i in (1, 2)}
BY_CLASS_AND_USAGE = tables([LOW], [HIGH], [HIGH]) | {f"{BANDS}.1.up_to": "300", f"{BANDS}.2.over": "300"}

SOUND = {
    **{name: (name, {}) for name in DATA},
    "a night pair": ("time-of-day", {NIGHT: {"incl": "4.56", "excl": "4.15"}}),
    "no lowest corner": ("matrix", CORNERLESS),
    "a least multiple": ("matrix", {f"{BANDS}.{i}.limits.0.at_least": "400" for i in (2, 3)}),
    "either condition": ("matrix", tables([HIGH], [LOW, EVEN])),
    "a rounded quantity": ("matrix", IN_WHOLE_NUMBERS),
    "a count": ("matrix", tables([limit("台数", at_least="1", up_to="2")], [limit("台数", at_least="3")])),
    "class and usage": ("matrix", BY_CLASS_AND_USAGE),
    "meter sizes": ("meter", sizes({"up_to": "2.5"}, {"at_least": "4", "up_to": "6"}, {"at_least": "10"})),
    "a fee on the other side": ("meter", {"components.2.price": {"excl": "200"}}),
    "blocks of flow": ("time-of-day", blocks({"up_to": "50"}, {"over": "50"})),
    "two surcharges": ("time-of-day", blocks({"over": "9"}, {"over": "50"}, names=("加算", "超過料金"))),
    "seasonal prices": ("time-of-day", seasonal([12, 1, 2, 3], list(range(4, 12)))),
    "one basic charge": ("lp", ONE_BASIC),
    "an LP base price and cap": ("lp", {"adjustment.base_price": "91237", "adjustment.cap": "133333"}),
}


@pytest.mark.parametrize("case", SOUND)
def test_a_sound_tariff_has_no_finding(case):
    found = results(sample(*SOUND[case]))
    assert [str(each.message) for each in found if each.id] == []
    assert "pass" in [each.status for each in found if each.check == "band-coverage"]
    assert not [each for each in found if "plans." in each.message.render("ja")]


COVER = "band-coverage"
FORMULA = "adjustment-formula"
MONTHS = "season-coverage"
FAULTS = [
    ("time-of-day", {NIGHT: {"incl": "4.65", "excl": "4.15"}}, "tax-pair", "error",
     "makes 4.56 yen, but 夜間基本料金 of the table is printed as 4.65"),
    ("meter", {f"{METER}.1.price.excl": "4100"}, "tax-pair", "error",
     "4,510 yen, but 基本料金 (price no. 2)"),
    ("time-of-day", {NIGHT: {"excl": "4.15"}}, "tax-wording", "error", "4.15 yen, is given only before tax"),
    ("time-of-day", {NIGHT: None}, COVER, "error", "夜間基本料金 of the table has no price"),
    ("matrix", {f"{BANDS}.1.limits.1.below": "70"}, COVER, "error",
     "At 倍率 600, 負荷率 70%, no table applies. Nearest: table 2"),
    ("matrix", {f"{BANDS}.3.limits.0.below": "650"}, COVER, "error",
     "At 倍率 600, 負荷率 1%, more than one table applies: table 2, table 4"),
    ("matrix", tables([HIGH, EVEN], [LOW, PEAKY], [LOW, EVEN]), COVER, "error", "倍率 600, 負荷率 1%"),
    ("matrix", CORNERLESS | {f"{BANDS}.2.limits.1": limit("負荷率", at_least="78")}, COVER, "warning",
     "no table applies"),
    ("matrix", {f"{BANDS}.3.limits.0.at_least": "700"}, COVER, "error", "No value meets"),
    ("matrix", IN_WHOLE_NUMBERS | {"quantities.2.definition.rounding": None}, COVER, "warning",
     "At 倍率 599.5"),
    ("matrix", BY_CLASS_AND_USAGE | {f"{BANDS}.2.over": "330"}, COVER, "error",
     "At 倍率 600, the usage 301㎥, no table"),
    ("cng", {f"{BANDS}.1.limits.0": limit("年換算量", over="6000")}, COVER, "error", "年換算量 6,000㎥"),
    ("cng", {f"{BANDS}.1.limits.0.below": "9000"}, COVER, "warning", "年換算量 9,000㎥"),
    ("meter", sizes({"up_to": "6"}, {"over": "10"}), COVER, "error", "no price of 基本料金 applies"),
    ("meter", sizes({"up_to": "6"}, {"at_least": "6"}), COVER, "error", "At メーター号数 6, more than"),
    ("lp", {f"{BANDS}.1.over": "6.0"}, COVER, "error", "1.0 m³ between 5.0 and 6.0 is charged in no"),
    ("lp", {f"{BANDS}.1.up_to": "25.0"}, COVER, "error", "between 20.0 and 25.0 is charged twice"),
    ("lp", {f"{BANDS}.2.up_to": "50.0"}, COVER, "error", "50.1 m³ and more"),
    ("lp", {f"{BANDS}.0.over": "1.0"}, COVER, "error", "The first 1.0 m³"),
    ("lp", {f"{BANDS}.0.basic": None}, COVER, "error", "block no. 1 has no bill: it lacks its basic"),
    ("time-of-day", blocks({"up_to": "50"}, {"over": "60"}), COVER, "error", "between 50 and 60"),
    ("time-of-day", seasonal([12, 1, 2, 3, 4], list(range(4, 12))), MONTHS, "error", "in April"),
    ("time-of-day", seasonal([12, 1, 2], list(range(4, 12))), MONTHS, "warning", "none in March"),
    ("meter", {"components.1.months": []}, MONTHS, "error", "冬期加算, but its months"),
    ("lp", {"adjustment.index.mb.weight": "0.35"}, FORMULA, "warning", "add up to 1.10"),
    ("lp", {"adjustment.below.divisor": "0.428"}, FORMULA, "error", "0.482 for a rise and 0.428"),
    ("lp", {f"adjustment.{way}.divisor": "4.82" for way in ("above", "below")}, FORMULA, "warning",
     "4.82 m³ a kg"),
    ("lp", {"adjustment.cap": "85000"}, "adjustment-cap", "error", "85,000"),
    ("lp", {"adjustment.index.lags": [2, 2]}, "adjustment-window", "warning", "one month twice"),
    ("matrix", BY_CLASS_AND_USAGE | {f"{BANDS}.2.basic": incl("4400")}, "band-continuity", "error", "falls"),
]  # fmt: skip


@pytest.mark.parametrize(("name", "changes", "check", "status", "words"), FAULTS)
def test_a_planted_fault_is_found(name, changes, check, status, words):
    assert words in only(sample(name, changes), check, status)


ENDS = st.dictionaries(st.sampled_from(["over", "at_least", "up_to", "below"]), st.integers(0, 3), max_size=2)


@settings(max_examples=60)
@given(st.lists(st.tuples(ENDS, ENDS), min_size=1, max_size=4))
def test_the_grid_finds_what_trying_every_value_finds(drawn):
    options = [[Limit(quantity="x", **x), Limit(quantity="y", **y)] for x, y in drawn]
    values = [Decimal(n) / 2 for n in range(9)]
    holders = [
        [n for n, (a, b) in enumerate(options) if a.holds(x) and b.holds(y)]
        for x, y in product(values, values)
    ]
    grid = Grid(options, {})
    assert bool(grid.uncovered()) == ([] in holders)
    assert {(a, b) for a, b, _ in grid.overlaps()} == {x for each in holders for x in combinations(each, 2)}


def test_values_that_no_one_may_contract_are_noted():
    passed, noted = results(sample("matrix", CORNERLESS), "band-coverage")
    assert (passed.status, noted.status) == ("pass", "note")
    assert "where all the quantities are lowest" in str(noted.message)


@pytest.mark.parametrize("name", ["matrix", "cng", "meter", "lp"])
def test_tables_that_are_not_meant_to_meet_are_not_compared(name):
    assert statuses(sample(name), "band-continuity") == ["skipped"]


def test_a_tariff_with_fixed_rates_is_not_said_to_lack_an_adjustment():
    reading = sample("wheeling", {"defers": [{"topic": "other", "to": "基本約款"}]})
    said = {str(each.message) for each in results(reading) if each.check.startswith("adjustment")}
    assert said == {"The rates are fixed: no fuel cost adjustment applies"}


def test_an_issuers_whole_portfolio_agrees_until_one_differs():
    sound = [sample(name) for name in DATA]
    odd = sample("lamp", {"title": "街灯契約", "adjustment.base_price": "88000"})
    found = [each for _, results in check_all([*sound, odd]) for each in results if each.id]
    assert [(each.check, "88,000" in str(each.message)) for each in found] == [("portfolio", True)]


@pytest.mark.parametrize(
    ("changes", "checks"),
    [
        ({}, []),
        ({NIGHT: {"incl": "4.65", "excl": "4.15"}}, ["tax-pair"]),
        (blocks({"up_to": "5"}, {"over": "6"}), ["band-coverage"]),
        (seasonal([12, 1, 2, 3, 4], list(range(4, 12))), ["season-coverage"]),
    ],
)
def test_a_bill_carries_the_errors_in_its_components(changes, checks):
    reading = sample("time-of-day", changes)
    named = (
        ("契約最大使用量", Decimal(10)),
        ("契約昼間使用量", Decimal(700)),
        ("契約夜間使用量", Decimal(90)),
    )
    request = Request(Decimal(800), date(2025, 4, 15), BaseRates(), quantities=named)
    assert [each.check for each in errors_in(calculate(reading.tariff, request), request, reading)] == checks
