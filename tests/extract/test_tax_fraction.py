"""110分の10 is the tax within the charge only where the sentence says so."""

import pytest

import yakkan
from tests.samples import tariff, write


def test_the_tax_within_the_charge(tmp_path):
    clause = "料金に含まれる消費税等相当額は、料金に110分の10を乗じた額です。"
    tax = yakkan.extract(write(tmp_path / "a.txt", tariff(clause=clause))).tax
    assert (str(tax.rate), tax.contained) == ("0.10", True)


@pytest.mark.parametrize(
    "clause",
    [
        "給湯暖房機をお持ちの場合は、料金の110分の10を税込料金から差し引きます。",
        "初回は、消費税に当たる料金の110分の10を値引きします。",
    ],
)
def test_the_same_share_taken_off_is_reported(tmp_path, clause):
    with pytest.raises(yakkan.UnreadError):
        yakkan.extract(write(tmp_path / "a.txt", tariff(clause=clause)))
