"""How long the review page takes on a 73-page PDF, as Chromium shows it.

Pages with open items are put into the long document of `benchmarks.speed`. The next item counts as shown when
its form is there and its page is drawn, and a decision when the queue and the marks are up to date.

Usage: python -m benchmarks.review
"""

import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

import pypdfium2
from playwright.sync_api import Page, sync_playwright

from benchmarks.speed import YAKKAN, documents
from examples.typeset import typeset

ITEMS = 6
TARGETS = {"The next item": 0.5, "A decision": 1.0}  # seconds

SHOWN = """key => {
    const image = document.querySelector(".marked .chosen")?.closest(".leaf").querySelector("img");
    const form = document.querySelector("#form [name=key]");
    return form && form.value !== key && image?.complete && image.naturalWidth > 0;
}"""


def with_open_items(long: Path, folder: Path) -> Path:
    """Each takes the place of a page of the padding, so that the length stays."""
    document = pypdfium2.PdfDocument(long)
    for number in range(1, ITEMS + 1):
        fee = f"料金には、毎月、第{number}種の設備管理料として{number}10円を加えることがあります。"
        typeset(f"# ・\n\n## ・\n\n{fee}", page := folder / "page.pdf")
        at = number * len(document) // (ITEMS + 3)
        document.del_page(at)
        document.import_pages(pypdfium2.PdfDocument(page.read_bytes()), index=at)
    document.save(result := folder / "long.pdf")
    return result


def seconds(page: Page, action: Callable[[], None]) -> float:
    key, start = page.input_value("#form [name=key]"), time.perf_counter()
    action()
    page.wait_for_function(SHOWN, arg=key)
    return time.perf_counter() - start


def measured(page: Page, address: str) -> dict[str, list[float]]:
    page.goto(address)
    page.click("#listing a")
    page.wait_for_function(SHOWN, arg="")
    steps = [seconds(page, lambda: page.keyboard.press("j")) for _ in range(ITEMS - 1)]
    decisions = []
    for _ in range(ITEMS - 1):
        page.check("[value=fee], [value=accept]")
        page.fill("[name=reason]", "For the benchmark")
        page.wait_for_selector("#effect h3")
        decisions.append(seconds(page, lambda: page.keyboard.press("Enter")))
    return dict(zip(TARGETS, (steps, decisions), strict=True))


def main() -> int:
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        pdf = with_open_items(documents(Path(scratch))[1], Path(scratch))
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        with subprocess.Popen(
            [*YAKKAN, "review", pdf, "--no-browser"], stdout=subprocess.PIPE, text=True
        ) as server:
            try:
                times = measured(browser.new_page(bypass_csp=True), server.stdout.readline().strip())
            finally:
                server.terminate()
    print("| Work | Median | Slowest | Target |\n|---|---|---|---|")
    for work, each in times.items():
        print(f"| {work} | {median(each):.2f} s | {max(each):.2f} s | {TARGETS[work]} s |")
    return int(any(max(each) > TARGETS[work] for work, each in times.items()))


if __name__ == "__main__":
    sys.exit(main())
