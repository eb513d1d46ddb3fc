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


def test_the_notice_is_wrong_in_december_alone(run):
    files = ("--prices", EXAMPLES / "prices.csv", "--against", EXAMPLES / "notice.csv")
    comparisons = json.loads(run("rates", GENERAL, *files, "--format", "json").out)["comparisons"]
    assert [each["month"] for each in comparisons if each["status"] != "match"] == ["2024-12"] * 4


def test_three_bills_are_wrong(run, tmp_path):
    output = tmp_path / "differences.csv"
    run("reconcile", GENERAL, EXAMPLES / "bills.csv", "--prices", EXAMPLES / "prices.csv", "-o", output)
    rows = csv.DictReader(output.read_text("utf-8-sig").splitlines())
    assert [row["お客さま番号"] for row in rows] == ["M-1005", "M-1007", "M-1005"]
