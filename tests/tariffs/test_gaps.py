"""A gap costs only what depends on it, and a bill never says "not stated" of what a gap may state."""

from datetime import date
from decimal import Decimal

import pytest

from tariffs.calculator import calculate
from tariffs.errors import InputError, UnreadError
from tariffs.gaps import may_state
from tariffs.inherit import inherit
from tariffs.request import BaseRates, PriceSeries, Request
from tests.tariffs.test_calculator import INTEREST, PRICES, bill, said, tariff

DUE = {"payment": {"due_days": 30}}  # 2023-07-18 for a reading on 15 June; the early period ends on 5 July
DOWN = {"unit": "1", "mode": "down"}


def unread(affects, **more):
    return {"provenance.unread": [{"reason": "rule", "affects": affects, "locations": [{"line": 7}], **more}]}


def to_review(affects, **more):
    item = {"sentence": {"text": "別に定めます。"}, "location": {"line": 7}, "affects": affects, **more}
    return {"provenance.unreviewed": [item]}


# The gap's scope and reach, the tariff's changes, a bill that it spares and one that it reaches.
REACHES = [
    ("adjustment", None, {}, {}, {"pricing": PRICES}),
    ("proration", None, {}, {}, {"period_start": "2023-05-16"}),
    ("payment", None, {}, {}, {"paid_on": "2023-06-15"}),
    ("payment", {"part": "interest"}, INTEREST, {"paid_on": "2023-07-18"}, {"paid_on": "2023-07-19"}),
    ("payment", {"part": "interest"}, {}, {"late": True}, {"paid_on": "2023-07-06"}),
    ("payment", {"part": "late-charge"}, {}, {"paid_on": "2023-07-05"}, {"paid_on": "2023-07-06"}),
    ("payment", {"part": "late-charge"}, {}, {}, {"late": True, "paid_on": "2023-06-20"}),
    ("payment", {"part": "late-charge"}, INTEREST, {}, {"paid_on": "2023-06-20"}),  # no early period is known
    ("discount", None, {}, {}, {"discounts": ("セット",)}),
    ("discount", {"discounts": ["床暖割"]}, {}, {"discounts": ("セット",)}, {"discounts": ("床",)}),
    ("rates", {"months": [1, 2]}, {}, {"end": "2023-03-01"}, {"end": "2023-02-28"}),
    ("rates", {"until": "2023-06-15"}, {}, {"end": "2023-06-16"}, {"end": "2023-06-15"}),
    (
        "rates",
        {"months": [1], "discounts": ["床暖割"]},
        {},
        {"end": "2023-01-15"},
        {"end": "2023-01-15", "discounts": ("床",)},
    ),
]


@pytest.mark.parametrize(("scope", "only", "changes", "spared", "reached"), REACHES)
def test_an_unread_item_stops_only_the_bills_in_its_reach(scope, only, changes, spared, reached):
    gap = changes | unread(scope, only=only)
    assert bill(changes=gap, **spared).charge == 2700
    with pytest.raises(UnreadError, match="line 7"):
        bill(changes=gap, **reached)


@pytest.mark.parametrize(("scope", "only", "changes", "spared", "reached"), REACHES)
def test_a_sentence_is_listed_only_on_the_bills_in_its_reach(scope, only, changes, spared, reached):
    gap = changes | to_review(scope, only=only)
    assert bill(changes=gap, **spared).unreviewed == ()
    assert [str(each.text) for each in bill(changes=gap, **reached).unreviewed] == ["別に定めます。"]


