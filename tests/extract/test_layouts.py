"""The cases in layouts.yaml."""

from pathlib import Path

import pytest
import yaml

from tests.extract.cases import rates, tariff_of

CASES = yaml.safe_load(Path(__file__).with_name("layouts.yaml").read_text("utf-8"))


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_layout(case):
    tariff = tariff_of(case["document"])
    assert [str(item.describe()) for item in tariff.provenance.unread] == []
    assert rates(tariff) == case["rates"]


@pytest.mark.parametrize(
    ("headers", "prices", "expected"),
    [
        ("|冬期||その他期||\n|基本料金|単位料金|基本料金|単位料金|", "|800円|170円|同左|180円|", (800, 180)),
        ("|冬期||その他期||\n|基本料金|単位料金|基本料金|単位料金|", "|800円|170円|900円|同左|", (900, 170)),
        ("|基本料金||単位料金||\n|冬期|その他期|冬期|その他期|", "|800円|同左|170円|同左|", (800, 170)),
    ],
)
def test_same_as_left_repeats_the_same_charge(headers, prices, expected):
    rows = "\n".join(
        f"|{label}{row}" for label, row in zip(("区分", "", "A"), f"{headers}\n{prices}".split(), strict=True)
    )
    tariff = tariff_of(f"1. 季節\n冬期は12月から3月まで、その他期は4月から11月までです。\n別表(税込)\n{rows}")
    [band] = tariff.plans[0].seasons[1].bands
    assert (band.basic.incl, band.unit.incl) == expected
