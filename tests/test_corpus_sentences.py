"""The reference material's faults in reading sentences, its edits, and the real tariffs' review load."""

import json
import os
from decimal import Decimal
from pathlib import Path

import pytest

from benchmarks import edits
from extract.sources import load


def lines_of(name):
    """One test for each line; or without the material, one that is skipped."""
    folder = os.environ.get("YAKKAN_REFERENCE")
    if not folder:
        return [None]
    lines = map(json.loads, Path(folder, "faults/sentences", name).read_text("utf-8").splitlines())
    return [pytest.param(line, id=line.get("file") or line["id"]) for line in lines]


@pytest.fixture
def faults(reference):
    return reference / "faults/sentences"


@pytest.fixture
def billed(run, faults):
    """Status and output for a document, with the arguments of its case."""
    cases = map(json.loads, (faults / "cases.jsonl").read_text("utf-8").splitlines())
    arguments = {case["file"]: case["args"] for case in cases}

    def billed(name):
        return run("bill", faults / name, *arguments[name], "--format", "json")

    return billed


@pytest.mark.parametrize("case", lines_of("cases.jsonl"))
def test_case(run, faults, case):
    arguments, may_be_reported = case["args"], case.get("or_reported")
    status, out, err = run("bill", faults / case["file"], *arguments, "--format", "json")
    if may_be_reported and status:
        assert load(str(faults / case["file"])).tariff.provenance.unread, err
        return
    assert (status, err) == (0, "")
    bill = json.loads(out)
    expected = {name: Decimal(value) for name, value in case["expect"].items()}
    got = {name: Decimal(bill[name]) for name in expected}
    assert (expected and got == expected) or (may_be_reported and bill["unreviewed"]), (got, case["fault"])


@pytest.mark.parametrize(
    ("name", "step"),
    [
        ("r12-stated-rounding-called-unstated.txt", "tax"),
        ("r13-early-and-late-rounding.txt", "charge"),
        ("s7-stated-rounding.txt", "charge"),
    ],
)
def test_a_stated_rounding_is_not_assumed(billed, name, step):
    steps = json.loads(billed(name).out)["steps"]
    assert [each["origin"] for each in steps if each["name"] == step] == ["stated"]


def test_no_window_is_missing_for_a_leap_year(run, faults):
    status, out, _ = run("verify", faults / "r10-leap-year-window-row.txt")
    assert status == 0, out


@pytest.mark.parametrize("line", lines_of("edits.jsonl"))
def test_an_edit_that_changes_a_bill_is_listed(corpus, line):
    """The model holds none of these, so other values alone would be a misreading."""
    verdict, detail = edits.judge(edits.Edit(**line), corpus / "layouts")
    assert verdict == "listed", (line["why"], detail)


def test_the_real_tariffs_have_no_sentence_to_review(corpus):
    found = {
        path.name: [str(item.sentence) for item in load(str(path)).tariff.provenance.unreviewed]
        for path in (corpus / "text").iterdir()
    }
    assert len(found) == 5
    assert {name: sentences for name, sentences in found.items() if sentences} == {}
