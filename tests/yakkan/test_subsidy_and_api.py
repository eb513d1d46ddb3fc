"""The national subsidy in every call that takes one, and the API's rates, reconcile and vectors."""

import csv
import json
from decimal import Decimal

import pytest

import yakkan
from tariffs.subsidies import national
from tests.samples import write
from tests.verify.notices.fictional import write_inputs


@pytest.fixture
def files(tmp_path):
    source, _, prices = write_inputs(tmp_path)
    return source, prices


@pytest.mark.parametrize(
    ("day", "rate", "note"),
    [
        ("2023-09-30", "140.10", "30 yen a m³ with tax. Source: http"),
        ("2024-06-01", "162.60", "7.5 yen"),
        ("2024-07-10", "170.10", "no national subsidy for readings of 2024-07"),
    ],
)
def test_a_bill_takes_its_reading_months_subsidy(files, day, rate, note):
    tariff = yakkan.extract(files[0])
    winter = tariff.plans[0].seasons[0].model_copy(update={"months": None})
    tariff = tariff.model_copy(update={"plans": [tariff.plans[0].model_copy(update={"seasons": [winter]})]})
    bill = yakkan.bill(tariff, 30, day, base_rates=True, subsidy="national")
    assert bill.unit_rate == Decimal(rate)
    assert any(note in str(each) for each in bill.assumptions)
    assert yakkan.bill(tariff, 30, day, base_rates=True).unit_rate == Decimal("170.10")


def test_a_month_beyond_the_data_is_refused_by_each_command(run, files, tmp_path):
    bills = write(tmp_path / "bills.csv", "period_end,usage,billed\n2099-01-05,30,1\n")
    prices = write(tmp_path / "later.csv", "from,to,lng,lpg\n2098-08,2098-10,60000,60000\n")
    for command in (
        ["bill", files[0], "--usage", "30", "--period-end", "2099-01-05", "--base-rates"],
        ["reconcile", files[0], bills, "-o", tmp_path / "out.csv", "--base-rates"],
        ["rates", files[0], "--prices", prices],
    ):
        status, _, err = run(*command, "--plan", "標準", "--subsidy", "national")
        assert (status, "2099-01 readings is not known" in err, "--subsidy" in err) == (2, True, True)


def test_the_bundled_subsidies_are_the_published_ones(reference):
    with (reference / "published" / "subsidies.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            period = national(tuple(map(int, row["to"].split("-"))))
            assert (period.first, period.last, str(period.yen), period.source) == tuple(row.values())


def test_rates(files):
    found = yakkan.rates(
        *files, first="2024-01", last="2024-02", plan="暖房", subsidy=["national", "2024-02=0"]
    )
    assert [(each["month"], each["table"], str(each["unit_rate"])) for each in found.rates] == [
        ("2024-01", "A", "166.59"),
        ("2024-01", "B", "105.49"),
        ("2024-02", "A", "201.82"),
        ("2024-02", "B", "140.72"),
    ]
    assert found.exit_status == 0


def test_reconcile(files, tmp_path):
    # 1,210 + (160.29 − 15) × 30 = 5,568
    bills = write(tmp_path / "bills.csv", "検針日,数量,請求額\n2024-01-05,30,5568\n2024-01-06,30,6018\n")
    options = {"prices": files[1], "plan": "標準", "subsidy": "national", "column": {"usage": "数量"}}
    summary = yakkan.reconcile(files[0], bills, tmp_path / "out.csv", **options)
    assert (summary.matched, summary.overcharged, summary.causes[0].cause) == (1, 450, "subsidy")
    with pytest.raises(yakkan.InputError):
        yakkan.reconcile(files[0], bills, files[1], **options)


def test_vectors_are_the_commands(run, files):
    without = ["formula", "prices", "discounts", "payment", "proration"]
    out = run("vectors", files[0], "--format", "jsonl", *(f"--without={each}" for each in without)).out
    assert yakkan.vectors(files[0], without=without).cases == list(map(json.loads, out.splitlines())) != []


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"prices": [1, 2]}, "prices must be the path of a file, not a list"),
        ({}, "`average_price`, or `prices`, or"),
        ({"base_rates": True}, "Give one with `plan`"),
        ({"base_rates": True, "plan": 1}, "plan must be text"),
        ({"average_price": "dear"}, 'average_price is "dear"'),
        ({"base_rates": True, "plan": "--with"}, '"--with"'),
    ],
)
def test_errors_name_the_functions_own_arguments(files, options, words):
    with pytest.raises(yakkan.InputError) as caught:
        yakkan.bill(files[0], 30, "2024-01-05", **options)
    assert words in str(caught.value)
    assert "--" not in caught.value.message.render("ja").replace("--with", "")


def test_data_with_a_date_in_slashes_and_a_surrogate_pair(files, tmp_path):
    data = json.loads(files[0].read_text("utf-8")) | {
        "effective": "2023/4/1",
        "issuer": "𩸽ガス\\ud867\\ude3d",
    }
    tariff = yakkan.extract(write(tmp_path / "escaped.json", json.dumps(data)))
    assert (str(tariff.effective), tariff.issuer) == ("2023-04-01", data["issuer"])
