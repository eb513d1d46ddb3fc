"""The reference corpus: its expected rates and bills, which come from an independent calculator."""

import csv
import json
from decimal import Decimal
from functools import cache

import pytest

from extract import sources
from tariffs import stored
from tariffs.bundled import bundled
from tariffs.rate_table import rows


@pytest.fixture(autouse=True)
def read_each_document_once(monkeypatch):
    monkeypatch.setattr("yakkan.commands.bill.load_one", load_with)


@cache
def load_with(source, general=None):
    reading = sources.load(source)
    return sources.with_general(reading, load_with(general)) if general else reading


def comparable(row):
    return [row[1].split(), row[2], *(cell and Decimal(cell) for cell in row[3:])]


@pytest.mark.parametrize(
    ("folder", "names", "count"),
    [
        ("text", "*", 5),
        ("pdf", "*", 11),
        ("layouts", "*", 17),
        ("long", "*", 1),
        pytest.param("scans", "*", 2, marks=pytest.mark.slow),
    ],
)
def test_rates(corpus, folder, names, count):
    if folder == "scans":
        pytest.importorskip("rapidocr")
    documents = sorted((corpus / folder).glob(names))
    assert len(documents) >= count
    for document in documents:
        answers = corpus / "expected" / f"{document.name.split('.')[0]}.csv"
        expected = list(csv.reader(answers.read_text("utf-8").splitlines()))[1:]
        tariff = load_with(str(document)).tariff
        assert list(map(comparable, rows(tariff))) == list(map(comparable, expected)), document.name
        assert all(want[0] in got[0] for want, got in zip(expected, rows(tariff), strict=True)), document.name
        assert [str(item.describe()) for item in tariff.provenance.unread] == [], document.name
        prices = [at for path, at in tariff.provenance.fields.items() if path.endswith(("incl", "excl"))]
        assert {at.ocr for at in prices} == {folder == "scans"}


def assert_bills(run, cases, sources_of):
    for case in map(json.loads, cases.read_text("utf-8").splitlines()):
        found = sources_of(case["document"])
        assert found
        for source in found:
            general = ["--with", sources_of(case["general_terms"])[0]] if "general_terms" in case else []
            status, out, err = run("bill", source, *general, *case["args"], "--format", "json")
            assert (status, err) == (0, ""), (source, case)
            got = {name: Decimal(json.loads(out)[name]) for name in case["expect"]}
            assert got == {name: Decimal(value) for name, value in case["expect"].items()}, (source, case)


def test_bills_of_the_real_tariffs_from_documents_and_from_data(run, corpus):
    def sources_of(name):
        return [corpus / "text" / f"{name}.txt", *(corpus / "pdf").glob(f"{name}.*"), name]

    assert_bills(run, corpus / "expected" / "bills-text.jsonl", sources_of)


def test_bills_of_the_layouts(run, corpus):
    assert_bills(
        run,
        corpus / "expected" / "bills-layouts.jsonl",
        lambda name: sorted((corpus / "layouts").glob(f"{name}.*")),
    )


def test_the_bundled_data_regenerates_unchanged(corpus):
    regenerated = {
        path.stem: stored.to_yaml(load_with(str(path)).tariff) for path in (corpus / "text").iterdir()
    }
    assert regenerated == {name: path.read_text("utf-8") for name, path in bundled().items()}


def test_each_pdf_gives_the_values_of_its_text(corpus):
    def values(path):
        return load_with(str(path)).tariff.model_dump(exclude={"provenance"})

    for pdf in (corpus / "pdf").iterdir():
        assert values(pdf) == values(corpus / "text" / f"{pdf.name.split('.')[0]}.txt"), pdf.name
