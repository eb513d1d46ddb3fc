"""Each kind of decision, made through the server, gives the bill that the document's words give."""

import re
from datetime import date

import pytest
import yaml

from tests.review.desks import FEE, HALF, SOUND, TOTAL, VACANT, Tab, tariff, words

PRICE = "plans.0.seasons.0.bands.1.basic.incl"


@pytest.mark.parametrize("typed", ["1,210.00円", "１，２１０円", "1210", "千二百十円", "1,210円00銭"])
def test_a_figure_is_entered_as_it_is_printed(opened, total, typed):
    tab = opened(tariff(blotted=True))
    assert len(tab.keys) == 1  # the blot breaks the price in two
    assert tab.decide(PRICE, amount=typed).json()["key"] is None
    assert total() == TOTAL


@pytest.mark.parametrize(
    ("paragraph", "choice", "typed", "flags", "expected"),
    [
        (FEE, "fee-everyone", {"amount": "220円", "name": "保安管理料"}, (), TOTAL + 220),
        (FEE, "fee-asked", {"amount": "220円", "name": "保安管理料"}, (), TOTAL),
        (FEE, "fee-asked", {"amount": "220円", "name": "保安管理料"}, ("--discount", "保安"), TOTAL + 220),
        (FEE, "fee-basic", {"amount": "220円", "months": "12月から3月"}, (), TOTAL),
        (FEE, "fee-usage", {"amount": "2円"}, (), TOTAL + 60),
        (FEE, "fee-minimum", {"amount": "8,000円"}, (), 8000),
        (FEE, "aside", {}, (), TOTAL),
        (HALF, "discount-rate-asked", {"percent": "５０％", "name": "長期"}, ("--discount", "長期"), 3615),
        (HALF, "discount-rate-everyone", {"percent": "50", "cap": "2,000円"}, (), TOTAL - 2000),
        (HALF, "discount-amount-everyone", {"amount": "110", "months": "5-7"}, (), TOTAL - 110),
        (VACANT, "confirm", {}, (), TOTAL),
        (VACANT, "charge_rounding", {"rounding": "10 up"}, (), 7230),
    ],
)
def test_a_rule_from_the_choices(opened, total, paragraph, choice, typed, flags, expected):
    tab = opened(tariff(paragraph))
    assert total() == "status 1"
    assert tab.decide(choice, **typed).json().get("key", "refused") is None
    assert total(*flags) == expected


def test_a_cap(opened, total):
    assert opened(tariff(VACANT)).decide("adjustment.cap", amount="101,300円").status_code == 200
    # 200.64 + 0.083 × (101,300 − 91,300) ÷ 100 × 1.1 = 209.77
    assert total(bill=("--usage", "30", "--period-end", "2024-06-15", "--average-price", "120000")) == 7503


def test_the_form_starts_with_the_words_of_the_sentence(opened):
    form = opened(tariff(FEE)).form().text
    assert re.findall(r'name="(?:amount|name)" value="([^"]*)"', form) == ["220円", "保安管理料"]


def test_the_effect_is_shown_and_nothing_is_written(opened, folder):
    shown = words(opened(tariff(FEE)).post("preview", "fee-everyone", amount="220円"))
    assert "+220" in shown
    assert [each.name for each in folder.iterdir()] == ["a.md"]


def test_the_effect_of_a_cap_is_shown_at_a_price_above_it(opened):
    assert "very dear fuel" in words(
        opened(tariff(VACANT)).post("preview", "adjustment.cap", amount="140000")
    )


def test_a_finding_is_accepted_with_who_and_when(opened, run, folder):
    tab = opened(SOUND.replace("第8条の支払期限日", "第18条の支払期限日"))
    assert run("verify", folder, "--fail-on", "warning").status == 1
    assert tab.decide("accept", reason="届出済みのため次回の改定で直す").status_code == 200
    assert run("verify", folder, "--fail-on", "warning").status == 0
    [waiver] = yaml.safe_load((folder / "a.waivers.yaml").read_text("utf-8"))["waivers"]
    assert (waiver["who"], waiver["when"]) == ("料金課", date.today())


def test_a_figure_that_was_misread_is_corrected_from_its_mark(opened, client, total):
    tab = opened(tariff(VACANT))
    tab.keys = re.findall(r'data-m="(v\w+)"[^>]*>1,210.00円', tab.page.text)
    assert tab.decide(PRICE, amount="1,310円").status_code == 200
    assert "1,310" in words(client.get(tab.address))


def test_one_confirmation_for_a_whole_folder(opened, total, folder):
    opened(tariff(VACANT).replace("月見野", "東山"), "b.md")
    assert opened(tariff(VACANT)).decide("confirm", everywhere="on").status_code == 200
    assert (total(), total(name="b.md")) == (TOTAL, TOTAL)
    assert len(opened(name="b.md").decisions) == 1


