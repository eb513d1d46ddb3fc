"""Exports as people save them. In January 30 m³ costs 1,210 + 160.29 × 30 = 6,018 yen, and 10 m³ 2,684."""

import codecs
from datetime import UTC, date, datetime
from decimal import Decimal

import openpyxl
import polars as pl
import pytest

from tests.samples import write
from tests.verify.notices.fictional import write_inputs
from verify.reconcile import delimited, exports, lookup, output

HEADER = "id,period_end,usage,billed,memo\n"
CLEAN = HEADER + "001,2024-01-05,30,6018,\n002,2024-01-06,10,2700,\n"
JAPANESE = (
    '番号,検針日,ご使用量（m3）,請求額(税込)\n001,令和6年1月5日,３０,"6,018円"\n002,2024/1/6,10,"￥2,700"\n'
)


def findings(found):
    return [(int(row["row"]), row["cause"]) for row in found.rows]


@pytest.fixture(params=[None, 50], ids=["one-block", "many-blocks"])
def blocks(request, monkeypatch):
    """Small blocks cut rows, characters and quoted cells in two."""
    if request.param:
        monkeypatch.setattr(delimited, "BLOCK", request.param * 2 + 1)
        monkeypatch.setattr(lookup, "MOST_REMEMBERED", 2)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.strip().replace("\n", "\r\n").encode("utf-8-sig"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", ";"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        CLEAN.replace("8,\n", "8,\0\0\n") + ",,,,\n\n\x1a",
        CLEAN.replace(",\n", ",,\n"),
        CLEAN.replace("2024-01-05", "45296").replace("2024-01-06", "20240106").replace("6018", "6018.00"),
        CLEAN.replace("-05", "-05 10:15:00").replace("-06", "-06T09:00"),
        "\n".join('"' + line.replace(",", '","') + '"' for line in CLEAN.splitlines()),
        JAPANESE,
        JAPANESE.encode("cp932"),
        JAPANESE.encode("euc_jp"),
    ],
)
def test_forms_of_one_export(reconcile, blocks, content):
    found = reconcile(content)
    assert (found.status, found.counts, found.summary.overcharged) == (1, (1, 1, 0), 16)
    assert [(row["row"], row["expected"], row["difference"]) for row in found.rows] == [("3", "2684", "16")]


def test_japanese_that_first_appears_far_down(reconcile, monkeypatch):
    monkeypatch.setattr(delimited, "BLOCK", 500)
    content = HEADER + "1,2024-01-05,30,6018,\n" * 100 + "2,令和6年1月5日,30,1,髙橋さんの請求\n"
    (row,) = reconcile(content.encode("cp932")).rows
    assert (row["row"], row["status"], row["memo"]) == ("102", "differs", "髙橋さんの請求")


def test_rows_are_numbered_as_in_a_spreadsheet_and_none_is_dropped(reconcile, blocks):
    rows = [
        '"Bills of\nJanuary"',
        "",
        'id,period_end,usage,"billed\n(yen)",memo',
        '4,2024-01-05,30,6018,"three\n\nlines, and ""quotes"""',
        "",
        "6,2024-01-05,30,6,018,",
        '7,2024-01-05,30,6018,"opens',
        "8,2024-01-05,30,1,",
        '9,2024-01-05,30,6018,closes"',
        "10,2024-01-05,6018,547",
        "11,2024-01-05,30,6018",
        "12,01/05/2024,30,6018,",
        "13,2024-01-05,30,6.018,",
        "14,2024-01-05,-1,6018,",
        "15,2024-09-05,30,6018,",
        "16,2023-01-05,30,6018,",
        "17,2024-01-05,,6018,",
        "合計,,999,99999,",
        '19,2024-01-05,30,6018,"never closed',
    ]
    found = reconcile("\n".join(rows))
    assert findings(found) == [
        (6, "ragged-row"),
        (7, "stray-quote"),
        (8, "unknown"),
        (10, "ragged-row"),
        *((row, "unreadable-cell") for row in (12, 13)),
        *((row, "not-calculable") for row in (14, 15, 16)),
        (17, "unreadable-cell"),
        (19, "stray-quote"),
    ]
    assert found.counts == (3, 1, 10)
    assert found.summary.total_rows == 1
    assert found.summary.undercharged == 6017
    assert '"01/05/2024". Expected a date with the year first' in found.rows[4]["detail"]


