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
