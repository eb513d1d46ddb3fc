"""Tariff data files."""

import json
from pathlib import Path

import jsonschema
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from tariffs import stored
from tariffs.bundled import bundled
from tariffs.dates import parse_date
from tariffs.errors import InputError
from tariffs.model import Tariff


def loads(text):
    return stored.loads(text, Tariff, Path("data.yaml"))


@pytest.mark.parametrize("path", bundled().values(), ids=bundled())
def test_bundled_data_fits_the_published_schema(run, path):
    jsonschema.validate(yaml.safe_load(path.read_text("utf-8")), json.loads(run("schema").out))


def test_the_schema_rejects_an_unknown_field(run):
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"format_version": 1, "plan": []}, json.loads(run("schema").out))


def test_a_figure_written_without_quotes_keeps_its_digits():
    rule = loads("format_version: 1\nadjustment: {base_price: 010, cap: 0.1000}").adjustment
    assert (rule.base_price, str(rule.cap)) == (10, "0.1000")


@given(st.text(st.characters(exclude_categories=["Cs"])))
def test_any_title_stays_text(title):
    tariff = Tariff(title=title)
    assert loads(stored.to_yaml(tariff)) == loads(stored.to_json(tariff)) == tariff


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("issuer: x", "no format_version"),
        ("format_version: 3", "Upgrade"),
        ("format_version: 1\ntitle: [", "line"),
        ("format_version: 1\ntitle: a\ntitle: b", "twice"),
        ("format_version: 1\ntitle: &a x\nissuer: *a", "alias"),
        ("format_version: 1\ntax: {basis: both}", "tax.basis"),
        ("format_version: 1\nadjustment: {cap: 1e999999}", "adjustment.cap"),
        ("format_version: 1\nplan: []", "plan"),
    ],
)
def test_a_bad_file_names_the_cause(text, words):
    with pytest.raises(InputError, match=f"data.yaml: .*{words}"):
        loads(text)


@pytest.mark.parametrize(
    "text",
    [
        "2024-01-05",
        "2024/1/5",
        "20240105",
        "令和6年1月5日",
        "R6.1.5",
        "２０２４年 １月 ５日(金)",
        "2024/1/5 0:00",
    ],
)
def test_dates_as_people_write_them(text):
    assert str(parse_date(text)) == "2024-01-05"


@pytest.mark.parametrize("text", ["01/05/2024", "2024-02-30", "24/1/5", ""])
def test_an_ambiguous_or_impossible_date_is_none(text):
    assert parse_date(text) is None


def test_a_rare_kanji_is_written_as_itself():
    assert "issuer: 𠮷野ガス\n" in stored.to_yaml(Tariff(issuer="𠮷野ガス"))
