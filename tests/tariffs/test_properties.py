"""What holds of every bill, whatever the tariff."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tariffs import stored
from tariffs.calculator import Calculator, calculate
from tariffs.errors import InputError
from tariffs.model import FUELS, Tariff
from tariffs.request import AveragePrice, FuelPrices
from tests.strategies import decimals, priced

quick = settings(max_examples=50)


@quick
@given(priced())
def test_the_parts_add_up(case):
    tariff, request = case
    bill = calculate(tariff, request)
    assert bill.volume_charge == bill.unit_rate * request.usage
    assert abs(bill.charge - bill.basic_charge - bill.volume_charge) < 1
    added = bill.tax if tariff.tax.basis == "excl" else 0
    assert bill.total == bill.charge - bill.discount + bill.surcharge + added
    assert bill.total >= 0 and bill.total % 1 == 0
    assert abs(bill.surcharge - (bill.charge - bill.discount) * tariff.payment.late_rate * request.late) < 1


@quick
@given(priced())
def test_tax_is_the_rate_of_what_is_taxed_to_within_its_rounding(case):
    tariff, request = case
    bill = calculate(tariff, request)
    rate, total, tax = Fraction(bill.tax_rate), Fraction(bill.total), Fraction(bill.tax)
    exact = (total - tax) * rate if tariff.tax.basis == "excl" else total * rate / (1 + rate)
    mode = tariff.tax.rounding.mode if tariff.tax.rounding else "down"
    over = tax - exact
    assert {"down": -1 < over <= 0, "up": 0 <= over < 1, "half-up": -0.5 < over <= 0.5}[mode]


@quick
@given(priced(), decimals(0, 100_000))
def test_no_fuel_price_takes_a_rate_past_the_cap(case, beyond):
    tariff, request = case
    rule = tariff.adjustment.model_copy(
        update={"cap": tariff.adjustment.cap or tariff.adjustment.base_price + 10}
    )
    tariff = tariff.model_copy(update={"adjustment": rule})
    bill, at_cap, past_cap = (
        calculate(tariff, replace(request, pricing=pricing))
        for pricing in (request.pricing, AveragePrice(rule.cap), AveragePrice(rule.cap + beyond))
    )
    assert bill.average_price <= rule.cap
    assert bill.unit_rate <= at_cap.unit_rate == past_cap.unit_rate


@quick
@given(priced())
def test_discounts_hold_their_bounds(case):
    tariff, request = case
    full = calculate(tariff, replace(request, discounts=()))
    assert full.discount == 0
    assert calculate(tariff, request).discount <= full.charge
    for rule in tariff.discounts:
        bill = calculate(tariff, replace(request, discounts=(rule.name,)))
        assert 0 <= bill.discount <= min(bill.charge, rule.cap or bill.charge)
        assert bill.total <= full.total
        assert request.usage or rule.at_zero_usage or bill.discount == 0


@quick
@given(priced(), st.sampled_from(FUELS), decimals(1, 300) | decimals(1, 100_000))
def test_a_higher_fuel_price_never_lowers_a_bill(case, fuel, rise):
    tariff, request = case
    request = replace(request, discounts=request.discounts[:1])  # two roundings can each give a yen at once
    dearer = FuelPrices({**request.pricing.yen, fuel: request.pricing.yen[fuel] + rise})
    before, after = calculate(tariff, request), calculate(tariff, replace(request, pricing=dearer))
    assert after.unit_rate >= before.unit_rate
    assert after.total >= before.total


@quick
@given(priced(), st.sampled_from([stored.to_yaml, stored.to_json]))
def test_data_files_round_trip(case, write):
    tariff, request = case
    text = write(tariff)
    again = stored.loads(text, Tariff, Path("tariff.yaml"))
    assert again.model_dump() == tariff.model_dump()
    assert write(again) == text
    assert calculate(again, request).to_dict() == calculate(tariff, request).to_dict()


@quick
@given(priced())
def test_a_calculator_that_is_used_again_gives_the_bills_of_a_new_one(case):
    tariff, request = case
    calculator = Calculator(tariff, request)
    for usage in (request.usage, Decimal(0), request.usage + 1, Decimal(5000), request.usage):
        bill = calculate(tariff, replace(request, usage=usage))
        assert (calculator.total(usage), calculator.bill(usage)) == (bill.total, bill)
    with pytest.raises(InputError):
        calculator.bill(Decimal(-1))
