"""The command itself, in Chromium, as a person uses it."""

import json
import signal
import subprocess
import sys
from datetime import date
from pathlib import Path

import pytest
from playwright.sync_api import expect

from examples.typeset import DEBIAN_FONT, typeset
from tests.review.desks import BILL, HALF, TOTAL, VACANT, tariff

DROP = """([name, bytes]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
}"""
PATIENCE = 60_000


@pytest.fixture
def page(browser, tmp_path):
    """On `yakkan review` with no path, in an empty folder. Any script error or outside request fails."""
    (home := tmp_path / "約款").mkdir()
    command = [sys.executable, "-m", "yakkan", "review", "--no-browser", "--port", "0", "--lang", "ja"]
    with subprocess.Popen(
        command, cwd=home, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as server:
        try:
            address, faults = server.stdout.readline().strip(), []
            context = browser.new_context(viewport={"width": 1366, "height": 768})
            context.set_default_timeout(PATIENCE)
            expect.set_options(timeout=PATIENCE)
            context.on("weberror", lambda error: faults.append(error.error))
            context.on("console", lambda message: message.type == "error" and faults.append(message.text))
            top = address.removesuffix("ja/")
            context.on("request", lambda request: request.url.startswith(top) or faults.append(request.url))
            (page := context.new_page()).goto(address)
            yield page
            context.close()
        finally:
            expect.set_options(timeout=None)
            server.send_signal(signal.SIGINT)
        out, err = server.communicate()
    assert (faults, server.returncode, out, "Traceback" in err) == ([], 0, "", False)


def test_drop_settle_bill_and_publish(page, tmp_path, run):
    if not Path(DEBIAN_FONT).exists():
        pytest.skip("IPAexGothic is not installed")
    typeset(tariff(HALF, blotted=True), pdf := tmp_path / "供給約款.pdf")
    page.evaluate(DROP, [pdf.name, list(pdf.read_bytes())])
    page.get_by_role("link", name="一般ガス小売供給約款").click()
    expect(page.locator("#count")).to_have_text("2件")
    expect(page.locator(".marked .unread.chosen").first).to_be_in_viewport()
    assert (
        page.locator("#page-1 img").evaluate("image => image.decode().then(() => image.naturalWidth)") > 1000
    )

    # The price: type it, give the reason, save.
    page.get_by_label("数値・金額").fill("１，２１０．００円")
    expect(page.locator("#effect")).to_contain_text("計算不可")
    page.get_by_label("理由").fill("届出書の控えで確認した")
    page.get_by_role("button", name="保存").click()
    expect(page.locator("#count")).to_have_text("1件")

    # The rule: choose it, type its size, give the reason, save.
    expect(page.locator("#form mark").first).to_be_visible()
    page.get_by_role("combobox", name="割引").select_option(label="料金の一定割合（全員）")
    page.get_by_label("率（％）").fill("50")
    expect(page.locator("#effect")).to_contain_text("−")
    page.get_by_label("理由").fill("すべて長期契約のため")
    page.get_by_role("button", name="保存").click()
    expect(page.locator("#count")).to_have_text("0件")
    expect(page.locator(".marked :is(.unread, .review)")).to_have_count(0)

    page.get_by_role("link", name="料金の試算").first.click()
    page.get_by_label("使用量").fill("30")
    page.get_by_label("検針日").fill("2024-06-15")
    page.get_by_label("調整しない").check()
    page.get_by_role("button", name="計算する").click()
    half = TOTAL - TOTAL // 2
    expect(page.locator("#result b")).to_have_text(f"{half:,}円")

    page.get_by_role("button", name="検査報告書を作成").click()
    with page.expect_popup() as opened:
        page.get_by_role("link", name="開く").click()
    expect(opened.value.locator("main")).to_contain_text("一般ガス小売供給約款")

    opened.value.get_by_role("link", name="一般ガス小売供給約款").first.click()
    expect(opened.value.locator("main")).to_contain_text(f"{date.today()}")  # when it was decided

    kept = tmp_path / "約款" / pdf.name
    status, out, _ = run("bill", kept, *BILL, "--strict", "--format", "json")
    assert (status, json.loads(out)["total"]) == (0, str(half))
    assert kept.read_bytes() == pdf.read_bytes()


def test_by_keyboard_alone(page, tmp_path):
    (tmp_path / "約款/a.md").write_text(tariff(VACANT, blotted=True), "utf-8")
    page.reload()
    keys = page.keyboard

    def tab_to(selector):
        expect(page.locator(selector).first).to_be_visible()
        for _ in range(30):
            if page.evaluate("wanted => document.activeElement.matches(wanted)", selector):
                return
            keys.press("Tab")
        pytest.fail(f"Tab never reaches {selector}")

    expect(page.locator("#listing .badge")).to_be_visible()
    tab_to("#listing a")
    keys.press("Enter")
    expect(page.locator("#form h2")).to_contain_text("判読できない数値")
    tab_to("[name=amount]")
    keys.type("1210")
    keys.press("Escape")
    keys.press("j")
    expect(page.locator("#form h2")).to_contain_text("要確認の文")
    tab_to("[name=group]")
    keys.press("Space")
    tab_to("[name=reason]")
    keys.type("空き家への供給はない")
    keys.press("Enter")

    expect(page.locator("#count")).to_have_text("1件")
    expect(page.locator("[name=amount]")).to_have_value("1210")  # what was typed is still there
    tab_to("#toast [data-undo]")
    keys.press("Enter")
    expect(page.locator("#count")).to_have_text("2件")
    expect(page.locator("#form h2")).to_contain_text("要確認の文")
    keys.press("[")
    expect(page.locator(".taken")).to_contain_text("読取済み")
