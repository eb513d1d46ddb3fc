"""Filling in from the general terms."""

from datetime import date
from decimal import Decimal

import pytest

from tariffs.calculator import calculate
from tariffs.errors import UnreadError
from tariffs.inherit import inherit
from tariffs.request import AveragePrice, Request
from tests.extract.cases import TABLE, tariff_of, unread

RULES = """
1. 料金
料金の10円未満は切り捨てます。検針日の翌日から20日以内は早収料金、その後は3%割増の遅収料金です。
2. 原料費調整
基準平均原料価格は60,000円、平均原料価格はLNG平均価格とし、96,000円を上限とします。
調整単位料金=基準単位料金±0.080円×原料価格変動額/100円×(1+消費税率)
"""
WINTER = """
1. 適用
別表の料金表は12月検針分から3月検針分までに適用します。その他の月はガス基本約款の料金表を適用します。
2. 原料費調整
基準平均原料価格は70,000円、上限は80,000円とし、調整の方法はガス基本約款によります。
別表 料金表(税込)
|基本料金|1,000円|
|基準単位料金|150円|
"""


def bill(tariff, month):
    return calculate(tariff, Request(Decimal(10), date(2024, month, 15), AveragePrice(Decimal(90000))))


@pytest.fixture
def merged():
    return inherit(tariff_of(WINTER), tariff_of(RULES + TABLE))


def test_the_tariffs_own_base_price_and_cap_win(merged):
    result = bill(merged, 1)
    assert (result.average_price, result.unit_rate, result.total) == (80000, Decimal("158.80"), 2580)


def test_off_season_takes_the_general_table_with_its_own_base_price(merged):
    result = bill(merged, 7)
    assert (result.table, result.average_price, result.unit_rate) == ("A", 90000, Decimal("226.40"))


def test_steps_say_what_is_inherited(merged):
    origins = {step["name"]: step["origin"] for step in bill(merged, 1).to_dict()["steps"]}
    assert (origins["basic-charge"], origins["adjustment"], origins["charge"]) == (
        "stated",
        "inherited",
        "inherited",
    )
    assert len(merged.provenance.documents) == 2


def test_the_general_terms_settle_an_unstated_tax_side():
    merged = inherit(
        tariff_of(WINTER.replace("(税込)", "")), tariff_of(RULES + TABLE.replace("税込", "税抜"))
    )
    assert unread(merged) == []
    assert merged.plans[0].seasons[0].bands[0].basic.model_dump() == {"incl": None, "excl": 1000}


def test_what_is_unread_in_an_inherited_rule_stops_the_bill():
    merged = inherit(tariff_of(WINTER), tariff_of(RULES.replace("96,000", "96,0O0") + TABLE))
    with pytest.raises(UnreadError, match="general terms"):
        bill(merged, 7)


def test_a_late_charge_is_not_added_to_a_tariff_that_charges_interest():
    own = tariff_of("1. 延滞利息\n1日につき0.0274%です。" + TABLE)
    assert inherit(own, tariff_of(RULES + TABLE)).payment.late_rate is None