def test_optional_columns_and_their_defaults(reconcile):
    content = """検針日,前回検針日,使用量,契約種別,割引,早遅区分,補助単価,請求額
2024-01-05,,30,,,,,5718
2024-01-05,,30,,なし,早収,,6018
2024-01-05,,30,,0,遅収,,6198
2024-01-05,,30,暖房,なし,,,5714
2024-01-05,,30,,なし,,15,5568
2024-01-15,2023-12-31,30,,なし,,,5413
2024-01-05,,30,,○,,,5718
2024-01-05,,30,業務用,,,,1
2024-01-05,,30,,300,,,5718
2024-01-05,,30,,,たぶん,,1
"""
    found = reconcile(content, "--discount", "乾燥")
    assert findings(found) == [(9, "not-calculable"), (10, "unreadable-cell"), (11, "unreadable-cell")]


def test_a_flag_maps_a_header_or_leaves_a_column_unread(reconcile):
    content = "日付,数量,請求額,ガス料金,割引\n2024-01-05,30,9999,6018,300\n"
    flags = [f"--column={each}" for each in ("period-end=日付", "usage=数量", "billed=ガス料金", "discount=")]
    assert reconcile(content, *flags).counts == (1, 0, 0)


@pytest.mark.parametrize(
    ("content", "flags", "words"),
    [
        ("", [], "empty"),
        (HEADER, [], "no bills"),
        ("a,b,c\n1,2,3\n", [], "--column"),
        ("検針日,使用量,請求額(税抜)\n", [], "--column billed=HEADER"),
        ("検針日,使用量,請求額,ガス料金\n", [], "several columns could be billed"),
        (CLEAN, ["--column", "plan=種別"], 'no column "種別"'),
        (CLEAN, ["--column", "colour=memo"], "NAME=HEADER"),
        (CLEAN, ["--discount", "学割"], "Choose from"),
        (b"\x89PNG\r\n\x1a\n\x01\x02\xff\xfe\x81", [], "not text"),
        (b"PAR1 cut short", [], "damaged Parquet"),
        (b"PK\x03\x04 cut short", [], "not a workbook"),
    ],
)
def test_an_unusable_export_leaves_the_last_output(reconcile, tmp_path, content, flags, words):
    write(tmp_path / "out.csv", "earlier")
    found = reconcile(content, *flags)
    assert (found.status, found.err.count("\n"), found.path.read_text("utf-8")) == (2, 1, "earlier")
    assert words in found.err
    assert not list(tmp_path.glob(".*"))


def test_a_plan_or_a_price_that_every_row_needs(reconcile, run, tmp_path):
    assert "--plan" in reconcile(CLEAN, plan=()).err
    source = write_inputs(tmp_path)[0]
    status, _, err = run(
        "reconcile", source, tmp_path / "bills.csv", "-o", tmp_path / "o.csv", "--plan=標準", "--lng", "50000"
    )
    assert (status, "--lpg" in err) == (2, True)


@pytest.mark.parametrize("name", ["bills.csv", "sub/../prices.csv", "tariff.json", "out.parquet"])
def test_the_output_never_replaces_an_input(reconcile, tmp_path, name):
    (tmp_path / "sub").mkdir()
    assert reconcile(CLEAN, output=name).status == 2
    assert (tmp_path / "bills.csv").read_text("utf-8") == CLEAN


RISKY = "=id,period_end,usage,billed,status\n007,2024-01-05,30,-5,=1+1\n@x,2024-01-05,30,6018.7,-2+3\n"


def test_the_csv_opens_in_excel_and_holds_no_formula(reconcile):
    found = reconcile(RISKY)
    assert found.path.read_bytes().startswith(codecs.BOM_UTF8 + b"row,'=id,")
    names = ("'=id", "billed", "status (export)", "difference")
    assert [[row[name] for name in names] for row in found.rows] == [
        ["007", "-5", "'=1+1", "-6023"],
        ["'@x", "6018.7", "'-2+3", "0.7"],
    ]


