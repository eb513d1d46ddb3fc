from extract.sources import load_file
from reports.audited import Audited
from reports.report import Report
from reports.trail import Run
from tests.bound import GENERAL, HEATING
from tests.verify.checks.test_portfolio import BASE, OTHER_PRICE, sister
from yakkan.cli import main


def test_a_second_run_compares_an_unchanged_document_with_its_changed_sister(here):
    (here / "in").mkdir()
    (here / "in/general.txt").write_text(BASE, "utf-8")
    for edits, status in (((), 0), (OTHER_PRICE, 1)):
        (here / "in/heating.txt").write_text(sister("暖房契約約款", *edits), "utf-8")
        assert main(["audit", "in", "-o", "out", "--lang", "en", "--fail-on", "warning"]) == status
    assert "71,030" in (here / "out/site/tariffs/general.html").read_text("utf-8")
    for page, words in (("index", ("Base fuel price", "yen/t")), ("ja/index", ("基準平均原料価格", "円/t"))):
        html = (here / f"out/site/{page}.html").read_text("utf-8")
        table = html.partition('<table class="portfolio">')[2].partition("</table>")[0]
        assert all(each in table for each in (*words, "70,130", "71,030", "#finding-"))


def test_an_included_result_is_tied_to_its_own_part_of_a_bound_file(here):
    (here / "all.txt").write_text(f"{GENERAL}\n{HEATING}", "utf-8")
    documents = [Audited(each, [], "all", "all.txt") for each in load_file("all.txt")]
    report = Report(Run([], "en", None, "error", None, ()), documents, [], [], [], [], [])
    sha256 = documents[0].tariff.provenance.documents[0].sha256
    sources = ("old/all.txt#1", "all.txt#2", "all.txt#床暖房", "all.txt#3")
    assert [report.with_hash(sha256, each) for each in sources] == [*documents, documents[1], None]
