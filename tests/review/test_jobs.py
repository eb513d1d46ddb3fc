"""Bills, editions and notices on the review page, and how the command starts."""

import re
import shutil
import socket

import pytest

from tests.review.desks import FEE, SOUND, address_of, tariff, visiting, words
from tests.samples import ROOT

SOURCES = ROOT / "examples/sources"


def id_of(client, name):
    """Once it has been read."""
    address = address_of(client, name)
    client.get(address)
    return address.split("/")[1]


def test_a_bill_that_an_open_item_stops_says_so_and_leads_to_it(opened, client):
    tab = opened(tariff(FEE))
    form = {"doc": id_of(client, "a.md"), "usage": "30", "period_end": "2024-06-15", "pricing": "base_rates"}
    response = client.get("bill", params=form)
    assert "220円" in words(response)
    assert "Total" not in words(response)
    assert tab.address in response.text


@pytest.mark.parametrize("given", [{"pricing": "fuels"}, {"pricing": "base_rates", "usage": "三十個"}])
def test_a_refusal_names_the_form_s_field_and_no_flag(opened, client, given):
    opened(SOUND)
    form = {"doc": id_of(client, "a.md"), "usage": "30", "period_end": "2024-06-15"} | given
    refusal = re.search(r'role="alert"[^>]*>(.*?)</p>', client.get("../ja/bill", params=form).text)[1]
    assert "「" in refusal
    assert not re.search(r"--|usage", refusal)


def test_a_business_tariff_s_form_asks_for_its_quantities(client, folder):
    shutil.copy(SOURCES / "tsukimino-time-of-day.md", folder)
    form = words(client.get("bill", params={"doc": id_of(client, "time-of-day")}))
    assert "契約昼間使用量" in form
    assert "契約夜間使用量" in form


def test_two_editions(opened, client):
    opened(SOUND)
    opened(SOUND.replace("200.64円", "203.64円").replace("2024年4月", "2025年4月"), "b.md")
    chosen = re.findall(r'value="(\w+)" selected', client.get("compare").text)
    assert chosen == [id_of(client, "a.md"), id_of(client, "b.md")]
    page = client.get("compare", params=dict(zip(("old", "new"), chosen, strict=True)))
    assert "200.64 203.64 +3.00" in words(page)
    assert "<ins>" in page.text


def test_a_dropped_notice_is_checked_and_is_no_document(opened, client, folder):
    opened(SOUND)
    form = {"doc": id_of(client, "a.md")}
    for field, name in (("prices", "prices.csv"), ("against", "notice.csv")):
        form[field] = client.put(
            f"files?name={name}", content=(ROOT / "examples" / name).read_bytes()
        ).json()["id"]
    assert re.search(
        r"Figures that match: [1-9]\d*\. That differ: [1-9]", words(client.get("notice", params=form))
    )
    assert [each.name for each in folder.iterdir()] == ["a.md"]


def test_an_item_of_the_general_terms_is_settled_there(opened, client, folder):
    general = opened(SOUND.replace("0.0274パーセント", "0.02■4パーセント"))
    shutil.copy(SOURCES / "tsukimino-heating.md", folder)
    form = opened(name="heating").form()
    assert "<form" not in form.text
    assert general.address in form.text


def test_named_files_alone_are_opened(tmp_path):
    for name in ("a.md", "b.md"):
        (tmp_path / name).write_text(SOUND, "utf-8")
    with visiting(tmp_path / "a.md", "tango-chubo") as client:
        client.put("documents?name=c.md", content=SOUND)
        assert "data, and has no pages" in words(client.get(address_of(client, "tango-chubo")))
        assert set(re.findall(r"\b[abc]\.md", client.get("listing").text)) == {"a.md", "c.md"}


def test_a_path_that_is_not_there_stops_the_command(run):
    status, out, err = run("review", "lost.pdf", "--no-browser")
    assert (status, out, "lost.pdf" in err) == (2, "", True)


def test_a_port_that_is_taken_stops_the_command(run, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, out, err = run("review", tmp_path, "--no-browser", "--port", taken.getsockname()[1])
    assert (status, out, "--port 0" in err) == (2, "", True)