@pytest.mark.parametrize(
    ("scope", "field", "changes", "spared", "reached"),
    [
        ("payment", "payment.interest.rate", DUE, {"paid_on": "2023-07-18"}, {"paid_on": "2023-07-19"}),
        (
            "payment",
            "payment.late_rate",
            {"payment.late_rate": None},
            {"paid_on": "2023-07-05"},
            {"late": True},
        ),
        ("payment", "payment.early_days", {}, {}, {"paid_on": "2023-06-16"}),
        ("discount", "discounts.1.amount", {}, {"discounts": ("床",)}, {"discounts": ("セット",)}),
    ],
)
def test_a_field_tells_the_reach(scope, field, changes, spared, reached):
    gap = changes | unread(scope, reason="damaged", field=field)
    assert bill(changes=gap, **spared).charge == 2700
    with pytest.raises(UnreadError):
        bill(changes=gap, **reached)


def test_with_no_due_date_no_payment_is_known_to_be_on_time():
    with pytest.raises(UnreadError):
        bill(changes={"payment": {}} | unread("payment", only={"part": "interest"}), paid_on="2023-06-16")


def test_an_automatic_discount_is_in_scope_unasked():
    automatic = {"discounts.1.automatic": True}
    assert bill(changes=automatic | unread("discount", only={"discounts": ["床暖割"]})).total == 2590
    with pytest.raises(UnreadError):
        bill(changes=automatic | unread("discount"))


@pytest.mark.parametrize("more", [{}, {"months": [1]}])
def test_asking_for_a_discount_that_was_not_read_reports_it(more):
    gap = unread("discount", only={"discounts": ["長期割"], **more})
    assert bill(changes=gap, discounts=("セット",)).total == 2590
    with pytest.raises(UnreadError, match="line 7"):
        bill(changes=gap, discounts=("長期",))
    with pytest.raises(InputError, match="床暖割, セット割, 長期割"):
        bill(changes=gap, discounts=("学生",))


YEARLY = {"payment": {"due_days": 30, "interest": {"rate": "0.146", "per_days": 365}}}
LATE = {"paid_on": "2023-09-01"}
SERIES = {"pricing": PriceSeries("p", {((2023, 1), (2023, 3)): PRICES})}


@pytest.mark.parametrize(
    ("scope", "changes", "arguments", "silence", "instead"),
    [
        ("rates", {}, {}, "Charge: the tariff states no rounding", "Charge: yakkan did not read a rounding"),
        ("rates", {}, {}, "states no tax rate", "did not read a tax rate"),
        ("rates", {}, {"usage": "1.5"}, "states no metering unit", "did not read a metering unit"),
        ("adjustment", {}, SERIES, "gives no months", "did not read the months"),
        ("adjustment", {}, SERIES, "Unit rate: the tariff states no", "Unit rate: yakkan did not read"),
        ("payment", {}, {}, "does not list its holidays", "did not read a list of holidays"),
        ("payment", {}, {}, "gives no final due date", "did not read a final due date"),
        ("payment", YEARLY, LATE, "does not say whether interest", "did not read whether interest"),
        ("payment", YEARLY, LATE, "and no length of the year", "did not read the length of the year"),
        ("proration", {}, {"period_start": "2023-06-01"}, "does not say when", "did not read when"),
        ("discount", {}, {"discounts": ("床", "セ")}, "does not say how", "did not read how"),
        (
            "discount",
            {},
            {"discounts": ("床",)},
            "Discount: the tariff states no",
            "Discount: yakkan did not",
        ),
    ],
)
def test_silence_is_claimed_only_where_no_sentence_may_break_it(scope, changes, arguments, silence, instead):
    elsewhere = to_review("proration" if scope == "adjustment" else "adjustment")
    assert silence in said(bill(changes=changes | elsewhere, **arguments))
    result = bill(changes=changes | to_review(scope), **arguments)
    assert silence not in said(result)
    (note,) = (each for each in result.assumptions if instead in str(each))
    assert "[line 7]" in str(note)
    assert "7行目" in note.render("ja")


def test_an_unread_rule_that_spares_the_bill_may_still_state_its_holidays():
    assert "did not read a list of holidays" in said(bill(changes=unread("payment")))


