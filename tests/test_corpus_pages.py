"""The reference material's pages, whose text differs from what a person sees. OCR is left out, for time."""

import json
import os
from pathlib import Path

import pytest

import yakkan
from benchmarks.accuracy import _keywords
from extract.readers.pdf import reader
from extract.sources import load


def cases_by_file():
    """One test for each file; or without the material, one that is skipped."""
    folder, cases = os.environ.get("YAKKAN_REFERENCE"), {}
    for line in Path(folder, "faults/pages/cases.jsonl").read_text("utf-8").splitlines() if folder else ():
        cases.setdefault(json.loads(line)["file"], []).append(json.loads(line))
    return [pytest.param(each, id=name) for name, each in cases.items()] or [None]


@pytest.fixture(autouse=True)
def without_ocr(monkeypatch):
    monkeypatch.setattr(reader, "load_ocr", lambda: None)


@pytest.mark.parametrize("cases", cases_by_file())
def test_each_bill_is_right_or_is_reported_where_that_is_allowed(reference, cases):
    tariff = None
    for case in cases:
        try:
            tariff = tariff or load(str(reference / "faults/pages" / case["file"])).tariff
            bill = yakkan.bill(tariff, **_keywords(case["args"]))
        except yakkan.YakkanError as error:
            assert case.get("or_reported"), error
        else:
            assert str(bill.total) == case["expect"]["total"] or (case.get("or_reported") and bill.unreviewed)
