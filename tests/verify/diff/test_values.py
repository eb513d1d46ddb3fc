import copy
from decimal import Decimal

import pytest

from tariffs import model, paths
from tariffs.base import Model
from tariffs.messages import show
from tariffs.model import Tariff
from tests.verify.vectors.tariffs import CITY, SUMMER, bands, data, tariff
from verify.diff.model import say
from verify.diff.values import changed_values


def edited(field, value):
    plain = data("city")
    paths.assign(plain, field, value)
    return Tariff.model_validate(plain)


def told(new, old=None):
    changes = changed_values(old or tariff("city"), new)
    return [(c.topic, c.kind, str(c.subject), show(c.old, "en"), show(c.new, "en")) for c in changes]


@pytest.mark.parametrize(
    ("field", "value", "topic", "subject", "old", "new"),
    [
        (
            "plans.0.seasons.0.bands.1.unit.incl",
            "183.00",
            "rates",
            "暖房一種 / 夏期 / Table B / unit rate / with tax",
            "181.52",
            "183.00",
        ),
        (
            "plans.0.seasons.1.bands.0.up_to",
            "25",
            "limits",
            "暖房一種 / 冬期 / Table A / up to (m³)",
            "20",
            "25",
        ),
        (
            "plans.0.seasons.1.months",
            [12, 1, 2],
            "seasons",
            "暖房一種 / 冬期 / reading months",
            "12, 1, 2, 3",
            "12, 1, 2",
        ),
        ("plans.1.name", "床暖房", "plans", "床暖房 / name", "暖房二種", "床暖房"),
        ("adjustment.cap", None, "adjustment", "Adjustment / cap", "125,000", "-"),
        ("adjustment.weights.1.weight", "0.05", "adjustment", "Adjustment / LPG / weight", "0.0622", "0.05"),
        ("discounts.0.rate", "0.1", "discounts", "乾燥割 / rate", "7%", "10%"),
        ("payment.interest.grace_days", 5, "payment", "Payment / late interest / days of grace", "10", "5"),
        ("tax.rounding", {"unit": "1", "mode": "down"}, "tax", "Tax / rounding", "-", "cut to 1 yen"),
    ],
)
def test_one_changed_value(field, value, topic, subject, old, new):
    assert told(edited(field, value)) == [(topic, "changed", subject, old, new)]


def test_a_change_has_its_field_and_difference():
    (change,) = changed_values(tariff("city"), edited("adjustment.base_price", "80000"))
    assert (change.field, change.difference) == ("adjustment.base_price", Decimal(8770))


def test_order_and_printed_precision_are_no_change():
    plans = copy.deepcopy(CITY["plans"][::-1])
    plans[1]["seasons"].reverse()
    plans[1]["seasons"][0]["months"].sort()
    plans[0]["seasons"][0]["bands"][0]["basic"]["incl"] = "2750"
    assert told(tariff("city", plans=plans, usage_step="1")) == []


def test_a_plan_removed_and_added():
    fewer = tariff("city", plans=CITY["plans"][:1])
    ((topic, kind, subject, old, _),) = told(fewer)
    assert (topic, kind, subject) == ("plans", "removed", "暖房二種")
    assert "2,750.00" in old
    assert [change[1] for change in told(tariff("city"), fewer)] == ["added"]


def test_a_band_put_in_does_not_make_the_later_ones_look_repriced():
    rows = [(band["up_to"], band["basic"]["incl"], band["unit"]["incl"]) for band in SUMMER]
    new = edited("plans.0.seasons.0.bands", bands("incl", ("10", "700", "214.41"), *rows))
    found = told(new)
    assert [subject for _, kind, subject, *_ in found if kind == "added"] == ["暖房一種 / 夏期 / Table A"]
    assert "rates" not in [topic for topic, *_ in found]


def test_an_all_year_table_split_into_seasons():
    new = edited("plans.1.seasons", data("city")["plans"][0]["seasons"])
    assert [(kind, subject) for _, kind, subject, *_ in told(new)] == [
        ("added", "暖房二種 / 夏期"),
        ("added", "暖房二種 / 冬期"),
        ("removed", "暖房二種 / season"),
    ]


def test_a_window_is_told_in_months():
    def lagging(first):
        return edited("adjustment.windows", [model.Window.lagging(4, first, first - 2).model_dump()])

    ((*_, old, new),) = told(lagging(6), lagging(5))
    assert old == "month 11 of the year before to month 1"
    assert new == "month 10 of the year before to month 12 of the year before"


def test_every_field_of_the_model_has_a_name_in_the_catalogue():
    classes = [c for c in Model.__subclasses__() if c.__module__ == model.__name__ and c is not model.Window]
    keys = {f"{c.__name__}-{name}".lower().replace("_", "-") for c in classes for name in c.model_fields}
    assert {key for key in keys if not say.has(key)} == {"tariff-format-version", "tariff-provenance"}
