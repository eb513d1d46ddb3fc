"""A report on what yakkan could not read, with corrections and confirmations: no blame, and no paths."""

import hashlib
import re
from contextlib import chdir

import pytest
from openpyxl import load_workbook

from tests.reports.sites import page, text, words, write
from tests.reports.test_workbook import records
from tests.verify.checks.samples import SOUND, changed
from tests.verify.test_verdicts import DEFERRING
from yakkan.cli import main

PATH = re.compile(r"\b(plans|adjustment|tax|payment|discounts|provenance)\.[a-z\d]|[a-z]_[a-z]+\b")
SENTENCE = "ただし、満月の月は単位料金の適用を別に協議します。"


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("unread")
    write(folder / "blotted.txt", changed("197.45円", "■■■", "0㎥から30㎥まで", "0㎥から■0㎥まで"))
    write(folder / "deferring.txt", DEFERRING.replace("霧ヶ浦", "朝凪"))
    for name in ("mended", "stale"):
        content = changed("2021年", "2022年", "197.45円", "■■■円", "(単位料金の調整)", f"{SENTENCE}\n(調整)")
        sha256 = hashlib.sha256(write(folder / f"{name}.txt", content + name).read_bytes()).hexdigest()
        sha256 = sha256 if name == "mended" else "a" * 64
        write(
            folder / f"{name}.corrections.yaml",
            f"{{format_version: 1, document_sha256: '{sha256}', corrections: "
            "[{field: plans.0.seasons.0.bands.1.unit.incl, value: '197.45', reason: 原本で確認}]}",
        )
    write(
        folder / "mended.confirmations.yaml",
        f"{{format_version: 1, confirmations: [{{sentence: {SENTENCE}, reason: 協議済み, "
        "corrections: [{field: payment.due_days, value: 30}]}]}",
    )
    write(folder / "typed.yaml", "{format_version: 1, plans: [{seasons: [{bands: [{up_to: 20}]}]}]}")
    with chdir(folder):
        assert main(["audit", ".", "-o", "out", "--lang", "ja"]) == 1
    return folder / "out"


@pytest.mark.parametrize("name", ["blotted", "deferring"])
def test_what_could_not_be_told_is_neither_wrong_nor_green(out, name):
    [banner] = page(out / f"site/tariffs/{name}.html").find_class("verdict")
    assert banner.get("class") == "verdict undecided"
    assert text(banner).startswith("判定不能") and "誤りがあります" not in text(banner)


def test_no_field_path_reaches_a_reader(out):
    texts = [words(path) for path in out.glob("site/**/*.html")]
    for book in out.glob("site/**/*.xlsx"):
        texts += [str(cell) for sheet in load_workbook(book) for row in sheet.values for cell in row]
    whole = "\n".join(texts)
    assert all(each in whole for each in ("原本で確認", "協議済み", "約款が変更されています", "› Table B ›"))
    assert [whole[max(0, x.start() - 60) : x.end() + 30] for x in PATH.finditer(whole)] == []


def test_the_workbook_gives_the_verdict_and_the_id_of_each_finding(out):
    rows = [x for x in records(load_workbook(out / "audit.xlsx")["指摘"]) if x["約款"].value == "blotted.txt"]
    assert {(row["判定"].value, row["区分"].value) for row in rows} == {("判定不能", "エラー")}
    assert all(f'"id": "{row["指摘ID"].value}"' in (out / "results.json").read_text("utf-8") for row in rows)


def test_a_revision_has_its_sheet_with_the_changed_words_marked(run, here):
    write("old.txt", SOUND)
    write("new.txt", changed("2021年", "2022年", "70,130円", "71,130円"))
    run("audit", "old.txt", "new.txt", "-o", "out", "--lang", "ja")
    rows = records(load_workbook("out/audit.xlsx", rich_text=True)["新旧対照表"])
    assert (70130, 71130, 1000) in [tuple(row[key].value for key in ("旧", "新", "差")) for row in rows]
    [wording] = [row["新"].value for row in rows if "1トン当たり" in str(row["新"].value)]
    [marked] = [str(part) for part in wording if not isinstance(part, str) and part.font.u]
    assert marked.startswith("71,130")
