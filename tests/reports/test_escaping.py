"""Syntax in a document or in a file's name shows as the text that it is."""

import json
import sys
from pathlib import Path

import markdown
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree, html
from openpyxl import load_workbook

from reports.escaping import written
from tests.reports.sites import STEPPED, page, text, words, write

SYNTAX = (
    "<script>a()</script> **b** [c](d) ![e](f) {{ 7*7 }} {% g %} {: #h } | `i` &amp; \\ \"j\": '#k' --- _l_"
)
CONTEXTS = (
    "{}",
    "# {}",
    "- {}",
    "| a |\n|---|\n| {} |",
    "[{}](x)",
    "<p>{}</p>",
    "<div markdown>\n\n{}\n\n</div>",
)
PIECES = [*"<>&*_[](){}|#!`\\-+=:.\"' \n\t1aあ", "1. ", "\n\n", "    ", "---", "&lt;", "{: .x}", "<!--"]


@given(
    st.lists(st.sampled_from(PIECES), min_size=1).map("".join).filter(str.strip), st.sampled_from(CONTEXTS)
)
def test_any_text_survives_markdown(raw, context):
    def rendered(content):
        source = context.format(content)
        return html.fromstring(markdown.markdown(source, extensions=["tables", "attr_list", "md_in_html"]))

    plain, tree = rendered("X"), rendered(written(raw, "en"))
    assert [(each.tag, each.keys()) for each in tree.iter()] == [
        (each.tag, each.keys()) for each in plain.iter()
    ]
    assert text(tree) == " ".join(text(plain).replace("X", raw).split())


def assert_inert(site):
    for path in Path(site).rglob("*.html"):
        tree = page(path)
        assert len(tree.xpath("//script")) == 1 + (path.parent.name == "original"), path  # the theme's own
        assert not tree.xpath("//a[@href='d'] | //img[@src='f'] | //*[@id='h'] | //em"), path
    for path in Path(site).rglob("*.svg"):
        assert not etree.parse(path).xpath("//*[local-name()='script']")


def test_syntax_in_every_name_of_a_tariff(run, here):
    data = yaml.safe_load(run("extract", write("a.txt", STEPPED)).out)
    plan = data["plans"][0]
    data["title"] = f"\n---\n{SYNTAX}"
    data["issuer"] = plan["name"] = plan["seasons"][0]["name"] = f"={SYNTAX}"
    data["discounts"] = [{"name": SYNTAX, "rate": "0.03"}]
    data["defers"] = [{"topic": "other", "to": SYNTAX}]
    plan["equipment"] = [SYNTAX]
    plan["seasons"][0]["bands"][0]["name"] = SYNTAX
    for at in data["provenance"]["fields"].values():
        at |= {"text": SYNTAX, "clause": SYNTAX}
    later = data | {"effective": "2025-04-01", "discounts": []}
    run("audit", write("a.json", json.dumps(data)), write("b.json", json.dumps(later)), "-o", "out")

    assert_inert("out/site")
    tariff = page("out/site/tariffs/a.html")
    assert text(tariff.find(".//h1")) == f"--- {SYNTAX}" and SYNTAX in text(tariff.find(".//title"))
    assert all(SYNTAX in words(f"out/site/{name}.html") for name in ("index", "evidence/a", "revisions/b"))
    cells = [cell for sheet in load_workbook("out/audit.xlsx") for row in sheet for cell in row]
    assert f"={SYNTAX}" in [cell.value for cell in cells] and "f" not in {cell.data_type for cell in cells}


def test_syntax_in_a_document_and_its_name(run, here):
    name = "{{ 7+7 }} [c](d) `i` #k %41 &amp; _l_" + ("" if sys.platform == "win32" else ' <script> "j": |')
    source = write(f"{name}.txt", STEPPED.replace("第1条（料金）", f"第1条（料金）\n{SYNTAX}"))
    run("audit", source, f"{name}.pdf", "-o", "out")
    assert_inert("out/site")
    assert all(name in words(f"out/site/{each}.html") for each in ("index", "trail"))
    [evidence] = Path("out/site/evidence").iterdir()
    assert SYNTAX in words(evidence)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems allow no such name")
def test_a_name_in_another_encoding(run, here):
    source = write("約款.txt".encode("cp932").decode(errors="surrogateescape"))
    assert run("audit", source, "-o", "out").status == 0
    assert "\ufffd.txt" in words("out/site/index.html")


@pytest.mark.parametrize("odd", ["\x02", "\x1b", "\udc83", "\u202e"])
def test_unprintable_characters_are_replaced(odd):
    assert written(f"a{odd}b", "ja") == "a\ufffdb"
