"""Whose fault a result is: the tariff's, or yakkan's for not reading it."""

import json
from dataclasses import replace

import pytest

from tariffs.provenance import Location, Unread
from tests.documents import read
from tests.verify.checks.samples import SOUND, changed, data, results
from verify.verdicts import verdict_of, verdict_of_document

DEFERRING = SOUND[: SOUND.index("第3条")] + (
    "第3条 単位料金の調整は、ガス小売供給約款の定めによります。\n"
    + SOUND[SOUND.index("附則") : SOUND.index("別表第2 ")]
)


def verdicts(found, check=None):
    return {verdict_of(each) for each in found if check in (None, each.check)}


def with_item(text, item):
    reading = read(text)
    provenance = reading.tariff.provenance.model_copy(update={"unread": [item]})
    return replace(reading, tariff=reading.tariff.model_copy(update={"provenance": provenance}))


@pytest.mark.parametrize(
    ("text", "verdict"),
    [(SOUND, "holds"), (changed("112,210", "121,210"), "look"), (changed("-0.082", "+0.082"), "wrong")],
    ids=["holds", "look", "wrong"],
)
def test_a_document_has_the_verdict_of_its_gravest_result(text, verdict):
    assert verdict_of_document(results(text)) == verdict


@pytest.mark.parametrize(
    "edit",
    [
        ("1,331.00円", "1,3■1.00円"),
        ("197.45円", "■■■円"),
        ("179.50円", "■79.50円"),
        ("0㎥から20㎥まで", "0㎥から■0㎥まで"),
        ("0㎥から20㎥まで", "0㎥から■■㎥まで"),
        ("20㎥を超え80", "■0㎥を超え80"),
        ("70,130円", "7■,130円"),
        ("×0.9512", "×■.9512"),
        ("112,210円", "11■,210円"),
        ("112,210円", "■■■,■■■円"),
        ("70,130円", "■■■■■■円"),
    ],
    ids=lambda edit: edit[1],
)
def test_a_blotted_figure_is_not_blamed_on_the_tariff(edit):
    found = results(changed(*edit))
    assert verdict_of_document(found) == "undecided" and any(each.fails() for each in found)
    assert not verdicts([each for each in found if each.check != "unread-rule"]) & {"wrong", "look"}
    assert not any(each.id for each in found if each.check == "tax-wording")


def test_a_true_fault_stands_beside_an_unread_figure():
    found = results(changed("1,331.00円", "1,3■1.00円", "30㎥を超える", "35㎥を超える", "-0.082", "+0.082"))
    assert {each.check for each in found if verdict_of(each) == "wrong"} >= {
        "band-coverage",
        "adjustment-formula",
    }


def test_what_is_lacking_may_be_on_an_unread_page_but_a_contradiction_is_not():
    text = changed("別表第1の基本", "別表第7の基本", "-0.082", "+0.082")
    found = results(with_item(text, Unread(reason="page", locations=[Location(page=3)])))
    [citation] = [each for each in found if each.check == "cross-reference" and each.id]
    assert verdict_of(citation) == "undecided" and "page 3" in str(citation.message)
    assert citation.id in [each.id for each in results(text)]
    assert "wrong" in verdicts(found, "adjustment-formula")


def test_a_deferred_formula_is_undecided_and_a_missing_subject_does_not_apply():
    found = results(DEFERRING)
    assert verdict_of_document(found) == "undecided" and not any(each.fails("warning") for each in found)
    for check in ("adjustment-formula", "adjustment-window", "adjustment-cap"):
        assert verdicts(found, check) == {"undecided"}
    assert verdicts(found, "worked-example") == verdicts(found, "portfolio") == {"inapplicable"}
    assert verdicts(results(data([(None, 880, 220)])), "adjustment-formula") == {"inapplicable"}


def test_a_waived_error_is_still_wrong_but_no_longer_open():
    found = [replace(each, waived=each.id) for each in results(changed("-0.082", "+0.082"))]
    assert "wrong" in verdicts(found) and verdict_of_document(found) == "note"


def test_the_command_gives_verdicts_and_names_fields_in_words(run, tmp_path):
    (path := tmp_path / "a.txt").write_text(changed("197.45円", "未定"), "utf-8")
    status, out, _ = run("verify", path, "--lang", "ja")
    assert status == 1 and "判定: 判定不能" in out and "誤りあり" not in out
    [document] = json.loads(run("verify", path, "--format", "json").out)["documents"]
    [error] = [each for each in document["results"] if each["status"] == "error"]
    assert document["verdict"] == error["verdict"] == "undecided"
    assert (
        error["fields"] == ["plans.0.seasons.0.bands.1.unit.incl"] and error["fields"][0] in error["advice"]
    )
    assert "その他期 › Table B › " in error["message"] and "plans." not in error["message"]
