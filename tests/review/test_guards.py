"""The server is closed to others, and loses no decision."""

import html
import re
import socket
from concurrent.futures import ThreadPoolExecutor

import pytest

from reports.review import uploads
from reports.review.desk import Api
from reports.review.server import serving
from tests.review.desks import FEE, HALF, SOUND, TOTAL, VACANT, address_of, tariff, words

ADDRESSES = [
    ("GET", ""), ("GET", "listing"), ("GET", "bill"), ("GET", "../static/review.js"),
    ("GET", "../report/index.html"), ("POST", "publish"),
    ("PUT", "documents?name=a.md"), ("PUT", "files?name=a.csv"), ("GET", "nothing"),
]  # fmt: skip


def key_of(client):
    return client.base_url.path.split("/")[1]


def test_it_listens_on_the_loopback_address_with_a_fresh_key(tmp_path):
    seen = []
    for _ in range(2):
        with serving([str(tmp_path)], Api(*[print] * 4), "en") as server:
            assert (server.listener.family, server.listener.getsockname()[0]) == (socket.AF_INET, "127.0.0.1")
            seen += re.fullmatch(r"http://127\.0\.0\.1:\d+/([\w-]{32})/en/", server.address).groups()
    assert seen[0] != seen[1]


@pytest.mark.parametrize(("method", "address"), ADDRESSES)
def test_every_request_needs_the_key(client, folder, method, address):
    url, key = str(client.base_url.join(address)), key_of(client)
    for wrong in ("", f"/{key[:-1]}", f"/{key}x", "/" + "A" * len(key), "/鍵"):
        response = client.request(method, url.replace(f"/{key}", wrong), content=SOUND)
        assert (response.status_code, key in response.text) == (403, False)
    assert list(folder.iterdir()) == []


@pytest.mark.parametrize(
    "headers",
    [
        {"host": "tariffs.example"},
        {"host": "127.0.0.1"},
        {"origin": "https://tariffs.example"},
        {"origin": "http://127.0.0.1"},
        {"origin": "null"},
        {"sec-fetch-site": "cross-site"},
        {"sec-fetch-site": "same-site"},
    ],
)
def test_another_host_or_origin_is_refused_even_with_the_key(client, folder, headers):
    assert client.get("", headers=headers).status_code == 403
    assert client.put("documents?name=a.md", content=SOUND, headers=headers).status_code == 403
    assert list(folder.iterdir()) == []


def test_its_own_origin_is_admitted_and_no_other_may_frame_or_feed_it(client):
    response = client.get("", headers={"origin": f"http://{client.base_url.netloc.decode()}"})
    assert response.status_code == 200
    assert {"default-src 'none'", "script-src 'self'", "frame-ancestors 'none'"} <= set(
        response.headers["content-security-policy"].split("; ")
    )
    assert response.headers["referrer-policy"] == "same-origin"


@pytest.fixture
def outside(folder):
    (path := folder.parent / "outside.md").write_text(SOUND.replace("月見野", "部外秘"), "utf-8")
    return path


@pytest.mark.parametrize(
    "name",
    [
        "../a.md",
        "..\\a.md",
        "sub/a.md",
        "C:a.md",
        ".a.md",
        "a.corrections.yaml",
        "a.exe",
        "",
        "nul.md",
        "a\0.md",
    ],
)
def test_a_dropped_file_is_never_named_by_a_path(client, folder, name):
    assert client.put("documents", params={"name": name}, content=SOUND).status_code == 422
    assert list(folder.iterdir()) == []
    assert not (folder.parent / "a.md").exists()


def test_no_address_or_form_opens_a_file_outside(opened, client, outside):
    tab = opened(SOUND)
    (outside.parent / "tariffs/yakkan-report/site").mkdir(parents=True)
    (outside.parent / "tariffs/yakkan-report/site/link.html").symlink_to(outside)
    for address in (
        "../report/%2e%2e/%2e%2e/%2e%2e/outside.md",
        "../report/link.html",
        "documents/..%2foutside.md",
    ):
        assert client.get(address).status_code == 404
    form = {"doc": tab.address.split("/")[1], "prices": str(outside), "against": str(outside)}
    assert 'Fill in "Price file"' in words(client.get("notice", params=form))