@pytest.mark.parametrize(
    ("gap", "field", "could"),
    [
        (to_review("payment", only={"part": "interest"}), "payment.interest.base", True),
        (to_review("payment", only={"part": "interest"}), "payment.holidays", False),
        (to_review("discount", only={"discounts": ["床暖割"]}), "discounts.0.rounding", True),
        (to_review("discount", only={"discounts": ["床暖割"]}), "discounts.1.rounding", False),
        (to_review("rates"), "discounts.1.rounding", True),
        (to_review("rates"), "adjustment.windows", False),
        (to_review("rates", only={"months": [1]}), "charge_rounding", False),
        (unread("payment", reason="conflict", field="payment.holidays"), "payment.holidays", True),
        (unread("payment", reason="damaged", field="payment.due_days"), "payment.holidays", False),
    ],
)
def test_what_a_gap_may_state(gap, field, could):
    assert [at.line for at in may_state(tariff(gap), field, date(2023, 6, 15))] == [7] * could


@pytest.mark.parametrize(
    ("changes", "arguments"),
    [
        ({"adjustment": None} | to_review("adjustment"), {"pricing": PRICES}),
        ({"payment": {}} | to_review("payment"), {"late": True}),
        ({"payment": {}} | to_review("payment"), LATE),
        (to_review("discount"), {"discounts": ("長期",)}),
        ({"discounts": []} | to_review("discount"), {"discounts": ("長期",)}),
    ],
)
def test_a_refusal_points_to_the_sentence_too(changes, arguments):
    with pytest.raises(InputError, match=r"yakkan did not read .*\[line 7\]"):
        bill(changes=changes, **arguments)


def test_a_year_of_365_days_is_an_assumption_unless_it_has_a_place():
    assumed = bill(changes=YEARLY, **LATE)
    stated = bill(changes=YEARLY | {"provenance.fields": {"payment.interest.per_days": {"line": 3}}}, **LATE)
    assert assumed.interest == stated.interest == 44  # 2,455 × 14.6% × 45 ÷ 365 = 44.19
    assert "365 days" in said(assumed)
    assert "365 days" not in said(stated) + said(bill(changes=YEARLY, paid_on="2023-07-18"))


WHOLE_ADJUSTMENT = {
    **{f"adjustment.{name}_rounding": DOWN for name in ("average", "change", "rate")},
    "adjustment.windows": [{"month": 6, "from_year": 0, "from_month": 1, "to_year": 0, "to_month": 3}],
}


@pytest.mark.parametrize(
    ("own", "gap", "travels"),
    [
        ({}, to_review("rates"), True),
        ({}, to_review("payment"), True),
        ({}, to_review("proration"), True),
        ({}, to_review("discount"), False),
        ({"adjustment": None}, to_review("adjustment"), True),
        ({}, to_review("adjustment"), True),  # it has no windows of its own
        (WHOLE_ADJUSTMENT, to_review("adjustment"), False),
        ({}, to_review("payment", only={"part": "interest"}), False),  # it has a late charge
        (DUE, to_review("payment", only={"part": "interest"}), True),
    ],
)
def test_a_sentence_of_the_general_terms_travels_with_what_is_inherited(own, gap, travels):
    merged = inherit(tariff(own), tariff(gap)).provenance
    assert [str(item.location.describe()) for item in merged.unreviewed] == [
        "general terms, line 7"
    ] * travels


def test_an_unread_price_of_the_general_tables_costs_only_the_months_left_to_them():
    winter = tariff({"plans.0.seasons.0.months": [1], "plans.0.deferred_months": [7]})
    merged = inherit(winter, tariff(unread("rates", reason="damaged")))
    assert calculate(merged, Request(Decimal(10), date(2023, 1, 15), BaseRates())).total == 2700
    with pytest.raises(UnreadError):
        calculate(merged, Request(Decimal(10), date(2023, 7, 15), BaseRates()))


def test_the_rounding_of_parts_is_not_inherited():
    assert inherit(tariff(), tariff({"part_roundings": {"volume": DOWN}})).part_roundings is None
