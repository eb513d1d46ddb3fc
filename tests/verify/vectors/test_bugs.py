"""The vectors alone catch each buggy billing program, and pass the correct one."""

import pytest

from extract.sources import load
from tariffs.stored import as_data
from tests.verify.vectors.biller import Biller
from tests.verify.vectors.tariffs import DATA, data, suite
from verify.vectors.protocol import input_of
from verify.vectors.suite import build

ANY_TARIFF = ["float charge", "charge rounded half up", "parts cut separately"]
SEVERAL_BANDS = ["< for ≤", "marginal blocks"]
FORMULA = [
    "unit rate rounded half up",
    "downward adjustment cut toward zero",
    "price change floored",
    "window a month early",
    "window a month late",
]
AVERAGE = ["average cut", "average rounded half to even"]
DEADLINES = [
    "deadline counts the billing day",
    "deadline counted from the reading",
    "Saturday as a working day",
    "no national holidays",
    "no year-end holidays",
]
BUGS = {
    "city": [
        *ANY_TARIFF,
        *SEVERAL_BANDS,
        *FORMULA,
        *AVERAGE,
        *DEADLINES,
        "float unit rate",
        "float average",
        "fuel price cut",
        "missed cap",
        "subsidy ignored",
        "no tax factor",
        "tax twice",
        "first plan for everyone",
        "season by the day before",
        "discount at zero use",
        "discount rounded half up",
        "missed discount cap",
        "grace a day short",
        "days of grace taken off",
        "interest on the tax too",
        "table picked before proration",
        "prorated basic charge cut to the yen",
        "days without the first",
        "first period as a regular one",
    ],
    "estate": [
        *ANY_TARIFF,
        *SEVERAL_BANDS,
        *FORMULA,
        *AVERAGE,
        *DEADLINES,
        "float unit rate",
        "customary cap where there is none",
        "usage cut to whole m³",
        "subsidy with its tax",
        "tax rounded half up",
        "late charge rounded up",
        "discount rounded half up",
        "missed discount cap",
    ],
    "business": [*ANY_TARIFF, "contract flow fixed", "tax twice"],
    "seasonal": [
        "discount season a month late",
        "first discount season all year",
        "missed seasonal cap",
        "discount on the whole charge",
    ],
    "rates": ["discounts simply added", "missed highest rate", "missed combined cap"],
    "in-turn": ["discounts simply added"],
    "largest": ["discounts simply added"],
    "flow-and-volume": ["volume charge not rounded"],
    "flow": ["flow charge not rounded"],
    "basic": ["basic charge not rounded", "discount on the whole charge"],
}


def failures(vectors, program, fields=("total", "interest")):
    """By default only what the customer pays is looked at."""
    answers = ((vector, program(input_of(vector.request))) for vector in vectors)
    return (vector for vector, answer in answers if any(answer[f] != getattr(vector.bill, f) for f in fields))


@pytest.mark.parametrize("name", DATA)
def test_a_correct_program_passes(name):
    assert not list(failures(suite(name).vectors, Biller(data(name)), ("total", "interest", "tax")))


@pytest.mark.parametrize(("name", "bug"), [(name, bug) for name, bugs in BUGS.items() for bug in bugs])
def test_a_bug_shows_in_what_the_customer_pays(name, bug):
    assert any(failures(suite(name).vectors, Biller(data(name), bug)))


@pytest.mark.parametrize("bug", ["float tax", "tax rounded half up"])
def test_a_bug_in_the_tax_that_a_bill_contains_shows_in_that_field(bug):
    assert any(failures(suite("business").vectors, Biller(data("business"), bug), ("tax",)))


def test_every_price_that_is_a_sen_out_is_caught():
    for p, plan in enumerate(data("city")["plans"]):
        for s, season in enumerate(plan["seasons"]):
            for b in range(len(season["bands"])):
                for charge in ("basic", "unit"):
                    for slip in (-0.01, 0.01):
                        wrong = data("city")
                        price = wrong["plans"][p]["seasons"][s]["bands"][b][charge]
                        price["incl"] = f"{float(price['incl']) + slip:.2f}"
                        assert any(failures(suite("city").vectors, Biller(wrong))), (p, s, b, charge, slip)


@pytest.mark.slow
def test_on_every_corpus_tariff(corpus):
    documents = [*(corpus / "text").glob("*.txt"), *(corpus / "layouts").glob("*.txt")]
    assert len(documents) >= 13
    for document in documents:
        tariff = load(str(document)).tariff
        vectors, plain = build(tariff).vectors, as_data(tariff)
        assert not list(failures(vectors, Biller(plain), ("total", "interest", "tax"))), document.name
        bugs = ["charge rounded half up"]
        bugs += ["marginal blocks"] * (len(tariff.plans[0].seasons[0].bands) > 1)
        fuels = len(tariff.adjustment.weights) if tariff.adjustment else 0
        bugs += FORMULA * (fuels > 0) + AVERAGE * (fuels > 1)
        for bug in bugs:
            assert any(failures(vectors, Biller(plain, bug))), (document.name, bug)
