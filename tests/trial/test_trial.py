from pathlib import Path
from statistics import median

import pytest

import yakkan
from benchmarks.accuracy import judge

HERE = Path(__file__).parent
FLAGGED = {
    "19/16-retailer-sen.txt",  # an amount for each paper statement, not called a fee, may be part of the bill
    "24/18-prose-retailer.txt",  # a paper statement again
    "long-q1/8-katei-riders.txt",  # a rider whose name is a phrase
    "long-q2/3-cogene.txt",  # an assertion in the sentence that announces a charge's prices
    "long-q2/4-lp-tsukushino.txt",  # costs named inside the formula of its index
    "long-q2/6-gasto.txt",  # the heat value is asked for, though a definition gives it
}
# Each is refused, and names the reason, or the kind of rule, that is given here.
REFUSED = {
    "2/23": "missing",  # its index
    "3/19": "payment",
    "5/16": "missing",  # a unit rate in a merged cell
    "16/21": "payment",
    "23/20": "charge",  # a fee that not everyone pays
    "24/21": "day-night",
    "long-lp2/06": "unbound",  # 設備料金 as each customer's form gives it, and sums in questions and answers
    "long-lp2/07": "missing",  # a 基準単価 for each 1,000 yen, with a base price that has no name
    "long-lp2/08": "missing",  # an adjustment that is looked up in a table of prices
}
READ = [path for path in sorted(HERE.glob("*/*.txt")) if f"{path.parent.name}/{path.name[:2]}" not in REFUSED]


@pytest.mark.parametrize("document", READ, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_read_exactly(document):
    verdict, detail = judge(document, verified=document.parent.name.startswith("long-"))
    assert verdict == ("flagged" if document.relative_to(HERE).as_posix() in FLAGGED else "exact"), detail


@pytest.mark.parametrize(("name", "cause"), REFUSED.items())
def test_what_is_not_read_is_named(name, cause):
    [document] = HERE.glob(f"{name}-*.txt")
    unread = yakkan.extract(document, allow_unread=True).provenance.unread
    assert cause in {item.kind or item.reason for item in unread if item.reason != "unsupported"}


@pytest.mark.parametrize(
    "name",
    [
        "16/04",
        "17/19",
        "18/18",
        "20/11",
        "21/07",
        "21/08",
        "21/10",
        "22/04",
        *(f"full/{n}" for n in range(1, 10)),
    ],
)
def test_sound_documents_in_rare_wordings_raise_no_alarm(name):
    [document] = HERE.glob(f"{name}-*.txt")
    alarms = [each for each in yakkan.verify(document) if each.fails("warning")]
    assert [str(each.message) for each in alarms if each.check != "unread-rule"] == []


@pytest.mark.parametrize("folder", ["long-h1", "long-h2", "long-i1", "long-i2"])
def test_few_sentences_are_left_to_review(folder):
    loads = {
        path.name: len(yakkan.extract(path).provenance.unreviewed) for path in HERE.glob(f"{folder}/*.txt")
    }
    assert median(load for name, load in loads.items() if "general" not in name) <= 5
    assert max(load for name, load in loads.items() if "general" in name) <= 20
