"""Files that users saved in version 1 keep their meaning. Never edit the samples to make these pass."""

import json
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
import yaml

import yakkan
from tests.samples import write

SAMPLES = Path(__file__).with_name("version_1")
DATA = yaml.safe_load((SAMPLES / "tariff.yaml").read_text("utf-8"))


@pytest.fixture(params=["yaml", "json"])
def data_file(request, tmp_path):
    return (
        SAMPLES / "tariff.yaml" if request.param == "yaml" else write(tmp_path / "a.json", json.dumps(DATA))
    )


def test_tariff_data_keeps_every_value(run, data_file):
    assert json.loads(run("extract", data_file, "--format", "json").out) == DATA


def test_tariff_data_gives_the_same_bills(data_file):
    small = yakkan.bill(
        data_file,
        30,
        "2024-05-10",
        plan="小口",
        discount="給湯",
        lng=90_000,
        lpg=100_000,
        paid_on="2024-07-10",
    )
    # 90,500 is 10,500 above the base: 180.40 + 0.080 × 105 × 1.1 = 189.64
    # 1,210 + 189.64 × 30 = 6,899, less 345.
    assert (small.unit_rate, small.discount, small.total, small.tax) == (Decimal("189.64"), 345, 6554, 595)
    # The 30th day is a Sunday. (6,554 − 595) × 10% × 30 ÷ 365 = 48.98
    assert (small.due_date, small.interest) == (date(2024, 6, 10), 48)
    large = yakkan.bill(data_file, 100, "2024-05-10", plan="大口", contract_flow=4, average_price=150_000)
    # Capped at 128,000: 121.00 + 0.080 × 480 × 1.1 = 163.24. 11,000 + 550 × 4 + 16,324
    assert large.total == 29_524


def test_corrections():
    tariff = yakkan.extract(SAMPLES / "document.txt")
    assert tariff.plans[0].seasons[0].bands[1].unit.incl == Decimal("180.40")
    applied = [(each.reason, each.stale) for each in tariff.provenance.corrections]
    assert applied == [("原本で確認", False), ("導管保全料は別に請求される", False)]


def test_waivers():
    results = yakkan.verify(SAMPLES / "document.txt")
    assert [(each.check, each.waived) for each in results if each.waived] == [("dates", "表紙は認可日を示す")]
    assert not any(each.fails("error") for each in results)


RELEASED = [json.loads(line) for line in (SAMPLES / "bills.jsonl").read_text("utf-8").splitlines()]


@pytest.mark.parametrize("name", ["heating.yaml", "propane.json"])
def test_data_that_the_first_release_wrote_opens_whole_and_stays_version_1(run, name):
    assert yakkan.extract(SAMPLES / name).format_version == 1
    form = name.partition(".")[2]
    assert run("extract", SAMPLES / name, "--format", form).out == (SAMPLES / name).read_text("utf-8")


@pytest.mark.parametrize("case", RELEASED, ids=lambda case: " ".join([case["file"], *case["args"]]))
def test_it_gives_the_bills_that_the_first_release_gave(run, case):
    bill = json.loads(run("bill", SAMPLES / case["file"], *case["args"], "--format", "json").out)
    assert {name: bill[name] for name in case["bill"]} == case["bill"]
    assert bill["unreviewed"] == []


def test_new_data_is_version_2(run):
    assert json.loads(run("extract", SAMPLES / "document.txt", "--format", "json").out)["format_version"] == 2


def test_version_1_data_that_was_given_a_newer_field_is_written_as_version_2(run, tmp_path):
    edited = write(tmp_path / "a.json", json.dumps(DATA | {"combination": {"method": "largest"}}))
    assert json.loads(run("extract", edited, "--format", "json").out)["format_version"] == 2


def test_waivers_have_no_version_2(tmp_path):
    with pytest.raises(yakkan.InputError, match=r"version 2 .* reads \(1\)"):
        yakkan.verify("tango-chubo", waivers=write(tmp_path / "w.yaml", "format_version: 2"))
