from pathlib import Path

import pytest

import yakkan
from benchmarks.wordings import judge, tariff_with, variants


def cases():
    for path in sorted(Path(__file__).parent.glob("[0-9]*.txt")):
        for index, variant in enumerate(variants(path)):
            marks = [pytest.mark.xfail(strict=True)] * variant.remark.endswith("(missed)")
            yield pytest.param(variant, id=f"{path.stem}/{index}-{variant.slot}", marks=marks)


@pytest.mark.parametrize("variant", list(cases()))
def test_the_same_meaning_gives_the_same_bills_and_another_is_noticed(variant):
    assert judge(variant) in variant.accepted, variant.text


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
