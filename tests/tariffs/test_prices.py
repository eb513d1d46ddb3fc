"""Price files, as people save them."""

from datetime import date
from decimal import Decimal

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tariffs.errors import InputError
from tariffs.io import cells
from tariffs.prices import read_prices
from tests.samples import process, write

CLEAN = "from,to,lng,lpg\n2023-11,2024-01,98930,\n2023-12,2024-02,100710,89820\n"
EXPECTED = {
    ((2023, 11), (2024, 1)): {"lng": 98930},
    ((2023, 12), (2024, 2)): {"lng": 100710, "lpg": 89820},
}
JAPANESE = (
    "原料価格の推移\n\n開始月,終了月,ＬＮＧ（円/t）,LPG平均価格,出典\n"
    '令和5年11月,令和6年1月,"９８，９３０円",－,貿易統計\n\n2023年12月,2024年2月,"100,710", 89820 \n※速報値\n'
)


def read(path):
    return {span: dict(prices.yen) for span, prices in read_prices(path).windows.items()}


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.replace(",", ";"),
        JAPANESE.encode("cp932"),
        CLEAN + "2023-12,2024-02,100710.0,\n平均,,99820,89820\n",
        "LPG,To,From,LNG\n,Jan-24,Nov-23,98930\n89820,2024/2/29,45261,100710",
        "算定期間,LNG,LPG\n2023年11月～1月,98930\n202312~202402,100710\n202312~202402,,89820",
    ],
)
def test_forms_of_one_file(tmp_path, content):
    assert read(write(tmp_path / "prices.csv", content)) == EXPECTED


def test_a_workbook_with_date_cells_on_its_second_sheet(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["メモ"])
    sheet = book.create_sheet()
    for row in (
        [],
        [None, "from", "to", "lng", "lpg"],
        [None, date(2023, 11, 1), date(2024, 1, 1), 98930],
        [None, date(2023, 12, 1), date(2024, 2, 1), 100710.0, 89820],
    ):
        sheet.append(row)
    book.save(tmp_path / "prices.xlsx")
    assert read(tmp_path / "prices.xlsx") == EXPECTED


def test_monthly_prices_are_not_averaged(tmp_path):
    rows = "".join(f"2024-0{month},2024-0{month},90000\n" for month in (1, 2, 3))
    assert ((2024, 1), (2024, 3)) not in read(write(tmp_path / "prices.csv", f"from,to,lng\n{rows}"))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("month,lng\n2024-01,90000\n", "monthly prices cannot be averaged"),
        ("from,to,lng\n", "no prices"),
        (CLEAN + "2023-11,2024-01,98940,\n", "row 4 gives lng as 98,940, but an earlier row gives 98,930"),
        (CLEAN + "\n2024-01,2024-03,99.090,\n", 'row 5: the lng price "99.090"'),
        (CLEAN + "2024-01,2024-03,99,090\n", 'row 4: the lng price "99"'),
        (CLEAN + "2024-01,2024-03,99090,91,240\n", "row 4 has more cells"),
        (CLEAN + '2024-01,2024-03,"99090,\n2024-02,2024-04,94760,\n', "row 4 has a quotation mark"),
        (CLEAN + "2024-03,2024-01,99090,\n", "row 4:"),
        (CLEAN + "2024.1,2024.12,99090,\n", "not a first and a last month"),
        (CLEAN + "01/02/2024,01/04/2024,99090,\n", "year first"),
        ("from,to,lng,LNG価格\n2024-01,2024-03,99090,1\n", 'two columns hold "lng"'),
        (b"PK\x03\x04 cut short", "not a workbook"),
    ],
)
def test_what_cannot_be_read_is_named(tmp_path, content, words):
    with pytest.raises(InputError, match=r"prices\.csv") as refusal:
        read(write(tmp_path / "prices.csv", content))
    assert words in str(refusal.value)


def test_a_csv_file_needs_no_heavy_library(tmp_path):
    code = "import sys; from tariffs.prices import *; read_prices(Path(sys.argv[1])); print(*sys.modules)"
    loaded = process(write(tmp_path / "p.csv", CLEAN), program=("-c", code)).stdout.decode().split()
    assert "tariffs.prices" in loaded
    assert not {"polars", "fastexcel"} & set(loaded)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("￥１，２３４", "1234"),
        ("\\1,234", "1234"),
        ("1 234 円", "1234"),
        ("△5.20", "-5.20"),
        ("30㎥", "30"),
        ('="030"', "30"),
        ("3.0E+01", "30"),
        ("30.099999999999909", "30.1"),
        *[(text, None) for text in ("12,5", "1,23,456", "1 2", "nan", "1.2E+12", "0,123", "")],
    ],
)
def test_numbers(text, value):
    assert cells.number(text) == (value and Decimal(value))


@given(st.text("0123456789０,.-/e+ 年月日令和R～:円", max_size=14))
def test_any_cell_is_read_or_left(text):
    number, span = cells.number(text), cells.month_span(text)
    assert number is None or abs(number) < 10**12
    assert span is None or (span[0] <= span[1] and 1 <= span[1][1] <= 12)


def test_a_value_in_a_far_corner_of_a_sheet(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(tmp_path / "prices.xlsx")
    with pytest.raises(InputError, match="30,000,000 cells"):
        read(tmp_path / "prices.xlsx")
