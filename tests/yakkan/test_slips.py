"""A slip in a call or in edited data is refused or pointed out, never billed in silence."""

import json
import re

import pytest

import yakkan
from tariffs import stored
from tests.samples import FAULTY, GENERAL, write

JUNE = ("--usage", "30", "--period-end", "2025-06-10")


def notes(run, *arguments):
    status, out, _ = run("bill", *arguments, "--format", "json")
    assert status == 0
    return " ".join(json.loads(out)["assumptions"])


def test_a_bill_from_a_price_that_its_twin_contradicts_says_so(run):
    assert "189.00 with tax and 180.00 without" in notes(run, FAULTY, *JUNE, "--base-rates")
    assert "may be wrong" not in notes(run, "furukawa-onsui", *JUNE, "--base-rates")


def test_a_fuel_price_with_a_point_for_its_comma_is_pointed_out(run):
    assert "93.830, is unlikely" in notes(run, GENERAL, *JUNE, "--average-price", "93.830")
    assert "unlikely" not in notes(run, GENERAL, *JUNE, "--average-price", "93,830")


@pytest.mark.parametrize(
    ("name", "field", "typed", "flags", "named"),
    [
        ("furukawa-onsui", ("payment", "late_rate"), "3", ("--late",), "paying late"),
        ("furukawa-onsui", ("tax", "rate"), "8", (), "Tax rate"),
        ("daibu-yukadan", ("discounts", 0, "rate"), "5", ("--discount", "浴乾"), "浴乾割引"),
        ("daibu-yukadan", ("payment", "interest", "rate"), "0.0274", ("--paid-on", "2025-09-01"), "interest"),
    ],
)
def test_a_percentage_typed_for_a_fraction_is_refused(run, tmp_path, name, field, typed, flags, named):
    data = part = stored.as_data(yakkan.extract(name))
    for key in field[:-1]:
        part = part[key]
    part[field[-1]] = typed
    status, _, err = run(
        "bill", write(tmp_path / "edited.json", json.dumps(data)), *JUNE, "--base-rates", *flags
    )
    assert status == 2
    assert named in err and f"is {typed}" in err
    assert "fractions" in err


def test_a_mistyped_year_is_not_prorated(run):
    status, _, err = run("bill", GENERAL, *JUNE, "--base-rates", "--period-start", "2015-05-11")
    assert (status, "longer than a year" in err) == (2, True)


@pytest.mark.parametrize(
    "call",
    [
        lambda: yakkan.bill("furukawa-onsui", 20, "2015-06-10", base_rates=True, late="false"),
        lambda: yakkan.bill("furukawa-onsui", 20, None, base_rates=True),
        lambda: yakkan.audit([yakkan.extract("furukawa-onsui")], "out"),
        lambda: yakkan.verify(None),
    ],
)
def test_an_argument_of_the_wrong_kind_is_an_input_error(call):
    with pytest.raises(yakkan.InputError):
        call()


@pytest.mark.parametrize("command", [("audit", "tango-chubo", "-o"), ("examples",)])
def test_a_file_or_nothing_given_for_a_folder(run, tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    mine = write(tmp_path / "mine", "kept")
    for argument, words in ((mine, "Give a folder"), ("", "is empty")):
        status, _, err = run(*command, argument)
        assert (status, words in err) == (2, True)
    assert list(tmp_path.iterdir()) == [mine]


def test_vectors_take_a_month_and_refuse_a_workbook_name(run, tmp_path):
    status, out, _ = run("vectors", "daibu-yukadan", "--from", "2025-01", "--format", "jsonl")
    assert status == 0
    assert min(re.findall(r'"period_end": ?"(\d{4}-\d\d)', out)) == "2025-01"
    assert run("vectors", "daibu-yukadan", "-o", tmp_path / "cases.xlsx")[0] == 2
    assert not (tmp_path / "cases.xlsx").exists()


@pytest.mark.parametrize(
    ("line", "english", "japanese"),
    [
        ("usage_step: 1,000円", '"1,000円" is not a number', "「1,000円」は 1234.50 のような"),
        ("usage_step: 0", '"0" is not above 0', "「0」は 0 より大きくありません"),
        ("usage_step: 0.123456789", "too many digits", "桁数が多すぎます"),
        ("effective: 令和6年", "not a date such as", "日付ではありません"),
        ("tax: {basis: 税込}", "not one of incl, excl", "incl、excl のいずれでもありません"),
        ("tax: {added: はい}", "neither true nor false", "true でも false でも"),
        ("tax: 10", "named fields are needed", "「項目名: 値」"),
        ("plans: A", "a list is needed", "リストが必要"),
        ("plan: []", "no field has this name", "この名前の項目はありません"),
        ("discounts: [{rate: 0.03}]", "discounts.0.name is not valid (it is required)", "必須の項目"),
        ("payment: {due_days: 30日}", "not a whole number", "整数ではありません"),
        ("plans: [{deferred_months: [13]}]", '"13" is above 12', "12 を超えています"),
    ],
)
def test_a_slip_in_edited_data_is_explained_in_either_language(run, tmp_path, line, english, japanese):
    path = tmp_path / "edited.yaml"
    path.write_text(f"format_version: 1\n{line}\n", "utf-8")
    for lang, expected in (("en", english), ("ja", japanese)):
        status, _, err = run("verify", path, "--lang", lang)
        assert status == 2 and expected in err


def test_the_system_s_cause_is_in_japanese(run, tmp_path):
    status, _, err = run("conform", "daibu-yukadan", "--run", "./absent", "--lang", "ja")
    assert status == 2 and "起動できません: 見つかりません。" in err
