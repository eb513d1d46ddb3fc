"""The corrections file beside a document."""

import hashlib
import json

import pytest

from tests.extract.cases import COVER, TABLE

DAMAGED = COVER + TABLE.replace("1,100円", "1,1■0円")
FIX = "- field: plans.0.seasons.0.bands.1.basic.incl\n  value: 1,100円\n  reason: 原本で確認\n"
BILL = ("--usage", 30, "--period-end", "2024-01-15", "--base-rates", "--format", "json")


@pytest.fixture
def document(tmp_path):
    def write(text, entries, edition=None):
        path = tmp_path / "約款.txt"
        path.write_bytes(text.encode())
        digest = hashlib.sha256((edition or text).encode()).hexdigest()
        body = f"format_version: 1\ndocument_sha256: {digest}\ncorrections:\n{entries or '  []'}"
        (tmp_path / "約款.corrections.yaml").write_bytes(body.encode("cp932"))
        return path

    return write


def test_without_a_correction_there_is_no_total(run, document):
    path = document(DAMAGED, "")
    assert run("extract", path).status == 1
    status, out, err = run("bill", path, *BILL)
    assert (status, out) == (1, "")
    assert "line 8" in err


def test_a_correction_gives_the_bill_and_shows_in_it(run, document):
    status, out, _ = run("bill", document(DAMAGED, FIX), *BILL)
    bill = json.loads(out)
    assert (status, bill["total"]) == (0, "6500")
    assert any("原本で確認" in each for each in bill["assumptions"])
    assert {step["name"]: step["origin"] for step in bill["steps"]}["basic-charge"] == "corrected"


def test_a_correction_is_kept_in_regenerated_data(run, document, tmp_path):
    assert run("extract", document(DAMAGED, FIX), "-o", tmp_path / "data").status == 0
    assert "原本で確認" in run("bill", next((tmp_path / "data").glob("*.yaml")), *BILL).out


def test_a_correction_is_flagged_when_the_document_changes(run, document):
    path = document(DAMAGED.replace("180円", "181円"), FIX, edition=DAMAGED)
    for command in (("bill", path, *BILL), ("extract", path), ("verify", path)):
        status, out, err = run(*command)
        assert status == 1
        assert "has changed since" in out + err


def test_an_unread_amount_can_be_set_aside(run, document):
    text = COVER + TABLE + "払込票をご希望の方は220円を申し受けます。"
    assert run("bill", document(text, ""), *BILL).status == 1
    assert run("bill", document(text, "- printed: 220円\n  reason: 希望者のみ\n"), *BILL).status == 0


def test_the_tax_side_can_be_supplied(run, document):
    path = document(
        COVER + TABLE.replace("(税込)", ""), "- {field: tax.basis, value: excl, reason: 基本約款}"
    )
    assert json.loads(run("bill", path, *BILL).out)["total"] == "7150"


@pytest.mark.parametrize(
    ("entries", "words"),
    [
        ("- {field: tax.basis, value: incl}", "reason"),
        ("- {field: plans.0.seasons.0.bands.7.basic.incl, value: 1, reason: x}", "not a field"),
        ("- {field: provenance.unread, value: [], reason: x}", "not a field"),
        ("- {field: plans.0.seasons.0.bands.1.basic.incl, value: many, reason: x}", "not valid"),
        ("- {printed: 5円, reason: x}", "nothing unread"),
    ],
)
def test_a_bad_entry_names_the_file(run, document, entries, words):
    status, _, err = run("bill", document(DAMAGED, entries), *BILL)
    assert status == 2
    assert "約款.corrections.yaml" in err
    assert words in err
