from decimal import Decimal

import pytest

from tariffs.errors import InputError
from tests.verify.vectors.biller import Biller
from tests.verify.vectors.tariffs import DATA, data, suite, tariff
from verify.conform import assert_conforms
from verify.conform.answers import say
from verify.conform.trial import conform
from verify.vectors.protocol import input_of


@pytest.mark.parametrize("name", DATA)
def test_a_correct_program_passes_the_search_too(name):
    outcome = conform(suite(name), Biller(data(name)), tries=120)
    assert outcome.smallest is None
    assert outcome.searched > 60
    assert outcome.fields == ("tax", "total", "interest")


def test_a_failed_vector_is_reduced_to_the_least_usage():
    outcome = conform(suite("city"), Biller(data("city"), "marginal blocks"), tries=30)
    assert outcome.failed
    case = input_of(outcome.smallest.request)
    assert case["usage"] == "21"
    assert case.keys() == {"plan", "usage", "period_end", "lng", "lpg"}


def odd_on_the_twentieth(case):
    answer = Biller(data("business"))(case)
    is_odd = case["period_end"][-2] == "2" and int(case["usage"]) >= 7
    return {"total": answer["total"] + is_odd}


def test_the_search_finds_and_shrinks_what_no_vector_aims_at():
    outcome = conform(suite("business"), odd_on_the_twentieth, tries=200)
    assert not outcome.failed
    assert outcome.smallest.request.usage == 7
    assert outcome.smallest.request.period_end.day == 20


def test_a_program_that_breaks_down_in_the_search_is_not_asked_again():
    asked = []

    def program(case):
        asked.append(case)
        if len(asked) > len(suite("business").vectors) + 5:
            raise InputError(say("died", status=3, case=case))
        return Biller(data("business"))(case)

    with pytest.raises(InputError, match="status 3"):
        conform(suite("business"), program, tries=30)
    assert len(asked) == len(suite("business").vectors) + 6


def test_a_seed_repeats_its_search():
    def asked(seed):
        cases = []
        conform(
            suite("business"), lambda c: cases.append(c) or Biller(data("business"))(c), tries=20, seed=seed
        )
        return cases

    assert asked(1) == asked(1) != asked(2)


def test_interest_that_is_due_must_be_given():
    outcome = conform(suite("city"), lambda case: {"total": Biller(data("city"))(case)["total"]}, tries=0)
    assert [(each.field, each.found) for each in outcome.smallest.mismatches] == [("interest", None)]


def test_a_function_may_return_the_total_alone():
    def total(case):
        return Decimal(Biller(data("business"))(case)["total"]).quantize(Decimal("0.00"))

    assert assert_conforms(tariff("business"), total, tries=10).fields == ("total",)


def test_the_assertion_gives_the_smallest_case_and_the_steps():
    with pytest.raises(AssertionError) as raised:
        assert_conforms(tariff("business"), Biller(data("business"), "tax twice"), tries=10)
    assert '"usage": "0"' in str(raised.value)
    assert "total: expected" in str(raised.value)
    assert "5,500.00 + 1,037.41 ×" in str(raised.value)


def test_an_exception_is_a_disagreement():
    with pytest.raises(AssertionError, match="KeyError: 'volume'"):
        assert_conforms(tariff("business"), lambda case: case["volume"], tries=0)


@pytest.mark.parametrize("total", [None, "NaN", "sNaN", "15,874円", True, [15874]])
def test_what_is_no_number_never_agrees(total):
    outcome = conform(suite("business"), lambda case: {"total": total}, tries=0)
    assert len(outcome.failed) == outcome.vectors