def test_the_workbook_holds_text_as_text_and_goes_on_to_another_sheet(reconcile, monkeypatch):
    monkeypatch.setattr(output, "SHEET_ROWS", 1)
    path = reconcile(RISKY, output="out.xlsx").path
    first, second = openpyxl.load_workbook(path)
    assert [cell.value for cell in first[2]][:9] == [
        2,
        "007",
        "2024-01-05",
        "30",
        "-5",
        "=1+1",
        "differs",
        6018,
        -6023,
    ]
    assert (first["B1"].data_type, first["F2"].data_type, second["A2"].value) == ("s", "s", 3)
    earlier = path.read_bytes()
    assert reconcile(RISKY, output="out.xlsx").path.read_bytes() == earlier


def test_a_workbook_with_dates_serials_and_floats(reconcile, tmp_path):
    book = openpyxl.Workbook()
    for row in (
        [],
        ["請求一覧"],
        [None, "番号", "検針日", "使用量", "請求額"],
        [None, "001", date(2024, 1, 5), 1234.1 - 1204.1, 6018.0],
        [],
        [None, "002", 45297, 10, 2684.1],
        [None, "003", datetime(2024, 1, 5, 9, 30), "#N/A", 1],
    ):
        book.active.append(row)
    book.save(tmp_path / "bills.xlsx")
    found = reconcile(tmp_path / "bills.xlsx")
    assert (found.counts, found.summary.overcharged) == ((1, 1, 1), Decimal("0.1"))
    assert [(row["row"], row["番号"]) for row in found.rows] == [("6", "002"), ("7", "003")]

    book.copy_worksheet(book.active).title = "2月"
    book.save(tmp_path / "bills.xlsx")
    assert "--sheet" in reconcile(tmp_path / "bills.xlsx").err
    assert reconcile(tmp_path / "bills.xlsx", "--sheet", "2月").counts == (1, 1, 1)


@pytest.mark.parametrize("day", [date(2024, 1, 1), datetime(2023, 12, 31, 16, tzinfo=UTC)])
@pytest.mark.parametrize("kind", [pl.Float32, pl.Float64, pl.Decimal(10, 2)])
def test_parquet(reconcile, tmp_path, monkeypatch, day, kind):
    monkeypatch.setattr(exports, "BLOCK_ROWS", 2)
    billed = pl.Series(["6018", "2684.1", None]).cast(kind)
    columns = {
        "period_end": [day] * 3,
        "usage": [30, 10, 5],
        "billed": billed,
        "late": False,
        "tags": [[1]] * 3,
    }
    pl.DataFrame(columns).write_parquet(tmp_path / "bills[1].parquet")
    found = reconcile(tmp_path / "bills[1].parquet")
    assert (found.counts, found.summary.overcharged) == ((1, 1, 1), Decimal("0.1"))
    assert [row["row"] for row in found.rows] == ["2", "3"]


@pytest.mark.parametrize(
    ("lang", "words"), [("en", "Undercharged: 18 yen (rows: 1)"), ("ja", "過少請求: 18円（1 行）")]
)
def test_the_summary_in_words(run, tmp_path, lang, words):
    bills = write(tmp_path / "bills.csv", HEADER + "1,2024-01-05,30,6000,\n2,2024-02-05,30,6018,\n3,?,1,1,\n")
    flags = ["--adjustment", "-9.81", "--plan", "標準", "--lang", lang, "-o", tmp_path / "out.csv"]
    status, out, _ = run("reconcile", write_inputs(tmp_path)[0], bills, *flags)
    assert status == 1
    assert words in out
    assert "--prices" in out  # one adjustment was used for two months


def test_inputs_that_share_a_hash_keep_their_own_results(monkeypatch):
    real = pl.DataFrame.hash_rows
    monkeypatch.setattr(pl.DataFrame, "hash_rows", lambda frame, seed: real(frame, seed) * min(seed, 1))
    double = lookup.Lookup(["n"], lambda n: [2 * n], {"double": pl.Int64})
    assert double.attach(pl.DataFrame({"n": [1, 2, 1]}))["double"].to_list() == [2, 4, 2]
