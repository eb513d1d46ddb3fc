from decimal import Decimal
from pathlib import Path

import pytest

import yakkan
from benchmarks.wordings import judge, tariff_with, variants
from extract.reading import Reading
from tariffs.errors import YakkanError
from tariffs.selection import band_index
from tests.extract.cases import to_review, with_table
from tests.verify.checks.samples import results

SAMPLE = 6  # of the cases that mean the same, one in so many runs always, and the rest with `make slow`


def cases(noting=None):
    for path in sorted(Path(__file__).parent.glob("[0-9]*.txt")):
        for index, variant in enumerate(variants(path)):
            if not noting or variant.noted(noting):
                is_sampled = noting or variant.meaning == "differs" or index % SAMPLE == 0
                marks = () if is_sampled else pytest.mark.slow
                yield pytest.param(variant, id=f"{path.stem}/{index}-{variant.slot}", marks=marks)


@pytest.mark.parametrize("variant", list(cases()))
def test_the_same_meaning_gives_the_same_bills_and_another_is_noticed(variant):
    assert judge(variant) in variant.accepted, variant.text


@pytest.mark.parametrize("variant", list(cases("unread")))
def test_a_table_that_is_not_understood_is_quoted_and_gives_no_bill(variant):
    tariff = tariff_with(variant.slot, variant.text)
    assert variant.noted("unread") in [at.text for item in tariff.provenance.unread for at in item.locations]
    with pytest.raises(YakkanError):
        yakkan.bill(tariff, 30, "2024-06-15", base_rates=True)


@pytest.mark.parametrize("variant", list(cases("review")))
def test_an_exception_that_a_bill_cannot_know_of_is_to_review(variant):
    [item] = tariff_with(variant.slot, variant.text).provenance.unreviewed
    left = [item.sentence.text[start:end] for start, end in item.sentence.leftovers]
    assert variant.noted("review") in left and item.affects == variant.slot


@pytest.mark.parametrize("variant", list(cases("check")))
def test_a_clause_that_contradicts_the_rest_is_a_finding(variant):
    def faults(tariff):
        found = results(Reading("tariff.txt", tariff))
        return {each.check for each in found if each.id and not each.gap}

    assert faults(tariff_with(variant.slot, variant.text)) - faults(tariff_with()) == {variant.noted("check")}


@pytest.mark.parametrize("variant", list(cases("below")))
def test_a_limit_that_is_printed_as_below_is_read_so(variant):
    tariff = tariff_with(variant.slot, variant.text)
    assert not tariff.provenance.unread and not tariff.provenance.unreviewed
    limit = int(variant.noted("below"))
    for season in tariff.plans[0].seasons:
        usages = (Decimal(limit) - Decimal("0.3"), Decimal(limit))
        assert [band_index(season.bands, usage) for usage in usages] == [0, 1]


def test_a_rule_in_an_article_with_no_heading_is_to_review():
    sentence = "離島については、料金の算定の方法を隔月ごとの平均によるものとします。"
    assert to_review(with_table(f"第1条 この約款は、ガスの供給について定めます。\n第2条 {sentence}\n")) == [
        sentence
    ]


def test_the_frame_itself_is_read_right():
    # 110,000 × (0.9476 + 0.0569) is over the cap; 102,540 − 64,090 is cut to 38,400.
    # 163.00 + 0.083 × 384 × 1.1 = 198.05; 1,320 + 198.05 × 30 = 7,261; less 217 is 7,044; 3% more is 7,255.
    # Due on Tuesday 5 March, paid 20 days later: (7,255 − 659) × 20 × 0.0274% = 36.
    flags = {"lng": 110_000, "lpg": 110_000, "discount": "浴乾", "paid_on": "2024-03-25"}
    bill = yakkan.bill(tariff_with(), 30, "2024-01-15", **flags)
    assert (bill.total, bill.tax, bill.interest, str(bill.due_date)) == (7255, 659, 36, "2024-03-05")


def test_a_bill_says_that_the_documents_subsidy_was_not_taken_off():
    tariff = tariff_with("other", "国の支援により、単位料金から1立方メートル当たり30円を差し引きます。")

    def notes(**flags):
        return str(yakkan.bill(tariff, 30, "2024-01-15", base_rates=True, **flags).to_dict()["assumptions"])

    assert "mentions a subsidy (8, line 40)" in notes()
    assert "subsidy" not in notes(subsidy=30)
