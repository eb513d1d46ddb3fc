"""Business, wheeling and LP tariffs in the report and the workbook. Amounts are worked by hand."""

import re
from decimal import Decimal

import pytest
from openpyxl import load_workbook

from reports import labels
from reports.business_charts import bill_charts
from reports.charts import fuel_chart
from reports.example import worked_example
from reports.matrix import matrix_of
from tariffs import naming, wording
from tests.business import DATA, business, leaves
from tests.reports.sites import page, rows, text, words
from tests.reports.test_pages import assert_links_hold
from tests.reports.test_workbook import records
from yakkan.cli import main

BANDS = "plans.0.seasons.0.bands"
DOUBT = {"reason": "missing", "field": "plans.0.seasons.0.marginal", "locations": [{"line": 3}]}
STAMP = {"sentence": {"text": "改定予定"}, "location": {"line": 2}, "mark": "stamp"}
FIELD_PATH = re.compile(r"\b(?:plans|components|quantities|groups|adjustment)\.\w|month-days|None|\{")


def placed(name, changes=None):
    """With each field on a line of its own."""
    fields = {path: {"line": n, "text": str(value)} for n, (path, value) in enumerate(leaves(DATA[name]), 1)}
    return business(name, {"provenance": {"fields": fields}} | (changes or {}))


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("business")
    tariffs = {name: placed(name) for name in DATA}
    doubts = {"provenance.unread": [DOUBT], "provenance.unreviewed": [STAMP], "title": "要確認の料金表"}
    tariffs["doubt"] = placed("lp", {"plans.0.seasons.0.marginal": False} | doubts)
    for name, tariff in tariffs.items():
        (folder / f"{name}.json").write_text(tariff.model_dump_json(), "utf-8")
    assert main(["audit", str(folder), "-o", str(folder / "out"), "--lang", "en"]) == 1
    return folder / "out"


def table(out, name, style):
    return page(out / f"site/tariffs/{name}.html").find_class(style)[0]


def test_no_field_path_reaches_a_reader_and_no_link_is_broken(out):
    assert_links_hold(out / "site")
    for path in (out / "site").rglob("*.html"):
        tree = page(path).find(".//main")
        for advice in tree.xpath("//dt[.='What to do' or .='対応']/following-sibling::dd[1]"):
            advice.drop_tree()  # it quotes the entry for a corrections file
        assert not FIELD_PATH.search(text(tree)), path


@pytest.mark.parametrize("name", DATA)
def test_every_field_has_a_name_and_a_value_in_words(name):
    tariff = business(name)
    names = {path: naming.field_name(tariff, path).render("ja") for path, _ in leaves(DATA[name])}
    assert [each for each in names.values() if re.search("[a-z]{4}", each)] == []
    values = [wording.say("part", name=labels.value(tariff, path)).render("ja") for path in names]
    assert [each for each in values if re.search("[a-z]{3}", each)] == []


@pytest.mark.parametrize("name", DATA)
def test_every_figure_is_on_the_page_and_leads_to_its_place(out, name):
    shown = {each.get("title") for each in page(out / f"site/tariffs/{name}.html").find_class("figure")}
    figures = r"\.(incl|excl|over|at_least|up_to|below|value|minimum|weight|costs|freight|size|divisor)$"
    wanted = {
        f"line {n}": path
        for n, (path, _) in enumerate(leaves(DATA[name]), 1)
        if re.search(figures, path) and not path.endswith("definition.divisor")
    }
    assert wanted
    assert [path for line, path in wanted.items() if line not in shown] == []


def test_components_are_listed_with_their_terms(out):
    assert rows(table(out, "meter", "charges"))[1:4] == [
        ["基本料金", "1,320", "each month", "メーター号数 up to 6"],
        ["基本料金", "4,400", "each month", "メーター号数 over 6"],
        ["冬期加算", "330", "× 融雪機台数", "Only the part over 1Readings of Dec to Feb"],
    ]


