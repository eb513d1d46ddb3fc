import json
from xml.etree import ElementTree

import pytest

from tests.verify.checks.samples import SOUND, changed


@pytest.fixture
def write(tmp_path):
    def write(text, name="tariff.txt"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return write


@pytest.mark.parametrize(
    ("text", "level", "status"),
    [
        (SOUND, "warning", 0),
        (changed("112,210", "121,210"), "error", 0),
        (changed("112,210", "121,210"), "warning", 1),
        (changed("-0.082", "+0.082"), "error", 1),
    ],
    ids=["sound", "warning", "failing-warning", "error"],
)
def test_exit_status(run, write, text, level, status):
    assert run("verify", write(text), "--fail-on", level).status == status


def test_the_worst_comes_first_with_its_source_line(run, write):
    out = run("verify", write(changed("0.0507", "0.5007", "4月1日実施", "4月2日実施"))).out
    assert out.index("error [dates]") < out.index("warning [adjustment-formula]") < out.index("passed: ")
    assert "line 2 > 2021年4月2日実施" in out
    assert "dates" not in out.partition("passed: ")[2].partition("\n")[0]


def test_passes_are_listed_on_request(run, write):
    assert "179.50 × 1.10 = 197.45" not in run("verify", write(SOUND)).out
    assert "179.50 × 1.10 = 197.45" in run("verify", write(SOUND), "--verbose").out


def test_japanese(run, write):
    out = run("verify", write(changed("20㎥を超え", "20㎥以上")), "--lang", "ja").out
    assert "20 m³ が料金表Aと料金表Bの両方に該当します" in out


def test_an_unusable_file_stops_nothing_and_shows_in_each_format(run, write):
    paths = write("", "empty.txt"), write(SOUND)
    status, out, err = run("verify", *paths, "--format", "json")
    empty, sound = json.loads(out)["documents"]
    assert (status, err.strip()) == (2, empty["error"])
    assert (sound["source"], sound["counts"]["error"]) == (str(paths[1]), 0)
    assert ElementTree.fromstring(run("verify", *paths, "--format", "junit").out).get("errors") == "1"


def test_hand_edited_data_is_checked(run, write):
    text = """format_version: 1
tax: {basis: incl}
plans:
  - seasons:
      - bands:
          - {name: A, up_to: 20, basic: {incl: 880}, unit: {incl: 220}}
          - {name: B, over: 25, basic: {incl: 1331}, unit: {incl: 197.45}}
"""
    status, out, _ = run("verify", write(text, "tariff.yaml"))
    assert status == 1
    assert "21 m³ falls in no table" in out
    assert "(Table A › Up to (m³))" in out
