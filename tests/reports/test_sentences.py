"""The sentence ledger, and discounts in full, as the report and the workbook show them."""

import json
from contextlib import chdir

import pytest
from openpyxl import load_workbook

from extract.sources import load
from tariffs.model import Tariff
from tariffs.provenance import Location, OccasionalRule, Reach
from tariffs.stored import to_yaml
from tests.ledgers import dictate, rule, to_review
from tests.reports.sites import TARIFF, page, rows, text, words, write
from yakkan.cli import main

VACANT = "空き家の税は<i>別</i>に[協議](x)します。"
NOTICE = "=検針票は、求めがあれば郵送します。"
HALVED = "1月の基本料金は半額とします。"
CONFIRMATIONS = f"""format_version: 1
confirmations:
- {{sentence: "{NOTICE}", reason: "=1+1 <b>郵送</b>の定め", who: 佐藤, when: 2025-04-01}}
"""


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    works = OccasionalRule(kind="works", heading="工事費", location=Location(clause="第3条", line=13))
    vacant = to_review(VACANT, "空き家", "協議", only=Reach(months=[1]))
    clauses = f"第2条（特例）\n{VACANT}\n{NOTICE}\n{HALVED}\n\n第3条（工事費）\n実費とします。\n\n附則"
    with chdir(folder := tmp_path_factory.mktemp("sentences")), pytest.MonkeyPatch.context() as patch:
        dictate(patch, vacant, to_review(NOTICE, "求め"), rule(HALVED, "半額"), occasional=[works])
        write("in/a.txt", TARIFF.replace("附則", clauses))
        write("in/confirmations.yaml", CONFIRMATIONS)
        assert main(["audit", "in", "-o", "out", "--lang", "en"]) == 1
    return folder / "out"


def table_under(path, anchor):
    return page(path).xpath(f"//*[@id='{anchor}']/following::table")[0]


def test_counts_by_state_and_reason(report):
    path = report / "site/tariffs/a.html"
    found = [
        (text(row[0].find(".//summary") if row.get("class") else row[0]), text(row[1]))
        for row in table_under(path, "sentences").iter("tr")
    ]
    assert found[1:] == [
        ("Read", "10"),
        ("To review", "1"),
        ("Holds an unread figure or rule", "1"),
        ("No bearing on the monthly bill", "4"),
        ("a title, a caption or the cover", "3"),
        ("confirmed by a person", "1"),
    ]
    assert "16 sentences" in words(path)


@pytest.mark.parametrize("folder", ["", "ja/"])
def test_leftover_words_are_marked_and_all_else_stays_text(report, folder):
    path = report / f"site/{folder}tariffs/a.html"
    (sentence,) = table_under(path, "to-review").find_class("sentence")
    assert text(sentence) == "空き家の税は別に[協議](x)します。"
    assert [(each.tag, each.text) for each in sentence] == [("mark", "空き家"), ("mark", "協議")]
    assert [each.text for each in page(path).xpath("//*[@id='finding-1']/p//mark")] == ["半額"]
    assert "=1+1 <b>郵送</b>の定め" in text(table_under(path, "confirmed"))


def test_confirmed_sentences_and_occasional_rules_lead_to_their_places(report):
    path = report / "site/tariffs/a.html"
    assert rows(table_under(path, "occasional"))[1] == ["第3条, line 13", "工事費", "Works"]
    assert "佐藤, 1 Apr 2025, confirmations.yaml" in text(table_under(path, "confirmed"))
    evidence = page(report / "site/evidence/a.html")
    for anchor, state in (
        ("to-review", "To review"),
        ("confirmed", "Confirmed"),
        ("occasional", "Occasional"),
    ):
        target = table_under(path, anchor).find(".//a").get("href").partition("#")[2]
        assert state in text(evidence.get_element_by_id(target))
    assert "confirmations.yaml" in words(report / "site/trail.html")


def test_what_a_sentence_may_state_is_not_called_unstated(report):
    assert "Tax rate Not read. A sentence may state it: 第2条, line 9" in words(
        report / "site/tariffs/a.html"
    )


def test_the_workbook_and_the_results_hold_the_same(report):
    book = load_workbook(report / "audit.xlsx")
    assert [row[3] for row in book["Sentence counts"].values][1:] == [10, 1, 1, 3, 1]
    _, unread, open_one, confirmed, occasional = (row[1:] for row in book["Sentences"].values)
    assert unread[2:4] == ("1月の基本料金は【半額】とします。", "半額")
    assert open_one[3:5] == ("空き家, 協議", "the charge (only reading months 1)")
    assert confirmed[5:] == ("=1+1 <b>郵送</b>の定め", "佐藤", "2025-04-01", "confirmations.yaml")
    assert occasional[:3] == ("Occasional rule", "第3条, line 13", "工事費")
    assert {cell.data_type for row in book["Sentences"] for cell in row if cell.value} == {"s"}
    ledger = json.loads((report / "results.json").read_text("utf-8"))["documents"][0]["sentences"]
    assert ledger["no_bearing"] == {"heading": 3, "confirmed": 1}
    assert ledger["confirmations"][0]["who"] == "佐藤"
    assert ledger["occasional"] == [
        {"kind": "works", "heading": "工事費", "location": {"clause": "第3条", "line": 13}}
    ]


def test_discounts_in_full_and_part_roundings(run, here):
    seasons = [
        {"name": "冬期", "months": [12, 1, 2], "rate": "0.08", "cap": "3000"},
        {"months": [7], "rate": "0.02"},
    ]
    fields = {
        "part_roundings": {"volume": {"unit": "1", "mode": "down"}},
        "discounts": [
            {"name": "暖房割", "base": "volume", "cap": "1000", "seasons": seasons},
            {"name": "給湯割", "rate": "0.03", "base": "basic"},
        ],
        "combination": {"method": "rates", "cap": "4000", "rate_cap": "0.10"},
        "provenance": {},
    }
    write("a.yaml", to_yaml(Tariff.model_validate(load(str(write("a.txt"))).tariff.model_dump() | fields)))
    assert run("audit", "a.yaml", "-o", "out").status == 0
    path = here / "out/site/tariffs/a.html"
    assert ["Worked out on", "The volume charge"] in rows(table_under(path, "discount-1"))
    assert ["Worked out on", "The basic charge"] in rows(table_under(path, "discount-2"))
    assert rows(page(path).xpath("//*[@id='discount-1']/following::table")[1]) == [
        ["Season", "Reading month", "Discount rate", "Cap (yen a month)"],
        ["冬期", "Dec to Feb", "8%", "3,000"],
        ["–", "Jul", "2%", "1,000"],
    ]
    assert rows(table_under(path, "combination"))[1:] == [
        ["How they go together", "The rates are added, then applied and rounded once"],
        ["Cap on their total (yen a month)", "4,000"],
        ["Cap on the sum of their rates", "10%"],
    ]
    assert rows(table_under(path, "payment"))[1][0] == "Rounding of the volume charge"
    assert "In other months there is no discount" in words(path)
    assert "has no ledger of sentences" in words(path)
