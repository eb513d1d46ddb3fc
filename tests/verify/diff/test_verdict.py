import json
from dataclasses import replace
from pathlib import Path

import pytest

from extract.reading import Reading
from extract.sources import load
from tariffs.bundled import bundled
from tariffs.provenance import Unread
from tariffs.stored import to_yaml
from tests.documents import read
from tests.verify.diff.test_clauses import OLD
from verify.diff import compare
from verify.diff.formats import diff_lines

EXAMPLES = Path(__file__).parents[3] / "examples"


def with_unread(text, reason):
    reading = read(text)
    provenance = reading.tariff.provenance.model_copy(update={"unread": [Unread(reason=reason)]})
    return replace(reading, tariff=reading.tariff.model_copy(update={"provenance": provenance}))


def as_data(reading):
    return Reading("tariff.yaml", reading.tariff)


def test_an_unread_page_leaves_the_verdict_open():
    diff = compare(read(OLD), with_unread(OLD + "\n", "page"))
    assert diff.verdict == "uncertain"
    assert "Cannot tell" in list(diff_lines(diff, "en"))[-1]


def test_an_unread_figure_in_the_same_words_hides_nothing():
    old, new = with_unread(OLD, "unbound"), with_unread(OLD + "\n", "unbound")
    assert compare(old, new).verdict == "same"
    assert compare(as_data(old), as_data(new)).verdict == "uncertain"


def test_one_file_is_the_same_as_its_own_data_whatever_is_unread():
    reading = with_unread(OLD, "page")
    assert compare(reading, as_data(reading)).verdict == "same"


def test_a_document_and_its_data_are_the_same(run, tmp_path):
    (tmp_path / "tariff.txt").write_text(OLD, "utf-8")
    (tmp_path / "tariff.yaml").write_text(to_yaml(read(OLD).tariff), "utf-8")
    status, out, _ = run("diff", tmp_path / "tariff.txt", tmp_path / "tariff.yaml")
    assert status == 0
    assert "wording was not compared" in out


def test_a_revision_as_text_and_as_json(run, tmp_path):
    old, new = tmp_path / "old.txt", tmp_path / "new.txt"
    old.write_text(OLD, "utf-8")
    new.write_text(OLD.replace("180.00", "183.50"), "utf-8")
    status, out, _ = run("diff", old, new)
    assert status == 1
    assert "Table B / unit rate / with tax: 180.00 → 183.50 (+3.50)" in out
    assert "{+183.50+}" in out
    assert "新旧対照" in run("diff", old, new, "--lang", "ja").out
    document = json.loads(run("diff", old, new, "--format", "json").out)
    assert [(c["old"], c["new"], c["difference"]) for c in document["changes"]] == [
        ("180.00", "183.50", "3.50")
    ]
    assert document["effects"][0]["largest_rise"]["difference"] == "350"
    side = document["clauses"][0]["new"]
    assert [side["text"][start:end] for start, end in side["spans"]] == ["183.50"]


@pytest.mark.parametrize("source", sorted((EXAMPLES / "sources").iterdir()), ids=lambda path: path.stem)
def test_each_example_is_the_same_as_its_pdf(run, source):
    status, out, _ = run("diff", source, EXAMPLES / "documents" / f"{source.stem}.pdf")
    assert status == 0, out


def test_each_corpus_document_is_the_same_in_every_form(corpus):
    texts = {path.stem: load(str(path)) for path in corpus.glob("*/*.txt")}
    others = [path for folder in ("pdf", "layouts") for path in (corpus / folder).iterdir()]
    pairs = [(path.name.split(".")[0], str(path)) for path in others if path.suffix != ".txt"]
    pairs += [(name, name) for name in bundled()]
    assert len(pairs) >= 25
    assert [source for name, source in pairs if compare(texts[name], load(source)).verdict != "same"] == []
