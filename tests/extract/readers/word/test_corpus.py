"""The reference material's Word and Markdown files."""

import json
import re

import pytest

from extract.readers import read_document
from extract.readers.document import Line

FILES = (
    "embedded-later-table-word.docx embedded-sheet-word.docx eq-field-thousand.docx hidden-char-style.docx"
    " hidden-para-style.docx html-comment-clause.md nested-in-frame.docx nested-seasons.docx"
    " ruby-eq-field.docx strike-char-style.docx"
    " white-clause-word.docx word-raised-by-position.docx"
)


@pytest.mark.parametrize("name", FILES.split())
def test_the_bill_at_high_fuel_prices(run, reference, name):
    folder = reference / "faults/pages"
    cases = map(json.loads, (folder / "cases.jsonl").read_text("utf-8").splitlines())
    case = [each for each in cases if each["file"] == name][1]
    status, out, err = run("bill", folder / name, *case["args"], "--format", "json")
    if status:
        assert (status, case.get("or_reported")) == (1, True), err
    else:
        bill = json.loads(out)
        assert bill["total"] == case["expect"]["total"] or (case.get("or_reported") and bill["unreviewed"])


@pytest.mark.parametrize("name", ["based-on", "control", "deleted-article", "lvlrestart", "shared-list"])
def test_articles_are_numbered_through(reference, name):
    blocks = read_document(reference / f"faults/outline/word-{name}.docx").blocks
    found = (re.match(r"第(\d+)条 ", block.text) for block in blocks if isinstance(block, Line))
    assert [int(each[1]) for each in found if each] == list(range(1, 10))
