import json

import pytest

from tests.bound import GENERAL, HEATING
from tests.documents import read
from tests.verify.checks.samples import changed
from verify.checks import check_all
from verify.waivers import Waiver, Waivers, lapsed
from yakkan.cli import main

BASE = changed(
    "附則\n", "(支払期限日)\n第4条 支払期限日は、支払義務発生日の翌日から起算して30日目とします。\n附則\n"
)
OTHER_PRICE = ("70,130", "71,030")


def sister(title, *edits):
    return changed("ガス小売供給約款", title, *edits, text=BASE)


def portfolio(*texts, waivers=None):
    readings = [read(text, f"{name}.txt") for name, text in zip("abcde", texts, strict=False)]
    return [[x for x in results if x.check == "portfolio"] for _, results in check_all(readings, waivers)]


def warnings(*texts):
    return [[x for x in results if x.status == "warning"] for results in portfolio(*texts)]


@pytest.mark.parametrize(
    ("edit", "shown"),
    [
        (OTHER_PRICE, "71,030 yen/t, against 70,130 yen/t"),
        (("0.0507", "0.0570"), "LPG 0.0570, against LNG 0.9512, LPG 0.0507"),
        (("0.082円", "0.083円"), "0.083 yen per 100 yen, against 0.082 yen per 100 yen"),
        (("10パーセント", "8パーセント"), "8%, against 10%"),
        (("30日目", "50日目"), "50 days, against 30 days"),
    ],
)
def test_the_odd_one_out_is_warned_and_the_others_are_named(edit, shown):
    first, second, (odd,) = warnings(BASE, sister("暖房契約約款"), sister("給湯契約約款", *edit))
    assert first == second == []
    assert f"{shown} in a.txt, b.txt" in str(odd.message)
    assert odd.locations


def test_of_two_both_are_named_and_a_copy_has_no_vote():
    for (each,) in warnings(BASE, sister("暖房契約約款", *OTHER_PRICE), BASE):
        assert "documents differ" in str(each.message) and "b.txt" in str(each.message)


@pytest.mark.parametrize(
    "texts",
    [
        (BASE, sister("暖房契約約款", *OTHER_PRICE, "霧ヶ浦", "朝凪")),
        (BASE, changed(*OTHER_PRICE, "2021年", "2022年", text=BASE)),
        (sister("供給約款(北浜地区)"), sister("供給約款(南台地区)", *OTHER_PRICE)),
        (sister("供給約款(45MJ)"), sister("供給約款(62.8MJ)", *OTHER_PRICE)),
        (
            BASE,
            sister(
                "暖房契約約款",
                *OTHER_PRICE,
                "LNG平均価格×0.9512+LPG平均価格×0.0507",
                "プロパン平均価格×1.0000",
            ),
        ),
        (BASE, sister("暖房契約約款", "2021年", "2018年", "10パーセント", "8パーセント")),
        (BASE, sister("暖房契約約款", "0.082円×原料価格変動額/100円", "0.82円×原料価格変動額/1,000円")),
        (
            BASE,
            sister(
                "暖房契約約款",
                "支払期限日は、",
                "支払期限日は、小売約款の規定にかかわらず、",
                "30日目",
                "50日目",
            ),
        ),
    ],
    ids=["issuer", "edition", "district", "heat", "gas", "tax law", "same value", "says so"],
)
def test_a_difference_that_the_documents_explain_is_no_alarm(texts):
    assert warnings(*texts) == [[], []]


def test_a_tariff_left_behind_by_a_revision_is_compared_with_the_new_edition():
    revised = changed(*OTHER_PRICE, "2021年", "2022年", text=BASE)
    old, (new,), (left,) = warnings(BASE, revised, sister("暖房契約約款"))
    assert old == [] and "c.txt" in str(new.message) and "b.txt" in str(left.message)


def test_a_waiver_outlives_new_sisters_and_a_run_alone_but_not_a_new_figure():
    odd = sister("給湯契約約款", *OTHER_PRICE)
    (finding,), _ = warnings(odd, BASE)
    waivers = Waivers(waivers=[Waiver(id=finding.id, reason="meant")])
    assert portfolio(BASE, sister("暖房契約約款"), odd, waivers=waivers)[2][0].waived == "meant"
    (alone,) = portfolio(odd)
    assert [each.status for each in alone] == ["skipped"] and not lapsed(waivers, alone)
    assert lapsed(waivers, portfolio(odd.replace("71,030", "71,040"), BASE)[0])


def test_the_parts_of_a_bound_file_are_compared(tmp_path, capsys):
    heating = changed(
        "第3条(その他)",
        "第3条(支払期限日)\n支払期限日は、支払義務発生日の翌日から起算して20日目とします。\n第4条(その他)",
        text=HEATING,
    )
    (path := tmp_path / "all.txt").write_text(f"{GENERAL}\n{heating}", "utf-8")
    main(["verify", str(path), "--format", "json", "--lang", "en"])
    for document in json.loads(capsys.readouterr().out)["documents"]:
        (message,) = (each["message"] for each in document["results"] if each["check"] == "portfolio")
        assert "20 days in all.txt#2" in message and "30 days in all.txt#1" in message
