"""What the pages say."""

import hashlib
import re
import shlex
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote

import pytest

from reports.audited import worst
from tariffs.messages import Message, templates
from tests.reports.sites import EXAMPLES, GAPPED, STEPPED, TARIFF, page, rows, snapshot, text, words, write
from verify.checks import CHECK_NAMES
from verify.result import Result

ICON = Path(__file__).parents[2] / "reports/theme/icon.svg"


def assert_links_hold(site):
    pages = {path.resolve(): page(path) for path in Path(site).rglob("*.html")}
    ids = {path: tree.xpath("//@id") for path, tree in pages.items()}
    for path, tree in pages.items():
        assert len(ids[path]) == len(set(ids[path])), path
        (icon,) = tree.xpath("//link[@rel='icon']/@href")  # embedded, so that it is never a late request
        assert unquote(icon.removeprefix("data:image/svg+xml,")) == ICON.read_text("utf-8").strip(), path
        for link in tree.xpath("//*[not(@rel='icon')]/@href | //@src"):
            name, _, anchor = link.partition("#")
            target = (path.parent / unquote(name)).resolve() if name else path
            assert target.is_file() and target.is_relative_to(Path(site).resolve()), (path, link)
            assert not anchor or anchor in ids[target], (path, link)


def test_no_link_is_broken_or_leaves_the_site(example):
    assert_links_hold(example / "site")


def test_no_markdown_is_left_unrendered(example):
    for path in (example / "site").rglob("*.html"):
        assert not re.search(r"\|-|\{:|\]\(|\*\*|##|&#|None", words(path)), path


def test_the_overview_puts_the_worst_first_and_names_what_is_missing(example):
    overview = page(example / "site/en/index.html")
    documents, findings = (rows(table)[1:] for table in overview.find_class("findings")[:2])
    assert text(overview.find_class("verdict")[0]).startswith("Errors found in 1 of 7 documents")
    assert [row[0] for row in documents] == ["Wrong"] + ["Holds"] * 6
    severities = [re.match("Wrong|Needs a look", row[0])[0] for row in findings]
    assert severities == sorted(severities, reverse=True) and set(severities) == {"Wrong", "Needs a look"}
    assert "lost.pdf" in text(overview.get_element_by_id("unusable").getnext().getnext())
    [heating] = [row[1] for row in documents if "tsukimino-heating" in row[1]]
    assert "tsukimino-general-2024.pdf, paired automatically" in heating


def test_the_matrix_tells_skipped_from_passed(example):
    matrix = page(example / "site/en/index.html").find_class("matrix")[0]
    row = next(each for each in matrix.iter("tr") if "tsukimino-general-2024" in text(each))
    cells = dict(zip(CHECK_NAMES, (cell.get("class") for cell in row[1:]), strict=True))
    assert (cells["tax-pair"], cells["band-coverage"]) == ("inapplicable", "holds")  # it prints one tax side


@pytest.mark.parametrize(
    ("statuses", "cell"),
    [
        ([], "undecided"),
        (["pass", "skipped"], "undecided"),
        (["note", "skipped"], "undecided"),
        (["skipped", "error"], "wrong"),
    ],
)
def test_a_check_that_partly_ran_is_not_shown_as_passed(statuses, cell):
    assert worst(Result("dates", status, Message("", "")) for status in statuses) == cell


def test_every_check_has_a_name_and_a_rule():
    assert {f"{kind}-{name}" for kind in ("check", "rule") for name in CHECK_NAMES} <= set(
        templates("reports/pages")
    )


def test_a_tariff_page_has_its_rates_formula_and_example(example):
    tariff = page(example / "site/tariffs/hoshigahama-faulty.html")
    table = tariff.find_class("rates")[0]
    assert rows(table)[1:4] == [
        ["税込", "税抜", "税込", "税抜"],
        ["A", "0 m³から20 m³まで", "836.00", "760.00", "225.50", "205.00"],
        ["B", "20 m³を超え80 m³まで", "1,386.00", "1,260.00", "189.00", "180.00"],
    ]
    assert all(cell.find_class("figure") for cell in table.find_class("number"))
    assert "基準単位料金 − 0.085 × 原料価格変動額 ÷ 100 × （1＋消費税率）" in text(
        tariff.find_class("formula")[0]
    )
    # 10% over the base of 88,200 is a change of 8,800: 189 + 0.085 × 88 × 1.1 = 197.22; 1,386 + 197.22 × 30.
    assert "7,302円" in text(tariff.find_class("total")[0])
    assert "88,200円" in text(tariff.find_class("ledger")[0])


def test_inherited_rules_and_discounts_are_shown(example):
    said = words(example / "site/en/tariffs/tsukimino-heating.html")
    assert "Discount rate 3% Cap (yen a month) 2,200" in said
    assert "0.0274%general terms a day" in said


def test_corrections_waivers_assumptions_and_unread_figures_are_marked(run, here):
    source = write(
        "a.txt", STEPPED.replace("切り捨てます。", "切り捨てます。毎月、特別料金として330円を加算します。")
    )
    digest = hashlib.sha256(source.read_bytes()).hexdigest()
    entry = "{field: plans.0.seasons.0.bands.0.basic.incl, value: '790.00', reason: 原本で確認}"
    write("a.corrections.yaml", f"format_version: 1\ndocument_sha256: {digest}\ncorrections: [{entry}]")
    finding = re.search(r"band-continuity-\w+", run("verify", source).out)[0]
    write(
        "w.yaml",
        f"format_version: 1\nwaivers: [{{id: {finding}, reason: 認可済み}}, {{id: dates-00, reason: 旧版}}]",
    )

    outcome = run("audit", source, "-o", "out", "--waivers", "w.yaml")

    tariff = page("out/site/tariffs/a.html")
    assert rows(tariff.find_class("rates")[0])[2][2] == "790.00corrected"
    assert "800.00 → 790.00corrected. Reason: 原本で確認" in text(tariff)
    assert "Reason for the waiver認可済み" in text(tariff.xpath("//section[@class='finding waived']")[0])
    assert rows(tariff.find_class("ledger")[0])[1][0] == "Not read"
    assert "No bill can be calculated" in text(tariff)
    assert "dates-00" in outcome.err and "dates-00" in words("out/site/index.html")
    assert "a.corrections.yaml" in words("out/site/trail.html")


