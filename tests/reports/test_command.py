import json
from pathlib import Path

import pytest

from tests.reports.sites import GAPPED, STEPPED, TARIFF, page, snapshot, text, words, write


@pytest.mark.parametrize(
    ("tariff", "flags", "status", "verdict"),
    [
        (TARIFF, ["--fail-on", "warning"], 0, "No fault found"),
        (STEPPED, [], 0, "1 of 1 documents should be reviewed"),
        (STEPPED, ["--fail-on", "warning"], 1, "1 of 1 documents should be reviewed"),
        (GAPPED, [], 1, "Errors found in 1 of 1"),
    ],
    ids=["sound", "warning", "failing-warning", "error"],
)
def test_status_and_verdict(run, here, tariff, flags, status, verdict):
    outcome = run("audit", write("a.txt", tariff), "-o", "out", *flags)
    assert (outcome.status, outcome.err) == (status, "")
    assert verdict in outcome.out and verdict in words("out/site/index.html")
    assert outcome.out.endswith(f"Report: {Path('out/site/index.html')}\n")


def test_the_data_is_what_extract_and_verify_give(run, here):
    run("audit", write("a.txt", STEPPED), "-o", "out", "--lang", "ja")
    verified = run("verify", "a.txt", "--format", "json", "--lang", "ja").out
    assert json.loads(Path("out/results.json").read_bytes()) == json.loads(verified)
    assert Path("out/tariffs/a.yaml").read_text("utf-8") == run("extract", "a.txt").out


def test_an_unusable_file_is_reported_and_the_rest_is_published(run, here):
    outcome = run("audit", write("a.txt"), write("empty.pdf", ""), "-o", "out")
    assert outcome.status == 2 and len(outcome.err.splitlines()) == 1
    assert "incomplete" in text(page("out/site/index.html").find_class("verdict")[0])
    assert outcome.err.strip() in words("out/site/index.html")


@pytest.mark.parametrize(
    ("arguments", "lines"),
    [
        (["lost.pdf", "empty.pdf"], 2),
        (["b.txt", "--include", "b.txt"], 1),
        (["b.txt", "--include", "out/results.json"], 1),
        (["b.txt", "--waivers", "lost.yaml"], 1),
        (["c.txt"], 1),
    ],
)
def test_unusable_input_leaves_the_previous_report(run, here, arguments, lines):
    run("audit", write("a.txt"), "-o", "out")
    before = snapshot(here / "out")
    write("empty.pdf", ""), write("b.txt"), write("c.txt"), write("c.waivers.yaml", "waivers: [")
    outcome = run("audit", *arguments, "-o", "out")
    assert (outcome.status, outcome.out) == (2, "")
    assert len([line for line in outcome.err.splitlines() if "unchanged since" not in line]) == lines
    assert snapshot(here / "out") == before


def test_an_output_that_is_a_file_is_refused(run, here):
    outcome = run("audit", write("a.txt"), "-o", "a.txt")
    assert outcome.status == 2 and "a.txt: is a file, and a folder is needed" in outcome.err
    assert Path("a.txt").read_text("utf-8") == TARIFF


def test_inputs_of_one_name_keep_their_own_pages(run, here):
    names = ["2024/約款.txt", "2025/約款.txt", "index.txt", "x/A.txt", "x/a.md", "x/料金.txt"]
    for number, name in enumerate(names):
        write(name, TARIFF.replace("800.00", f"80{number}.00"))
    run("audit", *names, "-o", "out")
    assert len(list(Path("out/tariffs").iterdir())) == len(names)
    links = page("out/site/index.html").find_class("matrix")[0].xpath(".//td[1]/a")
    assert len({text(link) for link in links}) == len(names)
    for link in links:
        number = next(n for n, name in enumerate(names) if name.endswith(text(link)))
        assert f"80{number}.00" in text(page(f"out/site/{link.get('href')}").find_class("rates")[0])


def test_the_five_tariffs(run, corpus, tmp_path):
    outcome = run("audit", corpus / "pdf", "-o", tmp_path)
    assert outcome.status == 0 and "→" not in outcome.out  # copies of one edition are no revision
    assert all(step in words(tmp_path / "site/index.html") for step in ("58.22", "32.26"))
    for path in (tmp_path / "site/evidence").iterdir():
        assert page(path).find_class("crop") or "could not be drawn" in words(path)
