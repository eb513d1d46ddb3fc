"""What the commands say of text that was left out, and of marks. 10 m³ cost 812.90 + 2,034.70 = 2,847 yen."""

import json

import pytest

from tests.extract.readers.pdf.marking import finished, lettering, plain_printer, with_hidden
from tests.extract.readers.pdf.printing import RATES

BILL = ("--usage", "10", "--period-end", "2023-06-10", "--base-rates", "--format", "json")
COVER = [
    "ガス小売供給約款",
    "2023年4月1日実施",
    "こもれびガス株式会社",
    "第1条 料金の1円未満は切り捨てます。",
]


@pytest.fixture
def page():
    return plain_printer().lines(120, COVER).text(70, 280, "別表 料金表(税込)").table(300, RATES)


@pytest.fixture
def saved(tmp_path):
    def saved(printer):
        (tmp_path / "t.pdf").write_bytes(finished(printer))
        return tmp_path / "t.pdf"

    return saved


def results(run, file, *statuses):
    [document] = json.loads(run("verify", file, "--format", "json").out)["documents"]
    return [each for each in document["results"] if each["status"] in statuses]


def test_hidden_text_is_a_note_and_travels_with_the_data(run, page, saved):
    file = saved(with_hidden(page, 70, 200, "", "基本料金は半額とします。", "", "white"))
    status, out, err = run("extract", file, "--format", "json")
    [entry] = json.loads(out)["provenance"]["left_out"]
    assert (status, entry["reason"], entry["location"]["text"]) == (0, "white", "基本料金は半額とします。")
    assert "Left out (page 1): text in the colour of its background" in err
    assert any("Left out" in each["message"] for each in results(run, file, "note"))
    assert json.loads(run("bill", file, *BILL, "--strict").out)["total"] == "2847"


def test_a_picture_beside_a_rule_reaches_the_bill_until_it_is_waived(run, page, saved):
    file = saved(page.picture(lettering("x 1.05"), 300, 158, 350, 172))
    status, out, _ = run("bill", file, *BILL)
    assert (status, json.loads(out)["total"]) == (0, "2847")
    assert [(each["kind"], each["place"]) for each in json.loads(out)["unreviewed"]] == [
        ("mark", "第1条, page 1")
    ]
    assert run("bill", file, *BILL, "--strict").status == 1
    [warning] = [each for each in results(run, file, "warning") if each["check"] == "unread-rule"]
    waivers = {"format_version": 1, "waivers": [{"id": warning["id"], "reason": "A draft number"}]}
    file.with_suffix(".waivers.yaml").write_text(json.dumps(waivers))
    assert run("bill", file, *BILL, "--strict").status == 0


def test_a_picture_beside_the_title_is_only_a_remark(run, page, saved):
    file = saved(page.picture(lettering("LOGO"), 300, 80, 350, 100))
    assert json.loads(run("bill", file, *BILL).out)["unreviewed"] == []


def test_a_price_that_is_pasted_over_gives_no_total_and_the_report_shows_it(run, page, saved, tmp_path):
    file = saved(page.picture(lettering("198.00"), 373, 323, 420, 337))
    assert (run("bill", file, *BILL).status, run("extract", file).status) == (1, 1)
    assert run("audit", file, "-o", tmp_path / "out").status == 1
    report = (tmp_path / "out/site/tariffs/t.html").read_text("utf-8")
    finding = next(each for each in report.split('<section class="finding') if "A stamp or picture" in each)
    assert "-1." in finding.partition("</section>")[0].partition("<figure")[2]  # the picture of page 1


def test_a_picture_that_was_not_read_is_an_error_until_it_is_confirmed(run, tmp_path):
    lines = (
        *COVER,
        "別表 料金表(税込)",
        "基本料金 812.90円",
        "単位料金 203.47円",
        "",
        "![改定後](rates.png)",
    )
    (file := tmp_path / "t.md").write_text("\n".join(lines), "utf-8")
    assert (run("extract", file).status, run("bill", file, *BILL).status) == (1, 0)
    [error] = results(run, file, "error")
    [entry] = json.loads(run("extract", file, "--format", "json").out)["provenance"]["unreviewed"]
    assert (error["check"], entry["mark"]) == ("unread-figure", "picture")
    confirmed = [{"sentence": entry["sentence"]["text"], "reason": "Last year's prices, for comparison"}]
    file.with_suffix(".confirmations.yaml").write_text(
        json.dumps({"format_version": 1, "confirmations": confirmed})
    )
    assert (run("extract", file).status, run("bill", file, *BILL, "--strict").status) == (0, 0)