def test_a_link_out_of_the_folder_is_reported_and_not_followed(client, folder, outside):
    (folder / "link.md").symlink_to(outside)
    page = words(client.get(address_of(client, "link.md")))
    assert "outside the folders" in page
    assert "部外秘" not in page
    assert "outside the folders" in client.post("publish", json={}).json()["error"]


def test_nothing_is_written_through_a_link_out_of_the_folder(opened, folder):
    tab = opened(tariff(VACANT))
    (target := folder.parent / "theirs.yaml").write_text(text := "format_version: 1\nconfirmations: []\n")
    (folder / "a.confirmations.yaml").symlink_to(target)
    assert "outside the folders" in tab.decide("confirm").json()["error"]
    assert target.read_text() == text


def test_a_dropped_file_has_the_limits_of_any_other(client, folder, monkeypatch):
    monkeypatch.setattr(uploads, "MAX_BYTES", 1000)
    assert client.put("documents?name=a.md", content=iter([b"x" * 600] * 2)).status_code == 413
    assert client.put("documents?name=a.md", content=b"").status_code == 422
    assert list(folder.iterdir()) == []
    assert client.put("documents?name=a.pdf", content=b"no PDF").status_code == 200
    assert "a.pdf" in words(client.get(address_of(client, "a.pdf")))
    assert client.post("publish", content=b" " * 100_000).status_code == 413


def test_a_dropped_file_replaces_none(client, folder):
    names = [client.put("documents?name=a.md", content=text).json()["name"] for text in (SOUND, FEE, SOUND)]
    assert names == ["a.md", "a (2).md", "a.md"]
    assert (folder / "a.md").read_text("utf-8") == SOUND


def test_a_document_and_a_reason_stay_text(opened, client, total):
    markup = '"><b id=x>{{7*7}}'
    text = tariff(VACANT.replace("空き家", "空き家&lt;b id=x&gt;{{7*7}}")).replace(
        "一般ガス", "&lt;b id=x&gt;一般ガス"
    )
    tab = opened(text, "<b id=x>.md")
    saved = tab.decide(
        "fee-everyone", amount="1", name=markup, reason=f"{markup}\n- a: b #", who=markup
    ).json()
    pages = [client.get(each).text for each in ("", "bill", tab.address)]
    for page in (tab.page.text, saved["side"], saved["document"], *pages):
        assert "<b id=x" not in page
    assert html.unescape(saved["side"]).count(markup) == 3
    assert total(name="<b id=x>.md") == TOTAL + 1


def test_two_tabs_at_once_both_keep_their_decisions(opened, total):
    fees = [FEE.replace("3 ", f"{n} ").replace("220", f"{n}00") for n in range(3, 7)]
    tabs = [opened(tariff(*fees)), *(opened() for _ in fees[1:])]
    with ThreadPoolExecutor(4) as pool:
        saved = pool.map(
            lambda n: tabs[n].decide("fee-everyone", n, amount=f"{n + 3}00", name=f"料{n}"), range(4)
        )
    assert [each.status_code for each in saved] == [200] * 4
    assert total() == TOTAL + 1800


def test_a_tab_that_is_behind_cannot_overrule_the_other(opened, total):
    first, second = opened(tariff(FEE)), opened()
    first.decide("fee-everyone", amount="220")
    assert second.decide("aside").status_code == 409
    assert total() == TOTAL + 220


def test_an_entry_added_on_disk_meanwhile_is_kept(opened, folder, total):
    tab = opened(tariff(HALF, VACANT.replace("3 ", "4 ")))
    entry = f"- sentence: {VACANT}\n  reason: 空き家への供給はない\n"
    (folder / "a.confirmations.yaml").write_text(f"format_version: 1\nconfirmations:\n{entry}", "utf-8")
    assert tab.decide("discount-rate-asked", percent="50").json()["key"] is None
    assert total() == TOTAL


def test_no_decision_lands_on_a_document_that_has_changed(opened, folder):
    tab = opened(tariff(FEE))
    (folder / "a.md").write_text(tariff(FEE.replace("加えます", "差し引きます")), "utf-8")
    assert tab.decide("fee-everyone", amount="220").status_code == 409
    assert [each.name for each in folder.iterdir()] == ["a.md"]
