"""The calculator, against arithmetic done by hand on a small fictional tariff."""

from datetime import date
from decimal import Decimal, localcontext

import pytest

from tariffs import paths
from tariffs.calculator import calculate
from tariffs.errors import InputError, TariffFaultError, UnreadError
from tariffs.model import Tariff
from tariffs.request import AveragePrice, BaseRates, FixedAdjustment, FuelPrices, PriceSeries, Request

BAND = "plans.0.seasons.0.bands"
EXCLUSIVE = {
    "tax.basis": "excl",
    **{f"{BAND}.0.{name}": {"excl": yen} for name, yen in (("basic", "700"), ("unit", "200.05"))},
    **{f"adjustment.{branch}.tax": "none" for branch in ("above", "below")},
}
INTEREST = {"payment": {"due_days": 30, "interest": {"rate": "0.000274", "grace_days": 10, "base": "excl"}}}
PRICES = FuelPrices({"lng": Decimal(70000), "lpg": Decimal(80000)})


def tariff(changes=None):
    data = {
        "effective": "2015-04-01",
        "tax": {"basis": "incl"},
        "adjustment": {
            "base_price": "60000",
            "cap": "96000",
            "weights": [{"fuel": "lng", "weight": "0.95"}, {"fuel": "lpg", "weight": "0.05"}],
            "above": {"sign": "+", "coefficient": "0.081", "tax": "factor"},
            "below": {"sign": "-", "coefficient": "0.081", "tax": "factor"},
        },
        "discounts": [
            {"name": "床暖割", "rate": "0.05", "cap": "500", "at_zero_usage": False},
            {"name": "セット割", "amount": "110"},
        ],
        "payment": {"early_days": 20, "late_rate": "0.03"},
    }
    bands = [
        {"name": "A", "up_to": "20", "basic": {"incl": "700"}, "unit": {"incl": "200.05"}},
        {"name": "B", "over": "20", "basic": {"incl": "1100"}, "unit": {"incl": "180.05"}},
    ]
    for field, value in {BAND: bands, **(changes or {})}.items():
        paths.assign(data, field, value)
    return Tariff.model_validate(data)


def bill(usage=10, end="2023-06-15", pricing=None, changes=None, **more):
    for name in ("period_start", "billed_on", "paid_on"):
        more[name] = more.get(name) and date.fromisoformat(more[name])
    request = Request(Decimal(usage), date.fromisoformat(end), pricing or BaseRates(), **more)
    return calculate(tariff(changes), request)


def said(result):
    return " ".join(map(str, result.assumptions))


@pytest.mark.parametrize(
    ("usage", "table", "total", "tax"), [(0, "A", 700, 63), (20, "A", 4701, 427), (21, "B", 4881, 443)]
)
def test_the_whole_usage_picks_one_table(usage, table, total, tax):
    result = bill(usage)
    assert (result.table, result.total, result.tax) == (table, total, tax)


@pytest.mark.parametrize(
    ("pricing", "average", "change", "rate"),
    [
        (PRICES, 70500, 10500, "209.40"),  # 200.05 + 9.3555
        (AveragePrice(Decimal(49910)), 49910, -10000, "191.14"),  # 200.05 - 8.91
        (
            AveragePrice(Decimal(59810)),
            59810,
            -100,
            "199.96",
        ),  # 199.9609: the rate is cut, not the adjustment
        (AveragePrice(Decimal(59990)), 59990, 0, "200.05"),
        (AveragePrice(Decimal(150000)), 96000, 36000, "232.12"),
        (FixedAdjustment(Decimal("-1.234")), None, None, "198.81"),
        (PriceSeries("p", {((2023, 1), (2023, 3)): PRICES}), 70500, 10500, "209.40"),
    ],
)
def test_adjustment(pricing, average, change, rate):
    result = bill(pricing=pricing)
    assert (result.average_price, result.price_change, result.unit_rate) == (average, change, Decimal(rate))


def test_exclusive_rates_cut_the_charge_then_the_tax():
    result = bill(pricing=PRICES, changes=EXCLUSIVE, late=True)
    # 200.05 + 8.505 -> 208.55; 700 + 2085.5 -> 2785; x 1.03 -> 2868; tax 286
    assert (result.unit_rate, result.surcharge, result.tax, result.total) == (
        Decimal("208.55"),
        83,
        286,
        3154,
    )