def test_ocr_and_assumptions_are_marked(run, here):
    data = run("extract", write("a.txt")).out
    run(
        "audit",
        write("b.yaml", data.replace("text: 800.00円", "text: 800.00円\n      ocr: true")),
        "-o",
        "out",
    )
    tariff = page("out/site/tariffs/b.html")
    assert rows(tariff.find_class("rates")[0])[2][2:] == ["800.00OCR", "200.00"]
    assert "read from an image" in text(tariff.find_class("verdict")[0])
    assert "assumed The tariff states no tax rate" in text(tariff)
    assert "tariff data, which has no page to show" in words("out/site/evidence/b.html")


@pytest.mark.parametrize(
    "body",
    [
        "",
        "plans: [{seasons: []}, {seasons: [{months: []}]}]",
        "plans: [{seasons: [{bands: [{up_to: 0}, {over: -5, unit: {incl: 0}, basic: {incl: 0}}]}]}]",
        "effective: 9999-12-31\ntax: {basis: incl}\n"
        "adjustment: {base_price: 0, weights: [{fuel: lng, weight: 0}]}\n"
        "plans: [{seasons: [{bands: [{unit: {incl: 1}, basic: {incl: 1}}]}]}]",
        "transition: {}\npayment: {holidays: {dates: [13-45]}, interest: {rate: 1}}\ndiscounts: [{name: x}]\n"
        "provenance: {fields: {nothing.3.here: {page: 9, document: 7}, plans: {line: 1}}}",
    ],
)
def test_odd_tariff_data_still_gets_a_report(run, here, body):
    assert run("audit", write("a.yaml", f"format_version: 1\n{body}"), "-o", "out").status in (0, 1)
    assert_links_hold("out/site")


def test_the_revision_page_has_values_bills_and_clauses(example):
    revision = page(example / "site/en/revisions/tsukimino-general-2024.html")
    tables = [rows(table) for table in revision.iter("table")]
    assert [row[1] for row in tables[0][1:]] == ["tsukimino-general-2023.pdf", "tsukimino-general-2024.pdf"]
    assert ["825.00", "880.00", "+55.00"] in [row[1:] for row in tables[1]]
    assert tables[2][1] == ["0", "825", "880", "+55", "+6.7"]
    assert "82,400" in map(text, revision.iter("del")) and "91,300" in map(text, revision.iter("ins"))


def test_only_other_editions_are_revisions(run, here):
    write("in/new.txt", STEPPED.replace("2024", "2025"))
    write("in/old.txt")
    write("in/old-copy.md", "\n\n" + TARIFF.replace("とし、", "とし、\n"))
    write("in/other-issuer.txt", GAPPED.replace("あさなぎ", "ゆうなぎ"))
    write("in/old.yaml", run("extract", "in/old.txt").out)
    lines = [line for line in run("audit", "in", "-o", "out").out.splitlines() if "→" in line]
    assert lines == ["Revision of 一般ガス供給約款: old-copy.md → new.txt"]


def test_files_of_one_date_that_differ_are_compared_but_not_called_a_revision(run, here):
    run("audit", write("a.txt"), write("b.txt", STEPPED), "-o", "out")
    said = words("out/site/revisions/b.html")
    assert said.count("Differing files") == 1 and "Revision" not in said and "+58.00" in said


@pytest.mark.parametrize(
    ("old", "new", "is_copy"),
    [
        ("基本料金と従量料金", "従量料金と基本料金", True),
        ("1,400", "4,100", False),
        ("料金は、", "月の料金は、", False),
    ],
)
def test_the_same_characters_in_another_order_are_a_copy_unless_a_value_changes(run, here, old, new, is_copy):
    run("audit", write("a.txt"), write("b.txt", TARIFF.replace(old, new)), "-o", "out")
    assert Path("out/site/revisions").exists() != is_copy


def test_included_results(example):
    notice, bills = (words(example / f"site/en/included/{number}.html") for number in (1, 2))
    assert "8 matched, 4 differing" in notice and "2024-12" in notice
    assert "27 matched, 3 differing" in bills and "Tax was added to a charge that includes it" in bills


def test_the_trail_has_each_hash_and_a_command_that_gives_the_same_bytes(example, run, here):
    trail = words(example / "site/trail.html")
    assert all(hashlib.sha256(pdf.read_bytes()).hexdigest() in trail for pdf in EXAMPLES.glob("documents/*"))

    run("audit", write("約款  $1 (旧).txt", STEPPED), write("b c.txt"), "-o", "out", "--lang", "ja")
    command = page("out/site/trail.html").find(".//pre").text_content()
    run(*shlex.split(command)[1:])
    assert snapshot(here / "report") == snapshot(here / "out")
    assert not any(str(here).encode() in content for content in snapshot(here / "out").values())


def test_the_kept_source_builds_the_same_site(example, tmp_path):
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "-q", "-d", tmp_path]
    subprocess.run(command, cwd=example / "source", check=True, capture_output=True)
    rebuilt = {name: content for name, content in snapshot(tmp_path).items() if "sitemap" not in name}
    assert rebuilt == snapshot(example / "site")
