"""The commands, on a file that holds several documents."""

import hashlib
import json

import pytest

import yakkan
from extract.batch.loader import Loader
from tests.bound import GENERAL, HEATING, POWER, write

BILL = ("--usage", 20, "--period-end", "2024-03-10", "--base-rates", "--format", "json")
RULES_ONLY = GENERAL[: GENERAL.index("別表")]
UNFAMILIAR = "第5条(料金の特例)\n離島のお客さまの料金は、別に協議して定める方法で算定します。\n附則"


@pytest.fixture
def volume(tmp_path):
    return write(tmp_path, GENERAL, POWER, HEATING)


def correct(path, *entries):
    data = {"document_sha256": hashlib.sha256(path.read_bytes()).hexdigest(), "corrections": entries}
    path.with_suffix(".corrections.yaml").write_text(json.dumps({"format_version": 1, **data}))


# 1,089 + 187 × 20, and 1,419 + 154 × 20
@pytest.mark.parametrize(
    ("choice", "total"), [("1", "4829"), ("3", "4499"), ("床暖房", "4499"), ("３", "4499")]
)
def test_a_part_is_chosen_by_number_or_title(run, volume, choice, total):
    assert json.loads(run("bill", f"{volume}#{choice}", *BILL).out)["total"] == total


@pytest.mark.parametrize(
    ("choice", "said"), [("", "holds 2 tariffs"), ("#2", "no gas tariff"), ("#約款", "several")]
)
def test_a_command_that_needs_one_lists_them(run, volume, choice, said):
    status, out, err = run("bill", f"{volume}{choice}", *BILL)
    assert (status, out) == (2, "")
    assert said in err
    assert "#1 ガス小売供給約款 (from line 1), #3 床暖房契約(選択約款) (from line 28)" in err


def test_a_file_of_that_very_name_wins(volume):
    write(volume.parent, HEATING, name=f"{volume.name}#1")
    assert yakkan.extract(f"{volume}#1").title == "床暖房契約(選択約款)"


def test_the_only_part_with_prices_is_taken_with_the_terms_that_it_defers_to(run, tmp_path):
    status, out, err = run("bill", write(tmp_path, RULES_ONLY, HEATING), *BILL)
    assert (status, json.loads(out)["total"], json.loads(out)["due_date"]) == (0, "4499", "2024-04-09")
    assert "Only #2" in err


def test_no_rule_passes_to_a_tariff_that_does_not_defer(tmp_path):
    path = write(tmp_path, HEATING.replace("ガス小売供給約款によります", "協議します"), GENERAL)
    assert [yakkan.extract(f"{path}#{number}").payment.due_days for number in (1, 2)] == [None, 30]


def test_terms_that_the_user_names_replace_those_in_the_file(volume):
    other = write(volume.parent, GENERAL.replace("30日目", "50日目"), HEATING, name="other.txt")
    assert Loader().one(f"{volume}#3", str(other)).tariff.payment.due_days == 50
    assert yakkan.extract(f"{volume}#3", general=f"{other}#1").payment.due_days == 50


def test_verify_covers_each_and_names_what_is_no_gas_tariff(run, volume):
    status, out, err = run("verify", volume, "--format", "json")
    documents = json.loads(out)["documents"]
    assert [(each["source"], each["part"]["number"]) for each in documents] == [
        (str(volume), n) for n in (1, 3)
    ]
    notes = [each["message"] for each in documents[0]["results"] if each["status"] == "note"]
    assert status == 0
    assert any("#2 電気需給約款 (from line 20) is no gas tariff" in each for each in notes)
    assert "電気需給約款" in err


def test_extract_names_a_file_for_each(run, volume, tmp_path):
    lone = write(tmp_path, GENERAL, POWER, name="lone.txt")
    assert run("extract", volume, lone, "-o", tmp_path / "out").status == 0
    assert {path.stem for path in (tmp_path / "out").iterdir()} == {"約款集-1", "約款集-3", "lone"}


def test_the_cache_gives_back_each_part(volume, tmp_path):
    told = []
    first, second = (Loader(told.append).all([str(volume)], cache=tmp_path / "cache") for _ in range(2))
    assert "cached" in [each.key for each in told]
    assert [(x.source, x.part, x.tariff) for x in first] == [(x.source, x.part, x.tariff) for x in second]


def test_a_correction_goes_to_its_own_part(run, volume):
    field = "plans.0.seasons.0.bands.1.unit.incl"

    def rates():
        return [each.tariff.plans[0].seasons[0].bands[1].unit.incl for each in Loader().all([str(volume)])]

    correct(volume, {"part": 3, "field": field, "value": 150, "reason": "正誤表"})
    assert rates() == [187, 150]
    correct(volume, {"field": field, "value": 150, "printed": "154.00円", "reason": "正誤表"})
    assert rates() == [187, 150]
    correct(volume, {"field": field, "value": "187.00", "reason": "二つ読まれたうちの一般の方"})
    assert rates() == [187, 154]
    correct(volume, {"field": field, "value": 150, "reason": "正誤表"})
    assert rates() == [187, 154]
    status, out, _ = run("verify", volume, "--fail-on", "warning")
    assert (status, 'Add "part: NUMBER"' in out) == (1, True)


def test_what_one_part_uses_has_not_lapsed_in_another(run, tmp_path):
    path = write(tmp_path, HEATING.replace("第2条(料金)", "第2条(料金)\n手続は、第9条によります。"), GENERAL)
    path.write_text(path.read_text("utf-8").replace("附則", UNFAMILIAR), "utf-8")

    def results():
        documents = json.loads(run("verify", path, "--format", "json").out)["documents"]
        return [each for document in documents for each in document["results"]]

    waivers = [
        {"id": x["id"], "reason": "確認済み"}
        for x in results()
        if x["check"] == "cross-reference" and x["id"]
    ]
    sentences = {x["sentence"]["text"] for x in results() if x["sentence"]}
    assert len(waivers) == 1
    assert sentences
    entries = [{"sentence": text, "reason": "該当なし"} for text in sentences]
    path.with_suffix(".waivers.yaml").write_text(json.dumps({"format_version": 1, "waivers": waivers}))
    path.with_suffix(".confirmations.yaml").write_text(
        json.dumps({"format_version": 1, "confirmations": entries})
    )
    assert [x["message"] for x in results() if x["status"] == "warning" and not x["waived"]] == []
    notes = [x["message"] for x in results() if x["status"] == "note"]
    assert [each for each in notes if "taken as its general" not in each and "is confirmed" not in each] == []
