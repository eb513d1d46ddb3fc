"""A small seeded sample of the mutation benchmark."""

import pytest

from benchmarks.mutations import corpus_documents, example_documents, second_trials, trials


def required(documents, sample):
    return [t for path, rows in documents for t in trials(path, rows, sample, seed=0) if t.fault.required]


def test_every_required_fault_is_found_in_the_examples():
    done = required(example_documents(), sample=2)
    assert len({trial.fault.kind for trial in done}) >= 18
    assert [(trial.document, trial.context) for trial in done if not trial.is_where_expected] == []


@pytest.mark.slow
def test_every_required_fault_is_found_in_the_corpus(corpus):
    done = required(corpus_documents(corpus), sample=1)
    assert len({trial.fault.kind for trial in done}) >= 22
    assert [(trial.document, trial.context) for trial in done if not trial.checks] == []


def test_second_sources_find_what_a_document_alone_cannot():
    path, rows = next(each for each in example_documents() if "2024" in each[0].name)
    done = {trial.fault.kind: trial.checks for trial in second_trials(path, rows, sample=1, seed=0)}
    assert "sisters" in done["formula: weight"]
    assert all("sheet" in sources for kind, sources in done.items() if "price:" in kind)
