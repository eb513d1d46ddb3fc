"""Supply that began before a rise keeps the old rate for a reading in the month of the rise."""

import json
from decimal import Decimal

import pytest

from tests.tariffs.test_calculator import EXCLUSIVE, bill, said

OLD, NEW = 216, 270  # 8% and 10% of 2,700
WITH_THE_RISE = {"effective": "2019-10-01"}


@pytest.mark.parametrize(
    ("changes", "arguments", "tax"),
    [
        ({}, {"end": "2019-10-31", "billed_on": "2019-11-05"}, OLD),
        ({}, {"end": "2019-09-30", "billed_on": "2019-11-05"}, OLD),
        ({}, {"end": "2019-11-01", "period_start": "2019-09-30"}, NEW),
        ({}, {"end": "2019-10-29", "period_start": "2019-09-30", "period_kind": "first"}, OLD),
        ({}, {"end": "2019-10-31", "period_start": "2019-10-01", "period_kind": "first"}, NEW),
        (WITH_THE_RISE, {"end": "2019-10-15"}, OLD),
        (WITH_THE_RISE | {"tax.rate": "0.10"}, {"end": "2019-10-15"}, OLD),
        (WITH_THE_RISE, {"end": "2019-10-15", "period_kind": "first"}, NEW),
        (WITH_THE_RISE | {"transition": {"end": "2019-10-31"}}, {"end": "2019-10-15"}, NEW),
    ],
)
def test_the_reading_and_the_start_of_supply_fix_the_rate(changes, arguments, tax):
    assert bill(changes=EXCLUSIVE | changes, **arguments).tax == tax


def test_continuing_supply_is_assumed_only_where_the_dates_do_not_show_it():
    assert "Assumed: supply continues" in said(bill(end="2019-10-15"))
    assert "Supply began before that" in said(bill(end="2019-10-15", period_start="2019-09-16"))


def test_prices_printed_with_the_new_tax_send_continuing_supply_to_the_previous_edition():
    result = bill(end="2019-10-15", changes=WITH_THE_RISE | {"tax.rate": "0.10"})
    assert (result.total, result.tax_rate) == (2700, Decimal("0.10"))
    assert "previous edition" in said(result)
    assert "later edition" not in said(result)


def test_the_reference_cases(run, reference):
    folder = reference / "faults" / "rules"
    cases = [json.loads(line) for line in (folder / "cases.jsonl").read_text("utf-8").splitlines()]
    assert cases
    for case in cases:
        found = json.loads(run("bill", folder / case["file"], *case["args"], "--format", "json").out)
        assert {name: found[name] for name in case["expect"]} == case["expect"], case["fault"]
    flags = "--usage=30", "--base-rates", "--period-end=2024-01-10", "--paid-on=2024-04-01"
    assert "Assumed: 365 days" in run("bill", folder / "yearly.md", *flags).out
