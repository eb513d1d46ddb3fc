"""Corrections and waivers of version 1 settle the same sentences, however those are reported now.

The samples were written from the output of version 1, which exits 0 with either file. Never edit them.
"""

import hashlib
import json
import shutil
from pathlib import Path

import pytest

import yakkan
from extract.ledger.corrections import corrected
from extract.readers.document import Document, Line
from extract.reading import Reading
from extract.structure.outline import outline
from tariffs.model import Tariff
from tariffs.provenance import Location, SourceFile
from tests.ledgers import dictate, figure, rule, to_review, with_ledger
from tests.samples import write
from verify.checks import run_checks
from verify.waivers import load_waivers

SAMPLES = Path(__file__).with_name("version_1") / "sentences"
SENTENCES = {
    "第2条": "寮の基本料金は、１月に限り　半額とします。",
    "第3条": "支払期限日が休日に当たるときは、その直前の営業日とします。",
    "第4条": "冬期とその他期にまたがる期間は、日数の比で分けます。",
    "第5条": "このほか、保安点検の協力金として１か月につき３３０円を、"
    "集金の手間賃として毎月１１０円を料金に加算します。",
    "第6条": "社宅の従量料金は、２割を減じます。",
}
FEES = [figure("３３０円", "第5条"), figure("１１０円", "第5条")]
TO_REVIEW = [to_review(text, clause=clause, affects="discount") for clause, text in SENTENCES.items()]
REPORTED = {
    "to review": TO_REVIEW,
    "as rules": [rule(text, clause=clause) for clause, text in SENTENCES.items()],
    "as rules on seasons": [rule(text, clause=clause, kind="season") for clause, text in SENTENCES.items()],
    "by figures": [
        *(figure("１月", "第2条"), figure("２割", "第6条"), *FEES),
        *(figure("直前", "第3条"), figure("日数の比", "第4条")),
    ],
    "both ways": [*TO_REVIEW, *FEES, figure("２割", "第6条")],
}


@pytest.fixture
def document(tmp_path):
    return Path(shutil.copy(SAMPLES / "document.txt", tmp_path))


def beside(document, kind, without=None):
    lines = (SAMPLES / f"{kind}.yaml").read_text("utf-8").splitlines(keepends=True)
    write(document.with_suffix(f".{kind}.yaml"), "".join(x for x in lines if not without or without not in x))


def still_open(document):
    found = (each for each in yakkan.verify(document) if each.fails("warning"))
    return [(each.locations[0].clause, each.locations[0].text) for each in found]


@pytest.mark.parametrize("kind", ["corrections", "waivers"])
@pytest.mark.parametrize("way", REPORTED)
def test_they_still_settle_each_sentence(document, monkeypatch, way, kind):
    dictate(monkeypatch, *REPORTED[way])
    assert {clause for clause, _ in still_open(document)} == set(SENTENCES)
    beside(document, kind)
    assert still_open(document) == []


def test_a_waiver_that_still_holds_is_not_called_lapsed(run, document, monkeypatch):
    dictate(monkeypatch, *TO_REVIEW)
    status, out, err = run("verify", document, "--waivers", SAMPLES / "waivers.yaml", "--fail-on", "warning")
    assert (status, err, out.count("waived warning [unread-rule]")) == (0, "", 5)


def test_the_ledger_shows_what_the_corrections_settled(document, monkeypatch):
    dictate(monkeypatch, *TO_REVIEW)
    beside(document, "corrections")
    provenance = yakkan.extract(document).provenance
    assert provenance.sentence_counts == {"read": 11, "no_bearing": 7, "to_review": 0, "unread": 0}
    assert [(each.location.clause, each.fields) for each in provenance.confirmations] == [
        (clause, ["payment.due_days"] * (clause == "第3条")) for clause in SENTENCES
    ]
    assert not any(each.needless for each in provenance.corrections)


@pytest.mark.parametrize("kind", ["corrections", "waivers"])
@pytest.mark.parametrize(
    ("way", "without", "left"),
    [
        ("to review", "寮はない", [("第2条", None)]),
        ("as rules", "休日の扱い", [("第3条", None)]),
        ("by figures", "社宅はない", [("第6条", "２割")]),
        ("both ways", "集金はしていない", [("第5条", "１１０円")]),
    ],
)
def test_what_was_left_open_stays_open(document, monkeypatch, kind, way, without, left):
    dictate(monkeypatch, *REPORTED[way])
    beside(document, kind, without)
    assert still_open(document) == left


@pytest.mark.parametrize("kind", ["corrections", "waivers"])
def test_an_amount_that_is_read_now_does_not_settle_its_neighbour(document, monkeypatch, kind):
    dictate(monkeypatch, FEES[1])
    beside(document, kind, "集金はしていない")
    assert still_open(document) == [("第5条", "１１０円")]


def test_a_waiver_on_payment_does_not_take_a_sentence_on_another_subject(document, monkeypatch):
    other = "空き家の料金は協議します。"
    write(document, document.read_text("utf-8").replace("営業日とします。", f"営業日とします。{other}"))
    dictate(monkeypatch, TO_REVIEW[1], to_review(other, clause="第3条"))
    beside(document, "waivers")
    assert [each.sentence.text for each in yakkan.verify(document) if each.fails("warning")] == [other]


@pytest.mark.parametrize(
    ("kind", "words", "notes"), [("corrections", "not needed", 5), ("waivers", "lapsed", 7)]
)
def test_an_entry_for_what_is_read_now_is_a_note(run, document, monkeypatch, kind, words, notes):
    dictate(monkeypatch)
    beside(document, kind)
    status, out, _ = run("verify", document, "--format", "json", "--fail-on", "warning")
    results = json.loads(out)["documents"][0]["results"]
    assert status == run("extract", document).status == 0
    assert [each["status"] for each in results if words in each["message"]] == ["note"] * notes


def over_a_page_break():
    lines = [
        Line("第2条 寮の基本料金は、１月に", page=1, box=(50, 700, 500, 712)),
        Line("限り　半額とします。", page=2, box=(50, 60, 200, 72), wrapped=True),
        Line("第3条 検針は毎月行います。", page=3, box=(50, 60, 200, 72)),
    ]
    source = SourceFile(name="a.pdf", sha256=hashlib.sha256(b"").hexdigest())
    item = TO_REVIEW[0].model_copy(update={"location": Location(clause="第2条", page=1, box=lines[0].box)})
    return with_ledger(Tariff(), item, documents=[source]), Document(
        lines, name=source.name, sha256=source.sha256
    )


@pytest.mark.parametrize(("page", "left"), [(1, 0), (2, 0), (3, 1)])
def test_a_page_names_each_sentence_that_is_partly_on_it(tmp_path, page, left):
    tariff, content = over_a_page_break()
    entries = f"corrections: [{{page: {page}, reason: 寮はない}}]"
    write(tmp_path / "a.corrections.yaml", f"format_version: 1\ndocument_sha256: {content.sha256}\n{entries}")
    assert len(corrected(tariff, tmp_path / "a.pdf", content).provenance.unreviewed) == left


@pytest.mark.parametrize("has_document", [True, False])
def test_a_waived_token_is_found_over_a_page_break_and_in_data(has_document):
    tariff, content = over_a_page_break()
    reading = Reading("a", tariff, outline=outline(content))
    if not has_document:
        reading = Reading("a", with_ledger(tariff, TO_REVIEW[4], documents=tariff.provenance.documents))
    results = run_checks(reading, load_waivers(SAMPLES / "waivers.yaml"))
    assert [each.waived for each in results if each.sentence] == [
        "寮はない" if has_document else "社宅はない"
    ]
