"""The report in headless Chromium, from file:// as an auditor opens it."""

import io

import pypdfium2
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.ledgers import dictate, to_review
from tests.reports.sites import STEPPED, write

A4 = (595, 842)


@pytest.fixture
def tab(browser):
    """A tab that fails the test on any console error, failed request or request to the outside."""
    tab, faults = browser.new_page(offline=True, viewport={"width": 1280, "height": 800}), []
    tab.on("console", lambda message: message.type == "error" and faults.append(message.text))
    tab.on("pageerror", faults.append)
    tab.on("requestfailed", lambda request: faults.append(request.url))
    tab.on("request", lambda request: request.url.startswith("file:") or faults.append(request.url))
    yield tab
    tab.close()
    assert faults == []


def test_from_the_overview_to_a_finding_to_its_evidence(tab, example):
    tab.goto((example / "site/index.html").as_uri())
    tab.get_by_role("link", name="198.00").first.click()
    finding = tab.locator(".finding:target")
    expect(finding).to_be_in_viewport()
    expect(finding).to_contain_text("180.00 × 1.10 = 198.00")

    finding.get_by_role("link", name="189.00円").click()
    expect(tab.locator("tr.chosen").first).to_contain_text("料金表B › 基準単位料金 › 税込")
    mark = tab.locator("mark.chosen")
    expect(mark).to_be_in_viewport()
    greys = Image.open(io.BytesIO(mark.screenshot())).convert("L").histogram()
    assert sum(greys[:70]) > 20  # there is print under the mark

    tab.locator("tr.chosen a.sign.wrong").first.click()
    expect(tab.locator(".finding:target")).to_contain_text("198.00")


def test_a_figure_of_a_text_file_leads_to_its_line(tab, run, here):
    run("audit", write("a.txt", STEPPED), "-o", "out")
    tab.goto((here / "out/site/tariffs/a.html").as_uri())
    expect(tab.locator(".chosen")).to_have_count(0)
    tab.locator(".rates").get_by_role("link", name="1,458.00").click()
    expect(tab.locator("mark.chosen")).to_have_text("1,458.00円")
    expect(tab.locator("mark.chosen")).to_be_in_viewport()


@pytest.mark.parametrize("start", ["index.html", "en/tariffs/kazamachi-propane.html"])
@pytest.mark.parametrize("query", ["基本料金", "星ヶ浜　基本料金", "１３８６.００"])
def test_search(tab, example, start, query):
    tab.goto((example / "site" / start).as_uri())
    tab.get_by_role("searchbox").fill(query)
    expect(tab.locator("header li mark").first).to_be_visible()
    tab.get_by_role("searchbox").press("Enter")
    tab.wait_for_url("**/tariffs/hoshigahama-faulty.html*")
    expect(tab.locator("html")).to_have_attribute("lang", "ja" if start == "index.html" else "en")


def test_a_search_with_no_match_says_so_and_stays_text(tab, example):
    tab.goto((example / "site/index.html").as_uri())
    tab.get_by_role("searchbox").fill("<img src=x>")
    expect(tab.locator("header ol")).to_have_text("見つかりませんでした。")


def test_every_page_loads_whole_and_fits_a_narrow_screen(tab, example):
    tab.set_viewport_size({"width": 390, "height": 800})
    pages = sorted((example / "site").rglob("*.html"))
    assert len(pages) == 2 * (2 + 3 * 7 + 1 + 2)
    for path in pages:
        tab.goto(path.as_uri())
        tab.evaluate("Promise.all([...document.images].map(each => (each.loading = 'eager', each.decode())))")
        assert (
            tab.evaluate("[...document.images].filter(each => !each.naturalWidth).map(each => each.src)")
            == []
        )
        assert tab.evaluate("document.documentElement.scrollWidth") <= 390, path


def test_the_other_language_keeps_the_page(tab, example):
    tab.goto((example / "site/trail.html").as_uri())
    tab.get_by_role("link", name="English").click()
    expect(tab.locator("h1")).to_have_text("Audit trail")
    tab.get_by_role("link", name="日本語").click()
    expect(tab.locator("h1")).to_have_text("検査の記録")


@pytest.mark.parametrize("name", ["index.html", "tariffs/kazamachi-propane.html"])
def test_printing_gives_a4_with_nothing_folded_or_cut(tab, example, name):
    tab.goto((example / "site/en" / name).as_uri())
    folded = tab.locator("details :is(p, a.plain)").last
    expect(folded).to_be_hidden()
    hidden_words = "".join(folded.text_content().split())[:40]
    document = pypdfium2.PdfDocument(tab.pdf(prefer_css_page_size=True))
    printed = "".join(word for page in document for word in page.get_textpage().get_text_range().split())
    assert {tuple(map(round, page.get_size())) for page in document} == {A4}
    assert hidden_words in printed and "Excelworkbook" not in printed
    tab.set_viewport_size({"width": 688, "height": 800})  # A4 less its margins
    tab.emulate_media(media="print")
    assert tab.evaluate("document.documentElement.scrollWidth") <= 688


def test_from_the_verdict_to_a_sentence_to_review_to_its_line(tab, run, here, monkeypatch):
    sentence = "空き家の料金は、別に協議します。"
    dictate(monkeypatch, to_review(sentence, "空き家"))
    run("audit", write("a.txt", STEPPED.replace("附則", f"第2条 {sentence}\n附則")), "-o", "out")
    tab.goto((here / "out/site/tariffs/a.html").as_uri())
    tab.get_by_role("link", name="Sentences to review: 1").click()
    expect(tab.locator(".wordings mark")).to_be_in_viewport()
    expect(tab.locator(".wordings mark")).to_have_text("空き家")
    tab.locator(".wordings").get_by_role("link", name="第2条").click()
    expect(tab.locator("mark.chosen")).to_contain_text(sentence)
