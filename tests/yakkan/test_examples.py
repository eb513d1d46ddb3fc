import csv
import json

import pytest

import yakkan
from tests.samples import EXAMPLES, FAULTY, GENERAL, write

DOCUMENTS = sorted((EXAMPLES / "documents").iterdir())


def test_the_tree_is_copied_and_may_be_copied_again(run, tmp_path):
    for _ in range(2):
        assert run("examples", tmp_path / "見本").status == 0
    for name in ("README.md", "prices.csv", "documents/hoshigahama-faulty.pdf"):
        assert (tmp_path / "見本" / name).read_bytes() == (EXAMPLES / name).read_bytes()
    assert not list(tmp_path.rglob("__pycache__"))


def test_a_file_in_the_way_stops_the_copy_before_it_starts(run, tmp_path):
    mine = write(tmp_path / "prices.csv", "mine")
    status, _, err = run("examples", tmp_path)
    assert (status, list(tmp_path.iterdir()), mine.read_text()) == (2, [mine], "mine")
    assert "prices.csv: already exists" in err


@pytest.mark.parametrize("pdf", DOCUMENTS, ids=lambda path: path.stem)
def test_each_pdf_says_what_its_source_says(pdf):
    assert yakkan.diff(EXAMPLES / "sources" / f"{pdf.stem}.md", pdf).verdict == "same"


def test_the_planted_faults_are_the_only_findings(run):
    documents = json.loads(run("verify", EXAMPLES / "documents", "--format", "json").out)["documents"]
    found = {
        (each["source"], result["check"])
        for each in documents
        for result in each["results"]
        if result["status"] in ("error", "warning")
    }
    planted = ("dates", "terminology", "cross-reference", "band-coverage", "tax-pair", "band-continuity")
    assert found == {(str(FAULTY), check) for check in (*planted, "adjustment-window")}


def test_the_business_and_lp_examples_give_the_bills_worked_by_hand():
    business, lp = (
        EXAMPLES / "documents" / f"{name}.pdf" for name in ("tsukimino-time-of-day", "yamabiko-lp")
    )
    contract = {"契約最大使用量": 20, "契約昼間使用量": 3500, "契約最大需要月使用量": 5000}
    # 24,200 + 1,287 × 20 + 14.52 × 3,500 + 4.84 × 1,500 + 116.71 × 4,200
    bill = yakkan.bill(business, 4200, "2024-12-10", plan="第2種", base_rates=True, quantity=contract)
    assert (bill.total, bill.unreviewed) == (598202, ())
    # (625 × 0.75 + 500 × 0.25) × 150 + 9,000 = 98,062.5, which adds 12.57 to each rate.
    # 1,850 + 300 + 672.57 × 6 + 622.57 × 12 + 562.57 × 3.5 = 15,625.255, and 1,562 of tax
    bill = yakkan.bill(lp, "21.5", "2024-12-10", index={"cp": 625, "mb": 405, "fx": 150})
    assert (bill.total, bill.unreviewed) == (17187, ())


@pytest.mark.parametrize(
    ("right", "wrong", "check"),
    [
        ("330円", "303円", "tax-pair"),
        ("2,035円", "2,053円", "tax-pair"),
        ("6.0㎥を超え", "7.0㎥を超え", "band-coverage"),
    ],
)
def test_a_fault_planted_in_the_lp_example_is_found_once(tmp_path, right, wrong, check):
    text = (EXAMPLES / "sources/yamabiko-lp.md").read_text("utf-8").replace(right, wrong)
    assert [each.check for each in yakkan.verify(write(tmp_path / "lp.md", text)) if each.id] == [check]


def test_the_notice_is_wrong_in_december_alone(run):
    files = ("--prices", EXAMPLES / "prices.csv", "--against", EXAMPLES / "notice.csv")
    comparisons = json.loads(run("rates", GENERAL, *files, "--format", "json").out)["comparisons"]
    assert [each["month"] for each in comparisons if each["status"] != "match"] == ["2024-12"] * 4


def test_three_bills_are_wrong(run, tmp_path):
    output = tmp_path / "differences.csv"
    run("reconcile", GENERAL, EXAMPLES / "bills.csv", "--prices", EXAMPLES / "prices.csv", "-o", output)
    rows = csv.DictReader(output.read_text("utf-8-sig").splitlines())
    assert [row["お客さま番号"] for row in rows] == ["M-1005", "M-1007", "M-1005"]
