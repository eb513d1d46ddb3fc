import json
import re
from dataclasses import replace

import pytest

from extract.reading import Reading
from extract.sources import load, with_general
from tariffs.provenance import Location, Reach, Unreviewed, Wording
from tariffs.stored import to_yaml
from tests.documents import read
from tests.ledgers import dictate, rule, to_review, with_ledger
from tests.verify.checks.samples import SOUND, changed, data, findings, only, results, statuses

VACANT = "空き家の延滞利息は、別に協議します。"
HALVED = "1月の基本料金は半額とします。"
BANDS = [(None, "800", "200")]


def having(*items, reading=None):
    reading = reading or read(SOUND)
    return replace(reading, tariff=with_ledger(reading.tariff, *items))


def test_a_sentence_to_review_is_a_warning_with_its_words_and_its_reach():
    item = to_review(VACANT, "空き家", "協議", affects="payment", only=Reach(part="interest", months=[1, 2]))
    assert only(having(item), "unread-rule", "warning") == (
        "A sentence to review (第2条) may touch deadlines and late payment "
        "(only bills with late interest, reading months 1, 2): "
        "「【空き家】の延滞利息は、別に【協議】します。」"
    )
    assert statuses(having(item, to_review(HALVED)), "unread-rule") == ["warning", "warning"]


def test_leftovers_that_overlap_or_overrun_are_marked_once():
    assert (
        str(Wording(text="あいうえお", leftovers=[(3, 99), (0, 2), (1, 2), (-5, 0)])) == "【あい】う【えお】"
    )


def test_it_passes_with_the_counts():
    (result,) = results(having(rule(HALVED)), "unread-rule")
    assert result.status == "pass"
    assert "Of 14: 10 read, 3 with no bearing on the bill, 1 with an unread" in str(result.message)


def test_data_with_no_ledger_is_skipped_and_so_are_such_general_terms():
    (result,) = results(data(BANDS), "unread-rule")
    assert result.status == "skipped" and "no sentence ledger" in str(result.message)
    assert statuses(with_general(having(), data(BANDS)), "unread-rule") == ["skipped", "pass"]


def test_its_id_follows_the_text_alone():
    def id_of(item):
        return findings(having(item), "unread-rule")[0].id

    moved = to_review(VACANT, "協議", clause="第9条", affects="payment")
    assert id_of(to_review(VACANT, "空き家")) == id_of(moved) != id_of(to_review(VACANT.replace("別に", "")))


def test_an_unread_rule_shows_its_sentence_and_keeps_its_id():
    item = rule(HALVED, "半額")
    (worded,), (bare,) = (findings(having(x)) for x in (item, item.model_copy(update={"sentence": None})))
    assert "「1月の基本料金は【半額】とします。」" in str(worded.message)
    assert worded.id == bare.id


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize("item", [to_review(VACANT), rule(HALVED), to_review('"A": #1 は[別]\'途\x7f。')])
def test_the_advice_is_a_confirmation_once_it_has_a_reason(run, tmp_path, item, lang):
    source = tmp_path / "tariff.yaml"
    source.write_text(to_yaml(having(item).tariff), "utf-8")
    status, out, _ = run("verify", source, "--fail-on", "warning", "--lang", lang)
    assert status == 1
    name, content = re.search(r"(\S+\.confirmations\.yaml).*?: (\{.*\})", out).groups()
    (tmp_path / name).write_text(content, "utf-8")
    assert "no real reason" in run("verify", source).err
    (tmp_path / name).write_text(content.replace("...", "Does not apply to us"), "utf-8")
    assert statuses(load(str(source)), "unread-rule") == ["note", "pass"]
    assert not findings(load(str(source)))


def test_alone_it_fails_nothing_and_programs_get_the_ledger(run, tmp_path, monkeypatch):
    dictate(monkeypatch, to_review(VACANT, "空き家"))
    source = tmp_path / "tariff.txt"
    source.write_text(changed("(単位料金の調整)", f"{VACANT}\n(単位料金の調整)"), "utf-8")
    status, _, err = run("extract", source)
    assert status == 0 and "sentences to review: 1" in err
    status, out, _ = run("verify", source, "--format", "json")
    (document,) = json.loads(out)["documents"]
    sentence = {"text": VACANT, "leftovers": [[0, 3]]}
    assert status == 0
    assert [each["sentence"] for each in document["results"] if each["id"]] == [sentence]
    assert document["sentences"] == {
        "counts": {"read": 10, "no_bearing": 3, "to_review": 1, "unread": 0},
        "no_bearing": {"heading": 3},
        "unreviewed": [
            {
                "sentence": sentence,
                "location": {"clause": "第2条", "line": 9},
                "affects": "rates",
                "only": None,
                "mark": None,
            }
        ],
        "confirmations": [],
        "occasional": [],
    }


def test_a_sentence_of_the_general_terms_is_confirmed_beside_them(tmp_path):
    item = Unreviewed(sentence=Wording(text=VACANT), location=Location(line=4, document=1))
    general = Reading("general.txt", having().tariff, tmp_path / "general.txt")
    (result,) = findings(replace(having(item), path=tmp_path / "optional.txt", general=general))
    assert "general.confirmations.yaml" in str(result.advice)


@pytest.mark.parametrize(
    ("check", "fields", "affects", "sentence", "silence"),
    [
        ("adjustment-cap", {}, "adjustment", "高騰分は当社が負担します。", "states no cap"),
        ("adjustment-cap", {}, "rates", "原料の高騰分は当社が負担します。", "states no cap"),
        ("adjustment-formula", {}, "adjustment", "単価は市況に連動します。", "no adjustment formula"),
        ("adjustment-window", {}, "adjustment", "前の四半期の価格を用います。", "does not say which"),
        ("tax-rate", {}, "rates", "税は一割とします。", "states no tax rate"),
        ("tax-wording", {"tax": {}}, "rates", "税は内に含みます。", "Nothing says"),
        ("tax-wording", {}, "rates", "税は外に頂きます。", "no clause adds it again"),
        (
            "season-coverage",
            {"plans": [{"seasons": [{"name": "冬期", "months": []}]}]},
            "rates",
            "冬期は降雪のある間とします。",
            "not defined",
        ),
    ],
)
def test_no_check_calls_the_document_silent_where_a_sentence_may_speak(
    check, fields, affects, sentence, silence
):
    def said(*items):
        return results(having(*items, reading=data(BANDS, **fields)), check)

    assert silence in str(said()[0].message)
    assert silence in str(said(to_review(sentence, affects="payment"))[0].message)
    (pointer,) = said(to_review(sentence, affects=affects))
    assert (pointer.status, pointer.locations) == ("skipped", (Location(clause="第2条"),))
    assert "(第2条)" in str(pointer.message) and "。」" in str(pointer.message)
    assert silence not in str(pointer.message)


def test_a_sentence_on_another_subject_hides_no_fault():
    unrelated = to_review("空き家の料金は協議します。")
    assert statuses(having(unrelated, reading=data(BANDS, tax={})), "tax-wording") == ["error"]


def test_an_unread_rule_may_state_it_too():
    item = rule("高騰分は半分とします。", affects="adjustment")
    (pointer,) = results(having(item, reading=data(BANDS)), "adjustment-cap")
    assert "高騰分" in str(pointer.message)
