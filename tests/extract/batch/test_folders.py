import json
from pathlib import Path

import pytest

from extract.batch.folders import REPORT_MANIFEST, listed
from tests.samples import write


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def listing(*paths):
    told = []
    found = listed(paths, told.append, lambda path: False)
    return [Path(x).as_posix() if isinstance(x, str) else x for x in found], list(map(str, told))


def create(*names):
    for name in names:
        write(Path("in", name), "plans: []")


def test_folders_are_searched_in_order_and_arguments_keep_theirs():
    create("b.PDF", "a/z.docx", "a/深い/y.md", "c.yaml")
    expected = ["named", "in/c.yaml", "in/a/z.docx", "in/a/深い/y.md", "in/b.PDF"]
    assert listing("named", "in/c.yaml", "in", "./in/b.PDF") == (expected, [])


def test_companions_and_litter_are_left_out_quietly():
    create("a.pdf", "a.corrections.yaml", "a.pdf.waivers.yaml", "waivers.yml", "~$a.docx", "._a.pdf")
    create(".git/b.txt", "Thumbs.db", "__MACOSX/a.pdf")
    assert listing("in") == (["in/a.pdf"], [])


def test_other_files_are_passed_over_and_named():
    create("a.pdf", "prices.csv", "README.md")
    write(Path("in/settings.json"), '{"theme": "dark"}')
    found, [told] = listing("in")
    assert found == ["in/a.pdf"]
    assert "README.md, prices.csv, settings.json (3 in all)" in told


@pytest.mark.parametrize(("name", "content"), [("a.yaml", ""), ("a.yaml", "\0\1"), ("a.doc", "old")])
def test_what_may_be_a_damaged_tariff_is_kept_so_that_it_fails(name, content):
    write(Path("in", name), content)
    assert listing("in") == ([f"in/{name}"], [])


def test_what_an_audit_wrote_is_left_out_but_may_be_asked_for():
    create("a.pdf", "out/tariffs/a.yaml", "out/mine.pdf")
    write(Path("in/out", REPORT_MANIFEST), json.dumps({"files": {"tariffs/a.yaml": ""}}))
    assert listing("in") == (["in/a.pdf", "in/out/mine.pdf"], [])
    assert listing("in/out/tariffs") == (["in/out/tariffs/a.yaml"], [])


def test_an_empty_folder_is_a_failure():
    Path("in/nothing").mkdir(parents=True)
    [failure], _ = listing("in")
    assert str(failure.message).startswith("in: holds no tariff")


def test_a_link_that_leads_in_a_circle_is_passed_over():
    create("a.pdf")
    Path("in/again").symlink_to(".", target_is_directory=True)
    found, [told] = listing("in")
    assert found == ["in/a.pdf"]
    assert "again" in told


def test_wildcards_are_expanded_for_shells_that_do_not():
    create("[新]b.pdf", "[新]a.pdf", "c.txt")
    assert listing("in/[新]*.pdf", "in/*.docx")[0] == ["in/[新]a.pdf", "in/[新]b.pdf", "in/*.docx"]
