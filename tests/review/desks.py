"""A review server on a folder of its own, and a person at it."""

import html
import re
from contextlib import contextmanager
from threading import Thread

import httpx

import yakkan
from reports.review.desk import Api
from reports.review.server import serving
from tests.samples import ROOT

SOUND = (ROOT / "examples/sources/tsukimino-general-2024.md").read_text("utf-8")
FEE = "3 第1項の料金には、毎月、保安管理料として220円を加えます。"
HALF = "3 長期契約のお客さまの料金は、半額といたします。"
VACANT = "3 空き家については、隔月の使用量の平均により料金を算定します。"
# 30 m³ at the base rates: 1,210.00 + 200.64 × 30 = 7,229.2
TOTAL = 7229
BILL = ("--usage", "30", "--period-end", "2024-06-15", "--base-rates")


def tariff(*paragraphs, blotted=False):
    text = SOUND.replace("## 第6条", "".join(f"{each}\n\n" for each in paragraphs) + "## 第6条")
    return text.replace("1,210.00円", "1,2■0.00円") if blotted else text


@contextmanager
def visiting(*paths, **options):
    api = Api(yakkan.audit, yakkan.bill, yakkan.diff, yakkan.rates)
    with serving([str(each) for each in paths], api, "en", **options) as server:
        thread = Thread(target=server.run)
        thread.start()
        try:
            with httpx.Client(base_url=server.address, trust_env=False, verify=False, timeout=60) as client:
                yield client
        finally:
            server.stop()
            thread.join()


def words(response):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def address_of(client, name):
    rows = client.get("listing").text.split("<tr>")
    [row] = [each for each in rows if name in html.unescape(each) and "/documents/" in each]
    return re.search(r'href="[^"]*/(documents/\w+)"', row)[1]


class Tab:
    """One document's page, as it was when it was opened."""

    def __init__(self, client, name):
        self.client, self.address = client, address_of(client, name)
        self.page = client.get(self.address)
        self.keys = re.findall(r'data-key="([^"]+)"', self.page.text)
        self.decisions = re.findall(r'data-undo="(\w+)"', self.page.text)
        found = re.search(r'name="sha256" value="(\w+)"', self.form().text) if self.keys else None
        self.sha256 = found and found[1]

    def form(self, key=None):
        return self.client.get(f"{self.address}/form", params={"key": key or self.keys[0]})

    def post(self, action, choice, item=0, **typed):
        signed = {"reason": "Read on the filed copy", "who": "料金課", "side": "incl"}
        form = {"key": self.keys[item], "sha256": self.sha256, "choice": choice} | signed | typed
        return self.client.post(f"{self.address}/{action}", json=form)

    def decide(self, choice, item=0, **typed):
        return self.post("decide", choice, item, **typed)

    def undo(self, decision):
        return self.client.post(f"{self.address}/undo", json={"id": decision})
