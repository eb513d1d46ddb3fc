"""Confirmations beside a document, and for a folder."""

import json
from datetime import date
from decimal import Decimal

import pytest
import yaml

from extract.batch.loader import Loader
from extract.sources import load
from tests.ledgers import dictate, figure, rule, to_review
from tests.reports.sites import TARIFF, write

VACANT = "空き家については、検針の翌月から２０日以内に別途協議します。"
HALVED = "１月の基本料金は、３３０円を除き半額とします。"
REASON = "協議の定めであり、料金は変わらない"


def text(*sentences):
    return TARIFF.replace("附則", f"第2条（特例）\n{chr(10).join(sentences)}\n\n附則")


def confirm(path, sentence=VACANT, **entry):
    entries = [{"sentence": sentence, "reason": REASON} | entry]
    return write(path, yaml.safe_dump({"format_version": 1, "confirmations": entries}, allow_unicode=True))


def ledger(path):
    return load(str(path)).tariff.provenance


@pytest.fixture(autouse=True)
def document(tmp_path, monkeypatch):
    reworded = to_review(VACANT.replace("２０", "３０"), "空き家")
    dictate(monkeypatch, to_review(VACANT, "空き家"), reworded, rule(HALVED, "半額"))
    return write(tmp_path / "in/約款.txt", text(VACANT))


@pytest.fixture
def beside(document):
    return document.with_name("約款.confirmations.yaml")


def test_it_settles_the_sentence_and_is_kept_for_auditors(document, beside):
    assert ledger(document).sentence_counts == {"read": 10, "no_bearing": 3, "to_review": 1, "unread": 0}
    confirm(beside, who="佐藤", when="2025-04-01")
    found = ledger(document)
    assert found.sentence_counts == {"read": 10, "no_bearing": 4, "to_review": 0, "unread": 0}
    assert found.sentences.by_reason == {"heading": 3, "confirmed": 1}
    (entry,) = found.confirmations
    assert entry.sentence.text == "空き家については、検針の翌月から20日以内に別途協議します。"
    assert (entry.location.clause, entry.location.line, entry.file) == ("第2条", 9, beside.name)
    assert (entry.reason, entry.who, entry.when) == (REASON, "佐藤", date(2025, 4, 1))


@pytest.mark.parametrize(
    "pasted",
    [
        "空き家については、検針の翌月から20日以内に別途協議します",
        "（２）　空き家については、 検針の翌月から２\n０日以内に\n別途協議します。\n",
        "第2条 2 空き家については、検針の翌月から二十日以内に別途協議します。",
        "２空き家については、検針の翌月から20日以内に別途協議します。",
        "① 【空き家】については、検針の翌⽉から20日以内に別途協議します。",
        "・イ　空き家については、検針の翌月から20日以内に別途協議します。",
    ],
)
def test_the_form_in_which_it_was_pasted_does_not_matter(document, beside, pasted):
    confirm(beside, pasted)
    assert ledger(document).unreviewed == []


def test_it_survives_a_revision_that_leaves_the_sentence_alone(document, beside):
    confirm(beside)
    write(document, "\n\n" + text(VACANT).replace("800.00", "810.00"))
    assert [each.location.line for each in ledger(document).confirmations] == [11]


def test_it_lapses_with_a_note_when_a_word_changes(run, document, beside):
    confirm(beside)
    write(document, text(VACANT.replace("２０", "３０")))
    status, out, _ = run("verify", document)
    assert status == 0
    assert "warning [unread-rule]" in out
    assert "note [unread-rule] The entry in 約款.confirmations.yaml" in out
    status, _, err = run("extract", document)
    assert status == 0
    assert "matches no open sentence" in err and "sentences to review: 1" in err


def test_it_settles_the_sentence_wherever_it_stands(document, beside):
    confirm(beside)
    found = ledger(write(document, text(VACANT, VACANT)))
    assert [each.location.line for each in found.confirmations] == [9, 10]
    assert found.sentences.by_reason["confirmed"] == 2


def test_an_answer_sets_fields_and_counts_as_read(run, document, beside):
    answers = [{"field": "payment.early_days", "value": 20}, {"field": "payment.late_rate", "value": "0.03"}]
    confirm(beside, corrections=answers)
    tariff = load(str(document)).tariff
    assert (tariff.payment.early_days, tariff.payment.late_rate) == (20, Decimal("0.03"))
    assert tariff.provenance.sentence_counts == {"read": 11, "no_bearing": 3, "to_review": 0, "unread": 0}
    assert tariff.provenance.origin("payment.late_rate") == "corrected"
    assert tariff.provenance.locate("payment.late_rate").line == 9
    assert [each.fields for each in tariff.provenance.confirmations] == [[each["field"] for each in answers]]
    late = ("--usage", 10, "--period-end", "2024-06-10", "--base-rates", "--late", "--format", "json")
    assert json.loads(run("bill", document, *late).out)["total"] == "2884"  # (800 + 200 × 10) × 1.03


def test_it_settles_an_unread_rule(run, document, beside):
    write(document, text(HALVED))
    assert run("extract", document).status == 1
    confirm(beside, HALVED)
    assert run("extract", document).status == 0
    assert ledger(document).sentence_counts == {"read": 10, "no_bearing": 4, "to_review": 0, "unread": 0}