def test_a_matrix_shows_its_tables_and_its_gaps(out):
    assert rows(table(out, "matrix", "selection"))[1:] == [
        ["under 75%", "from 75%"],
        ["under 600", "Table 4", "Table 3"],
        ["from 600", "Table 2", "Table 1"],
    ]
    gapped = business("matrix", {f"{BANDS}.1.limits.1.below": "70"})
    assert matrix_of(gapped, next(gapped.schedules())).rows[1][1] == [[1], [], [0]]


def test_definitions_and_the_index_are_written_as_formulas(out):
    assert "定格入力 × 3.6 ÷ 標準熱量" in text(table(out, "matrix", "quantities"))
    assert "（CP × 0.75 ＋ （MB ＋ 90） × 0.25） × 為替レート ＋ 8,000" in words(
        out / "site/ja/tariffs/lp.html"
    )
    assert "The rates are fixed" in words(out / "site/tariffs/wheeling.html")


def test_marginal_blocks_are_drawn_as_one_unbroken_line():
    [chart] = bill_charts(business("lp"))
    # 1,900 + 250 = 2,150; + 5 × 640 = 5,350; + 15 × 590 = 14,200; + 10 × 530 = 19,500
    assert chart.plot.series[0].strokes[1:] == [
        [(0, 2150), (5, 5350)],
        [(5, 5350), (20, 14200)],
        [(20, 14200), (30, 19500)],
    ]


def test_a_chart_names_the_quantities_that_it_is_drawn_for():
    [chart] = bill_charts(business("time-of-day"))
    # 33,000 + 10 × 1,100.55 + 301 × 12.34 + 1,500 × 4.56
    assert chart.plot.series[0].strokes[1][0] == (0, Decimal("54559.84"))
    assert "契約最大使用量 10㎥, 契約昼間使用量 301, 契約夜間使用量 1,500㎥" in str(chart.notes[0])


def test_a_minimum_charge_and_a_dead_band_show_as_flat():
    [chart] = bill_charts(business("cng"))
    assert chart.plot.series[0].strokes[1][0] == (0, 3300)
    lp = business("lp")
    line = fuel_chart(lp, next(lp.schedules())).series[0].strokes[0]
    assert {rate for price, rate in line if 88000 < price < 92000} == {640}


def test_a_table_that_may_be_marginal_is_not_drawn(out):
    assert "no chart, since it is not known" in words(out / "site/tariffs/doubt.html")


@pytest.mark.parametrize("name", DATA)
def test_there_is_an_example_bill(name):
    example = worked_example(business(name))
    assert example.refusal is None
    if name == "wheeling":  # (20,000 + 10 × 300 + 1,500 × 8.25 + 500 × 1.75) × 1.1
        assert example.bill.total == 39875


def test_an_example_gives_the_usage_that_the_tariff_deems():
    lamp = {"components": [{"name": "灯具料金", "quantity": "契約容量", "price": {"incl": "9"}}]}
    request = worked_example(business("lamp", lamp | {"quantities.0.definition.by": ["month-days"]})).request
    assert request.usage == int(dict(request.quantities)["契約容量"] * 31)  # in May


def test_the_workbook_has_components_limits_and_definitions(out):
    book = load_workbook(out / "audit.xlsx")
    [night] = [row for row in records(book["Itemised charges"]) if row["Charge"].value == "夜間基本料金"]
    assert (night["With tax"].value, night["Charged on"].value) == (4.56, "× 契約夜間使用量")
    assert night["Place"].value.startswith("line ")
    assert "倍率 from 600, 負荷率 under 75%" in [row["Conditions"].value for row in records(book["Rates"])]
    contents = {row["Item"].value: row["Content"].value for row in records(book["Quantities and indexes"])}
    assert (contents["契約夜間使用量"], contents["Gas yield (産気率)"]) == (
        "最大需要月使用量 − 契約昼間使用量",
        0.482,
    )
    assert [row["Reason"].value for row in records(book["Sentences"])] == ["stamp or picture"]