@pytest.mark.parametrize(
    ("typed", "told"),
    [
        ({"reason": "..."}, "no real reason"),
        ({"reason": " "}, "Reason"),
        ({"who": ""}, "Your name"),
        ({"amount": "1,2■0円"}, "cannot be read"),
        ({"amount": "1,21"}, "cannot be read"),
        ({"amount": "3%"}, "cannot be read"),
    ],
)
def test_what_is_not_an_answer_is_refused(opened, folder, typed, told):
    response = opened(tariff(blotted=True)).decide(PRICE, **{"amount": "1210"} | typed)
    assert (response.status_code, told in response.json()["error"]) == (422, True)
    assert [each.name for each in folder.iterdir()] == ["a.md"]


def test_undoing_leaves_the_folder_as_it_was(opened, folder, total):
    tab = opened(tariff(FEE))
    made = tab.decide("fee-everyone", amount="220").json()["decision"]
    assert tab.undo(made).json()["key"] == tab.keys[0]
    assert [each.name for each in folder.iterdir()] == ["a.md"]
    assert tab.undo(made).status_code == 409


def test_fees_of_both_files_stay_whichever_is_undone(opened, total):
    tab = opened(tariff(VACANT, FEE.replace("3 ", "4 "), FEE.replace("3 ", "5 ").replace("220", "330")))
    last = tab.decide("fee-everyone", 2, amount="1,000", name="甲").json()["decision"]
    first = tab.decide("fee-everyone", 0, amount="220", name="乙").json()["decision"]
    tab.decide("fee-everyone", 1, amount="330", name="丙")
    assert total() == TOTAL + 1550
    for item, decision in ((2, last), (0, first)):
        assert tab.undo(decision).status_code == 200
        tab.decide("aside" if item == 0 else "confirm", item)
    assert total() == TOTAL + 330


@pytest.mark.parametrize("encoding", ["utf-8", "cp932", "utf-8-sig", "utf-16"])
def test_what_was_written_by_hand_is_kept(opened, folder, total, encoding):
    tab = opened(tariff(FEE, blotted=True))
    text = (
        f"# 料金課のメモ\r\nformat_version: 1\r\ndocument_sha256: {tab.sha256}\r\ncorrections:\r\n"
        f"    -   field: {PRICE}   # 3ページ\r\n"
        "        value: 1,210.00円\r\n        reason: 控えで確認\r\n\r\n# 以上\r\n"
    )
    (path := folder / "a.corrections.yml").write_bytes(text.encode(encoding))
    made = opened().decide("fee-everyone", amount="220").json()["decision"]
    assert total() == TOTAL + 220
    assert path.read_bytes().decode(encoding).startswith(text.removesuffix("\r\n# 以上\r\n"))
    assert tab.undo(made).status_code == 200
    assert path.read_bytes() == text.encode(encoding)


def test_corrections_are_carried_to_a_changed_document_by_a_person(opened, total):
    opened(tariff(blotted=True)).decide(PRICE, amount="1210")
    tab = opened(tariff(blotted=True).replace("会員ページ", "会員サイト"))
    assert total() == "status 1"
    assert tab.decide("edition").json()["key"] is None
    assert total() == TOTAL


def test_an_entry_that_breaks_a_document_can_be_undone(opened, folder, total):
    opened(SOUND)
    entry = "corrections: [{field: plans.7.name, value: x, reason: 控えで確認}]"
    (folder / "a.corrections.yaml").write_text(f"format_version: 1\ndocument_sha256: 0a\n{entry}", "utf-8")
    tab = opened()
    assert "a.corrections.yaml" in words(tab.page)
    assert tab.undo(tab.decisions[0]).status_code == 200
    assert total() == TOTAL


def test_one_of_two_tariffs_in_a_file(opened, client, folder, total):
    (folder / "a.md").write_text(
        SOUND + "\n\n" + tariff(FEE).replace("一般ガス小売", "東部地区ガス小売"), "utf-8"
    )
    client.get(re.search(r'/(documents/\w+)"', client.get("listing").text)[1])
    assert Tab(client, "a.md#2").decide("fee-everyone", amount="220").status_code == 200
    assert (total(name="a.md#1"), total(name="a.md#2")) == (TOTAL, TOTAL + 220)


@pytest.mark.parametrize("lang", ["ja", "en"])
def test_no_field_path_reaches_the_reader(opened, client, lang):
    tab = opened(tariff(FEE, HALF.replace("3 ", "4 "), blotted=True))
    tab.address = f"../{lang}/{tab.address}"
    seen = [words(tab.form(key)) for key in tab.keys]
    assert tab.decide(PRICE, amount="1210").status_code == 200
    assert tab.decide("discount-rate-asked", 2, percent="50").status_code == 200
    seen.append(words(client.get(tab.address)))
    assert re.findall(r"\b(?:plans|discounts|adjustment|payment|components)\.\w+", " ".join(seen)) == []
