"""The short cuts that make reconciling fast never change a total."""

from dataclasses import replace
from datetime import timedelta

from hypothesis import given, settings

from tariffs.calculator import calculate
from tests.strategies import priced
from verify.reconcile.cases import Cases, Terms


@settings(max_examples=50)
@given(priced())
def test_a_row_costs_what_its_own_request_does(case):
    tariff, first = case
    cases = Cases(tariff, Terms(first.pricing), {})
    for days in (0, 1, 9, 40):  # later rows may share a period with earlier ones
        request = replace(first, period_end=first.period_end + timedelta(days=days))
        names = ("period_end", "period_start", "usage", "plan", "late", "contract_flow", "subsidy")
        row = {name: str(getattr(request, name)) for name in names} | {
            "discount": ";".join(request.discounts)
        }
        assert cases.case(cases.period(row), row).total == calculate(tariff, request).total