@pytest.mark.parametrize(
    ("end", "kind", "tax"),
    [
        ("2019-09-30", "regular", 216),
        ("2019-10-15", "regular", 216),
        ("2019-10-15", "first", 270),
        ("2019-11-01", "regular", 270),
    ],
)
def test_continuing_supply_keeps_the_old_tax_rate_for_the_month_of_a_rise(end, kind, tax):
    assert bill(end=end, period_kind=kind, changes=EXCLUSIVE | {"tax.rate": "0.08"}).tax == tax


def test_prices_printed_with_tax_keep_their_stated_rate_and_say_so():
    result = bill(changes={"tax.rate": "0.08"})
    assert result.tax == 200
    assert "legal rate for this bill is 10%" in said(result)


@pytest.mark.parametrize(
    ("usage", "names", "discount"),
    [
        (10, ["床暖"], 135),
        (0, ["床暖"], 0),
        (100, ["床暖"], 500),
        (10, ["床暖", "セット"], 245),
        (0, ["セット"], 110),
    ],
)
def test_discounts(usage, names, discount):
    result = bill(usage, discounts=tuple(names))
    assert (result.discount, result.total) == (discount, result.charge - discount)


def test_a_discount_on_the_charge_before_adjustment():
    changes = {"discounts.0.base": "unadjusted", "discounts.0.rounding": {"unit": 1, "mode": "up"}}
    result = bill(11, pricing=PRICES, changes=changes, discounts=("床暖",))
    assert (result.charge, result.discount) == (3003, 145)  # 5% of 2,900


@pytest.mark.parametrize(("changes", "rate"), [(None, "185.05"), (EXCLUSIVE, "186.41")])
def test_subsidy_is_set_with_tax(changes, rate):
    assert bill(changes=changes, subsidy=Decimal(15)).unit_rate == Decimal(rate)


@pytest.mark.parametrize(
    ("start", "kind", "table", "basic"),
    [
        ("2023-05-23", "regular", "B", "880.00"),  # 24 days: 17 m³ is 21.25 a month
        ("2023-05-22", "regular", "A", "700"),
        ("2023-05-18", "first", "A", "676.66"),  # 29 days
        ("2023-05-12", "regular", "A", "700"),
        ("2023-05-11", "regular", "A", "840.00"),  # 36 days
    ],
)
def test_proration(start, kind, table, basic):
    result = bill(17, period_start=start, period_kind=kind)
    assert (result.table, result.basic_charge) == (table, Decimal(basic))


def test_a_prorated_usage_just_under_an_exclusive_limit_stays_in_the_lower_table():
    assert bill(14, period_start="2023-05-26", changes={f"{BAND}.0.below": "21"}).table == "A"  # 20 a month
    assert bill(15, period_start="2023-05-25", changes={f"{BAND}.0.below": "21"}).table == "A"  # 20.45
    assert bill(15, period_start="2023-05-25").table == "B"


def test_flow_charge():
    assert bill(changes={f"{BAND}.0.flow": {"incl": "1200.50"}}, contract_flow=Decimal(3)).total == 6302


@pytest.mark.parametrize(
    ("billed", "holidays", "deadline"),
    [
        ("2023-04-13", None, "2023-05-08"),  # 3 to 5 May, then a weekend
        ("2023-12-11", None, "2024-01-04"),
        ("2023-12-11", {"sundays": True, "national": True, "dates": ["01-02"]}, "2024-01-03"),
        ("2023-06-01", None, "2023-06-21"),
    ],
)
def test_a_deadline_moves_past_holidays(billed, holidays, deadline):
    assert str(bill(end=billed, changes={"payment.holidays": holidays}).early_until) == deadline


@pytest.mark.parametrize(("paid", "total"), [("2023-07-05", 2700), ("2023-07-06", 2781)])
def test_paying_after_the_early_period_costs_the_late_charge(paid, total):
    assert bill(paid_on=paid).total == total


