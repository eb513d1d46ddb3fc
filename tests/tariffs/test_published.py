"""The calculator reproduces every figure that gas companies published in `published/`."""

import json
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

import pytest

from tariffs.calculator import calculate
from tariffs.model import Tariff
from tariffs.request import AveragePrice, BaseRates, FixedAdjustment, FuelPrices, Request

ANY_RATE = Decimal(200)  # for a notice that gives the adjustment alone
ABOVE_ANY_CAP = AveragePrice(Decimal(500_000))
INTEREST_YEAR = 2009  # of the page that gives the payment examples, whose dates have no year


def records(name):
    lines = (Path(__file__).parent / "published" / f"{name}.jsonl").read_text("utf-8").splitlines()
    return [json.loads(line) for line in lines]


ADJUSTMENTS, BILLS = records("adjustments"), records("bills")


def one_table(side, basic, unit, rate=None, **fields):
    band = {"basic": {side: basic}, "unit": {side: unit}}
    plans = [{"seasons": [{"bands": [band]}]}]
    return Tariff.model_validate({"tax": {"basis": side, "rate": rate}, "plans": plans, **fields})


def reading_day(record):
    return date.fromisoformat(f"{record.get('reading_month', '2024-01')}-15")


def step(bill, name):
    return next(each for each in bill.steps if each.name == name)


def adjusted(record, base_rate=ANY_RATE, subsidy=None, **changes):
    inputs = record["inputs"] | changes
    included = inputs["tax_treatment"] == "tax_included"
    fuels = [each for each in inputs.get("components", []) if "weight" in each]
    branch = {"coefficient": inputs["coefficient"], "tax": "factor" if included else "none"}
    rule = {
        "base_price": inputs["base_price"],
        "cap": inputs.get("cap"),
        "weights": [{"fuel": each["fuel"].lower(), "weight": each["weight"]} for each in fuels],
        "above": {"sign": "+", **branch},
        "below": {"sign": "-", **branch},
    }
    if fuels:
        pricing = FuelPrices({each["fuel"].lower(): Decimal(each["price"]) for each in fuels})
    elif "previous_month" in inputs:  # prices were above the cap in both months
        pricing = ABOVE_ANY_CAP
    else:  # the page gives no weights, so its average is the input
        pricing = AveragePrice(Decimal(record["published"]["average_price"]))
    tariff = one_table("incl" if included else "excl", 0, base_rate, inputs["tax_rate"], adjustment=rule)
    return calculate(tariff, Request(Decimal(0), reading_day(record), pricing, subsidy=subsidy))


def test_every_record_is_here():
    assert (len(ADJUSTMENTS), len(BILLS)) == (38, 41)


@pytest.mark.parametrize("record", ADJUSTMENTS, ids=lambda record: record["id"])
def test_adjustment(record):
    published = dict(record["published"])
    subsidy = Decimal(record["inputs"].get("subsidy_per_m3", 0))
    bill = adjusted(record)

    def amount(name, less):
        """One issuer prints it before the rate is cut, to five places; the others as it acts on a rate."""
        if len(published.get(name, "").partition(".")[2]) > 2:
            return step(bill, "adjustment").value - less
        return adjusted(record, subsidy=less).unit_rate - ANY_RATE

    for table in published.pop("unit_rates", []):
        assert adjusted(record, table["base"]).unit_rate == Decimal(table["adjusted"])
        if "after_subsidy" in table:
            assert adjusted(record, table["base"], subsidy).unit_rate == Decimal(table["after_subsidy"])
    before = adjusted(record, **record["inputs"].get("previous_month", {}))
    found = {
        "average_price": step(bill, "average-price").value,
        "price_change": bill.price_change,
        "adjustment": amount("adjustment", Decimal(0)),
        "adjustment_after_subsidy": amount("adjustment_after_subsidy", subsidy),
        "delta_vs_previous": bill.unit_rate - before.unit_rate,
    }
    assert {name: found[name] for name in published} == {k: Decimal(v) for k, v in published.items()}


def monthly_bill(record):
    inputs = record["inputs"]
    subsidy = Decimal(inputs.get("subsidy_already_in_unit_rate", 0))
    # The issuer takes its discount off the charge before the adjustment, and rounds it up.
    rule = {"name": "割引", "base": "unadjusted", "rounding": {"unit": 1, "mode": "up"}}
    discounts = [rule | {"rate": inputs["discount_rate"]}] if "discount_rate" in inputs else []
    side = "excl" if record["type"] == "tax_excluded" else "incl"
    rate = Decimal(inputs["unit_rate"]) + subsidy
    tariff = one_table(side, inputs["basic_charge"], rate, inputs.get("tax_rate"), discounts=discounts)
    plain = Request(Decimal(inputs["usage_m3"]), reading_day(record), BaseRates())
    pricing = FixedAdjustment(Decimal(inputs["adjustment"])) if "adjustment" in inputs else BaseRates()
    request = replace(plain, pricing=pricing, subsidy=subsidy, discounts=("割引",) * len(discounts))
    bill, base = calculate(tariff, request), calculate(tariff, plain)
    return {
        "total": bill.total,
        "before_tax": bill.charge,
        "tax": bill.tax,
        "discount": bill.discount,
        "subtotal": base.basic_charge + base.volume_charge,
        "adjustment_amount": bill.volume_charge - base.volume_charge,
        "subsidy_amount": base.volume_charge - bill.volume_charge,
    }


def day_of(month_and_day):
    return date.fromisoformat(f"{INTEREST_YEAR}-{month_and_day}")


def bills_by_payment_day(inputs, payment):
    tariff = one_table("excl", inputs["charge_ex_tax"], 0, payment=payment)
    read = day_of(inputs["reading_date"])
    days = (read + timedelta(days=count) for count in range(60))
    return {day: calculate(tariff, Request(Decimal(0), read, BaseRates(), paid_on=day)) for day in days}


def late_interest(record):
    inputs = record["inputs"]
    interest = {"rate": inputs["daily_rate"], "grace_days": inputs["grace_days"]}
    bills = bills_by_payment_day(inputs, {"due_days": inputs["due_days"], "interest": interest})
    paid = day_of(inputs["paid_date"])
    return {
        "total": bills[paid].interest,
        "due_date": f"{bills[paid].due_date:%m-%d}",
        "grace_end": f"{max(day for day, bill in bills.items() if not bill.interest):%m-%d}",
        "days": Decimal((paid - bills[paid].due_date).days),
    }


def late_surcharge(record):
    inputs = record["inputs"]
    bills = bills_by_payment_day(inputs, {"early_days": inputs["early_days"], "late_rate": inputs["rate"]})
    first = min(day for day, bill in bills.items() if bill.surcharge)
    return {"total": bills[first].surcharge, "first_late_date": f"{first:%m-%d}"}


@pytest.mark.parametrize("record", BILLS, ids=lambda record: record["id"])
def test_bill(record):
    work_out = {"late_interest": late_interest, "late_surcharge": late_surcharge}
    found = work_out.get(record["type"], monthly_bill)(record)
    published = {name: type(found[name])(value) for name, value in record["published"].items()}
    assert {name: found[name] for name in published} == published
