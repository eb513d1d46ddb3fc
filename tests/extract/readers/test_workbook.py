"""A workbook is read as it shows."""

import io
from datetime import date
from pathlib import Path

import openpyxl
import pytest
from openpyxl.styles import Font

from extract.readers.document import UNKNOWN, Line
from extract.readers.number_formats import shown
from extract.readers.workbook import read_workbook
from tariffs.errors import InputError


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (1234.5, "#,##0.00", "1,234.50"),
        (0.1 + 0.2, "General", "0.3"),
        (171.295, '0.00"円"', "171.30円"),
        (-1.46, '+0.00;"△"0.00', "△1.46"),
        (-3, "0_);[Red]\\(0\\)", "-3"),
        (0.031, "0.0%", "3.1%"),
        (880, "[$¥-411]#,##0", "¥880"),
        (92576, '0"円"00"銭"', "925円76銭"),
        (5, ";;;", ""),
        (45627, '[$-411]ggge"年"m"月検針分"', "2024年12月検針分"),
    ],
)
def test_number_formats(value, code, text):
    assert shown(value, code, date(1899, 12, 30)) == text


def test_titles_tables_and_what_is_left_out():
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "料金"
    for row in (
        ["料金表"],
        ["区分", "単価", None],
        ["A", 10, "=1+1"],
        ["B", 20, 21],
        ["C", 30, 31],
        ["注 税込"],
    ):
        sheet.append(row)
    sheet.merge_cells("B2:C2")
    sheet.row_dimensions[4].hidden = True
    sheet["C5"].font = Font(strike=True)
    book.create_sheet("旧").append([99])
    book["旧"].sheet_state = "hidden"
    book.save(data := io.BytesIO())

    content = read_workbook(data.getvalue(), Path("rates.xlsx"))
    name, title, table, note = content.blocks
    assert [each.text for each in (name, title, note) if isinstance(each, Line)] == [
        "料金",
        "料金表",
        "注 税込",
    ]
    assert [(cell.lines[0].cell, cell.lines[0].text, cell.column_span) for cell in table.cells] == [
        ("料金!A2", "区分", 1),
        ("料金!B2", "単価", 2),
        ("料金!A3", "A", 1),
        ("料金!B3", "10", 1),
        ("料金!C3", UNKNOWN, 1),
        ("料金!A5", "C", 1),
        ("料金!B5", "30", 1),
    ]
    assert [(each.reason, each.text) for each in content.left_out] == [
        *(("hidden", text) for text in ("B", "20", "21")),
        ("struck", "31"),
        ("hidden", "99"),
    ]


def test_a_damaged_workbook():
    with pytest.raises(InputError, match="xlsx: not a workbook"):
        read_workbook(b"PK\x03\x04 and no more", Path("rates.xlsx"))