def test_it_leaves_an_unread_amount_in_the_sentence_unread(document, beside, monkeypatch):
    dictate(monkeypatch, rule(HALVED, "半額"), figure("３３０円"))
    confirm(beside, HALVED)
    found = ledger(write(document, text(HALVED)))
    assert [each.reason for each in found.unread] == ["unbound"]
    assert found.sentence_counts == {"read": 10, "no_bearing": 3, "to_review": 0, "unread": 1}


def test_a_folders_file_reaches_the_folders_below_that_were_given(run, document):
    folder = document.parent
    below, other = write(folder / "a/b/選択.txt", text(VACANT)), write(folder / "other.txt")
    confirm(folder / "confirmations.yaml")
    told = []
    readings = Loader(told.append).all([str(folder)])
    assert told == []
    assert {x.path: len(x.tariff.provenance.confirmations) for x in readings} == {
        below: 1,
        other: 0,
        document: 1,
    }
    assert run("verify", document, "--fail-on", "warning").status == 0
    for alone in (below, folder / "a"):
        assert run("verify", alone, "--fail-on", "warning").status == 1
    assert run("verify", below, folder, "--fail-on", "warning").status == 0


def test_the_nearest_file_speaks(document, beside):
    confirm(document.with_name("confirmations.yaml"))
    confirm(beside, reason="この約款に限った理由")
    assert [each.reason for each in ledger(document).confirmations] == ["この約款に限った理由"]
    assert [each.source for each in Loader().all([str(document.parent)])] == [str(document)]


def test_it_settles_a_sentence_in_data_and_does_so_once(run, document, beside):
    data = write(document.with_suffix(".yaml"), run("extract", document).out)
    confirm(beside)
    assert ledger(data) == ledger(document)
    write(data, run("extract", document).out)
    assert ledger(data) == ledger(document)


def test_those_of_the_general_terms_are_shown_with_the_tariff(document, beside):
    confirm(beside)
    optional = write(document.with_name("選択.txt"))
    found = Loader().one(str(optional), str(document)).tariff.provenance
    assert [(each.reason, each.location.document) for each in found.confirmations] == [(REASON, 1)]
    assert found.sentence_counts["no_bearing"] == 3


@pytest.mark.parametrize(
    "name", ["in/約款.confirmations.yaml", "in/confirmations.yaml", "confirmations.yaml"]
)
def test_the_cache_follows_every_file(tmp_path, name):
    def cached():
        told = []
        (reading,) = Loader(told.append).all([str(tmp_path)], cache=tmp_path / ".cache")
        return [x.reason for x in reading.tariff.provenance.confirmations], reading.confirmations, bool(told)

    assert cached() == ([], (), False)
    file = confirm(tmp_path / name)
    assert cached() == ([REASON], (file,), False)
    assert cached() == ([REASON], (file,), True)
    confirm(file, reason="別の理由による")
    assert cached() == (["別の理由による"], (file,), False)
    file.unlink()
    assert cached() == ([], (), False)


def test_a_new_confirmation_makes_extracted_data_stale(run, document, beside, tmp_path):
    extract = ("extract", document.parent, "-o", tmp_path / "data")
    assert run(*extract).status == run(*extract, "--check").status == 0
    confirm(beside)
    status, out, _ = run(*extract, "--check")
    assert status == 1
    assert "sentences to review: 1 in the file, 0 in the source" in out
    assert "The confirmations differ" in out


@pytest.mark.parametrize(
    ("entries", "words"),
    [
        (f"- {{sentence: {VACANT}}}", "reason"),
        (f'- {{sentence: {VACANT}, reason: "..."}}', "no real reason"),
        (f"- {{sentence: {VACANT}, reason: TODO}}", "no real reason"),
        (f"- {{sentence: {VACANT}, reason: }}", "no real reason"),
        ('- {sentence: " ", reason: 確認した}', "no sentence"),
        (f"- {{sentence: {VACANT}, reason: 確認した, when: 昨日}}", "not a date"),
        (f"- {{sentence: {VACANT}, reason: 確認した, field: tax.rate}}", "no field has this name"),
        (f"- {{sentence: {VACANT}, reason: 確認した, corrections: []}}", "none is listed"),
        (f"- {{sentence: {VACANT}, reason: 確認した, corrections: [{{field: tax.rate}}]}}", "value"),
        (
            f"- {{sentence: {VACANT}, reason: 確認した, corrections: [{{field: tax.rate, value: x}}]}}",
            "tax.rate",
        ),
        (
            f"- {{sentence: {VACANT}, reason: 確認した, corrections: [{{field: provenance, value: }}]}}",
            "not a field",
        ),
        (
            f"- {{sentence: {VACANT}, reason: 確認した}}\n"
            f"- {{sentence: {VACANT}, reason: 確認した, corrections: [{{field: tax.rate, value: 0.1}}]}}",
            "entries 1 and 2",
        ),
        ("- [", "line"),
    ],
)
def test_a_bad_entry_names_the_file_and_the_cause(run, document, beside, entries, words):
    write(beside, f"format_version: 1\nconfirmations:\n{entries}\n")
    status, _, err = run("extract", document)
    assert status == 2
    assert beside.name in err and words in err


def test_a_bad_file_of_a_folder_is_told_once_and_costs_only_that_folder(run, document, tmp_path):
    write(document.parent / "below/a.txt")
    confirm(document.with_name("confirmations.yaml"), reason="-")
    status, out, err = run("verify", write(tmp_path / "apart.txt"), document.parent)
    assert (status, err.count("\n")) == (2, 1)
    assert "confirmations.yaml: entry 1" in err
    assert "1 checked, 2 unusable" in out