@pytest.mark.parametrize(("paid", "interest"), [("2023-07-18", 0), ("2023-07-28", 0), ("2023-07-29", 52)])
def test_interest_counts_every_day_once_the_grace_is_over(paid, interest):
    result = bill(100, changes=INTEREST, paid_on=paid)  # 17,369 without tax x 11 days x 0.0274%
    assert (str(result.due_date), result.total, result.interest) == ("2023-07-18", 19105, interest)


def test_steps_say_whether_they_rest_on_the_tariff_or_on_custom():
    origins = {step["name"]: step["origin"] for step in bill().to_dict()["steps"]}
    assert (origins["unit-rate"], origins["tax-rate"], origins["charge"]) == ("stated", "assumed", "assumed")


def test_the_callers_decimal_context_changes_nothing():
    with localcontext(prec=3):
        assert bill(12345).total == 2223817


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"usage": -1}, "0 or more"),
        ({"usage": "NaN"}, "0 or more"),
        ({"usage": "1.25", "changes": {"usage_step": "0.1"}}, "multiple of 0.1"),
        ({"end": "2015-03-31"}, "from 2015-04-01 on"),
        ({"period_start": "2023-06-16"}, "on or before the end"),
        ({"paid_on": "2023-06-14"}, "from 2023-06-15 on"),
        ({"plan": "二種", "changes": {"plans.0.name": "一種"}}, "Choose from: 一種"),
        ({"discounts": ("割",)}, "床暖割, セット割"),
        ({"discounts": ("床", "セ"), "changes": {"discounts.0.exclusive": True}}, "cannot be combined"),
        ({"pricing": FuelPrices({"lng": Decimal(1)})}, "--lpg"),
        ({"pricing": PriceSeries("p.csv", {})}, "no row from 2023-01 to 2023-03"),
        (
            {
                "pricing": PRICES,
                "changes": {"adjustment": None, "defers": [{"topic": "other", "to": "基本約款"}]},
            },
            "defers to 基本約款",
        ),
        ({"changes": {f"{BAND}.0.flow": {"incl": "1"}}}, "--contract-flow"),
        ({"late": True, "changes": INTEREST}, "--paid-on"),
        ({"changes": {"plans.0.seasons.0.months": [1], "plans.0.deferred_months": [6]}}, "--with"),
        (
            {
                "period_start": "2023-05-16",
                "changes": {"transition": {"supplied_by": "2023-05-31", "end": "2023-06-30"}},
            },
            "previous tariff",
        ),
    ],
)
def test_a_bad_request_is_told_what_is_valid(arguments, words):
    with pytest.raises(InputError, match=words):
        bill(**arguments)


WINDOWS = [
    {"month": m, "from_year": 0, "from_month": m - 5, "to_year": 0, "to_month": m - 3} for m in (7, 8, 9)
]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({f"{BAND}.0.up_to": "5"}, "falls in no table"),
        ({f"{BAND}.1.over": "5"}, "more than one table"),
        ({f"{BAND}.1.limits_missing": True}, "No usage is given"),
        ({"plans.0.seasons.0.months": [1]}, "month 6"),
        ({"adjustment.below.sign": "+"}, "wrong sign"),
        ({"adjustment.below.coefficient": "0.018"}, "disagree"),
        ({"adjustment.above.subtraction": "base-average"}, "wrong way round"),
        ({"adjustment.above.tax": "none", "adjustment.below.tax": "none"}, "tax factor"),
        ({"adjustment.cap": "9600"}, "not above the base"),
        ({"adjustment.windows": [*WINDOWS, WINDOWS[0] | {"month": 6}]}, "out of step"),
    ],
)
def test_a_faulty_tariff_gives_no_bill(changes, words):
    with pytest.raises(TariffFaultError, match=words):
        bill(pricing=PriceSeries("p", {((2023, 1), (2023, 3)): PRICES}), changes=changes)


def test_an_unread_item_stops_only_the_bills_that_may_depend_on_it():
    changes = {
        "provenance.unread": [{"reason": "unbound", "affects": "adjustment", "locations": [{"page": 7}]}]
    }
    assert bill(changes=changes).total == 2700
    with pytest.raises(UnreadError, match="page 7"):
        bill(pricing=PRICES, changes=changes)
